"""The LaTeX table: its mathematics, its words, and how it is fitted to the page."""

import math
import re

import astropy.units as u
import numpy as np
import pandas as pd
import pytest

import bces
from bces.reports import report_fits
from bces.reports.document import Between, Document, Grid, Measured, Number, Power
from bces.reports.formats.latex import as_latex
from bces.reports.selection import Labelled
from bces.reports.tex import escaped, formula, mathematics, sentence_tex
from tests.printed import assert_shows, cell

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


def table(*grids, **parts):
    return as_latex(Document(title="", caption=("Caption.",), grids=list(grids), **parts))


def rows_of(latex):
    return [row.split(" & ") for row in re.findall(r"(?m)^(.*) \\\\$", latex)]


@pytest.mark.parametrize(
    ("interval", "tex"),
    [
        (Between(0.877, 1.456, 1.0), "1.00^{+0.46}_{-0.12}"),
        (Between(0.9877, 1.456, 1.0), "1.000^{+0.456}_{-0.012}"),
        (Between(0.999, 1.456, 1.0), "1.00^{+0.46}_{-0.00}"),
        (Between(0.0, 0.234, 0.0), "0.00^{+0.23}_{-0.00}"),
        (Between(1.0, 9.0, 9.0), "9.0^{+0.0}_{-8.0}"),
        (Between(0.05, 9.0, 2.0, finest=0.05), "2.000^{+7.000}_{-1.950}"),
        (Between(8770, 14560, 10000), r"1.00^{+0.46}_{-0.12} \times 10^{4}"),
        (Between(1.0, 2.0, 3.0), "[1.00, 2.00]"),
        (Between(1.0, 2.0), "[1.00, 2.00]"),
        (Between(2.0, 2.0, 2.0), "[2.00000, 2]"),
        (Between(0.0, math.inf, 1.0), r"[0, \infty]"),
        (Between(1.5e-7, math.inf, 1.0), r"[1.50000, \infty] \times 10^{-7}"),
        (Between(-math.inf, math.inf, 1.0), r"(-\infty, \infty)"),
        (Between(math.nan, math.nan), r"\mbox{--}"),
    ],
)
def test_an_uneven_interval_stands_about_its_value(interval, tex):
    assert mathematics(interval, uneven=True) == tex


def test_a_column_is_set_uneven_if_the_digits_of_any_row_are():
    even, nearly, uneven = (Between(0.75, high, 1.0) for high in (1.25, 1.254, 1.26))
    latex = table(Grid(["k", "a", "b"], [["1", even, even], ["2", nearly, uneven]]))
    assert rows_of(latex)[1:] == [
        ["1", "$[0.75, 1.25]$", "$1.00^{+0.25}_{-0.25}$"],
        ["2", "$[0.75, 1.25]$", "$1.00^{+0.26}_{-0.25}$"],
    ]
    assert r"{\arraystretch}{1.4}" in latex
    assert r"{\arraystretch}{1.1}" in table(Grid(["k", "a"], [["1", even]]))


def test_the_intervals_of_a_fit_print_uneven(draw):
    fit = bces.fit(**draw(n=15)).jackknife()
    latex, line = fit.report("latex", 0.9), fit["x|y"]
    for name in ("slope", "intercept", "scatter"):
        text = cell(latex, f"{name}, 90%", line="x|y", errors="jackknife")
        assert "^{+" in text
        assert_shows(text, *line.interval(name, 0.9))


def test_a_whole_small_table():
    grid = Grid(
        ["line", "slope", "p"],
        [["y|x", Measured(1.5, 0.25), Number(0.5)], ["x|y", Measured(math.nan, 0), ""]],
        flags=[("few-rows", "skewed-x"), ()],
    )
    assert table(grid, footnotes=["50% of it."], relations=[("y = ", Measured(2, 0.5))]) == (
        r"""\begin{table*}
\centering
\caption{Caption.}
\smallskip\footnotesize
\setlength{\tabcolsep}{0.5em}
\renewcommand{\arraystretch}{1.1}
\begin{tabular}{@{}lccl@{}}
\hline\hline
line & slope & p & notes \\
\hline
y\textbar{}x & $1.50 \pm 0.25$ & $0.500$ & a,b \\
x\textbar{}y & $\mbox{--}$ &  &  \\
\hline
\end{tabular}
\par\medskip
\parbox{\linewidth}{\raggedright
(a)~The sample is small, so these errors may be underestimated. % few-rows
(b)~The distribution of x has a long tail, so these errors may be underestimated. % skewed-x
50\% of it.
\par y = $(2.00 \pm 0.50)$.
}
\end{table*}"""
    )


@pytest.mark.parametrize(("columns", "minor", "widths"), [(6, 0, [7]), (7, 0, [7, 2]), (7, 1, [7])])
def test_columns_beyond_the_page_go_below_or_give_way(columns, minor, widths):
    # Each column is about 6 em wide with its gap, and the page 39.
    header, row = ["k", *"abcdefg"[:columns]], ["1", *[Measured(1.5, 0.25)] * columns]
    rows = rows_of(table(Grid(header, [row], minor=minor)))
    assert [len(row) for row in rows[::2]] == widths
    assert {row[0] for row in rows} == {"k", "1"}


@pytest.mark.parametrize(("name", "kind"), [("a" * 40, "l"), ("a " * 60, "p{31em}")])
def test_a_long_label_is_set_above_its_rows(name, kind):
    rows = [[name, line, *[Measured(1.5, 0.25)] * 5] for line in "pq"]
    latex = table(Grid(["type", "k", *"abcde"], rows, labels=2, headings=1))
    heading, *body = rows_of(latex)[1:]
    assert heading == [rf"\multicolumn{{6}}{{@{{}}{kind}@{{}}}}{{\itshape type: {name}}}"]
    assert [row[0] for row in body] == ["p", "q"]
    assert "{@{}lccccc@{}}" in latex


@pytest.mark.parametrize(
    ("count", "notes", "pages"),
    [(37, 0, [37]), (38, 0, [37, 1]), (80, 0, [37, 37, 6]), (30, 700, [28, 2]), (9, 7000, [8, 1])],
)
def test_a_long_table_goes_on_in_further_floats(count, notes, pages):
    grid = Grid(["k", "a"], [[str(k), Number(k)] for k in range(count)])
    floats = table(grid, footnotes=["n" * notes]).split("\\addtocounter{table}{-1}")
    assert [len(rows_of(each)) - 1 for each in floats] == pages
    assert [row[0] for each in floats for row in rows_of(each)[1:]] == [*map(str, range(count))]
    for each in floats[1:]:
        assert r"\caption{Continued.}" in each
        assert "parbox" not in each


def test_short_grids_share_a_float():
    grid = Grid(["k", "a"], [[str(k), Number(k)] for k in range(15)])
    floats = table(grid, grid, grid).split("\\addtocounter")
    assert [each.count(r"\begin{tabular}") for each in floats] == [2, 1]


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("Göttingen Å", r"G\"{o}ttingen \r{A}"),
        ("m² H₀", r"m\textsuperscript{2} H\textsubscript{0}"),
        ("λΩ M☉", r"$\lambda$$\Omega$ M$\odot$"),
        ("ﬁt a--b", "fit a-{}-b"),
        ("星", "{[}U+661F]"),
    ],
)
def test_letters_beyond_ascii_are_spelled(text, tex):
    assert escaped(text) == tex


def test_powers_and_subscripts():
    sentence = ("y = 10", Power(Measured(1.5, 0.25), "·(x1/2e+14)"), "·x", Power(Measured(2, 0.5)))
    assert formula(sentence) == (
        r"$y = 10^{(1.50 \pm 0.25)\,(x_{1}/(2\times 10^{14}))}\,x^{2.00 \pm 0.50}$"
    )
    assert sentence_tex(("a_b", Power(Measured(1.5, 0.25), "c_d"), Power(Measured(2, 0.5)))) == (
        r"a\_b$^{(1.50 \pm 0.25)\mbox{\scriptsize c\_d}}$$^{2.00 \pm 0.50}$"
    )


def test_the_caption_of_a_plane_says_what_each_symbol_is(draw):
    x, y = draw(1)["x"], draw(2)["y"]
    fit = bces.fit_plane({"r": x * u.kpc, "v": draw(2)["x"]}, pd.Series(y, name="L"), log="r")
    assert (
        r"\caption{BCES fit to 40 points: $y = a + b_{1}\,\log_{10}(x_{1}) + b_{2}\,x_{2}$, with "
        r"intercept $a$ and slopes $b_{1}, b_{2}$, where $x_{1}$ is r {[}kpc], $x_{2}$ is v and "
        r"$y$ is L.}"
    ) in fit.report("latex")


def test_the_footnotes_name_the_model_and_the_errors(draw):
    sample = draw(n=80)
    fit = bces.fit(sample["x"], sample["y"], formulas="legacy").jackknife().bootstrap(1000, seed=3)
    assert fit.report("latex").partition("\\raggedright\n")[2].splitlines()[:-2] == [
        "BCES: correlated errors in x and y, and intrinsic scatter.",
        "The data have no measurement errors, so this is ordinary least squares.",
        "The formulas are those of the original programs.",
        "Errors are one standard deviation, from the analytic formulas, the jackknife and 1,000 "
        "bootstrap resamples (seed 3). Scatter is intrinsic, in y.",
        "Among the analytic errors, the scatter's is from the jackknife.",
    ]
    for plain in (bces.fit(**sample), bces.fit(sample["x"], sample["y"], model="ols")):
        latex = plain.report("latex")
        assert "least squares" not in latex
        assert "original programs" not in latex


@pytest.mark.parametrize(
    ("lines", "printed"), [(["yx"], 2), (["yx", "xy", "bisector"], 6), (None, 0)]
)
def test_up_to_six_relations_go_under_the_table(draw, lines, printed):
    each = [Labelled(name, bces.fit(**draw(k), log="xy")) for k, name in enumerate("ES")]
    relations = re.findall(r"(?m)^\\par (.*)", report_fits(each, "latex", lines=lines))
    assert len(relations) == printed
    for relation, (name, fit) in zip(relations[:: printed // 2 or 1], each, strict=False):
        start = rf"{name}, y\textbar{{}}x, analytic errors: $y = "
        assert relation.startswith(start)
        assert_shows(relation.partition("x^")[2], fit["yx"].slope, fit["yx"].slope_err)


@pytest.mark.parametrize(
    ("files", "names"),
    [
        (("a/near.dat", "a/far.dat"), ("near", "far")),
        (("a/t.dat", "b/t.dat"), ("sample 1", "sample 2")),
    ],
)
def test_compared_files_are_named_without_their_paths(run, draw, tmp_path, files, names):
    for k, file in enumerate(files):
        (tmp_path / file).parent.mkdir(exist_ok=True)
        np.savetxt(tmp_path / file, np.c_[draw(k)["x"], draw(k)["y"]])
    latex = run("compare", *(tmp_path / file for file in files), "--format", "latex").out
    assert r"\caption{{Comparison of {} and {}, by fits of $y = a + b".format(*names) in latex
    assert "with zero point $a$ and slope $b$.}" in latex
    assert tmp_path.name not in latex
