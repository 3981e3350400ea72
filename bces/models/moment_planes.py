"""BCES for any number of predictors: the y|x and the orthogonal plane, from the moments."""

import numpy as np

from ..kernels import layout
from ..kernels.moments import planes
from ..kernels.moments.plane_replicates import bootstrap_planes, jackknife_planes
from ..kernels.resampling.gather import WIDTH
from ..resampling import Recipe
from ..sample import Flag, error_matrices
from ..vocabulary import PLANES
from .estimates import Estimate, estimate_shape
from .judging import uneven_flags
from .problem import Problem
from .shape_flags import shape_flags
from .sums import LINES_COST, MOST_ROWS_TO_GATHER, aligned_zeros

_LANES = 64


def _term_count(k: int) -> int:
    return k * (k + 2)


def _empty_block(k: int, lanes: int) -> np.ndarray:
    return np.zeros((planes.TABLES, -(-_term_count(k) // WIDTH) * WIDTH, lanes))


def _fit_space(k: int, rows: int) -> list[np.ndarray]:
    """The terms, their basis, and a block of one lane."""
    return [np.empty((_term_count(k), rows)), np.empty(2 * k), _empty_block(k, 1)]


class Solved:
    """The planes of a problem, and the moments that they come from."""

    def __init__(self, problem: Problem) -> None:
        self.k = k = problem.k
        self.terms, self.basis, single = _fit_space(k, problem.n)
        planes.estimate_planes(problem.data, k, self.terms, self.basis, single)
        self.block = single[..., 0]
        self.values = self.block[planes.RESULTS, : 2 * (k + 1)].reshape(2, k + 1).T

    def normal(self, plane: int) -> np.ndarray:
        """A row's residual is this times its deviations."""
        return np.append(-self.values[: self.k - 1, plane], 1)

    @property
    def inverse_xx(self) -> np.ndarray:
        return -error_matrices.unpacked(self.block[planes.SYSTEM], self.k - 1)

    def gain(self, plane: int) -> np.ndarray:
        """A change δS in the moments moves a plane's slopes by gain·δS·normal."""
        if plane == planes.Y_ON_X:
            return self.inverse_xx @ np.eye(self.k - 1, self.k)
        # It turns the normal toward each other eigenvector, by more the less their gap.
        values = error_matrices.variances(self.block[planes.MOMENTS], self.k)
        least, *others = values.argsort()
        vectors = self.block[planes.AXES, : self.k**2].reshape(self.k, self.k)[others]
        turns = vectors[:, :-1] - np.outer(vectors[:, -1], self.normal(plane)[:-1])
        return turns.T / (values[others] - values[least]) @ vectors


class RowMoments:
    """The moments S, with each row's influence on them, as in eqs. 11 to 14."""

    def __init__(self, problem: Problem, solved: Solved) -> None:
        self.deviations, self.n = problem.deviations(), problem.n
        self.errors = solved.terms[-problem.k * (problem.k + 1) // 2 :]
        self.inverse_xx = solved.inverse_xx
        self.typical_errors = error_matrices.unpacked(self.errors.mean(axis=1), problem.k)

    def _terms(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        products = (left @ self.deviations) * (right @ self.deviations)
        return products - error_matrices.weights_for(left, right) @ self.errors

    def influences(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """On left·S·right, where `left` is a vector or has one in each row."""
        terms = self._terms(left, right)
        return (terms - terms.mean(axis=-1, keepdims=True)) / self.n

    def along(self, direction: np.ndarray) -> tuple[float, np.ndarray]:
        terms = self._terms(direction, direction)
        return float(terms.mean()), (terms - terms.mean()) / self.n


def _estimate(problem: Problem, solved: Solved, moments: RowMoments) -> Estimate:
    k, centre = problem.k, solved.basis[: problem.k - 1]
    found = Estimate(np.full(estimate_shape(k, len(PLANES)), np.nan), k, 0)
    found.values[:k], found.scatter_variance[:] = solved.values[:k], solved.values[k]
    for plane in np.flatnonzero(found.exists).tolist():
        normal = solved.normal(plane)
        with np.errstate(divide="ignore", invalid="ignore"):  # two eigenvalues may be equal
            on_slopes = moments.influences(solved.gain(plane), normal)
            influences = np.vstack([on_slopes, normal @ moments.deviations / problem.n])
            centred = influences @ influences.T
            influences[-1] -= centre @ on_slopes
            found.put_errors(plane, centre, influences @ influences.T, centred)
    if all(found.exists):
        errors = solved.normal(0) @ moments.typical_errors @ solved.normal(0)
        if solved.block[planes.CHECKS, planes.Y_ON_X] < errors:
            found.findings = layout.ERRORS_EXCEED_SCATTER
    return found


def estimate(problem: Problem) -> Estimate:
    solved = Solved(problem)
    return _estimate(problem, solved, RowMoments(problem, solved))


def judge(problem: Problem) -> tuple[Estimate, list[Flag]]:
    solved = Solved(problem)
    moments = RowMoments(problem, solved)
    found = _estimate(problem, solved, moments)
    if not found.exists[0]:
        return found, []
    normal = solved.normal(0)
    variances = error_matrices.variances_along(moments.errors, normal)
    uneven = uneven_flags(problem, normal @ moments.deviations, variances)
    return found, shape_flags(problem, found, moments) + uneven


def bootstrap_recipe(problem: Problem) -> Recipe:
    solved, n, k = Solved(problem), problem.n, problem.k
    parts = -(-len(solved.terms) // WIDTH) if n <= MOST_ROWS_TO_GATHER else 0
    tables = aligned_zeros((parts, n, WIDTH), np.float64)
    for part, table in enumerate(tables):
        columns = solved.terms[WIDTH * part : WIDTH * (part + 1)]
        table[:, : len(columns)] = columns.T
    sizes = solved.terms.sum(axis=1)
    sizes[-k * (k + 1) // 2 :] = 0  # the errors' sums are only ever added
    return Recipe(
        bootstrap_planes.compiled,
        (problem.data, k, solved.terms, solved.basis, sizes, tables),
        lambda: [np.empty(n, np.int32), *_replicate_space(problem, n)],
        n,
        shape=(k + 1, len(PLANES)),
        cost=n + LINES_COST * k,
        batch=_LANES,
    )


def jackknife_recipe(problem: Problem) -> Recipe:
    solved = Solved(problem)
    return Recipe(
        jackknife_planes.compiled,
        (problem.data, problem.k, solved.terms, solved.basis, solved.terms.sum(axis=1)),
        lambda: _replicate_space(problem, problem.n - 1),
        problem.n,
        shape=(problem.k + 1, len(PLANES)),
        cost=problem.k**3,
        batch=_LANES,
    )


def _replicate_space(problem: Problem, rows: int) -> list[np.ndarray]:
    copy = np.empty((len(problem.data), rows))
    return [_empty_block(problem.k, _LANES), copy, *_fit_space(problem.k, rows)]
