"""Small symmetric systems, solved in the first `size` rows of the caller's arrays."""

import math

import numpy as np

from .runtime.compiler import jit, jit_inline

# A pivot this small beside its diagonal element is rounding error.
_SINGULAR = 1e-15


@jit_inline
def factorise(matrix: np.ndarray, size: int) -> bool:
    """Overwrite the lower triangle with its Cholesky factor; False unless positive definite.

    The diagonal gets the reciprocals of the factor's, so that `solve` need not divide.
    """
    for i in range(size):
        pivot = matrix[i, i]
        for j in range(i):
            total = matrix[i, j]
            for k in range(j):
                total -= matrix[i, k] * matrix[j, k]
            matrix[i, j] = total * matrix[j, j]
            pivot -= matrix[i, j] * matrix[i, j]
        if not pivot > _SINGULAR * abs(matrix[i, i]):
            return False
        matrix[i, i] = 1 / math.sqrt(pivot)
    return True


@jit_inline
def solve(factor: np.ndarray, vector: np.ndarray, size: int) -> None:
    """Multiply the vector, in place, by the inverse of a matrix that `factorise` has been given."""
    for i in range(size):
        total = vector[i]
        for k in range(i):
            total -= factor[i, k] * vector[k]
        vector[i] = total * factor[i, i]
    for i in range(size - 1, -1, -1):
        total = vector[i]
        for k in range(i + 1, size):
            total -= factor[k, i] * vector[k]
        vector[i] = total * factor[i, i]


@jit
def invert(factor: np.ndarray, inverse: np.ndarray, size: int) -> None:
    """Fill in the inverse of a matrix that `factorise` has been given."""
    for i in range(size):
        for j in range(size):
            inverse[i, j] = 1.0 if i == j else 0.0
        solve(factor, inverse[i], size)


@jit
def hold(matrix: np.ndarray, index: int, size: int) -> None:
    """Cut one unknown loose from the others, so that it comes out as its own right-hand side."""
    for k in range(size):
        matrix[index, k] = matrix[k, index] = 0.0
    matrix[index, index] = 1.0
