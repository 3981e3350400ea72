"""Lines and planes as objects, and what they give where there is little to go by."""

import math
import warnings

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

import bces
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

CORNERS, HEIGHTS = np.array([[-1.0, -1], [1, -1], [-1, 1], [1, 1]]), np.array([1.0, 3, 4, 8])
RANDOM = np.random.default_rng(3)
X = np.linspace(1, 9, 60)
NOISE = RANDOM.normal(0, 1, 60)


def test_lines_and_planes_are_equal_by_name_and_numbers():
    for fit, x in ((bces.fit, X[:4]), (bces.fit_plane, CORNERS)):
        first, again, other = (fit(x, y) for y in (HEIGHTS, HEIGHTS.copy(), 2 * HEIGHTS))
        assert first["yx"] == again["yx"] != other["yx"]
        assert len({first["yx"], again["yx"], other["yx"], first["orthogonal"]}) == 3
        assert len({hash(each["yx"]) for each in (first, again, other)}) == 2
        assert first["yx"] != "y|x"
        assert len({fit(x, 0 * HEIGHTS)["orthogonal"] for _ in range(2)}) == 1
        exact = fit(x, 2 * np.reshape(x, (4, -1))[:, 0])
        assert exact["yx"] != exact["orthogonal"]


def test_how_they_print():
    # Each residual is 0.5 in size, so each coefficient's error is 0.25.
    assert repr(bces.fit_plane(CORNERS, HEIGHTS)["yx"]) == (
        "<Plane y|x: slopes 1.5 ± 0.25, 2 ± 0.25, intercept 4 ± 0.25 (analytic)>"
    )


def test_a_plane_tells_what_was_done_to_its_columns():
    plain = bces.fit_plane(CORNERS, HEIGHTS)
    assert (plain.log, plain.pivot, plain.dof, plain.chi2) == (None, None, 1, None)
    assert plain["yx"].replicates is None
    assert np.isnan([*plain.jackknife()["yx"].slope_spreads, plain["yx"].intercept_spread]).all()
    fit = bces.fit_plane(CORNERS, HEIGHTS, log="y", pivot=[None, 1])
    assert (fit.log, fit.pivot) == ((False, False, True), (None, 1))
    assert fit["yx"].height([0, -1])[0] == pytest.approx(np.log10(HEIGHTS).mean())


def test_the_scatters_of_a_planes_replicates():
    predictors = np.c_[X, np.cos(X)]
    fit = bces.fit_plane(predictors, X + NOISE, yerr=NOISE.std()).bootstrap(200, seed=1)
    found = fit["yx"].replicates
    assert found.scatter_variance.min() < 0 < found.scatter_variance.max()
    assert_allclose(found.scatter**2, np.maximum(found.scatter_variance, 0))
    assert fit["yx"].scatter_err == pytest.approx(found.scatter.std(ddof=1))


@pytest.mark.parametrize(("copies", "has_errors"), [(1, False), (2, True)])
def test_a_planes_errors_need_two_replicates_that_exist(copies, has_errors):
    x = np.array([0.0] * 5 + [1] * copies)
    plane = bces.fit_plane(np.c_[X[: x.size], x], NOISE[: x.size]).jackknife()["yx"]
    assert plane.n_missing == (not has_errors)
    slopes = plane.replicates.slopes[~np.isnan(plane.replicates.intercept)]
    assert_allclose(plane.slope_errs, slopes.std(axis=0) * math.sqrt(len(slopes) - 1))


@pytest.fixture(scope="module")
def unstable():
    line = bces.fit(X, 0.25 * X + NOISE).bootstrap(2000, seed=1)["xy"]
    assert "unstable-bootstrap" in line.flags
    return line


def spread(values):
    return np.ptp(np.quantile(values, stats.norm.cdf([-1, 1]))) / 2


def test_an_unstable_line_is_inverted_with_its_spreads(unstable):
    slopes, intercepts, *_ = unstable.replicates
    errors = spread(intercepts + slopes * 5), spread(slopes)

    _, scatter = unstable.interval("scatter", 0.68)

    def excess(x):
        variance = 0.3**2 + scatter**2 + errors[0] ** 2 + (errors[1] * (x - 5)) ** 2
        return (2 - unstable.predict(x)) ** 2 - stats.norm.ppf(0.75) ** 2 * variance

    x, ends = unstable.invert(2, 0.3, level=0.5)
    assert_allclose(ends, [optimize.brentq(excess, x, far) for far in (-99, 99)])


def test_the_zero_point_of_an_unstable_line_goes_by_its_replicates(unstable):
    first = bces.fit(X, 0.25 * X + NOISE).bootstrap(2000, seed=1)
    fits = first, bces.fit(X, 0.6 * X - 1.5 + 0.1 * NOISE).jackknife()
    slopes, intercepts, *_ = unstable.replicates
    heights, (other, error) = intercepts + 8 * slopes, fits[1]["xy"].height(8)
    found = bces.compare(*fits, pivot=8)["xy"]
    assert found.zero_point_err == pytest.approx(math.hypot(spread(heights), error))
    below = stats.t(58, other, error).sf(heights).mean()
    assert found.zero_point_p == pytest.approx(2 * min(below, 1 - below), rel=1e-3)


def test_a_long_band_of_percentiles_is_made_in_blocks(unstable):
    x, (slopes, intercepts, *_) = np.linspace(0, 9, 2100), unstable.replicates
    expected = np.quantile(intercepts + np.outer(x[::2099], slopes), [0.1, 0.9], axis=1)
    assert_allclose(np.array(unstable.band(x, 0.8))[:, ::2099], expected)


def test_a_missing_y_has_no_x_and_a_level_line_allows_any():
    level = bces.fit(X, 0 * X)
    x, (low, high) = level["yx"].invert([1, np.nan])
    assert np.isnan([*x, low[1], high[1]]).all()
    assert (low[0], high[0]) == (-math.inf, math.inf)
    assert np.isnan(
        [*level["xy"].band(1), *level["xy"].interval(), *level["xy"].scatter_trend()]
    ).all()


def test_rows_exactly_on_a_line_have_bands_of_no_width_and_no_p_value():
    fit = bces.fit([0, 1, 2, 3], [1, 3, 5, 7])
    for line in fit.values():
        assert_allclose([line.band(2), line.band(2, kind="prediction")], 5)
    assert_allclose(fit["yx"].scatter_trend(), [0, 0, np.nan])
    assert np.isnan(bces.compare(fit, fit)["yx"].slope_p)


def test_the_trend_leaves_out_clipped_rows_and_needs_some_spread_in_x():
    y = 2 * X + 0.5 * NOISE
    clipped = bces.fit(X, np.r_[40, y[1:]], yerr=0.5, model="york", clip=6)
    alone = bces.fit(X[1:], y[1:], yerr=0.5, model="york")
    assert_allclose(clipped["yx"].scatter_trend(), alone["yx"].scatter_trend())
    assert np.isnan(bces.fit(X, y, xerr=3.0)["xy"].scatter_trend()).all()


def test_a_bootstraps_interval_for_the_scatter(draw):
    sample = draw(n=100)
    line = bces.fit(**sample).bootstrap(400, seed=1)["yx"]
    percentiles = np.quantile(line.replicates.scatter, [0.05, 0.95])
    assert_allclose(line.interval("scatter", 0.9, "percentile"), percentiles)
    rows = ~np.eye(100, dtype=bool)
    left_out = np.array([by_hand.line(**by_hand.rows_of(sample, r)).scatter for r in rows])
    bca = by_hand.bca(line.scatter, line.replicates.scatter, left_out, 0.9)
    assert_allclose(line.interval("scatter", 0.9, "bca"), bca)
    low, high = line.interval("scatter", 0.9)
    assert low <= bca[0] < bca[1] <= high


def test_fits_are_compared_only_in_one_space():
    def fit(x="a", y="b", unit=1):
        return bces.fit(
            pd.Series(X, name=x), pd.Series(X + NOISE, name=y) if unit == 1 else X * unit
        )

    with pytest.raises(
        bces.DataError, match="one fit has a as x and b as y, and the other the rev"
    ):
        bces.compare(fit(), fit("b", "a"))
    for first, second in (("ab", "bc"), ("ab", "ca"), ("aa", "aa")):
        assert bces.compare(fit(*first), fit(*second))["yx"].slope == 0
    with pytest.raises(
        bces.DataError, match="y is in 'm' in one fit and in 'km' in the other: conv"
    ):
        bces.compare(fit(unit=u.m), fit(unit=u.km))
    with pytest.raises(bces.DataError, match=r"takes the results of bces\.fit, not Line"):
        bces.compare(fit(), fit()["yx"])
    text = bces.fit_table(bces.read_table(pd.DataFrame({"a": X, "b [km]": X})))
    with pytest.warns(bces.FitWarning, match="holds only if these are the same unit"):
        bces.compare(fit(unit=u.m), text)
    with pytest.warns(bces.FitWarning, match="the pivot 99 lies far outside a"):
        assert len(bces.compare(fit(), bces.fit(X, X, model="ols"), pivot=99)) == 4


def test_results_are_frozen_and_print_as_their_reports():
    fit = bces.fit(X, X + NOISE).jackknife()
    both, many = bces.compare(fit, fit), bces.fit_many([X], X + NOISE)
    for result, name in [
        (both, "pivot"),
        (many, "slope"),
        (fit["yx"].ellipse(), "level"),
        (fit.resamplings["jackknife"], "seed"),
    ]:
        with pytest.raises(AttributeError):
            setattr(result, name, 0)
    assert repr(both) == both.report()
    assert many != bces.fit_many([X], X + NOISE)


def test_the_lines_compared_are_those_of_both_and_one_unit_is_enough():
    with_unit, bare = bces.fit(X * u.m, X + NOISE, yerr=1, model="wls"), bces.fit(X, X + NOISE)
    with warnings.catch_warnings(action="error"):
        assert [*bces.compare(with_unit, bare)] == [*bces.compare(bare, with_unit)] == ["y|x"]


def test_the_ellipse_of_an_exact_line_holds_that_line_alone():
    ellipse = bces.fit([0, 1, 2, 3], [1, 3, 5, 7])["yx"].ellipse()
    assert ellipse.contains([2, 2, 2.1], [1, 1.1, 1]).tolist() == [True, False, False]


def test_a_method_is_refused_in_words_that_suit_the_errors():
    fit = bces.fit(X, X + NOISE)
    with pytest.raises(bces.DataError, match="'bca' is not for analytic errors"):
        fit["yx"].interval(method="bca")
    with pytest.raises(bces.DataError, match=r"method must be .*percentile"):
        fit.bootstrap(9, seed=1)["yx"].interval(method="t")


def test_with_one_predictor_a_planes_intervals_are_the_lines():
    line, plane = (
        fit(X + 9, X + NOISE, xerr=0.3, yerr=0.3)["yx"] for fit in (bces.fit, bces.fit_plane)
    )
    for name in ("intercept", "scatter"):
        assert_allclose(plane.interval(name), line.interval(name))
    three = bces.fit_plane(np.c_[X, np.cos(X), np.sin(X)], NOISE)["yx"]
    assert three.intercept_err**2 == pytest.approx(three.covariance[3, 3])


def test_a_plane_that_does_not_exist_gains_no_error_from_resampling():
    fit = bces.fit_plane(np.c_[X, np.cos(X)], NOISE, yerr=1.02 * NOISE.std()).bootstrap(99, seed=1)
    assert 0 < fit["orthogonal"].n_missing < 99
    assert np.isnan(fit["orthogonal"].slope_errs).all()
    assert np.isfinite(fit["yx"].slope_errs).all()


def test_an_ols_plane_is_not_said_to_lack_errors():
    assert "none were given" not in bces.fit_plane(CORNERS, HEIGHTS, model="ols").report()


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
def test_a_line_that_does_not_exist_inverts_to_nan(draw):
    line = bces.fit(**draw() | {"xerr": 30.0})["y|x"]
    x, (low, high) = line.invert([2.0, 3.0], yerr=0.1)
    np.testing.assert_equal([x, low, high], np.full((3, 2), np.nan))
