"""BES: BCES with the covariance of each row's errors taken as 0."""

from ..kernels.layout import COV
from .bces import Bces


class Bes(Bces):
    name = "bes"
    ignored = (COV,)


MODEL = Bes()
