"""What every format's reader gives: columns of cells, with nothing chosen or converted yet."""

import abc
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ...exceptions import DataError
from ..messages import listing, one_line, quoted
from .cells import Cell, as_text
from .headers import Heading

Cells = NDArray[np.floating] | Sequence[Cell]

MAX_COLUMNS = 10_000


@dataclass(frozen=True)
class Options:
    """What the caller says about the file's form."""

    sheet: str | int | None = None
    encoding: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    missing: frozenset[str] = frozenset()
    skip: int = 0
    axes: tuple[str, ...] = ()  # the names or numbers given for x and y
    lets: Mapping[str, str] = field(default_factory=dict)  # the expressions that they may name


class SeveralTablesError(DataError):
    numbers: Sequence[int] = ()  # of those that could be meant, counted from 1


@dataclass(frozen=True)
class Column:
    index: int
    name: str  # empty if it has none
    unit: str
    numeric: bool
    sample: tuple[Cell, ...] = ()  # some of its cells, in a format that stores text

    @property
    def title(self) -> str:
        """The name as messages and reports show it."""
        return one_line(self.name, 200) or f"column {self.index + 1}"

    @property
    def mention(self) -> str:
        return f"column {self.title}" if self.name else self.title

    @property
    def is_empty(self) -> bool:
        return not (self.name or self.numeric or any(self.sample))


@dataclass(kw_only=True)
class Grid(abc.ABC):
    source: str
    columns: list[Column]
    places: NDArray[np.intp]  # the line or row of the file that each row came from
    place_word: str = "row"
    warnings: list[str] = field(default_factory=list)
    header_doubt: str = ""  # why a line that looks like a header could not serve as one
    unused_headings: list[Heading] = field(default_factory=list)  # above a table with no header
    delimiter: str = ""
    guessed_encoding: bool = False
    units_are_declared: bool = False  # the format has a field for units, so they are no remarks
    doubts: dict[int, str] = field(default_factory=dict)  # warnings if that column is used
    has_short_rows: bool = False

    @abc.abstractmethod
    def cells(self, columns: Collection[Column]) -> dict[Column, Cells]:
        """The cells of columns that should hold numbers. An array has NaN for an empty cell."""

    @abc.abstractmethod
    def labels(self, column: Column) -> list[str]:
        """The cells of one column as text."""

    @property
    def has_header(self) -> bool:
        return any(column.name for column in self.columns)

    def after(self, column: Column) -> list[Column]:
        """The next column, if there is one."""
        return self.columns[column.index + 1 : column.index + 2]

    def locate(self, column: Column, row: int) -> str:
        return f"{self.source}, {self.place_word} {self.places[row]}, {column.mention}"

    def describe_columns(self) -> str:
        if not self.has_header:
            first = listing([as_text(c.sample[0]) for c in self.columns if c.sample], 12)
            shown = f" (the first row's cells are {first})" if first else ""
            count = len(self.columns)
            return f"its {count} columns have no names: give numbers, counted from 1{shown}"
        return "its columns are " + listing([c.title for c in self.columns if not c.is_empty])


def choose_sheet(
    names: Sequence[str], candidates: Sequence[int], wanted: str | int | None, source: str
) -> int:
    """The index of the sheet or table to read: the one asked for, else the only candidate."""
    choices = listing([f"{number} {name}".strip() for number, name in enumerate(names, 1)])
    if not names or (wanted is None and not candidates):
        raise DataError(f"{source} holds no table of numbers")
    if wanted is None:
        if len(candidates) > 1:
            fault = SeveralTablesError(
                f"{source} holds several tables: choose with --sheet from {choices}"
            )
            fault.numbers = [index + 1 for index in candidates]
            raise fault
        return candidates[0]
    if isinstance(wanted, str):
        named = [i for i, name in enumerate(names) if name.casefold() == wanted.casefold()]
        if len(named) == 1:
            return named[0]
    if str(wanted).isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise DataError(f"{source}: {quoted(wanted)} does not name one of its tables: {choices}")
