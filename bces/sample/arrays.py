"""Any array-like as plain doubles, with its mask and its unit taken into account."""

from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError


class Plain(NamedTuple):
    values: np.ndarray
    mask: np.ndarray | None = None  # None unless some value is masked
    unit: Any = None


def plain(argument: str, given: Any) -> Plain:
    if type(given) is np.ndarray and given.dtype.kind in "fiu":
        return Plain(given)
    unit = getattr(given, "unit", None)
    mask = getattr(given, "mask", None)
    if isinstance(given, list | tuple) and given and _carries_more_than_numbers(given):
        return _stacked(argument, given)
    # A pandas Series has a method of that name, and attributes named after its labels.
    masked = isinstance(mask, np.ndarray | np.bool_) and bool(mask.any())
    values = _doubles(argument, getattr(given, "unmasked", given))
    return Plain(
        values,
        np.broadcast_to(mask, values.shape) if masked else None,  # type: ignore[arg-type]
        unit if hasattr(unit, "to_string") else None,
    )


def _carries_more_than_numbers(items: list | tuple) -> bool:
    return any(hasattr(kind, "unit") or hasattr(kind, "mask") for kind in set(map(type, items)))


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
            kind = getattr(getattr(given, "dtype", None), "kind", "O")
            if kind not in "mMc":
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
    """The values in `unit`. Where either side has none, they are taken as they are."""
    if given.unit is None or given.unit == unit:
        return given.values
    if unit is None:
        if str(given.unit) == "%":
            raise DataError(f"{argument} is in per cent: give it in the unit of its values")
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
    # Errors are sizes, and a dex is -2.5 mag.
    factor = abs(in_unit(argument, Plain(np.ones(()), unit=own), wanted))
    return given.values if factor == 1 else given.values * factor


def covariance_unit(x_unit: Any, y_unit: Any) -> Any:
    return None if x_unit is None or y_unit is None else error_unit(x_unit) * error_unit(y_unit)
