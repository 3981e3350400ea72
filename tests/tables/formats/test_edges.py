"""The rules that find a table in a file, each tried on both sides of its edge."""

import astropy.units as u
import pandas as pd
import pytest
from astropy.table import Table

import bces

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
BODY = "1.5 2.5\n2.5 4.5\n3.5 7.5\n4.5 8.5\n"
Y = [2.5, 4.5, 7.5, 8.5]


@pytest.mark.parametrize("mark", ";|\t")
def test_a_quoted_cell_may_hold_any_delimiter(read, mark):
    text = f'x{mark}name{mark}y\n1{mark} "a{mark} b, c"{mark}2±1\n2{mark}"d"{mark}5±1\n'
    table = read(text, by="name")
    assert (table.y.tolist(), table.labels.tolist()) == ([2, 5], [f"a{mark} b, c", "d"])


@pytest.mark.parametrize("delimiter", [";;", "+", ".", '"', "a", "7"])
def test_what_can_be_no_delimiter(refusal, delimiter):
    assert refusal(BODY, delimiter=delimiter).startswith("a delimiter is one mark")


def test_a_given_delimiter_and_excels_line(read):
    assert read("sep=;\nx;y\n1,5;2\n2,5;3\n").x.tolist() == [1.5, 2.5]
    assert read("sep=;\nx:y\n1:2\n2:3\n", delimiter=":").y.tolist() == [2, 3]


@pytest.mark.parametrize("end", ["\r", "\r\n", "\u2028"])
def test_each_kind_of_line_end_counts_one_line(read, end):
    table = read(("x y\n" + BODY).replace("\n", end))
    assert (table.y.tolist(), table.places.tolist()) == (Y, [2, 3, 4, 5])


@pytest.mark.parametrize(("rows", "is_cut"), [(5, True), (3, False)])
def test_a_short_last_number_is_doubted_once_enough_rows_show_the_length(read, rows, is_cut):
    text = "x y\n" + "".join(f"{k}.25 {k * k}.125\n" for k in range(1, rows)) + "9.25 50.1"
    found = [note for note in read(text).warnings if "may be cut short" in note]
    assert (
        found
        == ["the open file: column y may be cut short: its last line is not complete"] * is_cut
    )


@pytest.mark.parametrize("mark", ",;\t|")
@pytest.mark.parametrize(("last", "is_cut"), [('"4.2', True), ('"4.2"', False)])
def test_a_quote_that_the_end_of_the_file_leaves_open(read, mark, last, is_cut):
    table = read(f'x,y\n"1.5","2.25"\n"2.5","3.25"\n"3.5",{last}'.replace(",", mark))
    assert any("column y may be cut short" in note for note in table.warnings) == is_cut


def test_a_file_that_stops_within_an_earlier_quoted_cell_is_refused(refusal):
    assert "line 4" in refusal('x,y,z\n"1","2","7"\n"2","3","7"\n"3","4', x="x", y="y")


def test_a_count_of_the_rows_above_bare_numbers(read):
    table = read(f"4\n{BODY}")
    assert (table.y.tolist(), table.warnings) == (Y, ())


@pytest.mark.parametrize(
    ("last", "is_note"),
    [("Taken from the second release,,", True), ("Taken_from_the_second_release,,", False)],
)
def test_a_sentence_below_the_rows_is_a_note_and_a_long_name_is_a_row(read, last, is_note):
    table = read(f"name,x,y\na,1,2\nb,2,4\nc,3,5\n{last}\n")
    assert table.n_read == 4 - is_note
    assert any("was not taken for data" in note for note in table.warnings) == is_note


def test_a_row_of_blanks_with_a_value_lost_is_no_note(refusal):
    assert "line 5" in refusal("name x y\na 1 2\nb 2 4\nc 3 5\ndd 4\n")


def test_a_note_with_one_number_among_three_words(read):
    assert read(f"x y\n{BODY}From table 3 there\n").y.tolist() == Y


def test_a_commented_header_among_the_rows_begins_another_table_but_not_below_them(read, refusal):
    assert "several tables" in refusal(f"# x y\n{BODY}# y x\n9.5 9.5\n8.5 1.5\n7.5 2.5\n")
    assert read(f"# x y\n{BODY}# y x\n").y.tolist() == Y


@pytest.mark.parametrize("header", ["log M log L", "log10 M log10 L"])
def test_log_belongs_to_the_name_after_it(read, header):
    word = header.split()[0]
    assert read(f"# {header}\n{BODY}").columns == {"x": f"{word} M", "y": f"{word} L"}


def test_brackets_are_units_after_a_name_and_a_name_after_a_unit(read):
    table = read(f"# age (Gyr) [Fe/H]\n{BODY}")
    assert (table.columns["y"], table.units["x"]) == ("[Fe/H]", "Gyr")
    assert read(f"# age [Fe/H]\n{BODY}").columns == {"x": "age", "y": "[Fe/H]"}


def test_columns_listed_above_two_columns_of_numbers(read):
    table = read(f"Column 1: y\nColumn 2: x\n{BODY}")
    assert table.x.tolist() == Y


def test_of_two_lines_above_the_rows_the_header_is_not_the_sentence(read):
    assert read(f"# mass radius\n# my data\n{BODY}").columns == {"x": "mass", "y": "radius"}


def test_the_lines_of_a_latex_table_are_counted_from_the_first(read):
    text = "\n\\begin{tabular}{cc}\nx & y \\\\\n1 & 2 \\\\\n2 & 5 \\\\\n\\end{tabular}\n"
    assert read(text).places.tolist() == [4, 5]


def test_the_head_of_a_deluxetable_is_read_to_its_last_letter(read):
    text = "\\begin{deluxetable}{cc}\\tablehead{mass & size}\\startdata\n1 & 2 \\\\\n2 & 5\n"
    table = read(text + "\\enddata\\end{deluxetable}\n")
    assert table.columns == {"x": "mass", "y": "size"}


def test_a_name_of_two_words_in_aligned_columns_of_only_two_numbers(read):
    text = "name      x    y\nNGC 253   1.5  2.5\nM 31      2.5  4.5\nLMC       3.5  7.5\n"
    for header in ("", "A small survey\n"):
        table = read(header + text, by="name")
        assert table.labels.tolist() == ["NGC 253", "M 31", "LMC"]
        assert table.y.tolist() == Y[:3]


@pytest.mark.parametrize("prefix", "numckMG")
def test_prefixes_agree_with_astropy(read, prefix):
    table = read(f"x,y (pc),yerr ({prefix}pc)\n1,2,3\n2,5,3\n")
    assert table.yerr == pytest.approx(3 * u.Unit(f"{prefix}pc").to("pc"), rel=1e-12, abs=0)


def test_columns_in_memory_with_one_value_in_a_cell_or_two():
    table = Table({"x": [[1.0], [2], [4]], "y": [2.0, 3, 7], "pair": [[1, 2], [3, 4], [5, 6]]})
    assert bces.read_table(table).x.tolist() == [1, 2, 4]
    with pytest.raises(bces.DataError, match=r"pair has the shape \(3, 2\)"):
        bces.read_table(table, y="pair")


def test_text_in_memory_may_hold_numbers_or_mark_limits():
    frame = pd.DataFrame({"mass": ["1.5", "2.5", "4"], "s": ["=", "<", "="], "size": [2.0, 3, 7]})
    table = bces.read_table(frame).with_limits()
    assert (table.x.tolist(), table.uplims.tolist()) == ([1.5, 2.5, 4], [False, True, False])


def test_only_a_lower_level_of_a_frames_header_is_a_unit():
    columns = pd.MultiIndex.from_tuples([("m", "kg"), ("size", "outer")])
    table = bces.read_table(pd.DataFrame([[1, 2], [2, 5]], columns=columns))
    assert (table.columns, table.units) == ({"x": "m (kg)", "y": "size outer"}, {"x": "kg"})


def test_numbers_that_label_a_frames_columns_are_names_unless_they_count_them():
    frame = pd.DataFrame({1200: [1, 2], 850: [2, 5]})
    assert bces.read_table(frame, x="850", y="1200").x.tolist() == [2, 5]


def test_a_table_is_fixed_and_can_be_a_key(read):
    table = read(BODY)
    assert {table: 1}[table] == 1
    assert table != read(BODY)
    with pytest.raises(AttributeError):
        table.x = table.y
