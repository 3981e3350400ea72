"""The simulated populations on which the likelihood fit is measured."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ..oracles.quantities import Floats

INTERCEPT = 1.0


class Design(NamedTuple):
    slope: float
    scatter: float
    true_x: Callable[[Generator, int], Floats]
    errors: Callable[[Generator, int], Floats]  # (2, n): xerr and yerr
    limit: float  # with limits, a measured y below this is an upper limit here

    def draw(self, random: Generator, n: int) -> Floats:
        """x, xerr, y, yerr and cov."""
        x, (xerr, yerr) = self.true_x(random, n), self.errors(random, n)
        y = random.normal(INTERCEPT + self.slope * x, np.hypot(self.scatter, yerr))
        return np.array([random.normal(x, xerr), xerr, y, yerr, np.zeros(n)])

    def censor(self, data: Floats) -> np.ndarray:
        """Turn the low y into upper limits, and mark them with −1."""
        below = data[2] < self.limit
        data[2, below] = self.limit
        return -below.astype(np.int8)


def _kelly_x(random: Generator, n: int) -> Floats:
    """A density ∝ eˣ/(1 + e^(2.75x)) is that of the logit of a beta variable, over 2.75."""
    return np.log(random.gamma(1 / 2.75, size=n) / random.gamma(1.75 / 2.75, size=n)) / 2.75


def _kelly(size: float) -> Design:
    """Kelly 2007, ApJ 665, 1489."""

    def errors(random: Generator, n: int) -> Floats:
        return size * np.array([[1.2], [0.75]]) * np.sqrt(5 / random.chisquare(5, (2, n)))

    return Design(0.5, 0.75, _kelly_x, errors, 0.8)


UNEVEN = Design(
    1.5,
    0.2,
    lambda random, n: random.gamma(2, size=n) / np.sqrt(2),
    lambda random, n: 0.2 * random.lognormal(0, 0.8, (2, n)),
    2.5,
)
DESIGNS = {"uneven": UNEVEN} | {f"kelly-{size}": _kelly(size) for size in (0.5, 1, 2)}
