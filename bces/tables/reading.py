"""`read_table`: from a file to the columns of a fit."""

from typing import Any

import numpy as np

from ..exceptions import DataError, warn
from .columns.errors import covariance_factor, errors_from_columns
from .columns.lookup import ColumnSpec, find_column
from .columns.numbers import Numbers, to_numbers
from .columns.roles import AXES, Roles, choose_roles
from .columns.selection import Selection, Where, as_texts, parse_where
from .columns.suspects import is_sum_of_the_rest, marker_warnings, may_group_thousands
from .formats.detection import read_grid
from .formats.grid import Column, Grid, Options
from .formats.source import Source, load
from .formats.summaries import is_summary_label
from .messages import quoted
from .table import ROLES, Floats, Table

_MOST_ROWS_BY_HAND = 10_000


def read_table(
    source: Source,
    *,
    x: ColumnSpec | None = None,
    y: ColumnSpec | None = None,
    xerr: ColumnSpec | None = None,
    yerr: ColumnSpec | None = None,
    cov: ColumnSpec | None = None,
    corr: ColumnSpec | None = None,
    missing: Any = (),
    where: Where = None,
    by: ColumnSpec | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
) -> Table:
    """Read the columns of a fit from a table in any of the formats of docs/input-files.md.

    Parameters
    ----------
    source
        A local path, "-" for standard input, or an open file.
    x, y, xerr, yerr, cov, corr
        A column's name, or its number counted from 1. An error may be "LOW,HIGH", or "none".
        Those not given are found from the header, or without one from the number of columns.
    missing
        A value, or several, that stands for no value.
    where
        The rows to keep: a mapping of column to value, or "COLUMN=VALUE" strings.
    by
        A column whose values label the groups that `Table.groups` gives.
    sheet
        Which sheet or table of a file that holds several, by name or by number counted from 1.
    encoding, decimal, delimiter
        For text that does not show them: a codec's name, "." or ",", and one character.

    Raises DataError for whatever cannot be read or is not clear. Each of the table's `warnings`
    is also issued as a FitWarning.
    """
    if decimal not in (None, ".", ","):
        raise DataError(f"the decimal mark is '.' or ',', not {quoted(decimal)}")
    markers = frozenset(() if missing is None else as_texts(missing))
    options = Options(sheet, encoding, decimal, delimiter, markers)
    grid = read_grid(load(source), options)

    conditions = parse_where(grid, where)
    grouping = None if by is None else find_column(grid, by)
    labelling = [*conditions, *([grouping] if grouping else [])]
    specs = {"x": x, "y": y, "xerr": xerr, "yerr": yerr, "cov": cov, "corr": corr}
    roles = choose_roles(grid, specs, labelling)

    selection = Selection(grid)
    for column, values in conditions.items():
        selection.keep_matching(column, values)
    labels = selection.group_labels(grouping, markers) if grouping else None
    numbers = _read_numbers(grid, roles, selection, options)
    if decimal is None and grid.delimiter == ";":
        grid.warnings += [
            f"{grid.source}: the points in {column.mention} were read as decimal points; "
            "if they mark thousands, give --decimal ,"
            for column in numbers
            if may_group_thousands([str(cell) for cell in column.sample])
        ]
    table = _make_table(grid, roles, numbers, selection, labels)
    for warning in table.warnings:
        warn(warning)
    return table


def _read_numbers(
    grid: Grid, roles: Roles, selection: Selection, options: Options
) -> dict[Column, Numbers]:
    """Convert the columns in use, and leave out the rows that lack a measurement in any."""
    selection.leave_out_flagged_limits(roles.columns[axis][0] for axis in AXES)
    used = dict.fromkeys(column for columns in roles.columns.values() for column in columns)
    cells = grid.cells(used)
    numbers = {c: to_numbers(grid, c, cells[c], selection.kept, options) for c in used}
    for column, found in numbers.items():
        selection.leave_out(found.limits, f"with a limit in {column.title}")
    for column, found in numbers.items():
        selection.leave_out(found.declared_missing, f"marked as missing in {column.title}")
        selection.leave_out(np.isnan(found.values), f"with no value in {column.title}")
    for axis in AXES:
        own = _own_errors(grid, roles, numbers, axis)
        if own is not None:
            selection.leave_out(
                np.isnan(own[0]), f"with no error in {roles.columns[axis][0].title}"
            )
    if not selection.kept.any():
        reasons = "; ".join(selection.left_out.summary(3))
        raise DataError(f"{grid.source} has no usable rows: {reasons}")
    selection.warn_of_unclaimed_limits()
    return numbers


def _own_errors(
    grid: Grid, roles: Roles, numbers: dict[Column, Numbers], axis: str
) -> Floats | None:
    """The errors in the axis's own cells, unless the user chose otherwise."""
    (column,), role = roles.columns[axis], axis + "err"
    chosen = roles.columns.get(role)
    errors = numbers[column].errors
    if errors is None or (role in roles.given and chosen != (column,)):
        return None
    if chosen not in (None, (column,)):
        raise DataError(
            f"{grid.source}: both {column.mention} and {roles.columns[role][0].mention} hold "
            f"errors of {axis}: choose one with --{role}"
        )
    return errors


def _make_table(
    grid: Grid,
    roles: Roles,
    numbers: dict[Column, Numbers],
    selection: Selection,
    labels: list[str] | None,
) -> Table:
    rows = np.flatnonzero(selection.kept)
    taken = rows if selection.left_out else slice(None)  # a slice copies nothing
    values = {column: found.values[taken] for column, found in numbers.items()}
    columns = dict(roles.columns)
    arrays = {role: values[chosen[0]] for role, chosen in columns.items()}
    for axis in AXES:
        (column,), role = columns[axis], axis + "err"
        own = _own_errors(grid, roles, numbers, axis)
        if own is not None:
            low, high = own[:, rows]
            arrays[role] = low if np.array_equal(low, high) else np.array([low, high])
            columns[role] = (column,)
        elif role in columns:
            sides = {side: values[side] for side in columns[role]}
            arrays[role] = errors_from_columns(grid, column, arrays[axis], sides, rows)
    if "cov" in columns and (factor := covariance_factor(grid, columns)) != 1:
        arrays["cov"] = arrays["cov"] * factor

    titles = {r: ", ".join(c.title for c in columns[r]) for r in ROLES if r in columns}
    units = {role: columns[role.removesuffix("err")][0].unit for role in titles}
    kept_labels = None if labels is None else np.array(labels, object)[rows]
    notes = [*grid.warnings, *roles.warnings, *_suspicions(grid, roles, values, rows)]
    shown = [*titles.values(), *(labels or ())]
    if grid.guessed_encoding and not all(text.isascii() for text in shown):
        notes.append(f"{grid.source} is not UTF-8: it was read as cp1252; else give --encoding")
    return Table(
        **arrays,
        source=grid.source,
        columns=titles,
        units={
            role: unit for role, unit in units.items() if unit and role in (*AXES, "xerr", "yerr")
        },
        n_read=len(grid.places),
        left_out=selection.left_out,
        places=grid.places[taken],
        labels=kept_labels,
        warnings=tuple(dict.fromkeys(notes)),
    )


def _suspicions(
    grid: Grid, roles: Roles, values: dict[Column, Floats], rows: np.ndarray
) -> list[str]:
    axes = [roles.columns[axis][0] for axis in AXES]
    notes = []
    for column, found in values.items():
        is_error = column not in axes
        notes += marker_warnings(found, f"{grid.source}: {column.mention}", is_error)
    notes += _summaries_among(grid, rows)
    if all(is_sum_of_the_rest(values[axis]) for axis in axes):
        notes.append(
            f"{grid.source}, {grid.place_word} {grid.places[rows[-1]]} holds the sums of the rows "
            "above it and was taken for data: remove it if it is a total"
        )
    return notes


def _summaries_among(grid: Grid, rows: np.ndarray) -> list[str]:
    """A warning for a row such as a group's Mean. Only tables made by hand have those."""
    names = grid.columns[0]
    if names.numeric or len(grid.places) > _MOST_ROWS_BY_HAND:
        return []
    labels = grid.labels(names)
    return [
        f"{grid.source}, {grid.place_word} {grid.places[row]} is labelled {quoted(labels[row])} "
        "and was taken for data: remove it if it sums up other rows"
        for row in rows
        if is_summary_label(labels[row].strip())
    ][:1]
