"""The flags of planes. docs/trust.md has their thresholds."""

import numpy as np

from ...kernels import layout
from ...kernels.flags import flag_errors, is_skewed, most_share
from ...sample import Flag
from ...sample.planes import named_parts
from ...vocabulary import PLANES
from ..flags import dominant_row, skewed_x, uneven_errors
from .base import Influences, PlaneProblem, Solved
from .diagnosis import least_reliable, weakest_direction

_LEAST_EIGENVALUE = 0.01  # of the correlation matrix of the true predictors
_LEAST_RELIABILITY = 0.5  # the share of a direction's variance that is not error
_LEAST_SPREAD = 3.0  # in σ, of a variance that the errors outweigh
_LEAST_GAP = 3.0  # in σ


def shape_flags(
    problem: PlaneProblem,
    solved: Solved,
    influences: Influences,
    deviations: np.ndarray,
    errors: np.ndarray,
) -> list[Flag]:
    """How the rows are spread. `errors` is a typical row's covariance matrix."""
    inverse = solved.inverse_xx
    units = np.sqrt(inverse.diagonal())
    moments = np.linalg.inv(inverse / units / units[:, np.newaxis]) / units / units[:, np.newaxis]
    spreads = np.sqrt(moments.diagonal())
    return [
        *_weak_correlation(solved, influences, inverse),
        *_far_rows(problem, deviations, spreads, solved.exists.all()),
        *_nearly_singular(problem.names[:-1], moments, errors[:-1, :-1], influences),
    ]


def uneven_flags(residuals: np.ndarray, variances: np.ndarray) -> list[Flag]:
    """The test of a line, which asks only for the residuals and their error variances."""
    zeros = np.zeros_like(residuals)
    bits = flag_errors(np.array([zeros, zeros, residuals, np.sqrt(variances), zeros]), 0.0)
    return [uneven_errors(PLANES, variances)] if bits & layout.UNEVEN_ERRORS else []


def _weak_correlation(solved: Solved, influences: Influences, inverse: np.ndarray) -> list[Flag]:
    """Whether the best vertical plane, which has Sxx's least eigenvalue, fits nearly as well."""
    if not solved.exists.all():
        return []
    precisions, directions = np.linalg.eigh(inverse)
    level, least = np.append(directions[:, -1], 0), solved.eigenvalues.argmin()
    normal, ratio = solved.eigenvectors[least], solved.eigenvalues[least] * precisions[-1]
    changes = influences.on_moments(normal, normal) - ratio * influences.on_moments(level, level)
    if 1 - ratio >= _LEAST_GAP * np.linalg.norm(changes * precisions[-1]):
        return []
    cause = (
        "y correlates so weakly with some direction of the predictors that this plane could be "
        "vertical; it means little, and its errors can be far too small"
    )
    return [Flag("weak-correlation", PLANES[1:], cause, "use the y|x plane")]


def _far_rows(
    problem: PlaneProblem, deviations: np.ndarray, spreads: np.ndarray, has_orthogonal: bool
) -> list[Flag]:
    p, n = problem.k - 1, float(problem.n)
    scaled = deviations[:-1] / spreads[:, np.newaxis]
    leverages = np.einsum("ij,ij->j", scaled, np.linalg.pinv(scaled @ scaled.T) @ scaled)
    if leverages.max() > most_share(n, p):
        return [dominant_row(PLANES, "some direction of the predictors", leverages, of_y=False)]
    if not has_orthogonal:
        return []
    found, squares = [], (deviations[-1] / np.abs(deviations[-1]).max()) ** 2
    if squares.max() > most_share(n, 1) * squares.sum():
        found.append(dominant_row(PLANES, problem.names[-1], squares / squares.sum(), of_y=True))
    squares = scaled * scaled
    cubes, observed = (squares * scaled).mean(axis=1), squares.mean(axis=1)
    for name, cube, variance in zip(problem.names, cubes.tolist(), observed.tolist(), strict=False):
        if is_skewed(cube / min(variance, 1) ** 1.5, cube / variance**1.5, n):
            return [*found, skewed_x(PLANES, name, "plane")]
    return found


def _nearly_singular(
    names: tuple[str, ...], moments: np.ndarray, errors: np.ndarray, influences: Influences
) -> list[Flag]:
    reliability, direction, spreads = least_reliable(moments, errors)
    along = np.append(direction / spreads, 0)
    error = np.linalg.norm(influences.on_moments(along, along))
    if reliability < min(_LEAST_RELIABILITY, _LEAST_SPREAD * error):
        cause = (
            f"the errors are {1 - reliability:.0%} of the variance in some direction, along "
            f"{named_parts(direction, names)}, so the slopes have a doubtful divisor, and their "
            "errors can be far off"
        )
    else:
        correlations = moments / spreads / spreads[:, np.newaxis]
        least, direction = weakest_direction(correlations, np.eye(len(names)))
        if least >= _LEAST_EIGENVALUE:
            return []
        cause = (
            f"the predictors {named_parts(direction, names)} are nearly collinear, so the data "
            "hardly tell their slopes apart"
        )
    return [Flag("nearly-singular", PLANES, cause, "leave one of those predictors out")]
