"""The coordinates in which a likelihood with terms is climbed: a point is its own regression.

A step is straight in all but μ and T. T moves as the square of a matrix that moves straight, which
keeps it definite. With cuts they move straight in T⁻¹ and T⁻¹μ: for a steep population the maximum
lies at the far end of a ridge, and in those the ridge is short and straight.
"""

import math

import numpy as np

from ...cholesky import factorise, invert
from ...lanes import copy, dot, fill, pair
from ...runtime.compiler import jit, jit_inline
from .. import settings
from ..frame import SHARE, is_fixed, own_row
from ..maximum import starts
from ..maximum.starts import level_start
from ..surface import (
    CUTS,
    OUTLIERS,
    THROUGH_X,
    Climber,
    Derivatives,
    Surface,
    Work,
    fraction_slot,
    plain_size,
    scatter_slope_slot,
    slope_slot,
    variance_slot,
    width_of,
)
from .outliers import robust_start
from .varying_scatter import has_varying_scatter

OWN_SLOTS = 2
_FACTOR, _PRECISION, _PRODUCT, _MOVED = range(4)  # scratch matrices


@jit_inline
def size_of(surface: Surface) -> int:
    return plain_size(width_of(surface)) + OWN_SLOTS


@jit
def hold_fixed(surface: Surface, regression: np.ndarray, held: np.ndarray) -> None:
    k = width_of(surface)
    fill(held, 0.0, held.size)
    held[scatter_slope_slot(k)] = not has_varying_scatter(surface)
    held[fraction_slot(k)] = not surface.options[OUTLIERS]
    for j in range(k - 1):
        if is_fixed(surface, j):  # turn about the mean
            regression[k - 1] += regression[slope_slot(k, j)] * regression[j]
            regression[slope_slot(k, j)], held[slope_slot(k, j)] = 0.0, 1.0
    if not math.isnan(surface.options[THROUGH_X]):
        regression[k - 1], held[k - 1] = 0.0, 1.0


@jit
def to_point(surface: Surface, regression: np.ndarray, point: np.ndarray) -> None:
    copy(point, regression, size_of(surface))


@jit
def to_regression(surface: Surface, point: np.ndarray, regression: np.ndarray) -> None:
    copy(regression, point, size_of(surface))


@jit
def find_tangents(surface: Surface, point: np.ndarray, tangents: np.ndarray) -> None:
    for slot in range(size_of(surface)):
        fill(tangents[slot], 0.0, size_of(surface))
        tangents[slot, slot] = 1.0


@jit
def find_precision(surface: Surface, point: np.ndarray) -> bool:
    """Put T⁻¹ in its scratch matrix, if T is definite."""
    k, factor = width_of(surface), surface.scratch[_FACTOR]
    for i in range(k - 1):
        copy(factor[i], point[k + pair(i, 0) :], i + 1)
    if not factorise(factor, k - 1):
        return False
    invert(factor, surface.scratch[_PRECISION], k - 1)
    return True


@jit
def is_vertical(surface: Surface, point: np.ndarray) -> bool:
    if not find_precision(surface, point):
        return True
    largest = 0.0
    for j in range(width_of(surface) - 1):
        largest = max(largest, surface.scratch[_PRECISION, j, j])
    return largest * settings.NO_SPREAD > 1


@jit
def move(surface: Surface, climber: Climber, length: float) -> None:
    k, p, point, trial = width_of(surface), width_of(surface) - 1, climber.point, climber.trial
    step, scratch = climber.step, surface.scratch
    for slot in range(size_of(surface)):
        trial[slot] = point[slot] + length * step[slot]
    trial[variance_slot(k)] = max(trial[variance_slot(k)], 0.0)
    find_precision(surface, point)
    precision, product, moved = scratch[_PRECISION], scratch[_PRODUCT], scratch[_MOVED]
    for i in range(p):  # δT·T⁻¹
        for j in range(p):
            product[i, j] = 0.0
            for m in range(p):
                product[i, j] += length * step[k + pair(i, m)] * precision[m, j]
    if not surface.options[CUTS]:
        for i in range(p):
            for j in range(i + 1):
                for m in range(p):
                    trial[k + pair(i, j)] += product[i, m] * length * step[k + pair(m, j)] / 4
        return

    factor, pulls = scratch[_FACTOR], scratch[_MOVED + 1, 0]
    for i in range(p):
        pulls[i] = length * dot(precision[i], step, p)
        for j in range(p):
            factor[i, j] = precision[i, j]
            for m in range(p):
                factor[i, j] -= precision[i, m] * product[m, j]
    if not factorise(factor, p):
        trial[k] = math.nan  # the step is too long, and `evaluate` will say so
        return
    invert(factor, moved, p)
    for i in range(p):
        copy(trial[k + pair(i, 0) :], moved[i], i + 1)
        trial[i] = point[i] + dot(moved[i], pulls, p)


@jit
def add_bend(surface: Surface, derivatives: Derivatives) -> None:
    """Add to the information what the curve of a step gives, once `find_precision` has been called.

    To second order, T moves by δT·T⁻¹·δT/4; or with cuts by δT·T⁻¹·δT, and μ by δT·T⁻¹·δμ.
    """
    k, precision = width_of(surface), surface.scratch[_PRECISION]
    gradient, observed, has_cuts = derivatives.gradient, derivatives.observed, surface.options[CUTS]
    for i in range(k - 1):
        for a in range(k - 1):
            for b in range(k - 1):
                if has_cuts:
                    observed[k + pair(i, a), b] -= 2 * gradient[i] * precision[a, b]
                for j in range(k - 1):
                    by_element = gradient[k + pair(i, j)] * (1.0 if i == j else 0.5)
                    bend = by_element * precision[a, b] * (2.0 if has_cuts else 0.5)
                    observed[k + pair(i, a), k + pair(b, j)] -= bend
                    if a == b and i == j:  # what keeps the expected information definite
                        derivatives.expected[k + pair(i, a), k + pair(i, a)] += abs(bend)


@jit_inline
def least_starts(surface: Surface) -> int:
    """Outliers can make another maximum in a sample of any size."""
    return max(
        starts.least_starts(surface), settings.USUAL_STARTS if surface.options[OUTLIERS] else 1
    )


@jit
def _spread_over_sample(surface: Surface, regression: np.ndarray) -> None:
    """Give a start the mean and the spread of the sample's predictors."""
    k, shares = width_of(surface), own_row(surface, SHARE)
    for i in range(k - 1):
        regression[i] = dot(shares, surface.rows[i], shares.size)
        for j in range(i + 1):
            regression[k + pair(i, j)] = 1.0 if i == j else 0.0


@jit
def _finish_start(surface: Surface, regression: np.ndarray) -> None:
    k, fraction = width_of(surface), settings.FIRST_OUTLIER_FRACTION
    regression[scatter_slope_slot(k)] = 0.0
    regression[fraction_slot(k)] = math.log(fraction / (1 - fraction))
    if not math.isnan(surface.options[THROUGH_X]):
        # The line from the origin that is nearest to this one, over the sample.
        _spread_over_sample(surface, regression)
        regression[slope_slot(k, 0)] += regression[1] * regression[0] / (1 + regression[0] ** 2)


@jit
def first_start(surface: Surface, work: Work) -> None:
    level_start(width_of(surface), 1.0, 1.0, work.regression)
    if surface.options[OUTLIERS]:
        robust_start(surface, 0, work.regression)
    _spread_over_sample(surface, work.regression)
    _finish_start(surface, work.regression)


@jit
def later_start(surface: Surface, work: Work, number: int) -> None:
    """With outliers, the plain start and then robust ones come before those of precise rows."""
    k, regression = width_of(surface), work.regression
    robust = settings.ROBUST_STARTS if surface.options[OUTLIERS] else 0
    if number < robust:
        level_start(k, 1.0, 1.0, regression)
        if number > 0:
            robust_start(surface, number, regression)
        _spread_over_sample(surface, regression)
    else:
        starts.later_start(surface, work, number - robust)
        if surface.options[CUTS]:  # the chance of keeping a row must not start at nothing
            _spread_over_sample(surface, regression)
    _finish_start(surface, regression)
    if has_varying_scatter(surface) and number % 3:
        regression[scatter_slope_slot(k)] = settings.FIRST_SCATTER_SLOPE * (-1) ** number
        regression[variance_slot(k)] = max(regression[variance_slot(k)], settings.SMALL_SCATTER)
