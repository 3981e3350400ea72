"""The rows of a plane's likelihood fit, moved to a frame in which no digits are lost.

Each column is replaced by its residual about those before it, by weighted least squares, and
scaled. So z = origin + F·(the row), with F lower triangular, and the likelihood keeps its form.
"""

import math

import numpy as np

from . import layout
from .lanes import add_multiple, dot, fill, pair, put_multiple, total
from .mle_frame import typical_error
from .moments.central import EXACT_FIT, ROUNDING
from .plane_mle_surface import FRAME, ORIGIN, Surface
from .runtime.compiler import accumulate, jit

# A row whose error is this many spreads says nothing. A larger one, which would drown the row's
# other errors once the columns are mixed, is shrunk to this, and its value with it.
_LARGEST_ERROR = 1e4
_WILD_VARIANCE = 100  # times the geometric mean


@jit
def weighted_dot(weights: np.ndarray, first: np.ndarray, second: np.ndarray) -> float:
    whole = 0.0
    for i in range(weights.size):
        whole = accumulate(whole, weights[i] * first[i] * second[i])
    return whole


@jit
def _weigh(data: np.ndarray, k: int, rows: np.ndarray, typical: np.ndarray) -> None:
    """Weights that sum to 1, and each column's typical error variance, or 0 if it has none."""
    n, weights, spare = data.shape[1], rows[data.shape[0]], rows[data.shape[0] + 1]
    fill(weights, 1.0, n)
    for j in range(k):
        variances = data[k + pair(j, j)]
        most = _WILD_VARIANCE * typical_error(variances, spare)
        for i in range(n):
            rows[0, i] = variances[i] if variances[i] < most else 0.0
        typical[j] = typical_error(rows[0], spare) if total(variances, n) > 0 else 0.0
        if typical[j] > 0:
            add_multiple(weights, 1 / typical[j], variances, n)
    for i in range(n):
        weights[i] = 1 / weights[i]
    put_multiple(weights, 1 / total(weights, n), weights, n)


@jit
def _scale_column(rows: np.ndarray, k: int, j: int, i: int, factor: float) -> None:
    rows[j, i] *= factor
    rows[k + pair(j, j), i] *= factor
    for m in range(k):
        rows[k + pair(j, m), i] *= factor


@jit
def _centre(data: np.ndarray, surface: Surface) -> None:
    rows, k, _, tables, vectors = surface
    n, weights, typical = data.shape[1], rows[data.shape[0]], tables[FRAME, 0]
    _weigh(data, k, rows, typical)
    # Sums about a row are exact for a constant column. It must not be a row that is far off.
    near = 0
    while near < n - 1 and weights[near] * (2 * n) < 1:
        near += 1
    for t in range(k, data.shape[0]):
        put_multiple(rows[t], 1.0, data[t], n)
    for j in range(k):
        for i in range(n):
            rows[j, i] = data[j, i] - data[j, near]
        vectors[ORIGIN, j] = data[j, near] + dot(weights, rows[j], n)
        for i in range(n):
            rows[j, i] = data[j, i] - vectors[ORIGIN, j]
        most = _LARGEST_ERROR**2 * max(weighted_dot(weights, rows[j], rows[j]), typical[j])
        for i in range(n):
            if rows[k + pair(j, j), i] > most:
                _scale_column(rows, k, j, i, math.sqrt(most / rows[k + pair(j, j), i]))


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
def standardise(data: np.ndarray, surface: Surface) -> int:
    """Fill the rows and the frame, and give the findings. F ends in 0 for rows on a plane."""
    rows, k, _, tables, _ = surface
    n, weights, frame = data.shape[1], rows[data.shape[0]], tables[FRAME]
    _centre(data, surface)
    for j in range(k):
        whole = weighted_dot(weights, rows[j], rows[j])
        fill(frame[j], 0.0, k)
        for earlier in range(j):
            frame[j, earlier] = weighted_dot(weights, rows[earlier], rows[j])
            _take_out(rows, k, j, earlier, frame[j, earlier])
        left = weighted_dot(weights, rows[j], rows[j])
        if j < k - 1 and not left > ROUNDING * (k - 1) * whole:
            return layout.NO_SPREAD_IN_X
        errors = dot(weights, rows[k + pair(j, j)], n)
        if left + errors <= EXACT_FIT * whole:
            return 0
        frame[j, j] = math.sqrt(left if j < k - 1 else max(left, ROUNDING * errors))
        put_multiple(rows[j], 1 / frame[j, j], rows[j], n)
        for m in range(-1, k):  # the variance twice
            covariances = rows[k + pair(j, j if m < 0 else m)]
            put_multiple(covariances, 1 / frame[j, j], covariances, n)
    return 0
