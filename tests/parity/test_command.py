"""The runner's options, and that it fails, and says why, when an implementation is wrong."""

import json
import re
import shlex
import subprocess
import sys
import warnings

import numpy as np
import pytest

import bces
from bces import reference
from bces.cli.options import build_parser
from validation.parity import against
from validation.parity.cases import random_case
from validation.parity.command import main
from validation.parity.report import as_json, as_table
from validation.parity.tally import Subject, Tally


def test_the_verdict_comes_first_and_the_report_fits_a_screen(capsys):
    assert main(["--case", "1"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "PASSED: no value misses"
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80


def test_the_verbose_table(capsys):
    assert main(["--case", "1", "--only", "lines", "--verbose"]) == 0
    table = capsys.readouterr().out
    assert table.startswith("PASSED: no value misses\n")
    assert re.search(r"^method +line +quantity +formulas +cases .* tolerance", table, re.MULTILINE)
    assert re.search(r"^ols fit +rma +slope +paper +1 +\d\.\de[-+]\d\d .* 1e-10 .*ok$", table, re.M)


def test_an_ill_conditioned_value_is_not_shown_as_a_difference_of_0():
    tally, subject = Tally(), Subject("ols", "fit", "paper", ("slope",), ("y|x",))
    values = {"numba": np.full((1, 1, 1), 1 + 5e-7), "Fortran": np.ones((1, 1, 1))}
    tally.compare(random_case(0, 0), subject, values, slack=1e-6)
    table = as_table(tally, [], verbose=True)
    assert "0.0e+00" not in table
    assert re.search(r"^ols fit .* paper +1 +ill .* 5.0e-07 +5.0e-01 +ok$", table, re.MULTILINE)
    (row,) = json.loads(as_json(tally, {}))["rows"]
    assert (row["worst"], row["worst_ill_conditioned"]) == (None, pytest.approx(5e-7))


@pytest.mark.parametrize(
    ("function", "field"), [("fit", "covariance"), ("bootstrap", "slope"), ("jackknife", "slope")]
)
def test_a_slip_in_the_ninth_digit_is_caught_blamed_and_reproduced(
    function, field, monkeypatch, capsys
):
    right = getattr(reference, function)

    def wrong(**arguments):
        result = right(**arguments)
        return result._replace(**{field: getattr(result, field) * (1 + 1e-9)})

    monkeypatch.setattr(reference, function, wrong)
    assert main(["--seed", "7", "--case", "2"]) == 1
    table = capsys.readouterr().out
    assert "wrong by the oracle value: Fortran\n" in table
    command = re.search(r"to reproduce: python -m validation (.*)", table)[1]
    assert main([*shlex.split(command), "--json"]) == 1
    assert f"FAILED: {len(json.loads(capsys.readouterr().out)['misses']):,} values" in table


@pytest.mark.parametrize(
    ("first", "second", "slack", "misses"),
    [
        (1 + 5e-11, 1, 0, 0),
        (1 + 2e-10, 1, 0, 1),
        (1 + 2e-10, 1, np.nan, 1),
        (1 + 5e-7, 1, 1e-6, 0),
        (1 + 2e-6, 1, 1e-6, 1),
        (1e-300, 0, 0, 1),
        (np.nan, np.nan, 0, 0),
        (np.nan, 1, np.inf, 1),
        (1, np.nan, np.inf, 1),
        (np.inf, 1, 1, 1),
    ],
)
def test_the_rule(first, second, slack, misses):
    tally, subject = Tally(), Subject("ols", "fit", "paper", ("slope",), ("y|x",))
    values = {"numba": np.full((1, 1, 1), first), "Fortran": np.full((1, 1, 1), second)}
    tally.compare(random_case(0, 0), subject, values, slack)
    assert len(tally.misses) == misses


def test_the_ceiling_overrides_the_slack():
    tally, subject = Tally(), Subject("ols", "fit", "paper", ("slope",), ("y|x",))
    values = {"numba": np.full((1, 1, 1), 1 + 2e-9), "oracle": np.ones((1, 1, 1))}
    tally.compare(random_case(0, 0), subject, values, slack=1e-6, ceiling=1e-9)
    assert len(tally.misses) == 1


def test_data_checks_every_model_that_can_fit_the_table(example, capsys):
    assert main(["--data", str(example), "--xerr", "none", "--cov", "none", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert {row["model"] for row in rows} == {"bces", "bes", "ols", "wls", "wbe", "york", "mle"}


def test_a_file_is_checked_with_its_own_limits_and_logarithms(root, capsys):
    path = root / "examples" / "black_holes.csv"
    assert main([str(path), "--log", "xy", "--model", "mle", "--bootstrap", "3", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    with warnings.catch_warnings(action="ignore"):
        fit = bces.fit_table(bces.read_table(path), model="mle", log="xy")
    assert report["notes"][1].endswith(
        f"120 rows, of which 20 are limits: the y|x slope is {fit['y|x'].slope:.6g}"
    )
    assert {row["model"] for row in report["rows"]} == {"mle+limits"}
    counts = {(row["method"], row["quantity"]): row["values"] for row in report["rows"]}
    assert counts["bootstrap replicate", "slopes"] == 3


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ("--outliers --weights 1/colour", "mle+weights+outliers"),
        ("--varying-scatter --pivot -22", "mle+varying scatter"),
        ("--kept-above 2.5 --through -22 3.66", "mle+through+cuts"),
        ("--kept-below 4.6 --slope -0.1", "mle+cuts+slope"),
    ],
)
def test_a_file_is_checked_with_the_terms_of_its_fit(example, options, name, run):
    options = options.split()
    done = run("validate", example, "--model", "mle", "--bootstrap", 2, "--json", *options)
    assert (done.status, done.err) == (0, "")
    assert {row["model"] for row in json.loads(done.out)["rows"]} == {name}


def test_it_takes_every_option_of_fit():
    of_fit, ours = (
        vars(build_parser().parse_args([name, "t.csv"])) for name in ("fit", "validate")
    )
    assert of_fit.keys() <= ours.keys()


def test_a_command_of_fit_can_be_repeated_and_its_doubts_are_told(run, tmp_path):
    table, figure = tmp_path / "t.csv", tmp_path / "t.png"
    table.write_text("x,y,y_q84\n1,2,1\n2,5,1\n3,6,1\n4,9,1\n5,<3,1\n")
    options = ["--x", "x", "--y", "y", "--bootstrap", 2, "--lines", "yx", "--plot", figure]
    done = run("validate", table, *options)
    assert (done.status, figure.exists()) == (0, False)
    assert "bces, y on x, 4 rows (1 left out): the y|x slope is 2.2\n" in done.out
    unused, doubt = done.err.splitlines()
    assert unused == "bces: warning: only the fit is checked, without --lines and --plot"
    assert "no errors were found for y, and y_q84 was not used" in doubt


@pytest.mark.parametrize("model", ["bces", "york", "mle"])
def test_a_fault_in_the_fit_of_a_file_is_caught(model, example, monkeypatch, capsys):
    right = bces.Line.intercept.fget
    monkeypatch.setattr(bces.Line, "intercept", property(lambda line: right(line) * (1 + 1e-7)))
    assert main([str(example), "--model", model, "--bootstrap", "2"]) == 1
    assert f"{model} fit, y|x, intercept" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--log x", "--log applies only to a FILE"),
        ("t.csv --cases 3", "--cases does not go with FILE"),
        ("--results a --export b", "--export does not go with --results"),
        ("--function a:b --model mle", "--model does not go with --function"),
        ("t.csv --export a --outliers", "--outliers does not go with --export"),
        ("t.csv --function a:b --slope 1", "--slope does not go with --function"),
        ("--against old --json", "--format does not go with --against"),
    ],
)
def test_an_option_that_would_be_ignored_is_refused(arguments, message, capsys):
    assert main(arguments.split()) == 2
    assert capsys.readouterr().err == f"validation: error: {message}\n"


@pytest.mark.parametrize("text", [None, "1 2\n3 4\n", "1 2\n1 3\n1 5\n"])
def test_a_table_that_cannot_be_fitted_is_one_line(text, tmp_path, capsys):
    path = tmp_path / "table.dat"
    if text is not None:
        path.write_text(text)
    assert main(["--data", str(path)]) == 2
    output = capsys.readouterr()
    assert (output.out, output.err.count("\n")) == ("", 1)


_WITHOUT_THE_FORTRAN = """
import sys
sys.modules["_bces_fortran"] = None
from validation.parity.command import main
assert main([sys.argv[1], "--model", "mle"]) == 2
assert main([sys.argv[1], "--model", "york", "--json"]) == 0
sys.exit(main(["--cases", "1", "--json"]))
"""


def test_with_no_fortran_it_uses_the_oracle_and_the_recorded_runs_and_says_so(root, example):
    command = [sys.executable, "-c", _WITHOUT_THE_FORTRAN, str(example)]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "-Dreference=enabled" in done.stderr
    of_the_file, report = map(json.loads, done.stdout.splitlines())
    assert {row["model"] for row in of_the_file["rows"]} == {"york"}
    assert "no Fortran reference" in report["notes"][-1]
    compared = {(row["model"], *row["implementations"]) for row in report["rows"]}
    assert compared >= {(model, "numba", "oracle") for model in ("bces", "york", "plane")}
    assert ("wls", "numba", "recorded") in compared


def test_the_bces_command_runs_the_same_suite(run):
    done = run("validate", "--case", "1", "--only", "lines")
    assert (done.status, done.out.splitlines()[0], done.err) == (0, "PASSED: no value misses", "")


def test_against_is_handed_on(monkeypatch):
    calls = []
    monkeypatch.setattr(against, "main", lambda *arguments: calls.append(arguments) or 1)
    assert main(["--against", "old/bin", "--seed", "3", "--cases", "9"]) == 1
    assert calls == [("old/bin", 3, 9)]
