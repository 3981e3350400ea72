"""The likelihood fit of planes, against the oracle and a general optimiser."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.optimize import minimize

import bces
from bces.resampling import bootstrap_rows
from tests.models.planes_by_hand import Likelihood, coefficients, of_fit, simulated
from validation.oracles.planes import planes


@pytest.mark.parametrize("p", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("awkward", [False, True])
def test_equal_errors_give_the_oracles_planes(p, awkward):
    X, y, cov = simulated(p, seed=p, scatter=1.0)
    units = np.logspace(-30, 30, p + 1) if awkward else np.ones(p + 1)
    z, cov = (np.c_[X, y] + 2.46e6 * awkward) * units, cov[0] * np.outer(units, units)
    expected = planes(z.T, np.tile(cov[..., np.newaxis], 30))[: p + 1].T
    assert_allclose(of_fit(bces.fit_plane(z[:, :p], z[:, p], cov=cov, model="mle")), expected, 1e-9)


@pytest.mark.parametrize("samples", [12, pytest.param(300, marks=pytest.mark.release)])
def test_a_general_optimiser_finds_the_same_maximum(samples):
    rng, scatters = np.random.default_rng(3), []
    for seed in range(samples):
        X, y, cov = simulated(2 + seed % 2, rng.integers(12, 60), seed, 0.2 * (seed // 2 % 2), 0.15)
        likelihood, fit = Likelihood(X, y, cov), bces.fit_plane(X, y, cov=cov, model="mle")
        expected = coefficients(*likelihood.moments(likelihood.best(6, rng)))
        assert_allclose(
            of_fit(fit), expected, atol=1e-4 * fit["y|x"].slope_errs.min(), err_msg=seed
        )
        scatters.append(fit["y|x"].scatter)
    assert 0 < np.count_nonzero(scatters) < samples


def test_the_higher_of_two_maxima_is_found_by_the_fit_and_its_replicates():
    rng, precise = np.random.default_rng(3), np.arange(400) < 200
    X = rng.normal(size=(400, 2))
    y = rng.normal(X @ [1, -2], np.where(precise, 0.001, 3.0))
    fit = bces.fit_plane(X, y, yerr=np.where(precise, 0.001, 1.0), model="mle")
    assert_allclose(fit["y|x"].slopes, [1, -2], atol=3e-4)
    assert fit.bootstrap(10, seed=1)["y|x"].slope_errs.max() < 3e-4


@pytest.mark.parametrize(("seed", "scatter"), [(0, 0.5), (2, 0.0)])
def test_errors_come_from_the_observed_information_and_the_sandwich(seed, scatter):
    X, y, cov = simulated(2, 40, seed, scatter, 0.15)
    likelihood, fit = Likelihood(X, y, cov), bces.fit_plane(X, y, cov=cov, model="mle")
    assert (fit["y|x"].scatter == 0) == (scatter == 0)
    best, steps = (
        likelihood.best(3, np.random.default_rng(1)),
        1e-5 * np.eye(9)[: 9 if scatter else 8],
    )

    def derivatives(function):
        return np.array([function(best + step) - function(best - step) for step in steps]) / 2e-5

    def numbers(parameters):
        mean, sigma = likelihood.moments(parameters)
        found = coefficients(mean, sigma)
        normals = np.c_[-found[:, :2], [1, 1]]
        return np.c_[found, np.sqrt(abs(np.diag(normals @ sigma @ normals.T)))]

    covariance = np.linalg.inv(derivatives(lambda at: likelihood.cost(at)[1][: len(steps)]))
    sandwich, narrow = likelihood.sandwich(best, covariance), fit._solution.maximum.by_information
    for k, plane in enumerate(fit.values()):
        by = derivatives(numbers)[:, k]
        expected, wide = by.T @ covariance @ by, by.T @ sandwich @ by
        assert_allclose(narrow.covariance_matrix(k), expected[:3, :3], rtol=1e-4)
        scatter_err = expected[3, 3] ** 0.5 if scatter else np.nan
        assert_allclose(plane.information_errors.scatter, scatter_err, rtol=1e-4)
        larger = np.maximum(expected.diagonal(), wide.diagonal())
        assert_allclose(plane.covariance.diagonal()[:2], larger[:2], rtol=1e-4)
        assert_allclose(plane.scatter_err, larger[3] ** 0.5 if scatter else np.nan, rtol=1e-4)


@pytest.mark.parametrize(("seed", "scatter"), [(0, 0.5), (2, 0.0)])
def test_the_slopes_intervals_end_where_the_profile_falls_to_the_bound(seed, scatter):
    X, y, cov = simulated(2, 40, seed, scatter, 0.15)
    likelihood, fit = Likelihood(X, y, cov), bces.fit_plane(X, y, cov=cov, model="mle")
    best = likelihood.best(3, np.random.default_rng(1))

    def drop(k, j, end):
        held = {"type": "eq", "fun": lambda at: coefficients(*likelihood.moments(at))[k, j] - end}
        found = minimize(likelihood.cost, best + 0.01, jac=True, constraints=held, tol=1e-12)
        return found.fun - likelihood.cost(best)[0]

    bound = 40 * np.log1p(stats.t.ppf(0.95, 37) ** 2 / 37)
    for k, plane in enumerate(fit.values()):
        lows, highs = plane.interval(level=0.9)
        assert np.all((lows < plane.slopes) & (plane.slopes < highs))
        widenings = (plane.slope_errs / plane.information_errors.slope) ** 2
        for j in range(2):
            drops = [drop(k, j, end) for end in (lows[j], highs[j])]
            assert_allclose(drops, widenings[j] * bound / 2, rtol=1e-4)


def test_replicates_are_refits():
    X, y, cov = simulated(2, 40, errors=0.1)
    fit = bces.fit_plane(X, y, cov=cov, model="mle")
    left_out, drawn = ~np.eye(40, dtype=bool)[:5], bootstrap_rows(40, 5, seed=1)
    for done, each in [(fit.jackknife(), left_out), (fit.bootstrap(5, seed=1), drawn)]:
        refits = [bces.fit_plane(X[rows], y[rows], cov=cov[rows], model="mle") for rows in each]
        expected = [refit["orthogonal"].slopes for refit in refits]
        assert_allclose(done["orthogonal"].replicates.slopes[:5], expected, rtol=1e-9)


@pytest.mark.parametrize("error", [1e3, 1e9, 1e90])
def test_a_wild_row_with_errors_to_match_changes_next_to_nothing(error):
    X, y, cov = simulated(2, 100)
    expected = of_fit(bces.fit_plane(X[1:], y[1:], cov=cov[1:], model="mle"))
    X[0], y[0], cov[0] = error, -error, error**2 * np.eye(3)
    assert_allclose(of_fit(bces.fit_plane(X, y, cov=cov, model="mle")), expected, rtol=1e-5)


def test_a_covariance_just_past_its_bound_is_cut_to_it():
    X, y, _ = simulated(2)
    at_it, past = (np.array([[1, 0, r], [0, 1, 0], [r, 0, 1]]) / 100 for r in (1, 1.04))
    found, expected = (of_fit(bces.fit_plane(X, y, cov=c, model="mle")) for c in (past, at_it))
    assert_allclose(found, expected, rtol=1e-10)


def test_a_pole_alone_is_no_estimate():
    X, _, _ = simulated(2, 8)
    with pytest.raises(bces.DataError, match="the likelihood has no maximum"):
        bces.fit_plane(X, X @ [1, 2] + np.arange(8) % 2 / 9, yerr=[0] + [1] * 7, model="mle")


def test_too_long_a_jackknife_is_refused():
    X, y, cov = simulated(2, 10_001)
    with pytest.raises(bces.DataError, match="limited to 10,000 rows"):
        bces.fit_plane(X, y, cov=cov, model="mle").jackknife()
