import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces

NAMES = ("slope", "intercept", "slope_err", "intercept_err", "covariance")


def stacked(sets):
    return {name: np.array([each[name] for each in sets]) for name in sets[0]}


def as_array(fits):
    return np.stack([getattr(fits, name) for name in NAMES], axis=1)


@pytest.mark.parametrize("model", ["bces", "bes", "ols", "wls", "wbe", "york"])
@pytest.mark.parametrize("formulas", ["paper", "legacy"])
def test_each_row_is_its_own_fit(draw, numbers, model, formulas):
    sets = [draw(seed, slope=seed - 2.5, model=model) for seed in range(6)]
    fits = bces.fit_many(**stacked(sets), model=model, formulas=formulas)
    expected = [numbers(bces.fit(**each, model=model, formulas=formulas)) for each in sets]
    assert_allclose(as_array(fits), expected, rtol=1e-12)


def test_arguments_are_broadcast_and_chunks_join_up(draw, numbers):
    x = draw()["x"]
    y = 2 * x + np.random.default_rng(1).normal(size=(9000, 40)).astype(np.float32)
    yerr = np.linspace(0.1, 0.3, 9000)[:, None]
    fits = bces.fit_many(x, np.asfortranarray(y), xerr=0.1, yerr=yerr, workers=3)
    for k in (0, 3276, 8999):
        assert_allclose(as_array(fits)[k], numbers(bces.fit(x, y[k], xerr=0.1, yerr=yerr[k, 0])))
    assert bces.fit_many(x, y[:0]).slope.shape == (0, 4)


def test_masked_rows_are_left_out_of_their_own_set(draw, numbers):
    data = stacked([draw(seed) for seed in range(3)])
    data["y"] = np.ma.array(data["y"])
    data["y"][1, 5] = np.ma.masked
    expected = [numbers(bces.fit(**{name: data[name][k] for name in data})) for k in range(3)]
    assert_allclose(as_array(bces.fit_many(**data)), expected, rtol=1e-12)


def test_sets_without_a_line_are_nan_and_counted(draw):
    data = stacked([draw(seed) for seed in range(4)])
    data["x"][2] = 1
    with pytest.warns(bces.FitWarning, match="1 of 4 data sets.*set 2.*every x is the same"):
        fits = bces.fit_many(**data)
    assert np.isnan(fits.slope).all(axis=1).tolist() == [False, False, True, False]


@pytest.mark.parametrize(
    ("name", "value", "model", "message"),
    [
        ("y", np.nan, "bces", "data set 2: y, row 7"),
        ("xerr", -1, "bces", "data set 2: xerr, row 7"),
        ("xerr", -1, "ols", "data set 2: xerr, row 7"),
        ("cov", 9, "bces", "data set 2: cov, row 7"),
        ("x", 1, "wls", "data set 0: xerr, row 0"),
    ],
)
def test_bad_values_name_their_set_and_row(draw, name, value, model, message):
    data = stacked([draw(seed) for seed in range(4)])
    data[name][2, 7] = value
    with pytest.raises(bces.DataError, match=message):
        bces.fit_many(**data, model=model)


@pytest.mark.parametrize(
    "shapes", [((5,), (5,), ()), ((4, 5), (4, 6), ()), ((4, 5), (4, 5), (4,)), ((4, 2), (4, 2), ())]
)
def test_bad_shapes_are_refused(shapes):
    x, y, yerr = map(np.ones, shapes)
    with pytest.raises(bces.DataError, match=r"shape|at least 3"):
        bces.fit_many(x, y, yerr=yerr)


@pytest.mark.parametrize("shape", [(40,), (1, 40)])
def test_a_masked_set_takes_its_own_rows_of_columns_shared_or_not(draw, numbers, shape):
    x, noise = draw()["x"], np.random.default_rng(2).normal(size=(4, 40))
    y = np.ma.array(2 * x + noise, mask=np.eye(4, 40, dtype=bool))
    fits = bces.fit_many(x.reshape(shape), y, yerr=0.2)
    for k in range(4):
        alone = bces.fit(np.delete(x, k), y[k].compressed(), yerr=0.2)
        assert_allclose(as_array(fits)[k], numbers(alone))
