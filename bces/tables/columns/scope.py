"""What the options can name: a table's columns, the names of `let`, and expressions of both."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ...exceptions import DataError
from ..formats.grid import Cells, Column, Grid
from ..formats.typed.arrays import ArrayGrid
from ..messages import quoted
from ..units import same_unit
from .labels import as_texts, labels_meant, labels_of
from .lookup import ColumnSpec, find_column, find_error_columns, matching_columns
from .numbers import as_stored

if TYPE_CHECKING:
    from ..expressions.binding import Formula

Definitions = Mapping[Any, object] | str | Iterable[str] | None

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_OPERATOR = re.compile(r"""[-+*/()<>=!^&|~`'"−≤≥.]|\b(?:and|or|not|in)\b|^\d+[eE]\d+$""")
_RESERVED = ("and", "or", "not", "in", "none")
_QUOTED_OR_SIGN = re.compile(r"""`[^`]*`|'[^']*'|"[^"]*"|[,()\[\]]""")


@dataclass(frozen=True)
class Derived(Column):
    """A column that is worked out. Its name is the expression, and it follows the file's own."""

    formula: "Formula" = field(compare=False, kw_only=True)

    @property
    def mention(self) -> str:
        return quoted(self.name)


def sources(column: Column) -> list[Column]:
    """The file's columns that are read as numbers to give this one."""
    return column.formula.columns if isinstance(column, Derived) else [column]


def mentioned(column: Column) -> list[Column]:
    """Its sources, and the columns whose labels it tests."""
    return column.formula.all_columns if isinstance(column, Derived) else [column]


def varying(column: Column) -> list[Column]:
    """The file's columns whose errors reach this one."""
    return column.formula.varying if isinstance(column, Derived) else [column]


def definitions(given: Definitions, option: str, form: str) -> list[tuple[str, Any]]:
    """From a mapping, or from texts that are written NAME=VALUE."""
    if isinstance(given, Mapping):
        return [(str(name).strip(), value) for name, value in given.items()]
    pairs = []
    for text in as_texts(given or ()):
        parts = re.fullmatch(r"(`[^`]+`|[^=]+?)\s*=(?!=)\s*(.+)", text, re.DOTALL)
        if parts is None:
            raise DataError(f"{option} is written {form}, not {quoted(text)}")
        pairs.append((parts[1].strip("`"), parts[2]))
    return pairs


def read_lets(given: Definitions) -> dict[str, str]:
    lets: dict[str, str] = {}
    for name, text in definitions(given, "--let", "NAME=EXPRESSION"):
        if not _NAME.fullmatch(name) or name in _RESERVED:
            raise DataError(f"--let cannot define {quoted(name)}: choose a plain word")
        if name in lets:
            raise DataError(f"--let defines {quoted(name)} twice")
        lets[name] = str(text).strip()
    return lets


class Scope:
    def __init__(self, grid: Grid, lets: Mapping[str, str]) -> None:
        self.grid, self.lets = grid, lets
        self._cells: dict[Column, Cells] = {}

    def check_lets(self) -> None:
        """A mistake in one is told even if it is not used."""
        for name in self.lets:
            if any(column.name == name for column in self.grid.columns):
                raise DataError(
                    f"{self.grid.source} has a column {quoted(name)}: give --let another name"
                )
            self.derive(name)

    def column(self, spec: Any, unit: str = "") -> Column:
        """What names a column is that column. An expression is put in `unit`, if it can be."""
        if not self.is_expression(spec):
            return find_column(self.grid, spec)
        derived = self.derive(str(spec).strip(), unit=unit)
        if derived.formula.gives_text:
            raise DataError(f"{derived.mention} is text; a column's name goes in backticks")
        return derived.formula.term.column or derived

    def knows(self, spec: ColumnSpec) -> bool:
        try:
            return bool(matching_columns(self.grid, spec) or self.column(spec))
        except DataError:
            return False

    def is_expression(self, spec: ColumnSpec) -> bool:
        """Text in which nothing is known is rather a mistaken name, such as B-W."""
        text = str(spec).strip()
        if text in self.lets:
            return True
        if self.has_column(text) or not _OPERATOR.search(text) or text.lstrip("-").isdecimal():
            return False
        names = _NAME.findall(text)[:100]
        if not names or re.search(r"\w\(|`", text):  # numbers alone, a function, or backticks
            return True
        return any(name in self.lets or self.has_column(name) for name in names)

    def derive(self, text: str, as_condition: bool = False, unit: str = "") -> Derived:
        from ..expressions.binding import bind

        formula = bind(text, self, as_condition, unit)
        index = len(self.grid.columns)
        return Derived(index, text, formula.unit, numeric=True, formula=formula)

    def error_columns(self, spec: Any, value: Column | None) -> tuple[Column, ...]:
        """One, or two from 'LOW,HIGH'. They are the errors of `value`, if that is known yet."""
        if isinstance(spec, tuple | list) and len(spec) == 2:
            sides = list(spec)
        else:
            sides = [spec] if self.has_column(str(spec)) else _split_at_commas(str(spec))
            if len(sides) > 2 or not any(map(self.is_expression, sides)) or self._is_pair(spec):
                return find_error_columns(self.grid, spec)
        return tuple(self._error_column(side, value) for side in sides)

    def _is_pair(self, spec: ColumnSpec) -> bool:
        """Whether it is two columns' names, which may hold commas or signs themselves."""
        try:
            return len(find_error_columns(self.grid, spec)) == 2
        except DataError:
            return False

    def pair(self, spec: str) -> tuple[Column, ...]:
        """The columns or expressions of 'A,B'."""
        sides = _split_at_commas(spec)
        if len(sides) == 2 and any(map(self.is_expression, sides)):
            return tuple(map(self.column, sides))
        return find_error_columns(self.grid, spec)

    def _error_column(self, spec: ColumnSpec, value: Column | None) -> Column:
        unit = value.unit if value else ""
        column = self.column(spec, unit)
        if not isinstance(column, Derived) or same_unit(column.unit, unit):
            return column
        # Errors that are scaled or added in quadrature are still in dex, or in per cent.
        is_of_value = value and set(sources(column)) & set(sources(value))
        if column.formula.shared_unit and not is_of_value:
            return replace(column, unit=column.formula.shared_unit)
        if value and column.unit:
            self.grid.warnings.append(
                f"{self.grid.source}: {column.mention} is in {column.unit}, and was taken to be "
                f"in the unit of {value.title}"
            )
        return replace(column, unit="")

    def cut_column(self, spec: ColumnSpec | float, unit: str = "") -> Column:
        """In y's `unit`. A whole number is a value here, and not a column's number."""
        is_number = re.fullmatch(r"-?[0-9]+", str(spec).strip())
        column = self.derive(str(spec)) if is_number else self.column(str(spec), unit)
        if not (column.unit and unit) or same_unit(column.unit, unit):
            return column
        if isinstance(column, Derived):
            return column  # the numbers in it may carry the rest of the unit: see `check_cut`
        column = replace(self.derive(f"`{column.index + 1}`", unit=unit), name=column.title)
        if column.unit and not same_unit(column.unit, unit):
            raise DataError(
                f"{self.grid.source}: the cut {column.mention} is in {column.unit}, which cannot "
                f"be converted to the unit of y ({unit})"
            )
        return column

    def cells(self, columns: Iterable[Column]) -> dict[Column, Cells]:
        """Each reading is a pass over the file, so what was read is kept."""
        wanted = dict.fromkeys(columns)
        if unread := [column for column in wanted if column not in self._cells]:
            self._cells |= self.grid.cells(unread)
        return {column: self._cells[column] for column in wanted}

    # What an expression asks while it is bound:

    def find(self, name: str) -> Column:
        return find_column(self.grid, name)

    def has_column(self, name: str) -> bool:
        return bool(matching_columns(self.grid, name))

    def has_label(self, column: Column, text: str) -> bool:
        return bool(labels_meant(list(dict.fromkeys(labels_of(self.grid, column))), text))

    def as_stored(self, column: Column, number: float) -> float:
        if not isinstance(self.grid, ArrayGrid):
            return number
        return as_stored(number, self.cells([column])[column])


def _split_at_commas(text: str) -> list[str]:
    """Commas in brackets or quotes do not count."""
    parts, start, depth = [], 0, 0
    for found in _QUOTED_OR_SIGN.finditer(text):
        if found[0] in "([":
            depth += 1
        elif found[0] in ")]":
            depth -= 1
        elif found[0] == "," and depth == 0:
            parts.append(text[start : found.start()])
            start = found.end()
    return [*parts, text[start:]]
