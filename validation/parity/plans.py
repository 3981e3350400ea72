"""Which rows each replicate of a bootstrap or a jackknife holds."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from bces.resampling import bootstrap_rows

from .cases import Case


@dataclass(frozen=True, eq=False)
class Plan:
    method: str  # "bootstrap" or "jackknife"
    rows: NDArray[np.integer]  # (replicates, rows in each)
    numbers: NDArray[np.integer]  # each replicate's place in the whole resampling
    whole: bool = True  # whether these are all the replicates, so that errors follow from them
    seed: int = 1
    stream: str = "default"

    def only(self, chosen: NDArray[np.integer]) -> "Plan":
        return replace(self, rows=self.rows[chosen], numbers=self.numbers[chosen], whole=False)


def bootstrap_plan(n: int, n_resamples: int, seed: int, stream: str) -> Plan:
    """On the legacy stream the Fortran is not given these rows: it draws its own."""
    rows = bootstrap_rows(n, n_resamples, seed=seed, stream=stream)
    return Plan("bootstrap", rows, np.arange(n_resamples), seed=seed, stream=stream)


def jackknife_plan(case: Case, most_refits: int | None = None) -> Plan:
    """Every row in turn; in a large sample, the first, the last and the extremes of x and y."""
    x, y, omitted = case.data[0], case.data[2], np.arange(case.n)
    if case.n > (most_refits or case.most_refits):
        omitted = np.unique([0, case.n - 1, x.argmin(), x.argmax(), y.argmin(), y.argmax()])
    places = np.arange(case.n - 1)
    rows = places + (places >= omitted[:, np.newaxis])
    return Plan("jackknife", rows, omitted, whole=omitted.size == case.n)
