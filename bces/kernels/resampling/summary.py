"""Means, errors and covariances of replicates, over those in which the line exists."""

import math

import numpy as np

from .. import layout
from ..runtime.compiler import Cube, Kernel, OutMatrix, Vector, accumulate, jit

# A summary: a (STATISTICS, lines) array. The errors have the same rows as in the estimates.
STATISTICS = 11
SLOPE_MEAN, INTERCEPT_MEAN = layout.SLOPE, layout.INTERCEPT
COUNT, SCATTER_MEAN, SCATTER_ERR = range(layout.HEIGHT_COVARIANCE + 1, STATISTICS)


@jit
def _scatter(variance: float) -> float:
    return math.sqrt(0.0 if variance < 0 else variance)


@jit
def _summarise_line(
    replicates: np.ndarray, line: int, centre: float, jackknife: bool, out: np.ndarray
) -> None:
    slopes, intercepts = replicates[layout.SLOPE, line], replicates[layout.INTERCEPT, line]
    variances = replicates[layout.REPLICATE_VARIANCE, line]

    # Sums about the first replicate keep the digits of a spread that is small beside the values.
    slope0 = intercept0 = math.nan
    for j in range(slopes.size):
        if not math.isnan(slopes[j]):
            slope0, intercept0 = slopes[j], intercepts[j]
            break
    count = slope_sum = intercept_sum = scatter_sum = 0.0
    for j in range(slopes.size):
        exists = not math.isnan(slopes[j])
        slope, intercept = slopes[j] - slope0, intercepts[j] - intercept0
        scatter = _scatter(variances[j])
        count = accumulate(count, 1.0 if exists else 0.0)
        slope_sum = accumulate(slope_sum, slope if exists else 0.0)
        intercept_sum = accumulate(intercept_sum, intercept if exists else 0.0)
        scatter_sum = accumulate(scatter_sum, scatter if exists else 0.0)
    slope_mean, intercept_mean = slope0 + slope_sum / count, intercept0 + intercept_sum / count
    scatter_mean = scatter_sum / count

    bb = ba = aa = bh = hh = ss = 0.0
    for j in range(slopes.size):
        b, a = slopes[j] - slope_mean, intercepts[j] - intercept_mean
        s = _scatter(variances[j]) - scatter_mean
        if math.isnan(b):
            b = a = s = 0.0
        h = a + b * centre
        bb = accumulate(bb, b * b)
        ba = accumulate(ba, b * a)
        aa = accumulate(aa, a * a)
        bh = accumulate(bh, b * h)
        hh = accumulate(hh, h * h)
        ss = accumulate(ss, s * s)

    factor = (count - 1) / count if jackknife else 1 / (count - 1)
    if count < 2:
        factor = math.nan
    out[SLOPE_MEAN, line] = slope_mean
    out[INTERCEPT_MEAN, line] = intercept_mean
    out[layout.SLOPE_ERR, line] = math.sqrt(factor * bb)
    out[layout.INTERCEPT_ERR, line] = math.sqrt(factor * aa)
    out[layout.COVARIANCE, line] = factor * ba
    out[layout.CENTRE, line] = centre
    out[layout.HEIGHT_ERR, line] = math.sqrt(factor * hh)
    out[layout.HEIGHT_COVARIANCE, line] = factor * bh
    out[COUNT, line] = count
    out[SCATTER_MEAN, line] = scatter_mean
    out[SCATTER_ERR, line] = math.sqrt(factor * ss)


@Kernel
def summarise_replicates(
    replicates: Cube, centres: Vector, jackknife: bool, out: OutMatrix
) -> None:
    for line in range(replicates.shape[1]):
        _summarise_line(replicates, line, centres[line], jackknife, out)
