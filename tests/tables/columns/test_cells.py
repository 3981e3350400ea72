"""Numbers, errors, limits and missing values in cells."""

import numpy as np
import pytest

from bces import FitWarning


def with_y(*cells, delimiter=";"):
    return f"x{delimiter}y\n" + "".join(f"{i}.5{delimiter}{c}\n" for i, c in enumerate(cells))


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1.5D+02", 150),
        ("1.5d-2", 0.015),
        ("−1.5", -1.5),
        ("–1.5", -1.5),
        ("1e−3", 0.001),
        ("+.5", 0.5),
        ("5.", 5),
        ("１２.５", 12.5),
        ("$-$1.5", -1.5),
        (r"\phn1.5\tablenotemark{a}", 1.5),
        (r"1.5$^{\rm b}$", 1.5),
        (r"$1.1\times10^{-3}$", 1.1e-3),
        ("1,234.5", 1234.5),
        ("1\u202f234.5", 1234.5),
    ],
)
def test_spellings_of_a_number(read, cell, value):
    assert read(with_y(2.5, cell, 3.5)).y.tolist() == [2.5, value, 3.5]


@pytest.mark.parametrize(
    "cell",
    [
        *("abc", "1_000", "1.2.3", "1.5 kg", "5%", "$5", "~5", "0x10", "1e", "10²", "½", "1.5:"),
        *("2020-01-02", "12:30:01", "1.23(4)", "1-2", "1 2", "#DIV/0!", "*****", "10^{3}", "1,5"),
        *(r"1.2\pm0.1\times10^{3}", "1.2^{1.3}_{1.1}", "1.2±-0.1", "1.2±", "<abc", "inf", "1e999"),
    ],
)
def test_other_text_names_its_line(refusal, cell):
    assert "line 3, column y" in refusal(with_y(2.5, cell, 3.5))


@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
@pytest.mark.parametrize(
    "cell",
    [
        *("1.2±0.1", "1.2 ± 0.1", "1.2± 0.1", "1.2 +or- 0.1", "1.2+/-0.1", "1.2 +- 0.1"),
        *(r"$1.2\pm0.1$", r"$1.2 \pm 0.1$", r"1.2 $\pm$ 0.1"),
        *("(12±1)e-1", r"$(12\pm1)\times10^{-1}$"),
    ],
)
def test_cells_with_an_error(read, cell, delimiter):
    table = read(with_y(cell, cell, cell, delimiter=delimiter))
    assert (table.y.tolist(), table.yerr.tolist(), table.xerr) == ([1.2] * 3, [0.1] * 3, None)


@pytest.mark.parametrize(
    "cell", ["1.2^{+0.1}_{-0.2}", "$1.2_{-0.2}^{+0.1}$", "1.2$^{+0.1}_{−0.2}$", "1.2 +0.1/-0.2"]
)
def test_cells_with_two_errors(read, cell):
    table = read(with_y(cell, "3±0.5", "4.5"))
    assert table.yerr.tolist() == [[0.2, 0.5], [0.1, 0.5]]
    assert list(table.left_out) == [(4, "with no error in y")]


def test_errors_both_in_cells_and_in_a_column(read, refusal):
    text = "x,y,yerr\n1,2±0.1,0.5\n2,3±0.1,0.5\n"
    assert "give --yerr y or --yerr yerr" in refusal(text)
    assert read(text, yerr="yerr").yerr.tolist() == [0.5, 0.5]
    assert read(text, yerr="y").yerr.tolist() == [0.1, 0.1]
    assert read(text, yerr="none").yerr is None


@pytest.mark.parametrize(
    "cell", ["", "NaN", "-nan", r"\nodata", "--", "...", "N/A", "#N/A", "null"]
)
def test_no_value(read, cell):
    table = read(with_y(2.5, cell, 3.5))
    assert (table.x.tolist(), table.n_read) == ([0.5, 2.5], 3)
    assert table.left_out.summary() == ["1 row with no value in y (line 3)"]


@pytest.mark.parametrize("delimiter", [",", " "])
@pytest.mark.parametrize(
    "cell", ["<0.02", "< 0.02", ">5", "≤1", "$<0.02$", r"$\lesssim$3", "$< 2$"]
)
def test_limits(read, cell, delimiter):
    table = read(with_y(2.5, cell, 3.5, delimiter=delimiter))
    assert list(table.left_out) == [(3, "with a limit in y")]


@pytest.mark.parametrize(
    ("cell", "missing"),
    [("-99.00", -99), ("-99", "-99.0"), ("bad", "bad"), ("9", [1, 9]), ("inf", np.inf)],
)
def test_declared_missing_values(read, cell, missing):
    table = read(with_y(2.5, cell, 3.5), missing=missing)
    assert list(table.left_out) == [(3, "marked as missing in y")]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1.234", "2.345,6"], [1234, 2345.6]),
        (["1,234", "2,345.6"], [1234, 2345.6]),
        (["1,234", "2,345,678"], [1234, 2345678]),
        (["1,5±0,1", "2,5E-1±0,1"], [1.5, 0.25]),
    ],
)
def test_marks_that_the_column_explains(read, cells, values):
    assert read("x;y\n" + "".join(f"1;{cell}\n" for cell in cells)).y.tolist() == values


@pytest.mark.parametrize(
    ("text", "as_point", "as_comma"),
    [
        ("x\ty\n1\t1,234\n2\t2,345\n", 1234, 1.234),
        ("x;y;z\n1;1.234;0,5\n2;2.345;0,7\n", 1.234, 1234),
    ],
)
def test_marks_that_can_be_read_in_two_ways(read, refusal, text, as_point, as_comma):
    assert "two ways" in refusal(text)
    assert read(text, decimal=".").y[0] == as_point
    assert read(text, decimal=",").y[0] == as_comma


def test_semicolons_suggest_decimal_commas(read):
    with pytest.warns(FitWarning, match="read as decimal commas"):
        assert read("1,234;2,345\n3,456;4,567\n").x.tolist() == [1.234, 3.456]


SPREAD = [10.3, 12.1, 11.7, 14.9, 13.2, 15.5, 12.8, 16.4]


@pytest.mark.parametrize(
    "markers", [[-99, -99], [-1234] * 12, [99.99], [-500, -500], [-9999, -9999, 99, 99]]
)
def test_markers_get_a_warning(read, markers):
    with pytest.warns(FitWarning) as caught:
        table = read(with_y(*SPREAD, *markers))
    assert {str(w.message).split("=")[-1] for w in caught} == set(map(str, markers))
    assert len(table) == len(SPREAD) + len(markers)


@pytest.mark.parametrize("extra", [[500], [17, 17, 17], [90, 200, 200, 450, 1000]])
def test_outliers_and_ties_get_no_warning(read, extra):
    assert read(with_y(*SPREAD, *extra)).warnings == ()


def test_an_unlabelled_total(read):
    with pytest.warns(FitWarning, match="line 6 holds the sums"):
        read("1 2\n2 3\n3 5\n4 7\n5 8\n15 25\n")


@pytest.mark.parametrize(
    "cell", ["1.5*", "1.5 †", "1.5ᵃ", "1.5 (b)", "1.5[12]", "(1.5)", "[1.5]**"]
)
def test_a_marked_value_is_still_a_value(read, cell):
    with pytest.warns(FitWarning, match="line 2, column y: the marks .* on 1 value"):
        assert read(with_y(cell, 2.5, 3.5)).y.tolist() == [1.5, 2.5, 3.5]
