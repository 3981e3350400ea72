"""The interval for an intrinsic scatter that holds near 0, where standard errors fail.

For normal scatter, Q = Σr²/(σ² + v) follows χ² at the true σ. Here r is a row's residual, taken
about the weighted mean of them all, and v is its error variance (Viechtbauer 2007, Statistics in
Medicine 26, 37).
"""

import math
from typing import NamedTuple

import numpy as np

# A sample that scatters less than its errors allow would rule out every σ. Its Q at σ = 0 is
# raised to this quantile, so that its limit is no tighter than a mildly lucky sample's.
_LUCKIEST = 0.16
_NEGLIGIBLE = 1e-30  # of the largest variance


class _Residuals(NamedTuple):
    values: np.ndarray
    variances: np.ndarray
    weights: np.ndarray | float
    has_intercept: bool

    def q(self, scatter_variance: float) -> float:
        weights = self.weights / (self.variances + scatter_variance)
        mean = weights @ self.values / weights.sum() if self.has_intercept else 0.0
        return float(weights @ (self.values - mean) ** 2)

    def variance_at(self, target: float) -> float:
        """The σ² at which Q has this value, or 0 if Q is less even there."""
        from scipy.optimize import brentq

        if self.q(0) <= target:
            return 0.0
        most = 2 * float(np.sum(self.weights * self.values**2)) / target
        # 1/Q is nearly linear in σ².
        return brentq(
            lambda variance: target / self.q(variance) - 1,
            0,
            most,
            xtol=_NEGLIGIBLE * most,
            maxiter=500,
        )

    def raised_to(self, q: float) -> "_Residuals":
        """With at least this Q at σ = 0."""
        if self.q(0) >= q:
            return self
        if self.q(0) == 0:  # the points lie exactly on their line
            signs = (-1.0) ** np.arange(self.values.size)
            return self._replace(values=_NEGLIGIBLE * np.sqrt(self.variances) * signs).raised_to(q)
        return self._replace(values=self.values * math.sqrt(q / self.q(0)))


def chi_squared_interval(
    residuals: np.ndarray,
    variances: np.ndarray,
    dof: float,
    level: float,
    weights: np.ndarray | float = 1.0,
    has_intercept: bool = True,
) -> tuple[float, float]:
    """The scatters for which Q lies between the quantiles of χ².

    Without an intercept the residuals are taken as they are, and not about their mean.
    """
    from scipy.special import chdtri

    if dof < 1:
        return 0.0, math.inf
    tail = (1 - level) / 2
    unit = max(float(np.abs(residuals).max()), math.sqrt(variances.max()))
    if unit == 0:
        return 0.0, 0.0
    variances = variances / unit / unit + _NEGLIGIBLE
    scaled = _Residuals(residuals / unit, variances, weights, has_intercept)
    low = scaled.variance_at(chdtri(dof, tail))
    # At a level so low that its own quantile is near that one, the floor moves up with it.
    floor = (tail + 0.5) / 2 if tail > _LUCKIEST / 2 else _LUCKIEST
    high = scaled.raised_to(chdtri(dof, 1 - floor)).variance_at(chdtri(dof, 1 - tail))
    return unit * math.sqrt(low), unit * math.sqrt(high)
