"""`bces.bces` gives the numbers of the PyPI package `bces` 2.0, and has none of its faults."""

# ruff: noqa: NPY002
import json
from pathlib import Path

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
import bces.bces as BCES

RECORDED = json.loads(Path(__file__).with_name("pypi_recorded.json").read_text())
quietly = pytest.mark.filterwarnings("ignore::bces.FitWarning")


def columns(name="uncorrelated"):
    return list(np.array(RECORDED[name]["data"]))


def seeded(function, *arguments, **options):
    np.random.seed(1)
    return function(*arguments, **options)


@quietly
@pytest.mark.parametrize("name", RECORDED)
def test_fits_agree_with_pypi(name):
    x, xerr, y, yerr, cov = columns(name)
    assert_allclose(BCES.bces(x, xerr, y, yerr, cov), RECORDED[name]["bces"], rtol=1e-10)
    assert_allclose(BCES.wls(x, y, yerr), RECORDED[name]["wls"], rtol=1e-10)


@quietly
@pytest.mark.parametrize("name", RECORDED)
def test_seeded_script_gets_its_old_bootstraps_back(name):
    case, (x, xerr, y, yerr, cov) = RECORDED[name], columns(name)
    np.random.seed(case["seed"])
    assert_allclose(
        BCES.bcesboot(x, xerr, y, yerr, cov, case["nsim"]), case["bcesboot"], rtol=1e-10
    )
    assert_allclose(BCES.wlsboot(x, y, yerr, case["nsim"]), case["wlsboot"], rtol=1e-10)
    assert_array_equal(BCES.bootstrap(x), case["bootstrap"])


def test_names_and_shapes():
    from bces import bces as module

    assert module is BCES
    for name in ("bcesboot", "bcesp", "bootstrap", "wls", "wlsboot", "wlsp"):
        assert getattr(bces, name) is getattr(BCES, name)
    data = dict(zip(("y1", "y1err", "y2", "y2err", "cerr"), columns(), strict=True))
    assert [result.shape for result in BCES.bcesp(**data)] == [(4,)] * 5
    results = BCES.wlsp(x=data["y1"], y=data["y2"], yerr=0.01)
    assert [isinstance(result, float) for result in results] == [True] * 5


def test_series_give_the_right_slopes():
    x, zero = pd.Series([1, 2, 3], index=[7, 5, 3]), pd.Series([0, 0, 0])
    assert_allclose(BCES.bces(x, zero, 2 * x, zero, zero)[0], 2, rtol=1e-14)


@pytest.mark.parametrize("column", range(5))
def test_row_masked_in_one_column_is_left_out_of_all(column):
    data, mask = columns(), np.arange(25) % 4 == 0
    kept = [values[~mask] for values in data]
    data[column] = np.ma.array(np.where(mask, -999, data[column]), mask=mask)
    assert_allclose(BCES.bces(*data), BCES.bces(*kept), rtol=1e-13)
    assert_allclose(seeded(BCES.bcesboot, *data, 50), seeded(BCES.bcesboot, *kept, 50), rtol=1e-13)


def test_lists_quantities_scalar_covariance_and_float_count():
    x, xerr, y, yerr, cov = columns()
    expected = seeded(BCES.bcesboot, x, xerr, y, yerr, cov, nsim=10000)
    lists = x.tolist(), xerr.tolist(), y.tolist(), yerr.tolist()
    quantities = x * u.m, 100 * xerr * u.cm, y * u.s, yerr * u.s
    for given in (lists, quantities):
        assert_allclose(seeded(BCES.bcesboot, *given, 0, nsim=1e4), expected, rtol=1e-10)
        assert_allclose(BCES.wls(given[0], *given[2:]), RECORDED["uncorrelated"]["wls"], rtol=1e-10)


def test_parallel_replicates_are_all_distinct():
    slopes, intercepts = seeded(BCES.ab, [*columns(), 10000])
    assert np.unique(slopes[:, 0]).size == 10000
    results = seeded(BCES.bcesp, *columns())
    assert_allclose(results[:2], [slopes.mean(axis=0), intercepts.mean(axis=0)], rtol=1e-11)
    assert_allclose(results[2], slopes.std(axis=0, ddof=1), rtol=1e-11)


def test_constant_x():
    _, xerr, y, yerr, cov = columns()
    x = np.full(25, 0.1)
    with pytest.raises(bces.DataError, match="every x is the same"):
        BCES.bcesboot(x, xerr, y, yerr, cov)
    with pytest.raises(bces.DataError, match="every x is the same"):
        BCES.wlsp(x, y, yerr)
    with pytest.warns(bces.FitWarning, match="every x is the same"):
        assert np.isnan(BCES.bces(x, xerr, y, yerr, cov)).all()


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("x errors exceed the spread", "errors in x exceed the spread of x"),
        ("wrong root", "at right angles to the true one"),
    ],
)
def test_misleading_numbers_come_with_a_warning(name, message):
    with pytest.warns(bces.FitWarning) as caught:
        slopes = BCES.bces(*columns(name))[0]
    assert_allclose(slopes, RECORDED[name]["bces"][0], rtol=1e-10)
    assert [w.filename for w in caught if message in str(w.message)] == [__file__]


def test_negative_error_is_squared_as_before_with_a_warning():
    x, xerr, y, yerr, cov = columns()
    with pytest.warns(bces.FitWarning, match="cannot be negative"):
        results = BCES.bces(x, -xerr, y, yerr, cov)
    assert_allclose(results, RECORDED["uncorrelated"]["bces"], rtol=1e-10)


def test_nan_row_is_left_out_with_a_warning():
    data = [np.append(values, 1.0) for values in columns()]
    data[2][-1] = np.nan
    with pytest.warns(bces.FitWarning, match="rows with a NaN are left out: 1 of 26"):
        assert_allclose(BCES.bces(*data), RECORDED["uncorrelated"]["bces"], rtol=1e-10)


def test_resamples_without_a_line_are_counted():
    x, y = np.array([1, 2, 3.5, 5]), np.array([1, 1, 1, 3])
    slopes, intercepts = seeded(BCES.ab, [x, 0, y, 0, 0, 300])
    kept, _ = BCES.checkNan(slopes, intercepts)
    with pytest.warns(bces.FitWarning, match=f"{300 - len(kept)} of 300 resamples are left out"):
        assert_allclose(seeded(BCES.bcesboot, x, 0, y, 0, 0, 300)[0], kept.mean(axis=0))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2, 3], 0, [1, 2], 0, 0), "lengths must be equal"),
        (([1, 2, np.inf], 0, [1, 2, 4], 0, 0), "row 2 .* infinite"),
        (([], 0, [], 0, 0), "at least 2 rows"),
        (([1, 2, 3], 0, [1, 2, 4], 0, 0, 2.5), "nsim must be a whole number"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(bces.DataError, match=message):
        BCES.bcesboot(*arguments)


def test_bootstrap_draws_the_same_rows_from_each_array():
    x = np.arange(30)
    first, second, third = BCES.bootstrap([x, 2 * x * u.m, pd.Series(3 * x, index=x[::-1])])
    assert len(set(first)) < len(first) == 30
    assert_array_equal(second, 2 * first * u.m)
    assert_array_equal(third, 3 * first)
    assert_array_equal(seeded(BCES.bootstrap, x.tolist()), seeded(BCES.bootstrap, x))


def test_all_equal_and_check_nan():
    assert BCES.allEqual(np.ones(3)) is True
    assert BCES.allEqual([1, 1, 2]) is False
    slopes = np.arange(12.0).reshape(3, 4)
    slopes[0, 0] = slopes[1, 2] = np.nan
    assert_array_equal(BCES.checkNan(slopes, -slopes), [slopes[[0, 2]], -slopes[[0, 2]]])


def test_column_vectors_and_single_elements_serve():
    *measured, cov = columns()
    expected = BCES.bces(*measured, np.zeros_like(cov))
    assert_array_equal(BCES.bces(*(column[:, None] for column in measured), [0]), expected)
