"""What a line or a plane says of y at given places, in the fitted space."""

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ..intervals.bootstrap import spread
from ..intervals.quantiles import critical_value, offset_critical_value
from .inference import Analytic, Ends, inference_for

_HEIGHTS_PER_BLOCK = 1 << 22


class Bands(ABC):
    """From standard errors, or from the percentiles of a bootstrap whose errors are unstable."""

    def __init__(self, inference: Analytic) -> None:
        self.inference, self.errors, self.index = inference, inference.errors, inference.index
        *self.slopes, self.intercept = inference.coefficients

    @abstractmethod
    def height(self, x: Any) -> tuple[Any, Any]:
        """The value, and its standard error."""

    def critical_value(self, level: float) -> float:
        return critical_value(level, self.inference.dof)

    def interval(self, which: int, level: float, method: str | None) -> Ends:
        return self.inference.interval(which, level, method)

    def confidence_band(self, x: Any, level: float) -> tuple[Any, Any]:
        middle, error = self.height(x)
        if not self.inference.is_unstable:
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

    def prediction_band(self, x: Any, level: float) -> tuple[Any, Any]:
        """At a given x, new objects scatter about y|x. Another line's band must stretch to them."""
        y_on_x = type(self)(inference_for(self.inference.solution, self.inference.resampling, 0))
        low, high = y_on_x.confidence_band(x, level)
        truth, critical = y_on_x.height(x)[0], self.critical_value(level)
        below, above = (
            np.hypot(side, critical * y_on_x.inference.scatter)
            for side in (truth - low, high - truth)
        )
        if self.index == 0:
            return truth - below, truth + above
        middle, error = self.height(x)[0], (below + above) / (2 * critical)
        with np.errstate(divide="ignore", invalid="ignore"):
            offset = np.where(error > 0, (truth + (above - below) / 2 - middle) / error, 0)
            offset = np.where(np.isinf(error), 0, offset)
        margin = error * offset_critical_value(level, offset, self.inference.dof)
        return middle - margin, middle + margin


class PlaneBands(Bands):
    """The last axis of x has a value of each predictor."""

    def height(self, x: Any) -> tuple[Any, Any]:
        runs = x - self.inference.solution.estimate.centre
        runs = np.concatenate([runs, np.ones_like(runs[..., :1])], axis=-1)
        variances = (runs @ self.errors.centred_covariance[..., self.index] * runs).sum(axis=-1)
        return self.intercept + x @ self.slopes, np.sqrt(np.maximum(variances, 0))


class LineBands(Bands):
    def __init__(self, inference: Analytic) -> None:
        super().__init__(inference)
        self.slope, self.slope_err = self.slopes[0], self.errors.slope_err.item(self.index)

    def waist(self) -> Ends:
        """The x at which the line is best known, and its standard error there."""
        centre = self.inference.solution.estimate.centre.item(self.index)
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
        if not self.inference.is_unstable:
            return *self.waist(), self.slope_err
        (slopes, intercepts, _), centre = (
            self.inference.replicates(),
            self.errors.centre[self.index],
        )
        return centre, spread(intercepts + slopes * centre), spread(slopes)

    def interval(self, which: int, level: float, method: str | None) -> Ends:
        """The intercept's is the band at 0, where the slope's is uneven."""
        if which == 1 and (uneven := self.inference.uneven_slope(0, level)):
            low, high = self._uneven_band(np.zeros(()), level, uneven)
            return float(low), float(high)
        return super().interval(which, level, method)

    def confidence_band(self, x: Any, level: float) -> tuple[Any, Any]:
        if uneven := self.inference.uneven_slope(0, level):
            return self._uneven_band(x, level, uneven)
        return super().confidence_band(x, level)

    def _uneven_band(self, x: Any, level: float, slopes: Ends) -> tuple[Any, Any]:
        """The margins of the height at the waist and of the slope add in quadrature, side by side
        (Zou & Donner 2008, Statistics in Medicine 27, 1693)."""
        waist, waist_err = self.waist()
        middle, run = self.intercept + self.slope * x, x - waist
        with np.errstate(invalid="ignore"):
            shallow, steep = (np.where(run == 0, 0, run * (end - self.slope)) for end in slopes)
        even = self.critical_value(level) * waist_err
        below, above = np.minimum(shallow, steep), np.maximum(shallow, steep)
        return middle - np.hypot(even, below), middle + np.hypot(even, above)

    def inverse_interval(self, y: Any, yerr: Any, level: float) -> tuple[Any, Any]:
        """The x at which a new object's y is likely enough (Fieller 1954)."""
        waist, waist_err, slope_err = self.typical_errors()
        critical = self.critical_value(level)
        with np.errstate(divide="ignore", invalid="ignore"):
            slope = np.float64(self.slope)
            run = (y - (self.intercept + slope * waist)) / slope
            doubt = (critical * slope_err / slope) ** 2
            noise = critical * np.hypot(np.hypot(yerr, self.inference.scatter), waist_err) / slope
            half = np.sqrt(doubt * run**2 + (1 - doubt) * noise**2)
            low, high = waist + (run - half) / (1 - doubt), waist + (run + half) / (1 - doubt)
        unbounded = ((doubt >= 1) | (slope == 0)) & ~np.isnan(y + yerr)
        return np.where(unbounded, -np.inf, low), np.where(unbounded, np.inf, high)
