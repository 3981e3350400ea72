"""Replicates of the WLS line: from sums where those keep their digits, and else by a refit."""

import numpy as np

from .. import layout
from ..moments.central import CANCELLATION, Moments, columns_of
from ..moments.replicates import moments_without_row
from ..moments.resamples import (
    DX,
    OLS_SLOPE,
    RESIDUAL,
    V22,
    X0,
    Y0,
    counted_moments,
    jackknife_moments,
)
from ..resampling.rows import clear, copy_rows, copy_without_row, store_replicate
from ..runtime.compiler import (
    Integers,
    Kernel,
    Matrix,
    OutCube,
    OutMatrix,
    OutVector,
    Rows,
    Vector,
    accumulate,
    jit,
)
from .wls import fit_wls, intrinsic_variance, shared_variance


@jit
def _has_doubtful_weight(terms: np.ndarray, counts: np.ndarray, shared: float) -> bool:
    """Whether a negative intrinsic variance all but cancels some row's V22, or outweighs it."""
    doubtful = 0.0
    for i in range(counts.size):
        cancels = terms[V22, i] + shared < CANCELLATION * terms[V22, i]
        doubtful = accumulate(doubtful, float(counts[i]) if cancels else 0.0)
    return doubtful > 0


@jit
def _store_wls(
    terms: np.ndarray,
    basis: np.ndarray,
    counts: np.ndarray,
    m: Moments,
    unexplained: float,
    legacy: bool,
    out: np.ndarray,
    replicate: int,
) -> bool:
    """Store the WLS line of the rows counted, or return False if it needs a refit."""
    intrinsic = intrinsic_variance(m, unexplained)
    shared = shared_variance(m, intrinsic, legacy)
    if shared < 0 and _has_doubtful_weight(terms, counts, shared):
        return False
    total = sx = sr = xx = xr = 0.0
    for i in range(counts.size):
        weight = counts[i] / (terms[V22, i] + shared) if counts[i] > 0 else 0.0
        dx = weight * terms[DX, i]
        total = accumulate(total, weight)
        sx = accumulate(sx, dx)
        sr = accumulate(sr, weight * terms[RESIDUAL, i])
        xx = accumulate(xx, dx * terms[DX, i])
        xr = accumulate(xr, dx * terms[RESIDUAL, i])
    x_shift, r_shift = sx / total, sr / total
    spread = xx - sx * x_shift
    tilt = (xr - sx * r_shift) / spread
    slope = basis[OLS_SLOPE] + tilt
    out[layout.SLOPE, 0, replicate] = slope
    out[layout.INTERCEPT, 0, replicate] = (basis[Y0] - slope * basis[X0]) + (
        r_shift - tilt * x_shift
    )
    out[layout.REPLICATE_VARIANCE, 0, replicate] = intrinsic
    # A NaN fails these too.
    return m.yy > 0 and spread > CANCELLATION * xx and abs(slope) >= CANCELLATION * abs(tilt)


@jit
def _refit_wls(
    work: np.ndarray, legacy: bool, estimates: np.ndarray, out: np.ndarray, replicate: int
) -> None:
    flags = fit_wls(columns_of(work), legacy, estimates)
    if legacy and flags & layout.NO_SPREAD_IN_Y:
        clear(estimates)
    store_replicate(estimates, out, replicate)


@Kernel
def bootstrap_wls(
    data: Matrix,
    terms: Matrix,
    basis: Vector,
    legacy: bool,
    rows: Rows,
    first: int,
    counts: Integers,
    work: OutMatrix,
    estimates: OutMatrix,
    out: OutCube,
) -> None:
    for j in range(rows.shape[0]):
        m, unexplained, spoiled = counted_moments(terms, basis, rows[j], counts)
        if spoiled or not _store_wls(terms, basis, counts, m, unexplained, legacy, out, first + j):
            copy_rows(data, rows[j], work)
            _refit_wls(work, legacy, estimates, out, first + j)


@Kernel
def jackknife_wls(
    data: Matrix,
    terms: Matrix,
    basis: Vector,
    legacy: bool,
    start: int,
    stop: int,
    counts: Integers,
    work: OutMatrix,
    estimates: OutMatrix,
    out: OutCube,
) -> None:
    n = data.shape[1]
    for i in range(counts.size):
        counts[i] = i < n
    for row in range(start, stop):
        m, unexplained, spoiled = jackknife_moments(terms, basis, row, n)
        counts[row] = 0
        if spoiled or not _store_wls(terms, basis, counts, m, unexplained, legacy, out, row):
            copy_without_row(data, row, work)
            _refit_wls(work, legacy, estimates, out, row)
        counts[row] = 1


@Kernel
def jackknife_wls_variance(
    data: Matrix, terms: Matrix, basis: Vector, work: OutMatrix, out: OutVector
) -> None:
    """Eq. 16 with each row left out. Unlike the WLS line itself, this is O(n)."""
    for row in range(out.size):
        m, unexplained = moments_without_row(data, terms, basis, row, work)
        out[row] = intrinsic_variance(m, unexplained)
