"""The arrays from which kernels make replicates by sums alone; see kernels.resamples."""

import math

import numpy as np

from ..kernels.moments import resamples
from ..kernels.resampling import gather

LINES_COST = 40  # of making a replicate's lines, counted in draws
_VECTOR_ROWS = 32  # with terms padded to a multiple of this, no loop has a scalar tail
MOST_ROWS_TO_GATHER = 8192
_CACHE_LINE = 64


def aligned_zeros(shape: tuple[int, ...], dtype: type) -> np.ndarray:
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -memory.__array_interface__["data"][0] % _CACHE_LINE
    return memory[start : start + size].view(dtype).reshape(shape)


def _padded(n: int) -> int:
    return -(-n // _VECTOR_ROWS) * _VECTOR_ROWS


def empty_counts(n: int) -> np.ndarray:
    return aligned_zeros((_padded(n),), np.int32)


def empty_offsets(n: int) -> np.ndarray:
    return aligned_zeros((3, _padded(n + gather.SPARE_OFFSETS)), np.uint32)


def terms_and_basis(data: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    ones = empty_counts(data.shape[1])
    ones[: data.shape[1]] = 1
    terms, basis = aligned_zeros((5, ones.size), np.float64), np.empty(resamples.BASIS_SIZE)
    resamples.prepare_terms(data, ones, terms, basis)
    return terms, basis


def table_of_rows(terms: np.ndarray, n: int) -> np.ndarray:
    """Empty for so many rows that counting the draws is quicker than gathering them."""
    table = aligned_zeros((n if n <= MOST_ROWS_TO_GATHER else 0, gather.WIDTH), np.float64)
    resamples.tabulate_rows(terms, table)
    return table
