"""A median in linear time, and with no work space."""

import numpy as np

from .runtime.compiler import jit


@jit
def _select(values: np.ndarray, rank: int) -> float:
    """Put the value of this rank in its place, with none greater before it (Hoare 1961)."""
    low, high = 0, values.size - 1
    while low < high:
        pivot, left, right = values[rank], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low = left if right < rank else low
        high = right if rank < left else high
    return values[rank]


@jit
def median_in_place(values: np.ndarray) -> float:
    """It reorders the values. Of an even number, it is the mean of the middle two."""
    middle = values.size // 2
    upper = _select(values, middle)
    return upper if values.size % 2 else (upper + _select(values[:middle], middle - 1)) / 2
