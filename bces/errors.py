"""Errors and covariances from what was measured.

`colour_magnitude` and `tully_fisher` give the arguments of a fit: `bces.fit(**columns)`.
"""

import math
from typing import Any, TypedDict

import numpy as np

from .arguments import confidence_level
from .arrays import error_unit, in_unit, plain
from .exceptions import DataError, refuse_first
from .intervals import half_width
from .vocabulary import check_choice

__all__ = ["Columns", "colour_magnitude", "from_interval", "tully_fisher"]


class Columns(TypedDict):
    x: np.ndarray
    xerr: np.ndarray
    y: np.ndarray
    yerr: np.ndarray
    cov: np.ndarray


def from_interval(half_widths: Any, level: float) -> Any:
    """The standard deviations of errors quoted at a confidence level, such as 0.9."""
    z = half_width(confidence_level("level", level))
    if isinstance(half_widths, list | tuple):
        column = plain("half_widths", half_widths)
        half_widths = _masked(column.values, column.mask)
        if column.unit is not None:
            half_widths = half_widths * column.unit
    _measured(half_widths=(half_widths, None))
    return half_widths / z


def colour_magnitude(
    blue: Any,
    blue_err: Any,
    red: Any,
    red_err: Any,
    *,
    against: str = "red",
    distance_modulus: Any = 0.0,
    distance_modulus_err: Any = 0.0,
) -> Columns:
    """The colour, blue − red, against the "red" or the "blue" magnitude.

    The band on both axes makes the errors correlated. A distance modulus makes the magnitude
    absolute, and leaves the colour alone.
    """
    on_red = check_choice("against", against, ("red", "blue")) == "red"
    blue, blue_err, red, red_err, modulus, modulus_err = _measured(
        blue=(blue, None),
        blue_err=(blue_err, blue),
        red=(red, None),
        red_err=(red_err, red),
        distance_modulus=(distance_modulus, None),
        distance_modulus_err=(distance_modulus_err, distance_modulus),
    )
    band, band_err = (red, red_err) if on_red else (blue, blue_err)
    return Columns(
        x=band - modulus,
        xerr=np.hypot(band_err, modulus_err),
        y=blue - red,
        yerr=np.hypot(blue_err, red_err),
        cov=-(band_err**2) if on_red else band_err**2,
    )


def tully_fisher(
    width: Any,
    width_err: Any,
    magnitude: Any,
    magnitude_err: Any,
    inclination: Any,
    inclination_err: Any,
    *,
    gamma: Any,
) -> Columns:
    """y = magnitude − gamma·log10(sec i) against x = log10(width / sin i), to first order.

    The inclination i and its error are in degrees, unless they carry a unit. The one error in i
    moves both x and y, which makes theirs correlated.
    """
    width, width_err, magnitude, magnitude_err, degrees, degrees_err, gamma = _measured(
        width=(width, None),
        width_err=(width_err, width),
        magnitude=(magnitude, None),
        magnitude_err=(magnitude_err, magnitude),
        inclination=(_in_degrees("inclination", inclination), None),
        inclination_err=(_in_degrees("inclination_err", inclination_err, inclination), None),
        gamma=(gamma, None),
    )
    _refuse(width <= 0, "width", width, "{} is not above 0")
    edge_on = np.where(gamma == 0, degrees > 90, degrees >= 90)
    _refuse((degrees <= 0) | edge_on, "inclination", degrees, "{} is not between 0 and 90 degrees")
    angle, angle_err = np.radians(degrees), np.radians(degrees_err)
    x_shift = -angle_err / np.tan(angle) / math.log(10)
    y_shift = -angle_err * gamma * np.tan(angle) / math.log(10)
    return Columns(
        x=np.log10(width / np.sin(angle)),
        xerr=np.hypot(width_err / width / math.log(10), x_shift),
        y=magnitude + gamma * np.log10(np.cos(angle)),
        yerr=np.hypot(magnitude_err, y_shift),
        cov=x_shift * y_shift,
    )


def _in_degrees(argument: str, angle: Any, of: Any = None) -> Any:
    """An angle in degrees. An error with no unit has that of the angle that it is `of`."""
    column = plain(argument, angle)
    if column.unit is None and of is not None:
        column = column._replace(unit=plain(argument, of).unit)
    return _masked(in_unit(argument, column, "deg"), column.mask)


def _masked(values: np.ndarray, mask: np.ndarray | None) -> np.ndarray:
    return values if mask is None else np.ma.array(np.where(mask, np.nan, values), mask=mask.copy())


def _measured(**arguments: tuple[Any, Any]) -> list[np.ndarray]:
    """Arrays of one shape, from pairs of a value and what it is the error of, if anything."""
    columns = {}
    for name, (given, of) in arguments.items():
        column = plain(name, given)
        values = column.values
        if of is not None:
            values = in_unit(name, column, error_unit(plain(name, of).unit))
        columns[name] = _masked(np.asarray(values, np.float64), column.mask)
        if name.endswith(("_err", "_widths")):
            _refuse(columns[name] < 0, name, values, "an error cannot be negative ({})")
    shapes = {name: column.shape for name, column in columns.items() if column.ndim}
    if len(set(shapes.values())) > 1:
        sizes = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise DataError(f"the arguments must have one shape, or be single numbers: {sizes}")
    zeros = np.zeros(next(iter(shapes.values()), ()))
    return [column + zeros for column in columns.values()]


def _refuse(bad: Any, argument: str, values: np.ndarray, cause: str) -> None:
    refuse_first(np.ravel(np.ma.filled(bad, False)), argument, np.ravel(values), cause)
