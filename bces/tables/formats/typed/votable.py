"""VOTables. astropy gives 0 for an empty integer, clips a large one, and drops a cut row."""

import base64
import io
import re
import warnings
from typing import Any

from ....exceptions import DataError
from ..grid import Grid, Options, choose_sheet
from .astronomy import astropy_reader, grid_of

_STREAM = re.compile(r"(<(?:\w+:)?STREAM\b[^>]*>)([^<]*)")
_ANNOUNCED_ROWS = re.compile(r"""<(?:\w+:)?TABLE\s[^>]*\bnrows=["'](\d+)""")
_INTEGER_TYPE = re.compile(r"""(?<=datatype=["'])(?:unsignedByte|short|int|long)""")


def read_votable(text: str, source: str, options: Options) -> Grid:
    # astropy would follow the link of a table whose rows are kept elsewhere.
    if re.search(r"<(?:\w+:)?STREAM\b(?:[^>\"']|\"[^\"]*\"|'[^']*')*?href", text, re.I):
        raise DataError(f"{source} only links to its rows: save it with the rows inside")
    if "<!ENTITY" in text:
        raise DataError(f"{source} defines XML entities, which are not read")
    # The text is already decoded, so the encoding that it declares no longer holds.
    text = '<?xml version="1.0" encoding="utf-8"?>' + re.sub(r"\A\s*<\?xml[^>]*>", "", text)
    # From version 1.3 on, an empty cell is a null in a column of any type.
    text = re.sub(r"""(VOTABLE\b[^>]*\sversion\s*=\s*["'])v?1\.[012]""", r"\g<1>1.3", text, count=1)
    with astropy_reader("astropy.io.votable", "a VOTable", source) as votable:

        def parse(text: str) -> list[Any]:
            return list(votable.parse(io.BytesIO(text.encode()), verify="warn").iter_tables())

        notes = []
        has_stream = _STREAM.search(text)
        try:
            with warnings.catch_warnings(action="error", category=votable.exceptions.W51):
                tables = parse(text)
        except (ValueError, votable.exceptions.W51):
            if has_stream:
                raise
            tables = parse(_INTEGER_TYPE.sub("double", text))
            notes.append(
                f"{source} has cells that are not integers of their column's type: "
                "numbers were read as written, and text as no value"
            )
        names = [table.name or table.ID or "" for table in tables]
        filled = [index for index, table in enumerate(tables) if len(table.array)]
        index = choose_sheet(names, filled, options.sheet, source)
        table = tables[index].to_table(use_names_over_ids=True)
        if has_stream and "TABLEDATA>" not in text:
            # Less one byte, a whole stream loses its last row. One that was cut loses nothing.
            shortened = parse(_STREAM.sub(_less_one_byte, text))[index]
            announced = sum(map(int, _ANNOUNCED_ROWS.findall(text)))
            found = sum(len(each.array) for each in tables)
            if len(shortened.array) == len(table) or found < announced:
                notes.append(f"{source} is cut short: only its first {len(table)} rows are whole")
        fields = zip(table.colnames, tables[index].fields, strict=True)
        nulls = {
            name: f.values.null
            for name, f in fields
            if f.values.null and table[name].dtype.kind in "SUO"
        }
        grid = grid_of(table, source, nulls)
    grid.warnings += notes
    return grid


def _less_one_byte(stream: re.Match[str]) -> str:
    return stream[1] + base64.b64encode(base64.b64decode(stream[2])[:-1]).decode()
