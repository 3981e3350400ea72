"""The numbers behind a fit: its estimates, and each resampling of them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..intervals.bootstrap import acceleration
from ..models import get_model, get_plane_model
from ..models.base import Estimator, Model, Problem
from ..models.estimates import Estimate, Summary, summarise
from ..models.flags import unstable_bootstrap
from ..models.planes import estimates as of_planes
from ..resampling import bootstrap_replicates, open_stream
from ..sample import Flag, PlaneSample, Sample
from ..sample.logs import large_errors_flag
from ..storage import stored


@stored
@dataclass(frozen=True, eq=False)
class Resampling:
    method: str  # "bootstrap" or "jackknife"
    replicates: np.ndarray  # (slopes + 2, lines, count), read-only
    statistics: np.ndarray  # the values of its `summary`
    seed: int | None = None
    stream: str | None = None

    def __post_init__(self) -> None:
        self.replicates.flags.writeable = self.statistics.flags.writeable = False

    @property
    def count(self) -> int:
        return self.replicates.shape[2]

    @property
    def summary(self) -> Any:
        return Summary(self.statistics)

    def missing(self, line: int) -> int:
        """In how many replicates a line does not exist."""
        return self.count - int(self.summary.count[line])

    def flags(self, lines: tuple[str, ...]) -> list[Flag]:
        if self.method != "bootstrap":
            return []
        if "_flags" not in vars(self):
            vars(self)["_flags"] = unstable_bootstrap(lines, self.replicates[:-2], self.summary)
        return vars(self)["_flags"]


class PlaneResampling(Resampling):
    @property
    def summary(self) -> of_planes.PlaneSummary:
        return of_planes.PlaneSummary(self.statistics)


class BaseSolution(ABC):
    """One model fitted to one sample. What costs more than the fit is worked out on first use."""

    sample: Any
    model: Estimator
    estimate: Any
    _flags: list[Flag] | None = None

    @property
    @abstractmethod
    def problem(self) -> Any: ...

    @abstractmethod
    def _model_flags(self, problem: Any) -> list[Flag]: ...

    @abstractmethod
    def _resampling(self, method: str, replicates: np.ndarray, *draws: Any) -> Resampling:
        """`draws` are a bootstrap's seed and stream."""

    @property
    def n(self) -> int:
        return self.sample.data.shape[1]

    @property
    def n_measured(self) -> int:
        """The rows fitted that are not limits."""
        limits = self.sample.limits
        return self.n if limits is None else self.n - int(np.count_nonzero(limits))

    @property
    def predictors(self) -> int:
        return len(self.sample.x_axes)

    def find_flags(self, problem: Any) -> list[Flag]:
        """The flags that hold whatever the kind of error."""
        flags = self._model_flags(problem)
        if self.sample.lopsided and self.model.uses_errors:
            flags.append(large_errors_flag(self.model.lines, self.sample.lopsided))
        self._flags = flags
        return flags

    def flags(self, done: Resampling | None) -> list[Flag]:
        """The flags of the analytic errors, or of those of a resampling."""
        flags = self.find_flags(self.problem) if self._flags is None else self._flags
        method = "analytic" if done is None else done.method
        few = self.model.has_few_rows(method, self.n_measured, self.predictors)
        flags = [Flag("few-rows", self.model.lines, "", "")] * few + flags
        return flags if done is None else flags + done.flags(self.model.lines)

    def bootstrap(
        self, n_resamples: int, seed: int, stream: str, workers: int | None, progress: bool | None
    ) -> Resampling:
        recipe, rows = self.model.bootstrap_recipe(self.problem), open_stream(stream, seed)
        replicates = bootstrap_replicates(recipe, n_resamples, rows, workers, progress)
        return self._resampling("bootstrap", replicates, seed, stream)

    def jackknife(self, workers: int | None = None, progress: bool | None = None) -> Resampling:
        return self._resampling("jackknife", self.model.jackknife(self.problem, workers, progress))

    def resampling_notes(self, done: Resampling) -> tuple[str, ...]:
        flags = done.flags(self.model.lines)
        return self._missing_replicates(done) + tuple(flag.warning("") for flag in flags)

    def _missing_replicates(self, done: Resampling) -> tuple[str, ...]:
        """A warning if some line that the sample has does not exist in every replicate."""
        counts = [
            f"{name} in {done.missing(line):,}"
            for line, name in enumerate(self.model.lines)
            if done.missing(line) and self.estimate.exists[line]
        ]
        if not counts:
            return ()
        return (
            f"of {done.count:,} {done.method} replicates, some lack a {self.model.shape} "
            f"({', '.join(counts)}); its errors come from the others, and may be too small",
        )

    @cached_property
    def scatter_errs(self) -> list[float]:
        return self.model.scatter_errs(self.problem, self.estimate)

    @property
    def allows_bca(self) -> bool:
        return self.model.can_jackknife(self.sample.data.shape[1])

    @cached_property
    def accelerations(self) -> np.ndarray:
        """Those of BCa, shaped as a replicate, from the skew of the jackknife (Efron 1987)."""
        *coefficients, variances = self.model.jackknife(self.problem)
        scatters = np.sqrt(np.maximum(variances, 0))
        return np.array([[acceleration(row) for row in q] for q in (*coefficients, scatters)])


@stored
@dataclass(eq=False)
class Solution(BaseSolution):
    sample: Sample
    model_name: str
    legacy: bool
    clip: float
    estimate: Estimate

    def __post_init__(self) -> None:
        self.model: Model = get_model(self.model_name)

    @property
    def n(self) -> int:
        kept = self.estimate.kept
        return self.sample.data.shape[1] if kept is None else kept.size

    @property
    def problem(self) -> Problem:
        return self.model.problem(self.sample.data, self.legacy, self.clip, self.sample.limits)

    def _model_flags(self, problem: Problem) -> list[Flag]:
        return self.model.flags(problem, self.estimate)

    def _resampling(self, method: str, replicates: np.ndarray, *draws: Any) -> Resampling:
        summary = summarise(replicates, jackknife=method == "jackknife", estimate=self.estimate)
        return Resampling(method, replicates, summary.values, *draws)


@stored
@dataclass(eq=False)
class PlaneSolution(BaseSolution):
    sample: PlaneSample
    model_name: str
    estimate: of_planes.PlaneEstimate

    def __post_init__(self) -> None:
        self.model: Any = get_plane_model(self.model_name)

    @property
    def problem(self) -> Any:
        return self.model.problem(self.sample.data, self.sample.names)

    def _model_flags(self, problem: Any) -> list[Flag]:
        return list(self.estimate.flags)

    def _resampling(self, method: str, replicates: np.ndarray, *draws: Any) -> Resampling:
        summary = of_planes.summarise(replicates, method == "jackknife", self.estimate)
        return PlaneResampling(method, replicates, summary.values, *draws)
