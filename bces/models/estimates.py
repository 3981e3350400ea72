"""The kernels' arrays, with a name for each row. Each row has a value for each relation."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..kernels import layout
from ..kernels.flags import residuals
from ..kernels.resampling import summary
from ..kernels.runtime.allowance import for_work_of
from ..storage import stored

residual_rows = cache(residuals.residual_rows)


class Rows(NamedTuple):
    """Where `kernels.layout` puts each quantity, for k coefficients."""

    covariances: slice
    centre: slice
    height_err: int
    scatter_variance: int


@cache
def rows_for(k: int) -> Rows:
    centre, height_err = layout.centre_row(k), layout.height_err_row(k)
    return Rows(slice(2 * k, centre), slice(centre, height_err), height_err, height_err + k)


def _of_line(row: int) -> Any:
    return property(lambda self: self.values[row])


class StandardErrors:
    """What an Estimate and a Summary share. A height is a relation's value at its centre."""

    __slots__ = ()
    values: np.ndarray
    k: int  # the number of coefficients: the slopes, and then the intercept

    # With one predictor, the rows have these names too.
    slope_err = _of_line(layout.SLOPE_ERR)
    intercept_err = _of_line(layout.INTERCEPT_ERR)
    height_covariance = _of_line(layout.HEIGHT_COVARIANCE)

    @property
    def public(self) -> np.ndarray:
        """A line's slope, intercept, their errors and their covariance."""
        return self.values[: layout.PUBLIC_QUANTITIES]

    @property
    def centres(self) -> np.ndarray:
        """(predictors, relations)."""
        return self.values[rows_for(self.k).centre]

    @property
    def height_err(self) -> np.ndarray:
        return self.values[rows_for(self.k).height_err]

    def standard_errors(self, relation: int) -> list[float]:
        return self.values[self.k : 2 * self.k, relation].tolist()

    def covariance_matrix(self, relation: int) -> np.ndarray:
        """Of the slopes and the intercept."""
        matrix, below = (
            np.diag(np.square(self.standard_errors(relation))),
            np.tril_indices(self.k, -1),
        )
        matrix[below] = matrix.T[below] = self.values[rows_for(self.k).covariances, relation]
        return matrix

    def centred_matrix(self, relation: int) -> np.ndarray:
        """The covariance of the slopes and the height."""
        matrix, row = self.covariance_matrix(relation), rows_for(self.k).height_err
        matrix[-1, :-1] = matrix[:-1, -1] = self.values[row + 1 : row + self.k, relation]
        matrix[-1, -1] = self.values[row, relation] ** 2
        return matrix

    def put_errors(
        self, relation: int, centre: np.ndarray, plain: np.ndarray, centred: np.ndarray
    ) -> None:
        """From those two matrices."""
        k, rows, column = self.k, rows_for(self.k), self.values[:, relation]
        column[k : 2 * k], column[rows.centre] = np.sqrt(plain.diagonal()), centre
        column[rows.covariances] = plain[np.tril_indices(k, -1)]
        column[rows.height_err] = np.sqrt(centred[-1, -1])
        column[rows.height_err + 1 : rows.scatter_variance] = centred[-1, :-1]


@stored
@dataclass(eq=False, slots=True)
class Estimate(StandardErrors):
    """A model's relations through one sample."""

    values: np.ndarray
    k: int
    findings: int  # bits, named in kernels.layout
    kept: np.ndarray | None = None  # the rows that clipping left
    scatter_err: np.ndarray | None = None  # if the model has a formula for it
    maximum: Any = None  # a Maximum, if the model has a likelihood

    slope = _of_line(layout.SLOPE)
    intercept = _of_line(layout.INTERCEPT)
    ifab_exact = _of_line(-3)
    ifab_bound = _of_line(-2)
    chi_squared = _of_line(-1)

    @property
    def scatter_variance(self) -> np.ndarray:
        return self.values[rows_for(self.k).scatter_variance]

    @property
    def exists(self) -> list[bool]:
        return [not math.isnan(slope) for slope in self.values[0].tolist()]

    def coefficients(self, relation: int) -> list[float]:
        return self.values[: self.k, relation].tolist()


@dataclass(eq=False, slots=True)
class Summary(StandardErrors):
    """The means and standard errors of replicates, over those in which each relation exists."""

    values: np.ndarray
    k: int

    slope_mean = _of_line(layout.SLOPE)
    intercept_mean = _of_line(layout.INTERCEPT)
    covariance = _of_line(layout.COVARIANCE)
    centre = _of_line(layout.CENTRE)

    @property
    def count(self) -> np.ndarray:
        return self.values[summary.COUNT]

    @property
    def scatter_mean(self) -> np.ndarray:
        return self.values[summary.SCATTER_MEAN]

    @property
    def scatter_err(self) -> np.ndarray:
        return self.values[summary.SCATTER_ERR]

    @property
    def mean(self) -> np.ndarray:
        """(k, relations)."""
        return self.values[: self.k]

    def means(self, relation: int) -> list[float]:
        return self.mean[:, relation].tolist()


def estimate_shape(k: int, relations: int) -> tuple[int, int]:
    """After the intrinsic variance come a line's two second formulas, and χ²."""
    return rows_for(k).scatter_variance + 4, relations


def empty_summary(k: int, relations: int) -> Summary:
    return Summary(np.full((rows_for(k).scatter_variance + summary.OWN_ROWS, relations), np.nan), k)


def summarise(
    replicates: np.ndarray, *, jackknife: bool, estimate: Estimate | None = None
) -> Summary:
    """Of (k + 1, relations, count) coefficients and intrinsic variances."""
    quantities, relations, count = replicates.shape
    result, changes = empty_summary(quantities - 1, relations), np.empty((quantities, count))
    centres = np.zeros((quantities - 2, relations)) if estimate is None else estimate.centres
    with for_work_of(3 * replicates.size):
        summary.summarise_replicates(replicates, centres, jackknife, changes, result.values)
    if estimate is not None and not all(estimate.exists):
        # A relation that does not exist has no error, though some resamples may have it.
        counts = result.count.copy()
        result.values[:, np.isnan(centres[0])] = np.nan
        result.count[:] = counts
    return result
