"""The likelihood with the true values integrated out, and each row's Gaussian known.

A row's is p(x)·p(y | x). Given x, y is normal about α + β·BEST_X + (Y − NET_Y), with variance
σ² + OWN + RELIABILITY·(β·XERR − SHARED)². No term of that is negative and nothing is divided by an
error, so exact values and correlations of ±1 need no care. Constants are left out.
"""

import math

import numpy as np

from ..normal import normal_cdf_parts
from ..runtime.compiler import jit, jit_inline
from .layout import (
    BEST_X,
    FIRST_GAUSSIAN,
    INTERCEPT,
    INTRINSIC_VARIANCE,
    LINE,
    MEAN,
    NET_Y,
    OWN,
    RELIABILITY,
    SHARED,
    SIDE,
    SLOPE,
    VARIANCE,
    XERR,
    X,
    Y,
)

# One logarithm serves many rows: factors are multiplied until their product leaves this range.
_LEAST_PRODUCT, _MOST_PRODUCT = 1e-100, 1e100


@jit_inline
def condition_row(
    rows: np.ndarray, i: int, state: np.ndarray, label: int, given_x: np.ndarray
) -> tuple[float, float]:
    """Fill row i of `given_x`. Gives p(x) as the precision of x, and an exponent."""
    mean, variance = state[FIRST_GAUSSIAN + label, MEAN], state[FIRST_GAUSSIAN + label, VARIANCE]
    x, xerr = rows[i, X], rows[i, XERR]
    precision = 1 / (variance + xerr * xerr)
    given_x[i, BEST_X] = (variance * x + xerr * xerr * mean) * precision
    given_x[i, NET_Y] = rows[i, Y] - rows[i, SHARED] * xerr * (x - mean) * precision
    given_x[i, RELIABILITY] = variance * precision
    return precision, -(x - mean) * (x - mean) * precision / 2


@jit_inline
def residual_of(
    rows: np.ndarray, i: int, state: np.ndarray, given_x: np.ndarray
) -> tuple[float, float]:
    """How far y, or its limit, lies above its mean given x; and its variance given x."""
    slope = state[LINE, SLOPE]
    residual = given_x[i, NET_Y] - state[LINE, INTERCEPT] - slope * given_x[i, BEST_X]
    across = slope * rows[i, XERR] - rows[i, SHARED]
    from_errors = rows[i, OWN] + given_x[i, RELIABILITY] * across * across
    return residual, state[LINE, INTRINSIC_VARIANCE] + from_errors


@jit_inline
def y_term(residual: float, variance: float, side: float) -> tuple[float, float]:
    """p(y | x) as √square·exp(exponent), which spares a detection its square root."""
    if side == 0:
        precision = 1 / variance
        return precision, -residual * residual * precision / 2
    factor, exponent = normal_cdf_parts(-side * residual / math.sqrt(variance))
    return factor * factor, exponent


@jit
def condition_on_x(
    rows: np.ndarray, state: np.ndarray, labels: np.ndarray, given_x: np.ndarray
) -> float:
    """Fill `given_x`, and give the log likelihood of x."""
    total, product = 0.0, 1.0
    for i in range(rows.shape[0]):
        precision, exponent = condition_row(rows, i, state, int(labels[i]), given_x)
        total, product = total + exponent, product * precision
        if not _LEAST_PRODUCT < product < _MOST_PRODUCT:
            total, product = total + math.log(product) / 2, 1.0
    return total + math.log(product) / 2


@jit
def log_likelihood_of_y(rows: np.ndarray, state: np.ndarray, given_x: np.ndarray) -> float:
    total, product = 0.0, 1.0
    for i in range(rows.shape[0]):
        residual, variance = residual_of(rows, i, state, given_x)
        square, exponent = y_term(residual, variance, rows[i, SIDE])
        total, product = total + exponent, product * square
        if not _LEAST_PRODUCT < product < _MOST_PRODUCT:
            total, product = total + math.log(product) / 2, 1.0
    return total + math.log(product) / 2
