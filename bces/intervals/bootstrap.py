"""Confidence intervals from bootstrap replicates."""

import math

import numpy as np

from .quantiles import critical_value, normal_probability, normal_quantile


def acceleration(left_out: np.ndarray) -> float:
    """The acceleration of BCa, from jackknife replicates."""
    left_out = left_out[~np.isnan(left_out)]
    if left_out.size < 2 or np.ptp(left_out) == 0:
        return 0.0
    pulls = (left_out.mean() - left_out) / np.ptp(left_out)
    return float(np.sum(pulls**3) / (6 * np.sum(pulls**2) ** 1.5))


def spread(replicates: np.ndarray) -> float:
    """Half the central 68.27%: for normal replicates, their standard deviation."""
    replicates = replicates[~np.isnan(replicates)]
    if replicates.size < 2:
        return math.nan
    low, high = (_quantile_in_place(replicates, normal_probability(z)) for z in (-1, 1))
    return (high - low) / 2


def _quantile_in_place(values: np.ndarray, share: float) -> float:
    """As `np.quantile`, which on four lines would take as long as a small sample's bootstrap."""
    rank, fraction = divmod(share * (values.size - 1), 1)
    values.partition(int(rank))
    below, above = values.item(int(rank)), float(values[int(rank) + 1 :].min())
    return below + fraction * (above - below)


def crossing_p_value(first: np.ndarray, second: np.ndarray) -> float:
    """Twice the share of pairs of replicates, one from each sample, whose order is the rarer one.

    It is never below what the number of replicates can show.
    """
    above = np.searchsorted(np.sort(second), first).mean() / second.size
    return 2 * max(min(float(above), 1 - float(above)), 0.5 / min(first.size, second.size))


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
    bias, critical = normal_quantile(below / replicates.size), critical_value(level)
    ends = bias - critical, bias + critical
    if any(skew * end >= 1 for end in ends):
        return math.nan, math.nan
    low, high = (normal_probability(bias + end / (1 - skew * end)) for end in ends)
    return _quantiles(replicates, low, high)


def _quantiles(replicates: np.ndarray, low: float, high: float) -> tuple[float, float]:
    ends = np.quantile(replicates, [low, high])
    return float(ends[0]), float(ends[1])
