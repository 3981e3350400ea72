"""Plain text: cells between blanks, tabs, commas, semicolons or bars."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from ..decimals import may_have_decimal_commas
from ..grid import Cells, Column, Grid, Options
from ..layout import Records, find_layout, sample_of
from ..rows import RowGrid
from ..splitting import BLANKS, Splitter, choose_splitter, count_numbers, given_delimiter
from .aligned import AlignedSplitter, aligned_splitter
from .comments import FreeHeadings, with_column_list_as_comments
from .lines import Lines, sort_lines

_EXCEL_DELIMITER_LINE = re.compile(r'"?sep=([,;|\t])"?[,;]*(?=\n)')


@dataclass(kw_only=True)
class TextGrid(RowGrid):
    is_quick: bool = False  # whether numpy's reader would split the rows as the slow way does
    decimal_commas: bool = False

    def cells(self, columns: Collection[Column]) -> dict[Column, Cells]:
        found = self._read_quickly(columns) if self.is_quick else None
        return found or super().cells(columns)

    def _read_quickly(self, columns: Collection[Column]) -> dict[Column, Cells] | None:
        """None unless every row is of full width and these columns hold only plain numbers."""
        if self.records.rows[self.body][-1].count('"') % 2:
            return None  # numpy closes a quote that the end of the file left open
        found = self._load(self._rows_with_points(), columns)
        if found is None and self.delimiter != BLANKS:
            found = self._load(map(self._with_gaps_filled, self._rows_with_points()), columns)
        return found

    def _rows_with_points(self) -> Iterator[str]:
        rows = iter(self.records.rows[self.body])
        if not self.decimal_commas:
            return rows
        # A point among decimal commas needs a closer look, so numpy must fail on it.
        return (row.replace(".", "?").replace(",", ".") for row in rows)

    def _with_gaps_filled(self, row: str) -> str:
        mark = self.delimiter
        gap, filled = mark * 2, f"{mark}nan{mark}"
        # Twice, since neighbouring gaps share a delimiter.
        return f"{mark}{row}{mark}".replace(gap, filled).replace(gap, filled)[1:-1]

    def _load(self, rows: Iterator[str], columns: Collection[Column]) -> dict[Column, Cells] | None:
        wanted = {column.index for column in columns}
        # The other columns are cut to one letter, but kept so that numpy checks each row's width.
        fields = [(str(i), "f8" if i in wanted else "U1") for i in range(len(self.columns))]
        try:
            table = np.loadtxt(
                rows,
                fields,
                comments=None,
                delimiter=None if self.delimiter == BLANKS else self.delimiter,
                max_rows=len(self.places),
                ndmin=1,
                quotechar='"',
            )
        except ValueError:
            return None
        if len(table) != len(self.places):
            return None
        return {column: table[str(column.index)] for column in columns}


def read_plain(text: str, source: str, options: Options) -> Grid:
    delimiter = given_delimiter(options.delimiter) if options.delimiter else None
    if declared := _EXCEL_DELIMITER_LINE.match(text):
        delimiter = delimiter or declared[1]
        text = text[declared.end() :]
    lines = with_column_list_as_comments(sort_lines(text, source))
    sample = [lines.rows[i] for i in sample_of(len(lines.rows))]
    splitter = choose_splitter(sample, delimiter)
    if splitter.delimiter == BLANKS:
        splitter = _aligned(lines, sample) or splitter
    is_aligned = isinstance(splitter, AlignedSplitter)
    names_are_given = not all(axis.isdecimal() for axis in options.axes)
    headings = FreeHeadings(lines, splitter, names_are_given)
    at_blanks = splitter.delimiter == BLANKS and not is_aligned
    records = Records(source, "line", lines.places, lines.rows, splitter, at_blanks, headings.above)
    layout = find_layout(records, options.missing)
    grid = TextGrid.of(records, layout, delimiter=splitter.delimiter)
    grid.decimal_commas = may_have_decimal_commas(grid, options)
    commas_clash = grid.decimal_commas and splitter.delimiter == ","
    # Between blanks, numpy would take "< 2" or "1 ± 2" for several cells.
    body_start = lines.rows.starts[layout.body][0]
    has_signs = at_blanks and any(text.find(sign, body_start) >= 0 for sign in "±<>≤≥")
    grid.is_quick = not (is_aligned or splitter.bordered or commas_clash or has_signs)
    headings.check_comments_among_rows(grid)
    return grid


def _aligned(lines: Lines, sample: list[str]) -> Splitter | None:
    """The header is the line above the first with numbers, as a row or a comment."""
    first = next((i for i, row in enumerate(sample) if count_numbers(row.split()) >= 2), None)
    if first is None:
        return None
    above = sample[:first] or [
        text for number, text in lines.comments.items() if number < lines.places[0]
    ]
    return aligned_splitter(above[-1], sample[first:]) if above else None
