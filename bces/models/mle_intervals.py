"""Profile-likelihood intervals: the range of a quantity over the points that are likely enough."""

import math
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ..intervals.quantiles import critical_value
from ..intervals.ratios import UNBOUNDED
from ..intervals.regions import crossing, end_of, least_in_region
from ..kernels import layout
from ..kernels.mle_climb import HOLD_RISE, HOLD_RUN, HOLD_VARIANCE
from ..kernels.mle_frame import ROW_FIELDS, Frame
from ..kernels.mle_profile import (
    LOG_LIKELIHOOD,
    SCATTER_VARIANCE,
    TILT,
    highest_point,
    probe_line,
)
from ..kernels.mle_starts import ALL_STARTS
from ..kernels.mle_surface import (
    EXPECTED,
    MEAN_X,
    MEAN_Y,
    PARAMETERS,
    PEAKS,
    RISE,
    RUN,
    VARIANCE,
    WORK_SHAPE,
    Point,
)

Ends = tuple[float, float]
# From a Point and what `probe_line` found there, a gradient and then a value.
Quantity = Callable[[np.ndarray, np.ndarray], np.ndarray]


def work_space(n: int) -> list[np.ndarray]:
    return [np.empty((ROW_FIELDS, n)), np.empty(WORK_SHAPE)]


class Region:
    """The parameters at which 2·Δ(log L) is within the bound of docs/likelihood.md."""

    def __init__(self, data: np.ndarray, sides: np.ndarray, starts: int, level: float) -> None:
        self.data, self.sides, self.starts = data, sides, starts
        self.rows, self.work = work_space(data.shape[1])
        self.detections = m = data.shape[1] - np.count_nonzero(sides)
        self.radius = math.sqrt(m * math.log1p(critical_value(level, m - 2) ** 2 / (m - 2)))
        self.work[PEAKS:] = -math.inf
        self.top, self.frame, self.best = self._highest(0, 0.0, starts)
        values, slopes, variances, *_ = self.work[PEAKS:].reshape(-1, PARAMETERS)[:ALL_STARTS].T
        inside = 2 * (self.top - values) <= self.radius**2
        self.peak_slopes, self.peak_scatters = slopes[inside], np.sqrt(variances[inside])

    def slope(self, line: int) -> Ends:
        if line == layout.Y_ON_X:
            ends = self._tilts
        else:
            ends = self._extremes(line, TILT) if self._is_bounded(line) else UNBOUNDED
        low, high = self.frame.slope + self.frame.y_unit / self.frame.x_unit * np.array(ends)
        return float(low), float(high)

    def scatter(self, line: int) -> Ends:
        low, high = self._scatters
        if line != layout.Y_ON_X:  # about which the scatter is least
            least, most = (0.0, math.inf)
            if self._is_bounded(line):
                least, most = np.sqrt(
                    np.maximum(self._extremes(line, SCATTER_VARIANCE), 0)
                ).tolist()
            low, high = low and max(low, least), max(high, most)
        return self.frame.y_unit * low, self.frame.y_unit * high

    def _highest(self, held: int, value: float, starts: int) -> tuple[float, Frame, np.ndarray]:
        frame, point = np.empty(len(Frame._fields)), np.empty(len(Point._fields))
        space = self.rows, self.work, frame, point
        top = highest_point(self.data, self.sides, starts, held, value, *space)
        return top, Frame(*frame.tolist()), point

    def _excess(self, held: int, value: float) -> float:
        """Positive outside the region, and nearly linear in the value that is held."""
        drop = self.top - self._highest(held, value, self.starts)[0]
        return math.sqrt(2 * min(max(drop, 0.0), 1e6)) - self.radius

    @cached_property
    def _tilts(self) -> Ends:
        """The range of the y|x slope, in the frame."""
        # With limits, y can still take the shape of x when x has no spread.
        if self._excess(HOLD_RUN | (0 if self.sides.any() else HOLD_RISE), 0.0) <= 0:
            return UNBOUNDED
        excess, step = partial(self._excess, HOLD_RISE), self.radius / math.sqrt(self.detections)
        return end_of(excess, self.peak_slopes.min(), -step), end_of(
            excess, self.peak_slopes.max(), step
        )

    @cached_property
    def _scatters(self) -> Ends:
        def excess(scatter: float) -> float:
            return self._excess(HOLD_VARIANCE, scatter**2)

        low = 0.0 if excess(0.0) <= 0 else crossing(excess, self.peak_scatters.min(), 0.0)
        return low, end_of(
            excess, self.peak_scatters.max(), self.radius / math.sqrt(self.detections)
        )

    def _is_bounded(self, line: int) -> bool:
        """Where Σxy can be 0, x|y can be vertical, and the bisector can have either sign.

        The orthogonal line is then level, if Σxx exceeds the scatter's variance throughout.
        """
        (low, high), unit = self._tilts, self.frame.y_unit / self.frame.x_unit
        if math.isinf(high - low):
            return False
        if not low <= -self.frame.slope / unit <= high:
            return True

        return line == layout.ORTHOGONAL and -self._least(line, _steepness) * unit**2 < 1

    def _extremes(self, line: int, row: int) -> Ends:
        low = self._least(line, lambda _, probe: probe[row])
        return low, -self._least(line, lambda _, probe: -probe[row])

    def _least(self, line: int, quantity: Quantity) -> float:
        """The least value that a quantity takes in the region."""
        best, (low, high), (least, most) = self.best, self._tilts, self._scatters
        shear = Point(*best).shear
        # Walls at the ends of the y|x intervals keep the search from the poles of the slopes.
        walls = np.zeros((4, PARAMETERS + 1))
        walls[:2, [RUN, RISE]] = np.sign(best[RUN]) * np.array(
            [[shear - low, 1], [high - shear, -1]]
        )
        walls[2:, VARIANCE] = 1, -1
        walls[:, -1] = walls @ best + [0, 0, -(least**2), most**2]

        def probe(step: np.ndarray) -> np.ndarray:
            point, out = best + np.append(step, 0), np.empty((3, PARAMETERS + 1))
            point[MEAN_Y] += shear * step[MEAN_X]
            point[VARIANCE] = max(point[VARIANCE], 0.0)
            probe_line(self.data, self.sides, point, line, self.rows, self.work, out)
            out[LOG_LIKELIHOOD, -1] += self.radius**2 / 2 - self.top
            return np.array([quantity(point, out), out[LOG_LIKELIHOOD]])

        probe(np.zeros(PARAMETERS))
        return least_in_region(probe, walls, self.work[EXPECTED].copy(), self.radius)


def _steepness(point: np.ndarray, _: np.ndarray) -> np.ndarray:
    """−σ²/τ."""
    run, variance = point[RUN], point[VARIANCE]
    return np.array([0, 0, 2 * variance / run, 0, -1, -variance]) / run**2
