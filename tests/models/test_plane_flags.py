"""Each flag of a plane, on a sample made to raise it and on its sound twin."""

import numpy as np
import pytest

import bces

A, B, NOISE, *ERRORS = np.random.default_rng(7).normal(size=(6, 400))
X, Y = np.c_[A, B], 1 + A - B + 0.3 * NOISE


def warning(fit, flag):
    (text,) = (text for text in fit.warnings if text.startswith(flag))
    return text


@pytest.mark.parametrize("model", ["bces", "ols", "mle"])
def test_a_sound_sample_has_none(model):
    assert bces.fit_plane(X, Y, xerr=0.05, yerr=0.1, model=model).bootstrap(200, seed=1).flags == ()


@pytest.mark.parametrize(
    ("n", "analytic", "jackknife"), [(14, 1, 1), (15, 1, 0), (74, 1, 0), (75, 0, 0)]
)
def test_few_rows_go_by_the_number_of_coefficients(n, analytic, jackknife):
    fit = bces.fit_plane(X[:n], Y[:n])
    assert ("few-rows" in fit.flags, "few-rows" in fit.jackknife().flags) == (analytic, jackknife)


@pytest.mark.parametrize("model", ["bces", "mle"])
@pytest.mark.parametrize(("apart", "flagged"), [(0.12, True), (0.16, False)])
def test_nearly_collinear_predictors(model, apart, flagged):
    columns = {"a": A, "other": ERRORS[0], "c": A + apart * B}
    fit = bces.fit_plane(columns, Y, yerr=0.1, model=model)
    assert ("nearly-singular" in fit["y|x"].flags) == flagged
    if flagged:
        assert "predictors a and c are nearly collinear" in warning(fit, "nearly-singular")


@pytest.mark.parametrize("model", ["bces", "mle"])
@pytest.mark.parametrize(("size", "flagged"), [(2.5, True), (1.2, False)])
def test_errors_that_nearly_swamp_a_predictor(model, size, flagged):
    fit = bces.fit_plane(np.c_[A, B + size * ERRORS[1]], Y + NOISE, xerr=[0, size], model=model)
    assert ("nearly-singular" in fit.flags) == flagged
    if flagged:
        share = size**2 / np.var(B + size * ERRORS[1])
        assert f"{share:.0%} of the variance in some direction, along x2," in warning(fit, "nearly")


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_a_row_that_is_far_only_across_the_cloud_is_named(model):
    tilted = np.c_[A, A + 0.2 * B]
    tilted[17] = 2, -2
    fit = bces.fit_plane(tilted, tilted @ [1, 2] + 0.1 * NOISE, yerr=0.01, model=model)
    centred = tilted - tilted.mean(axis=0)
    leverage = centred[17] @ np.linalg.solve(centred.T @ centred, centred[17])
    expected = f"(touches y|x, orthogonal): row 17 (counted from 0) alone holds {leverage:.0%} of"
    assert expected in warning(fit, "dominant-row")


def test_a_far_y_touches_the_orthogonal_plane_alone():
    fit = bces.fit_plane(X, Y + 30 * (np.arange(400) == 5))
    assert ["dominant-row" in plane.flags for plane in fit.values()] == [False, True]
    assert "row 5 " in warning(fit, "dominant-row")


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_noise_has_no_orthogonal_plane_to_speak_of(model):
    fit = bces.fit_plane(X, 0.1 * A + 1.2 * NOISE, xerr=0.1, yerr=0.1, model=model)
    assert fit.flags == ("weak-correlation",)
    assert fit["y|x"].flags == ()


def test_a_long_tail_is_named():
    tailed = np.c_[A, np.minimum(np.exp(B), 9)]
    fit = bces.fit_plane(tailed, tailed @ [1, 1] + 0.1 * NOISE)
    assert "(touches orthogonal): x2 has a long tail" in warning(fit, "skewed-x")


def test_poor_rows_are_named_and_mle_is_the_remedy():
    yerr = np.where(np.arange(400) == 9, 20, 0.1)
    arguments = {"X": X, "y": Y + yerr * ERRORS[2] / 2, "yerr": yerr}
    assert "in row 9 (counted from 0), spoil" in warning(bces.fit_plane(**arguments), "uneven")
    assert bces.fit_plane(**arguments, model="mle").flags == ()


@pytest.mark.filterwarnings("ignore:the quoted errors exceed")
def test_errors_that_follow_the_values():
    yerr = np.where(NOISE * B > 0, 1.0, 0.05)
    fits = [bces.fit_plane(X, Y + yerr * ERRORS[0], yerr=yerr, model=m) for m in ("mle", "bces")]
    ours, theirs = (fit["y|x"].slopes[1] for fit in fits)
    expected = f"along x2 is {ours:.4g} and that of BCES is {theirs:.4g},"
    assert expected in warning(fits[0], "errors-follow-values")


def test_an_unstable_bootstrap_gives_bands_from_its_percentiles():
    plane = bces.fit_plane(X[:20], (A + NOISE)[:20]).bootstrap(2000, seed=1)["orthogonal"]
    assert "unstable-bootstrap" in plane.flags
    slopes, intercepts, *_ = plane.replicates
    assert plane.band([1, 2], 0.9) == pytest.approx(
        np.quantile(intercepts + slopes @ [1, 2], [0.05, 0.95])
    )
    low, high = np.quantile(slopes, [0.158655254, 0.841344746], axis=0)
    assert plane.slope_spreads == pytest.approx((high - low) / 2)


def test_errors_too_large_for_a_log():
    xerr = np.c_[0 * A, np.where(np.arange(400) == 3, 2, 0.01) * 10**B]
    fit = bces.fit_plane(np.c_[A, 10**B], Y, xerr=xerr, log="x2")
    assert "in row 3 (counted from 0)," in warning(fit, "large-log-errors")
