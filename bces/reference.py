"""The Fortran 77 reference, an implementation that shares no code with the numba kernels.

It is here to check `bces.fit`, and gives bare arrays: it does not judge the data or warn.
Arrays over lines follow `LINES[model]`, and rows are counted from 0.
"""

import operator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .exceptions import DataError

try:
    import _bces_fortran as _fortran
except ImportError as error:
    raise ImportError(
        "bces.reference needs the Fortran extension, which this installation lacks: install "
        "gfortran and Python's headers (apt install gfortran python3-dev, or brew install gcc), "
        "then run 'pip install . -Csetup-args=-Dreference=enabled' in a clone of bces-regress"
    ) from error

Floats = NDArray[np.float64]

_ALL_LINES = ("y|x", "x|y", "bisector", "orthogonal", "rma", "mean")
LINES = {"bces": _ALL_LINES[:4], "bes": _ALL_LINES[:4], "ols": _ALL_LINES, "wls": _ALL_LINES[:1]}

# Counts and row numbers must fit a Fortran INTEGER, also after rounding to single precision.
_MAX_COUNT = 2**30
_STREAM_MODULUS = 10**9


class Lines(NamedTuple):
    """A fit: one value for each line, NaN where the line does not exist.

    The `scatter_variance` of WLS (eq. 16) needs only the OLS line, and exists whenever that does.
    """

    slope: Floats
    intercept: Floats
    slope_variance: Floats
    intercept_variance: Floats
    covariance: Floats
    scatter_variance: Floats
    ifab_variance_exact: Floats
    ifab_variance_bound: Floats


class Replicates(NamedTuple):
    """The fit of every resample, as (resamples, lines) arrays."""

    slope: Floats
    intercept: Floats
    scatter_variance: Floats
    slope_variance: Floats
    intercept_variance: Floats


def fit(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    model: str = "bces",
    formulas: str = "paper",
) -> Lines:
    """Fit the model's lines. Errors that the model has no place for are ignored."""
    legacy, columns = _is_legacy(formulas), _model_columns(model, x, xerr, y, yerr, cov)
    if model == "wls":
        a, b, avar, bvar, abcov, evar = _fortran.wlfit(legacy, *columns)
        return Lines(*np.array([b, a, bvar, avar, abcov, evar, bvar, bvar])[:, np.newaxis])
    a, b, avar, bvar, *others = _fortran.bcfit(legacy, len(LINES[model]), *columns)
    return Lines(b, a, bvar, avar, *others)


def bootstrap(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    model: str = "bces",
    formulas: str = "paper",
    n_resamples: int = 10_000,
    seed: int = 1,
    rows: ArrayLike | None = None,
) -> Replicates:
    """Refit `n_resamples` draws from the legacy stream, or else the given (resamples, n) `rows`."""
    legacy, columns = _is_legacy(formulas), _model_columns(model, x, xerr, y, yerr, cov)
    if rows is None:
        plan = (_count("n_resamples", n_resamples), False, np.ones(1, np.int32), _restart(seed))
    else:
        n = len(columns[0])
        given = _fortran_rows("rows", rows, n)
        if given.ndim != 2 or given.shape[1] != n:
            raise DataError(f"rows has shape {given.shape}; it must be (resamples, {n})")
        plan = (len(given), True, given.ravel(), 0)
    if model == "wls":
        return _replicates(_fortran.wlboot(legacy, *plan, *columns))
    return _replicates(_fortran.bcboot(legacy, len(LINES[model]), *plan, *columns))


def jackknife(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    model: str = "bces",
    formulas: str = "paper",
    omit: ArrayLike | None = None,
) -> Replicates:
    """Refit without each row in turn, or without each of `omit`. All n refits take O(n²) time."""
    legacy, columns = _is_legacy(formulas), _model_columns(model, x, xerr, y, yerr, cov)
    n = len(columns[0])
    omitted = _fortran_rows("omit", np.arange(n) if omit is None else omit, n).ravel()
    if model == "wls":
        return _replicates(_fortran.wljack(legacy, omitted, *columns))
    return _replicates(_fortran.bcjack(legacy, len(LINES[model]), omitted, *columns))


def summarise(first: ArrayLike, second: ArrayLike, *, jackknife: bool) -> tuple[float, float]:
    """The mean of `first`, and the covariance of two estimates, from their replicates."""
    return _fortran.bcsumm(jackknife, *_columns(1, first=first, second=second))


def legacy_stream(seed: int, n_draws: int, n: int = 1) -> tuple[NDArray, NDArray]:
    """The first integers of the legacy stream, and the row of `n` that each picks."""
    draws, rows = _fortran.bcstrm(_restart(seed), _count("n", n), _count("n_draws", n_draws))
    return draws, rows - 1


def bess(
    x: ArrayLike, xerr: ArrayLike, y: ArrayLike, yerr: ArrayLike, cov: ArrayLike
) -> tuple[Floats, ...]:
    """The routine BESS: A, B, AVAR, BVAR, BIFAB, XI, ZETA. A is the intercept."""
    return _fortran.bess(*_columns(x=x, xerr=xerr, y=y, yerr=yerr, cov=cov))


def wlss(x: ArrayLike, y: ArrayLike, yerr: ArrayLike) -> tuple:
    """The routine WLSS: A, AVAR, B, BVAR, EVAR, RES."""
    return _fortran.wlss(*_columns(x=x, y=y, yerr=yerr))


def sixlin(x: ArrayLike, y: ArrayLike) -> tuple[Floats, ...]:
    """The routine SIXLIN: A, SIGA, B, SIGB."""
    return _fortran.sixlin(*_columns(x=x, y=y))


def _is_legacy(formulas: str) -> bool:
    if formulas not in ("paper", "legacy"):
        raise DataError(f"formulas must be 'paper' or 'legacy', not {formulas!r}")
    return formulas == "legacy"


def _model_columns(
    model: str, x: ArrayLike, xerr: ArrayLike, y: ArrayLike, yerr: ArrayLike, cov: ArrayLike
) -> list[Floats]:
    if model == "wls":
        return _columns(x=x, y=y, yerr=yerr)
    if model == "ols":
        return _columns(x=x, xerr=0.0, y=y, yerr=0.0, cov=0.0)
    if model in LINES:
        return _columns(x=x, xerr=xerr, y=y, yerr=yerr, cov=cov if model == "bces" else 0.0)
    raise DataError(f"model must be one of {', '.join(LINES)}, not {model!r}")


def _columns(min_rows: int = 3, **named: ArrayLike) -> list[Floats]:
    """Float columns as long as the first. A scalar stands for a constant column."""
    columns: list[Floats] = []
    for name, values in named.items():
        column = _floats(name, values)
        if columns and column.ndim == 0:
            column = np.full(len(columns[0]), column)
        if column.ndim != 1:
            raise DataError(f"{name} has shape {column.shape}; it must be one-dimensional")
        if columns and len(column) != len(columns[0]):
            raise DataError(f"{name} has {len(column)} rows, not {len(columns[0])}")
        if not min_rows <= len(column) <= _MAX_COUNT:
            raise DataError(f"{name} has {len(column)} rows, not {min_rows} to {_MAX_COUNT:,}")
        columns.append(column)
    return columns


def _floats(name: str, values: ArrayLike) -> Floats:
    if np.ma.is_masked(values):
        raise DataError(f"{name} has masked rows: leave them out of every column first")
    try:
        return np.asarray(values).astype(np.float64, casting="same_kind", copy=False)
    except (TypeError, ValueError) as error:
        raise DataError(f"{name} is not an array of real numbers") from error


def _count(name: str, value: int) -> int:
    if not 1 <= operator.index(value) <= _MAX_COUNT:
        raise DataError(f"{name} is {value}, not 1 to {_MAX_COUNT:,}")
    return value


def _fortran_rows(name: str, rows: ArrayLike, n: int) -> NDArray[np.int32]:
    rows = np.asarray(rows)
    if rows.size == 0 or rows.dtype.kind not in "iu" or rows.min() < 0 or rows.max() >= n:
        raise DataError(f"{name} must hold row numbers: integers from 0 to {n - 1}")
    return rows.astype(np.int32) + 1


def _restart(seed: int) -> int:
    """Only a negative seed restarts RAN3. Seeds count modulo 10⁹, so 0 is passed as −10⁹."""
    return -(abs(operator.index(seed)) % _STREAM_MODULUS or _STREAM_MODULUS)


def _replicates(table: Floats) -> Replicates:
    return Replicates(*table.transpose(0, 2, 1))
