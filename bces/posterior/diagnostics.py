"""Rank-normalised split R-hat and effective sizes (Vehtari et al. 2021, Bayesian Anal. 16, 667)."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..storage import stored

# The paper's advice, for four chains.
MOST_R_HAT = 1.01
LEAST_EFFECTIVE_DRAWS = 400
_TAILS = (0.05, 0.95)


@stored
class Diagnostics(NamedTuple):
    """Of one quantity, or the worst of several. All are NaN if any draw is not finite."""

    r_hat: float
    bulk_size: float
    tail_size: float

    @property
    def effective_draws(self) -> float:
        return min(self.bulk_size, self.tail_size)

    @property
    def converged(self) -> bool:
        return self.r_hat <= MOST_R_HAT and self.effective_draws >= LEAST_EFFECTIVE_DRAWS

    def verdict(self) -> str:
        """The figures beside what they should be, for a message."""
        return (
            f"R-hat is {self.r_hat:.3f} (at most {MOST_R_HAT} is wanted) and there are "
            f"{self.effective_draws:,.0f} effective draws (at least {LEAST_EFFECTIVE_DRAWS})"
        )


def worst_of(several: Iterable[Diagnostics]) -> Diagnostics:
    r_hats, bulk_sizes, tail_sizes = np.array(list(several)).T
    return Diagnostics(float(r_hats.max()), float(bulk_sizes.min()), float(tail_sizes.min()))


def diagnose(draws: np.ndarray) -> Diagnostics:
    """Of one quantity's draws, with a row for each chain. Constant draws count as independent."""
    if not np.isfinite(draws).all():
        return Diagnostics(np.nan, np.nan, np.nan)
    half = draws.shape[1] // 2
    halves = np.concatenate([draws[:, :half], draws[:, -half:]])
    scores = _normal_scores(halves)
    folded_scores = _normal_scores(np.abs(halves - np.median(halves)))
    return Diagnostics(
        max(_r_hat(scores), _r_hat(folded_scores)),
        _effective_size(scores),
        min(_effective_size((halves <= cut).astype(float)) for cut in np.quantile(draws, _TAILS)),
    )


def _normal_scores(draws: np.ndarray) -> np.ndarray:
    """Equation 14. Tied draws share their mean rank."""
    from scipy.special import ndtri  # slow to load

    order = np.argsort(draws, axis=None)
    ordered = draws.ravel()[order]
    edges = np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1], [True]]))
    ranks = (edges[:-1] + 1 + edges[1:]) / 2
    scores = np.empty(draws.size)
    scores[order] = np.repeat(ndtri((ranks - 3 / 8) / (draws.size + 1 / 4)), np.diff(edges))
    return scores.reshape(draws.shape)


def _variances(draws: np.ndarray) -> tuple[float, float]:
    """That within chains, and that of the posterior as all chains estimate it: equations 2, 3."""
    length = draws.shape[1]
    within = float(draws.var(axis=1, ddof=1).mean())
    return within, within * (length - 1) / length + float(draws.mean(axis=1).var(ddof=1))


def _r_hat(draws: np.ndarray) -> float:
    if np.ptp(draws) == 0:
        return 1.0
    within, overall = _variances(draws)
    return float(np.sqrt(overall / within)) if within > 0 else np.inf


def _effective_size(draws: np.ndarray) -> float:
    """Equations 10 to 13, with the sum of the correlations cut off by Geyer's rule."""
    from scipy import fft

    if np.ptp(draws) == 0:
        return float(draws.size)
    length = draws.shape[1]
    padded = fft.next_fast_len(2 * length, real=True)
    spectra = fft.rfft(draws - draws.mean(axis=1, keepdims=True), padded)
    power = (spectra.real**2 + spectra.imag**2).mean(axis=0)
    covariances = fft.irfft(power, padded)[:length] / length
    within, overall = _variances(draws)
    correlations = 1 - (within - covariances) / overall
    correlations[0] = 1

    # Sums of neighbouring pairs are positive and falling, until noise takes over.
    pairs = correlations[: (length - 1) // 2 * 2].reshape(-1, 2).sum(axis=1)
    ends = np.flatnonzero(pairs <= 0)
    count = int(ends[0]) if ends.size else pairs.size - 1
    last = correlations[2 * count]
    if pairs[count] < 0:
        last = max(last, 0)
    time = 2 * np.minimum.accumulate(pairs[:count]).sum() - 1 + last
    return float(draws.size / max(time, 1 / np.log10(draws.size)))
