"""Each row's y given its measured x, for a block of rows at a time.

With r the row's residual, v the variance of its error, and e the covariance of that error with the
errors in x: A = T + Vxx, u = A⁻¹(x − μ) and c = A⁻¹e. Given x, r has mean e·u and variance
σ² + v − e·c, and the best guess of the true x is x − Vxx·u. In this form nothing cancels.
"""

import math
from typing import NamedTuple

import numpy as np

from ..flags import residuals as table
from ..lanes import add_multiple, add_product, copy, dot, fill, pair, put_product, sweep, total
from ..runtime.compiler import jit, jit_inline, jit_view
from . import settings
from .chart import to_regression
from .shape import WHOLE, Gaussian
from .surface import Surface, Work, is_detection, slope_slot, variance_slot, width_of

TABLES = 6


class Block(NamedTuple):
    """Each array has a lane for each of `size` rows, from row `start` on."""

    start: int
    size: int
    stack: np.ndarray  # as `sweep` leaves it: −A⁻¹, u, and −(x − μ)·u
    precisions: np.ndarray  # of each predictor, given those before it
    e: np.ndarray
    c: np.ndarray
    best_x: np.ndarray
    deviation: np.ndarray  # of y from its mean given x
    error_part: np.ndarray  # its variance, less σ²


@jit_inline
def block_at(surface: Surface, start: int) -> Block:
    lanes = surface.lanes
    count = min(lanes.shape[2], surface.rows.shape[1] - start)
    return Block(
        start, count, lanes[0], lanes[1], lanes[2], lanes[3], lanes[4], lanes[5, 0], lanes[5, 1]
    )


@jit_view
def errors_of(surface: Surface, i: int, j: int, start: int) -> np.ndarray:
    """Element (i, j) of the rows' error matrices."""
    return surface.rows[width_of(surface) + pair(i, j), start:]


@jit
def condition(surface: Surface, regression: np.ndarray, gaussian: Gaussian, start: int) -> None:
    """Fill the block, for true predictors that follow this Gaussian."""
    k, p = width_of(surface), width_of(surface) - 1
    _, count, stack, precisions, e, c, best_x, deviation, error_part = block_at(surface, start)
    slopes, u = regression[slope_slot(k, 0) :], stack[pair(p, 0) :]
    for i in range(p):
        fill(u[i], -regression[i] - gaussian.centre * math.sqrt(regression[k]), count)
        add_multiple(u[i], 1.0, surface.rows[i, start:], count)
        copy(e[i], errors_of(surface, p, i, start), count)
        for j in range(p):
            add_multiple(e[i], -slopes[j], errors_of(surface, i, j, start), count)
        for j in range(i + 1):
            fill(stack[pair(i, j)], gaussian.variance * regression[k + pair(i, j)], count)
            add_multiple(stack[pair(i, j)], 1.0, errors_of(surface, i, j, start), count)
    fill(u[p], 0.0, count)
    sweep(stack, p, precisions, count)

    fill(deviation, -regression[p], count)
    add_multiple(deviation, 1.0, surface.rows[p, start:], count)
    copy(error_part, errors_of(surface, p, p, start), count)
    for i in range(p):
        fill(c[i], 0.0, count)
        copy(best_x[i], surface.rows[i, start:], count)
        for j in range(p):
            add_product(c[i], -1.0, stack[pair(i, j)], e[j], count)
            add_product(best_x[i], -1.0, errors_of(surface, i, j, start), u[j], count)
        add_multiple(deviation, -slopes[i], surface.rows[i, start:], count)
        add_product(deviation, -1.0, e[i], u[i], count)
        add_multiple(error_part, -slopes[i], errors_of(surface, p, i, start), count)
        add_multiple(error_part, -slopes[i], e[i], count)
        add_product(error_part, -1.0, e[i], c[i], count)
    for lane in range(count):
        error_part[lane] = max(error_part[lane], 0.0)


@jit
def describe_block(surface: Surface, regression: np.ndarray, start: int) -> None:
    """Fill in a block's residuals, as if x followed one Gaussian and the scatter were constant."""
    condition(surface, regression, WHOLE, start)
    k, block, out = width_of(surface), block_at(surface, start), surface.residuals
    copy(out[table.DEVIATION, start:], block.deviation, block.size)
    copy(out[table.ERROR_PART, start:], block.error_part, block.size)
    fill(out[table.VARIANCE, start:], regression[variance_slot(k)], block.size)
    add_multiple(out[table.VARIANCE, start:], 1.0, block.error_part, block.size)
    fill(out[table.WEIGHT, start:], 1.0, block.size)
    for j in range(k - 1):
        copy(out[table.BEST_X + j, start:], block.best_x[j], block.size)


@jit
def describe_rows(surface: Surface, regression: np.ndarray) -> None:
    """Fill in `surface.residuals`, but for the limits."""
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        describe_block(surface, regression, start)


@jit
def support(surface: Surface, work: Work) -> tuple[float, float]:
    """At the climber's point: how many rows in effect set the least well founded of the variances,
    for every two columns; and a typical row's variance of y.

    A row's information on a variance is the square of its precision.
    """
    k, regression = width_of(surface), work.regression
    squares, fourths = surface.scratch[0, 0], surface.scratch[0, 1]
    fill(squares, 0.0, k)
    fill(fourths, 0.0, k)
    to_regression(surface, work.climber.point, regression)
    detections = y_precisions = 0.0
    for start in range(0, surface.rows.shape[1], surface.lanes.shape[2]):
        condition(surface, regression, WHOLE, start)
        block = block_at(surface, start)
        for lane in range(block.size):
            detected = 1.0 if is_detection(surface, start + lane) else 0.0
            variance = regression[variance_slot(k)] + block.error_part[lane]
            block.precisions[k - 1, lane] = detected / variance
            detections += detected
        y_precisions += total(block.precisions[k - 1], block.size)
        for j in range(k):
            information = block.precisions[j]
            put_product(information, information, information, block.size)
            squares[j] += total(information, block.size)
            fourths[j] += dot(information, information, block.size)
    least = math.inf
    for j in range(k):
        in_effect = squares[j] ** 2 / fourths[j]
        least = min(least, in_effect) if in_effect > 0 else 0.0
    return 2 * least / k, detections / y_precisions if y_precisions > 0 else 1.0


@jit
def has_run_off(surface: Surface, point: np.ndarray) -> bool:
    """Whether a climb is so far along an endless ridge that it need go no further."""
    return False


@jit
def is_at_pole(surface: Surface, work: Work) -> bool:
    """Whether, at the climber's point, some row's y has all but no variance."""
    to_regression(surface, work.climber.point, work.regression)
    describe_rows(surface, work.regression)
    for variance in surface.residuals[table.VARIANCE]:  # noqa: SIM110  numba has no `any`
        if variance < settings.POLE:
            return True
    return False
