"""The numbers of a report, from the kernels. This is the only part that needs numba."""

import math
from typing import NamedTuple

import numpy as np

from ..models import get_model
from ..models.base import Model
from ..models.estimates import summarise
from ..models.problem import Options, Problem
from ..models.trust.flags import unstable_bootstrap
from ..resampling import open_stream
from ..sample import Flag, Sample
from ..sample.checks import COLUMN_NAMES
from ..vocabulary import IFAB_LINES
from .report_rows import Resampled, Row, Statistics


class Fitter(NamedTuple):
    model: Model
    data: np.ndarray

    @classmethod
    def of_rows(cls, model: str, columns: tuple[str, ...], values: list[float]) -> "Fitter":
        table = np.reshape(values, (-1, len(columns)))
        data = np.zeros((5, len(table)))
        data[[COLUMN_NAMES.index(name) for name in columns]] = table.T
        return cls(get_model(model), data)

    @property
    def correlated(self) -> bool:
        *_, cov = self.data
        return bool(cov.any())

    def _problem(self, legacy: bool) -> Problem:
        return self.model.problem(Sample._of_line(self.data), Options(legacy))

    def analytic(
        self, *, legacy: bool, with_scatter: bool = False, with_ifab: bool = False
    ) -> list[Row]:
        found = self.model.estimate(self._problem(legacy))
        rows = _rows(found.slope, found.slope_err, found.intercept, found.intercept_err)
        for line, row in enumerate(rows):
            if with_scatter:
                variance = found.scatter_variance.item(line)
                if_negative = math.nan if legacy else 0.0
                scatter = if_negative if variance < 0 else math.sqrt(variance)
                rows[line] = row._replace(scatter=scatter)
            if with_ifab and self.model.lines[line] in IFAB_LINES:
                rows[line] = row._replace(ifab_slope_error=found.ifab_bound.item(line))
        return rows

    def flags(self) -> list[Flag]:
        """Those of the corrected fit."""
        estimate, flags = self.model.judge(self._problem(legacy=False))
        return flags if any(estimate.exists) else []

    def bootstrap(
        self, n_resamples: int, seed: int, *, legacy: bool, with_scatter: bool = False
    ) -> Resampled:
        replicates = self.model.bootstrap(
            self._problem(legacy), n_resamples, open_stream("legacy", seed)
        )
        return _summarise(self.model, replicates, "bootstrap", legacy, with_scatter)

    def jackknife(self) -> Resampled:
        replicates = self.model.jackknife(self._problem(legacy=True))
        return _summarise(self.model, replicates, "jackknife", legacy=True, with_scatter=False)

    @np.errstate(all="ignore")
    def statistics(self) -> Statistics:
        x, _, y, _, _ = self.data
        # Sums about the first row leave a constant column with no spread at all.
        (sxx, sxy), (_, syy) = np.cov(x - x[0], y - y[0], ddof=0) * x.size
        x_sd, y_sd = np.sqrt(sxx / x.size), np.sqrt(syy / x.size)
        pearson = sxy / x.size / (x_sd * y_sd)
        # A mean of rounded data often ends in 5. Summed row by row, it rounds alike in both builds.
        x_mean, y_mean = (np.cumsum(column)[-1] / x.size for column in (x, y))
        return Statistics(x_mean, x_sd, y_mean, y_sd, sxx, syy, sxy, pearson)


def _rows(*columns: np.ndarray) -> list[Row]:
    return [Row(*values) for values in np.transpose(columns).tolist()]


def _summarise(
    model: Model, replicates: np.ndarray, method: str, legacy: bool, with_scatter: bool
) -> Resampled:
    found = summarise(replicates, jackknife=method == "jackknife")
    slopes, _, variances = replicates
    slope_err, intercept_err = _or_zero(found.slope_err), _or_zero(found.intercept_err)
    columns = [found.slope_mean, slope_err, found.intercept_mean, intercept_err]
    if with_scatter:
        errors = found.scatter_err
        if legacy:
            errors = np.array(list(map(_legacy_scatter_error, errors.tolist(), variances)))
        columns += [found.scatter_mean, _or_zero(errors)]
    rows = _rows(*columns)
    flags = []
    if method == "bootstrap":
        flags = unstable_bootstrap(model.lines, slopes[np.newaxis], found)
    return Resampled(method, slopes.shape[1], [int(count) for count in found.count], rows, flags)


def _or_zero(errors: np.ndarray) -> np.ndarray:
    """The original prints 0 for a standard deviation whose square is not positive, or is NaN."""
    return np.where(errors > 0, errors, 0.0)


def _legacy_scatter_error(error: float, variances: np.ndarray) -> float:
    """The original counts a negative variance as 0 in the mean of s, but not in its squares."""
    count = np.count_nonzero(~np.isnan(variances))
    square = error * error + variances[variances < 0].sum() / max(count - 1, 1)
    return math.sqrt(square) if square > 0 else 0.0
