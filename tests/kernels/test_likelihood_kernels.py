"""The likelihood fit's public kernel, and its small tools."""

import numba
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import log_ndtr

import bces
from bces.kernels import cholesky, mle_lines
from bces.kernels.likelihood.logarithms import sum_of_logs
from bces.kernels.normal import lower_tail


def test_the_public_kernel_gives_the_fit_in_python_and_in_compiled_code(draw, numbers):
    data = draw(3)
    columns = [data[name] for name in ("x", "xerr", "y", "yerr", "cov")]
    expected = numbers(bces.fit(**data, model="mle"))
    assert_allclose(mle_lines(*columns), expected, rtol=1e-12)
    users = numba.njit(lambda x, xerr, y, yerr, cov: mle_lines(x, xerr, y, yerr, cov))
    assert_allclose(users(*columns), expected, rtol=1e-12)


@pytest.mark.parametrize("sizes", [(2, 2, 2, 2, 2), (5, 5, 4, 5, 5), (0, 0, 0, 0, 0)])
def test_arrays_that_cannot_be_fitted_give_nan(sizes):
    assert np.isnan(mle_lines(*(np.arange(float(size)) for size in sizes))).all()


@pytest.mark.parametrize("size", [1, 2, 5, 9])
def test_cholesky_inverts_a_matrix_of_any_size(size):
    root = np.random.default_rng(size).normal(size=(size, size + 3))
    matrix, inverse = root @ root.T, np.empty((size, size))
    factor = matrix.copy()
    assert cholesky.factorise(factor, size)
    cholesky.invert(factor, inverse, size)
    assert_allclose(inverse, np.linalg.inv(matrix), rtol=1e-10)


@pytest.mark.parametrize("corner", [1.0, 0.5, np.nan])
def test_cholesky_refuses_a_matrix_that_is_not_positive_definite(corner):
    assert not cholesky.factorise(np.array([[1.0, 1.0], [1.0, corner]]), 2)


@pytest.mark.parametrize("decades", [1, 24, 200])
def test_logarithms_are_summed_over_any_range(decades):
    values = 10 ** np.random.default_rng(0).uniform(-decades, decades / 2, 503)
    assert_allclose(sum_of_logs(values), np.log(values).sum(), rtol=1e-13)


@pytest.mark.parametrize("z", [-1e3, -20.1, -19.9, -1.0, 3.0])
def test_the_normal_tail_holds_far_out(z):
    factor, exponent, ratio, gap = lower_tail(z)
    assert_allclose(gap, ratio + z, rtol=1e-9)
    assert_allclose(np.log(factor) + exponent, log_ndtr(z), rtol=1e-12)
    assert_allclose(ratio, np.exp(-z * z / 2 - log_ndtr(z)) / np.sqrt(2 * np.pi), rtol=1e-9)
