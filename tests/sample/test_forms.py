"""The rarer forms of arguments: of limits, of a measurement to invert, and of a plane's columns."""

import math

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_equal

import bces
from bces.sample import Axis
from bces.sample.predictors import logged_columns, split_errors, split_predictors, values_for

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

X = np.linspace(1, 9, 20)
Y = 2 * X + np.cos(5 * X)
LOW = X < 2
AXES = [Axis("a"), Axis("b", u.m)]
A, B = pd.Series([1.0, 2, 3], name="a"), pd.Series([4.0, 5, 6], name="b")


def mle(**options):
    return bces.fit(X, Y, model="mle", **options)


def test_a_masked_flag_is_a_detection_and_no_flag_is_no_limit():
    flags = np.ma.array(np.ones(20), mask=~LOW)
    assert_equal(mle(uplims=flags).sample.limits, -1 * LOW)
    assert_equal(mle(lolims=flags, uplims=False).sample.limits, LOW)
    assert mle(uplims=False).sample.limits is None


@pytest.mark.parametrize("yerr", [np.where(LOW, np.nan, 0.1), np.ma.array(0 * X + 0.1, mask=LOW)])
def test_a_limit_needs_no_error_in_y_but_does_in_x(yerr):
    assert_equal(mle(uplims=LOW, yerr=yerr).sample.data[3], np.where(LOW, 0, 0.1))
    fit = mle(uplims=X < 3, xerr=yerr, nan_policy="omit")
    assert (fit.n, fit.n_limits, fit.dof) == (17, 2, 15)
    assert mle(lolims=X > 8, yerr=yerr, nan_policy="omit").n == 17


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"uplims": LOW[:5]},
            r"uplims has shape \(5,\): it must be True or False for each of the 20",
        ),
        ({"lolims": 2 * LOW}, "2 is neither True nor False"),
        ({"uplims": LOW, "lolims": X == 1}, "cannot be both an upper and a lower limit"),
    ],
)
def test_bad_limits(options, message):
    with pytest.raises(bces.DataError, match=message):
        mle(**options)


def test_what_needs_every_value_refuses_limits():
    with pytest.raises(bces.DataError, match="a limit has none"):
        mle(uplims=LOW)["yx"].scatter_trend()


def test_a_measurement_goes_into_the_fitted_space():
    axis, masked = Axis("y", u.m, log=True, pivot=10), np.ma.array([100.0, 1], mask=[0, 1])
    assert_equal(axis.fitted_measurement("y", masked, 0.2 * u.dex), [[1, np.nan], [0.2, 0.2]])
    expected = [[2, 2], [0.1 / math.log(10), np.nan]]
    assert_allclose(axis.fitted_measurement("y", 1 * u.km, masked), expected)
    for y, yerr, message in [
        (1, -1e-9, "yerr cannot be negative"),
        (0, 1, "y must be above 0"),
        ([1, 2], [1, 2, 3], r"yerr has shape \(3,\), and y has \(2,\)"),
    ]:
        with pytest.raises(bces.DataError, match=message):
            axis.fitted_measurement("y", y, yerr)


@pytest.mark.parametrize(
    ("given", "n", "names", "first"),
    [
        ([A, B], 3, ["a", "b"], [1, 2, 3]),
        ([A, B], 2, [None] * 3, [1, 4]),
        (pd.DataFrame({0: A, "b": B}), 3, [None, "b"], [1, 2, 3]),
        (A, 3, ["a"], [1, 2, 3]),
        (np.ones((3, 10)), 3, [None] * 10, [1, 1, 1]),
    ],
)
def test_the_columns_of_x(given, n, names, first):
    columns = split_predictors("X", given, n)
    assert ([name for name, _ in columns], columns[0][1].values.tolist()) == (names, first)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (None, "X is needed"),
        ({}, "1 to 10 predictors, and X has 0"),
        (np.ones((3, 11)), "1 to 10 predictors, and X has 11"),
        (pd.concat([A, A], axis=1), "two columns have one name"),
        (np.ones((3, 2, 2)), r"must have shape \(rows, predictors\)"),
        (np.ones((4, 2)), "X has 4 rows, and y has 3"),
    ],
)
def test_an_x_without_columns(given, message):
    with pytest.raises(bces.DataError, match=message):
        split_predictors("X", given, 3)


@pytest.mark.parametrize(
    ("given", "names", "expected"),
    [
        ({"b": 2}, "ab", [None, 2]),
        ({"e_a": 1, "e_b": 2}, "ab", [1, 2]),
        ([None, 2], "ab", [None, 2]),
        (np.array([1, 2]), "ab", [1, 2]),
        (np.ones(3), "a", [[1, 1, 1]]),
        (np.ones((2, 3)), "a", [[[1, 1, 1]] * 2]),
        ({"b": 1, "e": 2}, "ab", "a column for each of a and b"),
        ({"e": 2}, "ab", "a column for each of a and b"),
        (np.ones((2, 3)), "ab", "xerr is the wrong way round"),
        (np.ones(3), "ab", r"xerr has shape \(3,\): .* \(3, 2\) as X is, or \(2, 3, 2\)"),
    ],
)
def test_the_errors_of_the_predictors(given, names, expected):
    if isinstance(expected, str):
        with pytest.raises(bces.DataError, match=expected):
            split_errors(given, list(names), 3)
    else:
        assert [e and e.values.tolist() for e in split_errors(given, list(names), 3)] == expected


@pytest.mark.parametrize(
    ("log", "names", "expected"),
    [
        ("x", "abc", "ab"),
        ("x", "axc", "x"),
        ("y", "yc", "c"),
        ("x2", "abc", "b"),
        ([], "abc", ""),
        ([True, True], "abc", "ab"),
        ([False, False, True], "abc", "c"),
        (True, "ac", "a"),
    ],
)
def test_which_columns_are_logged(log, names, expected):
    assert logged_columns(log, list(names)) == [name in expected for name in names]


@pytest.mark.parametrize("log", [True, [True] * 4, ["a", True], 1])
def test_a_log_that_names_no_columns(log):
    with pytest.raises(bces.DataError, match="log must be"):
        logged_columns(log, list("abc"))


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"c": 0, "b": 2 * u.km, "a": 1}, [1, 2000]),
        ({"p": 1, "q": 2}, [1, 2]),
        ([1, [2, 3] * u.km], [[1, 2000], [1, 3000]]),
        ([A[:2], [2, 3] * u.km], [[1, 2000], [2, 3000]]),
        ([A, B], [[1, 4], [2, 5], [3, 6]]),
        ([A[:2], B[:2]], [[1, 2], [4, 5]]),
        ([[1, 2], [3, 4], [5, 6]], [[1, 2], [3, 4], [5, 6]]),
        ({"a": 1, "q": 2}, "X has a, but not all of a and b"),
        ([A, B[:2]], "the columns of X differ in length"),
        ([1, 2, 3], "X needs a value or a column for each of a and b"),
        (1, "X needs a value or a column"),
    ],
)
def test_places_on_a_plane(given, expected):
    if isinstance(expected, str):
        with pytest.raises(bces.DataError, match=expected):
            values_for("X", given, AXES)
    else:
        assert values_for("X", given, AXES).tolist() == expected


@pytest.mark.parametrize(("given", "shape"), [(1, (1,)), ([1], (1, 1)), ([[1], [2]], (2, 1))])
def test_places_along_one_predictor(given, shape):
    assert values_for("X", given, AXES[:1]).shape == shape


def test_a_table_goes_to_the_fit_of_its_own_shape():
    frame = pd.DataFrame({"a": X, "b": X**2, "y": [f"<{Y[0]}", *map(str, Y[1:])]})
    line = bces.read_table(frame, x="a", y="y")
    plane = bces.tables.read_plane(frame, x=["a", "b"], y="y")
    for function, table, message in [
        (bces.fit_table, plane, "for a plane, use fit_plane_table"),
        (bces.fit_table, frame, "fit_table takes what read_table gives"),
        (bces.fit_table, line.with_limits(), "the bces model cannot use limits"),
        (bces.fit_plane_table, line, "for a line, use fit_table"),
        (bces.fit_plane_table, plane.with_limits(), "the bces model cannot use limits"),
    ]:
        with pytest.raises(bces.DataError, match=message):
            function(table)
