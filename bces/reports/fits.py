"""The document for one fit, or for several models and groups of one table."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

from ..vocabulary import LINE_USES, listed, plural
from .document import Between, Cell, Document, Grid, Number, Sentence
from .doubts import shown_warnings
from .facts import (
    chi_squared_note,
    limits_used,
    method_footnotes,
    model_facts,
    posterior_notes,
    scatter_notes,
    shared_then_own,
    small_sample_notes,
    source_facts,
)
from .protocols import FitLike, RelationLike
from .relations import (
    coefficient_cells,
    equation,
    equation_in_print,
    error_name,
    fixed_values,
    has_zero_scatter,
    numbered,
    pivot_texts,
    quoted,
    relation,
    scatter_cell,
    with_fixed,
)
from .rounding import MOST_DIGITS
from .selection import (
    Labelled,
    Shown,
    coefficients,
    extrapolation_notes,
    intervals,
    is_unstable,
    kinds_of_error,
    place_text,
    predictions,
)
from .terms import likelihood_facts, term_notes
from .tex import formula, with_text

INTERVAL_NAMES = {
    "normal": "normal",
    "t": "Student's t",
    "profile": "profile",
    "bca": "BCa",
    "percentile": "percentiles",
}
_MOST_RELATIONS_IN_PRINT = 6

# The rows of a line with one kind of error: their own labels and cells.
_RowsOf = Callable[[FitLike, RelationLike], Iterable[tuple[str, list[Cell]]]]


def _fit_labels(each: Sequence[Labelled], shown: Shown, sizes: bool) -> list[list[str]]:
    """The columns that tell the fits apart, each under its header."""
    fits = [fit for _, fit in each]
    grouped = each[0].group is not None
    columns = [[shown.by or "group", *(str(group) for group, _ in each)]] if grouped else []
    if len({fit.model for fit in fits}) > 1:
        columns.append(["model", *(fit.model.upper() for fit in fits)])
    if sizes and (grouped or len({fit.n for fit in fits}) > 1):
        columns.append(["n", *(f"{fit.n:,}" for fit in fits)])
        if any(fit.n_limits for fit in fits):
            columns.append(["limits", *(f"{fit.n_limits:,}" for fit in fits)])
    return columns


def _grid(
    each: Sequence[Labelled], shown: Shown, header: list[str], rows_of: _RowsOf, sizes: bool = False
) -> Grid:
    """A row or more for each fit, line and kind of error."""
    outer = _fit_labels(each, shown, sizes)
    resampled = bool(each[0].fit.resamplings)
    rows: list[list[Cell]] = []
    flags = []
    for k, (_, fit) in enumerate(each, 1):  # each column of labels opens with its header
        for name in shown.lines_of(fit):
            for line in kinds_of_error(fit, name):
                for errors, cells in rows_of(fit, line):
                    labels = [*(column[k] for column in outer), name]
                    rows.append([*labels, errors, *cells] if resampled else [*labels, *cells])
                    flags.append(line.flags)
    names = [*(column[0] for column in outer), each[0].fit.shape]
    if resampled:
        names.append("errors")
    return Grid([*names, *header], rows, len(names), len(outer), flags=flags)


def _slope_names(fit: FitLike, for_print: bool) -> list[str]:
    if fit.shape == "line":
        return ["slope"]
    pairs = zip(numbered("b", fit), fit.sample.x_axes, strict=True)
    return [formula((b,)) if for_print else f"{b} ({axis.name})" for b, axis in pairs]


def _estimates(each: Sequence[Labelled], shown: Shown, slopes: list[str]) -> Grid:
    # The covariance of a plane's coefficients is a matrix, which JSON and CSV give.
    minor = ["covariance"] if each[0].fit.shape == "line" else []

    def rows_of(fit: FitLike, line: RelationLike) -> Iterator[tuple[str, list[Cell]]]:
        cells = [*with_fixed(fit, coefficient_cells(line)), scatter_cell(fit, line)]
        if minor:
            cells.append(Number(line.covariance, 3))
        yield line.method, cells
        if is_unstable(line):
            yield "spread", [*with_fixed(fit, quoted(line)), *[""] * (1 + len(minor))]

    scatter = "scatter (dex)" if each[0].fit.sample.y_axis.log else "scatter"
    header = [*slopes, "intercept", scatter, *minor]
    return _grid(each, shown, header, rows_of, sizes=True)._replace(minor=len(minor))


def _intervals(each: Sequence[Labelled], shown: Shown, slopes: list[str], level: float) -> Grid:
    def rows_of(fit: FitLike, line: RelationLike) -> Iterator[tuple[str, list[Cell]]]:
        pairs = zip(intervals(line, level), [*coefficients(line), line.scatter], strict=True)
        ends = [Between(*interval, value) for interval, value in pairs]
        yield line.method, [*with_fixed(fit, ends), INTERVAL_NAMES[line.interval_method]]

    names = [with_text(name, f", {100 * level:g}%") for name in (*slopes, "intercept", "scatter")]
    return _grid(each, shown, [*names, "interval"], rows_of)._replace(minor=1, flags=())


def _to_width(value: float, width: float) -> Number:
    """Three digits, and one more for about each decade by which it exceeds its interval's width."""
    further = int(math.log10(abs(value) / width) + 0.6) if 0 < width < abs(value) else 0
    return Number(value, min(3 + further, MOST_DIGITS))


def _predictions(each: Sequence[Labelled], shown: Shown) -> Grid:
    def rows_of(fit: FitLike, line: RelationLike) -> Iterator[tuple[str, list[Cell]]]:
        for x, y, confidence, prediction, _, extrapolated in predictions(fit, line, shown):
            # Under a logarithm an interval may span decades, and its lower end must still show.
            bands = [
                Between(low, high, finest=low if fit.sample.y_axis.log else math.inf)
                for low, high in (confidence, prediction)
            ]
            place = f"{place_text(x)}*" if extrapolated else place_text(x)
            yield line.method, [place, _to_width(y, confidence[1] - confidence[0]), *bands]

    names = [f"{name}, {100 * shown.band_level:g}%" for name in ("confidence", "prediction")]
    grid = _grid(each, shown, ["x", "y", *names], rows_of)
    return grid._replace(labels=grid.labels + 1, flags=())


def fit_names(each: Sequence[Labelled]) -> list[str]:
    """What tells each fit from the others, in a sentence or a legend."""
    columns = _fit_labels(each, Shown(), sizes=False)
    return [", ".join(column[k + 1] for column in columns) for k in range(len(each))]


def _held(fit: FitLike) -> str:
    """Why a relation has a number with no error."""
    *slopes, intercept = fixed_values(fit)
    if intercept is not None:
        return " (zero point fixed)"
    count = sum(slope is not None for slope in slopes)
    return f" (slope{plural(count)} fixed)" if count else ""


def _scatter(fit: FitLike, line: RelationLike) -> Sentence:
    """The end of a relation's sentence, which may be quoted without the notes."""
    cell = scatter_cell(fit, line)
    unit = " dex" if fit.sample.y_axis.log else ""
    if isinstance(cell, str):
        return ()
    level = " at 95% confidence" if has_zero_scatter(fit, line) else ""
    return ", scatter ", cell, unit + level


def _relations(each: Sequence[Labelled], shown: Shown, for_print: bool) -> list[Sentence]:
    found: list[Sentence] = []
    for name, (_, fit) in zip(fit_names(each), each, strict=True):
        for line in (fit[k] for k in shown.lines_of(fit) if fit.log and fit[k].exists):
            label = ", ".join(filter(None, (name, line.name, error_name(line)))) + ": "
            if for_print:
                found.append((label, formula(relation(fit, line, named=False)), _held(fit)))
            else:
                found.append((label, *relation(fit, line), _held(fit), *_scatter(fit, line)))
    return [] if for_print and len(found) > _MOST_RELATIONS_IN_PRINT else found


def _of_each_fit(each: Sequence[Labelled], texts_of: Callable[[FitLike], list[str]]) -> list[str]:
    texts = [texts_of(fit) for _, fit in each]
    return shared_then_own(dict(zip(fit_names(each), texts, strict=True)))


def _notes(each: Sequence[Labelled], shown: Shown, grids: list[Grid], for_print: bool) -> list[str]:
    """Those that the screen and print share."""
    notes = [
        chi_squared_note(fit, name or fit.model.upper(), for_print)
        for name, (_, fit) in zip(fit_names(each), each, strict=True)
        if fit.chi2 is not None
    ]
    notes += _of_each_fit(each, lambda fit: term_notes(fit, for_print))
    notes += _of_each_fit(each, posterior_notes)
    notes += scatter_notes([fit for _, fit in each], shown)
    if any("unstable-bootstrap" in names for names in grids[0].flags):
        notes.append("The spread is half the central 68% of the bootstrap's resamples.")
    if shown.predict is not None:
        notes.append(
            f"The confidence interval is that of the {each[0].fit.shape} at x, and the prediction "
            "interval that of the true y of a new object there."
        )
        if any(extrapolation_notes(fit, shown) for _, fit in each):
            notes.append("* Outside the range of the data.")
    return notes


def _subject(each: Sequence[Labelled], shown: Shown, rows: str) -> tuple[str, str]:
    """Such as "BCES fit" and "60 rows"."""
    fits = [fit for _, fit in each]
    models = listed(dict.fromkeys(fit.model.upper() for fit in fits))
    subject = f"{models} fit{plural(len(fits))}"
    if each[0].group is not None:
        return subject, f"each {shown.by or 'group'}"
    most = max(fits, key=lambda fit: (fit.n, fit.n_limits))
    sizes = f"{most.n:,} {rows}"
    if any(fit.n < most.n for fit in fits):
        sizes = f"up to {sizes}"
    if most.n_limits:
        sizes += f" ({limits_used(most)})"
    return subject, sizes


def fits_document(each: Sequence[Labelled], shown: Shown, for_print: bool) -> Document:
    fits = [fit for _, fit in each]
    first = fits[0]
    slopes = _slope_names(first, for_print)
    grids = [_estimates(each, shown, slopes)]
    if shown.level is not None:
        grids.append(_intervals(each, shown, slopes, shown.level))
    if shown.predict is not None:
        grids.append(_predictions(each, shown))
    pivots = pivot_texts(fits)
    fitted = equation(first, pivots, "intercept", "slope" if first.shape == "line" else "b")
    subject, rows = _subject(each, shown, "points" if for_print else "rows")
    source = f" of {first.sample.origin.source}" if first.sample.origin else ""
    notes = _notes(each, shown, grids, for_print)
    errors = "" if first.resamplings else ", with analytic errors"

    def of_likelihood(fit: FitLike) -> list[str]:
        names = shown.lines_of(fit)
        return likelihood_facts(fit.with_errors("analytic"), names[0]) if names else []

    return Document(
        title=f"{subject} to {rows}{source}",
        equation=f"{first.shape.capitalize()}: {fitted}{errors}",
        caption=(f"{subject} to {rows}: ", *equation_in_print(first, pivots, shown, "intercept")),
        grids=grids,
        relations=_relations(each, shown, for_print),
        notes=small_sample_notes(fits) + notes,
        facts=[
            *(f"Use {name}: {LINE_USES[name]}" for name in shown.lines or ()),
            *model_facts(fits),
            *_of_each_fit(each, of_likelihood),
            *shared_then_own({fit.model.upper(): source_facts(fit) for fit in fits}),
        ],
        footnotes=method_footnotes(fits, ("analytic", *first.resamplings)) + notes,
        warnings=shown_warnings(each, shown.lines, shown.advice),
        advice=shown.advice,
    )
