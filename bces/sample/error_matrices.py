"""The covariance of each row's errors in k columns, kept as its lower triangle, row by row."""

from functools import cache

import numpy as np

_ROUNDING = 1e-12


def unpacked(triangles: np.ndarray, k: int) -> np.ndarray:
    """From (k(k + 1)/2, ...) to (k, k, ...)."""
    return triangles[_places(k)]


def triangles_of(columns: np.ndarray, k: int) -> np.ndarray:
    """From the errors and covariances of a sample's columns."""
    (later, earlier), triangles = pairs(k), np.empty((k * (k + 1) // 2, columns.shape[1]))
    triangles[later == earlier] = columns[1 : 2 * k : 2] ** 2
    triangles[later != earlier] = columns[2 * k :]
    return triangles


def columns_of(values: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """The reverse: a sample's columns, from its (k, n) values and its triangles."""
    (k, n), (later, earlier) = values.shape, pairs(len(values))
    measured = np.stack([values, np.sqrt(variances(triangles, k))], axis=1).reshape(2 * k, n)
    return np.vstack([measured, triangles[later != earlier]])


def covariance_pairs(k: int) -> list[tuple[int, int]]:
    """The two columns of each of a sample's covariances."""
    return [(later, earlier) for later in range(k) for earlier in range(later)]


@cache
def pairs(k: int) -> tuple[np.ndarray, np.ndarray]:
    """The row and the column of each element of a triangle."""
    later, earlier = np.tril_indices(k)
    return later, earlier


@cache
def _places(k: int) -> np.ndarray:
    later, earlier = np.maximum(*np.indices((k, k))), np.minimum(*np.indices((k, k)))
    return later * (later + 1) // 2 + earlier


def variances(triangles: np.ndarray, k: int) -> np.ndarray:
    return triangles[_places(k).diagonal()]


def weights_for(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """What multiplies a triangle to give left·V·right. `left` may have a vector in each row."""
    i, j = pairs(right.size)
    return left[..., i] * right[j] + np.where(i == j, 0, left[..., j] * right[i])


def variances_along(triangles: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """Each row's error variance in a combination of the columns, such as its residual."""
    return np.maximum(weights_for(direction, direction) @ triangles, 0)


def correlations(triangles: np.ndarray, k: int) -> np.ndarray:
    """As triangles. A column with no error has none."""
    errors, (i, j) = np.sqrt(variances(triangles, k)), pairs(k)
    with np.errstate(divide="ignore", invalid="ignore"):
        found = np.where(triangles == 0, 0, triangles / errors[i] / errors[j])
    found[i == j] = 1
    return found


def shortfalls(corr: np.ndarray, k: int) -> np.ndarray:
    """How far below 0 the least eigenvalue of each correlation matrix lies, beyond rounding."""
    # Elimination clears most rows, at a small part of the cost of their eigenvalues.
    left, is_definite = unpacked(corr, k), np.full(corr.shape[1], True)
    with np.errstate(all="ignore"):
        for j in range(k):
            pivot = left[j, j] + _ROUNDING
            is_definite &= pivot > 0
            left[j + 1 :, j + 1 :] -= left[j + 1 :, j, np.newaxis] * (left[j, j + 1 :] / pivot)
    found = np.zeros(is_definite.size)
    if not is_definite.all():
        doubtful = unpacked(corr[:, ~is_definite], k).T
        found[~is_definite] = np.maximum(-np.linalg.eigvalsh(doubtful)[:, 0], 0)
    return found
