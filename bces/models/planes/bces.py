"""BCES planes: from the moments of the data, less those of the errors."""

import numpy as np

from ...kernels.moments.plane_replicates import bootstrap_planes, jackknife_planes
from ...kernels.moments.planes import estimate_planes
from ...kernels.resampling.gather import WIDTH
from ...resampling import Recipe
from ...sample import error_matrices
from ..diagnosis import overstated_errors
from ..sums import LINES_COST, MOST_ROWS_TO_GATHER, aligned_zeros
from .base import PlaneModel, PlaneProblem, Solved
from .diagnosis import missing_plane_notes, no_plane
from .estimates import PlaneEstimate
from .flags import shape_flags, uneven_flags

_LANES = 64


class RowInfluences:
    """Each row's, as in eqs. 11 to 14."""

    def __init__(self, problem: PlaneProblem) -> None:
        self.deviations, self.errors, self.n = problem.deviations(), problem.errors, problem.n

    def on_moments(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        each = (left @ self.deviations) * (right @ self.deviations)
        each -= error_matrices.weights_for(left, right) @ self.errors
        return (each - each.mean(axis=-1, keepdims=True)) / self.n

    def on_mean(self, direction: np.ndarray) -> np.ndarray:
        return direction @ self.deviations / self.n


def _fit_space(problem: PlaneProblem, rows: int) -> list[np.ndarray]:
    """The terms, their basis, and a block of one lane."""
    return [np.empty((problem.term_count, rows)), np.empty(2 * problem.k), problem.empty_block(1)]


def solve(problem: PlaneProblem) -> tuple[Solved, np.ndarray, np.ndarray]:
    """With the terms and their basis."""
    terms, basis, single = _fit_space(problem, problem.n)
    estimate_planes(problem.data, problem.k, terms, basis, single)
    return Solved(single, problem.k), terms, basis


class BcesPlanes(PlaneModel):
    name = "bces"

    def estimate(self, problem: PlaneProblem) -> PlaneEstimate:
        solved, _, basis = solve(problem)
        if not solved.exists.any():
            raise no_plane(problem)
        influences = RowInfluences(problem)
        estimate = solved.estimate(basis[: problem.k - 1], influences)
        variances = error_matrices.variances_along(problem.errors, solved.normal(0))
        uneven = uneven_flags(solved.normal(0) @ influences.deviations, variances)
        errors = error_matrices.unpacked(problem.errors.mean(axis=1), problem.k)
        estimate.flags = (
            *shape_flags(problem, solved, influences, influences.deviations, errors),
            *uneven,
        )
        estimate.notes = missing_plane_notes(problem, solved)
        # Where poor rows rule the mean error, that says nothing of the scatter.
        if solved.exists.all() and solved.mean_square < variances.mean() and not uneven:
            estimate.notes += (overstated_errors(self.shape),)
        return estimate

    def bootstrap_recipe(self, problem: PlaneProblem) -> Recipe:
        (_, terms, basis), n, k = solve(problem), problem.n, problem.k
        parts = -(-len(terms) // WIDTH) if n <= MOST_ROWS_TO_GATHER else 0
        tables = aligned_zeros((parts, n, WIDTH), np.float64)
        for part, table in enumerate(tables):
            columns = terms[WIDTH * part : WIDTH * (part + 1)]
            table[:, : len(columns)] = columns.T
        sizes = terms.sum(axis=1)
        sizes[-len(problem.errors) :] = 0  # they are only ever added
        return Recipe(
            bootstrap_planes.compiled,
            (problem.data, k, terms, basis, sizes, tables),
            lambda: [np.empty(n, np.int32), *_replicate_space(problem, n)],
            n,
            shape=(k + 1, len(self.lines)),
            cost=n + LINES_COST * k,
            batch=_LANES,
        )

    def jackknife_recipe(self, problem: PlaneProblem) -> Recipe:
        _, terms, basis = solve(problem)
        return Recipe(
            jackknife_planes.compiled,
            (problem.data, problem.k, terms, basis, terms.sum(axis=1)),
            lambda: _replicate_space(problem, problem.n - 1),
            problem.n,
            shape=(problem.k + 1, len(self.lines)),
            cost=problem.k**3,
            batch=_LANES,
        )


def _replicate_space(problem: PlaneProblem, rows: int) -> list[np.ndarray]:
    copy = np.empty((len(problem.data), rows))
    return [problem.empty_block(_LANES), copy, *_fit_space(problem, rows)]


MODEL = BcesPlanes()
