"""Where the climbs start, in the order in which they are worth trying.

A second maximum comes from a few precise rows that fit a line with little scatter, or that lie
close together, while the others call for more. With no scatter, several slopes can be maxima too.
"""

import math

import numpy as np

from .mle_frame import FOLLOWING, SIDE, SPARE, XERR, X, Y, error_variance
from .mle_surface import WHOLE, Point, seen_from
from .runtime.compiler import accumulate, jit

NEAR_STARTS, USUAL_STARTS, ALL_STARTS = 3, 10, 35
MOST_ROWS_FOR_ALL_STARTS = 30
CENTRAL_START = Point(0.0, 0.0, 1.0, 0.0, 1.0, 0.0)
_SMALL_ERRORS = 0.4  # of the observed variance
# Ranks among the most precise rows.
_PAIRS = ((0, 1), (0, 3), (0, 2), (1, 2), (1, 3), (2, 3), (0, 4), (1, 4), (2, 4), (3, 4))
_GOLDEN_ANGLE = math.pi * (math.sqrt(5) - 1) / 2


@jit
def moment_start(rows: np.ndarray) -> Point:
    """BCES with the frame's weights, which saves a step or two, unless the errors are large."""
    xx = xy = yy = 0.0
    for i in range(rows.shape[1]):
        weight, xerr = rows[SPARE, i], rows[XERR, i]
        xx = accumulate(xx, weight * xerr * xerr)
        xy = accumulate(xy, weight * xerr * rows[FOLLOWING, i])
        yy = accumulate(yy, weight * error_variance(rows, i))
    if not max(xx, yy) < _SMALL_ERRORS:
        return CENTRAL_START
    return Point(0.0, 0.0, math.sqrt(1 - xx), 0.0, 1 - yy - xy * xy / (1 - xx), -xy / (1 - xx))


@jit
def support(rows: np.ndarray, point: Point) -> tuple[float, float]:
    """In effect how many rows set the less well founded of Σxx and σ², and their typical variance.

    A row's information on a variance is the square of its weight.
    """
    count = total = x2 = x4 = y2 = y4 = 0.0
    for i in range(rows.shape[1]):
        _, _, c11, _, _, determinant = seen_from(rows, i, point, WHOLE)
        detected = 1.0 if rows[SIDE, i] == 0 else 0.0
        inverse = 1 / (c11 * determinant)
        across, up = (determinant * inverse) ** 2, detected * c11 * c11 * inverse
        count, total = accumulate(count, detected), accumulate(total, up)
        x2, x4 = accumulate(x2, across), accumulate(x4, across * across)
        y2, y4 = accumulate(y2, up * up), accumulate(y4, (up * up) ** 2)
    return min(x2 * x2 / x4, y2 * y2 / y4), count / total


@jit
def rank_rows(rows: np.ndarray, ranks: np.ndarray) -> None:
    """List the detections with the least errors across the line, without repeats of an x."""
    for rank in range(ranks.size):
        least = math.inf
        ranks[rank] = ranks[0] if rank else 0
        for i in range(rows.shape[1]):
            if error_variance(rows, i) < least and rows[SIDE, i] == 0:
                repeats = False
                for before in range(rank):
                    repeats |= rows[X, int(ranks[before])] == rows[X, i]
                if not repeats:
                    least, ranks[rank] = error_variance(rows, i), i


@jit
def other_variance(variance: float, typical: float, number: int) -> float:
    """That of start 1 or 2, given the first maximum's, and the typical variance of a row there."""
    if number == 1:
        return 0.0 if variance > 0 else typical / 2
    return variance / 8 if variance > typical / 10 else 2 * typical


@jit
def start(rows: np.ndarray, ranks: np.ndarray, first: Point, typical: float, number: int) -> Point:
    """Starts 1 and 2 are the first maximum with another scatter. The rest need the ranks."""
    if number < NEAR_STARTS:
        variance = other_variance(first.variance, typical, number)
        return Point(first.mean_x, first.mean_y, first.run, first.rise, variance, first.shear)
    if number == 3:
        return Point(0.0, 0.0, 0.01, 0.0, 1e-4, 0.0)
    if number == 4:
        i = int(ranks[0])
        return Point(rows[X, i], rows[Y, i], 0.3 * rows[XERR, i] + 1e-4, 0.0, 0.0, 0.0)
    turn, kind = divmod(number - 5, 3)
    if kind == 1:  # a fan of lines through the mean
        angle, size = 0.4 + _GOLDEN_ANGLE * turn, 4.0 if turn % 2 else 1.0
        run, rise = size * math.sin(angle), size * math.cos(angle)
        return Point(0.0, 0.0, abs(run), -rise if run > 0 else rise, 0.0, 0.0)
    # A line through two precise rows, as long as the sample or as short as the pair.
    pair = _PAIRS[(turn + kind // 2) % len(_PAIRS)]
    i, j = int(ranks[pair[0]]), int(ranks[pair[1]])
    dx, dy = rows[X, j] - rows[X, i], rows[Y, j] - rows[Y, i]
    if dx == 0:
        return Point(rows[X, i], rows[Y, i], 1.0, 0.0, 0.0, 0.0)
    scale = math.copysign(0.5 if kind else 1 / math.hypot(dx, dy), dx)
    return Point(rows[X, i] + dx / 2, rows[Y, i] + dy / 2, scale * dx, scale * dy, 0.0, 0.0)
