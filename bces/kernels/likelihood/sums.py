"""The plain log likelihood and its derivatives, for any number of predictors.

They are summed for the mean and the elements of Σ, where they are simple, and then carried to the
parameters of a point. P is the inverse of a row's covariance, u = P·dz, and W = uuᵀ − P/2.
"""

import math
from typing import NamedTuple

import numpy as np

from ..lanes import add_multiple, add_product, copy, dot, fill, pair, put_multiple, sweep, total
from ..runtime.compiler import jit, jit_inline
from .chart import add_bend, moves_straight
from .logarithms import sum_of_logs
from .surface import Derivatives, Surface, plain_size, variance_slot, width_of


class Sums(NamedTuple):
    """Over the rows. The first four are indexed by the elements of a lower triangle."""

    p: np.ndarray
    pp: np.ndarray
    wp: np.ndarray
    pu: np.ndarray
    score: np.ndarray  # by the mean and the elements of Σ
    jacobian: np.ndarray  # of those, by the parameters


@jit_inline
def _sums_of(surface: Surface) -> Sums:
    scratch = surface.scratch
    return Sums(scratch[0, 0], scratch[1], scratch[2], scratch[3], scratch[0, 1], scratch[4])


@jit
def _invert_block(surface: Surface, point: np.ndarray, start: int) -> int:
    """Leave −P, u and −dz·u in the first table of lanes, and the pivots' reciprocals in the second.

    Gives the number of rows in the block.
    """
    k, p, rows, stack = width_of(surface), width_of(surface) - 1, surface.rows, surface.lanes[0]
    count, dz = min(stack.shape[1], rows.shape[1] - start), stack[pair(k, 0) :]
    for a in range(k):
        for lane in range(count):
            dz[a, lane] = rows[a, start + lane] - point[a]
        for b in range(a + 1):
            copy(stack[pair(a, b)], rows[k + pair(a, b), start:], count)
    for j in range(p):
        shear = point[plain_size(k) + j]
        if shear != 0:
            add_multiple(dz[p], -shear, dz[j], count)
            add_multiple(stack[pair(p, p)], -shear, stack[pair(p, j)], count)
            for m in range(k):
                add_multiple(stack[pair(p, m)], -shear, stack[pair(j, m)], count)
    for a in range(k):
        for b in range(a + 1):
            sigma = point[variance_slot(k)] if b == p else 0.0
            for c in range(min(b + 1, p)):
                sigma += point[k + pair(a, c)] * point[k + pair(b, c)]
            element = stack[pair(a, b)]
            for lane in range(count):
                element[lane] += sigma
    fill(dz[k], 0.0, count)
    sweep(stack, k, surface.lanes[1], count)
    return count


@jit
def _add_block(surface: Surface, count: int) -> float:
    """Add an inverted block to the sums, and give its log likelihood."""
    k, sums = width_of(surface), _sums_of(surface)
    minus_p, precisions, w = surface.lanes[0], surface.lanes[1], surface.lanes[2]
    size, u = pair(k, 0), minus_p[pair(k, 0) :]
    value = total(u[k], count)
    for j in range(k):
        for lane in range(count):  # one that is negative must give no logarithm
            precisions[j, lane] = max(precisions[j, lane], 0.0)
        value += sum_of_logs(precisions[j, :count])
    for a in range(k):
        sums.score[a] += total(u[a], count)
        for b in range(a + 1):
            s = pair(a, b)
            put_multiple(w[s], 0.5, minus_p[s], count)
            add_product(w[s], 1.0, u[a], u[b], count)
            sums.p[s] -= total(minus_p[s], count)
            sums.score[k + s] += total(w[s], count)
    for s in range(size):
        for t in range(size):
            sums.wp[s, t] -= dot(w[s], minus_p[t], count)
        for t in range(s + 1):
            sums.pp[s, t] += dot(minus_p[s], minus_p[t], count)
            sums.pp[t, s] = sums.pp[s, t]
        for a in range(k):
            sums.pu[s, a] -= dot(minus_p[s], u[a], count)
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
def _assemble(k: int, sums: Sums, observed: np.ndarray, expected: np.ndarray) -> None:
    """The score and the two informations, for the mean and the elements of Σ."""
    for a in range(k):
        for b in range(a + 1):
            s, half = k + pair(a, b), 0.5 if a == b else 1.0
            sums.score[s] = half * (sums.score[s] - sums.p[pair(a, b)] / 2)
            for c in range(k):
                observed[a, c] = expected[a, c] = sums.p[pair(a, c)]
                mixed = half * (sums.pu[pair(c, a), b] + sums.pu[pair(c, b), a])
                observed[s, c] = observed[c, s] = mixed
                expected[s, c] = expected[c, s] = 0.0
                for d in range(c + 1):
                    observed[s, k + pair(c, d)] = _trace(sums.wp, a, b, c, d)
                    expected[s, k + pair(c, d)] = _trace(sums.pp, a, b, c, d) / 2


@jit
def _find_jacobian(k: int, point: np.ndarray, jacobian: np.ndarray) -> None:
    for i in range(plain_size(k)):
        fill(jacobian[i], 0.0, plain_size(k))
        jacobian[i, i] = 1.0 if i < k or i == variance_slot(k) else 0.0
    for c in range(k - 1):
        for a in range(c, k):
            for b in range(c, k):
                jacobian[k + pair(a, b), k + pair(a, c)] = (2 if a == b else 1) * point[
                    k + pair(b, c)
                ]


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
def evaluate(surface: Surface, point: np.ndarray, derivatives: Derivatives) -> float:
    """Give log L in the frame, less a constant, and fill in its derivatives."""
    k, size, sums = width_of(surface), plain_size(width_of(surface)), _sums_of(surface)
    gradient, observed, expected = derivatives
    for matrix in range(4):
        for i in range(size):
            fill(surface.scratch[matrix, i], 0.0, size)
    value = 0.0
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        value += _add_block(surface, _invert_block(surface, point, start))
    if not abs(value) < math.inf:
        return -math.inf

    _assemble(k, sums, observed, expected)
    _find_jacobian(k, point, sums.jacobian)
    for information in (observed, expected):
        _multiply(information, sums.jacobian, sums.pp)
        _multiply(sums.pp, sums.jacobian, information)
    fill(gradient, 0.0, size)
    for i in range(size):
        add_multiple(gradient, sums.score[i], sums.jacobian[i], size)
    # Σ is quadratic in L. The expected information takes only what keeps it positive definite,
    # which it needs near the vertical.
    share = 0.0 if moves_straight(surface, point) else 1.0
    for c in range(k - 1):
        for a in range(c, k):
            for b in range(c, k):
                bend = (2 if a == b else 1) * sums.score[k + pair(a, b)]
                observed[k + pair(a, c), k + pair(b, c)] -= bend
                expected[k + pair(a, c), k + pair(a, c)] += share * abs(bend)
    add_bend(surface, point, derivatives)
    return value


@jit
def find_scores(
    surface: Surface, point: np.ndarray, derivatives: Derivatives, scores: np.ndarray
) -> None:
    """Each row's gradient, as a column of `scores`. It may spoil the derivatives."""
    k, size, jacobian = width_of(surface), plain_size(width_of(surface)), surface.scratch[0]
    minus_p, by_element = surface.lanes[0], surface.lanes[2, 0]
    u = minus_p[pair(k, 0) :]
    _find_jacobian(k, point, jacobian)
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        count = _invert_block(surface, point, start)
        for slot in range(size):
            put_multiple(scores[slot, start:], 1.0 if slot < k else 0.0, u[min(slot, k)], count)
        for a in range(k):
            for b in range(a + 1):
                half = 0.5 if a == b else 1.0
                put_multiple(by_element, half, minus_p[pair(a, b)], count)
                add_product(by_element, half, u[a], u[b], count)
                for slot in range(k, size):
                    share = jacobian[k + pair(a, b), slot]
                    if share:
                        add_multiple(scores[slot, start:], share, by_element, count)
