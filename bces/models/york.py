"""York's line: the least χ², weighted by both errors and their covariance, with no scatter."""

from collections.abc import Callable

import numpy as np

from ..exceptions import refuse_first
from ..kernels.batch import estimate_many_wbe
from ..kernels.flags import flag_chi2
from ..kernels.layout import XERR, YERR
from ..kernels.weighted.york import bootstrap_wbe, estimate_wbe, jackknife_wbe
from ..resampling import Recipe
from ..sample import Flag
from .base import Model, Problem
from .estimates import Estimate, empty_estimates
from .flags import poor_chi2
from .sums import LINES_COST


class York(Model):
    name = "york"
    has_scatter = False
    takes_clip = True
    most_jackknife_rows = 20_000
    many_kernel = estimate_many_wbe

    def check(self, problem: Problem) -> None:
        xerr, yerr = problem.data[XERR], problem.data[YERR]
        cause = f"{self.name} weighs each row by its errors, and both xerr and yerr are 0"
        refuse_first((xerr == 0) & (yerr == 0), "yerr", yerr, cause)

    def estimate(self, problem: Problem) -> Estimate:
        values, kept = empty_estimates(1), np.empty(problem.n, np.int32)
        findings = estimate_wbe(problem.data.copy(), problem.clip, kept, values)
        return Estimate(values, findings, kept[kept >= 0])

    def flags(self, problem: Problem, estimate: Estimate) -> list[Flag]:
        assert estimate.kept is not None
        chi_squared, dof = estimate.chi_squared.item(0), estimate.kept.size - 2
        return [poor_chi2(self.lines, chi_squared, dof)] if flag_chi2(chi_squared, dof) else []

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        return _recipe(bootstrap_wbe.compiled, problem, problem.n)

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        return _recipe(jackknife_wbe.compiled, problem, problem.n - 1)


def _recipe(kernel: Callable[..., None], problem: Problem, rows: int) -> Recipe:
    return Recipe(
        kernel,
        (problem.data, problem.clip),
        lambda: [np.empty(rows, np.int32), np.empty((5, rows)), empty_estimates(1)],
        problem.n,
        shape=(3, 1),
        cost=16 * (problem.n + LINES_COST),
    )


MODEL = York()
