"""Bootstrap and jackknife replicates of the BCES and OLS planes, in the terms of `planes`.

Each comes from sums where those keep their digits, and from a fresh copy of its rows where not.
`sizes` has the size of each sum, by which its rounding goes.
"""

import numpy as np

from ..lanes import add_multiple, fill, pair
from ..resampling.gather import WIDTH, sum_of_rows
from ..resampling.rows import copy_rows, copy_without_row, count_rows
from ..runtime.compiler import (
    Cube,
    Integers,
    Kernel,
    Matrix,
    OutCube,
    OutMatrix,
    OutVector,
    Rows,
    Vector,
    accumulate,
    jit,
)
from .central import CANCELLATION, EXACT_FIT
from .planes import (
    FACTS,
    INFLATION,
    MISFIT,
    PER_WEIGHT,
    RAW,
    SCALES,
    SUMS,
    Y_ON_X,
    Form,
    fit_planes,
    form_of,
    solve_block,
    store_planes,
    term_count,
)

# Past this, the rounding in sums could pass for the least eigenvalue of Sxx.
_MOST_INFLATION = 1e6


@jit
def _is_spoiled(
    block: np.ndarray, lane: int, form: Form, basis: np.ndarray, sizes: np.ndarray
) -> bool:
    k, least = form.k, CANCELLATION * block[FACTS, PER_WEIGHT, lane]
    p, errors = k - 1, k + pair(k, 0)
    yy, y_size = block[SCALES, p, lane] ** 2, sizes[k + pair(p, p)]
    if block[MISFIT, Y_ON_X, lane] + EXACT_FIT * yy < least * y_size:
        return True
    # A NaN fails each of these tests. It passes the one above, where it means only no y|x.
    is_sound = block[FACTS, INFLATION, lane] < _MOST_INFLATION
    for j in range(p):
        is_sound &= block[RAW, pair(j, j), lane] >= least * sizes[k + pair(j, j)]
        y_size += basis[k + j] * (basis[k + j] * sizes[k + pair(j, j)])
    for j in range(k):
        t = errors + pair(j, j)
        is_sound &= block[SUMS, t, lane] >= CANCELLATION * sizes[t]
    for t in range(term_count(k), sizes.size):  # the sums of any weights
        is_sound &= block[SUMS, t, lane] >= CANCELLATION * sizes[t]
    if form.relations > 1:  # y|x has no use for the variance of y
        is_sound &= yy >= least * y_size
    return not is_sound


@jit
def _sum_resample(
    terms: np.ndarray,
    tables: np.ndarray,
    rows: np.ndarray,
    counts: np.ndarray,
    sums: np.ndarray,
    lane: int,
) -> None:
    """With empty tables, the rows are counted."""
    if tables.size:
        for part in range(tables.shape[0]):
            found = sum_of_rows(tables[part], rows)
            for t in range(WIDTH):
                sums[WIDTH * part + t, lane] = found[t]
        return
    count_rows(rows, counts)
    for t in range(terms.shape[0]):
        whole = 0.0
        for i in range(rows.size):
            whole = accumulate(whole, counts[i] * terms[t, i])
        sums[t, lane] = whole


@Kernel
def bootstrap_planes(
    data: Matrix,
    k: int,
    fixed: Vector,
    terms: Matrix,
    basis: Vector,
    sizes: Vector,
    tables: Cube,
    rows: Rows,
    first: int,
    counts: Integers,
    block: OutCube,
    work: OutMatrix,
    own_terms: OutMatrix,
    own_basis: OutVector,
    single: OutCube,
    out: OutCube,
) -> None:
    """`tables` has the terms again, as (parts, n, WIDTH)."""
    form = form_of(data, k, fixed, out.shape[1])
    n, lanes = data.shape[1], block.shape[2]
    for start in range(0, rows.shape[0], lanes):
        count = min(lanes, rows.shape[0] - start)
        for lane in range(count):
            _sum_resample(terms, tables, rows[start + lane], counts, block[SUMS], lane)
        solve_block(block, form, n, basis)
        store_planes(block, count, out, first + start)
        for lane in range(count):
            if _is_spoiled(block, lane, form, basis, sizes):
                copy_rows(data, rows[start + lane], work)
                fit_planes(work, form, own_terms, own_basis, single)
                store_planes(single, 1, out, first + start + lane)


@Kernel
def jackknife_planes(
    data: Matrix,
    k: int,
    fixed: Vector,
    terms: Matrix,
    basis: Vector,
    totals: Vector,
    start: int,
    stop: int,
    block: OutCube,
    work: OutMatrix,
    own_terms: OutMatrix,
    own_basis: OutVector,
    single: OutCube,
    out: OutCube,
) -> None:
    form = form_of(data, k, fixed, out.shape[1])
    n, lanes = data.shape[1] - 1, block.shape[2]
    for first in range(start, stop, lanes):
        count = min(lanes, stop - first)
        for t in range(totals.size):
            fill(block[SUMS, t], totals[t], count)
            add_multiple(block[SUMS, t], -1.0, terms[t, first:], count)
        solve_block(block, form, n, basis)
        store_planes(block, count, out, first)
        for lane in range(count):
            if _is_spoiled(block, lane, form, basis, totals):
                copy_without_row(data, first + lane, work)
                fit_planes(work, form, own_terms, own_basis, single)
                store_planes(single, 1, out, first + lane)
