"""Each target: what is timed, against what, and the ratio that it should reach."""

import os
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import bces
from bces import reference
from bces.kernels import bces_lines

from .timing import best_in_turn, best_seconds, simulated

_ONE_CACHED_FUNCTION = """
import numba, numpy
@numba.njit(cache=True)
def total(values):
    return values.sum()
total(numpy.ones(3))
"""


class Ratio(NamedTuple):
    work: str
    ours: float
    baseline: str
    theirs: float
    target: float
    at_most: bool = False  # the target bounds ours over theirs, and not theirs over ours
    unit: str = "s"

    @property
    def value(self) -> float:
        return self.ours / self.theirs if self.at_most else self.theirs / self.ours

    @property
    def met(self) -> bool:
        return self.value <= self.target if self.at_most else self.value >= self.target


def _fit(columns: tuple[np.ndarray, ...], model: str = "bces") -> bces.Fit:
    x, xerr, y, yerr, cov = columns
    if model == "wls":
        return bces.fit(x, y, yerr=yerr, model="wls")
    return bces.fit(x, y, xerr=xerr, yerr=yerr, cov=cov)


def _bootstrap(n: int, count: int = 10_000, model: str = "bces", **options: Any) -> Callable:
    """From the arrays to the slope's error, checks included."""
    columns = simulated(n)
    return lambda: _fit(columns, model).bootstrap(count, seed=1, **options)["y|x"].slope_err


def _jackknife(n: int) -> Callable:
    fit = _fit(simulated(n))
    return lambda: fit.jackknife(workers=1)["y|x"].slope_err


def _plain_fit(n: int) -> Callable:
    columns = simulated(n)
    return lambda: _fit(columns)["y|x"].slope_err


def bootstraps(pypi: dict[str, float]) -> Iterator[Ratio]:
    x, xerr, y, yerr, cov = simulated(1000)
    old = partial(reference.bootstrap, x, y, yerr=yerr, formulas="legacy")
    fortran = best_seconds(partial(old, xerr=xerr, cov=cov), 5)
    one, two = (best_seconds(_bootstrap(1000, workers=workers)) for workers in (1, 2))
    yield Ratio("BCES bootstrap, 1,000 × 10,000, one thread", one, "Fortran", fortran, 25)
    yield Ratio("the same, two threads", two, "Fortran", fortran, 40)
    if pypi:
        yield Ratio("the same, two threads", two, "PyPI bcesp", pypi["bcesp 1000"], 400)
        ours = best_seconds(_bootstrap(50))
        yield Ratio("BCES bootstrap, 50 × 10,000", ours, "PyPI bcesp", pypi["bcesp 50"], 1000)
    ours = best_seconds(_bootstrap(1000, stream="legacy"))
    yield Ratio("legacy stream, 1,000 × 10,000", ours, "Fortran", fortran, 10)
    ours = best_seconds(_bootstrap(1000, model="wls", workers=1))
    fortran = best_seconds(partial(old, model="wls"), 5)
    yield Ratio("WLS bootstrap, 1,000 × 10,000, one thread", ours, "Fortran", fortran, 10)


def fits(pypi: dict[str, float]) -> Iterator[Ratio]:
    small, large = simulated(1000), simulated(10_000_000)
    # BESS itself, without the checks that bces.reference puts before it.
    ours, bess = best_in_turn(partial(bces_lines, *small), partial(reference._fortran.bess, *small))
    yield Ratio("bces_lines, 1,000", ours, "BESS", bess, 8)
    ours = best_seconds(partial(bces_lines, *large))
    one_sum = best_seconds(lambda: [column.sum() for column in large])
    yield Ratio("bces_lines, 10,000,000", ours, "one NumPy sum", one_sum, 3, at_most=True)
    if pypi:
        yield Ratio(
            "bces.fit, 100", best_seconds(_plain_fit(100)), "PyPI bces", pypi["bces 100"], 10
        )
        x, xerr, y, yerr, cov = simulated(100_000, 50)
        ours = best_seconds(lambda: bces.fit_many(x, y, xerr=xerr, yerr=yerr, cov=cov).slope_err)
        yield Ratio("fit_many, 100,000 sets of 50", ours, "loop over PyPI bces", pypi["loop"], 200)
    ours, fit = best_seconds(_jackknife(1_000_000)), best_seconds(_plain_fit(1_000_000))
    yield Ratio("jackknife, 1,000,000, one thread", ours, "the fit", fit, 30, at_most=True)


def _peak_bytes(work: Callable) -> float:
    """Kernels allocate nothing themselves, so Python's tracer sees all the memory."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth() -> Iterator[Ratio]:
    """Ten times the work. The target of 15 allows for data that no longer fit a cache."""
    one_thread = partial(_bootstrap, workers=1)
    for work, small, large in (
        ("fit, 100,000 to 1,000,000 rows", _plain_fit(100_000), _plain_fit(1_000_000)),
        ("fit, 1,000,000 to 10,000,000 rows", _plain_fit(1_000_000), _plain_fit(10_000_000)),
        ("jackknife, 100,000 to 1,000,000 rows", _jackknife(100_000), _jackknife(1_000_000)),
        ("bootstrap, 1,000 to 10,000 rows", one_thread(1000), one_thread(10_000)),
        ("bootstrap, 10,000 to 100,000 resamples", one_thread(1000), one_thread(1000, 100_000)),
    ):
        yield Ratio(work, best_seconds(large), "the smaller", best_seconds(small), 15, True)
        yield Ratio(
            "its memory", _peak_bytes(large), "the smaller", _peak_bytes(small), 11, True, "B"
        )
    large, small = (partial(bces_lines, *simulated(n)) for n in (1_000_000, 1000))
    work = "memory of bces_lines, 1,000 to 1,000,000 rows"
    yield Ratio(work, _peak_bytes(large), "the smaller", _peak_bytes(small), 1.1, True, "B")


def start_up(scratch: Path) -> Iterator[Ratio]:
    table, script = scratch / "small.dat", scratch / "one_cached_function.py"
    np.savetxt(table, np.transpose(simulated(100)))
    script.write_text(_ONE_CACHED_FUNCTION)
    fresh_cache = {**os.environ, "NUMBA_CACHE_DIR": str(scratch / "cache")}
    fresh_cache.pop("PYTHONDONTWRITEBYTECODE", None)  # an install has its byte code

    def run(*arguments: Any) -> Callable:
        command = [sys.executable, *arguments]
        return partial(subprocess.run, command, env=fresh_cache, check=True, capture_output=True)

    command = run("-m", "bces", "fit", table)
    yield Ratio("the first bces fit", timeit.timeit(command, number=1), "10 s", 10, 1, True)
    ours, least = best_in_turn(command, run(script))
    yield Ratio("a warm bces fit", ours, "one cached numba function", least, 1.3, True)


def reading(scratch: Path) -> Iterator[Ratio]:
    rows = np.transpose(simulated(1_000_000))
    for name, delimiter in (("blanks", " "), ("commas", ",")):
        path = scratch / f"{name}.txt"
        header = delimiter.join(["x", "xerr", "y", "yerr", "cov"])
        np.savetxt(path, rows, "%.6f", delimiter, header=header, comments="")
        loadtxt = partial(np.loadtxt, path, delimiter=delimiter.strip() or None, skiprows=1)
        ours, theirs = best_in_turn(partial(bces.read_table, path), loadtxt)
        yield Ratio(f"read_table, 1,000,000 rows, {name}", ours, "numpy.loadtxt", theirs, 2, True)
