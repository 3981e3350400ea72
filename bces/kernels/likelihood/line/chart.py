"""The points of a line: `chart` with one predictor, and with a shear that follows the slope."""

from typing import NamedTuple

import numpy as np

from ...moments.central import ROUNDING
from ...runtime.compiler import accumulate, jit, jit_inline
from .. import settings
from ..chart import is_bounded
from ..starts import level_start
from ..surface import LEAST_V11, LIMITS, Climber, Surface, Work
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
def move(surface: Surface, climber: Climber, length: float) -> None:
    point, step, trial, held = named(climber.point), climber.step, climber.trial, climber.held
    run, rise = point.run + length * step[RUN], point.rise + length * step[RISE]
    if is_bounded(surface, RUN):
        run = max(run, 0.0)
    # The shear follows the slope, so that no sum cancels, until x's errors outweigh the run.
    turn, least_v11 = 0.0, surface.facts[LEAST_V11]
    if run * run + least_v11 > 0 and not held[RISE]:
        turn = (run * rise - point.shear * least_v11) / (run * run + least_v11)
    variance = point.variance + length * step[VARIANCE]
    run_in_errors = point.run**2 * climber.derivatives.expected[RUN, RUN]
    if run_in_errors < settings.NEARLY_VERTICAL and not held[VARIANCE]:
        variance -= (length * step[RISE]) ** 2  # there the rise and σ² trade at a fixed Σyy
    trial[MEAN_X] = point.mean_x + length * step[MEAN_X]
    trial[MEAN_Y] = point.mean_y + length * (step[MEAN_Y] + point.shear * step[MEAN_X])
    trial[RUN], trial[RISE], trial[SHEAR] = run, rise - turn * run, point.shear + turn
    trial[VARIANCE] = max(variance, 0.0)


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
