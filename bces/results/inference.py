"""A line's intervals and bands in the fitted space, for each kind of error."""

import math
from typing import Any

import numpy as np

from ..exceptions import warn
from ..intervals import ratios
from ..intervals.bootstrap import bca_interval, percentile_interval, spread
from ..intervals.quantiles import critical_value, offset_critical_value
from ..models.estimates import StandardErrors
from ..vocabulary import PARAMETERS
from .solution import Resampling, Solution

Ends = tuple[float, float]
_HEIGHTS_PER_BLOCK = 1 << 22


class Analytic:
    """From standard errors and the normal distribution (eq. 15), unless the model knows better."""

    def __init__(self, solution: Solution, resampling: Resampling | None, index: int) -> None:
        self.solution, self.resampling, self.index = solution, resampling, index
        self.name, estimate = solution.model.lines[index], solution.estimate
        self.slope, self.intercept = estimate.slope.item(index), estimate.intercept.item(index)
        variance = estimate.scatter_variance.item(index)
        self.scatter = 0.0 if variance < 0 else math.sqrt(variance)
        self.errors: StandardErrors = estimate if resampling is None else resampling.summary
        self.slope_err: float = self.errors.slope_err.item(index)

    @property
    def dof(self) -> int | None:
        model = self.solution.model
        return model.dof(self.solution.problem) if model.has_own_intervals else None

    @property
    def methods(self) -> tuple[str, ...]:
        """What an interval may be asked for by, the default first."""
        if self.solution.model.has_own_intervals:
            return ("profile",)
        return ("normal",)

    def waist(self) -> Ends:
        """The x at which the line is best known, and its standard error there."""
        centre = self.solution.estimate.centre.item(self.index)
        height_err = self.errors.height_err.item(self.index)
        if self.slope_err == 0:
            return centre, height_err
        shared = self.errors.height_covariance.item(self.index) / self.slope_err
        variance = (height_err - shared) * (height_err + shared)
        return centre - shared / self.slope_err, 0.0 if variance < 0 else math.sqrt(variance)

    def height(self, x: Any) -> tuple[Any, Any]:
        waist, waist_err = self.waist()
        return self.intercept + self.slope * x, np.hypot(waist_err, (x - waist) * self.slope_err)

    def typical_errors(self) -> tuple[float, float, float]:
        """The waist, and errors of the height there and of the slope that do not follow a seed."""
        return *self.waist(), self.slope_err

    def _own(self, parameter: str, level: float) -> Ends | None:
        solution = self.solution
        if not solution.model.has_own_intervals:
            return None
        arguments = solution.problem, solution.estimate, self.index
        return solution.model.interval(*arguments, parameter, level)

    def _uneven_slope(self, level: float) -> Ends | None:
        """The slope's interval, where that is not its estimate ± so many standard errors."""
        return self._own("slope", level)

    def interval(self, parameter: str, level: float, method: str | None) -> Ends:
        if parameter == "scatter":
            return self._scatter_interval(level, method)
        uneven = self._uneven_slope(level)
        if uneven and parameter == "slope":
            return uneven
        if uneven:
            low, high = self._uneven_band(np.zeros(()), level, uneven)
            return float(low), float(high)
        error = getattr(self.errors, f"{parameter}_err").item(self.index)
        margin = critical_value(level, self.dof) * error
        return getattr(self, parameter) - margin, getattr(self, parameter) + margin

    def _normal_theory(self, level: float) -> Ends:
        solution = self.solution
        return solution.model.scatter_interval(
            solution.problem, solution.estimate, self.index, level
        )

    def _scatter_interval(self, level: float, method: str | None) -> Ends:
        """The normal theory's, widened to take in that of the standard error, which needs none."""
        ends = self._normal_theory(level)
        if self.scatter == 0 or (self.resampling is None and self.solution.model.has_own_intervals):
            return ends
        margin = critical_value(level, self.dof) * self.solution.scatter_errs[self.index]
        if margin < self.scatter:
            return _hull(ends, (self.scatter - margin, self.scatter + margin))
        # Near 0 the error of σ has no meaning, and that of σ² is 2σ times it.
        return _hull(ends, (0.0, math.sqrt(self.scatter * (self.scatter + 2 * margin))))

    def confidence_band(self, x: Any, level: float) -> tuple[Any, Any]:
        if uneven := self._uneven_slope(level):
            return self._uneven_band(x, level, uneven)
        middle, error = self.height(x)
        margin = critical_value(level, self.dof) * error
        return middle - margin, middle + margin

    def _uneven_band(self, x: Any, level: float, slopes: Ends) -> tuple[Any, Any]:
        """The margins of the height at the waist and of the slope add in quadrature, side by side
        (Zou & Donner 2008, Statistics in Medicine 27, 1693)."""
        waist, waist_err = self.waist()
        middle, run = self.intercept + self.slope * x, x - waist
        with np.errstate(invalid="ignore"):
            shallow, steep = (np.where(run == 0, 0, run * (end - self.slope)) for end in slopes)
        even = critical_value(level, self.dof) * waist_err
        below, above = np.minimum(shallow, steep), np.maximum(shallow, steep)
        return middle - np.hypot(even, below), middle + np.hypot(even, above)

    def prediction_band(self, x: Any, level: float) -> tuple[Any, Any]:
        """At a given x, new objects scatter about y|x. Another line's band must stretch to them."""
        y_on_x = inference_for(self.solution, self.resampling, 0)
        low, high = y_on_x.confidence_band(x, level)
        truth, critical = y_on_x.height(x)[0], critical_value(level, self.dof)
        below, above = (
            np.hypot(side, critical * y_on_x.scatter) for side in (truth - low, high - truth)
        )
        if self.index == 0:
            return truth - below, truth + above
        middle, error = self.intercept + self.slope * x, (below + above) / (2 * critical)
        with np.errstate(divide="ignore", invalid="ignore"):
            offset = np.where(error > 0, (truth + (above - below) / 2 - middle) / error, 0)
            offset = np.where(np.isinf(error), 0, offset)
        margin = error * offset_critical_value(level, offset, self.dof)
        return middle - margin, middle + margin

    def inverse_interval(self, y: Any, yerr: Any, level: float) -> tuple[Any, Any]:
        """The x at which a new object's y is likely enough (Fieller 1954)."""
        waist, waist_err, slope_err = self.typical_errors()
        critical = critical_value(level, self.dof)
        with np.errstate(divide="ignore", invalid="ignore"):
            slope = np.float64(self.slope)
            run = (y - (self.intercept + slope * waist)) / slope
            doubt = (critical * slope_err / slope) ** 2
            noise = critical * np.hypot(np.hypot(yerr, self.scatter), waist_err) / slope
            half = np.sqrt(doubt * run**2 + (1 - doubt) * noise**2)
            low, high = waist + (run - half) / (1 - doubt), waist + (run + half) / (1 - doubt)
        unbounded = ((doubt >= 1) | (slope == 0)) & ~np.isnan(y + yerr)
        return np.where(unbounded, -np.inf, low), np.where(unbounded, np.inf, high)


class Jackknife(Analytic):
    """From its standard errors and Student's t, on a quantity whose jackknife is sound."""

    resampling: Resampling

    @property
    def dof(self) -> int:
        return self.solution.n_measured - 2

    @property
    def methods(self) -> tuple[str, ...]:
        return ("t",)

    def _uneven_slope(self, level: float) -> Ends | None:
        if self.name not in ratios.BY_LINE:
            return None
        slopes, _, _ = self.resampling.replicates[:, self.index]
        return ratios.BY_LINE[self.name](self.slope, slopes, critical_value(level, self.dof))


class Bootstrap(Analytic):
    """From the replicates' percentiles; bands from standard errors, unless those are unstable."""

    resampling: Resampling

    @property
    def dof(self) -> None:
        return None

    @property
    def methods(self) -> tuple[str, ...]:
        return ("bca", "percentile") if self.solution.allows_bca else ("percentile", "bca")

    @property
    def is_unstable(self) -> bool:
        flags = self.resampling.flags(self.solution.model.lines)
        return any(self.name in flag.lines for flag in flags)

    def replicates(self) -> np.ndarray:
        """The slopes, intercepts and intrinsic variances of those in which the line exists."""
        slopes, _, _ = replicates = self.resampling.replicates[:, self.index]
        return replicates[:, ~np.isnan(slopes)]

    def _uneven_slope(self, level: float) -> None:
        return None

    def typical_errors(self) -> tuple[float, float, float]:
        if not self.is_unstable:
            return super().typical_errors()
        (slopes, intercepts, _), centre = self.replicates(), self.errors.centre.item(self.index)
        return centre, spread(intercepts + slopes * centre), spread(slopes)

    def interval(self, parameter: str, level: float, method: str | None) -> Ends:
        if parameter == "scatter":
            return self._scatter_interval(level, method)
        ends = self._percentiles(parameter, level, method or self.methods[0])
        if math.isnan(ends[0]) and self.replicates().shape[1] > 1:
            warn(
                f"{self.name}: these replicates have no BCa interval for the {parameter}; "
                "use more resamples, or percentiles"
            )
        return ends

    def _percentiles(self, parameter: str, level: float, method: str) -> Ends:
        which = PARAMETERS.index(parameter)
        values = self.replicates()[which]
        values = np.sqrt(np.maximum(values, 0)) if parameter == "scatter" else values
        if values.size < 2:
            return math.nan, math.nan
        if method == "percentile":
            return percentile_interval(values, level)
        skew = float(self.solution.accelerations[which, self.index])
        return bca_interval(values, getattr(self, parameter), skew, level)

    def _scatter_interval(self, level: float, method: str | None) -> Ends:
        """A method that is asked for by name stands alone, while it stays clear of 0."""
        ends = self._percentiles("scatter", level, method or self.methods[0])
        if method and ends[0] > 0:
            return ends
        if math.isnan(ends[0]):
            ends = self._percentiles("scatter", level, "percentile")
        theory = self._normal_theory(level)
        return _hull(theory, ends) if self.scatter > 0 else (theory[0], max(theory[1], ends[1]))

    def confidence_band(self, x: Any, level: float) -> tuple[Any, Any]:
        if not self.is_unstable:
            return super().confidence_band(x, level)
        slopes, intercepts, _ = self.replicates()
        places, block = np.ravel(x), max(1, _HEIGHTS_PER_BLOCK // slopes.size)
        ends = np.empty((2, places.size))
        for start in range(0, places.size, block):
            heights = intercepts + slopes * places[start : start + block, np.newaxis]
            ends[:, start : start + block] = np.quantile(
                heights, [(1 - level) / 2, (1 + level) / 2], axis=1
            )
        low, high = ends.reshape(2, *np.shape(x))
        return low, high


def inference_for(solution: Solution, resampling: Resampling | None, index: int) -> Analytic:
    kind = Analytic if resampling is None else _BY_METHOD[resampling.method]
    return kind(solution, resampling, index)


def _hull(first: Ends, second: Ends) -> Ends:
    """The least interval that holds both. The second may be NaN."""
    return min(first[0], second[0]), max(first[1], second[1])


_BY_METHOD: dict[str, type[Analytic]] = {"jackknife": Jackknife, "bootstrap": Bootstrap}
