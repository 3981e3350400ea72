"""Means and second moments of the data, free of cancellation however far they lie from 0."""

import math
from typing import NamedTuple

import numpy as np

from ..layout import COV, XERR, YERR, Columns, X, Y
from ..runtime.compiler import accumulate, jit

# A debiased moment this small beside the raw one is rounding error, and counts as zero.
ROUNDING = 1e-14
# A difference that keeps less than this share of its terms is summed afresh.
CANCELLATION = 1e-3
# Residuals whose squares are this small beside the variance of y are rounding error.
EXACT_FIT = 1e-24
_ORIGIN_ROWS = _BLOCK_ROWS = 4096


class Moments(NamedTuple):
    """Averages with divisor n. Each mean is held in two parts, x0 + x_shift, to keep its digits."""

    n: float
    x0: float
    y0: float
    x_shift: float
    y_shift: float
    xx: float
    xy: float
    yy: float
    v11: float
    v22: float
    v12: float


@jit
def columns_of(data: np.ndarray) -> Columns:
    return data[X], data[XERR], data[Y], data[YERR], data[COV]


@jit
def _near_mean(values: np.ndarray) -> float:
    """A point near the mean, from some of the rows; exactly the value if there is only one."""
    first, total = values[0], 0.0
    if values.size <= _ORIGIN_ROWS:
        for i in range(values.size):
            total = accumulate(total, values[i] - first)
        return first + total / values.size
    step = values.size // _ORIGIN_ROWS
    for i in range(_ORIGIN_ROWS):
        total += values[i * step] - first
    return first + total / _ORIGIN_ROWS


@jit
def moments(columns: Columns) -> Moments:
    x, xerr, y, yerr, cov = columns
    x0, y0 = _near_mean(x), _near_mean(y)
    sx = sy = xx = xy = yy = v11 = v22 = v12 = 0.0
    # The three sums that make the slopes go by blocks, so that rounding does not grow with n.
    for start in range(0, x.size, _BLOCK_ROWS):
        block_xx = block_xy = block_yy = 0.0
        for i in range(np.uint64(start), np.uint64(min(start + _BLOCK_ROWS, x.size))):
            dx, dy = x[i] - x0, y[i] - y0
            sx = accumulate(sx, dx)
            sy = accumulate(sy, dy)
            block_xx = accumulate(block_xx, dx * dx)
            block_xy = accumulate(block_xy, dx * dy)
            block_yy = accumulate(block_yy, dy * dy)
            v11 = accumulate(v11, xerr[i] * xerr[i])
            v22 = accumulate(v22, yerr[i] * yerr[i])
            v12 = accumulate(v12, cov[i])
        xx, xy, yy = xx + block_xx, xy + block_xy, yy + block_yy
    n = float(x.size)
    x_shift, y_shift = sx / n, sy / n
    xx, xy, yy = (xx - sx * x_shift) / n, (xy - sx * y_shift) / n, (yy - sy * y_shift) / n
    return Moments(n, x0, y0, x_shift, y_shift, xx, xy, yy, v11 / n, v22 / n, v12 / n)


@jit
def deviations(m: Moments, x: float, y: float) -> tuple[float, float]:
    return (x - m.x0) - m.x_shift, (y - m.y0) - m.y_shift


@jit
def debiased(m: Moments) -> tuple[float, float, float]:
    """Sxx, Sxy and Syy: the moments less the mean measurement errors (eqs. 6 and 7)."""
    sxx, sxy, syy = m.xx - m.v11, m.xy - m.v12, m.yy - m.v22
    return (
        0.0 if abs(sxx) <= ROUNDING * m.xx else sxx,
        0.0 if abs(sxy) <= ROUNDING * math.sqrt(m.xx) * math.sqrt(m.yy) else sxy,
        0.0 if abs(syy) <= ROUNDING * m.yy else syy,
    )


@jit
def intercept_of(m: Moments, slope: float) -> float:
    """Eqs. 10 and 22: every line passes through the means."""
    return (m.y0 - slope * m.x0) + (m.y_shift - slope * m.x_shift)


@jit
def unexplained_variance(columns: Columns, m: Moments) -> float:
    """The mean squared residual about the least-squares line."""
    x, y = columns[X], columns[Y]
    slope, total = m.xy / m.xx, 0.0
    for i in range(x.size):
        dx, dy = deviations(m, x[i], y[i])
        residual = dy - slope * dx
        total = accumulate(total, residual * residual)
    return total / m.n
