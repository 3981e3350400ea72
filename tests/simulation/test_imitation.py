"""Imitations of fits that have limits, cuts, weights, outliers, varying scatter or fixed values."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.simulation.imitation import imitate
from tests.printed import FORMATS, assert_shows, cell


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


def test_with_a_fixed_slope_the_intercept_and_the_scatter_are_judged():
    _, x, y = observed(100)
    fit = bces.fit(x, y, xerr=0.1, yerr=0.1, slope=1.1, pivot=5)
    line, study = fit["y|x"], bces.simulate(fit, trials=300, seed=1)
    intercept, scatter = study
    assert (intercept, scatter) == (study.outcome(), study.outcome(parameter="scatter"))
    assert (intercept.truth, scatter.truth) == (line.intercept, line.scatter)
    # Those of the mean and of the standard deviation of normal residuals.
    total = line.scatter**2 + 0.1**2 + (1.1 * 0.1) ** 2
    variances = total / 100, total**2 / (2 * 99 * line.scatter**2)
    for found, variance in zip(study, variances, strict=True):
        assert_allclose([found.variance, found.formula_variance], variance, rtol=0.25)
        assert_allclose([found.mean, found.coverage], [found.truth, 0.95], rtol=0.035)
        for format in FORMATS:
            shown = cell(study.report(format), "true value", parameter=found.parameter)
            assert_shows(shown, found.truth)
    assert pickle.loads(pickle.dumps(study)) == study
    assert [each.parameter for each in bces.simulate(fit, model="york", trials=2)] == ["intercept"]


def test_a_plane_is_refused_by_name():
    _, x, y = observed(60)
    with pytest.raises(bces.DataError, match="a line, not of a plane"):
        bces.simulate(bces.fit_plane(x[:, np.newaxis], y))
