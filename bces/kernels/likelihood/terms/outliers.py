"""Outliers: G becomes (1 − f)·G + f·B, where B is a broad and fixed Cauchy density in y.

The parameter is the log of the odds f/(1 − f).
"""

import math

import numpy as np

from ...lanes import copy
from ...medians import median_in_place
from ...resampling.streams import mix
from ...runtime.compiler import jit, jit_inline
from .. import settings
from ..maximum.starts import start_through
from ..surface import (
    Derivatives,
    Surface,
    fraction_slot,
    is_detection,
    slope_slot,
    variance_slot,
    width_of,
)
from .jets import Jet, log_of_sum

_BACKGROUND_WIDTH = 2.0  # in spreads of y
# The powers of f and of 1 − f in the prior, which keeps f off 0, and leans to few outliers.
_PRIOR_OF_OUTLIERS, _PRIOR_OF_OTHERS = 0.1, 4.0
_SIGMA_PER_MAD = 1.482602218505602  # of a normal distribution: 1/Φ⁻¹(3/4)
_SIGMA_PER_MEAN_DEVIATION = math.sqrt(math.pi / 2)


@jit
def locate_background(y: np.ndarray, spare: np.ndarray) -> tuple[float, float]:
    """Its centre and its width, before a row's own error is added."""
    copy(spare, y, y.size)
    median, total = median_in_place(spare), 0.0
    for i in range(y.size):
        spare[i] = abs(y[i] - median)
        total += spare[i]
    spread = _SIGMA_PER_MAD * median_in_place(spare)
    if spread == 0:
        spread = _SIGMA_PER_MEAN_DEVIATION * total / y.size
    return median, _BACKGROUND_WIDTH * spread


@jit_inline
def background_density(y: float, scale: float) -> float:
    """Its log, at a y that is taken from the centre, less the constant of `detection`."""
    return math.log(math.sqrt(2 / math.pi) / scale) - 2 * math.log(math.hypot(1.0, y / scale))


@jit_inline
def background_chance(low: float, high: float, scale: float) -> float:
    """The log of its integral between two ends, which are taken from the centre."""
    low, high = (low, high) if low > -high else (-high, -low)  # the upper tail keeps its digits
    return math.log((math.atan2(scale, low) - math.atan2(scale, high)) / math.pi)


@jit_inline
def fraction_of(log_odds: float) -> tuple[float, float]:
    """f, and ln(1 − f)."""
    return 1 / (1 + math.exp(-log_odds)), -math.log1p(math.exp(log_odds))


@jit_inline
def with_outliers(
    belonging: Jet, background: float, log_odds: float, fraction: float, log_rest: float
) -> tuple[Jet, float]:
    """The mixture, and the chance that the row belongs. The last two are from `fraction_of`."""
    value, m, w, _, mm, mw, _, ww, _, _ = belonging
    bend = -fraction * (1 - fraction)
    return log_of_sum(
        Jet(value + log_rest, m, w, -fraction, mm, mw, 0.0, ww, 0.0, bend),
        Jet(
            background + log_odds + log_rest, 0.0, 0.0, 1 - fraction, 0.0, 0.0, 0.0, 0.0, 0.0, bend
        ),
        1.0,
    )


@jit
def add_prior(k: int, regression: np.ndarray, rows: float, derivatives: Derivatives) -> float:
    slot, powers = fraction_slot(k), _PRIOR_OF_OUTLIERS + _PRIOR_OF_OTHERS
    fraction, log_rest = fraction_of(regression[slot])
    derivatives.gradient[slot] += _PRIOR_OF_OUTLIERS - powers * fraction
    derivatives.observed[slot, slot] += powers * fraction * (1 - fraction)
    derivatives.expected[slot, slot] += (powers + rows) * fraction * (1 - fraction)
    return _PRIOR_OF_OUTLIERS * regression[slot] + powers * log_rest


@jit
def _typical_residual(surface: Surface, regression: np.ndarray, sizes: np.ndarray) -> float:
    """The median size of the residuals of some evenly spaced detections."""
    k, rows, count = width_of(surface), surface.rows, 0
    for j in range(sizes.size):
        i = j * rows.shape[1] // sizes.size
        if is_detection(surface, i):
            residual = rows[k - 1, i] - regression[k - 1]
            for m in range(k - 1):
                residual -= regression[slope_slot(k, m)] * rows[m, i]
            sizes[count] = abs(residual)
            count += 1
    return median_in_place(sizes[:count]) if count else 1.0


@jit
def robust_start(surface: Surface, number: int, regression: np.ndarray) -> None:
    """A plane that outliers cannot move: of several through k rows, that of the least median
    residual (Rousseeuw 1984). The rows are scattered by a hash of the start's number."""
    k, n = width_of(surface), surface.rows.shape[1]
    trial, chosen = surface.scratch[2, 0], surface.scratch[1, 0]
    sizes = surface.residuals[0, : min(n, settings.MOST_ROWS_JUDGING)]
    least, draws = math.inf, np.uint64(number) << np.uint64(32)
    for attempt in range(settings.TRIALS_PER_START * k):
        for j in range(k):
            draws += np.uint64(1)
            i = int(np.int64(mix(draws) % np.uint64(n)))
            while not is_detection(surface, i):
                i = (i + 1) % n
            chosen[j] = i
        start_through(surface, chosen, trial)
        residual = _typical_residual(surface, trial, sizes)
        if attempt == 0 or residual < least:
            least = residual
            copy(regression, trial, variance_slot(k))
    regression[variance_slot(k)] = (_SIGMA_PER_MAD * least) ** 2
