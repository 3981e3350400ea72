"""How far rounding alone can move each value: its slack.

Each mean over n rows is taken to be uncertain by 8ε√n of the size of its terms, and that is
carried through the formulas to first order. Where a difference cancels, the slack is large beside
the value, and the value is ill-conditioned. Slacks are absolute, and shaped like the values.
"""

import math

import numpy as np

from ..oracles.quantities import Floats, scatter

_ROUNDINGS = 8


def rounding(n: int) -> float:
    return _ROUNDINGS * math.ulp(1.0) * math.sqrt(n)


class Samples:
    """The moments of (5, samples, n) data, each as a (samples, 1) column."""

    def __init__(self, data: Floats) -> None:
        self.x, xerr, self.y, yerr, cov = data
        self.n = data.shape[-1]
        self.u = rounding(self.n)
        self.x_mean, self.y_mean = _mean(self.x), _mean(self.y)
        self.dx, self.dy = _centred(self.x), _centred(self.y)
        self.xx, self.yy, self.xy = _mean(self.dx**2), _mean(self.dy**2), _mean(self.dx * self.dy)
        self.x_sd, self.y_sd = np.sqrt(self.xx), np.sqrt(self.yy)
        self.row_v22 = yerr**2
        self.errors = _mean(xerr**2), _mean(self.row_v22), _mean(cov), _mean(abs(cov))

    def residual_slack(self, slope: Floats) -> tuple[Floats, Floats]:
        """The mean square residual about each line, and its slack."""
        squares = np.hstack([_mean((self.dy - b[:, None] * self.dx) ** 2) for b in slope.T])
        one = self.u * (self.y_sd + abs(slope) * self.x_sd)
        return squares, _square_slack(np.sqrt(squares), one) + self.u * squares


def slack_of(values: Floats, samples: Samples, model: str, legacy: bool) -> Floats:
    """The slack of the ESTIMATES, or of all the quantities OF_A_FIT, whichever `values` holds."""
    slacks: _WeightedLine | _MomentLines
    if model == "wls":
        slacks = _WeightedLine(samples, values, legacy)
    else:
        slacks = _MomentLines(samples, values, legacy, with_errors=model != "ols")
    estimates = [slacks.slope, slacks.intercept, slacks.scatter_variance]
    if len(values) == len(estimates):
        return np.array(estimates)
    slope_err, intercept_err, covariance = slacks.errors(values[3], values[4])
    of_scatter = _root_slack(values[2], slacks.scatter_variance)
    return np.array(
        [*estimates, slope_err, intercept_err, covariance, of_scatter, slope_err, slope_err]
    )


class _MomentLines:
    """The BCES and OLS lines."""

    def __init__(self, s: Samples, values: Floats, legacy: bool, with_errors: bool) -> None:
        self.samples, self.b = s, values[0]
        v11, v22, v12, v12_size = s.errors if with_errors else (0.0, 0.0, 0.0, 0.0)
        b, b1, b2 = self.b, self.b[:, :1], self.b[:, 1:2]
        xy_size = s.x_sd * s.y_sd + v12_size
        sxx, sxy = abs(s.xx - v11), abs(s.xy - v12)
        # By what factor the divisor of each of the first two influences is short of its terms.
        self.cancellation = np.hstack(
            [(s.xx + v11) / sxx, xy_size / (np.minimum(sxy, abs(s.xy)) if legacy else sxy)]
        )
        first = (xy_size + abs(b1) * (s.xx + v11)) / sxx
        second = (s.yy + v22 + abs(b2) * xy_size) / sxy
        self.slope = self._carried(s.u * np.hstack([first, second]))
        if legacy:  # the raw covariance chooses between two perpendicular orthogonal lines
            self.slope[:, 3:4][abs(s.xy) <= s.u * s.x_sd * s.y_sd] = np.inf

        self.intercept = abs(s.x_mean) * self.slope + s.u * (
            abs(s.y_mean) + s.y_sd + abs(b) * (abs(s.x_mean) + s.x_sd)
        )
        factor = s.n / max(s.n - 2, 1)
        by_slope = 2 * (factor * abs(s.xy - b * s.xx) + abs(v12 - b * v11))
        self.scatter_variance = (
            factor * (s.residual_slack(b)[1] + s.xx * self.slope**2)
            + by_slope * self.slope
            + s.u * (v22 + 2 * abs(b) * v12_size + b**2 * v11)
        )

    def _carried(self, first_two: Floats) -> Floats:
        """Carry changes in the first two slopes to every line, with no cancellation."""
        b1, b2, b3, b4 = abs(self.b.T[:4])
        d1, d2 = first_two.T
        orthogonal = b4 / np.hypot(2, self.b[:, 1] - 1 / self.b[:, 0])
        changes = [
            d1,
            d2,
            (1 + b3**2) / (1 + b1**2) * d1 / 2 + (1 + b3**2) / (1 + b2**2) * d2 / 2,
            orthogonal / b1**2 * d1 + orthogonal * d2,
            (np.sqrt(b2 / b1) * d1 + np.sqrt(b1 / b2) * d2) / 2,
            (d1 + d2) / 2,
        ]
        return np.array(changes[: self.b.shape[1]]).T

    def errors(self, slope_err: Floats, intercept_err: Floats) -> tuple[Floats, Floats, Floats]:
        s = self.samples
        # The share of a sum of squares that a typical change in its terms moves: √(kurtosis/n).
        shares = (s.dx / s.x_sd) ** 4, (s.dy / s.y_sd) ** 4
        leverage = np.sqrt(np.fmax(*map(_mean, shares)) / s.n)
        first_two = self.cancellation * (s.u * slope_err[:, :2] + leverage * self.slope[:, :2])
        change, size = self._carried(first_two), self._carried(slope_err[:, :2])
        # The factors that combine the first two influences depend on the slopes.
        relative = self.slope / abs(self.b)
        change[:, 2:] += (size * (2 * relative + relative[:, :1] + relative[:, 1:2]))[:, 2:]
        of_slope = _root_slack(slope_err**2, _square_slack(size, change))

        residual = s.u * (s.y_sd + abs(self.b) * s.x_sd) + self.slope * s.x_sd
        of_intercept = (
            abs(s.x_mean) * of_slope
            + s.u * (abs(s.x_mean) + s.x_sd) * slope_err
            + residual / math.sqrt(s.n)
        )
        covariance = _product_slack(slope_err, of_slope, intercept_err, of_intercept)
        return of_slope, of_intercept, covariance


class _WeightedLine:
    """The WLS line, whose weights carry the slack of the intrinsic variance."""

    def __init__(self, s: Samples, values: Floats, legacy: bool) -> None:
        b, intrinsic, v22 = values[0], values[2], s.errors[1]
        self.scatter_variance = s.residual_slack(s.xy / s.xx)[1] + s.u * v22
        clamped = (intrinsic < -self.scatter_variance) & (not legacy)
        totals = s.row_v22 + np.where(clamped, 0, intrinsic)
        least = abs(totals).min(axis=1, keepdims=True)
        of_least = s.u * least + np.where(clamped, 0, self.scatter_variance)
        # With no errors the weights are equal, whatever the intrinsic variance.
        of_weight = np.where(v22 > 0, of_least / least, s.u)
        w = np.where(v22 > 0, least / totals, 1)
        mean_weight = _mean(abs(w))
        w /= mean_weight

        def size(terms: Floats) -> Floats:
            return np.sqrt(_mean(abs(w) * terms**2))

        x_mean, y_mean = _mean(abs(w) * s.x), _mean(abs(w) * s.y)
        dx, dy = s.dx - _mean(abs(w) * s.dx), s.dy - _mean(abs(w) * s.dy)
        spread, determinant = size(dx), _mean(w) * _mean(w * dx**2) - _mean(w * dx) ** 2
        cancellation = spread**2 / abs(determinant)  # 1, unless some legacy weight is negative
        height = s.u * (size(dy) + abs(b) * spread) + of_weight * size(dy - b * dx)
        self.lever = abs(x_mean) + spread
        self.slope = cancellation * height / spread
        self.intercept = self.lever * self.slope + s.u * (abs(y_mean) + abs(b * x_mean))
        self.slope_variance = cancellation**2 * of_least / (s.n * mean_weight * spread**2)

    def errors(self, slope_err: Floats, intercept_err: Floats) -> tuple[Floats, Floats, Floats]:
        return (
            _root_slack(slope_err**2, self.slope_variance),
            _root_slack(intercept_err**2, self.lever**2 * self.slope_variance),
            self.lever * self.slope_variance,
        )


def slack_of_summary(
    summary: Floats, replicates: Floats, slack: Floats, fit: Floats, fit_slack: Floats, method: str
) -> Floats:
    """The slack of the quantities OF_A_SUMMARY, from that of the replicates and of the fit."""
    exists = ~np.isnan(replicates[0])
    m = exists.sum(axis=0)
    factor = (m - 1) / m if method == "jackknife" else 1 / (m - 1)

    def spread(slacks: Floats) -> Floats:
        return np.sqrt(factor) * np.hypot.reduce(np.where(exists, slacks, 0), keepdims=True)

    of_slope, of_intercept = spread(slack[0]), spread(slack[1])
    if method == "jackknife":
        of_variance = np.hypot.reduce(slack[2], keepdims=True)
        of_scatter = (of_variance / scatter(fit[2]) + summary[3] * fit_slack[2] / fit[2]) / 2
    else:
        of_scatter = spread(_root_slack(replicates[2], slack[2]))
    covariance = _product_slack(summary[0], of_slope, summary[1], of_intercept)
    return np.array([of_slope, of_intercept, covariance, of_scatter])


def _mean(terms: Floats) -> Floats:
    return terms.sum(axis=-1, keepdims=True) / terms.shape[-1]


def _centred(values: Floats) -> Floats:
    deviations = values - _mean(values)
    return deviations - _mean(deviations)


def _product_slack(first: Floats, of_first: Floats, second: Floats, of_second: Floats) -> Floats:
    return first * of_second + second * of_first + of_first * of_second


def _square_slack(value: Floats, slack: Floats) -> Floats:
    return _product_slack(value, slack, value, slack)


def _root_slack(square: Floats, slack: Floats) -> Floats:
    """That of √max(square, 0), which is steep near 0."""
    return np.where(square > slack, slack / (2 * scatter(square - slack)), scatter(square + slack))
