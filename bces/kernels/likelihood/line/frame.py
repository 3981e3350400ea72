"""The frame of a line. Each error matrix is held as its Cholesky factor, in which the shear and
every determinant are free of cancellation."""

import math

import numpy as np

from ... import layout
from ...layout import Columns
from ...moments.central import EXACT_FIT, ROUNDING, columns_of
from ...runtime.compiler import accumulate, jit, jit_inline
from ..frame import BROKEN_LIMIT, LARGEST_ERROR, LEAST_UNIT_WITH_LIMITS, LIMIT_SOFTNESS
from ..logarithms import typical_error
from ..surface import LEAST_V11, LIMITS, LOG_SCALE, Surface, marks_of
from ..surface import LIMIT as LIMIT_MARK

# The rows of the frame. The error in y is a part that follows the error in x, and a free part, of
# which the variance is kept. SPARE is left holding each row's share in the frame's moments.
FIELDS = 7
X, Y, XERR, FOLLOWING, FREE_VARIANCE, LIMIT, SPARE = range(FIELDS)


@jit_inline
def width_of(surface: Surface) -> int:
    return 2


@jit_inline
def error_variance(surface: Surface, column: int, i: int) -> float:
    rows = surface.rows
    return rows[FOLLOWING, i] ** 2 + rows[FREE_VARIANCE, i] if column else rows[XERR, i] ** 2


@jit_inline
def weights_of(surface: Surface) -> tuple[float, float]:
    n = float(surface.rows.shape[1])
    return n, n - surface.facts[LIMITS]


@jit
def _weighted_moments(
    columns: Columns, limits: np.ndarray, shares: np.ndarray
) -> tuple[float, float, float, float, float]:
    """Fill in shares that sum to 1, and give the detections' means and second moments."""
    x, xerr, y, yerr, _ = columns
    per_xerr, per_yerr = 1 / typical_error(xerr, shares), 1 / typical_error(yerr, shares)
    total = 0.0
    for i in range(x.size):
        across, up = xerr[i] * per_xerr, yerr[i] * per_yerr
        shares[i] = 1 / (1 + across * across + up * up)
    for i in range(limits.size):
        shares[i] = shares[i] if limits[i] == 0 else 0.0
    for i in range(x.size):
        total = accumulate(total, shares[i])
    # Sums about a row are exact for a constant column. It must not be a row that is far off.
    near = 0
    while near < x.size - 1 and shares[near] * (2 * x.size) < total:
        near += 1
    x0, y0, per_total = x[near], y[near], 1 / total
    sx = sy = xx = xy = yy = 0.0
    for i in range(x.size):
        shares[i] *= per_total
        sx = accumulate(sx, shares[i] * (x[i] - x0))
        sy = accumulate(sy, shares[i] * (y[i] - y0))
    x0, y0 = x0 + sx, y0 + sy
    for i in range(x.size):
        xx = accumulate(xx, shares[i] * (x[i] - x0) * (x[i] - x0))
        xy = accumulate(xy, shares[i] * (x[i] - x0) * (y[i] - y0))
        yy = accumulate(yy, shares[i] * (y[i] - y0) * (y[i] - y0))
    return x0, y0, xx, xy, yy


@jit_inline
def _beyond_detections(columns: Columns, limits: np.ndarray, x0: float, xx: float) -> float:
    """What the limits add to the variance of x, given the detections' own."""
    x, xerr, _, _, _ = columns
    total = 0.0
    for i in range(limits.size):
        if limits[i] != 0:
            total += max((x[i] - x0) ** 2 - BROKEN_LIMIT**2 * (xx + xerr[i] ** 2), 0.0)
    return total / x.size


@jit_inline
def _soften_limits(columns: Columns, limits: np.ndarray, y_unit: float, rows: np.ndarray) -> None:
    _, xerr, _, yerr, _ = columns
    least = math.inf
    for i in range(limits.size):
        if limits[i] == 0:
            least = min(least, yerr[i])
    for i in range(limits.size):
        rows[LIMIT, i] = limits[i]
        if limits[i] != 0 and xerr[i] == 0 and yerr[i] == 0:
            rows[FREE_VARIANCE, i] = (LIMIT_SOFTNESS * least / y_unit) ** 2


@jit_inline
def _log_of_shrinking(columns: Columns, limits: np.ndarray, x_cap: float, y_cap: float) -> float:
    _, xerr, _, yerr, _ = columns
    total = 0.0
    for i in range(xerr.size):
        if xerr[i] > x_cap:
            total += math.log(x_cap / xerr[i])
        if yerr[i] > y_cap and (limits.size == 0 or limits[i] == 0):
            total += math.log(y_cap / yerr[i])
    return total


@jit
def standardise(surface: Surface) -> int:
    columns, rows, limits = columns_of(surface.data), surface.rows, marks_of(surface, LIMIT_MARK)
    (x, xerr, y, yerr, cov), shares = columns, rows[SPARE]
    x0, y0, xx, xy, yy = _weighted_moments(columns, limits, shares)
    if xx == 0:
        return layout.NO_SPREAD_IN_X
    slope, x_unit = xy / xx, math.sqrt(xx + _beyond_detections(columns, limits, x0, xx))
    surface.origin[0], surface.origin[1] = x0, y0
    surface.frame[0, 0], surface.frame[0, 1] = x_unit, 0.0
    surface.frame[1, 0], surface.frame[1, 1] = slope, 0.0
    x_cap, y_cap = LARGEST_ERROR * x_unit, LARGEST_ERROR * math.sqrt(yy) if yy > 0 else math.inf
    per_x, residuals, errors, shrunk = 1 / x_unit, 0.0, 0.0, 0.0
    for i in range(x.size):
        x_share = x_cap / xerr[i] if xerr[i] > x_cap else 1.0
        y_share = y_cap / yerr[i] if yerr[i] > y_cap else 1.0
        dx, across, up = (x[i] - x0) * x_share, xerr[i] * x_share, yerr[i] * y_share
        following = min(max(cov[i] / xerr[i] * y_share, -up), up) if xerr[i] > 0 else 0.0
        free = (up - following) * (up + following)
        free = free if free > ROUNDING * up * up else 0.0
        following -= slope * across
        residual = (y[i] - y0) * y_share - slope * dx
        rows[X, i], rows[XERR, i], rows[Y, i] = dx * per_x, across * per_x, residual
        rows[FOLLOWING, i], rows[FREE_VARIANCE, i] = following, free
        residuals = accumulate(residuals, shares[i] * residual * residual)
        errors = accumulate(errors, shares[i] * (following * following + free))
        shrunk = accumulate(shrunk, 1 - x_share * y_share)
    if shrunk > 0:
        surface.facts[LOG_SCALE] = _log_of_shrinking(columns, limits, x_cap, y_cap)
    for i in range(limits.size):
        if limits[i] * rows[Y, i] > 0:
            allowed = BROKEN_LIMIT**2 * error_variance(surface, 1, i)
            residuals += max(rows[Y, i] ** 2 - allowed, 0.0) / x.size
    if residuals + errors <= EXACT_FIT * yy:
        return 0

    least = LEAST_UNIT_WITH_LIMITS if surface.facts[LIMITS] else ROUNDING
    surface.frame[1, 1] = y_unit = math.sqrt(max(residuals, least * errors))
    per_y, least_xerr = 1 / y_unit, math.inf
    for i in range(x.size):
        rows[Y, i] *= per_y
        rows[FOLLOWING, i] *= per_y
        rows[FREE_VARIANCE, i] *= per_y * per_y
        rows[LIMIT, i] = 0.0
    for i in range(x.size):
        least_xerr = rows[XERR, i] if rows[XERR, i] < least_xerr else least_xerr
    surface.facts[LEAST_V11] = least_xerr**2
    _soften_limits(columns, limits, y_unit, rows)
    return 0
