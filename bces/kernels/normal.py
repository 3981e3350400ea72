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
    density_over_cdf = -z
    for k in range(10, 0, -1):  # Laplace's continued fraction
        density_over_cdf = k / density_over_cdf - z
    return 1 / (_ROOT_TWO_PI * density_over_cdf), -z * z / 2
