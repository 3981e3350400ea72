"""The array-likes of a fit, brought to one length and to their values' units."""

from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError
from . import checks
from .arrays import Plain, covariance_unit, errors_in_unit, in_unit, plain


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
        if not isinstance(column, Plain):
            column = plain(argument, column)
        is_error = argument.endswith("err")
        values = (errors_in_unit if is_error else in_unit)(argument, column, unit)
        if is_error and values.shape == (2, n):
            uneven[argument] = values
            values = np.add(*values, dtype=np.float64) / 2
        elif values.shape not in ((), (n,)):
            raise DataError(_shape_fault(argument, values.shape, n, is_error))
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
