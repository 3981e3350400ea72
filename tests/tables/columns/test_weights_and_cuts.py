"""Weights and cuts follow the rows of a table."""

import io
import pickle

import numpy as np
import pytest

import bces

TEXT = """\
g,x,z,y (Jy),V,floor (mJy)
a,1,5,2,0.5,1000
a,2,3,<3,0.25,2000
b,3,8,4,,1000
b,4,1,5,2,
b,5,2,6,4,-99
"""
OPTIONS = {"weights": "1/V", "kept_above": "floor", "kept_below": 9, "by": "g", "missing": -99}


@pytest.mark.parametrize(("reader", "x"), [(bces.read_table, "x"), (bces.read_plane, ["x", "z"])])
def test_they_follow_limits_groups_and_gaps(reader, x):
    table = pickle.loads(pickle.dumps(reader(io.StringIO(TEXT), x=x, y="y", **OPTIONS)))
    assert list(table.left_out) == [(3, "with a limit in y (Jy)"), (4, "with no value in V")]
    assert table.weights.tolist() == [2, 0.5, 0.25]
    assert table.kept_above.tolist() == [1, -np.inf, -np.inf]
    assert table.kept_below.tolist() == [9, 9, 9]
    group = table.groups()["a"].with_limits()
    assert (group.weights.tolist(), group.kept_above.tolist()) == ([2, 4], [1, 2])
    assert (group.y.tolist(), group.uplims.tolist(), len(group.x)) == ([2, 3], [False, True], 2)
    assert table.locate("weights", 1) == "the open file, line 5, '1/V'"
    assert "line 2, " in table.locate("kept_above", 0)
    assert "floor" in table.locate("kept_above", 0)


def test_without_them(read):
    table = read("x,y\n1,2\n")
    assert (table.weights, table.kept_above, table.kept_below) == (None, None, None)


def test_a_whole_number_is_a_column_of_weights_but_the_value_of_a_cut(read):
    table = read("1 5 0.5\n2 6 0.25\n", weights=3, kept_above=2, kept_below="1e3")
    assert (table.y.tolist(), table.yerr, table.weights.tolist()) == ([5, 6], None, [0.5, 0.25])
    assert (table.kept_above.tolist(), table.kept_below.tolist()) == ([2, 2], [1000, 1000])
    assert read("1 5\n2 6\n", weights=2.0, kept_above=-1.5).weights.tolist() == [2, 2]


def test_a_blank_in_an_expression_is_no_cut(read):
    table = read("x,y,rms\n1,5,1\n2,6,\n", x="x", y="y", kept_below="3*rms")
    assert table.kept_below.tolist() == [3, np.inf]


def test_a_cut_in_another_kind_of_unit(refusal):
    assert "cannot be converted" in refusal("x,y (Jy),c (km)\n1,5,1\n", kept_above="c")


LUMINOSITIES = "x,L (erg/s),D{}\n1,5e44,1\n2,9e46,2\n"


@pytest.mark.parametrize("role", ["kept_above", "kept_below"])
def test_the_number_in_a_flux_limit_carries_the_unit_that_is_missing(read, role):
    table = read(LUMINOSITIES.format(" (Gpc)"), x="x", y="L", **{role: "4e44 * D**2"})
    assert getattr(table, role).tolist() == [4e44, 16e44]
    assert table.expressions[role]["notes"] == ["its numbers were taken to turn Gpc^2 into erg/s"]


@pytest.mark.parametrize("cut", ["4e38 * D**2", "4e50 * D**2", "D**2", "-4e44 * D**2"])
def test_a_flux_limit_in_the_wrong_unit_is_refused(refusal, cut):
    fault = refusal(LUMINOSITIES.format(" (Gpc)"), x="x", y="L", kept_above=cut)
    assert "no row of L (erg/s) is within a factor of 10 of the cut" in fault
    assert fault.endswith("Gpc^2: multiply it by the number that turns that into erg/s")


def test_a_far_flux_limit_without_units_is_left_for_the_fit_to_question(read):
    table = read(LUMINOSITIES.format(""), x="x", y="L", kept_above="4e38 * D**2")
    assert table.kept_above.tolist() == [4e38, 16e38]


def test_a_flux_limit_whose_units_are_all_given_is_converted(read):
    text = "x,L (W),D (km),F (W/m2)\n1,5e6,1,2\n2,9e6,2,2\n"
    assert read(text, x="x", y="L", kept_above="F * D**2").kept_above.tolist() == [2e6, 8e6]


def test_a_plane_gives_the_limits_that_a_condition_marks():
    text = "a,e_a,b,y,e_y,Det\n1,0.1,5,2,0.2,1\n2,0.1,3,3,,0\n"
    table = bces.read_plane(io.StringIO(text), x=["a", "b"], y="y", uplims="Det == 0")
    whole = table.with_limits()
    assert (len(table), whole.uplims.tolist(), whole.yerr.tolist()) == (1, [False, True], [0.2, 0])
    assert whole.xerr.tolist() == [[0.1, 0], [0.1, 0]]
