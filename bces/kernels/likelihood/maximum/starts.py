"""Where the climbs start, in the order in which they are worth trying. Each is a regression.

A second maximum comes from a few precise rows that fit a line with little scatter, or that lie
close together, while the others call for more. With no scatter, several slopes can be maxima too.
"""

import math

import numpy as np

from ...cholesky import factorise, solve
from ...lanes import copy, dot, fill, pair, put_multiple, total, weighted_dot
from ...runtime.compiler import accumulate, jit, jit_inline
from .. import settings
from ..frame import error_variance
from ..surface import Surface, Work, is_detection, slope_slot, variance_slot, width_of

_GOLDEN_ANGLE = math.pi * (math.sqrt(5) - 1) / 2  # its multiples spread evenly over the directions
_RIDGE = 1e-12  # keeps the covariance of a few rows definite, where two of them are alike
# The later starts: two clumps, and each temper with and without scatter. Then these kinds in turn.
_CLUMPS = 2
_TEMPERED = _CLUMPS + 2 * settings.TEMPERS
_KINDS = 4
_LONG_LINE, _FAN, _SHORT_LINE, _WIDE_LINE = range(_KINDS)


@jit
def least_starts(surface: Surface) -> int:
    """Before any climb, by how uneven the errors are."""
    n, errors, precisions, squares = surface.rows.shape[1], 0.0, 0.0, 0.0
    for i in range(n):
        variance = error_variance(surface, width_of(surface) - 1, i) + _RIDGE
        errors, precisions = accumulate(errors, variance), accumulate(precisions, 1 / variance)
        squares = accumulate(squares, (1 / variance) ** 2)
    in_effect = precisions**2 / squares * 2 / width_of(surface)
    if in_effect >= min(settings.PRECISE_ROWS_FOR_ONE_START, n / 2):
        return 1
    if errors < settings.NEGLIGIBLE_ERRORS * n:
        return 1
    is_few = in_effect < settings.PRECISE_ROWS_FOR_USUAL_STARTS
    return settings.ALL_STARTS if is_few else settings.USUAL_STARTS


@jit
def level_start(k: int, spread: float, variance: float, regression: np.ndarray) -> None:
    """The frame's own plane, with this variance of each predictor and this σ²."""
    fill(regression, 0.0, regression.size)
    for j in range(k - 1):
        regression[k + pair(j, j)] = spread
    regression[variance_slot(k)] = variance


@jit
def first_start(surface: Surface, work: Work) -> None:
    """The moments of the data, as if they had no errors."""
    level_start(width_of(surface), 1.0, 1.0, work.regression)


@jit_inline
def other_variance(variance: float, typical: float, number: int) -> float:
    """σ² for start 1 or 2, given that of the first maximum and a typical row's variance there."""
    if number == 1:
        return 0.0 if variance > 0 else typical / 2
    if variance > settings.SMALL_SCATTER * typical:
        return settings.LESS_SCATTER * variance
    return settings.MORE_SCATTER * typical


@jit_inline
def _rank_rows(surface: Surface, ranks: np.ndarray) -> None:
    """List the detections with the least errors across the frame's plane, without repeats."""
    x = surface.rows[0]
    for rank in range(width_of(surface) + settings.SPARE_RANKS):
        least = math.inf
        ranks[rank] = ranks[0] if rank else 0
        for i in range(x.size):
            variance = error_variance(surface, width_of(surface) - 1, i)
            if variance < least and is_detection(surface, i):
                is_repeat = False
                for before in range(rank):
                    is_repeat |= x[int(ranks[before])] == x[i]
                if not is_repeat:
                    least, ranks[rank] = variance, i


@jit_inline
def _choose_ranks(k: int, choice: int, ranks: np.ndarray, chosen: np.ndarray) -> None:
    """One set of k among the ranked rows. The sets of the most precise rows come first."""
    for j in range(k):
        chosen[j] = j
    for _ in range(choice):
        j = 0
        while j < k - 1 and chosen[j] + 1 == chosen[j + 1]:
            chosen[j] = j
            j += 1
        chosen[j] += 1
    for j in range(k):
        chosen[j] = ranks[int(chosen[j]) % (k + settings.SPARE_RANKS)]


@jit
def start_through(surface: Surface, chosen: np.ndarray, regression: np.ndarray) -> None:
    """The moments of k rows: a plane through them, with no scatter."""
    k, rows = width_of(surface), surface.rows
    fill(regression, 0.0, regression.size)
    for a in range(k):
        for m in range(k):
            regression[a] += rows[a, int(chosen[m])] / k
        for b in range(a + 1):
            moment = 0.0
            for m in range(k):
                i = int(chosen[m])
                moment += (rows[a, i] - regression[a]) * (rows[b, i] - regression[b]) / k
            regression[k + pair(a, b)] = moment
    _moments_to_regression(surface, regression)
    regression[variance_slot(k)] = 0.0


@jit
def _start_tempered(surface: Surface, roots: int, regression: np.ndarray) -> None:
    """The moments of the rows, each weighed by its precision with so many square roots taken; or
    with 0, all alike."""
    k, rows, n = width_of(surface), surface.rows, surface.rows.shape[1]
    weights, deviations = surface.residuals[0], surface.residuals[1]
    for i in range(n):
        weights[i] = 1 / (error_variance(surface, k - 1, i) + settings.CLUMP)
    for _ in range(roots):
        for i in range(n):
            weights[i] = math.sqrt(weights[i])
    if roots == 0:
        fill(weights, 1.0, n)
    put_multiple(weights, 1 / total(weights, n), weights, n)
    for a in range(k):
        regression[a] = dot(weights, rows[a], n)
        for i in range(n):
            deviations[i] = rows[a, i] - regression[a]
        for b in range(a + 1):
            regression[k + pair(a, b)] = weighted_dot(weights, deviations, rows[b], n)
    _moments_to_regression(surface, regression)


@jit
def _moments_to_regression(surface: Surface, regression: np.ndarray) -> None:
    """From the k means, and the lower triangle of the columns' covariance."""
    k, factor = width_of(surface), surface.scratch[0]
    slopes, covariances = regression[slope_slot(k, 0) :], factor[k - 1]
    for a in range(k - 1):
        regression[k + pair(a, a)] += _RIDGE
        covariances[a] = slopes[a]
        for b in range(a + 1):
            factor[a, b] = regression[k + pair(a, b)]
    if factorise(factor, k - 1):
        solve(factor, slopes, k - 1)
    variance = regression[variance_slot(k)] - dot(slopes, covariances, k - 1)
    regression[variance_slot(k)] = max(variance, 0.0)
    regression[k - 1] -= dot(slopes, regression, k - 1)


@jit
def _stretch(k: int, variance: float, regression: np.ndarray) -> None:
    """Give a start this variance along its own slope, however steep that is."""
    steepness = 1.0
    for j in range(k - 1):
        steepness += regression[slope_slot(k, j)] ** 2
    for i in range(k - 1):
        for j in range(i + 1):
            regression[k + pair(i, j)] = variance / steepness if i == j else 0.0


@jit
def later_start(surface: Surface, work: Work, number: int) -> None:
    """Those that owe nothing to the first climb, counted from 0."""
    k, regression, ranks = width_of(surface), work.regression, work.ranks
    turn, kind = divmod(number - _TEMPERED, _KINDS)
    if number == 0:
        _rank_rows(surface, ranks)
        level_start(k, settings.CLUMP, settings.CLUMP, regression)
    elif number == 1:
        row = int(ranks[0])
        level_start(k, 0.0, 0.0, regression)
        regression[k - 1] = surface.rows[k - 1, row]
        for j in range(k - 1):
            spread = settings.CLUMP_SPREAD * math.sqrt(error_variance(surface, j, row))
            regression[j] = surface.rows[j, row]
            regression[k + pair(j, j)] = (spread + settings.CLUMP) ** 2
    elif number < _TEMPERED:
        scatter, temper = divmod(number - _CLUMPS, settings.TEMPERS)
        _start_tempered(surface, temper, regression)
        regression[variance_slot(k)] *= 1 - scatter
    elif kind == _FAN:
        level_start(k, 0.0, 0.0, regression)
        for j in range(k - 1):
            angle = settings.FIRST_ANGLE + _GOLDEN_ANGLE * turn * (j + 1)
            regression[slope_slot(k, j)] = -1 / math.tan(angle)
        _stretch(k, settings.LONG_FAN if turn % 2 else 1.0, regression)
    else:
        chosen = surface.scratch[1, 0]
        _choose_ranks(k, turn, ranks, chosen)
        start_through(surface, chosen, regression)
        if kind == _LONG_LINE:
            _stretch(k, 1.0, regression)
        elif kind == _WIDE_LINE:  # with true x as wide as the poorest rows would have it
            widest = surface.scratch[2, 0]
            _start_tempered(surface, 0, widest)
            copy(regression, widest, k - 1)
            copy(regression[k:], widest[k:], pair(k - 1, 0))
