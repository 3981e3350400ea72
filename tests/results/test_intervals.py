import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bces


def test_intervals_use_the_distribution_that_suits_the_errors(draw):
    fit = bces.fit(**draw())
    line, jack, boot = fit["yx"], fit.jackknife()["yx"], fit.bootstrap(999, seed=1)["yx"]
    assert_allclose(line.interval(), stats.norm.interval(0.95, line.slope, line.slope_err))
    expected = stats.t.interval(0.9, 38, jack.intercept, jack.intercept_err)
    assert_allclose(jack.interval("intercept", level=0.9), expected)
    expected = np.percentile(boot.replicates.scatter, [16, 84])
    assert_allclose(boot.interval("scatter", 0.68, method="percentile"), expected)
    assert line.interval("scatter", 1 - 1e-15)[0] >= 0


@pytest.mark.parametrize(
    "options", [{"level": 95}, {"level": 0}, {"parameter": "tilt"}, {"method": "bca"}]
)
def test_bad_requests_are_refused(draw, options):
    with pytest.raises(bces.DataError, match=next(iter(options))):
        bces.fit(**draw())["yx"].interval(**options)


def test_bca_says_when_it_has_no_interval(draw):
    fit = bces.fit(**draw())
    lines = (fit.bootstrap(2, seed=seed)["yx"] for seed in range(50))
    one_sided = next(line for line in lines if (line.replicates.slope > line.slope).all())
    with pytest.warns(bces.FitWarning, match="no BCa interval"):
        assert np.isnan(one_sided.interval()).all()


@pytest.mark.parametrize("model", ["bces", "wls", "wbe"])
@pytest.mark.parametrize("errors", [lambda f: f, lambda f: f.bootstrap(200, seed=1)])
def test_bands_follow_from_the_covariance_however_far_x_is_from_0(draw, model, errors):
    data = draw(model=model)
    data["x"] = np.round(data["x"] * 1024) / 1024
    line, x = errors(bces.fit(**data, model=model))["yx"], np.array([-2.0, 6, 11])
    middle = line.intercept + line.slope * x
    variance = line.intercept_err**2 + 2 * x * line.covariance + x**2 * line.slope_err**2
    assert_allclose(line.predict(x), middle)
    assert_allclose(line.band(x), stats.norm.interval(0.95, middle, np.sqrt(variance)))
    wider = stats.norm.interval(
        0.68, middle, np.sqrt(variance + line.interval("scatter", 0.68)[1] ** 2)
    )
    assert_allclose(line.band(x, 0.68, "prediction"), wider)

    far = errors(bces.fit(**data | {"x": data["x"] + 1e9}, model=model))["yx"]
    assert_allclose(np.ptp(far.band(x + 1e9), axis=0), np.ptp(line.band(x), axis=0), rtol=1e-5)


def test_predictions_take_and_give_the_units_that_the_data_came_in():
    mass = np.array([1.0, 10, 100, 1000])
    line = bces.fit(mass * u.kg, 3 * mass**2 * u.W, log="xy", pivot=10)["yx"]
    assert (line.slope, 10**line.intercept) == pytest.approx((2, 300))
    assert line.predict(5) == pytest.approx(75)
    assert type(line.predict(5)) is float
    assert line.predict(5000 * u.g).to_value(u.W) == pytest.approx(75)
    with pytest.raises(bces.DataError, match="above 0"):
        line.predict([1, 0])


@pytest.mark.parametrize("jackknife", [False, True])
def test_the_ellipse_is_a_contour_of_the_covariance(draw, jackknife):
    fit = bces.fit(**draw())
    line = (fit.jackknife() if jackknife else fit)["bisector"]
    ellipse = line.ellipse(0.9)
    offsets = np.array(ellipse) - [[line.slope], [line.intercept]]
    matrix = [[line.slope_err**2, line.covariance], [line.covariance, line.intercept_err**2]]
    expected = 2 * stats.f.ppf(0.9, 2, 38) if jackknife else stats.chi2.ppf(0.9, 2)
    assert_allclose((offsets * np.linalg.solve(matrix, offsets)).sum(0), expected)
    centre = np.c_[[line.slope, line.intercept]]
    assert ellipse.contains(*centre + 0.999 * offsets).all()
    assert not ellipse.contains(*centre + 1.001 * offsets).any()
