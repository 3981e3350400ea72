"""The correlations among the errors of a plane's columns: 'A,B=COLUMN' or 'A,B=NUMBER'."""

from ....exceptions import DataError
from ...formats.grid import Column, Grid
from ...messages import listing, quoted
from ...names import is_joint, may_be_joint
from ..numbers import number_in
from ..scope import Scope
from .record import Roles


def choose_correlations(scope: Scope, roles: Roles, texts: list[str]) -> None:
    """Each gets a role such as 'corr x1,y', among the columns or the constants."""
    grid = scope.grid
    if len(set(roles.values)) < len(roles.values):
        raise DataError(f"{grid.source}: the same column is given twice among --x and --y")
    if [text.lower() for text in texts] == ["none"]:
        return
    for text in texts:
        names, _, given = text.rpartition("=")
        named = scope.pair(names) if names else ()
        pair = tuple(dict.fromkeys(_measured(grid, roles, column) for column in named))
        if len(pair) != 2:
            raise DataError(
                f"a correlation is written A,B=COLUMN or A,B=NUMBER, not {quoted(text)}"
            )
        if any(set(pair) == set(other) for other in roles.pairs.values()):
            raise DataError(f"the correlation of {quoted(names)} is given twice")
        role = roles.add_pair("corr", *pair)
        number = number_in(given)
        if number is None or (number > 1 and given.strip().isdecimal()):
            roles.columns[role] = (scope.column(given),)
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


def _measured(grid: Grid, roles: Roles, column: Column) -> Column:
    """A column may be named by its errors."""
    owners = [measure.value for measure in roles.measures if column == measure.value]
    owners += [measure.value for measure in roles.measures if column in measure.errors]
    if not owners:
        raise DataError(f"{grid.source}: a correlation names {column.mention}, which is not fitted")
    return owners[0]
