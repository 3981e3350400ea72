import csv
import io
import json
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest

import bces
from bces.reports.document import Between, Measured, Number
from bces.reports.text import cell_text
from tests.printed import unwrapped

AWKWARD_NAMES = ["=1+1", "<b>", "a_b$%", "$x$ & \\input{y}", "@SUM(1)", 'say "a, b"']


def named_fit(draw, name, **options):
    data = draw()
    return bces.fit(pd.Series(data["x"], name=name), pd.Series(data["y"], name=name), **options)


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (Measured(1.23456, 0.0234), "1.235 ± 0.023"),
        (Measured(1.23456, 0.0996), "1.23 ± 0.10"),
        (Measured(-0.00004, 0.52), "0.00 ± 0.52"),
        (Measured(123.4, 56.7), "123 ± 57"),
        (Measured(123456.0, 789.0), "(1.2346 ± 0.0079)e5"),
        (Measured(1.2341e-12, 5.6e-14), "(1.234 ± 0.056)e-12"),
        (Measured(3e44, 2.5e46), "(0.0 ± 2.5)e46"),
        (Measured(2460000.123456, 0.00021), "2460000.12346 ± 0.00021"),
        (Measured(2.0, 0.0), "2 ± 0"),
        (Measured(2.0, 1e-30), "2.00000000000000 ± 0.00000000000000"),
        (Measured(0.0, np.nan), "0"),
        (Measured(np.nan, np.nan), "--"),
        (Between(0.9123, 1.3456), "0.91 to 1.35"),
        (Number(1.234e-7), "1.23e-7"),
        (Number(100.0), "100"),
    ],
)
def test_values_are_rounded_to_their_errors(cell, text):
    assert cell_text(cell) == text


@pytest.mark.parametrize(("n", "advised"), [(49, True), (50, False)])
def test_small_samples_are_told_to_use_the_jackknife(draw, n, advised):
    fit = bces.fit(**draw(n=n))
    assert ("use the jackknife" in str(fit)) == advised
    assert "use the jackknife" not in str(fit.jackknife())


@pytest.mark.parametrize(
    ("log", "y_of_x", "printed"),
    [
        ("xy", lambda x: 3 * (x / 20) ** 1.5, "y = (3.0000 ± 0.00{})·(x/20)^(1.50"),
        ("y", lambda x: 3 * 10 ** (0.1 * (x - 20)), "y = (3.0000 ± 0.00{})·10^((0.1000"),
        ("x", lambda x: 3 - 2 * np.log10(x / 20), "y = (3.0000 ± 0.00{}) - (2.0000"),
    ],
)
def test_under_logs_the_relation_is_printed_in_the_datas_units(log, y_of_x, printed):
    x, wobble = np.repeat([10.0, 20, 40], 2), np.tile([1.001, 1 / 1.001], 3)
    fit = bces.fit(x, y_of_x(x) * wobble, log=log, pivot=20)
    start, end = printed.split("{}")
    relation = next(
        line for line in unwrapped(str(fit)).splitlines() if line.startswith("y|x, analytic")
    )
    assert start in relation
    assert end in relation
    assert relation.endswith("dex") == ("y" in log)


def test_a_pivot_is_printed_with_the_digits_that_it_needs(draw):
    data = draw()
    fit = bces.fit(data["x"] + 2_460_000, data["y"], pivot="mean")
    printed = float(str(fit).split("(x - ")[1].split(")")[0])
    assert abs(printed - fit.pivot) * fit["yx"].slope < fit["yx"].intercept_err / 50


def test_csv_and_json_keep_every_digit(draw):
    fit = bces.fit(**draw()).bootstrap(200, seed=1)
    assert json.loads(fit.report("json", 0.9)) == fit.to_dict(0.9)
    rows = list(csv.DictReader(io.StringIO(fit.report("csv", 0.9))))
    assert len(rows) == 8
    for row in rows:
        line = fit.with_errors(row["errors"])[row["line"]]
        got = [float(row[key]) for key in ("slope", "intercept_err", "covariance", "slope_high")]
        assert got == [line.slope, line.intercept_err, line.covariance, line.interval(level=0.9)[1]]


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_stay_text_in_csv(draw, name):
    cell = next(csv.DictReader(io.StringIO(named_fit(draw, name).report("csv"))))["x_column"]
    assert cell == ("'" + name if name[0] in "=@" else name)


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_stay_text_in_html(draw, name):
    tags, text = set(), []
    parser = HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), text.append
    parser.feed(named_fit(draw, name, log="xy")._repr_html_())
    assert name in "".join(text)
    assert tags - {"meta"} <= {
        "div",
        "p",
        "strong",
        "br",
        "span",
        "table",
        "thead",
        "tbody",
        "tr",
        "th",
        "td",
    }


@pytest.mark.parametrize(
    ("name", "escaped"),
    [
        ("a_b$%", r"a\_b\$\%"),
        ("<b>", r"\textless{}b\textgreater{}"),
        ("\\input{y}&#", r"\textbackslash{}input\{y\}\&\#"),
        ("σ\n^", r"$\sigma$ \textasciicircum{}"),
    ],
)
def test_names_stay_text_in_latex(draw, name, escaped):
    latex = named_fit(draw, name, log="xy").report("latex")
    assert escaped in latex
    assert name not in latex
    assert latex.isascii()


def test_names_cannot_steer_a_terminal(draw):
    assert "\x1b" not in str(named_fit(draw, "\x1b[2Jx"))
