"""The highest maximum of the likelihood: the more room for a second one, the more starts."""

import math
from typing import NamedTuple

import numpy as np

from . import layout
from .layout import Columns
from .mle_climb import HOLD_RISE, HOLD_RUN, HOLD_VARIANCE, Surface, climb
from .mle_frame import FREE_VARIANCE, XERR, Frame, standardise
from .mle_shape import shape_of_x
from .mle_starts import (
    ALL_STARTS,
    CENTRAL_START,
    NEAR_STARTS,
    USUAL_STARTS,
    moment_start,
    rank_rows,
    start,
    support,
)
from .mle_surface import PEAKS, RANKS, VECTORS, WHOLE, Point, seen_from
from .runtime.compiler import jit

LEAST_DETECTIONS = 3
# A climb must end this much higher to have found another maximum.
HIGHER = 1e-9
DISTINCT = 1e-6
POLE = 1e-8  # a variance, in the units of the frame
# In resamples, the height of one maximum over another varies by about √n.
RIVAL_MARGIN = 3.0


class Peak(NamedTuple):
    point: Point
    value: float
    findings: int
    has_rival: bool  # whether the first climb was not enough, or might not be for a resample


@jit
def surface_of(columns: Columns, sides: np.ndarray, rows: np.ndarray) -> tuple[Surface, Frame, int]:
    """Fill the rows. Findings, or a frame whose y_unit is 0, leave nothing to climb."""
    limits = 0
    for i in range(sides.size):
        limits += 1 if sides[i] != 0 else 0
    flat = Surface(rows, False, (WHOLE, WHOLE), 0.0, CENTRAL_START)
    if rows.shape[1] - limits < LEAST_DETECTIONS:
        return flat, Frame(0.0, 0.0, 0.0, 0.0, 0.0), layout.TOO_FEW_DETECTIONS
    frame = standardise(columns, sides, rows)
    if frame.x_unit == 0:
        return flat, frame, layout.TOO_FEW_DETECTIONS if limits else layout.NO_SPREAD_IN_X
    if frame.y_unit == 0:
        return flat, frame, 0
    least = math.inf
    for i in range(rows.shape[1]):
        least = rows[XERR, i] if rows[XERR, i] < least else least
    if limits:
        return Surface(rows, True, shape_of_x(rows), least**2, CENTRAL_START), frame, 0
    return Surface(rows, False, flat.shape, least**2, moment_start(rows)), frame, 0


@jit
def starts_for(rows_in_effect: float) -> int:
    """On simulated samples, these counts miss a higher maximum about once in 10,000."""
    if rows_in_effect >= 25:
        return 1
    if rows_in_effect >= 8:
        return NEAR_STARTS
    return USUAL_STARTS if rows_in_effect >= 2.5 else ALL_STARTS


@jit
def _held_at(point: Point, held: int, value: float) -> Point:
    """A start, moved to a line of this slope, to this variance, or to the vertical."""
    mean_x, mean_y, run, rise, variance, shear = point
    if held == HOLD_RISE:
        return Point(mean_x, mean_y, run, 0.0, variance, value)
    if held == HOLD_VARIANCE:
        return Point(mean_x, mean_y, run, rise, value, shear)
    if held & HOLD_RUN:
        rise += shear * run
        if held & HOLD_RISE:
            return Point(mean_x, mean_y, 0.0, 0.0, variance + rise * rise, 0.0)
        return Point(mean_x, mean_y, 0.0, rise, variance, 0.0)
    return point


@jit
def _is_at_a_pole(rows: np.ndarray, point: Point) -> bool:
    """Whether the covariance of some row with a singular error matrix is all but singular too."""
    for i in range(rows.shape[1]):
        if rows[XERR, i] == 0 or rows[FREE_VARIANCE, i] == 0:
            _, _, c11, _, _, determinant = seen_from(rows, i, point, WHOLE)
            if c11 < POLE or determinant < POLE * c11:
                return True
    return False


@jit
def search(surface: Surface, starts: int, held: int, held_value: float, work: np.ndarray) -> Peak:
    """Climb from at least so many starts. PEAKS gets each one's value, slope and variance."""
    rows, ranks = surface.rows, work[VECTORS, RANKS]
    best = first = CENTRAL_START
    highest = at_first = unfinished = -math.inf
    number, typical, has_rival, has_pole = 0, 1.0, False, False
    while number < starts:
        if number == NEAR_STARTS:
            rank_rows(rows, ranks)
        origin = start(rows, ranks, first, typical, number) if number else surface.first_start
        origin = _held_at(origin, held, held_value)
        if (number == 1 or number >= USUAL_STARTS) and origin.variance == 0 and surface.has_limits:
            # Limits that the line breaks would push it off the edge before it could move.
            origin = climb(surface, origin, held | HOLD_VARIANCE, work)[0]
        point, value, converged = climb(surface, origin, held, work)
        if not converged:
            at_a_pole = value > -math.inf and _is_at_a_pole(rows, point)
            unfinished = unfinished if at_a_pole else max(unfinished, value)
            has_pole, value = has_pole or at_a_pole, -math.inf
        if number == 0:
            rows_in_effect, typical = support(rows, point)
            first, at_first, has_rival = point, value, not converged
            starts = max(starts, starts_for(rows_in_effect))
        elif abs(value - at_first) > DISTINCT + HIGHER * rows.shape[1]:
            margin = RIVAL_MARGIN * math.sqrt(rows.shape[1]) if point.run != 0 else 0.0
            has_rival |= value > at_first - margin
        if has_rival:
            starts = ALL_STARTS
        if value > highest + HIGHER:
            best, highest = point, value
        peak = work[PEAKS + number // 5, number % 5]
        peak[0], peak[1], peak[2] = value, point.shear + point.rise / point.run, point.variance
        number += 1
    if highest == -math.inf and has_pole:
        return Peak(best, math.inf, layout.NO_MAXIMUM, has_rival)
    if highest == -math.inf or unfinished > highest + DISTINCT:
        return Peak(best, unfinished, layout.NOT_CONVERGED, has_rival)
    return Peak(best, highest, 0, has_rival)
