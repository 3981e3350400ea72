"""The kernels that users call, from Python or from their own `@njit` code.

A fit of lines is a (5, lines) array: slope, intercept, slope error, intercept error, covariance.
A number serves for a column of errors. The kernels use the paper's formulas and check no values:
the sign of an error is ignored. A line that does not exist is NaN, and so is every line of arrays
that hold a NaN, differ in length or have fewer than three rows.
"""

import math
import operator
from typing import Any

import numpy as np
from numba import types
from numba.extending import overload, register_jitable

from . import late_linking
from .columns import (
    can_be_fitted,
    column,
    doubles,
    line_data,
    mark_limits,
    matrices,
    stack_plane,
    table,
)
from .layout import PUBLIC_QUANTITIES, QUANTITIES
from .likelihood import variants
from .moments import line_bootstrap, replicates, work_space
from .moments.influence import fit_lines
from .moments.plane_errors import estimate_planes
from .resampling.keys import HASH_SPACE, hash_seed, key_of
from .resampling.rows import clear
from .resampling.streams import draw_default
from .runtime.compiler import Kernel, OutMatrix, Vector
from .weighted.wls import fit_wls
from .weighted.york import NOTHING_FIXED, estimate_york

_COLUMNS = 5  # x, xerr, y, yerr and cov; the marks of any limits follow them
_LINES, _PLANES = 4, 2
_OPTIONS = variants.PLAIN_LINE_OPTIONS
# The likelihood's work space is the same with limits as without.
(_ROWS, _), _LANES, _VECTORS, _MATRICES = variants.LINE.shapes(2, 1)
_PARAMETERS = variants.LINE.size(2)


def bces_lines(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray:
    """The BCES lines y|x, x|y, bisector and orthogonal."""
    x, out = doubles(x), np.empty((QUANTITIES, _LINES))
    n = x.size
    _lines(x, column(xerr, n), doubles(y), column(yerr, n), column(cov, n), out)
    return out[:PUBLIC_QUANTITIES]


def ols_lines(x: Any, y: Any) -> np.ndarray:
    """The OLS lines y|x, x|y, bisector, orthogonal, reduced major axis and mean."""
    out = np.empty((QUANTITIES, 6))
    zeros = np.zeros(len(x))
    _lines(doubles(x), zeros, doubles(y), zeros, zeros, out)
    return out[:PUBLIC_QUANTITIES]


def wls_line(x: Any, y: Any, yerr: Any) -> np.ndarray:
    """The WLS line."""
    x, out = doubles(x), np.empty((QUANTITIES, 1))
    _wls(x, doubles(y), column(yerr, x.size), out)
    return out[:PUBLIC_QUANTITIES]


def york_line(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray:
    """York's line."""
    data, is_sound = line_data(x, xerr, y, yerr, cov, False, _COLUMNS)
    out = np.full((QUANTITIES, 1), np.nan)
    if is_sound:
        estimate_york(data, NOTHING_FIXED, math.inf, np.empty(data.shape[1], np.int32), out)
    return out[:PUBLIC_QUANTITIES]


def mle_lines(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray:
    """The lines y|x, x|y, bisector and orthogonal of the likelihood fit, without limits."""
    data, is_sound = line_data(x, xerr, y, yerr, cov, True, _COLUMNS)
    return _mle(data) if is_sound else np.full((PUBLIC_QUANTITIES, _LINES), np.nan)


def mle_lines_with_limits(
    x: Any, xerr: Any, y: Any, yerr: Any, cov: Any, uplims: Any, lolims: Any
) -> np.ndarray:
    """As `mle_lines`. The last two are true where y is an upper or a lower limit, or are False.

    Every line is NaN if some row is marked as both.
    """
    data, is_sound = line_data(x, xerr, y, yerr, cov, True, _COLUMNS + 1)
    limits = mark_limits(column(uplims, data.shape[1]), column(lolims, data.shape[1]), data)
    if not is_sound or limits < 0:
        return np.full((PUBLIC_QUANTITIES, _LINES), np.nan)
    return _mle_with_limits(data) if limits else _mle(data[:_COLUMNS])


def bces_plane(X: Any, y: Any, cov: Any) -> np.ndarray:
    """The BCES planes y|x and orthogonal, in two columns, for (n, p) predictors.

    `cov` is the (n, p + 1, p + 1) covariances of the errors, with y last; one matrix for all the
    rows; or a number, which is the variance of every error. A column has the p slopes and the
    intercept, their errors, and then their covariances below the diagonal, row by row. With one
    predictor, that is the column of a line.
    """
    predictors = table(X)
    n, k = predictors.shape[0], predictors.shape[1] + 1
    size = 2 * k + k * (k - 1) // 2  # of a sample's columns, and of what is returned
    # The kernel also gives the centre, the errors of the height there, and the scatter.
    data, out = np.empty((size, n)), np.full((size + 2 * k, _PLANES), np.nan)
    if stack_plane(predictors, doubles(y), matrices(cov, k), data):
        count = work_space.plane_term_count(k, False)
        terms, basis, single = work_space.plane_space(k, count, _PLANES, n)
        rows, vectors = work_space.plane_error_space(k, n)
        estimate_planes(data, k, np.full(2 * k, np.nan), terms, basis, single, rows, vectors, out)
    return out[:size]


def bootstrap_lines(
    x: Any, xerr: Any, y: Any, yerr: Any, cov: Any, n_resamples: int, seed: int
) -> np.ndarray:
    """The (3, lines, n_resamples) slopes, intercepts and intrinsic variances of the BCES lines.

    They are those of `Fit.bootstrap` with the same seed.
    """
    data, is_sound = line_data(x, xerr, y, yerr, cov, False, _COLUMNS)
    n, key, out = data.shape[1], _key(seed), np.full((3, _LINES, n_resamples), np.nan)
    if not is_sound:
        return out
    terms, basis = work_space.terms_and_basis(data)
    gathered, work = work_space.table_of_rows(terms, n), np.empty_like(data)
    block = work_space.aligned_zeros((line_bootstrap.BLOCK_SIZE,), np.float64)
    if gathered.size:
        offsets = work_space.empty_offsets(n)
        line_bootstrap.draw_and_bootstrap_lines(
            data, basis, False, gathered, key, 0, n_resamples, offsets, block, work, out
        )
        return out
    rows, counts = np.empty((1, n), np.uint32), work_space.empty_counts(n)
    for resample in range(n_resamples):
        draw_default(key, resample, rows)
        line_bootstrap.bootstrap_lines(
            data, terms, basis, False, gathered, rows, resample, counts, block, work, out
        )
    return out


def jackknife_lines(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray:
    """As `bootstrap_lines`, with a replicate for each row left out: those of `Fit.jackknife`."""
    data, is_sound = line_data(x, xerr, y, yerr, cov, False, _COLUMNS)
    n, out = data.shape[1], np.full((3, _LINES, data.shape[1]), np.nan)
    if is_sound:
        terms, basis = work_space.terms_and_basis(data)
        work = np.empty((_COLUMNS, n - 1))
        replicates.jackknife_lines(data, terms, basis, False, 0, n, work, out)
    return out


@Kernel
def _lines(x: Vector, xerr: Vector, y: Vector, yerr: Vector, cov: Vector, out: OutMatrix) -> None:
    columns = x, xerr, y, yerr, cov
    if can_be_fitted(columns):
        fit_lines(columns, False, out)
    else:
        clear(out)


@Kernel
def _wls(x: Vector, y: Vector, yerr: Vector, out: OutMatrix) -> None:
    columns = x, yerr, y, yerr, yerr  # WLS uses neither xerr nor cov: any array may stand there
    if can_be_fitted(columns):
        fit_wls(columns, False, out)
    else:
        clear(out)


def _key(seed: int) -> np.uint64:
    return key_of(operator.index(seed))


def _likelihood_arguments(data: np.ndarray, out: np.ndarray) -> tuple[Any, ...]:
    n = data.shape[1]
    rows, lanes, scores = np.empty((_ROWS, n)), np.empty(_LANES), np.empty((_PARAMETERS, n))
    vectors, squares = np.empty(_VECTORS), np.empty(_MATRICES)
    return data, 2, _OPTIONS, rows, lanes, vectors, squares, scores, out, np.empty(1)


def _mle(data: np.ndarray) -> np.ndarray:
    lines = np.empty((PUBLIC_QUANTITIES, _LINES))
    fill_mle_lines(data, lines)
    return lines


def _mle_with_limits(data: np.ndarray) -> np.ndarray:
    return _mle(data)


def fill_mle_lines(data: np.ndarray, lines: np.ndarray) -> int:
    """Users' cached code calls this after an upgrade: keep its name and its arguments."""
    likelihood = variants.LINE if len(data) == _COLUMNS else variants.LINE_WITH_LIMITS
    out = np.full((3, QUANTITIES, _LINES), np.nan)
    findings = likelihood.estimate.compile()(*_likelihood_arguments(data, out))
    lines[:] = out[0, :PUBLIC_QUANTITIES]
    return findings


# In a user's compiled code the same bodies run, but for those that are given another below.
for _function in (
    bces_lines,
    bces_plane,
    bootstrap_lines,
    jackknife_lines,
    mle_lines,
    mle_lines_with_limits,
    ols_lines,
    wls_line,
    york_line,
    _likelihood_arguments,
    work_space.empty_block,
    work_space.empty_counts,
    work_space.empty_offsets,
    work_space.plane_error_space,
    work_space.plane_space,
    work_space.plane_term_count,
    work_space.rounded_up,
    work_space.table_of_rows,
    work_space.terms_and_basis,
):
    register_jitable(_function)


@overload(work_space.aligned_zeros, strict=False)
def _compiled_zeros(shape: Any, dtype: Any) -> Any:
    return lambda shape, dtype: np.zeros(shape, dtype)  # numba aligns its arrays for AVX2


@overload(_key, strict=False)
def _compiled_key(seed: Any) -> Any:
    if not isinstance(seed, types.Integer):
        return None

    def key(seed):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
        size = np.uint64(0) - np.uint64(np.int64(seed)) if seed < 0 else np.uint64(seed)
        return hash_seed(size, seed < 0, np.zeros(HASH_SPACE, np.uint64))

    return key


def _link_late(function: Any, kernel: str) -> None:
    """Linking the likelihood into a user's code would have numba optimise all of it again."""
    call = late_linking.by_address(variants.__name__, kernel)
    call_in_python = late_linking.in_python(fill_mle_lines)

    def compiled(data):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
        out = np.full((3, QUANTITIES, _LINES), np.nan)
        lines = out[0, :PUBLIC_QUANTITIES]
        if not call(_likelihood_arguments(data, out)):
            call_in_python((data, lines))
        return lines

    overload(function)(lambda data: compiled)


_link_late(_mle, "LINE.estimate")
_link_late(_mle_with_limits, "LINE_WITH_LIMITS.estimate")
