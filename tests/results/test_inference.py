"""Intervals and bands that are not an estimate ± so many standard errors."""

import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

import bces
from bces.intervals.ratios import angle_interval

rng = np.random.default_rng
pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


def jackknife_margin(values, level=0.95):
    return stats.t.ppf((1 + level) / 2, len(values) - 2) * np.sqrt(len(values) - 1) * np.std(values)


def wild_fit(seed=2):
    random = rng(seed)
    x = random.normal(size=20)
    return bces.fit(x, 0.8 * x + 0.6 * random.normal(size=20), xerr=0.1, yerr=0.1)


@pytest.mark.parametrize("slope", [0.6, -0.6])
def test_jackknife_intervals_are_built_on_the_inverse_slope_and_on_the_angle(draw, slope):
    fit = bces.fit(**draw(n=25, slope=slope)).jackknife()
    line = fit["x|y"]
    ends = 1 / line.slope + jackknife_margin(1 / line.replicates.slope, 0.9) * np.array([1, -1])
    assert_allclose(line.interval(level=0.9), 1 / ends)
    line = fit["orthogonal"]
    margin = jackknife_margin(np.arctan(line.replicates.slope))
    assert_allclose(line.interval(), np.tan(np.arctan(line.slope) + margin * np.array([-1, 1])))


def test_they_are_unbounded_where_the_data_allow_a_vertical_line():
    x, y = rng(0).normal(size=(2, 30))
    fit = bces.fit(x, 3 * y).jackknife()
    for name in ("x|y", "orthogonal"):
        line = fit[name]
        assert line.interval() == line.interval("intercept") == line.band(2) == (-np.inf, np.inf)
        assert fit.to_dict(0.95)["lines"][name]["jackknife"]["slope_interval"] == [None, None]
    assert np.isfinite(fit["y|x"].interval()).all()


def test_a_steep_orthogonal_line_keeps_its_interval(draw):
    data = draw()
    fit = bces.fit(data["x"] * 1e-40, data["y"]).jackknife()
    assert_allclose(fit["orthogonal"].interval(), fit["x|y"].interval())


def test_far_from_the_data_an_uneven_band_has_the_slopes_of_the_interval(draw):
    line = bces.fit(**draw(n=25, slope=0.6)).jackknife()["x|y"]
    assert_allclose(np.divide(line.band(1e9), 1e9), line.interval(), rtol=1e-7)
    assert_allclose(np.divide(line.band(-1e9), -1e9)[::-1], line.interval(), rtol=1e-7)
    assert line.band(0) == line.interval("intercept")


def small_scatter():
    random = rng(5)
    t = random.normal(size=30)
    x, y = t + 0.1 * random.normal(size=30), t + 0.1**0.5 * random.normal(size=30)
    return x, y, bces.fit(x, y, xerr=0.1, yerr=0.3)


def test_a_scatter_of_zero_has_an_upper_limit():
    x, y, fit = small_scatter()
    line = fit["y|x"]
    squares = np.sum((y - line.predict(x)) ** 2)
    high = np.sqrt(squares / stats.chi2.ppf(0.025, 28) - 0.3**2 - (0.1 * line.slope) ** 2)
    assert (line.scatter, high) == pytest.approx((0, 0.21), abs=0.005)
    boot = fit.bootstrap(seed=1)["y|x"]
    for each in (line, fit.jackknife()["y|x"], boot):
        assert each.interval("scatter") == pytest.approx((0, high))
    assert boot.interval("scatter", method="bca") == pytest.approx((0, high))


def test_with_uneven_errors_the_ends_are_where_q_meets_the_quantiles():
    random = rng(1)
    x, yerr = np.linspace(0, 1, 25), random.uniform(0.1, 0.5, 25)
    y = x + np.hypot(yerr, 0.4) * random.normal(size=25)
    line = bces.fit(x, y, yerr=yerr, model="wbe")["y|x"]

    def q(scatter):
        weights, r = 1 / (scatter**2 + yerr**2), y - line.predict(x)
        return np.sum(weights * (r - np.average(r, weights=weights)) ** 2)

    assert_allclose(list(map(q, line.interval("scatter", 0.9))), stats.chi2.isf([0.05, 0.95], 23))


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize("level", [0.3, 0.68, 0.95])
def test_overstated_errors_do_not_rule_out_every_scatter(noise, level):
    x = np.arange(20.0)
    fit = bces.fit(x, 2 * x + noise * rng(1).normal(size=20), yerr=1)
    low, high = fit["y|x"].interval("scatter", level)
    assert low == 0 < high < 1
    if level == 0.95:
        assert high == pytest.approx(
            np.sqrt(stats.chi2.ppf(0.16, 18) / stats.chi2.ppf(0.025, 18) - 1)
        )


def test_far_from_zero_the_interval_does_not_rest_on_normal_scatter():
    random = rng(1)
    x = random.normal(size=400)
    line = bces.fit(x, x + random.laplace(size=400))["y|x"]
    expected = stats.norm.interval(0.95, line.scatter, line.scatter_err)
    assert_allclose(line.interval("scatter"), expected)


@pytest.mark.parametrize("name", ["y|x", "x|y", "bisector", "orthogonal"])
def test_each_prediction_band_holds_its_share_at_every_x(name):
    random = rng(1)
    t = random.normal(size=100_000)
    fit = bces.fit(
        t + 0.3 * random.normal(size=t.size), 1.5 * t + random.normal(size=t.size), xerr=0.3
    )
    x = np.array([-3.0, 0, 2])
    low, high = fit[name].band(x, 0.9, "prediction")
    assert_allclose(stats.norm.cdf(high - 1.5 * x) - stats.norm.cdf(low - 1.5 * x), 0.9, atol=0.006)
    assert_allclose((low + high) / 2, fit[name].predict(x))


def test_the_band_of_an_unstable_bootstrap_is_its_percentiles():
    line, x = wild_fit().bootstrap(seed=6)["x|y"], np.array([[-1.0, 0.5, 2]])
    heights = line.replicates.intercept + line.replicates.slope * x[..., np.newaxis]
    assert_allclose(line.band(x, 0.9), np.nanpercentile(heights, [5, 95], axis=-1))
    assert type(line.band(2)[0]) is float


@pytest.mark.parametrize("errors", [lambda fit: fit.bootstrap(seed=9), lambda fit: fit.jackknife()])
def test_a_comparison_with_an_unstable_bootstrap_does_not_follow_the_seed(draw, errors):
    other = errors(bces.fit(**draw(n=200, slope=0.5)))
    found = [bces.compare(wild_fit().bootstrap(seed=seed), other)["x|y"] for seed in (1, 5, 6)]
    assert_allclose([d.slope_err for d in found], np.hypot(0.42, other["x|y"].slope_err), atol=0.02)
    slopes = wild_fit().bootstrap(seed=1)["x|y"].replicates.slope
    below = np.nanmean(stats.norm.sf(slopes, other["x|y"].slope, other["x|y"].slope_err))
    assert found[0].slope_p == pytest.approx(2 * min(below, 1 - below), rel=0.1)
    assert np.ptp([d.zero_point_err for d in found]) < 0.1 * found[0].zero_point_err


def test_compare_uses_a_pivot_that_both_fits_have(draw):
    a, b = (bces.fit(**draw(seed), pivot=4) for seed in (1, 2))
    comparison = bces.compare(a, b)
    assert comparison.pivot == 4
    assert comparison["y|x"].zero_point == pytest.approx(a["y|x"].intercept - b["y|x"].intercept)
    assert bces.compare(a, b, pivot=5).pivot == 5


@pytest.mark.parametrize("slope", [1.5, -1.5])
def test_inverting_gives_the_x_whose_prediction_holds_y(draw, slope):
    line = bces.fit(**draw(slope=slope)).jackknife()["y|x"]
    y = line.predict(9)
    x, ends = line.invert(y, 0.3, level=0.9)

    def excess(at):
        error = np.sqrt(line.height(at)[1] ** 2 + line.interval("scatter", 0.68)[1] ** 2 + 0.3**2)
        return abs(y - line.predict(at)) - stats.t.ppf(0.95, 38) * error

    assert x == pytest.approx(9)
    assert_allclose(ends, [optimize.brentq(excess, 0, 9), optimize.brentq(excess, 9, 20)])


def test_inverting_takes_and_gives_the_units_of_the_data():
    mass = np.array([1.0, 10, 100, 1000])
    line = bces.fit(mass * u.kg, 3 * mass**2 * u.W, log="xy", pivot=10)["y|x"]
    for error in ([0.75, 3] * u.W, 0.01 / np.log(10) * u.dex):
        x, (low, high) = line.invert([0.075, 0.3] * u.kW, error)
        assert_allclose(x.to_value(u.kg), [5, 10])
        assert_allclose(np.log([x / low, high / x]), 1.959964 * 0.01 / 2, rtol=1e-6)
    with pytest.raises(bces.DataError, match="above 0"):
        line.invert(-1)
    with pytest.raises(bces.DataError, match="negative"):
        line.invert(1, -1)


def test_inverting_a_slope_that_could_be_zero_is_unbounded():
    line = bces.fit(*rng(0).normal(size=(2, 100)))["y|x"]
    assert abs(line.slope) < line.slope_err
    assert line.invert(0.2)[1] == (-np.inf, np.inf)


@pytest.mark.parametrize("model", ["bces", "ols", "york"])
def test_the_scatter_trend_is_its_formula_with_a_jackknife_of_refits(draw, model):
    data = draw(n=30)

    def trend(rows):
        x, y, xerr, yerr, cov = (column[rows] for column in data.values())
        line = bces.fit(x, y, xerr=xerr, yerr=yerr, cov=cov, model=model)["y|x"]
        seen, dx = model != "ols", x - x.mean()
        v = (yerr**2 - 2 * line.slope * cov + (line.slope * xerr) ** 2) * seen
        return np.mean(((y - line.predict(x)) ** 2 - v) * dx) / np.mean(dx**2 - xerr**2 * seen)

    rows = np.arange(30)
    error = np.sqrt(29) * np.std([trend(np.delete(rows, row)) for row in rows])
    expected = trend(rows), error, 2 * stats.t.sf(abs(trend(rows)) / error, 28)
    assert_allclose(bces.fit(**data, model=model)["y|x"].scatter_trend(), expected, rtol=1e-9)


# A trend comes out low by about twice the kurtosis of x over n, so it is tried on uniform x.
@pytest.mark.parametrize(("true_trend", "skewed"), [(0, True), (0.2, False)])
def test_the_scatter_trend_is_unbiased_and_its_interval_covers(true_trend, skewed):
    random, found = rng(1), []
    for _ in range(1000):
        t = random.gamma(4, 0.5, 200) if skewed else random.uniform(0, 4, 200)
        y = 1.5 * t + np.sqrt(0.3 + true_trend * t + 0.2**2) * random.normal(size=200)
        fit = bces.fit(t + 0.2 * random.normal(size=200), y, xerr=0.2, yerr=0.2)
        found.append(fit["bisector"].scatter_trend())
    slopes, errors, _ = np.transpose(found)
    assert slopes.mean() == pytest.approx(true_trend, abs=0.01)
    assert 0.9 < np.mean(np.abs(slopes - true_trend) < 1.97 * errors) < 0.975


@pytest.mark.parametrize("x", [-2.0, 5.5, 14.0])
def test_an_uneven_band_adds_each_side_of_the_slope_to_the_error_at_the_waist(draw, x):
    line = bces.fit(**draw(n=25, slope=0.6)).jackknife()["x|y"]
    waist = -line.covariance / line.slope_err**2
    even = jackknife_margin(line.replicates.intercept + waist * line.replicates.slope, 0.9)
    sides = np.sort((np.array(line.interval(level=0.9)) - line.slope) * (x - waist))
    assert_allclose(line.band(x, 0.9), line.predict(x) + np.hypot(even, sides) * [-1, 1])


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_another_lines_prediction_band_holds_as_much_of_that_of_y_on_x(draw, model):
    sample = draw(n=15, slope=5) | {"cov": 0}
    fit = bces.fit(**sample | {"y": 6 * sample["y"] - 24 * sample["x"]}, model=model).jackknife()
    fit = fit.with_errors("analytic") if model == "mle" else fit
    low, high = fit["y|x"].band(12, 0.9, "prediction")
    law = stats.t(13, (low + high) / 2, (high - low) / 2 / stats.t.ppf(0.95, 13))
    assert np.diff(law.cdf(fit["bisector"].band(12, 0.9, "prediction"))) == pytest.approx(0.9)


def test_near_zero_the_scatters_interval_takes_in_that_of_its_square():
    x = rng(1).normal(size=100)
    line = bces.fit(x, x + 9 * (np.arange(100) == 0), yerr=0.5)["y|x"]
    error_of_square = 2 * line.scatter * line.scatter_err
    high = np.sqrt(line.scatter**2 + stats.norm.ppf(0.975) * error_of_square)
    assert line.interval("scatter") == pytest.approx((0, high))


def test_a_scatter_of_0_allows_a_new_object_its_upper_limit():
    line = small_scatter()[2]["y|x"]
    assert line.scatter_variance < 0
    (middle, error), (_, limit) = line.height(1), line.interval("scatter", 0.68)
    assert limit > 0
    expected = stats.norm.interval(0.95, middle, np.hypot(error, limit))
    assert line.band(1, kind="prediction") == pytest.approx(expected)
    assert line.band(line.invert(1)[1][0], kind="prediction")[1] == pytest.approx(1)


def test_an_angle_past_a_right_one_is_unbounded():
    left_out = np.tan([-1.0, 1.0])  # an error of one radian
    assert_allclose(angle_interval(0.0, left_out, 1.5), np.tan([-1.5, 1.5]))
    assert angle_interval(0.0, left_out, 1.6) == (-np.inf, np.inf)
