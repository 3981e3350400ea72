"""A column of cells to numbers, with the decimal mark that the column shows it has."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...exceptions import DataError
from ..formats.cells import (
    UNSAVED_FORMULA,
    Cell,
    Kind,
    Parts,
    decimal_marks,
    dissect,
    plain_float,
    to_float,
)
from ..formats.decimals import marks_shown, marks_shown_by_table, may_have_decimal_commas
from ..formats.grid import Cells, Column, Grid, Options
from ..messages import counted, listing, one_line, option, quoted

Mask = NDArray[np.bool_]

_SHARED_EXPONENT = "write a shared exponent after brackets, as in (2.1±0.1)e-13"


@dataclass
class Numbers:
    values: NDArray[np.float64]  # NaN where there is none
    limits: NDArray[np.int8]  # the side of each, or 0
    declared_missing: Mask
    errors: NDArray[np.float64] | None = None  # (2, n), if any cell carries its own

    @property
    def usable(self) -> NDArray[np.float64]:
        """The values, with NaN for those too that are declared missing."""
        if not self.declared_missing.any():
            return self.values
        return np.where(self.declared_missing, np.nan, self.values)


def to_numbers(
    grid: Grid,
    column: Column,
    cells: Cells,
    wanted: Mask,
    options: Options,
    with_limits: bool = False,
) -> Numbers:
    """Only the `wanted` rows need to hold numbers. A limit has a value only `with_limits`."""
    count = len(cells)
    numbers = Numbers(np.empty(count), np.zeros(count, np.int8), np.zeros(count, bool))
    if isinstance(cells, np.ndarray):
        numbers.values[:] = cells
    else:
        numbers.values[:] = np.nan
        _TextColumn(grid, column, cells, options).read_into(numbers, wanted, with_limits)
    for text in options.missing:
        marker = number_in(text)
        if marker is not None:
            numbers.declared_missing |= numbers.values == as_stored(marker, cells)
    infinite = np.isinf(numbers.values) & wanted & ~numbers.declared_missing
    if infinite.any():
        row = int(infinite.argmax())
        raise DataError(
            f"{grid.locate(column, row)}: the value is infinite; "
            f"to leave such rows out, give --missing={numbers.values[row]}"
        )
    return numbers


def as_stored(number: float, cells: Cells) -> float:
    """-99.9 in single precision is another number."""
    with np.errstate(over="ignore"):
        return float(cells.dtype.type(number)) if isinstance(cells, np.ndarray) else number


def number_in(text: str) -> float | None:
    """The number in an option's value or in a label, with either decimal mark."""
    number = plain_float(text)
    if number is not None:
        return number
    parts = dissect(text)
    if parts.kind is not Kind.NUMBER or len(parts.numbers) > 1 or parts.mark:
        return None
    (found,) = parts.numbers
    return to_float(found, "," if decimal_marks(found) == {","} else ".")


class _TextColumn:
    def __init__(self, grid: Grid, column: Column, cells: Sequence[Cell], options: Options) -> None:
        self.grid, self.column, self.cells, self.options = grid, column, cells, options

    def read_into(self, numbers: Numbers, wanted: Mask, with_limits: bool) -> None:
        # Where only the table's own decimal mark occurs, most cells need no closer look.
        usual = "," if may_have_decimal_commas(self.grid, self.options) else "."
        other = "." if usual == "," else ","
        all_plain = not any(other in cell for cell in self.cells if isinstance(cell, str))
        pending: dict[int, Parts] = {}
        for row in np.flatnonzero(wanted).tolist():
            cell = self.cells[row]
            if not isinstance(cell, str):
                numbers.values[row] = cell
            elif cell.strip() in self.options.missing:
                numbers.declared_missing[row] = True
            elif all_plain and (value := plain_float(cell.replace(usual, "."))) is not None:
                numbers.values[row] = value
            else:
                parts = dissect(cell)
                if parts.kind is Kind.WORD:
                    raise self._not_a_number(row)
                if parts.kind is Kind.LIMIT:
                    numbers.limits[row] = parts.side
                if parts.kind is Kind.NUMBER or (parts.kind is Kind.LIMIT and with_limits):
                    pending[row] = parts
        decimal = self.options.decimal or (usual if all_plain else self._decimal_mark(pending))
        self._check_exponents(pending, decimal)
        if marked := [row for row, parts in pending.items() if parts.mark]:
            marks = listing(list(dict.fromkeys(pending[row].mark for row in marked)), 8)
            self.grid.warnings.append(
                f"{self.grid.locate(self.column, marked[0])}: the marks {marks} on "
                f"{counted(len(marked), 'value')} were passed over: see what they stand for"
            )
        for row, parts in pending.items():
            numbers.values[row], *errors = (
                self._convert(row, number, parts.power, decimal) for number in parts.numbers
            )
            if errors:
                if numbers.errors is None:
                    numbers.errors = np.full((2, len(self.cells)), np.nan)
                numbers.errors[:, row] = errors

    def _check_exponents(self, pending: dict[int, Parts], decimal: str) -> None:
        """In 2.1±0.1e-13 the writer may mean the exponent for the value too."""
        doubtful = []
        for row, parts in pending.items():
            value, *errors = parts.numbers
            mantissas = [error.partition("e")[0] for error in errors if "e" in error]
            if mantissas and "e" not in value:
                size = self._convert(row, mantissas[0], 0, decimal)
                if 0 < size < 1:
                    raise self._fault(row, f"can be read in two ways: {_SHARED_EXPONENT}")
                if 0 < size < abs(self._convert(row, value, 0, decimal)):
                    doubtful.append(row)
        if doubtful and len(doubtful) == len(pending):
            cause = f"was read with the exponent on the error alone; else {_SHARED_EXPONENT}"
            self.grid.warnings.append(str(self._fault(doubtful[0], cause)))

    def _fault(self, row: int, cause: str) -> DataError:
        return DataError(f"{self.grid.locate(self.column, row)}: {quoted(self.cells[row])} {cause}")

    def _not_a_number(self, row: int) -> DataError:
        if self.cells[row] == UNSAVED_FORMULA:
            return DataError(
                f"{self.grid.locate(self.column, row)} holds {UNSAVED_FORMULA}: "
                "recalculate the workbook in a spreadsheet program and save it"
            )
        cell = str(self.cells[row]).strip()
        advice = option("--missing", cell) if one_line(cell) == cell else "it as --missing"
        return self._fault(row, f"is not a number; if it stands for no value, give {advice}")

    def _convert(self, row: int, number: str, power: int, decimal: str) -> float:
        value = to_float(number, decimal)
        if value is None:
            mark = "point" if decimal == "." else "comma"
            raise self._fault(row, f"is not a number in a column with decimal {mark}s")
        if power and np.isfinite(value):  # as text, since a product would be rounded twice
            value = float(f"{np.format_float_positional(value)}e{power}")
        if not np.isfinite(value):
            raise self._fault(row, "is too large a number")
        return value

    def _decimal_mark(self, pending: dict[int, Parts]) -> str:
        """1,234 and 1.234 are read only as other numbers of the column, or of the table, show."""
        numbers = [(row, number) for row, parts in pending.items() for number in parts.numbers]
        marked = [(row, number) for row, number in numbers if "," in number or "." in number]
        shown = marks_shown(number for _, number in marked)
        if len(shown) == 2:
            commas = sum("," in number for _, number in marked)
            return "," if 2 * commas > len(marked) else "."  # the odd one out is then refused
        shown = shown or marks_shown_by_table(self.grid)
        if not shown and self.grid.delimiter == ";" and all("," in n for _, n in marked):
            self.grid.warnings.append(
                f"{self.grid.source}: the commas in {self.column.mention} were read as decimal "
                "commas; if they mark thousands, give --decimal ."
            )
            return ","
        decimal = "," if shown == {","} else "."
        thousands = "." if decimal == "," else ","
        grouped = [(row, number) for row, number in marked if thousands in number]
        grouping_is_sure = any(len(decimal_marks(number)) == 1 for _, number in grouped) or (
            shown == {"."} and self.grid.delimiter == ","
        )
        if grouped and not grouping_is_sure:
            raise self._fault(
                grouped[0][0], "can be read in two ways: give --decimal . or --decimal ,"
            )
        return decimal
