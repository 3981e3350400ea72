"""From one start to a local maximum of the likelihood: by scoring, and near it by Newton's method.

A step that would make the scatter negative is solved again with the scatter put at 0, so a maximum
on that edge is reached as quickly as any other.
"""

import math
from typing import NamedTuple

import numpy as np

from .cholesky import factorise, hold, solve
from .mle_limits import log_likelihood_with_limits
from .mle_shape import Shape
from .mle_surface import (
    EXPECTED,
    FACTOR,
    GRADIENT,
    MEAN_X,
    MEAN_Y,
    OBSERVED,
    PARAMETERS,
    RISE,
    RUN,
    STEP,
    VARIANCE,
    VECTORS,
    Point,
    log_likelihood,
)
from .runtime.compiler import jit

# Sets of parameters, as bits.
HOLD_RUN, HOLD_RISE, HOLD_VARIANCE = 1 << RUN, 1 << RISE, 1 << VARIANCE

MOST_STEPS = 200
# A step's gain is its squared length in standard errors. What the last one leaves is about as many
# standard errors as its gain.
LAST_GAIN = 1e-11
NEWTON_GAIN_PER_ROW = 0.1
_LEAST_DAMPING = 1 / 64
SHORTEST_STEP = 1e-9


class Surface(NamedTuple):
    rows: np.ndarray
    has_limits: bool
    shape: Shape
    least_v11: float
    first_start: Point


@jit
def evaluate(surface: Surface, point: Point, work: np.ndarray) -> float:
    if surface.has_limits:
        return log_likelihood_with_limits(surface.rows, point, surface.shape, work)
    return log_likelihood(surface.rows, point, work)


@jit
def _curvature(work: np.ndarray, j: int, k: int, damping: float) -> float:
    return (1 - damping) * work[OBSERVED, j, k] + damping * work[EXPECTED, j, k]


@jit
def factorise_free(work: np.ndarray, held: int, damping: float) -> bool:
    """Put in FACTOR the factor of the information, for the parameters that are not held."""
    for j in range(PARAMETERS):
        for k in range(PARAMETERS):
            work[FACTOR, j, k] = _curvature(work, j, k, damping)
    for k in range(PARAMETERS):
        if held >> k & 1:
            hold(work[FACTOR], k)
    return factorise(work[FACTOR])


@jit
def _find_step(point: Point, held: int, bounded: int, damping: float, work: np.ndarray) -> float:
    """Fill in the best step within the bounds, and give its gain: NaN if there is no best step."""
    gradient, step = work[VECTORS, GRADIENT], work[VECTORS, STEP]
    emptied = 0  # the parameters that this step takes to 0
    for k in (RUN, VARIANCE):
        if bounded >> k & 1 and point[k] == 0 and gradient[k] <= 0:
            held |= 1 << k
    while factorise_free(work, held | emptied, damping):
        for j in range(PARAMETERS):
            step[j] = gradient[j]
            for k in (RUN, VARIANCE):
                if emptied >> k & 1:
                    step[j] += _curvature(work, j, k, damping) * point[k]
            if (held | emptied) >> j & 1:
                step[j] = -point[j] if emptied >> j & 1 else 0.0
        solve(work[FACTOR], step)
        if point.variance + step[VARIANCE] < 0:
            emptied |= HOLD_VARIANCE
        elif bounded & HOLD_RUN and point.run + step[RUN] < 0:
            emptied |= HOLD_RUN
        else:
            gain = 0.0
            for j in range(PARAMETERS):
                gain += gradient[j] * step[j]
            return gain
    return math.nan


@jit
def _moved(
    surface: Surface, point: Point, held: int, steep: bool, step: np.ndarray, length: float
) -> Point:
    run, rise = point.run + length * step[RUN], point.rise + length * step[RISE]
    if surface.has_limits:
        run = max(run, 0.0)
    # The shear follows the slope, until the errors in x outweigh the run.
    turn, spread = 0.0, run * run + surface.least_v11
    if spread > 0 and not held & HOLD_RISE:
        turn = (run * rise - point.shear * surface.least_v11) / spread
    variance = point.variance + length * step[VARIANCE]
    if steep and not held & HOLD_VARIANCE:
        # Near the vertical, the rise and the variance trade at a fixed Σyy.
        variance -= (length * step[RISE]) ** 2
    return Point(
        point.mean_x + length * step[MEAN_X],
        point.mean_y + length * (step[MEAN_Y] + point.shear * step[MEAN_X]),
        run,
        rise - turn * run,
        max(variance, 0.0),
        point.shear + turn,
    )


@jit
def more_damping(damping: float, gain: float) -> float:
    """Newton's step gives way to scoring: at once if it is too long, and else by degrees."""
    return 1.0 if gain > 0 and damping == 0 else min(max(4 * damping, _LEAST_DAMPING), 1.0)


@jit
def climb(surface: Surface, point: Point, held: int, work: np.ndarray) -> tuple[Point, float, bool]:
    """The point that is reached, its log likelihood, and whether the climb converged there."""
    n, step = surface.rows.shape[1], work[VECTORS, STEP]
    # A negative run would mirror the shape of x.
    bounded = HOLD_VARIANCE | (HOLD_RUN if surface.has_limits else 0)
    trial, value, length, gain, steep = point, -math.inf, 0.0, 0.0, False
    for _ in range(MOST_STEPS):
        reached = evaluate(surface, trial, work)
        rounding = 1e-12 * (abs(reached) + n)
        if reached > -math.inf and reached - value >= 0.1 * min(length, 1.0) * gain - rounding:
            # Damping is too timid where the surface is flat: lengthen its steps while that pays.
            stride = 2 * max(length, 1.0) if reached - value > 0.75 * length * gain > 0 else 1.0
            point, value, damping = trial, reached, 0.0
            steep = point.run**2 * work[EXPECTED, RUN, RUN] < 2  # the run is consistent with 0
            while True:
                gain = _find_step(point, held, bounded, damping, work)
                if damping == 1 or 0 <= gain < NEWTON_GAIN_PER_ROW * n:
                    break
                damping = more_damping(damping, gain)
            length = stride if damping > 0 else 1.0
            if 0 <= gain < LAST_GAIN:
                return _moved(surface, point, held, steep, step, 1.0), value, True
        else:
            length *= 0.4
        if length < SHORTEST_STEP or not gain > 0:
            break
        trial = _moved(surface, point, held, steep, step, length)
    return point, value, False
