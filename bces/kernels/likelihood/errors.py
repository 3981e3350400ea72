"""The errors of a likelihood fit: the larger of the information's and the sandwich's.

The information is right only if the scatter is normal, and as the model has it. The sandwich is
made from the rows' own scores and needs neither, but is noisy. docs/likelihood.md has the formulas.
"""

import math

import numpy as np

from .. import layout
from ..cholesky import factorise, invert
from ..flags import residuals as table
from ..lanes import add_multiple, add_product, copy, diagonalise, fill, pair, weighted_dot
from ..resampling.summary import store_covariance
from ..runtime.compiler import jit
from .chart import find_tangents
from .conditional import describe_rows
from .frame import is_fixed
from .maximum.climb import factorise_free
from .relations import find_relation
from .sums import evaluate, find_scores
from .surface import (
    LIMIT,
    THROUGH_X,
    WEIGHT,
    Surface,
    Work,
    marks_of,
    size_of,
    variance_slot,
    width_of,
)

MOST_LEVERAGE = 0.9  # a row that sets the line alone has a residual of 0, which says nothing

# The scratch matrices, after those that `relations` uses.
_GRADIENT, _PRODUCT, _NARROW, _WIDE, _FACTOR, _EXCESS = range(4, 10)


@jit
def _carry(
    gradient: np.ndarray,
    matrix: np.ndarray,
    size: int,
    count: int,
    space: np.ndarray,
    out: np.ndarray,
) -> None:
    """gradientᵀ·matrix·gradient, for a (size, count) gradient. `out` may be the matrix."""
    for a in range(size):
        for j in range(count):
            space[a, j] = 0.0
            for b in range(size):
                space[a, j] += matrix[a, b] * gradient[b, j]
    for i in range(count):
        for j in range(count):
            out[i, j] = 0.0
            for a in range(size):
                out[i, j] += gradient[a, i] * space[a, j]


@jit
def _weigh_scores(surface: Surface, weights: np.ndarray) -> None:
    """That of each row in the sandwich is (M − q)/M over (1 − leverage)²."""
    k, rows, limits = width_of(surface), surface.residuals, marks_of(surface, LIMIT)
    n, basis, free = rows.shape[1], table.basis_of(rows, k), 0
    fill(rows[table.LIMIT], 0.0, n)
    copy(rows[table.LIMIT], limits, limits.size)
    if math.isnan(surface.options[THROUGH_X]):
        fill(basis[0], 1.0, n)
        free += 1
    for j in range(k - 1):
        if not is_fixed(surface, j):
            copy(basis[free], rows[table.BEST_X + j], n)
            free += 1
    table.find_precisions(rows)
    precisions = rows[table.PRECISION]
    table.orthonormalise(basis, free, precisions, surface.scratch[0])
    leverages, detections = weights, detections_in_effect(surface)
    fill(leverages, 0.0, n)
    for j in range(free):
        add_product(leverages, 1.0, basis[j], basis[j], n)
    for i in range(n):
        leverage = min(precisions[i] * leverages[i], MOST_LEVERAGE)
        leverages[i] = (1 - free / detections) / (1 - leverage) ** 2


@jit
def detections_in_effect(surface: Surface) -> float:
    weights, limits = marks_of(surface, WEIGHT), marks_of(surface, LIMIT)
    total = squares = 0.0
    for i in range(surface.rows.shape[1]):
        if limits.size == 0 or limits[i] == 0:
            weight = weights[i] if weights.size else 1.0
            total, squares = total + weight, squares + weight * weight
    return total * total / squares


@jit
def find_covariances(surface: Surface, work: Work, scores: np.ndarray) -> bool:
    """Fill in both covariances of the best point's regression, if the information is definite.

    It leaves the rows' `scores` and `surface.residuals`, and in the climber's factor the matrix
    that turns a row's scores into its influence on the regression.
    """
    size, climber, n = size_of(surface), work.climber, scores.shape[1]
    tangents, product = surface.scratch[_GRADIENT], surface.scratch[_PRODUCT]
    evaluate(surface, work.best, climber.derivatives)
    for i in range(size):
        is_at_bound = i == variance_slot(width_of(surface)) and work.best[i] == 0
        climber.pinned[i] = 0.0 if climber.held[i] or is_at_bound else math.nan
    if not factorise_free(climber, size, 0.0):
        return False
    invert(climber.factor, work.covariance, size)
    for i in range(size):
        if climber.pinned[i] == 0:
            work.covariance[i, i] = 0.0

    find_scores(surface, work.best, climber.derivatives, scores)
    describe_rows(surface, work.regression)
    weights = surface.residuals[-1]  # the last row of its basis, which leverages do not need
    _weigh_scores(surface, weights)
    for i in range(size):
        for j in range(i + 1):
            work.sandwich[i, j] = weighted_dot(weights, scores[i], scores[j], n)
            work.sandwich[j, i] = work.sandwich[i, j]
    find_tangents(surface, work.best, tangents)
    levers = climber.factor
    for i in range(size):
        fill(levers[i], 0.0, size)
        for j in range(size):
            add_multiple(levers[i], work.covariance[i, j], tangents[j], size)
    _carry(levers, work.sandwich, size, size, product, work.sandwich)
    _carry(tangents, work.covariance, size, size, product, work.covariance)
    return True


@jit
def _find_excess(surface: Surface) -> bool:
    """The directions in which the wide matrix exceeds the narrow one, each as long as it does so.

    They are the rows of the excess. The factor is left as Cholesky's, of the narrow matrix.
    """
    k, scratch, lanes = width_of(surface), surface.scratch, surface.lanes
    factor, whitening, excess = scratch[_FACTOR], scratch[_GRADIENT], scratch[_EXCESS]
    for i in range(k):
        copy(factor[i], scratch[_NARROW, i], k)
        factor[i, i] = factor[i, i] or 1.0  # a fixed value has no variance in either
    if not factorise(factor, k):
        return False
    for j in range(k):  # the transpose of the factor's inverse
        for i in range(k):
            whitening[j, i] = 1.0 if i == j else 0.0
            for m in range(i):
                whitening[j, i] -= factor[i, m] * whitening[j, m]
            whitening[j, i] *= factor[i, i]
    _carry(whitening, scratch[_WIDE], k, k, scratch[_PRODUCT], excess)
    stack, scales, axes = lanes[0], lanes[1], lanes[2]
    for i in range(k):
        scales[i, 0] = 1.0
        for j in range(i + 1):
            stack[pair(i, j), 0] = excess[i, j]
    diagonalise(stack, k, scales, axes, lanes[1, k:], 1)
    for j in range(k):
        length = math.sqrt(max(stack[pair(j, j), 0] - 1, 0.0))
        for i in range(k):
            excess[j, i] = length * axes[k * j + i, 0] / factor[i, i]
            for m in range(i):
                excess[j, i] += length * axes[k * j + m, 0] * factor[i, m]
    return True


@jit
def _widen(surface: Surface) -> None:
    """Add its excess to the narrow covariance of the slopes and the height. That of each slope is
    cut back to what the slope alone needs, about the waist, so that the height there keeps its own.
    """
    p, scratch = width_of(surface) - 1, surface.scratch
    narrow, factor, excess, runs = (
        scratch[_NARROW],
        scratch[_FACTOR],
        scratch[_EXCESS],
        scratch[0, 0],
    )
    if not _find_excess(surface):  # two of them are known only together, to rounding
        for j in range(p + 1):
            narrow[j, j] = max(narrow[j, j], scratch[_WIDE, j, j])
        return
    for j in range(p - 1, -1, -1):  # from the waist to the centre
        runs[j] = factor[p, j]
        for i in range(j + 1, p):
            runs[j] -= factor[i, j] * runs[i]
        runs[j] *= factor[j, j]
    for j in range(p):
        found = 0.0
        for m in range(p + 1):
            found += excess[m, j] ** 2
        needed = max(scratch[_WIDE, j, j] - narrow[j, j], 0.0)
        share = math.sqrt(needed / found) if found > 0 else 0.0
        for m in range(p + 1):
            excess[m, p] -= (1 - share) * excess[m, j] * runs[j]
            excess[m, j] *= share
    for m in range(p + 1):
        for i in range(p + 1):
            add_multiple(narrow[i], excess[m, i], excess[m], p + 1)


@jit
def store_errors(
    surface: Surface, work: Work, out: np.ndarray, narrow_out: np.ndarray, scatter_errs: np.ndarray
) -> None:
    """Add the errors to the relations in `out`, and those of the information alone to its copy.

    The first row of `scatter_errs` goes with the former, and the second with the latter.
    """
    k, size, scratch = width_of(surface), size_of(surface), surface.scratch
    gradient, narrow, wide = scratch[_GRADIENT], scratch[_NARROW], scratch[_WIDE]
    unit = surface.frame[k - 1, k - 1]
    for relation in range(out.shape[1]):
        if math.isnan(out[0, relation]):
            continue
        find_relation(surface, work.regression, relation, scratch[0, 0], gradient)
        _carry(gradient, work.covariance, size, k + 1, scratch[_PRODUCT], narrow)
        _carry(gradient, work.sandwich, size, k + 1, scratch[_PRODUCT], wide)
        if work.regression[variance_slot(k)] > 0:
            twice_scatter = 2 * math.sqrt(out[layout.scatter_variance_row(k), relation]) / unit
            scatter_errs[0, relation] = (
                unit * math.sqrt(max(narrow[k, k], wide[k, k])) / twice_scatter
            )
            scatter_errs[1, relation] = unit * math.sqrt(narrow[k, k]) / twice_scatter
        store_covariance(k, narrow, narrow_out[:, relation])
        if unit > 0:
            _widen(surface)
        store_covariance(k, narrow, out[:, relation])
