"""BCES, OLS and York with weights and fixed values, and the general path against the tuned one."""

from decimal import localcontext

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces import reference
from bces.models import get_model, moment_planes
from bces.resampling import bootstrap_replicates, bootstrap_rows, jackknife_replicates, open_stream
from bces.sample import Sample
from tests.models.planes_by_hand import of_fit, simulated
from validation.oracles.lines import CONTEXT, Oracle, decimals

NAMES = ("x", "xerr", "y", "yerr", "cov")


def weights_for(n):
    return np.random.default_rng(5).lognormal(0, 1, n)


@pytest.mark.parametrize("model", ["bces", "ols"])
@pytest.mark.parametrize(
    ("shift", "x_unit", "y_unit"), [(0, 1, 1), (1e9, 1, 1), (0, 1e-30, 1e30), (1e6, 1e20, -1e-9)]
)
def test_weighted_lines_match_the_oracle(draw, numbers, model, shift, x_unit, y_unit):
    units = np.array([[x_unit, x_unit, y_unit, abs(y_unit), x_unit * y_unit]]).T
    data = np.array([draw()[name] for name in NAMES])
    data[[0, 2]] += shift
    data *= units
    oracle, weights = Oracle(data), weights_for(40)
    with localcontext(CONTEXT):
        oracle._terms = oracle._terms * decimals(weights)
        oracle._sums = oracle._terms.sum(axis=1)
    fit = bces.fit(**dict(zip(NAMES, data, strict=True)), weights=weights, model=model)
    assert_allclose(numbers(fit), oracle.fit(model, False)[[0, 1, 3, 4, 5], 0], rtol=1e-9)


@pytest.mark.parametrize("model", ["bces", "bes", "ols", "york"])
@pytest.mark.parametrize("fixed", [{}, {"slope": 1.2}, {"through": (1, 3)}], ids=str)
def test_lines_and_replicates_match_the_reference(draw, numbers, model, fixed):
    given = draw() | fixed | {"model": model}
    if model != "york":
        given["weights"] = weights_for(40)
    fit, expected = bces.fit(**given), reference.fit(**given)
    found = numbers(fit)
    found[2:4] **= 2  # the reference gives variances
    assert_allclose(found, np.array(expected[:5])[:, : len(fit)], rtol=1e-9, atol=1e-14)
    for ours, theirs in (
        (fit.jackknife(), reference.jackknife(**given)),
        (
            fit.bootstrap(70, seed=1),
            reference.bootstrap(**given, rows=bootstrap_rows(40, 70, seed=1)),
        ),
    ):
        for name in set(theirs._fields) & {"slope", "intercept", "scatter_variance"}:
            found = np.transpose([getattr(line.replicates, name) for line in ours.values()])
            assert_allclose(found, getattr(theirs, name)[:, : len(fit)], rtol=1e-9)
    if model != "york":
        low, high = fit["y|x"].interval("scatter")
        assert low < fit["y|x"].scatter < high


@pytest.mark.parametrize("slopes", [[None] * 3, [None, 0.3, None], [1, 0, -1]])
def test_planes_and_replicates_match_the_reference(slopes):
    X, y, cov = simulated(3)
    given = {"X": X, "y": y, "cov": cov, "weights": weights_for(30), "slopes": slopes}
    fit, expected = bces.fit_plane(**given), reference.fit_plane(**given)
    assert_allclose(of_fit(fit), np.c_[expected.slopes, expected.intercept][: len(fit)], 1e-9)
    left_out, theirs = fit.jackknife(), reference.jackknife_plane(**given)
    for index, (name, plane) in enumerate(fit.items()):
        assert_allclose(plane.covariance, expected.covariance[index], 1e-9)
        ours = left_out[name].replicates
        assert_allclose(ours.scatter_variance, theirs.scatter_variance[:, index], 1e-9)


def test_the_weighted_fundamental_plane(real):
    table = np.genfromtxt(real / "forms" / "plane_6dfgs.txt", names=True)
    names = ["logIe_J", "logsigma", "logRe_J"]
    z, errors = (np.transpose([table[name + end] for name in names]) for end in ("", "_err"))
    cov = np.array([[1, 0, -0.95], [0, 1, 0], [-0.95, 0, 1]]) * errors[:, None] * errors[..., None]
    fit = bces.fit_plane(z[:, :2], z[:, 2], cov=cov, weights=table["weights"])
    expected = [[-0.81704, 1.82817, -1.24506], [-0.84208, 2.08721, -1.74117]]
    assert_allclose(of_fit(fit), expected, atol=5e-6)


@pytest.mark.parametrize("name", ["bces", "ols"])
def test_the_tuned_loops_match_the_general_path(name):
    model, random, seen = get_model(name), np.random.default_rng(0), set()
    for trial in range(90):
        x = random.lognormal(0, random.uniform(0.1, 1.3), 60)
        xerr, yerr = 0.05 * random.lognormal(0, random.uniform(0, 1.5), (2, 60))
        y = random.uniform(-1, 1) * x + random.normal(0, np.hypot(0.2, yerr))
        problem = model.problem(Sample._of_line(np.array([x, xerr, y, yerr, 0.3 * xerr * yerr])))
        (tuned, flags), (general, own) = model.judge(problem), moment_planes.judge(problem)
        assert_allclose(general.values, tuned.values, rtol=1e-8)
        assert general.findings == tuned.findings
        assert own == [flag for flag in flags if flag.name not in ("outliers", "errors-overstated")]
        seen |= {flag.name for flag in own}
        if trial < 5:
            stream = open_stream("default", trial)
            drawn = bootstrap_replicates(moment_planes.bootstrap_recipe(problem), 70, stream)
            assert_allclose(drawn, model.bootstrap(problem, 70, stream), rtol=1e-8)
            left_out = jackknife_replicates(moment_planes.jackknife_recipe(problem))
            assert_allclose(left_out, model.jackknife(problem), rtol=1e-8)
    assert seen >= {"dominant-row", "skewed-x", "weak-correlation"}
    assert ("uneven-errors" in seen) == model.uses_errors


@pytest.mark.parametrize("model", ["bces", "ols"])
@pytest.mark.parametrize("weights", [None, weights_for(30)], ids=["plain", "weighted"])
def test_a_plane_with_one_predictor_is_the_line(model, weights):
    X, y, cov = simulated(1)
    errors = {"xerr": cov[:, 0, 0] ** 0.5, "yerr": cov[:, 1, 1] ** 0.5, "cov": cov[:, 0, 1]}
    fits = (
        bces.fit(X[:, 0], y, **errors, weights=weights, model=model),
        bces.fit_plane(X, y, cov=cov, weights=weights, model=model),
    )
    for step in (
        lambda fit: fit,
        lambda fit: fit.jackknife(),
        lambda fit: fit.bootstrap(200, seed=1),
    ):
        lines, planes = map(step, fits)
        for name, plane in planes.items():
            line = lines[name]
            assert plane.flags == line.flags
            assert_allclose(plane.covariance[0], [line.slope_err**2, line.covariance])
            assert_allclose(plane.slopes, [line.slope])
            assert_allclose(np.ravel(plane.interval("slopes")), line.interval("slope"))
            for value in ("intercept", "scatter"):
                assert_allclose(plane.interval(value), line.interval(value))
                for key in (value, f"{value}_err"):
                    assert_allclose(getattr(plane, key), getattr(line, key))
