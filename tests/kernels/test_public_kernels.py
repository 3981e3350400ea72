import os
import subprocess
import sys

import numba
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces import kernels
from bces.kernels import bces_lines, ols_lines, public, wls_line
from bces.kernels.moments.work_space import MOST_ROWS_TO_GATHER


def all_three(x, xerr, y, yerr, cov):
    return bces_lines(x, xerr, y, yerr, cov), ols_lines(x, y), wls_line(x, y, yerr)


callers = pytest.mark.parametrize(
    "call", [all_three, numba.njit(all_three)], ids=["python", "njit"]
)


def in_order(data):
    return [data[name] for name in ("x", "xerr", "y", "yerr", "cov")]


@callers
def test_they_give_the_numbers_of_fit(draw, numbers, call):
    data = draw()
    fits = (
        bces.fit(**data),
        bces.fit(**data, model="ols"),
        bces.fit(**draw(model="wls"), model="wls"),
    )
    for got, fit in zip(call(*in_order(data)), fits, strict=True):
        assert_allclose(got, numbers(fit), rtol=1e-13)


@callers
@pytest.mark.parametrize("sizes", [[0] * 5, [2] * 5, [40, 40, 39, 40, 40], [0, 40, 40, 40, 40]])
def test_empty_or_unequal_arrays_give_nan(draw, call, sizes):
    results = call(*(column[:size] for column, size in zip(in_order(draw()), sizes, strict=True)))
    assert [result.shape for result in results] == [(5, 4), (5, 6), (5, 1)]
    assert all(np.isnan(result).all() for result in results)


def test_compiled_code_may_pass_integers_and_strided_arrays():
    table = np.array([[1, 3], [2, 5], [3, 7], [4, 9]])
    assert_allclose(numba.njit(lambda t: ols_lines(t[:, 0], t[:, 1] * 1.0))(table)[0], 2)


def test_other_kinds_of_array_need_no_other_signature(draw):
    columns = [column.astype(np.float32).astype(float) for column in in_order(draw())]
    expected = bces_lines(*columns)
    for convert in (
        list,
        np.float32,
        lambda v: v.astype(">f8"),
        lambda v: np.frombuffer(v.tobytes()),
        lambda v: np.repeat(v, 2)[::2],
    ):
        assert_array_equal(bces_lines(*map(convert, columns)), expected)
    assert len(public._lines.compiled.signatures) == 1


def test_masked_or_nan_values_give_nan(draw):
    x, *others = in_order(draw())
    for spoiled in (np.ma.masked_greater(x, 8), np.where(x > 8, np.nan, x)):
        assert all(np.isnan(result).all() for result in all_three(spoiled, *others))


def replicates_of(fit):
    return np.array([line.replicates for line in fit.values()]).transpose(1, 0, 2)[[0, 1, 3]]


def the_others(x, y, matrices, seed):
    return (
        kernels.bootstrap_lines(x, 0.1, y, 0.2, 0, 40, seed),
        kernels.jackknife_lines(x, 0.1, y, 0.2, 0),
        kernels.york_line(x, -0.1, y, 0.2, 0),
        kernels.bces_plane(x, y, matrices),
    )


@pytest.mark.parametrize("call", [the_others, numba.njit(the_others)], ids=["python", "njit"])
@pytest.mark.parametrize(
    ("n", "seed"), [(40, 0), (40, -(2**63)), (MOST_ROWS_TO_GATHER + 1, 2**40 + 11)]
)
def test_the_others_give_the_numbers_of_fit(draw, numbers, call, n, seed):
    given = {"x": draw(n=n)["x"], "y": draw(n=n)["y"], "xerr": 0.1, "yerr": 0.2}
    fit = bces.fit(**given)
    expected = (
        replicates_of(fit.bootstrap(40, seed=seed)),
        replicates_of(fit.jackknife()),
        numbers(bces.fit(**given, model="york")),
        numbers(fit)[:, [0, 3]],
    )
    found = call(given["x"], given["y"], np.diag([0.01, 0.04]), seed)
    for ours, theirs in zip(found, expected, strict=True):
        assert_allclose(ours, theirs, rtol=1e-11)


@numba.njit(parallel=True)
def likelihoods_in_parallel(x, y, uplims):
    out = np.empty((2, 2, 5, 4))
    for j in numba.prange(2):
        out[j, 0] = kernels.mle_lines(x, -0.1, y, 0.2, 0.0)
        out[j, 1] = kernels.mle_lines_with_limits(x, 0.1, y, -0.2, 0.0, uplims, False)
    return out


def test_the_likelihood_under_prange_ignores_the_signs_of_errors(draw, numbers):
    x, y, uplims = draw()["x"], draw()["y"], np.arange(40) % 5 == 0
    fits = [bces.fit(x, y, xerr=0.1, yerr=0.2, model="mle", uplims=u) for u in (None, uplims)]
    for found in likelihoods_in_parallel(x, y, uplims):
        assert_allclose(found, [numbers(fit) for fit in fits], rtol=1e-12)


_CACHED_BY_A_USER = """
import numba, numpy
from bces.kernels import mle_lines

@numba.njit(cache=True)
def slope(x, y):
    return mle_lines(x, 0.0, y, 0.2, 0.0)[0, 0]

x = numpy.arange(20.0)
print(slope(x, x + numpy.sin(x)), len(slope.stats.cache_hits))
"""


def test_a_users_cached_function_finds_the_likelihood_in_a_new_process(root, tmp_path):
    (script := tmp_path / "theirs.py").write_text(_CACHED_BY_A_USER)
    x, variables = np.arange(20.0), os.environ | {"PYTHONPATH": str(root)}
    for hits in (0, 1):
        printed = subprocess.check_output([sys.executable, script], env=variables)
        assert_allclose([*map(float, printed.split())], [np.polyfit(x, x + np.sin(x), 1)[0], hits])
