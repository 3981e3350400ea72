"""Quantiles, and confidence intervals from errors or from bootstrap replicates.

`dof` is the degrees of freedom of Student's t, or None for the normal distribution.
"""

import math

import numpy as np


def _normal_quantile(probability: float) -> float:
    from statistics import NormalDist  # far quicker to import than scipy

    return NormalDist().inv_cdf(probability)


def _normal_probability(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def half_width(level: float, dof: float | None = None) -> float:
    """How many errors an interval reaches to each side."""
    if dof is None:
        return -_normal_quantile((1 - level) / 2)
    from scipy.special import stdtrit

    return -float(stdtrit(dof, (1 - level) / 2))


def p_value(ratio: float, dof: float | None = None) -> float:
    """The two-sided chance of a difference of this many errors."""
    if dof is None:
        return 2 * _normal_probability(-abs(ratio))
    from scipy.special import stdtr

    return 2 * float(stdtr(dof, -abs(ratio)))


def joint_radius(level: float, dof: float | None = None) -> float:
    """The Mahalanobis radius of a region for two parameters: √χ²(2), or √(2·F(2, dof))."""
    chi_squared = -2 * math.log1p(-level)
    return math.sqrt(chi_squared if dof is None else dof * math.expm1(chi_squared / dof))


def acceleration(left_out: np.ndarray) -> float:
    """The acceleration of BCa, from jackknife replicates."""
    left_out = left_out[~np.isnan(left_out)]
    if left_out.size < 2 or np.ptp(left_out) == 0:
        return 0.0
    pulls = (left_out.mean() - left_out) / np.ptp(left_out)
    return float(np.sum(pulls**3) / (6 * np.sum(pulls**2) ** 1.5))


def percentile_interval(replicates: np.ndarray, level: float) -> tuple[float, float]:
    return _quantiles(replicates, (1 - level) / 2, (1 + level) / 2)


def bca_interval(
    replicates: np.ndarray, estimate: float, skew: float, level: float
) -> tuple[float, float]:
    """Percentiles corrected for bias and for the acceleration `skew` (Efron 1987).

    NaN where the correction has no value: with every replicate on one side of the estimate, or at
    a level so high that it turns back on itself.
    """
    # Replicates equal to the estimate, as scatters of 0 are, count half to each side.
    below = (np.count_nonzero(replicates < estimate) + np.count_nonzero(replicates <= estimate)) / 2
    if not 0 < below < replicates.size:
        return math.nan, math.nan
    bias, reach = _normal_quantile(below / replicates.size), half_width(level)
    ends = bias - reach, bias + reach
    if any(skew * end >= 1 for end in ends):
        return math.nan, math.nan
    low, high = (_normal_probability(bias + end / (1 - skew * end)) for end in ends)
    return _quantiles(replicates, low, high)


def _quantiles(replicates: np.ndarray, low: float, high: float) -> tuple[float, float]:
    ends = np.quantile(replicates, [low, high])
    return float(ends[0]), float(ends[1])
