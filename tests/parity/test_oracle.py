"""The oracle against its own definition, taken row by row in mpmath, and against NIST."""

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from validation.oracles.lines import Oracle
from validation.oracles.quantities import OF_A_FIT
from validation.parity.cases import awkward_cases


def weighted_lines(data, weights):
    """The four slopes and the four intercepts, with weighted means in place of means."""
    x, xerr, y, yerr, cov = data

    def mean(values):
        return np.dot(weights, values) / np.sum(weights)

    dx, dy = x - mean(x), y - mean(y)
    sxy = mean(dx * dy - cov)
    b1, b2 = sxy / mean(dx**2 - xerr**2), mean(dy**2 - yerr**2) / sxy
    b3 = mpmath.tan((mpmath.atan(b1) + mpmath.atan(b2)) / 2)
    d = b2 - 1 / b1
    slopes = np.array([b1, b2, b3, (d + mpmath.sign(sxy) * mpmath.sqrt(4 + d**2)) / 2])
    return np.array([slopes, mean(y) - slopes * mean(x)])


@pytest.mark.parametrize("trait", ["Julian dates", "first row far off the line"])
def test_variances_are_sums_of_squared_weight_derivatives(trait):
    case = [case for case in awkward_cases() if trait in case.traits][-1]
    with mpmath.workdps(80):
        data, step = np.vectorize(mpmath.mpf)(case.data), mpmath.mpf("1e-30")
        ones = np.full(case.n, mpmath.mpf(1))
        lines = weighted_lines(data, ones)
        g = np.array([weighted_lines(data, ones + step * row) - lines for row in np.eye(case.n)])
        g_slope, g_intercept = g[:, 0] / step, g[:, 1] / step
        expected = {
            "slope": lines[0],
            "intercept": lines[1],
            "slope_err": (g_slope**2).sum(axis=0) ** 0.5,
            "intercept_err": (g_intercept**2).sum(axis=0) ** 0.5,
            "covariance": (g_slope * g_intercept).sum(axis=0),
        }
    found = dict(zip(OF_A_FIT, Oracle(case.data).fit("bces", legacy=False)[:, 0], strict=True))
    for name, values in expected.items():
        assert_allclose(found[name], values.astype(float), rtol=1e-15, err_msg=name)


def test_the_certified_values_of_nist(real):
    data = np.loadtxt(real / "fits" / "nist_norris.dat").T
    found = dict(zip(OF_A_FIT, Oracle(data).fit("ols", legacy=False)[:, 0, 0], strict=True))
    certified = [1.00211681802045, -0.262323073774029, 0.884796396144373]
    assert_allclose([found["slope"], found["intercept"], found["scatter"]], certified, rtol=1e-12)
