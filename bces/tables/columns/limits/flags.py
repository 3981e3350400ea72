"""Columns that mark rows as limits: whose they are, and what to say of those that are not used."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....exceptions import DataError
from ....vocabulary import UNUSED_LIMITS
from ...formats.cells import EITHER, LOWER, UPPER, as_text
from ...formats.grid import Column, Grid
from ...messages import counted, option, quoted
from ...names import is_error, limit_owners
from ..labels import as_mark, labels_of
from ..lookup import matching_columns
from ..numbers import Mask
from ..scope import Derived, mentioned, sources
from ..suggestions import keeping, label_condition, spec_of
from .marks import (
    SIGN,
    MarkName,
    NoMarkError,
    has_sure_marks,
    named_side,
    quantity_of,
    read_mark_name,
    says_yes_or_no,
    sides_of_detections,
    sides_of_labels,
    words_of,
)

Sides = NDArray[np.int8]  # of each row's limit, or 0

_MOST_MARKS = 8  # a column with more values than this holds something else
_LEAST_COINCIDENCE = 3


class LimitFlag(NamedTuple):
    column: Column
    owners: list[Column]  # empty if it does not say whose it is
    sides: Sides
    may_be_of_y: bool = False
    is_named: bool = False
    is_doubtful: bool = False  # it may mark something else

    def count_among(self, rows: Mask) -> int:
        return int(np.count_nonzero(self.sides[rows]))

    @property
    def is_in_words(self) -> bool:
        """Whether its sides come from words such as 'upper', and not from signs or the user."""
        return not self.is_named and not any(SIGN.fullmatch(str(c)) for c in self.column.sample)


def is_unsettled(sides: Sides) -> Mask:
    """The rows whose limit is on an unknown side, or is said to be on both."""
    return (sides == UPPER | LOWER) | (sides & EITHER > 0)


def named_flag(
    grid: Grid, column: Column, y: Column, side: int, missing: Collection[str]
) -> LimitFlag:
    """For a column that --uplims or --lolims names."""
    labels = labels_of(grid, column)
    try:
        sides = _named_sides(grid, y, labels, side, missing)
    except NoMarkError as fault:
        (label,) = fault.args
        condition = label_condition(grid, column, [label], [label, ""])
        raise DataError(
            f"{grid.locate(column, labels.index(label))}: {quoted(label)} is no flag, such as 1, "
            f"0 or <; if it marks the limits, give {option(_option_for(side), condition)}"
        ) from None
    question_detections(grid, column, sides > 0, side)
    return LimitFlag(column, [y], sides, is_named=True)


def _named_sides(
    grid: Grid, y: Column, labels: list[str], side: int, missing: Collection[str]
) -> Sides:
    distinct = list(dict.fromkeys(labels))
    try:
        return _in_rows(labels, sides_of_labels(distinct, missing, side, is_named=True))
    except NoMarkError:
        named = _columns_named_in(grid, distinct)
        if y not in named.values():
            raise
        return _in_rows(labels, {label: side for label in named if named[label] == y})


def question_detections(grid: Grid, column: Column, marked: Mask, side: int) -> None:
    """Warn if the rows that the user marks as limits are those that a column calls detected."""
    name = read_mark_name(column.name)
    if not (name and name.of_detections and marked.any()):
        return
    labels = labels_of(grid, column)
    distinct = list(dict.fromkeys(labels))
    undetected = _in_rows(labels, sides_of_detections(distinct)) > 0
    if not says_yes_or_no(distinct) or (marked & undetected).any():
        return
    warning = (
        f"{grid.source}: {column.mention} seems to mark detections, which were taken for limits"
    )
    if undetected.any():
        condition = label_condition(grid, column, _among(labels, undetected), distinct)
        warning += (
            f"; if the other rows are the limits, give {option(_option_for(side), condition)}"
        )
    grid.warnings.append(warning)


def find_flags(
    grid: Grid, axes: list[Column], named: list[LimitFlag] | None, missing: Collection[str]
) -> list[LimitFlag]:
    """The user's flags, and those that the table has. y is the last of the axes.

    `named` is None if the user has said nothing of limits, not even "none".
    """
    return [*(named or ()), *_Search(grid, axes, named, missing).flags()]


class _Search:
    def __init__(
        self,
        grid: Grid,
        axes: list[Column],
        named: list[LimitFlag] | None,
        missing: Collection[str],
    ) -> None:
        self.grid, self.y, self.missing = grid, axes[-1], missing
        self.axes = axes
        self.is_told = named is not None
        self.fitted = list(dict.fromkeys(column for axis in axes for column in sources(axis)))
        self.named = {column for flag in named or () for column in mentioned(flag.column)}
        self.owners = limit_owners([column.name for column in grid.columns])

    def flags(self) -> list[LimitFlag]:
        found = []
        for column in self.grid.columns:
            name = None if column in self.axes else read_mark_name(column.name)
            if name and not column.numeric and (flags := self._naming_columns(column, name)):
                found += flags
            elif column not in self.named and (flag := self._flag(column, name)):
                found.append(flag)
        return found

    def _naming_columns(self, column: Column, name: MarkName) -> list[LimitFlag]:
        """For a column whose cells name the column that is a limit in their row."""
        if name.of_detections or len(set(column.sample)) > _MOST_MARKS:
            return []
        labels = labels_of(self.grid, column)
        distinct = list(dict.fromkeys(labels))
        if any(sides_of_labels(distinct, self.missing, name.side).values()):
            return []
        overruled = sources(self.y) if column in self.named else []
        return [
            LimitFlag(column, [owner], _in_rows(labels, {label: name.side}))
            for label, owner in _columns_named_in(self.grid, distinct).items()
            if owner not in overruled
        ]

    def _flag(self, column: Column, name: MarkName | None) -> LimitFlag | None:
        if column.index in self.owners:
            owners = [self.grid.columns[index] for index in self.owners[column.index]]
            name = MarkName(False, named_side(column.name), [])
            if owners:
                return self._of_subject(column, name, quantity_of(owners[0].name), owners)
            return LimitFlag(column, [], self._sides(column, name), self._is_free())
        if name and len(set(column.sample)) <= _MOST_MARKS:
            if name.subject and (flag := self._of_subject(column, name, name.subject, [])):
                return flag
            if name.subject and self._related(name.subject, self.grid.columns, column):
                return None  # it belongs to a column that is not fitted
            is_plain = not (name.subject or name.of_detections) and name.side != EITHER
            if is_plain or not (self.is_told or has_sure_marks(column)):
                may_be_of_y = is_plain and self._is_free()
                sides = self._sides(column, name)
                return LimitFlag(column, [], sides, may_be_of_y, is_doubtful=not is_plain)
        if self._is_bare_flag_of_y(column):
            sides = self._sides(column, MarkName(False, EITHER, []))
            return LimitFlag(column, [], sides, is_doubtful=True)
        if not has_sure_marks(column):
            return None
        # A sign belongs to the number that follows it.
        following = self.grid.after(column)
        is_of_y = all(other == self.y or not other.numeric for other in following)
        sides = self._sides(column, MarkName(False, named_side(column.name), []))
        return LimitFlag(column, [], sides, is_of_y and self._is_free())

    def _is_bare_flag_of_y(self, column: Column) -> bool:
        """Such as flux_flag, with 1 and 0, beside a flux that has no other flag."""
        words = words_of(column.name)
        if self.is_told or "flag" not in words:
            return False
        subject = [word for word in words if word != "flag"]
        is_of_y = any(quantity_of(source.name) == subject for source in self._unflagged(self.y))
        return is_of_y and says_yes_or_no(labels_of(self.grid, column))

    def _unflagged(self, *axes: Column) -> list[Column]:
        flagged = {index for indices in self.owners.values() for index in indices}
        return [c for axis in axes for c in sources(axis) if c.index not in flagged]

    def _is_free(self) -> bool:
        """An expression may turn a limit over, so it takes no flag that may be another's."""
        return not (self.is_told or isinstance(self.y, Derived))

    def _of_subject(
        self, column: Column, name: MarkName, subject: list[str], owners: list[Column]
    ) -> LimitFlag | None:
        """It is plainly that of the column which it names, and of that column's logarithm."""
        same = [c for c in self.fitted if "".join(quantity_of(c.name)) == "".join(subject)]
        if owners:  # letter case may tell two columns apart
            same = [c for c in same if quantity_of(c.name) != words_of(c.name.split(" ")[0])]
        if claimed := [c for c in self.fitted if c != column and (c in owners or c in same)]:
            return LimitFlag(column, claimed, self._sides(column, name))
        if self.is_told or not self._related(subject, self._unflagged(*self.axes), column):
            return None
        return LimitFlag(column, [], self._sides(column, name), is_doubtful=True)

    @staticmethod
    def _related(subject: list[str], columns: Sequence[Column], flag: Column) -> bool:
        """Whether the name of one of these holds the words of the subject."""
        names = [c.name for c in columns if c != flag and not read_mark_name(c.name)]
        return any(
            set(subject) <= set(words) or "".join(subject) == "".join(words)
            for words in (quantity_of(name) for name in names if not is_error(name))
            if subject
        )

    def _sides(self, column: Column, name: MarkName) -> Sides:
        labels = labels_of(self.grid, column)
        distinct = list(dict.fromkeys(labels))
        if not name.of_detections:
            return _in_rows(labels, sides_of_labels(distinct, self.missing, name.side))
        present = [label for label in distinct if label not in self.missing]
        if says_yes_or_no(label for label in present if as_mark(label) != "-1"):
            return _in_rows(labels, sides_of_detections(present))
        if column.numeric:  # a count of detections, or the number of a detector
            return _in_rows(labels, {})
        return _in_rows(labels, sides_of_labels(distinct, self.missing, name.side))


def coinciding_flags(
    grid: Grid,
    flags: list[LimitFlag],
    used: Collection[Column],
    rows: NDArray[np.intp],
    exact: Mask,
) -> list[LimitFlag]:
    """Columns of yes and no, by any name, that single out those `rows` whose y has no error."""
    if exact.sum() < _LEAST_COINCIDENCE or (~exact).sum() < _LEAST_COINCIDENCE:
        return []
    known = {*used, *(column for flag in flags for column in mentioned(flag.column))}
    found = []
    for column in grid.columns:
        if column not in known and says_yes_or_no(map(as_text, column.sample)):
            labels = labels_of(grid, column)
            fitted = np.array(labels, object)[rows]
            if set(fitted[exact]).isdisjoint(fitted[~exact]):
                sides = _in_rows(labels, dict.fromkeys(fitted[exact], EITHER))
                found.append(LimitFlag(column, [], sides, is_doubtful=True))
    return found


def fitting_options(grid: Grid, flag: LimitFlag, y: Column, side: int = 0) -> str:
    """The option that makes limits in y of the rows that a flag marks."""
    side = side or (LOWER if set(flag.sides.tolist()) <= {0, LOWER} else UPPER)
    if isinstance(flag.column, Derived):
        return option(_option_for(side), flag.column.name)
    labels = labels_of(grid, flag.column)
    marked = flag.sides > 0
    with suppress(NoMarkError):
        if np.array_equal(_named_sides(grid, y, labels, side, ()) > 0, marked):
            return option(_option_for(side), spec_of(grid, flag.column))
    distinct = list(dict.fromkeys(labels))
    condition = label_condition(grid, flag.column, _among(labels, marked), distinct)
    return option(_option_for(side), condition)


def taken_for_y(grid: Grid, flag: LimitFlag, kept: Mask, y: Column) -> list[str]:
    """The warning for a flag that does not say whose it is, and was used."""
    count = flag.count_among(kept)
    if not count:
        return []
    return [
        f"{grid.source}: {flag.column.mention} marks {counted(count, 'row')} as limits, which were "
        f"taken to be in {y.title}; if they are not, give --uplims none"
    ]


def taken_for_measurements(grid: Grid, flag: LimitFlag, kept: Mask, y: Column) -> list[str]:
    """The warning for a flag that was not used."""
    count = flag.count_among(kept)
    if not count:
        return []
    labels = labels_of(grid, flag.column)
    remedies = []
    if others := _among(labels, flag.sides == 0):
        where = keeping(grid, flag.column, others, list(dict.fromkeys(labels)))
        remedies.append(f"to leave them out, give {where}")
    options = fitting_options(grid, flag, y)
    advice = f"{UNUSED_LIMITS} {y.title}, give --model mle {options}"
    if isinstance(y, Derived):
        advice = f"mind that an expression may turn a limit over; {advice}"
    remedies.append(advice)
    verb = "may mark" if flag.is_doubtful else "marks"
    start = (
        f"{grid.source}: {flag.column.mention} {verb} {counted(count, 'row')} as limits, which "
        "were taken for measurements"
    )
    return ["; ".join([start, *remedies])]


def _option_for(side: int) -> str:
    return "--lolims" if side == LOWER else "--uplims"


def _columns_named_in(grid: Grid, labels: Sequence[str]) -> dict[str, Column]:
    words = [label for label in labels[:_MOST_MARKS] if label and not label.isdecimal()]
    found = {label: matching_columns(grid, label) for label in words}
    return {label: columns[0] for label, columns in found.items() if len(columns) == 1}


def _in_rows(labels: list[str], sides: Mapping[str, int]) -> Sides:
    return np.array([sides.get(label, 0) for label in labels], np.int8)


def _among(labels: list[str], rows: Mask) -> list[str]:
    return list(dict.fromkeys(np.array(labels, object)[rows]))
