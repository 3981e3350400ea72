"""Critical values and p-values.

`dof` is the degrees of freedom of Student's t, or None for the normal distribution.
"""

import math
from typing import Any

import numpy as np

_BISECTIONS = 53
_GOLDEN_STEP = (math.sqrt(5) - 1) / 2


def normal_quantile(probability: float) -> float:
    from statistics import NormalDist  # far quicker to import than scipy

    return NormalDist().inv_cdf(probability)


def normal_probability(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def critical_value(level: float, dof: float | None = None) -> float:
    """The half-width of a two-sided interval, in standard errors."""
    if dof is None:
        return -normal_quantile((1 - level) / 2)
    from scipy.special import stdtrit

    return -float(stdtrit(dof, (1 - level) / 2))


def p_value(ratio: float, dof: float | None = None) -> float:
    """The two-sided chance of a difference of this many standard errors."""
    if dof is None:
        return 2 * normal_probability(-abs(ratio))
    from scipy.special import stdtr

    return 2 * float(stdtr(dof, -abs(ratio)))


def joint_p_value(statistic: float, count: int, dof: float | None = None) -> float:
    """The chance of so large a Wald statistic for `count` values: by χ², or with a `dof` by F."""
    from scipy.special import chdtrc, fdtrc

    return float(chdtrc(count, statistic) if dof is None else fdtrc(count, dof, statistic / count))


def offset_critical_value(level: float, offset: Any, dof: float | None = None) -> Any:
    """As `critical_value`, for an interval whose centre is `offset` standard errors off."""
    from scipy.special import ndtr, stdtr

    def below(z: np.ndarray) -> np.ndarray:
        return ndtr(z) if dof is None else stdtr(dof, z)

    offset = np.abs(offset)
    # With room to spare, as older versions of scipy give t's quantile to only 1e-10.
    low, high = np.zeros_like(offset), offset + 2 * critical_value(level, dof)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        too_narrow = below(offset - middle) + below(-offset - middle) > 1 - level
        low, high = np.where(too_narrow, middle, low), np.where(too_narrow, high, middle)
    return high


def even_quantiles(count: int, dof: float | None = None) -> np.ndarray:
    """Values that stand for the whole distribution, each for an equal share of it."""
    from scipy.special import ndtri, stdtrit

    probabilities = (np.arange(count) + 0.5) / count
    return ndtri(probabilities) if dof is None else stdtrit(dof, probabilities)


def even_normal_sequence(count: int) -> np.ndarray:
    """Normal deviates of which any run of neighbours covers the distribution evenly."""
    from scipy.special import ndtri

    return ndtri((0.5 + _GOLDEN_STEP * np.arange(count)) % 1)


def joint_radius(level: float, dof: float | None = None) -> float:
    """The Mahalanobis radius of a region for two parameters: √χ²(2), or √(2·F(2, dof))."""
    chi_squared = -2 * math.log1p(-level)
    return math.sqrt(chi_squared if dof is None else dof * math.expm1(chi_squared / dof))
