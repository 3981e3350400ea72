"""The likelihood fit: BCES with each row weighted by its errors, and with limits in y."""

from collections.abc import Callable

import numpy as np

from ..exceptions import DataError
from ..kernels import layout
from ..kernels.mle import bootstrap_mle, estimate_many_mle, estimate_mle, jackknife_mle
from ..kernels.mle_estimates import DETAILS, FULL_QUANTITIES, SCATTER_ERR
from ..kernels.mle_search import LEAST_DETECTIONS
from ..kernels.mle_starts import ALL_STARTS
from ..resampling import Recipe
from ..sample import Flag
from ..vocabulary import LINES
from .base import Model, Problem
from .estimates import Estimate, empty_estimates
from .flags import BITS, dominant_row, errors_follow_values, skewed_x, weak_correlation
from .mle_intervals import Region, work_space
from .sums import LINES_COST

_NO_LIMITS = np.empty(0)


class Mle(Model):
    name = "mle"
    lines = LINES[:4]
    takes_limits = True
    interval_method = "profile"
    most_jackknife_rows = 20_000
    many_kernel = estimate_many_mle

    def check(self, problem: Problem) -> None:
        if problem.limits is not None and (count := _detections(problem)) < LEAST_DETECTIONS:
            raise DataError(
                f"too few detections: {count} of the {problem.n:,} rows, and the rest are limits; "
                f"a fit needs at least {LEAST_DETECTIONS}"
            )

    def estimate(self, problem: Problem) -> Estimate:
        values = np.empty((FULL_QUANTITIES, len(self.lines)))
        findings = estimate_mle(problem.data, _sides(problem), *work_space(problem.n), values)
        return Estimate(values, findings)

    def flags(self, problem: Problem, estimate: Estimate) -> list[Flag]:
        findings, found = estimate.findings, []
        if findings & layout.WEAK_CORRELATION:
            found.append(weak_correlation(self.lines))
        if findings & BITS["dominant-row"]:
            found.append(_dominant_row(self.lines, problem, estimate))
        if findings & layout.SKEWED_X:
            found.append(skewed_x(self.lines))
        if findings & layout.ERRORS_FOLLOW_VALUES:
            _, _, other, error = estimate.values[DETAILS]
            slope = estimate.slope[0]
            found.append(errors_follow_values(self.lines, "the y|x slope", slope, other, error))
        return found

    def slope_interval(
        self, problem: Problem, estimate: Estimate, line: int, which: int, level: float
    ) -> tuple[float, float]:
        if estimate.slope_err[line] == 0:  # the rows lie exactly on the line
            return estimate.slope.item(line), estimate.slope.item(line)
        return _region(problem, estimate, level).slope(line)

    def scatter_interval(
        self, problem: Problem, estimate: Estimate, line: int, level: float
    ) -> tuple[float, float]:
        if estimate.slope_err[line] == 0:
            return 0.0, 0.0
        return _region(problem, estimate, level).scatter(line)

    def scatter_errs(self, problem: Problem, estimate: Estimate) -> list[float]:
        return estimate.values[SCATTER_ERR].tolist()

    def many_work_space(self, n: int) -> list[np.ndarray]:
        return work_space(n)

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        return self._recipe(bootstrap_mle.compiled, problem, problem.n)

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        return self._recipe(jackknife_mle.compiled, problem, problem.n - 1)

    def _recipe(self, kernel: Callable[..., None], problem: Problem, rows: int) -> Recipe:
        data, lines = problem.data, len(self.lines)
        if problem.limits is not None:
            data = np.vstack([data, _sides(problem)])
        starts = _least_starts(self.estimate(problem))
        return Recipe(
            kernel,
            (data, starts),
            lambda: [np.empty((len(data), rows)), *work_space(rows), empty_estimates(lines)],
            problem.n,
            shape=(3, lines),
            cost=(8 if problem.limits is None else 64) * (problem.n + LINES_COST),
        )


def _dominant_row(lines: tuple[str, ...], problem: Problem, estimate: Estimate) -> Flag:
    """With each deviation shrunk to the part of it that is real, as in kernels.mle_flags."""
    x, xerr, y, yerr, _ = problem.data
    (xx, yy, _, _), centre = estimate.values[DETAILS], estimate.centre[0]
    if estimate.findings & layout.DOMINANT_X:
        squares = ((x - centre) / (1 + xerr**2 / xx)) ** 2
        return dominant_row(lines, "x", squares / squares.sum(), of_y=False)
    height = estimate.intercept[0] + estimate.slope[0] * centre
    squares = ((y - height) / (1 + yerr**2 / yy)) ** 2
    squares[np.flatnonzero(_sides(problem))] = yy
    return dominant_row(lines, "y", squares / squares.sum(), of_y=True)


def _region(problem: Problem, estimate: Estimate, level: float) -> Region:
    return Region(problem.data, _sides(problem), _least_starts(estimate), level)


def _least_starts(estimate: Estimate) -> int:
    """For the fits that follow from this one."""
    return ALL_STARTS if estimate.findings & layout.RIVAL_MAXIMUM else 1


def _sides(problem: Problem) -> np.ndarray:
    return _NO_LIMITS if problem.limits is None else problem.limits.astype(float)


def _detections(problem: Problem) -> int:
    return problem.n - int(np.count_nonzero(_sides(problem)))


MODEL = Mle()
