"""What the rest of the package may ask of an estimator, for any number of predictors."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..exceptions import DataError
from ..intervals.ratios import jackknife_error
from ..intervals.scatter import chi_squared_interval
from ..kernels.flags.spread import FEW_ROWS
from ..resampling import Recipe, Stream, bootstrap_replicates, jackknife_replicates
from ..sample import Flag, Sample
from ..vocabulary import LINES, PLANES
from .estimates import Estimate
from .problem import PLAIN, Options, Problem

Ends = tuple[float, float]

# Below so many rows for each coefficient, intervals hold the truth less often than they claim.
_LEAST_ROWS = {"analytic": FEW_ROWS // 2, "bootstrap": FEW_ROWS // 2, "jackknife": 5}


class Model(ABC):
    """A replicate is the slopes, the intercept and the intrinsic variance of each relation."""

    name: str
    lines: tuple[str, ...] = LINES[:1]  # its relations, with one predictor
    takes: frozenset[str] = frozenset()  # the options of `fitting.OPTIONS` that it can fit
    has_scatter = True
    uses_errors = True
    uses_covariances = True
    takes_x_errors = True
    models_every_predictor = False  # even one whose slope is fixed, which must then have a spread
    interval_method = "normal"  # of its analytic intervals; "profile" if it makes its own
    spared_when_analytic: tuple[str, ...] = ()  # flags that touch its resamplings alone
    # What the legacy formulas get wrong if the quoted errors exceed the scatter.
    legacy_excess: str | None = None
    many_kernel: Any  # fits and flags many data sets; see kernels.batch

    @property
    def takes_clip(self) -> bool:
        return "clip" in self.takes

    @property
    def takes_limits(self) -> bool:
        return "limits" in self.takes

    def seen(self, columns: np.ndarray, k: int = 2) -> np.ndarray:
        """A sample's columns, with zeros for the errors that this model ignores."""
        if self.uses_covariances:
            return columns
        columns = columns.copy()
        columns[2 * k :] = 0
        if not self.uses_errors:
            columns[1 : 2 * k : 2] = 0
        return columns

    def problem(self, sample: Sample, options: Options = PLAIN) -> Problem:
        k = len(sample.x_axes) + 1
        fitted = relations = self.lines if k == 2 else PLANES
        if options is not PLAIN and options.has_y_on_x_alone:
            fitted = relations = LINES[:1]
        elif sample.shape == "plane":
            relations = PLANES
        return Problem(sample, options, self.seen(sample.columns, k), relations, fitted)

    def check(self, problem: Problem) -> None:  # noqa: B027
        """Raise a DataError, or a RowError, for data that this model cannot take."""

    def notes(self, sample: Sample) -> tuple[str, ...]:
        """Warnings about the data as they were given, with the errors that it ignores."""
        return ()

    @abstractmethod
    def estimate(self, problem: Problem) -> Estimate: ...

    @abstractmethod
    def judge(self, problem: Problem) -> tuple[Estimate, list[Flag]]:
        """The estimate, and the reasons not to trust it."""

    def has_few_rows(
        self, method: str, detections: float, k: int = 2, options: Options = PLAIN
    ) -> bool:
        return detections < _LEAST_ROWS[method] * k

    def profile_interval(
        self, problem: Problem, estimate: Estimate, relation: int, slope: int, level: float
    ) -> Ends:
        """For one of a relation's slopes, if `interval_method` is "profile"."""
        raise NotImplementedError

    def profile_holds(
        self, problem: Problem, estimate: Estimate, relation: int, value: float, level: float
    ) -> bool:
        """Whether `profile_interval` takes in this slope of a line, which is quicker to tell."""
        raise NotImplementedError

    def scatter_interval(
        self, problem: Problem, estimate: Estimate, relation: int, level: float
    ) -> Ends:
        """An interval from the normal theory, which holds near a scatter of 0 too."""
        if estimate.kept is not None:
            problem = problem._replace(data=problem.data[:, estimate.kept])
        slopes = estimate.coefficients(relation)[:-1]
        residuals = np.append(np.negative(slopes), 1) @ problem.deviations()
        variances = problem.error_variances(slopes)
        # With weights that add up to N = (Σw)²/Σw², Q has the mean and variance of N rows' χ².
        count, has_intercept = problem.rows_in_effect, problem.options.through is None
        return chi_squared_interval(
            residuals, variances, count - problem.free, level, count * problem.shares, has_intercept
        )

    @abstractmethod
    def bootstrap_recipe(self, problem: Problem) -> Recipe: ...

    @abstractmethod
    def jackknife_recipe(self, problem: Problem) -> Recipe: ...

    def most_jackknife_rows(self, problem: Problem) -> int | None:
        """For a jackknife whose time grows as n²."""
        return None

    def can_jackknife(self, problem: Problem) -> bool:
        most = self.most_jackknife_rows(problem)
        return most is None or problem.n <= most

    def bootstrap(
        self,
        problem: Problem,
        n_resamples: int,
        stream: Stream,
        workers: int | None = None,
        progress: bool | None = None,
    ) -> np.ndarray:
        recipe = self.bootstrap_recipe(problem)
        return problem.picked(bootstrap_replicates(recipe, n_resamples, stream, workers, progress))

    def jackknife(
        self, problem: Problem, workers: int | None = None, progress: bool | None = None
    ) -> np.ndarray:
        if not self.can_jackknife(problem):
            raise DataError(
                f"the {self.name} jackknife takes time as n² and is limited to "
                f"{self.most_jackknife_rows(problem):,} rows; there are {problem.n:,}: use the "
                "bootstrap"
            )
        if problem.n < 2:
            return np.full((problem.k + 1, len(problem.relations), problem.n), np.nan)
        return problem.picked(
            jackknife_replicates(self.jackknife_recipe(problem), workers, progress)
        )

    def left_out_variances(self, problem: Problem) -> np.ndarray:
        """The (relations, n) intrinsic variances with each row left out."""
        return self.jackknife(problem)[-1]

    def scatter_errs(self, problem: Problem, estimate: Estimate) -> list[float]:
        """Of each relation: by the model's formula, or with none by the jackknife."""
        if estimate.scatter_err is not None:
            return estimate.scatter_err.tolist()
        variances = estimate.scatter_variance.tolist()
        if not any(variance > 0 for variance in variances):
            return [math.nan] * len(variances)
        return list(map(jackknife_scatter_err, variances, self.left_out_variances(problem)))

    def many_work_space(self, n: int) -> Sequence[np.ndarray] | None:
        """The likelihood's own arguments of `many_kernel`, for each thread."""
        return None


def jackknife_scatter_err(variance: float, left_out: np.ndarray) -> float:
    """The jackknife error of σ², over 2σ."""
    if not variance > 0 or np.isnan(left_out).any():
        return math.nan
    return jackknife_error(left_out / variance) * math.sqrt(variance) / 2
