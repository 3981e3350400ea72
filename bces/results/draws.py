"""A posterior's draws as the replicates of a fit's lines, with their medians and errors."""

import math
from typing import Any

import numpy as np

from ..exceptions import DataError
from ..intervals.bootstrap import spread
from ..models.estimates import Estimate, summarise
from ..posterior import sample_posterior
from ..vocabulary import listed
from .solution import Resampling, Solution

# Draws further from their median than so many spreads do not help to place the waist. With few
# rows a posterior has no variance, and its tails would decide.
_CORE = 4.0


def draw_posterior(solution: Solution, draws: int, **sampling: Any) -> Resampling:
    """The keywords are those of `sample_posterior`."""
    _check_can_be_sampled(solution)
    posterior = sample_posterior(solution.problem.data, solution.sample.limits, draws, **sampling)
    replicates = _lines_of({**posterior.draws, **posterior.population}, solution.relations)
    replicates[:, np.logical_not(solution.estimate.exists)] = math.nan

    summary = summarise(replicates, jackknife=False, estimate=solution.estimate)
    medians = Estimate(np.full_like(solution.estimate.values, math.nan), 2, 0)
    for line in np.flatnonzero(solution.estimate.exists).tolist():
        slopes, intercepts, variances = replicates[:, line]
        medians.slope[line], medians.intercept[line] = np.median(slopes), np.median(intercepts)
        medians.scatter_variance[line] = np.median(np.sqrt(variances)) ** 2
        summary.scatter_err[line] = spread(np.sqrt(variances))
        errors = _errors_of(slopes, intercepts, solution.estimate.centres.item(0, line))
        medians.put_errors(line, *errors)
        summary.put_errors(line, *errors)
    return Resampling(
        "posterior", replicates, summary.values, posterior.seed, None, posterior, medians
    )


def _check_can_be_sampled(solution: Solution) -> None:
    sample, options = solution.sample, solution.options
    if sample.shape != "line":
        raise DataError("a posterior is for a line, not a plane: use the intervals of the mle fit")
    if solution.model.name != "mle":
        raise DataError(f"a posterior needs the mle model, not {solution.model.name}")
    low, high = (-math.inf, math.inf) if sample.cuts is None else sample.cuts
    is_given = {
        "weights": sample.weights is not None,
        "kept_above": np.isfinite(low).any(),
        "kept_below": np.isfinite(high).any(),
        "outliers": options.outliers,
        "varying_scatter": options.scatter_pivot is not None,
        "slope": options.slopes is not None,
        "through": options.through is not None,
    }
    if refused := [name for name, given in is_given.items() if given]:
        raise DataError(
            f"a posterior cannot take {listed(refused)}: use the intervals of the mle fit"
        )
    if not solution.estimate.exists[0]:
        raise DataError("a posterior needs a fit that has a y|x line, and this one has none")


def _lines_of(draws: dict[str, np.ndarray], names: tuple[str, ...]) -> np.ndarray:
    """The (3, lines, draws) slopes, intercepts and intrinsic variances that each draw's Σ gives."""
    slope, variance, x_spread = draws["slope"], draws["scatter"] ** 2, draws["x_spread"]
    inverse = slope + variance / x_spread**2 / slope
    by_name = {
        "y|x": slope,
        "x|y": inverse,
        "bisector": _bisector(slope, inverse),
        "orthogonal": _major_axis(slope, inverse),
    }
    slopes = np.array([by_name[name] for name in names])
    tilts = slopes - slope  # every line passes through the population's mean
    intercepts = draws["intercept"] - tilts * draws["x_mean"]
    return np.array([slopes, intercepts, variance + (tilts * x_spread) ** 2])


def _bisector(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    first_length, second_length = np.hypot(1, first), np.hypot(1, second)
    return (first * second_length + second * first_length) / (first_length + second_length)


def _major_axis(slope: np.ndarray, inverse: np.ndarray) -> np.ndarray:
    """The root of β − 1/β = inverse − 1/slope that has the sign of the slope."""
    half = (inverse - 1 / slope) / 2
    steep = half + np.copysign(np.hypot(1, half), half)
    return np.where(steep * slope > 0, steep, -1 / steep)


def _errors_of(
    slopes: np.ndarray, intercepts: np.ndarray, centre: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """As `put_errors` takes them, about the waist. Each is half of the central 68%."""
    slope_err, heights = spread(slopes), intercepts + slopes * centre
    tilts, lifts = slopes - np.median(slopes), heights - np.median(heights)
    core = (np.abs(tilts) <= _CORE * slope_err) & (np.abs(lifts) <= _CORE * spread(heights))
    (of_slope, shared), _ = np.cov(tilts[core] / slope_err, lifts[core])
    waist = centre - shared / of_slope / slope_err
    waist_err, intercept_err = spread(intercepts + slopes * waist), spread(intercepts)
    correlation = -waist * slope_err / math.hypot(waist_err, waist * slope_err)
    covariance = correlation * slope_err * intercept_err
    plain = np.array([[slope_err**2, covariance], [covariance, intercept_err**2]])
    return np.array([waist]), plain, np.diag([slope_err**2, waist_err**2])
