"""The test of a fixed slope, or a fixed point, against the free fit."""

import math
from typing import NamedTuple

import numpy as np

from ...intervals.quantiles import joint_p_value
from ...models.estimates import StandardErrors
from ...storage import stored
from ..inference import inference_for
from ..solution import Resampling, Solution


@stored
class FixedTest(NamedTuple):
    """Whether the data allow the fixed values. It is all NaN but `dof` if no free fit exists.

    Attributes
    ----------
    statistic : float
        Nearly χ² if they are right. For mle it is 2·Δ(log L), divided by the factor by which the
        free fit's variances were widened. For other models it is Wald's, from the free fit with the
        kind of error in use.
    dof : int
        How many values are fixed.
    p : float
        The chance of so large a statistic. It allows for a small sample as the intervals do.

    Examples
    --------
    >>> import bces
    >>> table = bces.read_table("examples/colour_magnitude.dat")
    >>> test = bces.fit_table(table, model="mle", slope=0).fixed_test
    >>> test.dof, test.p < 0.001
    (1, True)
    """

    statistic: float
    dof: int
    p: float


def fixed_test(solution: Solution, resampling: Resampling | None) -> FixedTest:
    free, count = solution.free, solution.options.n_fixed
    if not (free.estimate.exists[0] and solution.estimate.exists[0]):
        return FixedTest(math.nan, count, math.nan)
    if free.maximum is not None:
        return _likelihood_ratio(solution)
    inference = inference_for(free, free.resampled_as(resampling), 0)
    gaps, covariance = _gaps(solution, inference.errors)
    if not np.isfinite(covariance).all():
        return FixedTest(math.nan, count, math.nan)
    errors = np.sqrt(covariance.diagonal())
    if errors.all():
        correlations = covariance / errors / errors[:, np.newaxis]
        statistic = float(gaps / errors @ np.linalg.pinv(correlations) @ (gaps / errors))
    else:  # the rows lie exactly on the free relation
        statistic = math.inf if gaps.any() else 0.0
    return FixedTest(statistic, count, joint_p_value(statistic, count, inference.dof))


def _likelihood_ratio(solution: Solution) -> FixedTest:
    """With one value, p is under 5% just where the free fit's 95% profile interval excludes it."""
    free, count = solution.free, solution.options.n_fixed
    assert free.maximum is not None
    assert solution.maximum is not None
    _, wide = _gaps(solution, free.estimate)
    _, narrow = _gaps(solution, free.maximum.by_information)
    widening = 1.0
    if (narrow.diagonal() > 0).all():  # the mean over the fixed values (Rao & Scott 1981)
        widening = max(float(np.trace(np.linalg.solve(narrow, wide))) / count, 1.0)
    top, held = free.maximum.log_likelihood, solution.maximum.log_likelihood
    drop = 0.0 if top == held else top - held  # both are infinite for rows on the fixed relation
    statistic = max(2 * drop, 0.0) / widening
    # What Wald's statistic would be in a normal regression that had this likelihood ratio.
    dof = max(free.detections - free.problem.free, 1)
    with np.errstate(over="ignore"):
        as_wald = dof * float(np.expm1(statistic / free.detections))
    return FixedTest(statistic, count, joint_p_value(as_wald, count, dof))


def _gaps(solution: Solution, errors: StandardErrors) -> tuple[np.ndarray, np.ndarray]:
    """The free y|x less each fixed value, and their covariance by these errors of the free fit."""
    options, estimate = solution.options, solution.free.estimate
    *slopes, intercept = estimate.coefficients(0)
    centred = errors.centred_matrix(0)
    if options.through is not None:
        x, y = options.through
        gradient = np.array([[x - estimate.centres.item(0, 0), 1]])
        return np.array([intercept + slopes[0] * x - y]), gradient @ centred @ gradient.T
    fixed = np.array(options.slopes, float)
    held = np.flatnonzero(~np.isnan(fixed))
    return (slopes - fixed)[held], centred[np.ix_(held, held)]
