"""Weighted least squares with intrinsic scatter (eqs. 16 to 21)."""

import math

import numpy as np

from . import layout
from .compiler import Kernel, Matrix, OutMatrix, accumulate, jit
from .influence import clear
from .layout import YERR, Columns, X, Y
from .moments import Moments, columns_of, moments, unexplained_variance


@jit
def intrinsic_variance(m: Moments, unexplained: float) -> float:
    """Eq. 16. It may come out negative."""
    return unexplained - m.v22


@jit
def shared_variance(m: Moments, intrinsic: float, legacy: bool) -> float:
    """What every row adds to its V22 in the weights (eq. 17)."""
    if m.v22 == 0:
        return 1.0  # equal weights, even for points that lie exactly on a line
    return 0.0 if intrinsic < 0 and not legacy else intrinsic


@jit
def store_weighted_line(
    out: np.ndarray,
    slope: float,
    intercept: float,
    centre: float,
    slope_variance: float,
    height_variance: float,
) -> None:
    """Store a line whose slope and height at the weighted mean of x are uncorrelated."""
    out[layout.SLOPE, 0] = slope
    out[layout.INTERCEPT, 0] = intercept
    out[layout.SLOPE_ERR, 0] = math.sqrt(slope_variance)
    out[layout.INTERCEPT_ERR, 0] = math.sqrt(height_variance + centre * (centre * slope_variance))
    out[layout.COVARIANCE, 0] = -centre * slope_variance
    out[layout.CENTRE, 0] = centre
    out[layout.HEIGHT_ERR, 0] = math.sqrt(height_variance)
    out[layout.HEIGHT_COVARIANCE, 0] = 0.0


@jit
def _weighted_sums(
    columns: Columns, shared: float, x0: float, y0: float
) -> tuple[float, float, float, float, float]:
    x, y, yerr = columns[X], columns[Y], columns[YERR]
    total = sx = sy = xx = xy = 0.0
    for i in range(x.size):
        weight = 1 / (yerr[i] * yerr[i] + shared)
        dx, dy = x[i] - x0, y[i] - y0
        total = accumulate(total, weight)
        sx = accumulate(sx, weight * dx)
        sy = accumulate(sy, weight * dy)
        xx = accumulate(xx, weight * dx * dx)
        xy = accumulate(xy, weight * dx * dy)
    return total, sx, sy, xx, xy


@jit
def fit_wls(columns: Columns, legacy: bool, out: np.ndarray) -> int:
    """Fill the estimates of the one line, and return the findings."""
    clear(out)
    m = moments(columns)
    if m.xx <= 0:
        return layout.NO_SPREAD_IN_X
    intrinsic = intrinsic_variance(m, unexplained_variance(columns, m))
    shared = shared_variance(m, intrinsic, legacy)

    # Once to find the weighted means, and again to sum about them.
    total, sx, sy, _, _ = _weighted_sums(columns, shared, m.x0, m.y0)
    x0, y0 = m.x0 + sx / total, m.y0 + sy / total
    total, sx, sy, xx, xy = _weighted_sums(columns, shared, x0, y0)
    x_shift, y_shift = sx / total, sy / total
    xx, xy = xx - sx * x_shift, xy - sx * y_shift
    slope = xy / xx  # eq. 18
    if not math.isfinite(slope):
        return layout.ROW_WITHOUT_VARIANCE

    intercept = (y0 - slope * x0) + (y_shift - slope * x_shift)  # eq. 19
    unit = intrinsic if m.v22 == 0 else 1.0  # the variance that a weight of 1 stands for
    store_weighted_line(out, slope, intercept, x0 + x_shift, unit / xx, unit / total)
    out[layout.SCATTER_VARIANCE, 0] = intrinsic
    flags = layout.ERRORS_EXCEED_SCATTER if intrinsic < 0 else 0
    return flags | (layout.NO_SPREAD_IN_Y if m.yy <= 0 else 0)


@Kernel
def estimate_wls(data: Matrix, legacy: bool, out: OutMatrix) -> int:
    return fit_wls(columns_of(data), legacy, out)
