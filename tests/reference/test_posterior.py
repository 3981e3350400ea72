"""The Fortran's Gibbs sampler against closed forms, and against runs of linmix."""

import json
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

import bces
from bces import reference

POINTS = np.array([0.16, 0.5, 0.84])


def assert_same_points(draws, expected):
    """To 3% of the width. The Monte Carlo error of a point is under 1% of it in each test."""
    assert_allclose(np.quantile(draws, POINTS), expected, 0, 0.03 * (expected[2] - expected[0]))


def simulated(n=12):
    rng = np.random.default_rng(0)
    x = rng.gamma(2, 1, n)
    return x, rng.normal(1 + 0.8 * x, 0.6)


@pytest.mark.parametrize("name", ["plain_K2", "xycov_K2", "limits_K2"])
def test_against_linmix(name, root):
    folder = root / "validation" / "recorded" / "linmix" / name
    x, y, xerr, yerr, cov, detected = np.loadtxt(folder / "input.csv", delimiter=",", skiprows=1).T
    recorded = json.loads((folder / "summary.json").read_text())["parameters"]
    draws = reference.posterior(
        x, y, xerr=xerr, yerr=yerr, cov=cov, uplims=detected == 0, draws=80_000
    )
    draws = draws._replace(scatter=draws.scatter**2)
    for key, values in zip(
        ("beta", "alpha", "sigsqr", "corr", "ximean", "xisig"), draws, strict=True
    ):
        assert_same_points(values, [recorded[key]["quantiles"][k] for k in ("16", "50", "84")])


@pytest.mark.parametrize("gaussians", [1, 3])
def test_with_no_errors_it_has_a_closed_form(gaussians):
    x, y = simulated()
    draws = reference.posterior(x, y, gaussians=gaussians, draws=40_000)
    line, (squares,), *_ = np.polyfit(x, y, 1, full=True)
    freedom = len(x) - 4
    errors = np.sqrt(squares / freedom / x.var() / len(x) * np.array([1, np.mean(x**2)]))
    for values, centre, error in zip(draws[:2], line, errors, strict=True):
        assert_same_points(values, stats.t.ppf(POINTS, freedom, centre, error))
    assert_same_points(draws.scatter**2, squares / stats.chi2.isf(POINTS, freedom))


@pytest.mark.parametrize("yerr", [0, 0.3])
def test_limits_at_exact_x_against_a_sum_over_a_grid(yerr):
    x, y = simulated(20)
    low, high = np.quantile(y, [0.25, 0.8])
    side = 1 * (y < low) - (y > high)
    y = y.clip(low, high)
    draws = reference.posterior(x, y, yerr=yerr, uplims=side > 0, lolims=side < 0, draws=80_000)

    axes = np.linspace(-0.5, 2.5, 90), np.linspace(-3, 4, 90), np.linspace(0.005, 2.5, 90)
    slope, intercept, scatter = np.meshgrid(*axes, indexing="ij", sparse=True)
    spread, total = np.hypot(scatter, yerr), np.log(scatter)  # flat in the variance
    for row in range(len(x)):
        t = (y[row] - intercept - slope * x[row]) / spread
        total = total + (
            special.log_ndtr(side[row] * t) if side[row] else -(t**2) / 2 - np.log(spread)
        )
    for k, axis in enumerate(axes):
        mass = np.exp(total).sum(axis=tuple({0, 1, 2} - {k}))
        assert_same_points(
            draws[k], np.interp(POINTS, (mass.cumsum() - mass / 2) / mass.sum(), axis)
        )


@pytest.mark.parametrize("corr", [0.8, -1])
def test_limits_with_correlated_errors_against_importance_sampling(corr):
    rng, n, cov = np.random.default_rng(2), 100, 0.16 * corr
    true, first, second, third = rng.normal(size=(4, n))
    x = true + 0.4 * first
    y = true + 0.7 * third + 0.4 * (corr * first + np.sqrt(1 - corr**2) * second)
    uplims, y = y < -0.2, y.clip(-0.2)
    errors = {"xerr": 0.4, "yerr": 0.4, "cov": cov, "uplims": uplims}
    draws = reference.posterior(x, y, **errors, gaussians=1, draws=20_000, thin=3)

    # The draws only place the proposal. With this many rows the prior of true x hardly matters.
    chain = np.array([*draws[:3], draws.x_mean, draws.x_spread])
    proposal = stats.multivariate_t(chain.mean(axis=1), np.cov(chain), df=6, seed=0)
    trials = proposal.rvs(40_000)
    trials = trials[(trials[:, [2, 4]] > 0).all(axis=1)]
    slope, intercept, scatter, mean, spread = trials.T[:, :, None]
    A, C = spread**2 + 0.16, slope * spread**2 + cov
    W = (slope * spread) ** 2 + scatter**2 + 0.16 - C**2 / A
    t = (y - intercept - slope * mean - (x - mean) * C / A) / np.sqrt(W)
    of_y = np.where(uplims, special.log_ndtr(t), -(t**2 + np.log(W)) / 2)
    total = (of_y - ((x - mean) ** 2 / A + np.log(A)) / 2).sum(axis=1)
    weights = np.exp(total - total.max() - proposal.logpdf(trials)) * (scatter / spread).ravel()
    for k in range(3):
        order = trials[:, k].argsort()
        shares = weights[order].cumsum() / weights.sum()
        assert_same_points(draws[k], np.interp(POINTS, shares, trials[order, k]))


def test_the_draws_depend_on_the_seed_alone():
    first, again, other = (reference.posterior(*simulated(), draws=2000, seed=s) for s in (1, 1, 2))
    assert_array_equal(first, pickle.loads(pickle.dumps(again)))
    assert abs(np.corrcoef(first.slope, other.slope)[0, 1]) < 0.1
    thinned = reference.posterior(*simulated(), draws=10, burn_in=1004, thin=3)
    assert_array_equal(thinned.slope, first.slope[6:36:3])


def test_an_improper_posterior_is_nan_and_bad_counts_are_refused():
    x, y = simulated()
    assert np.isnan(reference.posterior(x, y, uplims=np.arange(12) > 3, draws=5)).all()
    with pytest.raises(bces.DataError, match="gaussians is 0"):
        reference.posterior(x, y, gaussians=0)
