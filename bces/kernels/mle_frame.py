"""The rows of a likelihood fit, moved to a frame in which no digits are lost.

x is centred and scaled. y is replaced by its residual about a weighted least-squares line, and
scaled. The likelihood keeps its form under both. Each error matrix is held as its Cholesky factor,
in which the shear and every determinant are free of cancellation.
"""

import math
from typing import NamedTuple

import numpy as np

from .layout import Columns
from .moments.central import EXACT_FIT, ROUNDING
from .runtime.compiler import accumulate, jit

# The standardised rows, a (ROW_FIELDS, n) array. The error in y is a part that follows the error
# in x, and a free part, of which the variance is kept. SIDE is −1 for an upper limit, +1 for a
# lower one and 0 for a detection. SPARE is work space.
ROW_FIELDS = 7
X, Y, XERR, FOLLOWING, FREE_VARIANCE, SIDE, SPARE = range(ROW_FIELDS)

# The yerr of a limit with no errors at all, as a share of the least among the detections.
_LIMIT_SOFTNESS = 0.01
# A row whose error is this many spreads says nothing. A larger one, which could overflow, is
# shrunk to this, and its value with it.
_LARGEST_ERROR = 1e20


class Frame(NamedTuple):
    """x = x0 + x_unit·X and y = y0 + slope·(x − x0) + y_unit·Y. A unit is 0 if nothing varies."""

    x0: float
    y0: float
    slope: float
    x_unit: float
    y_unit: float


@jit
def sum_of_logs(values: np.ndarray) -> float:
    """Σ ln of values that are not negative, with one logarithm for many of them."""
    total, product, whole = 0.0, 1.0, values.size - values.size % 4
    for i in range(0, whole, 4):
        four = (values[i] * values[i + 1]) * (values[i + 2] * values[i + 3])
        if 1e-100 < four < 1e100:
            product *= four
        else:
            for k in range(i, i + 4):
                total += math.log(values[k])
        if not 1e-200 < product < 1e200:
            total, product = total + math.log(product), 1.0
    for i in range(whole, values.size):
        total += math.log(values[i])
    return total + math.log(product)


@jit
def typical_error(errors: np.ndarray, spare: np.ndarray) -> float:
    """The geometric mean of the positive errors, or 1 if there are none."""
    count = 0.0
    for i in range(errors.size):
        spare[i] = errors[i] if errors[i] > 0 else 1.0
        count = accumulate(count, 1.0 if errors[i] > 0 else 0.0)
    return math.exp(sum_of_logs(spare) / max(count, 1.0))


@jit
def _weighted_moments(
    columns: Columns, sides: np.ndarray, weights: np.ndarray
) -> tuple[float, float, float, float, float]:
    """Fill in weights that sum to 1, and give the detections' means and second moments."""
    x, xerr, y, yerr, _ = columns
    per_xerr, per_yerr = 1 / typical_error(xerr, weights), 1 / typical_error(yerr, weights)
    total = 0.0
    for i in range(x.size):
        across, up = xerr[i] * per_xerr, yerr[i] * per_yerr
        weights[i] = 1 / (1 + across * across + up * up)
    for i in range(sides.size):
        weights[i] = weights[i] if sides[i] == 0 else 0.0
    for i in range(x.size):
        total = accumulate(total, weights[i])
    # Sums about a row are exact for a constant column. It must not be a row that is far off.
    origin = 0
    while origin < x.size - 1 and weights[origin] * (2 * x.size) < total:
        origin += 1
    x0, y0, share = x[origin], y[origin], 1 / total
    sx = sy = xx = xy = yy = 0.0
    for i in range(x.size):
        weights[i] *= share
        sx = accumulate(sx, weights[i] * (x[i] - x0))
        sy = accumulate(sy, weights[i] * (y[i] - y0))
    x0, y0 = x0 + sx, y0 + sy
    for i in range(x.size):
        xx = accumulate(xx, weights[i] * (x[i] - x0) * (x[i] - x0))
        xy = accumulate(xy, weights[i] * (x[i] - x0) * (y[i] - y0))
        yy = accumulate(yy, weights[i] * (y[i] - y0) * (y[i] - y0))
    return x0, y0, xx, xy, yy


@jit
def error_variance(rows: np.ndarray, i: int) -> float:
    """About the frame's line."""
    return rows[FOLLOWING, i] ** 2 + rows[FREE_VARIANCE, i]


@jit
def _beyond_detections(columns: Columns, sides: np.ndarray, x0: float, xx: float) -> float:
    """What the limits add to the variance of x, given the detections' own."""
    x, xerr, _, _, _ = columns
    total = 0.0
    for i in range(sides.size):
        if sides[i] != 0:
            total += max((x[i] - x0) ** 2 - 9 * (xx + xerr[i] ** 2), 0.0)
    return total / x.size


@jit
def _soften_limits(columns: Columns, sides: np.ndarray, y_unit: float, rows: np.ndarray) -> None:
    _, xerr, _, yerr, _ = columns
    least = math.inf
    for i in range(sides.size):
        if sides[i] == 0:
            least = min(least, yerr[i])
    for i in range(sides.size):
        rows[SIDE, i] = sides[i]
        if sides[i] != 0 and xerr[i] == 0 and yerr[i] == 0:
            rows[FREE_VARIANCE, i] = (_LIMIT_SOFTNESS * least / y_unit) ** 2


@jit
def standardise(columns: Columns, sides: np.ndarray, rows: np.ndarray) -> Frame:
    """Fill the rows, unless a unit comes out as 0. `sides` is empty if there are no limits."""
    x, xerr, y, yerr, cov = columns
    weights = rows[SPARE]
    x0, y0, xx, xy, yy = _weighted_moments(columns, sides, weights)
    if xx == 0:
        return Frame(x0, y0, 0.0, 0.0, 0.0)
    slope, x_unit = xy / xx, math.sqrt(xx + _beyond_detections(columns, sides, x0, xx))
    x_cap, y_cap = _LARGEST_ERROR * x_unit, _LARGEST_ERROR * math.sqrt(yy) if yy > 0 else math.inf
    per_x, residuals, errors = 1 / x_unit, 0.0, 0.0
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
        residuals = accumulate(residuals, weights[i] * residual * residual)
        errors = accumulate(errors, weights[i] * (following * following + free))
    # A limit can call for more scatter, or move the line further, than the detections alone would.
    has_limits = False
    for i in range(sides.size):
        has_limits |= sides[i] != 0
        if sides[i] * rows[Y, i] > 0:
            residuals += max(rows[Y, i] ** 2 - 9 * error_variance(rows, i), 0.0) / x.size
    if residuals + errors <= EXACT_FIT * yy:
        return Frame(x0, y0, slope, x_unit, 0.0)

    y_unit = math.sqrt(max(residuals, (0.1 if has_limits else ROUNDING) * errors))
    per_y = 1 / y_unit
    for i in range(x.size):
        rows[Y, i] *= per_y
        rows[FOLLOWING, i] *= per_y
        rows[FREE_VARIANCE, i] *= per_y * per_y
        rows[SIDE, i] = 0.0
    _soften_limits(columns, sides, y_unit, rows)
    return Frame(x0, y0, slope, x_unit, y_unit)
