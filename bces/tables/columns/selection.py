"""Which rows are used: `where`, groups and limit flags, with a record of each row left out."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

import numpy as np

from ...exceptions import DataError
from ..formats.cells import LIMIT_SIGN, Kind, kind_of
from ..formats.grid import Column, Grid
from ..messages import counted, listing, one_line, quoted
from ..names import limit_owners, loose_key
from ..table import LeftOut
from .lookup import ColumnSpec, find_column, matching_columns
from .numbers import Mask, number_in

Where = Mapping[ColumnSpec, object] | str | Iterable[str] | None

_LIMIT_MARK = re.compile(rf"(?i)\$?{LIMIT_SIGN}\$?|[<>]+|-?1|true|t|yes|y|u|ul|l|ll|upper|lower")
_SURE_MARKS = {"<", ">", "=", "<=", ">=", "≤", "≥", "UL", "ul", "LL", "upper"}
_DETECTION_MARK = re.compile(r"(?i)[0=~:]|false|f|no|n|d")


class Selection:
    """The rows still in use. A row is left out once, for the first reason that applies."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.kept: Mask = np.ones(len(grid.places), bool)
        self.left_out = LeftOut(grid.place_word)

    def leave_out(self, rows: Mask, reason: str) -> None:
        rows = rows & self.kept
        if rows.any():
            earlier = self.left_out.by_reason.get(reason, self.grid.places[:0])
            self.left_out.by_reason[reason] = np.sort(np.append(earlier, self.grid.places[rows]))
            self.kept = self.kept & ~rows

    def keep_matching(self, column: Column, values: list[str]) -> None:
        labels = self._labels(column)
        distinct = list(dict.fromkeys(labels))
        matching: set[str] = set()
        for value in values:
            found = [label for label in distinct if _same_value(label, value)]
            found = found or [label for label in distinct if label.casefold() == value.casefold()]
            if not found:
                raise DataError(
                    f"{self.grid.source}: no row has {quoted(value)} in {column.mention}, "
                    f"which holds {listing(distinct, 12)}"
                )
            matching.update(found)
        self._warn_of_near_twins(column, distinct, matching)
        others = np.array([label not in matching for label in labels])
        self.leave_out(others, f"where {column.title} is not {one_line(' or '.join(values))}")

    def group_labels(self, column: Column, missing: frozenset[str]) -> list[str]:
        labels = self._labels(column)
        distinct = list(dict.fromkeys(labels))
        self._warn_of_near_twins(column, distinct, set(distinct))
        absent = np.array([label in ("", "nan") or label in missing for label in labels])
        self.leave_out(absent, f"with no value in {column.title}")
        return labels

    def leave_out_flagged_limits(self, axes: Iterable[Column]) -> None:
        owners = limit_owners([column.name for column in self.grid.columns])
        for axis in axes:
            for flag in (self.grid.columns[i] for i in owners if axis.index in owners[i]):
                self.leave_out(self._flagged(flag), f"with a limit in {axis.title}")

    def warn_of_unclaimed_limits(self) -> None:
        """A flag that does not say whose it is may belong to a column that is not fitted."""
        owners = limit_owners([column.name for column in self.grid.columns])
        for column in self.grid.columns:
            has_signs = not _SURE_MARKS.isdisjoint(column.sample)
            if owners.get(column.index) or not (has_signs or column.index in owners):
                continue
            flagged = self._flagged(column)
            if count := int((flagged & self.kept).sum()):
                others = np.array(self._labels(column), object)[~flagged]
                value = one_line(others[0]) if len(others) else "VALUE"
                self.grid.warnings.append(
                    f"{self.grid.source}: {column.mention} marks {counted(count, 'row')} as "
                    "limits, which were taken for measurements; to leave them out, give "
                    f"--where {column.title if column.name else column.index + 1}={value}"
                )

    def _labels(self, column: Column) -> list[str]:
        labels = self.grid.labels(column)
        return [unicodedata.normalize("NFC", label).strip("\x00 \t") for label in labels]

    def _flagged(self, column: Column) -> Mask:
        labels = self._labels(column)
        marks = {label: _plain_flag(label) for label in set(labels)}
        limits = {label for label, mark in marks.items() if _LIMIT_MARK.fullmatch(mark)}
        others = (mark for label, mark in marks.items() if label not in limits)
        codes = {
            m for m in others if kind_of(m) is Kind.NUMBER and not _DETECTION_MARK.fullmatch(m)
        }
        if "0" in marks.values() and codes <= {"2", "3", "-2"}:
            limits |= {label for label, mark in marks.items() if mark in codes}
        elif codes:
            limits = set()  # the column holds limiting values, such as a survey's depth
        return np.array([label in limits for label in labels])

    def _warn_of_near_twins(self, column: Column, labels: list[str], used: set[str]) -> None:
        spellings: dict[str, list[str]] = {}
        for label in labels:
            spellings.setdefault(loose_key(label).rstrip("."), []).append(label)
        for twins in spellings.values():
            if len(twins) > 1 and used.intersection(twins):
                self.grid.warnings.append(
                    f"{self.grid.source}: {column.mention} has both {quoted(twins[0])} and "
                    f"{quoted(twins[1])}, which count as different values"
                )
                return


def parse_where(grid: Grid, where: Where) -> dict[Column, list[str]]:
    """The values that each column may have."""
    if isinstance(where, Mapping):
        pairs = list(where.items())
    else:
        pairs = [_split_condition(grid, text) for text in as_texts(where or ())]
    conditions: dict[Column, list[str]] = {}
    for spec, value in pairs:
        conditions.setdefault(find_column(grid, spec), []).extend(as_texts(value))
    return conditions


def as_texts(values: object) -> list[str]:
    """One value or several, as text."""
    several = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    return [unicodedata.normalize("NFC", str(value)).strip() for value in several]


def _split_condition(grid: Grid, text: str) -> tuple[ColumnSpec, object]:
    splits = [(text[:i], text[i + 1 :]) for i, character in enumerate(text) if character == "="]
    if not splits:
        raise DataError(f"a condition on rows is written COLUMN=VALUE, not {quoted(text)}")
    return next((split for split in splits if matching_columns(grid, split[0])), splits[0])


def _same_value(label: str, value: str) -> bool:
    # Long identifiers are told apart only as integers.
    if label == value or (label.isdecimal() and value.isdecimal()):
        return label.lstrip("0") == value.lstrip("0")
    number = number_in(value)
    return number is not None and number == number_in(label)


def _plain_flag(label: str) -> str:
    number = number_in(label)
    return label if number is None else f"{number:g}"
