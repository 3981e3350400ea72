"""A Measure: a column of values, with the columns that hold its errors."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....exceptions import DataError
from ...formats.cells import plain_float
from ...formats.grid import Column, Grid
from ...messages import listing, option
from ...names import pair_of_ends
from ..suggestions import spec_of

_ROWS_TO_JUDGE_ENDS = 10_000


class Measure(NamedTuple):
    value: Column
    errors: tuple[Column, ...] = ()  # one, or the lower and the upper
    is_given: bool = False  # whether the user chose them, if only as "none"
    in_dex: bool = False  # the user says that they are those of its logarithm
    option_name: str = "--error"  # of the option that chooses them
    axis: str = ""  # if it is one

    def option(self, grid: Grid, errors: Sequence[Column]) -> str:
        """What gives it these errors, or none."""
        spec = ",".join(spec_of(grid, column) for column in errors) or "none"
        if self.option_name == "--error":
            spec = f"{spec_of(grid, self.value)}={spec}"
        return option(self.option_name, spec)

    def choices(self, grid: Grid, candidates: Sequence[Column]) -> str:
        """The likeliest of these columns as its errors, or none."""
        pair = pair_of_ends([column.name for column in candidates], self.value.name)
        likeliest = [candidates[index] for index in pair] if pair else candidates[:1]
        bounds = " --bounds" if pair and _lies_between(grid, self.value, *likeliest) else ""
        return f"give {self.option(grid, likeliest)}{bounds} or {self.option(grid, ())}"

    def unused_errors(self, grid: Grid, namesakes: Sequence[Column]) -> str:
        """For one without errors, when unused columns hold its name."""
        titles = listing([column.title for column in namesakes], 5)
        return (
            f"no errors were found for {self.value.title}, and {titles} "
            f"{'were' if len(namesakes) > 1 else 'was'} not used: {self.choices(grid, namesakes)}"
        )

    def unclear_errors(self, grid: Grid, candidates: Sequence[Column]) -> DataError:
        return DataError(
            f"{grid.source}: the errors of {self.value.title} are not clear from "
            f"{listing([column.title for column in candidates])}: {self.choices(grid, candidates)}"
        )


def _lies_between(grid: Grid, value: Column, low: Column, high: Column) -> bool:
    """Whether two columns are the ends of an interval around the values, and not errors."""
    cells = grid.cells([low, value, high])
    lows, values, highs = (
        np.array([plain_float(cell) for cell in cells[column][:_ROWS_TO_JUDGE_ENDS]], float)
        for column in (low, value, high)
    )
    inside = (lows <= values) & (values <= highs)
    outside = (lows > values) | (values > highs)
    return bool(inside.any() and not outside.any())
