"""Simulated outcomes against theory. The tolerances are some four standard errors."""

import numpy as np
import pytest

import bces
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
X_VARIANCE = 3.0  # of a uniform x in a range of 6


def test_each_line_has_its_own_true_slope():
    design = bces.Design(slope=-2, scatter=1.5, x_range=(1, 7))
    study = bces.simulate(design, n=10, trials=2, model="ols", seed=1)
    matrix = X_VARIANCE * np.array([[1, -2], [-2, 4]]) + [[0, 0], [0, 1.5**2]]
    inverse = matrix[1, 1] / matrix[0, 1]
    major_axis = np.linalg.eigh(matrix)[1][:, 1]
    expected = {
        "y|x": -2,
        "x|y": inverse,
        "bisector": np.tan((np.arctan(-2) + np.arctan(inverse)) / 2),
        "orthogonal": major_axis[1] / major_axis[0],
        "rma": -np.sqrt(matrix[1, 1] / matrix[0, 0]),
        "mean": (inverse - 2) / 2,
    }
    assert {each.line: each.true_slope for each in study} == pytest.approx(expected)


def test_least_squares_is_diluted_by_the_errors_and_bces_is_not():
    errors = {"x_variance": (0.5, 1.5), "y_variance": 1.0, "covariance": (-0.6, -0.2)}
    design = bces.Design(slope=2, intercept=5, scatter=0.5, x_range=(1, 7), **errors)
    study = bces.simulate(design, n=500, trials=400, model=["bces", "bes", "ols"], seed=1)
    shared = 2 * X_VARIANCE - 0.4
    expected = {"bces": 2, "bes": shared / X_VARIANCE, "ols": shared / (X_VARIANCE + 1)}
    for model, slope in expected.items():
        outcome = study.outcome(model=model)
        found = outcome.mean_slope, outcome.median_slope, outcome.bias + 2
        assert found == pytest.approx([slope] * 3, abs=0.025)


def test_variances_and_coverage():
    design = bces.Design(slope=2, scatter=0.6, x_range=(1, 7), y_variance=(0.2, 0.4))
    outcome = bces.simulate(design, n=200, trials=3000, model="bces", level=0.7, seed=1).outcome()
    variance = (0.6**2 + 0.3) / (200 * X_VARIANCE)
    assert outcome.variance == pytest.approx(variance, rel=0.1)
    assert outcome.formula_variance == pytest.approx(variance, rel=0.02)
    assert outcome.coverage == pytest.approx(0.7, abs=0.035)


def test_an_imitation_has_its_samples_line_and_precision(draw):
    sample = draw(n=400)
    sample |= {"xerr": 2 * sample["xerr"], "cov": 2 * sample["cov"]}
    line = by_hand.line(**sample)
    outcome = bces.simulate(bces.fit(**sample), trials=300, seed=1).outcome()
    assert (outcome.n, outcome.true_slope) == (400, pytest.approx(line.slope))
    noise = sample["y"].var() - line.slope**2 * (sample["x"].var() - np.mean(sample["xerr"] ** 2))
    noise += np.mean((line.slope * sample["xerr"]) ** 2 - 2 * line.slope * sample["cov"])
    true_variance = sample["x"].var() - np.mean(sample["xerr"] ** 2)
    expected = noise * sample["x"].var() / true_variance**2 / 400
    assert outcome.formula_variance == pytest.approx(expected, rel=0.05)


_COLOURS = {"intercept": 2.5, "scatter": 0.55, "x_range": (-28, -18)}
_PAPERS_SECTION_4 = {
    "colour-luminosity-1": _COLOURS
    | {"slope": 0.07, "x_variance": (0.18, 0.45), "y_variance": (0.18, 0.45), "covariance": 0.15},
    "colour-luminosity-2": _COLOURS
    | {"slope": 0.12, "x_variance": (0.03, 0.3), "y_variance": (0.06, 0.6)}
    | {"covariance": (0.03, 0.3), "together": True},
    "tolman": {"slope": 4, "intercept": 16, "scatter": 0.3, "x_range": (0, 0.4)}
    | {"y_variance": (0.03, 0.3), "sizes": (50, 150, 500, 900)},
}


@pytest.mark.parametrize("name", _PAPERS_SECTION_4)
def test_the_named_designs_are_the_papers(name):
    design = bces.Design(**{"sizes": (50, 150, 500)} | _PAPERS_SECTION_4[name])
    named, spelled_out = (bces.simulate(each, trials=3, seed=1) for each in (name, design))
    assert named.to_dict()["outcomes"] == spelled_out.to_dict()["outcomes"]
