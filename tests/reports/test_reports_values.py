"""Every number in a table for people is the right one, rightly rounded."""

import re
from decimal import Decimal

import numpy as np
import pytest

import bces
from tests import by_hand
from tests.printed import FORMATS, assert_shows, cell, numbers

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
in_each_format = pytest.mark.parametrize("format", FORMATS)


@in_each_format
@pytest.mark.parametrize("scale", [1, -1e-7, 1e9])
def test_estimates_and_intervals(draw, format, scale):
    sample = draw()
    sample |= {"y": scale * sample["y"], "yerr": abs(scale) * sample["yerr"]}
    sample["cov"] = scale * sample["cov"]
    fit = bces.fit(**sample).jackknife()
    text = fit.report(format, 0.8)
    kinds = ("analytic", by_hand.line(**sample), None), ("jackknife", by_hand.jackknife(sample), 38)
    for errors, line, dof in kinds:
        row = {"line": "y|x", "errors": errors}
        for name in ("slope", "intercept"):
            value, error = vars(line)[name], vars(line)[f"{name}_err"]
            assert_shows(cell(text, name, **row), value, error)
            ends = by_hand.interval(value, error, 0.8, dof)
            assert_shows(cell(text, f"{name}, 80%", **row), *ends)
        assert_shows(cell(text, "scatter", **row), line.scatter, fit["y|x"].scatter_err)


@in_each_format
def test_each_row_holds_its_own_line_and_kind_of_error(draw, format):
    fit = bces.fit(**draw(n=200), model="ols").bootstrap(50, seed=1)
    text = fit.report(format)
    for errors in ("analytic", "bootstrap"):
        for name, line in fit.with_errors(errors).items():
            assert_shows(cell(text, "slope", line=name, errors=errors), line.slope, line.slope_err)


@in_each_format
@pytest.mark.parametrize(
    ("slope", "error", "expected"),
    [
        (1.23456, 0.0994, ("1.235", "0.099")),
        (1.23456, 0.0996, ("1.23", "0.10")),
        (1.23456, 0.996, ("1.2", "1.0")),
        (123.456, 9.96, ("123", "10")),
        (12345.6, 99.6, ("1.235e4", "1.0e2")),
        (-9.99961, 0.0123, ("-10.000", "0.012")),
        (-0.0004, 0.25, ("0.00", "0.25")),
        (1.23456e-9, 9.97e-12, ("1.235e-9", "1.0e-11")),
    ],
)
def test_an_error_has_two_digits_and_its_value_the_same_place(format, slope, error, expected):
    # Residuals of ±2·error at x = ±1 give the slope this error exactly.
    x = np.array([-1.0, -1, 1, 1])
    fit = bces.fit(x, slope * x + 2 * error * np.array([-1, 1, -1, 1]), model="ols")
    shown = numbers(cell(fit.report(format), "slope", line="y|x"))
    assert [number.as_tuple() for number in shown] == [Decimal(e).as_tuple() for e in expected]


@pytest.mark.parametrize(
    ("options", "formula"),
    [
        ({}, "y = intercept + slope·x"),
        ({"pivot": 2.5}, "y = intercept + slope·(x - 2.5)"),
        ({"pivot": -2.5}, "y = intercept + slope·(x + 2.5)"),
        ({"log": "x"}, "y = intercept + slope·log10(x)"),
        ({"log": "y", "pivot": -4}, "log10(y) = intercept + slope·(x + 4)"),
        ({"log": "xy", "pivot": 5}, "log10(y) = intercept + slope·log10(x/5)"),
    ],
)
def test_the_formula_says_what_was_fitted(draw, options, formula):
    assert re.search(rf"(?m){re.escape(formula)}, with", bces.fit(**draw(), **options).report())


@pytest.mark.parametrize(
    ("log", "slope", "form"),
    [
        ("x", 1.5, "y = A + B·log10(x/5)"),
        ("x", -0.1, "y = A - B·log10(x/5)"),
        ("y", 1.5, "y = A·10^(B·(x - 5))"),
        ("xy", 1.5, "y = A·(x/5)^B"),
    ],
)
def test_the_relation_under_a_logarithm(draw, log, slope, form):
    sample = draw(n=200, slope=slope)
    line = by_hand.line(**by_hand.logged(sample, log), pivot=np.log10(5) if "x" in log else 5)
    pattern = re.escape(form).replace("A", "B").replace("B", r"(\(\S+ ± \S+?\))")
    scale, power = re.search(pattern, bces.fit(**sample, log=log, pivot=5).report()).groups()
    if "y" in log:
        assert_shows(scale, c := 10**line.intercept, c * np.log(10) * line.intercept_err)
    else:
        assert_shows(scale, line.intercept, line.intercept_err)
    assert_shows(power, abs(line.slope), line.slope_err)


@in_each_format
def test_a_comparison(draw, format):
    samples = draw(1, n=30), draw(2, n=50, slope=1.55)
    lines = [by_hand.line(**sample) for sample in samples]
    text = bces.compare(*(bces.fit(**sample) for sample in samples), pivot=7).report(format)
    for name, line in zip("ab", lines, strict=True):
        row = {"line": "y|x", "sample": name}
        assert_shows(cell(text, "slope", **row), line.slope, line.slope_err)
        assert_shows(cell(text, "zero point", **row), *by_hand.height(line, 7))
    expected = by_hand.differences(*lines, 7)
    for column, (value, error, p) in (("in slope", expected[:3]), ("in zero point", expected[3:])):
        assert_shows(cell(text, column, line="y|x", difference="a - b"), value, error)
        assert_shows(cell(text, f"{column} p", line="y|x"), p)


@in_each_format
def test_a_simulation(format):
    study = bces.simulate("tolman", n=30, trials=80, model="ols", seed=1)
    outcome, text = study.outcome("bisector"), study.report(format)
    columns = {
        "true slope": outcome.true_slope,
        "mean": outcome.mean_slope,
        "median": outcome.median_slope,
        "bias": outcome.mean_slope - outcome.true_slope,
        "variance": outcome.variance,
        "formula": outcome.formula_variance,
        "cover %": 100 * outcome.coverage,
    }
    for column, value in columns.items():
        assert_shows(cell(text, column, line="bisector"), value)


@pytest.mark.parametrize(
    ("scale", "plain", "latex"),
    [
        (1, ("1.50 ± 0.25", "1.01 to 1.99"), (r"1.50 \pm 0.25", "[1.01, 1.99]")),
        (1e-4, ("0.000150 ± 0.000025", "0.000101 to 0.000199"), None),
        (1e-5, ("(1.50 ± 0.25)e-5", "(1.01 to 1.99)e-5"), None),
        (100, ("150 ± 25", "101 to 199"), None),
        (
            1e3,
            ("(1.50 ± 0.25)e3", "(1.01 to 1.99)e3"),
            (r"(1.50 \pm 0.25) \times 10^{3}", r"[1.01, 1.99] \times 10^{3}"),
        ),
    ],
)
def test_how_a_value_and_an_interval_are_written(scale, plain, latex):
    x = np.array([-1.0, -1, 1, 1])
    fit = bces.fit(x, scale * (1.5 * x + np.array([-0.5, 0.5, -0.5, 0.5])), model="ols")
    expected = {"html": plain} | ({"latex": [f"${text}$" for text in latex]} if latex else {})
    for format, cells in expected.items():
        text = fit.report(format, 0.95)
        assert [cell(text, name, line="y|x") for name in ("slope", "slope, 95%")] == [*cells]


@pytest.mark.parametrize("slopes", [(2, -3), (-2, 3)])
def test_each_term_of_a_planes_relation_has_its_own_sign(slopes):
    random = np.random.default_rng(1)
    X = random.lognormal(size=(80, 2))
    report = bces.fit_plane(X, random.normal(np.log10(X) @ slopes, 0.01), log="x").report()
    terms = re.findall(r"([-+]) \(([\d.]+) ± [\d.]+\)·log10", " ".join(report.split()))
    assert [float(sign + size) for sign, size in terms[:2]] == pytest.approx(slopes, abs=0.01)
