"""Fortran's E, F and I edit descriptors, as gfortran writes them."""

import math


def e_format(value: float) -> str:
    """E12.3: `0.580E+00`, and `0.123+100` once the exponent has three digits."""
    if not math.isfinite(value):
        return _not_finite(value).rjust(12)
    mantissa, power = f"{abs(value):.2e}".split("e")
    exponent = int(power) + 1 if value else 0
    sign = "-" if math.copysign(1.0, value) < 0 else ""
    letter = "E" if abs(exponent) < 100 else ""
    return f"{sign}0.{mantissa.replace('.', '')}{letter}{exponent:+03d}".rjust(12)


def f_format(value: float, width: int, decimals: int) -> str:
    """Fw.d, for a width of at least 9 that has room for the zero in `-0.5`."""
    return _field(f"{value:.{decimals}f}" if math.isfinite(value) else _not_finite(value), width)


def i_format(value: int, width: int) -> str:
    """Iw."""
    return _field(str(value), width)


def _not_finite(value: float) -> str:
    if math.isnan(value):
        return "NaN"
    return "Infinity" if value > 0 else "-Infinity"


def _field(text: str, width: int) -> str:
    return text.rjust(width) if len(text) <= width else "*" * width
