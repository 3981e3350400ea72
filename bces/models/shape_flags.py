"""The tests of how the rows are spread, for any number of predictors.

A line has tuned loops for those of them that bear on it, in `kernels.flags.spread`.
"""

from typing import Protocol

import numpy as np

from ..kernels.flags.spread import is_skewed, most_share
from ..sample import Flag
from ..sample.planes import named_parts
from . import flags
from .diagnosis import least_reliable, weakest_direction
from .estimates import Estimate
from .problem import Problem

_LEAST_EIGENVALUE = 0.01  # of the correlation matrix of the true predictors
_LEAST_RELIABILITY = 0.5  # the share of a direction's variance that is not error
_LEAST_SPREAD = 3.0  # in σ, of a variance that the errors outweigh
_LEAST_GAP = 3.0  # in σ


class Moments(Protocol):
    """The second moments of the true values, as a model has estimated them."""

    deviations: np.ndarray  # (k, n), each as far as the model takes it to be real
    inverse_xx: np.ndarray
    typical_errors: np.ndarray  # a row's covariance matrix

    def along(self, direction: np.ndarray) -> tuple[float, np.ndarray]:
        """The variance of a sum of the columns, and independent parts of that variance's error."""


def moments_of_x(moments: Moments) -> np.ndarray:
    """Inverted in its own units, which may differ by many powers of ten."""
    units = np.outer(*[np.sqrt(moments.inverse_xx.diagonal())] * 2)
    return np.linalg.inv(moments.inverse_xx / units) / units


def shape_flags(problem: Problem, estimate: Estimate, moments: Moments) -> list[Flag]:
    xx, has_orthogonal = moments_of_x(moments), estimate.exists == [True, True]
    found = _weak_correlation(problem, estimate, moments) if has_orthogonal else []
    found += far_rows(problem, moments.deviations, np.sqrt(xx.diagonal()), has_orthogonal)
    return found + _nearly_singular(problem, xx, moments)


def _weak_correlation(problem: Problem, estimate: Estimate, moments: Moments) -> list[Flag]:
    """Whether the best vertical plane, which has Sxx's least eigenvalue, fits nearly as well."""
    precisions, directions = np.linalg.eigh(moments.inverse_xx)
    normal = np.append(np.negative(estimate.coefficients(1)[:-1]), 1)
    across, across_errors = moments.along(normal / np.linalg.norm(normal))
    _, level_errors = moments.along(np.append(directions[:, -1], 0))
    ratio = across * precisions[-1]
    error = np.linalg.norm((across_errors - ratio * level_errors) * precisions[-1])
    return [flags.weak_correlation(problem)] if 1 - ratio < _LEAST_GAP * error else []


def far_rows(
    problem: Problem, deviations: np.ndarray, spreads: np.ndarray, has_others: bool
) -> list[Flag]:
    """`spreads` are those of the true predictors. y|x is safe from all but a far x."""
    p, n, names = problem.k - 1, float(problem.n), problem.sample.names
    scaled = deviations[:-1] / spreads[:, np.newaxis]
    leverages = np.einsum("ij,ij->j", scaled, np.linalg.pinv(scaled @ scaled.T) @ scaled)
    if leverages.max() > most_share(n, p):
        return [flags.dominant_row(problem, "some direction of the predictors", leverages, False)]
    if not has_others:
        return []
    found, squares = [], (deviations[-1] / np.abs(deviations[-1]).max()) ** 2
    if squares.max() > most_share(n, 1) * squares.sum():
        found.append(flags.dominant_row(problem, names[-1], squares / squares.sum(), True))
    squares = scaled * scaled
    cubes, observed = (squares * scaled).mean(axis=1), squares.mean(axis=1)
    for name, cube, variance in zip(names, cubes.tolist(), observed.tolist(), strict=False):
        if is_skewed(cube / min(variance, 1) ** 1.5, cube / variance**1.5, n):
            return [*found, flags.skewed_x(problem, name)]
    return found


def _nearly_singular(problem: Problem, xx: np.ndarray, moments: Moments) -> list[Flag]:
    names = problem.sample.names[:-1]
    reliability, direction, spreads = least_reliable(xx, moments.typical_errors[:-1, :-1])
    error = np.linalg.norm(moments.along(np.append(direction / spreads, 0))[1])
    if reliability < min(_LEAST_RELIABILITY, _LEAST_SPREAD * float(error)):
        cause = (
            f"the errors are {1 - reliability:.0%} of the variance in some direction, along "
            f"{named_parts(direction, names)}, so the slopes have a doubtful divisor, and their "
            "errors can be far off"
        )
    else:
        least, direction = weakest_direction(xx / np.outer(spreads, spreads), np.eye(len(names)))
        if least >= _LEAST_EIGENVALUE:
            return []
        cause = (
            f"the predictors {named_parts(direction, names)} are nearly collinear, so the data "
            "hardly tell their slopes apart"
        )
    return [Flag("nearly-singular", problem.relations, cause, "leave one of those predictors out")]
