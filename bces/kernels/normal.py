"""The normal distribution function Φ, which keeps its digits however far out in the tail."""

import math

from .runtime.compiler import jit

_FAR_TAIL = -20.0  # Φ is 3e-89 here, so a product of three such factors is still a double
_ROOT_HALF = math.sqrt(0.5)
_ROOT_TWO_PI = math.sqrt(2 * math.pi)


@jit
def normal_cdf_parts(z: float) -> tuple[float, float]:
    """Φ(z) as factor·exp(exponent), so that many can be multiplied before one logarithm."""
    if z > _FAR_TAIL:
        return math.erfc(-z * _ROOT_HALF) / 2, 0.0
    return 1 / (_ROOT_TWO_PI * (_far_gap(z) - z)), -z * z / 2


@jit
def _far_gap(z: float) -> float:
    """φ(z)/Φ(z) + z, by Laplace's continued fraction."""
    gap = 0.0
    for k in range(10, 0, -1):
        gap = k / (gap - z)
    return gap


@jit
def lower_tail(z: float) -> tuple[float, float, float, float]:
    """The two parts of Φ(z); the ratio φ(z)/Φ(z); and that ratio plus z, which can be far less."""
    factor, exponent = normal_cdf_parts(z)
    if z > _FAR_TAIL:
        ratio = math.exp(-z * z / 2) / (_ROOT_TWO_PI * factor)
        return factor, exponent, ratio, ratio + z
    return factor, exponent, _far_gap(z) - z, _far_gap(z)
