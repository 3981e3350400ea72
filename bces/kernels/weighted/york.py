"""The line of least χ² with errors on both axes and no scatter, and its errors (York et al. 2004).

It is York's line, and WBE where cov is 0. χ² can have several minima. The weights change only over
factors of a few in |slope|, or over √(1 − ρ²) of that for errors that correlate by ρ, so a grid in
log |slope| brackets every minimum; each is refined, and the lowest is kept.
"""

import math
from typing import NamedTuple

import numpy as np

from .. import layout
from ..layout import COV, XERR, YERR, Columns, X, Y
from ..moments.central import ROUNDING, columns_of, deviations, moments
from ..resampling.rows import clear, copy_rows, store_replicate
from ..runtime.compiler import (
    Integers,
    Kernel,
    Matrix,
    OutCube,
    OutMatrix,
    Rows,
    Vector,
    accumulate,
    jit,
)
from .wls import store_weighted_line

# The grid, in ln |slope|.
_GRID_STEP = 0.2  # a weight changes by at most half in a step, so two minima seldom share one
_FINEST_GRID_STEP = 0.01  # it bounds the work, and is reached only by correlations past 0.9987
_MOST_GRID_STEPS = 1500  # for each sign: usual steps then span errors 130 powers of ten apart
_GRID_MARGIN = 1.0  # past the last ratio of errors: by there the lesser adds 14% to a variance
_TAIL_STEPS = 8  # further out the weights settle, and the steps double, to a factor of 1e11
_MOST_REFINEMENTS = 200  # a bracket closes in about ten; this only ends one that rounding stalls
_LEAST_ROWS = 3  # that clipping may leave: any line passes through two


class Fixed(NamedTuple):
    """The slope, or a point on the line; NaN for what is free."""

    slope: float
    x: float
    y: float


NOTHING_FIXED = np.full(len(Fixed._fields), np.nan)


class Origin(NamedTuple):
    """A point near the means, or else the one that the line passes through."""

    x: float
    y: float
    xx: float  # the mean squares about it
    yy: float
    is_on_line: bool


@jit
def _origin(columns: Columns, fixed: Fixed) -> Origin:
    m = moments(columns)
    if math.isnan(fixed.x):
        return Origin(m.x0, m.y0, m.xx, m.yy, False)
    dx, dy = deviations(m, fixed.x, fixed.y)
    return Origin(fixed.x, fixed.y, m.xx + dx * dx, m.yy + dy * dy, True)


@jit
def _covariance(columns: Columns, i: int) -> float:
    """The checks let a rounded covariance exceed xerr·yerr a little. A weight must not."""
    most = columns[XERR][i] * columns[YERR][i]
    return max(-most, min(columns[COV][i], most))


@jit
def _weight(columns: Columns, i: int, slope: float) -> float:
    across = slope * columns[XERR][i]
    squares = columns[YERR][i] * columns[YERR][i] + across * across
    return 1 / max(squares - 2 * slope * _covariance(columns, i), ROUNDING * squares)


@jit
def _centre(columns: Columns, origin: Origin, slope: float) -> tuple[float, float, float]:
    """The sum of the weights, and a point on the best line of this slope, less the origin."""
    total = sx = sy = 0.0
    for i in range(columns[X].size):
        weight = _weight(columns, i, slope)
        total = accumulate(total, weight)
        sx = accumulate(sx, weight * (columns[X][i] - origin.x))
        sy = accumulate(sy, weight * (columns[Y][i] - origin.y))
    if origin.is_on_line:
        return total, 0.0, 0.0
    return total, sx / total, sy / total


@jit
def _row(
    columns: Columns, i: int, origin: Origin, slope: float, x_shift: float, y_shift: float
) -> tuple[float, float, float]:
    """A row's weight, its residual, and its adjusted x less that of the `_centre`."""
    x, xerr, y, yerr, _ = columns
    dx, dy = (x[i] - origin.x) - x_shift, (y[i] - origin.y) - y_shift
    weight = _weight(columns, i, slope)
    adjusted = weight * yerr[i] * yerr[i] * dx + weight * (slope * xerr[i]) * xerr[i] * dy
    return weight, dy - slope * dx, adjusted - weight * _covariance(columns, i) * (dy + slope * dx)


@jit
def _profile(columns: Columns, origin: Origin, slope: float) -> tuple[float, float]:
    """χ² at the best intercept for this slope, and half its derivative by the slope."""
    _, x_shift, y_shift = _centre(columns, origin, slope)
    chi_squared = descent = 0.0
    for i in range(columns[X].size):
        weight, residual, adjusted = _row(columns, i, origin, slope, x_shift, y_shift)
        chi_squared = accumulate(chi_squared, weight * residual * residual)
        descent = accumulate(descent, weight * residual * adjusted)
    return chi_squared, -descent


@jit
def _positive_range(errors: np.ndarray) -> tuple[float, float]:
    low, high = math.inf, 0.0
    for i in range(errors.size):
        if errors[i] > 0:
            low, high = min(low, errors[i]), max(high, errors[i])
    return low, high


@jit
def _log_slope_range(columns: Columns, origin: Origin) -> tuple[float, float]:
    """The span of ln |slope| over which the weights change, and that the data suggest."""
    log_yy = math.log(origin.yy) if origin.yy > 0 else 0.0
    low = high = (log_yy - math.log(origin.xx)) / 2
    x_low, x_high = _positive_range(columns[XERR])
    y_low, y_high = _positive_range(columns[YERR])
    if x_high > 0 and y_high > 0:
        low = min(low, math.log(y_low) - math.log(x_high))
        high = max(high, math.log(y_high) - math.log(x_low))
    return low - _GRID_MARGIN, high + _GRID_MARGIN


@jit
def _grid_step(columns: Columns) -> float:
    most = 0.0
    for i in range(columns[X].size):
        if _covariance(columns, i) != 0:
            most = max(most, abs(_covariance(columns, i)) / (columns[XERR][i] * columns[YERR][i]))
    return max(_GRID_STEP * math.sqrt(1 - most * most), _FINEST_GRID_STEP)


@jit
def _grid_slope(point: int, steps: int, low: float, high: float) -> float:
    """The grid runs from the steepest falling line, through 0, to the steepest rising one."""
    each_sign = steps + 1 + 2 * _TAIL_STEPS
    rising = point >= each_sign
    k = (point - each_sign if rising else each_sign - 1 - point) - _TAIL_STEPS
    if k < 0:
        size = math.exp(low - _GRID_STEP * (1 << (-k - 1)))
    elif k > steps:
        size = math.exp(high + _GRID_STEP * (1 << (k - steps - 1)))
    else:
        size = math.exp(low + (high - low) * k / steps)
    return size if rising else -size


@jit
def _refine(
    columns: Columns, origin: Origin, left: float, at_left: float, right: float, at_right: float
) -> float:
    """The zero of the derivative in a bracket, by the Illinois form of false position."""
    last_side = 0
    for _ in range(_MOST_REFINEMENTS):
        slope = left + (right - left) * (at_left / (at_left - at_right))
        if not left < slope < right:
            return left if slope <= left else right
        derivative = _profile(columns, origin, slope)[1]
        if derivative < 0:
            left, at_left = slope, derivative
            if last_side < 0:  # the right end has stayed twice, and is drawn in by this
                at_right /= 2
            last_side = -1
        elif derivative > 0:
            right, at_right = slope, derivative
            if last_side > 0:
                at_left /= 2
            last_side = 1
        else:
            break
    return slope


@jit
def _best_slope(columns: Columns, origin: Origin) -> float:
    low, high = _log_slope_range(columns, origin)
    steps = min(int((high - low) / _grid_step(columns)) + 1, _MOST_GRID_STEPS)
    left = _grid_slope(0, steps, low, high)
    least, at_left = _profile(columns, origin, left)  # a minimum must beat the vertical line
    best = math.nan
    for point in range(1, 2 * (steps + 1 + 2 * _TAIL_STEPS)):
        right = _grid_slope(point, steps, low, high)
        at_right = _profile(columns, origin, right)[1]
        if at_left < 0 <= at_right:
            slope = _refine(columns, origin, left, at_left, right, at_right)
            chi_squared = _profile(columns, origin, slope)[0]
            if chi_squared < least:
                best, least = slope, chi_squared
        left, at_left = right, at_right
    return best


@jit
def _store_line(
    columns: Columns, origin: Origin, slope: float, is_slope_fixed: bool, out: np.ndarray
) -> None:
    total, x_shift, y_shift = _centre(columns, origin, slope)
    chi_squared = first = second = 0.0
    for i in range(columns[X].size):
        weight, residual, adjusted = _row(columns, i, origin, slope, x_shift, y_shift)
        chi_squared += weight * residual * residual
        first += weight * adjusted
    adjusted_mean = 0.0 if origin.is_on_line else first / total
    for i in range(columns[X].size):
        weight, _, adjusted = _row(columns, i, origin, slope, x_shift, y_shift)
        second += weight * (adjusted - adjusted_mean) * (adjusted - adjusted_mean)
    intercept = (origin.y - slope * origin.x) + (y_shift - slope * x_shift)
    centre = origin.x + (x_shift + adjusted_mean)
    slope_variance = 0.0 if is_slope_fixed else 1 / second
    height_variance = 0.0 if origin.is_on_line else 1 / total
    store_weighted_line(out, slope, intercept, centre, slope_variance, height_variance, 0.0)
    out[layout.SCATTER_VARIANCE, 0] = 0.0
    out[layout.CHI_SQUARED, 0] = chi_squared


@jit
def _fit(columns: Columns, fixed: Fixed, out: np.ndarray) -> int:
    clear(out)
    slope, is_slope_fixed = fixed.slope, not math.isnan(fixed.slope)
    for i in range(columns[X].size):
        if columns[YERR][i] == 0 and (columns[XERR][i] == 0 or slope == 0):
            return layout.ROW_WITHOUT_VARIANCE
    origin = _origin(columns, fixed)
    if not is_slope_fixed:
        if origin.xx <= 0:
            return layout.NO_SPREAD_IN_X
        slope = _best_slope(columns, origin)
        if math.isnan(slope):
            return layout.NO_MINIMUM
    _store_line(columns, origin, slope, is_slope_fixed, out)
    return 0


@jit
def fit_york(columns: Columns, out: np.ndarray) -> int:
    """Fill the estimates of the free line, and return the findings."""
    return _fit(columns, Fixed(math.nan, math.nan, math.nan), out)


@jit
def _fit_and_clip(
    work: np.ndarray, fixed: Fixed, clip: float, kept: np.ndarray, out: np.ndarray
) -> int:
    """Fit, drop the worst row if it is over `clip` errors from the line, and repeat until none is.

    One outlier pulls the line away from good rows, so they go one at a time. The rows that remain
    move to the front of `work`. `kept` lists them, and then holds -1.
    """
    n = work.shape[1]
    for i in range(n):
        kept[i] = i
    while True:
        x, xerr, y, yerr, cov = columns_of(work)
        columns = x[:n], xerr[:n], y[:n], yerr[:n], cov[:n]
        findings = _fit(columns, fixed, out)
        if findings or clip == math.inf:
            return findings
        origin, slope = _origin(columns, fixed), out[layout.SLOPE, 0]
        _, x_shift, y_shift = _centre(columns, origin, slope)
        worst, furthest = -1, clip
        for i in range(n):
            weight, residual, _ = _row(columns, i, origin, slope, x_shift, y_shift)
            distance = abs(residual) * math.sqrt(weight)
            if distance > furthest:
                worst, furthest = i, distance
        if worst < 0:
            return 0
        if n <= _LEAST_ROWS:
            clear(out)
            return layout.TOO_FEW_AFTER_CLIPPING
        n -= 1
        for i in range(worst, n):
            kept[i] = kept[i + 1]
            for column in range(work.shape[0]):
                work[column, i] = work[column, i + 1]
        kept[n] = -1


@Kernel
def estimate_york(
    work: OutMatrix, fixed: Vector, clip: float, kept: Integers, out: OutMatrix
) -> int:
    """`fixed` has the parts of a Fixed."""
    return _fit_and_clip(work, Fixed(fixed[0], fixed[1], fixed[2]), clip, kept, out)


@Kernel
def refit_york(
    data: Matrix,
    fixed: Vector,
    clip: float,
    rows: Rows,
    first: int,
    kept: Integers,
    work: OutMatrix,
    estimates: OutMatrix,
    out: OutCube,
) -> None:
    for j in range(rows.shape[0]):
        copy_rows(data, rows[j], work)
        _fit_and_clip(work, Fixed(fixed[0], fixed[1], fixed[2]), clip, kept, estimates)
        store_replicate(estimates, out, first + j)
