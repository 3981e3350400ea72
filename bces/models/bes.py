"""BES: BCES with the covariance of each row's errors taken as 0."""

from .bces import Bces


class Bes(Bces):
    name = "bes"
    uses_covariances = False


MODEL = Bes()
