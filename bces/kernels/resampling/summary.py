"""Means, errors and covariances of replicates, over those in which the relation exists.

A summary has the rows of the estimates up to the intrinsic variance, with means in place of the
coefficients, and then the three that are named here.
"""

import math

import numpy as np

from .. import layout
from ..lanes import add_multiple, dot, total
from ..runtime.compiler import Cube, Kernel, Matrix, OutMatrix, accumulate, jit

OWN_ROWS = 3
COUNT, SCATTER_MEAN, SCATTER_ERR = range(-OWN_ROWS, 0)


@jit
def store_covariance(k: int, centred: np.ndarray, out: np.ndarray) -> None:
    """Fill in a relation's errors, from the covariance of its slopes and its central height."""
    p, centre = k - 1, out[layout.centre_row(k) :]
    intercept_variance = centred[p, p]
    out[layout.height_err_row(k)] = math.sqrt(centred[p, p])
    for i in range(p):
        with_intercept = centred[p, i]
        for j in range(p):
            with_intercept -= centre[j] * centred[i, j]
        for j in range(i):
            out[layout.covariance_row(k, i, j)] = centred[i, j]
        out[k + i] = math.sqrt(centred[i, i])
        out[layout.covariance_row(k, p, i)] = with_intercept
        out[layout.height_err_row(k) + 1 + i] = centred[p, i]
        intercept_variance -= centre[i] * (centred[p, i] + with_intercept)
    out[k + p] = math.sqrt(max(intercept_variance, 0.0))


@jit
def _find_changes(
    replicates: np.ndarray, relation: int, changes: np.ndarray, out: np.ndarray
) -> float:
    """Of each coefficient and the scatter from its mean, or 0 where there is no relation.

    Gives the number of replicates in which there is one, and fills in the means.
    """
    k, slopes, first, count = replicates.shape[0] - 1, replicates[0, relation], 0, 0.0
    while first < slopes.size - 1 and math.isnan(slopes[first]):
        first += 1
    for j in range(slopes.size):
        count = accumulate(count, 0.0 if math.isnan(slopes[j]) else 1.0)
    for quantity in range(k + 1):
        values, change = replicates[quantity, relation], changes[quantity]
        # Sums about a replicate keep the digits of a spread that is small beside the values.
        origin = values[first] if quantity < k else 0.0
        for j in range(slopes.size):
            value = values[j] if quantity < k else math.sqrt(0.0 if values[j] < 0 else values[j])
            change[j] = 0.0 if math.isnan(slopes[j]) else value - origin
        shift = total(change, slopes.size) / count
        for j in range(slopes.size):
            change[j] = 0.0 if math.isnan(slopes[j]) else change[j] - shift
        out[quantity if quantity < k else SCATTER_MEAN] = origin + shift
    return count


@jit
def store_errors(k: int, changes: np.ndarray, factor: float, out: np.ndarray) -> None:
    """A covariance is `factor` times the sum of the products of two coefficients' changes."""
    size = changes.shape[1]
    for i in range(k):
        out[k + i] = math.sqrt(factor * dot(changes[i], changes[i], size))
        for j in range(i):
            out[layout.covariance_row(k, i, j)] = factor * dot(changes[i], changes[j], size)


@jit
def store_height_errors(k: int, changes: np.ndarray, factor: float, out: np.ndarray) -> None:
    """As `store_errors`, where the changes of the height have the place of the intercept's."""
    heights, size, row = changes[k - 1], changes.shape[1], layout.height_err_row(k)
    out[row] = math.sqrt(factor * dot(heights, heights, size))
    for j in range(k - 1):
        out[row + 1 + j] = factor * dot(heights, changes[j], size)


@Kernel
def summarise_replicates(
    replicates: Cube, centres: Matrix, jackknife: bool, changes: OutMatrix, out: OutMatrix
) -> None:
    """`changes` is work space, as large as one relation's replicates."""
    k, size = replicates.shape[0] - 1, replicates.shape[2]
    for relation in range(replicates.shape[1]):
        summary = out[:, relation]
        summary[COUNT] = count = _find_changes(replicates, relation, changes, summary)
        factor = (count - 1) / count if jackknife else 1 / (count - 1)
        factor = factor if count >= 2 else math.nan
        summary[SCATTER_ERR] = math.sqrt(factor * dot(changes[k], changes[k], size))
        store_errors(k, changes, factor, summary)
        for j in range(k - 1):
            summary[layout.centre_row(k) + j] = centres[j, relation]
            add_multiple(changes[k - 1], centres[j, relation], changes[j], size)
        store_height_errors(k, changes, factor, summary)
