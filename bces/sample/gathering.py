"""The array-likes of a fit, brought to one length and to their values' units."""

from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError
from . import checks
from .arrays import Plain, covariance_unit, errors_in_unit, in_unit, plain
from .limits import gather_limits
from .log_units import error_unit_for


class Gathered(NamedTuple):
    data: np.ndarray  # (5, n), with the correlation in place of cov if that was given
    masked: np.ndarray  # the rows masked in any column
    x_unit: Any
    y_unit: Any
    sides: dict[str, np.ndarray]  # the (2, n) lower and upper errors of "x" and "y", if given
    in_dex: str  # the axes whose errors are already those of their logarithm
    limits: np.ndarray | None

    @property
    def notes(self) -> tuple[str, ...]:
        return averaging_notes(self.sides)


def gather_columns(
    x: Any,
    y: Any,
    xerr: Any,
    yerr: Any,
    cov: Any,
    corr: Any = None,
    log: str = "",
    uplims: Any = None,
    lolims: Any = None,
) -> Gathered:
    """Bring array-likes to one length and to their values' units. Values are not yet checked."""
    if cov is not None and corr is not None:
        raise DataError("give cov or corr, not both")
    if corr is not None and (xerr is None or yerr is None):
        raise DataError("corr needs both xerr and yerr")
    x, y = gather_values("x", x), gather_values("y", y)
    n = x.values.size
    limits = gather_limits(uplims, lolims, n)
    xerr = None if xerr is None else plain("xerr", xerr)
    yerr = None if yerr is None else plain("yerr", yerr)
    x_unit, x_dex = error_unit_for(x.unit, xerr, "x" in log)
    y_unit, y_dex = error_unit_for(y.unit, yerr, "y" in log)
    shared = ("cov", cov, covariance_unit(x_unit, y_unit)) if corr is None else ("corr", corr, None)
    given = [("x", x, x.unit), ("xerr", xerr, x_unit), ("y", y, y.unit), ("yerr", yerr, y_unit)]

    data, masked, sides = np.zeros((5, n)), np.zeros(n, bool), {}
    for k, (argument, column, unit) in enumerate([*given, shared]):
        if column is None:
            continue
        # A limit needs no error.
        needless = None if limits is None or argument in ("x", "xerr", "y") else limits != 0
        if (pair := put_column(argument, column, unit, data[k], masked, needless)) is not None:
            sides[argument[0]] = pair
    check_sides(sides, masked)
    return Gathered(data, masked, x.unit, y.unit, sides, "x" * x_dex + "y" * y_dex, limits)


def put_column(
    argument: str,
    column: Any,
    unit: Any,
    out: np.ndarray,
    masked: np.ndarray,
    needless: np.ndarray | None = None,
) -> np.ndarray | None:
    """Fill `out`, and mark the rows that are `masked`. Gives the sides of an uneven error.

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
    sides = values.astype(np.float64) if is_uneven else None
    out[:] = values if sides is None else sides.mean(axis=0)
    if mask is not None:
        masked |= mask.any(axis=0) if is_uneven else mask
    return sides


def check_sides(sides: dict[str, np.ndarray], masked: np.ndarray) -> None:
    for role, pair in sides.items():
        checks.check_error(f"{role}err", np.where(masked, 0, pair.min(axis=0)))


def averaging_notes(sides: dict[str, np.ndarray]) -> tuple[str, ...]:
    return tuple(f"{role}err: the lower and upper errors were averaged" for role in sides)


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
