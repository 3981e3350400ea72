"""Rows that do not belong, judged from a relation that they cannot move.

The core of the sample is found by peeling off the rows that are furthest from its own centre. A
relation through that core then takes back every row that is near it, and is fitted again.
"""

import math

import numpy as np

from .. import layout
from ..lanes import add_multiple, add_product, copy, fill, put_multiple, total
from ..runtime.compiler import (
    Matrix,
    OutMatrix,
    OutVector,
    Vector,
    accumulate,
    checking_kernel,
    jit,
    jit_inline,
)
from .residuals import (
    DEVIATION,
    ERROR_PART,
    LIMIT,
    PRECISION,
    VARIANCE,
    WEIGHT,
    basis_of,
    describe_about,
    orthonormalise,
    residual_rows,
    start_basis,
)
from .spread import chi_squared_point

MOST_ROWS = 1024  # of a larger sample, so many evenly spaced rows set the relation
_LEAST_ROWS = 5  # for each coefficient: with fewer, a core says nothing of the scatter
PEELS = 2
_REFITS = 4
_SUSPECT = 0.75  # of an outlier's distance: if no row is so far from the first refit, there is none
CORE = 0.84  # the normal quantile of 80%, which is the share of a normal sample in its core
CORE_VARIANCE = 0.6  # of that sample's variance
_NEAR = 2.5  # in σ: at 3, a few wrong rows among 30 can draw a flat core further toward them
NEAR_VARIANCE = 0.911  # of a normal distribution that is cut off there
_ROUNDING = 1e-12  # of the size of y: no residual is known better than this


@jit_inline
def least_distance(n: float) -> float:
    """Of an outlier, in σ. A normal sample of any size has one less than once in 100.

    In a small sample σ is poorly known, and in a large one chance reaches further.
    """
    return max(4.5 + 30 / n, math.sqrt(2 * math.log(40 * n)))


@jit
def _add_up(k: int, triangle: np.ndarray, coefficients: np.ndarray) -> None:
    """Add the fit of a basis's row k to the k rows before it, which are a constant and the x."""
    fitted = triangle[k]
    for j in range(k - 1, -1, -1):
        for i in range(j + 1, k):
            fitted[j] -= triangle[i, j] * fitted[i]
        fitted[j] /= triangle[j, j]
        coefficients[j - 1 if j else k - 1] += fitted[j]


@jit
def fit_core(
    data: np.ndarray, k: int, rows: np.ndarray, triangle: np.ndarray, coefficients: np.ndarray
) -> float:
    """By least squares. Gives the variance about it."""
    n, basis, is_core, distances = rows.shape[1], basis_of(rows, k), rows[WEIGHT], rows[VARIANCE]
    furthest = chi_squared_point(float(k), CORE)
    for i in range(n):
        is_core[i] = 0.0 if rows[LIMIT, i] else 1.0
    for peel in range(PEELS + 1):
        fill(basis[0], 1.0, n)
        for j in range(k):
            copy(basis[j + 1], data[layout.value_row(j)], n)
        orthonormalise(basis, k + 1, is_core, triangle)
        count = triangle[0, 0] ** 2
        if peel == PEELS:
            break
        fill(distances, 0.0, n)
        for j in range(k):
            add_product(
                distances, count * (CORE_VARIANCE if peel else 1.0), basis[j + 1], basis[j + 1], n
            )
        for i in range(n):
            is_core[i] = 1.0 if distances[i] < furthest and rows[LIMIT, i] == 0 else 0.0
    fill(coefficients, 0.0, k)
    _add_up(k, triangle, coefficients)
    return triangle[k, k] ** 2 / max(count - k, 1.0) / CORE_VARIANCE


@jit
def find_distances(
    k: int, rows: np.ndarray, triangle: np.ndarray, count: int, distances: np.ndarray
) -> None:
    """The square of each residual in σ, with the relation's own error at the row."""
    start_basis(rows, k, count)
    basis = basis_of(rows, k)
    copy(distances, rows[VARIANCE], count)
    for j in range(k):
        for earlier in range(j):
            add_multiple(basis[j], -triangle[j, earlier], basis[earlier], count)
        put_multiple(basis[j], 1 / triangle[j, j], basis[j], count)
        add_product(distances, 1.0, basis[j], basis[j], count)
    for i in range(count):
        distances[i] = rows[DEVIATION, i] ** 2 / distances[i]


@jit
def refit(k: int, rows: np.ndarray, triangle: np.ndarray, coefficients: np.ndarray) -> float:
    """One step toward York's fit of the rows that have a weight. Gives their intrinsic variance."""
    n, precisions, basis = rows.shape[1], rows[PRECISION], basis_of(rows, k)
    start_basis(rows, k, n)
    for i in range(n):
        precisions[i] = rows[WEIGHT, i] / rows[VARIANCE, i]
    copy(basis[k], rows[DEVIATION], n)
    orthonormalise(basis, k + 1, precisions, triangle)
    count, typical = total(rows[WEIGHT], n), 1 / triangle[0, 0] ** 2
    growth = triangle[k, k] ** 2 * count / max(count - k, 1.0) / NEAR_VARIANCE
    excess = squares = 0.0
    for i in range(n):
        square = (typical * precisions[i]) ** 2
        excess = accumulate(excess, square * (growth * basis[k, i] ** 2 - rows[ERROR_PART, i]))
        squares = accumulate(squares, square)
    _add_up(k, triangle, coefficients)
    return excess / squares


@jit
def find_outliers(
    data: np.ndarray,
    k: int,
    limits: np.ndarray,
    space: np.ndarray,
    small: np.ndarray,
    out: np.ndarray,
) -> int:
    """Gives the finding. Unless it is empty, `out` gets each detection's distance in σ.

    `space` has the rows of the data and of a table of residuals, for up to MOST_ROWS. `small` is
    (k + 2, k + 2). `limits` is empty if there are none.
    """
    n, m, own_rows = data.shape[1], space.shape[1], residual_rows(k)
    rows, copied, triangle, coefficients = space[:own_rows], space[own_rows:], small, small[k + 1]
    some = copied if n > m else data
    _mark_limits(limits, 0, n / m, m, rows)
    if n > m:
        _take(data, k, 0, n / m, m, copied)
    if m - total(rows[LIMIT], m) < _LEAST_ROWS * k:
        return 0
    variance = fit_core(some, k, rows, triangle, coefficients)
    y, size = some[layout.value_row(k - 1)], 0.0
    for i in range(m):
        size = accumulate(size, abs(y[i]))
    least, distances = (_ROUNDING * size / m) ** 2, rows[PRECISION]
    furthest = least_distance(float(n)) ** 2
    for step in range(_REFITS):
        describe_about(some, k, coefficients, max(variance, least), rows, m)
        if step:
            find_distances(k, rows, triangle, m, distances)
            suspects = 0.0
            for i in range(m):
                rows[WEIGHT, i] = 1.0 if distances[i] < _NEAR**2 and rows[LIMIT, i] == 0 else 0.0
                is_suspect = distances[i] > _SUSPECT**2 * furthest
                suspects = accumulate(suspects, 1.0 if is_suspect else 0.0)
            if suspects == 0 and n == m:
                return 0
        variance = refit(k, rows, triangle, coefficients)
        variance = variance if step else max(variance, 0.0) / CORE_VARIANCE

    found = 0.0
    for start in range(0, n, m):
        count = min(m, n - start)
        if n > m:
            _mark_limits(limits, start, 1.0, count, rows)
            _take(data, k, start, 1.0, count, copied)
        describe_about(some, k, coefficients, max(variance, least), rows, count)
        find_distances(k, rows, triangle, count, distances)
        for i in range(count):
            distances[i] = 0.0 if rows[LIMIT, i] else distances[i]
            found = accumulate(found, 1.0 if distances[i] > furthest else 0.0)
        for i in range(count if out.size else 0):
            out[start + i] = math.sqrt(distances[i])
    return layout.OUTLIERS if 0 < found < n / 2 else 0


@jit
def _take(
    data: np.ndarray, k: int, start: int, stride: float, count: int, some: np.ndarray
) -> None:
    """Copy evenly spaced rows of the data."""
    for column in range(layout.column_count(k)):
        if stride == 1:
            copy(some[column], data[column, start:], count)
        else:
            for i in range(count):
                some[column, i] = data[column, int(i * stride)]


@jit
def _mark_limits(
    limits: np.ndarray, start: int, stride: float, count: int, rows: np.ndarray
) -> None:
    fill(rows[LIMIT], 0.0, count)
    for i in range(count if limits.size else 0):
        rows[LIMIT, i] = abs(limits[start + int(i * stride)])


@checking_kernel
def flag_outliers(
    data: Matrix, k: int, limits: Vector, space: OutMatrix, small: OutMatrix, out: OutVector
) -> int:
    return find_outliers(data, k, limits, space, small, out)
