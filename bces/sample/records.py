"""A Sample: the user's columns, checked once and put into the space where they are fitted."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..moved import moved_name, unpacks_as_released
from ..storage import stored
from . import error_matrices
from .axis import Axis
from .origin import Origin

_MOST_ROWS_NAMED = 5
_PLAIN_X, _PLAIN_Y = (Axis("x"),), Axis("y")


@unpacks_as_released
class _Fields(NamedTuple):
    # A private copy: each column's values and errors, and then the covariances of those errors.
    columns: np.ndarray
    x_axes: tuple[Axis, ...]
    y_axis: Axis
    n_given: int
    rows: np.ndarray | None = None  # where each row was in the input, if some were left out
    notes: tuple[str, ...] = ()
    origin: Origin | None = None
    limits: np.ndarray | None = None  # int8: UPPER or LOWER where y is a limit, and else 0
    lopsided: tuple[int, ...] = ()  # the rows whose errors are too large for a logarithm
    error_sides: np.ndarray | None = None  # (k, 2, n) lower and upper errors, if any differ
    shape: str = "line"  # or "plane": which of the two the user asked for
    weights: np.ndarray | None = None  # how many objects each row stands for
    cuts: np.ndarray | None = None  # (2, n): a row is here only because its y lay between these


@stored
class Sample(_Fields):
    """p predictors and y, in the fitted space. A line's sample has one predictor."""

    __slots__ = ()

    def __new__(cls, columns: np.ndarray, x_axes: Any, *others: Any, **named: Any) -> "Sample":
        """A single axis serves for `x_axes`, as it does in a pickle of format 1."""
        x_axes = (x_axes,) if isinstance(x_axes, Axis) else x_axes
        return _Fields.__new__(cls, columns, x_axes, *others, **named)

    @property
    def _released_fields(self) -> tuple[str, ...]:
        shared = "y_axis", "n_given", "rows", "notes", "origin"
        if self.shape == "line":
            return "data", "x_axis", *shared, "limits", "lopsided", "error_sides"
        return "data", "x_axes", *shared, "lopsided"

    def _replace(self, **changes: Any) -> "Sample":
        """It also takes the released fields `data` and `x_axis`."""
        if "x_axis" in changes:
            changes["x_axes"] = (changes.pop("x_axis"), *self.x_axes[1:])
        if "data" in changes:
            data, k = changes.pop("data"), len(changes.get("x_axes", self.x_axes)) + 1
            is_line = self.shape == "line"
            changes["columns"] = data if is_line else error_matrices.columns_of(data[:k], data[k:])
        return super()._replace(**changes)

    @classmethod
    def _of_line(cls, columns: np.ndarray) -> "Sample":
        """x, xerr, y, yerr and cov as they are, with no checks and no names."""
        return _Fields.__new__(cls, columns, _PLAIN_X, _PLAIN_Y, columns.shape[1])

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(axis.name for axis in (*self.x_axes, self.y_axis))

    @property
    def values(self) -> np.ndarray:
        """(k, n): the predictors, and then y."""
        return self.columns[: 2 * len(self.x_axes) + 2 : 2]

    @property
    def predictors(self) -> np.ndarray:
        return self.values[:-1]

    @property
    def x(self) -> np.ndarray:
        """The first predictor."""
        return self.values[0]

    @property
    def x_axis(self) -> Axis:
        return self.x_axes[0]

    @property
    def y(self) -> np.ndarray:
        return self.values[-1]

    @property
    def errors(self) -> np.ndarray:
        """The lower triangle of each row's covariance matrix."""
        return error_matrices.triangles_of(self.columns, len(self.x_axes) + 1)

    @property
    def has_errors(self) -> bool:
        return bool(self.columns[1 : 2 * len(self.x_axes) + 2 : 2].any())

    @property
    def data(self) -> np.ndarray:
        """For a line: x, xerr, y, yerr and cov. For a plane: its `values` and `errors`."""
        if self.shape == "line":
            return self.columns
        data = np.vstack([self.values, self.errors])
        data.flags.writeable = False
        return data

    def given_row(self, row: int) -> int:
        return row if self.rows is None else int(self.rows[row])


def name_rows(sample: Sample, rows: Sequence[int]) -> str:
    """Rows of a sample as the user would look for them: in the file, or counted from 0."""
    given = list(rows) if sample.rows is None else sample.rows[list(rows)].tolist()
    if sample.origin is None:
        return _name_places("row", given) + " (counted from 0)"
    return _name_places(sample.origin.place_word, sample.origin.places[given].tolist())


def _name_places(word: str, places: Sequence[int]) -> str:
    """Such as "lines 4, 9", or with "and 12 more" after the first few."""
    named, rest = ", ".join(map(str, places[:_MOST_ROWS_NAMED])), len(places) - _MOST_ROWS_NAMED
    named = f"{word}s {named}" if len(places) > 1 else f"{word} {named}"
    return f"{named} and {rest:,} more" if rest > 0 else named


def __getattr__(name: str) -> Any:
    return moved_name(__name__, name)
