"""Timers, and the simulated data that every contender gets. Needs numpy alone."""

import timeit
from collections.abc import Callable

import numpy as np

_SECONDS_PER_SAMPLE = 0.05


def best_seconds(work: Callable[[], object], repeats: int = 9) -> float:
    """The time of one warm call: the best of several samples."""
    work()
    once = timeit.timeit(work, number=1)
    calls = max(1, int(_SECONDS_PER_SAMPLE / once))
    return min(timeit.repeat(work, number=calls, repeat=repeats)) / calls


def best_in_turn(*works: Callable[[], object]) -> list[float]:
    """As `best_seconds`, taking turns, so that a busy spell slows each alike."""
    rounds = [[best_seconds(work, 1) for work in works] for _ in range(7)]
    return [min(seconds) for seconds in zip(*rounds, strict=True)]


def simulated(*shape: int) -> tuple[np.ndarray, ...]:
    """x, xerr, y, yerr and cov, with unequal and correlated errors."""
    random = np.random.default_rng(1)
    x = random.normal(10, 2, shape)
    xerr, yerr = random.uniform(0.1, 0.4, shape), random.uniform(0.1, 0.4, shape)
    y = 1 + 2 * x + random.normal(0, 1, shape)
    return x, xerr, y, yerr, 0.3 * xerr * yerr
