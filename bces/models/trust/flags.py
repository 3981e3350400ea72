"""Each flag in words: its cause, and what to do about it."""

import math
from typing import Any, NamedTuple

import numpy as np

from ...intervals.bootstrap import spread
from ...kernels import layout
from ...kernels.flags.spread import kurtosis
from ...sample import Flag
from ..problem import Problem

JACKKNIFE = "the jackknife (--jackknife, or fit.jackknife())"
# Every weighted fit is biased where the errors follow the values, which `fit.advice` tests.
_IF_WEIGHING_IS_SAFE = ", unless fit.advice finds that the errors follow the values"
BITS = {
    "weak-correlation": layout.WEAK_CORRELATION,
    "dominant-row": layout.DOMINANT_X | layout.DOMINANT_Y,
    "skewed-x": layout.SKEWED_X,
    "uneven-errors": layout.UNEVEN_ERRORS,
    "poor-chi2": layout.POOR_CHI2,
    "errors-follow-values": layout.MODELS_DISAGREE | layout.ERRORS_FOLLOW_RESIDUALS,
    "outliers": layout.OUTLIERS,
    "varying-scatter": layout.VARYING_SCATTER,
    "errors-overstated": layout.ERRORS_OVERSTATED,
    "nearly-singular": layout.NOISY_X,
}
_POOR_ROW = 10  # times the median error variance
_ROUNDING = 1e-10
_MOST_KURTOSIS = 5
_MOST_DEVIATION = 1.5  # times the spread


def weak_correlation(problem: Problem) -> Flag:
    shape = problem.sample.shape
    if shape == "line":
        cause = "x and y correlate so weakly that these lines mean little, and their errors"
    else:
        cause = (
            "y correlates so weakly with some direction of the predictors that this plane could be "
            "vertical; it means little, and its errors"
        )
    cause += " can be far too small"
    return Flag("weak-correlation", problem.relations[1:], cause, f"use the y|x {shape}")


def dominant_row(problem: Problem, axis: str, shares: np.ndarray, of_y: bool) -> Flag:
    """`shares` holds each row's share of the variance of the axis. y|x is safe from a far y."""
    row = int(shares.argmax())
    cause = (
        f"{{rows}} alone holds {shares[row]:.0%} of the variance of {axis}, so it "
        "all but sets the slope, and the analytic error is too small"
    )
    touched = problem.relations[1:] if of_y else problem.relations
    return Flag("dominant-row", touched, cause, f"use {JACKKNIFE}, if the row is sound", (row,))


def skewed_x(problem: Problem, name: str) -> Flag:
    shape = problem.sample.shape
    cause = (
        f"{name} has a long tail, so its variance is poorly known; every {shape} but y|x depends "
        "on that, and its errors can be too small"
    )
    return Flag("skewed-x", problem.relations[1:], cause, f"use the y|x {shape}")


def noisy_x(problem: Problem, share: float) -> Flag:
    """`share` is that of the errors in the variance of the one predictor."""
    cause = (
        f"the errors are {share:.0%} of the variance of {problem.sample.names[0]}, so the slope "
        "has a doubtful divisor, and it and its error can be far off"
    )
    advice = 'quote the slope\'s interval from the mle model (--model mle, or model="mle")'
    return Flag("nearly-singular", problem.relations, cause, advice + _IF_WEIGHING_IS_SAFE)


class Disagreement(NamedTuple):
    which: int  # a slope, or else the height at the centre
    value: float
    bces_value: float
    error: float  # of the difference between the two


def errors_follow_values(
    problem: Problem, disagreement: Disagreement | None, trend: float | None
) -> Flag:
    """`trend` is that of the residuals with the errors, in σ, if it biases the fit."""
    causes = []
    if disagreement:
        which, value, bces_value, error = disagreement
        subject = "slope" if problem.k == 2 else f"slope along {problem.sample.names[which]}"
        subject = "zero point" if which == problem.k - 1 else subject
        causes.append(
            f"the y|x {subject} is {value:.4g} and that of BCES is {bces_value:.4g}, "
            f"{abs(value - bces_value) / error:.1f}σ apart, so one of the two models is wrong here"
        )
    if trend:
        causes.append(
            f"rows with larger errors lie {'above' if trend > 0 else 'below'} the "
            f"{problem.sample.shape} ({abs(trend):.1f}σ), which biases a fit that weighs rows by "
            "their errors"
        )
        advice = 'BCES (--model bces, or model="bces") is free of that bias, if it can be used'
    else:
        advice = "look for outliers, curvature or wrong errors in the residuals"
    cause = "; ".join(causes)
    return Flag("errors-follow-values", problem.relations, cause, advice, is_tested=bool(trend))


def outliers(problem: Problem, rows: list[int], distance: float) -> Flag:
    verb = "lies" if len(rows) == 1 else "lie up to"
    cause = (
        f"{{rows}} {verb} {distance:.3g}σ from the {problem.sample.shape} of the other rows, and "
        "this fit assumes that every row belongs"
    )
    advice = "check those rows, or let the fit allow for them (--model mle --outliers)"
    advice += _IF_WEIGHING_IS_SAFE
    return Flag("outliers", problem.relations, cause, advice, tuple(rows))


def varying_scatter(problem: Problem, axis: int, trend: float) -> Flag:
    name = problem.sample.names[axis]
    cause = (
        f"the scatter {'grows' if trend > 0 else 'shrinks'} with {name} ({abs(trend):.1f}σ), and "
        "this fit takes it to be the same everywhere"
    )
    advice = "fit that (--model mle --varying-scatter)"
    if axis > 0:
        advice += f", with {name} as the first predictor"
    advice += _IF_WEIGHING_IS_SAFE
    if problem.sample.cuts is not None or problem.options.scatter_pivot is not None:
        advice = "this fit cannot follow that, so treat its scatter as rough"
    return Flag("varying-scatter", problem.relations, cause, advice, axis=axis)


def errors_overstated(problem: Problem, share: float, trend: float) -> Flag:
    """`share` is χ² over its degrees of freedom; if that is NaN, the evidence is the `trend`."""
    if math.isnan(share):
        cause = f"rows with larger errors scatter less than their errors say ({trend:.1f}σ)"
    else:
        cause = (
            f"the quoted errors exceed the scatter about the {problem.sample.shape} (χ² is "
            f"{share:.2g} of its degrees of freedom)"
        )
    cause += ", so the errors seem overstated, which hides scatter and can steepen the slope"
    advice = "check that they are standard deviations (--error-level), with no scatter in them"
    return Flag("errors-overstated", problem.relations, cause, advice)


def uneven_errors(problem: Problem, variances: np.ndarray) -> Flag:
    """`variances` holds each row's error variance about the relation."""
    poor = max(1, np.count_nonzero(variances > _POOR_ROW * np.median(variances)))
    rows = np.argsort(-variances, kind="stable")[:poor]
    cause = (
        "the errors are very uneven, and the poorest, in {rows}, spoil the unweighted sums behind "
        "the slope, its error and the scatter"
    )
    advice = (
        'weigh the rows with the mle model (--model mle, or model="mle")' + _IF_WEIGHING_IS_SAFE
    )
    return Flag("uneven-errors", problem.relations, cause, advice, tuple(rows.tolist()))


def poor_chi2(problem: Problem, chi_squared: float, dof: int) -> Flag:
    cause = (
        f"χ² is {chi_squared:.5g} for {dof:,} degrees of freedom, so there is scatter that this "
        "model leaves out, and its analytic errors are too small"
    )
    advice = 'fit that scatter with --model mle, or model="mle"' + _IF_WEIGHING_IS_SAFE
    return Flag("poor-chi2", problem.relations, cause, advice)


def is_unstable(values: np.ndarray, mean: float, deviation: float) -> bool:
    """Whether a few wild replicates set this standard deviation. The cheap test comes first."""
    if not (
        deviation > _ROUNDING * abs(mean) and kurtosis(values, mean, deviation) > _MOST_KURTOSIS
    ):
        return False
    return deviation > _MOST_DEVIATION * spread(values)


def unstable_bootstrap(relations: tuple[str, ...], slopes: np.ndarray, summary: Any) -> list[Flag]:
    """Of the (predictors, relations, count) slopes of a bootstrap, and their summary."""
    wild = [
        (name, values, deviation)
        for k, name in enumerate(relations)
        for values, mean, deviation in zip(
            slopes[:, k], summary.means(k), summary.standard_errors(k), strict=False
        )
        if is_unstable(values, mean, deviation)
    ]
    if not wild:
        return []
    name, values, deviation = wild[0]
    cause = (
        "a few wild replicates set the standard deviation, which then follows the seed: for "
        f"{name} it is {deviation:.2g}, while half the central 68% of the slopes is "
        f"{spread(values):.2g}"
    )
    attribute = "slope_spreads" if len(slopes) > 1 else "slope_spread"
    advice = f"quote that spread ({attribute}) or an interval"
    touched = tuple(dict.fromkeys(name for name, _, _ in wild))
    return [Flag("unstable-bootstrap", touched, cause, advice)]
