"""Imitations of fits that have limits, cuts, weights, outliers, varying scatter or fixed values."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.simulation.imitation import imitate


def observed(n=1500):
    random = np.random.default_rng(1)
    x = random.normal(5, 1, n)
    return random, random.normal(x, 0.1), random.normal(1 + x, 0.4)


def mle(x, y, **terms):
    return bces.fit(x, y, xerr=0.1, yerr=0.1, model="mle", **terms)


def imitated(fit, n=6000):
    return imitate(fit).samples(np.random.default_rng(2), (1, n))[0]


def test_limits_come_as_often_and_as_deep_as_in_the_sample():
    random, x, y = observed()
    floor, ceiling = random.normal(5.5, 0.5, y.size), 7.5
    fit = mle(x, y.clip(floor, ceiling), uplims=y < floor, lolims=(y > ceiling) & (y >= floor))
    real, found = fit.sample, imitated(fit)
    for side in (-1, 1):
        assert_allclose(np.mean(found.limits == side), np.mean(real.limits == side), atol=0.02)
        depths = [sample.y[sample.limits == side].mean() for sample in (found, real)]
        assert_allclose(*depths, atol=0.05)


def test_a_cut_sample_has_the_moments_of_the_real_one():
    _, x, y = observed()
    fit = mle(x[y > 6], y[y > 6], kept_above=6)
    real, found = fit.sample, imitated(fit)
    assert found.y.min() >= 6
    assert_allclose(found.values.mean(axis=1), real.values.mean(axis=1), atol=0.03)
    assert_allclose(np.cov(found.values), np.cov(real.values), atol=0.03)


def test_outliers_and_a_varying_scatter_come_back():
    _, x, y = observed(600)
    y = 1 + x + (y - 1 - x) * np.exp(0.3 * (x - 5))
    y[:60] += 8
    fit = mle(x, y, outliers=True, varying_scatter=True, pivot=5)
    found = imitated(fit)
    residuals = found.y - fit["y|x"].height(found.x)[0]
    assert_allclose(np.mean(residuals > 4), 0.1, atol=0.015)
    belongs = ~np.isin(found.y, y)  # an outlier is a copy of a real row
    spreads = [residuals[belongs & (abs(found.x - at) < 0.2)].std() for at in (-1, 1)]
    assert_allclose(spreads, np.hypot(fit["y|x"].scatter_at([4, 6]), 0.14), rtol=0.08)


def test_each_trial_is_fitted_with_the_fits_own_options():
    random, x, y = observed(80)
    kept = y > 5.5
    plain = bces.simulate(mle(x, y), model="mle", trials=40, seed=1).outcome()
    for terms, ratios in (
        ({"through": (0, 1)}, (0, 0.2)),
        ({"weights": random.lognormal(0, 1, 80)}, (1.5, 6)),
    ):
        found = bces.simulate(mle(x, y, **terms), trials=40, seed=1).outcome()
        assert found.model == "mle"
        assert ratios[0] < found.formula_variance / plain.formula_variance < ratios[1]
    cut = bces.simulate(mle(x[kept], y[kept], kept_above=5.5, through=(0, 1)), trials=40, seed=1)
    assert [abs(outcome.bias) < 0.01 for outcome in cut] == [True]


def test_a_trial_with_too_few_detections_is_missing():
    _, x, y = observed(12)
    floor = np.sort(y)[-4] - 0.01
    fit = mle(x, np.maximum(y, floor), uplims=y < floor)
    assert 0 < bces.simulate(fit, trials=30, seed=1).outcome().n_missing < 30
    with pytest.raises(bces.DataError, match="bces cannot fit the limits"):
        bces.simulate(fit, model="bces")
