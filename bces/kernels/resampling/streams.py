"""The two random streams, as the rows that they draw."""

import numpy as np

from ..runtime.compiler import (
    Draws,
    Integers,
    Kernel,
    Rows,
    Word,
    jit,
    jit_unfused,
    lowered_by_hand,
)
from .generators import FACTORS, GOLDEN, LONG_LAG, MODULUS, SHIFTS, SHORT_LAG

_GOLDEN = np.uint64(GOLDEN)
_FIRST_FACTOR, _SECOND_FACTOR, _ = map(np.uint64, FACTORS)
_FIRST_SHIFT, _SECOND_SHIFT, _LAST_SHIFT = map(np.uint64, SHIFTS)
_LOW_HALF = np.uint64(0xFFFFFFFF)
_HALF = np.uint64(32)
# Up to here 32 bits a draw favour no row by more than 2 parts in 100,000.
_MOST_ROWS_FOR_HALF_WORDS = 65_536

LEGACY_BLOCK = 1024


@jit
def mix(word: np.uint64) -> np.uint64:
    word = (word ^ (word >> _FIRST_SHIFT)) * _FIRST_FACTOR
    word = (word ^ (word >> _SECOND_SHIFT)) * _SECOND_FACTOR
    return word ^ (word >> _LAST_SHIFT)


@jit
def counter_of(key: np.uint64, resample: int, n: int) -> np.uint64:
    """Where a resample starts. Each draw depends only on the key and on its own position."""
    return key + np.uint64(resample * n) * _GOLDEN


@jit
def draw_resample(counter: np.uint64, drawn: np.ndarray) -> None:
    n = drawn.size
    size = np.uint64(n) & _LOW_HALF
    if n > _MOST_ROWS_FOR_HALF_WORDS:
        for i in range(n):
            word = mix(counter + np.uint64(i) * _GOLDEN)
            drawn[i] = ((word >> _HALF) * size + ((word & _LOW_HALF) * size >> _HALF)) >> _HALF
        return
    for i in range(n // 2):
        word = mix(counter + np.uint64(i) * _GOLDEN)
        drawn[2 * i] = (word & _LOW_HALF) * size >> _HALF
        drawn[2 * i + 1] = (word >> _HALF) * size >> _HALF
    if n % 2:
        word = mix(counter + np.uint64(n // 2) * _GOLDEN)
        drawn[n - 1] = (word & _LOW_HALF) * size >> _HALF


@Kernel
def draw_default(key: Word, first: int, rows: Rows) -> None:
    """Fill resamples `first` and on."""
    for j in range(rows.shape[0]):
        draw_resample(counter_of(key, first + j, rows.shape[1]), rows[j])


@lowered_by_hand
def advance_legacy(state: np.ndarray, count: int) -> None:
    """Put `count` draws after the last 55, which open `state`; by hand, up to a multiple of 8."""
    for k in range(count):
        difference = np.int32(state[k] - state[k + LONG_LAG - SHORT_LAG])
        state[k + LONG_LAG] = difference + MODULUS if difference < 0 else difference


@jit_unfused
def _pick_rows(draws: np.ndarray, n: int, picked: np.ndarray) -> None:
    """The old programs' choice of row, in their single precision; row n where theirs is n + 1."""
    for i in range(picked.size):
        position = np.float32(draws[i]) * np.float32(1e-9) * np.float32(n) + np.float32(1)
        picked[i] = min(np.int32(position), np.int32(n)) - 1


@Kernel
def draw_legacy(state: Integers, n: int, picked: Draws) -> None:
    """Pick the next rows out of n. `state` holds the last 55 draws, and room for a block more."""
    for start in range(0, picked.size, LEGACY_BLOCK):
        count = min(LEGACY_BLOCK, picked.size - start)
        advance_legacy(state, count)
        _pick_rows(state[LONG_LAG:], n, picked[start : start + count])
        for k in range(LONG_LAG):
            state[k] = state[k + count]
