"""Jackknife intervals for the slopes that are ratios with a doubtful divisor.

Each is built on a quantity whose jackknife is sound, and mapped back to the slope. One that takes
in a vertical line is unbounded. `critical` is the critical value of Student's t.
"""

import math

import numpy as np

UNBOUNDED = -math.inf, math.inf


def jackknife_error(left_out: np.ndarray) -> float:
    left_out = left_out[~np.isnan(left_out)]
    return math.sqrt(left_out.size - 1) * float(left_out.std()) if left_out.size > 1 else math.nan


def inverse_interval(slope: float, left_out: np.ndarray, critical: float) -> tuple[float, float]:
    """From the interval for 1/slope."""
    with np.errstate(divide="ignore", invalid="ignore"):
        margin = critical * jackknife_error(slope / left_out)
    if margin >= 1:
        return UNBOUNDED
    ends = slope / (1 + margin), slope / (1 - margin)
    return ends if slope > 0 else ends[::-1]


def angle_interval(slope: float, left_out: np.ndarray, critical: float) -> tuple[float, float]:
    """From the interval for the line's angle, whose differences are taken modulo π."""
    # Sums and differences of angles go by their tangents, which keep the digits of a steep line.
    with np.errstate(divide="ignore"):
        margin = critical * jackknife_error(np.arctan((left_out - slope) / (1 + left_out * slope)))
    turn = math.tan(margin)
    if margin >= math.pi / 2 or abs(slope) * turn >= 1:
        return UNBOUNDED
    return (slope - turn) / (1 + slope * turn), (slope + turn) / (1 - slope * turn)


BY_LINE = {"x|y": inverse_interval, "orthogonal": angle_interval}
