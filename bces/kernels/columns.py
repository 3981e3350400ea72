"""From the arguments of the public kernels to arrays, in Python and in users' compiled code."""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import overload, register_jitable

from . import layout
from .lanes import copy
from .layout import COV, XERR, YERR, Columns
from .runtime.compiler import Cube, Kernel, Matrix, OutMatrix, Vector, jit

_FLOAT64 = np.dtype(np.float64)
_NUMBERS = types.Integer, types.Float, types.Boolean


def _as_array(values: Any) -> np.ndarray:
    return np.ma.filled(np.ma.asarray(values, _FLOAT64), np.nan)


def doubles(values: Any) -> np.ndarray:
    if type(values) is not np.ndarray:
        values = _as_array(values)
    if values.ndim != 1:
        raise TypeError(f"a kernel takes one-dimensional arrays, not shape {values.shape}")
    return np.ascontiguousarray(values, _FLOAT64)


def column(values: Any, n: int) -> np.ndarray:
    """As `doubles`, but one number serves for all n rows."""
    if type(values) is not np.ndarray:
        values = _as_array(values)
    if values.ndim == 1:
        return np.ascontiguousarray(values, _FLOAT64)
    return np.full(n, values, _FLOAT64) if values.ndim == 0 else doubles(values)


def table(values: Any) -> np.ndarray:
    """The (n, p) predictors. One alone may have one dimension."""
    values = _as_array(values)
    if values.ndim not in (1, 2):
        raise TypeError(f"X must have a column for each predictor, not shape {values.shape}")
    return np.ascontiguousarray(values if values.ndim == 2 else values[:, np.newaxis])


def matrices(values: Any, k: int) -> np.ndarray:
    """The (n or 1, k, k) covariances. A number is the variance of every error."""
    values = _as_array(values)
    if values.ndim not in (0, 2, 3):
        raise TypeError(f"cov must be a matrix, or one for each row, not shape {values.shape}")
    return np.array(values * np.eye(k) if values.ndim == 0 else values, ndmin=3, order="C")


# In a user's compiled code, these take the place of those four.
def _dimensions(values: Any) -> int | None:
    if isinstance(values, _NUMBERS):
        return 0
    return values.ndim if isinstance(values, types.Array) else None


@overload(doubles)
def _compiled_doubles(values):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
    if _dimensions(values) != 1:
        return None
    if values.dtype == types.float64:
        return lambda values: np.ascontiguousarray(values)
    return lambda values: values.astype(np.float64)


@overload(column)
def _compiled_column(values, n):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
    if isinstance(values, _NUMBERS):
        return lambda values, n: np.full(n, np.float64(values))
    if _dimensions(values) == 0:
        return lambda values, n: np.full(n, np.float64(values.item()))
    return lambda values, n: doubles(values)


@overload(table)
def _compiled_table(values):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
    if _dimensions(values) == 1:
        return lambda values: doubles(values).reshape((values.size, 1))
    if _dimensions(values) == 2:
        return lambda values: np.ascontiguousarray(values.astype(np.float64))
    return None


@overload(matrices)
def _compiled_matrices(values, k):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
    if isinstance(values, _NUMBERS):
        return lambda values, k: (np.eye(k) * values).reshape((1, k, k))
    if _dimensions(values) == 2:
        return lambda values, k: table(values).reshape((1, *values.shape))
    if _dimensions(values) == 3:
        return lambda values, k: np.ascontiguousarray(values.astype(np.float64))
    return None


@jit
def can_be_fitted(columns: Columns) -> bool:
    x, xerr, y, yerr, cov = columns
    return x.size >= 3 and x.size == xerr.size == y.size == yerr.size == cov.size


@jit
def _is_finite(data: np.ndarray) -> bool:
    is_finite = True
    for row in range(data.shape[0]):
        for i in range(data.shape[1]):
            is_finite &= math.isfinite(data[row, i])
    return is_finite


@Kernel
def _stack(
    x: Vector, xerr: Vector, y: Vector, yerr: Vector, cov: Vector, bounded: bool, data: OutMatrix
) -> bool:
    columns = x, xerr, y, yerr, cov
    if not can_be_fitted(columns):
        return False
    for row, values in enumerate(columns):
        copy(data[row], values, x.size)
    if not _is_finite(data[: len(columns)]):
        return False
    for i in range(x.size):
        data[XERR, i], data[YERR, i] = abs(xerr[i]), abs(yerr[i])
        if bounded and abs(cov[i]) > abs(xerr[i] * yerr[i]):
            data[COV, i] = math.copysign(xerr[i] * yerr[i], cov[i])
    return True


@register_jitable
def line_data(
    x: Any, xerr: Any, y: Any, yerr: Any, cov: Any, bounded: bool, rows: int
) -> tuple[np.ndarray, bool]:
    """The five columns in the first of so many rows, and whether they can be fitted.

    Errors lose their signs. If they are `bounded`, no covariance exceeds xerr·yerr.
    """
    x = doubles(x)
    n, data = x.size, np.empty((rows, x.size))
    is_sound = _stack(
        x, column(xerr, n), doubles(y), column(yerr, n), column(cov, n), bounded, data
    )
    return data, is_sound


@Kernel
def mark_limits(uplims: Vector, lolims: Vector, data: OutMatrix) -> int:
    """Fill the last row. Gives the number of limits, or −1 if the marks make no sense."""
    if not uplims.size == lolims.size == data.shape[1]:
        return -1
    count = 0
    for i in range(uplims.size):
        upper, lower = uplims[i], lolims[i]
        if not (upper in (0.0, 1.0) and lower in (0.0, 1.0)) or upper + lower > 1:
            return -1
        data[-1, i] = lower - upper
        count += 1 if upper or lower else 0
    return count


@Kernel
def stack_plane(predictors: Matrix, y: Vector, cov: Cube, data: OutMatrix) -> bool:
    """Fill the columns of a sample, and say whether they can be fitted."""
    n, k = predictors.shape[0], predictors.shape[1] + 1
    has_matrices = cov.shape[0] in (1, n) and cov.shape[1] == cov.shape[2] == k
    if not (n > k >= 2 and y.size == n and has_matrices):
        return False
    for row in range(n):
        matrix = cov[min(row, cov.shape[0] - 1)]
        for i in range(k):
            data[layout.value_row(i), row] = predictors[row, i] if i < k - 1 else y[row]
            data[layout.error_row(i), row] = math.sqrt(matrix[i, i])
            for j in range(i):
                data[layout.covariance_row(k, i, j), row] = (matrix[i, j] + matrix[j, i]) / 2
    return _is_finite(data)
