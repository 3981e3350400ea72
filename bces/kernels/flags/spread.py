"""The tests behind the flags. Their thresholds come from `python -m validation.coverage`."""

import math

from .. import layout
from ..layout import COV, XERR, YERR, Columns, X, Y
from ..moments.central import Moments, columns_of, deviations, moments
from ..runtime.compiler import Kernel, Matrix, Vector, accumulate, checking_kernel, jit

# Below this, analytic and bootstrap intervals hold the truth noticeably less often than they claim.
FEW_ROWS = 50
LEAST_DOMINANT_SHARE = 0.25
MOST_SKEWNESS = 1.7
MOST_UNEVENNESS = 2.5
_LEAST_RELIABILITY = 0.5  # the share of a variance that is not error
_LEAST_SPREAD = 3.0  # in σ, of a variance that the errors outweigh
_CHI2_Z = 2.326  # the normal quantile of 99%
_SCORING_STEPS = 4


@jit
def least_significance(n: float) -> float:
    """Of Sxy, in σ. Small samples are left to the jackknife, whose intervals need less."""
    return 3.0 if n < FEW_ROWS else 5.0


@jit
def most_share(n: float, predictors: int) -> float:
    """Of the variance in some direction, in one row. A normal sample passes it once in 100."""
    chi_squared = 14 + 2.6 * (predictors - 1)
    share = 1 - math.exp(-chi_squared / (n - (predictors - 1) / 2))
    return max(LEAST_DOMINANT_SHARE, share * (n - 1) / n)


@jit
def is_skewed(skewness: float, observed: float, n: float) -> bool:
    """Whether true x has a long tail, given a skewness of the observed x that is beyond chance."""
    return abs(skewness) > MOST_SKEWNESS and observed * observed * n > 9 * 6


@jit
def is_noisy(reliability: float, error: float) -> bool:
    """Whether errors outweigh the real share of a variance, and that share could be 0."""
    return reliability < min(_LEAST_RELIABILITY, _LEAST_SPREAD * error)


@jit
def _noisy_x_flags(columns: Columns, m: Moments) -> int:
    reliability, squares = 1 - m.v11 / m.xx, 0.0
    if not reliability < _LEAST_RELIABILITY:
        return 0
    for i in range(columns[X].size):
        dx, _ = deviations(m, columns[X][i], columns[Y][i])
        excess = (dx * dx - columns[XERR][i] ** 2) / m.xx
        squares = accumulate(squares, (excess - reliability) ** 2)
    return layout.NOISY_X if is_noisy(reliability, math.sqrt(squares) / m.n) else 0


@jit
def spread_flags(columns: Columns, m: Moments) -> int:
    """How the rows are spread, for the models that give them equal weight."""
    if m.xx <= 0 or m.yy <= 0:
        return 0
    x_scale, y_scale = 1 / math.sqrt(m.xx), 1 / math.sqrt(m.yy)
    correlation, most = m.xy * x_scale * y_scale, most_share(m.n, 1) * m.n
    far_x = far_y = cubes = products = 0.0
    for i in range(columns[X].size):
        dx, dy = deviations(m, columns[X][i], columns[Y][i])
        u, w = dx * x_scale, dy * y_scale
        far_x = accumulate(far_x, 1.0 if u * u > most else 0.0)
        far_y = accumulate(far_y, 1.0 if w * w > most else 0.0)
        cubes = accumulate(cubes, u * u * u)
        products = accumulate(products, (u * (w - correlation * u)) ** 2)

    flags = (layout.DOMINANT_X if far_x > 0 else 0) | (layout.DOMINANT_Y if far_y > 0 else 0)
    # The variance of Sxy if it is truly 0: for normal rows, or for these if that is larger.
    from_errors = m.v12 * x_scale * y_scale
    variance = max(1 - correlation**2 + 2 * from_errors**2, products / m.n) / (m.n - 2)
    if (correlation - from_errors) ** 2 < least_significance(m.n) ** 2 * variance:
        flags |= layout.WEAK_CORRELATION
    reliability, observed = 1 - m.v11 / m.xx, cubes / m.n
    if far_x == 0 and reliability > 0:
        skewness = observed / (reliability * math.sqrt(reliability))
        flags |= layout.SKEWED_X if is_skewed(skewness, observed, m.n) else 0
    return flags


@jit
def _error_variance(columns: Columns, i: int, slope: float) -> float:
    across, up = slope * columns[XERR][i], columns[YERR][i]
    return max(up * up - 2 * slope * columns[COV][i] + across * across, 0.0)


@jit
def _unevenness(columns: Columns, slope: float, per_unit: float, scatter: float) -> float:
    """The root mean square of the rows' total variances, over their harmonic mean."""
    n, squares, weights = columns[X].size, 0.0, 0.0
    for i in range(n):
        total = scatter + _error_variance(columns, i, slope) * per_unit
        squares = accumulate(squares, total * total)
        weights = accumulate(weights, 1 / total)
    return math.sqrt(squares / n) * weights / n


@jit
def _weighted_scatter(
    columns: Columns, m: Moments, slope: float, per_unit: float, least: float
) -> float:
    """The intrinsic variance by a few steps of scoring, in which poor rows count for little."""
    scatter, size = least, math.sqrt(per_unit)
    for _ in range(_SCORING_STEPS):
        w1 = w1_r = w2 = w2_r = w2_excess = 0.0
        for i in range(columns[X].size):
            dx, dy = deviations(m, columns[X][i], columns[Y][i])
            r, v = (dy - slope * dx) * size, _error_variance(columns, i, slope) * per_unit
            weight = 1 / (scatter + v)
            w1 = accumulate(w1, weight)
            w1_r = accumulate(w1_r, weight * r)
            w2 = accumulate(w2, weight * weight)
            w2_r = accumulate(w2_r, weight * weight * r)
            w2_excess = accumulate(w2_excess, weight * weight * (r * r - v))
        mean = w1_r / w1
        scatter = max((w2_excess - 2 * mean * w2_r) / w2 + mean * mean, least)
    return scatter


@jit
def error_flags(columns: Columns, m: Moments, slope: float) -> int:
    """Whether poor rows rule the unweighted sums about a line."""
    if math.isnan(slope):
        slope = m.xy / m.xx
    total = 0.0
    for i in range(columns[X].size):
        total = accumulate(total, math.sqrt(_error_variance(columns, i, slope)))
    if not total > 0:
        return 0
    # Variances are in units of a typical error's. Some scatter keeps exact rows from ruling.
    per_unit, least = (m.n / total) ** 2, 0.1
    if not _unevenness(columns, slope, per_unit, least) > MOST_UNEVENNESS:
        return 0
    scatter = _weighted_scatter(columns, m, slope, per_unit, least)
    uneven = _unevenness(columns, slope, per_unit, scatter) > MOST_UNEVENNESS
    return layout.UNEVEN_ERRORS if uneven else 0


@jit
def chi_squared_point(dof: float, z: float) -> float:
    """The quantile of χ² that goes with a normal one, by Wilson & Hilferty (1931)."""
    variance = 2 / (9 * dof)
    return dof * (1 - variance + z * math.sqrt(variance)) ** 3


@jit
def chi2_flags(chi_squared: float, dof: float) -> int:
    return layout.POOR_CHI2 if chi_squared > chi_squared_point(dof, _CHI2_Z) else 0


@jit
def unweighted_flags(columns: Columns, slope: float) -> int:
    m = moments(columns)
    findings = spread_flags(columns, m) | error_flags(columns, m, slope)
    return findings if math.isnan(slope) else findings | _noisy_x_flags(columns, m)


@checking_kernel
def flag_unweighted(data: Matrix, slope: float) -> int:
    return unweighted_flags(columns_of(data), slope)


@checking_kernel
def flag_errors(data: Matrix, slope: float) -> int:
    columns = columns_of(data)
    return error_flags(columns, moments(columns), slope)


@checking_kernel
def flag_chi2(chi_squared: float, dof: float) -> int:
    return chi2_flags(chi_squared, dof)


@Kernel
def kurtosis(values: Vector, mean: float, deviation: float) -> float:
    """Of the values that are not NaN."""
    count = total = 0.0
    scale = 1 / deviation
    for j in range(values.size):
        exists, z = not math.isnan(values[j]), (values[j] - mean) * scale
        count = accumulate(count, 1.0 if exists else 0.0)
        total = accumulate(total, (z * z) * (z * z) if exists else 0.0)
    return total / count
