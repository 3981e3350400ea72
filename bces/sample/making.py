"""From the arguments of `bces.fit` to a Sample."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..exceptions import DataError, RowError
from ..kernels.screening import screen
from ..vocabulary import LOGS, check_choice
from . import checks
from .axis import Axis
from .gathering import gather_columns
from .logs import repeated_log_notes, take_log
from .pivots import centre_on_pivot, far_pivot_notes
from .records import Sample

LEAST_ROWS = 3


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
    uplims: Any = None,
    lolims: Any = None,
    axes: tuple[Axis, Axis] | None = None,
    in_dex: str = "",
) -> Sample:
    """Check the arguments of `bces.fit`, and copy them.

    A table gives the names and units of its `axes`, and those whose errors it holds `in_dex`.
    """
    if corr is log is pivot is uplims is lolims is axes is None and nan_policy == "raise":
        data = _copy_if_simple(x, xerr, y, yerr, cov)
        if data is not None and screen(data):
            return Sample(data, _PLAIN_X, _PLAIN_Y, data.shape[1])

    check_choice("nan_policy", nan_policy, ("raise", "omit"))
    log = "" if log is None else check_choice("log", log, LOGS)
    columns = gather_columns(x, y, xerr, yerr, cov, corr, log, uplims, lolims)
    data, sides, limits = columns.data, columns.sides, columns.limits
    n_given = data.shape[1]
    rows = usable_rows(data, columns.masked, nan_policy, LEAST_ROWS)
    if rows is not None:
        data, limits = data.take(rows, axis=1), None if limits is None else limits[rows]
        sides = {axis: pair[:, rows] for axis, pair in sides.items()}

    x_axis, y_axis = axes or (
        Axis(name_of(x, "x"), columns.x_unit),
        Axis(name_of(y, "y"), columns.y_unit),
    )
    x_axis, y_axis = x_axis._replace(log="x" in log), y_axis._replace(log="y" in log)
    with rows_as_given(rows):
        if corr is not None:
            _covariance_from_correlation(data)
        if not screen(data):
            checks.check_values(data)
        lopsided = _take_logs(data, sides, log, in_dex + columns.in_dex)
        fitted_x, *_ = data
        x_axis = centre_on_pivot(fitted_x, x_axis, pivot)
        if not screen(data):
            checks.check_scales(data)
    notes = (
        columns.notes
        + repeated_log_notes("x", x_axis)
        + repeated_log_notes("y", y_axis)
        + far_pivot_notes(fitted_x, x_axis)
    )
    limits = limits if limits is not None and limits.any() else None
    return Sample(
        data, x_axis, y_axis, n_given, rows, notes, None, limits, lopsided, _both_sides(data, sides)
    )


@contextmanager
def rows_as_given(rows: np.ndarray | None) -> Iterator[None]:
    """Let a RowError count the rows that were left out, too."""
    try:
        yield
    except RowError as fault:
        row = fault.row if rows is None else int(rows[fault.row])
        raise RowError(fault.argument, row, fault.cause) from None


def usable_rows(
    data: np.ndarray, masked: np.ndarray, nan_policy: str, least: int
) -> np.ndarray | None:
    """The rows to fit, of (columns, n) data; None for all of them."""
    unusable = masked | np.isnan(data).any(axis=0) if nan_policy == "omit" else masked
    rows = np.flatnonzero(~unusable) if unusable.any() else None
    if (count := masked.size if rows is None else rows.size) < least:
        left = "" if rows is None else f" left of {masked.size}"
        raise DataError(f"a fit needs at least {least} rows, and has {count}{left}")
    return rows


def _copy_if_simple(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray | None:
    """The (5, n) data if every column is a plain array of one length, a float error or absent."""
    if type(x) is not np.ndarray or type(y) is not np.ndarray or x.ndim != 1 or x.size < LEAST_ROWS:
        return None
    data = np.empty((5, x.size))
    for k, column in enumerate((x, xerr, y, yerr, cov)):
        if type(column) is np.ndarray and column.shape == x.shape and column.dtype.kind in "fiu":
            data[k] = column
        elif column is None or type(column) is float:
            data[k] = column or 0.0
        else:
            return None
    return data


def name_of(given: Any, default: str) -> str:
    name = getattr(given, "name", None)
    return name if isinstance(name, str) and name else default


def _covariance_from_correlation(data: np.ndarray) -> None:
    _, xerr, _, yerr, corr = data
    checks.check_correlation("corr", corr)
    with np.errstate(all="ignore"):
        corr *= xerr * yerr


def _take_logs(
    data: np.ndarray, sides: dict[str, np.ndarray], log: str, in_dex: str
) -> tuple[int, ...]:
    """In place. Gives the rows whose errors are too large for it."""
    x, xerr, y, yerr, cov = data
    lopsided = np.zeros(x.size if log else 0, bool)
    for axis in log:
        values, errors = (x, xerr) if axis == "x" else (y, yerr)
        factor, too_large = take_log(axis, values, errors, sides.get(axis), axis in in_dex)
        with np.errstate(all="ignore"):
            cov *= factor
        lopsided |= too_large
    return tuple(np.flatnonzero(lopsided).tolist())


def _both_sides(data: np.ndarray, sides: dict[str, np.ndarray]) -> np.ndarray | None:
    if not sides:
        return None
    _, xerr, _, yerr, _ = data
    return np.array([sides.get("x", [xerr, xerr]), sides.get("y", [yerr, yerr])])
