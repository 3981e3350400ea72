"""The kernels that users call, from Python or from their own `@njit` code.

Each returns a (5, lines) array: slope, intercept, slope error, intercept error, covariance. They
use the paper's formulas and check no values. A line that does not exist is NaN, and so is every
line of arrays that differ in length or have fewer than three rows.
"""

from typing import Any

import numpy as np
from numba import types
from numba.extending import overload, register_jitable

from .lanes import copy
from .layout import PUBLIC_QUANTITIES, QUANTITIES, Columns
from .likelihood.variants import LINE, PLAIN_LINE_OPTIONS
from .moments.influence import fit_lines
from .resampling.rows import clear
from .runtime.compiler import Kernel, OutMatrix, Vector, jit
from .weighted.wls import fit_wls

_FLOAT64 = np.dtype(np.float64)
_estimate_mle = LINE.estimate
(_ROWS, _), _LANES, _VECTORS, _MATRICES = LINE.shapes(2, 1)


def bces_lines(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray:
    """The BCES lines y|x, x|y, bisector and orthogonal."""
    out = np.empty((QUANTITIES, 4))
    _lines(_doubles(x), _doubles(xerr), _doubles(y), _doubles(yerr), _doubles(cov), out)
    return out[:PUBLIC_QUANTITIES]


def ols_lines(x: Any, y: Any) -> np.ndarray:
    """The OLS lines y|x, x|y, bisector, orthogonal, reduced major axis and mean."""
    out = np.empty((QUANTITIES, 6))
    zeros = np.zeros(len(x))
    _lines(_doubles(x), zeros, _doubles(y), zeros, zeros, out)
    return out[:PUBLIC_QUANTITIES]


def wls_line(x: Any, y: Any, yerr: Any) -> np.ndarray:
    """The WLS line."""
    out = np.empty((QUANTITIES, 1))
    _wls(_doubles(x), _doubles(y), _doubles(yerr), out)
    return out[:PUBLIC_QUANTITIES]


def mle_lines(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray:
    """The lines y|x, x|y, bisector and orthogonal of the likelihood fit, without limits."""
    x, xerr, y, yerr, cov = _doubles(x), _doubles(xerr), _doubles(y), _doubles(yerr), _doubles(cov)
    out, n = np.full((3, QUANTITIES, 4), np.nan), len(x)
    if n >= 3 and n == len(xerr) == len(y) == len(yerr) == len(cov):
        data = np.empty((5, n))
        _stack(x, xerr, y, yerr, cov, data)
        rows, lanes = np.empty((_ROWS, n)), np.empty(_LANES)
        vectors, matrices, scores = np.empty(_VECTORS), np.empty(_MATRICES), np.empty((5, n))
        _estimate_mle(
            data, 2, PLAIN_LINE_OPTIONS, rows, lanes, vectors, matrices, scores, out, np.empty(1)
        )
    return out[0, :PUBLIC_QUANTITIES]


def _doubles(values: Any) -> np.ndarray:
    if type(values) is not np.ndarray:
        values = np.ma.filled(np.ma.asarray(values, _FLOAT64), np.nan)
    if values.ndim != 1:
        raise TypeError(f"a kernel takes one-dimensional arrays, not shape {values.shape}")
    return np.ascontiguousarray(values, _FLOAT64)


@jit
def _can_be_fitted(columns: Columns) -> bool:
    x, xerr, y, yerr, cov = columns
    return x.size >= 3 and x.size == xerr.size == y.size == yerr.size == cov.size


@Kernel
def _lines(x: Vector, xerr: Vector, y: Vector, yerr: Vector, cov: Vector, out: OutMatrix) -> None:
    columns = x, xerr, y, yerr, cov
    if _can_be_fitted(columns):
        fit_lines(columns, False, out)
    else:
        clear(out)


@Kernel
def _wls(x: Vector, y: Vector, yerr: Vector, out: OutMatrix) -> None:
    columns = x, yerr, y, yerr, yerr  # WLS uses neither xerr nor cov: any array may stand there
    if _can_be_fitted(columns):
        fit_wls(columns, False, out)
    else:
        clear(out)


@Kernel
def _stack(x: Vector, xerr: Vector, y: Vector, yerr: Vector, cov: Vector, data: OutMatrix) -> None:
    for row, column in enumerate((x, xerr, y, yerr, cov)):
        copy(data[row], column, x.size)


# In a user's compiled code the same bodies run, with this in place of `_doubles`.
@overload(_doubles)
def _compiled_doubles(values):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
    if not (isinstance(values, types.Array) and values.ndim == 1):
        return None
    if values.dtype == types.float64:
        return lambda values: np.ascontiguousarray(values)
    return lambda values: values.astype(np.float64)


for _function in (bces_lines, mle_lines, ols_lines, wls_line):
    register_jitable(_function)
