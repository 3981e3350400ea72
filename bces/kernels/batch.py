"""Many data sets of one size in one call. Each model has its own variant of the one kernel."""

from typing import Any, NamedTuple

import numpy as np

from . import layout
from .flags import about, line_outliers
from .flags.outliers import find_outliers
from .flags.spread import chi2_flags, error_flags, unweighted_flags
from .lanes import copy
from .moments.central import columns_of, moments
from .moments.influence import fit_lines
from .runtime.compiler import (
    Integers,
    Kernel,
    Matrix,
    OutCube,
    OutMatrix,
    OutVector,
    Vector,
    jit,
    jit_inline,
)
from .runtime.source import Variant
from .screening import looks_ordinary
from .weighted.wls import fit_wls
from .weighted.york import fit_york


class Space(NamedTuple):
    """What the fit of one set may use. The last five are the likelihood's own."""

    estimates: np.ndarray  # in the first of its three tables
    rows: np.ndarray  # at least a table of residuals
    small: np.ndarray
    evidence: np.ndarray
    options: np.ndarray
    lanes: np.ndarray
    vectors: np.ndarray
    matrices: np.ndarray
    scores: np.ndarray


@jit
def _residual_flags(data: np.ndarray, tests: int, space: Space) -> int:
    estimates, coefficients = space.estimates[0], space.small[-1]
    coefficients[0], coefficients[1] = estimates[layout.SLOPE, 0], estimates[layout.INTERCEPT, 0]
    variance, rows, small = estimates[layout.SCATTER_VARIANCE, 0], space.rows, space.small
    return about.residual_flags(
        data, 2, 2, data[0, :0], coefficients, variance, tests, rows, small, space.evidence
    )


@jit
def fit_and_flag(data: np.ndarray, legacy: bool, space: Space) -> int:
    """Fill the estimates, and give the findings. As it is written, this is BCES."""
    findings = fit_lines(columns_of(data), legacy, space.estimates[0])
    if findings & layout.ERRORS_EXCEED_SCATTER:
        findings |= _residual_flags(data, about.DEFICIT, space)
    return findings | unweighted_flags(columns_of(data), space.estimates[0, layout.SLOPE, 0])


@jit
def _fit_and_flag_wls(data: np.ndarray, legacy: bool, space: Space) -> int:
    columns, tests = columns_of(data), about.DEFICIT | about.SCATTER_TREND | about.ERROR_TREND
    findings = fit_wls(columns, legacy, space.estimates[0]) | _residual_flags(data, tests, space)
    return findings | error_flags(columns, moments(columns), space.estimates[0, layout.SLOPE, 0])


@jit
def _fit_and_flag_york(data: np.ndarray, legacy: bool, space: Space) -> int:
    findings = fit_york(columns_of(data), space.estimates[0])
    findings |= chi2_flags(space.estimates[0, layout.CHI_SQUARED, 0], data.shape[1] - 2.0)
    if not findings:
        findings |= _residual_flags(data, about.ERROR_TREND, space)
    return findings


@jit_inline
def _data_set(stacks: layout.Columns, k: int) -> layout.Columns:
    """The columns of set k. A stack of one row serves every set."""
    x, xerr, y, yerr, cov = stacks
    return (
        x[min(k, x.shape[0] - 1)],
        xerr[min(k, xerr.shape[0] - 1)],
        y[min(k, y.shape[0] - 1)],
        yerr[min(k, yerr.shape[0] - 1)],
        cov[min(k, cov.shape[0] - 1)],
    )


@Kernel
def screen_many(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    start: int,
    stop: int,
    findings: Integers,
) -> None:
    for k in range(start, stop):
        if not looks_ordinary(_data_set((x, xerr, y, yerr, cov), k)):
            findings[k] |= layout.SUSPECT_INPUT


def estimate_many(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    legacy: bool,
    start: int,
    stop: int,
    findings: Integers,
    out: OutCube,
    data: OutMatrix,
    for_outliers: OutMatrix,
    estimates: OutCube,
    rows: OutMatrix,
    small: OutMatrix,
    evidence: OutVector,
    options: Vector,
    lanes: OutCube,
    vectors: OutMatrix,
    matrices: OutCube,
    scores: OutMatrix,
) -> None:
    """With no room `for_outliers`, they are not looked for."""
    space = Space(estimates, rows, small, evidence, options, lanes, vectors, matrices, scores)
    for k in range(start, stop):
        for row, column in enumerate(_data_set((x, xerr, y, yerr, cov), k)):
            copy(data[row], column, column.size)
        findings[k] = fit_and_flag(data, legacy, space)
        if for_outliers.size:
            findings[k] |= find_outliers(data, 2, data[0, :0], for_outliers, small, data[0, :0])
        for quantity in range(out.shape[0]):
            for line in range(out.shape[2]):
                out[quantity, k, line] = estimates[0, quantity, line]


def many_kernel(name: str, stand_ins: dict[Any, Any]) -> Kernel:
    return Kernel(estimate_many, Variant(name, line_outliers.STAND_INS | stand_ins))


many_moments = many_kernel("many of BCES", {})
many_wls = many_kernel("many of WLS", {fit_and_flag: _fit_and_flag_wls})
many_york = many_kernel("many of York", {fit_and_flag: _fit_and_flag_york})
