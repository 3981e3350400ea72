"""The log likelihood of rows among which there are limits, and its derivatives.

A normal density obeys the heat equation: its derivative by an element of the covariance is a second
derivative by the mean. So does its integral beyond a limit. Every derivative that is needed is
therefore one by the two means, of order four at most, and those are Hermite polynomials.
"""

import math

import numpy as np

from ...lanes import fill
from ...normal import lower_tail
from ...runtime.compiler import jit, jit_inline
from ..shape import Gaussian, find_shape, gaussian_of
from ..surface import LIMITS, Derivatives, Surface
from . import frame, sums
from .chart import PARAMETERS, Point, add_bend, moves_straight, named
from .frame import LIMIT, XERR
from .sums import carry, carry_all, seen_from

# The scratch matrices, one for each Gaussian: a row's derivatives by the means and their sums, and
# a row's expected information and its sum. The last holds a row's gradient, and one Gaussian's.
_ROW, _SUMS, _ROW_EXPECTED, _EXPECTED, _VECTORS = range(0, 10, 2)
_SCORE, _PART_GRADIENT = range(2)
# The derivatives by the mean of x, that of y, C11, C12 and C22, as derivatives by the two means.
_BY_X, _BY_Y, _FACTOR = (1, 0, 2, 1, 0), (0, 1, 0, 1, 2), (1.0, 1.0, 0.5, 1.0, 0.5)


@jit
def standardise(surface: Surface) -> int:
    """The line's frame, and the shape of x."""
    findings = frame.standardise(surface)
    if not findings and surface.facts[LIMITS] and surface.frame[1, 1] > 0:
        v11, weights, spare = surface.residuals[0], surface.residuals[1], surface.residuals[2]
        for i in range(v11.size):
            v11[i], weights[i] = surface.rows[XERR, i] ** 2, 1.0
        find_shape(surface, v11, weights, spare)
    return findings


@jit
def _hermite(u: float, precision: float) -> tuple[float, float, float, float, float]:
    """The derivatives of a normal density by its mean, over the density."""
    second = u * u - precision
    third = u * (second - 2 * precision)
    return 1.0, u, second, third, u * third - 3 * precision * second


@jit
def _part_of_row(
    rows: np.ndarray, i: int, point: Point, part: Gaussian, table: np.ndarray, e: np.ndarray
) -> tuple[float, float]:
    """One Gaussian's term, as a factor and an exponent. Fills its derivatives and information."""
    dx, dy, c11, c12, _, determinant = seen_from(rows, i, point, part)
    x_precision, precision, limit = 1 / c11, c11 / determinant, rows[LIMIT, i]
    slope, root = c12 * x_precision, math.sqrt(precision)
    residual = dy - slope * dx
    by_x, by_y = _hermite(dx * x_precision, x_precision), _hermite(residual * precision, precision)
    if limit == 0:
        factor, exponent = root, -residual * residual * precision / 2
    else:
        z = -limit * residual * root
        factor, exponent, ratio, gap = lower_tail(z)
        pull = limit * ratio * root
        by_y = 1.0, pull, pull * by_y[1], pull * by_y[2], pull * by_y[3]
        precision *= min(ratio * gap, 1.0)  # the share of a detection's that it has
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
def _add_row(
    rows: np.ndarray, i: int, point: Point, shape: tuple[Gaussian, Gaussian], work: np.ndarray
) -> float:
    """Give a row's log likelihood, leave its gradient in `_SCORE`, and add it to the sums."""
    first, first_power = _part_of_row(rows, i, point, shape[0], work[_ROW], work[_ROW_EXPECTED])
    second, second_power = _part_of_row(
        rows, i, point, shape[1], work[_ROW + 1], work[_ROW_EXPECTED + 1]
    )
    lesser = math.exp(-abs(first_power - second_power))
    terms = (first, second * lesser) if first_power > second_power else (first * lesser, second)
    total = terms[0] + terms[1]
    score, gradient = work[_VECTORS, _SCORE], work[_VECTORS, _PART_GRADIENT]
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
    return max(first_power, second_power) + math.log(total)


@jit
def _sum_rows(surface: Surface, point: Point, derivatives: Derivatives) -> float:
    """The expected information is as if each row's Gaussian were known."""
    work, shape = surface.scratch, (gaussian_of(surface, 0), gaussian_of(surface, 1))
    for j in range(PARAMETERS):
        derivatives.gradient[j] = 0.0
        fill(derivatives.observed[j], 0.0, PARAMETERS)
        fill(derivatives.expected[j], 0.0, PARAMETERS)
        for table in range(_VECTORS):
            fill(work[table, j], 0.0, PARAMETERS)
    total, score, gradient = 0.0, work[_VECTORS, _SCORE], work[_VECTORS, _PART_GRADIENT]
    for i in range(surface.rows.shape[1]):
        total += _add_row(surface.rows, i, point, shape, work)
        for j in range(PARAMETERS):
            for k in range(PARAMETERS):
                derivatives.observed[j, k] += score[j] * score[k]
    if not abs(total) < math.inf:
        return -math.inf
    for part in range(2):
        by_means, observed, expected = work[_SUMS + part], work[_ROW + part], work[_EXPECTED + part]
        _gradient_of(by_means, gradient)
        for j in range(PARAMETERS):
            for k in range(j, PARAMETERS):
                second = by_means[_BY_X[j] + _BY_X[k], _BY_Y[j] + _BY_Y[k]]
                observed[j, k] = -_FACTOR[j] * _FACTOR[k] * second
        carry_all(gradient, observed, expected, point, shape[part], moves_straight(surface, point))
        for j in range(PARAMETERS):
            derivatives.gradient[j] += gradient[j]
            for k in range(PARAMETERS):
                derivatives.observed[j, k] += observed[j, k]
                derivatives.expected[j, k] += expected[j, k]
    return total


@jit_inline
def evaluate(surface: Surface, point: np.ndarray, derivatives: Derivatives) -> float:
    """A resample may have drawn no limit, and then has one Gaussian."""
    if not surface.facts[LIMITS]:
        return sums.evaluate(surface, point, derivatives)
    value = _sum_rows(surface, named(point), derivatives)
    add_bend(surface, named(point), derivatives)
    return value


@jit
def find_scores(
    surface: Surface, point: np.ndarray, derivatives: Derivatives, scores: np.ndarray
) -> None:
    shape = gaussian_of(surface, 0), gaussian_of(surface, 1)
    for i in range(surface.rows.shape[1]):
        _add_row(surface.rows, i, named(point), shape, surface.scratch)
        for j in range(PARAMETERS):
            scores[j, i] = surface.scratch[_VECTORS, _SCORE, j]
