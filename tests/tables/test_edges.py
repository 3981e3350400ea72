"""The reader's rules, each tried on both sides of its edge."""

import io
import warnings

import numpy as np
import pandas as pd
import pytest

import bces

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
Y = [2.5, 3.25, 5.5, 4.75, 7.5, 6.25, 9.5, 8.75]


def read(text, **options):
    return bces.read_table(io.StringIO(text), **options)


def table_of(**columns):
    rows = [columns, *zip(*columns.values(), strict=True)]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def warned(text, **options):
    return " ".join(read(text, **options).warnings)


def refusal(text, **options):
    with pytest.raises(bces.DataError) as caught:
        read(text, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    ("rows", "excess", "is_total"), [(5, 0, True), (8, 0, True), (4, 0, False), (5, 0.01, False)]
)
def test_a_last_row_that_sums_five_or_more_is_pointed_out(rows, excess, is_total):
    x, y = [*range(1, rows + 1)], Y[:rows]
    found = warned(table_of(x=[*x, sum(x)], y=[*y, sum(y) + excess]))
    assert (f"line {rows + 2} holds the sums" in found) == is_total


@pytest.mark.parametrize(
    ("extra", "named"),
    [
        ([-99], "-99 in 1 row,"),
        ([99.99], "99.99 in 1 row,"),
        ([-1, -1], None),
        ([31, 31], "31 in 2 rows,"),
        ([30, 30], None),
        ([-19, -19], "-19 in 2 rows,"),
        ([-18, -18], None),
        ([500], None),
    ],
)
def test_a_marker_is_a_usual_one_or_is_repeated_three_ranges_away(extra, named):
    y = [*np.linspace(2.5, 9.5, 29), *extra]
    found = warned(table_of(x=range(len(y)), y=y))
    assert (named in found) if named else not found


def test_a_repeated_marker_is_found_among_many_outliers():
    y = [*np.linspace(1, 2, 200), *range(100, 130), 5000, 5000, 5000]
    assert "5000 in 3 rows" in warned(table_of(x=range(len(y)), y=y))


@pytest.mark.parametrize(("last", "is_cut"), [("9.1", True), ("9.125", False), ("9.1\n", False)])
def test_a_last_number_that_stops_short(last, is_cut):
    text = "x y\n" + "".join(f"{k} {y:.3f}\n" for k, y in enumerate(Y)) + f"8 {last}"
    assert ("cut short" in warned(text)) == is_cut


@pytest.mark.parametrize("quoted_before", range(4))
def test_a_quoted_cell_may_hold_a_line_end(quoted_before):
    names = ["a", "b", "c", '"two\nlines"', "e"]
    names[:quoted_before] = [f'"{name}"' for name in names[:quoted_before]]
    table = read(table_of(x=range(5), y=Y[:5], kind=['"E"'] * 5, name=names))
    assert (table.y.tolist(), table.places.tolist()) == (Y[:5], [2, 3, 4, 5, 7])


@pytest.mark.parametrize("indent", [0, 1, 4, 40])
def test_indented_rows_comments_and_rules(indent):
    lines = ["x y", "---- ----", "1 2", "# 7 8", "-3 .5", "% 9 9", "+4 -6"]
    table = read("".join(" " * indent + f"{line}\n" for line in lines))
    assert np.array([table.x, table.y, table.places]).tolist() == [
        [1, -3, 4],
        [2, 0.5, -6],
        [3, 5, 7],
    ]


def test_a_line_that_breaks_the_alignment_is_refused_and_not_cut_in_two():
    rows = [f"NGC {k:<4}  {k}.5  {y:.2f}" for k, y in enumerate(Y * 30, 100)]
    text = "\n".join(["name      x      y", *rows, ""])
    assert read(text).y.tolist() == Y * 30
    assert "line 104" in refusal(text.replace("NGC 202   202.5", "NGC 202  2202.5"))


@pytest.mark.parametrize(
    ("condition", "kept"),
    [("z<2", [1]), ("z<=2", [1, 2]), ("z>2", [3, 4]), ("z>=2", [2, 3, 4]), ("z!=2", [1, 3, 4])],
)
def test_conditions_at_their_edge(condition, kept):
    table = read(table_of(x=[1, 2, 3, 4], y=Y[:4], z=[1, 2, 3, 4]), where=condition)
    assert table.x.tolist() == kept
    assert [place - 1 for place, _ in table.left_out] == sorted({1, 2, 3, 4} - {*kept})


def test_what_is_left_out_is_counted_and_listed():
    y = ["nan"] * 10 + ["<1"] + ["-9"] * 2 + Y
    table = read(table_of(x=range(len(y)), y=y), missing=-9)
    assert (table.n_read, len(table), len(table.left_out)) == (21, 8, 13)
    assert sorted(table.left_out.summary()) == [
        "1 row with a limit in y (line 12)",
        "10 rows with no value in y (lines 2, 3, 4, 5, 6, 7, 8, 9 and 2 more)",
        "2 rows marked as missing in y (lines 13, 14)",
    ]


def test_a_refusal_describes_the_columns():
    found = refusal("1 2 3 4 5 6\n7 8 9 1 2 3\n")
    assert "its 6 columns have no names" in found
    assert "cells are 1, 2, 3, 4, 5, 6)" in found
    names = [f"c{k}" for k in range(32)]
    assert "c28, c29 and 2 more" in refusal(table_of(**dict.fromkeys(names, Y)))


@pytest.mark.parametrize(("length", "shown"), [(60, "w" * 60), (61, "w" * 57 + "...")])
def test_a_long_cell_is_shortened_in_a_message(length, shown):
    assert f"line 4, column y: '{shown}' is" in refusal(
        table_of(x=range(8), y=[*Y[:2], "w" * length, *Y[3:]])
    )


def test_a_row_of_the_wrong_width_is_named_with_its_cells():
    assert "line 4 has 4 cells where the table has 3" in refusal(
        "x,y,yerr\n1,2,1\n2,3,1\n3,4,1,7\n4,5,1\n"
    )
    assert "line 3 has 2 cells where the table has 3" in refusal("x y yerr\n1 2 1\n2 3\n3 4 1\n")


@pytest.mark.parametrize("low", [[0.1, 0, 0.3], [-0.1, 0, -0.3]])
@pytest.mark.parametrize("order", ["low,high", "high,low"])
def test_a_lower_error_may_be_zero_or_stored_as_negative(low, order):
    table = read(table_of(x=[1, 2, 3], y=Y[:3], low=low, high=[0.5] * 3), yerr=order)
    expected = [[0.1, 0, 0.3], [0.5] * 3]
    is_swapped = order == "high,low" and low[0] > 0
    assert table.yerr.tolist() == (expected[::-1] if is_swapped else expected)


@pytest.mark.parametrize(("unit", "share"), [("%", 0.01), ("fraction", 1)])
def test_relative_errors_are_shares_of_the_values_size(unit, share):
    table = read(f"x,y (Jy),yerr ({unit})\n1,-20,2\n2,50,4\n3,10,1\n")
    assert table.yerr == pytest.approx(share * np.array([40, 200, 10]))


@pytest.mark.parametrize(("shape", "fits"), [((3, 5), True), ((5, 6), False), ((6, 6), True)])
def test_an_array_must_have_a_row_for_each_object(shape, fits):
    array, file = np.random.default_rng(1).uniform(1, 2, shape), io.BytesIO()
    np.save(file, array)
    file.seek(0)
    if fits:
        table = bces.read_table(file, x=1, y=3)
        assert [table.x.tolist(), table.y.tolist()] == array.T[[0, 2]].tolist()
        assert table.places.tolist() == [*range(1, shape[0] + 1)]
    else:
        with pytest.raises(bces.DataError, match="has 5 rows and 6 columns"):
            bces.read_table(file, x=1, y=3)


def test_each_warning_is_issued_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        table = read(table_of(x=range(9), y=[*Y, -99]))
    assert [str(each.message) for each in caught] == [*table.warnings]
    assert len(caught) == 1


@pytest.mark.parametrize("header", ["# mass L e_L", "# mass, L, e_L", "# mass,L,e_L"])
@pytest.mark.parametrize("mark", [" ", ",", "\t"])
def test_a_commented_header_need_not_be_split_as_the_rows_are(header, mark):
    table = read(f"{header}\n" + "1 2 0.5\n2 3 0.25\n3 5 0.5\n".replace(" ", mark))
    assert table.columns == {"x": "mass", "y": "L", "yerr": "e_L"}
    assert table.yerr.tolist() == [0.5, 0.25, 0.5]


def test_a_negative_error_of_any_size_is_refused():
    text = table_of(x=[1, 2, 3], y=Y[:3], yerr=[0.1, -0.001, 0.1])
    assert "line 3, column yerr: the error -0.001 is negative" in refusal(text)


def test_lower_and_upper_errors_may_be_given_as_a_pair():
    text = table_of(x=[1, 2, 3], y=Y[:3], a=[0.1] * 3, b=[0.3] * 3)
    assert read(text, x="x", y="y", yerr=("a", "b")).yerr.tolist() == [[0.1] * 3, [0.3] * 3]


def test_a_named_flag_is_of_y_and_gives_its_side_without_a_warning_on_magnitudes():
    text = table_of(x=[1, 2, 3, 4], Vmag=Y[:4], seen=["det", "upper", "det", "det"])
    table = read(text, x="x", y="Vmag", lolims="seen").with_limits()
    assert (table.lolims.tolist(), table.uplims) == ([False, True, False, False], None)
    assert table.warnings == ()


def test_a_sign_column_that_stands_before_another_number_is_not_taken_for_ys():
    sign = ["=", "<", "=", "="]
    before_y = table_of(x=[1, 2, 3, 4], s=sign, y=Y[:4], z=Y[4:])
    before_z = table_of(x=[1, 2, 3, 4], y=Y[:4], s=sign, z=Y[4:])
    assert read(before_y).with_limits().uplims.tolist() == [False, True, False, False]
    assert read(before_z).with_limits().uplims is None


@pytest.mark.parametrize(
    ("flags", "count"), [([0, 2, 0, 0], 1), ([0, 7, 0, 0], 0), ([3, 2, 3, 2], 0)]
)
def test_small_codes_beside_zero_mark_limits_and_other_numbers_do_not(flags, count):
    assert len(read(table_of(x=[1, 2, 3, 4], y=Y[:4], y_lim=flags)).left_out) == count


@pytest.mark.parametrize(("odd", "is_far"), [(-99, True), (-0.5, False)])
def test_a_marker_is_seen_among_values_of_a_wide_range(odd, is_far):
    y = [0.5, 0.6, 0.7, 200, 400, 900, 2000, odd]
    assert ("give --missing=" in warned(table_of(x=range(8), y=y))) == is_far


@pytest.mark.parametrize(("odd", "is_far"), [(21, True), (19, False)])
def test_a_repeated_error_is_a_marker_from_a_hundred_times_the_others(odd, is_far):
    yerr = [0.1, 0.12, 0.14, 0.16, 0.18, 0.2, odd, odd]
    assert ("give --missing=" in warned(table_of(x=range(8), y=Y, yerr=yerr))) == is_far


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_a_marker_is_quoted_as_it_was_written(kind):
    frame = pd.DataFrame({"x": range(9), "y": np.array([*Y, -99.9], kind)})
    assert bces.read_table(frame).warnings[0].endswith("give --missing=-99.9")


def test_an_error_by_its_place_goes_to_y_alone():
    table = read(table_of(JD=[1, 2, 3], mag=Y[:3], err=[0.1] * 3))
    assert (table.xerr, table.yerr.tolist()) == (None, [0.1] * 3)


@pytest.mark.parametrize(
    "names", [("y_err", "e_y"), ("y_err", "y_err_lo"), ("e_y", "E_y", "y_err")]
)
def test_errors_that_are_no_pair_are_not_chosen_among(names):
    text = table_of(x=[1, 2, 3], y=Y[:3], **dict.fromkeys(names, (0.1, 0.1, 0.1)))
    assert "the errors of y are not clear" in refusal(text)
