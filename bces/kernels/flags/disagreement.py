"""Whether a likelihood fit and BCES disagree about y|x, judged by the rows' influences on both."""

import math

import numpy as np

from .. import layout
from ..cholesky import factorise, solve
from ..lanes import add_multiple, add_product, dot, fill, put_product, total
from ..runtime.compiler import jit
from .residuals import BCES_VALUE, DIFFERENCE_ERR, DISAGREEING, LEAST_SIGNIFICANCE

LEAST_EFFECT = 1.0  # in the likelihood's own errors: a smaller difference would change no result


@jit
def _add_error_covariances(
    data: np.ndarray, k: int, i: int, j: int, factor: float, out: np.ndarray
) -> None:
    if i == j:
        add_product(out, factor, data[layout.error_row(i)], data[layout.error_row(i)], out.size)
    else:
        add_multiple(out, factor, data[layout.covariance_row(k, i, j)], out.size)


@jit
def fit_moments(
    data: np.ndarray, k: int, weights: np.ndarray, basis: np.ndarray, small: np.ndarray
) -> bool:
    """BCES's y|x, if it exists. `basis` gets the deviations of x, and the residuals (eq. 12).

    `small` gets the factor of Sxx, and then a row of the slopes and one of the means.
    """
    p, n, spare = k - 1, weights.size, basis[k]
    slopes, means, whole = small[k - 1], small[k], total(weights, weights.size)
    for j in range(k):
        values = data[layout.value_row(j)]
        for i in range(n):
            basis[j, i] = values[i] - values[0]
        shift = dot(weights, basis[j], n) / whole
        means[j] = values[0] + shift
        for i in range(n):
            basis[j, i] -= shift
        for m in range(min(j + 1, p)):
            put_product(spare, basis[j], basis[m], n)
            _add_error_covariances(data, k, j, m, -1.0, spare)
            small[j, m] = dot(weights, spare, n)
    if not factorise(small, p):
        return False
    solve(small, slopes, p)
    for j in range(p):
        add_multiple(basis[p], -slopes[j], basis[j], n)
    return True


@jit
def subtract_slope_influences(
    data: np.ndarray,
    k: int,
    weights: np.ndarray,
    basis: np.ndarray,
    small: np.ndarray,
    combination: np.ndarray,
    out: np.ndarray,
) -> None:
    """Take from `out` each row's influence on a combination of BCES's slopes (eq. 11)."""
    p, n, each = k - 1, weights.size, basis[k]
    solve(small, combination, p)
    fill(each, 0.0, n)
    for j in range(p):
        add_product(each, combination[j], basis[j], basis[p], n)
        _add_error_covariances(data, k, p, j, -combination[j], each)
        for m in range(p):
            _add_error_covariances(data, k, j, m, combination[j] * small[p, m], each)
    add_product(out, -1.0, weights, each, n)


@jit
def judge_difference(
    k: int,
    which: int,
    ours: float,
    error: float,
    theirs: float,
    by_rows: np.ndarray,
    evidence: np.ndarray,
) -> int:
    """`by_rows` has each row's influence on the difference. The first such difference is kept."""
    difference_err = math.sqrt(dot(by_rows, by_rows, by_rows.size))
    # With more coefficients, a false alarm stays about as rare as it is for one slope.
    least = math.sqrt(LEAST_SIGNIFICANCE**2 + 2 * math.log(k))
    if not abs(ours - theirs) > max(least * difference_err, LEAST_EFFECT * error):
        return 0
    evidence[DISAGREEING], evidence[BCES_VALUE] = which, theirs
    evidence[DIFFERENCE_ERR] = difference_err
    return layout.MODELS_DISAGREE
