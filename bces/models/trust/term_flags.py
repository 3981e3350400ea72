"""The flags that only a fit with weights, cuts or outliers can have."""

import math

import numpy as np

from ...sample import Flag
from ..estimates import Estimate
from ..problem import Problem, detections_in_effect
from ..profile import Region

# Weights are uneven if the rows in effect are under this share, or a row has this of the sum.
_LEAST_SHARE_IN_EFFECT, _MOST_SHARE_OF_A_ROW = 0.1, 0.25
_MOST_OUTLIERS = 0.4  # of the rows: beyond this it is chance which of two groups is the relation
_LEAST_ROWS_OF_A_GROUP = 4  # for each coefficient of a second relation
_NARROW_GROUP = 2.0  # times the typical residual of the rows that belong
_SIGMA_PER_MEDIAN = 1.4826  # of the size of a normal deviation
_LEAST_EXTENT = 0.5  # of their spread in x
# A slope whose error is a smaller share of itself than this is sure to be bounded under a cut.
_DOUBTFUL_SLOPE = 0.1
_LEVEL = 0.95
_RUNAWAY = 8  # in errors: an interval that reaches so far says that the error means nothing


def term_flags(problem: Problem, estimate: Estimate) -> list[Flag]:
    sample, flags = problem.sample, []
    if not estimate.exists[0]:
        return []
    if sample.weights is not None:
        flags += _uneven_weights(problem, sample.weights)
    if sample.cuts is not None:
        flags += _deep_cut(problem, estimate)
    if problem.options.outliers:
        flags += _many_outliers(problem, estimate)
    return flags


def _uneven_weights(problem: Problem, weights: np.ndarray) -> list[Flag]:
    in_effect = detections_in_effect(problem.sample._replace(limits=None))
    shares, most = weights / weights.sum(), max(_MOST_SHARE_OF_A_ROW, 3 / problem.n)
    if in_effect >= _LEAST_SHARE_IN_EFFECT * problem.n and shares.max() <= most:
        return []
    heaviest = np.argsort(-shares, kind="stable")[: math.ceil(in_effect)]
    cause = (
        f"{shares[heaviest].sum():.0%} of the weight is in {{rows}}, so the {problem.n:,} rows "
        f"count as {in_effect:.3g}, and the errors can be too small"
    )
    advice = "check the largest weights, and see whether the fit holds without weights"
    return [Flag("uneven-weights", problem.relations, cause, advice, tuple(heaviest.tolist()))]


def _deep_cut(problem: Problem, estimate: Estimate) -> list[Flag]:
    """The profile is costly, and is tried only for a slope that is in some doubt."""
    slopes, errors = estimate.coefficients(0)[:-1], estimate.standard_errors(0)[:-1]
    narrow = estimate.maximum.by_information.standard_errors(0)
    for j, (slope, error) in enumerate(zip(slopes, errors, strict=True)):
        if error <= _DOUBTFUL_SLOPE * abs(slope):
            continue
        region = Region(problem, estimate, _LEVEL, (error, narrow[j]), last=j)
        far = slope + _RUNAWAY * error, slope - _RUNAWAY * error
        if (reached := next(filter(region.allows_slope, far), None)) is not None:
            cause = (
                f"the cut leaves so little of the relation that the slope along "
                f"{problem.sample.names[j]} is all but unbounded: its 95% interval reaches past "
                f"{reached:.3g}, and its error means nothing"
            )
            advice = "quote the slope's interval (--level), or fix the slope (--slope)"
            return [Flag("deep-cut", problem.relations, cause, advice)]
    return []


def _many_outliers(problem: Problem, estimate: Estimate) -> list[Flag]:
    probabilities = estimate.maximum.outlier_probability
    share = float(np.average(probabilities, weights=problem.sample.weights))
    rows = np.argsort(-probabilities, kind="stable")[: np.count_nonzero(probabilities > 0.5)]
    if share > _MOST_OUTLIERS:
        cause = f"{share:.0%} of the rows are taken for outliers, so the others may be the odd ones"
    elif _form_a_relation(problem, estimate, probabilities):
        cause = f"the outliers, {{rows}}, lie along a {problem.sample.shape} of their own"
    else:
        return []
    advice = "look at the figure for two populations, and fit each by itself (--by)"
    return [Flag("many-outliers", problem.relations, cause, advice, tuple(rows.tolist()))]


def _form_a_relation(problem: Problem, estimate: Estimate, probabilities: np.ndarray) -> bool:
    """Whether the outliers are spread along a relation, and nearly as close to it as the other
    rows are to theirs. A clump is not."""
    limits = problem.sample.limits
    is_detection = np.full(problem.n, True) if limits is None else limits == 0
    group, others = (
        problem.values[:, is_detection & rows]
        for rows in (probabilities > 0.5, probabilities <= 0.5)
    )
    if min(group.shape[1], others.shape[1]) < _LEAST_ROWS_OF_A_GROUP * problem.k:
        return False
    *slopes, intercept = estimate.coefficients(0)
    typical = np.std(others[-1] - intercept - slopes @ others[:-1])
    spreads = others[:-1].std(axis=1, keepdims=True)
    x = (group[:-1] - group[:-1].mean(axis=1, keepdims=True)) / np.where(spreads > 0, spreads, 1)
    y = group[-1] - group[-1].mean()
    residuals = y - np.linalg.lstsq(x.T, y, rcond=None)[0] @ x
    scatter = _SIGMA_PER_MEDIAN * np.median(np.abs(residuals))  # a stray row or two may be here
    return bool(scatter < _NARROW_GROUP * typical and x.std(axis=1).max() > _LEAST_EXTENT)
