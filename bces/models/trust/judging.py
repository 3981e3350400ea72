"""Run the kernels' tests of a fit, and turn what they find into flags."""

import math

import numpy as np

from ...kernels import layout
from ...kernels.flags import line_outliers, outliers, residuals
from ...kernels.flags.about import flag_residuals
from ...sample import Flag
from ..estimates import Estimate, residual_rows
from ..problem import Problem
from . import flags

NONE = np.empty(0)  # for a kernel, in place of limits or weights


def outlier_space(k: int, columns: int, n: int) -> np.ndarray:
    return np.empty((residual_rows(k) + columns, min(n, outliers.MOST_ROWS)))


def outlier_flags(problem: Problem, known: np.ndarray | None = None) -> list[Flag]:
    """`known` has each row's distance from the model's own relation, where that is to count too."""
    data, k, limits = problem.data, problem.k, problem.sample.limits
    marks = NONE if limits is None else limits.astype(float)
    arguments = data, k, marks, outlier_space(k, *data.shape), np.empty((k + 2, k + 2))
    search = line_outliers.flag_outliers if k == 2 else outliers.flag_outliers
    if not search(*arguments, NONE):
        return [] if known is None else far_from_relation(problem, known)
    distances = np.empty(problem.n)
    search(*arguments, distances)
    return far_from_relation(problem, distances if known is None else np.fmax(distances, known))


def far_from_relation(problem: Problem, distances: np.ndarray) -> list[Flag]:
    """The flag of outliers, if any of these distances in σ is that of one."""
    far = np.flatnonzero(distances > outliers.least_distance(float(problem.n)))
    rows = far[np.argsort(-distances[far], kind="stable")]
    return [flags.outliers(problem, rows.tolist(), float(distances[rows[0]]))] if far.size else []


def residual_flags(problem: Problem, estimate: Estimate, tests: int) -> list[Flag]:
    """Those of the tests in `kernels.flags.about`, of the residuals about y|x."""
    data, k, weights = problem.data, problem.k, problem.sample.weights
    data = data if estimate.kept is None else data.take(estimate.kept, axis=1)
    rows, evidence = np.empty((residual_rows(k), data.shape[1])), np.empty(residuals.EVIDENCE)
    findings = flag_residuals(
        *(data, k, problem.free, NONE if weights is None else weights),
        *(np.array(estimate.coefficients(0)), estimate.scatter_variance.item(0), tests),
        *(rows, np.empty((k + 2, k + 2)), evidence),
    )
    return evidence_flags(findings, evidence, problem, estimate)


def evidence_flags(
    findings: int, evidence: np.ndarray, problem: Problem, estimate: Estimate
) -> list[Flag]:
    """The flags behind the findings of `kernels.flags.residuals` and `disagreement`."""
    found = []
    if findings & layout.VARYING_SCATTER:
        axis, trend = int(evidence[residuals.TREND_AXIS]), evidence[residuals.SCATTER_TREND]
        found.append(flags.varying_scatter(problem, axis, trend))
    if findings & layout.ERRORS_OVERSTATED:
        share, trend = evidence[residuals.CHI_SQUARED_SHARE], evidence[residuals.DEFICIT]
        found.append(flags.errors_overstated(problem, share, trend))
    disagreement = trend = None
    if findings & layout.MODELS_DISAGREE:
        which, coefficients = int(evidence[residuals.DISAGREEING]), estimate.coefficients(0)
        ours = coefficients[which]
        if which == problem.k - 1:
            ours += estimate.centres[:, 0] @ coefficients[:-1]
        theirs, error = evidence[residuals.BCES_VALUE], evidence[residuals.DIFFERENCE_ERR]
        disagreement = flags.Disagreement(which, ours, theirs, error)
    if findings & layout.ERRORS_FOLLOW_RESIDUALS:
        trend = evidence[residuals.ERROR_TREND]
    if disagreement or trend:
        found.append(flags.errors_follow_values(problem, disagreement, trend))
    return found


def spread_flags(
    findings: int, problem: Problem, estimate: Estimate, deviations: np.ndarray | None = None
) -> list[Flag]:
    """The flags of a line, behind the findings of `kernels.flags.spread`."""
    found = [flags.weak_correlation(problem)] if findings & layout.WEAK_CORRELATION else []
    if findings & flags.BITS["dominant-row"]:
        of_y = not findings & layout.DOMINANT_X
        squares = (problem.deviations() if deviations is None else deviations)[int(of_y)] ** 2
        found.append(
            flags.dominant_row(problem, "y" if of_y else "x", squares / squares.sum(), of_y)
        )
    if findings & layout.SKEWED_X:
        found.append(flags.skewed_x(problem, "x"))
    if findings & layout.UNEVEN_ERRORS:
        slope = estimate.slope.item(0)
        if math.isnan(slope):  # the test was then made about the least-squares line
            dx, dy = problem.deviations()
            slope = float(dx @ dy / (dx @ dx))
        found.append(flags.uneven_errors(problem, problem.error_variances([slope])))
    if findings & layout.NOISY_X:
        share = problem.errors[0].mean() / np.mean(problem.deviations()[0] ** 2)
        found.append(flags.noisy_x(problem, share))
    return found
