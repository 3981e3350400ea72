"""`python -m validation.plane_coverage`: as `validation.coverage`, for planes."""

import math
import sys
from typing import Any, NamedTuple

import numpy as np

import bces

from .coverage import SHAPES, print_table

SIZES = (20, 50, 100)
_SLOPES = np.array([1.5, -1.0, 0.5])
_SHARED = 0.3  # the correlation of any two true predictors


class PlaneDesign(NamedTuple):
    predictors: int
    shape: str
    correlation: float  # of true y with its plane
    error_share: float  # of the observed variance of each predictor
    model: str = "bces"

    @property
    def label(self) -> str:
        return f"{self.predictors}, {self.shape}" + f", `{self.model}`" * (self.model != "bces")

    @property
    def _population(self) -> tuple[np.ndarray, np.ndarray, float]:
        """The covariance of the true predictors, the slopes and the scatter."""
        xx, slopes = _SHARED + (1 - _SHARED) * np.eye(self.predictors), _SLOPES[: self.predictors]
        return xx, slopes, math.sqrt(slopes @ xx @ slopes * (self.correlation**-2 - 1))

    def truths(self, n: int) -> dict[str, tuple[Any, float]]:
        xx, slopes, scatter = self._population
        xy = xx @ slopes
        normal = np.linalg.eigh(np.r_[np.c_[xx, xy], [[*xy, slopes @ xy + scatter**2]]])[1][:, 0]
        other = -normal[:-1] / normal[-1]
        about_other = math.sqrt(scatter**2 + (other - slopes) @ xx @ (other - slopes))
        return {"y|x": (slopes, scatter), "orthogonal": (other, about_other)}

    def draw(self, random: np.random.Generator, n: int) -> Any:
        (xx, slopes, scatter), p = self._population, self.predictors
        independent = np.transpose([SHAPES[self.shape](random, n) for _ in range(p)])
        true = independent @ np.linalg.cholesky(xx).T
        sizes = [*[self.error_share / (1 - self.error_share)] * p, 0.1]
        errors = np.sqrt(random.uniform(0.3, 1.7, (n, p + 1)) * sizes)
        xerr, yerr = errors[:, :-1], errors[:, -1]
        X, y = random.normal(true, xerr), random.normal(1 + true @ slopes, np.hypot(yerr, scatter))
        try:
            return bces.fit_plane(X, y, xerr=xerr, yerr=yerr, model=self.model)
        except bces.DataError:
            return None


DESIGNS = [
    *(PlaneDesign(p, "normal", 0.9, share) for p in (2, 3) for share in (0.05, 0.3)),
    PlaneDesign(2, "normal", 0.9, 0.5),
    PlaneDesign(2, "normal", 0.5, 0.05),
    PlaneDesign(3, "gamma(2)", 0.9, 0.05),
    PlaneDesign(2, "log-normal", 0.9, 0.05),
    *(PlaneDesign(2, "normal", 0.9, share, "mle") for share in (0.05, 0.3, 0.5)),
    PlaneDesign(3, "gamma(2)", 0.99, 0.05, "mle"),
]

if __name__ == "__main__":
    sys.exit(print_table("plane_coverage", "predictors", DESIGNS, SIZES, trials=1000))
