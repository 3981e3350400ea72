"""WLS: least squares weighted by the errors in y and the intrinsic scatter (eqs. 16 to 21)."""

from collections.abc import Callable

import numpy as np

from ..exceptions import refuse_first
from ..kernels.batch import many_wls
from ..kernels.flags import about
from ..kernels.flags.spread import flag_errors
from ..kernels.layout import XERR
from ..kernels.moments.work_space import empty_counts, terms_and_basis
from ..kernels.weighted.wls import estimate_wls
from ..kernels.weighted.wls_replicates import bootstrap_wls, jackknife_wls, jackknife_wls_variance
from ..resampling import LINES_COST, Recipe
from ..sample import Flag
from .base import Model
from .estimates import Estimate, estimate_shape
from .problem import Problem
from .trust.judging import outlier_flags, residual_flags, spread_flags


class Wls(Model):
    name = "wls"
    takes_x_errors = False
    many_kernel = many_wls
    legacy_excess = "the legacy formulas put a negative intrinsic variance in the weights"

    def check(self, problem: Problem) -> None:
        xerr = problem.data[XERR]
        cause = "wls needs x without errors: use the bces model, or leave xerr out"
        refuse_first(xerr != 0, "xerr", xerr, cause)

    def estimate(self, problem: Problem) -> Estimate:
        values = np.empty(estimate_shape(2, 1))
        return Estimate(values, 2, estimate_wls(problem.data, problem.options.legacy, values))

    def judge(self, problem: Problem) -> tuple[Estimate, list[Flag]]:
        """Its weights rest on an unweighted scatter. Its errors do not suffer from a far row."""
        estimate = self.estimate(problem)
        flags = spread_flags(flag_errors(problem.data, estimate.slope.item(0)), problem, estimate)
        tests = about.DEFICIT | about.SCATTER_TREND | about.ERROR_TREND
        return estimate, flags + residual_flags(problem, estimate, tests) + outlier_flags(problem)

    def most_jackknife_rows(self, problem: Problem) -> int:
        return 200_000

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        return _recipe(bootstrap_wls.compiled, problem, problem.n, problem.n + LINES_COST)

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        return _recipe(jackknife_wls.compiled, problem, problem.n - 1, problem.n // 16 + 1)

    def left_out_variances(self, problem: Problem) -> np.ndarray:
        out, work = np.empty((1, problem.n)), np.empty((5, problem.n - 1))
        jackknife_wls_variance(problem.data, *terms_and_basis(problem.data), work, out[0])
        return out


def _recipe(kernel: Callable[..., None], problem: Problem, rows: int, cost: int) -> Recipe:
    return Recipe(
        kernel,
        (problem.data, *terms_and_basis(problem.data), problem.options.legacy),
        lambda: [empty_counts(problem.n), np.empty((5, rows)), np.empty(estimate_shape(2, 1))],
        problem.n,
        shape=(3, 1),
        cost=cost,
    )


MODEL = Wls()
