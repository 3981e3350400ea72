"""A cut that is worked out from other columns, such as the flux limit 4e44 * D**2."""

import numpy as np

from ...exceptions import DataError
from ..formats.grid import Column, Grid
from ..table import Floats
from ..units import same_unit
from .scope import Derived

# A cut that shaped a sample has rows beside it. A slip in the units is a far larger factor.
_NEAR = 10


def check_cut(grid: Grid, cut: Derived, y: Column, values: dict[Column, Floats]) -> list[str]:
    """Notes on its unit. Only the rows can tell whether the numbers in it are in the right one."""
    if not (cut.unit and y.unit) or same_unit(cut.unit, y.unit):
        return []
    with np.errstate(all="ignore"):
        is_near = np.abs(np.log10(values[y] / values[cut])) < np.log10(_NEAR)
    if not is_near.any():
        raise DataError(
            f"{grid.source}: no row of {y.title} is within a factor of {_NEAR} of the cut "
            f"{cut.mention}, whose columns give it the unit {cut.unit}: multiply it by the number "
            f"that turns that into {y.unit}"
        )
    return [f"its numbers were taken to turn {cut.unit} into {y.unit}"]
