"""What the rest of the package may ask of an estimator of planes, and what those share."""

from abc import abstractmethod
from typing import NamedTuple, Protocol

import numpy as np

from ...intervals.scatter import chi_squared_interval
from ...kernels.moments import planes
from ...kernels.resampling.gather import WIDTH
from ...sample import error_matrices
from ...vocabulary import PLANES
from ..base import Estimator
from .estimates import PlaneEstimate


class PlaneProblem(NamedTuple):
    data: np.ndarray  # C-ordered, as in a PlaneSample, with the errors that the model sees
    names: tuple[str, ...]  # of the predictors and y

    @property
    def k(self) -> int:
        return len(self.names)

    @property
    def n(self) -> int:
        return self.data.shape[1]

    @property
    def values(self) -> np.ndarray:
        return self.data[: self.k]

    @property
    def errors(self) -> np.ndarray:
        return self.data[self.k :]

    @property
    def term_count(self) -> int:
        return self.k * (self.k + 2)

    def deviations(self) -> np.ndarray:
        """From the means, twice over: the first leaves its rounding in them."""
        deviations = self.values - self.values.mean(axis=1, keepdims=True)
        return deviations - deviations.mean(axis=1, keepdims=True)

    def empty_block(self, lanes: int) -> np.ndarray:
        return np.zeros((planes.TABLES, -(-self.term_count // WIDTH) * WIDTH, lanes))


class Influences(Protocol):
    """Independent sources of error: each quantity's variance is the sum of their squares."""

    def on_moments(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """On left·S·right, where `left` is a vector or has one in each row."""

    def on_mean(self, direction: np.ndarray) -> np.ndarray: ...


class Solved:
    """A block of one lane, once its planes have been found."""

    def __init__(self, single: np.ndarray, k: int) -> None:
        self._block, self.k = single[..., 0], k
        self.values = self._block[planes.RESULTS, : 2 * (k + 1)].reshape(2, k + 1).T.copy()
        self.exists = ~np.isnan(self.values[0])
        self.eigenvalues = error_matrices.variances(self._block[planes.MOMENTS], k)
        self.eigenvectors = self._block[planes.AXES, : k * k].reshape(k, k)  # one in each row

    @property
    def inverse_xx(self) -> np.ndarray:
        return -error_matrices.unpacked(self._block[planes.SYSTEM], self.k - 1)

    @property
    def raw_xx(self) -> np.ndarray:
        return error_matrices.unpacked(self._block[planes.RAW], self.k - 1)

    @property
    def mean_square(self) -> float:
        """Of the residuals about y|x."""
        return self._block[planes.CHECKS, planes.Y_ON_X]

    def normal(self, plane: int) -> np.ndarray:
        """A row's residual is this times its deviations."""
        return np.append(-self.values[: self.k - 1, plane], 1)

    def slope_influences(self, plane: int, influences: Influences) -> np.ndarray:
        """A change δS in the moments moves the slopes by gain·δS·normal."""
        normal = self.normal(plane)
        if plane == planes.Y_ON_X:
            gain = self.inverse_xx @ np.eye(self.k - 1, self.k)
        else:  # it turns the normal toward each other eigenvector, by more the less their gap
            least, *others = self.eigenvalues.argsort()
            vectors, gaps = (
                self.eigenvectors[others],
                self.eigenvalues[others] - self.eigenvalues[least],
            )
            gain = (vectors[:, :-1] - np.outer(vectors[:, -1], normal[:-1])).T / gaps @ vectors
        return influences.on_moments(gain, normal)

    def estimate(self, centre: np.ndarray, influences: Influences) -> PlaneEstimate:
        covariance, centred = np.full((2, self.k, self.k, len(PLANES)), np.nan)
        for plane in np.flatnonzero(self.exists).tolist():
            with np.errstate(divide="ignore", invalid="ignore"):  # two eigenvalues may be equal
                on_slopes = self.slope_influences(plane, influences)
                each = np.vstack([on_slopes, influences.on_mean(self.normal(plane))])
                centred[..., plane] = each @ each.T
                each[-1] -= centre @ on_slopes
                covariance[..., plane] = each @ each.T
        return PlaneEstimate(self.values, centre, covariance, centred)


class PlaneModel(Estimator[PlaneProblem, PlaneEstimate]):
    """Replicates are (k + 1, planes, count): slopes, intercepts and intrinsic variances."""

    lines = PLANES
    shape = "plane"

    def problem(self, data: np.ndarray, names: tuple[str, ...]) -> PlaneProblem:
        return PlaneProblem(data, names)

    @abstractmethod
    def estimate(self, problem: PlaneProblem) -> PlaneEstimate:
        """With its flags and warnings. Raises a DataError if there is no plane."""

    def scatter_interval(
        self, problem: PlaneProblem, estimate: PlaneEstimate, line: int, level: float
    ) -> tuple[float, float]:
        normal = np.append(-estimate.values[: problem.k - 1, line], 1)
        variances = error_matrices.variances_along(problem.errors, normal)
        residuals = normal @ problem.values - estimate.coefficients(line)[-1]
        return chi_squared_interval(residuals, variances, problem.n - problem.k, level)
