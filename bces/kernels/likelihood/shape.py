"""The shape of the distribution of true x, as two Gaussians: docs/likelihood.md defines it."""

import math
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import jit, jit_inline
from .logarithms import typical_error
from .surface import GAUSSIANS, SHAPE, Surface

_EM_STEPS = 20
_LARGEST_EXPONENT = 300.0  # of the odds of one Gaussian against the other, short of overflow
_Sums = tuple[float, float, float]


class Gaussian(NamedTuple):
    """One part of the distribution of true x, which as a whole has mean 0 and variance 1."""

    share: float
    centre: float
    variance: float


WHOLE = Gaussian(1.0, 0.0, 1.0)


@jit_inline
def gaussian_of(surface: Surface, number: int) -> Gaussian:
    facts, first = surface.facts, SHAPE + 3 * number
    return Gaussian(facts[first], facts[first + 1], facts[first + 2])


@jit_inline
def _keep(surface: Surface, number: int, gaussian: Gaussian) -> None:
    for j in range(3):
        surface.facts[SHAPE + 3 * number + j] = gaussian[j]
    surface.facts[GAUSSIANS] = number + 1


@jit
def keep_one_gaussian(surface: Surface) -> None:
    _keep(surface, 0, WHOLE)


@jit_inline
def _with_row(sums: _Sums, weight: float, kept: float, dx: float, v11: float) -> _Sums:
    """Add a row's true x to the moments about a Gaussian's centre. `kept` is the share of the
    row's variance that is the Gaussian's own."""
    shift = kept * dx
    return sums[0] + weight, sums[1] + weight * shift, sums[2] + weight * (shift**2 + kept * v11)


@jit_inline
def _updated(part: Gaussian, sums: _Sums, mean: float, variance: float, n: float) -> Gaussian:
    """The M step, with one extra row that is spread like the whole mixture."""
    count, offset = sums[0] + 1, mean - part.centre
    shift = (sums[1] + offset) / count
    own_variance = (sums[2] + variance + offset**2) / count - shift**2
    return Gaussian(count / (n + 2), part.centre + shift, own_variance)


@jit
def find_shape(surface: Surface, v11: np.ndarray, weights: np.ndarray, spare: np.ndarray) -> None:
    """From the first row of the frame, the variances of its errors, and the rows' weights."""
    x, typical = surface.rows[0], typical_error(v11, spare)
    n = total = first = second = 0.0
    for i in range(x.size):
        spare[i] = weights[i] / (typical + v11[i])
        n, total, first = n + weights[i], total + spare[i], first + spare[i] * x[i]
    mean = first / total
    for i in range(x.size):
        second += spare[i] * (x[i] - mean) ** 2
    variance = second / total

    low = Gaussian(0.5, mean - math.sqrt(variance / 2), variance / 2)
    high = Gaussian(0.5, mean + math.sqrt(variance / 2), variance / 2)
    for _ in range(_EM_STEPS):
        low_sums = high_sums = (0.0, 0.0, 0.0)
        prior_odds = high.share / low.share
        for i in range(x.size):
            low_dx, low_precision = x[i] - low.centre, 1 / (low.variance + v11[i])
            high_dx, high_precision = x[i] - high.centre, 1 / (high.variance + v11[i])
            exponent = (low_dx**2 * low_precision - high_dx**2 * high_precision) / 2
            odds = prior_odds * math.sqrt(high_precision * (low.variance + v11[i]))
            odds *= math.exp(min(exponent, _LARGEST_EXPONENT))
            in_low = weights[i] / (1 + odds)
            low_kept, high_kept = low.variance * low_precision, high.variance * high_precision
            low_sums = _with_row(low_sums, in_low, low_kept, low_dx, v11[i])
            high_sums = _with_row(high_sums, in_low * odds, high_kept, high_dx, v11[i])
        low = _updated(low, low_sums, mean, variance, n)
        high = _updated(high, high_sums, mean, variance, n)
        mean = low.share * low.centre + high.share * high.centre
        between = low.share * high.share * (high.centre - low.centre) ** 2
        variance = low.share * low.variance + high.share * high.variance + between
    for number, part in enumerate((low, high)):
        centre = (part.centre - mean) / math.sqrt(variance)
        _keep(surface, number, Gaussian(part.share, centre, part.variance / variance))
