"""The highest maximum of a plane's likelihood, by the method and the rules of the line's search."""

import math

import numpy as np

from . import layout
from .cholesky import factorise, hold, solve
from .lanes import dot, pair, put_multiple, total
from .mle_climb import LAST_GAIN, MOST_STEPS, NEWTON_GAIN_PER_ROW, SHORTEST_STEP, more_damping
from .mle_search import DISTINCT, HIGHER, POLE, RIVAL_MARGIN, starts_for
from .mle_starts import ALL_STARTS, NEAR_STARTS, other_variance
from .plane_mle_frame import weighted_dot
from .plane_mle_surface import (
    BEST,
    EXPECTED,
    FACTOR,
    FIRST,
    FOURTHS,
    GRADIENT,
    OBSERVED,
    POINT,
    SQUARES,
    STEP,
    TRIAL,
    WEIGHTS,
    Surface,
    evaluate,
)
from .resampling.streams import mix
from .runtime.compiler import jit

_NO_SPREAD = 1e-8  # a variance of true x, in the units of the frame
_NEWTON_GAIN = 1e-5  # a step so short is taken on trust, as rounding can hide what it gains


@jit
def factorise_free(tables: np.ndarray, holds_variance: bool, damping: float) -> bool:
    """Put in FACTOR the factor of the information, for the parameters that are not held."""
    factor = tables[FACTOR]
    for i in range(factor.shape[0]):
        for j in range(factor.shape[0]):
            factor[i, j] = (1 - damping) * tables[OBSERVED, i, j] + damping * tables[EXPECTED, i, j]
    if holds_variance:
        hold(factor, factor.shape[0] - 1)
    return factorise(factor)


@jit
def _find_step(tables: np.ndarray, vectors: np.ndarray, damping: float) -> float:
    """Fill in the best step that keeps σ² ≥ 0, and give its gain: NaN if there is no best step."""
    gradient, step = vectors[GRADIENT], vectors[STEP]
    last = step.size - 1
    variance = vectors[POINT, last]
    is_emptied = variance == 0 and gradient[last] <= 0
    while factorise_free(tables, is_emptied, damping):
        put_multiple(step, 1.0, gradient, step.size)
        if is_emptied:
            for j in range(last):
                bend = (1 - damping) * tables[OBSERVED, j, last] + damping * tables[
                    EXPECTED, j, last
                ]
                step[j] += bend * variance
            step[last] = -variance
        solve(tables[FACTOR], step)
        if not variance + step[last] < 0:
            return dot(gradient, step, step.size)
        is_emptied = True
    return math.nan


@jit
def _climb(surface: Surface) -> tuple[float, bool]:
    """From TRIAL to POINT. Gives the log likelihood there, and whether the climb converged."""
    rows, _, _, tables, vectors = surface
    point, trial, step, n = vectors[POINT], vectors[TRIAL], vectors[STEP], rows.shape[1]
    value, length, gain, is_close = -math.inf, 0.0, 0.0, False
    put_multiple(point, 1.0, trial, point.size)
    for _ in range(MOST_STEPS):
        reached = evaluate(surface, trial, rows[:0])
        slack = _NEWTON_GAIN if is_close else 1e-12 * (abs(reached) + n)
        if reached > -math.inf and reached - value >= 0.1 * min(length, 1.0) * gain - slack:
            stride = 2 * max(length, 1.0) if reached - value > 0.75 * length * gain > 0 else 1.0
            put_multiple(point, 1.0, trial, point.size)
            value, damping = reached, 0.0
            while True:
                gain = _find_step(tables, vectors, damping)
                if damping == 1 or 0 <= gain < NEWTON_GAIN_PER_ROW * n:
                    break
                damping = more_damping(damping, gain)
            length, is_close = stride if damping > 0 else 1.0, damping == 0 and gain < _NEWTON_GAIN
        else:
            length *= 0.4
        is_last = 0 <= gain < LAST_GAIN
        if not is_last and (length < SHORTEST_STEP or not gain > 0):
            break
        for j in range(point.size):
            trial[j] = point[j] + (1.0 if is_last else length) * step[j]
        trial[point.size - 1] = max(trial[point.size - 1], 0.0)
        if is_last:
            put_multiple(point, 1.0, trial, point.size)
            return value, True
    return value, False


@jit
def _start_from_some_rows(surface: Surface, number: int) -> None:
    """The moments under weights that pick out a few rows, the precise ones most often."""
    rows, k, _, tables, vectors = surface
    n, trial, size = rows.shape[1], vectors[TRIAL], pair(k, 0)
    weights, deviations, factor = rows[k + size], rows[k + size + 1], tables[FACTOR, :k, :k]
    for i in range(n):
        errors = 1e-6 + rows[k + size - 1, i]
        for j in range(k - 1 if number % 3 == 0 else 0):
            errors += rows[k + pair(j, j), i]
        luck = float(mix(np.uint64(number * n + i + 1)) >> np.uint64(11)) + 1
        weights[i] = (1 / errors if number < 2 * NEAR_STARTS else 1 / (errors * luck)) ** 2
    put_multiple(weights, 1 / total(weights, n), weights, n)
    for a in range(k):
        trial[a] = dot(weights, rows[a], n)
        for i in range(n):
            deviations[i] = rows[a, i] - trial[a]
        for b in range(a + 1):
            factor[a, b] = weighted_dot(weights, deviations, rows[b]) + (1e-6 if a == b else 0.0)
    factorise(factor)
    scale = 1.0 if number % 2 else 0.3 if number % 4 else 3.0
    for a in range(k):
        for b in range(a + 1):
            trial[k + pair(a, b)] = scale * (1 / factor[a, a] if a == b else factor[a, b])
    trial[trial.size - 1] = trial[trial.size - 1] ** 2 if number % 5 == 0 else 0.0


@jit
def _start(surface: Surface, typical: float, number: int) -> None:
    """Fill in TRIAL. Starts 1 and 2 are the first maximum with another scatter."""
    k, trial, first = surface.k, surface.vectors[TRIAL], surface.vectors[FIRST]
    if number == 0:
        trial[:] = 0.0
        for j in range(k):
            trial[k + pair(j, j)] = 1.0
    elif number < NEAR_STARTS:
        put_multiple(trial, 1.0, first, trial.size)
        trial[trial.size - 1] = other_variance(first[first.size - 1], typical, number)
    else:
        _start_from_some_rows(surface, number)


@jit
def lacks_spread(point: np.ndarray, k: int) -> bool:
    """Whether Σxx is singular."""
    least = math.inf
    for j in range(k - 1):
        least = min(least, point[k + pair(j, j)] ** 2)
    return least < _NO_SPREAD


@jit
def search(surface: Surface, starts: int) -> tuple[int, bool]:
    """Climb from at least so many starts to BEST. Gives the findings, and any rival."""
    k, vectors, n = surface.k, surface.vectors, surface.rows.shape[1]
    point = vectors[POINT]
    highest = at_first = unfinished = -math.inf
    number, typical, has_rival, has_pole = 0, 1.0, False, False
    while number < starts:
        _start(surface, typical, number)
        value, converged = _climb(surface)
        if number == 0:
            in_effect, typical = math.inf, n / vectors[WEIGHTS, k - 1]
            for j in range(k):
                in_effect = min(in_effect, vectors[SQUARES, j] ** 2 / vectors[FOURTHS, j])
            starts = max(starts, starts_for(2 * in_effect / k))
        if not converged:
            at_a_pole = value > -math.inf and not vectors[WEIGHTS, k - 1] * POLE < 1
            if at_a_pole or not lacks_spread(point, k):
                unfinished = unfinished if at_a_pole else max(unfinished, value)
                has_pole, value = has_pole or at_a_pole, -math.inf
        if number == 0:
            put_multiple(vectors[FIRST], 1.0, point, point.size)
            at_first, has_rival = value, not converged
        elif abs(value - at_first) > DISTINCT + HIGHER * n:
            margin = 0.0 if lacks_spread(point, k) else RIVAL_MARGIN * math.sqrt(n)
            has_rival |= value > at_first - margin
        if has_rival:
            starts = ALL_STARTS
        if value > highest + HIGHER:
            put_multiple(vectors[BEST], 1.0, point, point.size)
            highest = value
        number += 1
    if highest == -math.inf and has_pole:
        return layout.NO_MAXIMUM, has_rival
    if highest == -math.inf or unfinished > highest + DISTINCT:
        return layout.NOT_CONVERGED, has_rival
    return layout.ERRORS_EXCEED_X_SPREAD if lacks_spread(vectors[BEST], k) else 0, has_rival
