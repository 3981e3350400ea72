"""The rows of a resample, and the replicate that a whole refit of them gives."""

import math

import numpy as np

from ..layout import scatter_variance_row
from ..runtime.compiler import Kernel, Rows, jit


@Kernel
def leave_out(first: int, rows: Rows) -> None:
    """Fill the resamples of a jackknife, from number `first` on."""
    for j in range(rows.shape[0]):
        for i in range(rows.shape[1]):
            rows[j, i] = i if i < first + j else i + 1


@jit
def count_rows(rows: np.ndarray, counts: np.ndarray) -> None:
    for i in range(counts.size):
        counts[i] = 0
    for i in range(rows.size):
        counts[rows[i]] += 1


@jit
def copy_rows(data: np.ndarray, rows: np.ndarray, work: np.ndarray) -> None:
    for column in range(data.shape[0]):
        for i in range(rows.size):
            work[column, i] = data[column, rows[i]]


@jit
def copy_without_row(data: np.ndarray, row: int, work: np.ndarray) -> None:
    for column in range(data.shape[0]):
        for i in range(work.shape[1]):
            work[column, i] = data[column, i if i < row else i + 1]


@jit
def clear(estimates: np.ndarray) -> None:
    for quantity in range(estimates.shape[0]):
        for relation in range(estimates.shape[1]):
            estimates[quantity, relation] = math.nan


@jit
def store_replicate(estimates: np.ndarray, out: np.ndarray, replicate: int) -> None:
    k = out.shape[0] - 1
    for relation in range(out.shape[1]):
        for j in range(k):
            out[j, relation, replicate] = estimates[j, relation]
        out[k, relation, replicate] = estimates[scatter_variance_row(k), relation]
