"""Jackknife replicates of the BCES and OLS lines.

Each comes from sums where those keep their digits, and from a fresh copy of its rows where not.
"""

import math

import numpy as np

from .. import layout
from ..resampling.rows import copy_without_row
from ..runtime.compiler import (
    Kernel,
    Matrix,
    OutCube,
    OutMatrix,
    Vector,
    jit,
    jit_inline,
)
from .central import Moments, intercept_of
from .lines import scatter_variance, slopes_of
from .resamples import (
    fresh_moments,
    jackknife_moments,
)


@jit_inline
def replicate_of(
    m: Moments, unexplained: float, slope: float, legacy: bool
) -> tuple[float, float, float]:
    """A line's slope, intercept and intrinsic variance."""
    if legacy and m.yy <= 0:  # the old programs cannot use a resample with no spread in y
        slope = math.nan
    return slope, intercept_of(m, slope), scatter_variance(m, unexplained, slope)


@jit
def store_lines(
    m: Moments, unexplained: float, legacy: bool, out: np.ndarray, replicate: int
) -> None:
    slopes = slopes_of(m, legacy)
    for line in range(out.shape[1]):
        slope, intercept, variance = replicate_of(m, unexplained, slopes[line], legacy)
        out[layout.SLOPE, line, replicate] = slope
        out[layout.INTERCEPT, line, replicate] = intercept
        out[layout.REPLICATE_VARIANCE, line, replicate] = variance


@jit
def moments_without_row(
    data: np.ndarray, terms: np.ndarray, basis: np.ndarray, row: int, work: np.ndarray
) -> tuple[Moments, float]:
    m, unexplained, spoiled = jackknife_moments(terms, basis, row, data.shape[1])
    if spoiled:
        copy_without_row(data, row, work)
        return fresh_moments(work)
    return m, unexplained


@Kernel
def jackknife_lines(
    data: Matrix,
    terms: Matrix,
    basis: Vector,
    legacy: bool,
    start: int,
    stop: int,
    work: OutMatrix,
    out: OutCube,
) -> None:
    for row in range(start, stop):
        m, unexplained = moments_without_row(data, terms, basis, row, work)
        store_lines(m, unexplained, legacy, out, row)
