"""BCES: lines from the moments of the data, less those of the errors (section 2 of the paper)."""

import numpy as np

from ..kernels.batch import estimate_many_lines
from ..kernels.moments.influence import estimate_lines
from ..kernels.moments.line_bootstrap import BLOCK_SIZE, bootstrap_lines, draw_and_bootstrap_lines
from ..kernels.moments.replicates import jackknife_lines
from ..resampling import Recipe
from ..vocabulary import LINES
from .base import Model, Problem
from .estimates import Estimate, empty_estimates
from .sums import (
    LINES_COST,
    aligned_zeros,
    empty_counts,
    empty_offsets,
    table_of_rows,
    terms_and_basis,
)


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
        table, shape = table_of_rows(terms, n), (3, len(self.lines))

        def space() -> list[np.ndarray]:
            return [aligned_zeros((BLOCK_SIZE,), np.float64), np.empty_like(data)]

        self_drawing = Recipe(
            draw_and_bootstrap_lines.compiled,
            (data, basis, problem.legacy, table),
            lambda: [empty_offsets(n), *space()],
            n,
            shape,
            cost=(n + LINES_COST) // 3,  # with no rows to keep in a cache, chunks can be longer
        )
        return Recipe(
            bootstrap_lines.compiled,
            (data, terms, basis, problem.legacy, table),
            lambda: [empty_counts(n), *space()],
            n,
            shape,
            cost=n + LINES_COST,
            self_drawing=self_drawing if table.size else None,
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
