"""The flags of a likelihood fit. Each row counts by how much of its deviation is real."""

import math

import numpy as np

from . import layout
from .flags import is_skewed, least_significance, most_share
from .layout import COV, XERR, YERR, Columns, X, Y
from .mle_climb import Surface
from .mle_estimates import slope_gradient, slopes_at
from .mle_frame import SIDE, Frame
from .mle_surface import COVARIANCE, PARAMETERS, SCORE, VECTORS, WHOLE, Point, seen_from
from .moments.central import debiased, deviations, moments
from .runtime.compiler import accumulate, jit

# The two slopes must differ by this many errors of their difference, and of the likelihood's slope.
LEAST_DISAGREEMENT = 3.0
LEAST_EFFECT = 1.0


@jit
def spread_flags(columns: Columns, surface: Surface, xx: float, yy: float, out: np.ndarray) -> int:
    """As `flags.spread_flags`, given Σxx, Σyy and the estimates."""
    n, centre, slope = columns[X].size, out[layout.CENTRE, 0], out[layout.SLOPE, 0]
    height = out[layout.INTERCEPT, 0] + slope * centre
    x_scale, y_scale = 1 / math.sqrt(xx), 1 / math.sqrt(yy)
    detections = uu = ww = cubes = cubed_weights = most_uu = most_ww = 0.0
    for i in range(n):
        x_real = xx / (xx + columns[XERR][i] ** 2)
        u = (columns[X][i] - centre) * x_scale * x_real
        w = (columns[Y][i] - height) * y_scale * (yy / (yy + columns[YERR][i] ** 2))
        if surface.rows[SIDE, i] == 0:
            detections += 1
        else:
            w = 1.0
        uu, ww, most_uu, most_ww = uu + u * u, ww + w * w, max(most_uu, u * u), max(most_ww, w * w)
        cubes, cubed_weights = cubes + u**3, cubed_weights + x_real**3

    most = most_share(float(n), 1)
    flags = layout.DOMINANT_X if most_uu > most * uu else 0
    if math.isnan(out[layout.SLOPE, layout.X_ON_Y]):
        return flags
    if not flags and is_skewed(cubes / cubed_weights, cubes / n / (uu / n) ** 1.5, float(n)):
        flags |= layout.SKEWED_X
    flags |= layout.DOMINANT_Y if most_ww > most * ww else 0
    significance = abs(slope) / out[layout.SLOPE_ERR, 0] * math.sqrt(1 - 2 / detections)
    return flags | (layout.WEAK_CORRELATION if significance < least_significance(detections) else 0)


@jit
def bces_difference(
    columns: Columns, rows: np.ndarray, frame: Frame, point: Point, work: np.ndarray
) -> tuple[float, float]:
    """BCES's y|x slope, and the error of its difference from this one, by the rows' influences."""
    m = moments(columns)
    sxx, sxy, _ = debiased(m)
    if not sxx > 0:
        return math.nan, math.nan
    # A row moves the slope by its score times this vector. The same for Σ's elements follows.
    gradient = slope_gradient(frame, point, slopes_at(frame, point), layout.Y_ON_X)
    lever = work[VECTORS, SCORE]
    for j in range(PARAMETERS):
        lever[j] = 0.0
        for k in range(PARAMETERS):
            lever[j] += work[COVARIANCE, j, k] * gradient[k]
    by_u, by_v, by_run, by_rise, by_variance = lever[0], lever[1], lever[2], lever[3], lever[4]
    by_11, by_12 = by_run * point.run, by_run * point.rise + by_rise * point.run
    by_22 = by_rise * point.rise + by_variance / 2
    slope, unit, total = sxy / sxx, frame.y_unit / frame.x_unit, 0.0
    per_sxx = 1 / (sxx * m.n * unit)
    for i in range(rows.shape[1]):
        dx, dy, c11, c12, c22, determinant = seen_from(rows, i, point, WHOLE)
        inverse = 1 / determinant
        u, v = (c22 * dx - c12 * dy) * inverse, (c11 * dy - c12 * dx) * inverse
        ours = by_u * u + by_v * v + by_11 * (u * u - c22 * inverse)
        ours += by_12 * (u * v + c12 * inverse) + by_22 * (v * v - c11 * inverse)
        dx, dy = deviations(m, columns[X][i], columns[Y][i])
        theirs = dx * (dy - slope * dx) + slope * columns[XERR][i] ** 2 - columns[COV][i]  # eq. 11
        total = accumulate(total, (ours - theirs * per_sxx) ** 2)
    return slope, unit * math.sqrt(total)


@jit
def disagreement_flags(bces_slope: float, difference_err: float, out: np.ndarray) -> int:
    least = max(LEAST_DISAGREEMENT * difference_err, LEAST_EFFECT * out[layout.SLOPE_ERR, 0])
    return layout.ERRORS_FOLLOW_VALUES if abs(bces_slope - out[layout.SLOPE, 0]) > least else 0
