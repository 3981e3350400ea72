import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.errors import colour_magnitude, from_interval, tully_fisher

TRIALS = 400_000


def assert_matches_monte_carlo(columns, x, y):
    expected = [[columns["xerr"] ** 2, columns["cov"]], [columns["cov"], columns["yerr"] ** 2]]
    assert_allclose(np.cov(x, y), expected, rtol=0.02)
    assert_allclose([x.mean(), y.mean()], [columns["x"], columns["y"]], rtol=1e-3)


def test_a_half_width_becomes_a_standard_deviation():
    assert_allclose(from_interval([1.6448536, 3.2897073], 0.9), [1, 2], rtol=1e-7)
    assert from_interval(1.959964 * u.km, 0.95).to_value(u.km) == pytest.approx(1)
    for arguments, message in (((1, 90), "between 0 and 1"), (([1, -1], 0.9), "row 1.*negative")):
        with pytest.raises(bces.DataError, match=message):
            from_interval(*arguments)


@pytest.mark.parametrize("against", ["red", "blue"])
def test_colour_magnitude_against_monte_carlo(against):
    random = np.random.default_rng(1)
    blue, red, modulus = random.normal([18, 16, 35], [0.2, 0.1, 0.05], (TRIALS, 3)).T
    columns = colour_magnitude(
        18, 0.2, 16, 0.1, against=against, distance_modulus=35, distance_modulus_err=0.05
    )
    assert_matches_monte_carlo(columns, (red if against == "red" else blue) - modulus, blue - red)


@pytest.mark.parametrize("degrees", [35, 55, 75])
def test_tully_fisher_against_monte_carlo(degrees):
    random = np.random.default_rng(2)
    width, magnitude, i = random.normal([300, -21, degrees], [2, 0.01, 1], (TRIALS, 3)).T
    x = np.log10(width / np.sin(np.radians(i)))
    y = magnitude - 1.3 * np.log10(1 / np.cos(np.radians(i)))
    assert_matches_monte_carlo(tully_fisher(300, 2, -21, 0.01, degrees, 1, gamma=1.3), x, y)


def test_the_bands_may_come_in_different_units():
    columns = colour_magnitude(20_000 * u.mmag, 300, 19 * u.ABmag, 0.4 * u.mag)
    assert (columns["y"], columns["yerr"]) == pytest.approx((1, 0.5))


def test_units_and_masks_carry_through():
    width = np.ma.masked_equal([200.0, -1, 300, 400, 500], -1)
    magnitude, degrees = [-19, -20, -21.2, -21.5, -23], np.array([40.0, 50, 60, 70, 80])
    plain = tully_fisher(width, 5, magnitude, 0.1, degrees, 2, gamma=1)
    angles = tully_fisher(
        width, 5, magnitude, 0.1, np.radians(degrees) * u.rad, 120 * u.arcmin, gamma=1
    )
    for name in plain:
        assert_allclose(angles[name], plain[name])
    assert bces.fit(**plain).n == 4


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((300, 5, -21, 0.1, [40, 90], 2), "inclination, row 1"),
        ((0, 5, -21, 0.1, 40, 2), "width"),
        ((300, -5, -21, 0.1, 40, 2), "width_err.*negative"),
        (([300, 200], 5, [-21, -20, -19], 0.1, 40, 2), "one shape"),
    ],
)
def test_impossible_measurements_are_refused(arguments, message):
    with pytest.raises(bces.DataError, match=message):
        tully_fisher(*arguments, gamma=1)


@pytest.mark.parametrize("width_err", [0.02, 0.02 * u.dex, 0.02 * np.log(10) * 200_000 * u.m / u.s])
def test_the_logarithm_of_a_width_in_dex_is_not_taken_again(width_err):
    columns = tully_fisher(u.Dex([200.0] * u.km / u.s), width_err, -20, 0.1, 30, 0, gamma=0)
    assert_allclose([columns["x"], columns["xerr"]], [[np.log10(400)], [0.02]], rtol=1e-13)


def test_gamma_is_in_magnitudes():
    for gamma in (1.5, 1.5 * u.mag, 1500 * u.mmag):
        y = tully_fisher(200, 1, -20, 0.1, 60, 1, gamma=gamma)["y"]
        assert y == pytest.approx(-20 - 1.5 * np.log10(2))
