"""The y|x and orthogonal planes from sums, a block at a time. Fits and replicates both come here.

There are k columns: p predictors, and then y. If the rows have weights, those follow the columns
of the data. The sums are of terms, each times its row's weight: dx and r; the lower triangle of
their products, as in `lanes`; and that of the errors' covariance. With weights, Σw and Σw² follow.

Here dx = x − x0, and r is the residual about a base plane, whose sums keep the digits of a small
scatter. `basis` holds the origin, and then that plane's slopes. `fixed` has the same layout: a
point that the plane passes through, and then its slopes, with NaN for whatever is free.
"""

import math
from typing import NamedTuple

import numpy as np

from .. import layout
from ..lanes import (
    add_multiple,
    add_product,
    copy,
    diagonalise,
    dot,
    fill,
    pair,
    put_multiple,
    put_product,
    sweep,
    total,
)
from ..runtime.compiler import jit, jit_inline
from .central import ROUNDING

# A block is (TABLES, terms, lanes).
TABLES = 12
(
    SUMS,
    MEANS,  # of the terms
    RAW,  # the moments of dx and r
    MOMENTS,  # those of x and y less the errors', and in the end their eigenvalues
    AXES,  # their eigenvectors
    SYSTEM,  # the equations of y|x, and in the end −Sxx⁻¹, with 0 for a fixed slope
    SCALES,  # each column's standard deviation
    RESULTS,  # each relation's slopes, intercept and intrinsic variance
    MISFIT,  # each relation's mean squared residual
    NOISE,  # what the errors add to that
    FACTS,
    SPARE,
) = range(TABLES)
# The rows of FACTS: 1/Σw; the factor N/(N − q) for the degrees of freedom that the fit takes;
# Σ Sxx⁻¹ⱼⱼ·var(xⱼ); and a number that is negative if some pivot of Sxx is.
PER_WEIGHT, CORRECTION, INFLATION, LEAST_PRECISION = range(4)
Y_ON_X, ORTHOGONAL = range(2)
WEIGHT_TERMS = 2


class Form(NamedTuple):
    """What is to be fitted."""

    k: int
    relations: int  # 1 for y|x alone
    fixed: np.ndarray
    free: int  # how many coefficients are not fixed
    has_point: bool
    has_weights: bool


@jit
def form_of(data: np.ndarray, k: int, fixed: np.ndarray, relations: int) -> Form:
    has_point = not math.isnan(fixed[0])
    free = 0 if has_point else 1
    for j in range(k - 1):
        free += 1 if math.isnan(fixed[k + j]) else 0
    return Form(k, relations, fixed, free, has_point, data.shape[0] > layout.column_count(k))


@jit_inline
def term_count(k: int) -> int:
    """Without the sums of the weights."""
    return k + 2 * pair(k, 0)


@jit
def _find_means(block: np.ndarray, form: Form, n: int) -> None:
    sums, facts, count, lanes = block[SUMS], block[FACTS], term_count(form.k), block.shape[2]
    for lane in range(lanes):
        weight = rows_in_effect = float(n)
        if form.has_weights:
            weight = sums[count, lane]
            rows_in_effect = weight * (weight / sums[count + 1, lane])
        dof = rows_in_effect - form.free
        facts[PER_WEIGHT, lane] = 1 / weight
        facts[CORRECTION, lane] = rows_in_effect / dof if dof > 0 else math.nan
    for t in range(count):
        put_product(block[MEANS, t], sums[t], facts[PER_WEIGHT], lanes)
    if form.has_point:  # the origin is that point, and it takes the place of the means
        for j in range(form.k):
            fill(block[MEANS, j], 0.0, lanes)


@jit
def _find_moments(block: np.ndarray, k: int, basis: np.ndarray) -> None:
    means, raw, moments, system = block[MEANS], block[RAW], block[MOMENTS], block[SYSTEM]
    p, size, lanes = k - 1, pair(k, 0), block.shape[2]
    errors = means[k + size :]
    for i in range(k):
        for j in range(i + 1):
            copy(raw[pair(i, j)], means[k + pair(i, j)], lanes)
            add_product(raw[pair(i, j)], -1.0, means[i], means[j], lanes)
    for t in range(size):
        copy(moments[t], raw[t], lanes)
        copy(system[t], raw[t], lanes)
        add_multiple(system[t], -1.0, errors[t], lanes)
    for i in range(p):  # y = r + the base plane
        for j in range(p):
            add_multiple(moments[pair(p, i)], basis[k + j], raw[pair(i, j)], lanes)
            add_multiple(system[pair(p, i)], basis[k + j], errors[pair(i, j)], lanes)
        add_multiple(moments[size - 1], basis[k + i], moments[pair(p, i)], lanes)
        add_multiple(moments[size - 1], basis[k + i], raw[pair(p, i)], lanes)
    for i in range(k):
        scale, variance = block[SCALES, i], moments[pair(i, i)]
        for lane in range(lanes):
            scale[lane] = math.sqrt(variance[lane])
    for t in range(size):
        add_multiple(moments[t], -1.0, errors[t], lanes)


@jit
def _solve_y_on_x(block: np.ndarray, form: Form, basis: np.ndarray) -> None:
    """It exists if Sxx of the free predictors is positive definite by more than rounding."""
    system, precisions, k = block[SYSTEM], block[SPARE], form.k
    inflation, least = block[FACTS, INFLATION], block[FACTS, LEAST_PRECISION]
    p, lanes = k - 1, block.shape[2]
    for j in range(p):
        # The base plane has each fixed slope already. An infinite pivot leaves it as it is.
        if not math.isnan(form.fixed[k + j]):
            for i in range(k):
                fill(system[pair(i, j)], math.inf if i == j else 0.0, lanes)
    sweep(system, p, precisions, lanes)
    fill(inflation, 0.0, lanes)
    fill(least, 0.0, lanes)
    for j in range(p):
        precision, inverse, variance = precisions[j], system[pair(j, j)], block[RAW, pair(j, j)]
        for lane in range(lanes):
            inflation[lane] += abs(inverse[lane] * variance[lane])
            least[lane] = min(least[lane], precision[lane])
    for j in range(p):
        slope, change = block[RESULTS, j], system[pair(p, j)]
        for lane in range(lanes):
            exists = (least[lane] >= 0) & (inflation[lane] * (ROUNDING * p) < 1)
            slope[lane] = basis[k + j] + change[lane] if exists else math.nan


@jit
def solve_others(block: np.ndarray, form: Form, basis: np.ndarray) -> None:
    """The slopes of the relations after y|x: here, of the orthogonal plane.

    As a line does, it needs y|x, Syy > 0 and some Sxy that is not 0. Nor may it be vertical.
    """
    k = form.k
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
def _finish(block: np.ndarray, relation: int, k: int, basis: np.ndarray) -> None:
    """From a relation's slopes, its intercept and its intrinsic variance (Fuller 1987)."""
    means, raw, tilts, lanes = block[MEANS], block[RAW], block[SPARE], block.shape[2]
    p, slopes, errors = k - 1, block[RESULTS, relation * (k + 1) :], means[k + pair(k, 0) :]
    intercept, variance, row = slopes[p], slopes[k], tilts[k]
    misfit, noise = block[MISFIT, relation], block[NOISE, relation]
    fill(intercept, basis[p], lanes)
    for j in range(p):
        add_multiple(intercept, -basis[j], slopes[j], lanes)
        fill(tilts[j], basis[k + j], lanes)
        add_multiple(tilts[j], -1.0, slopes[j], lanes)
    fill(tilts[p], 1.0, lanes)
    fill(misfit, 0.0, lanes)
    for i in range(k):  # a residual is tilts·(dx, r)
        add_product(intercept, 1.0, tilts[i], means[i], lanes)
        fill(row, 0.0, lanes)
        for j in range(k):
            add_product(row, 1.0, tilts[j], raw[pair(i, j)], lanes)
        add_product(misfit, 1.0, tilts[i], row, lanes)
    copy(noise, errors[pair(p, p)], lanes)
    for i in range(p):
        put_multiple(row, -2.0, errors[pair(p, i)], lanes)
        for j in range(p):
            add_product(row, 1.0, slopes[j], errors[pair(i, j)], lanes)
        add_product(noise, 1.0, slopes[i], row, lanes)
    put_product(variance, block[FACTS, CORRECTION], misfit, lanes)
    add_multiple(variance, -1.0, noise, lanes)


@jit
def solve_block(block: np.ndarray, form: Form, n: int, basis: np.ndarray) -> None:
    """From the SUMS of n rows to RESULTS."""
    _find_means(block, form, n)
    _find_moments(block, form.k, basis)
    _solve_y_on_x(block, form, basis)
    if form.relations > 1:
        solve_others(block, form, basis)
    for relation in range(form.relations):
        _finish(block, relation, form.k, basis)


@jit
def _sum_terms(
    data: np.ndarray, form: Form, basis: np.ndarray, terms: np.ndarray, single: np.ndarray
) -> None:
    k, n, size, count = form.k, data.shape[1], pair(form.k, 0), term_count(form.k)
    for j in range(k):
        fill(terms[j], -basis[j], n)
        add_multiple(terms[j], 1.0, data[layout.value_row(j)], n)
    for j in range(k - 1):
        add_multiple(terms[k - 1], -basis[k + j], terms[j], n)
    for i in range(k):
        for j in range(i + 1):
            put_product(terms[k + pair(i, j)], terms[i], terms[j], n)
        errors = data[layout.error_row(i)]
        put_product(terms[k + size + pair(i, i)], errors, errors, n)
        for j in range(i):
            copy(terms[k + size + pair(i, j)], data[layout.covariance_row(k, i, j)], n)
    if form.has_weights:
        fill(terms[count], 1.0, n)
        copy(terms[count + 1], data[-1], n)
        for t in range(terms.shape[0]):
            put_product(terms[t], terms[t], data[-1], n)
    for t in range(terms.shape[0]):
        single[SUMS, t, 0] = total(terms[t], n)


@jit
def mean_of(data: np.ndarray, form: Form, values: np.ndarray) -> float:
    """The mean of a value of each row, by the rows' weights."""
    n = values.size
    if form.has_weights:
        return dot(data[-1], values, n) / total(data[-1], n)
    return total(values, n) / n


@jit
def fit_planes(
    data: np.ndarray, form: Form, terms: np.ndarray, basis: np.ndarray, single: np.ndarray
) -> None:
    """Fill the terms and their basis, and solve a block of a single lane."""
    k, n = form.k, data.shape[1]
    for j in range(k):
        # About a row, so that a constant column is exactly so.
        values = data[layout.value_row(j)]
        fill(terms[j], -values[0], n)
        add_multiple(terms[j], 1.0, values, n)
        basis[j] = form.fixed[j] if form.has_point else values[0] + mean_of(data, form, terms[j])
        basis[k + j] = 0.0 if math.isnan(form.fixed[k + j]) else form.fixed[k + j]
    # The base is the least-squares plane, which is y|x with no errors.
    _sum_terms(data, form, basis, terms, single)
    for t in range(k + pair(k, 0), term_count(k)):
        single[SUMS, t, 0] = 0.0
    _find_means(single, form, n)
    _find_moments(single, k, basis)
    _solve_y_on_x(single, form, basis)
    for j in range(k - 1):
        if not math.isnan(single[RESULTS, j, 0]):
            basis[k + j] = single[RESULTS, j, 0]
    _sum_terms(data, form, basis, terms, single)
    solve_block(single, form, n, basis)


@jit
def store_planes(block: np.ndarray, count: int, out: np.ndarray, first: int) -> None:
    """Keep the first lanes as replicates `first` and on, in a (k + 1, planes, replicates) array."""
    quantities = out.shape[0]
    for relation in range(out.shape[1]):
        for j in range(quantities):
            copy(out[j, relation, first:], block[RESULTS, relation * quantities + j], count)
