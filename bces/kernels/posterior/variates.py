"""Random variates from SplitMix64. `random[0]` is the stream's counter.

Each loop of rejections is written so that a NaN ends it.
"""

import math

import numpy as np

from ..resampling.generators import GOLDEN
from ..resampling.streams import mix
from ..runtime.compiler import jit

_GOLDEN = np.uint64(GOLDEN)
_SPARE_BITS = np.uint64(12)
_STEP = 2.0**-52


@jit
def uniform(random: np.ndarray) -> float:
    """Strictly between 0 and 1."""
    random[0] += _GOLDEN
    return (np.int64(mix(random[0]) >> _SPARE_BITS) + 0.5) * _STEP


@jit
def exponential(random: np.ndarray) -> float:
    return -math.log(uniform(random))


@jit
def normal(random: np.ndarray) -> float:
    """Marsaglia's polar method."""
    while True:
        u, v = 2 * uniform(random) - 1, 2 * uniform(random) - 1
        square = u * u + v * v
        if square < 1:
            return u * math.sqrt(-2 * math.log(square) / square)


@jit
def normal_above(random: np.ndarray, least: float) -> float:
    """A standard normal, given that it exceeds `least`. In the tail, by Robert (1995)."""
    if least < 0:
        while True:
            z = normal(random)
            if z > least:
                return z
    rate = (least + math.sqrt(least * least + 4)) / 2
    while True:
        excess = exponential(random) / rate
        miss = excess - 1 / rate  # z − rate, with no cancellation
        if not miss * miss > 2 * exponential(random):
            return least + excess


@jit
def chi_square(random: np.ndarray, degrees: float) -> float:
    """Twice a gamma variate of shape degrees/2, by Marsaglia and Tsang (2000)."""
    shape, factor = degrees / 2, 2.0
    if shape < 1:
        factor *= math.exp(-exponential(random) / shape)
        shape += 1
    d = shape - 1 / 3
    c = 1 / math.sqrt(9 * d)
    while True:
        z = normal(random)
        root = 1 + c * z
        if root <= 0:
            continue
        v, u = root * root * root, uniform(random)
        surely_under = u < 1 - 0.0331 * (z * z) * (z * z)
        if surely_under or not math.log(u) > z * z / 2 + d * (1 - v + math.log(v)):
            return factor * d * v
