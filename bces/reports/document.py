"""What a report holds, before it is given a format. Every string in it is plain text."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Markup(str):
    """The one exception: LaTeX or matplotlib's mathematics, to be set as it stands."""


class Measured(NamedTuple):
    """A value, to be rounded to its error."""

    value: float
    error: float


class Fixed(Measured):
    """A value that was held and not fitted. Its error of 0 is not shown."""

    __slots__ = ()


class Between(NamedTuple):
    """An interval, to be rounded to its width. Print shows an uneven one about its `value`."""

    low: float
    high: float
    value: float = math.nan
    finest: float = math.inf  # a size of which two digits must show, if the width is larger


class Uneven(Between):
    """A median, with errors that reach to the ends of its central 68%."""

    __slots__ = ()


class Below(NamedTuple):
    """An upper limit."""

    limit: float


class Number(NamedTuple):
    value: float
    digits: int = 3


class Power(NamedTuple):
    """An exponent, set after what comes before it."""

    exponent: Measured
    factor: str = ""


Cell = str | Measured | Between | Below | Number
Sentence = tuple[Cell | Power, ...]


class Grid(NamedTuple):
    """A table. Give every row all its labels: those that repeat are left blank when it is set."""

    header: list[str]
    rows: list[list[Cell]]
    labels: int = 1  # the leading columns that name a row, and that each part of a split grid has
    headings: int = 0  # how many of those may be set above their rows, if room is short
    minor: int = 0  # the last columns, which give way to the rest if room is short
    flags: Sequence[tuple[str, ...]] = ()  # those that touch each row


@dataclass(frozen=True, kw_only=True)
class Document:
    """In the order in which it is read: the answer, the flags of its grids, and then the rest.

    LaTeX sets only the caption, grids, flags, relations and footnotes, so those must be fit for
    print: no path, and no advice about options. The caption and footnotes are for LaTeX alone.
    """

    title: str
    equation: str = ""
    caption: Sentence
    grids: list[Grid]
    relations: Sequence[Sentence] = ()
    notes: Sequence[str] = ()
    facts: Sequence[str] = ()
    footnotes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    advice: str | None = None
