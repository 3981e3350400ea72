"""`python -m validation.coverage`: how often a 95% interval misses on a fit that has no flag.

It exits with status 1 if any share is past its limit. `coverage_figure` draws the coverage itself.
"""

import argparse
import itertools
import math
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import bces

SIZES = (10, 20, 50, 200)
KINDS = ("analytic", "bootstrap", "jackknife")
MOST_SILENT = 0.09
RESAMPLES = 999
_FAR = 100.0
_LOG_NORMAL_SPREAD = math.sqrt((math.e - 1) * math.e)

# True x, each of variance 1 but for the far row.
SHAPES: dict[str, Callable[[np.random.Generator, int], np.ndarray]] = {
    "normal": lambda random, n: random.normal(size=n),
    "gamma(2)": lambda random, n: random.gamma(2, size=n) / math.sqrt(2),
    "log-normal": lambda random, n: random.lognormal(size=n) / _LOG_NORMAL_SPREAD,
    "far row": lambda random, n: np.r_[_FAR, random.normal(size=n - 1)],
}


class Design(NamedTuple):
    shape: str
    correlation: float  # of true x and y, but for a far row
    error_share: float  # of the observed variance of x
    poor: str = ""  # the axis on which one row in 20 has errors 10 (x) or 30 (y) times the rest's
    model: str = "bces"

    @property
    def label(self) -> str:
        model = "" if self.model == "bces" else f", `{self.model}`"
        return self.shape + (f", poor rows in {self.poor}" if self.poor else "") + model

    @property
    def slope(self) -> float:
        return 1.5 if self.correlation else 0.0

    @property
    def scatter(self) -> float:
        return 1.5 * math.sqrt(self.correlation**-2 - 1) if self.correlation else 1.0

    def truths(self, n: int) -> dict[str, tuple[float, float]]:
        """Each line's slope and scatter in the population. With no correlation, y|x alone."""
        truths = {"y|x": (self.slope, self.scatter)}
        if not self.correlation:
            return truths
        sxx = (n - 1) / n * (1 + _FAR**2 / n) if self.shape == "far row" else 1.0
        sxy, syy = self.slope * sxx, self.slope**2 * sxx + self.scatter**2
        slopes = {
            "x|y": syy / sxy,
            "bisector": math.tan((math.atan(self.slope) + math.atan(syy / sxy)) / 2),
            "orthogonal": math.tan(math.atan2(2 * sxy, sxx - syy) / 2),
        }
        return truths | {
            name: (slope, math.hypot(self.scatter, (slope - self.slope) * math.sqrt(sxx)))
            for name, slope in slopes.items()
        }

    def draw(self, random: np.random.Generator, n: int) -> bces.Fit | None:
        """A fit to one simulated sample, or None if it has no line."""
        true_x, ratio = SHAPES[self.shape](random, n), self.error_share / (1 - self.error_share)
        xerr, yerr = np.sqrt(random.uniform(0.3, 1.7, (2, n)) * [[ratio], [0.1]])
        poor = slice(max(1, n // 20))
        xerr[poor] *= 10 if self.poor == "x" else 1
        yerr[poor] *= 30 if self.poor == "y" else 1
        x = true_x + xerr * random.normal(size=n)
        y = 1 + self.slope * true_x + np.hypot(yerr, self.scatter) * random.normal(size=n)
        try:
            return bces.fit(x, y, xerr=xerr, yerr=yerr, model=self.model)
        except bces.DataError:
            return None


GRID = [
    Design(*cell)
    for cell in itertools.product(("normal", "gamma(2)"), (0.8, 0.3), (0.05, 0.3, 0.5))
]
HARD = [
    Design("far row", 0.8, 0.05),
    Design("log-normal", 0.8, 0.05),
    Design("log-normal", 0.8, 0.3),
    Design("log-normal", 0.3, 0.05),
    Design("normal", 0.8, 0.05, poor="x"),
    Design("normal", 0.8, 0.05, poor="y"),
    Design("normal", 0.0, 0.05),
    Design("normal", 0.8, 0.0, model="wls"),
    Design("normal", 0.8, 0.0, poor="y", model="wls"),
]


class Cell(NamedTuple):
    """Shares of the trials. The silent misses are those of the worst line."""

    slope: dict[str, float]  # for each kind of error
    scatter: float  # for the worst kind of error
    flagged: float  # with jackknife errors, and so for a cause other than few rows


def study(design: Any, n: int, trials: int, seed: int) -> Cell:
    random, truths = np.random.default_rng([seed, n]), design.truths(n)
    misses, flagged = np.zeros((len(KINDS), 4, 2)), 0
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        for trial in range(trials):
            fit = design.draw(random, n)
            if fit is None or set(fit.flags) - {"few-rows"}:
                flagged += 1
                continue
            for kind, each in _unflagged(fit, trial):
                for k, line in enumerate(each.values()):
                    misses[KINDS.index(kind), k] += _misses(line, truths.get(line.name))
    worst = misses.max(axis=1) / trials
    return Cell(dict(zip(KINDS, worst[:, 0], strict=True)), worst[:, 1].max(), flagged / trials)


def _unflagged(fit: bces.Fit, seed: int) -> Iterator[tuple[str, bces.Fit]]:
    fits = [fit.jackknife(workers=1)]
    if not fit.flags:  # else a bootstrap has too few rows as well
        fits += [fit, fit.bootstrap(RESAMPLES, seed=seed, workers=1)]
    return ((each.method, each) for each in fits if not each.flags)


def share_held(line: Any, parameter: str, truth: Any) -> float:
    """1 if its 95% interval holds the truth. The slopes of a plane share one trial between them."""
    low, high = line.interval(parameter)
    return float(np.mean((low <= truth) & (truth <= high)))


def _misses(line: Any, truth: tuple[Any, float] | None) -> list[Any]:
    """A line that the population lacks is a miss if it is given at all."""
    if not line.exists or truth is None:
        return [line.exists] * 2
    return [1 - share_held(line, "slope", truth[0]), 1 - share_held(line, "scatter", truth[1])]


def _row(design: Any, n: int, cell: Cell) -> str:
    about = [design.label, f"{design.correlation:g}", f"{design.error_share:.0%}", str(n)]
    shares = [f"{share:.1%}" for share in (*cell.slope.values(), cell.scatter, cell.flagged)]
    return f"| {' | '.join(about + shares)} |"


def print_table(
    module: str, first: str, designs: Sequence[Any], sizes: Sequence[int], trials: int
) -> int:
    parser = argparse.ArgumentParser(prog=f"python -m validation.{module}", description=__doc__)
    parser.add_argument("--trials", type=int, default=trials, help="for each cell")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    header = [first, "correlation", "x errors", "n", *KINDS, "scatter", "flagged"]
    print("Silent misses on the worst line: of the slope by kind of error, and of the scatter.\n")
    print(f"| {' | '.join(header)} |\n{'|---' * len(header)}|")
    worst = 0.0
    with ProcessPoolExecutor() as pool:
        work = partial(study, trials=options.trials, seed=options.seed)
        cases = list(itertools.product(designs, sizes))
        cells = pool.map(work, *zip(*cases, strict=True))
        for (design, n), cell in zip(cases, cells, strict=True):
            print(_row(design, n, cell), flush=True)
            worst = max(worst, *cell.slope.values(), cell.scatter)
    return int(worst > MOST_SILENT)


if __name__ == "__main__":
    sys.exit(print_table("coverage", "true x", GRID + HARD, SIZES, trials=4000))
