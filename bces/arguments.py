"""Checks of the numbers that are passed as options."""

import math
from numbers import Integral, Real
from typing import Any

from .exceptions import DataError

MOST_RESAMPLES = 10_000_000


def whole_number(argument: str, value: Any, least: int, most: int | None = None) -> int:
    """An integer in range. 1e4 counts as one."""
    is_whole = isinstance(value, Integral) or (
        isinstance(value, Real) and float(value).is_integer()
    )
    if isinstance(value, bool) or not is_whole:
        raise DataError(f"{argument} must be a whole number, not {value!r}")
    number = int(value)
    if number < least:
        raise DataError(f"{argument} must be at least {least}, not {number}")
    if most is not None and number > most:
        raise DataError(f"{argument} is limited to {most:,}, and {number:,} was asked for")
    return number


def finite_number(argument: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise DataError(f"{argument} must be a finite number, not {value!r}")
    return float(value)


def positive_number(argument: str, value: Any) -> float:
    number = finite_number(argument, value)
    if number <= 0:
        raise DataError(f"{argument} must be above 0, not {number:g}")
    return number


def confidence_level(argument: str, value: Any) -> float:
    level = finite_number(argument, value)
    if not 0 < level < 1:
        raise DataError(f"{argument} must lie between 0 and 1, such as 0.95, not {level:g}")
    return level
