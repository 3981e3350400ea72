"""What must not change when the data are moved, mirrored, reordered or swapped."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces

pytestmark = pytest.mark.parametrize("seed", range(8))
every_model = pytest.mark.parametrize("model", ["bces", "bes", "ols", "wls", "wbe", "york"])


@every_model
def test_shifting_the_axes_moves_only_the_intercept(draw, numbers, seed, model):
    data = draw(seed, slope=(-1) ** seed * 1.5, model=model)
    slope, intercept, slope_err, intercept_err, cov = numbers(bces.fit(**data, model=model))
    moved = bces.fit(**data | {"x": data["x"] + 50, "y": data["y"] - 7}, model=model)
    expected = [
        slope,
        intercept - 7 - 50 * slope,
        slope_err,
        np.sqrt(intercept_err**2 - 100 * cov + 2500 * slope_err**2),
        cov - 50 * slope_err**2,
    ]
    assert_allclose(numbers(moved), expected, rtol=1e-10)


@every_model
@pytest.mark.parametrize(("axis", "signs"), [("x", [-1, 1, 1, 1, -1]), ("y", [-1, -1, 1, 1, 1])])
def test_reflecting_an_axis_changes_only_signs(draw, numbers, seed, model, axis, signs):
    data = draw(seed, model=model)
    mirrored = {name: -column if name in (axis, "cov") else column for name, column in data.items()}
    expected = numbers(bces.fit(**data, model=model)) * np.c_[signs]
    assert_allclose(numbers(bces.fit(**mirrored, model=model)), expected, rtol=1e-11)


@every_model
def test_the_order_of_the_rows_does_not_matter(draw, numbers, seed, model):
    data = draw(seed, model=model)
    order = np.random.default_rng(seed).permutation(40)
    shuffled = bces.fit(**{name: column[order] for name, column in data.items()}, model=model)
    assert_allclose(numbers(shuffled), numbers(bces.fit(**data, model=model)), rtol=1e-10)


@pytest.mark.parametrize(
    ("model", "line", "twin"),
    [
        ("bces", "y|x", "x|y"),
        ("bces", "x|y", "y|x"),
        ("bces", "bisector", "bisector"),
        ("bces", "orthogonal", "orthogonal"),
        ("ols", "rma", "rma"),
        ("wbe", "y|x", "y|x"),
        ("york", "y|x", "y|x"),
    ],
)
def test_swapping_x_and_y_inverts_the_line(draw, seed, model, line, twin):
    d = draw(seed, slope=(-1) ** seed * 0.7)
    one = bces.fit(**d, model=model)[line]
    other = bces.fit(d["y"], d["x"], xerr=d["yerr"], yerr=d["xerr"], cov=d["cov"], model=model)[
        twin
    ]
    assert_allclose(
        [other.slope, other.intercept, other.slope_err],
        [1 / one.slope, -one.intercept / one.slope, one.slope_err / one.slope**2],
        rtol=1e-10,
    )


def test_zero_errors_give_ols(draw, numbers, seed):
    data = draw(seed)
    ols = numbers(bces.fit(**data, model="ols"))
    assert_allclose(numbers(bces.fit(data["x"], data["y"], xerr=0, yerr=0)), ols[:, :4], rtol=1e-13)
    line, covariance = np.polyfit(data["x"], data["y"], 1, cov=True)
    assert_allclose(ols[:2, 0], line, rtol=1e-11)
    # Equal weights give the classical errors, with n in place of n − 2.
    wls = numbers(bces.fit(data["x"], data["y"], model="wls"))[:, 0]
    assert_allclose(wls[:4], [*line, *np.sqrt(np.diag(covariance) * 38 / 40)], rtol=1e-11)


@pytest.mark.parametrize("model", ["bces", "wls", "wbe", "york"])
@pytest.mark.parametrize(("sx", "sy"), [(1e-60, 1e60), (1e60, 1e-60), (1e95, 1e95), (1e-95, 1e-95)])
def test_errors_scale_with_the_columns(draw, numbers, seed, model, sx, sy):
    data = draw(seed, model=model)
    scales = {"x": sx, "xerr": sx, "y": sy, "yerr": sy, "cov": sx * sy}
    plain = bces.fit(**data, model=model)
    scaled = bces.fit(**{name: data[name] * scales[name] for name in data}, model=model)
    factors = np.array([sy / sx, sy, sy / sx, sy, sy / sx * sy])
    for errors in (lambda f: f, lambda f: f.jackknife(), lambda f: f.bootstrap(50, seed=1)):
        one, other = errors(plain), errors(scaled)
        assert_allclose(numbers(other)[:, 0], numbers(one)[:, 0] * factors, rtol=1e-9)
        assert_allclose(other["y|x"].scatter_err, one["y|x"].scatter_err * sy, rtol=1e-9)
