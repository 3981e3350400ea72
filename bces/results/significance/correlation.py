"""The correlation of the true values: ρ = Σxy/√(Σxx·Σyy), for the moments that a model fits."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...exceptions import DataError
from ...intervals.bootstrap import crossing_p_value, percentile_interval
from ...intervals.quantiles import critical_value, p_value
from ...intervals.ratios import jackknife_error
from ...models import get_model
from ...models.problem import Problem
from ...storage import stored
from ..inference import inference_for
from ..solution import Resampling, Solution

if TYPE_CHECKING:
    from ...models.likelihood import Maximum


@stored
class Correlation(NamedTuple):
    """That of true x and true y in the fitted space, with the errors' share taken out.

    Attributes
    ----------
    value : float
        Between -1 and 1. All four are NaN if the errors exceed the spread of x or of y.
    low, high : float
        The ends of its interval.
    p : float
        The two-sided p-value for no correlation. From replicates or draws, it is twice the share
        that have the rarer sign, and never below what their number can show.

    Examples
    --------
    >>> import bces
    >>> found = bces.fit_table(bces.read_table("examples/colour_magnitude.dat")).correlation()
    >>> found.low < found.value < found.high < 0
    True
    """

    value: float
    low: float
    high: float
    p: float


class _Estimate(NamedTuple):
    value: float  # BCES's can lie beyond ±1
    error: float
    variances: np.ndarray  # of true x and true y


def correlation(solution: Solution, resampling: Resampling | None, level: float) -> Correlation:
    if resampling is not None and resampling.posterior is not None:
        draws = resampling.posterior.draws["correlation"]
        ends = percentile_interval(draws, level)
        return Correlation(
            float(np.median(draws)), *ends, crossing_p_value(draws, np.zeros(draws.size))
        )
    _check_has_one(solution, resampling)
    if solution.model.name == "wls":  # its weights serve the line alone: the moments are BCES's
        solution = solution.refitted(get_model("bces"), solution.options)
        resampling = solution.resampled_as(resampling)
    if not solution.estimate.exists[0]:
        return Correlation(*[math.nan] * 4)
    maximum = solution.maximum
    with np.errstate(divide="ignore", invalid="ignore"):
        found = _by_moments(solution.problem) if maximum is None else _by_likelihood(maximum)
    if not (found.variances > 0).all():
        return Correlation(*[math.nan] * 4)

    value, inference = float(np.clip(found.value, -1, 1)), inference_for(solution, resampling, 0)
    if resampling is not None and resampling.method == "bootstrap":
        replicates = _replicates(solution, resampling).clip(-1, 1)
        if replicates.size < 2:
            return Correlation(value, *[math.nan] * 3)
        low, high = percentile_interval(replicates, level)
        p = crossing_p_value(replicates, np.zeros(replicates.size))
    else:
        error = found.error
        if resampling is not None:
            error = jackknife_error(_replicates(solution, resampling))
        dilution = _dilution(solution.problem, found.variances)
        low, high, p = _by_fisher(value, error, dilution, level, solution.dof)

    # Near ±1 the doubt is that of a scatter near 0, for which no standard error will do.
    explained = abs(inference.coefficients[0]) * math.sqrt(found.variances[0])
    if explained > 0:
        scatters = inference.interval(len(inference.coefficients), level, None)
        ends = np.copysign(explained / np.hypot(explained, scatters), value).tolist()
        low, high = min(low, value, *ends), max(high, value, *ends)
    return Correlation(value, low, high, p)


def _check_has_one(solution: Solution, resampling: Resampling | None) -> None:
    options, model = solution.options, solution.model
    if not model.has_scatter:
        raise DataError(
            f"the {model.name} model takes the true values to lie on the line: for their "
            "correlation, fit with bces or mle"
        )
    if options.n_fixed:
        raise DataError("a correlation needs a free line: fit without slope or through")
    if options.scatter_pivot is not None:
        raise DataError("a correlation needs one scatter for all x: fit without varying_scatter")
    if options.outliers and resampling is not None:
        raise DataError(
            f"with outliers, the {resampling.method} does not keep the spread of x: take the "
            'correlation of with_errors("analytic")'
        )


def _by_moments(problem: Problem) -> _Estimate:
    """The error is from each row's influence, as those of the slopes are."""
    x, xerr, y, yerr, cov = problem.data
    weights = problem.shares
    dx, dy = x - weights @ x, y - weights @ y
    squares, products = np.array([dx**2 - xerr**2, dy**2 - yerr**2]), dx * dy - cov
    variances = squares @ weights
    products = products / np.sqrt(variances).prod()
    value = float(products @ weights)
    influences = weights * (products - value / 2 * (1 / variances) @ squares)
    return _Estimate(value, math.sqrt(influences @ influences), variances)


def _by_likelihood(maximum: "Maximum") -> _Estimate:
    """The error is the larger of the information's and the sandwich's."""
    (x_variance, by_x), (y_variance, by_y) = map(maximum.variance_along, np.eye(2))
    variances = np.array([x_variance, y_variance])
    # The sum of x and y, each in units of its spread, has the variance 2 + 2ρ.
    of_sum, by_sum = maximum.variance_along(1 / np.sqrt(variances))
    value, by_spreads = of_sum / 2 - 1, by_x / x_variance + by_y / y_variance
    gradient = (by_sum - (1 + value) * by_spreads) / 2
    variance = max(
        gradient @ matrix @ gradient for matrix in (maximum.covariance, maximum.sandwich)
    )
    return _Estimate(value, math.sqrt(max(variance, 0)), variances)


def _replicates(solution: Solution, resampling: Resampling) -> np.ndarray:
    """Those that exist. ρ² is the slope of y|x over that of x|y."""
    direct, inverse = (
        resampling.replicates[0, solution.relations.index(name)] for name in ("y|x", "x|y")
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        values = np.copysign(np.sqrt(direct / inverse), direct)
    return values[np.isfinite(values)]


def _dilution(problem: Problem, variances: np.ndarray) -> float:
    """The factor by which a typical row's errors weaken the correlation."""
    _, xerr, _, yerr, _ = problem.data
    noise = np.median([xerr**2, yerr**2], axis=1) / variances
    return 1 / math.sqrt(np.prod(1 + noise))


def _by_fisher(
    value: float, error: float, dilution: float, level: float, dof: int
) -> tuple[float, float, float]:
    """The ends and p, by Fisher's z. It is the diluted correlation whose z has an even error."""
    diluted = dilution * value
    if abs(diluted) == 1 or error == 0:
        return value, value, 0.0 if value else 1.0
    z, z_err = math.atanh(diluted), dilution * error / (1 - diluted**2)
    margin = critical_value(level, dof) * z_err
    low, high = np.clip(np.tanh([z - margin, z + margin]) / dilution, -1, 1).tolist()
    return low, high, p_value(z / z_err, dof)
