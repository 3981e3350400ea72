"""`python -m validation.studies.terms [SAMPLES]`: the gain from allowing for outliers or a cut."""

import sys
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import bces

from .real_designs import OUTLIER_KINDS, POPULATIONS, Arguments, with_cut, with_outliers

SLOPE = 1.5


class Outcome(NamedTuple):
    """A bias is that of the median slope, and a width that of the central 90% of the slopes."""

    plain_bias: float
    bias: float
    widening: float  # the width, over that of the plain fit
    coverage: float
    flagged: float
    failed: float


def outcome(draw: Callable[..., Arguments], n: int, samples: int, **term: Any) -> Outcome:
    random, rows, failed = np.random.default_rng([2, n]), [], 0
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        for _ in range(samples):
            sample = draw(random, n)
            try:
                line = bces.fit(**sample, model="mle", **term)["y|x"]
                sample.pop("kept_above", None)
                plain = bces.fit(**sample, model="mle")["y|x"]
            except bces.DataError:
                failed += 1
                continue
            low, high = line.interval("slope")
            rows.append([plain.slope, line.slope, low <= SLOPE <= high, bool(line.flags)])
    plain_slopes, slopes, held, flagged = np.transpose(rows)
    plain_width, width = (
        np.ptp(np.quantile(each, [0.05, 0.95])) for each in (plain_slopes, slopes)
    )
    plain_bias, bias = (float(np.median(each) / SLOPE - 1) for each in (plain_slopes, slopes))
    shares = held.mean(), flagged.mean(), failed / samples
    return Outcome(plain_bias, bias, width / plain_width, *shares)


def _show(name: str, x_error: float, found: Outcome) -> None:
    shares = f"{found.coverage:.1%} | {found.flagged:.1%} | {found.failed:.1%}"
    biases = f"{found.plain_bias:+.1%} | {found.bias:+.1%}"
    print(f"| {name} | {x_error:.2g} | {biases} | {found.widening:.2f} | {shares} |", flush=True)


def main(samples: int) -> None:
    print(
        "| design | x error | bias, plain | with the term | widening | holds | flagged | no fit |"
    )
    print("|---" * 8 + "|")
    for x_error in (0.15, 1 / 3):
        for kind in OUTLIER_KINDS:
            draw = partial(with_outliers, kind, x_error)
            _show(f"outliers: {kind}", x_error, outcome(draw, 100, samples, outliers=True))
    for x_error in (0.1, 1 / 3):
        for population in POPULATIONS:
            for name, is_flux_limit in (("one cut", False), ("flux limit", True)):
                draw = partial(with_cut, population, is_flux_limit, x_error)
                _show(f"{name}: {population}", x_error, outcome(draw, 200, samples))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
