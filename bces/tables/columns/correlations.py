"""The correlations among the errors of a plane's columns: 'A,B=COLUMN' or 'A,B=NUMBER'."""

from ...exceptions import DataError
from ..formats.grid import Column, Grid
from ..messages import listing, quoted
from ..names import is_joint, may_be_joint
from .lookup import find_column, find_error_columns
from .numbers import number_in
from .roles import Roles


def choose_correlations(grid: Grid, roles: Roles, texts: list[str]) -> None:
    """Each gets a role such as 'corr x1,y', among the columns or the constants."""
    if len(set(roles.values)) < len(roles.values):
        raise DataError(f"{grid.source}: the same column is given twice among --x and --y")
    if [text.lower() for text in texts] == ["none"]:
        return
    for text in texts:
        pair, _, given = text.rpartition("=")
        axes = {_axis_of(grid, roles, c) for c in find_error_columns(grid, pair)} if pair else ()
        if len(axes) != 2:
            raise DataError(
                f"a correlation is written A,B=COLUMN or A,B=NUMBER, not {quoted(text)}"
            )
        role = "corr " + ",".join(axis for axis in roles.axes if axis in axes)
        if role in roles.columns or role in roles.constants:
            raise DataError(f"the correlation of {quoted(pair)} is given twice")
        number = number_in(given)
        if number is None or (number > 1 and given.strip().isdecimal()):
            roles.columns[role] = (find_column(grid, given),)
        elif -1 <= number <= 1:
            roles.constants[role] = number
        else:
            raise DataError(f"the correlation {quoted(text)} is not between -1 and 1")
    unused = [column for column in grid.columns if column.numeric and not roles.uses(column)]
    if passed_over := [c.title for c in unused if is_joint(c.name) or may_be_joint(c.name)]:
        roles.warnings.append(
            f"{grid.source}: {listing(passed_over, 5)} was not used; if it correlates the errors "
            "of A and B, give --corr A,B=COLUMN" + ("" if texts else ", else give --corr none")
        )


def _axis_of(grid: Grid, roles: Roles, column: Column) -> str:
    for suffix in ("", "err"):
        for axis in roles.axes:
            if column in roles.columns.get(axis + suffix, ()):
                return axis
    raise DataError(f"{grid.source}: a correlation names {column.mention}, which is not fitted")
