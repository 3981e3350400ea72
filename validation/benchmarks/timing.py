"""A row of the table, timers, and the simulated data of every contender. Needs numpy alone."""

import statistics
import timeit
import tracemalloc
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

_SECONDS_PER_REPEAT = 0.05
_SECONDS_PER_SAMPLE = 0.001  # far longer than a tick of the clock


class Ratio(NamedTuple):
    work: str
    ours: float
    baseline: str
    theirs: float
    unit: str = "s"  # or "B", or none


def median_seconds(work: Callable[[], object], repeats: int = 9) -> float:
    """The time of one warm call: the median of several samples."""
    work()
    once = timeit.timeit(work, number=1)
    calls = max(1, int(_SECONDS_PER_SAMPLE / once))
    samples = repeats * max(1, int(_SECONDS_PER_REPEAT / (once * calls)))
    return statistics.median(timeit.repeat(work, number=calls, repeat=samples)) / calls


def slow_seconds(work: Callable[[], object]) -> float:
    """For a call that takes seconds: the median of three, which sets a cold first call aside."""
    return statistics.median(timeit.repeat(work, number=1, repeat=3))


def medians_in_turn(*works: Callable[[], object]) -> list[float]:
    """As `median_seconds`, taking turns, so that a busy spell slows each alike."""
    rounds = [[median_seconds(work, 1) for work in works] for _ in range(7)]
    return [statistics.median(seconds) for seconds in zip(*rounds, strict=True)]


def in_turn(
    work: str, job: Callable[[], object], baseline: str, their_job: Callable[[], object]
) -> Ratio:
    ours, theirs = medians_in_turn(job, their_job)
    return Ratio(work, ours, baseline, theirs)


def peak_bytes(work: Callable[[], object]) -> float:
    """Kernels allocate nothing themselves, so Python's tracer sees all the memory."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def simulated(*shape: int) -> tuple[np.ndarray, ...]:
    """x, xerr, y, yerr and cov, with unequal and correlated errors."""
    random = np.random.default_rng(1)
    x = random.normal(10, 2, shape)
    xerr, yerr = random.uniform(0.1, 0.4, shape), random.uniform(0.1, 0.4, shape)
    y = 1 + 2 * x + random.normal(0, 1, shape)
    return x, xerr, y, yerr, 0.3 * xerr * yerr


def simulated_plane(n: int) -> tuple[np.ndarray, np.ndarray]:
    """The (n, 3) values of a Fundamental Plane, and the covariance matrices of their errors."""
    random = np.random.default_rng(1)
    true = random.normal([3.2, 2.25, 0], [0.25, 0.11, 0.07], (n, 3))
    true[:, 2] += true[:, :2] @ [-0.8, 1.2]
    errors = random.uniform(0.5, 1.5, (n, 3)) * [0.07, 0.05, 0.05]
    corr = np.array([[1, 0, -0.95], [0, 1, 0], [-0.95, 0, 1]])
    noise = random.normal(size=(n, 3)) @ np.linalg.cholesky(corr).T
    return true + errors * noise, corr * errors[:, np.newaxis] * errors[..., np.newaxis]
