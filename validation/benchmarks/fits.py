"""Fits against the Fortran and the machine, and how time and memory grow with the work."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from _bces_fortran import bess  # without the checks that bces.reference puts before it

from bces.kernels import bces_lines

from . import jobs
from .timing import (
    Ratio,
    in_turn,
    median_seconds,
    medians_in_turn,
    peak_bytes,
    simulated,
    slow_seconds,
)


def ratios() -> Iterator[Ratio]:
    small, large = simulated(1000), simulated(10_000_000)
    sets = list(zip(*simulated(10_000, 50), strict=True))
    fortran = "Fortran `BESS`"
    yield in_turn(
        "`bces_lines`, 1,000 rows", partial(bces_lines, *small), fortran, partial(bess, *small)
    )
    yield in_turn(
        "`bces_lines`, 10,000,000 rows",
        partial(bces_lines, *large),
        "a NumPy sum of each column",
        lambda: [column.sum() for column in large],
    )
    yield in_turn(
        "`fit`, 100 rows",
        jobs.fit(100),
        f"{fortran}, which checks and flags nothing",
        partial(bess, *simulated(100)),
    )
    yield in_turn(
        "`fit_many`, 10,000 sets of 50",
        jobs.fit_many(10_000, 50),
        f"a loop over {fortran}",
        lambda: [bess(*columns) for columns in sets],
    )


def likelihood_fit() -> Ratio:
    return in_turn("`mle` fit, 100 rows", jobs.fit(100, "mle"), "`bces`", jobs.fit(100))


def likelihood_bootstrap(n: int) -> Ratio:
    ours, line = (jobs.bootstrap(n, 10_000, model, workers=1) for model in ("mle", "bces"))
    return in_turn(f"`mle` bootstrap, {n:,} × 10,000", ours, "`bces`", line)


def terms() -> list[Ratio]:
    """The slowest comes first."""
    by_term = jobs.fits_with_terms(100)
    plain, *seconds = medians_in_turn(jobs.fit(100, "mle"), *by_term.values())
    return [
        Ratio(f"`mle` fit with {term}, 100 rows", ours, "plain `mle`", plain)
        for ours, term in sorted(zip(seconds, by_term, strict=True), reverse=True)
    ]


def models() -> Iterator[Ratio]:
    """The likelihood fit and planes, beside a BCES line."""
    yield from terms()
    limits, plain = jobs.fits_with_terms(1000)["limits"], jobs.fit(1000, "mle")
    yield in_turn("`mle` fit, half of 1,000 rows as limits", limits, "none", plain)
    yield likelihood_bootstrap(1000)
    ours, line = jobs.plane(1000, count=10_000, workers=1), jobs.bootstrap(1000, workers=1)
    yield in_turn("bootstrap of a plane, two predictors, 1,000 × 10,000", ours, "a line's", line)


def growth() -> Iterator[Ratio]:
    """Ten times the work."""
    bootstrap = partial(jobs.bootstrap, workers=1)
    for work, make, size in (
        ("`fit`, {:,} rows", jobs.fit, 1_000_000),
        ("`fit`, {:,} rows", jobs.fit, 10_000_000),
        ("`mle` fit, {:,} rows", partial(jobs.fit, model="mle"), 1_000_000),
        ("`fit_plane`, {:,} rows", jobs.plane, 1_000_000),
        ("`mle` plane, {:,} rows", partial(jobs.plane, model="mle"), 1_000_000),
        ("jackknife, {:,} rows", jobs.jackknife, 1_000_000),
        ("bootstrap, {:,} × 10,000", bootstrap, 10_000),
        ("bootstrap, 1,000 × {:,}", partial(bootstrap, 1000), 100_000),
    ):
        large, small = make(size), make(size // 10)
        # One after the other: in turn, the larger would drive the smaller out of the cache.
        yield Ratio(
            work.format(size), median_seconds(large, 3), "a tenth of it", median_seconds(small)
        )
        yield Ratio("its memory", peak_bytes(large), "a tenth of it", peak_bytes(small), "B")
    whole, tenth = (median_seconds(partial(np.array, simulated(n))) for n in (1_000_000, 100_000))
    yield Ratio("a NumPy copy of 1,000,000 rows, for scale", whole, "a tenth of it", tenth)


def growth_of_terms() -> Iterator[Ratio]:
    larger, smaller = jobs.fits_with_terms(100_000), jobs.fits_with_terms(10_000)
    for term, large in larger.items():
        work, small = f"`mle` fit with {term}, 100,000 rows", smaller[term]
        yield Ratio(work, slow_seconds(large), "a tenth of it", slow_seconds(small))
        yield Ratio("its memory", peak_bytes(large), "a tenth of it", peak_bytes(small), "B")
