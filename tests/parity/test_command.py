"""The runner's options, and that it fails, and says why, when an implementation is wrong."""

import json
import re
import shlex
import sys

import numpy as np
import pytest

from bces import reference
from validation.parity import against
from validation.parity.cases import random_case
from validation.parity.command import main
from validation.parity.tally import Subject, Tally


def test_the_table(capsys):
    assert main(["--case", "1"]) == 0
    table = capsys.readouterr().out
    assert re.search(r"^method +line +quantity +formulas +cases .* tolerance", table, re.MULTILINE)
    assert re.search(r"^ols fit +rma +slope +paper +1 +\d\.\de[-+]\d\d .* 1e-10 .*ok$", table, re.M)
    assert table.endswith("PASSED: no value misses\n")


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


def test_a_table_of_ones_own(tmp_path, capsys):
    x, xerr, y, yerr, _ = random_case(0, 4).data
    path = tmp_path / "stars.csv"
    columns = np.transpose([y, yerr, x, xerr, x + y])
    np.savetxt(path, columns, delimiter=",", header="mag,e_mag,logP,e_logP,z", comments="")
    assert main(["--data", str(path), "--x", "logP", "--y", "mag"]) == 0
    table = capsys.readouterr().out
    assert f"{x.size} rows" in table
    assert "xerr: e_logP" in table
    assert "wls jackknife replicate" in table


@pytest.mark.parametrize("text", [None, "1 2\n3 4\n", "1 2\n1 3\n1 5\n"])
def test_a_table_that_cannot_be_fitted_is_one_line(text, tmp_path, capsys):
    path = tmp_path / "table.dat"
    if text is not None:
        path.write_text(text)
    assert main(["--data", str(path)]) == 2
    output = capsys.readouterr()
    assert (output.out, output.err.count("\n")) == ("", 1)


def test_with_no_reference_it_fails_and_says_how_to_build_one(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "_bces_fortran", None)
    for name in ("bces.reference", "validation.parity.lines", "validation.parity.plans"):
        monkeypatch.delitem(sys.modules, name, raising=False)
    monkeypatch.delattr("bces.reference")
    assert main([]) == 2
    assert "-Dreference=enabled" in capsys.readouterr().err


def test_against_is_handed_on(monkeypatch):
    calls = []
    monkeypatch.setattr(against, "main", lambda *arguments: calls.append(arguments) or 1)
    assert main(["--against", "old/bin", "--seed", "3", "--cases", "9"]) == 1
    assert calls == [("old/bin", 3, 9)]
