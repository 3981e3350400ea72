"""What a report says around its numbers, and how the terminal lays it out."""

import csv
import io
import math

import numpy as np
import pandas as pd
import pytest

import bces
from bces.reports import report_fits
from bces.reports.document import Between, Document, Grid, Measured, Number
from bces.reports.formats.html import as_html
from bces.reports.rounding import shortest
from bces.reports.selection import Labelled
from bces.reports.text import as_text, cell_text
from tests.printed import assert_shows, cell, numbers, unwrapped

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

RANDOM = np.random.default_rng(3)
X = np.linspace(1, 9, 60)
Y = 2 * X + RANDOM.normal(0, 0.5, 60)
VALUE = Measured(1.5, 0.25)


def lines_of(fit, **options):
    return unwrapped(report_fits(fit, "table", **options)).splitlines()


def document(*grids, **parts):
    return Document(title="Title", caption=(), grids=list(grids), **parts)


@pytest.fixture(scope="module")
def unstable():
    fit = bces.fit(X, 0.1 * X + 2 * (Y - 2 * X)).bootstrap(2000, seed=1)
    assert [name for name in fit if "unstable-bootstrap" in fit[name].flags][:1] == ["x|y"]
    return fit


@pytest.mark.parametrize(
    ("upper", "lower", "words"),
    [(1, 0, "1 upper limit"), (0, 2, "2 lower limits"), (3, 1, "3 upper limits and 1 lower limit")],
)
def test_limits_are_counted_by_their_side(upper, lower, words):
    rows = np.arange(60)
    fit = bces.fit(X, Y, uplims=rows < upper, lolims=rows >= 60 - lower, model="mle")
    assert lines_of(fit)[0] == f"MLE fit to 60 rows ({words})"
    assert f"b: includes {words}." in bces.compare(bces.fit(X, Y), fit).report()


def test_fits_of_unlike_sizes_say_how_many_rows_each_has():
    with_limits = bces.fit(X, Y, uplims=X < 2, model="mle")
    each = [Labelled(None, bces.fit(X[8:], Y[8:])), Labelled(None, with_limits)]
    text = report_fits(each, "html")
    assert "BCES and MLE fits to up to 60 rows (8 upper limits)" in text
    for model, sizes in {"BCES": ["52", "0"], "MLE": ["60", "8"]}.items():
        assert [cell(text, name, model=model, line="y|x") for name in ("n", "limits")] == sizes
    same = [Labelled(None, bces.fit(X, Y, model=model)) for model in ("bces", "ols")]
    title, _, _, header, *_ = lines_of(same)
    assert (title, header.split()[:3]) == (
        "BCES and OLS fits to 60 rows",
        ["model", "line", "slope"],
    )


@pytest.mark.parametrize("by", [None, "type"])
def test_groups_are_named_in_the_title_the_header_and_their_warnings(by):
    each = [Labelled("E", bces.fit(X, Y)), Labelled("S", bces.fit(X, Y, pivot=99))]
    title, _, _, header, *_ = lines_of(each, by=by)
    assert title == f"BCES fits to each {by or 'group'}"
    assert header.split()[:4] == [by or "group", "n", "line", "slope"]
    assert "Warning: S: the pivot 99 lies far" in report_fits(each, "html")
    with pytest.warns(bces.FitWarning, match=r"^E: x = 10 is outside"):
        report_fits(each[:1], "table", predict=[10])


def test_the_facts_of_a_fit_to_arrays():
    fit = bces.fit(X, np.ma.array(Y, mask=X < 1.2), formulas="legacy")
    assert lines_of(fit.bootstrap(1000, seed=4, stream="legacy"), lines="yx")[-5:] == [
        "BCES: correlated errors in x and y, and intrinsic scatter",
        "Errors: none were given, so this is ordinary least squares",
        "Formulas: legacy, with the faults of the original programs",
        "Bootstrap: 1,000 resamples, seed 4, legacy stream",
        "Left out: 2 of 60 rows, masked or NaN",
    ]
    assert lines_of(bces.fit(X, Y, model="ols").bootstrap(50, seed=4))[-2:] == [
        "OLS: measurement errors ignored",
        "Bootstrap: 50 resamples, seed 4",
    ]
    assert lines_of(bces.fit(X, Y, xerr=0.1))[-1].startswith("BCES: ")


def test_the_facts_of_a_table_are_given_once_where_models_share_them():
    rows = "".join(f"{x},{'<' * bool(x == 1)}{y},0.1\n" for x, y in zip(X, Y, strict=True))
    table = bces.read_table(io.StringIO(f"r [kpc],v,e_v\n,km/s,km/s\n{rows}"))
    each = [
        Labelled(None, bces.fit_table(table, model=m, error_level=0.9)) for m in ("bces", "mle")
    ]
    lines = lines_of(each)
    end = lines.index("MLE: Left out: 0 of 60 rows") + 1  # the next step follows
    assert lines[end - 5 : end] == [
        "Columns: x = r [kpc], y = v [km/s], yerr = e_v",
        "Errors: half-widths at 90% confidence",
        "BCES: Left out: 1 of 60 rows",
        "BCES: 1 row with a limit in v (line 3)",
        "MLE: Left out: 0 of 60 rows",
    ]


def test_advice_on_few_rows_counts_the_detections_of_the_smallest_fit():
    each = [
        Labelled("a", bces.fit(X[:40], Y[:40])),
        Labelled("b", bces.fit(X, Y, uplims=X < 4.9, model="mle", outliers=True)),
    ]
    assert any(line.startswith("With only 31 rows, analytic") for line in lines_of(each))


@pytest.mark.parametrize("count", [0, 10, 11])
def test_chi_squared_and_the_rows_that_were_clipped(count):
    far = np.arange(count) * 5
    y = Y + 30 * np.isin(np.arange(60), far)
    fit = bces.fit(X, y, yerr=0.5, model="york", clip=6)
    x, y = np.delete([X, y], far, axis=1)
    start = f"{np.polyfit(x, y, 1, full=True)[1][0] / 0.25:.5g} for {58 - count} degrees of freedom"
    places = ", ".join(map(str, far[:10])) + ", ..." * (count > 10)
    end = f" ({places}, counted from 0)." if count else "."
    assert f"YORK: chi² = {start}; rows clipped beyond 6 errors: {count}{end}" in lines_of(fit)
    assert f" = {start}; points clipped beyond 6 errors: {count}.\n" in fit.report("latex")
    assert (fit.to_dict()["clipped"], fit.to_dict()["n_left_out"]) == (far.tolist(), count)


def test_clipped_rows_of_a_file_go_by_their_lines():
    rows = "".join(f"{x} {y + 30 * (x == 9)} 0.5\n" for x, y in zip(X, Y, strict=True))
    table = bces.read_table(io.StringIO(f"x y yerr\n0 nan 1\n{rows}"))
    fit = bces.fit_table(table, model="york", clip=6)
    assert any(line.endswith("errors: 1 (line 62).") for line in lines_of(fit))
    assert (fit.to_dict()["clipped"], fit.to_dict()["n_left_out"]) == ([62], 2)
    assert not any("clipped" in line for line in lines_of(bces.fit_table(table, model="york")))


@pytest.mark.parametrize("level", [None, 0.9])
@pytest.mark.parametrize(
    ("places", "outside"), [([1, 9], False), ([5, 0.99], True), ([9.01], True)]
)
def test_a_prediction_beyond_the_data_is_starred(level, places, outside):
    lines = lines_of(bces.fit(X, Y), level=level, predict=places)
    assert ("* Outside the range of the data." in lines) == outside
    assert any(line.startswith("The confidence interval is that of the line") for line in lines)


@pytest.mark.parametrize(("offset", "digits"), [(-10, 3), (0, 5), (1e4, 8)])
def test_a_predicted_y_has_the_digits_that_its_interval_supports(offset, digits):
    text = report_fits(bces.fit(X, Y + offset), "html", predict=[5], lines="yx")
    assert len(numbers(cell(text, "y", x="5"))[0].as_tuple().digits) == digits
    assert_shows(cell(text, "y", x="5"), Y.mean() + offset)


def test_under_a_log_the_lower_end_of_a_wide_prediction_shows():
    fit = bces.fit(X, 10 ** (2 * (Y - 2 * X)), log="y")
    low, high = numbers(cell(report_fits(fit, "html", predict=[5]), "prediction, 95%", line="y|x"))
    assert high / low > 1000
    assert float(low) == pytest.approx(fit["yx"].band(5, kind="prediction")[0], rel=0.05)


def test_a_place_must_be_finite():
    with pytest.raises(bces.DataError, match="predict takes finite values"):
        report_fits(bces.fit(X, Y), "table", predict=[math.inf])


def test_an_unstable_bootstrap_has_a_row_for_its_spread(unstable):
    text, replicates = unstable.report("html"), unstable["xy"].replicates
    for name in ("slope", "intercept"):
        low, high = np.quantile(getattr(replicates, name), [0.158655, 0.841345])
        shown = cell(text, name, line="x|y", errors="spread")
        assert_shows(shown, getattr(unstable["xy"], name), (high - low) / 2)
    assert "The spread is half the central 68%" in text
    assert "spread" not in unstable.report("html").split("x|y")[0]
    assert "The spread" not in bces.fit(X, Y).bootstrap(200, seed=1).report()


def test_the_notes_of_a_comparison(unstable, run, tmp_path):
    sound = bces.fit(X, Y).bootstrap(200, seed=1)
    assert "An unstable bootstrap's errors" in bces.compare(sound, unstable).report()
    text = unwrapped(bces.compare(sound, sound).report())
    assert "unstable" not in text
    assert "between independent samples.\n" in text
    assert "with bootstrap errors" in text
    np.savetxt(tmp_path / "t", np.c_[X, Y, np.arange(60) % 3], header="x y g")
    text = unwrapped(run("compare", tmp_path / "t", "--by", "g").out)
    assert "samples; they are not corrected for the number of pairs." in text


def test_a_comparison_gives_each_resampling_that_both_fits_have(unstable):
    first, second = bces.fit(X, Y).jackknife().bootstrap(200, seed=2), unstable.jackknife()
    both = bces.compare(first, second.with_errors("bootstrap"))
    text, record = both.report("html"), both.to_dict()["differences"][0]
    row = next(csv.DictReader(io.StringIO(both.report("csv"))))
    for method in ("jackknife", "bootstrap"):
        a, b = (fit.with_errors(method)["yx"] for fit in (first, second))
        error = math.hypot(a.slope_err, b.slope_err)
        assert_shows(cell(text, "in slope", line="y|x", errors=method), a.slope - b.slope, error)
        assert_shows(
            cell(text, "slope", sample="b", line="y|x", errors=method), b.slope, b.slope_err
        )
        assert record["lines"]["y|x"][method]["slope_err"] == pytest.approx(error)
        assert float(row[f"{method}_slope_err"]) == pytest.approx(error)
    assert record["flags"]["y|x"] == []
    assert record["flags"]["x|y"] == ["weak-correlation", "unstable-bootstrap"]
    assert "jackknife" not in bces.compare(*[bces.fit(X, Y).bootstrap(99, seed=1)] * 2).report(
        "csv"
    )


def test_a_poorly_known_normalisation_stays_a_power_of_ten():
    fit = bces.fit(1e6 * X, 10 ** (Y / 5), log="xy")
    (relation,) = (line for line in lines_of(fit, lines="yx") if line.startswith("y|x, analytic"))
    assert ": y = 10^(" in relation
    assert_shows(relation.split("^")[2].split(",")[0], fit["yx"].slope, fit["yx"].slope_err)
    assert_shows(relation.split("^")[1], fit["yx"].intercept, fit["yx"].intercept_err)


def test_a_name_that_is_no_single_term_is_bracketed():
    fit = bces.fit(pd.Series(X, name="B-V"), Y)
    assert lines_of(fit)[1] == "Line: y = intercept + slope·(B-V), with analytic errors"
    assert lines_of(fit.jackknife())[1] == "Line: y = intercept + slope·(B-V)"


@pytest.mark.parametrize(
    ("tolerance", "text"), [(1, "1.23457"), (1e-6, "1.234568"), (1e-9, "1.234567891"), (0, None)]
)
def test_a_pivot_has_six_digits_or_as_many_as_it_needs(tolerance, text):
    assert shortest(1.2345678912345677, tolerance) == (text or "1.2345678912345677")


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (Between(-math.inf, math.inf), "unbounded"),
        (Between(0, math.inf), "0 to inf"),
        (Between(1.0, 1.39), "1.000 to 1.390"),
        (Between(1.0, 1.41), "1.00 to 1.41"),
        (Between(2e-7, 2e-7), "(2.00000 to 2)e-7"),
        (Measured(1.23456, math.nan), "1.23"),
        (Measured(1.23456, math.inf), "1.23"),
        (Measured(1.23456789, 0), "1.23456789 ± 0"),
        (Number(-0.0), "0"),
        (Number(0.5, 2), "0.50"),
    ],
)
def test_numbers_with_nothing_to_round_to(number, text):
    assert cell_text(number) == text


def test_the_terminal_gives_answer_flags_intervals_notes_and_facts_in_that_order():
    rows = [["a", "p", Measured(-10.5, 0.25)], ["a", "q", VALUE], ["b", "q", Number(7)]]
    first = Grid(["k", "line", "slope"], rows, 2, flags=[(), ("skewed-x",), ()])
    second = Grid(["k", "range"], [["a", Between(1, 2)]])
    parts = {"equation": "y = x", "notes": ["Note."], "facts": ["Fact"], "warnings": ["no"]}
    blocks = as_text(document(first, second, relations=[("y = ", VALUE)], **parts)).split("\n\n")
    assert blocks.pop(2).startswith("Flag a, skewed-x: ")
    assert blocks == [
        "Title\ny = x",
        "k  line  slope          flags\n"
        "-  ----  -------------  -----\n"
        "a  p     -10.50 ± 0.25\n"
        "   q       1.50 ± 0.25  a\n"
        "b  q       7.00",
        "k  range\n-  ------------\na  1.00 to 2.00",
        "Note.",
        "y = (1.50 ± 0.25)",
        "Fact",
    ]


@pytest.mark.parametrize(
    ("label", "options", "headers"),
    [
        (2, {}, ["k a b c d e f"]),
        (3, {}, ["k a b c d e", "k f"]),
        (3, {"minor": 1}, ["k a b c d e", "Note.", "k f"]),
        (2, {"flags": [("few-rows",)]}, ["k a b c d e", "k f flags"]),
    ],
)
def test_a_grid_is_split_at_80_columns(label, options, headers):
    grid = Grid(["k", *"abcdef"], [["x" * label, *[VALUE] * 6]], **options)
    blocks = as_text(document(grid, notes=["Note."])).split("\n\n")[1:]
    assert [" ".join(block.splitlines()[0].split()) for block in blocks][: len(headers)] == headers


def test_a_long_sentence_keeps_a_value_with_its_error():
    text = as_text(document(notes=["a" * 70 + " 1.50 ± 0.25 well-known " + "b" * 60 + " x = 2"]))
    assert text.splitlines()[2:] == [
        "a" * 70,
        "    1.50 ± 0.25 well-known",
        f"    {'b' * 60} x = 2",
    ]


def test_html_aligns_values_and_keeps_dollars_from_mathjax():
    html = as_html(document(Grid(["k", "v"], [["$", VALUE]]), warnings=["a<b"], facts=["p", "q"]))
    assert '<td style="text-align:left"><span>$</span></td>' in html
    assert '<td style="text-align:right">1.50 ± 0.25</td>' in html
    assert html.endswith("</table>\n<p>Warning: a&lt;b</p>\n<p>p<br>q</p>\n</div>")
