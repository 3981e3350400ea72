"""What `bces.fit` accepts, and what it refuses."""

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from astropy.table import Column, MaskedColumn
from astropy.utils.masked import Masked
from numpy.testing import assert_allclose, assert_array_equal

import bces

X, Y = np.array([1.0, 2, 4, 7, 9, 12]), np.array([3.0, 4, 11, 13, 21, 24])
ERR = np.full(6, 0.25)


def changed(column, row, value):
    column = column.copy()
    column[row] = value
    return column


@pytest.mark.parametrize(
    "convert",
    [
        list,
        tuple,
        lambda v: v.astype(np.int16),
        lambda v: v.astype(np.uint8),
        lambda v: v.astype(np.float32),
        lambda v: v.astype(">f8"),
        lambda v: np.repeat(v, 2)[::2],
        lambda v: np.frombuffer(v.tobytes()),
        lambda v: pd.Series(v, index=[9, 3, 5, "mask", "unit", 0]),
        lambda v: pd.Series(v).astype("Int64"),
        Column,
        np.ma.array,
        lambda v: v * u.km,
        lambda v: [item * u.km for item in v],
    ],
)
def test_any_array_like_gives_the_same_fit(numbers, convert):
    expected = numbers(bces.fit(X, Y, xerr=ERR, yerr=ERR))
    assert_array_equal(numbers(bces.fit(convert(X), convert(Y), xerr=0.25, yerr=ERR)), expected)


def test_errors_are_converted_to_their_values_unit(numbers):
    expected = numbers(bces.fit(X, Y, xerr=0.25, yerr=0.5, cov=0.1))
    with_units = bces.fit(
        X * u.km,
        Column(Y, unit="Jy"),
        xerr=250 * u.m,
        yerr=Column(ERR * 2000, unit="mJy"),
        cov=1e5 * u.m * u.mJy,
    )
    assert_allclose(numbers(with_units), expected, rtol=1e-13)
    for yerr in (500 * u.mmag, 0.5 * u.ABmag, 0.2 * u.dex):
        magnitudes = bces.fit(X, Y * u.ABmag, xerr=0.25, yerr=yerr, cov=0.1)
        assert_allclose(numbers(magnitudes), expected, rtol=1e-13)


@pytest.mark.parametrize("argument", ["x", "y", "xerr", "yerr", "cov"])
@pytest.mark.parametrize("kind", [np.ma.array, MaskedColumn, Masked])
def test_a_masked_row_is_left_out_of_every_column(draw, numbers, argument, kind):
    data, mask = draw(), np.arange(40) % 7 == 2
    masked = kind(np.where(mask, -999, data[argument]), mask=mask)
    fit = bces.fit(**data | {argument: masked})
    assert fit.n == 34
    assert "6 of 40" in str(fit)
    assert_array_equal(numbers(fit), numbers(bces.fit(**{k: v[~mask] for k, v in data.items()})))


def test_nan_rows_are_omitted_on_request_and_faults_keep_their_row(numbers):
    holed = changed(Y, 1, np.nan)
    fit = bces.fit(X, holed, nan_policy="omit")
    assert_array_equal(numbers(fit), numbers(bces.fit(np.delete(X, 1), np.delete(Y, 1))))
    assert (
        bces.fit(X, pd.Series([3, None, 11, 13, 21, 24], dtype="Int64"), nan_policy="omit") == fit
    )
    with pytest.raises(bces.DataError, match="yerr, row 4"):
        bces.fit(X, holed, yerr=changed(ERR, 4, -1), nan_policy="omit")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"y": Y[:5]}, "y has 5 rows, and x has 6"),
        ({"y": 3.0}, "y must be one-dimensional"),
        ({"xerr": ERR[:1]}, "xerr has 1 rows"),
        ({"yerr": np.ones((6, 2))}, r"yerr has shape \(6, 2\)"),
        ({"x": X[:2], "y": Y[:2]}, "at least 3 rows"),
        ({"x": [], "y": []}, "at least 3 rows"),
        ({"x": X.reshape(2, 3)}, "fit_many"),
        ({"x": None}, "x is needed"),
        ({"x": list("abcdef")}, "x must hold real numbers"),
        ({"x": [1, [2, 3], 4, 5, 6, 7]}, "x must hold real numbers"),
        ({"x": X + 1j}, "x must hold real numbers"),
        ({"x": X.astype("datetime64[D]")}, "x must hold real numbers"),
        ({"x": pd.Series(pd.date_range("2020", periods=6, tz="UTC"))}, "x must hold real numbers"),
        ({"y": changed(Y, 2, np.nan)}, "y, row 2.*NaN"),
        ({"x": changed(X, 3, np.inf), "nan_policy": "omit"}, "x, row 3.*infinite"),
        ({"xerr": changed(ERR, 5, -0.1)}, "xerr, row 5.*negative"),
        ({"yerr": [changed(ERR, 1, -0.1), ERR]}, "yerr, row 1.*negative"),
        ({"xerr": 0.1, "yerr": 0.1, "cov": changed(0 * X, 4, -0.012)}, "cov, row 4"),
        ({"cov": 0.01}, "cov, row 0"),
        ({"xerr": 0.1, "yerr": 0.1, "corr": 1.2}, "corr, row 0.*between -1 and 1"),
        ({"xerr": 0.1, "yerr": changed(ERR, 2, np.nan), "corr": 0.2}, "yerr, row 2"),
        ({"xerr": 0.1, "yerr": 0.1, "corr": 0.2, "cov": 0.0}, "not both"),
        ({"corr": 0.5}, "needs both"),
        ({"y": changed(Y, 3, 0), "log": "xy"}, "y, row 3.*logarithm"),
        ({"log": "x", "pivot": -1}, "pivot must be above 0"),
        ({"pivot": "middle"}, "pivot must be"),
        ({"pivot": np.nan}, "pivot must be a finite number"),
        ({"xerr": changed(0 * X, 2, 0.1), "model": "wls"}, "xerr, row 2.*wls"),
        ({"yerr": changed(ERR, 3, 0), "model": "wbe"}, "row 3.*wbe"),
        ({"clip": 5}, "wbe model alone"),
        ({"yerr": ERR, "model": "wbe", "clip": 0}, "clip must be above 0"),
        ({"model": "odr"}, "model must be one of bces"),
        ({"formulas": "new"}, "formulas must be one of"),
        ({"log": True}, "log must be one of"),
        ({"nan_policy": "propagate"}, "nan_policy must be one of"),
        ({"x": X * u.km, "xerr": ERR * u.s}, "xerr is in 's'"),
        ({"xerr": ERR * u.percent}, "per cent"),
        ({"x": X * 1e160}, "rescale"),
        ({"y": Y * 1e-170}, "rescale"),
        ({"x": X * 1e-90, "y": Y * 1e90}, "rescale"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, message):
    with pytest.raises(bces.DataError, match=message):
        bces.fit(**{"x": X, "y": Y} | arguments)


def test_a_covariance_may_exceed_its_bound_by_a_tables_rounding():
    errors = np.array([0.008, 0.031, 0.05, 0.124, 0.2, 0.013])
    cov = np.round(errors**2, 4)
    assert cov[0] > 1.5 * errors[0] ** 2
    assert bces.fit(X, Y, xerr=errors, yerr=errors, cov=cov).n == 6
    with pytest.raises(bces.DataError, match="cov, row 0"):
        bces.fit(X, Y, xerr=errors, yerr=errors, cov=changed(cov, 0, 0.0003))


def test_uneven_errors_are_averaged_with_a_warning(numbers):
    with pytest.warns(bces.FitWarning, match="yerr.*averaged") as caught:
        fit = bces.fit(X, Y, yerr=[ERR, 3 * ERR])
    assert caught[0].filename == __file__
    assert_array_equal(numbers(fit), numbers(bces.fit(X, Y, yerr=2 * ERR)))


def test_a_correlation_is_a_covariance_over_the_errors(draw, numbers):
    data = draw()
    corr = data["cov"] / (data["xerr"] * data["yerr"])
    by_corr = bces.fit(**data | {"cov": None}, corr=corr)
    assert_allclose(numbers(by_corr), numbers(bces.fit(**data)), rtol=1e-13)


@pytest.mark.parametrize("log", ["x", "y", "xy"])
def test_logs_carry_the_errors_through(draw, numbers, log):
    data, by_hand = draw(), draw()
    for axis in log:
        factor = 1 / (data[axis] * np.log(10))
        by_hand[axis] = np.log10(data[axis])
        by_hand[f"{axis}err"] *= factor
        by_hand["cov"] *= factor
    assert_allclose(numbers(bces.fit(**data, log=log)), numbers(bces.fit(**by_hand)), rtol=1e-11)


@pytest.mark.parametrize(
    ("log", "pivot", "expected"),
    [
        (None, "mean", X.mean()),
        (None, "median", 5.5),
        (None, 0, 0),
        ("xy", "mean", X.prod() ** (1 / 6)),
        ("xy", 2000 * u.m, 2),
    ],
)
def test_a_pivot_moves_the_intercept_and_not_the_line(log, pivot, expected):
    plain, fit = bces.fit(X, Y, log=log)["y|x"], bces.fit(X * u.km, Y, log=log, pivot=pivot)
    assert fit.pivot == pytest.approx(expected)
    offset = np.log10(expected) if log else expected
    assert fit["y|x"].intercept == pytest.approx(plain.intercept + plain.slope * offset)
    assert_allclose(fit["y|x"].band(X), plain.band(X))
