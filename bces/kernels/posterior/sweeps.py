"""A chain's sweeps: Gibbs steps for the distribution of true x, then a slice along each move."""

import math
from typing import Annotated

import numpy as np

from ..normal import normal_cdf_parts
from ..runtime.compiler import Integers, Kernel, Matrix, OutCube, OutMatrix, OutVector, Vector, jit
from ..runtime.source import ArrayKind
from .layout import COUNT, SHIFT, SHIFT_ONE, SIDE, Chain
from .likelihood import condition_on_x, log_likelihood_of_y, residual_of
from .moves import Balance, balance_of, copy_state, displace, unit_of
from .population import draw_gaussians, draw_members, draw_prior
from .variates import exponential, uniform

Counter = Annotated[np.ndarray, ArrayKind("uint64", 1, writable=True)]

_MOST_MISSES = 200  # by then a bracket has shrunk to nothing
_MISSES_WANTED = (
    2.0  # a bracket of several standard deviations, which nearly always spans the slice
)
_TUNING_RATE = 0.03


@Kernel
def run_sweeps(
    rows: Matrix,
    most_variance_of_means: float,
    least_variance: float,
    anchor: Vector,
    random: Counter,
    state: OutMatrix,
    labels: Integers,
    widths: OutVector,
    weights: OutVector,
    trial: OutMatrix,
    given_x: OutMatrix,
    groups: OutMatrix,
    moves: Integers,
    is_warming_up: bool,
    states: OutCube,
) -> None:
    """Fill each of `states` with a sweep's result. In `moves`, those of the line come first."""
    chain = Chain(
        rows,
        most_variance_of_means,
        least_variance,
        anchor,
        random,
        state,
        labels,
        widths,
        weights,
        trial,
        given_x,
        groups,
    )
    for sweep in range(states.shape[0]):
        draw_members(chain)
        draw_gaussians(state, groups, least_variance, random)
        draw_prior(state, most_variance_of_means, random)

        log_x = condition_on_x(rows, state, labels, given_x)
        log_y = log_likelihood_of_y(rows, state, given_x)
        if is_warming_up:
            _tune_weights(rows, state, given_x, weights)
        # It holds until the Gaussians move, and no move from then on uses it.
        balance = balance_of(rows, given_x, weights)
        for j in range(moves.size):
            move = int(moves[j])
            for gaussian in range(groups.shape[0] if move >= SHIFT_ONE else 1):
                log_x, log_y, misses = _slice(chain, move, gaussian, balance, log_x, log_y)
                if is_warming_up:
                    widths[move] *= math.exp(_TUNING_RATE * (_MISSES_WANTED - misses))
        copy_state(state, states[sweep])


@jit
def _slice(
    chain: Chain, move: int, gaussian: int, balance: Balance, log_x: float, log_y: float
) -> tuple[float, float, int]:
    """Neal's (2003) slice sampling, by shrinking a bracket that is placed at random.

    Gives the new log likelihoods of x and of y, and how many trials fell outside the slice.
    """
    rows, trial, given_x, random = chain.rows, chain.trial, chain.given_x, chain.random
    width = chain.widths[move] * unit_of(move, chain.state, balance, chain.groups[gaussian, COUNT])
    depth = exponential(random)
    low = -width * uniform(random)
    high = low + width
    new_log_x = log_x
    for misses in range(_MOST_MISSES):
        step = low + (high - low) * uniform(random)
        log_factor = displace(chain, move, gaussian, balance, step)
        if log_factor > -math.inf:
            if move >= SHIFT:
                new_log_x = condition_on_x(rows, trial, chain.labels, given_x)
            new_log_y = log_likelihood_of_y(rows, trial, given_x)
            if (new_log_x - log_x) + (new_log_y - log_y) + log_factor > -depth:
                copy_state(trial, chain.state)
                return new_log_x, new_log_y, misses
        if step < 0:
            low = step
        else:
            high = step
    return log_x, log_y, _MOST_MISSES


@jit
def _tune_weights(
    rows: np.ndarray, state: np.ndarray, given_x: np.ndarray, weights: np.ndarray
) -> None:
    """Move the weights a little towards each row's part of the information on the line."""
    total = 0.0
    for i in range(rows.shape[0]):
        total += _information(rows, i, state, given_x)
    for i in range(rows.shape[0]):
        weights[i] += _TUNING_RATE * (_information(rows, i, state, given_x) / total - weights[i])


@jit
def _information(rows: np.ndarray, i: int, state: np.ndarray, given_x: np.ndarray) -> float:
    """Roughly: a limit counts by the chance that the line would break it."""
    residual, variance = residual_of(rows, i, state, given_x)
    if rows[i, SIDE] == 0:
        return 1 / variance
    factor, exponent = normal_cdf_parts(rows[i, SIDE] * residual / math.sqrt(variance))
    return factor * math.exp(exponent) / variance
