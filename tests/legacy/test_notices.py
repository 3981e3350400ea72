"""Standard error says which numbers of a report are wrong, and gives those of `bces.fit`."""

import re

import numpy as np
import pytest

import bces
from bces.legacy.programs import PROGRAMS

ATTRIBUTES = {
    "slope": "slope",
    "slope error": "slope_err",
    "intercept": "intercept",
    "intercept error": "intercept_err",
    "scatter": "scatter",
    "IFAB slope error": "slope_err_ifab_bound",
}


@pytest.fixture
def recorded(root):
    return lambda name: np.loadtxt(root / "validation" / "recorded" / name / "input.dat")


def corrections(stderr, heading):
    """The notice under a heading: each number as shown, as it should be, and the percentage."""
    notice = stderr.split(f"notice: {heading}; 'bces fit' gives the right numbers:\n")[1]
    rows = (re.match(r"    (.{16}) *(\S+) should be *(\S+) ?(.*)", s) for s in notice.splitlines())
    found = {}
    while row := next(rows, None):
        found[row[1].strip()] = float(row[2]), float(row[3]), row[4]
    return found


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize(
    ("name", "heading", "line", "wrong"),
    [
        (
            "bces_regress-colour-magnitude",
            "BCES(X|Y) is off because of correlated errors",
            "x|y",
            ["slope error", "intercept error"],
        ),
        (
            "bces_regress-covariance-changes-sign",
            "BCES Orthogonal is off because of the wrong root",
            "orthogonal",
            ["slope", "slope error", "intercept", "intercept error", "IFAB slope error"],
        ),
        (
            "slopes-negative-skewed",
            "Orthogonal is off because of a negative slope",
            "orthogonal",
            ["intercept error"],
        ),
        (
            "wls_regress-errors-exceed-scatter",
            "WLSS(Y|X) is off because of a negative intrinsic variance",
            "y|x",
            ["slope error", "intercept error", "scatter"],
        ),
    ],
)
def test_wrong_numbers_are_named(run, recorded, name, heading, line, wrong):
    program, table = name.partition("-")[0], recorded(name)
    found = corrections(run(program, table).stderr, heading)
    assert list(found) == wrong

    model, columns = {
        "bces_regress": ("bces", ["x", "xerr", "y", "yerr", "cov"]),
        "wls_regress": ("wls", ["x", "y", "yerr"]),
        "slopes": ("ols", ["x", "y"]),
    }[program]
    data = dict(zip(columns, table.T, strict=True))
    old, right = (bces.fit(**data, model=model, formulas=f)[line] for f in ("legacy", "paper"))
    for quantity, (shown, true, percent) in found.items():
        attribute = ATTRIBUTES[quantity]
        assert true == pytest.approx(getattr(right, attribute), rel=5e-3)
        if true:
            assert shown == pytest.approx(getattr(old, attribute), rel=5e-3)
            assert percent == f"({getattr(old, attribute) / getattr(right, attribute) - 1:+.0%})"


def test_wrong_root_in_the_bootstrap_is_named(run, recorded):
    stderr = run("bces_regress", recorded("bces_regress-covariance-changes-sign"), 200, 11).stderr
    cause = "resamples with no such line or the wrong root"
    found = corrections(stderr, f"the bootstrap of BCES Orthogonal is off because of {cause}")
    assert found["slope"][0] == 13.7
    assert found["slope"][1] == pytest.approx(-0.0963, abs=0.02)


@pytest.mark.parametrize("count", [0, 1, 50])
def test_sound_input_has_no_notice(run, program, table_for, count):
    result = run(program, table_for(program), count)
    assert (result.status, result.stderr) == (0, "")


def test_scale_beyond_double_precision(run, table_for):
    assert run("slopes", table_for("slopes") * [1e-50, 1e50]).stderr == ""
    assert "rescale x or y" in run("slopes", table_for("slopes") * [1e90, 1e-90]).stderr


def test_exact_line_has_no_notice(run):
    assert run("slopes", [(0.1 * i, 7 - 0.3 * i) for i in range(30)]).stderr == ""


def test_errors_beyond_the_spread_of_x(run, table_for):
    table = table_for("bces_regress")
    table[:, 1] = 5
    result = run("bces_regress", table)
    assert result.status == 0
    assert result.numbers("BCES(Y|X)")[0] < 0  # the report does not change
    missing = re.findall("notice: (.*) does not exist", result.stderr)
    assert missing == ["BCES(Y|X)", "BCES Bisector", "BCES Orthogonal"]


def test_constant_y_leaves_one_line(run):
    result = run("slopes", "1 .1\n2 .1\n4 .1\n")
    assert result.numbers("Ols(Y/X)") == [0.1, 0, 0, 0]
    assert result.stderr.count("does not exist") == 5


def test_wls_row_of_infinite_weight(run):
    result = run("wls_regress", "1 1 0\n2 2.1 1\n3 2.9 2\n4 4.2 1\n", 0)
    assert "WLSS(Y|X) does not exist" in result.stderr


def test_resample_without_covariance_is_left_out_of_some_lines(run):
    result = run("slopes", "0 0\n0 1\n1 0\n1 1\n2 3\n", 0)
    assert "up to 1 jackknife resamples are left out of some lines only" in result.stderr


def test_a_flag_is_a_notice_that_names_its_row(tmp_path, capsys):
    random = np.random.default_rng(1)
    x = np.r_[random.normal(size=59), 100]
    np.savetxt(tmp_path / "far.dat", np.c_[x, x + random.normal(size=60)])
    assert (
        PROGRAMS["slopes"].main([str(tmp_path / "far.dat"), str(tmp_path / "out"), "0", "1"]) == 0
    )
    assert re.search(r"notice: dominant-row \(touches y\|x.*row 60\)", capsys.readouterr().err)
