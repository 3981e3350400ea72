"""A Sample: the user's columns, checked once and put into the space where the line is fitted."""

from typing import NamedTuple

import numpy as np

from ..storage import stored
from .axis import Axis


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
