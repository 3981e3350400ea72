"""Plain text: cells between blanks, tabs, commas, semicolons or bars."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..exceptions import DataError
from .grid import Cells, Column, Grid, Options
from .headers import Heading, with_units_joined
from .layout import Layout, Records, find_layout, sample_of
from .lines import Lines, sort_lines
from .numbers import may_have_decimal_commas
from .rows import RowGrid
from .splitting import BLANKS, Splitter, choose_splitter, count_numbers, given_delimiter

_EXCEL_DELIMITER_LINE = re.compile(r'"?sep=([,;|\t])"?[,;]*(?=\n)')
_LEAD_IN = re.compile(r"(?i)^\s*(?:col(?:umn)?s?|fields|format|header)(?: are| names)?\s*[:=]\s*")


@dataclass(kw_only=True)
class TextGrid(RowGrid):
    is_quick: bool = False  # whether numpy's reader would split and convert as the slow way does

    def cells(self, columns: Collection[Column]) -> dict[Column, Cells]:
        return (self._read_quickly(columns) if self.is_quick else None) or super().cells(columns)

    def _read_quickly(self, columns: Collection[Column]) -> dict[Column, Cells] | None:
        """None unless every row is of full width and these columns hold only plain numbers."""
        wanted = {column.index for column in columns}
        # The other columns are cut to one letter, but kept so that numpy checks each row's width.
        fields = [(str(i), "f8" if i in wanted else "U1") for i in range(len(self.columns))]
        try:
            rows = np.loadtxt(
                self.records.rows[self.body],
                dtype=fields,
                delimiter=None if self.delimiter == BLANKS else self.delimiter,
                comments=None,
                quotechar='"',
                ndmin=1,
            )
        except ValueError:
            return None
        if len(rows) != len(self.places):
            return None
        return {column: rows[str(column.index)] for column in columns}


def read_plain(text: str, source: str, options: Options) -> Grid:
    delimiter = given_delimiter(options.delimiter) if options.delimiter else None
    if declared := _EXCEL_DELIMITER_LINE.match(text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    lines = sort_lines(text, source)
    splitter = choose_splitter([lines.rows[i] for i in sample_of(len(lines.rows))], delimiter)
    headings = _Headings(lines, splitter)
    blank_separated = splitter.delimiter == BLANKS
    records = Records(
        source, "line", lines.places, lines.rows, splitter, blank_separated, headings.above
    )
    layout = find_layout(records, options.missing)
    grid = TextGrid.of(records, layout, delimiter=splitter.delimiter)
    grid.is_quick = not splitter.bordered and not may_have_decimal_commas(grid, options)
    headings.check_comments_among_rows(grid, layout)
    return grid


class _Headings:
    """Headers that splitting like a row does not find: in comments, or written more freely."""

    def __init__(self, lines: Lines, splitter: Splitter) -> None:
        self.lines, self.splitter = lines, splitter

    def above(self, place: int, width: int) -> list[Heading]:
        found = []
        for index in range(int(np.searchsorted(self.lines.places, place)))[-20:]:
            heading = self._read(int(self.lines.places[index]), self.lines.rows[index], width)
            if heading and len(heading.cells) == width != len(
                self.splitter(self.lines.rows[index])
            ):
                if heading.is_telling or not heading.is_prose:
                    found.append(Heading(heading.place, heading.cells))
        comments = [
            heading
            for number, text in self.lines.comments.items()
            if number < place and re.search(r"\w", text)
            if (heading := self._read(number, text, width))
        ]
        # Without telling names, only the first and the last comment can be a header.
        worded = [heading for heading in comments if not heading.is_units]
        ends = worded[:1] + worded[-1:]
        return found + [
            heading
            for heading in comments
            if heading.is_telling
            or heading.is_units
            or (heading in ends and not self._is_remark(heading))
        ]

    def check_comments_among_rows(self, grid: Grid, layout: Layout) -> None:
        names = [column.name for column in grid.columns]
        for number, text in self.lines.comments.items():
            if number < grid.places[0]:
                continue
            cells = self.splitter(text)
            if len(cells) != len(names):
                continue
            if count_numbers(cells) >= 2:
                if text[:1].isdigit() and not grid.columns[0].numeric:
                    grid.warnings.append(
                        f"{grid.source}, line {number} begins with # and was taken for a comment, "
                        "as is any such line: put quotes around names that begin so"
                    )
                    return
            elif layout.header and cells != names and number < grid.places[-1]:
                if sorted(cells) == sorted(names) or Heading(number, cells).is_telling:
                    raise DataError(
                        f"{grid.source}, line {number} begins a second table, with other "
                        "columns: keep one table in a file"
                    )

    def _is_remark(self, heading: Heading) -> bool:
        # Names between delimiters may well be words, so long as there is one for each column.
        return heading.is_prose and (
            self.splitter.delimiter == BLANKS or self.lines.comments[heading.place][:1] == " "
        )

    def _read(self, place: int, text: str, width: int) -> Heading | None:
        """The line as names: in a way that gives one for each column, if there is such a way."""
        text = _LEAD_IN.sub("", text)
        own = self.splitter(text)
        readings = [own]
        if self.splitter.delimiter == BLANKS or len(own) == 1:
            words = Splitter(BLANKS)(text)
            marks = [mark for mark in ",|;" if mark in text]
            readings = [
                *(Splitter(mark)(text.strip().strip(mark)) for mark in marks),
                *([] if marks and any(word[-1:] in marks for word in words) else [words]),
                with_units_joined(words),
                re.split(r"\s*\t\s*|\s{2,}", text.strip()),
            ]
            if len(words) > width and with_units_joined(words) != words:
                readings.insert(0, with_units_joined(words))
        if self._has_row_names():
            readings.append(["", *own])
        cells = next((cells for cells in readings if len(cells) == width), readings[0])
        if 2 * count_numbers(cells) >= len(cells):
            return None  # a row that was commented out
        return Heading(place, cells, commented=True)

    def _has_row_names(self) -> bool:
        """R writes a quoted name before each row, and nothing above those in its quoted header."""
        return all(row.startswith('"') for row in self.lines.rows[:20])
