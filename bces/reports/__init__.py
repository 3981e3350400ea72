"""Results as text: rounded tables for people, and JSON and CSV at full precision."""

from collections.abc import Sequence
from typing import Any

from ..exceptions import warn
from . import records
from .fits import fits_document
from .formats.writers import as_csv, as_json, typeset
from .protocols import ComparisonLike, FitLike, SimulationLike
from .selection import Labelled, Shown, extrapolation_notes, with_advice
from .studies import comparisons_document, simulation_document


def report_fits(
    given: FitLike | Sequence[Labelled],
    format: str,
    level: float | None = None,
    *,
    math_labels: bool = False,
    **options: Any,
) -> str:
    """One fit, or several of one table. The options are the fields of `Shown`."""
    each = given if isinstance(given, Sequence) else [Labelled(None, given)]
    options = with_advice(options, (fit for _, fit in each))
    shown = Shown(level, **options).checked(fit for _, fit in each)
    if math_labels:
        shown = shown.with_math_labels()
    for group, fit in each:
        for note in extrapolation_notes(fit, shown):
            warn(note if group is None else f"{group}: {note}")
    if format == "json":
        found = [records.labelled_record(labelled, shown) for labelled in each]
        return as_json(found if isinstance(given, Sequence) else found[0])
    if format == "csv":
        return as_csv([row for labelled in each for row in records.fit_rows(labelled, shown)])
    return typeset(fits_document(each, shown, for_print=format == "latex"), format)


def report_comparisons(comparisons: Sequence[ComparisonLike], format: str, **options: Any) -> str:
    options = with_advice(options, records.compared_fits(comparisons).values())
    shown = Shown(**options).checked(comparisons)
    if format == "json":
        return as_json(records.comparisons_record(comparisons, shown.lines, advice=shown.advice))
    if format == "csv":
        return as_csv(records.comparison_rows(comparisons, shown))
    return typeset(comparisons_document(comparisons, shown, for_print=format == "latex"), format)


def report_simulation(simulation: SimulationLike, format: str) -> str:
    if format == "json":
        return as_json(records.simulation_record(simulation))
    if format == "csv":
        record = records.simulation_record(simulation)
        outcomes = record.pop("outcomes")
        return as_csv([outcome | record for outcome in outcomes])
    return typeset(simulation_document(simulation), format)
