"""The BCES and OLS fits with their analytic errors, from each row's influence on the lines.

Every line's ξ is a weighted sum of ξ1 and ξ2, so one pass over the rows serves all the lines.
A row's influence on the height of a line at x̄ is its residual η, and ζ = η − x̄ξ (eq. 12).
"""

import math
from typing import NamedTuple

import numpy as np

from .. import layout
from ..layout import Columns
from ..resampling.rows import clear
from ..runtime.compiler import Kernel, Matrix, OutMatrix, accumulate, jit
from .central import CANCELLATION, Moments, columns_of, debiased, deviations, intercept_of, moments
from .lines import findings, gradient_of, residual_variance, scatter_variance, slopes_of


class Influence(NamedTuple):
    """The constants in ξ1 and ξ2."""

    b1: float
    b2: float
    scale1: float
    scale2: float
    legacy: bool


class Products(NamedTuple):
    """Mean products of ξ1, ξ2, dx and the least-squares residual r."""

    xi1_xi1: float
    xi1_xi2: float
    xi2_xi2: float
    xi1_r: float
    xi2_r: float
    xi1_dx: float
    xi2_dx: float
    r_r: float


@jit
def _xi(
    columns: Columns, i: int, m: Moments, influence: Influence
) -> tuple[float, float, float, float]:
    """dx, dy, ξ1 (eq. 11) and ξ2 (eq. 24) of row i."""
    x, xerr, y, yerr, cov = columns
    b1, b2, scale1, scale2, legacy = influence
    dx, dy = deviations(m, x[i], y[i])
    # The legacy ξ lack V12. Their variances are taken about their means, which comes to the
    # same as giving every row the mean V12.
    v12 = cov[i]
    if legacy:
        v12 = m.v12
    xi1 = (dx * (dy - b1 * dx) + b1 * (xerr[i] * xerr[i]) - v12) * scale1
    xi2 = (dy * (dy - b2 * dx) + b2 * v12 - yerr[i] * yerr[i]) * scale2
    return dx, dy, xi1, xi2


@jit
def _products(columns: Columns, m: Moments, influence: Influence) -> Products:
    ols_slope = m.xy / m.xx
    xi1_xi1 = xi1_xi2 = xi2_xi2 = xi1_r = xi2_r = xi1_dx = xi2_dx = r_r = 0.0
    for i in range(columns[0].size):
        dx, dy, xi1, xi2 = _xi(columns, i, m, influence)
        r = dy - ols_slope * dx
        xi1_xi1 = accumulate(xi1_xi1, xi1 * xi1)
        xi1_xi2 = accumulate(xi1_xi2, xi1 * xi2)
        xi2_xi2 = accumulate(xi2_xi2, xi2 * xi2)
        xi1_r = accumulate(xi1_r, xi1 * r)
        xi2_r = accumulate(xi2_r, xi2 * r)
        xi1_dx = accumulate(xi1_dx, xi1 * dx)
        xi2_dx = accumulate(xi2_dx, xi2 * dx)
        r_r = accumulate(r_r, r * r)
    w = 1 / m.n
    return Products(
        w * xi1_xi1, w * xi1_xi2, w * xi2_xi2, w * xi1_r, w * xi2_r, w * xi1_dx, w * xi2_dx, w * r_r
    )


@jit
def _mix(w1: float, first: float, w2: float, second: float) -> float:
    """A weighted sum that ignores what has no weight: y|x may exist where x|y is NaN."""
    return (w1 * first if w1 != 0 else 0.0) + (w2 * second if w2 != 0 else 0.0)


@jit
def _row_by_row(
    columns: Columns, m: Moments, influence: Influence, slope: float, w1: float, w2: float
) -> tuple[float, float, float, float]:
    """Mean ξ², ξη, ξζ and ζ² of one line, for when the shared products cancel."""
    x_mean = m.x0 + m.x_shift
    xi_xi = xi_eta = xi_zeta = zeta_zeta = 0.0
    for i in range(columns[0].size):
        dx, dy, xi1, xi2 = _xi(columns, i, m, influence)
        xi = _mix(w1, xi1, w2, xi2)
        eta = dy - slope * dx
        zeta = eta - x_mean * xi
        xi_xi = accumulate(xi_xi, xi * xi)
        xi_eta = accumulate(xi_eta, xi * eta)
        xi_zeta = accumulate(xi_zeta, xi * zeta)
        zeta_zeta = accumulate(zeta_zeta, zeta * zeta)
    return xi_xi / m.n, xi_eta / m.n, xi_zeta / m.n, zeta_zeta / m.n


@jit
def fit_lines(columns: Columns, legacy: bool, out: np.ndarray) -> int:
    """Fill the estimates of as many lines as `out` has columns, and return the findings."""
    m = moments(columns)
    slopes = slopes_of(m, legacy)
    sxx, sxy, _ = debiased(m)
    divisor = m.xy if legacy else sxy
    scale2 = 1 / divisor if divisor != 0 else math.nan
    influence = Influence(slopes[0], slopes[1], 1 / sxx, scale2, legacy)
    p = _products(columns, m, influence)
    x_mean, per_row = m.x0 + m.x_shift, 1 / m.n

    clear(out)
    for line in range(out.shape[1]):
        slope = slopes[line]
        if math.isnan(slope):
            continue
        w1, w2 = gradient_of(slopes, line, legacy)
        tilt = m.xy / m.xx - slope  # η = r + tilt·dx
        squares = _mix(w1, w1 * p.xi1_xi1, w2, w2 * p.xi2_xi2)
        cross = 2 * w1 * (w2 * p.xi1_xi2) if line >= layout.BISECTOR else 0.0
        xi_xi = squares + cross
        xi_eta = _mix(w1, p.xi1_r + tilt * p.xi1_dx, w2, p.xi2_r + tilt * p.xi2_dx)
        eta_eta = residual_variance(m, p.r_r, slope)
        xi_zeta = xi_eta - x_mean * xi_xi
        zeta_zeta = eta_eta - x_mean * (xi_eta + xi_zeta)
        if xi_xi < CANCELLATION * squares or zeta_zeta < CANCELLATION * eta_eta:
            xi_xi, xi_eta, xi_zeta, zeta_zeta = _row_by_row(columns, m, influence, slope, w1, w2)

        out[layout.SLOPE, line] = slope
        out[layout.INTERCEPT, line] = intercept_of(m, slope)
        out[layout.SLOPE_ERR, line] = math.sqrt(xi_xi * per_row)  # eq. 30
        out[layout.INTERCEPT_ERR, line] = math.sqrt(zeta_zeta * per_row)
        out[layout.COVARIANCE, line] = xi_zeta * per_row  # eq. 31
        out[layout.CENTRE, line] = x_mean
        out[layout.HEIGHT_ERR, line] = math.sqrt(eta_eta * per_row)
        out[layout.HEIGHT_COVARIANCE, line] = xi_eta * per_row
        out[layout.SCATTER_VARIANCE, line] = scatter_variance(m, p.r_r, slope)
        if line in (layout.BISECTOR, layout.ORTHOGONAL):
            # Eq. 32 and its twin for β4. With C = cov(ξ1, ξ2) they are the sum made above;
            # the old programs put C = √(V1·V2), its upper bound.
            bound = squares + 2 * (w1 * math.sqrt(p.xi1_xi1)) * (w2 * math.sqrt(p.xi2_xi2))
            out[layout.IFAB_EXACT, line] = out[layout.SLOPE_ERR, line]
            out[layout.IFAB_BOUND, line] = math.sqrt(bound * per_row)
    return findings(m, p.r_r)


@Kernel
def estimate_lines(data: Matrix, legacy: bool, out: OutMatrix) -> int:
    return fit_lines(columns_of(data), legacy, out)
