"""The tests of how the rows are spread, for any number of predictors.

They allow for weights and fixed values. A plain line has tuned loops for those that bear on it,
in `kernels.flags.spread`.
"""

import math
from typing import Protocol

import numpy as np

from ...kernels.flags.spread import (
    MOST_UNEVENNESS,
    is_noisy,
    is_skewed,
    least_significance,
    most_share,
)
from ...sample import Flag
from ...sample.planes import named_parts
from ..estimates import Estimate
from ..problem import Problem
from . import flags
from .diagnosis import least_reliable, weakest_direction

_LEAST_EIGENVALUE = 0.01  # of the correlation matrix of the true predictors
_LEAST_GAP = 3.0  # in σ
_LEAST_SCATTER = 0.1  # of a typical error's variance: it keeps exact rows from ruling
_SCORING_STEPS = 4  # they find the scatter well enough for a flag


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


def shape_flags(
    problem: Problem, estimate: Estimate, moments: Moments, xx: np.ndarray | None = None
) -> list[Flag]:
    """Of a plane. `xx` is the moments of the true predictors, if the model has them at hand."""
    free, has_orthogonal = problem.free_predictors, estimate.exists == [True, True]
    if not free:
        return []
    xx = (moments_of_x(moments) if xx is None else xx)[free][:, free]
    found = _weak_correlation(problem, estimate, moments) if has_orthogonal else []
    found += _far_rows(problem, moments.deviations, xx.diagonal(), has_orthogonal)
    return found + _nearly_singular(problem, xx, moments)


def line_shape_flags(problem: Problem, moments: Moments) -> list[Flag]:
    """Of the lines of one predictor, whichever of them exist."""
    deviations, errors, has_others = (
        moments.deviations,
        moments.typical_errors,
        not problem.options.n_fixed,
    )
    xx, yy = deviations**2 @ problem.shares
    if not problem.free_predictors or xx == 0 or (has_others and yy == 0):
        return []
    found = []
    if has_others:
        spreads = np.sqrt([[xx], [yy]])
        if _is_weak(problem, deviations / spreads, errors[0, 1] / spreads.prod()):
            found.append(flags.weak_correlation(problem))
    return found + _far_rows(problem, deviations, np.array([xx - errors[0, 0]]), has_others)


def _is_weak(problem: Problem, scaled: np.ndarray, from_errors: float) -> bool:
    """Whether Sxy could be 0. The deviations and the errors' covariance are in σ of x and y."""
    (x, y), shares, n = scaled, problem.shares, problem.rows_in_effect
    correlation = shares @ (x * y)
    # n − 2 times the variance of Sxy if it is truly 0: for normal rows, and for these.
    if_normal = 1 - correlation**2 + 2 * from_errors**2
    observed = n * np.sum((shares * x * (y - correlation * x)) ** 2)
    least = least_significance(n) ** 2 * max(if_normal, observed)
    return bool((correlation - from_errors) ** 2 * (n - 2) < least)


def _weak_correlation(problem: Problem, estimate: Estimate, moments: Moments) -> list[Flag]:
    """Whether the best vertical plane, which has Sxx's least eigenvalue, fits nearly as well."""
    precisions, directions = np.linalg.eigh(moments.inverse_xx)
    normal = np.append(np.negative(estimate.coefficients(1)[:-1]), 1)
    across, across_errors = moments.along(normal / np.linalg.norm(normal))
    _, level_errors = moments.along(np.append(directions[:, -1], 0))
    ratio = across * precisions[-1]
    error = np.linalg.norm((across_errors - ratio * level_errors) * precisions[-1])
    return [flags.weak_correlation(problem)] if 1 - ratio < _LEAST_GAP * error else []


def _far_rows(
    problem: Problem, deviations: np.ndarray, variances: np.ndarray, has_others: bool
) -> list[Flag]:
    """`variances` are those of the true, free predictors. y|x is safe from all but a far x."""
    free, n, shares = problem.free_predictors, problem.rows_in_effect, problem.shares
    names = ("x", "y") if problem.k == 2 else problem.sample.names
    observed = deviations[free] ** 2 @ shares
    scaled = deviations[free] / np.sqrt(observed)[:, np.newaxis]
    inverse = np.linalg.pinv(scaled * shares @ scaled.T)
    leverages = shares * np.einsum("ij,ij->j", scaled, inverse @ scaled)
    # So few rows in effect can do no more than fix the plane, and their weights have a flag.
    if n > len(free) and leverages.max() > most_share(n, len(free)):
        axis = names[free[0]] if len(free) == 1 else "some direction of the predictors"
        return [flags.dominant_row(problem, axis, leverages, False)]
    if not has_others:
        return []
    found, squares = [], shares * (deviations[-1] / np.abs(deviations[-1]).max()) ** 2
    if squares.max() > most_share(n, 1) * squares.sum():
        found.append(flags.dominant_row(problem, names[-1], squares / squares.sum(), True))
    skews, reliabilities = (scaled * scaled * scaled) @ shares, variances / observed
    for name, skew, reliability in zip(names, skews.tolist(), reliabilities.tolist(), strict=False):
        # Errors dilute the skewness of the true values.
        if reliability > 0 and is_skewed(skew / min(reliability, 1) ** 1.5, skew, n):
            return [*found, flags.skewed_x(problem, name)]
    return found


def uneven_error_flags(
    problem: Problem, residuals: np.ndarray, variances: np.ndarray
) -> list[Flag]:
    """Whether poor rows rule the sums. `variances` is what its errors add to each residual."""
    shares = problem.shares
    typical = float(shares @ np.sqrt(variances))
    if not typical > 0:
        return []
    residuals, noise = residuals / typical, variances / typical / typical

    def is_uneven(scatter: float) -> bool:
        """By the root mean square of the rows' total variances, over their harmonic mean."""
        totals = scatter + noise
        return bool(math.sqrt(shares @ totals**2) * (shares @ (1 / totals)) > MOST_UNEVENNESS)

    scatter = _LEAST_SCATTER
    if not is_uneven(scatter):
        return []
    for _ in range(_SCORING_STEPS):  # toward an intrinsic variance in which poor rows count little
        precisions = 1 / (scatter + noise)
        excess = (residuals - np.average(residuals, weights=shares * precisions)) ** 2 - noise
        scatter = max(float(np.average(excess, weights=shares * precisions**2)), _LEAST_SCATTER)
    return [flags.uneven_errors(problem, variances)] if is_uneven(scatter) else []


def noisy_x_flags(problem: Problem, estimate: Estimate) -> list[Flag]:
    """`nearly-singular`, for the moments of one predictor."""
    if not (problem.free_predictors and estimate.exists[0]):
        return []
    shares, squares = problem.shares, problem.deviations()[0] ** 2
    excesses = (squares - problem.errors[0]) / (shares @ squares)
    reliability = float(shares @ excesses)
    if not is_noisy(reliability, float(np.linalg.norm(shares * (excesses - reliability)))):
        return []
    return [flags.noisy_x(problem, 1 - reliability)]


def _nearly_singular(problem: Problem, xx: np.ndarray, moments: Moments) -> list[Flag]:
    free, along = problem.free_predictors, np.zeros(problem.k)
    names = [problem.sample.names[j] for j in free]
    reliability, direction, spreads = least_reliable(xx, moments.typical_errors[free][:, free])
    along[free] = direction / spreads
    error = np.linalg.norm(moments.along(along)[1])
    if is_noisy(reliability, float(error)):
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
