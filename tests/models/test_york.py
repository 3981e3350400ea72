import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.resampling import bootstrap_rows


def chi_squared(slopes, x, y, xerr, yerr, cov):
    slopes = np.reshape(slopes, (-1, 1))
    weights, heights = 1 / (yerr**2 - 2 * slopes * cov + (slopes * xerr) ** 2), y - slopes * x
    return (weights * (heights - np.average(heights, 1, weights, keepdims=True)) ** 2).sum(1)


def test_the_lead_isochron(real):
    x, xerr, y, yerr, corr = np.loadtxt(
        real / "fits" / "isoplotr_pbpb.csv", delimiter=",", skiprows=1, unpack=True
    )
    fit = bces.fit(x, y, xerr=xerr, yerr=yerr, corr=corr, model="york")
    line = fit["y|x"]
    assert (line.slope, line.slope_err) == pytest.approx((4.247787, 0.003888), abs=5e-7)
    assert (line.intercept, line.intercept_err) == pytest.approx((0.6246955, 0.0000332), abs=5e-8)
    assert fit.chi2 == pytest.approx(4335.55, abs=5e-3)
    assert "poor-chi2" in fit.flags


def test_it_is_wbe_after_the_shear_that_takes_the_correlation_out(draw):
    x, y, xerr, yerr, _ = draw().values()
    plain = bces.fit(x, y, xerr=xerr, yerr=yerr, model="wbe")
    errors = {"xerr": xerr, "yerr": np.hypot(yerr, 3 * xerr), "cov": -3 * xerr**2}
    sheared = bces.fit(x, y - 3 * x, **errors, model="york")
    a, b = plain["y|x"], sheared["y|x"]
    assert_allclose(
        [b.slope + 3, b.intercept, b.slope_err, b.intercept_err, b.covariance, sheared.chi2],
        [a.slope, a.intercept, a.slope_err, a.intercept_err, a.covariance, plain.chi2],
        rtol=1e-11,
    )


def test_it_finds_the_global_minimum_of_strongly_correlated_errors():
    random = np.random.default_rng(1)
    grid = np.tan(np.linspace(-np.pi / 2, np.pi / 2, 20_002)[1:-1])
    for _ in range(300):
        n = random.integers(3, 9)
        x, y = random.normal(size=(2, n))
        xerr, yerr = 10 ** random.uniform(-1.5, 0, (2, n))
        cov = random.choice([-1, 1], n) * (1 - 10 ** random.uniform(-3, 0, n)) * xerr * yerr
        fit = bces.fit(x, y, xerr=xerr, yerr=yerr, cov=cov, model="york")
        assert fit.chi2 <= chi_squared(grid, x, y, xerr, yerr, cov).min() * (1 + 1e-9)
        assert fit.chi2 == pytest.approx(chi_squared(fit["yx"].slope, x, y, xerr, yerr, cov)[0])


def test_wbe_warns_of_a_covariance_and_only_then(draw):
    with pytest.warns(bces.FitWarning, match="wbe ignores the correlation.*york"):
        bces.fit(**draw(), model="wbe")
    assert "york" not in " ".join(bces.fit(**draw() | {"cov": 0}, model="wbe").warnings)


@pytest.mark.parametrize("model", ["wbe", "york"])
def test_one_outlier_costs_one_row(model):
    x = np.linspace(0, 10, 30)
    y = x + 0.1 * np.random.default_rng(0).normal(size=30)
    y[-1] += 20
    fit = bces.fit(x, y, yerr=0.1, model=model, clip=5)
    assert fit.clipped == (29,)
    assert fit["y|x"].slope == pytest.approx(np.polyfit(x[:-1], y[:-1], 1)[0])


def test_replicates_are_refits(draw):
    data = draw(n=12)
    fit, rows = bces.fit(**data, model="york"), np.arange(12)
    for done, resamples in (
        (fit.jackknife(), [np.delete(rows, row) for row in rows]),
        (fit.bootstrap(20, seed=1), bootstrap_rows(12, 20, seed=1)),
    ):
        refits = [bces.fit(**{k: v[r] for k, v in data.items()}, model="york") for r in resamples]
        assert_allclose(done["y|x"].replicates.slope, [refit["y|x"].slope for refit in refits])
