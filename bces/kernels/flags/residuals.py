"""A table of the rows' residuals about a relation, and the tests that need no more than that.

The likelihood fills its own, and `describe_about` that of any other model. The tests have no units.
"""

import math

import numpy as np

from .. import layout
from ..lanes import add_multiple, add_product, copy, dot, fill, put_multiple, total, weighted_dot
from ..normal import lower_tail
from ..runtime.compiler import accumulate, jit, jit_inline, jit_view
from .spread import chi_squared_point

# A row's residual; its variance, and the part of that which is from its errors; its weight, and the
# chance that it is no outlier; its mark as a limit; work space; and the best guess of each true x.
DEVIATION, VARIANCE, ERROR_PART, WEIGHT, BELONGING, LIMIT, PRECISION, BEST_X = range(8)

# What the tests found, for the words of their flags. TREND_AXIS is a predictor. The next four are
# in standard errors. DISAGREEING is a coefficient, with BCES's value and the difference's error.
EVIDENCE = 9
(
    TREND_AXIS,
    SCATTER_TREND,
    ERROR_TREND,
    ERROR_BIAS,
    DEFICIT,
    CHI_SQUARED_SHARE,
    DISAGREEING,
    BCES_VALUE,
    DIFFERENCE_ERR,
) = range(EVIDENCE)

LEAST_SIGNIFICANCE = 3.0  # of a trend or a difference, in σ: chance reaches it 3 times in 1,000
LEAST_BIAS = 0.7  # in standard errors: with this much, a 95% interval misses one time in ten
# Varying scatter only widens the errors of detections, but with limits it biases the line too. So
# there a trend that chance reaches twice in 100 is flagged.
_LEAST_TREND_WITH_LIMITS = 2.33
_SEEN_BIAS = 0.4  # the share of the bias that the detections show, where limits or cuts hide rows
_LEAST_DEFICIT = 1.645  # of χ², in σ: with no scatter at all, chance reaches it once in 20
# Among the rows that a limit or a cut has left, the noisier have the larger residuals by selection
# alone. That correlation stays below this, and errors that are made from the values exceed it.
_SELECTED_CORRELATION = 0.4
_PER_SIZE = math.sqrt(2 / (1 - 2 / math.pi))  # gives |z| the variance of z², for a normal z
_EVEN = 1e-8  # a spread in ln(variance) that is rounding


@jit_inline
def residual_rows(k: int) -> int:
    """With room for a basis of k + 2 rows."""
    return BEST_X + (k - 1) + (k + 2)


@jit_view
def basis_of(rows: np.ndarray, k: int) -> np.ndarray:
    return rows[BEST_X + k - 1 :]


@jit
def describe_about(
    data: np.ndarray, k: int, coefficients: np.ndarray, variance: float, rows: np.ndarray, n: int
) -> None:
    """Of the first n rows, about a relation with this intrinsic variance. x̂ is York's."""
    p, residuals, errors = k - 1, rows[DEVIATION], rows[ERROR_PART]
    y, yerr = data[layout.value_row(p)], data[layout.error_row(p)]
    for i in range(n):
        residuals[i], errors[i] = y[i] - coefficients[p], yerr[i] * yerr[i]
    for j in range(p):
        shared, xerr = rows[BEST_X + j], data[layout.error_row(j)]  # with the residual's error
        copy(shared, data[layout.covariance_row(k, p, j)], n)
        add_product(shared, -coefficients[j], xerr, xerr, n)
        for m in range(p):
            if m != j:
                add_multiple(shared, -coefficients[m], data[layout.covariance_row(k, j, m)], n)
        add_multiple(residuals, -coefficients[j], data[layout.value_row(j)], n)
        add_multiple(errors, -coefficients[j], shared, n)
        add_multiple(errors, -coefficients[j], data[layout.covariance_row(k, p, j)], n)
    for i in range(n):
        errors[i] = max(errors[i], 0.0)
        rows[VARIANCE, i] = variance + errors[i]
    for j in range(p):
        x, best_x = data[layout.value_row(j)], rows[BEST_X + j]
        for i in range(n):
            best_x[i] = x[i] - best_x[i] * (residuals[i] / rows[VARIANCE, i])


@jit
def orthonormalise(
    basis: np.ndarray, count: int, weights: np.ndarray, triangle: np.ndarray
) -> None:
    """Weighted least squares, by Gram and Schmidt. Row j of the triangle gets row j's multiples of
    the finished rows before it, and then the length of what was left."""
    n = weights.size
    for j in range(count):
        for earlier in range(j):
            triangle[j, earlier] = weighted_dot(weights, basis[earlier], basis[j], n)
            add_multiple(basis[j], -triangle[j, earlier], basis[earlier], n)
        triangle[j, j] = math.sqrt(weighted_dot(weights, basis[j], basis[j], n))
        put_multiple(basis[j], 1 / triangle[j, j] if triangle[j, j] > 0 else 0.0, basis[j], n)


@jit
def start_basis(rows: np.ndarray, k: int, n: int) -> None:
    """Put a constant and each x̂ in the basis."""
    basis = basis_of(rows, k)
    fill(basis[0], 1.0, n)
    for j in range(k - 1):
        copy(basis[j + 1], rows[BEST_X + j], n)


@jit
def find_precisions(rows: np.ndarray) -> None:
    """Each row's weight over its variance, or 0 for a limit."""
    for i in range(rows.shape[1]):
        rows[PRECISION, i] = 0.0 if rows[LIMIT, i] else rows[WEIGHT, i] / rows[VARIANCE, i]


@jit
def _find_variance_scores(
    rows: np.ndarray, has_limits: bool, scores: np.ndarray, information: np.ndarray
) -> None:
    """Twice each row's score for its variance, in units of the typical one; and a detection's
    information on that, which is half the variance of such a score if the scatter is normal.

    Without limits, |z| stands in for z² (Glejser 1969), and finds a trend far more often.
    """
    n, sizes = rows.shape[1], rows[PRECISION]
    find_precisions(rows)
    typical = n / total(rows[PRECISION], n)
    for i in range(n):
        share, square = typical / rows[VARIANCE, i], rows[DEVIATION, i] ** 2 / rows[VARIANCE, i]
        scores[i] = rows[WEIGHT, i] * share
        sizes[i] = square if has_limits else _PER_SIZE * math.sqrt(square)
        information[i] = 0.0 if rows[LIMIT, i] else rows[WEIGHT, i] * share * share
    usual = 1.0 if has_limits else dot(information, sizes, n) / total(information, n)
    for i in range(n if has_limits else 0):
        if rows[LIMIT, i]:
            z = -rows[LIMIT, i] * rows[DEVIATION, i] / math.sqrt(rows[VARIANCE, i])
            sizes[i] = usual - z * lower_tail(z)[2]
    for i in range(n):
        scores[i] *= sizes[i] - usual


@jit
def _variance_trend(
    rows: np.ndarray, scores: np.ndarray, information: np.ndarray, along: np.ndarray
) -> float:
    """Whether the variance grows along some quantity, in σ: Koenker's (1981) score test, which
    takes the scores' variance from the sample, and so is not fooled by heavy tails."""
    n, weights = along.size, rows[WEIGHT]
    mean = dot(information, along, n) / total(information, n)
    trend = found = expected = spread = of_limits = 0.0
    for i in range(n):
        run, is_limit = along[i] - mean, rows[LIMIT, i] != 0
        trend = accumulate(trend, scores[i] * run)
        found = accumulate(found, 0.0 if is_limit else scores[i] ** 2)
        expected = accumulate(expected, weights[i] * information[i])
        spread = accumulate(spread, weights[i] * information[i] * run * run)
        of_limits = accumulate(of_limits, (scores[i] * run) ** 2 if is_limit else 0.0)
    return trend / math.sqrt(max(found / expected, 2.0) * spread + of_limits)


@jit
def scatter_flags(rows: np.ndarray, k: int, has_limits: bool, evidence: np.ndarray) -> int:
    """Whether the scatter varies along a predictor, or else is less where the errors are larger."""
    basis = basis_of(rows, k)
    scores, information = basis[0], basis[1]
    _find_variance_scores(rows, has_limits, scores, information)
    evidence[SCATTER_TREND] = 0.0
    for j in range(k - 1):
        trend = _variance_trend(rows, scores, information, rows[BEST_X + j])
        if abs(trend) > abs(evidence[SCATTER_TREND]):
            evidence[TREND_AXIS], evidence[SCATTER_TREND] = j, trend
    least = _LEAST_TREND_WITH_LIMITS if has_limits and k == 2 else LEAST_SIGNIFICANCE
    if abs(evidence[SCATTER_TREND]) > least:
        return layout.VARYING_SCATTER
    if has_limits or _is_even(rows[ERROR_PART]):  # a limit's error is often a convention
        return 0
    evidence[DEFICIT] = -_variance_trend(rows, scores, information, rows[ERROR_PART])
    return layout.ERRORS_OVERSTATED if evidence[DEFICIT] > LEAST_SIGNIFICANCE else 0


@jit
def _is_even(values: np.ndarray) -> bool:
    differences = 0.0
    for i in range(values.size):
        differences = accumulate(differences, abs(values[i] - values[0]))
    return not differences > _EVEN * total(values, values.size)


@jit
def deficit_flags(rows: np.ndarray, free: int, evidence: np.ndarray) -> int:
    """Whether the detections lie closer to the relation than their errors alone allow."""
    chi_squared = weights = squares = 0.0
    for i in range(rows.shape[1]):
        weight = 0.0 if rows[LIMIT, i] else rows[WEIGHT, i]
        if weight:
            chi_squared += weight * rows[DEVIATION, i] ** 2 / rows[ERROR_PART, i]
            weights, squares = weights + weight, squares + weight * weight
    in_effect = weights * weights / squares
    chi_squared, dof = chi_squared * in_effect / weights, in_effect - free
    if not (dof >= 1 and chi_squared < chi_squared_point(dof, -_LEAST_DEFICIT)):
        return 0
    evidence[CHI_SQUARED_SHARE] = chi_squared / dof
    return layout.ERRORS_OVERSTATED


@jit
def error_trend_flags(
    rows: np.ndarray, k: int, is_selected: bool, triangle: np.ndarray, evidence: np.ndarray
) -> int:
    """Whether a row's variance follows its residual, by enough to bias a fit that weighs by it.

    The residuals are regressed on ln(variance). The bias is that slope, times how far the weights
    move the fit of ln(variance) itself from where even weights put it.
    """
    n, evenly = rows.shape[1], rows[PRECISION]
    if _is_even(rows[ERROR_PART]):
        return 0
    start_basis(rows, k, n)
    basis = basis_of(rows, k)
    logs, residuals = basis[k], basis[k + 1]
    for i in range(n):
        evenly[i], logs[i] = 0.0 if rows[LIMIT, i] else rows[WEIGHT, i], math.log(rows[VARIANCE, i])
    orthonormalise(basis, k + 1, evenly, triangle)
    if not triangle[k, k] > _EVEN * triangle[0, 0]:
        return 0
    copy(residuals, rows[DEVIATION], n)
    find_precisions(rows)
    precisions = rows[PRECISION]
    orthonormalise(basis, k + 2, precisions, triangle)
    along, across, moved, noise = triangle[k + 1, k], triangle[k + 1, k + 1], 0.0, 0.0
    for j in range(k):
        moved += triangle[k, j] ** 2
    for i in range(n):
        noise = accumulate(noise, (precisions[i] * logs[i] * residuals[i] * across) ** 2)
    # The scale of the residuals is taken from the model, unless they show themselves to be larger.
    evidence[ERROR_TREND] = along / math.sqrt(max(noise, 1.0))
    evidence[ERROR_BIAS] = abs(along) / triangle[k, k] * math.sqrt(moved)
    if is_selected:
        if abs(along) < _SELECTED_CORRELATION * math.hypot(along, across):
            return 0
        evidence[ERROR_BIAS] /= _SEEN_BIAS
    is_biased = (
        abs(evidence[ERROR_TREND]) > LEAST_SIGNIFICANCE and evidence[ERROR_BIAS] > LEAST_BIAS
    )
    return layout.ERRORS_FOLLOW_RESIDUALS if is_biased else 0


@jit_inline
def explained(findings: int) -> int:
    """Without a finding that another of them accounts for."""
    if findings & layout.ERRORS_FOLLOW_RESIDUALS:
        return findings & ~layout.ERRORS_OVERSTATED
    if findings & layout.ERRORS_OVERSTATED:
        return findings & ~layout.MODELS_DISAGREE
    return findings
