"""Resamplings keep a fit's options, and comparisons follow the textbook."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.resampling import bootstrap_rows
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
N = 20


@pytest.fixture
def with_an_outlier():
    random = np.random.default_rng(5)
    x, (xerr, yerr) = np.linspace(1, 9, N), random.uniform(0.1, 0.2, (2, N))
    y = 2 + 1.5 * x + random.normal(0, 0.15, N)
    y[6] += 1.5
    return {"x": x, "y": y, "xerr": xerr, "yerr": yerr, "cov": 0.3 * xerr * yerr}


@pytest.mark.parametrize("method", ["bootstrap", "jackknife"])
@pytest.mark.parametrize(
    ("options", "unused"),
    [
        ({"model": "wbe", "clip": 3}, ["cov"]),
        ({"model": "wbe"}, ["cov"]),
        ({"model": "wls"}, ["xerr", "cov"]),
        ({"model": "wls", "formulas": "legacy"}, ["xerr", "cov"]),
        ({"model": "bes"}, []),
        ({"model": "ols"}, []),
        ({"formulas": "legacy"}, []),
        ({"log": "xy", "pivot": 4}, []),
    ],
    ids=str,
)
def test_each_replicate_is_the_same_fit_of_its_rows(with_an_outlier, method, options, unused):
    sample = {name: column for name, column in with_an_outlier.items() if name not in unused}
    fit = bces.fit(**sample, **options)
    assert fit.clipped == ((6,) if "clip" in options else ())
    if method == "bootstrap":
        resampled, all_rows = fit.bootstrap(12, seed=1), bootstrap_rows(N, 12, seed=1)
    else:
        resampled, all_rows = fit.jackknife(), ~np.eye(N, dtype=bool)
    refits = [bces.fit(**by_hand.rows_of(sample, rows), **options) for rows in all_rows]
    for name, line in resampled.items():
        for quantity in ("slope", "intercept", "scatter"):
            expected = [getattr(refit[name], quantity) for refit in refits]
            assert_allclose(getattr(line.replicates, quantity), expected, rtol=1e-6)


def test_the_scatters_error_is_the_jackknifes_of_its_square(draw):
    sample = draw(n=N)
    rows = ~np.eye(N, dtype=bool)
    squares = [by_hand.line(**by_hand.rows_of(sample, kept)).scatter ** 2 for kept in rows]
    line, scatter = bces.fit(**sample)["y|x"], by_hand.line(**sample).scatter
    assert_allclose(line.scatter, scatter)
    assert_allclose(line.scatter_err, np.sqrt((N - 1) * np.var(squares)) / (2 * scatter))


@pytest.mark.parametrize("jackknifed", [(False, False), (True, True), (True, False), (False, True)])
@pytest.mark.parametrize("pivot", [None, "median", -2.0])
def test_differences_and_their_p_values(draw, jackknifed, pivot):
    samples = draw(1, n=9), draw(2, n=45, slope=1.8)
    fits, lines, dofs = [], [], []
    for sample, resampled in zip(samples, jackknifed, strict=True):
        fits.append(bces.fit(**sample).jackknife() if resampled else bces.fit(**sample))
        lines.append(by_hand.jackknife(sample) if resampled else by_hand.line(**sample))
        dofs.append(sample["x"].size - 2 if resampled else np.inf)
    pooled = np.concatenate([sample["x"] for sample in samples])
    at = {None: pooled.mean(), "median": np.median(pooled)}.get(pivot, pivot)
    comparison = bces.compare(*fits, pivot=pivot)
    assert comparison.pivot == pytest.approx(at)
    expected = by_hand.differences(*lines, at, dofs if any(jackknifed) else None)
    assert_allclose(comparison["y|x"], expected)


def test_a_comparison_does_not_depend_on_the_fits_own_pivots(draw):
    first, second = draw(1), draw(2, slope=1.6)
    fits = bces.fit(**first, log="xy", pivot=3), bces.fit(**second, log="xy", pivot=8)
    logs = [by_hand.logged(sample, "xy") for sample in (first, second)]
    middle = np.mean([sample["x"] for sample in logs])
    comparison = bces.compare(*fits)
    assert comparison.pivot == pytest.approx(10**middle)
    expected = by_hand.differences(*(by_hand.line(**sample) for sample in logs), middle)
    assert_allclose(comparison["y|x"], expected)
