"""What the fits hand to the reports and the notices."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ..sample import Flag


class Row(NamedTuple):
    """One line's numbers in one table. Those that its report does not show are 0."""

    slope: float
    slope_error: float
    intercept: float
    intercept_error: float
    scatter: float = 0.0
    scatter_error: float = 0.0
    ifab_slope_error: float = 0.0


class Resampled(NamedTuple):
    method: str
    drawn: int
    used: list[int]  # for each line, the resamples in its averages
    rows: list[Row]
    flags: list["Flag"]


class Statistics(NamedTuple):
    x_mean: float
    x_sd: float
    y_mean: float
    y_sd: float
    sxx: float
    syy: float
    sxy: float
    pearson: float
