"""A Sample: the user's columns, checked once and put into the space where the line is fitted."""

import math
from typing import Any, NamedTuple

import numpy as np

from . import checks
from .arguments import finite_number
from .arrays import Plain, covariance_unit, errors_in_unit, in_unit, plain
from .exceptions import DataError, RowError, refuse_first
from .kernels.layout import COV, XERR, YERR, X, Y
from .kernels.screening import screen
from .vocabulary import LOGS, check_choice

LEAST_ROWS = 3
_LN10 = math.log(10)


class Axis(NamedTuple):
    """How one column is named, and how it maps to the fitted space."""

    name: str
    unit: Any = None  # an astropy unit, or a file's text
    log: bool = False
    pivot: float | None = None  # in the units that the data came in

    def to_fitted(self, values: np.ndarray) -> np.ndarray:
        return (np.log10(values) if self.log else values) - self.offset

    def from_fitted(self, values: np.ndarray) -> np.ndarray:
        return 10 ** (values + self.offset) if self.log else values + self.offset

    @property
    def offset(self) -> float:
        """The pivot in the fitted space."""
        if self.pivot is None:
            return 0.0
        return math.log10(self.pivot) if self.log else self.pivot

    def middle(self, fitted: np.ndarray, kind: str) -> float:
        """The "mean" or "median" of values in the fitted space, in the units that they came in."""
        if kind not in ("mean", "median"):
            raise DataError(f"pivot must be 'mean', 'median' or a number, not {kind!r}")
        return float(self.from_fitted(np.mean(fitted) if kind == "mean" else np.median(fitted)))

    def given_values(self, argument: str, given: Any) -> np.ndarray:
        """A user's values for this axis, in its unit. Masked ones are NaN."""
        column = plain(argument, given)
        values = np.asarray(in_unit(argument, column, self.unit), np.float64)
        if column.mask is not None:
            values = np.where(column.mask, np.nan, values)
        if self.log and (values <= 0).any():
            raise DataError(f"{argument} must be above 0, as the fit is to log {self.name}")
        return values


class Origin(NamedTuple):
    """The table that a sample came from."""

    source: str
    columns: dict[str, str]  # the column used for each role
    n_read: int
    n_left_out: int
    left_out: tuple[str, ...]  # which rows and why, a line for each cause
    place_word: str  # "line" or "row"
    places: np.ndarray  # where each row of the sample stands in the file
    error_level: float | None = None  # the confidence at which the file quotes its errors


class Sample(NamedTuple):
    data: np.ndarray  # (5, n): x, xerr, y, yerr and cov in the fitted space; a private copy
    x_axis: Axis
    y_axis: Axis
    n_given: int
    rows: np.ndarray | None = None  # where each row was in the input, if some were left out
    notes: tuple[str, ...] = ()
    origin: Origin | None = None

    def given_row(self, row: int) -> int:
        return row if self.rows is None else int(self.rows[row])


_PLAIN_X, _PLAIN_Y = Axis("x"), Axis("y")


def make_sample(
    x: Any,
    y: Any,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    corr: Any = None,
    log: str | None = None,
    pivot: Any = None,
    nan_policy: str = "raise",
) -> Sample:
    """Check the arguments of `bces.fit`, and copy them."""
    if corr is None and log is None and pivot is None and nan_policy == "raise":
        data = _copy_if_simple(x, xerr, y, yerr, cov)
        if data is not None and screen(data):
            return Sample(data, _PLAIN_X, _PLAIN_Y, data.shape[1])

    check_choice("nan_policy", nan_policy, ("raise", "omit"))
    log = "" if log is None else check_choice("log", log, LOGS)
    columns = gather_columns(x, y, xerr, yerr, cov, corr)
    data, n_given = columns.data, columns.data.shape[1]
    unusable = (
        columns.masked | np.isnan(data).any(axis=0) if nan_policy == "omit" else columns.masked
    )
    rows = np.flatnonzero(~unusable) if unusable.any() else None
    if rows is not None:
        data = data.take(rows, axis=1)
    if data.shape[1] < LEAST_ROWS:
        left = "" if rows is None else f" left of {n_given}"
        raise DataError(f"a fit needs at least {LEAST_ROWS} rows, and has {data.shape[1]}{left}")

    x_axis = Axis(_name_of(x, "x"), columns.x_unit, "x" in log)
    y_axis = Axis(_name_of(y, "y"), columns.y_unit, "y" in log)
    try:
        if corr is not None:
            _covariance_from_correlation(data)
        if not screen(data):
            checks.check_values(data)
        _take_logs(data, log)
        x_axis = _centre_on_pivot(data, x_axis, pivot)
        if not screen(data):
            checks.check_scales(data)
    except RowError as fault:
        row = fault.row if rows is None else int(rows[fault.row])
        raise RowError(fault.argument, row, fault.cause) from None
    return Sample(data, x_axis, y_axis, n_given, rows, columns.notes)


def _copy_if_simple(*columns: Any) -> np.ndarray | None:
    """The (5, n) data if every column is a plain array of one length, a float error or absent."""
    x, y = columns[X], columns[Y]
    if type(x) is not np.ndarray or type(y) is not np.ndarray or x.ndim != 1 or x.size < LEAST_ROWS:
        return None
    data = np.empty((5, x.size))
    for k, column in enumerate(columns):
        if type(column) is np.ndarray and column.shape == x.shape and column.dtype.kind in "fiu":
            data[k] = column
        elif column is None or type(column) is float:
            data[k] = column or 0.0
        else:
            return None
    return data


class Gathered(NamedTuple):
    data: np.ndarray  # (5, n), with the correlation in place of cov if that was given
    masked: np.ndarray  # the rows masked in any column
    x_unit: Any
    y_unit: Any
    notes: tuple[str, ...]


def gather_columns(x: Any, y: Any, xerr: Any, yerr: Any, cov: Any, corr: Any = None) -> Gathered:
    """Bring array-likes to one length and to their values' units. Values are not yet checked."""
    if cov is not None and corr is not None:
        raise DataError("give cov or corr, not both")
    if corr is not None and (xerr is None or yerr is None):
        raise DataError("corr needs both xerr and yerr")
    x, y = _values("x", x), _values("y", y)
    n = x.values.size
    shared = ("cov", cov, covariance_unit(x.unit, y.unit)) if corr is None else ("corr", corr, None)
    given = [("x", x, x.unit), ("xerr", xerr, x.unit), ("y", y, y.unit), ("yerr", yerr, y.unit)]

    data, masked, uneven = np.zeros((5, n)), np.zeros(n, bool), {}
    for k, (argument, column, unit) in enumerate([*given, shared]):
        if column is None:
            continue
        if k not in (X, Y):
            column = plain(argument, column)
        values = (errors_in_unit if k in (XERR, YERR) else in_unit)(argument, column, unit)
        if k in (XERR, YERR) and values.shape == (2, n):
            uneven[argument] = values
            values = np.add(*values, dtype=np.float64) / 2
        elif values.shape not in ((), (n,)):
            raise DataError(_shape_fault(argument, values.shape, n, k in (XERR, YERR)))
        data[k] = values
        if column.mask is not None:
            masked |= column.mask.any(axis=0) if argument in uneven else column.mask

    for argument, pair in uneven.items():
        checks.check_error(argument, np.where(masked, 0, pair.min(axis=0)))
    notes = tuple(f"{name}: the lower and upper errors were averaged" for name in uneven)
    return Gathered(data, masked, x.unit, y.unit, notes)


def _values(argument: str, given: Any) -> Plain:
    if given is None:
        raise DataError(f"{argument} is needed, and is None")
    column = plain(argument, given)
    if column.values.ndim != 1:
        shape = column.values.shape
        hint = "; bces.fit_many fits each row of a 2-D array" if len(shape) == 2 else ""
        raise DataError(f"{argument} must be one-dimensional, and has shape {shape}{hint}")
    return column


def _shape_fault(argument: str, shape: tuple[int, ...], n: int, may_be_uneven: bool) -> str:
    if len(shape) == 1:
        return f"{argument} has {shape[0]} rows, and x has {n}: their lengths must be equal"
    uneven = f", or shape (2, {n}) for lower and upper errors" if may_be_uneven else ""
    return f"{argument} has shape {shape}: it must be one number or {n} of them{uneven}"


def _name_of(given: Any, default: str) -> str:
    name = getattr(given, "name", None)
    return name if isinstance(name, str) and name else default


def _covariance_from_correlation(data: np.ndarray) -> None:
    corr = data[COV]
    checks.check_finite("corr", corr)
    # Single precision, or a quotient, can leave a perfect correlation just above 1.
    refuse_first(np.abs(corr) > 1 + 1e-6, "corr", corr, "{} is not between -1 and 1")
    with np.errstate(all="ignore"):
        corr *= data[XERR] * data[YERR]


def _take_logs(data: np.ndarray, log: str) -> None:
    """log10 in place, with errors and covariance carried through to first order."""
    for name in log:
        values, errors = (data[X], data[XERR]) if name == "x" else (data[Y], data[YERR])
        refuse_first(values <= 0, name, values, "{} has no logarithm: it must be above 0")
        with np.errstate(over="ignore"):
            errors /= values * _LN10
            data[COV] /= values * _LN10
        np.log10(values, out=values)


def _centre_on_pivot(data: np.ndarray, axis: Axis, pivot: Any) -> Axis:
    if pivot is None:
        return axis
    if isinstance(pivot, str):
        value = axis.middle(data[X], pivot)
    else:
        value = finite_number("pivot", axis.given_values("pivot", pivot).tolist())
    axis = axis._replace(pivot=value)
    data[X] -= axis.offset
    return axis
