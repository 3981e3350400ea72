"""The formats that astropy reads. It is handed the content, never a name that it might fetch."""

import functools
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fnmatch import fnmatchcase
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from ....exceptions import import_extra
from ...messages import reading_as
from ...units import is_unit, split_unit
from ..cells import plain_float
from ..grid import Grid
from ..text.lines import check_line_count
from .arrays import ArrayGrid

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
# The label of a column, and the value after its ?=, less the + or - that tells of its order.
_CDS_NULL = re.compile(
    r"(?m)^[ \d-]+ [AIFE]\d[\d.]* +\S+ +(\S+) .*?\?=(-?[\d.]+(?:[eE][-+]?\d+)?(?=[-+=]*(?!\S))|\S+)"
)
_ECSV_NUMBER = re.compile(r"(?<=datatype: )(?:u?int|float)\d+")
_LONGEST_PREAMBLE = 2**20


def text_format(text: str) -> str | None:
    start = text[:_LONGEST_PREAMBLE]
    return next((kind for kind, (_, look) in _TEXT_FORMATS.items() if look.search(start)), None)


def read_text(text: str, kind: str, source: str) -> Grid:
    with astropy_reader("astropy.io.ascii", kind, source) as ascii_tables:
        astropy_name = _TEXT_FORMATS[kind][0]
        check_line_count(text.count("\n"), source)
        lines = text.rstrip("\n").split("\n")
        read = functools.partial(ascii_tables.read, format=astropy_name, guess=False)
        try:
            table = read(lines)
        except ValueError:  # read as text, a faulty cell matters only if its column is used
            if astropy_name == "ecsv":
                lines = [
                    _ECSV_NUMBER.sub("string", line) if line[:1] == "#" else line for line in lines
                ]
            table = read(lines, converters={"*": [ascii_tables.convert_numpy(object)]})
        grid = grid_of(table, source, _declared_nulls(text, astropy_name))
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


@contextmanager
def astropy_reader(module: str, kind: str, source: str) -> Iterator[ModuleType]:
    reader = import_extra(module, f"reading {kind}")
    with reading_as(kind, source), warnings.catch_warnings():
        # Its remarks on a file's metadata say nothing about the numbers.
        warnings.simplefilter("ignore")
        yield reader


def grid_of(
    table: Any, source: str, nulls: Mapping[str, Any] = {}, units: Mapping[str, str | None] = {}
) -> Grid:
    """From an astropy Table, and what its file declares for columns beyond what the Table has."""
    named = []
    for name in table.colnames:
        column = table[name]
        unit = units.get(name) or getattr(column, "unit", None) or ""
        if isinstance(column, np.ndarray):
            values = np.asarray(getattr(column, "unmasked", column))
            mask = getattr(column, "mask", False)
            if name in nulls:
                mask = mask | _is_null(values, nulls[name])
            array = np.ma.array(values, mask=mask)
        else:  # times and coordinates
            array = np.ma.array(np.full(len(table), f"a {type(column).__name__}"))
        unit = str(unit).strip().strip("-")
        in_brackets = split_unit(name)[1]
        if not unit and is_unit(in_brackets):
            unit = in_brackets
        named.append((name, unit, array))
    return ArrayGrid.of(source, named, units_are_declared=True)


def _is_null(values: np.ndarray, null: Any) -> Any:
    """A null is met as text or as a number: 0 and 0.00 are the same."""
    text = str(null).strip()
    number = plain_float(text)
    if values.dtype.kind == "f" and number is not None:
        number = values.dtype.type(number)  # as the column's precision has it
    if values.dtype.kind in "fiu":
        return number is not None and values == number
    cells = np.char.strip(values.astype(str))
    spellings = [text]
    if number is not None:
        spellings += [cell for cell in np.unique(cells) if plain_float(cell) == number]
    return np.isin(cells, spellings)


def _declared_nulls(text: str, astropy_name: str) -> dict[str, str]:
    """astropy matches these letter for letter, and misses some ways to write them."""
    head = text[:_LONGEST_PREAMBLE]
    if astropy_name == "cds":
        return dict(_CDS_NULL.findall(head))
    bars = [line.strip().strip("|").split("|") for line in re.findall(r"(?m)^\|.*", head)]
    if astropy_name != "ipac" or len(bars) < 4:
        return {}
    names, _types, _units, nulls = bars[:4]
    return {name.strip(" -"): null for name, null in zip(names, nulls, strict=False)}
