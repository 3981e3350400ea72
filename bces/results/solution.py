"""The numbers behind a Fit: its estimates, and each resampling of them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..intervals.bootstrap import acceleration
from ..models import get_model
from ..models.base import Problem
from ..models.estimates import Estimate, Summary, summarise
from ..models.flags import unstable_bootstrap
from ..resampling import bootstrap_replicates, open_stream
from ..sample import Flag, Sample
from ..sample.logs import large_errors_flag
from ..storage import stored


@stored
@dataclass(frozen=True, eq=False)
class Resampling:
    method: str  # "bootstrap" or "jackknife"
    replicates: np.ndarray  # (3, lines, count), read-only
    statistics: np.ndarray  # the values of its `summary`
    seed: int | None = None
    stream: str | None = None

    def __post_init__(self) -> None:
        self.replicates.flags.writeable = self.statistics.flags.writeable = False

    @property
    def count(self) -> int:
        return self.replicates.shape[2]

    @property
    def summary(self) -> Summary:
        return Summary(self.statistics)

    def missing(self, line: int) -> int:
        """In how many replicates a line does not exist."""
        return self.count - int(self.summary.count[line])

    def flags(self, lines: tuple[str, ...]) -> list[Flag]:
        if "_flags" not in vars(self):
            slopes, _, _ = self.replicates
            unstable = self.method == "bootstrap" and unstable_bootstrap(
                lines, slopes, self.summary
            )
            vars(self)["_flags"] = unstable or []
        return vars(self)["_flags"]


@stored
@dataclass(eq=False)
class Solution:
    """One model fitted to one sample. What costs more than the fit is worked out on first use."""

    sample: Sample
    model_name: str
    legacy: bool
    clip: float
    estimate: Estimate

    def __post_init__(self) -> None:
        self.model = get_model(self.model_name)
        self._flags: list[Flag] | None = None

    @property
    def n(self) -> int:
        kept = self.estimate.kept
        return self.sample.data.shape[1] if kept is None else kept.size

    @property
    def n_measured(self) -> int:
        """The rows fitted that are not limits."""
        limits = self.sample.limits
        return self.n if limits is None else self.n - int(np.count_nonzero(limits))

    @property
    def problem(self) -> Problem:
        return self.model.problem(self.sample.data, self.legacy, self.clip, self.sample.limits)

    def find_flags(self, problem: Problem) -> list[Flag]:
        """The flags that hold whatever the kind of error."""
        flags = self.model.flags(problem, self.estimate)
        if self.sample.lopsided and self.model.uses_errors:
            flags.append(large_errors_flag(self.model.lines, self.sample.lopsided))
        self._flags = flags
        return flags

    def flags(self, done: Resampling | None) -> list[Flag]:
        """The flags of the analytic errors, or of those of a resampling."""
        flags = self.find_flags(self.problem) if self._flags is None else self._flags
        few = self.n_measured < self.model.least_rows["analytic" if done is None else done.method]
        flags = [Flag("few-rows", self.model.lines, "", "")] * few + flags
        return flags if done is None else flags + done.flags(self.model.lines)

    def bootstrap(
        self, n_resamples: int, seed: int, stream: str, workers: int | None, progress: bool | None
    ) -> Resampling:
        recipe, rows = self.model.bootstrap_recipe(self.problem), open_stream(stream, seed)
        replicates = bootstrap_replicates(recipe, n_resamples, rows, workers, progress)
        summary = summarise(replicates, jackknife=False, estimate=self.estimate)
        return Resampling("bootstrap", replicates, summary.values, seed, stream)

    def jackknife(self, workers: int | None = None, progress: bool | None = None) -> Resampling:
        replicates = self.model.jackknife(self.problem, workers, progress)
        summary = summarise(replicates, jackknife=True, estimate=self.estimate)
        return Resampling("jackknife", replicates, summary.values)

    def resampling_notes(self, done: Resampling) -> tuple[str, ...]:
        flags = done.flags(self.model.lines)
        return self._missing_replicates(done) + tuple(flag.warning("") for flag in flags)

    def _missing_replicates(self, done: Resampling) -> tuple[str, ...]:
        """A warning if some line that the sample has does not exist in every replicate."""
        slopes = self.estimate.slope.tolist()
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
        return self.model.scatter_errs(self.problem, self.estimate)

    @property
    def allows_bca(self) -> bool:
        return self.model.can_jackknife(self.sample.data.shape[1])

    @cached_property
    def accelerations(self) -> np.ndarray:
        """The (3, lines) accelerations of BCa, from the skew of the jackknife (Efron 1987)."""
        slopes, intercepts, variances = self.model.jackknife(self.problem)
        scatters = np.sqrt(np.maximum(variances, 0))
        return np.array([[acceleration(row) for row in q] for q in (slopes, intercepts, scatters)])
