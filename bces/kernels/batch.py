"""Many data sets of one size in one call."""

import numpy as np

from . import layout
from .compiler import Integers, Kernel, Matrix, OutCube, OutMatrix, jit
from .influence import fit_lines
from .screening import looks_ordinary
from .wbe import fit_wbe
from .wls import fit_wls


@jit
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


@jit
def _keep(estimates: np.ndarray, k: int, out: np.ndarray) -> None:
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
    flags: Integers,
) -> None:
    for k in range(start, stop):
        if not looks_ordinary(_data_set((x, xerr, y, yerr, cov), k)):
            flags[k] |= layout.SUSPECT_INPUT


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
    flags: Integers,
    out: OutCube,
) -> None:
    for k in range(start, stop):
        columns = _data_set((x, xerr, y, yerr, cov), k)
        flags[k] = fit_lines(columns, legacy, estimates)
        _keep(estimates, k, out)


@Kernel
def estimate_many_weighted(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    legacy: bool,
    start: int,
    stop: int,
    estimates: OutMatrix,
    flags: Integers,
    out: OutCube,
    family: int,
) -> None:
    for k in range(start, stop):
        columns = _data_set((x, xerr, y, yerr, cov), k)
        if family == layout.WLS:
            flags[k] = fit_wls(columns, legacy, estimates)
        else:
            flags[k] = fit_wbe(columns, estimates)
        _keep(estimates, k, out)
