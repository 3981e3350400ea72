"""From the arguments of `bces.fit` to a Sample."""

import math
from typing import Any

import numpy as np

from ..arguments import finite_number
from ..exceptions import DataError, RowError, refuse_first
from ..kernels.screening import screen
from ..vocabulary import LOGS, check_choice
from . import checks
from .axis import Axis
from .gathering import gather_columns
from .records import Sample

LEAST_ROWS = 3
_LN10 = math.log(10)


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


def _name_of(given: Any, default: str) -> str:
    name = getattr(given, "name", None)
    return name if isinstance(name, str) and name else default


def _covariance_from_correlation(data: np.ndarray) -> None:
    _, xerr, _, yerr, corr = data
    checks.check_finite("corr", corr)
    # Single precision, or a quotient, can leave a perfect correlation just above 1.
    refuse_first(np.abs(corr) > 1 + 1e-6, "corr", corr, "{} is not between -1 and 1")
    with np.errstate(all="ignore"):
        corr *= xerr * yerr


def _take_logs(data: np.ndarray, log: str) -> None:
    """log10 in place, with errors and covariance carried through to first order."""
    x, xerr, y, yerr, cov = data
    for name in log:
        values, errors = (x, xerr) if name == "x" else (y, yerr)
        refuse_first(values <= 0, name, values, "{} has no logarithm: it must be above 0")
        with np.errstate(over="ignore"):
            errors /= values * _LN10
            cov /= values * _LN10
        np.log10(values, out=values)


def _centre_on_pivot(data: np.ndarray, axis: Axis, pivot: Any) -> Axis:
    if pivot is None:
        return axis
    x, *_ = data
    if isinstance(pivot, str):
        value = axis.middle(x, pivot)
    else:
        value = finite_number("pivot", axis.given_values("pivot", pivot).tolist())
    axis = axis._replace(pivot=value)
    x -= axis.offset
    return axis
