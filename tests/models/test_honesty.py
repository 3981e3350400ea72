"""Samples that break the likelihood's assumptions: each fit is right, or else is flagged."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import binom

import bces
from bces.kernels.flags import line_outliers, outliers
from bces.models.trust.judging import outlier_space
from bces.resampling import bootstrap_rows
from validation.studies import maxima
from validation.studies.honesty import outcomes
from validation.studies.real_designs import FAULTS, SCATTERS

DESIGNS = SCATTERS | FAULTS


def share_flagged(design, n, flag, model="mle", samples=60):
    random = np.random.default_rng(7)
    fits = (bces.fit(**design(random, n), model=model) for _ in range(samples))
    return np.mean([flag in fit.flags for fit in fits])


# In 100 rows no test can tell these from sound samples, as docs/trust.md says. In 1,000 they are
# flagged, which is tested below.
UNSEEN_IN_100_ROWS = {"errors quoted twofold", "limits, varying scatter"}


@pytest.mark.parametrize("name", [name for name in DESIGNS if name not in UNSEEN_IN_100_ROWS])
def test_few_intervals_miss_in_silence(name):
    samples = 60 if "limits" in name else 150
    flagged, missed = outcomes(DESIGNS[name], 100, samples)
    silent = (missed & ~flagged[:, np.newaxis]).sum(axis=0)
    assert (silent <= binom.ppf(0.99, samples, [0.08, 0.08, 0.11])).all()


@pytest.mark.filterwarnings("ignore:the quoted errors exceed")
@pytest.mark.parametrize(
    ("name", "n", "model", "flag", "least"),
    [
        ("errors a share of y", 100, "mle", "errors-follow-values", 0.95),
        ("errors a share of y", 100, "wls", "errors-follow-values", 0.95),
        ("faint rows are poor", 200, "mle", "errors-follow-values", 0.9),
        ("limits in flux", 1000, "mle", "errors-follow-values", 0.9),
        ("limits in flux, no yerr", 1000, "mle", "errors-follow-values", 0.9),
        ("limits, varying scatter", 1000, "mle", "varying-scatter", 0.9),
        ("varying", 200, "mle", "varying-scatter", 0.95),
        ("errors quoted threefold", 50, "mle", "errors-overstated", 0.7),
        ("errors quoted threefold", 50, "bces", "errors-overstated", 0.7),
        ("errors quoted twofold", 1000, "mle", "errors-overstated", 0.85),
        *(("five wrong x", 100, model, "outliers", 1) for model in ("bces", "mle", "ols", "york")),
    ],
)
def test_each_fault_raises_its_flag(name, n, model, flag, least):
    samples = 15 if "limits" in name else 100
    assert share_flagged(DESIGNS[name].draw, n, flag, model, samples) >= least


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_sound_samples_are_seldom_flagged(model):
    random = np.random.default_rng(1)
    fits = [bces.fit(**SCATTERS["normal"].draw(random, 100), model=model) for _ in range(400)]
    assert np.mean([bool(fit.flags) for fit in fits]) < 0.03


def test_the_sandwich_costs_sound_samples_little():
    random, ratios = np.random.default_rng(1), []
    for _ in range(400):
        line = bces.fit(**SCATTERS["normal"].draw(random, 100), model="mle")["y|x"]
        errors = line.slope_err, line.intercept_err, line.scatter_err
        ratios.append(np.divide(errors, line.information_errors))
    assert np.min(ratios) >= 1 - 1e-12
    assert (np.mean(ratios, axis=0) < 1.08).all()


@pytest.mark.parametrize("model", ["bces", "mle"])
@pytest.mark.parametrize("n", [60, 3000])
def test_the_warning_names_the_outliers_the_worst_first(model, n):
    random = np.random.default_rng(3)
    x = random.normal(size=n)
    sample = {"x": x, "y": random.normal(1 + 1.5 * x, 0.4), "xerr": 0.1, "yerr": 0.15}
    sample["y"][[7, 41, n - 1]] += 6, -12, 9
    (warning,) = [note for note in bces.fit(**sample, model=model).warnings if "outliers (" in note]
    assert f"rows 41, {n - 1}, 7 " in warning


def test_outliers_are_found_in_a_plane_and_among_limits():
    random = np.random.default_rng(4)
    X = random.normal(size=(80, 3))
    y = random.normal(X.sum(axis=1), 0.2)
    assert "outliers" not in bces.fit_plane(X, y, yerr=0.1).flags
    y[5] += 4
    assert "row 5 " in bces.fit_plane(X, y, yerr=0.1).warnings[-1]
    sample = SCATTERS["normal"].draw(random, 200)
    is_limit = np.arange(200) < 20
    sample["y"][:20] += 3  # upper limits far above the line are no outliers
    assert "outliers" not in bces.fit(**sample, uplims=is_limit, model="mle").flags
    sample["y"][3] -= 8
    assert "row 3 " in bces.fit(**sample, uplims=is_limit, model="mle").warnings[-1]


def test_a_far_row_and_few_rows_spoil_a_resampling_but_not_the_profile():
    fit = bces.fit(**FAULTS["one far row"].draw(np.random.default_rng(1), 30), model="mle")
    assert not {"dominant-row", "few-rows"} & set(fit.flags)
    assert {"dominant-row", "few-rows"} <= set(fit.bootstrap(100, seed=1).flags)


def test_the_jackknifes_scatter_error_is_its_own():
    sample = FAULTS["a tenth scatter fivefold"].draw(np.random.default_rng(1), 100)
    X = np.c_[sample["x"], np.random.default_rng(2).normal(size=100)]
    for fit in (
        bces.fit(**sample, model="mle"),
        bces.fit_plane(X, sample["y"], yerr=0.1, model="mle"),
    ):
        relation = fit.jackknife()["y|x"]
        expected = np.sqrt(99 * relation.replicates.scatter_variance.var()) / (2 * relation.scatter)
        assert relation.scatter_err == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("seed", [1, 3, 9])
def test_uneven_replicates_reach_the_fortrans_maxima(seed):
    sample = maxima.uneven_sample(seed)
    assert maxima.differing(sample, maxima.reference_slopes(sample, 150, seed), seed).size == 0


def test_so_do_those_of_the_real_table(real):
    table = bces.read_table(real / "forms/deluxetable_cavagnolo2010.tex", x="5", y="7")
    xerr, yerr = (np.atleast_2d(errors).mean(axis=0) for errors in (table.xerr, table.yerr))
    sample, numbers = (
        {"x": table.x, "y": table.y, "xerr": xerr, "yerr": yerr},
        [49, 250, 443, 518, 607, 876],
    )
    rows = bootstrap_rows(len(table), 1000, seed=3, stream="legacy")[numbers]
    expected = bces.reference.bootstrap(**sample, model="mle", rows=rows).slope[:, 0]
    with np.errstate(all="ignore"), pytest.warns(bces.FitWarning):
        boot = bces.fit(**sample, model="mle").bootstrap(1000, seed=3, stream="legacy")
    assert_allclose(boot["y|x"].replicates.slope[numbers], expected, rtol=1e-7)


def two_maxima(p):
    """Forty precise rows on one plane among forty poor ones that call for much scatter about it."""
    random = np.random.default_rng(8)
    X, yerr = random.normal(size=(80, p)), np.repeat([0.05, 0.4], 40)
    return {
        "X": X,
        "y": X.sum(axis=1) + random.normal(0, np.repeat([0.05, 1.02], 40)),
        "yerr": yerr,
    }


@pytest.mark.parametrize("p", [1, 2])
def test_replicates_look_for_a_rival_maximum(p):
    """The first climb of a replicate has many rows behind it, and by itself would be trusted."""
    sample = two_maxima(p)
    found = bces.fit_plane(**sample, model="mle").bootstrap(60, seed=1)["y|x"].replicates.scatter
    expected = [
        bces.fit_plane(**{name: values[rows] for name, values in sample.items()}, model="mle")[
            "y|x"
        ].scatter
        for rows in bootstrap_rows(80, 60, seed=1)
    ]
    assert min(expected) < 0.1 < 0.5 < max(expected)
    assert_allclose(found, expected, atol=1e-8)


def test_the_profile_takes_in_a_rival_maximum_of_another_slope():
    """The precise rows lie on one line with no scatter, and the poor ones call for a steeper."""
    random = np.random.default_rng(8)
    x, yerr = random.normal(size=80), np.repeat([0.05, 0.4], 40)
    y = x * np.repeat([1, 1.7], 40) + random.normal(0, np.repeat([0.05, 0.8], 40))
    line = bces.fit(x, y, yerr=yerr, model="mle")["y|x"]

    slopes = np.linspace(0.9, 1.4, 501)
    weights = 1 / (np.linspace(0, 0.8, 81)[:, None] ** 2 + yerr**2)
    residuals = y - slopes[:, None] * x
    chi_squared = residuals**2 @ weights.T - (residuals @ weights.T) ** 2 / weights.sum(axis=1)
    deviances = (chi_squared - np.log(weights).sum(axis=1)).min(axis=1)
    widening = (line.slope_err / line.information_errors.slope) ** 2
    bound = widening * 80 * np.log1p(line.critical_value(0.95) ** 2 / 78)
    allowed = slopes[deviances - deviances.min() <= bound]
    assert np.diff(allowed).max() > 0.05  # there are two separate ranges
    assert_allclose(line.interval("slope"), allowed[[0, -1]], atol=1.5e-3)


def test_the_profile_takes_in_a_rival_maximum():
    low, high = bces.fit_plane(**two_maxima(2), model="mle")["y|x"].interval("scatter", 0.9999)
    assert low < 0.05
    assert high > 0.5


@pytest.mark.parametrize(("seed", "replicate"), [(4, 522), (14, 41), (14, 87), (14, 471)])
def test_both_searches_reach_the_maximum_where_errors_span_five_powers_of_ten(seed, replicate):
    """The first two lie at the end of a valley so narrow that a damped climb only creeps."""
    rows = bootstrap_rows(maxima.ROWS, 1000, seed=seed, stream="legacy")[replicate]
    sample = {name: values[rows] for name, values in maxima.uneven_sample(seed).items()}
    ours, theirs = (door.fit(**sample, model="mle") for door in (bces, bces.reference))
    assert ours.log_likelihood == pytest.approx(theirs.log_likelihood, abs=1e-6)
    assert ours["y|x"].slope == pytest.approx(theirs.slope[0], rel=1e-6)


@pytest.mark.parametrize("n", [12, 40, 1500])
@pytest.mark.parametrize("with_limits", [False, True])
def test_the_tuned_search_for_outliers_finds_the_general_ones_distances(n, with_limits):
    random = np.random.default_rng(n)
    sample = SCATTERS["normal"].draw(random, n)
    sample["y"][-1] += 30
    cov = random.uniform(-0.5, 0.9, n) * sample["xerr"] * sample["yerr"]
    data = np.array([sample["x"], sample["xerr"], sample["y"], sample["yerr"], cov])
    limits = 1.0 * (np.arange(n) % 12 == 1) if with_limits else np.empty(0)
    distances = np.full((2, n), np.nan)
    for search, out in zip((line_outliers, outliers), distances, strict=True):
        assert search.flag_outliers(data, 2, limits, outlier_space(2, 5, n), np.empty((4, 4)), out)
    assert_allclose(*distances, rtol=1e-9, atol=1e-9, equal_nan=False)
