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
from .cells import UNSAVED_FORMULA, Cell
from .grid import Grid, Options, choose_sheet
from .layout import Records, find_layout
from .rows import RowGrid
from .splitting import count_numbers

MAX_WORKBOOK_BYTES = 128 * 2**20  # unpacked; openpyxl is far slower than the other readers
MAX_CELLS = 20_000_000
_ROWS_TO_JUDGE_A_SHEET = 300


def read_workbook(data: bytes, source: str, options: Options) -> Grid:
    openpyxl = import_extra("openpyxl", "reading xlsx")
    with reading_as("an xlsx workbook", source), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions that it does not keep
        sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs record a wrong size
        candidates = [index for index, sheet in enumerate(sheets) if _holds_a_table(sheet)]
        titles = [sheet.title for sheet in sheets]
        index = choose_sheet(titles, candidates if sheets[1:] else [0], options.sheet, source)
        rows = _rows(sheets[index], source)
        if _has_formulas(data):
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True).worksheets[index]
            _mark_unsaved_formulas(rows, sheets[index], formulas)
    if len(sheets) > 1:
        source = f"{source}, sheet {one_line(titles[index])}"
    filled = [number for number, row in enumerate(rows, 1) if any(cell != "" for cell in row)]
    records = Records(source, "row", np.array(filled, np.intp), [rows[n - 1] for n in filled])
    grid = RowGrid.of(records, find_layout(records, options.missing))
    # A cell that shows 5% holds 0.05, whatever the header says.
    in_percent = _shown_in_percent(sheets[index], int(grid.places[0]))
    grid.columns = [
        replace(c, unit="fraction") if c.index in in_percent else c for c in grid.columns
    ]
    return grid


def _shown_in_percent(sheet: Any, first_row: int) -> set[int]:
    rows = sheet.iter_rows(min_row=first_row, max_row=first_row + _ROWS_TO_JUDGE_A_SHEET)
    return {
        cell.column - 1
        for row in rows
        for cell in row
        if cell.value is not None and re.search(r"[0#]\s?%", cell.number_format)
    }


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


def _has_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        return any(re.search(rb"<(?:\w+:)?f[ >]", part) for part in parts)


def _mark_unsaved_formulas(rows: list[list[Cell]], values: Any, formulas: Any) -> None:
    """Libraries that write formulas save no result for them, or a 0 for every one."""
    formulas.reset_dimensions()
    results = {
        (formula.row - 1, formula.column - 1): (saved.value, saved.data_type)
        for formula_row, saved_row in zip(formulas.iter_rows(), values.iter_rows(), strict=True)
        for formula, saved in zip(formula_row, saved_row, strict=True)
        if formula.data_type == "f"
    }
    all_zero = len(results) > 2 and all(value == 0 for value, _ in results.values())
    for (row, column), result in results.items():
        if (all_zero or result == (None, "n")) and column < len(rows[row]):
            rows[row][column] = UNSAVED_FORMULA
