"""OLS: BCES with no errors, and two more lines (Isobe, Feigelson, Akritas & Babu 1990)."""

from ..vocabulary import LINES
from .bces import Bces


class Ols(Bces):
    name = "ols"
    lines = LINES
    uses_errors = False
    uses_covariances = False


MODEL = Ols()
