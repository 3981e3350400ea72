"""The coordinates in which the plain likelihood is climbed.

A point is the k means, and then a lower triangle. Its last element is σ², and the others make a
(k, p) matrix L, so that Σ = LLᵀ + diag(0, …, σ²). Then Σ ≥ 0 is the one bound σ² ≥ 0, and a plane
can turn through the vertical. The last row of L is the *rise*.

After the slots come the p slopes of the *shear*, which are no parameters: Σ is that of x and of the
residual about those slopes. So a slope is held by putting it in the shear, and holding a rise at 0.
"""

import math

import numpy as np

from ..lanes import fill, pair
from ..runtime.compiler import jit, jit_inline
from .settings import NO_SPREAD, PRECISE_X
from .surface import (
    LEAST_V11,
    LIMITS,
    Climber,
    Derivatives,
    Surface,
    plain_size,
    slope_slot,
    variance_slot,
    width_of,
)


@jit_inline
def is_bounded(surface: Surface, slot: int) -> bool:
    """Whether a parameter cannot go below 0."""
    return slot == variance_slot(width_of(surface))


@jit
def hold_fixed(surface: Surface, regression: np.ndarray, held: np.ndarray) -> None:
    """Mark the parameters that the options fix, and give them their values. Here there are none."""
    fill(held, 0.0, held.size)


@jit
def moves_straight(surface: Surface, point: np.ndarray) -> bool:
    """Whether a step is to be straight in the slopes and the intercept, and not in L.

    A few precise rows pin a plane far more closely than they do μ or T. A step that is straight in
    L would swing it off them, and the climb would crawl. Near the vertical only L has a meaning.
    """
    k = width_of(surface)
    for j in range(k - 1):
        if not surface.facts[LEAST_V11] < PRECISE_X * point[k + pair(j, j)] ** 2:
            return False
    return not is_vertical(surface, point)


@jit
def move(surface: Surface, climber: Climber, length: float) -> None:
    """Put the trial so far along the step from the point."""
    k, point, trial, step = width_of(surface), climber.point, climber.trial, climber.step
    for i in range(plain_size(k)):
        trial[i] = point[i] + length * step[i]
    for j in range(k - 1):
        trial[k - 1] += length * step[j] * point[plain_size(k) + j]
    trial[variance_slot(k)] = max(trial[variance_slot(k)], 0.0)
    if moves_straight(surface, point):
        tangents = surface.scratch[1]
        find_tangents(surface, point, tangents)
        for j in range(k - 1):
            by_slope = 0.0
            for slot in range(k, variance_slot(k)):
                by_slope += length * step[slot] * tangents[slot, slope_slot(k, j)]
            trial[k - 1] += by_slope * length * step[j]
            for column in range(j + 1):
                trial[slope_slot(k, column)] += by_slope * length * step[k + pair(j, column)]


@jit
def add_bend(surface: Surface, point: np.ndarray, derivatives: Derivatives) -> None:
    """Add to the information what the curve of such a step gives. It is 0 at a maximum."""
    if not moves_straight(surface, point):
        return
    k, (gradient, observed, _), tangents = width_of(surface), derivatives, surface.scratch[1]
    find_tangents(surface, point, tangents)
    for slot in range(k, variance_slot(k)):
        for j in range(k - 1):
            for column in range(-1, j + 1):  # μ, and then a row of L
                other = j if column < 0 else k + pair(j, column)
                pulled = k - 1 if column < 0 else slope_slot(k, column)
                bend = gradient[pulled] * tangents[slot, slope_slot(k, j)]
                observed[slot, other] -= bend
                observed[other, slot] -= bend


@jit
def to_point(surface: Surface, regression: np.ndarray, point: np.ndarray) -> None:
    """L is Cholesky's factor of T, and the slopes go in the shear."""
    k = width_of(surface)
    point[k - 1], point[variance_slot(k)] = regression[k - 1], regression[variance_slot(k)]
    for i in range(k - 1):
        slope = regression[slope_slot(k, i)]
        point[i], point[slope_slot(k, i)], point[plain_size(k) + i] = regression[i], 0.0, slope
        point[k - 1] += slope * regression[i]
        for j in range(i + 1):
            left = regression[k + pair(i, j)]
            for m in range(j):
                left -= point[k + pair(i, m)] * point[k + pair(j, m)]
            point[k + pair(i, j)] = math.sqrt(left) if i == j else left / point[k + pair(j, j)]


@jit_inline
def _solve_for_slopes(k: int, point: np.ndarray, values: np.ndarray) -> None:
    """Multiply the p values by the inverse of the transpose of L's first p rows."""
    for j in range(k - 2, -1, -1):
        for i in range(j + 1, k - 1):
            values[j] -= point[k + pair(i, j)] * values[i]
        values[j] /= point[k + pair(j, j)]


@jit
def to_regression(surface: Surface, point: np.ndarray, regression: np.ndarray) -> None:
    k = width_of(surface)
    slopes = regression[slope_slot(k, 0) :]
    for i in range(k - 1):
        regression[i], slopes[i] = point[i], point[slope_slot(k, i)]
        for j in range(i + 1):
            product = 0.0
            for m in range(j + 1):
                product += point[k + pair(i, m)] * point[k + pair(j, m)]
            regression[k + pair(i, j)] = product
    _solve_for_slopes(k, point, slopes)
    regression[k - 1], regression[variance_slot(k)] = point[k - 1], point[variance_slot(k)]
    for j in range(k - 1):
        slopes[j] += point[plain_size(k) + j]
        regression[k - 1] -= slopes[j] * point[j]


@jit
def find_tangents(surface: Surface, point: np.ndarray, tangents: np.ndarray) -> None:
    """Row a gets the derivatives of the regression by parameter a of the point."""
    k, size = width_of(surface), plain_size(width_of(surface))
    unsheared = surface.scratch[0, 0]  # the slopes, less the shear
    for j in range(k - 1):
        unsheared[j] = point[slope_slot(k, j)]
    _solve_for_slopes(k, point, unsheared)
    for a in range(size):
        fill(tangents[a], 0.0, size)
        tangents[a, a] = 1.0 if a < k or a == variance_slot(k) else 0.0
    for column in range(k - 1):
        tangents[column, k - 1] = -unsheared[column]
        for i in range(column, k):
            tangent = tangents[k + pair(i, column)]
            slopes = tangent[slope_slot(k, 0) :]
            slopes[column] = 1.0 if i == k - 1 else -unsheared[i]
            _solve_for_slopes(k, point, slopes)
            for j in range(k - 1):
                tangent[k - 1] -= slopes[j] * point[j]
                if i < k - 1 and j >= column:
                    tangent[k + pair(i, j)] = (2 if i == j else 1) * point[k + pair(j, column)]


@jit
def is_vertical(surface: Surface, point: np.ndarray) -> bool:
    """Whether some true predictor has no variance, given those before it."""
    k, least = width_of(surface), math.inf
    for j in range(k - 1):
        least = min(least, point[k + pair(j, j)] ** 2)
    return least < NO_SPREAD


@jit
def hold_vertical(surface: Surface, point: np.ndarray, held: np.ndarray) -> None:
    """Take away the last predictor's own spread, and leave y the variance that went with it."""
    k = width_of(surface)
    run, rise, shear = k + pair(k - 2, k - 2), slope_slot(k, k - 2), plain_size(k) + k - 2
    point[rise] += point[shear] * point[run]
    point[run], point[shear], held[run] = 0.0, 0.0, 1.0
    # The rise is now only more scatter, unless y has taken the shape of x's two Gaussians.
    if surface.facts[LIMITS] == 0:
        point[variance_slot(k)] += point[rise] ** 2
        point[rise], held[rise] = 0.0, 1.0
