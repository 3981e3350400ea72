"""Whether the intrinsic scatter varies along x."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from ..exceptions import DataError
from ..intervals.quantiles import p_value
from ..intervals.ratios import jackknife_error
from ..storage import stored
from .solution import Solution


@stored
class ScatterTrend(NamedTuple):
    """How the intrinsic variance, σ², changes along true x in the fitted space.

    Attributes
    ----------
    slope, slope_err
        dσ²/dx, and its jackknife standard error.
    p
        The two-sided p-value for no change.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
    >>> slope, slope_err, p = fit["y|x"].scatter_trend()
    >>> abs(slope) < 2 * slope_err
    True
    """

    slope: float
    slope_err: float
    p: float


def scatter_trend(solution: Solution) -> ScatterTrend:
    """γ = mean((r² − v)·dx) / Sxx, with the residuals r and error variances v about y|x.

    About any other line the residuals hold a multiple of x, and a skewed x would fake a trend.
    """
    problem, estimate, model = solution.problem, solution.estimate, solution.model
    if problem.sample.limits is not None:
        raise DataError("a trend in the scatter needs each row's residual, and a limit has none")
    if problem.sample.cuts is not None:
        raise DataError("a trend in the scatter needs whole residuals, and a cut trims them")
    if problem.options.outliers:
        raise DataError("outliers would set a trend in the scatter: add varying_scatter to the fit")
    rows = slice(None) if estimate.kept is None else estimate.kept
    x, xerr, y, yerr, cov = problem.data[:, rows]
    slope, intercept, n = estimate.slope.item(0), estimate.intercept.item(0), x.size
    weights = problem.shares[rows]
    mean = partial(np.average, weights=weights)
    if math.isnan(slope) or mean((x - mean(x)) ** 2) <= mean(xerr**2):
        return ScatterTrend(math.nan, math.nan, math.nan)
    # Refitting the line without each row matters only to second order, so where that would
    # take too long the line is held.
    slopes, intercepts = np.full(n, slope), np.full(n, intercept)
    if model.can_jackknife(problem):
        slopes, intercepts, _ = model.jackknife(problem)[:, 0, rows]

    dx, r = x - mean(x), (y - intercept) - slope * x
    x_unit, y_unit = dx.std(), float(np.hypot(r, yerr).max()) or 1.0
    tilts = (slopes - slope) * (x_unit / y_unit)
    lifts = ((intercepts - intercept) + (slopes - slope) * mean(x)) / y_unit
    dx, r, b = dx / x_unit, r / y_unit, slope * x_unit / y_unit
    v11, v12, v22 = (xerr / x_unit) ** 2, cov / x_unit / y_unit, (yerr / y_unit) ** 2

    # A row's r² − v about a line that is lifted and tilted is a sum of these products.
    terms = (
        (1.0, r * r - (v22 - 2 * b * v12 + b * b * v11)),
        (lifts, -2 * r),
        (tilts, -2 * (r * dx - v12 + b * v11)),
        (lifts * tilts, 2 * dx),
        (tilts * tilts, dx * dx - v11),
    )

    def others(values: np.ndarray) -> np.ndarray:
        return (weights @ values - weights * values) / (weights.sum() - weights)

    means = others(dx)
    with np.errstate(divide="ignore", invalid="ignore"):
        left_out = sum(
            factor * (others(term * dx) - others(term) * means) for factor, term in terms
        ) / (others(dx * dx - v11) - means**2)
    scale = y_unit / x_unit * y_unit
    trend = float(mean(terms[0][1] * dx) / mean(dx * dx - v11))
    error = jackknife_error(np.asarray(left_out))
    p = p_value(trend / error, solution.dof) if error > 0 else math.nan
    return ScatterTrend(float(trend * scale), float(error * scale), p)
