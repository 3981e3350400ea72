"""The likelihood fit: BCES with each row weighted by its errors, and with limits in y."""

from collections.abc import Callable

import numpy as np

from ..exceptions import DataError
from ..kernels import layout
from ..kernels.mle import bootstrap_mle, estimate_many_mle, estimate_mle, jackknife_mle
from ..kernels.mle_estimates import SCATTER_ERR
from ..kernels.mle_frame import ROW_FIELDS
from ..kernels.mle_search import LEAST_DETECTIONS
from ..kernels.mle_starts import ALL_STARTS
from ..kernels.mle_surface import WORK_SHAPE
from ..resampling import Recipe
from ..vocabulary import LINES
from .base import Model, Problem
from .estimates import Estimate, empty_estimates
from .sums import LINES_COST

_NO_LIMITS = np.empty(0)


class Mle(Model):
    name = "mle"
    lines = LINES[:4]
    takes_limits = True
    most_jackknife_rows = 20_000
    many_kernel = estimate_many_mle

    def check(self, problem: Problem) -> None:
        if problem.limits is not None and (count := _detections(problem)) < LEAST_DETECTIONS:
            raise DataError(
                f"too few detections: {count} of the {problem.n:,} rows, and the rest are limits; "
                f"a fit needs at least {LEAST_DETECTIONS}"
            )

    def estimate(self, problem: Problem) -> Estimate:
        values = np.empty((SCATTER_ERR + 1, len(self.lines)))
        findings = estimate_mle(problem.data, _sides(problem), *_work_space(problem.n), values)
        return Estimate(values, findings)

    def scatter_errs(self, problem: Problem, estimate: Estimate) -> list[float]:
        return estimate.values[SCATTER_ERR].tolist()

    def many_work_space(self, n: int) -> list[np.ndarray]:
        return _work_space(n)

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        return self._recipe(bootstrap_mle.compiled, problem, problem.n)

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        return self._recipe(jackknife_mle.compiled, problem, problem.n - 1)

    def _recipe(self, kernel: Callable[..., None], problem: Problem, rows: int) -> Recipe:
        data, lines = problem.data, len(self.lines)
        if problem.limits is not None:
            data = np.vstack([data, _sides(problem)])
        starts = ALL_STARTS if self.estimate(problem).findings & layout.RIVAL_MAXIMUM else 1
        return Recipe(
            kernel,
            (data, starts),
            lambda: [np.empty((len(data), rows)), *_work_space(rows), empty_estimates(lines)],
            problem.n,
            shape=(3, lines),
            cost=(8 if problem.limits is None else 64) * (problem.n + LINES_COST),
        )


def _work_space(n: int) -> list[np.ndarray]:
    return [np.empty((ROW_FIELDS, n)), np.empty(WORK_SHAPE)]


def _sides(problem: Problem) -> np.ndarray:
    return _NO_LIMITS if problem.limits is None else problem.limits.astype(float)


def _detections(problem: Problem) -> int:
    return problem.n - int(np.count_nonzero(_sides(problem)))


MODEL = Mle()
