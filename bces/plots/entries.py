"""What a figure says of its relations: in the legend, and on the axis of a plane."""

from collections.abc import Sequence
from typing import Any

from ..reports.document import Cell, Markup, Measured, Number, Power
from ..reports.protocols import FitLike, RelationLike
from ..reports.relations import fixed_values, pivot_texts, quoted, relation
from ..reports.rounding import rounded
from ..reports.selection import Shown
from ..reports.tex import mathematics as tex_of
from ..reports.text import cell_text
from ..sample import Axis
from ..vocabulary import listed
from .arrangement import Drawn
from .labels import Phrase, mathematics, phrase, words, wrapped
from .style import can_set_mathematics

_MOST_LETTERS_ON_AN_AXIS = 44


def band_name(fits: Sequence[Drawn], level: float) -> str:
    """It says whose band it is, unless there is one line. The kind of error is for the caption."""
    kinds = ("credible" if drawn.fit.method == "posterior" else "confidence" for drawn in fits)
    band = f"{100 * level:g}% {' or '.join(dict.fromkeys(kinds))}"
    if len(fits[0].lines) == 1 and not fits[0].is_one_of_many:
        return band
    models = listed(dict.fromkeys(drawn.fit.model.upper() for drawn in fits))
    names = listed(dict.fromkeys(drawn.lines[0].name for drawn in fits))
    return f"{band}, {models} {names}"


def line_entry(drawn: Drawn, line: RelationLike) -> str:
    """The sample, and the line with its slope and zero point."""
    if len(drawn.lines) > 1:
        name = line.name
    else:  # what many share is said once, with the band
        name = "" if drawn.is_one_of_many else _with_model(drawn, line)
    equation = relation(drawn.fit, line, named=False)
    notes = ["slope fixed"] if any(_fixed_slopes(drawn.fit)) else []
    if (point := drawn.fit.options.through) is not None:
        axes = drawn.fit.sample.x_axis, drawn.fit.sample.y_axis
        x, y = (axis.from_fitted(value) for axis, value in zip(axes, point, strict=True))
        notes.append(f"fixed at x = {x:g}, y = {y:g}")
    if notes:
        equation = tuple(map(_without_an_error_of_0, equation))
    phrases = [*_heading(drawn.label, name), mathematics(equation)]
    if notes:
        phrases.append(phrase(f"({', '.join(notes)})"))
    return wrapped(phrases)


def plane_entry(drawn: Drawn, plane: RelationLike, shown: Shown) -> str:
    """Each slope by the name of its predictor, and the zero point where no axis gives it."""
    *slopes, intercept = quoted(plane)
    has_zero_point = drawn.own is not None or plane is not drawn.lines[0]
    values = [
        f"{_signed(_without_an_error_of_0(slope))} (fixed)" if is_fixed else _signed(slope)
        for slope, is_fixed in zip(slopes, _fixed_slopes(drawn.fit), strict=True)
    ]
    terms = list(zip(_predictor_names(drawn.fit, shown), values, strict=True))
    if has_zero_point:
        terms.append(("zero point", _signed(intercept)))
    *others, (last_term, last_value) = terms
    phrases = [phrase(term, f": {value},") for term, value in others]
    phrases.append(phrase(last_term, f": {last_value}"))
    return wrapped([*_heading(drawn.label, f"{_with_model(drawn, plane)} slopes"), *phrases])


def plane_formula(drawn: Drawn, shown: Shown) -> Markup:
    """y on the first plane: a sum, or under a logarithm a product."""
    fit = drawn.fit
    *slopes, intercept = quoted(drawn.lines[0])
    names, axes = _predictor_names(fit, shown), fit.sample.x_axes
    is_product = fit.sample.y_axis.log
    terms = [phrase("10", _exponent(intercept)) if is_product else phrase(_value(intercept))]
    for name, axis, pivot, slope in zip(names, axes, pivot_texts([fit]), slopes, strict=True):
        predictor = _about_pivot(name, axis, pivot)
        if not is_product:
            sign = "−" if slope.value < 0 else "+"
            size = slope._replace(value=abs(slope.value))
            terms.append(phrase(f"{sign} {_value(size)} ", "log " if axis.log else "", *predictor))
        elif axis.log:
            terms.append(phrase("× ", *predictor, _exponent(slope)))
        else:  # a name cannot be raised, as it is not mathematics
            terms.append(phrase(f"× 10^({_value(slope)} ", *predictor, ")"))
    return Markup(wrapped(terms, _MOST_LETTERS_ON_AN_AXIS))


def _with_model(drawn: Drawn, line: RelationLike) -> str:
    model = drawn.fit.model.upper()
    is_said = model in drawn.label.upper().split(", ")
    return line.name if is_said else f"{model} {line.name}"


def _heading(label: str, name: str) -> list[Phrase]:
    if label and name:
        return [*words(label, ","), *words(name, ":")]
    return words(label or name, ":")


def _fixed_slopes(fit: FitLike) -> list[bool]:
    """An error of 0 would not tell: rows that lie exactly on a line give one too."""
    *slopes, _ = fixed_values(fit)
    return [slope is not None for slope in slopes]


def _without_an_error_of_0(part: Any) -> Any:
    if isinstance(part, Power):
        return part._replace(exponent=_without_an_error_of_0(part.exponent))
    if isinstance(part, Measured) and part.error == 0:
        return _alone(part)
    return part


def _alone(number: Measured) -> Number:
    """The value without its error, to the digits that the error allows."""
    if number.error > 0 and (shown := rounded(number)):
        digits = shown.digits[0]
        value = float(f"{digits}e{shown.exponent}")
    else:
        digits = f"{number.value:.5e}".partition("e")[0].rstrip("0")
        value = number.value
    significant = len(digits.replace(".", "").lstrip("-0"))
    # With every digit before the point, 30 is not set as 3e1.
    whole = len(f"{abs(value):.0f}") if abs(value) < 1e5 else 1
    return Number(value, max(significant, whole))


def _signed(number: Cell) -> str:
    return cell_text(number).replace("-", "−")


def _value(number: Measured) -> str:
    return _signed(_alone(number))


def _exponent(number: Measured) -> str:
    if can_set_mathematics():
        return Markup(f"$^{{{tex_of(_alone(number))}}}$")
    return f"^({_value(number)})"


def _predictor_names(fit: FitLike, shown: Shown) -> list[str]:
    axes = fit.sample.x_axes
    return [label or axis.name for label, axis in zip(shown.x_labels(len(axes)), axes, strict=True)]


def _about_pivot(name: str, axis: Axis, pivot: str | None) -> list[str]:
    """The parts of x/pivot under a log, and else of x − pivot."""
    is_one_symbol = isinstance(name, Markup) and not any(sign in name for sign in "+-−/*^[")
    term = [name] if name.isidentifier() or is_one_symbol else ["(", name, ")"]
    if pivot is None:
        return term
    if axis.log:
        return ["(", *term, f"/{pivot})"]
    return ["(", *term, f" + {pivot[1:]})" if pivot.startswith("-") else f" − {pivot})"]
