"""Outliers, cuts, weights, fixed values, the posterior and their files, from the shell."""

import csv
import io
import json
import os
import re
import subprocess
import sys

import numpy as np
import pytest

import bces

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    """A simulated plane with y = 1 + 2a - 3b, and its columns. Row 4 is far from it."""
    random = np.random.default_rng(3)
    a, b = random.normal(size=(2, 80))
    columns = {"a": a, "b": b, "y": random.normal(1 + 2 * a - 3 * b, 0.3), "e_y": np.full(80, 0.1)}
    columns |= {"w": random.uniform(1, 3, 80), "kind": np.arange(80) % 2}
    columns |= {"z": random.normal(1 + 2 * a, 0.3), "e_z": np.full(80, 0.1)}
    columns["z"][4] += 9
    path = tmp_path_factory.mktemp("samples") / "sample.csv"
    np.savetxt(
        path, np.transpose([*columns.values()]), "%.17g", ",", header=",".join(columns), comments=""
    )
    return path, columns


@pytest.fixture
def record(run):
    def fitted(*arguments):
        result = run(*arguments, "--format", "json")
        assert result.status == 0, result.err
        return json.loads(result.out)

    return fitted


def test_the_groups_of_a_condition_are_named_by_it(sample, run):
    path, columns = sample
    done = run("fit", path, "--x", "a", "--y", "y", "--by", "b > 0", "--lines", "yx")
    above = np.count_nonzero(columns["b"] > 0)
    assert done.out.startswith("BCES fits to each group of")
    assert re.search(rf"^b > 0 +{above} ", done.out, re.MULTILINE)
    assert re.search(rf"^not \(b > 0\) +{80 - above} ", done.out, re.MULTILINE)


def one_line(text):
    return " ".join(text.split())


LINE = ("--x", "a", "--y", "z")
PLANE = ("--x", "a", "--x", "b", "--y", "y")


def test_hoggs_outliers(record, real):
    columns = ("--x", 2, "--xerr", 5, "--y", 3, "--yerr", 4, "--corr", 6)
    fit = record("fit", real / "forms/outliers_hogg2010.dat", *columns, "--model=mle", "--outliers")
    line = fit["lines"]["y|x"]
    assert line["slope"] == pytest.approx(2.218, abs=5e-4)
    assert line["intercept"] == pytest.approx(33.4, abs=0.05)
    # At the maximum, with the prior f^0.1 (1 - f)^4. The check value, 0.149, is rounded up from it.
    at_maximum = (sum(fit["outlier_probability"]) + 0.1) / (20 + 0.1 + 4)
    assert fit["outlier_fraction"] == pytest.approx(at_maximum, rel=1e-8)
    assert fit["outlier_fraction"] == pytest.approx(0.149, abs=1e-3)
    assert fit["likely_outliers"] == [3, 4, 5]  # lines of the file
    assert line["scatter"] == 0 < line["zero_scatter_interval"][1]


def test_the_clusters_with_a_fixed_slope(record, real):
    bces_fit, mle = record(
        *("fit", real / "forms/clusters_lovisari2020.csv", "--x", "M500", "--y", "LX / E**2"),
        *("--let", "E = sqrt(0.3*(1+z)**3 + 0.7)", "--log", "xy", "--pivot", 6),
        *("--model", "bces,mle", "--slope", 1),
    )
    assert bces_fit["lines"]["y|x"]["intercept"] == pytest.approx(0.68814, abs=5e-6)
    line = mle["lines"]["y|x"]
    assert (line["intercept"], line["scatter"]) == pytest.approx((0.6931, 0.1469), abs=5e-5)
    assert (line["slope"], line["slope_err"], mle["fixed"]) == (1, 0, {"slope": 1})
    assert mle["fixed_test"]["dof"] == 1
    assert mle["fixed_test"]["p"] < 1e-3


def test_the_weighted_plane_of_6dfgs(record, real):
    planes = record(
        *("plane", real / "forms/plane_6dfgs.txt", "--x", "logIe_J", "--x", "logsigma"),
        *("--y", "logRe_J", "--corr", "logIe_J,logRe_J=-0.95", "--weights", "weights"),
    )["planes"]
    expected = {"y|x": (-0.81704, 1.82817, -1.24506), "orthogonal": (-0.84208, 2.08721, -1.74117)}
    for name, values in expected.items():
        found = (*planes[name]["slopes"], planes[name]["intercept"])
        assert found == pytest.approx(values, abs=5e-6)


@pytest.mark.parametrize(
    ("options", "arguments", "words"),
    [
        (["--outliers"], {"outliers": True}, "1 of the 80 rows likely to be outliers (line 6)"),
        (["--varying-scatter"], {"varying_scatter": True}, "the slope of ln(scatter) against a"),
        (["--kept-above", -6], {"kept_above": -6}, "80 rows were kept only because z is above -6"),
        (["--kept-below", 20], {"kept_below": 20}, "z is below 20"),
        (["--slope", -1.5], {"slope": -1.5}, "The slope is fixed at -1.5. Against the free fit"),
        (["--through", -1, -1], {"through": (-1, -1)}, "held through (-1, -1)"),
    ],
)
def test_each_option_reaches_the_fit_and_every_report(
    run, record, sample, options, arguments, words
):
    path, columns = sample
    command = ("fit", path, *LINE, "--model", "mle", *options)
    expected = bces.fit(columns["a"], columns["z"], yerr=0.1, model="mle", **arguments)
    found = record(*command)
    assert found["log_likelihood"] == pytest.approx(expected.log_likelihood)
    assert found["lines"]["y|x"]["intercept"] == pytest.approx(expected["y|x"].intercept)
    for format in ("table", "html"):
        assert words in one_line(run(*command, "--format", format).out)
    row = next(csv.DictReader(io.StringIO(run(*command, "--format", "csv").out)))
    assert float(row["log_likelihood"]) == found["log_likelihood"]
    assert "line 6" not in run(*command, "--format", "latex").out


def test_weights_go_with_their_groups(record, sample):
    path, columns = sample
    for fit in record("fit", path, *LINE, "--weights", "w", "--by", "kind", "--model", "ols,mle"):
        a, z, w = (columns[name][int(fit["group"]) :: 2] for name in "azw")
        assert fit["effective_rows"] == pytest.approx(w.sum() ** 2 / (w @ w))
        assert fit["lines"]["y|x"]["slope"] == pytest.approx(np.polyfit(a, z, 1, w=w**0.5)[0])


def test_an_option_is_for_the_models_that_take_it(run, sample):
    result = run(
        "fit", sample[0], *LINE, "--kept-above", -6, "--model", "bces,mle", "--format=json"
    )
    assert ["kept_above" in fit for fit in json.loads(result.out)] == [False, True]
    assert "--kept-above is not for bces, and is not used there" in result.err


@pytest.mark.parametrize(
    ("command", "options", "message"),
    [
        ("fit", [*LINE, "--outliers"], "--outliers is not for bces: give --model mle"),
        ("fit", [*LINE, "--posterior", 1000], "give --model mle"),
        ("fit", [*LINE, "--model=mle", "--posterior", 1000, "--slope", 0], "with --slope"),
        ("fit", [*LINE, "--draws", "d.csv"], "give --posterior N"),
        ("fit", [*LINE, "--residuals", "no/such/r.csv"], "there is no folder"),
        ("plane", [*PLANE, "--slope", "c=1"], "the predictors are a and b"),
        ("plane", [*PLANE, "--slope", "1"], "NAME=1"),
        ("plane", [*PLANE, "--uplims", "y < 0"], "give --model mle"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(run, sample, command, options, message):
    result = run(command, sample[0], *options)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_the_table_is_not_overwritten(run, sample):
    assert "would overwrite the table" in run("fit", sample[0], *LINE, "--residuals", sample[0]).err


def test_a_plane_takes_limits_and_a_fixed_slope(record, sample):
    path, columns = sample
    fit = record("plane", path, *PLANE, "--model=mle", "--uplims", "y < -3", "--slope", "b=-3")
    assert fit["n_limits"] == np.sum(columns["y"] < -3) > 0
    assert fit["fixed"] == {"slopes": [None, -3]}
    assert fit["planes"]["y|x"]["slopes"] == pytest.approx([2, -3], abs=0.15)


@pytest.mark.parametrize(("first", "second", "signs"), [("a", "b", "+-"), ("b", "a", "-+")])
def test_each_slope_of_a_printed_plane_has_its_own_sign(run, sample, first, second, signs):
    options = ("--x", f"10**{first}", "--x", f"10**{second}", "--y", "y", "--log", "x")
    text = one_line(run("plane", sample[0], *options, "--lines", "yx").out)
    terms = re.findall(r" ([+-]) \(([\d.]+) ± [\d.]+\)·log10", text)
    assert "".join(sign for sign, _ in terms) == signs
    sizes = [{"a": 2, "b": 3}[name] for name in (first, second)]
    assert [float(size) for _, size in terms] == pytest.approx(sizes, abs=0.1)


def test_compare_takes_a_fixed_slope(record, sample):
    path, columns = sample
    found = record("compare", path, *LINE, "--by", "kind", "--model", "ols", "--slope", 2)
    offsets = columns["z"] - 2 * columns["a"]
    difference = found["differences"][0]["lines"]["y|x"]["zero_point"]
    assert difference == pytest.approx(offsets[::2].mean() - offsets[1::2].mean())


def test_simulate_imitates_a_fit_with_a_term(record, sample):
    found = record("simulate", "--like", sample[0], *LINE, "--outliers", "--trials", 5, "--seed", 1)
    (outcome,) = found["outcomes"]
    assert (outcome["model"], outcome["true_slope"]) == ("mle", pytest.approx(2, abs=0.1))


def test_residuals_have_a_row_for_each_object(run, sample, tmp_path):
    path, columns = sample
    run("fit", path, *LINE, "--model", "ols", "--lines", "yx", "--residuals", tmp_path / "r.csv")
    rows = list(csv.DictReader((tmp_path / "r.csv").read_text().splitlines()))
    expected = columns["z"] - np.polyval(np.polyfit(columns["a"], columns["z"], 1), columns["a"])
    assert [float(row["residual_yx"]) for row in rows] == pytest.approx(expected)
    assert [int(row["place"]) for row in rows] == list(range(2, 82))
    assert "residual_xy" not in rows[0]


MASSES = [3.1e13, 7.25e13, 1.3e14, 2.9e14, 6.0e14, 1.123456789e15]
DATES = [2459000.1234567, 2459001.7, 2459003.31, 2459007.9, 2459011.05, 2459020.7654321]
ABOUT_ZERO = [-9731.3, -512.7, -0.3, 0.1, 512.9, 9731.31]


@pytest.mark.parametrize(
    ("x", "log", "pivot"),
    [
        (MASSES, "xy", None),
        (MASSES, "xy", "3e14"),
        (MASSES, "x", "median"),
        (MASSES, "y", "mean"),
        (DATES, None, "mean"),
        (ABOUT_ZERO, None, "mean"),
        (ABOUT_ZERO, None, "1234.567"),
    ],
)
def test_residuals_give_back_the_values_as_they_came(run, tmp_path, x, log, pivot):
    y = [1.7e43, 3.3e43, 1.1e44, 2.3e44, 9.87654321e44, 1.9e45]
    table, written = tmp_path / "t.csv", tmp_path / "r.csv"
    table.write_text("\n".join(["x,y", *map("{},{}".format, x, y)]))
    options = [f"--{name}={value}" for name, value in (("log", log), ("pivot", pivot)) if value]
    assert run("fit", table, *options, "--residuals", written).status == 0
    found = np.genfromtxt(written, delimiter=",", names=True)
    assert (found["x"].tolist(), found["y"].tolist()) == (x, y)
    across = np.log10(x) if "x" in (log or "") else np.array(x)
    up = np.log10(y) if "y" in (log or "") else np.array(y)
    expected = up - np.polynomial.Polynomial.fit(across, up, 1)(across)
    assert found["residual_yx"] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    "term",
    [
        "--outliers",
        "--varying-scatter",
        "--kept-above=-9",
        "--weights w",
        "--slope 2",
        "--through 0 1",
    ],
)
def test_each_group_gets_the_term_as_it_would_alone(record, sample, term):
    command = ("fit", sample[0], *LINE, "--model", "mle", *term.split())
    groups = record(*command, "--by", "kind")
    assert [group["group"] for group in groups] == ["0", "1"]
    for group in groups:
        alone = record(*command, "--where", f"kind={group['group']}")
        plain = record(
            "fit", sample[0], *LINE, "--model", "mle", "--where", f"kind={group['group']}"
        )
        assert group["lines"] == alone["lines"] != plain["lines"]


def test_the_posterior_is_reported_by_the_percentiles_of_its_draws(run, record, example, tmp_path):
    command = ("fit", example, "--model", "mle", "--posterior", 2000, "--seed", 1, "--lines", "yx")
    found = record(*command, "--draws", tmp_path / "d.csv")["lines"]["y|x"]["posterior"]
    draws = np.genfromtxt(tmp_path / "d.csv", delimiter=",", names=True)
    assert draws.size == 2000
    for name in ("slope", "intercept", "scatter"):
        low, median, high = np.percentile(draws[name], [16, 50, 84])
        reported = [found[name + part] for part in ("_err_low", "", "_err_high")]
        assert reported == pytest.approx([median - low, median, high - median], rel=0.01)
    slope = "{slope:.3f} +{slope_err_high:.3f} -{slope_err_low:.3f}".format(**found)
    text = one_line(run(*command).out)
    assert slope in text
    assert "The priors are flat in the intercept and the slope" in text
    assert (
        "{slope:.3f}^{{+{slope_err_high:.3f}}}".format(**found)
        in run(*command, "--format=latex").out
    )


@pytest.mark.parametrize(("format", "expected"), [("csv", ",σ,"), ("html", 'charset="utf-8"')])
def test_files_are_in_utf_8_on_any_console(root, tmp_path, format, expected):
    (tmp_path / "t.csv").write_text("σ,M\n1,2\n2,4.1\n3,5.8\n4,8.3\n", encoding="utf-8")
    command = [sys.executable, "-m", "bces", "fit", tmp_path / "t.csv", "--format", format]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    text = subprocess.run(command, cwd=root, env=environment, capture_output=True).stdout.decode()
    assert expected in text
    assert "σ" in text
