"""Columns that mark rows as limits: whose they are, and which way the limits go."""

import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...exceptions import DataError
from ..formats.cells import EITHER, LIMIT_SIGN, LOWER, UPPER, Kind, kind_of, side_of
from ..formats.grid import Column, Grid
from ..messages import counted, one_line, quoted
from ..names import limit_owners, limit_word
from .lookup import find_column
from .numbers import Mask, number_in
from .selection import labels_of

_SIGN = re.compile(rf"(?i)\$?({LIMIT_SIGN}|[<>]+)\$?")
_WORDS = {"u": UPPER, "ul": UPPER, "upper": UPPER, "ll": LOWER, "lower": LOWER}
_YES = {"1", "-1", "true", "t", "yes", "y", "l"}
_NO = {"0", "=", "~", ":", "false", "f", "no", "n", "d", "det"}
_SURE_MARKS = {"<", ">", "=", "<=", ">=", "≤", "≥", "UL", "ul", "LL", "upper"}


class Flag(NamedTuple):
    column: Column
    owners: list[Column]  # empty if it does not say whose it is
    sides: NDArray[np.int8]  # of each row's limit, or 0
    may_be_of_y: bool = False
    is_named: bool = False

    @property
    def is_in_words(self) -> bool:
        """Whether its sides come from words such as 'upper', and not from signs or the user."""
        return not self.is_named and not any(
            _SIGN.fullmatch(str(cell)) for cell in self.column.sample
        )


def named_flags(grid: Grid, uplims: Any, lolims: Any) -> dict[Column, int] | None:
    """The user's flags of y, with the sides that they are given for. None if nothing is said."""
    named: dict[Column, int] = {}
    for spec, side in ((uplims, UPPER), (lolims, LOWER)):
        if str(spec).lower() != "none":
            flag = find_column(grid, spec)
            named[flag] = named.get(flag, 0) | side
    return None if uplims is None and lolims is None else named


def find_flags(
    grid: Grid, axes: list[Column], named: Mapping[Column, int] | None, missing: Collection[str]
) -> list[Flag]:
    """y is the last of the axes."""
    flags = [
        Flag(column, axes[-1:], _sides(grid, column, missing, side), is_named=True)
        for column, side in (named or {}).items()
    ]
    owners = limit_owners([column.name for column in grid.columns])
    for column in grid.columns:
        claimed = [axis for axis in axes if axis.index in owners.get(column.index, ())]
        is_flag = column.index in owners or not _SURE_MARKS.isdisjoint(column.sample)
        if is_flag and column not in (named or ()) and (claimed or not owners.get(column.index)):
            # A sign belongs to the number that follows it.
            following = grid.columns[column.index + 1 :][:1] if column.index not in owners else []
            is_free = named is None and all(c == axes[-1] or not c.numeric for c in following)
            flags.append(Flag(column, claimed, _sides(grid, column, missing), is_free))
    return flags


def unclaimed_warning(grid: Grid, flag: Flag, kept: Mask, y: Column | None) -> list[str]:
    """For a flag that does not say whose it is. `y` is given if it was taken to be y's."""
    count, column = int(np.count_nonzero(flag.sides[kept])), flag.column
    if not count:
        return []
    name = column.title if column.name else column.index + 1
    start = f"{grid.source}: {column.mention} marks {counted(count, 'row')} as limits, which were"
    if y:
        return [f"{start} taken to be in {y.title}; if they are not, give --uplims none"]
    others = np.array(labels_of(grid, column), object)[flag.sides == 0]
    return [
        f"{start} taken for measurements; to leave them out, give --where "
        f"{name}={one_line(others[0]) if len(others) else 'VALUE'}; --model mle fits limits in y, "
        "named with --uplims or --lolims"
    ]


def _sides(
    grid: Grid, column: Column, missing: Collection[str], given: int = 0
) -> NDArray[np.int8]:
    labels = labels_of(grid, column)
    absent = set(map(_mark, missing)) - _YES - _NO
    marks = {label: _mark(label) for label in dict.fromkeys(labels)}
    found = {m for m in marks.values() if kind_of(m) is not Kind.NOTHING} - absent
    sides = {mark: side_of(sign[1]) for mark in found if (sign := _SIGN.fullmatch(mark))}
    words = {mark: _WORDS[mark] for mark in found & _WORDS.keys()}
    if {"u", "l"} <= found:  # alone, l may stand for "limit"
        words["l"] = LOWER
    others = found - sides.keys() - words.keys() - _NO
    codes = {mark for mark in others - _YES if kind_of(mark) is Kind.NUMBER}
    is_coded = "0" in found and codes <= {"2", "3", "-2"}
    yes = (others & _YES) | (codes if is_coded else set())
    if given and others - yes:
        row = next(row for row, label in enumerate(labels) if marks[label] in others - yes)
        raise DataError(
            f"{grid.locate(column, row)}: {quoted(labels[row])} is no flag, such as 1, 0 or <"
        )
    if codes and not is_coded:  # the column holds limiting values, such as a survey's depth
        return np.zeros(len(labels), np.int8)
    side = given or _WORDS.get(limit_word(column.name), EITHER)
    # Several codes, such as 1 and -1, stand for different things.
    if side == UPPER | LOWER or sum(kind_of(mark) is Kind.NUMBER for mark in yes) > 1:
        side = EITHER
    # An upper limit on a flux is a lower one on its magnitude, so the user's word goes first.
    if given in (UPPER, LOWER) and len(set(words.values())) == 1:
        words = dict.fromkeys(words, given)
    sides |= words | dict.fromkeys(yes, side)
    return np.array([sides.get(marks[label], 0) for label in labels], np.int8)


def _mark(label: str) -> str:
    number = number_in(label)
    return label.lower() if number is None else f"{number:g}"
