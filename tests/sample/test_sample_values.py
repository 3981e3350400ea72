"""What reaches the fit from masks, uneven errors, units, logarithms and pivots."""

import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


def assert_same_line(fit, sample, pivot=0.0):
    expected = by_hand.line(**sample, pivot=pivot)
    assert fit.n == sample["x"].size
    for name in ("slope", "intercept", "slope_err", "intercept_err", "covariance", "scatter"):
        assert_allclose(getattr(fit["y|x"], name), getattr(expected, name), err_msg=name)


@pytest.mark.parametrize("name", ["x", "y", "xerr", "yerr", "cov"])
def test_a_row_masked_or_omitted_in_any_column_is_left_out(draw, name):
    sample, bad = draw(), np.arange(40) % 9 == 2
    kept = by_hand.rows_of(sample, ~bad)
    assert_same_line(bces.fit(**sample | {name: np.ma.array(sample[name], mask=bad)}), kept)
    with_nan = sample | {name: np.where(bad, np.nan, sample[name])}
    assert_same_line(bces.fit(**with_nan, nan_policy="omit"), kept)


@pytest.mark.parametrize("form", [np.ma.array, list])
@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("name", ["xerr", "yerr"])
def test_uneven_errors_are_averaged_and_a_mask_on_either_side_counts(draw, name, side, form):
    sample = draw()
    pair = np.ma.array([0.5 * sample[name], 1.5 * sample[name]])
    pair[side, 7] = np.ma.masked
    fit = bces.fit(**sample | {name: form(pair)})
    assert_same_line(fit, by_hand.rows_of(sample, np.arange(40) != 7))


@pytest.mark.parametrize("log", ["", "x", "y", "xy"])
@pytest.mark.parametrize("pivot", ["mean", "median", 4.0])
def test_logarithms_and_pivots(draw, log, pivot):
    sample = draw()
    fitted = by_hand.logged(sample, log)
    named = {"mean": fitted["x"].mean(), "median": np.median(fitted["x"])}
    at = named.get(pivot, np.log10(4) if "x" in log else 4)
    fit = bces.fit(**sample, log=log or None, pivot=pivot)
    assert_same_line(fit, fitted, at)
    assert fit.pivot == pytest.approx(10**at if "x" in log else at)


def test_a_correlation_stands_for_its_covariance(draw):
    sample = draw()
    corr = sample["cov"] / sample["xerr"] / sample["yerr"]
    assert_same_line(bces.fit(**sample | {"cov": None}, corr=corr), sample)


def test_quantities_are_converted_to_the_values_units(draw):
    sample = draw()
    fit = bces.fit(
        sample["x"] * u.km,
        sample["y"] * u.h,
        xerr=1000 * sample["xerr"] * u.m,
        yerr=60 * sample["yerr"] * u.min,
        cov=60_000 * sample["cov"] * u.m * u.min,
        pivot=4000 * u.m,
    )
    assert_same_line(fit, sample, 4)
    expected = by_hand.height(by_hand.line(**sample), 7)[0]
    assert fit["y|x"].predict(7000 * u.m).to_value(u.h) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("value_unit", "error_unit"),
    [
        *(("arcsec", unit) for unit in ("uas", "mas", "arcmin", "deg", "rad")),
        *(("s", unit) for unit in ("ns", "us", "ms", "min", "h", "d")),
        *(("pc", unit) for unit in ("kpc", "Mpc", "Gpc")),
        ("km/s", "cm/s"),
        ("mag", "mmag"),
        ("keV", "eV"),
        ("Jy", "mJy"),
    ],
)
def test_a_files_errors_are_converted_as_astropy_would(tmp_path, value_unit, error_unit):
    path = tmp_path / "units.csv"
    path.write_text(f"x,y ({value_unit}),yerr ({error_unit})\n1,2,3\n2,5,4\n3,6,5\n")
    assert_allclose(bces.read_table(path).yerr, u.Unit(error_unit).to(value_unit, [3, 4, 5]))
