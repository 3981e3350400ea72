"""The options that take a result into a paper: groups, predictions, labels and limits."""

import csv
import io
import json
import shutil
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

import bces
from bces import reference
from tests.printed import FORMATS, assert_shows, cell, unwrapped

RANDOM = np.random.default_rng(16)
X = RANDOM.uniform(1, 9, 120)
Y = 2 + 0.5 * X + RANDOM.normal(0, 0.4, 120)
KINDS = np.array(["E", "S", "E"] * 40)
AWKWARD = r"$\x{$ 5% & <b>_#"


def by_least_squares(x, y):
    """The coefficients, their sandwich covariance, and the scatter."""
    design = np.c_[x, np.ones_like(x)]
    pulls = np.linalg.pinv(design)
    residuals = y - design @ pulls @ y
    scatter = np.sqrt(residuals @ residuals / (x.size - 2))
    return pulls @ y, pulls * residuals**2 @ pulls.T, scatter


@pytest.fixture
def fit(run, tmp_path):
    def command(*options, kinds=KINDS, y=Y, name="fit"):
        with (tmp_path / "t.csv").open("w", newline="") as file:
            csv.writer(file).writerows([("x", "y", "kind"), *zip(X, y, kinds, strict=True)])
        return run(name, tmp_path / "t.csv", "--x", "x", "--y", "y", *options)

    return command


@pytest.mark.parametrize("format", FORMATS)
def test_groups_go_into_one_table_about_one_pivot(fit, format):
    text = fit("--by", "kind", "--pivot", "mean", "--lines", "yx", "--format", format).out
    for kind in "ES":
        best, covariance, _ = by_least_squares(X[kind == KINDS] - X.mean(), Y[kind == KINDS])
        for k, name in enumerate(["slope", "intercept"]):
            assert_shows(cell(text, name, kind=kind, line="y|x"), best[k], covariance[k, k] ** 0.5)
    assert "orthogonal" not in text


def test_groups_in_json_and_one_that_cannot_be_fitted(fit):
    kinds = np.r_[["tiny"] * 2, KINDS[2:]]
    done = fit("--by", "kind", "--where", "x>=1", "--format", "json", kinds=kinds)
    assert [(r["by"], r["group"], r["n"]) for r in json.loads(done.out)] == [
        ("kind", "E", 79),
        ("kind", "S", 39),
    ]
    assert "left out: tiny" in done.err


@pytest.mark.parametrize("format", ["json", "csv", *FORMATS])
def test_predictions_and_their_intervals(fit, format):
    done = fit("--predict", 5, 12, "--level", 0.9, "--lines", "yx", "--format", format)
    assert f"x = 12 is outside the range of the data, {X.min():.10g} to {X.max():.10g}" in done.err
    best, covariance, scatter = by_least_squares(X, Y)
    # The band allows for doubt in the scatter, by the top of its 68% interval.
    scatter *= np.sqrt((X.size - 2) / stats.chi2.ppf(0.16, X.size - 2))
    for k, x in enumerate([5, 12]):
        y, error = best @ [x, 1], np.sqrt([x, 1] @ covariance @ [x, 1])
        bands = {"confidence": error, "prediction": np.hypot(error, scatter)}
        for name, size in bands.items():
            expected = stats.norm.interval(0.9, y, size)
            if format == "json":
                found = json.loads(done.out)["lines"]["y|x"]["predictions"][k]
                assert_allclose([found["y"], *found[name]], [y, *expected])
                assert (found["x"], found["extrapolated"]) == (x, x == 12)
            elif format == "csv":
                row = list(csv.DictReader(io.StringIO(done.out)))[k]
                assert_allclose([float(row[f"{name}_{end}"]) for end in ("low", "high")], expected)
            else:
                place = ["5", "12{*}" if format == "latex" else "12*"][k]
                assert_shows(cell(done.out, f"{name}, 90%", x=place), *expected)


@pytest.mark.parametrize(
    "options",
    [
        "--model all --bootstrap 100 --seed 1 --jackknife --level 0.9 --predict 3 1e9",
        "--by kind --log xy --pivot median --jackknife --level 0.6827",
    ],
)
def test_the_terminal_table_fits_80_columns_with_the_answer_before_the_flags(fit, options):
    text = fit(*options.split(), y=1e-7 * Y).out
    assert max(map(len, text.splitlines())) <= 80
    assert "Flag" not in text.partition("±")[0]


def test_flags_mark_the_rows_that_they_touch(fit):
    text = fit("--jackknife", "--where", "x<3.5", y=Y - 0.5 * X).out
    marks = [
        cell(text, "flags", line=n, errors=e)
        for n in ("y|x", "x|y")
        for e in ("analytic", "jackknife")
    ]
    assert marks == ["a", "", "a,b", "b"]
    assert "Flag a, few-rows: " in text
    assert "Flag b, weak-correlation: " in text


def test_the_caption_is_fit_for_print(fit, tmp_path):
    options = "--where", "x<3", "--log", "y", "--pivot", 2, "--ylabel", "M_*", "--format", "latex"
    latex = fit(*options).out
    assert (
        rf"\caption{{BCES fit to {np.sum(X < 3)} points: $\log_{{10}}(y) = a + b\,(x - 2)$, with "
        r"intercept $a$ and slope $b$, where $y$ is M\_{*}.}"
    ) in latex
    assert not [word for word in (tmp_path.name, "t.csv", "--jack", "jackknife()") if word in latex]
    assert (
        r"where $y$ is $M_\star$." in fit(*options, "--ylabel", r"$M_\star$", "--math-labels").out
    )


@pytest.mark.parametrize("command", ["fit", "compare"])
def test_groups_and_labels_stay_text(fit, tmp_path, command):
    kinds, picture = np.where(KINDS == "E", AWKWARD, "=1+1"), tmp_path / "f.svg"

    def text(format):
        options = "--by", "kind", "--xlabel", AWKWARD, "--plot", picture, "--format", format
        return fit(*options, kinds=kinds, name=command).out

    assert AWKWARD in unwrapped(text("table"))
    assert "<b>" not in text("html")
    assert r"\$\textbackslash{}x\{\$ 5\% \& \textless{}b\textgreater{}\_\#" in text("latex")
    assert AWKWARD not in text("latex")
    assert "'=1+1," in text("csv")
    # The picture has each string, as matplotlib was given it, in a comment.
    assert r"<!-- $\x{$ 5% &amp; &lt;b&gt;_# -->" in picture.read_text()
    assert r"<!-- \$\x{\$ 5% &amp; &lt;b&gt;_#:" in picture.read_text()


def test_limits_in_cells_are_fitted_by_mle_and_left_out_by_bces(fit):
    low = Y < 3.2
    done = fit("--model", "bces,mle", "--format", "json", y=np.where(low, "<3.2", Y.astype(str)))
    without, with_limits = json.loads(done.out)
    assert (without["n"], with_limits["n"], with_limits["n_limits"]) == (sum(~low), 120, sum(low))
    assert "bces: the limits in y were left out: that can bias the line\n" in done.err
    assert with_limits["advice"] == "quote the mle fit, which uses the limits"

    def cost(line):
        means, scatter = line[0] * X + line[1], line[2]
        each = np.where(
            low, stats.norm.logcdf(3.2, means, scatter), stats.norm.logpdf(Y, means, scatter)
        )
        return -each.sum()

    line = with_limits["lines"]["y|x"]
    tobit = optimize.minimize(cost, [0.5, 2, 0.4]).x
    assert_allclose([line["slope"], line["intercept"], line["scatter"]], tobit, rtol=1e-5)


@pytest.mark.parametrize("model", ["bces", "wls", "york"])
def test_other_models_refuse_marked_limits(fit, model):
    done = fit("--uplims", "kind", "--model", model)
    assert (done.status, "give --model mle" in done.err) == (2, True)
    with pytest.raises(bces.DataError, match="fit them with the mle model"):
        bces.fit(X, Y, uplims=Y < 3, model=model)


def test_too_few_detections():
    with pytest.raises(bces.DataError, match="too few detections: 2 of the 120 rows"):
        bces.fit(X, Y, lolims=np.arange(120) > 1, model="mle")


BLACK_HOLES = "fits_bh_compilation.fits --x SIG --y MBH --xerr DSIG --yerr DMBH --missing=-1234"


@pytest.mark.parametrize(
    ("options", "counts", "expected"),
    [
        ("--where UPPERLIMIT=0", (208, 0), [4.718, 0.492]),
        ("--uplims none", (277, 0), [4.161, 0.496]),
        ("--uplims UPPERLIMIT", (277, 69), None),
    ],
)
def test_the_black_holes(run, real, monkeypatch, options, counts, expected):
    monkeypatch.chdir(real / "forms")
    record = json.loads(
        run("fit", *f"{BLACK_HOLES} {options} --model mle --format json".split()).out
    )
    if expected is None:
        columns = {"x": "SIG", "y": "MBH", "xerr": "DSIG", "yerr": "DMBH", "uplims": "UPPERLIMIT"}
        table = bces.read_table(BLACK_HOLES.split()[0], **columns, missing=-1234).with_limits()
        lines = reference.fit(**{name: getattr(table, name) for name in columns}, model="mle")
        expected = lines.slope[0], lines.scatter_variance[0] ** 0.5
    assert (record["n"], record["n_limits"]) == counts
    assert_allclose([record["lines"]["y|x"][q] for q in ("slope", "scatter")], expected, atol=5e-4)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_tables_compile_and_stay_on_the_page(fit, tmp_path):
    options = [
        "--by",
        "kind",
        "--model",
        "all",
        "--bootstrap",
        "100",
        "--level",
        "0.9",
        "--predict",
        "3",
        "--format",
        "latex",
    ]
    table = fit(*options, "--xlabel", "σ [M☉] ^~", kinds=np.where(KINDS == "E", AWKWARD, "[é")).out
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}"
    )
    subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], cwd=tmp_path, check=True, capture_output=True
    )
    assert not [
        w for w in ("Overfull", "Float too large") if w in (tmp_path / "paper.log").read_text()
    ]
