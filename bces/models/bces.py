"""BCES: lines from the moments of the data, less those of the errors (section 2 of the paper)."""

import numpy as np

from ..kernels.batch import estimate_many_lines
from ..kernels.influence import estimate_lines
from ..kernels.replicates import bootstrap_lines, jackknife_lines
from ..resampling import Recipe
from ..vocabulary import LINES
from .base import Model, Problem
from .estimates import Estimate, empty_estimates
from .sums import LINES_COST, empty_counts, table_of_rows, terms_and_basis


class Bces(Model):
    name = "bces"
    lines = LINES[:4]
    many_kernel = estimate_many_lines

    def estimate(self, problem: Problem) -> Estimate:
        values = empty_estimates(len(self.lines))
        return Estimate(values, estimate_lines(problem.data, problem.legacy, values))

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        data, n = problem.data, problem.n
        terms, basis = terms_and_basis(data)
        return Recipe(
            bootstrap_lines.compiled,
            (data, terms, basis, problem.legacy, table_of_rows(terms, n)),
            lambda: [empty_counts(n), np.empty_like(data)],
            n,
            shape=(3, len(self.lines)),
            cost=n + LINES_COST,
        )

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        data, n = problem.data, problem.n
        return Recipe(
            jackknife_lines.compiled,
            (data, *terms_and_basis(data), problem.legacy),
            lambda: [np.empty((5, n - 1))],
            n,
            shape=(3, len(self.lines)),
            cost=4,
        )


MODEL = Bces()
