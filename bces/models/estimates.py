"""The kernels' arrays, with a name for each row. Each row has a value for each line."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..kernels import layout
from ..kernels.resampling import summary
from ..storage import stored


def _row(number: int) -> Any:
    return property(lambda self: self.values[number])


class StandardErrors:
    """The rows that an Estimate and a Summary share. A height is a line's value at x = centre."""

    __slots__ = ()
    values: np.ndarray

    slope_err = _row(layout.SLOPE_ERR)
    intercept_err = _row(layout.INTERCEPT_ERR)
    covariance = _row(layout.COVARIANCE)
    centre = _row(layout.CENTRE)
    height_err = _row(layout.HEIGHT_ERR)
    height_covariance = _row(layout.HEIGHT_COVARIANCE)

    def standard_errors(self, line: int) -> list[float]:
        """Of the slope and the intercept."""
        return self.values[layout.SLOPE_ERR : layout.INTERCEPT_ERR + 1, line].tolist()

    @property
    def public(self) -> np.ndarray:
        """Slope, intercept, their errors and their covariance."""
        return self.values[: layout.PUBLIC_QUANTITIES]


@stored
@dataclass(eq=False, slots=True)
class Estimate(StandardErrors):
    """A model's lines through one sample."""

    values: np.ndarray
    findings: int  # bits, named in kernels.layout
    kept: np.ndarray | None = None  # the rows that clipping left

    slope = _row(layout.SLOPE)
    intercept = _row(layout.INTERCEPT)
    scatter_variance = _row(layout.SCATTER_VARIANCE)
    ifab_exact = _row(layout.IFAB_EXACT)
    ifab_bound = _row(layout.IFAB_BOUND)
    chi_squared = _row(layout.CHI_SQUARED)

    @property
    def exists(self) -> list[bool]:
        return [not math.isnan(slope) for slope in self.slope.tolist()]

    def coefficients(self, line: int) -> list[float]:
        return self.values[layout.SLOPE : layout.INTERCEPT + 1, line].tolist()


@dataclass(eq=False, slots=True)
class Summary(StandardErrors):
    """The means and standard errors of replicates, over those in which each line exists."""

    values: np.ndarray

    slope_mean = _row(summary.SLOPE_MEAN)
    intercept_mean = _row(summary.INTERCEPT_MEAN)
    count = _row(summary.COUNT)
    scatter_mean = _row(summary.SCATTER_MEAN)
    scatter_err = _row(summary.SCATTER_ERR)

    def means(self, line: int) -> list[float]:
        return self.values[summary.SLOPE_MEAN : summary.INTERCEPT_MEAN + 1, line].tolist()


def empty_estimates(lines: int) -> np.ndarray:
    return np.empty((layout.QUANTITIES, lines))


def summarise(
    replicates: np.ndarray, *, jackknife: bool, estimate: Estimate | None = None
) -> Summary:
    """Of (3, lines, count) slopes, intercepts and intrinsic variances."""
    lines = replicates.shape[1]
    centres = np.zeros(lines) if estimate is None else estimate.centre
    result = Summary(np.empty((summary.STATISTICS, lines)))
    summary.summarise_replicates(replicates, centres, jackknife, result.values)
    if estimate is not None and estimate.findings:
        # A line that does not exist has no error, though some resamples may have that line.
        counts = result.count.copy()
        result.values[:, np.isnan(centres)] = np.nan
        result.count[:] = counts
    return result
