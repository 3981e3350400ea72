"""`bces.fit_table`: a fit that knows the file, the columns and the rows that it came from."""

from typing import Any

from .errors import from_interval
from .exceptions import DataError, RowError, warn
from .fitting import fit_sample
from .results import Fit
from .sample import Axis, Origin, make_sample
from .tables import Table
from .tables.units import split_unit


def fit_table(
    table: Table,
    *,
    model: str = "bces",
    formulas: str = "paper",
    log: str | None = None,
    pivot: Any = None,
    clip: float | None = None,
    error_level: float | None = None,
) -> Fit:
    """`bces.fit` on the result of `bces.read_table`. Reports and plots then name its columns.

    With `error_level`, such as 0.9, the errors are half-widths at that confidence. A covariance
    is taken as it is.
    """
    xerr, yerr = table.xerr, table.yerr
    if error_level is not None:
        per_half_width = from_interval(1.0, error_level)
        xerr, yerr = (None if error is None else error * per_half_width for error in (xerr, yerr))
    if hasattr(pivot, "unit"):
        pivot = Axis("x", table.units.get("x")).given_values("pivot", pivot)
    try:
        sample = make_sample(table.x, table.y, xerr, yerr, table.cov, table.corr, log, pivot)
        sample = sample._replace(
            x_axis=_named(sample.x_axis, table, "x"),
            y_axis=_named(sample.y_axis, table, "y"),
            notes=table.warnings + sample.notes,
            origin=_origin(table, error_level),
        )
        result = fit_sample(sample, model, formulas, clip)
    except RowError as fault:
        cause = fault.cause
        if fault.argument == "cov" and error_level is not None:
            cause += "; the error level scales the errors, but not a covariance"
        raise DataError(f"{table.locate(fault.argument, fault.row)}: {cause}") from None
    except DataError as fault:
        left_out = f" (left out: {'; '.join(table.left_out.summary(3))})" * (len(table) < 3)
        raise DataError(f"{table.source}: {fault}{left_out if table.left_out else ''}") from None
    # The reader has issued the table's own.
    for note in result.warnings[len(table.warnings) :]:
        warn(note)
    return result


def _named(axis: Axis, table: Table, role: str) -> Axis:
    name = split_unit(table.columns[role])[0] if role in table.units else table.columns[role]
    unnamed = name.removeprefix("column ").isdigit()
    return axis._replace(name=role if unnamed else name, unit=table.units.get(role))


def _origin(table: Table, error_level: float | None) -> Origin:
    return Origin(
        source=table.source,
        columns=dict(table.columns),
        n_read=table.n_read,
        n_left_out=len(table.left_out),
        left_out=tuple(table.left_out.summary()),
        place_word=table.left_out.place_word,
        places=table.places.copy(),
        error_level=error_level,
    )
