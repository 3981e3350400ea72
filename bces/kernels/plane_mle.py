"""The likelihood fit of a plane, and its replicates. Σ stands in for the moments in `planes`."""

import math

import numpy as np

from . import layout
from .lanes import dot, pair
from .moments.central import ROUNDING
from .moments.planes import RESULTS, SUMS, solve_block, store_planes
from .moments.resamples import copy_rows, copy_without_row
from .plane_mle_frame import standardise
from .plane_mle_search import factorise_free, search
from .plane_mle_surface import BEST, FACTOR, FRAME, ORIGIN, Surface, evaluate
from .runtime.compiler import Kernel, Matrix, OutCube, OutMatrix, OutVector, Rows, jit


@jit
def _solve(surface: Surface, basis: np.ndarray, single: np.ndarray) -> None:
    """The planes of the BEST point, with its own y|x plane as the base."""
    _, k, _, tables, vectors = surface
    p, best, frame, root = k - 1, vectors[BEST], tables[FRAME], tables[FACTOR]
    for a in range(k):  # root = F·L
        basis[a] = vectors[ORIGIN, a] + dot(frame[a], best, k)
        for c in range(p):
            root[a, c] = 0.0
            for m in range(c, a + 1):
                root[a, c] += frame[a, m] * best[k + pair(m, c)]
    variance = frame[p, p] * (frame[p, p] * best[best.size - 1])
    is_level = dot(root[p], root[p], p) + variance <= ROUNDING * dot(frame[p], frame[p], k)
    for c in range(p - 1, -1, -1):
        rise = 0.0 if is_level else root[p, c]
        for a in range(c + 1, p):
            rise -= basis[k + a] * root[a, c]
        basis[k + c] = rise / root[c, c]
    single[SUMS, :, 0] = 0.0
    for a in range(p):
        for b in range(a + 1):
            single[SUMS, k + pair(a, b), 0] = dot(root[a], root[b], p)
    single[SUMS, k + pair(p, p), 0] = variance
    solve_block(single, k, 1, 1.0, basis)
    if variance == 0 and not math.isnan(single[RESULTS, k + 1, 0]):  # the two planes are one
        for q in range(k + 1):
            single[RESULTS, k + 1 + q, 0] = single[RESULTS, q, 0]


@jit
def _find_planes(
    data: np.ndarray, starts: int, surface: Surface, basis: np.ndarray, single: np.ndarray
) -> int:
    k, best = surface.k, surface.vectors[BEST]
    findings, has_rival = standardise(data, surface), False
    if data.shape[1] <= k:
        findings = layout.TOO_FEW_DETECTIONS
    if not findings and surface.tables[FRAME, k - 1, k - 1] == 0:
        best[:] = 0.0
        for j in range(k - 1):
            best[k + pair(j, j)] = 1.0
    elif not findings:
        findings, has_rival = search(surface, starts)
    if findings:
        single[RESULTS, :, 0] = math.nan
    else:
        _solve(surface, basis, single)
    return findings | (layout.RIVAL_MAXIMUM if has_rival else 0)


@Kernel
def estimate_mle_planes(
    data: Matrix,
    k: int,
    starts: int,
    rows: OutMatrix,
    lanes: OutMatrix,
    tables: OutCube,
    vectors: OutMatrix,
    basis: OutVector,
    single: OutCube,
    scores: OutMatrix,
) -> int:
    """FACTOR gets the factor of the observed information, unless the rows lie on a plane."""
    surface = Surface(rows, k, lanes, tables, vectors)
    findings, last = _find_planes(data, starts, surface, basis, single), vectors.shape[1] - 1
    if math.isnan(single[RESULTS, 0, 0]) or tables[FRAME, k - 1, k - 1] == 0:
        return findings
    evaluate(surface, vectors[BEST], scores)
    if not factorise_free(tables, vectors[BEST, last] == 0, 0.0):
        single[RESULTS, :, 0] = math.nan
        return layout.NOT_CONVERGED
    return findings


@Kernel
def bootstrap_mle_planes(
    data: Matrix,
    k: int,
    starts: int,
    resamples: Rows,
    first: int,
    drawn: OutMatrix,
    rows: OutMatrix,
    lanes: OutMatrix,
    tables: OutCube,
    vectors: OutMatrix,
    basis: OutVector,
    single: OutCube,
    out: OutCube,
) -> None:
    for j in range(resamples.shape[0]):
        copy_rows(data, resamples[j], drawn)
        _find_planes(drawn, starts, Surface(rows, k, lanes, tables, vectors), basis, single)
        store_planes(single, 1, out, first + j)


@Kernel
def jackknife_mle_planes(
    data: Matrix,
    k: int,
    starts: int,
    start: int,
    stop: int,
    drawn: OutMatrix,
    rows: OutMatrix,
    lanes: OutMatrix,
    tables: OutCube,
    vectors: OutMatrix,
    basis: OutVector,
    single: OutCube,
    out: OutCube,
) -> None:
    for row in range(start, stop):
        copy_without_row(data, row, drawn)
        _find_planes(drawn, starts, Surface(rows, k, lanes, tables, vectors), basis, single)
        store_planes(single, 1, out, row)
