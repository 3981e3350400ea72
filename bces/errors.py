"""Errors and covariances from what was measured.

`colour_magnitude` and `tully_fisher` give the arguments of a fit: `bces.fit(**columns)`.
"""

import math
from typing import Any, TypedDict

import numpy as np

from .arguments import confidence_level
from .exceptions import DataError, refuse_first
from .intervals.quantiles import critical_value
from .sample.arrays import error_unit, errors_in_unit, in_unit, plain
from .vocabulary import check_choice

__all__ = ["Columns", "colour_magnitude", "from_interval", "tully_fisher"]


class Columns(TypedDict):
    """The arrays of a fit, under the names of the arguments of `bces.fit`.

    Examples
    --------
    >>> from bces.errors import colour_magnitude
    >>> list(colour_magnitude(18.0, 0.4, 16.5, 0.3))
    ['x', 'xerr', 'y', 'yerr', 'cov']
    """

    x: np.ndarray
    xerr: np.ndarray
    y: np.ndarray
    yerr: np.ndarray
    cov: np.ndarray


def from_interval(half_widths: Any, level: float) -> Any:
    """The standard deviations of errors quoted at a confidence level.

    Parameters
    ----------
    half_widths : array_like
        Half the widths of Gaussian intervals. A unit is kept.
    level : float
        Their confidence, such as 0.9.

    Returns
    -------
    array_like

    Examples
    --------
    >>> from bces.errors import from_interval
    >>> print(f"{from_interval(0.33, 0.9):.3f}")
    0.201
    """
    z = critical_value(confidence_level("level", level))
    values = _numbers("half_widths", half_widths)
    _refuse_negative("half_widths", values)
    if not isinstance(half_widths, list | tuple):
        errors = half_widths / z
        if hasattr(type(errors), "attrs"):  # xarray may drop these, and the unit with them
            errors.attrs = dict(half_widths.attrs)
        return errors
    unit = plain("half_widths", half_widths).unit
    if isinstance(unit, str):
        return [from_interval(each, level) for each in half_widths]
    return (values if unit is None else values * unit) / z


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

    Parameters
    ----------
    blue, blue_err, red, red_err : array_like
        The magnitudes in two bands, and their independent errors.
    against : {"red", "blue"}, optional
        The band that is x.
    distance_modulus, distance_modulus_err : array_like, optional
        What is taken from x, and its error.

    Returns
    -------
    dict
        `x`, `xerr`, `y`, `yerr` and `cov`, for `bces.fit(**columns)`.

    Examples
    --------
    >>> from bces.errors import colour_magnitude
    >>> columns = colour_magnitude([18.0], 0.4, [16.5], 0.3)
    >>> columns["y"], columns["yerr"], columns["cov"]
    (array([1.5]), array([0.5]), array([-0.09]))
    """
    on_red = check_choice("against", against, ("red", "blue")) == "red"
    blue, blue_err, red, red_err, modulus, modulus_err = _of_one_shape(
        _measurement("blue", blue, blue_err, "mag")
        | _measurement("red", red, red_err, "mag")
        | _measurement("distance_modulus", distance_modulus, distance_modulus_err, "mag")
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

    The one error in the inclination i moves both x and y, which makes theirs correlated.

    Parameters
    ----------
    width, width_err : array_like
        The observed line width. One in dex is taken for its logarithm.
    magnitude, magnitude_err : array_like
        Before the correction for inclination.
    inclination, inclination_err : array_like
        In degrees, unless they carry a unit.
    gamma : array_like
        The coefficient of internal extinction, in magnitudes.

    Returns
    -------
    dict
        `x`, `xerr`, `y`, `yerr` and `cov`, for `bces.fit(**columns)`.

    Examples
    --------
    >>> from bces.errors import tully_fisher
    >>> tully_fisher([50.0], 5, [-20.0], 0.1, 30, 2, gamma=1)["x"]
    array([2.])
    """
    width, width_err, magnitude, magnitude_err, degrees, degrees_err, gamma = _of_one_shape(
        _width(width, width_err)
        | _measurement("magnitude", magnitude, magnitude_err, "mag")
        | _measurement("inclination", inclination, inclination_err, "deg")
        | {"gamma": _gamma(gamma)}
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


def _width(width: Any, error: Any) -> dict[str, np.ndarray]:
    """A width in dex is a logarithm already, which must not be taken again."""
    unit = plain("width", width).unit
    errors = plain("width_err", error)
    if not _is_dex(unit):
        return _measurement("width", width, error, None)
    linear = 10 ** _numbers("width", width)
    if errors.unit is None or _is_dex(errors.unit):
        sizes = _numbers("width_err", error)
        _refuse_negative("width_err", sizes)
        _of_one_shape({"width": linear, "width_err": sizes})
        return {"width": linear, "width_err": sizes * linear * math.log(10)}
    sizes = errors_in_unit("width_err", errors, getattr(unit, "physical_unit", unit))
    return _measurement("width", linear, _masked(sizes, errors.mask), None)


def _is_dex(unit: Any) -> bool:
    return str(unit).partition("(")[0] == "dex"


def _gamma(gamma: Any) -> np.ndarray:
    given = plain("gamma", gamma)
    is_in_mag = str(given.unit) in ("", "dimensionless", "mag / dex")
    return _masked(given.values if is_in_mag else in_unit("gamma", given, "mag"), given.mask)


def _measurement(name: str, value: Any, error: Any, unit: str | None) -> dict[str, np.ndarray]:
    """A value and its error in `unit`, or else in the value's. A bare error has its value's."""
    values, errors = plain(name, value), plain(f"{name}_err", error)
    # Magnitudes on any system are plain magnitudes here.
    own = error_unit(values.unit)
    if errors.unit is None:
        errors = errors._replace(unit=own)
    sizes = _masked(errors_in_unit(f"{name}_err", errors, unit or own), errors.mask)
    _refuse_negative(f"{name}_err", sizes)
    converted = in_unit(name, values._replace(unit=own), unit or own)
    return {name: _masked(converted, values.mask), f"{name}_err": sizes}


def _numbers(name: str, given: Any) -> np.ndarray:
    column = plain(name, given)
    return _masked(column.values, column.mask)


def _masked(values: np.ndarray, mask: np.ndarray | None) -> np.ndarray:
    values = np.asarray(values, np.float64)
    return values if mask is None else np.ma.array(np.where(mask, np.nan, values), mask=mask.copy())


def _of_one_shape(columns: dict[str, np.ndarray]) -> list[np.ndarray]:
    shapes = {name: column.shape for name, column in columns.items() if column.ndim}
    if len(set(shapes.values())) > 1:
        sizes = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise DataError(f"the arguments must have one shape, or be single numbers: {sizes}")
    zeros = np.zeros(next(iter(shapes.values()), ()))
    return [column + zeros for column in columns.values()]


def _refuse_negative(argument: str, errors: np.ndarray) -> None:
    _refuse(errors < 0, argument, errors, "an error cannot be negative ({})")


def _refuse(bad: Any, argument: str, values: np.ndarray, cause: str) -> None:
    refuse_first(np.ravel(np.ma.filled(bad, False)), argument, np.ravel(values), cause)
