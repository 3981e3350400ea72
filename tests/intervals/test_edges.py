"""Intervals from plain numbers, at the edges of where they exist."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from bces.intervals import bootstrap, quantiles, ratios, regions, scatter

NAN, INF = math.nan, math.inf


@pytest.mark.parametrize(
    ("left_out", "expected"),
    [([], 0), ([1, NAN], 0), ([2, 2, 2], 0), ([0, 0, 3, NAN], -1 / 6**1.5)],
)
def test_the_acceleration(left_out, expected):
    assert bootstrap.acceleration(np.array(left_out, float)) == pytest.approx(expected)


def test_a_spread_and_a_jackknife_need_two_values():
    for function, expected in ((bootstrap.spread, 0.682689), (ratios.jackknife_error, 1)):
        assert math.isnan(function(np.array([1, NAN])))
        assert function(np.array([1, NAN, 3])) == pytest.approx(expected)


@pytest.mark.parametrize(("shift", "p"), [(0.5, 0.9), (7.5, 0.06), (-7.5, 0.06), (99, 0.1)])
def test_the_p_value_of_two_sets_of_replicates(shift, p):
    values = np.arange(10.0)
    assert bootstrap.crossing_p_value(values + shift, values) == pytest.approx(max(p, 0.1))
    assert bootstrap.crossing_p_value(np.arange(40.0) + 99, values[:5]) == 0.2


def test_bca_counts_ties_half_and_has_no_value_past_its_pole():
    values = np.r_[np.zeros(40), np.arange(1.0, 61)]
    z = 2 * stats.norm.ppf(0.2) + np.array(stats.norm.interval(0.99))
    expected = np.quantile(values, stats.norm.cdf(z))
    assert_allclose(bootstrap.bca_interval(values, 0, 0, 0.99), expected)
    for estimate, skew in ((-1, 0), (61, 0), (10.5, 0.52), (10.5, -0.52)):
        assert np.isnan(bootstrap.bca_interval(values, estimate, skew, 0.95)).all()
    assert np.isfinite(bootstrap.bca_interval(values, 10.5, 0.5, 0.95)).all()


@pytest.mark.parametrize("dof", [None, 5])
def test_quantiles_against_scipy(dof):
    law = stats.norm if dof is None else stats.t(dof)
    assert_allclose(quantiles.even_quantiles(4, dof), law.ppf([0.125, 0.375, 0.625, 0.875]))
    offsets = np.array([0, -0.5, 3, 40])
    margins = quantiles.offset_critical_value(0.9, offsets, dof)
    assert_allclose(law.cdf(offsets + margins) - law.cdf(offsets - margins), 0.9, rtol=1e-12)


def test_the_end_of_a_region():
    assert regions.end_of(lambda x: x * x - 1e6, 0, -1e-9, 1e6) == pytest.approx(-1000, rel=1e-10)
    assert [regions.end_of(lambda x: -1, 0, step, 1e6) for step in (-1, 1)] == [-INF, INF]
    assert regions.crossing(lambda x: 1e-15, 2, 3) == 2


@pytest.mark.parametrize("scale", [1e-8, 1, 1e8])
def test_the_least_of_a_plane_on_an_ellipse(scale):
    information, pull, radius = np.array([[4.0, 1], [1, 2]]), scale * np.array([3.0, -1]), 2

    def probe(z):
        spare = (radius**2 - z @ information @ z) / 2
        return np.array([[*pull, 5 * scale + pull @ z], [*-information @ z, spare]])

    angles = np.linspace(0, 2 * np.pi, 200_001)
    edge = radius * np.linalg.solve(
        np.linalg.cholesky(information).T, [np.cos(angles), np.sin(angles)]
    )
    expected = 5 * scale + (pull @ edge).min()
    walls = np.array([[1, 0, 99]])
    assert regions.least_in_region(probe, walls, information, radius) == pytest.approx(
        expected, 1e-4
    )


def test_a_scatter_with_no_freedom_or_nothing_to_go_by():
    assert scatter.chi_squared_interval(np.ones(2), np.ones(2), 0, 0.9) == (0, INF)
    assert scatter.chi_squared_interval(np.zeros(5), np.zeros(5), 3, 0.9) == (0, 0)
    ends = scatter.chi_squared_interval(np.array([-1.0, 2, -1]), np.zeros(3), 1, 0.9)
    assert_allclose(ends, np.sqrt(6 / stats.chi2(1).ppf([0.95, 0.05])))


@pytest.mark.parametrize("size", [0, 0.01])
@pytest.mark.parametrize(("level", "floor"), [(0.95, 0.16), (0.85, 0.16), (0.8, 0.3), (0.2, 0.45)])
def test_a_lucky_sample_has_the_limit_of_a_mildly_lucky_one(size, level, floor):
    law, residuals = stats.chi2(18), size * np.resize([1.0, -1], 20)
    expected = 3 * math.sqrt(law.ppf(floor) / law.ppf((1 - level) / 2) - 1)
    assert_allclose(
        scatter.chi_squared_interval(residuals, np.full(20, 9.0), 18, level), [0, expected]
    )
