"""Python's arguments, checked and put in the form that the Fortran takes."""

import operator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..exceptions import DataError

Floats = NDArray[np.float64]

# Counts and row numbers must fit a Fortran INTEGER, also after rounding to single precision.
_MAX_COUNT = 2**30
_STREAM_MODULUS = 10**9

DRAWN, GIVEN, OMITTED = 1, 2, 3


class Plan(NamedTuple):
    """A resampling, as the routine BCPICK takes it."""

    how: int
    replicates: int
    rows: NDArray[np.int32]
    seed: int = 0


def bootstrap_plan(n: int, n_resamples: int, seed: int, rows: ArrayLike | None) -> Plan:
    if rows is None:
        return Plan(DRAWN, count("n_resamples", n_resamples), every_row(1), restart(seed))
    given = _row_numbers("rows", rows, n)
    if given.ndim != 2 or given.shape[1] != n:
        raise DataError(f"rows has shape {given.shape}; it must be (resamples, {n})")
    return Plan(GIVEN, len(given), given.ravel())


def jackknife_plan(n: int, omit: ArrayLike | None) -> Plan:
    omitted = every_row(n) if omit is None else _row_numbers("omit", omit, n).ravel()
    return Plan(OMITTED, len(omitted), omitted)


def every_row(n: int) -> NDArray[np.int32]:
    return np.arange(1, n + 1, dtype=np.int32)


def columns(min_rows: int = 3, **named: ArrayLike) -> list[Floats]:
    """Float columns as long as the first. A scalar stands for a constant column."""
    found: list[Floats] = []
    for name, values in named.items():
        column = floats(name, values)
        if found and column.ndim == 0:
            column = np.full(len(found[0]), column)
        if column.ndim != 1:
            raise DataError(f"{name} has shape {column.shape}; it must be one-dimensional")
        if found and len(column) != len(found[0]):
            raise DataError(f"{name} has {len(column)} rows, not {len(found[0])}")
        if not min_rows <= len(column) <= _MAX_COUNT:
            raise DataError(f"{name} has {len(column)} rows, not {min_rows} to {_MAX_COUNT:,}")
        found.append(column)
    return found


def floats(name: str, values: ArrayLike) -> Floats:
    if np.ma.is_masked(values):
        raise DataError(f"{name} has masked rows: leave them out of every column first")
    try:
        return np.asarray(values).astype(np.float64, casting="same_kind", copy=False)
    except (TypeError, ValueError) as error:
        raise DataError(f"{name} is not an array of real numbers") from error


def count(name: str, value: int, least: int = 1) -> int:
    if not least <= operator.index(value) <= _MAX_COUNT:
        raise DataError(f"{name} is {value}, not {least} to {_MAX_COUNT:,}")
    return value


def restart(seed: int) -> int:
    """Only a negative seed restarts RAN3. Seeds count modulo 10⁹, so 0 is passed as −10⁹."""
    return -(abs(operator.index(seed)) % _STREAM_MODULUS or _STREAM_MODULUS)


def _row_numbers(name: str, rows: ArrayLike, n: int) -> NDArray[np.int32]:
    rows = np.asarray(rows)
    if rows.size == 0 or rows.dtype.kind not in "iu" or rows.min() < 0 or rows.max() >= n:
        raise DataError(f"{name} must hold row numbers: integers from 0 to {n - 1}")
    return rows.astype(np.int32) + 1
