"""The tests of the residuals about a relation of any model but the likelihood."""

import math

import numpy as np

from ..lanes import copy, fill
from ..runtime.compiler import Matrix, OutMatrix, OutVector, Vector, checking_kernel, jit
from . import residuals as table

# The tests that can be asked for.
DEFICIT, SCATTER_TREND, ERROR_TREND = 1, 2, 4


@jit
def residual_flags(
    data: np.ndarray,
    k: int,
    free: int,
    weights: np.ndarray,
    coefficients: np.ndarray,
    variance: float,
    tests: int,
    rows: np.ndarray,
    small: np.ndarray,
    evidence: np.ndarray,
) -> int:
    """`free` counts the fitted coefficients. `weights` is empty if they are even.

    `small` is (k + 2, k + 2).
    """
    n, findings = data.shape[1], 0
    fill(evidence, math.nan, evidence.size)
    table.describe_about(data, k, coefficients, max(variance, 0.0), rows, n)
    fill(rows[table.LIMIT], 0.0, n)
    fill(rows[table.WEIGHT], 1.0, n)
    copy(rows[table.WEIGHT], weights, weights.size)
    if tests & DEFICIT and variance <= 0:
        findings |= table.deficit_flags(rows, free, evidence)
    if tests & SCATTER_TREND and variance > 0:
        findings |= table.scatter_flags(rows, k, False, evidence)
    if tests & ERROR_TREND:
        findings |= table.error_trend_flags(rows, k, False, small, evidence)
    return table.explained(findings)


@checking_kernel
def flag_residuals(
    data: Matrix,
    k: int,
    free: int,
    weights: Vector,
    coefficients: Vector,
    variance: float,
    tests: int,
    rows: OutMatrix,
    small: OutMatrix,
    evidence: OutVector,
) -> int:
    return residual_flags(
        data, k, free, weights, coefficients, variance, tests, rows, small, evidence
    )
