"""OLS: BCES with no errors, and two more lines (Isobe, Feigelson, Akritas & Babu 1990)."""

from ..kernels.layout import COV, XERR, YERR
from ..vocabulary import LINES
from .bces import Bces


class Ols(Bces):
    name = "ols"
    lines = LINES
    uses_errors = False
    ignored = (XERR, YERR, COV)


MODEL = Ols()
