"""The likelihood fit of planes: BCES with each row weighted by its errors."""

from collections.abc import Callable

import numpy as np

from ...exceptions import DataError
from ...intervals.quantiles import critical_value, p_value
from ...kernels import layout
from ...kernels import plane_mle_surface as surface
from ...kernels.flags import chi_squared_point
from ...kernels.mle_flags import LEAST_DISAGREEMENT, LEAST_EFFECT
from ...kernels.mle_starts import ALL_STARTS, MOST_ROWS_FOR_ALL_STARTS, USUAL_STARTS
from ...kernels.plane_mle import bootstrap_mle_planes, estimate_mle_planes, jackknife_mle_planes
from ...resampling import Recipe
from ...sample import Flag, error_matrices
from ..diagnosis import causes
from ..flags import errors_follow_values
from ..sums import LINES_COST
from . import bces
from .base import PlaneModel, PlaneProblem, Solved
from .diagnosis import least_reliable, missing_plane_notes, no_plane
from .estimates import PlaneEstimate
from .flags import shape_flags

_LANES = 256


class ParameterInfluences:
    """Those of independent combinations of the parameters, from the observed information."""

    def __init__(self, k: int, tables: np.ndarray, has_scatter: bool) -> None:
        self.k, self.frame = k, np.tril(tables[surface.FRAME, :k, :k])
        factor = np.tril(tables[surface.FACTOR], -1) + np.diag(
            1 / tables[surface.FACTOR].diagonal()
        )
        root = np.linalg.inv(factor).T
        root[-1] *= has_scatter  # else σ² is held at 0
        self.root = tables[surface.JACOBIAN] @ root

    def on_moments(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        weights = error_matrices.weights_for(left @ self.frame, right @ self.frame)
        return weights @ self.root[self.k :]

    def on_mean(self, direction: np.ndarray) -> np.ndarray:
        return direction @ self.frame @ self.root[: self.k]


def _work_space(problem: PlaneProblem, rows: int) -> list[np.ndarray]:
    parameters = len(problem.data)
    return [
        np.empty((parameters + 2, rows)),
        np.empty((problem.term_count + 1, min(rows, _LANES))),
        np.zeros((surface.TABLES, parameters, parameters)),
        np.empty((surface.VECTORS, parameters)),
        np.empty(2 * problem.k),
        problem.empty_block(1),
    ]


class MlePlanes(PlaneModel):
    name = "mle"
    interval_method = "t"
    most_jackknife_rows = 10_000

    def problem(self, data: np.ndarray, names: tuple[str, ...]) -> PlaneProblem:
        """Correlations that rounding has left just past their bound are shrunk to it."""
        problem, k = PlaneProblem(data, names), len(names)
        shortfalls = error_matrices.shortfalls(error_matrices.correlations(problem.errors, k), k)
        if shortfalls.any():
            problem = PlaneProblem(data.copy(), names)
            problem.errors[np.not_equal(*error_matrices.pairs(k))] /= 1 + shortfalls
        return problem

    def estimate(self, problem: PlaneProblem) -> PlaneEstimate:
        k, scores, space = problem.k, np.empty_like(problem.data), _work_space(problem, problem.n)
        _, _, tables, _, basis, single = space
        starts = ALL_STARTS if 2 * problem.n <= MOST_ROWS_FOR_ALL_STARTS * k else USUAL_STARTS
        findings = estimate_mle_planes(problem.data, k, starts, *space, scores)
        solved = Solved(single, k)
        if findings & (layout.NO_MAXIMUM | layout.NOT_CONVERGED):
            raise DataError(f"no plane exists: {causes(findings).replace('a line', 'a plane')}")
        if not solved.exists.any():
            raise no_plane(problem)
        is_exact = tables[surface.FRAME, k - 1, k - 1] == 0
        if is_exact:  # the rows lie on the plane, and nothing has any influence
            tables[surface.FACTOR], tables[surface.JACOBIAN] = np.eye(len(problem.data)), 0
        influences = ParameterInfluences(k, tables, solved.values[-1, 0] > 0)
        estimate = solved.estimate(basis[: k - 1].copy(), influences)
        estimate.findings, estimate.notes = findings, missing_plane_notes(problem, solved)
        estimate.scatter_err = np.array([_scatter_err(solved, j, influences) for j in (0, 1)])
        if not is_exact:
            deviations, errors = _real_deviations(problem, solved, basis[:k])
            if _contradicts_its_errors(problem, solved, errors):
                raise no_plane(problem)
            estimate.flags = (
                *shape_flags(problem, solved, influences, deviations, errors),
                *_disagreement(problem, solved, influences, scores),
            )
        return estimate

    def scatter_errs(self, problem: PlaneProblem, estimate: PlaneEstimate) -> list[float]:
        assert estimate.scatter_err is not None
        return estimate.scatter_err.tolist()

    def bootstrap_recipe(self, problem: PlaneProblem) -> Recipe:
        return self._recipe(bootstrap_mle_planes.compiled, problem, problem.n)

    def jackknife_recipe(self, problem: PlaneProblem) -> Recipe:
        return self._recipe(jackknife_mle_planes.compiled, problem, problem.n - 1)

    def _recipe(self, kernel: Callable[..., None], problem: PlaneProblem, rows: int) -> Recipe:
        has_rival = self.estimate(problem).findings & layout.RIVAL_MAXIMUM
        return Recipe(
            kernel,
            (problem.data, problem.k, ALL_STARTS if has_rival else 1),
            lambda: [np.empty((len(problem.data), rows)), *_work_space(problem, rows)],
            problem.n,
            shape=(problem.k + 1, len(self.lines)),
            cost=problem.k**3 * (problem.n + LINES_COST),
        )


def _scatter_err(solved: Solved, plane: int, influences: ParameterInfluences) -> float:
    """By the delta method, from the variance normal·Σ·normal."""
    variance, normal = solved.values[-1, plane], solved.normal(plane)
    if not variance > 0:
        return np.nan
    levers = solved.raw_xx @ (normal - solved.normal(0))[:-1]
    each = influences.on_moments(normal, normal)
    each -= 2 * levers @ solved.slope_influences(plane, influences)
    return float(np.linalg.norm(each / np.sqrt(variance)) / 2)


def _real_deviations(
    problem: PlaneProblem, solved: Solved, mean: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each shrunk to the part of it that is real; and the error matrix of a typical row."""
    spreads = np.square(solved.eigenvectors).T @ solved.eigenvalues
    with np.errstate(divide="ignore", invalid="ignore"):
        noise = error_matrices.variances(problem.errors, problem.k) / spreads[:, np.newaxis]
    deviations = (problem.values - mean[:, np.newaxis]) / (1 + np.nan_to_num(noise))
    weights = 1 / (1 + noise[:-1].sum(axis=0))
    errors = error_matrices.unpacked(problem.errors @ weights / weights.sum(), problem.k)
    return deviations, errors


def _contradicts_its_errors(problem: PlaneProblem, solved: Solved, errors: np.ndarray) -> bool:
    """Whether the predictors vary less in some direction than their errors alone must make them.

    The likelihood then has its maximum at a steep plane, whose tilt is chance.
    """
    _, direction, spreads = least_reliable(solved.raw_xx, errors[:-1, :-1])
    along = np.append(direction / spreads, 0)
    variances = error_matrices.variances_along(problem.errors, along)
    if not variances.all():
        return False
    values = along @ problem.values
    chi_squared = np.sum((values - np.average(values, weights=1 / variances)) ** 2 / variances)
    return chi_squared < chi_squared_point(problem.n - 1.0, -LEAST_DISAGREEMENT)


def _disagreement(
    problem: PlaneProblem, solved: Solved, influences: ParameterInfluences, scores: np.ndarray
) -> list[Flag]:
    """Whether some y|x slope differs from that of BCES, by the rows' influences on both."""
    other, _, _ = bces.solve(problem)
    if not other.exists.any():
        return []
    ours = solved.slope_influences(0, influences)
    by_rows = ours @ influences.root.T @ scores - other.slope_influences(
        0, bces.RowInfluences(problem)
    )
    errors, p = np.linalg.norm(by_rows, axis=1), problem.k - 1
    # Several slopes raise a false alarm as seldom as one does.
    least = critical_value(1 - p_value(LEAST_DISAGREEMENT) / p)
    least = np.maximum(least * errors, LEAST_EFFECT * np.linalg.norm(ours, axis=1))
    slopes, others = solved.values[:p, 0], other.values[:p, 0]
    j = int((np.abs(slopes - others) / least).argmax())
    if not abs(slopes[j] - others[j]) > least[j]:
        return []
    subject = f"the y|x slope along {problem.names[j]}"
    return [errors_follow_values(MODEL.lines, subject, slopes[j], others[j], errors[j])]


MODEL = MlePlanes()
