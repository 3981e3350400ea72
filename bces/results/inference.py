"""Intervals for the numbers of a line or a plane, for each kind of error.

The numbers go by their place in a replicate: the slopes, the intercept, and then the scatter.
"""

import math

import numpy as np

from ..exceptions import warn
from ..intervals import ratios
from ..intervals.bootstrap import bca_interval, percentile_interval
from ..intervals.quantiles import critical_value
from ..models.estimates import Estimate, StandardErrors
from .solution import Resampling, Solution

Ends = tuple[float, float]


class Analytic:
    """From standard errors and the normal distribution (eq. 15), unless the model knows better."""

    uses_percentiles = False  # for its bands

    def __init__(self, solution: Solution, resampling: Resampling | None, index: int) -> None:
        self.solution, self.resampling, self.index = solution, resampling, index
        self.name, estimate = solution.relations[index], estimate_in_use(solution, resampling)
        self.estimate = estimate
        self.coefficients: list[float] = estimate.coefficients(index)
        variance = estimate.scatter_variance.item(index)
        self.scatter = 0.0 if variance < 0 else math.sqrt(variance)
        self.errors: StandardErrors = estimate if resampling is None else resampling.summary

    @property
    def dof(self) -> int | None:
        """Of Student's t, or None for the normal distribution."""
        uses_t = self.methods[0] in ("t", "profile")
        return self.solution.dof if uses_t else None

    @property
    def methods(self) -> tuple[str, ...]:
        """What an interval may be asked for by, the default first."""
        return (self.solution.model.interval_method,)

    def is_fixed(self, which: int) -> bool:
        error = self.estimate.standard_errors(self.index)[which]
        return self.solution.options.n_fixed > 0 and error == 0

    def replicates(self) -> np.ndarray:
        """Those in which the relation exists."""
        assert self.resampling is not None
        replicates = self.resampling.replicates[:, self.index]
        return replicates[:, ~np.isnan(replicates[0])]

    def uneven_slope(self, which: int, level: float) -> Ends | None:
        """A slope's interval, where that is not its estimate ± so many standard errors."""
        if self.methods != ("profile",):
            return None
        return self.solution.model_interval(self.index, which, level)

    def interval(self, which: int, level: float, method: str | None) -> Ends:
        if which == len(self.coefficients):
            return self._scatter_interval(level, method)
        if which < self.solution.predictors and (uneven := self.uneven_slope(which, level)):
            return uneven
        margin = critical_value(level, self.dof) * self.errors.standard_errors(self.index)[which]
        return self.coefficients[which] - margin, self.coefficients[which] + margin

    def _normal_theory(self, level: float) -> Ends:
        return self.solution.model_interval(self.index, None, level)

    def _scatter_interval(self, level: float, method: str | None) -> Ends:
        """The normal theory's, widened to take in that of the standard error, which needs none."""
        ends = self._normal_theory(level)
        if self.scatter == 0 or self.methods == ("profile",):
            return ends
        error = self.solution.scatter_err(self.resampling, self.index)
        margin = critical_value(level, self.dof) * error
        if margin < self.scatter:
            return _hull(ends, (self.scatter - margin, self.scatter + margin))
        # Near 0 the error of σ has no meaning, and that of σ² is 2σ times it.
        return _hull(ends, (0.0, math.sqrt(self.scatter * (self.scatter + 2 * margin))))


class Jackknife(Analytic):
    """From its standard errors and Student's t, on a quantity whose jackknife is sound."""

    @property
    def methods(self) -> tuple[str, ...]:
        return ("t",)

    def uneven_slope(self, which: int, level: float) -> Ends | None:
        if self.name not in ratios.BY_LINE:
            return None
        slope, slopes = self.coefficients[which], self.replicates()[which]
        return ratios.BY_LINE[self.name](slope, slopes, critical_value(level, self.dof))


class Bootstrap(Analytic):
    """From the replicates' percentiles."""

    resampling: Resampling

    @property
    def methods(self) -> tuple[str, ...]:
        return ("bca", "percentile") if self.solution.allows_bca else ("percentile", "bca")

    @property
    def uses_percentiles(self) -> bool:  # type: ignore[override]
        """Where a few wild replicates set the standard errors."""
        flags = self.resampling.flags(self.solution.relations)
        return any(self.name in flag.lines for flag in flags)

    def interval(self, which: int, level: float, method: str | None) -> Ends:
        if which == len(self.coefficients):
            return self._scatter_interval(level, method)
        if self.is_fixed(which):
            return self.coefficients[which], self.coefficients[which]
        ends = self._percentiles(which, level, method or self.methods[0])
        if math.isnan(ends[0]) and self.replicates().shape[1] > 1:
            parameter = "slope" if which < self.solution.predictors else "intercept"
            warn(
                f"{self.name}: these replicates have no BCa interval for the {parameter}; "
                "use more resamples, or percentiles"
            )
        return ends

    def _percentiles(self, which: int, level: float, method: str) -> Ends:
        values = self.replicates()[which]
        values = np.sqrt(np.maximum(values, 0)) if which == len(self.coefficients) else values
        if values.size < 2:
            return math.nan, math.nan
        if method == "percentile":
            return percentile_interval(values, level)
        skew = float(self.solution.accelerations[which, self.index])
        return bca_interval(values, [*self.coefficients, self.scatter][which], skew, level)

    def _scatter_interval(self, level: float, method: str | None) -> Ends:
        """A method that is asked for by name stands alone, while it stays clear of 0."""
        which = len(self.coefficients)
        ends = self._percentiles(which, level, method or self.methods[0])
        if method and ends[0] > 0:
            return ends
        if math.isnan(ends[0]):
            ends = self._percentiles(which, level, "percentile")
        theory = self._normal_theory(level)
        return _hull(theory, ends) if self.scatter > 0 else (theory[0], max(theory[1], ends[1]))


class FromDraws(Bootstrap):
    """From the percentiles of a posterior, which need no correction."""

    @property
    def methods(self) -> tuple[str, ...]:
        return ("percentile",)

    @property
    def uses_percentiles(self) -> bool:  # type: ignore[override]
        return True

    def interval(self, which: int, level: float, method: str | None) -> Ends:
        return self._percentiles(which, level, "percentile")


def estimate_in_use(solution: Solution, resampling: Resampling | None) -> Estimate:
    if resampling is None or resampling.medians is None:
        return solution.estimate
    return resampling.medians


def inference_for(solution: Solution, resampling: Resampling | None, index: int) -> Analytic:
    kind = Analytic if resampling is None else _BY_METHOD[resampling.method]
    return kind(solution, resampling, index)


def _hull(first: Ends, second: Ends) -> Ends:
    """The least interval that holds both. The second may be NaN."""
    return min(first[0], second[0]), max(first[1], second[1])


_BY_METHOD: dict[str, type[Analytic]] = {
    "jackknife": Jackknife,
    "bootstrap": Bootstrap,
    "posterior": FromDraws,
}
