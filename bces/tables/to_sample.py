"""What a Sample takes from a Table beside its values: names, units, and where each row stood."""

from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError, RowError
from ..intervals.quantiles import critical_value
from ..sample import Axis, Origin
from ..sample.log_units import is_logarithmic
from .table import PROPAGATED, Table, correlation_of
from .units import split_unit


def with_correlation(table: Table) -> Table:
    """With a propagated covariance as a correlation, which holds at any level of the errors."""
    if isinstance(table._with_limits, Table):
        table = replace(table, _with_limits=with_correlation(table._with_limits))
    if not _has_propagated_covariance(table):
        return table
    xerr, yerr = (np.atleast_2d(np.asarray(e)).mean(axis=0) for e in (table.xerr, table.yerr))
    columns = {"corr" if role == "cov" else role: name for role, name in table.columns.items()}
    corr = correlation_of(np.asarray(table.cov), xerr, yerr)
    return replace(table, cov=None, corr=corr, columns=columns)


def _has_propagated_covariance(table: Table) -> bool:
    return bool(table.expressions) and table.columns.get("cov") == PROPAGATED


def errors_of(table: Table, error_level: float | None) -> list[Any]:
    """xerr and yerr, as standard deviations."""
    if error_level is None:
        return [table.xerr, table.yerr]
    if _has_propagated_covariance(table):
        raise DataError(
            "error_level cannot scale the covariance that an expression gave: scale the errors "
            'of its columns instead, as in error="B = e_B / 1.645"'
        )
    per_half_width = 1 / critical_value(confidence_level("level", error_level))
    return [None if error is None else error * per_half_width for error in (table.xerr, table.yerr)]


@contextmanager
def faults_in(table: Table, least_rows: int, error_level: float | None) -> Iterator[None]:
    """Let a fault name the file, and its line and column."""
    try:
        yield
    except RowError as fault:
        cause = fault.cause
        if fault.argument == "cov" and error_level is not None:
            cause += "; the error level scales the errors, but not a covariance"
        if fault.argument == "y" and table.y[fault.row] == 0 and _is_limit(table, fault.row):
            cause += (
                "; this row is a limit, and if another column holds its value, give "
                "--y 'where(IS_LIMIT, LIMIT, Y)' --uplims IS_LIMIT with the columns' names"
            )
        raise DataError(f"{table.locate(fault.argument, fault.row)}: {cause}") from None
    except DataError as fault:
        left_out = ""
        if table.left_out and len(table) < least_rows:
            left_out = f" (left out: {'; '.join(table.left_out.summary(3))})"
        # The reader's warnings often hold the cause, and a command that fails shows none.
        doubts = "".join(f"; {note.removeprefix(table.source + ': ')}" for note in table.warnings)
        raise DataError(f"{table.source}: {fault}{left_out}{doubts}") from None


def _is_limit(table: Table, row: int) -> bool:
    return any(marks is not None and marks[row] for marks in (table.uplims, table.lolims))


def axis_of(table: Table, role: str) -> Axis:
    name = table.columns[role]
    if role in table.units and role not in (table.expressions or ()):
        name = split_unit(name)[0]
    unnamed = name.removeprefix("column ").isdigit()
    return Axis(role if unnamed else name, table.units.get(role))


def _needs_log(table: Table, role: str) -> bool:
    unit = table.units.get(role)
    return table.units.get(f"{role}err") == "dex" and bool(unit) and not is_logarithmic(unit)


def has_dex_errors(table: Table, role: str, logged: Container[str]) -> bool:
    """Whether a column's errors are those of its logarithm. Raises if no log is taken."""
    unit = table.units.get(role)
    if table.units.get(f"{role}err") != "dex" or is_logarithmic(unit):
        return False
    # A column with no unit may well be a logarithm itself.
    if unit and role not in logged:
        in_dex = [axis for axis in "xy" if axis in logged or _needs_log(table, axis)]
        raise DataError(
            f"{table.columns[role + 'err']} is in dex, and {table.columns[role]} is in {unit}: "
            f"fit its logarithm, with --log {''.join(in_dex) if table.x.ndim == 1 else role}"
        )
    return True


def origin_of(table: Table, error_level: float | None) -> Origin:
    return Origin(
        source=table.source,
        columns=dict(table.columns),
        n_read=table.n_read,
        n_left_out=len(table.left_out),
        left_out=tuple(table.left_out.summary()),
        place_word=table.left_out.place_word,
        places=table.places.copy(),
        error_level=error_level,
        expressions=table.expressions,
    )
