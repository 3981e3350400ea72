"""From a table to a fit: what is carried over, and what a failed fit says of the file."""

import io

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
X, Y = [10, 25, 70, 160, 420, 900], [3, 11, 14, 60, 95, 410]


def rows(header, template):
    return header + "\n" + "".join(template.format(x, y) + "\n" for x, y in zip(X, Y, strict=True))


def failure(table, **options):
    with pytest.raises(bces.DataError) as caught:
        bces.fit_table(table, **options)
    return str(caught.value)


@pytest.mark.parametrize("unit", ["", " (Jy)"])
def test_errors_in_dex_are_not_carried_through_the_log_again(read, unit):
    table = read(rows(f"x,y{unit},yerr (dex)", "{},{},0.05"))
    _, _, y, yerr, _ = bces.fit_table(table, log="y").sample.data
    assert_allclose(y, np.log10(Y))
    assert_allclose(yerr, 0.05)


@pytest.mark.parametrize("log", [None, "x"])
def test_errors_in_dex_need_a_log_unless_the_column_may_be_one(read, log):
    with_unit = read(rows("x,y (Jy),yerr (dex)", "{},{},0.05"))
    assert failure(with_unit, log=log).endswith(f"fit its logarithm, with --log {log or ''}y")
    bare = read(rows("x,y,yerr (dex)", "{},{},0.05"))
    _, _, y, yerr, _ = bces.fit_table(bare, log=log).sample.data
    assert (y.tolist(), yerr.tolist()) == (Y, [0.05] * 6)


@pytest.mark.parametrize(
    ("errors", "options", "is_hinted"),
    [
        ("1,1,0.9", {"error_level": 0.9}, True),
        ("1,1,1.1", {}, False),
        ("1,1,0", {"error_level": 0.9, "log": "y"}, False),
    ],
)
def test_the_error_level_is_named_only_where_it_leaves_a_covariance_too_large(
    read, errors, options, is_hinted
):
    table = read(rows("x,y,xerr,yerr,cov", "{},{},1,1,0") + f"5,-2,{errors}\n")
    message = failure(table, **options)
    assert "line 8" in message
    assert ("the error level scales the errors" in message) == is_hinted


def test_rows_left_out_are_told_only_if_too_few_remain(read):
    too_few = failure(read("x,y\n1,2\n2,\n3,5\n"))
    assert too_few.endswith("and has 2 (left out: 1 row with no value in y (line 3))")
    assert "left out" not in failure(read("x,y\n1,2\n3,5\n"))
    assert "left out" not in failure(read("x,y\n1,2\n2,\n1,5\n1,6\n"))


def test_a_failed_fit_repeats_the_readers_doubts_and_names_the_file_once(read):
    table = read("x,y,y_other\n1,2,1\n1,5,1\n1,6,1\n", x="x", y="y")
    message = failure(table)
    assert message.count(table.source) == 1
    assert message.endswith(
        "; no errors were found for y, and y_other was not used: give --yerr y_other or --yerr none"
    )


def test_a_plane_knows_its_file_and_the_readers_warnings():
    text = "a,b,c,e_c,b_other\n1,5,2,1,1\n2,4,3,1,1\n3,,4,1,1\n4,2,9,1,1\n5,7,1,1,1\n6,1,20,1,1\n"
    table = bces.read_plane(io.StringIO(text), x=["a", "b"], y="c")
    fit = bces.fit_plane_table(table, error_level=0.9)
    origin = fit.sample.origin
    assert (origin.n_read, origin.n_left_out, origin.error_level) == (6, 1, 0.9)
    assert origin.places.tolist() == [2, 3, 5, 6, 7]
    assert fit.warnings[0].endswith(
        "b_other was not used: give --error b=b_other or --error b=none"
    )
