"""The document for one fit, or for several models on one sample."""

import math
from collections.abc import Iterator, Sequence

from ..models import MODELS, get_model
from ..sample import Axis
from ..vocabulary import LINE_USES
from .document import Between, Cell, Document, Grid, Measured, Number, Power, Sentence
from .protocols import FitLike, LineLike
from .records import INTERVAL_PARAMETERS, clipped_places
from .rounding import shortest

# Below this, eq. 15 holds the truth noticeably less often than it claims.
FEW_ROWS = 50
# Up to this error in its logarithm, a normalisation's own error is near enough to even.
_EVEN_DEX = 0.1
_INTERVAL_NAMES = {
    "normal": "normal",
    "t": "Student's t",
    "bca": "BCa",
    "percentile": "percentiles",
}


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


def fitted_terms(fit: FitLike, pivot: str | None) -> tuple[str, str]:
    """What x and y stand for in the fitted line."""
    y_axis = fit.sample.y_axis
    return _fitted_x(
        fit.sample.x_axis, pivot
    ), f"log10({y_axis.name})" if y_axis.log else y_axis.name


def relation(fit: FitLike, line: LineLike, named: bool = True) -> Sentence:
    """The line as a paper would print it, with the columns' names or else with x and y."""
    pivot = None if fit.pivot is None else pivot_text(fit.pivot, [fit])
    x_axis, y_axis = fit.sample.x_axis, fit.sample.y_axis
    if not named:
        x_axis, y_axis = x_axis._replace(name="x"), y_axis._replace(name="y")
    slope = Measured(line.slope, line.slope_err)
    intercept = Measured(line.intercept, line.intercept_err)
    if not y_axis.log:
        sign = " - " if line.slope < 0 else " + "
        size = slope._replace(value=abs(line.slope))
        return f"{y_axis.name} = ", intercept, sign, size, f"·{_fitted_x(x_axis, pivot)}"
    scale: Sentence = "10", Power(intercept)
    if line.intercept_err <= _EVEN_DEX and abs(line.intercept) < 300:
        value = 10**line.intercept
        scale = (Measured(value, value * math.log(10) * line.intercept_err),)
    x = _about_pivot(x_axis, pivot)
    shape = (f"·{x}", Power(slope)) if x_axis.log else ("·10", Power(slope, f"·{x}"))
    return f"{y_axis.name} = ", *scale, *shape


def source_facts(fit: FitLike) -> list[str]:
    """Which columns were used, and which rows were not."""
    sample = fit.sample
    if sample.origin is None:
        missing = sample.n_given - sample.data.shape[1]
        return [f"Left out: {missing:,} of {sample.n_given:,} rows, masked or NaN"] * (missing > 0)
    origin = sample.origin
    units = {"x": sample.x_axis.unit, "y": sample.y_axis.unit}
    columns = ", ".join(
        f"{role} = {name}" + (f" [{units[role]}]" if str(units.get(role) or "") not in name else "")
        for role, name in origin.columns.items()
    )
    return [
        f"Columns: {columns}",
        *(
            [f"Errors: half-widths at {100 * level:g}% confidence"]
            if (level := origin.error_level)
            else []
        ),
        f"Left out: {origin.n_left_out:,} of {origin.n_read:,} rows",
        *(f"  {cause}" for cause in origin.left_out),
    ]


def model_facts(fits: Sequence[FitLike]) -> list[str]:
    facts = [f"{fit.model.upper()}: {MODELS[fit.model].summary}" for fit in fits]
    if get_model(fits[0].model).uses_errors and not fits[0].sample.has_errors:
        facts.append("Errors: none were given, so this is ordinary least squares")
    if fits[0].formulas == "legacy":
        facts.append("Formulas: legacy, with the faults of the original programs")
    if done := fits[0].resamplings.get("bootstrap"):
        stream = ", legacy stream" if done.stream == "legacy" else ""
        facts.append(f"Bootstrap: {done.count:,} resamples, seed {done.seed}{stream}")
    return facts


def small_sample_advice(fits: Sequence[FitLike]) -> list[str]:
    n = min(fit.n for fit in fits)
    if n >= FEW_ROWS or "jackknife" in fits[0].resamplings:
        return []
    return [
        f"With only {n} rows, analytic intervals are too narrow: use the jackknife "
        "(--jackknife, or fit.jackknife())."
    ]


def _labelled_lines(fits: Sequence[FitLike]) -> Iterator[tuple[list[Cell], LineLike]]:
    """Each line with each kind of error, under the cells that name it."""
    for fit in fits:
        for name in fit:
            for method in ("analytic", *fit.resamplings):
                first = method == "analytic"
                model = [fit.model.upper() if first else ""] * (len(fits) > 1)
                labels: list[Cell] = [*model, name if first else "", method]
                yield labels, fit.with_errors(method)[name]


def _estimates(fits: Sequence[FitLike], header: list[str], with_uses: bool) -> Grid:
    scatter = "scatter (dex)" if fits[0].sample.y_axis.log else "scatter"
    rows = [
        [
            *labels,
            Measured(line.slope, line.slope_err),
            Measured(line.intercept, line.intercept_err),
            Number(line.covariance, 3),
            Measured(line.scatter, line.scatter_err),
            *[LINE_USES[line.name] if line.method == "analytic" else ""] * with_uses,
        ]
        for labels, line in _labelled_lines(fits)
    ]
    return Grid([*header, "slope", "intercept", "covariance", scatter, *["use"] * with_uses], rows)


def _intervals(fits: Sequence[FitLike], header: list[str], level: float) -> Grid:
    rows = [
        [
            *labels,
            *(Between(*line.interval(name, level)) for name in INTERVAL_PARAMETERS),
            _INTERVAL_NAMES[line.interval_method],
        ]
        for labels, line in _labelled_lines(fits)
    ]
    names = [f"{name}, {100 * level:g}%" for name in INTERVAL_PARAMETERS]
    return Grid([*header, *names, "interval"], rows)


def _relations(fit: FitLike) -> list[Sentence]:
    unit = " dex" if fit.sample.y_axis.log else ""
    return [
        (
            f"{name}, {line.method} errors: ",
            *relation(fit, line),
            ", scatter ",
            Measured(line.scatter, line.scatter_err),
            unit,
        )
        for name, line in fit.items()
        if line.exists
    ]


def _chi_squared_note(fit: FitLike) -> str:
    note = f"{fit.model.upper()}: chi² = {fit.chi2:.5g} for {fit.dof:,} degrees of freedom"
    if fit.clip is not None:
        note += f"; rows clipped beyond {fit.clip:g} errors: {len(fit.clipped):,}"
    if places := clipped_places(fit):
        origin = fit.sample.origin
        shown = ", ".join(map(str, places[:10])) + ", ..." * (len(places) > 10)
        note += f" ({origin.place_word} {shown})" if origin else f" ({shown}, counted from 0)"
    return note + "."


def fits_document(fits: Sequence[FitLike], level: float | None, with_uses: bool) -> Document:
    first = fits[0]
    subject = f"{first.model.upper()} fit" if len(fits) == 1 else "Fits"
    source = f" of {first.sample.origin.source}" if first.sample.origin else ""
    x, y = fitted_terms(first, None if first.pivot is None else pivot_text(first.pivot, fits))
    header = ["model"] * (len(fits) > 1) + ["line", "errors"]
    return Document(
        title=f"{subject} to {max(fit.n for fit in fits):,} rows{source}",
        facts=[*source_facts(first), *model_facts(fits), f"Line: {y} = intercept + slope·{x}"],
        grids=[_estimates(fits, header, with_uses)]
        + ([] if level is None else [_intervals(fits, header, level)]),
        relations=_relations(first) if first.log else [],
        notes=[_chi_squared_note(fit) for fit in fits if fit.chi2 is not None]
        + small_sample_advice(fits),
        warnings=list(dict.fromkeys(note for fit in fits for note in fit.warnings)),
    )
