"""The two random streams, as the rows that they draw."""

import numpy as np

from .compiler import Integers, Kernel, Rows, Word, jit, jit_unfused, use_wide_vectors

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_LOW_HALF = np.uint64(0xFFFFFFFF)
_HALF = np.uint64(32)
# Up to here 32 bits a draw favour no row by more than 2 parts in 100,000.
_MOST_ROWS_FOR_HALF_WORDS = 65_536

MODULUS = 1_000_000_000
LONG_LAG, SHORT_LAG = 55, 24
LEGACY_BLOCK = 1024


@jit
def _mix(word: np.uint64) -> np.uint64:
    """The output function of SplitMix64 (Steele, Lea & Flood 2014)."""
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@Kernel
def draw_default(key: Word, first: int, rows: Rows) -> None:
    """Fill resamples `first` and on. Each draw depends only on the key and on its own position."""
    use_wide_vectors()
    n = rows.shape[1]
    size = np.uint64(n) & _LOW_HALF
    for j in range(rows.shape[0]):
        drawn = rows[j]
        counter = key + np.uint64((first + j) * n) * _GOLDEN
        if n > _MOST_ROWS_FOR_HALF_WORDS:
            for i in range(n):
                word = _mix(counter + np.uint64(i) * _GOLDEN)
                drawn[i] = ((word >> _HALF) * size + ((word & _LOW_HALF) * size >> _HALF)) >> _HALF
            continue
        for i in range(n // 2):
            word = _mix(counter + np.uint64(i) * _GOLDEN)
            drawn[2 * i] = (word & _LOW_HALF) * size >> _HALF
            drawn[2 * i + 1] = (word >> _HALF) * size >> _HALF
        if n % 2:
            word = _mix(counter + np.uint64(n // 2) * _GOLDEN)
            drawn[n - 1] = (word & _LOW_HALF) * size >> _HALF


@jit
def _advance(state: np.ndarray, count: int) -> None:
    """Knuth's subtractive generator: put `count` draws after the last 55, which open `state`."""
    for k in range(count):
        difference = np.int32(state[k] - state[k + LONG_LAG - SHORT_LAG])
        state[k + LONG_LAG] = difference + MODULUS if difference < 0 else difference


@jit_unfused
def _pick_rows(draws: np.ndarray, n: int, picked: np.ndarray) -> None:
    """The old programs' choice of row, in their single precision; row n where theirs is n + 1."""
    use_wide_vectors()
    for i in range(picked.size):
        position = np.float32(draws[i]) * np.float32(1e-9) * np.float32(n) + np.float32(1)
        picked[i] = min(np.int32(position), np.int32(n)) - 1


@Kernel
def draw_legacy(state: Integers, rows: Rows) -> None:
    """Fill the next resamples. `state` holds the last 55 draws, and room for a block more."""
    n = rows.shape[1]
    for j in range(rows.shape[0]):
        for start in range(0, n, LEGACY_BLOCK):
            count = min(LEGACY_BLOCK, n - start)
            _advance(state, count)
            _pick_rows(state[LONG_LAG:], n, rows[j, start : start + count])
            for k in range(LONG_LAG):
                state[k] = state[k + count]
