"""Limits in y: left out by default, and carried for `Table.with_limits`."""

import pickle

import numpy as np
import pytest
from astropy.io import fits

import bces
from bces import DataError, FitWarning

CELLS = """\
g,x,y,e_y
a,1,2,0.1
a,2,<3,
b,3,>4,0.3
b,<4,5,0.4
b,<5,<6,0.5
a,,<7,
c,7,8,0.7
b,8,9,1
"""


def sides(table):
    """A sign for each row."""
    up, low = (np.zeros(len(table), bool) if f is None else f for f in (table.uplims, table.lolims))
    return "".join(np.where(up, "<", np.where(low, ">", "=")))


def flagged(name, *marks, y="y"):
    return f"x,{y},{name}\n" + "".join(f"{i}.5,{i}.25,{mark}\n" for i, mark in enumerate(marks))


def test_one_reading_gives_the_rows_without_and_with_limits(read):
    table = pickle.loads(pickle.dumps(read(CELLS)))
    assert (table.x.tolist(), table.uplims, table.lolims) == ([1, 7, 8], None, None)
    whole = table.with_limits()
    assert (whole.y.tolist(), sides(whole)) == ([2, 3, 4, 8, 9], "=<>==")
    assert whole.yerr.tolist() == [0.1, 0, 0.3, 0.7, 1]
    assert whole.places.tolist() == [2, 3, 4, 8, 9]
    reasons = ["with a limit in x", "with a limit in x", "with no value in x"]
    assert list(whole.left_out) == list(zip([5, 6, 7], reasons, strict=True))
    assert whole.with_limits() is whole


def test_the_advice_on_limits(read):
    table = read(CELLS)
    of_x, of_y = table.limit_advice
    assert "swap the axes" in of_x
    assert "limits in y" in of_y
    assert "--model mle" in of_y
    assert table.with_limits().limit_advice == (of_x,)


def test_groups_carry_their_limits(read):
    table = read(CELLS, by="g")
    after = {label: sides(group.with_limits()) for label, group in table.groups().items()}
    before = {label: sides(group) for label, group in table.with_limits().groups().items()}
    assert after == before == {"a": "=<", "b": ">=", "c": "="}
    assert table.groups()["a"].with_limits().lolims is None


def test_a_table_without_limits_is_its_own(read):
    table = read(flagged("y_ul", 0, 0))
    assert table.with_limits() is table


def test_limits_among_cells_with_errors(read):
    rows = ["1;2,5±0,1", r"2;$\lesssim 3,5\times10^{2}$", r"3;\ga 4", "4;≤5", "5;6"]
    whole = read("\n".join(["x;y", *rows])).with_limits()
    assert (whole.y.tolist(), whole.yerr.tolist()) == ([2.5, 350, 4, 5], [0.1, 0, 0, 0])
    assert sides(whole) == "=<><"


def test_a_limit_needs_neither_errors_nor_a_correlation(read):
    text = "x,e_x,y,e_y,E_y,corr\n1,0.1,2,0.1,0.2,0.5\n2,0.1,<3,-99,,\n"
    whole = read(text, missing=-99).with_limits()
    assert (whole.yerr.tolist(), whole.corr.tolist()) == ([[0.1, 0], [0.2, 0]], [0.5, 0])


@pytest.mark.parametrize(
    ("name", "marks", "options", "expected"),
    [
        ("l_y", ["", "<", ">"], {}, "=<>"),
        ("y_lim", ["d", "U", "L"], {}, "=<>"),
        ("y_ul", [0, 1, 0], {}, "=<="),
        ("y_lolim", ["F", "T", "F"], {}, "=>="),
        ("upper_limit_y", ["no", "yes", ""], {}, "=<="),
        ("y_lim", [0, 1, 0], {"lolims": "y_lim"}, "=>="),
        ("y_ul", [0, 1, 0], {"lolims": "y_ul"}, "=>="),
        ("censored", ["false", "true", "false"], {"uplims": 3}, "=<="),
        ("censored", [0, 1.0, -99], {"uplims": 3, "missing": -99}, "=<="),
        ("sign", ["=", "<", ">"], {"uplims": 3}, "=<>"),
        ("sign", ["", "UL", "LL"], {"uplims": 3, "lolims": 3}, "=<>"),
    ],
)
def test_flags(read, name, marks, options, expected):
    table = read(flagged(name, *marks), **options)
    assert (len(table), sides(table.with_limits())) == (expected.count("="), expected)


@pytest.mark.parametrize(
    ("name", "marks"), [("y_lim", [0, 1, 1]), ("y_ul", [0, 1, -1]), ("l_y", ["", "L", "L"])]
)
def test_the_side_of_a_limit_is_not_guessed(read, name, marks):
    table = read(flagged(name, *marks))
    with pytest.warns(FitWarning, match="2 rows .* upper or lower: give --uplims"):
        assert sides(table.with_limits()) == "="


def test_an_upper_limit_on_a_magnitude_gets_a_warning(read):
    text = flagged("Vmag_ul", 0, 1, y="Vmag")
    with pytest.warns(FitWarning, match="not of the flux"):
        read(text).with_limits()
    assert sides(read(text, lolims=3).with_limits()) == "=>"


def test_a_sign_before_another_column_is_not_taken_for_that_of_y(read):
    with pytest.warns(FitWarning, match="taken for measurements"):
        assert sides(read("sign,x,y\n=,1,2\n<,2,3\n").with_limits()) == "=="


def test_a_named_flag_must_hold_flags(refusal):
    assert "line 3, column f: '24.5' is no flag" in refusal(flagged("f", 1, 24.5), uplims="f")


def test_a_fault_in_a_limits_row_matters_only_with_limits(read):
    table = read("x,y,l_y\n1,2,\n2,3,\nbad,4,<\n")
    with pytest.raises(DataError, match="line 4, column x: 'bad'"):
        table.with_limits()


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize(("uplims", "measured"), [(None, 277), ("UPPERLIMIT", 208)])
def test_the_black_holes(real, uplims, measured):
    path = real / "forms" / "fits_bh_compilation.fits"
    names = {"x": "SIG", "xerr": "DSIG", "y": "MBH", "yerr": "DMBH"}
    table = bces.read_table(path, **names, missing=-1234, uplims=uplims)
    whole = table.with_limits()
    assert (len(table), len(whole), whole.uplims.sum(), whole.lolims) == (measured, 277, 69, None)
    assert (
        whole.uplims.tolist() == (fits.getdata(path)["UPPERLIMIT"][whole.places - 1] == 1).tolist()
    )
    assert ["taken to be in MBH" in text for text in whole.warnings] == [True] * (uplims is None)


def test_an_error_on_a_limit_alone_costs_no_measurement(read):
    assert sides(read("x,y\n1,2\n2,<3±1\n3,4\n").with_limits()) == "=<="
