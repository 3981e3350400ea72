"""Seeds, and the random streams that pick a bootstrap's rows."""

import os
from numbers import Integral
from typing import Any, Protocol

import numpy as np

from ..exceptions import DataError
from ..kernels.resampling import streams as kernels
from ..kernels.resampling.generators import LONG_LAG, MODULUS, SHORT_LAG
from ..kernels.resampling.keys import key_of
from ..kernels.resampling.rows import leave_out
from ..kernels.resampling.streams import LEGACY_BLOCK

_LEGACY_CONSTANT = 161_803_398
_LEGACY_WARM_UP = 220


class Stream(Protocol):
    in_order: bool  # whether resamples must be drawn one after another

    def draw(self, first: int, rows: np.ndarray) -> None:
        """Fill a C-ordered (resamples, n) uint32 array with the rows of resample `first` and on."""


class DefaultStream:
    """Counter-based: any resample can be drawn at any time, by any thread."""

    in_order = False

    def __init__(self, seed: int) -> None:
        self.key = key_of(seed)

    def draw(self, first: int, rows: np.ndarray) -> None:
        kernels.draw_default(self.key, first, rows)


class LegacyStream:
    """The subtractive generator of the old programs (Knuth, TAOCP vol. 2, section 3.6)."""

    in_order = True

    def __init__(self, seed: int) -> None:
        seeds = [(_LEGACY_CONSTANT - abs(seed)) % MODULUS, 1]
        while len(seeds) < LONG_LAG:
            seeds.append((seeds[-2] - seeds[-1]) % MODULUS)
        sequence = [0] * LONG_LAG
        for i, value in enumerate(seeds):
            sequence[21 * i % LONG_LAG - 1] = value
        for _ in range(_LEGACY_WARM_UP):
            sequence.append((sequence[-LONG_LAG] - sequence[-SHORT_LAG]) % MODULUS)
        self.state = np.zeros(LONG_LAG + LEGACY_BLOCK, np.int32)
        self.state[:LONG_LAG] = sequence[-LONG_LAG:]

    def draw(self, first: int, rows: np.ndarray) -> None:
        kernels.draw_legacy(self.state, rows.shape[1], rows.reshape(-1))

    def integers(self, count: int) -> np.ndarray:
        """The next draws themselves, from 0 to 10⁹ − 1."""
        draws = np.empty(count, np.int32)
        for start in range(0, count, LEGACY_BLOCK):
            block = draws[start : start + LEGACY_BLOCK]
            self.draw(0, np.empty((1, block.size), np.uint32))
            block[:] = self.state[LONG_LAG : LONG_LAG + block.size]
        return draws


class LeavingOut:
    """The rows of a jackknife: resample j lacks row j."""

    in_order = False

    def draw(self, first: int, rows: np.ndarray) -> None:
        leave_out(first, rows)


def open_stream(name: str, seed: int) -> Stream:
    return LegacyStream(seed) if name == "legacy" else DefaultStream(seed)


def bootstrap_rows(n: int, n_resamples: int, *, seed: int, stream: str = "default") -> np.ndarray:
    """The rows, counted from 0, that a bootstrap with this seed draws: one resample a row."""
    rows = np.empty((n_resamples, n), np.uint32)
    open_stream(stream, seed).draw(0, rows)
    return rows.astype(np.intp)


def settle_seed(seed: Any) -> int:
    """The integer to use and record: the one given, or one drawn from a Generator or afresh."""
    if seed is None:
        # Small enough for JSON readers and for the old programs' 32-bit integers.
        return int.from_bytes(os.urandom(4), "little") >> 1
    if isinstance(seed, Integral) and not isinstance(seed, bool):
        return int(seed)
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**31))
    raise DataError(f"seed must be an integer, a numpy Generator or None, not {seed!r}")
