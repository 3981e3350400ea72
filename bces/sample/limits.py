"""Which values of y are limits."""

from typing import Any

import numpy as np

from ..exceptions import DataError, refuse_first
from .arrays import plain

UPPER, LOWER = -1, 1


def gather_limits(uplims: Any, lolims: Any, n: int) -> np.ndarray | None:
    """UPPER, LOWER or 0 for each row; None if neither argument is given."""
    if uplims is None and lolims is None:
        return None
    upper, lower = _marks("uplims", uplims, n), _marks("lolims", lolims, n)
    refuse_first(upper & lower, "lolims", lower, "y cannot be both an upper and a lower limit")
    return (UPPER * upper + LOWER * lower).astype(np.int8)


def _marks(argument: str, given: Any, n: int) -> np.ndarray:
    column = plain(argument, False if given is None else given)
    if column.values.shape not in ((), (n,)):
        raise DataError(
            f"{argument} has shape {column.values.shape}: it must be True or False for each of "
            f"the {n} rows"
        )
    # A catalogue leaves the flag of a detection blank.
    values = np.broadcast_to(
        np.where(False if column.mask is None else column.mask, 0, column.values), n
    )
    refuse_first((values != 0) & (values != 1), argument, values, "{} is neither True nor False")
    return values == 1
