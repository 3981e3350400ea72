"""The numbers behind a Fit: its estimates, and each resampling of them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import resampling
from .intervals import acceleration
from .kernels import layout, summary
from .models import Estimate, Model
from .sample import Sample


@dataclass(frozen=True, eq=False)
class Resampling:
    method: str  # "bootstrap" or "jackknife"
    replicates: np.ndarray  # (3, lines, count), read-only
    statistics: np.ndarray  # (statistics, lines), laid out as in kernels.summary
    seed: int | None = None
    stream: str | None = None

    def __post_init__(self) -> None:
        self.replicates.flags.writeable = self.statistics.flags.writeable = False

    @property
    def count(self) -> int:
        return self.replicates.shape[2]

    def missing(self, line: int) -> int:
        """In how many replicates a line does not exist."""
        return self.count - int(self.statistics[summary.COUNT, line])


@dataclass(eq=False)
class Solution:
    """One model fitted to one sample. What costs more than the fit is worked out on first use."""

    sample: Sample
    model: Model
    legacy: bool
    clip: float
    estimate: Estimate

    @property
    def n(self) -> int:
        kept = self.estimate.kept
        return self.sample.data.shape[1] if kept is None else kept.size

    def bootstrap(
        self, n_resamples: int, seed: int, stream: str, workers: int | None, progress: bool | None
    ) -> Resampling:
        replicates = resampling.bootstrap_replicates(
            self.model,
            self.sample.data,
            self.legacy,
            n_resamples,
            seed=seed,
            stream=stream,
            clip=self.clip,
            workers=workers,
            progress=progress,
        )
        return Resampling("bootstrap", *self._with_statistics(replicates, False), seed, stream)

    def jackknife(self, workers: int | None = None, progress: bool | None = None) -> Resampling:
        replicates = resampling.jackknife_replicates(
            self.model,
            self.sample.data,
            self.legacy,
            clip=self.clip,
            workers=workers,
            progress=progress,
        )
        return Resampling("jackknife", *self._with_statistics(replicates, True))

    def _with_statistics(
        self, replicates: np.ndarray, jackknife: bool
    ) -> tuple[np.ndarray, np.ndarray]:
        centres = self.estimate.values[layout.CENTRE]
        statistics = resampling.summarise(replicates, centres, jackknife=jackknife)
        if self.estimate.flags:
            # A line that does not exist has no error, though some resamples may have that line.
            counts = statistics[summary.COUNT].copy()
            statistics[:, np.isnan(centres)] = np.nan
            statistics[summary.COUNT] = counts
        return replicates, statistics

    def missing_replicates(self, done: Resampling) -> tuple[str, ...]:
        """A warning if some line that the sample has does not exist in every replicate."""
        slopes = self.estimate.values[layout.SLOPE].tolist()
        counts = [
            f"{name} in {done.missing(line):,}"
            for line, name in enumerate(self.model.lines)
            if done.missing(line) and not math.isnan(slopes[line])
        ]
        if not counts:
            return ()
        return (
            f"of {done.count:,} {done.method} replicates, some lack a line ({', '.join(counts)}); "
            "its errors come from the others, and may be too small",
        )

    @cached_property
    def scatter_errs(self) -> list[float]:
        """The jackknife error of σ² over 2σ, for each line."""
        variances = self.estimate.values[layout.SCATTER_VARIANCE].tolist()
        if not any(variance > 0 for variance in variances):
            return [math.nan] * len(variances)
        left_out = resampling.jackknife_variances(self.model, self.sample.data, self.legacy)
        steps = math.sqrt(left_out.shape[1] - 1)
        return [
            steps * float(np.std(values / variance)) * math.sqrt(variance) / 2
            if variance > 0
            else math.nan
            for variance, values in zip(variances, left_out, strict=True)
        ]

    @property
    def allows_bca(self) -> bool:
        return resampling.can_jackknife(self.model, self.sample.data.shape[1])

    @cached_property
    def accelerations(self) -> np.ndarray:
        """The (3, lines) accelerations of BCa, from the skew of the jackknife (Efron 1987)."""
        slopes, intercepts, variances = self.jackknife().replicates
        scatters = np.sqrt(np.maximum(variances, 0))
        return np.array([[acceleration(row) for row in q] for q in (slopes, intercepts, scatters)])
