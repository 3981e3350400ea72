"""From a Document, a record or flat rows to the text of each format."""

import csv
import io
import json
import math
from typing import Any

from ..output import printable
from ..vocabulary import FORMATS, check_choice
from .document import Document
from .html import as_html
from .latex import as_latex
from .text import as_text

Record = dict[str, Any]


def typeset(document: Document, format: str) -> str:
    setters = {"table": as_text, "latex": as_latex, "html": as_html}
    return setters[check_choice("format", format, FORMATS)](document)


def strict(value: Any) -> Any:
    """The same, with None for each number that JSON does not have."""
    if isinstance(value, dict):
        return {key: strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_json(value: Any) -> str:
    return json.dumps(value, indent=2, allow_nan=False)


def as_csv(rows: list[Record]) -> str:
    """A list of names, such as the flags, is one cell with blanks between them."""
    text = io.StringIO()
    writer = csv.DictWriter(
        text, list({key: None for row in rows for key in row}), lineterminator="\n"
    )
    writer.writeheader()
    writer.writerows({key: _inert(value) for key, value in row.items()} for row in rows)
    return text.getvalue().removesuffix("\n")


def _inert(value: Any) -> Any:
    """Text that a spreadsheet will not run as a formula."""
    if not isinstance(value, str | list):
        return value
    text = printable(value if isinstance(value, str) else " ".join(value))
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
