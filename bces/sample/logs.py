"""Base-10 logarithms of a column, with its errors carried through."""

import math
import re

import numpy as np

from ..exceptions import refuse_first
from .axis import Axis
from .flag import Flag
from .log_units import is_logarithmic

_LN10 = math.log(10)
# How far an error's two sides may differ, in dex: as those of an even error of half the value do.
_MOST_LOPSIDED = math.log10(4 / 3) + 1e-12
_LOG_NAME = re.compile(r"(?i)^\W*(log|lg)|(^|[^a-z])(log|ln)([^a-z]|$)")


def take_log(
    name: str, values: np.ndarray, errors: np.ndarray, uneven: np.ndarray | None, in_dex: bool
) -> tuple[np.ndarray | float, np.ndarray]:
    """Take the log in place. Gives the factor on each error, and which are too large for a log.

    An even error goes through to first order. The (2, n) sides of an `uneven` one go through
    exactly, and are then averaged.
    """
    refuse_first(values <= 0, name, values, "{} has no logarithm: it must be above 0")
    if in_dex:
        np.log10(values, out=values)
        return 1.0, np.zeros(values.size, bool)
    with np.errstate(all="ignore"):
        factor = 1 / (values * _LN10)
        lower, upper = (errors / values,) * 2 if uneven is None else uneven / values
        below, above = -np.log1p(-lower) / _LN10, np.log1p(upper) / _LN10
        lopsided = ~(np.abs(below - above) <= _MOST_LOPSIDED)
        if uneven is None:
            errors /= values * _LN10
        else:
            # A lower error that reaches 0 has no logarithm, and goes through to first order.
            uneven[:] = np.where(lower < 1, below, lower / _LN10), above
            factor = np.where(errors > 0, uneven.mean(axis=0) / errors, factor)
            errors[:] = uneven.mean(axis=0)
    np.log10(values, out=values)
    return factor, lopsided


def large_errors_flag(lines: tuple[str, ...], rows: tuple[int, ...]) -> Flag:
    cause = "in {rows}, an error is too large a share of its value to go through a logarithm"
    advice = "give errors that were worked out in dex (--dex-errors says that a column has them)"
    return Flag("large-log-errors", lines, cause, advice, rows)


def repeated_log_notes(role: str, axis: Axis) -> tuple[str, ...]:
    """A warning if a column whose log is taken looks like a logarithm, by its unit or its name."""
    if not axis.log:
        return ()
    if is_logarithmic(axis.unit):
        sign = f"its unit is {axis.unit}"
    elif _LOG_NAME.search(axis.name):
        sign = f"it is named {axis.name}"
    else:
        return ()
    return (
        f"{role} looks like a logarithm already ({sign}), and its log is taken again; "
        f"if it is one, leave {role} out of log",
    )
