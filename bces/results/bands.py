"""What a relation says of y at given places, in the fitted space.

The last axis of `x` has a value of each predictor.
"""

import math
from typing import Any

import numpy as np

from ..intervals.bootstrap import spread
from ..intervals.quantiles import critical_value, offset_critical_value
from .inference import Analytic, Ends, inference_for

_HEIGHTS_PER_BLOCK = 1 << 22
# A new object is allowed the scatter at the top of this interval. With the estimate itself, a
# prediction band misses one object in five where the scatter is small beside the errors.
_SCATTER_LEVEL = 0.68
_INVERSE_ROUNDS = 3  # of taking the scatter at an interval's own ends, where it varies


class Bands:
    """From standard errors, or from the percentiles of a bootstrap whose errors are unstable."""

    def __init__(self, inference: Analytic) -> None:
        self.inference, self.errors, self.index = inference, inference.errors, inference.index
        *self.slopes, self.intercept = inference.coefficients
        self.slope_errs = np.array(self.errors.standard_errors(self.index)[:-1])
        # Correlations keep their digits, however unlike the units of the predictors are.
        centred, units = (
            self.errors.centred_matrix(self.index),
            np.where(self.slope_errs > 0, self.slope_errs, 1),
        )
        self.correlations = centred[:-1, :-1] / units / units[:, np.newaxis]
        np.fill_diagonal(self.correlations, 1)
        shared = centred[-1, :-1] / units
        runs = (
            shared
            if len(shared) == 1 or np.isnan(centred).any()
            else np.linalg.lstsq(self.correlations, shared, rcond=None)[0]
        )
        # The place at which the relation is best known, and its standard error there.
        self.waist = inference.solution.estimate.centres[:, self.index] - runs / units
        variance = self.errors.height_err.item(self.index) ** 2 - runs @ shared
        self.waist_err = 0.0 if variance < 0 else math.sqrt(variance)

    def height(self, x: Any) -> tuple[Any, Any]:
        """The value, and its standard error."""
        runs = (x - self.waist) * self.slope_errs
        if len(self.slopes) == 1:
            tilt = runs[..., 0]
        else:
            tilt = np.sqrt(np.maximum((runs @ self.correlations * runs).sum(axis=-1), 0))
        return self.intercept + (x * self.slopes).sum(axis=-1), np.hypot(self.waist_err, tilt)

    def critical_value(self, level: float) -> float:
        return critical_value(level, self.inference.dof)

    def _uneven_slope(self, level: float) -> Ends | None:
        """A line's band follows its slope's interval, where that is uneven. A plane's is even."""
        return self.inference.uneven_slope(0, level) if len(self.slopes) == 1 else None

    def interval(self, which: int, level: float, method: str | None) -> Ends:
        """The intercept's is the band at 0, where that is uneven."""
        if which == len(self.slopes) and (uneven := self._uneven_slope(level)):
            low, high = self._uneven_band(np.zeros(1), level, uneven)
            return float(low), float(high)
        return self.inference.interval(which, level, method)

    def confidence_band(self, x: Any, level: float) -> tuple[Any, Any]:
        if uneven := self._uneven_slope(level):
            return self._uneven_band(x, level, uneven)
        middle, error = self.height(x)
        if not self.inference.uses_percentiles:
            margin = self.critical_value(level) * error
            return middle - margin, middle + margin
        replicates, places = self.inference.replicates(), np.reshape(x, (-1, len(self.slopes)))
        ends, block = np.empty((2, len(places))), max(1, _HEIGHTS_PER_BLOCK // replicates.shape[1])
        for start in range(0, len(places), block):
            heights = replicates[-2] + places[start : start + block] @ replicates[:-2]
            ends[:, start : start + block] = np.quantile(
                heights, [(1 - level) / 2, (1 + level) / 2], axis=1
            )
        low, high = ends.reshape(2, *np.shape(middle))
        return low, high

    def _uneven_band(self, x: Any, level: float, slopes: Ends) -> tuple[Any, Any]:
        """The margins of the height at the waist and of the slope add in quadrature, side by side
        (Zou & Donner 2008, Statistics in Medicine 27, 1693)."""
        middle, run = self.height(x)[0], (x - self.waist)[..., 0]
        with np.errstate(invalid="ignore"):
            shallow, steep = (np.where(run == 0, 0, run * (end - self.slopes[0])) for end in slopes)
        even = self.critical_value(level) * self.waist_err
        below, above = np.minimum(shallow, steep), np.maximum(shallow, steep)
        return middle - np.hypot(even, below), middle + np.hypot(even, above)

    def scatter_at(self, x: Any, *, allowing_for_doubt: bool = False) -> Any:
        """The intrinsic scatter at these values of the first predictor."""
        inference, solution = self.inference, self.inference.solution
        scatter = inference.scatter
        top = (
            inference.interval(len(self.slopes) + 1, _SCATTER_LEVEL, None)[1]
            if allowing_for_doubt
            else scatter
        )
        if solution.options.scatter_pivot is None or scatter == 0:
            return np.full(np.shape(x), np.fmax(top, scatter))[()]
        maximum, run = solution.estimate.maximum, x - solution.options.scatter_pivot
        exponent = maximum.scatter_slope * run
        if allowing_for_doubt:  # in ln σ at the pivot, and in its slope
            level, tilt = math.log(max(top / scatter, 1)), maximum.scatter_slope_errs[0] * run
            exponent += np.sqrt(level**2 + 2 * maximum.scatter_correlation * level * tilt + tilt**2)
        with np.errstate(over="ignore"):
            return scatter * np.exp(exponent)

    def prediction_band(self, x: Any, level: float) -> tuple[Any, Any]:
        """At a given x, new objects scatter about y|x. Another's band must stretch to them."""
        y_on_x = Bands(inference_for(self.inference.solution, self.inference.resampling, 0))
        low, high = y_on_x.confidence_band(x, level)
        truth, critical = y_on_x.height(x)[0], self.critical_value(level)
        of_scatter = critical * y_on_x.scatter_at(x[..., 0], allowing_for_doubt=True)
        below, above = np.hypot(truth - low, of_scatter), np.hypot(high - truth, of_scatter)
        if self.index == 0:
            return truth - below, truth + above
        middle, error = self.height(x)[0], (below + above) / (2 * critical)
        with np.errstate(divide="ignore", invalid="ignore"):
            offset = np.where(error > 0, (truth + (above - below) / 2 - middle) / error, 0)
            offset = np.where(np.isinf(error), 0, offset)
        margin = error * offset_critical_value(level, offset, self.inference.dof)
        return middle - margin, middle + margin

    def inverse_interval(self, y: Any, yerr: Any, level: float) -> tuple[Any, Any]:
        """For a line: the x at which a new object's y is likely enough (Fieller 1954)."""
        with np.errstate(divide="ignore", invalid="ignore"):
            low = high = (y - self.intercept) / np.float64(self.slopes[0])
            for _ in range(
                1 if self.inference.solution.options.scatter_pivot is None else _INVERSE_ROUNDS
            ):
                below, above = (
                    self.scatter_at(end, allowing_for_doubt=True) for end in (low, high)
                )
                low = self._fieller(y, np.hypot(yerr, below), level)[0]
                high = self._fieller(y, np.hypot(yerr, above), level)[1]
        return low, high

    def _fieller(self, y: Any, scatter: Any, level: float) -> tuple[Any, Any]:
        waist, waist_err, slope_err = self.waist[0], self.waist_err, self.slope_errs[0]
        if self.inference.uses_percentiles:  # errors that do not follow a seed
            slopes, intercepts, _ = self.inference.replicates()
            waist = self.inference.solution.estimate.centres[0, self.index]
            waist_err, slope_err = spread(intercepts + slopes * waist), spread(slopes)
        critical, slope = self.critical_value(level), np.float64(self.slopes[0])
        run = (y - (self.intercept + slope * waist)) / slope
        doubt = (critical * slope_err / slope) ** 2
        noise = critical * np.hypot(scatter, waist_err) / slope
        half = np.sqrt(doubt * run**2 + (1 - doubt) * noise**2)
        low, high = waist + (run - half) / (1 - doubt), waist + (run + half) / (1 - doubt)
        unbounded = ((doubt >= 1) | (slope == 0)) & ~np.isnan(y + scatter)
        return np.where(unbounded, -np.inf, low), np.where(unbounded, np.inf, high)
