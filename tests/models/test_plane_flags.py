"""Each flag of a plane, on a sample made to raise it and on its sound twin."""

import re

import numpy as np
import pytest
from scipy import optimize, stats

import bces

pytestmark = pytest.mark.filterwarnings("ignore:the quoted errors exceed")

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
    columns = {"a": 30 * A + 500, "other": ERRORS[0], "c": (A + apart * B) / 7}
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
        assert f"are {share:.0%} of the variance in some direction, along x2," in warning(
            fit, "nearly"
        )


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_a_row_that_is_far_only_across_the_cloud_is_named(model):
    tilted = np.c_[A, A + 0.2 * B]
    tilted[17] = 2, -2
    fit = bces.fit_plane(tilted, tilted @ [1, 2] + 0.1 * NOISE, yerr=0.01, model=model)
    centred = tilted - tilted.mean(axis=0)
    leverage = centred[17] @ np.linalg.solve(centred.T @ centred, centred[17])
    expected = f"(touches y|x, orthogonal): row 17 (counted from 0) alone holds {leverage:.0%} of"
    assert ("dominant-row" in fit.flags) == (model == "bces")
    assert expected in warning(fit.bootstrap(20, seed=1), "dominant-row")


def test_a_far_y_touches_the_orthogonal_plane_alone():
    fit = bces.fit_plane(X, Y + 30 * (np.arange(400) == 5))
    assert ["dominant-row" in plane.flags for plane in fit.values()] == [False, True]
    y = fit.sample.y
    share = f"{(y[5] - y.mean()) ** 2 / (400 * y.var()):.0%} of the variance of y,"
    assert f"row 5 (counted from 0) alone holds {share}" in warning(fit, "dominant-row")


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


def flips_at(flag, fit_of, low, high):
    """The value between these two at which a flag is raised or lowered."""
    at_low = flag in fit_of(low).flags
    assert at_low != (flag in fit_of(high).flags)
    return optimize.bisect(lambda v: (flag in fit_of(v).flags) - 0.5, low, high, xtol=1e-7)


def delta_error(function, z):
    """That of a function of the rows' covariance matrix, from its derivative by each weight."""
    steps = 1e-6 * np.eye(len(z))
    changes = [function(np.cov(z.T, aweights=1 + step, ddof=0)) for step in (*steps, *-steps)]
    return np.linalg.norm(np.subtract(*np.split(np.array(changes), 2))) / 2e-6


def test_a_correlation_is_weak_within_three_errors_of_a_vertical_plane():
    def rows(slope):
        return np.c_[X, slope * (A - B) + 1.1 * NOISE][:100]

    def ratio(moments):
        return np.linalg.eigvalsh(moments)[0] / np.linalg.eigvalsh(moments[:2, :2])[0]

    z = rows(flips_at("weak-correlation", lambda b: bces.fit_plane(X[:100], rows(b)[:, 2]), 0, 2))
    assert 1 - ratio(np.cov(z.T)) == pytest.approx(3 * delta_error(ratio, z), rel=1e-4)


@pytest.mark.parametrize("n", [20, 100])
def test_a_row_dominates_from_the_stated_leverage_or_share_of_y(n):
    far = np.arange(n) == 0

    def most(p):
        return max(0.25, (1 - np.exp(-(14 + 2.6 * (p - 1)) / (n - (p - 1) / 2))) * (n - 1) / n)

    def predictors(shift):
        return X[:n] + shift * np.c_[far, far]

    shift = flips_at("dominant-row", lambda s: bces.fit_plane(predictors(s), NOISE[:n]), 0, 50)
    centred = predictors(shift) - predictors(shift).mean(axis=0)
    assert (centred @ np.linalg.pinv(centred))[0, 0] == pytest.approx(most(2), rel=1e-5)
    y = Y[:n] + far * flips_at(
        "dominant-row", lambda s: bces.fit_plane(X[:n], Y[:n] + s * far), 0, 50
    )
    assert (y[0] - y.mean()) ** 2 / (n * y.var()) == pytest.approx(most(1), rel=1e-5)


@pytest.mark.parametrize("xerr", [0, 0.4])
def test_a_tail_is_long_from_the_stated_skewness_of_true_x(xerr):
    def tailed(bend):
        return stats.zscore(np.minimum(np.exp(bend * B), 9))

    def fit_of(bend):
        return bces.fit_plane(np.c_[A, 5 * tailed(bend)], A + NOISE, xerr=[0, 5 * xerr])

    skewness = stats.skew(tailed(flips_at("skewed-x", fit_of, 0.1, 1)))
    assert skewness / (1 - xerr**2) ** 1.5 == pytest.approx(1.7, rel=1e-5)


def test_errors_swamp_a_predictor_within_three_errors_of_its_whole_variance():
    def flips(n, low, high):
        # The other predictor has no errors and no correlation with this one, so it plays no part.
        other = B[:n] - np.polyval(np.polyfit(A[:n], B[:n], 1), A[:n])
        predictors = np.c_[A[:n], other]
        return flips_at(
            "nearly-singular", lambda e: bces.fit_plane(predictors, Y[:n], xerr=[e, 0]), low, high
        )

    xerr = flips(400, 0.1, 0.97 * A.std())
    error = np.std((A - A.mean()) ** 2) / np.sqrt(400)
    assert A.var() - xerr**2 == pytest.approx(3 * error, rel=1e-5)
    few = A[:8]
    assert flips(8, 0, 0.9 * few.std()) ** 2 == pytest.approx(few.var() / 2, rel=1e-5)


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_a_plane_with_one_predictor_has_the_flags_of_the_line(model):
    y = 0.2 * A + NOISE
    plane, line = (fit(A, y, xerr=0.1, model=model) for fit in (bces.fit_plane, bces.fit))
    assert plane.flags == line.flags == ("weak-correlation",)


def test_the_disagreement_with_bces_is_measured_by_the_error_of_the_difference():
    yerr = np.where(NOISE * B > 0, 1.0, 0.05)
    fits = [
        bces.fit_plane(X, Y + yerr * ERRORS[0], yerr=yerr, model=m).jackknife()
        for m in ("mle", "bces")
    ]
    ours, theirs = (fit["y|x"] for fit in fits)
    error = np.sqrt(399) * (ours.replicates.slopes - theirs.replicates.slopes)[:, 1].std()
    apart = float(re.search(r"([\d.]+)σ apart", warning(fits[0], "errors-follow"))[1])
    assert apart == pytest.approx(abs(ours.slopes - theirs.slopes)[1] / error, rel=0.1)


def test_under_mle_a_far_row_counts_for_the_part_of_it_that_is_real():
    far = np.arange(400) == 3
    X_far = X + 40 * np.c_[0 * far, far]
    real = bces.fit_plane(X_far, Y - 40 * far, yerr=0.1, model="mle")
    assert "dominant-row" not in real.flags
    assert "dominant-row" in real.jackknife().flags
    xerr = np.c_[0 * A, np.where(far, 40, 0.1)]
    noise = bces.fit_plane(X_far, Y, xerr=xerr, yerr=0.1, model="mle")
    assert noise.flags == noise.jackknife().flags == ()
