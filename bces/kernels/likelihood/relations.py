"""The lines or planes of a regression, and their derivatives.

Every relation passes through the means, so it is known by its *tilt* t: its slopes less those of
y|x, in the frame. The intrinsic variance about it is σ² + t·T·t.
"""

import math

import numpy as np

from .. import layout
from ..cholesky import factorise, solve
from ..lanes import fill, pair
from ..moments.central import ROUNDING, Moments
from ..moments.lines import Slopes, gradient_of, slopes_of
from ..runtime.compiler import jit, jit_inline
from .frame import base_slope, solve_root
from .surface import (
    Surface,
    centre_of,
    size_of,
    slope_slot,
    variance_slot,
    width_of,
)

_MOST_ITERATIONS = 200  # toward the orthogonal plane, which takes about five unless it is vertical
# The scratch matrices, and the rows of the first.
_VECTORS, _METRIC, _SYSTEM = range(3)
_TILT, _SLOPES, _STEEPNESS, _SPARE = range(4)


@jit_inline
def _spread_along(k: int, regression: np.ndarray, vector: np.ndarray, j: int) -> float:
    """Element j of T·vector."""
    total = 0.0
    for i in range(k - 1):
        total += regression[k + pair(i, j)] * vector[i]
    return total


@jit
def _variance_along(k: int, regression: np.ndarray, vector: np.ndarray) -> float:
    total = 0.0
    for j in range(k - 1):
        total += vector[j] * _spread_along(k, regression, vector, j)
    return total


@jit
def _find_slopes(
    surface: Surface, regression: np.ndarray, tilt: np.ndarray, slopes: np.ndarray
) -> None:
    """Those of a relation, in the units of the data."""
    k = width_of(surface)
    for j in range(k - 1):
        slopes[j] = surface.frame[k - 1, k - 1] * (regression[slope_slot(k, j)] + tilt[j])
    solve_root(surface, slopes)
    for j in range(k - 1):
        slopes[j] += surface.frame[k - 1, j]


@jit
def _line_slopes(surface: Surface, regression: np.ndarray) -> Slopes:
    """Σ stands in for the moments of BCES."""
    x_unit, y_unit, variance = surface.frame[0, 0], surface.frame[1, 1], regression[4]
    slope, xx = surface.frame[1, 0] + y_unit / x_unit * regression[3], x_unit**2 * regression[2]
    if variance == 0:
        return slope, slope, slope, slope, slope, slope
    yy = slope * (slope * xx) + y_unit**2 * variance
    slopes = slopes_of(Moments(0.0, 0.0, 0.0, 0.0, 0.0, xx, slope * xx, yy, 0.0, 0.0, 0.0), False)
    return slope, slopes[1], slopes[2], slopes[3], slopes[4], slopes[5]


@jit
def _tilt_line(surface: Surface, regression: np.ndarray, line: int, gradient: np.ndarray) -> float:
    """Gives its tilt, and fills in its slope's gradient. The x|y slope is β + σ²/(β·T)."""
    slopes, unit = _line_slopes(surface, regression), surface.frame[1, 1] / surface.frame[0, 0]
    by_first, by_second = gradient_of(slopes, line, False)
    spread, slope, ratio = regression[2], slopes[0] / unit, regression[4] / regression[2]
    gradient[2, 0] = -by_second * ratio / slope / spread
    gradient[3, 0] = by_first + by_second * (1 - ratio / slope / slope)
    gradient[4, 0] = by_second / slope / spread
    return (slopes[line] - slopes[0]) / unit


@jit
def _find_metric(surface: Surface) -> None:
    """G, for which the squares of the data's slopes sum to b·G·b, b being those of the frame."""
    p, metric, columns = width_of(surface) - 1, surface.scratch[_METRIC], surface.scratch[_SYSTEM]
    for i in range(p):
        fill(columns[i], 0.0, p)
        columns[i, i] = surface.frame[p, p]
        solve_root(surface, columns[i])
        for j in range(i + 1):
            metric[i, j] = 0.0
            for m in range(p):
                metric[i, j] += columns[i, m] * columns[j, m]
            metric[j, i] = metric[i, j]


@jit
def _steepness(surface: Surface, regression: np.ndarray, tilt: np.ndarray) -> float:
    """1 + b·G·b for a relation. G·b is left in its scratch vector."""
    k, steepness = width_of(surface), surface.scratch[_VECTORS, _STEEPNESS]
    slopes, squares = surface.scratch[_VECTORS, _SPARE], 1.0
    for j in range(k - 1):
        slopes[j] = base_slope(surface, j) + regression[slope_slot(k, j)] + tilt[j]
    for i in range(k - 1):
        steepness[i] = 0.0
        for j in range(k - 1):
            steepness[i] += surface.scratch[_METRIC, i, j] * slopes[j]
        squares += steepness[i] * slopes[i]
    return squares


@jit
def tilt_plane(
    surface: Surface, regression: np.ndarray, tilt: np.ndarray, gradient: np.ndarray
) -> bool:
    """The orthogonal plane has the least variance across it, λ = (σ² + t·T·t)/(1 + b·G·b).

    There T·t = λ·G·b. Rayleigh's iteration comes down to that λ from above, once bisection has
    brought it below the pole of T − λG. False if the plane is vertical.
    """
    k, p, system = width_of(surface), width_of(surface) - 1, surface.scratch[_SYSTEM]
    metric, steepness = surface.scratch[_METRIC], surface.scratch[_VECTORS, _STEEPNESS]
    _find_metric(surface)
    below, above, across, squares, is_found = 0.0, math.inf, 0.0, 1.0, False
    for _ in range(_MOST_ITERATIONS):
        for i in range(p):
            for j in range(p):
                system[i, j] = regression[k + pair(i, j)] - across * metric[i, j]
        if not factorise(system, p):
            above, across = across, (below + across) / 2
            continue
        fill(tilt, 0.0, p)
        _steepness(surface, regression, tilt)
        for j in range(p):
            tilt[j] = across * steepness[j]
        solve(system, tilt, p)
        squares = _steepness(surface, regression, tilt)
        found = (regression[variance_slot(k)] + _variance_along(k, regression, tilt)) / squares
        is_found = abs(found - across) <= ROUNDING * found
        if is_found:
            break
        below = across if found > across else below
        across = found if found < above else (below + above) / 2

    # (T − λG)·δb = T·δb₀ − δT·t + δλ·G·b, where b₀ is y|x.
    for slot in range(k, variance_slot(k) + 1):
        change, by_across = gradient[slot], 1.0 if slot == variance_slot(k) else 0.0
        for i in range(p):
            if slot == slope_slot(k, i):
                by_across = -2 * across * steepness[i]
                for j in range(p):
                    change[j] = regression[k + pair(i, j)]
            for j in range(p):
                if slot == k + pair(i, j):
                    by_across += tilt[i] * tilt[j]
                    change[i] -= tilt[j]
        for j in range(p):
            change[j] += by_across / squares * steepness[j]
        solve(system, change, p)
    return is_found


@jit
def find_relation(
    surface: Surface, regression: np.ndarray, relation: int, tilt: np.ndarray, gradient: np.ndarray
) -> None:
    """Fill in its tilt, which is NaN if it does not exist.

    Row a of `gradient` gets the derivatives by parameter a of its slopes and its height at the
    centre, in the units of the data, and of the intrinsic variance, in those of the frame.
    """
    k, p = width_of(surface), width_of(surface) - 1
    for slot in range(size_of(surface)):
        fill(gradient[slot], 0.0, k + 1)
    fill(tilt, 0.0, p)
    if relation == layout.Y_ON_X or surface.frame[p, p] == 0:
        for j in range(p):
            gradient[slope_slot(k, j), j] = 1.0
    elif p == 1:
        tilt[0] = _tilt_line(surface, regression, relation, gradient)
    elif not tilt_plane(surface, regression, tilt, gradient):
        fill(tilt, math.nan, p)

    gradient[p, p] = gradient[variance_slot(k), k] = 1.0
    for j in range(p):
        mean, centre = regression[j], centre_of(surface, regression, j)
        lever = 2 * _spread_along(k, regression, tilt, j)
        gradient[j, p] -= tilt[j]
        gradient[slope_slot(k, j), p] += mean
        gradient[slope_slot(k, j), k] -= lever
        for slot in range(size_of(surface)):
            gradient[slot, p] += (centre - mean) * gradient[slot, j]
            gradient[slot, k] += lever * gradient[slot, j]
        for i in range(p):
            gradient[k + pair(i, j), k] += tilt[i] * tilt[j]
    for slot in range(size_of(surface)):
        solve_root(surface, gradient[slot])
        for j in range(k):
            gradient[slot, j] *= surface.frame[p, p]


@jit
def _why_level(surface: Surface, regression: np.ndarray) -> int:
    """The finding, if y does not go with the predictors at all, which leaves y|x alone."""
    k, p, tilt = width_of(surface), width_of(surface) - 1, surface.scratch[_VECTORS, _TILT]
    fill(tilt, 0.0, p)
    slopes, rises = surface.scratch[_VECTORS, _SLOPES], surface.scratch[_VECTORS, _SPARE]
    _find_slopes(surface, regression, tilt, slopes)
    for j in range(p):
        rises[j] = 0.0
        for i in range(j, p):
            rises[j] += surface.frame[i, j] * slopes[i]
    explained = _variance_along(k, regression, rises)
    yy = explained + surface.frame[p, p] ** 2 * regression[variance_slot(k)]
    y, yerr = surface.data[layout.value_row(p)], surface.data[layout.error_row(p)]
    is_constant = True
    for i in range(y.size):
        if yy > ROUNDING * yerr[i] ** 2:
            return layout.NO_COVARIANCE if explained <= ROUNDING**2 * yy else 0
        is_constant &= y[i] == y[0]
    return layout.NO_SPREAD_IN_Y if is_constant else layout.ERRORS_EXCEED_Y_SPREAD


@jit
def store_relation(
    surface: Surface, regression: np.ndarray, tilt: np.ndarray, is_level: bool, out: np.ndarray
) -> None:
    """Its coefficients, centre and intrinsic variance, in one column of the estimates."""
    k, p, unit = width_of(surface), width_of(surface) - 1, surface.frame[width_of(surface) - 1]
    slopes = surface.scratch[_VECTORS, _SLOPES]
    _find_slopes(surface, regression, tilt, slopes)
    at_origin, height = surface.origin[p], unit[p] * regression[p]
    for j in range(p):
        shift = 0.0  # of the centre from the origin
        for i in range(j + 1):
            shift += surface.frame[j, i] * centre_of(surface, regression, i)
        out[j] = 0.0 if is_level else slopes[j]
        out[layout.centre_row(k) + j] = surface.origin[j] + shift
        at_origin -= out[j] * surface.origin[j]
        height -= unit[p] * tilt[j] * regression[j]
    out[p] = at_origin + height
    variance = regression[variance_slot(k)] + _variance_along(k, regression, tilt)
    out[layout.scatter_variance_row(k)] = unit[p] ** 2 * variance


@jit
def store_relations(surface: Surface, regression: np.ndarray, out: np.ndarray) -> int:
    """Fill in each relation that exists, and give the findings."""
    findings = _why_level(surface, regression) if out.shape[1] > 1 else 0
    for relation in range(1 if findings else out.shape[1]):
        tilt = surface.scratch[_VECTORS, _TILT]
        find_relation(surface, regression, relation, tilt, surface.scratch[_SYSTEM + 1])
        if not math.isnan(tilt[0]):
            store_relation(surface, regression, tilt, findings != 0, out[:, relation])
    return findings
