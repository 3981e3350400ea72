"""What the rest of the package may ask of an estimator."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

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


class Model(ABC):
    """An estimator. Replicates are (3, lines, count) slopes, intercepts and intrinsic variances."""

    name: str
    lines: tuple[str, ...] = LINES[:1]
    ignored: tuple[int, ...] = ()  # the rows of the data that it sees as zeros
    has_scatter = True
    takes_x_errors = True
    takes_clip = False
    takes_limits = False
    most_jackknife_rows: int | None = None  # for a jackknife whose time grows as n²
    many_kernel: Any  # fits and flags many data sets; see kernels.batch
    # The fewest rows at which each kind of interval holds. Fewer are flagged.
    least_rows: Mapping[str, int] = {"analytic": FEW_ROWS, "bootstrap": FEW_ROWS, "jackknife": 10}
    has_own_intervals = False  # whether `interval` or `dof` ever gives anything
    # What the legacy formulas get wrong if the quoted errors exceed the scatter.
    legacy_excess: str | None = None

    @property
    def uses_errors(self) -> bool:
        return len(self.ignored) < 3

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

    def check(self, problem: Problem) -> None:  # noqa: B027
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

    def dof(self, problem: Problem) -> int | None:
        """The degrees of freedom of Student's t for analytic errors, or None for the normal."""
        return None

    def interval(
        self, problem: Problem, estimate: Estimate, line: int, parameter: str, level: float
    ) -> tuple[float, float] | None:
        """The model's own analytic interval for a parameter, or None to use its standard error."""
        return None

    def scatter_interval(
        self, problem: Problem, estimate: Estimate, line: int, level: float
    ) -> tuple[float, float]:
        """An interval from the normal theory, which holds near a scatter of 0 too."""
        if own := self.interval(problem, estimate, line, "scatter", level):
            return own
        data = problem.data if estimate.kept is None else problem.data[:, estimate.kept]
        (x, _, y, _, _), slope = data, estimate.slope.item(line)
        residuals = (y - y.mean()) - slope * (x - x.mean())
        return chi_squared_interval(residuals, error_variances(data, slope), x.size - 2, level)

    @abstractmethod
    def bootstrap_recipe(self, problem: Problem) -> Recipe: ...

    @abstractmethod
    def jackknife_recipe(self, problem: Problem) -> Recipe: ...

    def many_work_space(self, n: int) -> list[np.ndarray]:
        """The last arguments of `many_kernel`, for each thread."""
        return []

    def can_jackknife(self, n: int) -> bool:
        return self.most_jackknife_rows is None or n <= self.most_jackknife_rows

    def jackknife(
        self, problem: Problem, workers: int | None = None, progress: bool | None = None
    ) -> np.ndarray:
        if not self.can_jackknife(problem.n):
            raise DataError(
                f"the {self.name} jackknife takes time as n² and is limited to "
                f"{self.most_jackknife_rows:,} rows; there are {problem.n:,}: use the bootstrap"
            )
        if problem.n < 2:
            return np.full((3, len(self.lines), problem.n), np.nan)
        return jackknife_replicates(self.jackknife_recipe(problem), workers, progress)

    def left_out_variances(self, problem: Problem) -> np.ndarray:
        """The (lines, n) intrinsic variances with each row left out."""
        _, _, variances = self.jackknife(problem)
        return variances

    def scatter_errs(self, problem: Problem, estimate: Estimate) -> list[float]:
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
