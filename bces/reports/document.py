"""What a report holds, before it is given a format. Every string in it is plain text."""

from dataclasses import dataclass
from typing import NamedTuple


class Measured(NamedTuple):
    """A value, to be rounded to its error."""

    value: float
    error: float


class Between(NamedTuple):
    """An interval, to be rounded to its width."""

    low: float
    high: float


class Number(NamedTuple):
    value: float
    digits: int = 3


class Power(NamedTuple):
    """An exponent, set after what comes before it."""

    exponent: Measured
    factor: str = ""


Cell = str | Measured | Between | Number
Sentence = tuple[Cell | Power, ...]


class Grid(NamedTuple):
    header: list[str]
    rows: list[list[Cell]]


@dataclass(frozen=True)
class Document:
    title: str
    facts: list[str]
    grids: list[Grid]
    relations: list[Sentence]
    notes: list[str]
    warnings: list[str]
