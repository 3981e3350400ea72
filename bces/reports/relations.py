"""The fitted line or plane in words and symbols."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from ..models import get_model
from ..sample import Axis
from ..vocabulary import plural
from .document import Below, Between, Cell, Fixed, Measured, Power, Sentence, Uneven
from .protocols import FitLike, RelationLike
from .rounding import shortest
from .selection import CENTRAL, DEFAULT_LEVEL, Shown, coefficients, intervals, is_unstable
from .tex import formula

# Up to this error in its logarithm, a normalisation's own error is near enough to even.
_EVEN_DEX = 0.1
_MOST_DECADES = 300  # a float holds no more


def pivot_texts(fits: Sequence[FitLike], pivots: Sequence[float | None] = ()) -> list[str | None]:
    """Of each predictor, with the digits that keep every intercept right to 1% of its error."""
    lines = [line for fit in fits for line in fit.values() if line.exists]
    texts: list[str | None] = []
    for j, axis in enumerate(fits[0].sample.x_axes):
        pivot = pivots[j] if pivots else axis.pivot
        if pivot is None:
            texts.append(None)
            continue
        pairs = [(line.intercept_err, coefficients(line)[j]) for line in lines]
        # The shift in x that moves an intercept by its error. Under a log, it is a relative one.
        shift = min((error / abs(slope) for error, slope in pairs if slope), default=0.0)
        texts.append(shortest(pivot, shift / 100 * (abs(pivot) if axis.log else 1)))
    return texts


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


def numbered(symbol: str, fit: FitLike) -> list[str]:
    """Such as x for a line, and x1, x2 for a plane."""
    count = len(fit.sample.x_axes)
    return [f"{symbol}{j + 1}" for j in range(count)] if fit.shape == "plane" else [symbol]


def axes_by_role(fit: FitLike) -> dict[str, Axis]:
    """The roles are x, or x1, x2 and so on; and then y."""
    return dict(zip(numbered("x", fit), fit.sample.x_axes, strict=True)) | {"y": fit.sample.y_axis}


def _axes(fit: FitLike, named: bool) -> list[Axis]:
    return [axis if named else axis._replace(name=role) for role, axis in axes_by_role(fit).items()]


def equation(
    fit: FitLike, pivots: Sequence[str | None], constant: str, slope: str, named: bool = True
) -> str:
    """In the fitted space, with these words or symbols for the coefficients."""
    *x_axes, y_axis = _axes(fit, named)
    terms = map("{}·{}".format, numbered(slope, fit), map(_fitted_x, x_axes, pivots))
    y = f"log10({y_axis.name})" if y_axis.log else y_axis.name
    return f"{y} = {' + '.join([constant, *terms])}"


def axis_name(column: Axis) -> str:
    unit = "" if column.unit is None else str(column.unit)
    return f"{column.name} [{unit}]" if unit else column.name


def equation_in_print(
    fit: FitLike, pivots: Sequence[str | None], shown: Shown, constant: str
) -> Sentence:
    """For a caption: the formula, and what its symbols stand for."""
    slopes = numbered("b", fit)
    parts: list[str] = [formula((equation(fit, pivots, "a", "b", named=False),))]
    parts += [f", with {constant} ", formula(("a",)), f" and slope{plural(len(slopes))} "]
    parts.append(formula((", ".join(slopes),)))
    labels = [*shown.x_labels(len(slopes)), shown.ylabel]
    axes = zip(axes_by_role(fit).items(), labels, strict=True)
    names = {symbol: label or axis_name(axis) for (symbol, axis), label in axes}
    meanings = [(symbol, name) for symbol, name in names.items() if name != symbol]
    for k, (symbol, name) in enumerate(meanings):
        joint = " and " if k == len(meanings) - 1 else ", "
        if k == 0:
            joint = ", where "
        parts += [joint, formula((symbol,)), " is ", name]
    return (*parts, ".")


def quoted(line: RelationLike) -> list[Measured]:
    """The slopes and the intercept, with the spread of a bootstrap that is unstable."""
    errors = coefficients(line, "_spread" if is_unstable(line) else "_err")
    return list(map(Measured, coefficients(line), errors))


def coefficient_cells(line: RelationLike) -> list[Cell]:
    """The slopes and the intercept with their errors, which for a posterior are uneven."""
    if line.method != "posterior":
        return list(map(Measured, coefficients(line), coefficients(line, "_err")))
    pairs = zip(intervals(line, CENTRAL), coefficients(line), strict=False)
    return [Uneven(*ends, median) for ends, median in pairs]


def fixed_values(fit: FitLike) -> list[float | None]:
    """Each slope and then the intercept, if it was held. A point at the pivot holds the latter."""
    slopes = fit.options.slopes or [None] * len(fit.sample.x_axes)
    x, y = fit.options.through or (None, None)
    return [*slopes, y if x == 0 else None]


def fixed_cell(value: float) -> str:
    return f"{value:.10g} (fixed)"


def with_fixed(fit: FitLike, cells: Sequence[Cell]) -> list[Cell]:
    """Of cells that begin with the coefficients. One that was held has no error and no interval."""
    pairs = zip_longest(cells, fixed_values(fit))
    return [cell if value is None else fixed_cell(value) for cell, value in pairs]


def has_zero_scatter(fit: FitLike, line: RelationLike) -> bool:
    """Whether the model fits a scatter, and has found none."""
    return line.scatter == 0 and get_model(fit.model).has_scatter


def scatter_cell(fit: FitLike, line: RelationLike) -> Cell:
    """A scatter of 0 says little by itself: it is shown by its 95% interval, or as a limit."""
    if not get_model(fit.model).has_scatter:
        return "none"
    if line.method == "posterior":
        return Uneven(*line.interval("scatter", CENTRAL), line.scatter)
    if not has_zero_scatter(fit, line):
        return Measured(line.scatter, line.scatter_err)
    low, high = line.interval("scatter", DEFAULT_LEVEL)
    return Below(high) if low == 0 and high > 0 else Between(low, high)


def error_name(line: RelationLike) -> str:
    """Of the errors that `quoted` gives."""
    return "bootstrap spread" if is_unstable(line) else f"{line.method} errors"


def relation(fit: FitLike, line: RelationLike, named: bool = True) -> Sentence:
    """The line as a paper would print it, with the columns' names or else with x and y."""
    *x_axes, y_axis = _axes(fit, named)
    *slopes, intercept = (
        measured if value is None else Fixed(value, 0.0)
        for measured, value in zip(quoted(line), fixed_values(fit), strict=True)
    )
    parts: list[Cell | Power] = [f"{y_axis.name} = ", intercept]
    if y_axis.log and intercept.error <= _EVEN_DEX and abs(line.intercept) < _MOST_DECADES:
        scale = 10**intercept.value
        parts[1] = intercept._replace(value=scale, error=scale * math.log(10) * intercept.error)
    elif y_axis.log:
        parts[1:] = "10", Power(intercept)
    for axis, slope, pivot in zip(x_axes, slopes, pivot_texts([fit]), strict=True):
        if not y_axis.log:
            size = slope._replace(value=abs(slope.value))
            parts += [" - " if slope.value < 0 else " + ", size, f"·{_fitted_x(axis, pivot)}"]
        elif axis.log:
            parts += [f"·{_about_pivot(axis, pivot)}", Power(slope)]
        else:
            parts += ["·10", Power(slope, f"·{_about_pivot(axis, pivot)}")]
    return tuple(parts)
