"""Which lines are a header, a title, data or a note: each rule, on both sides of its edge."""

import pytest

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

ROWS = "1.5 2.5\n2.5 3.5\n3.5 5.5\n4.5 6.5\n"
THREE = "1.5 2.5 0.1\n2.5 3.5 0.2\n3.5 5.5 0.3\n4.5 6.5 0.4\n"
FOUR = "1.5 0.5 2.5 0.1\n2.5 0.5 3.5 0.2\n3.5 0.5 5.5 0.3\n4.5 0.5 6.5 0.4\n"
NAMED = "A 1.5 2.5\nB 2.5 3.5\nC 3.5 5.5\nD 4.5 6.5\n"
X, Y = [1.5, 2.5, 3.5, 4.5], [2.5, 3.5, 5.5, 6.5]
UNNAMED = "column 1", "column 2"


def commas(text):
    return text.replace(" ", ",")


def assert_reads(table, names, warning):
    assert (table.x.tolist(), table.y.tolist()) == (X, Y)
    assert (table.columns["x"], table.columns["y"]) == names
    assert [warning in each for each in table.warnings] == [True] * bool(warning), table.warnings


@pytest.mark.parametrize(
    ("text", "names", "warning"),
    [
        ("4\n" + ROWS, UNNAMED, ""),
        ("a b\n4\n" + ROWS, ("a", "b"), ""),
        ("Table 2\n" + ROWS, UNNAMED, ""),
        ("Coma\n" + ROWS, UNNAMED, "line 1 was taken for a title"),
        ("Data from the Coma survey\n" + ROWS, UNNAMED, ""),
        ("a b\n(1) (2)\n" + ROWS, ("a", "b"), ""),
        ("(1) (2)\na b\n" + ROWS, ("a", "b"), ""),
        ("a b\nmag\n" + ROWS, ("a", "b"), ""),
        ("a b\nkm kg mag\n" + ROWS, ("a", "b"), "line 2 ('km kg mag') was not taken for data"),
        ("a b\nfirst part here\n" + ROWS, ("a", "b"), "line 2 ('first part here') was not taken"),
        ("p q\na b\n" + ROWS, ("a", "b"), ""),
        ("# p q\na b\n" + ROWS, ("a", "b"), ""),
        ("a b\n# p q\n" + ROWS, ("a", "b"), ""),
        ("# x y\n# p q\n" + ROWS, ("x", "y"), ""),
        ("# a b\n# one two three\n# four five six\n" + ROWS, ("a", "b"), ""),
        ("# one two three\n# a b\n# four five six\n" + ROWS, UNNAMED, ""),
        ("# one two three\n# id a b\n# four five\n" + NAMED, ("a", "b"), ""),
        ("# our sample\n" + ROWS, UNNAMED, ""),
        ("# columns: a b\n" + ROWS, ("a", "b"), ""),
        ("# (1) a (2) b\n" + ROWS, ("a", "b"), ""),
        ("# 0 x: the mass\n# 1 y: the light\n" + ROWS, ("x", "y"), ""),
        ("# 1 mass of it\n# 2 light of it\n" + ROWS, UNNAMED, ""),
        ("# 1 mass of it\n# 2 light of it\n# a b\n" + ROWS, ("a", "b"), ""),
        ("Col. 1: x\nCol. 2: y\n" + ROWS, ("x", "y"), ""),
        ("log M  v max\n" + ROWS, ("log M", "v max"), ""),
        ("age [Fe/H]\n" + ROWS, ("age", "[Fe/H]"), ""),
        ("r (kpc) v (km / s)\n" + ROWS, ("r (kpc)", "v (km / s)"), ""),
        ("a|b\n" + ROWS, ("a", "b"), ""),
        (commas("a b  \n" + ROWS), ("a", "b"), ""),
        (commas("a b\n" + ROWS.replace("\n", " \n")), ("a", "b"), ""),
        (commas("Title \na b\n" + ROWS), ("a", "b"), ""),
        ("name 3.6 4.5\n" + NAMED, ("3.6", "4.5"), "line 1 holds numbers, but was taken for the"),
        ("0 1 2\n" + THREE, UNNAMED, "line 1 only numbers the columns"),
        ('"a" "b"\n' + "".join(f'"n" {row}\n' for row in ROWS.splitlines()), ("a", "b"), ""),
        ("sep=;\na;b\n" + ROWS.replace(" ", ";"), ("a", "b"), ""),
        (ROWS + "Notes follow below here\n", UNNAMED, "line 5 ('Notes follow below here') was not"),
        (ROWS + "Mean 3 4\nMax 4 6\n", UNNAMED, "line 5 ('Mean 3 4') and what follows it was not"),
        (commas(ROWS) + "sixteen letters.\n", UNNAMED, "line 5 ('sixteen letters.') was not taken"),
        ("n a b\n#1 7 8\n" + NAMED, ("a", "b"), "line 2 begins with # and was taken for a comment"),
        ("n a b\n# 1 7 8\n" + NAMED, ("a", "b"), ""),
        ("a b\n#1 7\n" + ROWS, ("a", "b"), ""),
        ("a b\n" + ROWS.replace("\n3", "\n# a b\n3"), ("a", "b"), ""),
        ("a b\n" + ROWS + "# b a\n", ("a", "b"), ""),
    ],
)
def test_the_lines_around_the_rows(read, text, names, warning):
    assert_reads(read(text), names, warning)


@pytest.mark.parametrize(
    ("text", "first"),
    [("0 1\n" + ROWS, 0), ("0 1 2\n7 8 9\n" + THREE, 0), ("1 2 3\n" + THREE, 1)],
)
def test_a_first_row_that_only_looks_like_a_numbering_is_data(read, text, first):
    table = read(text)
    assert (table.x[0], table.places[0], table.warnings) == (first, 1, ())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3\n" + ROWS, "line 1 has 1 cell where the table has 2"),
        ("a b\n1.5a 2\n" + ROWS, "line 2, column a: '1.5a' is not a number"),
        ("a b\nfew 2\n" + ROWS, "line 2, column a: 'few' is not a number"),
        ("a b\n" + ROWS.replace("\n3", "\n# b a\n3"), "several tables|line 4 begins a second"),
        (commas(ROWS) + "fifteen letters\n", "line 5, column 1: 'fifteen letters' is not a"),
        (commas("p q r\n" + ROWS), "line 1 looks like a header, but not one for rows of 2 cells"),
        ("# x y xerr\n" + FOUR, "line 1 looks like a header, but not one for rows of 4 cells"),
        (ROWS + "a note in words\n" * 31, "line 5 has 4 cells"),
    ],
)
def test_lines_that_are_neither(refusal, text, message):
    assert any(part in refusal(text) for part in message.split("|")), refusal(text)


def test_up_to_thirty_lines_of_notes_are_passed_over(read):
    assert_reads(read(ROWS + "a note in words\n" * 29), UNNAMED, "and what follows it was not")


def test_a_header_with_a_number_among_its_names(read):
    table = read("z flux 3.6\n" + THREE, x="z", y="flux")
    assert_reads(table, ("z", "flux"), "line 1 holds numbers, but was taken for the header")


def test_a_list_of_descriptions_names_the_columns_if_names_are_given_or_needed(read):
    listed = "# 1 mass\n# 2 light\n# 3 light error\n"
    assert read(listed + THREE).columns["yerr"] == "column 3"
    assert read(listed + THREE, x=1, y=2).columns["y"] == "column 2"
    assert read(listed + THREE, x="mass", y="light").columns["yerr"] == "light error"
    assert read("# 1 mass\n# 2 mass error\n# 3 light\n" + THREE).columns["y"] == "light"


@pytest.mark.parametrize(
    ("lines", "units"),
    [
        ("kpc km/s", {"x": "kpc", "y": "km/s"}),
        ("(1) (2)\n[kpc] [km/s]", {"x": "kpc", "y": "km/s"}),
        ("--- km/s", {"y": "km/s"}),
        ("# kpc km/s", {"x": "kpc", "y": "km/s"}),
        ("(own) (other)", {"x": "own", "y": "other"}),
    ],
)
def test_the_line_of_units(read, lines, units):
    assert read(f"a b\n{lines}\n{ROWS}").units == units


def test_a_remark_may_end_a_row_between_blanks(read):
    text = "a b note\n1.5 2.5 fine\n2.5 3.5 not so good\n3.5 5.5\n4.5 6.5 fine\n"
    assert_reads(read(text), ("a", "b"), "")
    assert read(text, by="note").labels.tolist() == ["fine", "not so good", "fine"]


@pytest.mark.parametrize("mark", ["|", "&", ";", "\t"])
@pytest.mark.parametrize("border", [False, True])
def test_each_delimiter_goes_before_blanks_and_commas_in_a_name(read, mark, border):
    rows = [["the name", "a", "b"], *(["M 1, core", x, y] for x, y in zip(X, Y, strict=True))]
    edge = mark * border
    text = "".join(f"{edge}{mark.join(map(str, row))}{edge}\n" for row in rows)
    assert_reads(read(text), ("a", "b"), "")
    assert read(text, x=2 + (border and mark != "|"), y="b").x.tolist() == X


def tabular(*rows):
    return "\\begin{tabular}{ccc}\n" + "".join(f"{row} \\\\\n" for row in rows) + "\\end{tabular}\n"


def test_latex_cells_that_span_or_are_wrapped(read):
    table = read(
        tabular(
            r"\multicolumn{1}{c}{Name} & \multicolumn{1}{c}{mass} & \textbf{$L_{\rm X}$}",
            "\\hline\n" + r"\multicolumn{3}{c}{The first 2 of 4}",
            r"A \& B & --1.5 & 2.5",
            r"\multicolumn{2}{c}{none} & 3.5",
            "\\cline{1-2}\nC &\n 3.5 & 5.5",
        )
    )
    assert (table.columns, table.warnings) == ({"x": "mass", "y": "L_X"}, ())
    assert (table.x.tolist(), table.places.tolist()) == ([-1.5, 3.5], [5, 8])
    assert list(table.left_out) == [(6, "with no value in mass")]


def test_a_deluxetable_needs_no_head_and_one_of_two_tables_is_chosen(read):
    start, end = "\\begin{deluxetable}{cc}\n\\startdata\n", "\\end{deluxetable}\n"
    rows = "1 & 2 \\\\\n3 & 4\n"
    assert read(f"{start}{rows}\\enddata\n7 & 8\n{end}").y.tolist() == [2, 4]
    assert read(tabular("5 & 6") + start + rows + end, sheet=2).places.tolist() == [6, 7]
