"""A line of text to cells, and which delimiter a table has."""

import contextlib
import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ...exceptions import DataError
from ..messages import quoted
from .cells import COMMENT_SIGN, LIMIT_SIGN, PLUS_MINUS, Kind, kind_of
from .grid import MAX_COLUMNS

BLANKS = " "
# In order of preference: a comma or a blank may be part of a cell between any earlier one.
_DELIMITERS = ("\t", ";", "|", "&", ",", BLANKS)
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": BLANKS, "blank": BLANKS, "blanks": BLANKS}

_NEEDS_CARE = re.compile(r"""["'#±<>≤≥≲≳\\]|\+[/o-]""")
_TOKEN = re.compile(
    r""""(?P<double>(?:[^"]|"")*+)"(?!\S)|'(?P<single>[^']*+)'(?!\S)"""
    rf"|(?P<comment>{COMMENT_SIGN}.*)|\S++"
)
_REMARK_AFTER_NUMBER = re.compile(r"(?<=\d) +# .*")
_SPACED_ERROR = re.compile(rf"(?<=[\d$])\s*+(\$?{PLUS_MINUS}\$?)\s*+(?=[\d.$])")
_SPACED_LIMIT = re.compile(rf"(?<!\S)(\$?{LIMIT_SIGN}\$?)\s++(?=[-+−.]?\d)")
_NUMBERS_IN_ONE_CELL = re.compile(r"[-+]?[\d.][\d.,eE+-]*+(?:[\s;|]++[-+]?[\d.][\d.,eE+-]*+)+")


@dataclass(frozen=True)
class Splitter:
    delimiter: str
    bordered: bool = False  # each line also begins and ends with the delimiter
    flags_apart: bool = False  # the < of "< 0.02" stands in a column of its own

    def __call__(self, line: str) -> list[str]:
        if self.delimiter == BLANKS:
            return _split_at_blanks(line, self.flags_apart)
        if self.bordered:
            line = line.strip().removeprefix(self.delimiter).removesuffix(self.delimiter)
        if "#" in line and '"' not in line:
            line = _REMARK_AFTER_NUMBER.sub("", line)
        cells = line.split(self.delimiter)
        if '"' in line:
            with contextlib.suppress(csv.Error):  # such as a cell too long to be one
                cells = next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True))
        return [cell.strip() for cell in cells]


def given_delimiter(text: str) -> str:
    delimiter = _DELIMITER_NAMES.get(text.lower(), text)
    if len(delimiter) != 1 or delimiter in '"\r\n.+-' or delimiter.isalnum():
        raise DataError(f"a delimiter is one mark such as ';', or tab or space, not {quoted(text)}")
    return delimiter


def choose_splitter(lines: Sequence[str], delimiter: str | None) -> Splitter:
    """The splitter that makes the best table of a sample of the lines."""
    present = [d for d in _DELIMITERS if d == BLANKS or any(d in line for line in lines)]
    with_bars = [line.strip() for line in lines if "|" in line]
    bordered = all(line.startswith("|") for line in with_bars)
    candidates = [delimiter] if delimiter else present
    splitters = [Splitter(mark, bordered=mark == "|" and bordered) for mark in candidates]
    if splitters[-1].delimiter == BLANKS and any(map(_SPACED_LIMIT.search, lines)):
        splitters.append(Splitter(BLANKS, flags_apart=True))
    if len(splitters) == 1:
        return splitters[0]
    tables = {splitter: _Trial(splitter, lines) for splitter in splitters}
    most_rows = max(len(trial.data) for trial in tables.values())
    return max(splitters, key=lambda splitter: tables[splitter].merit(most_rows))


def count_numbers(cells: Sequence[str | float]) -> int:
    return sum(kind_of(cell) is Kind.NUMBER for cell in cells[:MAX_COLUMNS])


class _Trial:
    """What one splitter makes of the sample."""

    def __init__(self, splitter: Splitter, lines: Sequence[str]) -> None:
        self.delimiter = splitter.delimiter
        rows = [(cells, count_numbers(cells)) for cells in map(splitter, lines)]
        self.data = [cells for cells, numbers in rows if numbers >= 2]
        self.headings = [cells for cells, numbers in rows if numbers == 0]
        self.sparse = sum(numbers == 1 and len(cells) > 1 for cells, numbers in rows)

    def merit(self, most_rows: int) -> tuple[bool, ...]:
        """Each item counts only where all those before it tie."""
        if not self.data:
            return (False, self.sparse > 0)
        widths = Counter(map(len, self.data))
        width = widths.most_common(1)[0][0]
        has_header = any(len(cells) == width and all(cells[1:-1]) for cells in self.headings)
        whole = not any(_NUMBERS_IN_ONE_CELL.fullmatch(c) for row in self.data for c in row)
        # Tabs may only line the columns up, and then leave empty ones between them.
        padded = self.delimiter == "\t" and not all(map(any, zip(*self.data, strict=False)))
        return (
            2 * (len(self.data) + self.sparse) > most_rows,
            has_header or whole,
            has_header,
            len(widths) == 1 and (has_header or not padded),
        )


def _split_at_blanks(line: str, flags_apart: bool) -> list[str]:
    """Quoted text, '1.2 ± 0.1' and '< 0.02' are one cell each, and # begins a comment."""
    if not _NEEDS_CARE.search(line):
        return line.split()
    line = _SPACED_ERROR.sub(r"\1", line)
    tokens = _TOKEN.finditer(line if flags_apart else _SPACED_LIMIT.sub(r"\1", line))
    return [token[token.lastgroup or 0] for token in tokens if token.lastgroup != "comment"]
