"""The errors of an axis: from its own cells or from their columns, and in the axis's unit."""

import re

import numpy as np

from ...exceptions import DataError
from ..formats.grid import Column, Grid
from ..table import Floats
from ..units import is_magnitude, is_unit, same_unit, simple_ratio

_LOGARITHMIC = re.compile(r"(?i)log|^lg|dex|^\[.*\]$")
_RELATIVE = re.compile(r"(?i)rel(?:\.|ative)?|frac(?:\.|tion|tional)?")
_ONE_SIGMA = re.compile(r"(?i)1[ -]?(?:\\?sigma|σ)|68(?:\.\d+)?\s*\\?%")
_CONFIDENCE = re.compile(r"(?i)\d[ -]?\\?(?:sigma|σ|%)")


def errors_from_columns(
    grid: Grid, axis: Column, values: Floats, sides: dict[Column, Floats], rows: np.ndarray
) -> Floats:
    """(n,) from one column, (2, n) from two. `rows` says which rows of the grid these are."""
    if len(sides) == 2:
        _warn_of_bounds(grid, axis, values, sides)
        # Some catalogues store the lower error as a negative number.
        negative = [
            c for c, errors in sides.items() if (errors < 0).any() and not (errors > 0).any()
        ]
        if len(negative) == 1:
            lower = negative[0]
            sides = {lower: np.abs(sides[lower])} | {c: e for c, e in sides.items() if c != lower}
    converted = []
    for column, errors in sides.items():
        if (errors < 0).any():
            row = int((errors < 0).argmax())
            raise DataError(
                f"{grid.locate(column, rows[row])}: the error {errors[row]:g} is negative; "
                f"if it stands for no value, give --missing={errors[row]:g}"
            )
        factor = _to_unit_of(grid, axis, values, column)
        converted.append(errors if np.all(factor == 1) else errors * factor)
    return converted[0] if len(converted) == 1 else np.array(converted)


def covariance_factor(grid: Grid, columns: dict[str, tuple[Column, ...]]) -> float:
    """What brings the covariance to the unit of x times that of y."""
    (cov,), (x,), (y,) = columns["cov"], columns["x"], columns["y"]
    if not (cov.unit and x.unit and y.unit):
        return 1.0
    ratio = grid.unit_ratio(cov.unit, x.unit, y.unit)
    if ratio is not None:
        return ratio
    factors = set(re.findall(r"[^\W\d_]+", cov.unit))
    if factors != set(re.findall(r"[^\W\d_]+", f"{x.unit} {y.unit}")):
        raise DataError(
            f"{grid.source}: {cov.mention} is in {cov.unit}, which cannot be converted to "
            f"{x.unit} times {y.unit}: convert it in the file"
        )
    return 1.0


def _to_unit_of(grid: Grid, axis: Column, values: Floats, error: Column) -> float | Floats:
    unit = axis.unit or ("mag" if is_magnitude(axis.name, "") else "")
    if not error.unit or same_unit(error.unit, unit) or _ONE_SIGMA.fullmatch(error.unit):
        _warn_of_units_in_names(grid, axis, error)
        return 1.0
    is_logarithm = _LOGARITHMIC.search(axis.name) or _LOGARITHMIC.search(unit)
    if is_logarithm and error.unit.lower() == "dex":
        return 1.0
    is_percentage = same_unit(error.unit, "%")
    is_relative = is_percentage or _RELATIVE.fullmatch(error.unit)
    note = f"{grid.source}: {error.mention} is in {error.unit}"
    if is_relative and not (is_logarithm or same_unit(unit, "mag")):
        kind = "percentage" if is_percentage else "fraction"
        grid.warnings.append(f"{note}: it was read as a {kind} of {axis.title}")
        return np.abs(values) / (100 if is_percentage else 1)
    ratio = None if is_logarithm or not unit else grid.unit_ratio(error.unit, unit)
    if ratio is not None:
        return abs(ratio)  # a dex is -2.5 mag
    are_units = grid.units_are_declared or (is_unit(error.unit) and is_unit(unit))
    if is_relative or (axis.unit and are_units):
        raise DataError(
            f"{note}, which cannot be converted to the unit of {axis.title}"
            f"{f' ({unit})' if unit else ''}: convert it in the file"
        )
    # What a header has in brackets need not be a unit: "V (observed)", "error (90%)".
    own = f"in {axis.unit}" if axis.unit else "has no unit"
    hint = "; for half-widths, give --error-level" if _CONFIDENCE.search(error.unit) else ""
    grid.warnings.append(f"{note} and {axis.title} {own}: they were taken to be the same{hint}")
    return 1.0


def _warn_of_units_in_names(grid: Grid, axis: Column, error: Column) -> None:
    """The endings of flux_Jy and err_mJy look like units, but not surely enough to convert."""
    endings = [re.split(r"[_/ ]", column.name)[1:][-1:] for column in (error, axis)]
    if all(endings) and simple_ratio(*endings[0], *endings[1]) not in (None, 1.0):
        grid.warnings.append(
            f"{grid.source}: {axis.title} and {error.title} were taken to be in the same unit; "
            "if they are not, put the units in brackets after the names"
        )


def _warn_of_bounds(grid: Grid, axis: Column, values: Floats, sides: dict[Column, Floats]) -> None:
    (low, lows), (high, highs) = sides.items()
    if np.all((lows <= values) & (values <= highs)) and lows.max() > 0:
        grid.warnings.append(
            f"{grid.source}: {axis.title} lies between {low.title} and {high.title} in every row; "
            "they were read as errors, which is wrong if they are the ends of an interval"
        )
