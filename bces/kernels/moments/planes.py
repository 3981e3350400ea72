"""The y|x and orthogonal planes from sums, a block at a time. Fits and replicates both come here.

There are k columns: p predictors, and then y. The sums are of terms: dx and r, the lower
triangle of their products, as in `lanes`, and that of the errors' covariance.
Here dx = x − x0, and r is the residual
about a base plane, whose sums keep the digits of a small scatter. `basis` holds the origin, and
then that plane's slopes.
"""

import math

import numpy as np

from .. import layout
from ..lanes import (
    add_multiple,
    add_product,
    copy,
    diagonalise,
    fill,
    pair,
    put_multiple,
    put_product,
    sweep,
    total,
)
from ..runtime.compiler import Kernel, Matrix, OutCube, OutMatrix, OutVector, jit
from .central import ROUNDING

# A block is (TABLES, terms, lanes). RAW has the moments of dx and r, and MOMENTS those of x and y
# less the errors'; it ends up with their eigenvalues, and AXES with their eigenvectors. SYSTEM ends
# up with −Sxx⁻¹. RESULTS has each plane's slopes, intercept and intrinsic variance.
TABLES = 9
SUMS, RAW, MOMENTS, SYSTEM, AXES, SCALES, RESULTS, CHECKS, SPARE = range(TABLES)
Y_ON_X, ORTHOGONAL = range(2)
# The rows of CHECKS: each plane's mean squared residual, and Σ Sxx⁻¹ⱼⱼ·var(xⱼ).
INFLATION = 2


@jit
def term_count(k: int) -> int:
    return k + 2 * pair(k, 0)


@jit
def _find_moments(block: np.ndarray, k: int, n: int, basis: np.ndarray) -> None:
    sums, raw, moments, system = block[SUMS], block[RAW], block[MOMENTS], block[SYSTEM]
    p, size, lanes, per_row = k - 1, pair(k, 0), block.shape[2], 1 / n
    errors = sums[k + size :]
    for i in range(k):
        for j in range(i + 1):
            put_multiple(raw[pair(i, j)], per_row, sums[k + pair(i, j)], lanes)
            add_product(raw[pair(i, j)], -per_row * per_row, sums[i], sums[j], lanes)
    for t in range(size):
        copy(moments[t], raw[t], lanes)
        copy(system[t], raw[t], lanes)
        add_multiple(system[t], -per_row, errors[t], lanes)
    for i in range(p):  # y = r + the base plane
        for j in range(p):
            add_multiple(moments[pair(p, i)], basis[k + j], raw[pair(i, j)], lanes)
            add_multiple(system[pair(p, i)], basis[k + j] * per_row, errors[pair(i, j)], lanes)
        add_multiple(moments[size - 1], basis[k + i], moments[pair(p, i)], lanes)
        add_multiple(moments[size - 1], basis[k + i], raw[pair(p, i)], lanes)
    for i in range(k):
        scale, variance = block[SCALES, i], moments[pair(i, i)]
        for lane in range(lanes):
            scale[lane] = math.sqrt(variance[lane])
    for t in range(size):
        add_multiple(moments[t], -per_row, errors[t], lanes)


@jit
def _solve_y_on_x(block: np.ndarray, k: int, basis: np.ndarray) -> None:
    """It exists if Sxx is positive definite by more than rounding."""
    system, spare, inflation = block[SYSTEM], block[SPARE], block[CHECKS, INFLATION]
    p, lanes = k - 1, block.shape[2]
    sweep(system, p, spare, lanes)
    fill(inflation, 0.0, lanes)
    for j in range(p):
        precision, inverse, variance = spare[j], system[pair(j, j)], block[RAW, pair(j, j)]
        for lane in range(lanes):
            share = abs(inverse[lane]) * variance[lane]
            is_sound = (precision[lane] > 0) & (inflation[lane] >= 0)
            inflation[lane] = (abs(inflation[lane]) + share) * (1.0 if is_sound else -1.0)
    for j in range(p):
        slope, change = block[RESULTS, j], system[pair(p, j)]
        for lane in range(lanes):
            exists = (inflation[lane] > 0) & (inflation[lane] * (ROUNDING * p) < 1)
            slope[lane] = basis[k + j] + change[lane] if exists else math.nan


@jit
def _solve_orthogonal(block: np.ndarray, k: int) -> None:
    """As a line does, it needs y|x, Syy > 0 and some Sxy that is not 0. Nor may it be vertical."""
    moments, axes, scales, spare = block[MOMENTS], block[AXES], block[SCALES], block[SPARE]
    p, lanes, normal = k - 1, block.shape[2], block[RESULTS, k + 1 :]
    exists, least, y_scale = spare[2], spare[3], scales[p]
    fill(exists, 0.0, lanes)
    for j in range(p):
        for lane in range(lanes):
            is_tilted = abs(moments[pair(p, j), lane]) > ROUNDING * scales[j, lane] * y_scale[lane]
            exists[lane] = 1.0 if is_tilted else exists[lane]
    for lane in range(lanes):
        is_spread = moments[pair(p, p), lane] > ROUNDING * y_scale[lane] * y_scale[lane]
        has_y_on_x = not math.isnan(block[RESULTS, 0, lane])
        exists[lane] = exists[lane] if is_spread & has_y_on_x else 0.0

    diagonalise(moments, k, scales, axes, spare, lanes)
    fill(least, math.inf, lanes)
    for j in range(k):
        value = moments[pair(j, j)]
        for i in range(k):
            part, kept = axes[k * j + i], normal[i]
            for lane in range(lanes):
                kept[lane] = part[lane] if value[lane] < least[lane] else kept[lane]
        for lane in range(lanes):
            least[lane] = min(least[lane], value[lane])
    for j in range(p):
        for lane in range(lanes):
            up, across = normal[p, lane] * y_scale[lane], normal[j, lane] * scales[j, lane]
            exists[lane] = exists[lane] if abs(up) > ROUNDING * abs(across) else 0.0
    for j in range(p):
        for lane in range(lanes):
            normal[j, lane] = -normal[j, lane] / normal[p, lane] if exists[lane] else math.nan


@jit
def _finish(
    block: np.ndarray, plane: int, k: int, n: int, correction: float, basis: np.ndarray
) -> None:
    """From a plane's slopes, its intercept and its intrinsic variance (Fuller 1987)."""
    sums, raw, tilts, lanes = block[SUMS], block[RAW], block[SPARE], block.shape[2]
    p, slopes, errors = k - 1, block[RESULTS, plane * (k + 1) :], block[SUMS, k + pair(k, 0) :]
    intercept, variance, squares, row = slopes[p], slopes[k], block[CHECKS, plane], tilts[k]
    fill(intercept, basis[p], lanes)
    for j in range(p):
        add_multiple(intercept, -basis[j], slopes[j], lanes)
        fill(tilts[j], basis[k + j], lanes)
        add_multiple(tilts[j], -1.0, slopes[j], lanes)
    fill(tilts[p], 1.0, lanes)
    fill(squares, 0.0, lanes)
    put_multiple(variance, -1 / n, errors[pair(p, p)], lanes)
    for i in range(k):  # a residual is tilts·(dx, r)
        add_product(intercept, 1 / n, tilts[i], sums[i], lanes)
        fill(row, 0.0, lanes)
        for j in range(k):
            add_product(row, 1.0, tilts[j], raw[pair(i, j)], lanes)
        add_product(squares, 1.0, tilts[i], row, lanes)
    for i in range(p):
        put_multiple(row, -2.0, errors[pair(p, i)], lanes)
        for j in range(p):
            add_product(row, 1.0, slopes[j], errors[pair(i, j)], lanes)
        add_product(variance, -1 / n, slopes[i], row, lanes)
    add_multiple(variance, correction, squares, lanes)


@jit
def solve_block(block: np.ndarray, k: int, n: int, correction: float, basis: np.ndarray) -> None:
    """From the SUMS of n rows to RESULTS. `correction` multiplies the mean squared residual."""
    _find_moments(block, k, n, basis)
    _solve_y_on_x(block, k, basis)
    _solve_orthogonal(block, k)
    for plane in (Y_ON_X, ORTHOGONAL):
        _finish(block, plane, k, n, correction, basis)


@jit
def for_freedom(n: int, k: int) -> float:
    """The correction for the degrees of freedom that the plane takes."""
    return n / (n - k) if n > k else math.nan


@jit
def _sum_terms(
    data: np.ndarray, k: int, basis: np.ndarray, terms: np.ndarray, single: np.ndarray
) -> None:
    n, size = data.shape[1], pair(k, 0)
    for j in range(k):
        for i in range(n):
            terms[j, i] = data[layout.value_row(j), i] - basis[j]
    for j in range(k - 1):
        add_multiple(terms[k - 1], -basis[k + j], terms[j], n)
    for i in range(k):
        for j in range(i + 1):
            put_product(terms[k + pair(i, j)], terms[i], terms[j], n)
        errors = data[layout.error_row(i)]
        put_product(terms[k + size + pair(i, i)], errors, errors, n)
        for j in range(i):
            copy(terms[k + size + pair(i, j)], data[layout.covariance_row(k, i, j)], n)
    for t in range(term_count(k)):
        single[SUMS, t, 0] = total(terms[t], n)


@jit
def fit_planes(
    data: np.ndarray, k: int, terms: np.ndarray, basis: np.ndarray, single: np.ndarray
) -> None:
    """Fill the terms and their basis, and solve a block of a single lane."""
    n = data.shape[1]
    for j in range(k):
        # About a row, so that a constant column is exactly so.
        values = data[layout.value_row(j)]
        for i in range(n):
            terms[j, i] = values[i] - values[0]
        basis[j], basis[k + j] = values[0] + total(terms[j], n) / n, 0.0
    _sum_terms(data, k, basis, terms, single)
    for t in range(k + pair(k, 0), term_count(k)):
        single[SUMS, t, 0] = 0.0
    _find_moments(single, k, n, basis)
    _solve_y_on_x(single, k, basis)
    for j in range(k - 1):  # the base is the least-squares plane
        basis[k + j] = 0.0 if math.isnan(single[RESULTS, j, 0]) else single[RESULTS, j, 0]
    _sum_terms(data, k, basis, terms, single)
    solve_block(single, k, n, for_freedom(n, k), basis)


@Kernel
def estimate_planes(
    data: Matrix, k: int, terms: OutMatrix, basis: OutVector, single: OutCube
) -> None:
    fit_planes(data, k, terms, basis, single)


@jit
def store_planes(block: np.ndarray, count: int, out: np.ndarray, first: int) -> None:
    """Keep the first lanes as replicates `first` and on, in a (k + 1, planes, replicates) array."""
    for plane in range(out.shape[1]):
        for q in range(out.shape[0]):
            put_multiple(
                out[q, plane, first:], 1.0, block[RESULTS, plane * out.shape[0] + q], count
            )
