"""BCES: relations from the moments of the data, less those of the errors (section 2 of the paper).

`moment_planes` serves any number of predictors. It takes weights and fixed values too. A plain
fit with one predictor has tuned loops, which give the same lines more quickly.
"""

import numpy as np

from ..kernels import layout
from ..kernels.batch import many_moments
from ..kernels.flags import about
from ..kernels.flags.spread import flag_unweighted
from ..kernels.moments.influence import estimate_lines
from ..kernels.moments.line_bootstrap import BLOCK_SIZE, bootstrap_lines, draw_and_bootstrap_lines
from ..kernels.moments.replicates import jackknife_lines
from ..kernels.moments.work_space import (
    aligned_zeros,
    empty_counts,
    empty_offsets,
    table_of_rows,
    terms_and_basis,
)
from ..resampling import LINES_COST, Recipe
from ..sample import Flag
from ..vocabulary import LINES
from . import moment_planes
from .base import Model
from .estimates import Estimate
from .problem import Problem
from .trust.judging import outlier_flags, residual_flags, spread_flags


def _is_plain_line(problem: Problem) -> bool:
    options = problem.options
    has_fixed_value = options.slopes is not None or options.through is not None
    return problem.k == 2 and problem.weights is None and not has_fixed_value


class Bces(Model):
    name = "bces"
    lines = LINES[:4]
    takes = frozenset({"weights", "fixed values"})
    many_kernel = many_moments

    def estimate(self, problem: Problem) -> Estimate:
        if not _is_plain_line(problem):
            return moment_planes.estimate(problem)
        return self._estimate_lines(problem)

    def _estimate_lines(self, problem: Problem) -> Estimate:
        values = np.empty((layout.QUANTITIES, len(self.lines)))
        findings = estimate_lines(problem.data, problem.options.legacy, values)
        return Estimate(problem.picked(values), 2, findings)

    def judge(self, problem: Problem) -> tuple[Estimate, list[Flag]]:
        if not _is_plain_line(problem):
            estimate, flags = moment_planes.judge(problem)
        else:
            estimate = self._estimate_lines(problem)
            findings = flag_unweighted(problem.data, estimate.values.item(0))
            flags = spread_flags(findings, problem, estimate) if findings else []
        if estimate.findings & layout.ERRORS_EXCEED_SCATTER and estimate.exists[0]:
            flags += residual_flags(problem, estimate, about.DEFICIT)
        return estimate, flags + outlier_flags(problem)

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        if not _is_plain_line(problem):
            return moment_planes.bootstrap_recipe(problem)
        data, n, legacy = problem.data, problem.n, problem.options.legacy
        terms, basis = terms_and_basis(data)
        table, shape = table_of_rows(terms, n), (3, len(self.lines))

        def space() -> list[np.ndarray]:
            return [aligned_zeros((BLOCK_SIZE,), np.float64), np.empty_like(data)]

        self_drawing = Recipe(
            draw_and_bootstrap_lines.compiled,
            (data, basis, legacy, table),
            lambda: [empty_offsets(n), *space()],
            n,
            shape,
            cost=(n + LINES_COST) // 3,  # with no rows to keep in a cache, chunks can be longer
        )
        return Recipe(
            bootstrap_lines.compiled,
            (data, terms, basis, legacy, table),
            lambda: [empty_counts(n), *space()],
            n,
            shape,
            cost=n + LINES_COST,
            self_drawing=self_drawing if table.size else None,
        )

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        if not _is_plain_line(problem):
            return moment_planes.jackknife_recipe(problem)
        data, n = problem.data, problem.n
        return Recipe(
            jackknife_lines.compiled,
            (data, *terms_and_basis(data), problem.options.legacy),
            lambda: [np.empty((5, n - 1))],
            n,
            shape=(3, len(self.lines)),
            cost=4,
        )


MODEL = Bces()
