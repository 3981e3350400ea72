"""The chain rule, from the rows' jets to the parameters of the regression.

In the notation of `conditional`, let a parameter move μ, T and the slopes by δμ, δT and δb, and put
g = δμ + δT·u and q = δT·c + Vxx·δb. Then for the mean m and the variance W of y given x:

    δm = δh + δb·x̂ − c·g         δ²m = q₁·A⁻¹g₂ + q₂·A⁻¹g₁
    δW = δσ² + c·δT·c − 2·δb·T·c   δ²W = 2·δb₁·Vxx·δb₂ − 2·q₁·A⁻¹q₂
    δ ln p(x) = u·δμ + (u·δT·u − tr A⁻¹δT)/2     δ² ln p(x) = tr(A⁻¹δT₁·A⁻¹δT₂)/2 − g₁·A⁻¹g₂

A *table* has a row for each parameter, and a lane for each row of a block. Products of two tables
are added to one side of a matrix alone, which is made symmetric in the end.
"""

import math
from typing import NamedTuple

import numpy as np

from ...lanes import (
    add_multiple,
    add_product,
    copy,
    dot,
    fill,
    pair,
    put_multiple,
    put_product,
    total,
    weighted_dot,
)
from ...runtime.compiler import jit, jit_inline
from .. import conditional
from ..conditional import block_at, errors_of
from ..shape import Gaussian
from ..surface import Surface, fraction_slot, slope_slot, variance_slot, width_of
from . import jets


class Tables(NamedTuple):
    jets: np.ndarray  # a row for each field of a Jet
    by_mean: np.ndarray  # δm
    by_variance: np.ndarray  # δW
    scores: np.ndarray  # of the rows, under one Gaussian
    mixed_scores: np.ndarray  # the same, under them all
    left: np.ndarray  # these three are for any helper's passing use
    right: np.ndarray
    vector: np.ndarray
    singles: np.ndarray  # the rows that are named below


TABLES = conditional.TABLES + len(Tables._fields)
# Each row's weight, the σ² of its own, the chance that it belongs, the share of a detection's
# information that it has, the chance of its first Gaussian, and two rows for passing use.
WEIGHT, SCATTER, BELONGING, INFORMATION, FIRST_GAUSSIAN, FACTOR, PRODUCT = range(7)


@jit_inline
def tables_of(surface: Surface) -> Tables:
    own = surface.lanes[conditional.TABLES :]
    return Tables(own[0], own[1], own[2], own[3], own[4], own[5], own[6], own[7], own[8])


@jit
def clear(table: np.ndarray, slots: int, count: int) -> None:
    for slot in range(slots):
        fill(table[slot], 0.0, count)


@jit
def add_outer(
    matrix: np.ndarray,
    factor: float,
    weights: np.ndarray,
    left: np.ndarray,
    right: np.ndarray,
    count: int,
) -> None:
    """Add factor·Σ weight·left·rightᵀ, over the lanes of two tables."""
    for a in range(left.shape[0]):
        if dot(left[a], left[a], count) != 0:
            for b in range(right.shape[0]):
                matrix[a, b] += factor * weighted_dot(weights, left[a], right[b], count)


@jit
def add_spread_moves(
    k: int, table: np.ndarray, factor: float, left: np.ndarray, right: np.ndarray, count: int
) -> None:
    """Add factor·left·δT·right, for two vectors of p in each lane."""
    for i in range(k - 1):
        for j in range(k - 1):
            add_product(table[k + pair(i, j)], factor, left[i], right[j], count)


@jit
def add_mean_moves(
    k: int,
    regression: np.ndarray,
    gaussian: Gaussian,
    table: np.ndarray,
    factor: float,
    vector: np.ndarray,
    count: int,
) -> None:
    """Add factor·vector·δμ. With one predictor, a Gaussian's mean is μ + centre·√T."""
    for j in range(k - 1):
        add_multiple(table[j], factor, vector[j], count)
    if gaussian.centre != 0:
        by_spread = gaussian.centre / (2 * math.sqrt(regression[k]))
        add_multiple(table[k], factor * by_spread, vector[0], count)


@jit
def put_g(
    surface: Surface,
    regression: np.ndarray,
    gaussian: Gaussian,
    start: int,
    vector: np.ndarray,
    table: np.ndarray,
) -> None:
    """vector·g, in a table that ends where the slopes begin."""
    k, block = width_of(surface), block_at(surface, start)
    clear(table, slope_slot(k, 0), block.size)
    add_mean_moves(k, regression, gaussian, table, 1.0, vector, block.size)
    add_spread_moves(k, table, gaussian.variance, vector, block.stack[pair(k - 1, 0) :], block.size)


@jit
def _put_q(
    surface: Surface, gaussian: Gaussian, start: int, vector: np.ndarray, table: np.ndarray
) -> None:
    """vector·q, in a table that ends with the slopes."""
    k, block = width_of(surface), block_at(surface, start)
    clear(table, variance_slot(k), block.size)
    add_spread_moves(k, table, gaussian.variance, vector, block.c, block.size)
    for i in range(k - 1):
        for j in range(k - 1):
            errors = errors_of(surface, i, j, start)
            add_product(table[slope_slot(k, i)], 1.0, errors, vector[j], block.size)


@jit
def put_axis(surface: Surface, start: int, axis: int, of_inverse: bool) -> None:
    """In the table `vector`: the unit vector along a predictor, or that row of A⁻¹."""
    block, vector = block_at(surface, start), tables_of(surface).vector
    for j in range(width_of(surface) - 1):
        if of_inverse:
            put_multiple(vector[j], -1.0, block.stack[pair(axis, j)], block.size)
        else:
            fill(vector[j], 1.0 if j == axis else 0.0, block.size)


@jit
def differentiate(
    surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int, size: int
) -> None:
    """Fill in δm and δW for a conditioned block, and start its scores with δ ln p(x)."""
    k, p, block, own = (
        width_of(surface),
        width_of(surface) - 1,
        block_at(surface, start),
        tables_of(surface),
    )
    count, u, width = block.size, block.stack[pair(p, 0) :], gaussian.variance
    for table in (own.by_mean, own.by_variance, own.scores):
        clear(table, size, count)
    fill(own.by_mean[p], 1.0, count)
    fill(own.by_variance[variance_slot(k)], 1.0, count)
    add_mean_moves(k, regression, gaussian, own.by_mean, -1.0, block.c, count)
    add_spread_moves(k, own.by_mean, -width, block.c, u, count)
    add_spread_moves(k, own.by_variance, width, block.c, block.c, count)
    add_mean_moves(k, regression, gaussian, own.scores, 1.0, u, count)
    add_spread_moves(k, own.scores, width / 2, u, u, count)
    for i in range(p):
        copy(own.by_mean[slope_slot(k, i)], block.best_x[i], count)
        for j in range(p):
            spread = width * regression[k + pair(i, j)]
            add_multiple(own.by_variance[slope_slot(k, i)], -2 * spread, block.c[j], count)
            add_multiple(own.scores[k + pair(i, j)], width / 2, block.stack[pair(i, j)], count)


@jit
def apply_jets(
    surface: Surface, size: int, count: int, scores: np.ndarray, observed: np.ndarray
) -> None:
    """Add the jets' part to the scores. Then weigh the jets, and add what they give to the
    information through δm and δW."""
    k, own = width_of(surface), tables_of(surface)
    jet, by_mean, by_variance = own.jets, own.by_mean[: variance_slot(k)], own.by_variance[:size]
    for slot in range(size):
        add_product(scores[slot], 1.0, jet[jets.M], own.by_mean[slot], count)
        add_product(scores[slot], 1.0, jet[jets.W], by_variance[slot], count)
    add_multiple(scores[fraction_slot(k)], 1.0, jet[jets.F], count)
    for field in range(jets.JET_SIZE):
        put_product(jet[field], jet[field], own.singles[WEIGHT], count)

    add_outer(observed, -1.0, jet[jets.MM], by_mean, by_mean, count)
    add_outer(observed, -2.0, jet[jets.MW], by_mean, by_variance, count)
    add_outer(observed, -1.0, jet[jets.WW], by_variance, by_variance, count)
    by_fraction = observed[fraction_slot(k)]
    by_fraction[fraction_slot(k)] -= total(jet[jets.FF], count)
    for slot in range(size):
        by_fraction[slot] -= 2 * dot(jet[jets.MF], own.by_mean[slot], count)
        by_fraction[slot] -= 2 * dot(jet[jets.WF], by_variance[slot], count)


@jit
def add_curvature(
    surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int, observed: np.ndarray
) -> None:
    """Add what δ²m, δ²W and δ² ln p(x) give to the information, once the jets are weighed."""
    k, block, own = width_of(surface), block_at(surface, start), tables_of(surface)
    count, weights, by_m, by_w = (
        block.size,
        own.singles[WEIGHT],
        own.jets[jets.M],
        own.jets[jets.W],
    )
    g, inverse_g = own.left[: slope_slot(k, 0)], own.right[: slope_slot(k, 0)]
    q, inverse_q = own.left[: variance_slot(k)], own.right[: variance_slot(k)]
    for i in range(k - 1):  # element i of each vector, with that of A⁻¹ times the other
        put_axis(surface, start, i, True)
        put_g(surface, regression, gaussian, start, own.vector, inverse_g)
        put_axis(surface, start, i, False)
        put_g(surface, regression, gaussian, start, own.vector, g)
        add_outer(observed, 1.0, weights, g, inverse_g, count)
        _put_q(surface, gaussian, start, own.vector, q)
        add_outer(observed, -2.0, by_m, q, inverse_g, count)
        put_axis(surface, start, i, True)
        _put_q(surface, gaussian, start, own.vector, inverse_q)
        add_outer(observed, 2.0, by_w, q, inverse_q, count)
        for j in range(k - 1):
            errors = errors_of(surface, i, j, start)
            observed[slope_slot(k, i), slope_slot(k, j)] -= 2 * dot(by_w, errors, count)
            for a in range(k - 1):
                for b in range(k - 1):
                    first, second = block.stack[pair(j, a)], block.stack[pair(b, i)]
                    trace = weighted_dot(weights, first, second, count) * gaussian.variance**2
                    observed[k + pair(i, j), k + pair(a, b)] -= trace / 2
    if gaussian.centre != 0:  # its mean is not linear in T
        bend = -gaussian.centre / (4 * regression[k] ** 1.5)
        observed[k, k] -= bend * dot(weights, own.scores[0], count)
