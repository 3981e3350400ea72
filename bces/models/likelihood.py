"""A problem as the likelihood's kernels take it, and the maximum that they find."""

import math
from typing import NamedTuple

import numpy as np

from ..kernels.likelihood import surface, variants
from ..sample import error_matrices
from ..storage import stored
from .estimates import Estimate, residual_rows
from .problem import PLAIN, Problem


class Posed(NamedTuple):
    """The kernels that suit a problem, and their first arguments."""

    kernels: variants.Likelihood
    data: np.ndarray
    k: int
    options: np.ndarray

    @property
    def size(self) -> int:
        return self.kernels.size(self.k)

    def work_space(self, rows: int) -> list[np.ndarray]:
        return [np.empty(shape) for shape in self.kernels.shapes(self.k, rows)]

    def open(self, space: list[np.ndarray]) -> tuple[surface.Surface, surface.Work]:
        rows, lanes, vectors, matrices = space
        arrays = rows, lanes, vectors, matrices
        return surface.name_parts(self.data, self.k, self.options, *arrays, residual_rows(self.k))


def pose(problem: Problem, last: int | None = None) -> Posed:
    """A profile needs the predictor whose slope it holds to be the `last`."""
    sample, k, options = problem.sample, problem.k, problem.options
    order = [j for j in range(k - 1) if j != last] + ([] if last is None else [last])
    data = problem.data if order == sorted(order) else _reordered(problem.data, [*order, k - 1])
    has_terms = sample.weights is not None or sample.cuts is not None
    has_terms |= options is not PLAIN and options.has_y_on_x_alone
    if not has_terms and sample.limits is None:
        if k == 2:
            return Posed(variants.LINE, data, k, variants.PLAIN_LINE_OPTIONS)
        return Posed(variants.PLANE, data, k, surface.plain_options(k))
    if not has_terms and k == 2 and sample.limits is not None:
        data = np.vstack([data, sample.limits])
        return Posed(variants.LINE_WITH_LIMITS, data, k, variants.PLAIN_LINE_OPTIONS)
    return Posed(
        variants.WITH_TERMS, np.vstack([data, _marks(problem)]), k, _options(problem, order)
    )


def _reordered(data: np.ndarray, order: list[int]) -> np.ndarray:
    k, pairs = len(order), error_matrices.covariance_pairs(len(order))
    rows = [2 * j + part for j in order for part in (0, 1)]
    for later, earlier in pairs:
        one, other = order[later], order[earlier]
        rows.append(2 * k + pairs.index((max(one, other), min(one, other))))
    return data[rows]


def _marks(problem: Problem) -> np.ndarray:
    sample, marks = problem.sample, np.empty((surface.MARKS, problem.n))
    marks[surface.LIMIT] = 0 if sample.limits is None else sample.limits
    marks[surface.WEIGHT] = 1 if sample.weights is None else sample.weights
    no_cuts = -math.inf, math.inf
    marks[surface.LOW_CUT], marks[surface.HIGH_CUT] = (
        no_cuts if sample.cuts is None else sample.cuts
    )
    return marks


def _options(problem: Problem, order: list[int]) -> np.ndarray:
    given, options = problem.options, surface.plain_options(problem.k)
    options[surface.OUTLIERS] = given.outliers
    options[surface.CUTS] = problem.sample.cuts is not None
    if given.scatter_pivot is not None:
        options[surface.SCATTER_AXIS] = order.index(0)
        options[surface.SCATTER_PIVOT] = given.scatter_pivot
    if given.through is not None:
        options[surface.THROUGH_X], options[surface.THROUGH_Y] = given.through
    if given.slopes is not None:
        options[surface.FIXED_SLOPES :] = np.array(given.slopes, float)[order]
    return options


@stored
class Maximum(NamedTuple):
    """What a likelihood fit has beside its relations. The arrays are as in `likelihood.surface`."""

    log_likelihood: float
    by_information: Estimate  # the same relations, with the errors of the information alone
    origin: np.ndarray
    frame: np.ndarray
    regression: np.ndarray
    covariance: np.ndarray
    sandwich: np.ndarray
    outlier_probability: np.ndarray | None = None

    @property
    def _k(self) -> int:
        return len(self.frame)

    @property
    def root(self) -> np.ndarray:
        return self.frame[:-1, :-1]

    @property
    def unit(self) -> float:
        """Of y, in the frame."""
        return self.frame.item(-1, -1)

    @property
    def spread(self) -> np.ndarray:
        """T, in the frame."""
        return error_matrices.unpacked(self.regression[self._k :], self._k - 1)

    @property
    def outlier_fraction(self) -> float:
        return 1 / (1 + math.exp(-self.regression.item(-1)))

    @property
    def scatter_slope(self) -> float:
        return self.regression.item(-2) / self.frame.item(0, 0) if self._has_scatter else 0.0

    @property
    def scatter_slope_errs(self) -> tuple[float, float]:
        """The larger of its two errors, and that of the information."""
        if not self._has_scatter:
            return math.nan, math.nan
        narrow, wide = self.covariance.item(-2, -2), self.sandwich.item(-2, -2)
        unit_of_x = self.frame.item(0, 0)
        return math.sqrt(max(narrow, wide)) / unit_of_x, math.sqrt(narrow) / unit_of_x

    @property
    def _has_scatter(self) -> bool:
        return self.by_information.scatter_variance.item(0) > 0

    def variance_along(self, direction: np.ndarray) -> tuple[float, np.ndarray]:
        """That of a sum of the true columns, and its gradient by the regression."""
        k, size = self._k, len(self.regression)
        first_slope, of_y = k + k * (k - 1) // 2, direction[-1] * self.unit
        slopes = self.by_information.coefficients(0)[:-1]
        in_frame = (direction[:-1] + direction[-1] * np.array(slopes)) @ self.root
        gradient = np.zeros(size)
        gradient[k:first_slope] = error_matrices.weights_for(in_frame, in_frame)
        gradient[first_slope : first_slope + k - 1] = 2 * of_y * (self.spread @ in_frame)
        gradient[first_slope + k - 1] = of_y**2
        scatter = direction[-1] ** 2 * self.by_information.scatter_variance.item(0)
        return float(in_frame @ self.spread @ in_frame + scatter), gradient


class FittedMoments:
    """Σ, as `shape_flags` asks for it."""

    def __init__(self, problem: Problem, maximum: Maximum) -> None:
        self.maximum, found, k = maximum, maximum.by_information, problem.k
        to_frame = np.linalg.inv(maximum.root)
        self.inverse_xx = to_frame.T @ np.linalg.inv(maximum.spread) @ to_frame
        variances = np.array([[maximum.variance_along(axis)[0]] for axis in np.eye(k)])
        with np.errstate(divide="ignore", invalid="ignore"):
            noise = np.nan_to_num(problem.data[1 : 2 * k : 2] ** 2 / variances)
        *slopes, intercept = found.coefficients(0)
        means = np.append(found.centres[:, 0], intercept + found.centres[:, 0] @ slopes)
        self.deviations = (problem.values - means[:, np.newaxis]) / (1 + noise)
        if problem.sample.limits is not None:  # a limit counts as a typical y
            self.deviations[-1, problem.sample.limits != 0] = math.sqrt(variances.item(-1))
        weights = 1 / (1 + noise[:-1].sum(axis=0))
        self.typical_errors = error_matrices.unpacked(problem.errors @ weights / weights.sum(), k)

    def along(self, direction: np.ndarray) -> tuple[float, np.ndarray]:
        variance, gradient = self.maximum.variance_along(direction)
        values, vectors = np.linalg.eigh(self.maximum.covariance)
        return variance, gradient @ vectors * np.sqrt(np.maximum(values, 0))
