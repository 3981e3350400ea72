"""The fit of `planes`, with its analytic errors from each row's influence (eqs. 11 to 14).

A row's influence on an estimate is wᵢ·∂(estimate)/∂wᵢ, and a covariance is a sum of their products.
"""

import math
from typing import NamedTuple

import numpy as np

from .. import layout
from ..lanes import add_multiple, add_product, copy, dot, fill, pair, put_product
from ..resampling.rows import clear
from ..resampling.summary import store_errors, store_height_errors
from ..runtime.compiler import Kernel, Matrix, OutCube, OutMatrix, OutVector, Vector, jit
from .planes import (
    AXES,
    FACTS,
    MISFIT,
    MOMENTS,
    NOISE,
    PER_WEIGHT,
    RESULTS,
    SYSTEM,
    Y_ON_X,
    Form,
    fit_planes,
    form_of,
)

OWN_ROWS = 3  # of the work space, beside the deviations and the influences


class Fitted(NamedTuple):
    """A solved block of a single lane, its rows, and work space."""

    data: np.ndarray
    form: Form
    basis: np.ndarray
    single: np.ndarray
    shares: np.ndarray  # each row's part in a mean
    residuals: np.ndarray
    spare: np.ndarray
    deviations: np.ndarray  # (k, n)
    influences: np.ndarray  # (k, n): on each slope, and then on the height or the intercept
    gain: np.ndarray  # a change δS in the moments moves a slope by gain·δS·normal
    normal: np.ndarray  # a row's residual is this times its deviations


@jit
def _subtract_mean(values: np.ndarray, shares: np.ndarray, spare: np.ndarray) -> None:
    fill(spare, dot(shares, values, values.size), values.size)
    add_multiple(values, -1.0, spare, values.size)


@jit
def _describe_rows(fit: Fitted) -> None:
    n = fit.shares.size
    fill(fit.shares, fit.single[FACTS, PER_WEIGHT, 0], n)
    if fit.form.has_weights:
        put_product(fit.shares, fit.shares, fit.data[-1], n)
    for j in range(fit.form.k):
        fill(fit.deviations[j], -fit.basis[j], n)
        add_multiple(fit.deviations[j], 1.0, fit.data[layout.value_row(j)], n)
        if not fit.form.has_point:  # the origin is the mean only to rounding
            _subtract_mean(fit.deviations[j], fit.shares, fit.spare)


@jit
def take_relation(fit: Fitted, relation: int) -> None:
    """Fill in its normal and its residuals."""
    k, n = fit.form.k, fit.shares.size
    fit.normal[k - 1] = 1.0
    copy(fit.residuals, fit.deviations[k - 1], n)
    for j in range(k - 1):
        fit.normal[j] = -fit.single[RESULTS, relation * (k + 1) + j, 0]
        add_multiple(fit.residuals, fit.normal[j], fit.deviations[j], n)


@jit
def find_influences(fit: Fitted, out: np.ndarray) -> None:
    """Each row's, on gain·S·normal."""
    k, n, data = fit.form.k, fit.shares.size, fit.data
    fill(out, 0.0, n)
    for i in range(k):
        add_multiple(out, fit.gain[i], fit.deviations[i], n)
    put_product(out, out, fit.residuals, n)
    for i in range(k):
        errors = data[layout.error_row(i)]
        add_product(out, -fit.gain[i] * fit.normal[i], errors, errors, n)
        for j in range(i):
            factor = fit.gain[i] * fit.normal[j] + fit.gain[j] * fit.normal[i]
            add_multiple(out, -factor, data[layout.covariance_row(k, i, j)], n)
    _subtract_mean(out, fit.shares, fit.spare)
    put_product(out, out, fit.shares, n)


@jit
def find_y_on_x_gain(fit: Fitted, slope: int) -> None:
    p = fit.form.k - 1
    for j in range(p):
        fit.gain[j] = -fit.single[SYSTEM, pair(slope, j), 0]
    fit.gain[p] = 0.0


@jit
def _find_orthogonal_gain(fit: Fitted, slope: int) -> None:
    """δS turns the normal toward each other eigenvector, by more the less their gap."""
    k, values, vectors = fit.form.k, fit.single[MOMENTS], fit.single[AXES]
    least = 0
    for j in range(k):
        if values[pair(j, j), 0] < values[pair(least, least), 0]:
            least = j
    fill(fit.gain, 0.0, k)
    for j in range(k):
        if j != least:
            turn = vectors[k * j + slope, 0] - vectors[k * j + k - 1, 0] * fit.normal[slope]
            gap = values[pair(j, j), 0] - values[pair(least, least), 0]
            for i in range(k):
                fit.gain[i] += turn / gap * vectors[k * j + i, 0]


@jit
def find_slope_influences(fit: Fitted, relation: int, out: np.ndarray) -> None:
    """It leaves the relation taken. `out` is its estimates, for a stand-in that has more to add."""
    take_relation(fit, relation)
    for slope in range(fit.form.k - 1):
        if relation == Y_ON_X:
            find_y_on_x_gain(fit, slope)
        else:
            _find_orthogonal_gain(fit, slope)
        find_influences(fit, fit.influences[slope])


@jit
def _store_relation(fit: Fitted, relation: int, out: np.ndarray) -> None:
    k, n, last = fit.form.k, fit.shares.size, fit.influences[fit.form.k - 1]
    for j in range(k):
        out[j] = fit.single[RESULTS, relation * (k + 1) + j, 0]
    out[layout.scatter_variance_row(k)] = fit.single[RESULTS, relation * (k + 1) + k, 0]
    find_slope_influences(fit, relation, out)
    put_product(last, fit.residuals, fit.shares, n)
    if fit.form.has_point:  # no row moves the height there
        fill(last, 0.0, n)
    store_height_errors(k, fit.influences, 1.0, out)
    for j in range(k - 1):
        out[layout.centre_row(k) + j] = fit.basis[j]
        add_multiple(last, -fit.basis[j], fit.influences[j], n)
    store_errors(k, fit.influences, 1.0, out)


@jit
def findings_of(single: np.ndarray, form: Form, basis: np.ndarray) -> int:
    for relation in range(form.relations):
        if math.isnan(single[RESULTS, relation * (form.k + 1), 0]):
            return 0
    is_excess = single[MISFIT, Y_ON_X, 0] < single[NOISE, Y_ON_X, 0]
    return layout.ERRORS_EXCEED_SCATTER if is_excess else 0


@Kernel
def estimate_planes(
    data: Matrix,
    k: int,
    fixed: Vector,
    terms: OutMatrix,
    basis: OutVector,
    single: OutCube,
    rows: OutMatrix,
    vectors: OutMatrix,
    out: OutMatrix,
) -> int:
    """Fill the estimates of as many relations as `out` has columns, and return the findings.

    `rows` is (OWN_ROWS + 2k, n), and `vectors` is (2, k).
    """
    form = form_of(data, k, fixed, out.shape[1])
    fit_planes(data, form, terms, basis, single)
    deviations, influences = rows[OWN_ROWS:], rows[OWN_ROWS + k :]
    fit = Fitted(
        data,
        form,
        basis,
        single,
        rows[0],
        rows[1],
        rows[2],
        deviations,
        influences,
        vectors[0],
        vectors[1],
    )
    _describe_rows(fit)
    clear(out)
    for relation in range(form.relations):
        if not math.isnan(single[RESULTS, relation * (k + 1), 0]):
            _store_relation(fit, relation, out[:, relation])
    return findings_of(single, form, basis)
