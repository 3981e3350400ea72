"""The shape of the distribution of true x, as two Gaussians: docs/likelihood.md defines it."""

import math

import numpy as np

from .mle_frame import SPARE, XERR, X, typical_error
from .mle_surface import Gaussian
from .runtime.compiler import jit

Shape = tuple[Gaussian, Gaussian]
_Sums = tuple[float, float, float]
_EM_STEPS = 20


@jit
def _weighted_moments(rows: np.ndarray) -> tuple[float, float]:
    x, xerr, weights = rows[X], rows[XERR], rows[SPARE]
    typical = typical_error(xerr, weights)
    total = first = second = 0.0
    for i in range(x.size):
        weights[i] = 1 / (typical * typical + xerr[i] * xerr[i])
        total += weights[i]
        first += weights[i] * x[i]
    mean = first / total
    for i in range(x.size):
        second += weights[i] * (x[i] - mean) ** 2
    return mean, second / total


@jit
def _with_row(sums: _Sums, weight: float, part: Gaussian, dx: float, v11: float) -> _Sums:
    """Add a row's true x to the moments about a Gaussian's centre."""
    kept = part.width / (part.width + v11)
    shift = kept * dx
    return sums[0] + weight, sums[1] + weight * shift, sums[2] + weight * (shift**2 + kept * v11)


@jit
def _updated(part: Gaussian, sums: _Sums, mean: float, variance: float, n: int) -> Gaussian:
    """The M step, with one extra row that is spread like the whole mixture."""
    count, offset = sums[0] + 1, mean - part.centre
    shift = (sums[1] + offset) / count
    width = (sums[2] + variance + offset**2) / count - shift**2
    return Gaussian(count / (n + 2), part.centre + shift, width)


@jit
def shape_of_x(rows: np.ndarray) -> Shape:
    n = rows.shape[1]
    mean, variance = _weighted_moments(rows)
    low = Gaussian(0.5, mean - math.sqrt(variance / 2), variance / 2)
    high = Gaussian(0.5, mean + math.sqrt(variance / 2), variance / 2)
    for _ in range(_EM_STEPS):
        low_sums = high_sums = (0.0, 0.0, 0.0)
        for i in range(n):
            v11, d1, d2 = rows[XERR, i] ** 2, rows[X, i] - low.centre, rows[X, i] - high.centre
            c1, c2 = low.width + v11, high.width + v11
            exponent = min((d1 * d1 / c1 - d2 * d2 / c2) / 2, 300.0)
            odds = high.share / low.share * math.sqrt(c1 / c2) * math.exp(exponent)
            low_sums = _with_row(low_sums, 1 / (1 + odds), low, d1, v11)
            high_sums = _with_row(high_sums, odds / (1 + odds), high, d2, v11)
        low = _updated(low, low_sums, mean, variance, n)
        high = _updated(high, high_sums, mean, variance, n)
        mean = low.share * low.centre + high.share * high.centre
        between = low.share * high.share * (high.centre - low.centre) ** 2
        variance = low.share * low.width + high.share * high.width + between
    spread = math.sqrt(variance)
    return (
        Gaussian(low.share, (low.centre - mean) / spread, low.width / variance),
        Gaussian(high.share, (high.centre - mean) / spread, high.width / variance),
    )
