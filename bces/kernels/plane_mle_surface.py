"""The log likelihood of a plane's rows, and its derivatives.

A point is the k means, and then a lower triangle, as in `lanes`. Its last element is σ², and the
others make a (k, p) matrix L, so that Σ = LLᵀ + diag(0, …, σ²). Then Σ ≥ 0 is the one bound σ² ≥ 0.
The derivatives are summed for the mean and the elements of Σ, where they are simple, and carried.
"""

import math
from typing import NamedTuple

import numpy as np

from .lanes import (
    add_multiple,
    add_product,
    dot,
    fill,
    pair,
    put_multiple,
    put_product,
    sweep,
    total,
)
from .mle_frame import sum_of_logs
from .runtime.compiler import jit

# Square tables, with a row for each parameter. P is the inverse of a row's covariance, u = P·dz,
# and W = uuᵀ − P/2. JACOBIAN has the derivatives of the mean and Σ by the parameters.
TABLES = 9
OBSERVED, EXPECTED, JACOBIAN, FACTOR, FRAME, _PP, _WP, _PU, _CARRIED = range(TABLES)
# Vectors, with an element for each parameter. SQUARES and FOURTHS sum powers of each column's
# weights, given the columns before it.
VECTORS = 13
POINT, TRIAL, FIRST, BEST, GRADIENT, STEP, ORIGIN, WEIGHTS, SQUARES, FOURTHS = range(10)
_SIGMA, _SCORE, _P = range(10, VECTORS)


class Surface(NamedTuple):
    rows: np.ndarray  # the data in their frame, and two rows of work space
    k: int
    lanes: np.ndarray  # work space: a row for each of the plane's terms and one more, of any width
    tables: np.ndarray
    vectors: np.ndarray


@jit
def _add_rows(surface: Surface, point: np.ndarray, start: int, scores: np.ndarray) -> float:
    """Add a block of rows to the sums, and give its log likelihood."""
    rows, k, lanes, tables, vectors = surface
    size, count = pair(k, 0), min(lanes.shape[1], rows.shape[1] - start)
    u, precisions = lanes[size:], lanes[size + k + 1 :]
    w = lanes[size + k + 1 :]  # once the precisions have been used
    for t in range(size):
        fill(lanes[t], vectors[_SIGMA, t], count)
        add_multiple(lanes[t], 1.0, rows[k + t, start:], count)
    for j in range(k):
        fill(u[j], -point[j], count)
        add_multiple(u[j], 1.0, rows[j, start:], count)
    fill(u[k], 0.0, count)
    sweep(lanes, k, precisions, count)
    value = total(u[k], count)
    for j in range(k):
        for lane in range(count):
            precisions[j, lane] = max(precisions[j, lane], 0.0)
        value += sum_of_logs(precisions[j, :count])
        put_product(u[k], precisions[j], precisions[j], count)
        vectors[WEIGHTS, j] += total(precisions[j], count)
        vectors[SQUARES, j] += total(u[k], count)
        vectors[FOURTHS, j] += dot(u[k], u[k], count)

    # The sweep has left −P, so the sums with one factor of it are subtracted.
    for a in range(k):
        vectors[_SCORE, a] += total(u[a], count)
        for b in range(a + 1):
            s = pair(a, b)
            put_multiple(w[s], 0.5, lanes[s], count)
            add_product(w[s], 1.0, u[a], u[b], count)
            vectors[_P, s] -= total(lanes[s], count)
            vectors[_SCORE, k + s] += total(w[s], count)
            if scores.size:
                put_multiple(scores[k + s, start:], 0.5 if a == b else 1.0, w[s], count)
                add_multiple(scores[k + s, start:], 0.25 if a == b else 0.5, lanes[s], count)
        if scores.size:
            put_multiple(scores[a, start:], 1.0, u[a], count)
    for s in range(size):
        for t in range(size):
            tables[_WP, s, t] -= dot(w[s], lanes[t], count)
        for t in range(s + 1):
            tables[_PP, s, t] += dot(lanes[s], lanes[t], count)
        for a in range(k):
            tables[_PU, s, a] -= dot(lanes[s], u[a], count)
    return value / 2


@jit
def _trace(sums: np.ndarray, a: int, b: int, c: int, d: int) -> float:
    """Σ tr(A·E·B·F), from the sums of AB. E moves element (a, b) of Σ, and F element (c, d)."""
    return (
        sums[pair(d, a), pair(b, c)]
        + sums[pair(c, a), pair(b, d)]
        + sums[pair(d, b), pair(a, c)]
        + sums[pair(c, b), pair(a, d)]
    ) / ((2 if a == b else 1) * (2 if c == d else 1))


@jit
def _assemble(k: int, tables: np.ndarray, vectors: np.ndarray) -> None:
    """The score and the two informations, for the mean and the elements of Σ."""
    observed, expected = tables[OBSERVED], tables[EXPECTED]
    for s in range(pair(k, 0)):
        for t in range(s):
            tables[_PP, t, s] = tables[_PP, s, t]
    for a in range(k):
        for b in range(a + 1):
            s, half = k + pair(a, b), 0.5 if a == b else 1.0
            vectors[_SCORE, s] = half * (vectors[_SCORE, s] - vectors[_P, pair(a, b)] / 2)
            for c in range(k):
                observed[a, c] = expected[a, c] = vectors[_P, pair(a, c)]
                mixed = half * (tables[_PU, pair(c, a), b] + tables[_PU, pair(c, b), a])
                observed[s, c] = observed[c, s] = mixed
                expected[s, c] = expected[c, s] = 0.0
                for d in range(c + 1):
                    observed[s, k + pair(c, d)] = _trace(tables[_WP], a, b, c, d)
                    expected[s, k + pair(c, d)] = _trace(tables[_PP], a, b, c, d) / 2


@jit
def _multiply(first: np.ndarray, second: np.ndarray, out: np.ndarray) -> None:
    """firstᵀ·second, for a second that is mostly zeros."""
    for i in range(out.shape[0]):
        fill(out[i], 0.0, out.shape[1])
    for m in range(out.shape[0]):
        for j in range(out.shape[1]):
            if second[m, j] != 0:
                for i in range(out.shape[0]):
                    out[i, j] += first[m, i] * second[m, j]


@jit
def _carry(point: np.ndarray, k: int, tables: np.ndarray, vectors: np.ndarray) -> None:
    """To the parameters of a point."""
    jacobian, score, last = tables[JACOBIAN], vectors[_SCORE], point.size - 1
    for i in range(point.size):
        fill(jacobian[i], 0.0, point.size)
        jacobian[i, i] = 1.0 if i < k or i == last else 0.0
    for c in range(k - 1):
        for a in range(c, k):
            for b in range(c, k):
                share = (2 if a == b else 1) * point[k + pair(b, c)]
                jacobian[k + pair(a, b), k + pair(a, c)] = share
    for table in (OBSERVED, EXPECTED):
        _multiply(tables[table], jacobian, tables[_CARRIED])
        _multiply(tables[_CARRIED], jacobian, tables[table])
    for j in range(point.size):
        vectors[GRADIENT, j] = dot(jacobian[:, j], score, point.size)
    # Σ is quadratic in L. The expected information takes only what keeps it positive definite.
    for c in range(k - 1):
        for a in range(c, k):
            for b in range(c, k):
                bend = (2 if a == b else 1) * score[k + pair(a, b)]
                tables[OBSERVED, k + pair(a, c), k + pair(b, c)] -= bend
                tables[EXPECTED, k + pair(a, c), k + pair(a, c)] += abs(bend)


@jit
def evaluate(surface: Surface, point: np.ndarray, scores: np.ndarray) -> float:
    """Give log L, less a constant, and fill in its gradient and informations.

    Unless it is empty, `scores` gets each row's derivatives by the mean and the elements of Σ.
    """
    rows, k, lanes, tables, vectors = surface
    for vector in (WEIGHTS, SQUARES, FOURTHS, _SIGMA, _SCORE, _P):
        fill(vectors[vector], 0.0, point.size)
    for table in (_PP, _WP, _PU):
        for s in range(point.size):
            fill(tables[table, s], 0.0, point.size)
    vectors[_SIGMA, pair(k - 1, k - 1)] = point[point.size - 1]
    for a in range(k):
        for b in range(a + 1):
            for c in range(min(b + 1, k - 1)):
                vectors[_SIGMA, pair(a, b)] += point[k + pair(a, c)] * point[k + pair(b, c)]
    value = 0.0
    for start in range(0, rows.shape[1], lanes.shape[1]):
        value += _add_rows(surface, point, start, scores)
    if not abs(value) < math.inf:
        return -math.inf
    _assemble(k, tables, vectors)
    _carry(point, k, tables, vectors)
    return value
