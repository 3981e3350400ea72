"""The likelihood of docs/likelihood.md, in plain NumPy, to be read beside it.

The fit does not use this. Tests hold every tuned loop to it, and let general optimisers climb it.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtri


class Rows(NamedTuple):
    x: np.ndarray  # (n, p)
    y: np.ndarray
    errors: np.ndarray  # (n, p + 1, p + 1) covariance matrices, with y last
    limits: np.ndarray | int = 0  # -1 for an upper limit, and 1 for a lower one
    weights: np.ndarray | float = 1.0
    low: np.ndarray | float = -np.inf  # the cuts
    high: np.ndarray | float = np.inf


class Parameters(NamedTuple):
    mean: np.ndarray  # μ
    spread: np.ndarray  # T
    slopes: np.ndarray
    intercept: float
    scatter: float
    scatter_slope: float = 0.0  # γ
    scatter_pivot: float = 0.0  # x₀
    outlier_fraction: float = 0.0


class Normal(NamedTuple):
    centre: Any
    scale: Any

    def log_density(self, y: np.ndarray) -> np.ndarray:
        return -(((y - self.centre) / self.scale) ** 2 + np.log(2 * np.pi * self.scale**2)) / 2

    def log_tail(self, distance: Any) -> np.ndarray:
        """The chance of a value more than this far above the centre."""
        return log_ndtr(-distance / self.scale)


class Cauchy(NamedTuple):
    centre: Any
    scale: Any

    def log_density(self, y: np.ndarray) -> np.ndarray:
        return np.log(self.scale / np.pi / (self.scale**2 + (y - self.centre) ** 2))

    def log_tail(self, distance: Any) -> np.ndarray:
        with np.errstate(divide="ignore"):
            return np.log(np.arctan2(self.scale, distance) / np.pi)


ONE_GAUSSIAN = ((1.0, 0.0, 1.0),)  # the share, the centre and the variance of each


def log_likelihood(rows: Rows, at: Parameters, shape: tuple = ONE_GAUSSIAN) -> float:
    weights = np.broadcast_to(rows.weights, rows.y.shape)
    weights = weights * weights.sum() / (weights @ weights)
    total = weights @ log_likelihoods(rows, at, shape)
    if fraction := at.outlier_fraction:
        total += 0.1 * np.log(fraction) + 4 * np.log1p(-fraction)
    if np.isfinite(rows.low).any() or np.isfinite(rows.high).any():
        measured = np.atleast_2d(np.cov(rows.x.T, aweights=weights, ddof=0))
        total -= 1e-8 * np.sum(at.spread.diagonal() / measured.diagonal())
    return float(total)


def log_likelihoods(rows: Rows, at: Parameters, shape: tuple = ONE_GAUSSIAN) -> np.ndarray:
    """That of each row."""
    parts = [
        np.log(share)
        + _one_gaussian(rows, at, at.mean + centre * at.spread[0] ** 0.5, variance * at.spread)
        for share, centre, variance in shape
    ]
    before_cut = at.slopes @ at.spread @ at.slopes + at.scatter**2 + rows.errors[:, -1, -1]
    population = Normal(at.intercept + at.slopes @ at.mean, np.sqrt(before_cut))
    kept = _with_outliers(
        _between(population, rows.low, rows.high),
        _between(_background(rows), rows.low, rows.high),
        at,
    )
    return np.logaddexp.reduce(parts) - kept


def _one_gaussian(rows: Rows, at: Parameters, mean: np.ndarray, spread: np.ndarray) -> np.ndarray:
    """ln(p(x)·G)."""
    a, c = spread + rows.errors[:, :-1, :-1], spread @ at.slopes + rows.errors[:, :-1, -1]
    u, through_x = (np.linalg.solve(a, v[..., np.newaxis])[..., 0] for v in (rows.x - mean, c))
    of_x = -(np.sum(u * (rows.x - mean), axis=1) + np.linalg.slogdet(2 * np.pi * a)[1]) / 2
    best_x = mean + u @ spread
    scatter = at.scatter * np.exp(at.scatter_slope * (best_x[:, 0] - at.scatter_pivot))
    variance = at.slopes @ spread @ at.slopes + scatter**2 + rows.errors[:, -1, -1]
    given_x = Normal(
        at.intercept + at.slopes @ mean + np.sum(c * u, axis=1),
        np.sqrt(variance - np.sum(c * through_x, axis=1)),
    )
    return of_x + _with_outliers(_of_y(given_x, rows), _of_y(_background(rows), rows), at)


def _of_y(law: Normal | Cauchy, rows: Rows) -> np.ndarray:
    """The log of the density of a detection, or of the chance of a limit."""
    low = np.where(np.equal(rows.limits, 1), rows.y, rows.low)
    high = np.where(np.equal(rows.limits, -1), rows.y, rows.high)
    return np.where(rows.limits, _between(law, low, high), law.log_density(rows.y))


def _between(law: Normal | Cauchy, low: Any, high: Any) -> np.ndarray:
    """The log of the chance of an interval, by the tail that keeps its digits."""
    is_above = low > law.centre
    near = law.log_tail(np.where(is_above, low - law.centre, law.centre - high))
    far = law.log_tail(np.where(is_above, high - law.centre, law.centre - low))
    return near + np.log1p(-np.exp(far - near))


def _background(rows: Rows) -> Cauchy:
    median = np.median(rows.y)
    spread = np.median(np.abs(rows.y - median)) / ndtri(0.75)
    return Cauchy(median, np.sqrt((2 * spread) ** 2 + rows.errors[:, -1, -1]))


def _with_outliers(belonging: np.ndarray, background: np.ndarray, at: Parameters) -> np.ndarray:
    if not at.outlier_fraction:
        return belonging
    fraction = at.outlier_fraction
    return np.logaddexp(np.log1p(-fraction) + belonging, np.log(fraction) + background)
