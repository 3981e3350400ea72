"""What the rest of the package may ask of an estimator."""

import math
from abc import ABC, abstractmethod
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from ..exceptions import DataError
from ..intervals.scatter import chi_squared_interval
from ..kernels.flags import FEW_ROWS, flag_unweighted
from ..resampling import Recipe, jackknife_replicates
from ..sample import Flag
from ..vocabulary import LINES
from .estimates import Estimate
from .flags import error_variances, unweighted_flags


class Problem(NamedTuple):
    """What a model is asked to fit. Nothing in it is checked any further."""

    data: np.ndarray  # C-ordered (5, n) doubles: x, xerr, y, yerr and cov, as the model sees them
    legacy: bool = False
    clip: float = math.inf
    limits: np.ndarray | None = None  # int8: -1 where y is an upper limit, 1 a lower one, else 0

    @property
    def n(self) -> int:
        return self.data.shape[1]


class Sized(Protocol):
    @property
    def n(self) -> int: ...


AnyProblem = TypeVar("AnyProblem", bound=Sized)
AnyEstimate = TypeVar("AnyEstimate")

# Below so many rows for each coefficient, intervals hold the truth less often than they claim.
_LEAST_ROWS = {"analytic": FEW_ROWS // 2, "bootstrap": FEW_ROWS // 2, "jackknife": 5}


class Estimator(ABC, Generic[AnyProblem, AnyEstimate]):
    """Of lines or of planes. A replicate is the slopes, intercept and intrinsic variance."""

    name: str
    lines: tuple[str, ...]
    shape: str  # "line" or "plane"
    has_scatter = True
    uses_errors = True
    most_jackknife_rows: int | None = None  # for a jackknife whose time grows as n²
    # Of its analytic intervals: "normal", "t", or "profile" if it makes its own.
    interval_method = "normal"

    def has_few_rows(self, method: str, n: int, predictors: int = 1) -> bool:
        return n < _LEAST_ROWS[method] * (predictors + 1)

    def slope_interval(
        self, problem: AnyProblem, estimate: AnyEstimate, line: int, which: int, level: float
    ) -> tuple[float, float] | None:
        """The model's own analytic interval for a slope, or None to use its standard error."""
        return None

    @abstractmethod
    def scatter_interval(
        self, problem: AnyProblem, estimate: AnyEstimate, line: int, level: float
    ) -> tuple[float, float]:
        """An interval from the normal theory, which holds near a scatter of 0 too."""

    @abstractmethod
    def bootstrap_recipe(self, problem: AnyProblem) -> Recipe: ...

    @abstractmethod
    def jackknife_recipe(self, problem: AnyProblem) -> Recipe: ...

    def can_jackknife(self, n: int) -> bool:
        return self.most_jackknife_rows is None or n <= self.most_jackknife_rows

    def jackknife(
        self, problem: AnyProblem, workers: int | None = None, progress: bool | None = None
    ) -> np.ndarray:
        if not self.can_jackknife(problem.n):
            raise DataError(
                f"the {self.name} jackknife takes time as n² and is limited to "
                f"{self.most_jackknife_rows:,} rows; there are {problem.n:,}: use the bootstrap"
            )
        if problem.n < 2:
            return np.full((3, len(self.lines), problem.n), np.nan)
        return jackknife_replicates(self.jackknife_recipe(problem), workers, progress)

    def left_out_variances(self, problem: AnyProblem) -> np.ndarray:
        """The (lines, n) intrinsic variances with each row left out."""
        return self.jackknife(problem)[-1]

    def scatter_errs(self, problem: AnyProblem, estimate: Any) -> list[float]:
        """The analytic error of each line's scatter: the jackknife error of σ² over 2σ."""
        variances = estimate.scatter_variance.tolist()
        if not any(variance > 0 for variance in variances):
            return [math.nan] * len(variances)
        steps = math.sqrt(problem.n - 1)
        return [
            steps * float(np.std(values / variance)) * math.sqrt(variance) / 2
            if variance > 0
            else math.nan
            for variance, values in zip(variances, self.left_out_variances(problem), strict=True)
        ]


class Model(Estimator[Problem, Estimate]):
    """An estimator of lines."""

    lines: tuple[str, ...] = LINES[:1]
    shape = "line"
    ignored: tuple[int, ...] = ()  # the rows of the data that it sees as zeros
    takes_x_errors = True
    takes_clip = False
    takes_limits = False
    many_kernel: Any  # fits and flags many data sets; see kernels.batch
    # What the legacy formulas get wrong if the quoted errors exceed the scatter.
    legacy_excess: str | None = None

    def seen(self, data: np.ndarray) -> np.ndarray:
        """The (5, n) data with zeros in the columns that this model ignores."""
        if not self.ignored:
            return data
        data = data.copy()
        for column in self.ignored:
            data[column] = 0
        return data

    def problem(
        self,
        data: np.ndarray,
        legacy: bool = False,
        clip: float = math.inf,
        limits: np.ndarray | None = None,
    ) -> Problem:
        if data.shape[0] != 5 or data.shape[1] < 1:
            raise ValueError(f"the data must have shape (5, n), not {data.shape}")
        return Problem(self.seen(data), legacy, clip, limits)

    def check(self, problem: Problem) -> None:
        """Raise a DataError, or a RowError, for data that this model cannot take."""

    def notes(self, data: np.ndarray) -> tuple[str, ...]:
        """Warnings about the data as they were given, with the columns that it ignores."""
        return ()

    @abstractmethod
    def estimate(self, problem: Problem) -> Estimate: ...

    def flags(self, problem: Problem, estimate: Estimate) -> list[Flag]:
        """The reasons not to trust this estimate. By default, those of an unweighted one."""
        slope = estimate.slope.item(0)
        bits = flag_unweighted(problem.data, slope)
        return unweighted_flags(bits, self.lines, problem.data, slope) if bits else []

    def scatter_interval(
        self, problem: Problem, estimate: Estimate, line: int, level: float
    ) -> tuple[float, float]:
        data = problem.data if estimate.kept is None else problem.data[:, estimate.kept]
        (x, _, y, _, _), slope = data, estimate.slope.item(line)
        residuals = (y - y.mean()) - slope * (x - x.mean())
        return chi_squared_interval(residuals, error_variances(data, slope), x.size - 2, level)

    def many_work_space(self, n: int) -> list[np.ndarray]:
        """The last arguments of `many_kernel`, for each thread."""
        return []
