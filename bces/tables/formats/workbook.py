"""xlsx workbooks, through openpyxl."""

import io
import re
import warnings
import zipfile
from dataclasses import replace
from typing import Any

import numpy as np

from ...exceptions import DataError, import_extra
from ..messages import one_line, reading_as
from .cells import UNSAVED_FORMULA, Cell, as_text
from .grid import Grid, Options, choose_sheet
from .layout import Records, find_layout
from .pages import Page
from .rows import RowGrid
from .splitting import count_numbers

MAX_WORKBOOK_BYTES = 128 * 2**20  # unpacked; openpyxl is far slower than the other readers
MAX_CELLS = 20_000_000
_ROWS_TO_JUDGE_A_SHEET = 300


def read_workbook(data: bytes, source: str, options: Options) -> Page:
    openpyxl = import_extra("openpyxl", "reading xlsx")
    with reading_as("an xlsx workbook", source), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions that it does not keep
        sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs record a wrong size
        candidates = [index for index, sheet in enumerate(sheets) if _holds_a_table(sheet)]
        titles = [sheet.title for sheet in sheets]
        index = choose_sheet(titles, candidates if len(sheets) > 1 else [0], options.sheet, source)
        rows = _rows(sheets[index], source)
        doubts = {}
        if _has_part_with(data, "worksheets/", rb"<(?:\w+:)?f[ >]"):
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True).worksheets[index]
            is_stale = _has_part_with(data, "workbook.xml", rb'fullCalcOnLoad="(?:1|true)"')
            doubts = _mark_unsaved_formulas(rows, sheets[index], formulas, is_stale)
    if len(sheets) > 1:
        source = f"{source}, sheet {one_line(titles[index])}"

    def read(start: int, stop: int | None) -> Grid:
        filled = [n for n, row in enumerate(rows[start:stop], start + 1) if set(row) - {""}]
        records = Records(source, "row", np.array(filled, np.intp), [rows[n - 1] for n in filled])
        grid = RowGrid.of(records, find_layout(records, options.missing), doubts=doubts)
        # A cell that shows 5% holds 0.05, whatever the header says.
        in_percent = _shown_in_percent(sheets[index], *grid.places[[0, -1]].tolist())
        grid.columns = [
            replace(c, unit="fraction") if c.index in in_percent else c for c in grid.columns
        ]
        return grid

    return Page(source, lambda: ["\t".join(map(as_text, row)) for row in rows], read, is_sheet=True)


def _shown_in_percent(sheet: Any, first: int, last: int) -> set[int]:
    rows = sheet.iter_rows(min_row=first, max_row=min(last, first + _ROWS_TO_JUDGE_A_SHEET))
    return {
        cell.column - 1
        for row in rows
        for cell in row
        if cell.value is not None and _is_percentage(cell.number_format)
    }


def _is_percentage(number_format: str) -> bool:
    """A % sign multiplies by 100 wherever it stands, unless it is quoted, escaped or padding."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", number_format)


def _holds_a_table(sheet: Any) -> bool:
    rows = sheet.iter_rows(max_row=_ROWS_TO_JUDGE_A_SHEET, values_only=True)
    with_numbers = sum(count_numbers([_cell(value) for value in row]) >= 2 for row in rows)
    return sheet.sheet_state == "visible" and with_numbers >= 2


def _rows(sheet: Any, source: str) -> list[list[Cell]]:
    """All of one width, as they look in a spreadsheet."""
    rows: list[list[Cell]] = []
    width = 1
    for values in sheet.iter_rows(values_only=True):
        rows.append([_cell(value) for value in values])
        while rows[-1] and values[len(rows[-1]) - 1] is None and len(rows[-1]) > 256:
            rows[-1].pop()  # formatting can extend far beyond the data
        width = max(width, len(rows[-1]))
        if width * len(rows) > MAX_CELLS:
            raise DataError(f"{source} has more than the limit of {MAX_CELLS:,} cells in a sheet")
    return [row + [""] * (width - len(row)) for row in rows]


def _cell(value: object) -> Cell:
    """Dates and truth values become words, so that they are never fitted as numbers."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def _has_part_with(data: bytes, part_name: str, pattern: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if part_name in name)
        return any(re.search(pattern, part) for part in parts)


def _mark_unsaved_formulas(
    rows: list[list[Cell]], values: Any, formulas: Any, is_stale: bool
) -> dict[int, str]:
    """Libraries that write formulas save no result for them, or a 0, and ask for them to be
    calculated on loading. Gives a doubt for each column that has such a 0 among other results."""
    formulas.reset_dimensions()
    results = {
        (formula.row - 1, formula.column - 1): (saved.value, saved.data_type)
        for formula_row, saved_row in zip(formulas.iter_rows(), values.iter_rows(), strict=True)
        for formula, saved in zip(formula_row, saved_row, strict=True)
        if formula.data_type == "f"
    }
    all_zero = len(results) > 2 and all(value == 0 for value, _ in results.values())
    calculated = {column for (_, column), (value, _) in results.items() if value}
    doubts = {}
    for (row, column), (value, data_type) in results.items():
        is_doubtful = is_stale and value == 0
        is_blank = value is None and data_type == "n"  # and not a result that is empty text
        if is_doubtful and column in calculated:
            doubts[column] = (
                f"has 0 for a formula in row {row + 1}: recalculate the workbook to be sure"
            )
        elif (all_zero or is_doubtful or is_blank) and column < len(rows[row]):
            rows[row][column] = UNSAVED_FORMULA
    return doubts
