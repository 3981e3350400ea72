"""DataFrames and astropy Tables."""

import io

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from astropy.table import MaskedColumn, QTable, Table

from bces import DataError, FitWarning, read_table

CSV = "name,x (km),e_x (m),y,l_y\na,1,100,2,\nb,2,200,,\nc,3,300,5,<\nd,4,400,7,\n"


def assert_is_that_table(table):
    assert (table.x.tolist(), table.y.tolist(), table.units["x"]) == ([1, 4], [2, 7], "km")
    assert table.xerr == pytest.approx([0.1, 0.4])
    assert list(table.left_out) == [(2, "with no value in y"), (3, "with a limit in y")]
    assert table.with_limits().uplims.tolist() == [False, True, False]


@pytest.mark.parametrize(
    "dress",
    [
        lambda frame: frame,
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype(object),
        lambda frame: frame.astype("category"),
        lambda frame: frame.set_index("name"),
        lambda frame: frame.set_index("x (km)"),
        lambda frame: frame.set_axis([9, 3, 3, 0]),
        Table.from_pandas,
    ],
)
def test_a_dataframe_is_read_as_its_file_is(dress):
    assert_is_that_table(read_table(dress(pd.read_csv(io.StringIO(CSV))), y="y"))


@pytest.mark.parametrize("kind", [Table, QTable])
def test_astropy_tables(kind):
    y = MaskedColumn([2, 0, 5, 7], mask=[0, 1, 0, 0], unit="Jy")
    columns = {"x": [1, 2, 3, 4] * u.km, "e_x": [100, 200, 300, 400] * u.m, "y": y}
    assert_is_that_table(read_table(kind(columns | {"y_ul": [False, False, True, False]})))


def test_the_numbers_are_a_copy():
    frame = pd.DataFrame({"x": [1.0, 2], "y": [3.0, 4]})
    assert not np.shares_memory(read_table(frame).x, frame["x"].to_numpy())


def test_a_second_line_of_the_header_may_hold_units():
    frame = pd.read_csv(io.StringIO("x,y,e_y\n,mag,mmag\n1,2,100\n2,3,200\n"), header=[0, 1])
    assert read_table(frame).yerr.tolist() == [0.1, 0.2]


def test_numbered_columns():
    frame = pd.DataFrame([[1, 2, 3], [4, 5, 6]])
    assert read_table(frame).yerr.tolist() == [3, 6]
    with pytest.warns(FitWarning, match="counted from 1"):
        assert read_table(frame, x=1, y=2).x.tolist() == [1, 4]


@pytest.mark.parametrize("kind", ["datetime64[ns]", "category"])
def test_dates_are_no_numbers(kind):
    frame = pd.DataFrame({"x": pd.date_range("2020", periods=2), "y": [1, 2]}).astype({"x": kind})
    with pytest.raises(DataError, match="column x holds datetime64"):
        read_table(frame)


def test_an_empty_table():
    for table in (pd.DataFrame(), pd.DataFrame({"x": [], "y": []}), Table()):
        with pytest.raises(DataError, match="no rows"):
            read_table(table)
