"""An Origin: the table that a sample came from."""

from typing import Any, NamedTuple

import numpy as np

from ..moved import unpacks_as_released
from ..storage import stored


@stored
@unpacks_as_released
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
    expressions: dict[str, dict[str, Any]] | None = None  # as `Table.expressions`

    @property
    def _released_fields(self) -> tuple[str, ...]:
        counts = "n_read", "n_left_out", "left_out"
        return "source", "columns", *counts, "place_word", "places", "error_level"
