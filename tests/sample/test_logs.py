import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import bces

rng = np.random.default_rng
X = np.geomspace(10, 1000, 60)
Y = X**2 * 10 ** rng(1).normal(0, 0.4, 60)


def test_lower_and_upper_errors_go_through_the_log_before_they_are_averaged():
    random = rng(3)
    t = random.uniform(0, 3, 20_000)
    x = 10 ** (t + 0.5 * random.normal(size=t.size))
    y = 10 ** (t + 0.3 * random.normal(size=t.size))
    with pytest.warns(bces.FitWarning, match="averaged"):
        fit = bces.fit(x, y, xerr=[x * (1 - 10**-0.5), x * (10**0.5 - 1)], log="xy")
    assert_allclose(fit.sample.data[1], 0.5)
    assert fit["y|x"].slope == pytest.approx(1, abs=3 * fit["y|x"].slope_err)
    assert fit.flags == ()


@pytest.mark.filterwarnings("ignore:.*averaged")
def test_uneven_errors_keep_their_correlation_and_their_sides():
    fit = bces.fit(X, Y, xerr=[0.1 * X, 0.2 * X], yerr=0.05 * Y, corr=0.6, log="xy")
    _, xerr, _, yerr, cov = fit.sample.data
    assert_allclose(xerr, np.log10(1.2 / 0.9) / 2)
    assert_allclose(yerr, 0.05 / np.log(10))
    assert_allclose(cov, 0.6 * xerr * yerr)
    sides = [[-np.log10(0.9), np.log10(1.2)], [yerr[0], yerr[0]]]
    assert_allclose(fit.sample.error_sides[:, :, 7], sides)


@pytest.mark.parametrize("unit", [1, u.Msun])
@pytest.mark.parametrize("error", [0.1 * u.dex, 0.25 * u.mag])
def test_errors_in_dex_are_taken_as_they_are(numbers, unit, error):
    logs = bces.fit(np.log10(X), np.log10(Y), xerr=0.1, yerr=0.05, corr=0.3)
    fit = bces.fit(X * unit, np.log10(Y), xerr=error, yerr=0.05, corr=0.3, log="x")
    assert_allclose(numbers(fit), numbers(logs), rtol=1e-12)


@pytest.mark.parametrize(("share", "flagged"), [(0.49, False), (0.51, True), (2, True)])
def test_an_error_too_large_for_a_log_is_flagged_with_its_row(share, flagged):
    errors = np.where(np.arange(60) == 7, share, 0.1) * Y
    fit = bces.fit(X, Y, yerr=errors, log="xy")
    assert ("large-log-errors" in fit.flags) == flagged
    assert any("in row 7 (counted from 0), an error" in note for note in fit.warnings) == flagged
    assert "large-log-errors" not in bces.fit(X, Y, yerr=errors, log="xy", model="ols").flags


@pytest.mark.filterwarnings("ignore:.*averaged")
def test_a_lower_error_that_reaches_zero_is_flagged_and_stays_finite():
    lower = np.where(np.arange(60) == 3, 1.0, 0.1) * Y
    fit = bces.fit(X, Y, yerr=[lower, 0.1 * Y], log="xy")
    assert "large-log-errors" in fit.flags
    assert fit.sample.data[3, 3] == pytest.approx((1 / np.log(10) + np.log10(1.1)) / 2)


@pytest.mark.parametrize(
    "column",
    [
        *(pd.Series(X, name=name) for name in ("Log_Mass", "logM", "lgM", "M_log", "ln(M)")),
        u.Dex(X / 100 * u.dex(u.Msun)),
        X * u.mag,
    ],
)
def test_the_log_of_a_logarithm_gets_a_warning(column):
    with pytest.warns(bces.FitWarning, match="x looks like a logarithm already"):
        bces.fit(column, Y, log="xy")
    assert "logarithm" not in " ".join(bces.fit(column, Y, log="y").warnings)


@pytest.mark.parametrize("name", ["catalog_flux", "analog", "length", "kiln"])
def test_other_names_get_none(name):
    assert bces.fit(pd.Series(X, name=name), Y, log="xy").warnings == ()


def test_a_pivot_far_outside_the_data_gets_a_warning():
    with pytest.warns(bces.FitWarning, match=r"pivot 12 .* from 1e\+11 to 1e\+13.*not as a log"):
        bces.fit(1e10 * X, Y, log="xy", pivot=12)
    with pytest.warns(bces.FitWarning, match="pivot 1e\\+12 lies far outside"):
        bces.fit(np.log10(X) + 10, np.log10(Y), pivot=1e12)
    for pivot in (0.2, 100, 9e4, "median"):
        assert bces.fit(X, Y, log="xy", pivot=pivot).warnings == ()
    fit = bces.fit(1e10 * X, Y, log="xy")
    with pytest.warns(bces.FitWarning, match="pivot 12 lies far outside"):
        bces.compare(fit, fit, pivot=12)
