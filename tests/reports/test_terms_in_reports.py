"""A value that was held reads as fixed, and each error goes under its own name."""

import csv
import re

import numpy as np
import pytest

import bces
from tests.printed import FORMATS, assert_shows, cell, unwrapped


@pytest.mark.parametrize("format", FORMATS)
def test_a_fixed_slope_has_no_error_and_no_interval(draw, format):
    report = bces.fit(**draw(), slope=1.25).report(format, level=0.95)
    assert report.count("1.25 (fixed)") == 2


def test_a_relation_has_its_fixed_slope_without_an_error(draw):
    fit = bces.fit(**draw(), slope=0.75, log="xy", pivot=5, model="mle")
    text = unwrapped(fit.report())
    assert "·(x/5)^(0.75) (slope fixed), scatter" in text
    assert "alone: slope fixed, intercept 0.0" in text
    assert r"(x/5)^{0.75}$ (slope fixed)." in fit.report("latex")
    assert "slope 0.75 (fixed), intercept" in repr(fit["y|x"])
    assert fit["y|x"].slope_err == fit.to_dict()["lines"]["y|x"]["slope_err"] == 0


@pytest.mark.parametrize("model", ["bces", "york", "mle"])
def test_a_point_at_the_pivot_fixes_the_intercept(draw, model):
    fit = bces.fit(**draw(), through=(5.3, 10), log="xy", pivot=5.3, model=model)
    text = unwrapped(fit.report(level=0.9))
    assert cell(text, "intercept") == cell(text, "intercept, 90%") == "1 (fixed)"
    assert re.search(r"y = 10·\(x/5.3\)\^\(\S+ ± \S+\) \(zero point fixed\)", text)


@pytest.mark.parametrize("format", FORMATS)
def test_a_comparison_marks_what_is_fixed(draw, format):
    a, b, free = (bces.fit(**draw(k), slope=slope) for k, slope in enumerate((1.5, 1.25, None)))
    text = bces.compare(a, b).report(format)
    assert cell(text, "slope", sample="b") == "1.25 (fixed)"
    assert cell(text, "in slope") == "0.25 (fixed)"
    line = free["y|x"]
    in_slope = cell(bces.compare(a, free).report(format), "in slope")
    assert_shows(in_slope, 1.5 - line.slope, line.slope_err)


@pytest.mark.parametrize("model", ["bces", "york", "mle"])
def test_lines_through_one_point_do_not_differ_there(draw, model):
    a, b = (bces.fit(**draw(k), through=(5.3, 10.1), model=model) for k in (1, 2))
    comparison = bces.compare(a, b, pivot=5.3)
    np.testing.assert_equal(comparison["y|x"][3:], (0, 0, np.nan))
    assert cell(comparison.report(), "zero point", sample="a") == "10.1 (fixed)"


def rows_by_errors(fit):
    return {row["errors"]: row for row in csv.DictReader(fit.report("csv").splitlines())}


def test_each_row_tests_the_fixed_slope_with_its_own_errors(draw):
    fit, free = (bces.fit(**draw(), slope=slope).jackknife() for slope in (1.25, None))
    rows = rows_by_errors(fit)
    for method in ("analytic", "jackknife"):
        line = free.with_errors(method)["y|x"]
        wald = ((line.slope - 1.25) / line.slope_err) ** 2
        assert float(rows[method]["fixed_test_statistic"]) == pytest.approx(wald)
    assert f"its jackknife errors, the test statistic is {wald:.4g}" in unwrapped(fit.report())


def test_the_error_of_a_varying_scatter_is_called_analytic(draw):
    fit = bces.fit(**draw(), varying_scatter=True, model="mle")
    line, resampled = fit["y|x"], fit.jackknife()
    rows = rows_by_errors(resampled)
    assert float(rows["analytic"]["scatter_slope_err"]) == line.scatter_slope_err
    assert rows["jackknife"]["scatter_slope_err"] == ""
    (shown,) = re.findall("against x is (.*), with its analytic", unwrapped(resampled.report()))
    assert_shows(shown, line.scatter_slope, line.scatter_slope_err)


def test_few_rows_are_counted_with_their_weights(draw):
    fit = bces.fit(**draw(n=200), weights=np.where(np.arange(200) < 20, 1, 1e-9))
    assert "With only 20 effective rows" in fit.report()


@pytest.mark.parametrize("format", FORMATS)
def test_a_scatter_of_0_that_its_interval_excludes_is_explained(draw, format):
    data = draw()
    data["yerr"][:3] = 5
    fit = bces.fit(**data, log="x")
    assert fit["y|x"].scatter == 0 < fit["y|x"].interval("scatter")[0]
    assert "the scatter is not 0" in unwrapped(fit.report(format))
    assert re.search(r", scatter \(\S+ to \S+\) at 95% confidence", unwrapped(fit.report()))
    overstated = bces.fit(**data | {"yerr": 1.2})
    assert "the scatter is not 0" not in unwrapped(overstated.report(format))


def test_a_fixed_slope_with_no_free_fit_says_that_it_was_not_tested(draw):
    text = unwrapped(bces.fit(**draw() | {"xerr": 2.5}, slope=0.1).report())
    assert "fixed at 0.1. There is no free fit with errors to test that against." in text


def test_rows_of_no_weight_are_counted_as_left_out(draw):
    text = bces.fit(**draw(), weights=np.arange(40) % 10).report()
    assert "Left out: 4 of 40 rows, masked, NaN or of weight 0" in text
