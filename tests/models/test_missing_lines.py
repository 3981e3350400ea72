"""A line that does not exist is NaN and says why; it is never a plausible number."""

import numpy as np
import pytest

import bces

X, Y = np.array([1.0, 2, 3, 4, 5]), np.array([2.1, 3.7, 6.4, 7.8, 10.3])


@pytest.mark.parametrize(
    ("arguments", "survivor", "cause"),
    [
        ({"xerr": 2.0}, "x|y", "errors in x exceed"),
        ({"xerr": np.sqrt(2)}, "x|y", "errors in x exceed"),
        ({"yerr": 5.0}, "y|x", "errors in y exceed"),
        ({"y": np.full(5, 0.1)}, "y|x", "every y is the same"),
        ({"x": X / 10, "y": np.array([0.3, 0.1, 0.7, 0.1, 0.3])}, "y|x", "no covariance"),
    ],
)
def test_the_other_lines_survive(numbers, arguments, survivor, cause):
    with pytest.warns(bces.FitWarning, match=cause):
        fit = bces.fit(**{"x": X, "y": Y} | arguments)
    for values, name in zip(numbers(fit).T, fit, strict=True):
        assert np.isfinite(values).all() if name == survivor else np.isnan(values).all()
    assert fit.to_dict()["lines"]["bisector"]["slope"] is None
    row = next(line for line in str(fit).splitlines() if line.startswith("bisector"))
    assert row.split()[1:4] == ["--"] * 3


@pytest.mark.parametrize("model", ["bces", "ols", "wls", "wbe"])
@pytest.mark.parametrize("formulas", ["paper", "legacy"])
def test_constant_x_has_no_line(model, formulas):
    with pytest.raises(bces.DataError, match="no line exists: every x is the same"):
        bces.fit(np.full(5, 0.1), Y, yerr=0.1, model=model, formulas=formulas)


def test_errors_beyond_both_spreads_leave_no_line():
    with pytest.raises(bces.DataError, match=r"errors in x exceed.*errors in y exceed"):
        bces.fit(X, Y, xerr=2, yerr=5)


def test_legacy_formulas_keep_the_wrong_sign_but_warn():
    with pytest.warns(bces.FitWarning, match="lines that do not exist"):
        assert bces.fit(X, Y, xerr=2, formulas="legacy")["y|x"].slope < 0


@pytest.mark.parametrize("model", ["bces", "wls"])
def test_errors_above_the_scatter_leave_none(model):
    with pytest.warns(bces.FitWarning, match="errors exceed the scatter"):
        line = bces.fit(X, Y, yerr=1, model=model)["y|x"]
    assert line.scatter == 0
    assert line.scatter_variance < 0
    assert np.isnan(line.scatter_err)


def test_wls_refuses_an_infinite_weight():
    with pytest.raises(bces.DataError, match="weight is infinite"):
        bces.fit(X, Y, yerr=[0, 1, 1, 1, 1], model="wls")


@pytest.mark.parametrize("model", ["bces", "ols", "wls"])
def test_points_on_a_line_give_that_line_without_a_warning(numbers, model):
    fit = bces.fit(X / 10, 0.3 * X + 1, model=model)
    for each in (fit, fit.jackknife()):
        assert pytest.approx(np.tile([3, 1, 0, 0, 0], (len(fit), 1)), abs=1e-13) == numbers(each).T
