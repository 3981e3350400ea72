"""Each flag of a likelihood fit, on a sample made to raise it and on its sound twin."""

import re

import numpy as np
import pytest
from scipy import stats

import bces

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

TRUE_X, NOISE, ERRORS = np.random.default_rng(7).normal(size=(3, 400))
X, Y = 50 + 3 * TRUE_X, 20 + 4.5 * TRUE_X + NOISE
FAR = np.arange(400) == 5


def mle(x, y, **errors):
    return bces.fit(x, y, model="mle", **errors)


def touched(fit, flag):
    return [name for name, line in fit.items() if flag in line.flags]


def test_a_sound_sample_has_none_however_uneven_its_errors():
    yerr = np.where(FAR, 50, 0.1)
    assert mle(X, Y + yerr * ERRORS, xerr=0.1, yerr=yerr).warnings == ()


@pytest.mark.parametrize(("significance", "flags"), [(4.9, ("weak-correlation",)), (5.1, ())])
def test_a_correlation_is_weak_up_to_five_errors(significance, flags):
    x, noise = np.tile([-1.0, 1], 26), np.repeat([-1.0, 1], 26)
    fit = mle(x, significance / np.sqrt(50) * x + noise)
    assert (fit.flags, fit["x|y"].flags, fit["y|x"].flags) == (flags, flags, ())


@pytest.mark.parametrize(("shape", "flags"), [(1.0, ("skewed-x",)), (2.0, ())])
def test_a_long_tail(shape, flags):
    x = stats.gamma.ppf((np.arange(400) + 0.5) / 400, shape)
    fit = mle(x, x + 0.3 * NOISE, yerr=0.1)
    assert (fit.flags, fit["y|x"].flags) == (flags, ())


@pytest.mark.parametrize("axis", "xy")
@pytest.mark.parametrize(("error", "is_real"), [(3, True), (300, False)])
def test_a_far_row_counts_for_the_part_of_it_that_is_real(axis, error, is_real):
    x, y = (X + 70 * FAR, Y + 105 * FAR) if axis == "x" else (X, Y + 110 * FAR)
    errors = np.where(FAR, error, 0.1)
    fit = mle(x, y, **{f"{axis}err": errors} | ({"yerr": errors} if not is_real else {}))
    assert "dominant-row" not in fit.flags
    lines = [*fit] if axis == "x" else ["x|y", "bisector", "orthogonal"]
    jackknifed = fit.jackknife()
    for resampled in (jackknifed, fit.bootstrap(50, seed=1)):
        assert touched(resampled, "dominant-row") == (lines if is_real else [])
    if is_real:
        values = x if axis == "x" else y
        pattern = rf"row 5 \(counted from 0\) alone holds (\d+)% of the variance of {axis}"
        share = re.search(pattern, " ".join(jackknifed.warnings))
        # The two slopes are Σxy/Σxx and Σyy/Σxy.
        shallow, steep = fit["y|x"].slope, fit["x|y"].slope
        yy = fit["y|x"].scatter_variance / (1 - shallow / steep)
        variance = yy / (shallow * steep) if axis == "x" else yy
        squares = ((values - values.mean()) * variance / (variance + errors**2)) ** 2
        assert int(share[1]) == pytest.approx(100 * squares[5] / squares.sum(), abs=0.7)


def test_errors_that_follow_the_values():
    yerr = np.where(NOISE * TRUE_X > 0, 3.0, 0.1)
    ours, theirs = (
        bces.fit(X, Y + yerr * ERRORS, yerr=yerr, model=model).jackknife()
        for model in ("mle", "bces")
    )
    assert touched(ours, "errors-follow-values") == [*ours]
    (text,), first, second = ours.warnings, ours["y|x"], theirs["y|x"]
    assert f"the y|x slope is {first.slope:.4g} and that of BCES is {second.slope:.4g}," in text
    error = np.sqrt(399) * np.std(first.replicates.slope - second.replicates.slope)
    apart = float(re.search(r"([\d.]+)σ apart", text)[1])
    assert apart == pytest.approx(abs(first.slope - second.slope) / error, rel=0.1)
    shuffled = np.random.default_rng(1).permutation(yerr)
    assert mle(X, Y + shuffled * ERRORS, yerr=shuffled).flags == ()
