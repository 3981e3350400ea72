"""The paths along which a state is moved, with the true values integrated out.

Each move is a group of one parameter, `step`: a step a and then a step b make a step a + b. Drawing
the step in proportion to the posterior times the Jacobian then keeps the posterior (Liu and Sabatti
2000), provided that the move's pivot and width rest only on what it does not change.

    LIFT         the line goes up
    TILT         the line turns about the rows' pivot
    SCATTER      σ² is multiplied
    SWELL        σ grows together with the line's distance from a fixed one, as few detections need

Where the errors of x are large, the data fix little more than the variances of measured x and y and
their covariance. The other moves follow the ridges that this leaves.

    TRADE        as TILT, while σ² makes up for the change in the variance that errors of x give y
    SHIFT        the Gaussians and the line move along x together
    STRETCH      the Gaussians and the line stretch along x together
    DILUTE       the Gaussians stretch, while true y keeps its variance and its covariance with x
    SHIFT_ONE    one Gaussian moves
    STRETCH_ONE  one Gaussian widens
"""

import math
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import jit, jit_inline
from .layout import (
    BEST_X,
    COUNT,
    DILUTE,
    FIRST_GAUSSIAN,
    INTERCEPT,
    INTRINSIC_VARIANCE,
    LEAST_INTRINSIC_VARIANCE,
    LIFT,
    LINE,
    MEAN,
    MEAN_OF_MEANS,
    OWN,
    PRIOR,
    RELIABILITY,
    SCALE,
    SCATTER,
    SHARED,
    SHIFT,
    SHIFT_ONE,
    SLOPE,
    STATE_COLUMNS,
    STRETCH,
    STRETCH_ONE,
    SWELL,
    TILT,
    TRADE,
    VARIANCE,
    VARIANCE_OF_MEANS,
    XERR,
    Chain,
)


class Balance(NamedTuple):
    """Weighted means over the rows, none of which depends on the line."""

    pivot: float  # of the true x
    spread: float  # their standard deviation
    # The errors give y a variance of constant + linear·β + quadratic·β².
    constant: float
    linear: float
    quadratic: float


@jit
def balance_of(rows: np.ndarray, given_x: np.ndarray, weights: np.ndarray) -> Balance:
    pivot = squares = constant = linear = quadratic = 0.0
    for i in range(rows.shape[0]):
        pivot += weights[i] * given_x[i, BEST_X]
    for i in range(rows.shape[0]):
        weight, reliability = weights[i], given_x[i, RELIABILITY]
        offset, xerr, shared = given_x[i, BEST_X] - pivot, rows[i, XERR], rows[i, SHARED]
        squares += weight * offset * offset
        constant += weight * (rows[i, OWN] + reliability * shared * shared)
        linear -= weight * 2 * reliability * xerr * shared
        quadratic += weight * reliability * xerr * xerr
    return Balance(pivot, math.sqrt(squares + quadratic), constant, linear, quadratic)


@jit
def unit_of(move: int, state: np.ndarray, balance: Balance, members: float) -> float:
    """What the move's width is a multiple of. So steps grow with σ, as a few rows need."""
    slope, variance = state[LINE, SLOPE], state[LINE, INTRINSIC_VARIANCE]
    if move == TILT:
        return math.sqrt(variance + balance.constant) / balance.spread
    from_errors = balance.constant + slope * (balance.linear + slope * balance.quadratic)
    deviation = math.sqrt(variance + max(from_errors, 0.0))
    if move == LIFT:
        return deviation
    if move == TRADE:
        return deviation / balance.spread
    if move == SHIFT_ONE:
        return 1 / math.sqrt(members + 1)
    return 1.0


@jit_inline
def copy_state(source: np.ndarray, target: np.ndarray) -> None:
    for row in range(source.shape[0]):
        for column in range(STATE_COLUMNS):
            target[row, column] = source[row, column]


@jit_inline
def displace(chain: Chain, move: int, gaussian: int, balance: Balance, step: float) -> float:
    """Put the moved state in `trial`. Gives the log of the priors' ratio times the Jacobian."""
    trial, row = chain.trial, FIRST_GAUSSIAN + gaussian
    copy_state(chain.state, trial)
    slope, log_factor = trial[LINE, SLOPE], 0.0
    if move == LIFT:
        trial[LINE, INTERCEPT] += step
    elif move in (TILT, TRADE):
        trial[LINE, SLOPE] += step
        trial[LINE, INTERCEPT] -= step * balance.pivot
        if move == TRADE:
            gained = step * (balance.linear + (2 * slope + step) * balance.quadratic)
            trial[LINE, INTRINSIC_VARIANCE] -= gained
    elif move == SCATTER:
        trial[LINE, INTRINSIC_VARIANCE] *= math.exp(step)
        log_factor = step
    elif move == SWELL:
        factor = math.exp(step)
        for column in range(chain.anchor.size):
            distance = trial[LINE, column] - chain.anchor[column]
            trial[LINE, column] = chain.anchor[column] + factor * distance
        trial[LINE, INTRINSIC_VARIANCE] *= factor * factor
        log_factor = 4 * step
    elif move == SHIFT:
        trial[LINE, INTERCEPT] -= step * slope
        trial[PRIOR, MEAN_OF_MEANS] += step
        for other in range(FIRST_GAUSSIAN, trial.shape[0]):
            trial[other, MEAN] += step
    elif move in (STRETCH, DILUTE):
        log_factor = _stretch(trial, chain.groups, move, step)
        if trial[PRIOR, VARIANCE_OF_MEANS] > chain.most_variance_of_means:
            return -math.inf
    elif move == SHIFT_ONE:
        offset = trial[row, MEAN] - trial[PRIOR, MEAN_OF_MEANS]
        trial[row, MEAN] += step
        log_factor = -step * (offset + step / 2) / trial[PRIOR, VARIANCE_OF_MEANS]
    elif move == STRETCH_ONE:
        before = trial[row, VARIANCE]
        trial[row, VARIANCE] *= math.exp(step)
        log_factor = -(step + trial[PRIOR, SCALE] * (1 / trial[row, VARIANCE] - 1 / before)) / 2
    for other in range(FIRST_GAUSSIAN, trial.shape[0]):
        if trial[other, VARIANCE] < chain.least_variance:
            return -math.inf
    return log_factor if trial[LINE, INTRINSIC_VARIANCE] >= LEAST_INTRINSIC_VARIANCE else -math.inf


@jit
def _stretch(state: np.ndarray, groups: np.ndarray, move: int, step: float) -> float:
    """Stretch true x by exp(step) about its mean, where the line keeps its height."""
    # Counts stand in for the shares, since an empty Gaussian can be anywhere.
    n = centre = variance = 0.0
    for k in range(groups.shape[0]):
        n += groups[k, COUNT]
        centre += groups[k, COUNT] * state[FIRST_GAUSSIAN + k, MEAN]
    centre /= n
    factor = math.exp(step)
    for k in range(groups.shape[0]):
        row = FIRST_GAUSSIAN + k
        offset = state[row, MEAN] - centre
        variance += groups[k, COUNT] / n * (state[row, VARIANCE] + offset * offset)
        state[row, MEAN] = centre + factor * offset
        state[row, VARIANCE] *= factor * factor
    state[PRIOR, MEAN_OF_MEANS] = centre + factor * (state[PRIOR, MEAN_OF_MEANS] - centre)
    state[PRIOR, VARIANCE_OF_MEANS] *= factor * factor
    state[PRIOR, SCALE] *= factor * factor

    # The priors of μ, τ² and u² cancel their Jacobians, and the fixed centre cancels that of μ₀.
    # What is left is factor² from w², times the slope's own.
    slope = state[LINE, SLOPE]
    if move == STRETCH:
        state[LINE, SLOPE] = slope / factor
        log_factor = step
    else:
        state[LINE, SLOPE] = slope / (factor * factor)
        state[LINE, INTRINSIC_VARIANCE] += slope * (slope - state[LINE, SLOPE]) * variance
        log_factor = 0.0
    state[LINE, INTERCEPT] += (slope - state[LINE, SLOPE]) * centre
    return log_factor
