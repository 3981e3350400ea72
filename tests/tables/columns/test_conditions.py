"""`where` with signs other than =."""

import io

import numpy as np
import pytest

from bces import FitWarning

TEXT = "x,y,z,t,a<b\n1,1,0.1,E,1\n2,1,0.2,S,0\n3,1,0.3,<3,0\n4,1,,E,0\n5,1,-99,S,1\n6,1,<0.1,,0\n"


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("z<0.3", [1, 2]),
        ("z <= 0.3", [1, 2, 3]),
        ("z>2e-1", [3]),
        ("3>=0.2", [2, 3]),
        (["z>0.1", "z<0.3"], [2]),
        (["z<0.3", "z<0.2"], [1]),
        ("t!=E", [2, 3, 5, 6]),
        (["t!=E", "t!=S", "t!="], [3]),
        ("z!=0.20", [1, 3, 4, 5, 6]),
        ("x!=7", [1, 2, 3, 4, 5, 6]),
        (["t=E", "t=S", "x>1"], [2, 4, 5]),
        ("t=<3", [3]),
        ("a<b=1", [1, 5]),
        ("a<b<1", [2, 3, 4, 6]),
        ({"z": "<0.1"}, [6]),
    ],
)
def test_conditions(read, where, expected):
    table = read(TEXT, where=where, missing=-99)
    assert (table.x.tolist(), len(table.left_out)) == (expected, 6 - len(expected))


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ("z<1+", "a number or a column is missing"),
        ("z<nan", "needs a number"),
        ("t>1", "line 2, column t: 'E' is not a number"),
        ("w<=1", "has no column 'w'"),
        ("z>5", "where z is not > 5"),
    ],
)
def test_conditions_that_cannot_hold(refusal, where, message):
    assert message in refusal(TEXT, where=where)


def test_a_label_that_no_row_has_may_be_a_slip(read):
    with pytest.warns(FitWarning, match="no row has 'S0'"):
        assert len(read(TEXT, where="t!=S0")) == 6


def test_the_end_of_a_range_is_taken_in_the_columns_precision(read):
    file = io.BytesIO()
    np.savez(file, x=np.float32([0.1, 0.3, 0.5]), y=np.arange(3))
    assert read(file.getvalue(), where="x<=0.3").y.tolist() == [0, 1]


def test_a_range_does_not_change_which_columns_are_fitted(read, refusal):
    assert read("1 0.1 2 0.2\n3 0.3 4 0.4\n", where="1>2").xerr.tolist() == [0.3]
    assert "choose with --x and --y" in refusal("M,L,z\n1,2,3\n4,5,6\n", where="M>2")
