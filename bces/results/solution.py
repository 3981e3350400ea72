"""The numbers behind a fit: its estimates, and each resampling of them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..intervals.bootstrap import acceleration
from ..models import get_model
from ..models.base import Ends, Model, jackknife_scatter_err
from ..models.estimates import Estimate, Summary, summarise
from ..models.problem import Options, Problem, detections_in_effect
from ..models.trust.flags import unstable_bootstrap
from ..moved import moved_name
from ..resampling import open_stream
from ..sample import Flag, Sample, name_rows
from ..sample.logs import large_errors_flag
from ..storage import stored

if TYPE_CHECKING:
    from ..models.likelihood import Maximum
    from ..posterior import Posterior

_REFITTING = ("bootstrap", "jackknife")  # a posterior has the flags of the analytic errors
_USE_ANALYTIC = "use the analytic errors, which such a row does not spoil"


@stored
@dataclass(frozen=True, eq=False)
class Resampling:
    """Many values of each relation: its replicates, or the draws of its posterior."""

    method: str  # "bootstrap", "jackknife" or "posterior"
    replicates: np.ndarray  # (slopes + 2, relations, count), read-only
    statistics: np.ndarray  # the values of its `summary`
    seed: int | None = None
    stream: str | None = None
    posterior: "Posterior | None" = None
    medians: Estimate | None = None  # a posterior's, which stand in for the fit's own estimates

    def __post_init__(self) -> None:
        self.replicates.flags.writeable = self.statistics.flags.writeable = False

    @property
    def count(self) -> int:
        return self.replicates.shape[2]

    @property
    def summary(self) -> Summary:
        return Summary(self.statistics, len(self.replicates) - 1)

    def missing(self, line: int) -> int:
        """In how many replicates a line or a plane does not exist."""
        return self.count - int(self.summary.count[line])

    def flags(self, lines: tuple[str, ...]) -> list[Flag]:
        if self.posterior is not None and not self.posterior.converged:
            advice = "ask for more draws, or use the intervals of the mle fit"
            return [Flag("not-converged", lines, self.posterior.worst.verdict(), advice)]
        if self.method != "bootstrap":
            return []
        if (lines := tuple(lines)) not in self._flags:
            self._flags[lines] = unstable_bootstrap(lines, self.replicates[:-2], self.summary)
        return self._flags[lines]

    @cached_property
    def _flags(self) -> dict[tuple[str, ...], list[Flag]]:
        return {}


@stored
@dataclass(eq=False)
class Solution:
    """One model fitted to one sample. What costs more than the fit is worked out on first use."""

    sample: Sample
    model_name: str
    options: Options
    estimate: Estimate
    model_flags: list[Flag] | None = None  # None until the model has judged the fit

    @cached_property
    def model(self) -> Model:
        return get_model(self.model_name)

    @cached_property
    def problem(self) -> Problem:
        return self.model.problem(self.sample, self.options)

    @classmethod
    def of(
        cls, model: Model, problem: Problem, estimate: Estimate, flags: list[Flag] | None
    ) -> "Solution":
        solution = cls(problem.sample, model.name, problem.options, estimate, flags)
        solution.model, solution.problem = model, problem
        return solution

    def refitted(self, model: Model, options: Options) -> "Solution":
        """Of the same sample. It is not judged until its flags are asked for."""
        problem = model.problem(self.sample, options)
        return Solution.of(model, problem, model.estimate(problem), None)

    @cached_property
    def free(self) -> "Solution":
        """The same fit with no slope or point held."""
        if not self.options.n_fixed:
            return self
        return self.refitted(self.model, self.options._replace(slopes=None, through=None))

    @property
    def maximum(self) -> "Maximum | None":
        """That of the likelihood, if the model has one and the relation exists."""
        find = getattr(self.model, "maximum", None)
        return None if find is None else find(self.problem, self.estimate)

    @property
    def relations(self) -> tuple[str, ...]:
        return self.problem.relations

    @property
    def predictors(self) -> int:
        return len(self.sample.x_axes)

    @property
    def n(self) -> int:
        kept = self.estimate.kept
        return self.sample.columns.shape[1] if kept is None else kept.size

    @property
    def detections(self) -> float:
        return detections_in_effect(self.sample, self.estimate.kept)

    @property
    def dof(self) -> int:
        """Of Student's t."""
        return max(round(self.detections) - self.problem.free, 1)

    def sample_flags(self, method: str) -> list[Flag]:
        """The flags that have a warning, but for those of a resampling's own replicates."""
        if self.model_flags is None:
            _, self.model_flags = self.model.judge(self.problem)
        flags = self.model_flags
        if spared := self.model.spared_when_analytic:
            flags = [
                flag._replace(advice=_USE_ANALYTIC) if flag.name in spared else flag
                for flag in flags
                if method in _REFITTING or flag.name not in spared
            ]
        if self.sample.lopsided and self.model.uses_errors:
            flags = [*flags, large_errors_flag(self.relations, self.sample.lopsided)]
        return flags

    def flags(self, done: Resampling | None) -> list[Flag]:
        """The flags of the analytic errors, or of those of a resampling."""
        method = done.method if done is not None and done.method in _REFITTING else "analytic"
        flags = self.sample_flags(method)
        if self.model.has_few_rows(method, self.detections, self.problem.k, self.options):
            flags = [Flag("few-rows", self.relations, "", ""), *flags]
        return flags if done is None else flags + done.flags(self.relations)

    def warning_of(self, flag: Flag) -> str:
        return flag.warning(name_rows(self.sample, flag.rows) if flag.rows else "")

    def bootstrap(
        self, n_resamples: int, seed: int, stream: str, workers: int | None, progress: bool | None
    ) -> Resampling:
        rows = open_stream(stream, seed)
        replicates = self.model.bootstrap(self.problem, n_resamples, rows, workers, progress)
        summary = summarise(replicates, jackknife=False, estimate=self.estimate)
        return Resampling("bootstrap", replicates, summary.values, seed, stream)

    def jackknife(self, workers: int | None = None, progress: bool | None = None) -> Resampling:
        replicates = self.model.jackknife(self.problem, workers, progress)
        summary = summarise(replicates, jackknife=True, estimate=self.estimate)
        return Resampling("jackknife", replicates, summary.values)

    def resampled_as(self, done: Resampling | None) -> Resampling | None:
        """The bootstrap or jackknife that takes the same rows as another fit's did."""
        if done is None:
            return None
        key = done.method, done.count, done.seed, done.stream
        if key not in self._resamplings:
            if done.seed is None or done.stream is None:
                self._resamplings[key] = self.jackknife()
            else:
                self._resamplings[key] = self.bootstrap(
                    done.count, done.seed, done.stream, None, None
                )
        return self._resamplings[key]

    @cached_property
    def _resamplings(self) -> dict[tuple[Any, ...], Resampling]:
        return {}

    def resampling_notes(self, done: Resampling) -> tuple[str, ...]:
        spared = self.model.spared_when_analytic
        flags = [flag for flag in self.sample_flags(done.method) if flag.name in spared]
        flags += done.flags(self.relations)
        return self._missing_replicates(done) + tuple(map(self.warning_of, flags))

    def _missing_replicates(self, done: Resampling) -> tuple[str, ...]:
        """A warning if some relation that the sample has does not exist in every replicate."""
        counts = [
            f"{name} in {done.missing(index):,}"
            for index, name in enumerate(self.relations)
            if done.missing(index) and self.estimate.exists[index]
        ]
        if not counts:
            return ()
        return (
            f"of {done.count:,} {done.method} replicates, some lack a {self.sample.shape} "
            f"({', '.join(counts)}); its errors come from the others, and may be too small",
        )

    def scatter_err(self, done: Resampling | None, index: int) -> float:
        """That of the analytic errors, or of a resampling."""
        if done is None or not self.model.has_scatter:
            return self._analytic_scatter_errs[index]
        if done.method != "jackknife":
            return done.summary.scatter_err.item(index)
        if self.estimate.scatter_err is None:  # with no formula, that error is the jackknife's
            return self._analytic_scatter_errs[index]
        variance = self.estimate.scatter_variance.item(index)
        return jackknife_scatter_err(variance, done.replicates[-1, index])

    @cached_property
    def _analytic_scatter_errs(self) -> list[float]:
        return self.model.scatter_errs(self.problem, self.estimate)

    def model_interval(self, index: int, slope: int | None, level: float) -> Ends:
        """The model's own: the profile of one of a relation's slopes, or else its scatter's."""
        if (index, slope, level) not in self._model_intervals:
            arguments = self.problem, self.estimate, index
            self._model_intervals[index, slope, level] = (
                self.model.scatter_interval(*arguments, level)
                if slope is None
                else self.model.profile_interval(*arguments, slope, level)
            )
        return self._model_intervals[index, slope, level]

    @cached_property
    def _model_intervals(self) -> dict[tuple[int, int | None, float], Ends]:
        return {}

    def scatter_interval_at(self, x: float, level: float) -> Ends:
        """That of a varying scatter, at this value of the first predictor; NaN if not found."""
        if x not in self._pivoted:
            self._pivoted[x] = self.refitted(self.model, self.options._replace(scatter_pivot=x))
        if not self._pivoted[x].estimate.exists[0]:
            return math.nan, math.nan
        return self._pivoted[x].model_interval(0, None, level)

    @cached_property
    def _pivoted(self) -> dict[float, "Solution"]:
        return {}

    @property
    def allows_bca(self) -> bool:
        return self.model.can_jackknife(self.problem)

    @cached_property
    def accelerations(self) -> np.ndarray:
        """Those of BCa, shaped as a replicate, from the skew of the jackknife (Efron 1987)."""
        *coefficients, variances = self.model.jackknife(self.problem)
        scatters = np.sqrt(np.maximum(variances, 0))
        return np.array([[acceleration(row) for row in q] for q in (*coefficients, scatters)])


def __getattr__(name: str) -> Any:
    return moved_name(__name__, name)
