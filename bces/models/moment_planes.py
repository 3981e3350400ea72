"""BCES for any number of predictors, with any weights and fixed values, from the moments."""

import math

import numpy as np

from ..kernels.moments import plane_errors, plane_lines, plane_replicates, planes, work_space
from ..kernels.resampling.gather import WIDTH
from ..resampling import LINES_COST, Recipe
from ..sample import Flag, error_matrices
from ..vocabulary import PLANES
from .estimates import Estimate, estimate_shape
from .problem import Problem
from .trust.shape_flags import line_shape_flags, noisy_x_flags, shape_flags, uneven_error_flags

_LANES = 64


def _gives_lines(problem: Problem) -> bool:
    return problem.k == 2 and problem.fitted != PLANES


def _fixed(problem: Problem) -> np.ndarray:
    """A point, and then the slopes, with NaN for whatever is free."""
    k, options, fixed = problem.k, problem.options, np.full(2 * problem.k, np.nan)
    if options.through is not None:
        fixed[:k] = options.through
    if options.slopes is not None:
        fixed[k:-1] = [math.nan if slope is None else slope for slope in options.slopes]
    return fixed


class Solved:
    """The relations of a problem, and the sums that they come from."""

    def __init__(self, problem: Problem) -> None:
        k, weights, relations = problem.k, problem.weights, len(problem.fitted)
        self.data = problem.data if weights is None else np.vstack([problem.data, weights])
        self.sizes = k, work_space.plane_term_count(k, weights is not None), relations
        self.terms, self.basis, single = work_space.plane_space(*self.sizes, problem.n)
        # What each kernel takes first.
        self.inputs = self.data, k, _fixed(problem), self.terms, self.basis
        kernels = plane_lines if _gives_lines(problem) else plane_errors
        values, space = (
            np.empty(estimate_shape(k, relations)),
            work_space.plane_error_space(k, problem.n),
        )
        findings = kernels.estimate_planes(*self.inputs, single, *space, values)
        self.block = single[..., 0]
        self.estimate = Estimate(problem.picked(values), k, findings)

    def replicate_space(self, rows: int) -> list[np.ndarray]:
        """A block, and what it takes to refit a copy of so many rows."""
        block, copy = work_space.empty_block(*self.sizes, _LANES), np.empty((len(self.data), rows))
        return [block, copy, *work_space.plane_space(*self.sizes, rows)]


class RowMoments:
    """The moments S, as `shape_flags` asks for them."""

    def __init__(self, problem: Problem, solved: Solved) -> None:
        k, block = problem.k, solved.block
        self.deviations, self.shares = problem.deviations(), problem.shares
        self.errors = problem.errors
        self.typical_errors = error_matrices.unpacked(self.errors @ self.shares, k)
        self.xx = error_matrices.unpacked(block[planes.RAW], k - 1) - self.typical_errors[:-1, :-1]
        self.inverse_xx = -error_matrices.unpacked(block[planes.SYSTEM], k - 1)

    def along(self, direction: np.ndarray) -> tuple[float, np.ndarray]:
        noise = error_matrices.weights_for(direction, direction) @ self.errors
        terms = (direction @ self.deviations) ** 2 - noise
        variance = float(terms @ self.shares)
        return variance, (terms - variance) * self.shares


def estimate(problem: Problem) -> Estimate:
    return Solved(problem).estimate


def judge(problem: Problem) -> tuple[Estimate, list[Flag]]:
    solved = Solved(problem)
    found, moments = solved.estimate, RowMoments(problem, solved)
    if problem.k == 2:
        flags = line_shape_flags(problem, moments)
    elif found.exists[0]:
        flags = shape_flags(problem, found, moments, moments.xx)
    else:
        return found, []
    # Other lines can exist without y|x. The test is then made about the least-squares line.
    slopes = found.coefficients(0)[:-1] if found.exists[0] else solved.basis[problem.k : -1]
    normal = np.append(np.negative(slopes), 1)
    variances = error_matrices.variances_along(moments.errors, normal)
    flags += uneven_error_flags(problem, normal @ moments.deviations, variances)
    if problem.k == 2:
        flags += noisy_x_flags(problem, found)
    return found, flags


# Fewer than for a line, since a plane has several tables to keep in the processor's cache.
_MOST_ROWS_TO_GATHER = 8192


def bootstrap_recipe(problem: Problem) -> Recipe:
    solved, n, k = Solved(problem), problem.n, problem.k
    parts = math.ceil(len(solved.terms) / WIDTH) if n <= _MOST_ROWS_TO_GATHER else 0
    tables = work_space.aligned_zeros((parts, n, WIDTH), np.float64)
    for part, table in enumerate(tables):
        columns = solved.terms[WIDTH * part : WIDTH * (part + 1)]
        table[:, : len(columns)] = columns.T
    sizes = solved.terms.sum(axis=1)
    sizes[k + k * (k + 1) // 2 :] = 0  # the sums of errors and of weights are only ever added
    kernels = plane_lines if _gives_lines(problem) else plane_replicates
    return Recipe(
        kernels.bootstrap_planes.compiled,
        (*solved.inputs, sizes, tables),
        lambda: [np.empty(n, np.int32), *solved.replicate_space(n)],
        n,
        shape=(k + 1, len(problem.fitted)),
        cost=n + LINES_COST * k,
        batch=_LANES,
    )


def jackknife_recipe(problem: Problem) -> Recipe:
    solved = Solved(problem)
    kernels = plane_lines if _gives_lines(problem) else plane_replicates
    return Recipe(
        kernels.jackknife_planes.compiled,
        (*solved.inputs, solved.terms.sum(axis=1)),
        lambda: solved.replicate_space(problem.n - 1),
        problem.n,
        shape=(problem.k + 1, len(problem.fitted)),
        cost=problem.k**3,
        batch=_LANES,
    )
