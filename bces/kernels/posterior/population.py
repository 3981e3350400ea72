"""Gibbs steps for the distribution of true x: the rows' labels, the Gaussians, and their prior."""

import math

import numpy as np

from ..runtime.compiler import jit, jit_inline
from .layout import (
    BEST_X,
    COUNT,
    EXPONENT,
    FIRST_GAUSSIAN,
    INTRINSIC_VARIANCE,
    LINE,
    MEAN,
    MEAN_OF_MEANS,
    ODDS,
    OWN,
    PRIOR,
    RELIABILITY,
    SCALE,
    SHARE,
    SHARED,
    SIDE,
    SLOPE,
    SQUARES,
    TOTAL,
    VARIANCE,
    VARIANCE_OF_MEANS,
    XERR,
    Chain,
)
from .likelihood import condition_row, residual_of, y_term
from .variates import chi_square, exponential, normal, normal_above, uniform


@jit
def draw_members(chain: Chain) -> None:
    """Draw each row's label and then its true x, and sum those for each Gaussian."""
    rows, state, given_x, groups = chain.rows, chain.state, chain.given_x, chain.groups
    for k in range(groups.shape[0]):
        groups[k, COUNT] = groups[k, TOTAL] = groups[k, SQUARES] = 0.0
    for i in range(rows.shape[0]):
        label = _draw_label(rows, i, state, given_x, groups, chain.random)
        chain.labels[i] = label
        condition_row(rows, i, state, label, given_x)
        true_x = _draw_true_x(rows, i, state, given_x, chain.random)
        offset = true_x - state[FIRST_GAUSSIAN + label, MEAN]
        groups[label, COUNT] += 1
        groups[label, TOTAL] += offset
        groups[label, SQUARES] += offset * offset


@jit_inline
def _draw_label(
    rows: np.ndarray,
    i: int,
    state: np.ndarray,
    given_x: np.ndarray,
    groups: np.ndarray,
    random: np.ndarray,
) -> int:
    """With the row's true values integrated out, so that a narrow Gaussian cannot hold on to it."""
    gaussians, highest = groups.shape[0], -math.inf
    for k in range(gaussians):
        precision, x_exponent = condition_row(rows, i, state, k, given_x)
        residual, variance = residual_of(rows, i, state, given_x)
        square, y_exponent = y_term(residual, variance, rows[i, SIDE])
        groups[k, ODDS] = state[FIRST_GAUSSIAN + k, SHARE] * math.sqrt(precision * square)
        groups[k, EXPONENT] = x_exponent + y_exponent
        highest = max(highest, groups[k, EXPONENT])
    total = 0.0
    for k in range(gaussians):
        total += groups[k, ODDS] * math.exp(groups[k, EXPONENT] - highest)
        groups[k, ODDS] = total
    chosen, label = total * uniform(random), 0
    for k in range(gaussians - 1):
        if groups[k, ODDS] < chosen:
            label += 1
    return label


@jit_inline
def _draw_true_x(
    rows: np.ndarray, i: int, state: np.ndarray, given_x: np.ndarray, random: np.ndarray
) -> float:
    xerr, side, reliability = rows[i, XERR], rows[i, SIDE], given_x[i, RELIABILITY]
    if xerr == 0:
        return given_x[i, BEST_X]
    residual, variance = residual_of(rows, i, state, given_x)
    if side != 0:  # draw the y that would have been measured
        deviation = side * math.sqrt(variance)
        residual = deviation * normal_above(random, residual / deviation)
    covariance = reliability * xerr * (state[LINE, SLOPE] * xerr - rows[i, SHARED])
    unexplained = (state[LINE, INTRINSIC_VARIANCE] + rows[i, OWN]) / variance
    mean = given_x[i, BEST_X] + covariance / variance * residual
    return mean + xerr * math.sqrt(reliability * unexplained) * normal(random)


@jit
def draw_gaussians(
    state: np.ndarray, groups: np.ndarray, least_variance: float, random: np.ndarray
) -> None:
    """Draw the shares, means and variances from the sums of `draw_members`."""
    prior_precision, all_shares = 1 / state[PRIOR, VARIANCE_OF_MEANS], 0.0
    for k in range(groups.shape[0]):
        row, count, total = FIRST_GAUSSIAN + k, groups[k, COUNT], groups[k, TOTAL]
        precision = prior_precision + count / state[row, VARIANCE]
        pull = (state[PRIOR, MEAN_OF_MEANS] - state[row, MEAN]) * prior_precision
        step = (pull + total / state[row, VARIANCE]) / precision
        step += normal(random) / math.sqrt(precision)
        squares = max(groups[k, SQUARES] - step * (2 * total - count * step), 0.0)
        state[row, MEAN] += step
        variance = (state[PRIOR, SCALE] + squares) / chi_square(random, count + 1)
        if variance >= least_variance:  # a Metropolis step, which the cut alone can refuse
            state[row, VARIANCE] = variance
        state[row, SHARE] = chi_square(random, 2 * (count + 1))  # Dirichlet, once normalised
        all_shares += state[row, SHARE]
    for row in range(FIRST_GAUSSIAN, state.shape[0]):
        state[row, SHARE] /= all_shares


@jit
def draw_prior(state: np.ndarray, most_variance_of_means: float, random: np.ndarray) -> None:
    """Draw μ₀, u² and w²."""
    gaussians = state.shape[0] - FIRST_GAUSSIAN
    centre = precisions = 0.0
    for row in range(FIRST_GAUSSIAN, state.shape[0]):
        centre += state[row, MEAN] / gaussians
        precisions += 1 / state[row, VARIANCE]
    centre += normal(random) * math.sqrt(state[PRIOR, VARIANCE_OF_MEANS] / gaussians)
    state[PRIOR, MEAN_OF_MEANS] = centre

    squares = state[PRIOR, SCALE]
    for row in range(FIRST_GAUSSIAN, state.shape[0]):
        squares += (state[row, MEAN] - centre) * (state[row, MEAN] - centre)
    # p = 1/u² has density p^power·exp(−p·squares/2) above a bound, where rejection could stall.
    # A slice under the first factor leaves an exponential above a second bound.
    power, least = (gaussians - 1) / 2, 1 / most_variance_of_means
    if power > 0:
        least = max(least, math.exp(-exponential(random) / power) / state[PRIOR, VARIANCE_OF_MEANS])
    precision = least + 2 * exponential(random) / squares
    state[PRIOR, VARIANCE_OF_MEANS] = 1 / precision

    state[PRIOR, SCALE] = chi_square(random, gaussians + 3.0) / (precision + precisions)
