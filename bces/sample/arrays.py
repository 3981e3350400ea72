"""Any array-like as plain doubles, with its mask and its unit taken into account."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError, import_extra, warn


class Plain(NamedTuple):
    values: np.ndarray
    mask: np.ndarray | None = None  # None unless some value is masked
    unit: Any = None


class ForeignUnit(str):
    """A unit that is not astropy's. It is kept, and pickled, as its text, like that of a file."""

    native: Any = None  # unyt's or pint's own object

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)

    def to(self, target: Any, values: np.ndarray) -> np.ndarray:
        """By the library that it came from, or else by astropy."""
        with suppress(Exception):  # each library has exceptions of its own
            converted = (values * self.native).to(str(target))
            return getattr(converted, "magnitude", converted)
        return import_extra("astropy.units", "converting units").Unit(str(self)).to(target, values)


def plain(argument: str, given: Any) -> Plain:
    if type(given) is np.ndarray and given.dtype.kind in "fiu":
        return Plain(given)
    if isinstance(given, Plain):
        return given
    if isinstance(given, list | tuple) and given and _carries_more_than_numbers(given):
        return _stacked(argument, given)
    # np.ma and xarray may wrap an array that has a unit.
    is_wrapper = isinstance(given, np.ma.MaskedArray) or hasattr(type(given), "coords")
    inner = given.data if is_wrapper else given
    unit = next((unit for unit in map(_unit_of, (given, inner)) if unit is not None), None)
    if hasattr(type(inner), "magnitude"):  # pint
        given = inner.magnitude
    mask = getattr(given, "mask", None)
    # A pandas Series has a method of that name, and attributes named after its labels.
    masked = isinstance(mask, np.ndarray | np.bool_) and bool(mask.any())
    values = _doubles(argument, getattr(given, "unmasked", given))
    return Plain(values, np.broadcast_to(mask, values.shape) if masked else None, unit)  # type: ignore[arg-type]


def _unit_of(given: Any) -> Any:
    if hasattr(type(given), "attrs"):  # pandas and xarray
        unit = getattr(getattr(given, "dtype", None), "units", None)
        unit = _unit_in_attrs(given) if unit is None else unit
    else:
        unit = getattr(given, "unit", getattr(given, "units", None))
    if unit is None or hasattr(unit, "to_string"):
        return unit
    foreign = ForeignUnit(unit)
    foreign.native = None if isinstance(unit, str) else unit
    return foreign or None


def _unit_in_attrs(given: Any) -> Any:
    """Each column of a DataFrame inherits the frame's `attrs`, which may list a unit for each."""
    unit = given.attrs.get("units", given.attrs.get("unit"))
    if isinstance(unit, Mapping):
        name = getattr(given, "name", None)
        return unit.get(name) if isinstance(name, Hashable) else None
    return None if isinstance(unit, list | tuple | set | np.ndarray) else unit


def _carries_more_than_numbers(items: list | tuple) -> bool:
    signs = ("unit", "to", "attrs", "mask")
    return any(hasattr(kind, sign) for kind in set(map(type, items)) for sign in signs)


def _stacked(argument: str, items: list | tuple) -> Plain:
    """A list of Quantities or masked values, such as [lower, upper]."""
    parts = [plain(argument, item) for item in items]
    unit = next((part.unit for part in parts if part.unit is not None), None)
    values = _doubles(argument, [in_unit(argument, part, unit) for part in parts])
    mask = np.array([np.zeros(p.values.shape, bool) if p.mask is None else p.mask for p in parts])
    return Plain(values, mask if mask.any() else None, unit)


def _doubles(argument: str, given: Any) -> np.ndarray:
    try:
        if hasattr(given, "isna") and hasattr(given, "to_numpy"):
            # pandas' own missing value is no number, and its dates must not become numbers.
            dtype = getattr(given, "dtype", None)
            if hasattr(dtype, "categories"):
                given = np.asarray(given)
            elif getattr(dtype, "kind", "O") not in "mMc":
                return given.to_numpy(dtype=np.float64, na_value=np.nan)
        values = np.asarray(given)
        if values.dtype.kind not in "mMcV":
            return values.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        cause = str(error).partition("\n")[0]
        raise DataError(f"{argument} must hold real numbers: {cause}") from None
    raise DataError(f"{argument} must hold real numbers, not values of type {values.dtype}")


def error_unit(unit: Any) -> Any:
    """The unit of a difference of two values: mag for AB magnitudes, dex for dex(M_sun)."""
    return getattr(unit, "function_unit", unit)


def in_unit(argument: str, given: Plain, unit: Any) -> np.ndarray:
    """The values in `unit`. Bare ones are taken to be in it."""
    if given.unit is None or given.unit == unit:
        return given.values
    if unit is None:
        if str(given.unit) == "%":
            raise DataError(f"{argument} is in per cent: give it in the unit of its values")
        if str(given.unit) not in ("", "1", "dimensionless"):
            warn(
                f"{argument} is in '{given.unit}', and the values that it goes with have no unit: "
                "they were taken to be in the same"
            )
        return given.values
    try:
        return np.asarray(given.unit.to(unit, given.values.astype(np.float64)))
    except (TypeError, ValueError):
        raise DataError(
            f"{argument} is in '{given.unit}', which cannot be converted to '{unit}'"
        ) from None


def errors_in_unit(argument: str, given: Plain, of_unit: Any) -> np.ndarray:
    """Errors in the unit that suits values in `of_unit`."""
    own, wanted = error_unit(given.unit), error_unit(of_unit)
    # Errors are sizes of differences: a dex is -2.5 mag, and 0 °C is not 0 K.
    zero, one = in_unit(argument, Plain(np.arange(2.0), unit=own), wanted)
    factor = abs(one - zero)
    return given.values if factor == 1 else given.values * factor


def covariance_unit(x_unit: Any, y_unit: Any) -> Any:
    if x_unit is None or y_unit is None:
        return None
    x, y = error_unit(x_unit), error_unit(y_unit)
    return f"({x}) * ({y})" if isinstance(x, str) or isinstance(y, str) else x * y
