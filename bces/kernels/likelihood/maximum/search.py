"""The highest maximum of the likelihood: the more room for a second one, the more starts."""

import math
from typing import NamedTuple

import numpy as np

from ... import layout
from ...lanes import copy, fill
from ...runtime.compiler import jit, jit_inline
from .. import settings
from ..chart import hold_fixed, hold_vertical, is_vertical, to_point, to_regression
from ..conditional import is_at_pole, support
from ..surface import LIMITS, Surface, Work, centre_of, slope_slot, variance_slot, width_of
from .climb import climb
from .starts import first_start, later_start, least_starts, other_variance

# What a search can hold, besides the parameter in some slot.
NOTHING, VERTICAL = -1, -2


class Hold(NamedTuple):
    slot: int  # of the regression. Of the slopes, only that of the last predictor can be held
    value: float


class Peak(NamedTuple):
    value: float
    findings: int  # with RIVAL_MAXIMUM if the first climb was not enough, or might not have been


@jit_inline
def _starts_for(rows_in_effect: float) -> int:
    if rows_in_effect >= settings.ROWS_FOR_ONE_START:
        return 1
    if rows_in_effect >= settings.ROWS_FOR_NEAR_STARTS:
        return settings.NEAR_STARTS
    if rows_in_effect >= settings.ROWS_FOR_USUAL_STARTS:
        return settings.USUAL_STARTS
    return settings.ALL_STARTS


@jit
def _place_start(surface: Surface, work: Work, hold: Hold) -> None:
    """Make the trial point from `work.regression`, with what is held at its value."""
    k, regression, held = width_of(surface), work.regression, work.climber.held
    if hold.slot == slope_slot(k, k - 2):
        turn = regression[hold.slot] - hold.value
        regression[k - 1] += turn * centre_of(surface, regression, k - 2)
    hold_fixed(surface, regression, held)
    if hold.slot >= 0:
        regression[hold.slot], held[hold.slot] = hold.value, 1.0
    to_point(surface, regression, work.climber.trial)
    if hold.slot == VERTICAL:
        hold_vertical(surface, work.climber.trial, held)


@jit_inline
def _climb_from(surface: Surface, work: Work, number: int) -> tuple[float, bool]:
    """Limits that a start with no scatter breaks would push it off that edge before it could
    move along it. So most such starts first climb with the scatter held."""
    climber, variance = work.climber, variance_slot(width_of(surface))
    was_held = climber.held[variance]
    settles_first = surface.facts[LIMITS] > 0 and climber.trial[variance] == 0 and not was_held
    if settles_first and (number == 1 or number >= settings.USUAL_STARTS):
        climber.held[variance] = 1.0
    while True:
        value, converged = climb(surface, climber)
        if climber.held[variance] == was_held:
            return value, converged
        climber.held[variance] = was_held
        copy(climber.trial, climber.point, climber.point.size)


@jit
def search(surface: Surface, work: Work, starts: int, hold: Hold, guess: np.ndarray) -> Peak:
    """Climb from at least so many starts, and leave the highest in `work.regression`.

    The first start is the regression `guess`, unless that is empty.
    """
    n, variance = surface.rows.shape[1], variance_slot(width_of(surface))
    trial, point = work.climber.trial, work.climber.point
    highest = at_first = highest_unfinished = -math.inf
    typical_variance, has_rival, has_pole = 1.0, False, False
    fill(work.peaks[:, -1], -math.inf, settings.ALL_STARTS)
    starts = max(starts, least_starts(surface))
    for number in range(settings.ALL_STARTS):
        if number >= starts:
            break
        if 0 < number < settings.NEAR_STARTS:
            copy(trial, work.first, trial.size)
            if hold.slot != variance:
                trial[variance] = other_variance(trial[variance], typical_variance, number)
        else:
            if number > 0:
                later_start(surface, work, number - settings.NEAR_STARTS)
            elif guess.size:
                copy(work.regression, guess, guess.size)
            else:
                first_start(surface, work)
            _place_start(surface, work, hold)
        value, converged = _climb_from(surface, work, number)
        ends_vertical = is_vertical(surface, point)
        if not converged and value > -math.inf:
            if is_at_pole(surface, work):
                has_pole, value = True, -math.inf
            elif not ends_vertical:  # there the rise and σ² are one, and no step is the best
                highest_unfinished, value = max(highest_unfinished, value), -math.inf

        if number == 0:
            rows_in_effect, typical_variance = support(surface, work)
            starts = max(starts, _starts_for(rows_in_effect))
            at_first, has_rival = value, not converged
            copy(work.first, point, point.size)
        elif abs(value - at_first) > settings.DISTINCT + settings.HIGHER * n:
            margin = 0.0 if ends_vertical else settings.RIVAL_MARGIN * math.sqrt(n)
            has_rival |= value > at_first - margin
        if has_rival:
            starts = settings.ALL_STARTS
        if number == 0 or value > highest + settings.HIGHER:
            highest = value
            copy(work.best, point, point.size)
        to_regression(surface, point, work.peaks[number])
        work.peaks[number, -1] = value

    to_regression(surface, work.best, work.regression)
    findings = layout.RIVAL_MAXIMUM if has_rival else 0
    if highest == -math.inf and has_pole:
        return Peak(math.inf, findings | layout.NO_MAXIMUM)
    if highest == -math.inf or highest_unfinished > highest + settings.DISTINCT:
        return Peak(highest_unfinished, findings | layout.NOT_CONVERGED)
    return Peak(highest, findings)
