"""The flags that kernels.flags raises, in words."""

import math
from typing import Any

import numpy as np

from ..intervals.bootstrap import spread
from ..kernels import layout
from ..kernels.flags import kurtosis
from ..sample import Flag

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


def dominant_row(lines: tuple[str, ...], axis: str, shares: np.ndarray, of_y: bool) -> Flag:
    """`shares` holds each row's share of the variance of the axis. y|x is safe from a far y."""
    row = int(shares.argmax())
    cause = (
        f"{{rows}} alone holds {shares[row]:.0%} of the variance of {axis}, so it "
        "all but sets the slope, and the analytic error is too small"
    )
    touched = lines[1:] if of_y else lines
    return Flag("dominant-row", touched, cause, f"use {JACKKNIFE}, if the row is sound", (row,))


def skewed_x(lines: tuple[str, ...], name: str = "x", shape: str = "line") -> Flag:
    cause = (
        f"{name} has a long tail, so its variance is poorly known; every {shape} but y|x depends "
        "on that, and its errors can be too small"
    )
    return Flag("skewed-x", lines[1:], cause, f"use the y|x {shape}")


def errors_follow_values(
    lines: tuple[str, ...], subject: str, slope: float, bces_slope: float, error: float
) -> Flag:
    """`error` is that of the difference between the two slopes."""
    cause = (
        f"{subject} is {slope:.4g} and that of BCES is {bces_slope:.4g}, "
        f"{abs(slope - bces_slope) / error:.1f}σ apart, so the errors seem to depend on the true "
        "values (or the relation is not a linear one); that biases mle, and not BCES"
    )
    return Flag("errors-follow-values", lines, cause, 'use --model bces, or model="bces"')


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
        squares = (values - values.mean()) ** 2
        found.append(dominant_row(lines, axis, squares / squares.sum(), axis == "y"))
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


def unstable_bootstrap(lines: tuple[str, ...], slopes: np.ndarray, summary: Any) -> list[Flag]:
    """Of the (predictors, lines, count) slopes of a bootstrap, and their summary."""
    wild = [
        (name, values, deviation)
        for k, name in enumerate(lines)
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
    advice = f"quote that spread (slope_spread{'s' * (len(slopes) > 1)}) or an interval"
    touched = tuple(dict.fromkeys(name for name, _, _ in wild))
    return [Flag("unstable-bootstrap", touched, cause, advice)]
