"""The interval for an intrinsic scatter that holds near 0, where standard errors fail.

For normal scatter, Q = Σr²/(σ² + v) follows χ² at the true σ. Here r is a row's residual, taken
about the weighted mean of them all, and v is its error variance (Viechtbauer 2007, Statistics in
Medicine 26, 37).
"""

import math

import numpy as np

# A sample that scatters less than its errors allow would rule out every σ. Its Q at σ = 0 is
# raised to this quantile, so that its limit is no tighter than a mildly lucky sample's.
_LUCKIEST = 0.16
_NEGLIGIBLE = 1e-30  # of the largest variance


def chi_squared_interval(
    residuals: np.ndarray, variances: np.ndarray, dof: int, level: float
) -> tuple[float, float]:
    """The scatters for which Q lies between the quantiles of χ²."""
    from scipy.special import chdtri

    if dof < 1:
        return 0.0, math.inf
    tail = (1 - level) / 2
    unit = max(float(np.abs(residuals).max()), math.sqrt(variances.max()))
    if unit == 0:
        return 0.0, 0.0
    residuals, variances = residuals / unit, variances / unit / unit + _NEGLIGIBLE
    low = variance_at(residuals, variances, chdtri(dof, tail))
    # At a level so low that its own quantile is near that one, the floor moves up with it.
    least = chdtri(dof, 1 - max(_LUCKIEST, (tail + 0.5) / 2 if tail > _LUCKIEST / 2 else 0))
    if (at_zero := _q(residuals, variances, 0)) < least:
        residuals = residuals * math.sqrt(least / at_zero) if at_zero else _even(variances, least)
    high = variance_at(residuals, variances, chdtri(dof, 1 - tail))
    return unit * math.sqrt(low), unit * math.sqrt(high)


def variance_at(residuals: np.ndarray, variances: np.ndarray, target: float) -> float:
    """The σ² at which Q has this value, or 0 if Q is less even there."""
    from scipy.optimize import brentq

    if _q(residuals, variances, 0) <= target:
        return 0.0
    most = 2 * residuals.size * float(residuals.var()) / target
    # 1/Q is nearly linear in σ².
    return brentq(
        lambda variance: target / _q(residuals, variances, variance) - 1,
        0,
        most,
        xtol=_NEGLIGIBLE * most,
        maxiter=500,
    )


def _q(residuals: np.ndarray, variances: np.ndarray, scatter_variance: float) -> float:
    weights = 1 / (variances + scatter_variance)
    return float(weights @ (residuals - weights @ residuals / weights.sum()) ** 2)


def _even(variances: np.ndarray, q: float) -> np.ndarray:
    """Residuals with this Q, for points that lie exactly on their line."""
    residuals = np.sqrt(variances) * (-1.0) ** np.arange(variances.size)
    return residuals * math.sqrt(q / _q(residuals, variances, 0))
