"""Sums of chosen rows of an (n, 8) table.

numba vectorises along a loop, never across a row. By hand, each row is one vector addition.
"""

import numpy as np

from ..runtime.compiler import lowered_by_hand
from .streams import draw_resample

WIDTH = 8  # doubles: one cache line
ROW_BYTES = 8 * WIDTH
SPARE_OFFSETS = 8  # `sum_and_draw` may write this many past the last row


@lowered_by_hand
def sum_of_rows(table: np.ndarray, rows: np.ndarray) -> tuple[float, ...]:
    """Both arrays are C-ordered, and `rows` is uint32."""
    s = np.zeros(WIDTH)
    for row in rows:
        s += table[row]
    return s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]


@lowered_by_hand
def sum_and_draw(
    table: np.ndarray, offsets: np.ndarray, counter: np.uint64, upcoming: np.ndarray
) -> tuple[float, ...]:
    """Sum the n rows at these offsets in bytes, and draw the offsets of the resample at `counter`.

    By hand this is one loop, in which the arithmetic of the draws fills the waits for the table.
    """
    n = table.shape[0]
    draw_resample(counter, upcoming[:n])
    for i in range(n):
        upcoming[i] *= ROW_BYTES
    return sum_of_rows(table, offsets[:n] // ROW_BYTES)
