"""The log of a row's G, with its first and second derivatives."""

import math
from typing import NamedTuple

from ...runtime.compiler import jit_inline


class Jet(NamedTuple):
    """The derivatives are by y's mean m and variance w, and by the outliers' parameter f."""

    value: float
    m: float
    w: float
    f: float
    mm: float
    mw: float
    mf: float
    ww: float
    wf: float
    ff: float


JET_SIZE = len(Jet._fields)
VALUE, M, W, F, MM, MW, MF, WW, WF, FF = range(JET_SIZE)


@jit_inline
def constant(value: float) -> Jet:
    return Jet(value, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@jit_inline
def detection(deviation: float, variance: float) -> Jet:
    """The normal density, less its constant."""
    precision = 1 / variance
    pull = deviation * precision
    return Jet(
        value=-(deviation * pull + math.log(variance)) / 2,
        m=pull,
        w=(pull * pull - precision) / 2,
        f=0.0,
        mm=-precision,
        mw=-pull * precision,
        mf=0.0,
        ww=(precision / 2 - pull * pull) * precision,
        wf=0.0,
        ff=0.0,
    )


@jit_inline
def log_of_sum(a: Jet, b: Jet, sign: float) -> tuple[Jet, float]:
    """ln(eᵃ + sign·eᵇ), and the share of that sum which is eᵃ."""
    largest = max(a.value, b.value)
    lesser = math.exp(-abs(a.value - b.value))
    first, second = (1.0, sign * lesser) if a.value >= b.value else (lesser, sign)
    of_a, of_b = first / (first + second), second / (first + second)
    both, m, w, f = of_a * of_b, a.m - b.m, a.w - b.w, a.f - b.f
    jet = Jet(
        largest + math.log(first + second),
        of_a * a.m + of_b * b.m,
        of_a * a.w + of_b * b.w,
        of_a * a.f + of_b * b.f,
        of_a * a.mm + of_b * b.mm + both * m * m,
        of_a * a.mw + of_b * b.mw + both * m * w,
        of_a * a.mf + of_b * b.mf + both * m * f,
        of_a * a.ww + of_b * b.ww + both * w * w,
        of_a * a.wf + of_b * b.wf + both * w * f,
        of_a * a.ff + of_b * b.ff + both * f * f,
    )
    return jet, of_a
