"""York's line: the least χ², weighted by both errors and their covariance, with no scatter."""

import math

import numpy as np

from ..exceptions import refuse_first
from ..kernels.batch import many_york
from ..kernels.flags import about
from ..kernels.flags.spread import flag_chi2
from ..kernels.layout import XERR, YERR
from ..kernels.weighted.york import NOTHING_FIXED, estimate_york, refit_york
from ..resampling import LINES_COST, Recipe
from ..sample import Flag
from .base import Model
from .estimates import Estimate, estimate_shape
from .problem import Options, Problem
from .trust.flags import poor_chi2
from .trust.judging import outlier_flags, residual_flags


class York(Model):
    name = "york"
    takes = frozenset({"clip", "fixed values"})
    has_scatter = False
    many_kernel = many_york

    def check(self, problem: Problem) -> None:
        xerr, yerr = problem.data[XERR], problem.data[YERR]
        cause = f"{self.name} weighs each row by its errors, and both xerr and yerr are 0"
        refuse_first((xerr == 0) & (yerr == 0), "yerr", yerr, cause)
        if problem.options.slopes == (0,):
            cause = f"{self.name} weighs each row by yerr alone at a slope of 0, and yerr is 0"
            refuse_first(yerr == 0, "yerr", yerr, cause)

    def estimate(self, problem: Problem) -> Estimate:
        values, kept = np.empty(estimate_shape(2, 1)), np.empty(problem.n, np.int32)
        work, options = problem.data.copy(), problem.options
        findings = estimate_york(work, _fixed(options), options.clip, kept, values)
        return Estimate(values, 2, findings, kept[kept >= 0])

    def judge(self, problem: Problem) -> tuple[Estimate, list[Flag]]:
        estimate = self.estimate(problem)
        kept = np.asarray(estimate.kept)
        chi_squared, dof = estimate.chi_squared.item(0), kept.size - problem.free
        if flag_chi2(chi_squared, dof):
            flags = [poor_chi2(problem, chi_squared, dof)]
        else:
            flags = residual_flags(problem, estimate, about.ERROR_TREND)
        outliers = outlier_flags(problem._replace(data=problem.data.take(kept, axis=1)))
        flags += [flag._replace(rows=tuple(kept[list(flag.rows)].tolist())) for flag in outliers]
        return estimate, flags

    def most_jackknife_rows(self, problem: Problem) -> int:
        return 20_000

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        return _recipe(problem, problem.n)

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        return _recipe(problem, problem.n - 1)


def _fixed(options: Options) -> np.ndarray:
    """The slope, and the x and y of a point, with NaN for what is free."""
    if options.slopes is not None:
        return np.array([*options.slopes, math.nan, math.nan])
    if options.through is not None:
        return np.array([math.nan, *options.through])
    return NOTHING_FIXED


def _recipe(problem: Problem, rows: int) -> Recipe:
    return Recipe(
        refit_york.compiled,
        (problem.data, _fixed(problem.options), problem.options.clip),
        lambda: [np.empty(rows, np.int32), np.empty((5, rows)), np.empty(estimate_shape(2, 1))],
        problem.n,
        shape=(3, 1),
        cost=16 * (problem.n + LINES_COST),
        refits=True,
    )


MODEL = York()
