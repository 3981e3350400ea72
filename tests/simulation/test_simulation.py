import contextlib

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.simulation.designs import PAPER_DESIGNS, observe
from bces.simulation.imitation import Imitation
from bces.vocabulary import DESIGN_NAMES


def test_each_line_has_its_own_true_slope():
    study = bces.simulate("colour-luminosity-1", n=5000, trials=400, seed=1)
    sxx = 100 / 12
    b1, b2 = 0.07, 0.07 + 0.55**2 / (0.07 * sxx)
    d = b2 - 1 / b1
    expected = [b1, b2, np.tan((np.arctan(b1) + np.arctan(b2)) / 2), (d + np.sqrt(4 + d**2)) / 2]
    assert_allclose([outcome.true_slope for outcome in study], expected)
    for outcome in study:
        assert abs(outcome.bias) < 4 * np.sqrt(outcome.variance / 400)
        assert outcome.formula_variance == pytest.approx(outcome.variance, rel=0.25)
        assert 0.91 < outcome.coverage < 0.985


def test_ignoring_the_errors_shows_the_bias_that_theory_gives():
    ols = bces.simulate("colour-luminosity-1", n=500, model="ols", seed=1).outcome("yx")
    assert ols.mean_slope == pytest.approx((0.07 * 100 / 12 + 0.15) / (100 / 12 + 0.315), abs=0.002)
    assert ols.coverage < 0.85


def test_wls_gains_over_bces_what_theory_gives():
    study = bces.simulate("tolman", n=500, trials=8000, seed=1)
    gain = study.outcome(model="bces").variance / study.outcome(model="wls").variance
    # E[v]·E[1/v] for a total variance v uniform from 0.12 to 0.39
    assert gain == pytest.approx(0.255 * np.log(0.39 / 0.12) / 0.27, abs=0.03)


def test_the_second_design_draws_its_errors_together():
    _, xerr, _, yerr, cov = observe(
        PAPER_DESIGNS["colour-luminosity-2"], np.random.default_rng(1), (9, 9)
    )
    assert_allclose([yerr**2, cov], [2 * xerr**2, xerr**2])
    assert tuple(PAPER_DESIGNS) == DESIGN_NAMES


def test_an_imitation_has_the_moments_of_its_sample(draw):
    data = draw(n=300, slope=-0.5)
    data["xerr"] *= 4
    x, xerr, y, _, cov = observe(Imitation(bces.fit(**data)), np.random.default_rng(1), (1, 10**6))
    assert_allclose(np.cov(x[0], y[0]), np.cov(data["x"], data["y"], bias=True), rtol=0.015)
    assert_allclose([x.mean(), y.mean()], [data["x"].mean(), data["y"].mean()], atol=0.01)
    assert_allclose([xerr.mean(), cov.mean()], [data["xerr"].mean(), data["cov"].mean()], rtol=0.01)


def test_a_seed_repeats_a_study_on_any_number_of_threads():
    first = bces.simulate("tolman", trials=600, workers=1)
    assert bces.simulate("tolman", trials=600, seed=first.seed, workers=3) == first
    assert sorted({outcome.n for outcome in first}) == [50, 150, 500, 900]


def test_trials_without_a_line_are_counted():
    design = bces.Design(slope=1, scatter=0.1, x_range=(0, 1), x_variance=0.2)
    outcome = bces.simulate(design, n=10, seed=1).outcome()
    assert 100 < outcome.n_missing < 600
    assert np.isfinite(outcome.mean_slope)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"covariance": 0.1}, "covariance larger"),
        ({"x_variance": (-1, 1)}, "negative"),
        ({"x_range": (1, 1)}, "different ends"),
        ({"y_variance": (1, 2, 3)}, "y_variance must be"),
        ({"slope": np.nan}, "slope must be"),
    ],
)
def test_an_impossible_design_is_refused(changes, message):
    with pytest.raises(bces.DataError, match=message):
        bces.Design(**{"slope": 1, "x_range": (0, 1)} | changes)


@pytest.mark.parametrize("model", ["ols", "bes"])
def test_an_imitation_does_not_add_the_errors_that_a_model_took_for_scatter(draw, model):
    data = draw(n=300)
    data |= {"xerr": 2 * data["xerr"], "yerr": 2 * data["yerr"], "cov": 4 * data["cov"]}
    population = Imitation(bces.fit(**data, model=model))
    x, _, y, _, _ = observe(population, np.random.default_rng(1), (1, 10**6))
    assert_allclose(np.cov(x[0], y[0]), np.cov(data["x"], data["y"], bias=True), rtol=0.006)


def test_the_jackknife_can_be_studied():
    design = bces.Design(slope=1, scatter=0.2, x_range=(0, 1), x_variance=0.002)
    analytic, jackknife = (
        bces.simulate(design, n=10, trials=1500, seed=1, jackknife=each) for each in (False, True)
    )
    assert (analytic.errors, jackknife.to_dict()["errors"]) == ("analytic", "jackknife")
    for before, after in zip(analytic, jackknife, strict=True):
        assert after.mean_slope == pytest.approx(before.mean_slope)
        assert after.formula_variance > before.formula_variance
        assert before.coverage < 0.9 < 0.92 < after.coverage < 0.98
    assert "jackknife 95% interval" in jackknife.report()


@pytest.mark.parametrize(
    ("changes", "is_possible"),
    [
        ({"covariance": (-6, 1)}, True),
        ({"covariance": (-6.001, 1)}, False),
        ({"covariance": (-6, 20), "together": True}, True),
        ({"covariance": (20, -6), "together": True}, False),
        ({"scatter": -1e-9}, False),
    ],
)
def test_a_design_may_reach_a_perfect_correlation(changes, is_possible):
    ranges = {"slope": 1, "x_range": (1, 0), "x_variance": (4, 16), "y_variance": (9, 25)}
    with contextlib.nullcontext() if is_possible else pytest.raises(bces.DataError):
        assert bces.Design(**ranges | changes).x_spread == pytest.approx(12**-0.5)


def test_a_design_has_by_default_no_errors_and_no_scatter():
    design = bces.Design(slope=2, x_range=(5, 3))
    x, xerr, y, yerr, cov = observe(design, np.random.default_rng(1), (2, 500))
    assert_allclose([y - 2 * x, xerr, yerr, cov], 0)
    assert_allclose([x.min(), x.max()], [3, 5], atol=0.01)
    assert (design.sizes, design.has_x_errors) == ((50, 150, 500), False)


def test_a_sample_that_cannot_be_imitated(draw):
    x, y = draw()["x"], draw()["y"]
    for formulas, cause in (("paper", r"no y\|x line"), ("legacy", "errors in x exceed")):
        with pytest.warns(bces.FitWarning):
            fit = bces.fit(x, y, xerr=9.0, formulas=formulas)
        with pytest.raises(bces.DataError, match=cause):
            bces.simulate(fit)


def test_the_models_and_outcomes_of_a_study():
    def study(design, **options):
        return bces.simulate(design, n=[8, 9], trials=3, **{"seed": 1} | options)

    def models(design, **options):
        return [*dict.fromkeys(outcome.model for outcome in study(design, **options))]

    assert models("tolman") == ["bces", "wls"]
    assert models("colour-luminosity-1", model="all") == ["bces", "bes", "ols", "wbe"]
    with pytest.raises(bces.DataError, match="wls needs x without errors"):
        study("colour-luminosity-1", model=["bces", "wls"])
    found = study("tolman")
    assert [found.outcome(n=9, model="wls")[:3], found.outcome("xy")[:3]] == [
        (9, "wls", "y|x"),
        (8, "bces", "x|y"),
    ]
    with pytest.raises(KeyError, match="no outcome"):
        found.outcome("xy", model="wls")
    assert found.outcomes != study("tolman", seed=-1).outcomes


def test_a_line_that_no_trial_has_gives_no_numbers():
    outcome = bces.simulate(bces.Design(slope=0, x_range=(0, 1)), n=5, trials=9).outcome("xy")
    assert np.isnan(outcome[3:-1]).all()
    assert outcome.n_missing == 9
