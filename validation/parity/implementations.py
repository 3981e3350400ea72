"""The implementations under comparison, behind one interface.

`fit` gives the quantities OF_A_FIT; `resample` the ESTIMATES of each replicate of a plan, and the
quantities OF_A_SUMMARY.
"""

import importlib
import warnings
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

import numpy as np

import bces

from ..oracles.lines import Oracle
from ..oracles.quantities import (
    ESTIMATES,
    IFAB_LINES,
    LINES,
    OF_A_FIT,
    OF_A_SUMMARY,
    Floats,
    scatter,
    where_the_line_exists,
)
from .cases import Plan

# None in an installation that was made without a Fortran compiler.
reference: Any
try:
    reference = importlib.import_module("bces.reference")
except ImportError:
    reference = None


class Implementation:
    def __init__(self, data: Floats, model: str, formulas: str, **options: Any) -> None:
        self.data, self.model, self.legacy = data, model, formulas == "legacy"
        x, xerr, y, yerr, cov = data
        self.arguments: dict[str, Any] = {"x": x, "y": y, "model": model, "formulas": formulas}
        self.arguments |= options | {"yerr": yerr}
        if model != "wls":
            self.arguments |= {"xerr": xerr, "cov": cov}


class Numba(Implementation):
    """The product, through its public interface."""

    @cached_property
    def result(self) -> "bces.Fit | None":
        """None if the data are refused, which is right only if they have no line."""
        try:
            with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
                return bces.fit(**self.arguments)
        except bces.DataError:
            return None

    def fit(self, quantities: tuple[str, ...] = OF_A_FIT) -> Floats:
        if self.result is None:
            return np.full((len(quantities), 1, len(LINES[self.model])), np.nan)
        return self._attributes(self.result, quantities)

    def resampled(self, plan: Plan) -> "bces.Fit":
        assert self.result is not None
        with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
            if plan.method == "jackknife":
                return self.result.jackknife(progress=False)
            return self.result.bootstrap(len(plan.rows), seed=plan.seed, stream=plan.stream)

    def resample(self, plan: Plan) -> tuple[Floats, Floats]:
        done = self.resampled(plan)
        lines = [done[name].replicates for name in LINES[self.model]]
        replicates = np.array([[getattr(line, name) for line in lines] for name in ESTIMATES])
        return replicates.transpose(0, 2, 1)[:, plan.numbers], self._attributes(done, OF_A_SUMMARY)

    def _attributes(self, fit: "bces.Fit", quantities: tuple[str, ...]) -> Floats:
        lines = [fit[name] for name in LINES[self.model]]
        return np.array([[[getattr(line, name) for line in lines]] for name in quantities])


class Fortran(Implementation):
    """The reference implementation. On the legacy stream it draws its own rows."""

    @cached_property
    def result(self) -> Any:
        return reference.fit(**self.arguments)

    def fit(self) -> Floats:
        lines = self.result
        variance = getattr(lines, "scatter_variance", 0 * lines.slope)  # York's line has none
        has_ifab = np.array([name in IFAB_LINES for name in LINES[self.model]])
        values = [
            lines.slope,
            lines.intercept,
            variance,
            np.sqrt(lines.slope_variance),
            np.sqrt(lines.intercept_variance),
            lines.covariance,
            scatter(variance),
            *(
                np.where(has_ifab, np.sqrt(getattr(lines, f"ifab_variance_{form}", np.nan)), np.nan)
                for form in ("exact", "bound")
            ),
        ]
        return where_the_line_exists(np.array(values)[:, np.newaxis])

    def resample(self, plan: Plan) -> tuple[Floats, Floats]:
        if plan.method == "jackknife":
            done = reference.jackknife(**self.arguments, omit=plan.numbers)
        elif plan.stream == "legacy":
            done = reference.bootstrap(**self.arguments, n_resamples=len(plan.rows), seed=plan.seed)
        else:
            done = reference.bootstrap(**self.arguments, rows=plan.rows)
        replicates = np.array([getattr(done, name) for name in ESTIMATES])

        def covariance(first: Floats, second: Floats, jackknife: bool) -> float:
            return reference.summarise(first, second, jackknife=jackknife)[1]

        return where_the_line_exists(replicates), _summary(replicates, self.fit(), plan, covariance)


class Exact(Implementation):
    """The oracle."""

    def __init__(self, data: Floats, model: str, formulas: str, oracle: Oracle) -> None:
        super().__init__(data, model, formulas)
        self._lines = oracle.fit(model, self.legacy)

    def fit(self) -> Floats:
        return self._lines

    def resample(self, plan: Plan, chosen: Iterable[Oracle]) -> tuple[Floats, Floats]:
        """For the chosen resamples of the plan, as if they were all."""
        replicates = np.hstack([oracle.replicate(self.model, self.legacy) for oracle in chosen])
        summary = _summary(replicates, self._lines, plan, _plain_covariance)
        return where_the_line_exists(replicates), summary


def _plain_covariance(first: Floats, second: Floats, jackknife: bool) -> float:
    exists = ~np.isnan(first)
    m = exists.sum()
    if m < 2:
        return np.nan
    covariance = np.cov(first[exists], second[exists])[0, 1]
    return covariance * (m - 1) ** 2 / m if jackknife else covariance


def _summary(
    replicates: Floats,
    fit: Floats,
    plan: Plan,
    covariance: Callable[[Floats, Floats, bool], float],
) -> Floats:
    """The quantities OF_A_SUMMARY. A line that the sample lacks has none."""
    jackknife, scatter_variances = plan.method == "jackknife", fit[2, 0]
    summary = np.full((len(OF_A_SUMMARY), 1, scatter_variances.size), np.nan)
    for k in np.flatnonzero(~np.isnan(scatter_variances)):
        (slope, intercept, variance), fitted = replicates[:, :, k], scatter_variances[k]
        summary[0, 0, k] = np.sqrt(covariance(slope, slope, jackknife))
        summary[1, 0, k] = np.sqrt(covariance(intercept, intercept, jackknife))
        summary[2, 0, k] = covariance(slope, intercept, jackknife)
        if not jackknife:
            scatters = np.where(np.isnan(slope), np.nan, scatter(variance))
            summary[3, 0, k] = np.sqrt(covariance(scatters, scatters, False))
        elif fitted > 0 and not np.isnan(variance).any():
            ratio = variance / fitted  # the square of a variance may overflow
            summary[3, 0, k] = np.sqrt(covariance(ratio, ratio, True) * fitted) / 2
    return summary
