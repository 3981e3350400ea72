"""The sum of chosen rows of an (n, 8) table.

numba vectorises along a loop, never across a row. By hand, each row is one vector addition.
"""

import numpy as np

from .compiler import lowered_by_hand

WIDTH = 8  # doubles: one cache line


@lowered_by_hand
def sum_of_rows(table: np.ndarray, rows: np.ndarray) -> tuple[float, ...]:
    """Both arrays are C-ordered, and `rows` is unsigned."""
    s = table[rows].sum(axis=0)
    return s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
