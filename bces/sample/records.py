"""A Sample: the user's columns, checked once and put into the space where the line is fitted."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..storage import stored
from .axis import Axis
from .origin import Origin

_MOST_ROWS_NAMED = 5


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
    def x_axes(self) -> tuple[Axis, ...]:
        return (self.x_axis,)

    @property
    def predictors(self) -> np.ndarray:
        """As a plane has them: (1, n)."""
        return self.data[:1]

    @property
    def has_errors(self) -> bool:
        _, xerr, _, yerr, _ = self.data
        return bool(xerr.any() or yerr.any())

    def given_row(self, row: int) -> int:
        return row if self.rows is None else int(self.rows[row])


@stored
class PlaneSample(NamedTuple):
    """As a Sample, for p predictors and y."""

    data: np.ndarray  # in the fitted space: the values, then the errors as in `error_matrices`
    x_axes: tuple[Axis, ...]
    y_axis: Axis
    n_given: int
    rows: np.ndarray | None = None
    notes: tuple[str, ...] = ()
    origin: Origin | None = None
    lopsided: tuple[int, ...] = ()

    @property
    def limits(self) -> None:
        return None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(axis.name for axis in (*self.x_axes, self.y_axis))

    @property
    def predictors(self) -> np.ndarray:
        return self.data[: len(self.x_axes)]

    @property
    def y(self) -> np.ndarray:
        return self.data[len(self.x_axes)]

    @property
    def errors(self) -> np.ndarray:
        """The lower triangle of each row's covariance matrix."""
        return self.data[len(self.x_axes) + 1 :]

    @property
    def has_errors(self) -> bool:
        return bool(self.errors.any())


def name_rows(sample: Sample | PlaneSample, rows: Sequence[int]) -> str:
    """Rows of a sample as the user would look for them: in the file, or counted from 0."""
    given = list(rows) if sample.rows is None else sample.rows[list(rows)].tolist()
    if sample.origin is None:
        return _name_places("row", given) + " (counted from 0)"
    return _name_places(sample.origin.place_word, sample.origin.places[given].tolist())


def _name_places(word: str, places: Sequence[int]) -> str:
    """Such as "lines 4, 9", or with "and 12 more" after the first few."""
    named, rest = ", ".join(map(str, places[:_MOST_ROWS_NAMED])), len(places) - _MOST_ROWS_NAMED
    return f"{word}{'s' * (len(places) > 1)} {named}" + f" and {rest:,} more" * (rest > 0)
