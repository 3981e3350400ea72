import copy
import pickle
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces


def test_a_fit_maps_names_to_lines(draw):
    fit = bces.fit(**draw())
    assert isinstance(fit, Mapping)
    assert list(fit) == ["y|x", "x|y", "bisector", "orthogonal"]
    assert (fit["yx"], fit["xy"]) == (fit["y|x"], fit["x|y"])
    assert (fit.n, fit.model, fit.formulas, fit.method) == (40, "bces", "paper", "analytic")
    assert type(fit["yx"].slope) is type(fit["yx"].scatter_err) is float
    assert "rma" not in fit
    with pytest.raises(KeyError, match="the lines are y"):
        fit["rma"]


def test_a_fit_cannot_be_changed(draw):
    fit = bces.fit(**draw()).bootstrap(10, seed=1)
    for target, name in ((fit, "n"), (fit, "other"), (fit["yx"], "slope")):
        with pytest.raises(AttributeError):
            setattr(target, name, 1)
    with pytest.raises(TypeError):
        fit["y|x"] = None
    for array in (fit["yx"].replicates.slope, fit.sample.data):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize("options", [{}, {"log": "xy", "pivot": "mean"}])
def test_a_fit_and_the_callers_arrays_leave_each_other_alone(draw, options):
    data = draw()
    fit = bces.fit(**data, **options)
    assert_array_equal(list(data.values()), list(draw().values()))
    for column in data.values():
        column[:] = 1
    assert fit.bootstrap(50, seed=1) == bces.fit(**draw(), **options).bootstrap(50, seed=1)


def test_each_kind_of_error_is_remembered(draw):
    fit = bces.fit(**draw())
    both = fit.bootstrap(50, seed=1).jackknife()
    assert both == fit.jackknife()
    assert both.with_errors("analytic") == fit
    record = both.to_dict()["lines"]["y|x"]
    assert record["slope_err"] == fit["y|x"].slope_err
    boot = fit.bootstrap(50, seed=1)["y|x"]
    assert record["bootstrap"]["slope_err"] == boot.slope_err
    assert record["bootstrap"]["slope_mean"] == pytest.approx(boot.replicates.slope.mean())
    with pytest.raises(bces.DataError, match="no 'jackknife' errors"):
        fit.with_errors("jackknife")


@pytest.mark.parametrize("options", [{}, {"model": "wbe", "clip": 5}, {"log": "y", "pivot": 4}])
def test_pickles_and_copies_are_whole(draw, options):
    fit = bces.fit(**draw(), **options).jackknife().bootstrap(50, seed=1)
    for twin in (pickle.loads(pickle.dumps(fit)), copy.deepcopy(fit)):
        assert twin.to_dict(0.9) == fit.to_dict(0.9)
        assert twin.bootstrap(20, seed=2) == fit.bootstrap(20, seed=2)
    assert pickle.loads(pickle.dumps(fit["yx"])) == fit["yx"]


def test_a_fit_stored_in_format_1_opens(root, numbers):
    stored = pickle.loads((Path(__file__).parent / "fit_in_format_1.pickle").read_bytes())
    table = bces.read_table(root / "examples" / "colour_magnitude.dat")
    fresh = bces.fit_table(table, pivot=-22).jackknife().bootstrap(20, seed=1)
    for method in ("analytic", "jackknife", "bootstrap"):
        assert_allclose(numbers(stored.with_errors(method)), numbers(fresh.with_errors(method)))
    assert_allclose(stored["yx"].band(np.array([-25, -20])), fresh["yx"].band(np.array([-25, -20])))
    assert stored.sample.x_axis.name == "magnitude"
