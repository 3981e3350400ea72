"""A Problem: a sample as one model sees it, with the options of the fit."""

import math
from typing import NamedTuple

import numpy as np

from ..sample import Sample, error_matrices
from ..storage import stored
from ..vocabulary import LINES


@stored
class Options(NamedTuple):
    """Places and slopes are in the fitted space."""

    legacy: bool = False
    clip: float = math.inf
    outliers: bool = False
    scatter_pivot: float | None = None  # if the scatter varies: the first predictor's x₀
    slopes: tuple[float | None, ...] | None = None  # each predictor's, where it is fixed
    through: tuple[float, float] | None = None

    @property
    def n_fixed(self) -> int:
        """How many of the coefficients are not fitted."""
        fixed_slopes = sum(slope is not None for slope in self.slopes or ())
        return fixed_slopes if self.through is None else fixed_slopes + 1

    @property
    def has_y_on_x_alone(self) -> bool:
        return self.outliers or self.scatter_pivot is not None or self.n_fixed > 0


PLAIN, LEGACY = Options(), Options(legacy=True)


class Problem(NamedTuple):
    """Nothing in it is checked any further."""

    sample: Sample
    options: Options
    data: np.ndarray  # the sample's columns, C-ordered, with 0 for the errors that are ignored
    relations: tuple[str, ...]  # those that the user gets
    fitted: tuple[str, ...]  # those that the kernels give: with one predictor, a line's

    @property
    def k(self) -> int:
        """The number of columns: the predictors and y."""
        return len(self.sample.x_axes) + 1

    @property
    def n(self) -> int:
        return self.data.shape[1]

    @property
    def free(self) -> int:
        """How many coefficients are fitted."""
        return self.k - self.options.n_fixed

    @property
    def values(self) -> np.ndarray:
        return self.data[: 2 * self.k : 2]

    @property
    def errors(self) -> np.ndarray:
        """The lower triangle of each row's covariance matrix."""
        return error_matrices.triangles_of(self.data, self.k)

    @property
    def free_predictors(self) -> list[int]:
        """Those whose slopes are fitted."""
        slopes = self.options.slopes
        return [j for j in range(self.k - 1) if slopes is None or slopes[j] is None]

    @property
    def weights(self) -> np.ndarray | None:
        """None if they are all the same."""
        weights = self.sample.weights
        return None if weights is None or weights.min() == weights.max() else weights

    @property
    def shares(self) -> np.ndarray:
        """Each row's part in a mean."""
        weights = self.weights
        return np.full(self.n, 1 / self.n) if weights is None else weights / weights.sum()

    @property
    def rows_in_effect(self) -> float:
        weights = self.weights
        return float(self.n) if weights is None else _count_in_effect(weights)

    def deviations(self) -> np.ndarray:
        """From the point that the line passes through, or else from the weighted means."""
        if self.options.through is not None:
            return self.values - np.array(self.options.through)[:, np.newaxis]
        # From a row first, so that a constant column is exactly 0. Then twice from the means,
        # since the first time leaves its rounding in them.
        shares = self.shares
        deviations = self.values - self.values[:, shares.argmax(), np.newaxis]
        deviations -= (deviations @ shares)[:, np.newaxis]
        return deviations - (deviations @ shares)[:, np.newaxis]

    def error_variances(self, slopes: np.ndarray | list[float]) -> np.ndarray:
        """What each row's errors add to the variance of its residual about these slopes."""
        return error_matrices.variances_along(self.errors, np.append(np.negative(slopes), 1))

    def picked(self, values: np.ndarray) -> np.ndarray:
        """Of an array whose second axis is the `fitted` relations, those that the user gets."""
        if self.relations is self.fitted:
            return values
        return values.take([LINES.index(name) for name in self.relations], axis=1)


def detections_in_effect(sample: Sample, kept: np.ndarray | None = None) -> float:
    """The rows that are not limits, among any that clipping has `kept`; with weights, (Σw)²/Σw²."""
    if sample.limits is None and sample.weights is None:
        return sample.columns.shape[1] if kept is None else kept.size
    weights = np.ones(sample.columns.shape[1]) if sample.weights is None else sample.weights
    weights = weights if sample.limits is None else weights[sample.limits == 0]
    return _count_in_effect(weights) if weights.size else 0.0


def _count_in_effect(weights: np.ndarray) -> float:
    return float(weights.sum() ** 2 / (weights @ weights))
