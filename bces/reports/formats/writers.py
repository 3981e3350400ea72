"""From a Document, a record or flat rows to the text of each format."""

import csv
import io
import json
import math
from collections.abc import Iterator
from typing import Any

from ...output import printable
from ...vocabulary import FORMATS, check_choice
from ..document import Document
from ..text import as_text
from .html import as_html
from .latex import as_latex

Record = dict[str, Any]


def typeset(document: Document, format: str) -> str:
    setters = {"table": as_text, "latex": as_latex, "html": as_html}
    return setters[check_choice("format", format, FORMATS)](document)


def strict(value: Any) -> Any:
    """The same, with None for each number that JSON does not have."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, dict):
        return {key: strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_json(value: Any) -> str:
    return json.dumps(value, indent=2, allow_nan=False)


def as_csv(rows: list[Record]) -> str:
    """A list of names, such as the flags, is one cell. A list of numbers has a column for each."""
    cells = [{key: dict(_cells(key, value)) for key, value in row.items()} for row in rows]
    columns: dict[str, list[str]] = {}
    for row in cells:
        for key, parts in row.items():
            is_spread_out = key not in parts  # another row may have None in place of this list
            if key not in columns or is_spread_out:
                columns[key] = list(parts)
    text = io.StringIO()
    header = [name for names in columns.values() for name in names]
    writer = csv.DictWriter(text, header, lineterminator="\n", extrasaction="ignore")
    writer.writeheader()
    writer.writerows({k: v for parts in row.values() for k, v in parts.items()} for row in cells)
    return text.getvalue().removesuffix("\n")


def _cells(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, list | tuple) and not all(isinstance(item, str) for item in value):
        for number, item in enumerate(value, 1):
            yield from _cells(f"{key}_{number}", item)
    else:
        yield key, _inert(value)


def _inert(value: Any) -> Any:
    """Text that a spreadsheet will not run as a formula."""
    if not isinstance(value, str | list):
        return value
    text = printable(value if isinstance(value, str) else " ".join(value))
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
