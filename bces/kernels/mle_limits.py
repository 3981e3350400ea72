"""The log likelihood of rows among which there are limits, and its derivatives.

A normal density obeys the heat equation: its derivative by an element of the covariance is a second
derivative by the mean. So does its integral beyond a limit. Every derivative that is needed is
therefore one by the two means, of order four at most, and those are Hermite polynomials.
"""

import math

import numpy as np

from .mle_frame import SIDE
from .mle_shape import Shape
from .mle_surface import (
    EXPECTED,
    GRADIENT,
    OBSERVED,
    PARAMETERS,
    PART_GRADIENT,
    PARTS,
    PEAKS,
    SCORE,
    VECTORS,
    Gaussian,
    Point,
    carry,
    carry_all,
    seen_from,
)
from .runtime.compiler import jit

# Tables of the work space, one for each Gaussian: a row's derivatives by the means and their sums,
# a row's expected information and its sum.
_ROW, _SUMS, _ROW_EXPECTED, _EXPECTED = range(PARTS, PEAKS, 2)
# The derivatives by the mean of x, that of y, C11, C12 and C22, as derivatives by the two means.
_BY_X, _BY_Y, _FACTOR = (1, 0, 2, 1, 0), (0, 1, 0, 1, 2), (1.0, 1.0, 0.5, 1.0, 0.5)
_ROOT_TWO_PI = math.sqrt(2 * math.pi)
_FAR_TAIL = -20.0


@jit
def _hermite(u: float, precision: float) -> tuple[float, float, float, float, float]:
    """The derivatives of a normal density by its mean, over the density."""
    second = u * u - precision
    third = u * (second - 2 * precision)
    return 1.0, u, second, third, u * third - 3 * precision * second


@jit
def _normal_tail(z: float) -> tuple[float, float, float]:
    """Φ(z) as a factor and an exponent, and φ(z)/Φ(z)."""
    if z > _FAR_TAIL:
        tail = math.erfc(-z / math.sqrt(2)) / 2
        return tail, 0.0, math.exp(-z * z / 2) / (_ROOT_TWO_PI * tail)
    ratio = -z
    for k in range(10, 0, -1):  # Laplace's continued fraction
        ratio = k / ratio - z
    return 1 / (_ROOT_TWO_PI * ratio), -z * z / 2, ratio


@jit
def _part_of_row(
    rows: np.ndarray, i: int, point: Point, part: Gaussian, table: np.ndarray, e: np.ndarray
) -> tuple[float, float]:
    """One Gaussian's term, as a factor and an exponent. Fills its derivatives and information."""
    dx, dy, c11, c12, _, determinant = seen_from(rows, i, point, part)
    x_precision, precision, side = 1 / c11, c11 / determinant, rows[SIDE, i]
    slope, root = c12 * x_precision, math.sqrt(precision)
    residual = dy - slope * dx
    by_x, by_y = _hermite(dx * x_precision, x_precision), _hermite(residual * precision, precision)
    if side == 0:
        factor, exponent = root, -residual * residual * precision / 2
    else:
        z = -side * residual * root
        factor, exponent, ratio = _normal_tail(z)
        pull = side * ratio * root
        by_y = 1.0, pull, pull * by_y[1], pull * by_y[2], pull * by_y[3]
        precision *= min(ratio * (ratio + z), 1.0)  # the share of a detection's that it has
    for j in range(5):
        for k in range(5 - j):
            table[j, k] = by_x[j] * by_y[k]
    for done in range(4):  # the mean of x also moves that of y given x
        for j in range(4, done, -1):
            for k in range(5 - j):
                table[j, k] -= slope * table[j - 1, k + 1]
    p11, p12, p22 = x_precision + slope * slope * precision, -slope * precision, precision
    e[0, 0], e[0, 1], e[1, 1] = p11, p12, p22
    e[2, 2], e[2, 3], e[2, 4] = p11 * p11 / 2, p11 * p12, p12 * p12 / 2
    e[3, 3], e[3, 4], e[4, 4] = p11 * p22 + p12 * p12, p12 * p22, p22 * p22 / 2
    return part.share * math.sqrt(x_precision) * factor, exponent - dx * dx * x_precision / 2


@jit
def _gradient_of(table: np.ndarray, gradient: np.ndarray) -> None:
    for k in range(PARAMETERS):
        gradient[k] = _FACTOR[k] * table[_BY_X[k], _BY_Y[k]]


@jit
def add_row(rows: np.ndarray, i: int, point: Point, shape: Shape, work: np.ndarray) -> float:
    """Give a row's log likelihood, leave its gradient in SCORE, and add it to the sums."""
    first, first_power = _part_of_row(rows, i, point, shape[0], work[_ROW], work[_ROW_EXPECTED])
    second, second_power = _part_of_row(
        rows, i, point, shape[1], work[_ROW + 1], work[_ROW_EXPECTED + 1]
    )
    lesser = math.exp(-abs(first_power - second_power))
    terms = (first, second * lesser) if first_power > second_power else (first * lesser, second)
    total = terms[0] + terms[1]
    score, gradient = work[VECTORS, SCORE], work[VECTORS, PART_GRADIENT]
    for k in range(PARAMETERS):
        score[k] = 0.0
    for part in range(2):
        weight = terms[part] / total
        _gradient_of(work[_ROW + part], gradient)
        carry(gradient, point, shape[part])
        for j in range(PARAMETERS):
            score[j] += weight * gradient[j]
            for k in range(PARAMETERS - j):
                work[_SUMS + part, j, k] += weight * work[_ROW + part, j, k]
                work[_EXPECTED + part, j, j + k] += weight * work[_ROW_EXPECTED + part, j, j + k]
    for j in range(PARAMETERS):
        for k in range(PARAMETERS):
            work[OBSERVED, j, k] += score[j] * score[k]
    return max(first_power, second_power) + math.log(total)


@jit
def log_likelihood_with_limits(
    rows: np.ndarray, point: Point, shape: Shape, work: np.ndarray
) -> float:
    """As `log_likelihood`. The expected information is as if each row's Gaussian were known."""
    for j in range(PARAMETERS):
        work[VECTORS, GRADIENT, j] = 0.0
        for k in range(PARAMETERS):
            work[OBSERVED, j, k] = work[EXPECTED, j, k] = 0.0
            for table in range(PARTS, PEAKS):
                work[table, j, k] = 0.0
    total = 0.0
    for i in range(rows.shape[1]):
        total += add_row(rows, i, point, shape, work)
    if not abs(total) < math.inf:
        return -math.inf
    gradient = work[VECTORS, PART_GRADIENT]
    for part in range(2):
        sums, observed, expected = work[_SUMS + part], work[_ROW + part], work[_EXPECTED + part]
        _gradient_of(sums, gradient)
        for j in range(PARAMETERS):
            for k in range(j, PARAMETERS):
                second = sums[_BY_X[j] + _BY_X[k], _BY_Y[j] + _BY_Y[k]]
                observed[j, k] = -_FACTOR[j] * _FACTOR[k] * second
        carry_all(gradient, observed, expected, point, shape[part])
        for j in range(PARAMETERS):
            work[VECTORS, GRADIENT, j] += gradient[j]
            for k in range(PARAMETERS):
                work[OBSERVED, j, k] += observed[j, k]
                work[EXPECTED, j, k] += expected[j, k]
    return total
