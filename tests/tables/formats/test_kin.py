"""Headers that go on over lines, units that are not known, and the units of a DataFrame."""

import pandas as pd
import pytest

import bces

ROWS = "1 0.1 2 0.2 7 8\n2 0.1 4 0.3 7 9\n"


def test_a_header_over_three_comments(read):
    table = read("# mass e_mass\n# light e_light\n# ra dec\n" + ROWS, x="mass", y="light")
    assert table.yerr.tolist() == [0.2, 0.3]


def test_a_comment_for_each_name(read):
    assert read("# x\n# y\n# xerr\n# yerr\n120 8.2 9 0.2\n250 9.5 14 0.1\n").xerr.tolist() == [
        9,
        14,
    ]


def test_two_remarks_are_no_header(refusal):
    assert "have no names" in refusal("# first night run\n# poor seeing again\n" + ROWS, x="run")


def test_a_list_of_columns_with_numbers_in_it(read):
    text = "Version of 3 May 2020, with 2 stars.\n\nCol. 1: age -- from 2011\nCol. 2: flux at 3.6\n"
    assert read(text + "1 5\n2 6\n", x="age", y="flux at 3.6").y.tolist() == [5, 6]


@pytest.mark.parametrize("name", ["sigma (kms)", "sigma [KM/S]", "σ (furlongs)"])
def test_a_dispersion_in_an_unknown_unit(read, name):
    word = name.split()[0]
    assert read(f"{name},e_{word},y\n200,5,1\n", x=word, y="y").xerr.tolist() == [5]


def test_the_units_of_a_frame_are_those_of_its_columns():
    frame = pd.DataFrame({"M": [1.0, 2, 3, 5], "L": [2.0, 3, 7, 9], "e_L": 100.0, "c": 0.0})
    frame.attrs["units"] = {"M": "kg", "L": "W", "e_L": "mW"}
    sample = bces.fit(frame.M, frame.L, xerr=0.1, yerr=frame.e_L, cov=frame.c).sample
    assert (sample.x_axis.unit, sample.y_axis.unit) == ("kg", "W")
    table = bces.read_table(frame, x="M", y="L")
    assert (table.yerr[0], table.units["x"]) == (pytest.approx(0.1), "kg")
