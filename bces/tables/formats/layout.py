"""Where the table is among the rows of a text file, a sheet or a LaTeX table.

The layout is judged from a sample of the rows. Every row is held to it when the cells are read.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...exceptions import DataError
from ..messages import quoted
from ..names import BY_POSITION
from ..units import is_unit, split_unit
from .cells import Cell, Kind, as_text, kind_of
from .grid import MAX_COLUMNS, Column
from .headers import HEADS_NAMES, Heading, choose_header, units_below
from .summaries import is_summary_label, may_be_summary_label

_SAMPLE_ROWS = 100
_MOST_HEADINGS = 200
_MOST_FOOTERS = 30
_GARBLED_NUMBER = re.compile(r"[-+]?\d*\.\d(?!.*[^\W\d]{2})")  # 1.5a or 1.0-2.0, not 3.6mag
_TITLE = re.compile(r"(?i)table|tab\.|figure|fig\.|version|epoch")


@dataclass
class Records:
    """The rows that are neither empty nor comments, and how to split one into cells."""

    source: str
    place_word: str
    places: NDArray[np.intp]
    rows: Sequence[Any]
    split: Callable[[Any], Sequence[Cell]] = list
    blank_separated: bool = False
    # Further readings of the lines above a place, as headers of a given width.
    other_headings: Callable[[int, int], list[Heading]] = lambda place, width: []

    def cells(self, index: int) -> Sequence[Cell]:
        return self.split(self.rows[index])

    def locate(self, index: int) -> str:
        return f"{self.source}, {self.place_word} {self.places[index]}"


@dataclass
class Layout:
    columns: list[Column]
    body: slice  # the records that are data
    header_doubt: str = ""
    unused_headings: list[Heading] = field(default_factory=list)  # if there is no header
    warnings: list[str] = field(default_factory=list)


def sample_of(count: int) -> list[int]:
    """The first rows, and others spread over the rest."""
    spread = np.linspace(0, count - 1, min(count, _SAMPLE_ROWS)).astype(int)
    return sorted({*range(min(count, _SAMPLE_ROWS)), *spread.tolist()})


def find_layout(records: Records, missing: frozenset[str]) -> Layout:
    return _Survey(records, missing).layout()


class _Survey:
    def __init__(self, records: Records, missing: frozenset[str]) -> None:
        self.records, self.missing = records, missing
        self.warnings: list[str] = []
        self.sample = {index: records.cells(index) for index in sample_of(len(records.rows))}
        if any(len(cells) > MAX_COLUMNS for cells in self.sample.values()):
            raise DataError(f"{records.source} has more than the limit of {MAX_COLUMNS:,} columns")
        kinds = [self._kinds(cells) for cells in self.sample.values()]
        data = [row for row in kinds if row.count(Kind.NUMBER) >= 2]
        data = data or [row for row in kinds if Kind.NUMBER in row and len(row) > 1]
        if not data:
            raise DataError(f"{records.source} has no rows with two or more numbers")
        self.width = self._width(data, kinds)
        full = [row for row in data if len(row) == self.width]
        full = full or [row[: self.width] for row in data if len(row) > self.width]
        in_columns = zip(*full, strict=True)
        self.numeric = [
            column.count(Kind.NUMBER) >= max(1, column.count(Kind.WORD)) for column in in_columns
        ]

    def layout(self) -> Layout:
        first = self._first_sure_row()
        above = range(max(0, first - _MOST_HEADINGS), first)
        headings = [self._heading(index) for index in above if self._is_heading(index)]
        headings += self.records.other_headings(int(self.records.places[first]), self.width)
        header = choose_header(headings, self.numeric) or self._header_with_numbers(first)
        start = self._start(first, header)
        stop = self._stop(start)
        names = header.cells if header else [""] * self.width
        units = units_below(header, headings) if header else names
        rows = [c for i, c in self.sample.items() if start <= i < stop and len(c) == self.width]
        columns = [
            Column(i, name, unit or split_unit(name)[1], numeric, tuple(row[i] for row in rows))
            for i, (name, unit, numeric) in enumerate(zip(names, units, self.numeric, strict=True))
        ]
        doubt = "" if header else self._doubt(headings, start)
        return Layout(columns, slice(start, stop), doubt, [] if header else headings, self.warnings)

    def _kinds(self, cells: Sequence[Cell]) -> list[Kind]:
        return [Kind.NOTHING if cell in self.missing else kind_of(cell) for cell in cells]

    def _tally(self, index: int) -> tuple[int, int]:
        """How many numbers and how many words a row has where numbers belong."""
        cells = self.records.cells(index)
        kinds = [
            Kind.NUMBER if kind is Kind.WORD and _GARBLED_NUMBER.match(str(cell)) else kind
            for cell, kind in zip(cells, self._kinds(cells), strict=True)
        ]
        if len(kinds) == self.width or not self.records.blank_separated:
            beyond = kinds[self.width :]
            kinds = [k for k, numeric in zip(kinds, self.numeric, strict=False) if numeric] + beyond
        return kinds.count(Kind.NUMBER), kinds.count(Kind.WORD)

    def _width(self, data: list[list[Kind]], kinds: list[list[Kind]]) -> int:
        """That of most rows, unless some agree with a wider header: a last cell may be optional."""
        widths = Counter(map(len, data))
        usual = widths.most_common(1)[0][0]
        above = kinds[: kinds.index(data[0])]
        named = [
            len(row) for row in above[-1:] if set(row) == {Kind.WORD} and len(row) <= max(widths)
        ]
        return max([usual, *named])

    def _first_sure_row(self) -> int:
        """The first row that can only be data."""
        enough = min(2, sum(self.numeric))
        fallback = None
        for index in range(min(len(self.records.rows), 10 * _MOST_HEADINGS)):
            numbers, words = self._tally(index)
            if numbers >= enough and not words and len(self.records.cells(index)) > 1:
                return index
            if fallback is None and numbers:
                fallback = index
        return fallback or 0

    def _is_heading(self, index: int) -> bool:
        numbers, words = self._tally(index)
        return words > 0 and (numbers == 0 or len(self.records.cells(index)) != self.width)

    def _heading(self, index: int) -> Heading:
        cells = [as_text(cell) for cell in self.records.cells(index)]
        # Empty cells at the end of a line count for nothing, in the header or in the rows.
        while len(cells) > self.width and not cells[-1]:
            cells.pop()
        rows = [row for i, row in self.sample.items() if i > index]
        if not any(cell != "" for row in rows for cell in row[len(cells) : self.width]):
            cells += [""] * (self.width - len(cells))
        return Heading(int(self.records.places[index]), cells, index=index)

    def _header_with_numbers(self, first: int) -> Heading | None:
        """A header such as 'z flux 3.6', or the 0,1,2 that pandas writes."""
        if first and len(self.records.cells(first - 1)) == self.width:
            numbers, words = self._tally(first - 1)
            if words > numbers > 0:
                self._warn(first - 1, "holds numbers, but was taken for the header")
                return self._heading(first - 1)
        heading = self._heading(first)
        if len(heading.cells) != self.width:
            return None
        if not self.numeric[0] and HEADS_NAMES.fullmatch(heading.cells[0]):
            self._warn(first, "holds numbers, but was taken for the header")
            return heading
        is_count = heading.cells == [str(number) for number in range(self.width)]
        others = [row for index, row in self.sample.items() if index > first]
        has_integers = any(as_text(cell).isdecimal() for row in others for cell in row[:3])
        if is_count and self.width > 2 and others and not has_integers:
            self._warn(first, "only numbers the columns, and was not taken for data")
            return Heading(heading.place, [""] * self.width)
        return None

    def _start(self, first: int, header: Heading | None) -> int:
        """Rows above the first sure one are data too if they might be: faults must be met."""
        places = self.records.places
        top = int(np.searchsorted(places, header.place, side="right")) if header else 0
        if header and header.index is not None:
            top = header.index + 1
        for index in range(top, first):
            cells = self.records.cells(index)
            numbers, words = self._tally(index)
            if len(cells) == 1 and as_text(cells[0]) == str(len(places) - index - 1):
                continue  # a count of the rows, as Fortran programs like to have
            if not header and _TITLE.fullmatch(self._label(index)):
                continue
            if len(cells) == self.width:
                may_be_data = numbers > 0 or words == 0
            else:
                is_half_numbers = numbers > 0 and numbers == words
                may_be_data = numbers > words or (is_half_numbers and header is not None)
            if may_be_data:
                if words and not header:
                    self._warn(index, "holds words, but was taken for data and not for a header")
                return index
            if header and words and not self._adds_to_header(self._heading(index)):
                self._warn(index, f"({self._excerpt(index)}) was not taken for data")
        return max(first, top)

    def _adds_to_header(self, heading: Heading) -> bool:
        """Units that cannot be matched to the columns matter only if they are not all the same."""
        has_units = heading.is_units or any(map(is_unit, heading.cells))
        is_matched = len(heading.cells) == self.width or len(set(heading.filled)) == 1
        return heading.is_numbering or (has_units and is_matched)

    def _excerpt(self, index: int) -> str:
        return quoted(" ".join(map(as_text, self.records.cells(index))))

    def _stop(self, start: int) -> int:
        """Notes and totals below the data are passed over, with a warning."""
        count = len(self.records.rows)
        stop, doubtful = count, False
        for index in range(count - 1, start, -1):
            if count - index > _MOST_FOOTERS:
                return count
            # N or Max may be an object's name, unless it stands below a Mean or a Total.
            label = self._label(index)
            if is_summary_label(label) or (self._is_note(index) and not doubtful):
                stop, doubtful = index, False
            elif may_be_summary_label(label):
                doubtful = True
            else:
                break
        if stop < count:
            rest = " and what follows it" if count - stop > 1 else ""
            self._warn(stop, f"({self._excerpt(stop)}){rest} was not taken for data")
        return stop

    def _label(self, index: int) -> str:
        return next((as_text(cell) for cell in self.records.cells(index) if cell != ""), "")

    def _is_note(self, index: int) -> bool:
        cells = self.records.cells(index)
        filled = [as_text(cell) for cell in cells if cell != ""]
        numbers, words = self._tally(index)
        if self.records.blank_separated:
            starts_with_word = Kind.WORD in self._kinds(cells[:1])
            return len(cells) != self.width and starts_with_word and words > 2 * numbers
        is_remark = len(filled) == 1 and kind_of(filled[0]) is Kind.WORD and " " in filled[0]
        return not numbers and filled[:1] == cells[:1] and is_remark and len(filled[0]) > 15

    def _doubt(self, headings: list[Heading], start: int) -> str:
        """With no header, a line that was meant as one makes the usual order of columns unsafe."""
        word = self.records.place_word
        nearest_first = sorted(headings, key=lambda heading: -heading.place)
        for heading in nearest_first:
            is_remark = heading.commented or heading.is_prose
            if is_remark and heading.roles == BY_POSITION.get(self.width):
                break
            is_row = not (is_remark or self.records.blank_separated)
            has_names = is_row and len(heading.filled) > 1
            if heading.is_telling or len(heading.roles) > 2 or has_names:
                return (
                    f"{word} {heading.place} looks like a header, but not one for rows of "
                    f"{self.width} cells: mend it, or give the columns by number"
                )
        if start and not self._heading(start - 1).is_prose:
            _, words = self._tally(start - 1)
            if words:
                self._warn(start - 1, "was taken for a title, since it does not name each column")
        return ""

    def _warn(self, index: int, text: str) -> None:
        self.warnings.append(f"{self.records.locate(index)} {text}")
