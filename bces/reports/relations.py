"""The fitted line in words and symbols."""

import math
from collections.abc import Sequence

from ..sample import Axis
from .document import Measured, Power, Sentence
from .protocols import FitLike, LineLike
from .rounding import shortest
from .selection import Shown, is_unstable
from .tex import formula

# Up to this error in its logarithm, a normalisation's own error is near enough to even.
_EVEN_DEX = 0.1


def pivot_text(pivot: float, fits: Sequence[FitLike]) -> str:
    """With the digits that keep every intercept right to a hundredth of its error."""
    lines = [line for fit in fits for line in fit.values() if line.exists and line.slope != 0]
    tolerance = min((line.intercept_err / abs(line.slope) / 100 for line in lines), default=0.0)
    return shortest(pivot, tolerance * abs(pivot) if fits[0].sample.x_axis.log else tolerance)


def _term(name: str) -> str:
    """A column's name, bracketed if it would not read as one term of a formula."""
    return f"({name})" if any(sign in name for sign in "+-−/*· ") else name


def _about_pivot(axis: Axis, pivot: str | None) -> str:
    """x/pivot under a log, and else x − pivot."""
    if pivot is None:
        return _term(axis.name)
    if axis.log:
        return f"({_term(axis.name)}/{pivot})"
    return f"({axis.name} + {pivot[1:]})" if pivot[0] == "-" else f"({axis.name} - {pivot})"


def _fitted_x(axis: Axis, pivot: str | None) -> str:
    term = _about_pivot(axis, pivot)
    if not axis.log:
        return term
    return f"log10({axis.name})" if pivot is None else f"log10{term}"


def _axes(fit: FitLike, named: bool) -> tuple[Axis, Axis]:
    x_axis, y_axis = fit.sample.x_axis, fit.sample.y_axis
    return (x_axis, y_axis) if named else (x_axis._replace(name="x"), y_axis._replace(name="y"))


def fitted_terms(fit: FitLike, pivot: str | None, named: bool = True) -> tuple[str, str]:
    """What x and y stand for in the fitted line."""
    x_axis, y_axis = _axes(fit, named)
    return _fitted_x(x_axis, pivot), f"log10({y_axis.name})" if y_axis.log else y_axis.name


def axis_name(column: Axis) -> str:
    unit = "" if column.unit is None else str(column.unit)
    return f"{column.name} [{unit}]" if unit else column.name


def line_in_print(fit: FitLike, pivot: str | None, shown: Shown, constant: str) -> Sentence:
    """For a caption: the formula, and what its symbols stand for."""
    x, y = fitted_terms(fit, pivot, named=False)
    parts: list[str] = [formula((f"{y} = a + b·{x}",)), f", with {constant} ", formula(("a",))]
    parts += [" and slope ", formula(("b",))]
    joint = ", where "
    for symbol, axis, label in zip(
        "xy", _axes(fit, True), (shown.xlabel, shown.ylabel), strict=True
    ):
        if (name := label or axis_name(axis)) != symbol:
            parts += [joint, formula((symbol,)), " is ", name]
            joint = " and "
    return (*parts, ".")


def quoted(line: LineLike) -> tuple[Measured, Measured]:
    """The slope and the intercept, with the spread of a bootstrap that is unstable."""
    if is_unstable(line):
        return Measured(line.slope, line.slope_spread), Measured(
            line.intercept, line.intercept_spread
        )
    return Measured(line.slope, line.slope_err), Measured(line.intercept, line.intercept_err)


def error_name(line: LineLike) -> str:
    """Of the errors that `quoted` gives."""
    return "bootstrap spread" if is_unstable(line) else f"{line.method} errors"


def relation(fit: FitLike, line: LineLike, named: bool = True) -> Sentence:
    """The line as a paper would print it, with the columns' names or else with x and y."""
    pivot = None if fit.pivot is None else pivot_text(fit.pivot, [fit])
    (x_axis, y_axis), (slope, intercept) = _axes(fit, named), quoted(line)
    if not y_axis.log:
        sign = " - " if line.slope < 0 else " + "
        size = slope._replace(value=abs(line.slope))
        return f"{y_axis.name} = ", intercept, sign, size, f"·{_fitted_x(x_axis, pivot)}"
    scale: Sentence = "10", Power(intercept)
    if intercept.error <= _EVEN_DEX and abs(line.intercept) < 300:
        value = 10**line.intercept
        scale = (Measured(value, value * math.log(10) * intercept.error),)
    x = _about_pivot(x_axis, pivot)
    shape = (f"·{x}", Power(slope)) if x_axis.log else ("·10", Power(slope, f"·{x}"))
    return f"{y_axis.name} = ", *scale, *shape
