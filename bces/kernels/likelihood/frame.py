"""The rows of a likelihood fit, moved to a frame in which no digits are lost.

Each column is replaced by its residual about those before it, by weighted least squares, and
scaled. The likelihood keeps its form under that. The rows then hold the k values, the lower
triangle of the errors' covariance, and the two rows that `own_row` names.

A predictor whose slope is fixed is taken out of y by that slope, and out of no other column, so its
slope in the frame is 0. A point that the line must pass through is made the origin.
"""

import math

import numpy as np

from .. import layout
from ..lanes import add_multiple, copy, dot, fill, pair, put_multiple, total, weighted_dot
from ..moments.central import EXACT_FIT, ROUNDING
from ..runtime.compiler import jit, jit_inline, jit_view
from .logarithms import typical_error
from .surface import (
    FIXED_SLOPES,
    LEAST_V11,
    LIMIT,
    LOG_SCALE,
    THROUGH_X,
    WEIGHT,
    Surface,
    is_detection,
    marks_of,
    plain_size,
    width_of,
)

# A row's share in the frame's moments, its weight in the likelihood, and a row of work space.
OWN_ROWS = 3
SHARE, ROW_WEIGHT, SPARE = range(OWN_ROWS)

# A row whose error is so many spreads says nothing. A larger one is shrunk to this, and its value
# with it. That of y could only overflow; that of a predictor would drown the row's other errors.
LARGEST_ERROR, _LARGEST_MIXED_ERROR = 1e20, 1e4
_WILD_VARIANCE = 100  # times the geometric mean: such rows have no say in what is typical
# A limit says nothing of the frame's scale, unless the frame's line breaks it by so many errors.
BROKEN_LIMIT = 3.0
# The yerr of a limit with no errors at all, as a share of the least among the detections.
LIMIT_SOFTNESS = 0.01
# With limits the unit of y is at least this share of the errors, as a few detections can lie close.
LEAST_UNIT_WITH_LIMITS = 0.1


@jit_view
def own_row(surface: Surface, row: int) -> np.ndarray:
    return surface.rows[plain_size(width_of(surface)) + row]


@jit_inline
def error_variance(surface: Surface, column: int, i: int) -> float:
    return surface.rows[width_of(surface) + pair(column, column), i]


@jit
def _copy_errors(surface: Surface) -> None:
    k, data, rows = width_of(surface), surface.data, surface.rows
    for a in range(k):
        for i in range(data.shape[1]):
            rows[k + pair(a, a), i] = data[layout.error_row(a), i] ** 2
        for b in range(a):
            copy(rows[k + pair(a, b)], data[layout.covariance_row(k, a, b)], data.shape[1])


@jit
def _weigh(surface: Surface, typical: np.ndarray) -> None:
    """Fill in the weights, the shares, and each column's typical error variance, or else 0."""
    k, rows, n = width_of(surface), surface.rows, surface.rows.shape[1]
    shares, weights = own_row(surface, SHARE), own_row(surface, ROW_WEIGHT)
    fill(shares, 1.0, n)
    for j in range(k):
        variances, tame = rows[k + pair(j, j)], rows[0]
        most = _WILD_VARIANCE * typical_error(variances, own_row(surface, SPARE))
        for i in range(n):
            tame[i] = variances[i] if variances[i] < most else 0.0
        typical[j] = typical_error(tame, own_row(surface, SPARE)) if total(variances, n) else 0.0
        if typical[j] > 0:
            add_multiple(shares, 1 / typical[j], variances, n)
    fill(weights, 1.0, n)
    given = marks_of(surface, WEIGHT)
    if given.size:  # scaled to sum to the effective number of rows
        put_multiple(weights, total(given, n) / dot(given, given, n), given, n)
    for i in range(n):
        shares[i] = weights[i] / shares[i] if is_detection(surface, i) else 0.0
    put_multiple(shares, 1 / total(shares, n), shares, n)


@jit
def _shrink(surface: Surface, j: int, i: int, factor: float) -> None:
    k, rows = width_of(surface), surface.rows
    rows[j, i] *= factor
    for m in range(k):
        rows[k + pair(j, m), i] *= factor * factor if m == j else factor
    if j < k - 1 or is_detection(surface, i):
        surface.facts[LOG_SCALE] += own_row(surface, ROW_WEIGHT)[i] * math.log(factor)


@jit
def _centre(surface: Surface, typical: np.ndarray) -> None:
    k, rows, shares = width_of(surface), surface.rows, own_row(surface, SHARE)
    # Sums about a row are exact for a constant column. It must not be a row that is far off.
    n, near = shares.size, 0
    while near < n - 1 and shares[near] * (2 * n) < 1:
        near += 1
    for j in range(k):
        values = surface.data[layout.value_row(j)]
        for i in range(n):
            rows[j, i] = values[i] - values[near]
        surface.origin[j] = values[near] + dot(shares, rows[j], n)
        for i in range(n):
            rows[j, i] = values[i] - surface.origin[j]
        largest = LARGEST_ERROR if j == k - 1 else _LARGEST_MIXED_ERROR
        most = largest**2 * max(weighted_dot(shares, rows[j], rows[j], n), typical[j])
        for i in range(n):
            if error_variance(surface, j, i) > most:
                _shrink(surface, j, i, math.sqrt(most / error_variance(surface, j, i)))


@jit
def _take_out(rows: np.ndarray, k: int, j: int, earlier: int, slope: float) -> None:
    """Subtract a multiple of an earlier column from column j, errors included."""
    n, own = rows.shape[1], rows[k + pair(j, j)]
    add_multiple(rows[j], -slope, rows[earlier], n)
    add_multiple(own, -slope, rows[k + pair(j, earlier)], n)
    for m in range(k):
        if m != j:
            add_multiple(rows[k + pair(j, m)], -slope, rows[k + pair(earlier, m)], n)
    add_multiple(own, -slope, rows[k + pair(j, earlier)], n)


@jit
def _divide(rows: np.ndarray, k: int, j: int, unit: float) -> None:
    n = rows.shape[1]
    for row in (j, k + pair(j, j)):  # the variance is divided once more below
        put_multiple(rows[row], 1 / unit, rows[row], n)
    for m in range(k):
        put_multiple(rows[k + pair(j, m)], 1 / unit, rows[k + pair(j, m)], n)


@jit_inline
def is_fixed(surface: Surface, predictor: int) -> bool:
    return not math.isnan(surface.options[FIXED_SLOPES + predictor])


@jit
def _take_out_earlier(surface: Surface, j: int) -> None:
    k, rows, shares = width_of(surface), surface.rows, own_row(surface, SHARE)
    for earlier in range(j):
        if not is_fixed(surface, earlier):
            size = weighted_dot(shares, rows[earlier], rows[earlier], shares.size)
            slope = weighted_dot(shares, rows[earlier], rows[j], shares.size) / size
            surface.frame[j, earlier] = slope
            _take_out(rows, k, j, earlier, slope)


@jit
def _move_origin(surface: Surface) -> None:
    """To the point that a line must pass through, once x has its unit."""
    for j in range(2):
        shift = surface.origin[j] - surface.options[THROUGH_X + j]
        surface.origin[j] = surface.options[THROUGH_X + j]
        for i in range(surface.rows.shape[1]):
            surface.rows[j, i] += shift if j else shift / surface.frame[0, 0]


@jit
def _unit_of_y(surface: Surface, whole: float) -> float:
    """The size of the residuals, or 0 if the rows lie on the plane. `whole` is y's variance."""
    k, shares, limits = width_of(surface), own_row(surface, SHARE), marks_of(surface, LIMIT)
    y, n, least = surface.rows[k - 1], shares.size, ROUNDING
    residuals = weighted_dot(shares, y, y, n)
    errors = dot(shares, surface.rows[k + pair(k - 1, k - 1)], n)
    for i in range(limits.size):
        least = LEAST_UNIT_WITH_LIMITS if limits[i] else least
        if limits[i] * y[i] > 0:
            allowed = BROKEN_LIMIT**2 * error_variance(surface, k - 1, i)
            residuals += max(y[i] ** 2 - allowed, 0.0) / n
    if residuals + errors <= EXACT_FIT * whole:
        return 0.0
    return math.sqrt(max(residuals, least * errors))


@jit
def standardise(surface: Surface) -> int:
    """Fill the rows and the frame, and give the findings. y's unit is 0 for rows on a plane."""
    k, p = width_of(surface), width_of(surface) - 1
    rows, frame, shares = surface.rows, surface.frame, own_row(surface, SHARE)
    n, typical = shares.size, surface.scratch[0, 0]
    _copy_errors(surface)
    _weigh(surface, typical)
    _centre(surface, typical)
    for j in range(k):
        fill(frame[j], 0.0, k)
    whole_y = weighted_dot(shares, rows[p], rows[p], n)
    for j in range(p):
        if is_fixed(surface, j):
            _take_out(rows, k, p, j, surface.options[FIXED_SLOPES + j])
    for j in range(p):
        whole = weighted_dot(shares, rows[j], rows[j], n)
        _take_out_earlier(surface, j)
        left = weighted_dot(shares, rows[j], rows[j], n)
        if not left > ROUNDING * p * whole:
            return layout.NO_SPREAD_IN_X
        frame[j, j] = math.sqrt(left)
        _divide(rows, k, j, frame[j, j])
    if not math.isnan(surface.options[THROUGH_X]):
        _move_origin(surface)
    _take_out_earlier(surface, p)
    frame[p, p] = _unit_of_y(surface, whole_y)
    if frame[p, p] > 0:
        _divide(rows, k, p, frame[p, p])

    surface.facts[LEAST_V11] = math.inf  # of any row's errors in all the predictors together
    for i in range(n):
        errors = 0.0
        for j in range(p):
            errors += error_variance(surface, j, i)
        surface.facts[LEAST_V11] = min(surface.facts[LEAST_V11], errors)

    solve_root(surface, frame[p])  # y's multiples of the frame's columns become its slopes
    for j in range(p):
        frame[p, j] = surface.options[FIXED_SLOPES + j] if is_fixed(surface, j) else frame[p, j]
    return 0


@jit_inline
def solve_root(surface: Surface, slopes: np.ndarray) -> None:
    """Turn p slopes along the frame's predictors into slopes along those of the data."""
    p = width_of(surface) - 1
    for j in range(p - 1, -1, -1):
        for i in range(j + 1, p):
            slopes[j] -= surface.frame[i, j] * slopes[i]
        slopes[j] /= surface.frame[j, j]


@jit
def base_slope(surface: Surface, j: int) -> float:
    """That of the frame's plane along its predictor j, in its own unit of y."""
    p, slope = width_of(surface) - 1, 0.0
    for i in range(j, p):
        slope += surface.frame[i, j] * surface.frame[p, i]
    return slope / surface.frame[p, p]


@jit
def weights_of(surface: Surface) -> tuple[float, float]:
    """The total weight of all the rows, and of the detections."""
    weights, detected = own_row(surface, ROW_WEIGHT), 0.0
    for i in range(weights.size):
        detected += weights[i] if is_detection(surface, i) else 0.0
    return total(weights, weights.size), detected
