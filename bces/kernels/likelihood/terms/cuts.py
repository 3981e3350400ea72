"""Cuts: a row's likelihood is divided by the chance that such a row is kept at all.

Before the cut, y has mean h + B·μ and variance B·T·B + σ² + Vyy. B is the whole slope: that of the
regression, and that of the frame.
"""

import numpy as np

from ... import layout
from ...lanes import dot, fill, pair, total
from ...runtime.compiler import jit, jit_inline
from ..conditional import block_at
from ..frame import ROW_WEIGHT, SPARE, base_slope, own_row
from ..surface import (
    HIGH_CUT,
    LOW_CUT,
    Derivatives,
    Surface,
    marks_of,
    slope_slot,
    variance_slot,
    width_of,
)
from . import jets
from .chain import clear, tables_of
from .jets import Jet
from .limits import interval

# For a steep population the likelihood rises for ever as μ and T run off, while the line settles.
# This times T, over the variance of the measured x, is taken from log L, and stops them.
_RESTRAINT = 1e-8


@jit
def before_cut(
    surface: Surface, regression: np.ndarray, start: int, size: int
) -> tuple[float, float]:
    """The mean of y and its variance, but for its error. Their derivatives go in the tables."""
    k, count, own = width_of(surface), block_at(surface, start).size, tables_of(surface)
    mean, variance = regression[k - 1], regression[variance_slot(k)]
    clear(own.by_mean, size, count)
    clear(own.by_variance, size, count)
    fill(own.by_mean[k - 1], 1.0, count)
    fill(own.by_variance[variance_slot(k)], 1.0, count)
    for i in range(k - 1):
        slope, spread = _whole_slope(surface, regression, i), 0.0
        for j in range(k - 1):
            other = _whole_slope(surface, regression, j)
            spread += regression[k + pair(i, j)] * other
            fill(own.by_variance[k + pair(i, j)], (1 if i == j else 2) * slope * other, count)
        mean, variance = mean + slope * regression[i], variance + slope * spread
        fill(own.by_mean[i], slope, count)
        fill(own.by_mean[slope_slot(k, i)], regression[i], count)
        fill(own.by_variance[slope_slot(k, i)], 2 * spread, count)
    return mean, variance


@jit_inline
def _whole_slope(surface: Surface, regression: np.ndarray, j: int) -> float:
    return base_slope(surface, j) + regression[slope_slot(width_of(surface), j)]


@jit_inline
def chance_of_keeping(surface: Surface, i: int, mean: float, variance: float) -> Jet:
    p = width_of(surface) - 1
    unit, origin = surface.frame[p, p], surface.origin[p]
    low = (marks_of(surface, LOW_CUT)[i] - origin) / unit - mean
    high = (marks_of(surface, HIGH_CUT)[i] - origin) / unit - mean
    return interval(low, high, variance + (surface.data[layout.error_row(p), i] / unit) ** 2)


@jit
def add_curvature(
    surface: Surface, regression: np.ndarray, count: int, observed: np.ndarray
) -> None:
    """Add what the second derivatives of that mean and variance give, once the jets are weighed."""
    k, jet = width_of(surface), tables_of(surface).jets
    by_mean, by_variance = total(jet[jets.M], count), total(jet[jets.W], count)
    for i in range(k - 1):
        row = observed[slope_slot(k, i)]
        row[i] -= 2 * by_mean
        for j in range(k - 1):
            row[slope_slot(k, j)] -= 2 * by_variance * regression[k + pair(i, j)]
            row[k + pair(i, j)] -= 4 * by_variance * _whole_slope(surface, regression, j)


@jit
def measured_variance(surface: Surface, j: int) -> float:
    """That of predictor j of the data, by the rows' weights."""
    x, weights = surface.data[layout.value_row(j)], own_row(surface, ROW_WEIGHT)
    n, deviations = x.size, own_row(surface, SPARE)
    for i in range(n):
        deviations[i] = x[i] - surface.origin[j]
    mean = dot(weights, deviations, n) / total(weights, n)
    for i in range(n):
        deviations[i] = (deviations[i] - mean) ** 2
    return dot(weights, deviations, n) / total(weights, n)


@jit
def add_restraint(surface: Surface, regression: np.ndarray, derivatives: Derivatives) -> float:
    k, root, value = width_of(surface), surface.frame, 0.0
    for j in range(k - 1):
        strength = _RESTRAINT / measured_variance(surface, j)
        for a in range(j + 1):
            for b in range(j + 1):
                pull = strength * root[j, a] * root[j, b]
                derivatives.gradient[k + pair(a, b)] -= pull
                value -= pull * regression[k + pair(a, b)]
    return value
