"""The six lines as functions of the moments. Fits and replicates both come through here."""

import math

from .. import layout
from ..runtime.compiler import jit, jit_inline
from .central import Moments, debiased

Slopes = tuple[float, float, float, float, float, float]


@jit_inline
def slopes_of(m: Moments, legacy: bool) -> Slopes:
    """y|x, x|y, bisector, orthogonal, reduced major axis and mean; NaN where there is no line."""
    sxx, sxy, syy = debiased(m)
    b1, b2 = sxy / sxx, syy / sxy  # eqs. 9 and 23
    if m.xx <= 0 or not math.isfinite(b1) or (sxx < 0 and not legacy):
        b1 = math.nan
    if m.xx <= 0 or not math.isfinite(b2) or (syy <= 0 and not legacy):
        b2 = math.nan
    if math.isnan(b1) or math.isnan(b2):
        return b1, b2, math.nan, math.nan, math.nan, math.nan

    # The printed forms of the bisector and the orthogonal slope cancel for shallow lines.
    h1, h2 = math.sqrt(1 + b1 * b1), math.sqrt(1 + b2 * b2)
    if b1 * b2 >= 0:
        bisector = (b1 * h2 + b2 * h1) / (h1 + h2)
    else:  # under the legacy formulas alone
        bisector = (b1 + b2) / (1 - b1 * b2 + h1 * h2)
    sign = -1.0 if (m.xy if legacy else sxy) < 0 else 1.0
    d = (syy - sxx) / sxy
    root = sign * math.sqrt(4 + d * d)
    orthogonal = (d + root) / 2 if sign * d >= 0 else 2 / (root - d)
    return b1, b2, bisector, orthogonal, sign * math.sqrt(b1 * b2), (b1 + b2) / 2


@jit
def gradient_of(slopes: Slopes, line: int, legacy: bool) -> tuple[float, float]:
    """The derivatives of a line's slope by β1 and β2, which weigh ξ1 and ξ2 in its own ξ."""
    b1, b2, slope = slopes[layout.Y_ON_X], slopes[layout.X_ON_Y], slopes[line]
    if line == layout.Y_ON_X:
        return 1.0, 0.0
    if line == layout.X_ON_Y:
        return 0.0, 1.0
    if line == layout.BISECTOR:  # eq. 26
        half = (1 + slope * slope) / 2
        return half / (1 + b1 * b1), half / (1 + b2 * b2)
    if line == layout.ORTHOGONAL:  # eq. 28, which prints β4 where it needs |β4|
        # √(4 + d²) = |β4 + 1/β4|
        weight = (slope if legacy else abs(slope)) / abs(slope + 1 / slope)
        return weight / b1 / b1, weight
    if line == layout.RMA:
        return slope / b1 / 2, slope / b2 / 2
    return 0.5, 0.5


@jit
def residual_variance(m: Moments, unexplained: float, slope: float) -> float:
    """The mean squared residual about a line, given that about the least-squares line."""
    tilt = slope - m.xy / m.xx
    return unexplained + tilt * (tilt * m.xx)


@jit
def error_variance(m: Moments, slope: float) -> float:
    """What the measurement errors add to the mean squared residual."""
    return m.v22 - 2 * slope * m.v12 + slope * (slope * m.v11)


@jit
def scatter_variance(m: Moments, unexplained: float, slope: float) -> float:
    """The intrinsic variance about a line (Fuller 1987). It may come out negative."""
    if m.n <= 2:
        return math.nan
    return residual_variance(m, unexplained, slope) * (m.n / (m.n - 2)) - error_variance(m, slope)


@jit
def findings(m: Moments, unexplained: float) -> int:
    """Flags for each reason that a line does not exist, or deserves a warning."""
    sxx, sxy, syy = debiased(m)
    flags = 0
    if sxx <= 0:
        flags |= layout.NO_SPREAD_IN_X if m.xx <= 0 else layout.ERRORS_EXCEED_X_SPREAD
    if syy <= 0:
        flags |= layout.NO_SPREAD_IN_Y if m.yy <= 0 else layout.ERRORS_EXCEED_Y_SPREAD
    if flags:
        return flags
    if sxy == 0:
        return layout.NO_COVARIANCE
    # Sxy² > Sxx·Syy, in a form that rounding cannot make true for data without errors.
    if residual_variance(m, unexplained, sxy / sxx) < error_variance(m, sxy / sxx):
        return layout.ERRORS_EXCEED_SCATTER
    return 0
