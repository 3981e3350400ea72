"""A fit's posterior: its numbers are those of its draws, and with no errors have a closed form."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import bces

TAILS = [0.025, 0.975]


@pytest.fixture(scope="module")
def fit(draw):
    return bces.fit(**draw(), model="mle")


@pytest.fixture(scope="module")
def posterior(fit):
    return fit.posterior(4000, seed=1)


def test_estimates_errors_and_intervals_are_percentiles(posterior):
    line = posterior["y|x"]
    assert (posterior.method, line.interval_method, line.dof) == ("posterior", "percentile", None)
    for name in ("slope", "intercept", "scatter"):
        draws = posterior.draws[name]
        low, middle, high = np.quantile(draws, stats.norm.cdf([-1, 0, 1]))
        assert_allclose(getattr(line, name), middle)
        assert_allclose(getattr(line, f"{name}_err"), (high - low) / 2)
        assert_allclose(line.interval(name), np.quantile(draws, TAILS))
    expected = np.quantile(posterior.draws["correlation"], [0.5, *TAILS])
    assert_allclose(posterior.correlation(), [*expected, 1 / 4000])


def test_each_draw_gives_the_lines_of_its_own_moments(posterior):
    slope, _, scatter, correlation = (values[7] for values in posterior.draws.values())
    y_variance = scatter**2 / (1 - correlation**2)
    shared = y_variance * correlation**2 / slope
    moments = np.array([[shared / slope, shared], [shared, y_variance]])
    major = np.linalg.eigh(moments)[1][:, 1]
    inverse = y_variance / shared
    bisector = np.tan((np.arctan(slope) + np.arctan(inverse)) / 2)
    expected = [slope, inverse, bisector, major[1] / major[0]]
    for line, tilt in zip(posterior.values(), expected, strict=True):
        assert_allclose(line.replicates.slope[7], tilt)
        assert_allclose(line.replicates.scatter_variance[7], [-tilt, 1] @ moments @ [-tilt, 1])


@pytest.mark.parametrize("offset", [0, 2.4e6])
def test_with_no_errors_bands_are_students(offset):
    """The prior is flat in σ², which leaves n − 4 degrees of freedom."""
    random, n = np.random.default_rng(3), 15
    x = random.normal(size=n)
    y, places = random.normal(2 * x, 0.3), np.array([-3.0, 0.0, 1.0])
    line = bces.fit(x + offset, y, model="mle").posterior(20_000, seed=2)["y|x"]
    coefficients = np.polyfit(x, y, 1)
    middle = np.polyval(coefficients, places)
    variance = np.sum((y - np.polyval(coefficients, x)) ** 2) / (n - 4)
    leverage = 1 / n + (places - x.mean()) ** 2 / (n * x.var())
    for kind, share in (("confidence", leverage), ("prediction", 1 + leverage)):
        margin = stats.t.ppf(0.975, n - 4) * np.sqrt(variance * share)
        ends = (line.band(places + offset, kind=kind) - middle) / margin
        assert_allclose(ends, [[-1] * 3, [1] * 3], atol=0.04)
    assert_allclose(line.predict(places + offset), middle, atol=0.01)
    assert_allclose(line.residuals, y - np.polyval(coefficients, x), atol=0.01)
    top = line.band(1 + offset, kind="prediction")[1]
    assert_allclose(line.invert(top)[1][0] - offset, 1, atol=0.01)
    inside = line.ellipse(0.9).contains(line.replicates.slope, line.replicates.intercept)
    assert_allclose(inside.mean(), 0.9, atol=1e-3)


def test_logs_and_a_pivot_change_only_the_units(draw):
    x, y = draw()["x"], draw()["y"]
    logged = bces.fit(x, y, log="xy", pivot=5, model="mle").posterior(2000, seed=1)["y|x"]
    plain = bces.fit(np.log10(x / 5), np.log10(y), model="mle").posterior(2000, seed=1)["y|x"]
    margin = 0.3 * plain.intercept_err
    assert_allclose(np.log10(logged.band(5)), plain.interval("intercept"), atol=margin)


def test_it_keeps_the_other_kinds_of_error_and_pickles(fit, posterior):
    assert posterior.with_errors("analytic") == fit != posterior
    assert posterior.jackknife() == fit.jackknife()
    assert posterior.jackknife().with_errors("posterior") == posterior
    assert (fit.draws, fit.r_hat, fit.effective_draws) == (None, None, None)
    restored = pickle.loads(pickle.dumps(posterior))
    assert (restored, restored.seed, restored.r_hat) == (posterior, 1, posterior.r_hat)
    assert_array_equal(restored.draws["correlation"], posterior.draws["correlation"])


def test_a_comparison_counts_the_draws(draw, posterior):
    other = bces.fit(**draw(1, slope=1.35), model="mle").posterior(4000, seed=2)
    first, second = posterior.draws["slope"], other.draws["slope"]
    below = np.mean(first[:, np.newaxis] < second)
    assert_allclose(bces.compare(posterior, other)["y|x"].slope_p, 2 * min(below, 1 - below))


def test_flags(draw, fit, posterior):
    assert posterior.flags == fit.flags
    with pytest.warns(bces.FitWarning, match="not-converged.*effective draws") as caught:
        short = fit.posterior(100, seed=1)
    assert caught[0].filename == __file__
    assert "not-converged" in short["y|x"].flags
    assert "not-converged" not in short.with_errors("analytic").flags
    data = draw()
    data["y"][0] += 20
    assert "outliers" in bces.fit(**data, model="mle").posterior(2000, seed=1).flags


@pytest.mark.parametrize(
    "option",
    [
        {"weights": np.linspace(1, 2, 40)},
        {"kept_above": 0},
        {"kept_below": 25},
        {"outliers": True},
        {"varying_scatter": True},
        {"slope": 1.5},
        {"through": (0, 2)},
    ],
)
def test_an_option_is_refused_by_name(draw, option):
    with pytest.raises(bces.DataError, match=f"cannot take {next(iter(option))}:"):
        bces.fit(**draw(), model="mle", **option).posterior()


def test_other_models_and_planes_are_refused(draw):
    data = draw()
    with pytest.raises(bces.DataError, match="needs the mle model, not bces"):
        bces.fit(**data).posterior()
    with pytest.raises(bces.DataError, match="not a plane"):
        bces.fit_plane(np.c_[data["x"], data["xerr"]], data["y"], model="mle").posterior()
