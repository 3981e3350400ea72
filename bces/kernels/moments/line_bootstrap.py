"""Bootstrap replicates of the BCES and OLS lines, a block at a time.

The Sums of a block's resamples are made first. One loop of vector instructions then turns them all
into lines, which for a small sample would otherwise cost more than the draws.
"""

import numpy as np

from .. import layout
from ..resampling.gather import WIDTH, sum_and_draw, sum_of_rows
from ..resampling.rows import copy_rows, count_rows
from ..resampling.streams import counter_of, draw_resample
from ..runtime.compiler import (
    Integers,
    Kernel,
    Matrix,
    OutCube,
    OutMatrix,
    OutVector,
    Rows,
    Vector,
    Word,
    jit,
    jit_inline,
)
from .central import Moments
from .lines import slopes_of
from .replicates import replicate_of, store_lines
from .resamples import (
    OLS_SLOPE,
    X0,
    Y0,
    Sums,
    counted_sums,
    fresh_moments,
    moments_of_sums,
)

# A block is flat, so that the compiler knows its strides. It has BLOCK values of each of the Sums,
# of whether rounding spoils them, and of the three quantities of each of the six lines.
BLOCK = 32
_SPOILED, _LINES = WIDTH * BLOCK, (WIDTH + 1) * BLOCK
BLOCK_SIZE = _LINES + 6 * 3 * BLOCK


@jit_inline
def _put_sums(block: np.ndarray, j: int, sums: tuple[float, ...]) -> None:
    for k in range(WIDTH):
        block[np.uint64(k * BLOCK + j)] = sums[k]


@jit_inline
def _sums_at(block: np.ndarray, j: int) -> Sums:
    return Sums(
        block[j],
        block[j + BLOCK],
        block[j + 2 * BLOCK],
        block[j + 3 * BLOCK],
        block[j + 4 * BLOCK],
        block[j + 5 * BLOCK],
        block[j + 6 * BLOCK],
        block[j + 7 * BLOCK],
    )


@jit_inline
def _place(quantity: int, line: int) -> int:
    return _LINES + (3 * line + quantity) * BLOCK


@jit_inline
def _put_line(
    block: np.ndarray, j: int, line: int, m: Moments, unexplained: float, slope: float, legacy: bool
) -> None:
    slope, intercept, variance = replicate_of(m, unexplained, slope, legacy)
    block[_place(layout.SLOPE, line) + j] = slope
    block[_place(layout.INTERCEPT, line) + j] = intercept
    block[_place(layout.REPLICATE_VARIANCE, line) + j] = variance


@jit
def _store_block(
    block: np.ndarray,
    basis: np.ndarray,
    n: int,
    legacy: bool,
    first: int,
    count: int,
    out: np.ndarray,
) -> None:
    """Turn the block's Sums into lines, and keep `count` of them as replicates `first` and on."""
    origin = basis[X0], basis[Y0], basis[OLS_SLOPE]
    for j in range(BLOCK):
        sums = _sums_at(block, j)
        m, unexplained, spoiled = moments_of_sums(sums, sums, n, origin)
        block[_SPOILED + j] = 1.0 if spoiled else 0.0
        slopes = slopes_of(m, legacy)
        for line in range(6):
            _put_line(block, j, line, m, unexplained, slopes[line], legacy)
    for quantity in range(3):
        for line in range(out.shape[1]):
            made, kept = block[_place(quantity, line) :], out[quantity, line, first:]
            for j in range(count):
                kept[j] = made[j]


@jit
def _store_afresh(
    data: np.ndarray, rows: np.ndarray, legacy: bool, work: np.ndarray, out: np.ndarray, j: int
) -> None:
    copy_rows(data, rows, work)
    m, unexplained = fresh_moments(work)
    store_lines(m, unexplained, legacy, out, j)


@Kernel
def bootstrap_lines(
    data: Matrix,
    terms: Matrix,
    basis: Vector,
    legacy: bool,
    table: Matrix,
    rows: Rows,
    first: int,
    counts: Integers,
    block: OutVector,
    work: OutMatrix,
    out: OutCube,
) -> None:
    """For rows that any stream has drawn. With an empty table, they are counted."""
    for start in range(0, rows.shape[0], BLOCK):
        count = min(BLOCK, rows.shape[0] - start)
        for j in range(count):
            if table.size:
                _put_sums(block, j, sum_of_rows(table, rows[start + j]))
            else:
                count_rows(rows[start + j], counts)
                _put_sums(block, j, counted_sums(terms, counts))
        _store_block(block, basis, rows.shape[1], legacy, first + start, count, out)
        for j in range(count):
            if block[_SPOILED + j]:
                _store_afresh(data, rows[start + j], legacy, work, out, first + start + j)


@Kernel
def draw_and_bootstrap_lines(
    data: Matrix,
    basis: Vector,
    legacy: bool,
    table: Matrix,
    key: Word,
    start: int,
    stop: int,
    offsets: Rows,
    block: OutVector,
    work: OutMatrix,
    out: OutCube,
) -> None:
    """For the default stream. `offsets` starts as zeros, and has three rows."""
    n = table.shape[0]
    drawn, upcoming, rows = offsets[0], offsets[1], offsets[2, :n]
    sum_and_draw(table, upcoming, counter_of(key, start, n), drawn)
    for first in range(start, stop, BLOCK):
        count = min(BLOCK, stop - first)
        for j in range(count):
            counter = counter_of(key, first + j + 1, n)
            _put_sums(block, j, sum_and_draw(table, drawn, counter, upcoming))
            drawn, upcoming = upcoming, drawn
        _store_block(block, basis, n, legacy, first, count, out)
        for j in range(count):
            if block[_SPOILED + j]:
                draw_resample(counter_of(key, first + j, n), rows)
                _store_afresh(data, rows, legacy, work, out, first + j)
