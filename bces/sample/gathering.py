"""The array-likes of a fit, brought to one length and to their values' units."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError
from . import checks
from .arrays import Plain, covariance_unit, errors_in_unit, in_unit, plain
from .log_units import error_unit_for
from .marks import NO_MARKS, GivenMarks, Marks, gather_marks


class Gathered(NamedTuple):
    """Values are not yet checked. A line's correlation stands in the place of its covariance."""

    columns: np.ndarray  # as in a Sample
    masked: np.ndarray  # the rows masked in any column
    roles: Sequence[str]  # what messages call each column: x, or x1, x2 and so on; and y
    error_units: list[Any]
    in_dex: list[str]  # the roles whose errors are already those of their logarithm
    uneven: dict[str, np.ndarray]  # the (2, n) lower and upper errors of the roles that have them
    marks: Marks

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(f"{role}err: the lower and upper errors were averaged" for role in self.uneven)

    @property
    def is_limit(self) -> np.ndarray | None:
        return None if self.marks.limits is None else self.marks.limits != 0

    def of_rows(self, rows: np.ndarray) -> "Gathered":
        return self._replace(
            columns=self.columns.take(rows, axis=1),
            uneven={role: pair[:, rows] for role, pair in self.uneven.items()},
            marks=self.marks.of_rows(rows),
        )


def gather_columns(
    values: dict[str, Plain], errors: Sequence[Any], logs: Sequence[bool], marks: GivenMarks
) -> Gathered:
    """Bring each role's values and errors to one length and unit. The covariances are left at 0."""
    k, n = len(values), next(iter(values.values())).values.size
    columns, masked = np.zeros((2 * k + k * (k - 1) // 2, n)), np.zeros(n, bool)
    found = Gathered(
        columns, masked, [*values], [], [], {}, gather_marks(marks, values["y"].unit, masked)
    )
    for j, (role, column) in enumerate(values.items()):
        error = None if errors[j] is None else plain(f"{role}err", errors[j])
        unit, is_dex = error_unit_for(column.unit, error, logs[j])
        found.error_units.append(unit)
        if is_dex:
            found.in_dex.append(role)
        put_column(role, column, column.unit, columns[2 * j], masked)
        if error is None:
            continue
        needless = found.is_limit if role == "y" else None  # a limit needs no error
        pair = put_column(f"{role}err", error, unit, columns[2 * j + 1], masked, needless)
        if pair is not None:
            found.uneven[role] = pair
    for role, pair in found.uneven.items():
        checks.check_error(f"{role}err", np.where(masked, 0, pair.min(axis=0)))
    return found


def gather_line(
    x: Any,
    y: Any,
    xerr: Any,
    yerr: Any,
    cov: Any,
    corr: Any = None,
    log: str = "",
    marks: GivenMarks = NO_MARKS,
) -> Gathered:
    if cov is not None and corr is not None:
        raise DataError("give cov or corr, not both")
    if corr is not None and (xerr is None or yerr is None):
        raise DataError("corr needs both xerr and yerr")
    values = {"x": gather_values("x", x), "y": gather_values("y", y)}
    found = gather_columns(values, (xerr, yerr), ("x" in log, "y" in log), marks)
    if corr is not None:
        put_column("corr", corr, None, found.columns[-1], found.masked, found.is_limit)
    elif cov is not None:
        unit = covariance_unit(*found.error_units)
        put_column("cov", cov, unit, found.columns[-1], found.masked, found.is_limit)
    return found


def put_column(
    argument: str,
    column: Any,
    unit: Any,
    out: np.ndarray,
    masked: np.ndarray,
    needless: np.ndarray | None = None,
) -> np.ndarray | None:
    """Fill `out`, and mark the rows that are `masked`. Gives an uneven error's two sides.

    In the `needless` rows, a missing value is 0.
    """
    column = plain(argument, column)
    is_error, mask = argument.endswith("err"), column.mask
    values = (errors_in_unit if is_error else in_unit)(argument, column, unit)
    is_uneven = is_error and values.shape == (2, out.size)
    if not is_uneven and values.shape not in ((), out.shape):
        raise DataError(_shape_fault(argument, values.shape, out.size, is_error))
    if needless is not None:
        absent = needless & (np.isnan(values) | (False if mask is None else mask))
        values, mask = np.where(absent, 0, values), None if mask is None else mask & ~absent
    pair = values.astype(np.float64) if is_uneven else None
    out[:] = values if pair is None else pair.mean(axis=0)
    if mask is not None:
        masked |= mask.any(axis=0) if is_uneven else mask
    return pair


def gather_values(argument: str, given: Any) -> Plain:
    if given is None:
        raise DataError(f"{argument} is needed, and is None")
    column = plain(argument, given)
    if column.values.ndim != 1:
        shape = column.values.shape
        others = (
            "; bces.fit_many fits each row of a 2-D array, and bces.fit_plane several predictors"
        )
        hint = others if len(shape) == 2 else ""
        raise DataError(f"{argument} must be one-dimensional, and has shape {shape}{hint}")
    return column


def _shape_fault(argument: str, shape: tuple[int, ...], n: int, may_be_uneven: bool) -> str:
    if len(shape) == 1:
        return f"{argument} has {shape[0]} rows, and x has {n}: their lengths must be equal"
    uneven = f", or shape (2, {n}) for lower and upper errors" if may_be_uneven else ""
    return f"{argument} has shape {shape}: it must be one number or {n} of them{uneven}"
