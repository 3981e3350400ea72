"""The points of a line: `chart` with one predictor, and with a shear that follows the slope."""

from typing import NamedTuple

import numpy as np

from ...moments.central import ROUNDING
from ...runtime.compiler import accumulate, jit, jit_inline
from .. import settings
from ..chart import is_bounded
from ..maximum.starts import level_start
from ..surface import LEAST_V11, LIMITS, Climber, Derivatives, Surface, Work
from .frame import FOLLOWING, SPARE, XERR, error_variance

PARAMETERS = 5
MEAN_X, MEAN_Y, RUN, RISE, VARIANCE, SHEAR = range(PARAMETERS + 1)


class Point(NamedTuple):
    """A mean, and Σ = uuᵀ + diag(0, variance), where u = (run, rise + shear·run)."""

    mean_x: float
    mean_y: float
    run: float
    rise: float
    variance: float
    shear: float


@jit_inline
def named(point: np.ndarray) -> Point:
    return Point(point[0], point[1], point[2], point[3], point[4], point[5])


@jit_inline
def is_bounded_with_limits(surface: Surface, slot: int) -> bool:
    """A negative run would mirror the shape of x."""
    return slot == VARIANCE or (slot == RUN and surface.facts[LIMITS] > 0)


@jit_inline
def is_vertical(surface: Surface, point: np.ndarray) -> bool:
    return point[RUN] ** 2 <= ROUNDING * surface.facts[LEAST_V11]


@jit_inline
def moves_straight(surface: Surface, point: Point) -> bool:
    """As `chart.moves_straight`."""
    return surface.facts[LEAST_V11] < settings.PRECISE_X * point.run**2


@jit_inline
def add_bend(surface: Surface, point: Point, derivatives: Derivatives) -> None:
    """As `chart.add_bend`. The slope moves by (δrise − δrun·rise/run)/run."""
    if moves_straight(surface, point):
        gradient, observed, _ = derivatives
        for slot, by_slope in ((RISE, 1 / point.run), (RUN, -point.rise / point.run**2)):
            for other, pulled in ((MEAN_X, MEAN_Y), (RUN, RISE)):
                observed[slot, other] -= gradient[pulled] * by_slope
                observed[other, slot] -= gradient[pulled] * by_slope


@jit_inline
def move(surface: Surface, climber: Climber, length: float) -> None:
    point, step, trial, held = named(climber.point), climber.step, climber.trial, climber.held
    by_x, by_run, by_rise = length * step[MEAN_X], length * step[RUN], length * step[RISE]
    mean_y = point.mean_y + length * step[MEAN_Y] + point.shear * by_x
    run, rise = point.run + by_run, point.rise + by_rise
    variance = point.variance + length * step[VARIANCE]
    if moves_straight(surface, point):
        by_slope = (by_rise - by_run * point.rise / point.run) / point.run
        mean_y, rise = mean_y + by_slope * by_x, rise + by_slope * by_run
    elif point.run**2 * climber.derivatives.expected[RUN, RUN] < settings.NEARLY_VERTICAL:
        variance -= 0.0 if held[VARIANCE] else by_rise**2  # they trade at a fixed Σyy
    if is_bounded(surface, RUN):
        run = max(run, 0.0)
    # The shear follows the slope, so that no sum cancels, until x's errors outweigh the run.
    turn, least_v11 = 0.0, surface.facts[LEAST_V11]
    if run * run + least_v11 > 0 and not held[RISE]:
        turn = (run * rise - point.shear * least_v11) / (run * run + least_v11)
    trial[MEAN_X], trial[MEAN_Y], trial[VARIANCE] = point.mean_x + by_x, mean_y, max(variance, 0.0)
    trial[RUN], trial[RISE], trial[SHEAR] = run, rise - turn * run, point.shear + turn


@jit
def first_start(surface: Surface, work: Work) -> None:
    """BCES with the frame's shares, which saves a step or two, unless the errors are large."""
    rows = surface.rows
    v11 = v12 = v22 = 0.0
    for i in range(rows.shape[1]):
        share, xerr = rows[SPARE, i], rows[XERR, i]
        v11 = accumulate(v11, share * xerr * xerr)
        v12 = accumulate(v12, share * xerr * rows[FOLLOWING, i])
        v22 = accumulate(v22, share * error_variance(surface, 1, i))
    if surface.facts[LIMITS] or not max(v11, v22) < settings.SMALL_ERRORS:
        level_start(2, 1.0, 1.0, work.regression)
    else:
        level_start(2, 1 - v11, 1 - v22 - v12 * v12 / (1 - v11), work.regression)
        work.regression[RISE] = -v12 / (1 - v11)
