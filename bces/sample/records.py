"""A Sample: the user's columns, checked once and put into the space where the line is fitted."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..storage import stored
from .axis import Axis

_MOST_ROWS_NAMED = 5


@stored
class Origin(NamedTuple):
    """The table that a sample came from."""

    source: str
    columns: dict[str, str]  # the column used for each role
    n_read: int
    n_left_out: int
    left_out: tuple[str, ...]  # which rows and why, a line for each cause
    place_word: str  # "line" or "row"
    places: np.ndarray  # where each row of the sample stands in the file
    error_level: float | None = None  # the confidence at which the file quotes its errors


@stored
class Sample(NamedTuple):
    data: np.ndarray  # (5, n): x, xerr, y, yerr and cov in the fitted space; a private copy
    x_axis: Axis
    y_axis: Axis
    n_given: int
    rows: np.ndarray | None = None  # where each row was in the input, if some were left out
    notes: tuple[str, ...] = ()
    origin: Origin | None = None
    limits: np.ndarray | None = None  # int8: -1 where y is an upper limit, 1 a lower one, else 0
    lopsided: tuple[int, ...] = ()  # the rows whose errors are too large for a logarithm
    # (2, 2, n): the lower and upper errors of x and of y in the fitted space, if any differ
    error_sides: np.ndarray | None = None

    @property
    def x(self) -> np.ndarray:
        x, *_ = self.data
        return x

    @property
    def has_errors(self) -> bool:
        _, xerr, _, yerr, _ = self.data
        return bool(xerr.any() or yerr.any())

    def given_row(self, row: int) -> int:
        return row if self.rows is None else int(self.rows[row])

    def name_rows(self, rows: Sequence[int]) -> str:
        """Rows of the sample as the user would look for them: in the file, or counted from 0."""
        given = [self.given_row(row) for row in rows]
        if self.origin is None:
            return _name_places("row", given) + " (counted from 0)"
        return _name_places(self.origin.place_word, self.origin.places[given].tolist())


def _name_places(word: str, places: Sequence[int]) -> str:
    """Such as "lines 4, 9", or with "and 12 more" after the first few."""
    named, rest = ", ".join(map(str, places[:_MOST_ROWS_NAMED])), len(places) - _MOST_ROWS_NAMED
    return f"{word}{'s' * (len(places) > 1)} {named}" + f" and {rest:,} more" * (rest > 0)
