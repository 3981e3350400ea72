"""The log likelihood of rows among which there are limits, and its derivatives.

A normal density obeys the heat equation: its derivative by an element of the covariance is a second
derivative by the mean. So does its integral beyond a limit. Every derivative that is needed is
therefore one by the two means, of order four at most, and those are Hermite polynomials.
"""

import math
from typing import NamedTuple

import numpy as np

from ...lanes import fill
from ...normal import lower_tail
from ...runtime.compiler import jit, jit_inline
from ..logarithms import sum_of_logs
from ..shape import Gaussian, find_shape, gaussian_of
from ..surface import LIMITS, Derivatives, Surface
from . import frame, sums
from .chart import PARAMETERS, Point, add_bend, moves_straight, named
from .frame import LIMIT, SPARE, XERR
from .sums import carry_all, seen_from

# The scratch matrices. Each Gaussian has one for the sums of the rows' derivatives by the means,
# and one for those of their expected information.
_SUMS, _EXPECTED, _OBSERVED, _VECTORS = 0, 2, 4, 5
# The derivatives by the mean of x, that of y, C11, C12 and C22, as derivatives by the two means.
_BY_X, _BY_Y, _FACTOR = (1, 0, 2, 1, 0), (0, 1, 0, 1, 2), (1.0, 1.0, 0.5, 1.0, 0.5)

_Five = tuple[float, float, float, float, float]


class _Term(NamedTuple):
    """A row's likelihood under one Gaussian, as that of x times that of y given x."""

    factor: float
    exponent: float
    by_x: _Five  # derivatives of order 0 to 4 by the mean of x, over the likelihood
    by_y: _Five  # and by the mean of y given x
    drag: float  # how far the mean of y given x moves with the mean of x
    x_information: float
    y_information: float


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


@jit_inline
def _hermite(u: float, precision: float) -> _Five:
    """The derivatives of a normal density by its mean, over the density."""
    second = u * u - precision
    third = u * (second - 2 * precision)
    return 1.0, u, second, third, u * third - 3 * precision * second


@jit_inline
def _term_of(rows: np.ndarray, i: int, point: Point, part: Gaussian) -> _Term:
    dx, dy, c11, c12, _, determinant = seen_from(rows, i, point, part)
    x_precision, precision, limit = 1 / c11, c11 / determinant, rows[LIMIT, i]
    slope = c12 * x_precision
    residual = dy - slope * dx
    by_x, by_y = _hermite(dx * x_precision, x_precision), _hermite(residual * precision, precision)
    if limit == 0:
        factor, exponent = 1 / math.sqrt(determinant), -residual * residual * precision / 2
    else:
        root = math.sqrt(precision)
        factor, exponent, ratio, gap = lower_tail(-limit * residual * root)
        factor *= math.sqrt(x_precision)
        pull = limit * ratio * root
        by_y = 1.0, pull, pull * by_y[1], pull * by_y[2], pull * by_y[3]
        precision *= min(ratio * gap, 1.0)  # the share of a detection's that it has
    exponent -= dx * dx * x_precision / 2
    return _Term(part.share * factor, exponent, by_x, by_y, -slope, x_precision, precision)


@jit_inline
def _add_derivatives(term: _Term, weight: float, out: np.ndarray) -> None:
    """Element (j, k) is the derivative j times by the mean of x, and k times by that of y."""
    x, y, drag = term.by_x, term.by_y, term.drag
    for k in range(5):
        out[0, k] += weight * y[k]
    for k in range(4):
        out[1, k] += weight * (x[1] * y[k] + drag * y[k + 1])
    for k in range(3):
        out[2, k] += weight * (x[2] * y[k] + drag * (2 * x[1] * y[k + 1] + drag * y[k + 2]))
    for k in range(2):
        higher = 3 * x[1] * y[k + 2] + drag * y[k + 3]
        out[3, k] += weight * (x[3] * y[k] + drag * (3 * x[2] * y[k + 1] + drag * higher))
    higher = 6 * x[2] * y[2] + drag * (4 * x[1] * y[3] + drag * y[4])
    out[4, 0] += weight * (x[4] + drag * (4 * x[3] * y[1] + drag * higher))


@jit_inline
def _add_expected(term: _Term, weight: float, out: np.ndarray) -> None:
    p12, p22 = term.drag * term.y_information, term.y_information
    p11 = term.x_information + term.drag * p12
    out[0, 0] += weight * p11
    out[0, 1] += weight * p12
    out[1, 1] += weight * p22
    out[2, 2] += weight * p11 * p11 / 2
    out[2, 3] += weight * p11 * p12
    out[2, 4] += weight * p12 * p12 / 2
    out[3, 3] += weight * (p11 * p22 + p12 * p12)
    out[3, 4] += weight * p12 * p22
    out[4, 4] += weight * p22 * p22 / 2


@jit_inline
def _with_score(score: _Five, term: _Term, weight: float, point: Point, part: Gaussian) -> _Five:
    """Add a term's derivatives by the parameters, as `sums.carry` makes them."""
    x, y, drag = term.by_x, term.by_y, term.drag
    by_x, by_y = x[1] + drag * y[1], y[1]
    by_xx, by_xy, by_yy = (
        x[2] + drag * (2 * x[1] * y[1] + drag * y[2]),
        x[1] * y[1] + drag * y[2],
        y[2],
    )
    by_run = part.centre * by_x + part.variance * (point.run * by_xx + point.rise * by_xy)
    by_rise = part.centre * by_y + part.variance * (point.run * by_xy + point.rise * by_yy)
    return (
        score[0] + weight * by_x,
        score[1] + weight * by_y,
        score[2] + weight * by_run,
        score[3] + weight * by_rise,
        score[4] + weight * by_yy / 2,
    )


@jit
def _add_rows(surface: Surface, point: Point, products: np.ndarray, scores: np.ndarray) -> float:
    """Give log L, and add to the sums and to the upper triangle of the `products` of the scores.

    Unless it has no columns, `scores` gets those of each row.
    """
    rows, work, exponents = surface.rows, surface.scratch, 0.0
    shape = gaussian_of(surface, 0), gaussian_of(surface, 1)
    for i in range(rows.shape[1]):
        low, high = _term_of(rows, i, point, shape[0]), _term_of(rows, i, point, shape[1])
        lesser = math.exp(-abs(low.exponent - high.exponent))
        of_low = low.factor * (1.0 if low.exponent > high.exponent else lesser)
        of_high = high.factor * (lesser if low.exponent > high.exponent else 1.0)
        rows[SPARE, i] = total = of_low + of_high
        exponents += max(low.exponent, high.exponent)
        score = 0.0, 0.0, 0.0, 0.0, 0.0
        for part in range(2):
            term, weight = (high, of_high / total) if part else (low, of_low / total)
            _add_derivatives(term, weight, work[_SUMS + part])
            _add_expected(term, weight, work[_EXPECTED + part])
            score = _with_score(score, term, weight, point, shape[part])
        for j in range(PARAMETERS):
            for k in range(j, PARAMETERS):
                products[j, k] += score[j] * score[k]
            if scores.size:
                scores[j, i] = score[j]
    return exponents + sum_of_logs(rows[SPARE])


@jit
def _sum_rows(surface: Surface, point: Point, derivatives: Derivatives) -> float:
    """The expected information is as if each row's Gaussian were known."""
    work = surface.scratch
    for j in range(PARAMETERS):
        derivatives.gradient[j] = 0.0
        fill(derivatives.observed[j], 0.0, PARAMETERS)
        fill(derivatives.expected[j], 0.0, PARAMETERS)
        for table in range(_OBSERVED):
            fill(work[table, j], 0.0, PARAMETERS)
    total = _add_rows(surface, point, derivatives.observed, derivatives.observed[:0])
    if not abs(total) < math.inf:
        return -math.inf
    for j in range(PARAMETERS):
        for k in range(j):
            derivatives.observed[j, k] = derivatives.observed[k, j]
    gradient, observed = work[_VECTORS, 0], work[_OBSERVED]
    for part in range(2):
        by_means, expected = work[_SUMS + part], work[_EXPECTED + part]
        for j in range(PARAMETERS):
            gradient[j] = _FACTOR[j] * by_means[_BY_X[j], _BY_Y[j]]
            for k in range(j, PARAMETERS):
                second = by_means[_BY_X[j] + _BY_X[k], _BY_Y[j] + _BY_Y[k]]
                observed[j, k] = -_FACTOR[j] * _FACTOR[k] * second
        gaussian = gaussian_of(surface, part)
        carry_all(gradient, observed, expected, point, gaussian, moves_straight(surface, point))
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
    _add_rows(surface, named(point), surface.scratch[_OBSERVED], scores)
