"""The moments of a resample, from sums over centred terms and without a refit.

`terms` is a (5, padded n) array of dx, r, V11, V22 and V12, where dx = x − x0 and r is the residual
about the full sample's least-squares line: sums of r keep the digits of a small scatter. `basis`
holds x0, y0, that line's slope, and the full sample's Sums.
"""

from typing import Any, NamedTuple

import numpy as np

from ..resampling.rows import count_rows
from ..runtime.compiler import (
    Integers,
    Kernel,
    Matrix,
    OutMatrix,
    OutVector,
    accumulate,
    jit,
    jit_inline,
)
from .central import CANCELLATION, EXACT_FIT, Moments, columns_of, moments, unexplained_variance

DX, RESIDUAL, V11, V22, V12 = range(5)
X0, Y0, OLS_SLOPE, TOTALS = range(4)
BASIS_SIZE = TOTALS + 8


class Sums(NamedTuple):
    x: float
    r: float
    xx: float
    xr: float
    rr: float
    v11: float
    v22: float
    v12: float


@jit
def counted_sums(terms: np.ndarray, counts: np.ndarray) -> Sums:
    """The sums with each row taken `counts` times."""
    x = r = xx = xr = rr = v11 = v22 = v12 = 0.0
    for i in range(counts.size):
        count = float(counts[i])
        dx, residual = count * terms[DX, i], count * terms[RESIDUAL, i]
        x = accumulate(x, dx)
        r = accumulate(r, residual)
        xx = accumulate(xx, dx * terms[DX, i])
        xr = accumulate(xr, dx * terms[RESIDUAL, i])
        rr = accumulate(rr, residual * terms[RESIDUAL, i])
        v11 = accumulate(v11, count * terms[V11, i])
        v22 = accumulate(v22, count * terms[V22, i])
        v12 = accumulate(v12, count * terms[V12, i])
    return Sums(x, r, xx, xr, rr, v11, v22, v12)


@Kernel
def prepare_terms(data: Matrix, ones: Integers, terms: OutMatrix, basis: OutVector) -> None:
    x, xerr, y, yerr, cov = columns = columns_of(data)
    m = moments(columns)
    x0, y0 = m.x0 + m.x_shift, m.y0 + m.y_shift
    slope = m.xy / m.xx if m.xx > 0 else 0.0
    for i in range(x.size):
        terms[DX, i] = x[i] - x0
        terms[RESIDUAL, i] = (y[i] - y0) - slope * (x[i] - x0)
        terms[V11, i] = xerr[i] * xerr[i]
        terms[V22, i] = yerr[i] * yerr[i]
        terms[V12, i] = cov[i]
    basis[X0], basis[Y0], basis[OLS_SLOPE] = x0, y0, slope
    totals = counted_sums(terms, ones)
    for k in range(len(totals)):
        basis[TOTALS + k] = totals[k]


@jit
def _sums_of_one(terms: np.ndarray, row: int) -> Sums:
    dx, r = terms[DX, row], terms[RESIDUAL, row]
    return Sums(dx, r, dx * dx, dx * r, r * r, terms[V11, row], terms[V22, row], terms[V12, row])


@Kernel
def tabulate_rows(terms: Matrix, table: OutMatrix) -> None:
    """Fill an (n, 8) table with what each row adds to the Sums."""
    for row in range(table.shape[0]):
        sums = _sums_of_one(terms, row)
        for k in range(len(sums)):
            table[row, k] = sums[k]


@jit_inline
def moments_of_sums(s: Sums, size: Sums, n: int, basis: Any) -> tuple[Moments, float, bool]:
    """The moments, the unexplained variance, and whether rounding in sums of `size` spoils them."""
    slope, per_row = basis[OLS_SLOPE], 1 / n
    x_shift, r_shift = s.x * per_row, s.r * per_row
    xx, xr, rr = s.xx - s.x * x_shift, s.xr - s.x * r_shift, s.rr - s.r * r_shift
    xy = slope * xx + xr
    yy = slope * (xy + xr) + rr
    unexplained = rr - xr * (xr / xx)
    spoiled = (
        (xx < CANCELLATION * size.xx)
        | (yy < CANCELLATION * (slope * (slope * size.xx) + size.rr))
        | (unexplained + EXACT_FIT * yy < CANCELLATION * size.rr)
        | (s.v11 < CANCELLATION * size.v11)
        | (s.v22 < CANCELLATION * size.v22)
    )
    m = Moments(
        float(n),
        basis[X0],
        basis[Y0],
        x_shift,
        r_shift + slope * x_shift,
        xx * per_row,
        xy * per_row,
        yy * per_row,
        s.v11 * per_row,
        s.v22 * per_row,
        s.v12 * per_row,
    )
    return m, max(unexplained, 0.0) * per_row, spoiled


@jit
def counted_moments(
    terms: np.ndarray, basis: np.ndarray, rows: np.ndarray, counts: np.ndarray
) -> tuple[Moments, float, bool]:
    """As `moments_of_sums`, for the rows drawn. It leaves their counts in `counts`."""
    count_rows(rows, counts)
    sums = counted_sums(terms, counts)
    return moments_of_sums(sums, sums, rows.size, basis)


@jit
def jackknife_moments(
    terms: np.ndarray, basis: np.ndarray, row: int, n: int
) -> tuple[Moments, float, bool]:
    """As `moments_of_sums`, for all n rows but one."""
    t = basis[TOTALS:]
    total = Sums(t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7])
    one = _sums_of_one(terms, row)
    rest = Sums(
        total.x - one.x,
        total.r - one.r,
        total.xx - one.xx,
        total.xr - one.xr,
        total.rr - one.rr,
        total.v11 - one.v11,
        total.v22 - one.v22,
        total.v12 - one.v12,
    )
    return moments_of_sums(rest, total, n - 1, basis)


@jit
def fresh_moments(work: np.ndarray) -> tuple[Moments, float]:
    columns = columns_of(work)
    m = moments(columns)
    return m, unexplained_variance(columns, m)
