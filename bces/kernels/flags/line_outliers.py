"""The tuned loops with which `outliers` searches about a line. Each stands in for its namesake."""

import math
from typing import NamedTuple

import numpy as np

from ..layout import COV, XERR, YERR, X, Y
from ..runtime.compiler import accumulate, checking_kernel, jit
from ..runtime.source import Variant
from . import outliers, residuals
from .outliers import CORE, CORE_VARIANCE, NEAR_VARIANCE, PEELS
from .residuals import BEST_X, DEVIATION, ERROR_PART, LIMIT, PRECISION, VARIANCE, WEIGHT
from .spread import chi_squared_point


class _LeastSquares(NamedTuple):
    weight: float
    mean_x: float
    mean_y: float
    slope: float
    xx: float  # the weighted sum of the squares of x about its mean
    rr: float  # and that of the residuals


@jit
def _least_squares(x: np.ndarray, y: np.ndarray, weights: np.ndarray) -> _LeastSquares:
    weight = sum_x = sum_y = xx = xy = rr = 0.0
    for i in range(weights.size):
        weight = accumulate(weight, weights[i])
        sum_x, sum_y = accumulate(sum_x, weights[i] * x[i]), accumulate(sum_y, weights[i] * y[i])
    mean_x, mean_y = sum_x / weight, sum_y / weight
    for i in range(weights.size):
        xx = accumulate(xx, weights[i] * (x[i] - mean_x) * (x[i] - mean_x))
        xy = accumulate(xy, weights[i] * (x[i] - mean_x) * (y[i] - mean_y))
    slope = xy / xx
    for i in range(weights.size):
        residual = (y[i] - mean_y) - slope * (x[i] - mean_x)
        rr = accumulate(rr, weights[i] * residual * residual)
    return _LeastSquares(weight, mean_x, mean_y, slope, xx, rr)


@jit
def fit_core(
    data: np.ndarray, k: int, rows: np.ndarray, triangle: np.ndarray, coefficients: np.ndarray
) -> float:
    x, y, is_core, limits = data[X], data[Y], rows[WEIGHT], rows[LIMIT]
    furthest = chi_squared_point(2.0, CORE)
    for i in range(is_core.size):
        is_core[i] = 1 - limits[i]
    line = _least_squares(x, y, is_core)
    for peel in range(PEELS):
        count = line.weight * (CORE_VARIANCE if peel else 1.0)
        per_xx, per_rr = count / line.xx, count / line.rr if line.rr > 0 else 0.0
        for i in range(is_core.size):
            dx = x[i] - line.mean_x
            residual = (y[i] - line.mean_y) - line.slope * dx
            distance = dx * dx * per_xx + residual * residual * per_rr
            is_core[i] = (1.0 if distance < furthest else 0.0) * (1 - limits[i])
        line = _least_squares(x, y, is_core)
    coefficients[0], coefficients[1] = line.slope, line.mean_y - line.slope * line.mean_x
    return line.rr / max(line.weight - 2, 1.0) / CORE_VARIANCE


@jit
def describe_about(
    data: np.ndarray, k: int, coefficients: np.ndarray, variance: float, rows: np.ndarray, n: int
) -> None:
    slope, intercept = coefficients[0], coefficients[1]
    x, xerr, y, yerr, cov = data[X], data[XERR], data[Y], data[YERR], data[COV]
    # One loop with so many arrays would not get vector instructions.
    for i in range(n):
        errors = yerr[i] * yerr[i] - slope * (2 * cov[i] - slope * xerr[i] * xerr[i])
        rows[ERROR_PART, i] = max(errors, 0.0)
        rows[VARIANCE, i] = variance + max(errors, 0.0)
    for i in range(n):
        residual, shared = (y[i] - intercept) - slope * x[i], cov[i] - slope * xerr[i] * xerr[i]
        rows[DEVIATION, i] = residual
        rows[BEST_X, i] = x[i] - shared * (residual / rows[VARIANCE, i])


@jit
def find_distances(
    k: int, rows: np.ndarray, triangle: np.ndarray, count: int, distances: np.ndarray
) -> None:
    per_weight, per_xx = 1 / triangle[0, 0] ** 2, 1 / triangle[1, 1] ** 2
    mean_x = triangle[1, 0] / triangle[0, 0]
    for i in range(count):
        of_line = per_weight + (rows[BEST_X, i] - mean_x) ** 2 * per_xx
        distances[i] = rows[DEVIATION, i] ** 2 / (rows[VARIANCE, i] + of_line)


@jit
def refit(k: int, rows: np.ndarray, triangle: np.ndarray, coefficients: np.ndarray) -> float:
    x, deviations, precisions, count = rows[BEST_X], rows[DEVIATION], rows[PRECISION], 0.0
    for i in range(x.size):
        precisions[i] = rows[WEIGHT, i] / rows[VARIANCE, i]
        count = accumulate(count, rows[WEIGHT, i])
    step = _least_squares(x, deviations, precisions)
    growth, typical = count / max(count - 2, 1.0) / NEAR_VARIANCE, 1 / step.weight
    excess = squares = 0.0
    for i in range(x.size):
        residual = (deviations[i] - step.mean_y) - step.slope * (x[i] - step.mean_x)
        square = (typical * precisions[i]) ** 2
        excess = accumulate(excess, square * (growth * residual * residual - rows[ERROR_PART, i]))
        squares = accumulate(squares, square)
    coefficients[0] += step.slope
    coefficients[1] += step.mean_y - step.slope * step.mean_x
    triangle[0, 0], triangle[1, 1] = math.sqrt(step.weight), math.sqrt(step.xx)
    triangle[1, 0] = step.mean_x * triangle[0, 0]
    return excess / squares


STAND_INS = {
    outliers.fit_core: fit_core,
    residuals.describe_about: describe_about,
    outliers.find_distances: find_distances,
    outliers.refit: refit,
}
flag_outliers = checking_kernel(
    outliers.flag_outliers.function, Variant("outliers of a line", STAND_INS)
)
