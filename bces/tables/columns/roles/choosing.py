"""Filling the roles: from the options, then by name, or without a header by position."""

from collections.abc import Collection, Mapping
from typing import Any

from ....exceptions import DataError
from ... import names
from ...formats.cells import as_text
from ...formats.grid import Column, Grid
from ...messages import quoted
from ...units import is_logarithm
from ..lookup import is_none
from ..scope import Derived, Scope, mentioned, varying
from .by_name import ByName
from .measures import Measure
from .record import Roles


def choose_roles(
    scope: Scope,
    roles: Roles,
    specs: Mapping[str, Any],
    errors: list[tuple[str, Any]],
    labelling: Collection[Column],
) -> None:
    """`errors` are those of --error. The `labelling` columns serve otherwise, and are no data."""
    grid = scope.grid
    _take_given(scope, roles, specs)
    serving = [column for each in labelling for column in mentioned(each)]
    by_name = ByName(grid, roles, serving) if grid.has_header else None
    if by_name:
        by_name.choose_axes()
    elif not roles.given.issuperset(roles.axes):
        _choose_by_position(grid, roles, labelling)
        roles.warnings += _doubts_about_position(grid, roles)
    elif grid.header_doubt:
        roles.warnings.append(f"{grid.source}: {grid.header_doubt}")
    else:
        roles.warnings += _doubts_about_numbering(grid)
    if any(isinstance(column, Derived) for column in roles.values):
        _list_inputs(roles)
    _take_column_errors(scope, roles, errors)
    if by_name:
        by_name.choose_errors()
    _share_errors_with_inputs(roles)
    if by_name:
        by_name.choose_the_rest()


def _take_given(scope: Scope, roles: Roles, specs: Mapping[str, Any]) -> None:
    for role, spec in specs.items():
        if spec is None:
            continue
        roles.given.add(role)
        if role in roles.axes:
            column = scope.column(spec)
            roles.columns[role] = (column,)
            if not mentioned(column):
                raise DataError(f"{scope.grid.source} has no column {quoted(spec)} for {role}")
        elif role.endswith("err") and not is_none(spec):
            (value,) = roles.columns.get(role.removesuffix("err"), (None,))
            roles.columns[role] = scope.error_columns(spec, value)
        elif not is_none(spec):
            roles.columns[role] = (scope.column(spec),)
    if "cov" in roles.columns and "corr" in roles.columns:
        raise DataError("give a column of covariances or one of correlations, not both")
    declined_error = any(r in roles.given and r not in roles.columns for r in ("xerr", "yerr"))
    if declined_error or roles.given & {"cov", "corr"}:
        roles.given |= {"cov", "corr"}


def _list_inputs(roles: Roles) -> None:
    """The file's columns whose errors reach an axis. One that two axes share may be in dex."""
    for axis, column in zip(roles.axes, roles.values, strict=True):
        is_propagated = roles.is_propagated(axis)
        for source in varying(column):
            in_dex = axis[0] in roles.in_dex and not is_logarithm(source.name, source.unit)
            if in_dex and is_propagated:
                roles.inputs[source] = Measure(source, in_dex=True)
            elif source not in roles.inputs:
                roles.inputs[source] = Measure(source, in_dex=in_dex and source == column)


def _take_column_errors(scope: Scope, roles: Roles, errors: list[tuple[str, Any]]) -> None:
    """Give the inputs and the axes the errors of --error."""
    axes = dict(zip(roles.axes, roles.values, strict=True))
    told = set()
    for name, spec in errors:
        if name in scope.lets:
            raise DataError(f"--error is for a column, and {quoted(name)} is defined by --let")
        column = scope.find(name)
        own_roles = [axis + "err" for axis in axes if axes[axis] == column]
        if column not in roles.inputs and not own_roles:
            raise DataError(f"--error names {column.mention}, whose error reaches neither x nor y")
        has_own_option = any(role in roles.given and role in roles.columns for role in own_roles)
        if column in told or has_own_option:
            raise DataError(f"the error of {column.mention} is given twice")
        told.add(column)
        chosen = () if spec is None or is_none(spec) else scope.error_columns(spec, column)
        if column in roles.inputs:
            roles.inputs[column] = roles.inputs[column]._replace(errors=chosen, is_given=True)
        for role in set(own_roles) - roles.given:
            roles.given.add(role)
            roles.columns.pop(role, None)
            if chosen:
                roles.columns[role] = chosen


def _share_errors_with_inputs(roles: Roles) -> None:
    """A column that is an axis has the same errors in an expression, unless they were declined."""
    for axis in roles.axes:
        measure = roles.measure(axis)
        if measure.value in roles.inputs and (measure.errors or not measure.is_given):
            roles.inputs[measure.value] = measure


def _choose_by_position(grid: Grid, roles: Roles, labelling: Collection[Column]) -> None:
    if grid.header_doubt:
        raise DataError(f"{grid.source}: {grid.header_doubt}")
    filled = [column.index for column in grid.columns if not column.is_empty]
    columns = grid.columns[min(filled, default=0) : max(filled, default=0) + 1]
    columns = [column for column in columns if column not in labelling]
    layout = dict(zip(names.BY_POSITION.get(len(columns), ()), columns, strict=False))
    agrees = all(
        chosen == (layout.get("cov" if role == "corr" else role),)
        for role, chosen in roles.columns.items()
    )
    # A column that an expression uses may or may not be data too.
    is_clear = not any(isinstance(column, Derived) and mentioned(column) for column in labelling)
    if not (layout and agrees and is_clear and all(column.numeric for column in columns)):
        raise DataError(f"{grid.source}: choose with --x and --y; {grid.describe_columns()}")
    for role, column in layout.items():
        if roles.is_open(role):
            roles.columns[role] = (column,)


def _doubts_about_position(grid: Grid, roles: Roles) -> list[str]:
    """A line that could not serve as a header may still tell of another order of columns."""
    usual = names.BY_POSITION.get(len(grid.columns), ())
    if len(usual) < 3 or any(heading.roles == usual for heading in grid.unused_headings):
        return []
    first_rows = [as_text(cell) for cell in grid.columns[0].sample[:3]]
    counts_rows = first_rows in (["0", "1", "2"], ["1", "2", "3"])
    for heading in grid.unused_headings:
        may_name_them = counts_rows and len(usual) - len(heading.filled) in (0, 1)
        if may_name_them or any(map(names.is_error, heading.filled)):
            return [
                f"{grid.source}, {grid.place_word} {heading.place} was not taken for a header, and "
                f"the columns were read as {' '.join(roles.columns)}; else give them by number"
            ]
    return []


def _doubts_about_numbering(grid: Grid) -> list[str]:
    """Names such as NGC 253 fill two cells, so that a header's third name is the fourth column."""
    width = len(grid.columns)
    if all(column.numeric for column in grid.columns) or not grid.unused_headings:
        return []
    nearest = max(grid.unused_headings, key=lambda heading: heading.place)
    if nearest.is_prose or not 2 < len(nearest.filled) < width:
        return []
    return [
        f"{grid.source}, {grid.place_word} {nearest.place} has {len(nearest.filled)} names for "
        f"rows of {width} cells: columns are counted in the rows, where a name with a blank is two"
    ]
