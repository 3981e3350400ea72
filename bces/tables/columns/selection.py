"""Which rows are used: `where` and groups, with a record of each row left out."""

import operator
import re
from collections.abc import Iterable, Mapping

import numpy as np

from ...exceptions import DataError
from ..formats.grid import Column, Grid, Options
from ..messages import one_line, quoted
from ..table import LeftOut
from .labels import as_texts, labels_meant, labels_of, no_row_has, warn_of_near_twins
from .lookup import ColumnSpec, find_column, matching_columns
from .numbers import Mask, Numbers, as_stored, number_in, to_numbers
from .scope import Derived, Scope

Where = Mapping[ColumnSpec, object] | str | Iterable[str] | None
Conditions = dict[tuple[Column, str], list[str]]  # (column, sign) -> values

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_PART_OF_AN_EXPRESSION = re.compile(r"""^=|[*/()<>=`'"]|\s[-+]\s|\s(?:and|or)\s""")


def limit_in(column: Column) -> str:
    """The reason for leaving out a row whose value there is a limit."""
    return f"with a limit in {column.title}"


class Selection:
    """The rows still in use. A row is left out once, for the first reason that applies."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.kept: Mask = np.ones(len(grid.places), bool)
        self.left_out = LeftOut(grid.place_word)

    def copy(self) -> "Selection":
        twin = Selection(self.grid)
        twin.kept = self.kept
        twin.left_out.by_reason.update(self.left_out.by_reason)
        return twin

    def leave_out(self, rows: Mask, reason: str) -> None:
        rows = rows & self.kept
        if rows.any():
            earlier = self.left_out.by_reason.get(reason, self.grid.places[:0])
            self.left_out.by_reason[reason] = np.sort(np.append(earlier, self.grid.places[rows]))
            self.kept = self.kept & ~rows

    def leave_out_missing(
        self, column: Column, numbers: Numbers, among: Mask | bool = True
    ) -> None:
        self.leave_out(numbers.declared_missing & among, f"marked as missing in {column.title}")
        self.leave_out(np.isnan(numbers.values) & among, f"with no value in {column.title}")

    def keep(self, conditions: Conditions, options: Options) -> None:
        # Labels come first, so that only the rows which they leave need to hold numbers.
        for column, sign in sorted(conditions, key=lambda condition: condition[1] in _ORDERS):
            values = conditions[column, sign]
            if sign in _ORDERS:
                self._keep_in_range(column, sign, values, options)
            else:
                self._keep_matching(column, sign == "=", values)

    def _keep_in_range(self, column: Column, sign: str, ends: list[str], options: Options) -> None:
        cells = self.grid.cells([column])[column]
        numbers = to_numbers(self.grid, column, cells, self.kept, options)
        self.leave_out(numbers.limits > 0, limit_in(column))
        self.leave_out_missing(column, numbers)
        for text in ends:
            end = number_in(text)
            if end is None or np.isnan(end):
                raise DataError(f"{sign} in a condition on rows needs a number, not {quoted(text)}")
            holds = _ORDERS[sign](numbers.values, as_stored(end, cells))
            self.leave_out(~holds, f"where {column.title} is not {sign} {one_line(text)}")

    def _keep_matching(self, column: Column, is_wanted: bool, values: list[str]) -> None:
        labels = labels_of(self.grid, column)
        distinct = list(dict.fromkeys(labels))
        matching: set[str] = set()
        for value in values:
            found = labels_meant(distinct, value)
            absent = no_row_has(self.grid, column, value, distinct)
            if not found and is_wanted:
                raise DataError(absent)
            if not found and value and number_in(value) is None:
                self.grid.warnings.append(absent)
            matching.update(found)
        warn_of_near_twins(self.grid, column, distinct, matching)
        matches = np.array([label in matching for label in labels])
        others = ~matches if is_wanted else matches
        verb = "is not" if is_wanted else "is"
        self.leave_out(others, f"where {column.title} {verb} {one_line(' or '.join(values))}")

    def group_labels(self, column: Column, missing: frozenset[str]) -> list[str]:
        labels = labels_of(self.grid, column)
        distinct = list(dict.fromkeys(labels))
        warn_of_near_twins(self.grid, column, distinct, set(distinct))
        absent = np.array([label in ("", "nan") or label in missing for label in labels])
        self.leave_out(absent, f"with no value in {column.title}")
        return labels


def parse_where(scope: Scope, where: Where) -> tuple[Conditions, list[Derived]]:
    """Those that hold one column to a value, which need no parser; and the other expressions."""
    conditions: Conditions = {}
    expressions = []
    if isinstance(where, Mapping):
        for spec, values in where.items():
            conditions.setdefault((find_column(scope.grid, spec), "="), []).extend(as_texts(values))
        return conditions, []
    for text in as_texts(where or ()):
        if short := _short_form(scope, text):
            column, sign, value = short
            conditions.setdefault((column, sign), []).append(value)
        else:
            expressions.append(scope.derive(text, as_condition=True))
    return conditions, expressions


def _short_form(scope: Scope, text: str) -> tuple[Column, str, str] | None:
    """COLUMN=VALUE or the like. Names and values need no quotes here, whatever signs they hold."""
    signs = re.finditer(r"(?=([<>!]?=|[<>]))", text[:2000])
    splits = [
        (text[: sign.start()].strip(), sign[1], text[sign.end(1) :].strip()) for sign in signs
    ]
    named = [split for split in splits[:20] if matching_columns(scope.grid, split[0])]
    if not named or named[0][0] in scope.lets:
        return None
    spec, sign, value = min(named, key=lambda split: split[1] != "=")
    column = find_column(scope.grid, spec)
    if number_in(value) is not None or (not value and sign not in _ORDERS):
        return column, sign, value
    if sign in _ORDERS:
        return None
    may_be_expression = (
        _PART_OF_AN_EXPRESSION.search(value)
        or value in scope.lets
        or (column.numeric and (scope.has_column(value) or scope.is_expression(value)))
    )
    if may_be_expression and not scope.has_label(column, value):
        return None
    return column, sign, value
