"""`python -m validation.studies.maxima`: how often mle's search misses the highest maximum.

Each simulated sample has 20 rows, log-normal x and y, and errors in proportion to them, so that a
few precise rows can make maxima of their own. Its replicates are held to the Fortran's.
"""

import warnings

import numpy as np

import bces
from bces import reference

SAMPLES, REPLICATES, ROWS = 20, 1000, 20
_SAME = 1e-6  # of the slopes' spread


def uneven_sample(seed: int, n: int = ROWS) -> dict[str, np.ndarray]:
    random = np.random.default_rng(seed)
    log_x = random.normal(0, random.uniform(1, 2.5), n)
    x, y = np.exp(log_x), np.exp(random.normal(0.7 * log_x, random.uniform(0.3, 1.2)))
    xerr, yerr = random.uniform(0.05, 0.5, (2, n)) * [x, y]
    return {"x": random.normal(x, xerr), "y": random.normal(y, yerr), "xerr": xerr, "yerr": yerr}


def reference_slopes(sample: dict[str, np.ndarray], count: int, seed: int) -> np.ndarray:
    found = reference.bootstrap(**sample, model="mle", n_resamples=count, seed=seed)  # type: ignore[arg-type]
    return found.slope[:, 0]


def differing(sample: dict[str, np.ndarray], theirs: np.ndarray, seed: int) -> np.ndarray:
    """The replicates whose y|x slope is not the Fortran's."""
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        fit = bces.fit(**sample, model="mle")  # type: ignore[arg-type]
        replicates = fit.bootstrap(theirs.size, seed=seed, stream="legacy")["y|x"].replicates
    assert replicates is not None
    low, high = np.nanquantile(theirs, [0.16, 0.84])
    is_same = np.isclose(replicates.slope, theirs, _SAME, _SAME * (high - low), equal_nan=True)
    return np.flatnonzero(~is_same)


def main() -> None:
    total = 0
    for seed in range(1, SAMPLES + 1):
        sample = uneven_sample(seed)
        total += differing(sample, reference_slopes(sample, REPLICATES, seed), seed).size
    print(f"{total} of {SAMPLES * REPLICATES:,} replicates differ from the Fortran's")


if __name__ == "__main__":
    main()
