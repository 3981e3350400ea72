"""Weighted least squares with intrinsic scatter (eqs. 16 to 21)."""

import math

import numpy as np

from .. import layout
from ..layout import YERR, Columns, X, Y
from ..moments.central import ROUNDING, Moments, columns_of, moments, unexplained_variance
from ..resampling.rows import clear
from ..runtime.compiler import Kernel, Matrix, OutMatrix, accumulate, jit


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
    height_covariance: float,
) -> None:
    """Store a line, given the errors of its slope and of its height at x = centre."""
    covariance = height_covariance - centre * slope_variance
    intercept_variance = height_variance - centre * (height_covariance + covariance)
    out[layout.SLOPE, 0] = slope
    out[layout.INTERCEPT, 0] = intercept
    out[layout.SLOPE_ERR, 0] = math.sqrt(slope_variance)
    out[layout.INTERCEPT_ERR, 0] = math.sqrt(intercept_variance)
    out[layout.COVARIANCE, 0] = covariance
    out[layout.CENTRE, 0] = centre
    out[layout.HEIGHT_ERR, 0] = math.sqrt(height_variance)
    out[layout.HEIGHT_COVARIANCE, 0] = height_covariance


@jit
def _weight(yerr: float, shared: float) -> float:
    """Eq. 17, inverted; NaN for a row whose variance is 0, or only rounding error."""
    variance = yerr * yerr + shared
    return 1 / variance if abs(variance) > ROUNDING * (yerr * yerr) else math.nan


@jit
def _weighted_centre(columns: Columns, m: Moments, shared: float) -> tuple[float, float, float]:
    """The sum of the weights' sizes, and the means by them. Legacy weights may be negative."""
    x, y, yerr = columns[X], columns[Y], columns[YERR]
    total = sx = sy = 0.0
    for i in range(x.size):
        size = abs(_weight(yerr[i], shared))
        total = accumulate(total, size)
        sx = accumulate(sx, size * (x[i] - m.x0))
        sy = accumulate(sy, size * (y[i] - m.y0))
    return total, m.x0 + sx / total, m.y0 + sy / total


@jit
def fit_wls(columns: Columns, legacy: bool, out: np.ndarray) -> int:
    """Fill the estimates of the one line, and return the findings."""
    clear(out)
    m = moments(columns)
    if m.xx <= 0:
        return layout.NO_SPREAD_IN_X
    intrinsic = intrinsic_variance(m, unexplained_variance(columns, m))
    shared = shared_variance(m, intrinsic, legacy)
    total, x0, y0 = _weighted_centre(columns, m, shared)

    x, y, yerr = columns[X], columns[Y], columns[YERR]
    sw = sx = sy = xx = xy = size = 0.0
    per_total = 1 / total  # keeps the products of these sums in range
    for i in range(x.size):
        weight, dx, dy = _weight(yerr[i], shared) * per_total, x[i] - x0, y[i] - y0
        sw = accumulate(sw, weight)
        sx = accumulate(sx, weight * dx)
        sy = accumulate(sy, weight * dy)
        xx = accumulate(xx, weight * dx * dx)
        xy = accumulate(xy, weight * dx * dy)
        size = accumulate(size, abs(weight * dx * dx))
    determinant = sw * xx - sx * sx
    slope = (sw * xy - sx * sy) / determinant  # eq. 18
    if abs(determinant) <= ROUNDING * size:
        return layout.WEIGHTS_CANCEL
    if not math.isfinite(slope):
        return layout.ROW_WITHOUT_VARIANCE

    height = xx / determinant * sy - xy / determinant * sx  # eq. 19
    unit = (intrinsic if m.v22 == 0 else 1.0) * per_total  # the variance of a weight of 1
    store_weighted_line(
        out,
        slope,
        (y0 - slope * x0) + height,
        x0,
        sw / determinant * unit,  # eq. 20
        xx / determinant * unit,  # eq. 21
        -sx / determinant * unit,
    )
    out[layout.SCATTER_VARIANCE, 0] = intrinsic
    flags = layout.ERRORS_EXCEED_SCATTER if intrinsic < 0 else 0
    return flags | (layout.NO_SPREAD_IN_Y if m.yy <= 0 else 0)


@Kernel
def estimate_wls(data: Matrix, legacy: bool, out: OutMatrix) -> int:
    return fit_wls(columns_of(data), legacy, out)
