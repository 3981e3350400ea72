"""Critical values and p-values.

`dof` is the degrees of freedom of Student's t, or None for the normal distribution.
"""

import math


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


def joint_radius(level: float, dof: float | None = None) -> float:
    """The Mahalanobis radius of a region for two parameters: √χ²(2), or √(2·F(2, dof))."""
    chi_squared = -2 * math.log1p(-level)
    return math.sqrt(chi_squared if dof is None else dof * math.expm1(chi_squared / dof))
