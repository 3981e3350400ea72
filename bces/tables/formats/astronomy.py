"""The formats that astropy reads. It is handed the content, never a name that it might fetch."""

import functools
import io
import operator
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from ...exceptions import DataError, import_extra
from ..messages import reading_as
from ..units import simple_ratio
from .arrays import ArrayGrid
from .grid import Grid, Options, choose_sheet
from .lines import check_line_count

_BYTE_BY_BYTE = re.compile(r"^Byte-by-byte Description of file:(.*)", re.I | re.M)
# name in messages -> (astropy's name, how the start of such a file looks)
_TEXT_FORMATS = {
    "ECSV": ("ecsv", re.compile(r"\A\s*# %ECSV")),
    "a machine-readable table": ("cds", _BYTE_BY_BYTE),
    "a SExtractor catalogue": (
        "sextractor",
        re.compile(r"\A\s*# +1 +[A-Z][A-Z\d_]+\b.*\n# +\d+ +[A-Z][A-Z\d_]+\b"),
    ),
    "an IPAC table": (
        "ipac",
        re.compile(r"\A(?:(?:\\.*| *)\n)*+(?:\|.*\| *\n){1,4}(?: *\n)*+ [^|\n]*+(?:\n|\Z)"),
    ),
}
_LONGEST_PREAMBLE = 2**20


def text_format(text: str) -> str | None:
    start = text[:_LONGEST_PREAMBLE]
    return next((kind for kind, (_, look) in _TEXT_FORMATS.items() if look.search(start)), None)


def read_text(text: str, kind: str, source: str) -> Grid:
    with _astropy("astropy.io.ascii", kind, source) as ascii_tables:
        astropy_name = _TEXT_FORMATS[kind][0]
        check_line_count(text.count("\n"), source)
        lines = text.rstrip("\n").split("\n")
        grid = _grid(ascii_tables.read(lines, format=astropy_name, guess=False), source)
    # Columns of fixed width do not show that a file stops in the middle of a number.
    *above, last = map(len, lines[-min(len(grid.places), 20) :])
    if astropy_name in ("cds", "ipac") and text[-1] != "\n" and last < min(above, default=0):
        grid.warnings.append(f"{source} may be cut short: its last line is not complete")
    return grid


def description_in_readme(path: Path) -> str | None:
    """The part of a CDS ReadMe beside the file that describes it, as the head of such a table."""
    readme = path.with_name("ReadMe")
    try:
        if not readme.is_file() or readme.stat().st_size > _LONGEST_PREAMBLE:
            return None
        text = readme.read_text("latin-1")
    except OSError:
        return None
    name = path.name.removesuffix(".gz")
    for match in _BYTE_BY_BYTE.finditer(text):
        if any(fnmatchcase(name, pattern) for pattern in re.split(r"[,\s]+", match[1])):
            parts = re.split(r"(?m)^([-=]{20,}) *$", text[match.start() :], maxsplit=3)
            return "".join(parts[:6]) + "\n"
    return None


def read_fits(data: bytes, source: str, options: Options) -> Grid:
    with _astropy("astropy.io.fits", "FITS", source) as fits, fits.open(io.BytesIO(data)) as units:
        tables = [u for u in units if isinstance(u, fits.BinTableHDU | fits.TableHDU)]
        if units.fileinfo(len(units) - 1)["datLoc"] + units[-1].size > len(data):
            raise DataError(f"{source} is cut short: its header announces more data than it has")
        names = [table.name for table in tables]
        chosen = tables[choose_sheet(names, range(len(names)), options.sheet, source)]
        table = import_extra("astropy.table", "reading FITS").Table.read(chosen)
        for column in chosen.columns:
            _mask_fits_nulls(table, chosen, column, isinstance(chosen, fits.TableHDU))
        return _grid(table, source, {column.name: column.unit for column in chosen.columns})


def read_votable(text: str, source: str, options: Options) -> Grid:
    # astropy would follow the link of a table whose rows are kept elsewhere.
    if re.search(r"<(?:\w+:)?STREAM\b(?:[^>\"']|\"[^\"]*\"|'[^']*')*?href", text, re.I):
        raise DataError(f"{source} only links to its rows: save it with the rows inside")
    if "<!ENTITY" in text:
        raise DataError(f"{source} defines XML entities, which are not read")
    # The text is already decoded, so the encoding that it declares no longer holds.
    data = re.sub(r"\A\s*<\?xml[^>]*>", "", text).encode()
    data = b'<?xml version="1.0" encoding="utf-8"?>' + data
    with _astropy("astropy.io.votable", "a VOTable", source) as votable:
        tables = list(votable.parse(io.BytesIO(data), verify="ignore").iter_tables())
        names = [table.name or table.ID or "" for table in tables]
        filled = [index for index, table in enumerate(tables) if len(table.array)]
        chosen = tables[choose_sheet(names, filled, options.sheet, source)]
        return _grid(chosen.to_table(use_names_over_ids=True), source)


@contextmanager
def _astropy(module: str, kind: str, source: str) -> Iterator[ModuleType]:
    reader = import_extra(module, f"reading {kind}")
    with reading_as(kind, source), warnings.catch_warnings():
        # Its remarks on a file's metadata say nothing about the numbers.
        warnings.simplefilter("ignore")
        yield reader


def _mask_fits_nulls(table: Any, unit: Any, column: Any, is_text: bool) -> None:
    """astropy gives 0 for a null in an ASCII table, and misses the null of a scaled column."""
    stored = np.asarray(unit.data)[column.name]
    if is_text:
        nulls = np.isin(np.char.strip(stored), [b"", str(column.null or "").strip().encode()])
    elif column.null is not None and stored.dtype.kind in "iu":
        nulls = stored == column.null
    else:
        return
    table[column.name] = np.ma.array(np.asarray(table[column.name]), mask=nulls)


def _grid(table: Any, source: str, units: dict[str, str | None] | None = None) -> Grid:
    named = []
    for name in table.colnames:
        column = table[name]
        unit = (units or {}).get(name) or getattr(column, "unit", None) or ""
        if isinstance(column, np.ndarray):
            array = np.ma.array(np.asarray(column), mask=getattr(column, "mask", False))
        else:  # times and coordinates
            array = np.ma.array(np.full(len(table), f"a {type(column).__name__}"))
        named.append((name, str(unit).strip().strip("-"), array))
    return ArrayGrid.of(source, named, unit_ratio=_unit_ratio, units_are_declared=True)


def _unit_ratio(unit: str, *targets: str) -> float | None:
    units = import_extra("astropy.units", "converting units")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            parsed = [units.Unit(text) for text in (unit, *targets)]
            # An error in dex or magnitudes is a difference, which has no physical unit.
            given, *factors = (getattr(each, "function_unit", each) for each in parsed)
            return float(given.to(functools.reduce(operator.mul, factors)))
    except (ValueError, TypeError):
        return simple_ratio(unit, *targets)
