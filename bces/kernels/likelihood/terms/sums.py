"""The log likelihood with its terms, and its derivatives, a block of rows at a time."""

import math

import numpy as np

from ... import layout
from ...cholesky import hold
from ...flags import residuals as table
from ...lanes import add_product, copy, dot, fill, pair, put_product, total
from ...runtime.compiler import jit, jit_inline
from .. import conditional, frame, settings
from ..conditional import block_at, condition, describe_block, errors_of
from ..frame import ROW_WEIGHT, SPARE, own_row
from ..shape import Gaussian, find_shape, gaussian_of, keep_one_gaussian
from ..surface import (
    CUTS,
    GAUSSIANS,
    HIGH_CUT,
    LIMIT,
    LIMITS,
    LOW_CUT,
    OUTLIERS,
    Derivatives,
    Surface,
    Work,
    fraction_slot,
    marks_of,
    scatter_slope_slot,
    slope_slot,
    variance_slot,
    width_of,
)
from . import chain, cuts, jets, outliers, varying_scatter
from .chain import BELONGING, FACTOR, FIRST_GAUSSIAN, INFORMATION, SCATTER, WEIGHT, tables_of
from .chart import add_bend, find_precision, size_of
from .jets import Jet, constant, detection
from .limits import interval, soften_limits
from .outliers import background_chance, background_density, fraction_of, with_outliers
from .varying_scatter import has_varying_scatter

# After the frame's own rows: the log of the outliers' background for the row, and for its cuts.
OWN_ROWS = frame.OWN_ROWS + 2
_BACKGROUND, _KEPT_BACKGROUND = range(frame.OWN_ROWS, OWN_ROWS)


@jit_inline
def _ends_of_limit(surface: Surface, i: int) -> tuple[float, float]:
    """The interval that is left to y, between its limit and its cut."""
    y = surface.data[layout.value_row(width_of(surface) - 1), i]
    if marks_of(surface, LIMIT)[i] < 0:
        return marks_of(surface, LOW_CUT)[i], y
    return y, marks_of(surface, HIGH_CUT)[i]


@jit
def _find_backgrounds(surface: Surface) -> None:
    p = width_of(surface) - 1
    y, yerr = surface.data[layout.value_row(p)], surface.data[layout.error_row(p)]
    median, width = outliers.locate_background(y, own_row(surface, SPARE))
    for i in range(y.size):
        scale, unit = math.hypot(width, yerr[i]), surface.frame[p, p]
        if marks_of(surface, LIMIT)[i]:
            low, high = _ends_of_limit(surface, i)
            background = background_chance(low - median, high - median, scale)
        else:
            background = background_density((y[i] - median) / unit, scale / unit)
        own_row(surface, _BACKGROUND)[i] = background
        if surface.options[CUTS]:
            low, high = marks_of(surface, LOW_CUT)[i], marks_of(surface, HIGH_CUT)[i]
            kept = background_chance(low - median, high - median, scale)
            own_row(surface, _KEPT_BACKGROUND)[i] = kept


@jit
def standardise(surface: Surface) -> int:
    """The frame, and what the terms need to know of the rows before any climb."""
    k, findings = width_of(surface), frame.standardise(surface)
    if findings or surface.frame[k - 1, k - 1] == 0:
        return findings
    soften_limits(surface)
    keep_one_gaussian(surface)
    if k == 2 and surface.facts[LIMITS] and not surface.options[CUTS]:
        weights, spare = own_row(surface, ROW_WEIGHT), own_row(surface, SPARE)
        find_shape(surface, errors_of(surface, 0, 0, 0), weights, spare)
    if surface.options[OUTLIERS]:
        _find_backgrounds(surface)
    return 0


@jit_inline
def _keep(jet: Jet, sign: float, out: np.ndarray, lane: int) -> None:
    for field in range(jets.JET_SIZE):
        out[field, lane] = sign * jet[field]


@jit
def _find_jets(surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int) -> None:
    """Condition a block on one Gaussian, and fill in its jets. Their values take in its p(x)."""
    condition(surface, regression, gaussian, start)
    k, block, own = width_of(surface), block_at(surface, start), tables_of(surface)
    singles, limits, unit = own.singles, marks_of(surface, LIMIT), surface.frame[k - 1, k - 1]
    fill(singles[SCATTER], regression[variance_slot(k)], block.size)
    if has_varying_scatter(surface):
        varying_scatter.put_scatters(surface, regression, start)
    log_odds = regression[fraction_slot(k)]
    fraction, log_rest = fraction_of(log_odds)
    for lane in range(block.size):
        i, deviation = start + lane, block.deviation[lane]
        variance, belonging = singles[SCATTER, lane] + block.error_part[lane], 1.0
        if limits[i]:
            (low, high), y = _ends_of_limit(surface, i), surface.data[layout.value_row(k - 1), i]
            jet = interval(deviation + (low - y) / unit, deviation + (high - y) / unit, variance)
        else:
            jet = detection(deviation, variance)
        information = min(max(-jet.mm * variance, 0.0), 1.0)
        if surface.options[OUTLIERS]:
            background = own_row(surface, _BACKGROUND)[i]
            jet, belonging = with_outliers(jet, background, log_odds, fraction, log_rest)
        _keep(jet, 1.0, own.jets, lane)
        singles[BELONGING, lane], singles[INFORMATION, lane] = belonging, belonging * information
        precision = gaussian.share**2
        for j in range(k - 1):
            precision *= max(block.precisions[j, lane], 0.0)
        own.jets[jets.VALUE, lane] += (
            block.stack[pair(k - 1, k - 1), lane] + math.log(precision)
        ) / 2


@jit
def _weigh_gaussians(surface: Surface, regression: np.ndarray, start: int) -> float:
    """Fill in each row's chance of the first of two Gaussians, and give the block's log L."""
    count, own, value = block_at(surface, start).size, tables_of(surface), 0.0
    chances, weights = own.singles[FIRST_GAUSSIAN], own_row(surface, ROW_WEIGHT)[start:]
    _find_jets(surface, regression, gaussian_of(surface, 1), start)
    copy(chances, own.jets[jets.VALUE], count)
    _find_jets(surface, regression, gaussian_of(surface, 0), start)
    for lane in range(count):
        both, chances[lane] = jets.log_of_sum(
            constant(own.jets[jets.VALUE, lane]), constant(chances[lane]), 1.0
        )
        value += weights[lane] * both.value
    return value


@jit
def _put_chances(surface: Surface, number: int, count: int, chances: np.ndarray) -> None:
    """Each row's chance of one Gaussian."""
    of_first = tables_of(surface).singles[FIRST_GAUSSIAN]
    for lane in range(count):
        first = of_first[lane] if surface.facts[GAUSSIANS] > 1 else 1.0
        chances[lane] = 1 - first if number else first


@jit
def _add_gaussian(
    surface: Surface, regression: np.ndarray, number: int, start: int, derivatives: Derivatives
) -> None:
    """Add its part of the derivatives, once its jets have been found."""
    k, size, own = width_of(surface), size_of(surface), tables_of(surface)
    block, gaussian = block_at(surface, start), gaussian_of(surface, number)
    count, singles, observed = block.size, own.singles, derivatives.observed
    chances = own.singles[FACTOR]
    _put_chances(surface, number, count, chances)
    put_product(singles[WEIGHT], chances, own_row(surface, ROW_WEIGHT)[start:], count)
    chain.differentiate(surface, regression, gaussian, start, size)
    if has_varying_scatter(surface):
        varying_scatter.add_variance_moves(surface, regression, gaussian, start)
    chain.apply_jets(surface, size, count, own.scores, observed)
    for slot in range(size):
        add_product(own.mixed_scores[slot], 1.0, chances, own.scores[slot], count)
    if surface.facts[GAUSSIANS] > 1:
        chain.add_outer(
            observed, -1.0, singles[WEIGHT], own.scores[:size], own.scores[:size], count
        )
    chain.add_curvature(surface, regression, gaussian, start, observed)
    if has_varying_scatter(surface):
        varying_scatter.add_curvature(surface, regression, gaussian, start, observed)

    # Fisher's information of y given x: 1/W on its mean, and 1/(2W²) on its variance.
    by_mean, by_variance = own.by_mean[: variance_slot(k)], own.by_variance[:size]
    information = singles[INFORMATION]
    put_product(information, information, singles[WEIGHT], count)
    for moves, factor in ((by_mean, 1.0), (by_variance, 0.5)):
        for lane in range(count):
            information[lane] /= singles[SCATTER, lane] + block.error_part[lane]
        chain.add_outer(derivatives.expected, factor, information, moves, moves, count)


@jit
def _add_cuts(surface: Surface, regression: np.ndarray, start: int, observed: np.ndarray) -> float:
    k, size, own = width_of(surface), size_of(surface), tables_of(surface)
    count, log_odds = block_at(surface, start).size, regression[fraction_slot(k)]
    mean, variance = cuts.before_cut(surface, regression, start, size)
    fraction, log_rest = fraction_of(log_odds)
    for lane in range(count):
        jet = cuts.chance_of_keeping(surface, start + lane, mean, variance)
        if surface.options[OUTLIERS]:
            background = own_row(surface, _KEPT_BACKGROUND)[start + lane]
            jet, _ = with_outliers(jet, background, log_odds, fraction, log_rest)
        _keep(jet, -1.0, own.jets, lane)
    chain.apply_jets(surface, size, count, own.mixed_scores, observed)
    cuts.add_curvature(surface, regression, count, observed)
    return total(own.jets[jets.VALUE], count)


@jit
def _add_block(
    surface: Surface, regression: np.ndarray, start: int, derivatives: Derivatives
) -> float:
    """Gives the block's log L, and leaves its rows' scores in their table."""
    k, size, own = width_of(surface), size_of(surface), tables_of(surface)
    count, weights = block_at(surface, start).size, own_row(surface, ROW_WEIGHT)[start:]
    scores = own.mixed_scores[:size]
    chain.clear(scores, size, count)
    if surface.facts[GAUSSIANS] > 1:
        value = _weigh_gaussians(surface, regression, start)
        _add_gaussian(surface, regression, 0, start, derivatives)
        _find_jets(surface, regression, gaussian_of(surface, 1), start)
        _add_gaussian(surface, regression, 1, start, derivatives)
        chain.add_outer(derivatives.observed, 1.0, weights, scores, scores, count)
    else:
        _find_jets(surface, regression, gaussian_of(surface, 0), start)
        value = dot(weights, own.jets[jets.VALUE], count)
        _add_gaussian(surface, regression, 0, start, derivatives)
    if surface.options[CUTS]:
        value += _add_cuts(surface, regression, start, derivatives.observed)
    # For μ and T the scores' own products stand in for Fisher's information, which cuts change.
    of_x = scores[: slope_slot(k, 0)]
    chain.add_outer(derivatives.expected, 1.0, weights, of_x, of_x, count)
    for slot in range(size):
        derivatives.gradient[slot] += dot(weights, scores[slot], count)
    return value


@jit
def evaluate(surface: Surface, point: np.ndarray, derivatives: Derivatives) -> float:
    k, size, value = width_of(surface), size_of(surface), 0.0
    gradient, observed, expected = derivatives
    if not (
        find_precision(surface, point)
        and abs(point[scatter_slope_slot(k)]) < settings.STEEPEST_SCATTER
    ):
        return -math.inf
    fill(gradient, 0.0, size)
    chain.clear(observed, size, size)
    chain.clear(expected, size, size)
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        value += _add_block(surface, point, start, derivatives)
    if surface.options[OUTLIERS]:
        value += outliers.add_prior(k, point, frame.weights_of(surface)[0], derivatives)
    if surface.options[CUTS]:
        value += cuts.add_restraint(surface, point, derivatives)
    add_bend(surface, derivatives)
    for i in range(size):
        expected[i, i] += settings.RIDGE * abs(observed[i, i])
        for j in range(i):
            observed[i, j] = observed[j, i] = (observed[i, j] + observed[j, i]) / 2
    if point[variance_slot(k)] == 0:  # γ then has no effect, and stays as it is
        for matrix in (observed, expected):
            hold(matrix, scatter_slope_slot(k), size)
    return value if abs(value) < math.inf else -math.inf


@jit
def find_scores(
    surface: Surface, point: np.ndarray, derivatives: Derivatives, scores: np.ndarray
) -> None:
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        _add_block(surface, point, start, derivatives)
        count, weights = block_at(surface, start).size, own_row(surface, ROW_WEIGHT)[start:]
        for slot in range(size_of(surface)):
            put_product(scores[slot, start:], weights, tables_of(surface).mixed_scores[slot], count)


@jit
def describe_rows(surface: Surface, regression: np.ndarray) -> None:
    """Each row has its own σ², and its weight takes in the chance that it belongs."""
    own, out = tables_of(surface), surface.residuals
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        count, belonging = block_at(surface, start).size, out[table.BELONGING, start:]
        if surface.facts[GAUSSIANS] > 1:
            _weigh_gaussians(surface, regression, start)
        fill(belonging, 0.0, count)
        for number in range(int(surface.facts[GAUSSIANS])):
            _find_jets(surface, regression, gaussian_of(surface, number), start)
            chances = own.singles[FACTOR]
            _put_chances(surface, number, count, chances)
            add_product(belonging, 1.0, chances, own.singles[BELONGING], count)
        describe_block(surface, regression, start)
        put_product(
            out[table.WEIGHT, start:], belonging, own_row(surface, ROW_WEIGHT)[start:], count
        )
        if has_varying_scatter(surface):
            varying_scatter.put_scatters(surface, regression, start)
            for i in range(start, start + count):
                out[table.VARIANCE, i] = out[table.ERROR_PART, i] + own.singles[SCATTER, i - start]


@jit
def has_run_off(surface: Surface, point: np.ndarray) -> bool:
    return abs(point[scatter_slope_slot(width_of(surface))]) > settings.RUNAWAY_SCATTER


@jit
def is_at_pole(surface: Surface, work: Work) -> bool:
    """Or else the scatter is crowding onto the rows at one end."""
    point = work.climber.point
    if abs(point[scatter_slope_slot(width_of(surface))]) > settings.STEEPEST_SCATTER / 2:
        return True
    return conditional.is_at_pole(surface, work)
