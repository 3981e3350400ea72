"""What a relation says of y at given places, in the fitted space.

The last axis of `x` has a value of each predictor.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..intervals.bootstrap import spread
from ..intervals.quantiles import (
    critical_value,
    even_normal_sequence,
    joint_radius,
    normal_probability,
    offset_critical_value,
)
from .inference import Analytic, Ends, FromDraws, inference_for

_VALUES_PER_BLOCK = 1 << 22
# A new object is allowed the scatter at the top of this interval. With the estimate itself, a
# prediction band misses one object in five where the scatter is small beside the errors.
_SCATTER_LEVEL = 0.68
# The quantiles of x at which a varying scatter is profiled. The errors of σ and γ will not do: for
# a small scatter, or a far pivot, they would widen a band by powers of ten.
_KNOTS = 0.05, 0.3, 0.7, 0.95
_MOST_INVERSE_ROUNDS = 200  # of taking the scatter at an interval's own ends, where it varies
_SETTLED = 1e-6  # the change in that scatter, as a share of it, at which they stop
_LEAST_NEW_OBJECTS = 40_000  # that are made from a posterior's draws


class Bands:
    """From standard errors, or from the percentiles of a bootstrap whose errors are unstable."""

    def __init__(self, inference: Analytic) -> None:
        self.inference, self.solution, self.index = inference, inference.solution, inference.index
        *self.slopes, self.intercept = inference.coefficients
        self.centre = inference.estimate.centres[:, self.index]
        self.slope_errs = np.array(inference.errors.standard_errors(self.index)[:-1])

        # Correlations keep their digits, however unlike the units of the predictors are.
        centred = inference.errors.centred_matrix(self.index)
        units = np.where(self.slope_errs > 0, self.slope_errs, 1)
        self.correlations = centred[:-1, :-1] / units / units[:, np.newaxis]
        np.fill_diagonal(self.correlations, 1)
        runs = shared = centred[-1, :-1] / units
        if len(shared) > 1 and not np.isnan(centred).any():
            runs = np.linalg.lstsq(self.correlations, shared, rcond=None)[0]

        # The place at which the relation is best known, and its standard error there.
        self.waist = self.centre - runs / units
        variance = inference.errors.height_err.item(self.index) ** 2 - runs @ shared
        self.waist_err = 0.0 if variance < 0 else math.sqrt(variance)

    def height(self, x: Any) -> tuple[Any, Any]:
        """The value, and its standard error."""
        runs = (x - self.waist) * self.slope_errs
        if len(self.slopes) == 1:
            tilt = runs[..., 0]
        else:
            tilt = np.sqrt(np.maximum((runs @ self.correlations * runs).sum(axis=-1), 0))
        value = self.central_intercept + (x * self.slopes).sum(axis=-1)
        return value, np.hypot(self.waist_err, tilt)

    @property
    def central_intercept(self) -> float:
        """That of the one straight relation which stands for the fit."""
        return self.intercept

    def critical_value(self, level: float) -> float:
        return critical_value(level, self.inference.dof)

    def joint_radius(self, level: float) -> float:
        """That of a line's ellipse, in errors."""
        return joint_radius(level, self.inference.dof)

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
        if self.inference.uses_percentiles:
            low, high = _height_quantiles(self.inference.replicates(), x, _tails(level))
            return low, high
        middle, error = self.height(x)
        margin = self.critical_value(level) * error
        return middle - margin, middle + margin

    def _uneven_band(self, x: Any, level: float, slopes: Ends) -> tuple[Any, Any]:
        """The margins of the height at the waist and of the slope add in quadrature, side by side
        (Zou & Donner 2008, Statistics in Medicine 27, 1693)."""
        middle, run = self.height(x)[0], (x - self.waist)[..., 0]
        with np.errstate(invalid="ignore"):
            shallow, steep = (np.where(run == 0, 0, run * (end - self.slopes[0])) for end in slopes)
        even = self.critical_value(level) * self.waist_err
        below, above = np.minimum(shallow, steep), np.maximum(shallow, steep)
        return middle - np.hypot(even, below), middle + np.hypot(even, above)

    def scatter_at(self, x: Any) -> Any:
        """The intrinsic scatter at these values of the first predictor."""
        scatter, pivot = self.inference.scatter, self.solution.options.scatter_pivot
        if pivot is None or not scatter > 0:
            return np.full(np.shape(x), scatter)[()]
        with np.errstate(over="ignore"):
            return scatter * np.exp(self.solution.estimate.maximum.scatter_slope * (x - pivot))

    @cached_property
    def _top_scatter(self) -> float:
        _, top = self.inference.interval(len(self.slopes) + 1, _SCATTER_LEVEL, None)
        return float(np.fmax(top, self.inference.scatter))

    @cached_property
    def _top_scatters(self) -> tuple[np.ndarray, np.ndarray]:
        """Some values of the first predictor, and the top of a varying scatter at each."""
        knots = np.unique(np.quantile(self.solution.sample.x, _KNOTS))
        tops = [self.solution.scatter_interval_at(x, _SCATTER_LEVEL)[1] for x in knots.tolist()]
        if np.isnan(tops).any():  # a search fails where the scatter is all but 0
            tops = np.where(np.isnan(tops), np.nanmax([*tops, self._top_scatter]), tops).tolist()
        return knots, np.maximum(tops, self.scatter_at(knots))

    def _allowed_scatter_at(self, x: Any) -> Any:
        """As `scatter_at`, raised for the doubt in it."""
        if self.solution.options.scatter_pivot is None:
            return np.full(np.shape(x), self._top_scatter)[()]
        knots, tops = self._top_scatters
        if knots.size == 1 or not 0 < tops.min() <= tops.max() < math.inf:
            return np.full(np.shape(x), tops.max())[()]
        # The top of ln σ is convex in x, so between the knots it lies under the highest chord.
        rates = np.diff(np.log(tops)) / np.diff(knots)
        chords = np.log(tops[:-1]) + rates * np.subtract.outer(x, knots[:-1])
        with np.errstate(over="ignore"):
            return np.maximum(np.exp(chords.max(axis=-1)), self.scatter_at(x))

    def _new_object_band(self, x: Any, level: float) -> tuple[Any, Any]:
        """The prediction band, if this relation is y|x."""
        middle, (low, high) = self.height(x)[0], self.confidence_band(x, level)
        of_scatter = self.critical_value(level) * self._allowed_scatter_at(x[..., 0])
        below, above = np.hypot(middle - low, of_scatter), np.hypot(high - middle, of_scatter)
        return middle - below, middle + above

    def prediction_band(self, x: Any, level: float) -> tuple[Any, Any]:
        """At a given x, new objects scatter about y|x. Another's band must stretch to them."""
        if self.index == 0:
            return self._new_object_band(x, level)
        y_on_x = bands_for(inference_for(self.solution, self.inference.resampling, 0))
        low, high = y_on_x.prediction_band(x, level)
        middle, error = self.height(x)[0], (high - low) / (2 * self.critical_value(level))
        with np.errstate(divide="ignore", invalid="ignore"):
            offset = np.where(
                (error > 0) & (error < np.inf), ((low + high) / 2 - middle) / error, 0
            )
        margin = error * offset_critical_value(level, offset, self.inference.dof)
        return middle - margin, middle + margin

    def inverse(self, y: Any, yerr: Any, level: float) -> tuple[Any, Any, Any]:
        """For a line: the x at which it reaches y, and the ends of those at which a new object's y
        is likely enough."""
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            x = (y - self.central_intercept) / np.float64(self.slopes[0] or math.nan)
            if math.isnan(self.slopes[0]):  # the line does not exist
                return x, x, x
            return x, *self._inverse_ends(x, y, yerr, level)

    def _inverse_ends(self, x: Any, y: Any, yerr: Any, level: float) -> tuple[Any, Any]:
        """A varying scatter is taken at each end. Where it outruns the line, there is no end."""
        ends = []
        for side, unbounded in enumerate((-np.inf, np.inf)):
            scatter = self._allowed_scatter_at(np.nan_to_num(x))
            for _ in range(_MOST_INVERSE_ROUNDS):
                end = self._fieller(y, np.hypot(yerr, scatter), level)[side]
                at_end = np.where(np.isfinite(end), self._allowed_scatter_at(end), scatter)
                is_moving = np.abs(at_end - scatter) > _SETTLED * scatter
                if not is_moving.any():
                    break
                # Steps back toward a smaller scatter are halved, or they could swing for ever.
                scatter = np.maximum(at_end, (scatter + at_end) / 2)
            ends.append(np.where(is_moving, unbounded, end))
        return ends[0], ends[1]

    def _fieller(self, y: Any, scatter: Any, level: float) -> tuple[Any, Any]:
        """Fieller 1954."""
        waist, waist_err, slope_err = self.waist[0], self.waist_err, self.slope_errs[0]
        if self.inference.uses_percentiles:  # errors that do not follow a seed
            slopes, intercepts, _ = self.inference.replicates()
            waist = self.centre[0]
            waist_err, slope_err = spread(intercepts + slopes * waist), spread(slopes)
        critical, slope = self.critical_value(level), np.float64(self.slopes[0])
        run = (y - (self.intercept + slope * waist)) / slope
        doubt = (critical * slope_err / slope) ** 2
        noise = critical * np.hypot(scatter, waist_err) / slope
        half = np.sqrt(doubt * run**2 + (1 - doubt) * noise**2)
        low, high = waist + (run - half) / (1 - doubt), waist + (run + half) / (1 - doubt)
        unbounded = ((doubt >= 1) | (slope == 0)) & ~np.isnan(y + scatter)
        return np.where(unbounded, -np.inf, low), np.where(unbounded, np.inf, high)


class PosteriorBands(Bands):
    """From the percentiles of a line's draws."""

    def height(self, x: Any) -> tuple[Any, Any]:
        shares = normal_probability(-1), 0.5, normal_probability(1)
        low, middle, high = _height_quantiles(self.inference.replicates(), x, shares)
        return middle, (high - low) / 2

    @property
    def central_intercept(self) -> float:
        """Far from x = 0, the median slope and the median intercept need not meet the data."""
        return float(self.height(self.waist)[0] - self.slopes[0] * self.waist[0])

    def joint_radius(self, level: float) -> float:
        slopes, intercepts, _ = self.inference.replicates()
        tilts = (slopes - self.slopes[0]) / self.slope_errs[0]
        lifts = (intercepts + slopes * self.waist[0] - self.height(self.waist)[0]) / self.waist_err
        return float(np.quantile(np.hypot(tilts, lifts), level))

    def _new_objects(self) -> tuple[np.ndarray, np.ndarray]:
        """The draws, each several times over, and a normal deviate for each of those."""
        draws = self.inference.replicates()
        repeats = math.ceil(_LEAST_NEW_OBJECTS / draws.shape[1])
        # In order of their scatter, so that every size of it meets an even set of deviates.
        draws = draws[:, np.argsort(draws[-1], kind="stable").repeat(repeats)]
        return draws, even_normal_sequence(draws.shape[1])

    def _new_object_band(self, x: Any, level: float) -> tuple[Any, Any]:
        (slopes, intercepts, variances), deviates = self._new_objects()
        objects = np.array([slopes, intercepts + np.sqrt(variances) * deviates, variances])
        low, high = _height_quantiles(objects, x, _tails(level))
        return low, high

    def _inverse_ends(self, x: Any, y: Any, yerr: Any, level: float) -> tuple[Any, Any]:
        shallow, steep = self.inference.interval(0, level, None)
        if not shallow * steep > 0:
            unbounded = np.where(np.isnan(x + yerr), np.nan, np.inf)
            return -unbounded, unbounded
        (slopes, intercepts, variances), deviates = self._new_objects()

        def x_of(measured: np.ndarray) -> np.ndarray:
            values, errors = measured[:, :1], measured[:, 1:]
            return (values - intercepts - np.sqrt(variances + errors**2) * deviates) / slopes

        low, high = _quantiles(x_of, np.stack([y, yerr], axis=-1), slopes.size, _tails(level))
        return low, high


def bands_for(inference: Analytic) -> Bands:
    has_draws = isinstance(inference, FromDraws) and inference.estimate.exists[inference.index]
    return PosteriorBands(inference) if has_draws else Bands(inference)


def _tails(level: float) -> tuple[float, float]:
    return (1 - level) / 2, (1 + level) / 2


def _height_quantiles(replicates: np.ndarray, x: Any, shares: Sequence[float]) -> np.ndarray:
    slopes, intercepts = replicates[:-2], replicates[-2]
    return _quantiles(lambda places: intercepts + places @ slopes, x, intercepts.size, shares)


def _quantiles(
    values_at: Callable[[np.ndarray], np.ndarray], places: Any, count: int, shares: Sequence[float]
) -> np.ndarray:
    """Of the `count` values that belong to each place, with few places in memory at a time."""
    *shape, width = np.shape(places)
    rows, block = np.reshape(places, (-1, width)), max(1, _VALUES_PER_BLOCK // count)
    found = np.empty((len(shares), len(rows)))
    for start in range(0, len(rows), block):
        some = slice(start, start + block)
        found[:, some] = np.quantile(values_at(rows[some]), shares, axis=1)
    return found.reshape(len(shares), *shape)
