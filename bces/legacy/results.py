"""The numbers of a report, from the kernels. This is the only part that needs numba."""

import math
from typing import NamedTuple

import numpy as np

from ..kernels import layout, summary
from ..models import MODELS, Model
from ..resampling import bootstrap_replicates, jackknife_replicates, summarise
from .report_rows import Resampled, Row, Statistics

_PLACES = {
    "x": layout.X,
    "xerr": layout.XERR,
    "y": layout.Y,
    "yerr": layout.YERR,
    "cov": layout.COV,
}


class Fitter(NamedTuple):
    model: Model
    data: np.ndarray

    @classmethod
    def of_rows(cls, model: str, columns: tuple[str, ...], values: list[float]) -> "Fitter":
        table = np.reshape(values, (-1, len(columns)))
        data = np.zeros((5, len(table)))
        data[[_PLACES[name] for name in columns]] = table.T
        return cls(MODELS[model], data)

    @property
    def correlated(self) -> bool:
        return bool(self.data[layout.COV].any())

    def analytic(self, *, legacy: bool) -> list[Row]:
        rows = []
        for line, values in enumerate(self.model.estimate(self.data, legacy).values.T.tolist()):
            row = _row(values)
            if self.model.name == "wls":
                variance = values[layout.SCATTER_VARIANCE]
                below_zero = math.nan if legacy else 0.0
                row = row._replace(scatter=below_zero if variance < 0 else math.sqrt(variance))
            elif self.model.name == "bces" and line >= layout.BISECTOR:
                row = row._replace(ifab_slope_error=values[layout.IFAB_BOUND])
            rows.append(row)
        return rows

    def bootstrap(self, n_resamples: int, seed: int, *, legacy: bool) -> Resampled:
        replicates = bootstrap_replicates(
            self.model, self.data, legacy, n_resamples, seed=seed, stream="legacy"
        )
        return self._summarise(replicates, "bootstrap", legacy)

    def jackknife(self) -> Resampled:
        return self._summarise(jackknife_replicates(self.model, self.data, True), "jackknife", True)

    def _summarise(self, replicates: np.ndarray, method: str, legacy: bool) -> Resampled:
        centres = np.zeros(len(self.model.lines))
        statistics = summarise(replicates, centres, jackknife=method == "jackknife")
        rows = []
        for values in statistics.T.tolist():
            row = _row(values)
            row = row._replace(
                slope_error=_or_zero(row.slope_error), intercept_error=_or_zero(row.intercept_error)
            )
            if self.model.name == "wls":
                error = values[summary.SCATTER_ERR]
                if legacy:
                    error = _legacy_scatter_error(error, replicates[layout.REPLICATE_VARIANCE, 0])
                row = row._replace(
                    scatter=values[summary.SCATTER_MEAN], scatter_error=_or_zero(error)
                )
            rows.append(row)
        counts = [int(count) for count in statistics[summary.COUNT]]
        return Resampled(method, replicates.shape[2], counts, rows)

    @np.errstate(all="ignore")
    def statistics(self) -> Statistics:
        x, y = self.data[layout.X], self.data[layout.Y]
        # Sums about the first row leave a constant column with no spread at all.
        (sxx, sxy), (_, syy) = np.cov(x - x[0], y - y[0], ddof=0) * x.size
        x_sd, y_sd = np.sqrt(sxx / x.size), np.sqrt(syy / x.size)
        pearson = sxy / x.size / (x_sd * y_sd)
        # A mean of rounded data often ends in 5. Summed row by row, it rounds alike in both builds.
        x_mean, y_mean = (np.cumsum(column)[-1] / x.size for column in (x, y))
        return Statistics(x_mean, x_sd, y_mean, y_sd, sxx, syy, sxy, pearson)


def _row(values: list[float]) -> Row:
    places = (layout.SLOPE, layout.SLOPE_ERR, layout.INTERCEPT, layout.INTERCEPT_ERR)
    return Row(*(values[place] for place in places))


def _or_zero(error: float) -> float:
    """The original prints 0 for a standard deviation whose square is not positive, or is NaN."""
    return error if error > 0 else 0.0


def _legacy_scatter_error(error: float, variances: np.ndarray) -> float:
    """The original counts a negative variance as 0 in the mean of s, but not in its squares."""
    count = np.count_nonzero(~np.isnan(variances))
    square = error * error + variances[variances < 0].sum() / max(count - 1, 1)
    return math.sqrt(square) if square > 0 else 0.0
