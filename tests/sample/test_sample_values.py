"""What reaches the fit from masks, uneven errors, units, logarithms and pivots."""

import astropy.units as u
import numpy as np
import pint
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


@pytest.mark.parametrize("error", ["xerr", "yerr"])
def test_a_correlation_needs_both_errors(draw, error):
    sample = draw()
    with pytest.raises(bces.DataError, match="corr needs both xerr and yerr"):
        bces.fit(sample["x"], sample["y"], corr=0.5, **{error: 0.1})


def test_each_option_alone_takes_effect_on_plain_arrays(draw):
    sample, limits = draw(), np.arange(40) < 3
    assert_same_line(bces.fit(**sample, pivot=1.5), sample, pivot=1.5)
    for name, side in (("uplims", -1), ("lolims", 1)):
        fit = bces.fit(**sample, model="mle", **{name: limits})
        assert fit.sample.limits.tolist() == [side] * 3 + [0] * 37


@pytest.mark.parametrize("scale", [1e-4, 1, 1e4])
def test_a_covariance_follows_uneven_errors_of_any_size_through_the_log(scale):
    x, y = scale * np.array([1.0, 2, 4, 7]), np.array([1.0, 3, 2, 6])
    fit = bces.fit(x, y, xerr=[0.1 * x, 0.2 * x], yerr=0.1, corr=0.6, log="x")
    assert_allclose(fit.sample.data[4], 0.6 * 0.1 * np.log10(1.2 / 0.9) / 2)


@pytest.mark.parametrize(("count", "rest"), [(5, ""), (6, " and 1 more")])
def test_a_warning_names_five_rows_and_counts_the_rest(count, rest):
    y = np.linspace(1, 50, 50)
    yerr = y * np.where(np.arange(50) < count, 0.9, 0.01)
    warnings = " ".join(bces.fit(np.log(y) + np.sin(y), y, yerr=yerr, log="y").warnings)
    assert f"in rows 0, 1, 2, 3, 4{rest} (counted from 0), an error is too large" in warnings


def test_errors_in_a_unit_with_another_zero_are_converted_as_differences():
    quantity = pint.UnitRegistry().Quantity
    x = quantity(np.array([280.0, 290, 305, 330]), "K")
    fit = bces.fit(x, [1, 3, 2, 6], xerr=quantity(np.full(4, 1.8), "degF"))
    assert_allclose(fit.sample.data[1], 1)


def test_one_correlation_matrix_serves_a_plane_with_rows_left_out():
    random = np.random.default_rng(4)
    x, y = random.normal(size=(30, 2)), random.normal(size=30)
    corr = [[1, 0.2, 0.3], [0.2, 1, 0.4], [0.3, 0.4, 1]]
    masked = np.ma.array(y, mask=np.arange(30) < 2)
    fit = bces.fit_plane(x, masked, xerr=0.1, yerr=0.2, corr=corr)
    triangle = [0.01, 0.002, 0.01, 0.006, 0.008, 0.04]
    assert_allclose(fit.sample.errors.T, [triangle] * 28)


def test_a_correlation_matrix_is_refused_from_where_it_stops_being_one():
    """With every correlation r, the least eigenvalue is 1 + 2r."""
    random = np.random.default_rng(4)
    x, y = random.normal(size=(30, 2)), random.normal(size=30)

    def fit(r):
        return bces.fit_plane(x, y, xerr=0.1, yerr=0.1, corr=r + (1 - r) * np.eye(3))

    assert_allclose(fit(-0.5).sample.errors[1], -0.005)
    with pytest.raises(bces.DataError, match="positive semi-definite"):
        fit(-0.51)
