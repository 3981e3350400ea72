"""Delimiters, headers, titles and footers of plain text."""

import pytest

from bces import FitWarning

X, Y = [1.5, 2.5, 4.0], [-3.25, 5.0, 7.5]
ROWS = "1.5 -3.25\n2.5 5\n4 7.5\n"
FOUR = "1.5 0.1 -3.25 0.2\n2.5 0.1 5 0.2\n4 0.1 7.5 0.2\n"
CSV = ROWS.replace(" ", ",")

ORDINARY = {
    "no header": ROWS,
    "header": "x y\n" + ROWS,
    "header in capitals": "X Y\n" + ROWS,
    "other names": "mass radius\n" + ROWS,
    "commented header": "# x y\n" + ROWS,
    "MATLAB comment": "% x y\n" + ROWS,
    "header before other comments": "#x y\n# made on Monday\n# by me\n" + ROWS,
    "title": "A list of bright galaxies\n\nx y\n" + ROWS,
    "title as wide as the table": "Table 1\nx y\n" + ROWS,
    "title with numbers": "Observed 2019 and 2020 at 1.4 GHz\nx y\n" + ROWS,
    "title with a comma": "Galaxies, bright ones\nx y\n" + ROWS,
    "title and no header": "Sample of bright galaxies\n" + ROWS,
    "count of rows": "3\n" + ROWS,
    "rule": "x y\n--- ---\n" + ROWS + "=======\n",
    "comments among rows": "1.5 -3.25 # first\n# 9 9\n\n2.5 5#second\n  \n4 7.5",
    "commented-out first row": "#9 9\n" + ROWS,
    "commas": "x,y\n" + CSV,
    "commas and blanks": "x, y\n" + ROWS.replace(" ", " , "),
    "blank-separated comment over commas": "# x y\n" + CSV,
    "quotes": '"x","y"\n"1.5","-3.25"\n"2.5","5"\n"4","7.5"\n',
    "trailing commas": "x,y,\n" + CSV.replace("\n", ",\n") + ",,\n",
    "trailing commas in the rows only": "x,y\n" + CSV.replace("\n", ",\n"),
    "trailing comma in the header only": "x,y,\n" + CSV,
    "trailing commas and no header": CSV.replace("\n", ",\n"),
    "padded title": "Report,\n,\nx,y\n" + CSV,
    "Excel's delimiter line": "sep=;\nx;y\n" + ROWS.replace(" ", ";"),
    "decimal commas": "x;y\n1,5;-3,25\n2,5;5\n4;7,5\n",
    "decimal commas and no header": "1,5;-3,25\n2,5;5\n4;7,5\n",
    "decimal commas and blanks": "1,5 -3,25\n2,5 5,0\n4,0 7,5\n",
    "decimal commas and tabs": "1,5\t-3,25\n2,5\t5\n4\t7,5\n",
    "decimal commas in quotes": 'x,y\n"1,5","-3,25"\n"2,5",5\n4,"7,5"\n',
    "tabs that line up": "x\t\ty\n1.5\t\t-3.25\n2.500000\t5\n4\t\t7.5\n",
    "double tabs": ROWS.replace(" ", "\t\t"),
    "leading tabs": "\t1.5\t-3.25\n\t2.5\t5\n\t4\t7.5\n",
    "bars": "x|y\n" + ROWS.replace(" ", "|"),
    "Markdown": "```\n| x | y |\n|:--|--:|\n| 1.5 | -3.25 |\n| 2.5 | 5 |\n| 4 | 7.5 |\n```\n",
    "names": "name x y\nM31 1.5 -3.25\nM32 2.5 5\nM33 4 7.5\n",
    "quoted names": "name x y\n\"NGC 1\" 1.5 -3.25\n'NGC 2' 2.5 5\nM33 4 7.5\n",
    "names with blanks, tabs": "name\tx\ty\nNGC 1\t1.5\t-3.25\nNGC 2\t2.5\t5\nIC 3\t4\t7.5\n",
    "names with blanks, commas": "name, x, y\nNGC 1, 1.5, -3.25\nNGC 2, 2.5, 5\nIC 3, 4, 7.5\n",
    "names with blanks, lined up": "name      x      y\nNGC 12  1.5  -3.25\n"
    "M31     2.5      5\nIC 3      4    7.5\n",
    "the same under a comment": "# id      x      y\nNGC 12  1.5  -3.25\n"
    "NGC 13  2.5      5\nNGC 14    4    7.5\n",
    "lists of references": "x y ref\n1.5 -3.25 a,b\n2.5 5 1,2,3\n4 7.5 c\n",
    "optional remarks": "x y note\n1.5 -3.25\n2.5 5 a poor night\n4 7.5\n",
    "line break in a cell": 'note,x,y\n"a\n\n# b",1.5,-3.25\nc,2.5,5\nd,4,7.5\n',
    "ditto marks": 'x y site\n1.5 -3.25 Lick\n2.5 5 "\n4 7.5 "\n',
    "arcseconds": 'size,x,y\n3",1.5,-3.25\n4",2.5,5\n5",4,7.5\n',
    "R's row names": '"x" "y"\n"1" 1.5 -3.25\n"2" 2.5 5\n"3" 4 7.5\n',
    "pandas's index": ",x,y\n0,1.5,-3.25\n1,2.5,5\n2,4,7.5\n",
    "spreadsheet error first": "z,x,y\n#N/A,1.5,-3.25\n#DIV/0!,2.5,5\n1,4,7.5\n",
    "repeated commented header": "# x y\n1.5 -3.25\n# x y\n2.5 5\n4 7.5\n",
}


@pytest.mark.parametrize("text", ORDINARY.values(), ids=ORDINARY)
def test_ordinary_files(read, text):
    table = read(text)
    assert (table.x.tolist(), table.y.tolist()) == (X, Y)
    assert (table.xerr, table.yerr, table.n_read) == (None, None, 3)


@pytest.mark.parametrize(
    "head",
    [
        "# x xerr y yerr\n",
        "# Columns: x, xerr, y, yerr\n",
        "# x [kpc] xerr [kpc] y [km / s] yerr [km / s]\n",
        "x (kpc) xerr (kpc) y (km/s) yerr (km/s)\n",
        "# log M   e_log M   log L   e_log L\n",
        "# x xerr y yerr\n# kpc kpc km/s km/s\n",
        "x xerr y yerr\n(1) (2) (3) (4)\n",
        "# Four words of title\n# M e_M L e_L\n# Four more words here\n",
        "# Simulated with seed one\n",
        "# Author: Jo van Dam\n",
        "# y against x\n",
        "# Bright nearby spiral galaxies\n",
        "; made with IDL\n",
        "# 1:x 2:xerr 3:y 4:yerr\n",
        "# Column 1: log of mass\n# Column 2: its error\n# Column 3: size\n# Column 4: its error\n",
        "# Plot y versus x\n",
        "# The columns are x, xerr, y and yerr (all in magnitudes)\n",
    ],
)
def test_lines_above_four_columns(read, head):
    table = read(head + FOUR)
    assert (table.x.tolist(), table.y.tolist()) == (X, Y)
    assert (table.xerr.tolist(), table.yerr.tolist()) == ([0.1] * 3, [0.2] * 3)


@pytest.mark.parametrize(
    "head",
    [
        "# y yerr x xerr\n# some more words here\n",
        "# (1) y (2) yerr (3) x (4) xerr\n",
        "# col1: y, the size\n# col2: yerr\n# col3: x\n# col4: xerr\n",
    ],
)
def test_commented_header_decides_the_order(read, head):
    table = read(head + FOUR)
    assert (table.x.tolist(), table.y.tolist()) == (Y, X)


@pytest.mark.parametrize(
    "text",
    [
        "r\tv\nkpc\tkm/s\n---\t---\n" + ROWS.replace(" ", "\t"),
        "r v\n[kpc] [km/s]\n" + ROWS,
        "# r v\n# kpc km/s\n" + ROWS,
        "r (kpc),v [km/s]\n" + CSV,
        "Place,Speed\nr (kpc),v (km/s)\n" + CSV,
    ],
)
def test_units(read, text):
    table = read(text, x="r", y="v")
    assert (table.x.tolist(), table.units) == (X, {"x": "kpc", "y": "km/s"})


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("1 2 3\n4 5\n7 8 9\n1 2 3\n", 2),
        ("1 2\n4 5 6\n7 8 9\n1 2 3\n", 1),
        ("1 2 3\n4 5 6\n7 8 9\n1 2", 4),
        ("1 2 3\n4 5 6\n7 8 9\n1", 4),
        ("1 2 3\n4 5 6 7\n7 8 9\n1 2 3\n", 2),
        ("x y z\n1.2 abc\n4 5 6\n7 8 9\n", 2),
        ("x,y\n1,2\n4,5,6\n7,8\n", 3),
        ("x y z\n1 2 3\n4 6\n7 8 9\n", 3),
        ("name x y\nM31 1 2\nNGC 12 3 4\nM33 5 6\n", 3),
        ('name,x,y\na,1,2\n"b,3,4\n"c",5,6\nd,7,8\n', 3),
        ("x y z note\n1 2 3 a\n4 6 very poor\n7 8 9 b c\n1 2 3 a\n5 5 5 a\n", 3),
    ],
)
def test_ragged_rows_are_refused(refusal, text, line):
    first = 2 if text.startswith("name") else 1
    assert f"line {line}" in refusal(text, x=first, y=first + 1, yerr=3 if "z" in text else None)


def test_a_file_of_several_blocks(read):
    rows = [f'"{"a" * 500}",{i},{i % 7}' for i in range(5000)]
    rows[2050:2050] = ["# a remark", "", '"two\nlines",-1,']
    table = read("name,x,y\n" + "\n".join(rows))
    assert table.x.tolist() == list(range(5000))
    assert (list(table.left_out), table.places[-1]) == ([(2054, "with no value in y")], 5005)


def test_a_ragged_row_far_beyond_the_sample(refusal):
    rows = ["1 2 3"] * 5000
    rows[3001] = "1 2"
    assert "line 3002 has 2 cells" in refusal("\n".join(rows), x=1, y=2)


@pytest.mark.parametrize(
    "text",
    ["# x y yerr\n" + FOUR, "x y yerr\n" + FOUR, "x xerr y yerr cov\n" + FOUR, "a,b,c\n" + CSV],
)
def test_a_header_of_another_width(read, refusal, text):
    assert "line 1 looks like a header" in refusal(text)
    assert "line 1 looks like a header" in refusal(text, x="x", y="y")
    with pytest.warns(FitWarning, match="line 1 looks like a header"):
        assert read(text, x=1, y=2).x.tolist() == X


def test_a_sentence_that_gives_another_order(read, refusal):
    listed = "# 1 mass\n# 2 size\n# 3 error in mass\n# 4 error in size\n"
    assert read(listed + "1 2 3 4\n5 6 7 8\n").xerr.tolist() == [3, 7]
    assert "looks like a header" in refusal("# x and y with their errors, xerr and yerr\n" + FOUR)


def test_unquoted_decimal_commas_between_commas(refusal):
    assert "not one for rows of 4" in refusal("x,y\n1,5,3,2\n2,5,5,1\n4,1,7,5\n")


@pytest.mark.parametrize("first", ["1.o 0.1 2 0.2", "1 0.1 abc 0.2", "1.0a 0.1a 2.0a 0.2a"])
def test_a_faulty_first_row_is_no_header(refusal, first):
    assert "line 1, column" in refusal(f"{first}\n{FOUR}")
    assert "line 2, column" in refusal(f"x xerr y yerr\n{first}\n{FOUR}")


@pytest.mark.parametrize("first", ["nan nan", "1 --", "-- --", "<1 2"])
def test_an_incomplete_first_row_is_counted(read, first):
    table = read(f"{first}\n{ROWS}")
    assert (table.n_read, [line for line, _ in table.left_out]) == (4, [1])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Tully Fisher plot\n" + ROWS, "line 1 was taken for a title"),
        ("x y\nbad night\n" + ROWS, "line 2 .*bad night"),
        ("name,3.6,4.5\na,1.5,-3.25\nb,2.5,5\nc,4,7.5\n", "taken for the header"),
        (ROWS + "Note: errors are 1 sigma\n", "line 4 .* was not taken for data"),
        ("n,x,y\na,1.5,-3.25\nb,2.5,5\nc,4,7.5\nTotal,8,9.25\n", "line 5 .*Total"),
        ("x,y\n" + CSV + "Source: our own work,\n", "line 5"),
        ("x,y,3.6\n" + CSV.replace("\n", ",1\n"), "taken for the header"),
        ("0,1,2\n1.5,-3.25,0.1\n2.5,5.0,0.1\n4.0,7.5,0.1\n", "only numbers the columns"),
        ("n,x,y\na,1.5,-3.25\n#12,9,9\nb,2.5,5\nc,4,7.5\n", "line 3 begins with #"),
    ],
)
def test_what_is_passed_over_is_said(read, text, warning):
    with pytest.warns(FitWarning, match=warning):
        table = read(text)
    assert (table.x.tolist(), table.y.tolist()) == (X, Y)


def test_a_second_table(refusal):
    assert "line 5 begins a second table" in refusal(f"# x y\n{ROWS}# y x\n{ROWS}")
    assert "line 6, column x: 'y' is not a number" in refusal(f"x y\n{ROWS}\ny x\n{ROWS}")


def test_empty_cells_between_tabs_shift_nothing(read):
    table = read("a\tb\tc\td\n\t1\t2\t3\n4\t\t5\t6\n7\t8\t\t9\n1\t2\t3\t\n", x="a", y="d")
    assert (table.x.tolist(), table.y.tolist()) == ([4, 7], [6, 9])


def test_blank_cells_in_lined_up_columns(read, refusal):
    text = "  a    b    c\n1.0  2.0  3.0\n4.0       6.0\n7.0  8.0  9.0\n"
    assert read(text, x="a", y="c").y.tolist() == [3, 6, 9]
    assert list(read(text, x="a", y="b").left_out) == [(3, "with no value in b")]
    assert "line 5 has 2 cells" in refusal(text + "1.0  3.0\n", x="a", y="b")


def test_a_number_cut_short(read):
    with pytest.warns(FitWarning, match="may be cut short"):
        read("".join(f"{i}.000 {i * i}.125\n" for i in range(9))[:-3])


def test_a_given_delimiter(read, refusal):
    assert read("x:y\n" + ROWS.replace(" ", ":"), delimiter=":").y.tolist() == Y
    assert read(ROWS.replace(" ", "\t"), delimiter="tab").y.tolist() == Y
    assert "one mark" in refusal(ROWS, delimiter="ab")


@pytest.mark.parametrize("text", ["x y\n", "# only a comment\n", "1\n2\n3\n", "some\nwords\n"])
def test_no_table(refusal, text):
    assert "no rows with two or more numbers" in refusal(text)
