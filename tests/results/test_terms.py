"""What a fit gives where it has fixed values, weights, cuts, outliers or a varying scatter."""

import math
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bces


@pytest.fixture(scope="module")
def widening():
    """ln σ rises by 0.3 for each unit of x."""
    random = np.random.default_rng(1)
    x = random.normal(size=200)
    y = random.normal(3 * x, 0.3 * np.exp(0.3 * x))
    return bces.fit(x, y, yerr=0.02, model="mle", varying_scatter=True, pivot=0)


def test_p_is_the_level_at_which_the_free_profile_reaches_the_fixed_slope(draw):
    data = draw()
    data["y"] += (data["x"] - 6) * np.random.default_rng(1).normal(size=40)  # for a wide sandwich
    free = bces.fit(**data, model="mle")
    assert free.fixed_test is None
    assert free["y|x"].slope_err > 1.1 * free["y|x"].information_errors.slope
    for end in free["y|x"].interval("slope", 0.9):
        test = bces.fit(**data, model="mle", slope=end).fixed_test
        assert_allclose([test.dof, test.p], [1, 0.1], rtol=1e-4)
    assert pickle.loads(pickle.dumps(test)) == test


def test_a_fixed_point_at_the_end_of_the_free_band_has_its_p(draw):
    data = draw(n=300)
    low, _ = bces.fit(**data, model="mle")["y|x"].band(2)
    assert_allclose(bces.fit(**data, model="mle", through=(2, low)).fixed_test.p, 0.05, rtol=0.05)


def test_two_fixed_slopes_get_the_f_test_where_the_sandwich_is_narrow():
    X = np.random.default_rng(1).normal(size=(40, 2))
    y = X @ [1, 2] + np.resize([1, -1], 40) / (1 + (X**2).sum(axis=1)) ** 2
    free_squares = np.linalg.lstsq(np.c_[X, np.ones(40)], y, rcond=None)[1].item()
    fixed_squares = 40 * np.var(y - X @ [1.1, 2])
    test = bces.fit_plane(X, y, model="mle", slopes=(1.1, 2)).fixed_test
    ratio = fixed_squares / free_squares
    assert_allclose(test, [40 * np.log(ratio), 2, stats.f.sf((ratio - 1) * 37 / 2, 2, 37)], 1e-5)


@pytest.mark.parametrize("model", ["bces", "ols", "york"])
def test_other_models_get_walds_test_with_the_errors_in_use(draw, model):
    data = draw()
    for kind in (lambda fit: fit, bces.Fit.jackknife, lambda fit: fit.bootstrap(300, seed=4)):
        free = kind(bces.fit(**data, model=model))["y|x"]
        law = stats.norm() if free.dof is None else stats.t(free.dof)
        height, error = free.height(5.0)
        for fixed, ratio in (
            ({"slope": 1.4}, (free.slope - 1.4) / free.slope_err),
            ({"through": (5, 9.4)}, (height - 9.4) / error),
        ):
            test = kind(bces.fit(**data, model=model, **fixed)).fixed_test
            assert_allclose(test, [ratio**2, 1, 2 * law.sf(abs(ratio))])


def test_fixed_values_have_no_error_of_any_kind(draw):
    sloped, anchored = (
        bces.fit(**draw(), model="mle", **fixed)
        for fixed in ({"slope": 1.5}, {"through": (1, 3.5)})
    )
    assert sloped.dof == sloped["y|x"].dof == 39
    for kind in (lambda fit: fit, bces.Fit.jackknife, lambda fit: fit.bootstrap(100, seed=1)):
        line = kind(sloped)["y|x"]
        assert (line.slope_err, line.interval()) == (0, (1.5, 1.5))
        assert_allclose(np.diff(line.band([0, 50]), axis=1), 75)
        assert_allclose(kind(anchored)["y|x"].band(1), 3.5, atol=1e-6)
    with pytest.raises(bces.DataError, match="only one number"):
        sloped["y|x"].ellipse()


def test_fixed_slopes_are_compared_by_their_zero_points(draw):
    first, second = (bces.fit(**draw(seed), model="mle", slope=1.5) for seed in (0, 1))
    a, b, found = first["y|x"], second["y|x"], bces.compare(first, second)["y|x"]
    assert (found.slope, found.slope_err, math.isnan(found.slope_p)) == (0, 0, True)
    expected = a.intercept - b.intercept, math.hypot(a.intercept_err, b.intercept_err)
    assert_allclose([found.zero_point, found.zero_point_err], expected)


def test_a_varying_scatter_widens_bands_and_inverses(widening):
    line, x = widening["y|x"], np.array([-1.0, 2.0])
    assert abs(line.scatter_slope - 0.3) < 2 * line.scatter_slope_err
    assert_allclose(line.scatter_at(x), line.scatter * np.exp(line.scatter_slope * x))
    low, high = line.band(x, kind="prediction")
    assert_allclose((high - low) / 2, 1.96 * 0.3 * np.exp(0.3 * x), rtol=0.2)
    assert_allclose([line.invert(high)[1][0], line.invert(low)[1][1]], [x, x], atol=0.01)
    assert line.invert(60)[1][1] == math.inf  # there the scatter outruns the line
    assert np.isnan(line.invert(math.nan)[1]).all()


def test_a_resampling_does_not_pass_off_the_analytic_error_of_the_scatters_slope(widening):
    line = widening.bootstrap(20, seed=1)["y|x"]
    assert np.isnan([line.scatter_slope_err, *line.interval("scatter_slope")]).all()


def test_a_weight_counts_in_the_scatters_trend_as_a_repeated_row(draw):
    data, counts = draw(), np.resize([1, 2, 3], 40)
    weighted = bces.fit(**data, model="mle", weights=counts)["y|x"]
    repeated = bces.fit(**{k: v.repeat(counts) for k, v in data.items()}, model="mle")["y|x"]
    assert_allclose(weighted.scatter_trend().slope, repeated.scatter_trend().slope, rtol=1e-6)


@pytest.mark.parametrize("term", [{"kept_above": 0}, {"outliers": True}])
def test_the_scatters_trend_is_refused_where_residuals_mislead(draw, term):
    with pytest.raises(bces.DataError, match="trend in the scatter"):
        bces.fit(**draw(), model="mle", **term)["y|x"].scatter_trend()


def test_residuals_and_scatters_are_those_of_least_squares_with_no_errors(draw):
    x, y = draw()["x"], draw()["y"]
    line = bces.fit(x, 10**y, log="y", pivot=5, model="mle")["y|x"]
    squares = stats.linregress(x - 5, y)
    residuals = y - squares.intercept - squares.slope * (x - 5)
    assert_allclose(line.residuals, residuals, atol=1e-7)
    across = residuals * np.cos(np.arctan(squares.slope))
    assert_allclose(line.scatter_perpendicular, across.std())
    assert_allclose(line.scatter_at([1, 9]), residuals.std())
    errors = np.array([squares.stderr, squares.intercept_stderr]) * np.sqrt(38 / 40)
    assert_allclose(line.information_errors, [*errors, residuals.std() / np.sqrt(80)], rtol=1e-6)
    assert bces.fit(x, y)["y|x"].information_errors is None


def test_advice_tries_bces_with_the_fixed_slope_too():
    """One row's error in x leaves BCES no free line, but it has this level one."""
    random = np.random.default_rng(1)
    x, y = random.normal(size=200), random.normal(5, 1, 200)
    data = {"x": x, "y": y, "xerr": np.append(20, np.full(199, 0.1)), "yerr": 0.15 * y, "slope": 0}
    assert bces.fit(**data, model="mle").advice.startswith("use BCES, with --model bces ")
    assert bces.fit(**data).advice is None
