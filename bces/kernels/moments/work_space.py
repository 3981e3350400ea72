"""The arrays from which kernels make fits and replicates by sums; see `resamples` and `planes`.

`public` has numba compile these functions too, for users' own compiled code.
"""

import math

import numpy as np

from ..resampling import gather
from . import plane_errors, planes, resamples

_VECTOR_ROWS = 32  # with terms padded to a multiple of this, no loop has a scalar tail
MOST_ROWS_TO_GATHER = 32_768  # a table of 2 MB, which a processor's outer cache still holds
_CACHE_LINE = 64


def aligned_zeros(shape: tuple[int, ...], dtype: type) -> np.ndarray:
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -memory.__array_interface__["data"][0] % _CACHE_LINE
    return memory[start : start + size].view(dtype).reshape(shape)


def rounded_up(count: int, multiple: int) -> int:
    return (count + multiple - 1) // multiple * multiple


def empty_counts(n: int) -> np.ndarray:
    return aligned_zeros((rounded_up(n, _VECTOR_ROWS),), np.int32)


def empty_offsets(n: int) -> np.ndarray:
    return aligned_zeros((3, rounded_up(n + gather.SPARE_OFFSETS, _VECTOR_ROWS)), np.uint32)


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


def plane_term_count(k: int, has_weights: bool) -> int:
    return k * (k + 2) + (planes.WEIGHT_TERMS if has_weights else 0)


def empty_block(k: int, terms: int, relations: int, lanes: int) -> np.ndarray:
    rows = max(rounded_up(terms, gather.WIDTH), relations * (k + 1))
    return np.zeros((planes.TABLES, rows, lanes))


def plane_space(
    k: int, terms: int, relations: int, n: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The terms, their basis, and a block of one lane."""
    return np.empty((terms, n)), np.empty(2 * k), empty_block(k, terms, relations, 1)


def plane_error_space(k: int, n: int) -> tuple[np.ndarray, np.ndarray]:
    return np.empty((plane_errors.OWN_ROWS + 2 * k, n)), np.empty((2, k))
