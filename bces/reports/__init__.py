"""Results as text: rounded tables for people, and JSON and CSV at full precision."""

import csv
import io
import json
from collections.abc import Sequence
from typing import Any

from ..arguments import confidence_level
from ..output import printable
from ..vocabulary import FORMATS, check_choice
from . import records
from .document import Document
from .fits import fits_document
from .latex import as_latex
from .protocols import ComparisonLike, FitLike, SimulationLike
from .studies import comparisons_document, simulation_document
from .text import as_html, as_text


def report_fits(given: FitLike | Sequence[FitLike], format: str, level: float | None = None) -> str:
    """One fit, or a list of fits to one sample."""
    fits = given if isinstance(given, Sequence) else [given]
    level = None if level is None else confidence_level("level", level)
    if format == "json":
        each = [records.fit_record(fit, level) for fit in fits]
        return _as_json(each if isinstance(given, Sequence) else each[0])
    if format == "csv":
        return _as_csv([row for fit in fits for row in records.fit_rows(fit, level)])
    return _typeset(fits_document(fits, level, with_uses=format != "latex"), format)


def report_comparisons(comparisons: Sequence[ComparisonLike], format: str) -> str:
    if format == "json":
        return _as_json(records.comparisons_record(comparisons))
    if format == "csv":
        return _as_csv(records.comparison_rows(comparisons))
    return _typeset(comparisons_document(comparisons), format)


def report_simulation(simulation: SimulationLike, format: str) -> str:
    if format == "json":
        return _as_json(records.simulation_record(simulation))
    if format == "csv":
        record = records.simulation_record(simulation)
        return _as_csv([outcome | record for outcome in record.pop("outcomes")])
    return _typeset(simulation_document(simulation), format)


def _typeset(document: Document, format: str) -> str:
    setters = {"table": as_text, "latex": as_latex, "html": as_html}
    return setters[check_choice("format", format, FORMATS)](document)


def _as_json(value: Any) -> str:
    return json.dumps(value, indent=2, allow_nan=False)


def _as_csv(rows: list[records.Record]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(
        text, list({key: None for row in rows for key in row}), lineterminator="\n"
    )
    writer.writeheader()
    writer.writerows({key: _inert(value) for key, value in row.items()} for row in rows)
    return text.getvalue().removesuffix("\n")


def _inert(value: Any) -> Any:
    """Text that a spreadsheet will not run as a formula."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
