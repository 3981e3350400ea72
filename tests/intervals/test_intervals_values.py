"""Intervals, bands and ellipses of the y|x line, against the textbook formulas."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bces
from bces.resampling import bootstrap_rows
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
LEVELS = (0.68, 0.99)
N = 25


@pytest.fixture(params=["analytic", "jackknife"])
def pair(request, draw):
    """The package's line, the one worked out by hand, and its degrees of freedom."""
    sample = draw(n=N)
    if request.param == "analytic":
        return bces.fit(**sample)["y|x"], by_hand.line(**sample), None
    return bces.fit(**sample).jackknife()["y|x"], by_hand.jackknife(sample), N - 2


@pytest.mark.parametrize("level", LEVELS)
def test_symmetric_intervals(pair, level):
    line, expected, dof = pair
    for name in ("slope", "intercept"):
        value, error = getattr(expected, name), getattr(expected, f"{name}_err")
        assert_allclose(line.interval(name, level), by_hand.interval(value, error, level, dof))


@pytest.mark.parametrize("level", LEVELS)
def test_bands(pair, level):
    line, expected, dof = pair
    x = np.array([-3.0, 6, 20])
    middle, error = by_hand.height(expected, x)
    assert_allclose(line.predict(x), middle)
    assert_allclose(line.band(x, level), by_hand.interval(middle, error, level, dof))
    wider = np.hypot(error, line.interval("scatter", 0.68)[1])
    assert_allclose(line.band(x, level, "prediction"), by_hand.interval(middle, wider, level, dof))


def test_the_default_is_the_slope_at_95_per_cent(pair):
    line = pair[0]
    assert line.interval() == line.interval("slope", 0.95)
    assert line.band(4.0) == line.band(4.0, 0.95, "confidence")
    assert line.ellipse() == line.ellipse(0.95)


@pytest.mark.parametrize("level", LEVELS)
def test_the_ellipse_is_a_contour_of_the_covariance_matrix(pair, level):
    line, expected, dof = pair
    ellipse, centre = line.ellipse(level), np.array([[expected.slope], [expected.intercept]])
    offsets = np.array([ellipse.slope, ellipse.intercept]) - centre
    squared = stats.chi2(2).ppf(level) if dof is None else 2 * stats.f(2, dof).ppf(level)
    assert_allclose((offsets * np.linalg.solve(expected.matrix, offsets)).sum(axis=0), squared)
    assert_allclose(offsets[:, 0], offsets[:, -1], atol=1e-12)
    assert_allclose(offsets[:, 1:].mean(axis=1), 0, atol=1e-12)
    assert ellipse.contains(*(centre + 0.999 * offsets)).all()
    assert not ellipse.contains(*(centre + 1.001 * offsets)).any()


@pytest.mark.parametrize("stream", ["default", "legacy"])
def test_bootstrap_errors_and_intervals(draw, stream):
    sample, pivot = draw(n=N), 6.0  # about this pivot, the two accelerations are far apart
    line = bces.fit(**sample, pivot=pivot).bootstrap(300, seed=4, stream=stream)["y|x"]
    replicates = by_hand.refits(sample, bootstrap_rows(N, 300, seed=4, stream=stream), pivot)
    whole, left_out = by_hand.line(**sample, pivot=pivot), by_hand.left_out(sample, pivot)
    assert_allclose([line.slope_err, line.intercept_err], replicates.std(axis=1, ddof=1))
    assert_allclose(line.covariance, np.cov(replicates)[0, 1])
    for name, values, jackknifed in zip(("slope", "intercept"), replicates, left_out, strict=True):
        for level in LEVELS:
            expected = by_hand.bca(getattr(whole, name), values, jackknifed, level)
            assert_allclose(line.interval(name, level), expected)
            expected = np.quantile(values, [(1 - level) / 2, (1 + level) / 2])
            assert_allclose(line.interval(name, level, "percentile"), expected)


def test_a_band_is_worked_out_in_the_logarithms_and_given_in_the_datas_units(draw):
    sample, x = draw(), np.array([2.0, 30])
    line = bces.fit(**sample, log="xy", pivot=5)["y|x"]
    middle, error = by_hand.height(by_hand.line(**by_hand.logged(sample, "xy")), np.log10(x))
    assert_allclose(line.band(x, 0.8), 10 ** by_hand.interval(middle, error, 0.8))
