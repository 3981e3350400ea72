"""The errors of an axis: from its own cells or from their columns, and in the axis's unit."""

import math
import re

import numpy as np

from ...exceptions import DataError
from ..formats.grid import Column, Grid
from ..messages import one_line, option
from ..names import is_error
from ..table import Floats
from ..units import astropy_ratio, is_magnitude, is_unit, same_unit, simple_ratio, without_remark
from .roles.measures import Measure
from .scope import Derived
from .suggestions import in_expression
from .suspects import written

_DEX_PER_MAG = 0.4
_LOGARITHMIC = re.compile(r"(?i)log|^lg|dex|^\[.*\]$")
_DEX = re.compile(r"(?i)dex(?:\(.*\))?|\[-+\]")
_RELATIVE = re.compile(r"(?i)rel(?:\.|ative)?|frac(?:\.|tion|tional)?")
_ONE_SIGMA = re.compile(r"(?i)(?<![\d.])1[ -]?(?:\\?sigma|σ)|68(?:\.\d+)?\s*\\?%")
_CONFIDENCE = re.compile(r"(?i)(\d+(?:\.\d+)?)[ -]?\\?(sigma|σ|%)")


def errors_from_columns(
    grid: Grid,
    measure: Measure,
    values: Floats,
    sides: dict[Column, Floats],
    rows: np.ndarray,
    bounds: bool,
) -> tuple[Floats, str]:
    """(n,) from one column, (2, n) from two, and their unit. `rows` are these rows in the grid."""
    axis = measure.value
    conversions = {column: _conversion(grid, measure, values, column) for column in sides}
    units = {unit for _, unit in conversions.values()}
    if len(units) > 1:
        raise DataError(f"{grid.source}: only one of the errors of {axis.title} is in dex")
    converted = {column: sides[column] * factor for column, (factor, _) in conversions.items()}
    if len(sides) == 2:
        if (sizes := _from_ends(grid, axis, values, converted, rows, bounds)) is not None:
            return sizes, axis.unit
        # Some catalogues store the lower error as a negative number.
        negative = [
            c for c, errors in sides.items() if (errors < 0).any() and not (errors > 0).any()
        ]
        if len(negative) == 1:
            sides = {c: errors for c, errors in sides.items() if c not in negative}
            converted = {c: np.abs(converted[c]) for c in (*negative, *sides)}
    for column, errors in sides.items():
        if (errors < 0).any():
            raise _negative_error(grid, column, errors, rows, _are_ends(values, converted))
    each_side = list(converted.values())
    sizes = np.array(each_side) if len(each_side) == 2 else each_side[0]
    return sizes, units.pop()


def _negative_error(
    grid: Grid, column: Column, errors: Floats, rows: np.ndarray, are_ends: bool
) -> DataError:
    row = int((errors < 0).argmax())
    negatives = errors[errors < 0]
    fault = f"{grid.locate(column, rows[row])}: the error {errors[row]:g} is negative"
    name = column.name if isinstance(column, Derived) else in_expression(grid, column)
    if are_ends:
        return DataError(f"{fault}; for the ends of an interval, give --bounds")
    if (negatives == negatives[0]).all() and not isinstance(column, Derived):
        marker = option("--missing", written(negatives[0]))
        return DataError(f"{fault}; if it stands for no value, give {marker}")
    if len(negatives) == len(errors):
        return DataError(f"{fault}, as all are; for their sizes, write abs({one_line(name)})")
    where = option("--where", f"{name} >= 0")
    return DataError(f"{fault}; to leave such rows out, give {where}")


def _are_ends(values: Floats, sides: dict[Column, Floats]) -> bool:
    if len(sides) != 2:
        return False
    lows, highs = sides.values()
    return not ((lows > values) | (values > highs)).any()


def _to_dex(grid: Grid, error: Column) -> tuple[float, str]:
    """For errors that the user says are in dex."""
    unit = without_remark(error.unit)
    if unit and not _DEX.fullmatch(unit) and (grid.units_are_declared or is_unit(unit)):
        raise DataError(f"{grid.source}: {error.mention} is in {error.unit}, and not in dex")
    return 1.0, "dex"


def covariance_factor(grid: Grid, cov: Column, x_unit: str, y_unit: str) -> float:
    """What brings the covariance to the unit of x's errors times that of y's."""
    unit, x_unit, y_unit = map(without_remark, (cov.unit, x_unit, y_unit))
    if not (unit and x_unit and y_unit):
        return 1.0
    ratio = _ratio(grid, unit, x_unit, y_unit)
    words = [set(re.findall(r"[^\W\d_]+", text)) for text in (unit, f"{x_unit} {y_unit}")]
    if ratio is None and words[0] != words[1]:
        raise DataError(
            f"{grid.source}: {cov.mention} is in {unit}, which cannot be converted to "
            f"{x_unit} times {y_unit}: convert it in the file"
        )
    return ratio or 1.0


def _conversion(
    grid: Grid, measure: Measure, values: Floats, error: Column
) -> tuple[float | Floats, str]:
    """A factor, and the unit that it gives: the axis's, or dex if these are errors of its log."""
    if measure.in_dex:
        return _to_dex(grid, error)
    axis = measure.value
    unit = without_remark(axis.unit) or ("mag" if is_magnitude(axis.name, "") else "")
    own = without_remark(error.unit)
    note = f"{grid.source}: {error.mention} is in {error.unit}"
    level = _level_in(error.unit)
    hint = f"; for half-widths, give --error-level {level:.6g}" if level else ""
    if hint and own != error.unit:
        grid.warnings.append(note + hint)
    if not own or same_unit(own, unit) or _ONE_SIGMA.fullmatch(own):
        _warn_of_units_in_names(grid, axis, error)
        return 1.0, axis.unit
    is_logarithm = _LOGARITHMIC.search(axis.name) or _LOGARITHMIC.search(unit)
    if is_logarithm and _DEX.fullmatch(own):
        return 1.0, axis.unit
    is_percentage = same_unit(own, "%")
    is_relative = is_percentage or _RELATIVE.fullmatch(own)
    if is_relative and not (is_logarithm or same_unit(unit, "mag")):
        kind = "percentage" if is_percentage else "fraction"
        grid.warnings.append(f"{note}: it was read as a {kind} of {axis.title}")
        return np.abs(values) / (100 if is_percentage else 1), axis.unit
    # A surface brightness has its errors in magnitudes.
    target = "mag" if re.match("mag ?/", unit) and "/" not in own else unit
    ratio = None if is_logarithm or not unit else _ratio(grid, own, target)
    if ratio is not None:
        return abs(ratio), axis.unit  # a dex is -2.5 mag
    is_linear = not is_logarithm and "mag" not in unit.lower()
    in_dex = 1.0 if _DEX.fullmatch(own) else _DEX_PER_MAG * (simple_ratio(own, "mag") or 0)
    are_units = axis.unit and (grid.units_are_declared or is_unit(unit))
    if are_units and is_linear and in_dex:
        return in_dex, "dex"
    if is_relative or (are_units and (grid.units_are_declared or is_unit(own))):
        wanted = f"{axis.title} ({unit})" if unit else axis.title
        raise DataError(
            f"{note}, which cannot be converted to the unit of {wanted}: convert it in the file"
        )
    # What a header has in brackets need not be a unit: "V (observed)", "error (90%)".
    has = f"in {axis.unit}" if axis.unit else "has no unit"
    is_dex = is_linear and not unit and _DEX.fullmatch(own)
    if is_dex and not measure.axis:
        grid.warnings.append(f"{note}: it was taken for the error of log10 of {axis.title}")
        return 1.0, "dex"
    if is_dex:
        hint = ", except under --log"
    elif is_linear and measure.axis and _DEX.fullmatch(own):
        hint = f"; under --log, give --dex-errors {measure.axis[0]}"
    grid.warnings.append(f"{note} and {axis.title} {has}: they were taken to be the same{hint}")
    return 1.0, ("dex" if is_dex else axis.unit)


def _level_in(remark: str) -> float | None:
    """The confidence of errors that are said to be at 90% or 2 sigma."""
    found = _CONFIDENCE.search(remark)
    if not found or _ONE_SIGMA.search(remark):
        return None
    return float(found[1]) / 100 if found[2] == "%" else math.erf(float(found[1]) / math.sqrt(2))


def _ratio(grid: Grid, *units: str) -> float | None:
    """What a text file gives must not depend on whether astropy is installed."""
    return (astropy_ratio(*units) if grid.units_are_declared else None) or simple_ratio(*units)


def _warn_of_units_in_names(grid: Grid, axis: Column, error: Column) -> None:
    """The endings of flux_Jy and err_mJy look like units, but not surely enough to convert."""
    error_words, axis_words = (re.split(r"[_/ ]", column.name) for column in (error, axis))
    have_endings = len(error_words) > 1 and len(axis_words) > 1
    if have_endings and simple_ratio(error_words[-1], axis_words[-1]) not in (None, 1.0):
        grid.warnings.append(
            f"{grid.source}: {axis.title} and {error.title} were taken to be in the same unit; "
            "if they are not, put the units in brackets after the names"
        )


def _from_ends(
    grid: Grid,
    axis: Column,
    values: Floats,
    sides: dict[Column, Floats],
    rows: np.ndarray,
    bounds: bool,
) -> Floats | None:
    """The sizes of the errors, if the two columns are said to be the ends of an interval."""
    (low, lows), (high, highs) = sides.items()
    outside = (lows > values) | (values > highs)
    if bounds and not outside.any():
        return np.array([values - lows, highs - values])
    if bounds and not is_error(low.name):
        raise DataError(
            f"{grid.locate(axis, rows[outside.argmax()])}: the value is not between {low.title} "
            f"and {high.title}, which --bounds takes for the lower and the upper end"
        )
    if not outside.any() and (lows > 0).any():
        grid.warnings.append(
            f"{grid.source}: {low.title} and {high.title} bracket {axis.title} in every row, but "
            "were read as errors; if they are the ends of an interval, give --bounds"
        )
    return None
