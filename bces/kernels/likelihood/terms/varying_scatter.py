"""Scatter that varies: a row's σ² is σ²·exp(2t), with t = γ·(x̂ − x₀) along one predictor.

The parameter is γ in units of that predictor's spread in the frame, along which x̂ is φ·X̂. In the
notation of `chain`, δx̂ = z·g and δ²x̂ = −z·δT₁·A⁻¹g₂ − z·δT₂·A⁻¹g₁, where z = A⁻¹·Vxx·φ.
"""

import math

import numpy as np

from ...lanes import add_multiple, add_product, dot, fill, pair, put_multiple, put_product
from ...runtime.compiler import jit, jit_inline
from ..conditional import block_at, errors_of
from ..shape import Gaussian
from ..surface import (
    SCATTER_AXIS,
    SCATTER_PIVOT,
    Surface,
    scatter_slope_slot,
    slope_slot,
    variance_slot,
    width_of,
)
from . import jets
from .chain import (
    FACTOR,
    PRODUCT,
    SCATTER,
    add_outer,
    clear,
    put_axis,
    put_g,
    tables_of,
)

_RUN, _GROWTH = range(PRODUCT + 1, PRODUCT + 3)  # rows of the singles: x̂ − x₀, and exp(2t)


@jit_inline
def has_varying_scatter(surface: Surface) -> bool:
    return surface.options[SCATTER_AXIS] >= 0


@jit
def _direction(surface: Surface) -> tuple[np.ndarray, float]:
    """φ, as a vector and the length by which to divide it."""
    direction = surface.frame[int(surface.options[SCATTER_AXIS])]
    return direction, math.sqrt(dot(direction, direction, width_of(surface) - 1))


@jit
def put_scatters(surface: Surface, regression: np.ndarray, start: int) -> None:
    """Each row's own σ², for a conditioned block."""
    k, block, singles = width_of(surface), block_at(surface, start), tables_of(surface).singles
    (direction, length), axis = _direction(surface), int(surface.options[SCATTER_AXIS])
    fill(
        singles[_RUN], (surface.origin[axis] - surface.options[SCATTER_PIVOT]) / length, block.size
    )
    for j in range(k - 1):
        add_multiple(singles[_RUN], direction[j] / length, block.best_x[j], block.size)
    for lane in range(block.size):
        singles[_GROWTH, lane] = math.exp(
            2 * regression[scatter_slope_slot(k)] * singles[_RUN, lane]
        )
    put_multiple(singles[SCATTER], regression[variance_slot(k)], singles[_GROWTH], block.size)


@jit
def _put_z(surface: Surface, start: int) -> None:
    """In the table `vector`."""
    k, block, own = width_of(surface), block_at(surface, start), tables_of(surface)
    (direction, length), errors = _direction(surface), own.singles[PRODUCT]
    clear(own.vector, k - 1, block.size)
    for i in range(k - 1):
        fill(errors, 0.0, block.size)
        for j in range(k - 1):
            add_multiple(errors, direction[j] / length, errors_of(surface, i, j, start), block.size)
        for j in range(k - 1):
            add_product(own.vector[j], -1.0, block.stack[pair(i, j)], errors, block.size)


@jit
def _put_exponent_moves(
    surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int
) -> tuple[np.ndarray, np.ndarray]:
    """δx̂ and δt."""
    k, count, own = width_of(surface), block_at(surface, start).size, tables_of(surface)
    by_run = own.left[: slope_slot(k, 0)]
    _put_z(surface, start)
    put_g(surface, regression, gaussian, start, own.vector, by_run)
    slot = scatter_slope_slot(k)
    clear(own.right, slot, count)
    for a in range(slope_slot(k, 0)):
        put_multiple(own.right[a], regression[slot], by_run[a], count)
    put_multiple(own.right[slot], 1.0, own.singles[_RUN], count)
    return by_run, own.right[: slot + 1]


@jit
def add_variance_moves(
    surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int
) -> None:
    """Let δW have the row's own σ²."""
    k, count, own = width_of(surface), block_at(surface, start).size, tables_of(surface)
    _, by_exponent = _put_exponent_moves(surface, regression, gaussian, start)
    put_multiple(own.by_variance[variance_slot(k)], 1.0, own.singles[_GROWTH], count)
    for a in range(by_exponent.shape[0]):
        add_product(own.by_variance[a], 2.0, own.singles[SCATTER], by_exponent[a], count)


@jit
def add_curvature(
    surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int, observed: np.ndarray
) -> None:
    """Add what the second derivatives of the row's own σ² give to the information."""
    k, count, own = width_of(surface), block_at(surface, start).size, tables_of(surface)
    by_w, weights, slot = own.jets[jets.W], own.singles[FACTOR], scatter_slope_slot(k)
    by_run, by_exponent = _put_exponent_moves(surface, regression, gaussian, start)
    put_product(weights, by_w, own.singles[_GROWTH], count)
    for a in range(by_exponent.shape[0]):
        observed[variance_slot(k), a] -= 4 * dot(weights, by_exponent[a], count)
    put_product(weights, by_w, own.singles[SCATTER], count)
    add_outer(observed, -4.0, weights, by_exponent, by_exponent, count)
    for a in range(by_run.shape[0]):
        observed[slot, a] -= 4 * dot(weights, by_run[a], count)
    moved, inverse_g, z = own.left[: slope_slot(k, 0)], own.right[: slope_slot(k, 0)], own.vector
    for i in range(k - 1):
        put_axis(surface, start, i, True)
        put_g(surface, regression, gaussian, start, own.vector, inverse_g)
        _put_z(surface, start)
        clear(moved, moved.shape[0], count)
        for j in range(k - 1):
            add_multiple(moved[k + pair(i, j)], gaussian.variance, z[j], count)
        add_outer(observed, 4 * regression[slot], weights, moved, inverse_g, count)
