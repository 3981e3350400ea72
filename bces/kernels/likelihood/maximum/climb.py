"""From one start to a local maximum of the likelihood: by scoring, and near it by Newton's method.

A step that would make the scatter negative is solved again with the scatter put at 0, so a maximum
on that edge is reached as quickly as any other.
"""

import math

from ...cholesky import factorise, hold, solve
from ...lanes import copy
from ...runtime.compiler import jit, jit_inline
from .. import settings
from ..chart import is_bounded, move
from ..conditional import has_run_off
from ..sums import evaluate
from ..surface import Climber, Derivatives, Surface, size_of


@jit_inline
def _curvature(derivatives: Derivatives, i: int, j: int, damping: float) -> float:
    return (1 - damping) * derivatives.observed[i, j] + damping * derivatives.expected[i, j]


@jit_inline
def factorise_free(climber: Climber, size: int, damping: float) -> bool:
    """Factorise the information on the parameters that are not pinned, if it is definite."""
    for i in range(size):
        for j in range(i + 1):
            climber.factor[i, j] = _curvature(climber.derivatives, i, j, damping)
    for i in range(size):
        if not math.isnan(climber.pinned[i]):
            hold(climber.factor, i, size)
    return factorise(climber.factor, size)


@jit_inline
def _find_step(surface: Surface, climber: Climber, damping: float) -> float:
    """Fill in the best step within the bounds, and give its gain: NaN if there is no best step."""
    size, gradient = size_of(surface), climber.derivatives.gradient
    point, pinned, step = climber.point, climber.pinned, climber.step
    for i in range(size):
        stays_at_bound = is_bounded(surface, i) and point[i] == 0 and gradient[i] <= 0
        pinned[i] = 0.0 if climber.held[i] or stays_at_bound else math.nan
    while factorise_free(climber, size, damping):
        for i in range(size):
            step[i] = gradient[i] if math.isnan(pinned[i]) else pinned[i]
        for j in range(size):
            if pinned[j] < 0:  # the free parameters answer to this one's move
                for i in range(size):
                    if math.isnan(pinned[i]):
                        step[i] -= _curvature(climber.derivatives, i, j, damping) * pinned[j]
        solve(climber.factor, step, size)
        gain, crossed = 0.0, -1
        for i in range(size):
            gain += gradient[i] * step[i]
            if is_bounded(surface, i) and point[i] + step[i] < 0:
                crossed = i
        if crossed < 0:
            return gain
        pinned[crossed] = -point[crossed]
    return math.nan


@jit_inline
def _choose_step(surface: Surface, climber: Climber) -> tuple[float, float]:
    """Its gain, and its damping: 0 for Newton's step, up to 1 for that of scoring.

    Scoring is the surer far from a maximum. But where its own step is short it would zigzag, and
    the least damping that serves is taken: its odds are Levenberg's (1944) multiple.
    """
    longest, damping, odds = settings.NEWTON_GAIN_PER_ROW * surface.rows.shape[1], 0.0, 0.0
    while True:
        gain = _find_step(surface, climber, damping)
        if damping == 1 and (odds > 0 or not gain < settings.SCORING_GAIN):
            return gain, damping
        if damping < 1 and 0 <= gain < longest:
            return gain, damping
        if damping == 0:
            damping = 1.0
        else:
            odds = max(settings.ODDS_GROWTH * odds, settings.LEAST_ODDS)
            damping = odds / (1 + odds) if odds <= settings.MOST_ODDS else 1.0


@jit
def climb(surface: Surface, climber: Climber) -> tuple[float, bool]:
    """Gives the log likelihood at the point that is reached, and whether it is a maximum."""
    trial, point, n = climber.trial, climber.point, surface.rows.shape[1]
    value, length, gain, is_trusted = -math.inf, 0.0, 0.0, False
    copy(point, trial, point.size)
    for _ in range(settings.MOST_STEPS):
        reached = evaluate(surface, trial, climber.derivatives)
        rise, rounding = reached - value, settings.VALUE_ROUNDING * (abs(reached) + n)
        slack = settings.TRUSTED_GAIN if is_trusted else rounding
        if reached > -math.inf and rise >= settings.ENOUGH_RISE * min(length, 1.0) * gain - slack:
            was_too_short = rise > settings.AMPLE_RISE * length * gain > 0
            copy(point, trial, point.size)
            value = reached
            if has_run_off(surface, point):
                break
            gain, damping = _choose_step(surface, climber)
            length = 2 * max(length, 1.0) if was_too_short and damping > 0 else 1.0
            is_trusted = damping == 0 and gain < settings.TRUSTED_GAIN
        else:
            length *= settings.SHORTENING
        is_last = 0 <= gain < settings.LAST_GAIN and value > -math.inf
        if not is_last and (length < settings.SHORTEST_STEP or not gain > 0):
            break
        move(surface, climber, 1.0 if is_last else length)
        if is_last:
            copy(point, trial, point.size)
            return value, True
    return value, False
