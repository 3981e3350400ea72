"""Limits: all that is known of y is an interval."""

import math

from ... import layout
from ...lanes import pair
from ...normal import lower_tail
from ...runtime.compiler import jit
from ..frame import LIMIT_SOFTNESS
from ..surface import Surface, is_detection, width_of
from .jets import Jet, constant, log_of_sum


@jit
def _beyond(end: float, variance: float, side: float) -> Jet:
    """The chance that y is below an end (side 1) or above it (side −1), which is from its mean."""
    root = 1 / math.sqrt(variance)
    z, precision = side * end * root, root * root
    factor, exponent, ratio, gap = lower_tail(z)
    bend = 1 - z * gap  # the derivative of z·ratio, over the ratio
    return Jet(
        value=math.log(factor) + exponent,
        m=-side * ratio * root,
        w=-z * ratio * precision / 2,
        f=0.0,
        mm=-ratio * gap * precision,
        mw=side * ratio * bend * root * precision / 2,
        mf=0.0,
        ww=z * ratio * (2 + bend) * precision * precision / 4,
        wf=0.0,
        ff=0.0,
    )


@jit
def interval(low: float, high: float, variance: float) -> Jet:
    """The chance that y lies between two ends, taken from its mean. They may be infinite."""
    if low == -math.inf and high == math.inf:
        return constant(0.0)
    # The smaller tail keeps its digits.
    side, near, far = (1.0, high, low) if low + high < 0 else (-1.0, low, high)
    if math.isinf(far):
        return _beyond(near, variance, side)
    return log_of_sum(_beyond(near, variance, side), _beyond(far, variance, side), -1.0)[0]


@jit
def soften_limits(surface: Surface) -> None:
    """Give a little error to each limit that has none, so that log L is smooth at σ = 0."""
    k, data, least = width_of(surface), surface.data, math.inf
    for i in range(data.shape[1]):
        if is_detection(surface, i):
            least = min(least, data[layout.error_row(k - 1), i])
    softness = LIMIT_SOFTNESS * least / surface.frame[k - 1, k - 1]
    for i in range(data.shape[1]):
        errors = 0.0
        for j in range(k):
            errors += data[layout.error_row(j), i]
        if errors == 0 and not is_detection(surface, i):
            surface.rows[k + pair(k - 1, k - 1), i] = softness**2
