"""Profile-likelihood intervals: the range of a quantity over the points that are likely enough."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ..intervals.quantiles import critical_value
from ..intervals.ratios import UNBOUNDED
from ..intervals.regions import crossing, end_of, least_in_region
from ..kernels import layout
from ..kernels.likelihood import surface, variants
from ..kernels.likelihood.maximum.search import NOTHING, VERTICAL
from ..kernels.likelihood.settings import ALL_STARTS, DISTINCT, STEEPEST_SCATTER
from ..sample import error_matrices
from ..vocabulary import LINES
from .base import Ends
from .estimates import Estimate, estimate_shape, rows_for
from .likelihood import pose
from .problem import Problem, detections_in_effect

_FURTHEST = 1e6  # in spreads of y about the relation: what is allowed so far off has no bound
# With terms there is no test of the vertical, and far searches are slow and unsure. Under a cut,
# only the restraint on the population would end them. So an end this many margins off is no end.
_MOST_MARGINS = 30.0
_OVERSHOOT = 1.1  # of a straight step toward some slope, so that a bend does not leave it short
_LARGEST_DROP = 1e6  # in log L: it keeps an impossible point finite, for the root finder
# The orthogonal plane is vertical where the variance across it reaches T's least eigenvalue.
_NEARLY_VERTICAL = 0.99


class Probe(NamedTuple):
    """A relation at some regression."""

    regression: np.ndarray
    estimates: np.ndarray  # its column of those
    gradient: np.ndarray  # as `relations.find_relation` gives it


class Edge(NamedTuple):
    """How a value that is held lies to the edge of the region."""

    excess: float  # positive outside, and nearly linear in the value
    is_sure: bool  # if the highest climb did not finish, the true excess may be less


# From a probe: the gradient of something, and then its value.
Quantity = Callable[[Probe], np.ndarray]


class Region:
    """The regressions at which 2·Δ(log L) is within the bound of docs/likelihood.md.

    `errors` are those of the quantity that is asked about: the one in use, and the information's.
    A slope must be that of the predictor which is put `last`.
    """

    def __init__(
        self,
        problem: Problem,
        estimate: Estimate,
        level: float,
        errors: Sequence[float],
        last: int | None = None,
    ) -> None:
        self.posed, self.k = pose(problem, last), problem.k
        self.space = self.posed.work_space(problem.n)
        self.surface, self.work = self.posed.open(self.space)
        self.slope_slot = surface.slope_slot(self.k, self.k - 2)
        self.variance_slot = self.slope_slot + 1

        detections = detections_in_effect(problem.sample)
        dof, widening = (
            max(detections - problem.free, 1),
            errors[0] / errors[1] if errors[1] > 0 else 1,
        )
        bound = detections * math.log1p(critical_value(level, dof) ** 2 / dof)
        self.radius = max(widening, 1) * math.sqrt(bound)
        self.half_width = self.radius / math.sqrt(detections)  # roughly, in those spreads

        self.starts = ALL_STARTS if estimate.findings & layout.RIVAL_MAXIMUM else 1
        self.best = np.empty(0)
        self.top = self._highest(NOTHING, 0.0)
        self.best, peaks = self.work.regression[: self.posed.size].copy(), self.work.peaks
        self.peaks = peaks[2 * (self.top - peaks[:, -1]) <= self.radius**2]
        self.frame = self.surface.frame[: self.k, : self.k].copy()
        # A slope of the data is the base, plus the unit times the slope in the frame.
        self.base_slope = self.frame[-1, -2]
        self.slope_unit = self.frame[-1, -1] / self.frame[-2, -2]
        # The frame's unit is the size of the residuals, which can be far less than their errors.
        least_error = math.sqrt(problem.error_variances(estimate.coefficients(0)[:-1]).min())
        spread = max(1.0, least_error / self.frame.item(-1, -1))
        self.first_step = spread * self.half_width
        self.furthest_slope = self.furthest_scatter = spread * _FURTHEST
        if self.posed.kernels is variants.WITH_TERMS:
            error = estimate.standard_errors(0)[self.k - 2 if last is None else last]
            margin = max(spread, self.first_step, self.radius * error / self.slope_unit)
            self.furthest_slope = _MOST_MARGINS * margin
            if problem.sample.cuts is not None:
                self.furthest_scatter = self.furthest_slope
        self._edges: dict[tuple[int, float], Edge] = {}

    def slope(self, name: str) -> Ends:
        if name == "y|x":
            low, high = self.base_slope + self.slope_unit * np.array(self._slopes)
            return float(low), float(high)
        if not self._is_bounded(name):
            return UNBOUNDED
        return self._extremes(name, self._last_slope)

    def interval_holds(self, name: str, slope: float) -> bool:
        """Whether `self.slope(name)` takes this slope in. Mostly, one point shows that it does."""
        is_inside = self._slope_excess(slope) <= 0 if name == "y|x" else self._reaches(name, slope)
        if is_inside:
            return True
        low, high = self.slope(name)
        return low <= slope <= high

    def allows_slope(self, slope: float) -> bool:
        """Whether the data do not rule out this slope of y|x."""
        return not self._slope_excess(slope) > 0 and self.interval_holds("y|x", slope)

    def _slope_excess(self, slope: float) -> float:
        return self._excess(self.slope_slot, (slope - self.base_slope) / self.slope_unit)

    def scatter(self, name: str) -> Ends:
        unit, row = self.frame.item(-1, -1), rows_for(self.k).scatter_variance
        low, high = self._scatters
        if name == "y|x":
            return unit * low, unit * high
        if not self._is_bounded(name):
            return unit * low, math.inf
        variances = self._extremes(
            name, lambda at: np.append(at.gradient[:, self.k], at.estimates[row] / unit / unit)
        )
        # The scatter is least about y|x. Where that can be 0, every relation is y|x.
        least, most = np.sqrt(np.maximum(variances, 0)).tolist()
        return unit * (max(low, least) if low else 0.0), unit * max(high, most)

    def scatter_slope(self) -> Ends:
        """Of a line, or along the first predictor of a plane."""
        slot = self.variance_slot + 1
        excess, found = partial(self._excess, slot), self.peaks[:, slot]
        furthest = STEEPEST_SCATTER / 2
        low = end_of(excess, found.min(), -self.half_width, furthest)
        high = end_of(excess, found.max(), self.half_width, furthest)
        return low / self.frame.item(0, 0), high / self.frame.item(0, 0)

    def _last_slope(self, at: Probe) -> np.ndarray:
        return np.append(at.gradient[:, self.k - 2], at.estimates[self.k - 2])

    def _reaches(self, name: str, slope: float) -> bool:
        """Whether the likeliest straight step past this slope stays in the region."""
        probe, information = self._prober(name, self._last_slope)
        at_best = probe(np.zeros(len(information)))[0]
        gradient, gap = at_best[:-1], slope - at_best[-1]
        direction = np.linalg.lstsq(information, gradient, rcond=None)[0]
        if not gradient @ direction > 0:
            return False
        reached, spare = probe(_OVERSHOOT * gap * direction / (gradient @ direction))[:, -1]
        return bool(spare >= 0 and (reached - slope) * gap >= 0)

    def _highest(self, slot: int, value: float) -> float:
        arguments = *self.posed[1:], *self.space, self.starts, slot, value, self.best
        return self.posed.kernels.highest(*arguments)

    def _edge(self, slot: int, value: float) -> Edge:
        if (slot, value) not in self._edges:  # a root finder asks again about its bracket
            highest = self._highest(slot, value)
            drop = min(max(self.top - highest, 0.0), _LARGEST_DROP)
            is_sure = highest <= self.work.peaks[:, -1].max() + DISTINCT
            self._edges[slot, value] = Edge(math.sqrt(2 * drop) - self.radius, is_sure)
        return self._edges[slot, value]

    def _excess(self, slot: int, value: float) -> float:
        """NaN where a search that did not finish would put the value outside the region."""
        excess, is_sure = self._edge(slot, value)
        return excess if is_sure or excess <= 0 else math.nan

    @cached_property
    def _slopes(self) -> Ends:
        """The range of the y|x slope, in the frame. One that takes in the vertical has no bound."""
        if self.posed.kernels is not variants.WITH_TERMS and self._excess(VERTICAL, 0.0) <= 0:
            return UNBOUNDED
        excess, found = partial(self._excess, self.slope_slot), self.peaks[:, self.slope_slot]
        lever = max(1.0, abs(self.best[self.k - 2])) if self._is_anchored else 1.0
        step = self.first_step / lever
        low = end_of(excess, found.min(), -step, self.furthest_slope)
        if math.isinf(low):
            return UNBOUNDED
        high = end_of(excess, found.max(), step, self.furthest_slope)
        return UNBOUNDED if math.isinf(high) else (low, high)

    @property
    def _is_anchored(self) -> bool:
        """A point that the line passes through is the frame's origin, and its distance a lever."""
        return not math.isnan(self.posed.options[surface.THROUGH_X])

    @cached_property
    def _scatters(self) -> Ends:
        def excess(scatter: float) -> float:
            return self._excess(self.variance_slot, scatter**2)

        def excess_reached(scatter: float) -> float:
            """Toward 0, a climb fails because precise rows rule that scatter out."""
            return self._edge(self.variance_slot, scatter**2).excess

        found = np.sqrt(self.peaks[:, self.variance_slot])
        low = 0.0 if excess_reached(0.0) <= 0 else crossing(excess_reached, found.min(), 0.0)
        return low, end_of(excess, found.max(), self.first_step, self.furthest_scatter)

    def _is_bounded(self, name: str) -> bool:
        """Where Σxy can be 0, x|y can be vertical, and the bisector can have either sign.

        The orthogonal line is then level, if Σxx exceeds the scatter's variance throughout.
        """
        (low, high), unit = self._slopes, self.slope_unit
        if math.isinf(high - low):
            return False
        if self.k > 2:
            return -self._least(name, self._nearness_to_vertical) < _NEARLY_VERTICAL
        if not low <= -self.base_slope / unit <= high:
            return True
        return name == "orthogonal" and -self._least("y|x", _scatter_over_spread) * unit**2 < 1

    def _nearness_to_vertical(self, at: Probe) -> np.ndarray:
        """Negated: the variance across the orthogonal plane, over T's least eigenvalue."""
        k, root, unit = self.k, self.frame[:-1, :-1], self.frame[-1, -1]
        slopes, spread = at.estimates[: k - 1], error_matrices.unpacked(at.regression[k:], k - 1)
        try:
            to_frame = np.linalg.inv(root)
            precisions, directions = np.linalg.eigh(to_frame.T @ np.linalg.inv(spread) @ to_frame)
        except np.linalg.LinAlgError:
            return np.full(len(at.gradient) + 1, np.nan)
        narrowest, steepness = directions[:, -1] @ root, 1 + slopes @ slopes
        across = at.estimates[rows_for(k).scatter_variance] / steepness
        gradient = unit**2 * at.gradient[:, k] - 2 * across * at.gradient[:, : k - 1] @ slopes
        gradient /= steepness
        by_spread = error_matrices.weights_for(narrowest, narrowest)
        gradient[k : k + by_spread.size] -= across * precisions[-1] * by_spread
        return -precisions[-1] * np.append(gradient, across)

    def _extremes(self, name: str, quantity: Quantity) -> Ends:
        return self._least(name, quantity), -self._least(name, lambda at: -quantity(at))

    def _least(self, name: str, quantity: Quantity) -> float:
        """The least value that a quantity of some relation takes in the region."""
        count = self.variance_slot + 1
        # Walls at the ends of the y|x intervals keep the search from the poles of the slopes.
        (low, high), (least, most) = self._slopes, self._scatters
        walls = np.zeros((4, count + 1))
        walls[:2, self.slope_slot] = walls[2:, self.variance_slot] = 1, -1
        walls[:, -1] = walls[:, :-1] @ self.best[:count] + [-low, high, -(least**2), most**2]
        walls = walls[np.isfinite(walls[:, -1])]
        probe, information = self._prober(name, quantity)
        return least_in_region(probe, walls, information, self.radius)

    def _prober(
        self, name: str, quantity: Quantity
    ) -> tuple[Callable[[np.ndarray], np.ndarray], np.ndarray]:
        """The probe and the information, as `least_in_region` takes them."""
        size, count = self.posed.size, self.variance_slot + 1  # no other term has such relations
        relation, derivatives = LINES.index(name), self.work.climber.derivatives
        tangents = np.empty((size, size))

        def probe(step: np.ndarray) -> np.ndarray:
            regression = self.best.copy()
            regression[:count] += step
            regression[self.variance_slot] = max(regression[self.variance_slot], 0.0)
            gradient, estimates = np.empty((size, size)), np.empty(estimate_shape(self.k, 1)[0])
            arguments = (
                *self.posed[1:],
                *self.space,
                regression,
                relation,
                tangents,
                gradient,
                estimates,
            )
            spare = self.posed.kernels.probe(*arguments) - self.top + self.radius**2 / 2
            if not (math.isfinite(spare) and np.isfinite(tangents).all()):
                return np.full((2, count + 1), np.nan)
            slope = np.linalg.solve(tangents, derivatives.gradient)[:count]
            return np.array(
                [quantity(Probe(regression, estimates, gradient[:count])), [*slope, spare]]
            )

        probe(np.zeros(count))
        to_regression = np.linalg.inv(tangents)[:count]
        return probe, to_regression @ derivatives.expected @ to_regression.T


def _scatter_over_spread(at: Probe) -> np.ndarray:
    """−σ²/T, of a line."""
    _, _, spread, _, variance = at.regression[:5]
    return np.array([0, 0, variance / spread, 0, -1, -variance]) / spread
