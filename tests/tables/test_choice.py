"""Several tables in one file, a block above the header, `skip`, and rows that stop short."""

import io

import openpyxl
import pytest
from astropy.io import fits
from astropy.table import Table

from bces import FitWarning

FIRST, SECOND = "a,b,c\n1,2,3\n2,3,4\n3,5,6\n", "p,q\n7,8\n8,9\n9,11\n"
BLOCK = "J,J_err\n0.005,0.0002\n"


@pytest.mark.parametrize("delimiter", [",", " ", "\t", ";"])
@pytest.mark.parametrize("between", ["", "\n", "\n# The second sample\n", "#"])
def test_the_table_that_has_the_columns(read, refusal, delimiter, between):
    text = (FIRST + between + SECOND).replace(",", delimiter)
    assert read(text, x="a", y="b").y.tolist() == [2, 3, 5]
    assert read(text, x="p", y="q").y.tolist() == read(text, sheet=2).y.tolist() == [8, 9, 11]
    assert "choose with --sheet from 1 (line 2: a, b, c), 2 (line" in refusal(text, x=1, y=2)
    assert "none of its tables has a, q" in refusal(text, x="a", y="q")


def test_a_repeated_header_loses_no_rows_in_silence(refusal):
    assert "several tables" in refusal(FIRST + "a,b,c\n4,5,6\n", x="a", y="b")


def test_words_among_the_rows_end_no_table_in_silence(read, refusal):
    assert "line 5, column p: 'bad'" in refusal(SECOND + "bad,night\n10,12\n", x="p", y="q")
    with pytest.warns(FitWarning, match="taken to end at line 4"):
        read(SECOND + "\nbad,night\n10,12\n", x="p", y="q")


def test_a_fault_in_the_chosen_table_is_named(refusal):
    assert "line 3, column b" in refusal(FIRST.replace("2,3,4", "2,?!,4") + SECOND, x="a", y="b")


def test_a_block_above_the_header_of_a_sheet(read):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for line in (BLOCK + FIRST).splitlines():
        book.active.append([c if c[0].isalpha() else float(c) for c in line.split(",")])
    book.save(file)
    for options in ({}, {"skip": 2}):
        assert read(file.getvalue(), x="a", y="b", **options).places.tolist() == [4, 5, 6]


def test_the_fits_table_that_has_the_columns(read, refusal):
    tables = [fits.BinTableHDU(Table.read(text, format="ascii.csv")) for text in (FIRST, SECOND)]
    file = io.BytesIO()
    fits.HDUList([fits.PrimaryHDU(), *tables]).writeto(file)
    assert read(file.getvalue(), x="p", y="q").y.tolist() == [8, 9, 11]
    assert "leave out --skip" in refusal(file.getvalue(), sheet=1, skip=1)


def test_skip(read, refusal):
    assert read("5 5 5\n\n1 2\n3 4\n", skip=2).places.tolist() == [3, 4]
    assert "no rows" in refusal(FIRST, skip=10**30)
    for skip in (-1, 1.5, "some"):
        assert "--skip takes a number of lines" in refusal(FIRST, skip=skip)


@pytest.mark.parametrize("delimiter", [",", "\t", ";"])
def test_rows_that_stop_short(read, delimiter):
    text = "x,y,yerr,note\n1,2,0.1\n2,3\n3,4,0.2,poor\n4,5,0.2,\n".replace(",", delimiter)
    with pytest.warns(FitWarning, match="lines 2, 3: too few cells"):
        table = read(text)
    assert (table.x.tolist(), list(table.left_out)) == ([1, 3, 4], [(3, "with no value in yerr")])


@pytest.mark.parametrize("item", ["Column {}: {}", "col {} - {}", "({}) {}", "# {} {}"])
def test_a_list_of_the_columns(read, item):
    head = "".join(item.format(*pair) + "\n" for pair in enumerate(["speed", "mass"], 1))
    assert read(head + "1 2\n3 4\n", x="mass", y="speed").x.tolist() == [2, 4]


def test_a_title_with_numbers_hides_no_advice(refusal):
    assert "did you mean mass" in refusal("Seen in 2019 and 2020\nmass,size\n1,2\n3,4\n", x="mas")
