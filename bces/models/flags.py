"""The flags that kernels.flags raises, in words."""

import math

import numpy as np

from ..intervals.bootstrap import spread
from ..kernels import layout
from ..kernels.flags import kurtosis
from ..sample import Flag
from .estimates import Summary

JACKKNIFE = "the jackknife (--jackknife, or fit.jackknife())"
BITS = {
    "weak-correlation": layout.WEAK_CORRELATION,
    "dominant-row": layout.DOMINANT_X | layout.DOMINANT_Y,
    "skewed-x": layout.SKEWED_X,
    "uneven-errors": layout.UNEVEN_ERRORS,
    "poor-chi2": layout.POOR_CHI2,
    "errors-follow-values": layout.ERRORS_FOLLOW_VALUES,
}
_POOR_ROW = 10  # times the median error variance
_ROUNDING = 1e-10
_MOST_KURTOSIS = 5
_MOST_DEVIATION = 1.5  # times the spread


def weak_correlation(lines: tuple[str, ...]) -> Flag:
    cause = (
        "x and y correlate so weakly that these lines mean little, and their errors can be far "
        "too small"
    )
    return Flag("weak-correlation", lines[1:], cause, "use the y|x line")


def dominant_row(lines: tuple[str, ...], axis: str, squares: np.ndarray) -> Flag:
    """`squares` holds each row's part in the variance of the axis. y|x is safe from a far y."""
    row = int(squares.argmax())
    cause = (
        f"{{rows}} alone holds {squares[row] / squares.sum():.0%} of the variance of {axis}, so it "
        "all but sets the slope, and the analytic error is too small"
    )
    touched = lines if axis == "x" else lines[1:]
    return Flag("dominant-row", touched, cause, f"use {JACKKNIFE}, if the row is sound", (row,))


def skewed_x(lines: tuple[str, ...]) -> Flag:
    cause = (
        "x has a long tail, so its variance is poorly known; these lines depend on it, and their "
        "errors can be too small"
    )
    return Flag("skewed-x", lines[1:], cause, "use the y|x line")


def uneven_errors(lines: tuple[str, ...], variances: np.ndarray) -> Flag:
    """`variances` holds each row's error variance about the line."""
    poor = max(1, np.count_nonzero(variances > _POOR_ROW * np.median(variances)))
    rows = np.argsort(-variances, kind="stable")[:poor]
    cause = (
        "the errors are very uneven, and the poorest, in {rows}, spoil the unweighted sums behind "
        "the slope, its error and the scatter"
    )
    advice = 'weigh the rows with the mle model (--model mle, or model="mle")'
    return Flag("uneven-errors", lines, cause, advice, tuple(rows.tolist()))


def poor_chi2(lines: tuple[str, ...], chi_squared: float, dof: int) -> Flag:
    cause = (
        f"χ² is {chi_squared:.5g} for {dof:,} degrees of freedom, so there is scatter that this "
        "model leaves out, and its analytic errors are too small"
    )
    return Flag("poor-chi2", lines, cause, 'fit that scatter with --model mle, or model="mle"')


def error_variances(data: np.ndarray, slope: float) -> np.ndarray:
    """What each row's errors add to the variance of its residual about a line."""
    _, xerr, _, yerr, cov = data
    return np.maximum(yerr**2 - 2 * slope * cov + (slope * xerr) ** 2, 0)


def unweighted_flags(
    bits: int, lines: tuple[str, ...], data: np.ndarray, slope: float
) -> list[Flag]:
    """The flags behind the bits that `spread_flags` and `error_flags` give."""
    x, _, y, _, _ = data
    found = []
    if bits & layout.WEAK_CORRELATION:
        found.append(weak_correlation(lines))
    if bits & BITS["dominant-row"]:
        axis, values = ("x", x) if bits & layout.DOMINANT_X else ("y", y)
        found.append(dominant_row(lines, axis, (values - values.mean()) ** 2))
    if bits & layout.SKEWED_X:
        found.append(skewed_x(lines))
    if bits & layout.UNEVEN_ERRORS:
        if math.isnan(slope):
            slope = float(np.dot(x - x.mean(), y - y.mean()) / (x.size * x.var()))
        found.append(uneven_errors(lines, error_variances(data, slope)))
    return found


def is_unstable(values: np.ndarray, mean: float, deviation: float) -> bool:
    """Whether a few wild replicates set this standard deviation. The cheap test comes first."""
    if not (
        deviation > _ROUNDING * abs(mean) and kurtosis(values, mean, deviation) > _MOST_KURTOSIS
    ):
        return False
    return deviation > _MOST_DEVIATION * spread(values)


def unstable_bootstrap(lines: tuple[str, ...], slopes: np.ndarray, summary: Summary) -> list[Flag]:
    """Of the (lines, count) slopes of a bootstrap."""
    each = zip(slopes, summary.slope_mean.tolist(), summary.slope_err.tolist(), strict=True)
    wild = [k for k, line in enumerate(each) if is_unstable(*line)]
    if not wild:
        return []
    first = wild[0]
    cause = (
        "a few wild replicates set the standard deviation, which then follows the seed: for "
        f"{lines[first]} it is {summary.slope_err[first]:.2g}, while half the central 68% of the "
        f"slopes is {spread(slopes[first]):.2g}"
    )
    advice = "quote that spread (slope_spread) or an interval"
    return [Flag("unstable-bootstrap", tuple(lines[k] for k in wild), cause, advice)]
