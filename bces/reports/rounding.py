"""Numbers rounded for print: an error to two digits, and its value to the same place."""

import math
from decimal import ROUND_HALF_EVEN, Context, Decimal
from typing import NamedTuple

from .document import Below, Between, Cell, Fixed, Measured, Number

MOST_DIGITS = 15
_EXACT = Context(prec=1000, rounding=ROUND_HALF_EVEN)


class Rounded(NamedTuple):
    digits: tuple[str, ...]  # one number, a value and its error, or the two ends of an interval
    exponent: int = 0  # the power of ten that they share


def rounded(cell: Measured | Between | Below | Number) -> Rounded | None:
    """None where there is no number to show."""
    if math.isnan(cell[0]):
        return None
    if isinstance(cell, Below):
        return _significant(cell.limit, 2)
    if isinstance(cell, Fixed):
        return _significant(cell.value, 10, trim=True)
    if isinstance(cell, Number):
        return _significant(cell.value, cell.digits)
    if isinstance(cell, Measured):
        scale = cell.error
    else:  # a 95% interval is about four errors wide
        scale = min((cell.high - cell.low) / 4, cell.finest)
    if 0 < scale < math.inf and all(map(math.isfinite, cell[:2])):
        return _to_place(cell[:2], _leading_place(scale, 2) - 1)
    if isinstance(cell, Between):
        (digits,), exponent = _significant(cell.low, 6)
        return Rounded((digits, f"{cell.high / 10.0**exponent:.6g}"), exponent)
    if scale == 0:
        (digits,), exponent = _significant(cell.value, MOST_DIGITS, trim=True)
        return Rounded((digits, "0"), exponent)
    return _significant(cell.value, 3, trim=True)  # it has no error to show


def is_unbounded(cell: Cell) -> bool:
    return isinstance(cell, Between) and (cell.low, cell.high) == (-math.inf, math.inf)


def reaches(cell: Cell) -> Rounded | None:
    """An interval's value, and how far it reaches above and below; None if it has no such form."""
    if not isinstance(cell, Between):
        return None
    if not -math.inf < cell.low <= cell.value <= cell.high < math.inf:
        return None
    above, below = cell.high - cell.value, cell.value - cell.low
    shorter, longer = sorted((above, below))
    if longer == 0:
        return None
    # Two digits of the shorter reach, unless it is nothing beside the longer.
    scale = shorter if shorter > longer / 100 else longer
    return _to_place((cell.value, above, below), _leading_place(min(scale, cell.finest), 2) - 1)


def is_uneven(cell: Cell) -> bool:
    """Whether the two sides of an interval differ in the digits that are printed."""
    about = reaches(cell)
    return about is not None and about.digits[1] != about.digits[2]


def _leading_place(value: float, digits: int) -> int:
    """The power of ten of the first digit, once rounded: 0.0996 to two digits is 0.10."""
    return int(f"{value:.{digits - 1}e}".partition("e")[2])


def _to_place(values: tuple[float, ...], place: int) -> Rounded:
    leading = _leading_place(max(map(abs, values)), MOST_DIGITS)
    exponent = leading if place > 0 or leading < -4 else 0
    # An error below the value's own precision is rounding noise.
    place = max(place, leading - MOST_DIGITS + 1)
    unit = Decimal(1).scaleb(place)
    kept = (Decimal(value).quantize(unit, context=_EXACT) for value in values)
    return Rounded(tuple(f"{value.scaleb(-exponent, _EXACT):zf}" for value in kept), exponent)


def _significant(value: float, digits: int, trim: bool = False) -> Rounded:
    if value == 0 or math.isinf(value):
        return Rounded((f"{value:zg}",))
    text = f"{value:.{digits}g}" if trim else f"{value:#.{digits}g}"  # the # keeps trailing zeros
    mantissa, _, exponent = text.partition("e")
    return Rounded((mantissa.removesuffix("."),), int(exponent or 0))


def shortest(value: float, tolerance: float) -> str:
    """A number with six digits, or as many more as keep it within the tolerance."""
    for digits in range(6, 17):
        if abs(float(f"{value:.{digits}g}") - value) <= tolerance:
            return f"{value:.{digits}g}"
    return repr(value)
