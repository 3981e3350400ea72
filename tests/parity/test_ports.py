"""A user's port is passed if it is right, and else is told why not."""

import csv
import json
import sys
from types import SimpleNamespace

import numpy as np
import pytest

from validation.parity.command import main
from validation.ports.exercise import exercise_for, simulated_inputs
from validation.ports.slips import ORIGINAL, OTHERS, bces_with

LINES = ["y|x", "x|y", "bisector", "orthogonal"]
HEADER = ["case", "line", "slope", "intercept", "slope_err", "intercept_err", "covariance"]


def port(x, xerr, y, yerr, cov, moments_ddof=0, variances_ddof=0):
    """The paper's formulas, as a user might write them."""
    (xx, xy), (_, yy) = np.cov(x, y, ddof=moments_ddof)
    sxx, syy, sxy = xx - np.mean(xerr**2), yy - np.mean(yerr**2), xy - np.mean(cov)
    b1 = sxy / sxx if sxx > 0 else np.nan
    b2 = syy / sxy if syy > 0 else np.nan
    dx, dy = x - x.mean(), y - y.mean()
    xi1 = (dx * (dy - b1 * dx) + b1 * xerr**2 - cov) / sxx
    xi2 = (dy * (dy - b2 * dx) - yerr**2 + b2 * cov) / sxy
    b3 = np.tan((np.arctan(b1) + np.arctan(b2)) / 2)
    xi3 = (1 + b3**2) * (xi1 / (1 + b1**2) + xi2 / (1 + b2**2)) / 2
    root = np.sqrt(4 + (b2 - 1 / b1) ** 2)
    b4 = (b2 - 1 / b1 + np.sign(sxy) * root) / 2
    xi4 = abs(b4) * (xi1 / b1**2 + xi2) / root
    lines = []
    for b, xi in [(b1, xi1), (b2, xi2), (b3, xi3), (b4, xi4)]:
        c = np.cov(xi, y - b * x - x.mean() * xi, ddof=variances_ddof) / len(x)
        lines.append([b, y.mean() - b * x.mean(), *np.sqrt(c.diagonal()), c[0, 1]])
    return np.transpose(lines)


@pytest.fixture
def judged(monkeypatch, capsys):
    def judge(function, *options):
        monkeypatch.setitem(sys.modules, "my_port", SimpleNamespace(bces=function))
        monkeypatch.setattr(sys, "path", sys.path.copy())
        status = main(["--function", "my_port:bces", "--json", *options])
        report = json.loads(capsys.readouterr().out)
        assert status == (0 if report["passed"] else 1)
        return report

    return judge


def causes(report):
    return [cause["text"] for cause in report["causes"]]


@pytest.mark.parametrize("seed", ["1996", "1", "2"])
def test_a_right_port_passes(judged, seed):
    report = judged(port, "--seed", seed)
    assert (report["passed"], report["values"]) == (True, 480)


def test_a_port_is_checked_on_ones_own_table(judged, example):
    assert judged(port, str(example))["passed"]
    wrong = judged(lambda *data: port(*data, moments_ddof=1), str(example))
    assert causes(wrong) == [OTHERS["moments"]]


@pytest.mark.parametrize(
    ("function", "slips"),
    [
        (lambda *data: port(*data[:4], 0 * data[4]), ["no covariance"]),
        (lambda *data: port(*data[:4], data[4] ** 2), ["squared covariance"]),
        (lambda *data: port(*data, moments_ddof=1), ["moments"]),
        (lambda *data: port(*data, variances_ddof=1), ["variances", "covariance"]),
        (lambda *data: port(*data[:4], 0 * data[4], 1), ["no covariance", "moments"]),
        (lambda *data: port(*data)[[1, 0, 3, 2, 4]], ["swapped"]),
    ],
)
def test_a_slip_is_named_and_nothing_else_is(judged, function, slips):
    assert causes(judged(function)) == [OTHERS[slip] for slip in slips]


def test_single_precision_is_named(judged):
    (cause,) = causes(judged(lambda *data: port(*data).astype(np.float32)))
    assert "double precision" in cause


def test_an_unknown_slip_gets_its_formula(judged):
    def wrong(*data):
        table = port(*data)
        table[2, 2] *= 1.01
        return table

    (cause,) = causes(judged(wrong))
    assert "the slope_err of bisector (the variance of the influence of eq. 26)" in cause


def test_the_originals_faults_are_known(judged):
    from bces.bces import bces as original

    faults = [cause["original_fault"] for cause in judged(original)["causes"]]
    assert faults == [1, 2, 3, 4, 7]
    assert judged(original, "--formulas", "legacy")["passed"]
    assert len(causes(judged(port, "--formulas", "legacy"))) == 5


@pytest.mark.parametrize(("formulas", "slips"), [("paper", ()), ("legacy", ORIGINAL)])
def test_the_code_with_slips_is_otherwise_the_oracle(formulas, slips):
    exercise = exercise_for(simulated_inputs(0), formulas)
    found = [bces_with(data, slips) for data in exercise.inputs.values()]
    np.testing.assert_allclose(found, exercise.expected, rtol=1e-9)


def test_a_port_that_raises_where_there_is_no_line_is_told_so(judged):
    def strict(x, xerr, *rest):
        if x.var() < np.mean(xerr**2):
            raise ValueError("no spread")
        return port(x, xerr, *rest)

    report = judged(strict)
    assert report["notes"][0].startswith("It raised in 4 of them, first ValueError")
    assert {miss["line"] for miss in report["misses"]} == {"x|y"}  # which does exist there


@pytest.fixture
def folder(tmp_path, capsys):
    assert main(["--export", str(tmp_path / "check")]) == 0
    capsys.readouterr()
    return tmp_path / "check"


def write_results(folder, function, columns=7, lines=4):
    rows = [HEADER]
    for path in (folder / "inputs").iterdir():
        table = function(*np.loadtxt(path, delimiter=",", skiprows=1).T)
        rows += [[path.stem, LINES[k], *table[:, k].tolist()] for k in range(lines)]
    with (folder / "results.csv").open("w", newline="") as file:
        csv.writer(file).writerows(row[:columns] for row in rows)


def test_through_files(folder, capsys):
    write_results(folder, port)
    assert main(["--results", str(folder)]) == 0
    assert capsys.readouterr().out.startswith("PASSED: all 480 values agree")

    write_results(folder, lambda *data: port(*data[:4], 0 * data[4]), columns=4, lines=1)
    assert main(["--results", str(folder)]) == 1
    report = capsys.readouterr().out
    assert report.startswith("FAILED: 24 of 48 values miss")
    assert OTHERS["no covariance"] in report
    assert report.count("not given") == 18


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda rows: rows[:-1], "has no row for orthogonal of the case"),
        (lambda rows: [*rows, rows[1]], "is given twice"),
        (lambda rows: rows[1:], "needs a header"),
        (lambda rows: [*rows, "other,y|x,1,1,1,1,1"], "there is no case 'other'"),
        (lambda rows: [*rows[:-1], rows[-1] + ",1"], "8 cells, and the header has 7"),
        (lambda rows: [*rows[:-1], rows[-1] + "x"], "which is no number"),
    ],
)
def test_spoilt_results_are_refused(folder, spoil, message, capsys):
    write_results(folder, port)
    path = folder / "results.csv"
    path.write_text("\n".join(spoil(path.read_text().splitlines())))
    assert main(["--results", str(folder)]) == 2
    assert message in capsys.readouterr().err


def test_an_export_replaces_nothing(folder, capsys):
    assert main(["--export", str(folder)]) == 2
    assert "is not empty" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("numpy", "takes MODULE:NAME"),
        ("no_such_port:bces", "cannot load no_such_port:bces: ModuleNotFoundError"),
        ("math:sqrt", "raised in every case"),
        ("numpy:broadcast_arrays", "must return five arrays"),
    ],
)
def test_a_function_that_cannot_be_judged_is_refused(target, message, capsys):
    assert main(["--function", target]) == 2
    assert message in capsys.readouterr().err
