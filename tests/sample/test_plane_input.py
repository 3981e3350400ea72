"""Every form of the arguments of `bces.fit_plane` gives the fit of plain arrays, or one message."""

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from astropy.table import QTable, Table
from numpy.testing import assert_allclose

import bces
from tests.models.planes_by_hand import by_moments, of_fit, simulated

X, Y, COV = simulated(2, 20, scatter=0.6)
ERRORS = np.sqrt(COV.diagonal(axis1=1, axis2=2))
XERR, YERR, CORR = ERRORS[:, :2], ERRORS[:, 2], COV / ERRORS[:, None] / ERRORS[..., None]
GIVEN = {"X": X, "y": Y, "xerr": XERR, "yerr": YERR, "corr": CORR}
(A, B), (EA, EB) = X.T, XERR.T


@pytest.mark.parametrize(
    "form",
    [
        {},
        {"X": X.tolist(), "xerr": XERR.tolist(), "corr": CORR.tolist()},
        {"xerr": None, "yerr": None, "corr": None, "cov": COV},
        {
            "X": X * u.m,
            "y": Y * u.m,
            "xerr": None,
            "yerr": None,
            "corr": None,
            "cov": COV * 1e4 * u.cm**2,
        },
        {"X": X * u.km, "xerr": XERR * 1000 * u.m},
        {"X": [A * u.km, B * u.s], "xerr": [EA * 1000 * u.m, EB * 1000 * u.ms]},
        {"X": pd.DataFrame({"a": A, "b": B}), "xerr": pd.DataFrame({"e_a": EA, "e_b": EB})},
        {"X": pd.DataFrame({"a": A, "b": B}), "xerr": pd.DataFrame({"b": EB, "a": EA})},
        {"X": QTable({"a": A * u.km, "b": B}), "xerr": {"b": EB, "a": EA * 1000 * u.m}},
        {"X": Table({"a": A, "b": B}).as_array()},
    ],
)
def test_the_forms_of_the_arguments(form):
    assert_allclose(of_fit(bces.fit_plane(**GIVEN | form)), by_moments(X, Y, COV), rtol=1e-11)


@pytest.mark.parametrize(
    ("xerr", "sizes"),
    [
        (0.2, [0.2, 0.2]),
        ([0.2, 0.1], [0.2, 0.1]),
        (np.array([0.2, 0.1]), [0.2, 0.1]),
        ({"x2": 0.1}, [0, 0.1]),
    ],
)
def test_errors_that_all_rows_share(xerr, sizes):
    cov = CORR[0] * np.outer([*sizes, 0.1], [*sizes, 0.1])
    fit = bces.fit_plane(X, Y, xerr=xerr, yerr=0.1, corr=CORR[0])
    assert_allclose(of_fit(fit), by_moments(X, Y, cov[np.newaxis]), rtol=1e-11)


def test_lower_and_upper_errors_are_averaged_with_a_warning():
    with pytest.warns(bces.FitWarning, match="x[12]err: the lower and upper errors were averaged"):
        fit = bces.fit_plane(**GIVEN | {"xerr": np.array([0.5 * XERR, 1.5 * XERR])})
    assert_allclose(of_fit(fit), by_moments(X, Y, COV), rtol=1e-11)


@pytest.mark.parametrize("argument", GIVEN)
@pytest.mark.parametrize("how", ["mask", "omit"])
def test_a_row_that_lacks_any_value_is_left_out(argument, how):
    values = GIVEN[argument].copy()
    values[(4, *[1] * (values.ndim - 1))] = np.nan
    if how == "mask":
        fit = bces.fit_plane(**GIVEN | {argument: np.ma.masked_invalid(values)})
    else:
        with pytest.raises(bces.DataError, match=r"row 4 .*NaN"):
            bces.fit_plane(**GIVEN | {argument: values})
        fit = bces.fit_plane(**GIVEN | {argument: values}, nan_policy="omit")
    kept = np.arange(20) != 4
    assert_allclose(of_fit(fit), by_moments(X[kept], Y[kept], COV[kept]), rtol=1e-11)
    assert (fit.n, fit.to_dict()["n_left_out"]) == (19, 1)


@pytest.mark.parametrize(
    ("log", "logged"),
    [
        ("xy", [1, 1, 1]),
        ("x", [1, 1, 0]),
        ("y", [0, 0, 1]),
        ("b", [0, 1, 0]),
        (["x1", "y"], [1, 0, 1]),
        ([False, True], [0, 1, 0]),
        ([True, False, True], [1, 0, 1]),
    ],
)
def test_logs_and_pivots_of_each_column(log, logged):
    z = np.c_[X, Y]
    factors = np.where(logged, 1 / (z * np.log(10)), 1)
    fitted = np.where(logged, np.log10(z), z)
    offsets = [np.log10(4) if logged[0] else 4, np.median(fitted[:, 1])]
    cov = COV * factors[:, None] * factors[..., None]
    expected = by_moments(fitted[:, :2] - offsets, fitted[:, 2], cov)
    fit = bces.fit_plane(**GIVEN | {"X": {"a": A, "b": B}}, log=log, pivot=[4, "median"])
    assert_allclose(of_fit(fit), expected, rtol=1e-10)
    assert fit.log == tuple(map(bool, logged))
    height = 10 ** expected[0, 2] if logged[2] else expected[0, 2]
    assert fit["y|x"].predict(fit.pivot) == pytest.approx(height, rel=1e-10)


def test_pivots_by_name_and_with_units_and_errors_in_dex():
    columns = {"X": {"a": 10**A * u.m, "b": B}, "xerr": [EA * u.dex, EB]}
    fit = bces.fit_plane(**GIVEN | columns, log="a", pivot={"a": 10 * u.km})
    assert fit.pivot == (1e4, None)
    assert_allclose(of_fit(fit), by_moments(X - [4, 0], Y, COV), rtol=1e-10)


def test_a_far_pivot_and_a_second_log_get_warnings():
    with pytest.warns(bces.FitWarning, match="the pivot 900 lies far outside x2"):
        bces.fit_plane(X, Y, pivot=[None, 900])
    with pytest.warns(bces.FitWarning, match="x2 looks like a logarithm already"):
        bces.fit_plane({"a": A, "logM": B}, Y, log="x")


def changed(values, place, value):
    values = values.copy()
    values[place] = value
    return values


IMPOSSIBLE = np.array([[1, 0.7, 0.7], [0.7, 1, -0.7], [0.7, -0.7, 1]])
BY_COV = {"xerr": None, "yerr": None, "corr": None}


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"X": X.T}, r"X is the wrong way round: it has shape \(2, 20\)"),
        ({"X": [A, B]}, "X is the wrong way round"),
        ({"xerr": XERR.T}, "xerr is the wrong way round"),
        ({"X": X[1:]}, "X has 19 rows, and y has 20"),
        ({"X": {"a": A, "b": B[1:]}}, r"b has shape \(19,\), and y has 20 rows"),
        ({"X": np.ones((20, 11))}, "1 to 10 predictors, and X has 11"),
        ({"X": None}, "X is needed"),
        ({name: values[:3] for name, values in GIVEN.items()}, "at least 4 rows, and has 3"),
        ({"xerr": EA}, r"xerr has shape \(20,\)"),
        ({"xerr": {"x1": EA, "other": EB}}, "xerr must have a column for each of x1 and x2"),
        ({"xerr": changed(XERR, (6, 1), -1)}, "x2err, row 6 .*negative"),
        ({"X": changed(X, (2, 0), np.inf)}, "x1, row 2 .*infinite"),
        ({"X": changed(X, (2, 1), 0), "log": "x"}, "x2, row 2 .*no logarithm"),
        ({"X": X * [1, 1e101]}, "x2, row 0 .*beyond 1e.100"),
        ({"corr": IMPOSSIBLE}, "^corr: no errors can correlate as those of x1, x2 and y"),
        ({"corr": changed(CORR, 7, IMPOSSIBLE)}, "corr, row 7 .*not positive semi-definite"),
        ({"corr": changed(CORR, (7, 0, 2), 1.2)}, "row 7 .*x1 and y correlate by 1.2,"),
        ({"corr": np.tril(CORR[0])}, "not symmetric, for x1 and x2"),
        ({"corr": COV}, "diagonal must be 1"),
        ({"corr": np.eye(2)}, r"corr has shape \(2, 2\): it must be \(3, 3\), or \(20, 3, 3\)"),
        ({"xerr": None}, "corr needs the errors"),
        ({"corr": None, "cov": COV}, "cov holds the errors too"),
        (BY_COV | {"cov": changed(COV, 5, IMPOSSIBLE / 100)}, "cov, row 5 .*not positive semi-"),
        (BY_COV | {"cov": changed(COV, (5, 1, 1), -1)}, "cov, row 5 .*cannot be negative"),
        (BY_COV | {"cov": changed(COV, (5, 1, 1), 0)}, "cov, row 5 .*not positive semi-"),
        ({"X": X * u.km, "xerr": XERR * u.s}, "x1err is in 's', which cannot be converted"),
        ({"log": "z"}, "log must be x, y, xy, some of the columns x1, x2 and y"),
        ({"log": [True]}, "log must be"),
        ({"pivot": [1, 2, 3]}, "one for each of x1 and x2"),
        ({"pivot": {"z": 1}}, "pivot names 'z'"),
        ({"model": "wls"}, "model must be one of bces, mle, ols"),
    ],
)
def test_bad_input_gets_one_message(form, message):
    with pytest.raises(bces.DataError, match=message):
        bces.fit_plane(**GIVEN | form)


def test_a_fault_counts_the_rows_that_were_left_out():
    y = np.ma.array(Y, mask=np.arange(20) < 3)
    with pytest.raises(bces.DataError, match="corr, row 7 "):
        bces.fit_plane(**GIVEN | {"y": y, "corr": changed(CORR, 7, IMPOSSIBLE)})


def test_the_callers_arrays_are_left_as_they_were():
    before = {name: values.copy() for name, values in GIVEN.items()}
    bces.fit_plane(**GIVEN, log="xy", pivot="mean", model="mle")
    np.testing.assert_equal(GIVEN, before)
