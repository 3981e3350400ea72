"""Many data sets of one size in one call."""

import numpy as np

from . import layout
from .flags import chi2_flags, error_flags, unweighted_flags
from .moments.central import moments
from .moments.influence import fit_lines
from .runtime.compiler import Integers, Kernel, Matrix, OutCube, OutMatrix, jit
from .screening import looks_ordinary
from .weighted.wls import fit_wls
from .weighted.york import fit_wbe


@jit
def data_set(stacks: layout.Columns, k: int) -> layout.Columns:
    """The columns of set k. A stack of one row serves every set."""
    x, xerr, y, yerr, cov = stacks
    return (
        x[min(k, x.shape[0] - 1)],
        xerr[min(k, xerr.shape[0] - 1)],
        y[min(k, y.shape[0] - 1)],
        yerr[min(k, yerr.shape[0] - 1)],
        cov[min(k, cov.shape[0] - 1)],
    )


@jit
def keep_estimates(estimates: np.ndarray, k: int, out: np.ndarray) -> None:
    for quantity in range(out.shape[0]):
        for line in range(out.shape[2]):
            out[quantity, k, line] = estimates[quantity, line]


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
        if not looks_ordinary(data_set((x, xerr, y, yerr, cov), k)):
            findings[k] |= layout.SUSPECT_INPUT


@Kernel
def estimate_many_lines(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    legacy: bool,
    start: int,
    stop: int,
    estimates: OutMatrix,
    findings: Integers,
    out: OutCube,
) -> None:
    for k in range(start, stop):
        columns = data_set((x, xerr, y, yerr, cov), k)
        findings[k] = fit_lines(columns, legacy, estimates)
        findings[k] |= unweighted_flags(columns, estimates[layout.SLOPE, 0])
        keep_estimates(estimates, k, out)


@Kernel
def estimate_many_wls(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    legacy: bool,
    start: int,
    stop: int,
    estimates: OutMatrix,
    findings: Integers,
    out: OutCube,
) -> None:
    for k in range(start, stop):
        columns = data_set((x, xerr, y, yerr, cov), k)
        findings[k] = fit_wls(columns, legacy, estimates)
        findings[k] |= error_flags(columns, moments(columns), estimates[layout.SLOPE, 0])
        keep_estimates(estimates, k, out)


@Kernel
def estimate_many_wbe(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    legacy: bool,
    start: int,
    stop: int,
    estimates: OutMatrix,
    findings: Integers,
    out: OutCube,
) -> None:
    for k in range(start, stop):
        columns = data_set((x, xerr, y, yerr, cov), k)
        findings[k] = fit_wbe(columns, estimates)
        findings[k] |= chi2_flags(estimates[layout.CHI_SQUARED, 0], x.shape[1] - 2.0)
        keep_estimates(estimates, k, out)
