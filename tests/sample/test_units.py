"""A unit is converted, refused or warned of, whichever library holds it."""

import pickle

import astropy.units as u
import numpy as np
import pandas as pd
import pint
import pytest
import unyt
import xarray
from numpy.testing import assert_allclose

import bces
from bces.errors import from_interval

X, Y = np.array([1.0, 2, 3, 4, 5, 6]), np.array([2.1, 4.4, 5.6, 8.5, 9.7, 12.4])
ONES = np.ones(6)
PINT = pint.UnitRegistry()
HOLDERS = {
    "astropy": u.Quantity,
    "np.ma": lambda values, unit: np.ma.array(u.Quantity(values, unit)),
    "unyt": unyt.unyt_array,
    "list of unyt": lambda values, unit: list(unyt.unyt_array(values, unit)),
    "pint": PINT.Quantity,
    "list of pint": lambda values, unit: list(PINT.Quantity(values, unit)),
    "xarray": lambda values, unit: xarray.DataArray(values, attrs={"units": unit}),
    "pint in xarray": lambda values, unit: xarray.DataArray(PINT.Quantity(values, unit)),
}
each_holder = pytest.mark.parametrize("held", HOLDERS.values(), ids=HOLDERS)


@each_holder
@pytest.mark.parametrize("of_values", ["astropy", "unyt", "pint", "xarray"])
def test_errors_are_converted(numbers, held, of_values):
    value = HOLDERS[of_values]
    errors = {"xerr": held(250 * ONES, "m"), "cov": held(1e5 * ONES, "m*ms")}
    fit = bces.fit(value(X, "km"), value(Y, "s"), yerr=held(500 * ONES, "ms"), **errors)
    assert_allclose(numbers(fit), numbers(bces.fit(X, Y, xerr=0.25, yerr=0.5, cov=0.1)), rtol=1e-12)


@each_holder
def test_a_fit_keeps_the_unit(held):
    line = pickle.loads(pickle.dumps(bces.fit(held(X, "km"), 2 * X)))["y|x"]
    assert_allclose(line.predict(held(3000 * ONES, "m")), 6)


@each_holder
def test_a_unit_that_does_not_fit_is_named(held):
    with pytest.raises(bces.DataError, match=r"xerr is in 's(econd)?', which cannot be converted"):
        bces.fit(held(X, "km"), Y, xerr=held(ONES / 10, "s"))
    with pytest.warns(bces.FitWarning, match=r"xerr is in 'm(eter)?', and the values .* no unit"):
        bces.fit(X, Y, xerr=held(ONES / 10, "m"))


@each_holder
def test_half_widths_keep_their_unit(numbers, held):
    xerr = from_interval(held(195.9964 * ONES, "m"), 0.95)
    expected = numbers(bces.fit(X, Y, xerr=0.1))
    assert_allclose(numbers(bces.fit(X * u.km, Y, xerr=xerr)), expected, rtol=1e-6)


def test_an_error_in_celsius_is_a_difference(numbers):
    fit = bces.fit(unyt.unyt_array(X, "K"), Y, xerr=unyt.unyt_array(ONES / 8, "degC"))
    assert_allclose(numbers(fit), numbers(bces.fit(X, Y, xerr=0.125)), rtol=1e-12)


def test_masks_are_kept_along_with_units():
    mask = X == 2
    for x in (np.ma.array(X * u.km, mask=mask), PINT.Quantity(np.ma.array(X, mask=mask), "km")):
        assert bces.fit(x, Y).n == 5


def test_categories_are_numbers_only_if_they_hold_numbers():
    assert bces.fit(pd.Series(X, dtype="category"), 2 * X)["y|x"].slope == pytest.approx(2)
    for zone in (None, "UTC"):
        dates = pd.Series(pd.date_range("2020-01-01", periods=6, tz=zone), dtype="category")
        with pytest.raises(bces.DataError, match="must hold real numbers"):
            bces.fit(dates, Y)
