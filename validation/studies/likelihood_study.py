"""`python -m validation.likelihood_study`: the table in docs/likelihood.md."""

import argparse
import contextlib
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

import bces

from .likelihood_designs import DESIGNS

# The design, the rows, and whether the low y are limits.
CELLS = [
    *(("uneven", n, False) for n in (10, 50, 500)),
    ("kelly-1", 50, False),
    ("kelly-2", 100, False),
    ("kelly-0.5", 200, True),
]


class Figures(NamedTuple):
    """Of the y|x line. A width is that of the central 90% of the slopes."""

    bces_width: float
    width: float
    bces_bias: float  # of the median, as a share of the slope
    bias: float
    slope_coverage: float
    scatter_coverage: float
    no_line: float


def study(name: str, n: int, with_limits: bool, trials: int, seed: int = 1) -> Figures:
    design, random = DESIGNS[name], np.random.default_rng([seed, n])
    found = np.full((trials, 4), np.nan)
    for trial in found:
        x, xerr, y, yerr, _ = data = design.draw(random, n)
        limits = design.censor(data) != 0 if with_limits else np.full(n, False)
        with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
            with contextlib.suppress(bces.DataError):
                trial[0] = bces.fit(x, np.ma.array(y, mask=limits), xerr=xerr, yerr=yerr)[
                    "y|x"
                ].slope
            with contextlib.suppress(bces.DataError):
                line = bces.fit(x, y, xerr=xerr, yerr=yerr, model="mle", uplims=limits)["y|x"]
                ends = line.interval("slope"), line.interval("scatter")
                pairs = zip(ends, (design.slope, design.scatter), strict=True)
                trial[1:] = line.slope, *(low <= true <= high for (low, high), true in pairs)
    low, middle, high = np.nanquantile(found[:, :2], [0.05, 0.5, 0.95], axis=0)
    coverages = np.nanmean(found[:, 2:], axis=0)
    return Figures._make(
        [*(high - low), *(middle / design.slope - 1), *coverages, np.isnan(found[:, 1]).mean()]
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m validation.likelihood_study")
    parser.add_argument("--trials", type=int, default=1000, help="for each row")
    work = partial(study, trials=parser.parse_args().trials)
    header = (
        "BCES width | `mle` width | BCES bias | `mle` bias | slope held | scatter held | no line"
    )
    print(f"| design | n | {header} |")
    print("|---" * 9 + "|")
    with ProcessPoolExecutor() as pool:
        results = pool.map(work, *zip(*CELLS, strict=True))
        for (name, n, with_limits), each in zip(CELLS, results, strict=True):
            cells = [
                f"{name}, with limits" if with_limits else name,
                str(n),
                *(f"{w:.3g}" for w in each[:2]),
            ]
            cells += [*(f"{b:+.1%}" for b in each[2:4]), *(f"{share:.1%}" for share in each[4:])]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
