import csv
import io
import json
import sys

import numpy as np
import pytest

import bces

KEYS = {"slope", "slope_err", "intercept", "intercept_err", "covariance", "scatter", "scatter_err"}
RESAMPLED_KEYS = {"slope_mean", "slope_err", "intercept_mean", "intercept_err"}


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def columns_of(path):
    return dict(zip(("x", "xerr", "y", "yerr", "cov"), np.loadtxt(path).T, strict=True))


def saved(path, *columns, header=""):
    np.savetxt(path, np.transpose(columns), header=header)
    return path


def test_json_has_the_promised_keys_and_the_numbers_of_the_library(run, example):
    options = "--bootstrap", "2e2", "--seed", 4, "--jackknife", "--level", 0.9, "--pivot", "-2e1"
    result = run("fit", example, *options, "--format", "json")
    record = strict_json(result.out)
    assert (result.status, result.err) == (0, "")
    assert [record[key] for key in ("model", "formulas", "n", "warnings")] == [
        "bces",
        "paper",
        60,
        [],
    ]
    fit = bces.fit(**columns_of(example), pivot=-20).jackknife().bootstrap(200, seed=4)
    assert record["lines"] == fit.to_dict(0.9)["lines"]
    for line in record["lines"].values():
        assert set(line) >= KEYS
        assert set(line["bootstrap"]) & set(line["jackknife"]) >= RESAMPLED_KEYS


def test_the_table_names_its_columns_lines_and_their_uses(run, example):
    out = run("fit", example).out
    for text in (
        "x = magnitude",
        "cov = cov",
        "Left out: 0 of 60",
        "orthogonal",
        "predict y from x",
    ):
        assert text in out


def test_all_models_include_wls_only_without_x_errors(run, example):
    def models(*options):
        result = run("fit", example, "--model", "all", "--format", "json", *options)
        return [record["model"] for record in strict_json(result.out)], result.err

    assert models("--clip", 5, "--bootstrap", 20)[0] == ["bces", "bes", "ols", "wbe"]
    assert models("--xerr", "none", "--cov", "none")[0] == ["bces", "bes", "ols", "wbe", "wls"]
    names, err = models("--xerr", "none", "--yerr", "none", "--cov", "none")
    assert "wbe" not in names
    assert "wbe is left out" in err


def test_error_level_scales_the_errors(run, draw, tmp_path):
    x, y, xerr, yerr, _ = draw().values()
    path = saved(tmp_path / "t.dat", x, xerr * 1.6448536269514722, y, yerr * 1.6448536269514722)
    record = strict_json(run("fit", path, "--error-level", 0.9, "--format", "json").out)
    expected = bces.fit(x, y, xerr=xerr, yerr=yerr)["x|y"].slope
    assert record["lines"]["x|y"]["slope"] == pytest.approx(expected, rel=1e-12)
    assert record["error_level"] == 0.9


def test_warnings_go_to_standard_error_once_and_into_the_json(run, tmp_path):
    path = saved(tmp_path / "t.dat", [1, 2, 3, 4], [9] * 4, [2, 4, 7, 8], [0.1] * 4)
    result = run("fit", path, "--format", "json")
    record = strict_json(result.out)
    assert result.status == 0
    assert record["lines"]["y|x"]["slope"] is None
    *warned, step = result.err.splitlines()
    for line, note in zip(warned, record["warnings"], strict=True):  # each without its own advice
        assert f"bces: warning: {note}".startswith(line)
    assert step == f"bces: next step: {record['advice']}"
    assert "errors in x exceed" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "COMMAND"),
        ("fit", "FILE"),
        ("fit absent.dat", "absent.dat"),
        ("fit negative.dat", "negative.dat, line 3, column yerr"),
        ("fit short.dat", "at least 3 rows"),
        ("fit good.dat --log x", "good.dat, line 2, column x"),
        ("fit good.dat --model odr", "invalid choice"),
        ("fit good.dat --bootstrap 1e12", "--bootstrap is limited"),
        ("fit good.dat --bootstrap -5", "--bootstrap must be at least"),
        ("fit good.dat --bootstrap many", "invalid number"),
        ("fit good.dat --bootstrap 10 --workers 0", "workers must be"),
        ("fit good.dat --level 95", "--level must lie between"),
        ("fit good.dat --pivot middle", "pivot must be"),
        ("fit good.dat --clip 3", "wbe model alone"),
        ("fit good.dat --model all --clip -3", "--clip must be above 0"),
        ("fit good.dat --plot figure.docx", "must end in"),
        ("fit good.dat --plot absent/figure.png", "no folder"),
        ("compare good.dat", "two files"),
        ("compare good.dat --by x", "groups"),
        ("simulate", "name a design"),
        ("simulate tolman --like good.dat", "--like"),
        ("simulate tolman --log xy", "only with --like"),
        ("simulate tolman --trials 1", "at least 2"),
        ("simulate colour-luminosity-1 --model wls", "x without errors"),
    ],
)
def test_a_mistake_is_one_line_and_status_2(run, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    saved("good.dat", [0, 1, 2, 3], [1, 3, 4, 8], [0.1] * 4, header="x y yerr")
    saved("negative.dat", [0, 1, 2, 3], [1, 3, 4, 8], [0.1, -0.1, 0.1, 0.1], header="x y yerr")
    saved("short.dat", [0, 1], [1, 3])
    result = run(*arguments.split())
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml")]
)
def test_plots_are_written(run, example, tmp_path, suffix, start):
    assert run("fit", example, "--plot", tmp_path / f"fit.{suffix}").status == 0
    (written,) = tmp_path.iterdir()
    assert written.read_bytes().startswith(start)


def test_a_missing_extra_says_how_to_install_it(run, example, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = run("fit", example, "--plot", tmp_path / "fit.png")
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert "pip install matplotlib" in result.err


def test_two_files_and_the_groups_of_one_compare_alike(run, draw, tmp_path):
    samples = [draw(seed, model="wls") for seed in (1, 2)]
    files = [saved(tmp_path / f"{k}.dat", *data.values()) for k, data in enumerate(samples)]
    joined = np.concatenate([[*data.values(), [k] * 40] for k, data in enumerate(samples)], axis=1)
    both = saved(tmp_path / "both.dat", *joined, header="x y yerr group")
    expected = bces.compare(*(bces.fit(**data).jackknife() for data in samples))["bisector"]
    for source in (files, [both, "--by", "group"]):
        result = run("compare", *source, "--jackknife", "--format", "json")
        (difference,) = strict_json(result.out)["differences"]
        assert difference["lines"]["bisector"] == pytest.approx(expected._asdict())


def test_three_groups_give_every_pair_and_count_what_is_left_out(run, tmp_path):
    random = np.random.default_rng(1)
    rows = [f"{x},{x + random.normal()},{'=ABC'[x % 3 :][:2]}" for x in range(30)]
    (tmp_path / "t.csv").write_text("\n".join(["x,y,kind", *rows, "31,,AB", "32,32,lone"]))
    table = run("compare", tmp_path / "t.csv", "--by", "kind")
    assert "Left out: 2 of 32 rows" in table.out
    assert "lone" in table.err
    result = run("compare", tmp_path / "t.csv", "--by", "kind", "--format", "csv")
    pairs = {(row["first"], row["second"]) for row in csv.DictReader(io.StringIO(result.out))}
    assert pairs == {("'=A", "AB"), ("'=A", "BC"), ("AB", "BC")}


def test_simulate_takes_a_named_design_a_given_one_or_a_table(run, example):
    def outcomes(*arguments):
        result = run("simulate", *arguments, "--trials", 50, "--seed", 1, "--format", "json")
        return strict_json(result.out)["outcomes"]

    own = "--slope 4 --intercept 16 --scatter 0.3 --x-range 0 0.4 --y-variance 0.03 0.3"
    assert outcomes(*own.split(), "--n", 50) == outcomes("tolman", "--n", 50)
    assert outcomes("tolman", "--slope", -1)[0]["true_slope"] == -1
    first = outcomes("--like", example)[0]
    assert (first["n"], first["true_slope"]) == (60, bces.fit(**columns_of(example))["yx"].slope)


@pytest.mark.parametrize("format", ["table", "csv", "latex", "html"])
def test_every_command_has_every_format(run, example, format):
    for command in (
        ["fit", example, "--model", "all", "--level", 0.9],
        ["compare", example, example],
        ["simulate", "tolman", "--trials", 5],
    ):
        result = run(*command, "--format", format)
        assert result.status == 0
        assert "bisector" in result.out
