"""Many data sets of one size in one call."""

import numpy as np

from . import layout
from .compiler import Integers, Kernel, Matrix, OutCube, OutMatrix, jit
from .influence import fit_lines
from .screening import looks_ordinary
from .wbe import fit_wbe
from .wls import fit_wls

Stacks = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]


@jit
def _data_set(stacks: Stacks, k: int) -> layout.Columns:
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
def _keep(columns: layout.Columns, estimates: np.ndarray, k: int, out: np.ndarray) -> int:
    for quantity in range(out.shape[0]):
        for line in range(out.shape[2]):
            out[quantity, k, line] = estimates[quantity, line]
    return 0 if looks_ordinary(columns) else layout.SUSPECT_INPUT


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
        found = fit_lines(columns, legacy, estimates)
        flags[k] = found | _keep(columns, estimates, k, out)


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
            found = fit_wls(columns, legacy, estimates)
        else:
            found = fit_wbe(columns, estimates)
        flags[k] = found | _keep(columns, estimates, k, out)
