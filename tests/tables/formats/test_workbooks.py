"""xlsx workbooks."""

import datetime
import io
import zipfile

import openpyxl
import pytest

from bces import FitWarning
from bces.tables.formats import workbook

ROWS = [["x", "y"], [1.234, 2], [3, 4.5], [5, 6]]


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def edited(data, old, new):
    """With a change to the sheets' XML, for what openpyxl does not write."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as original, zipfile.ZipFile(stream, "w") as copy:
        parts = {name: original.read(name).replace(b" />", b"/>") for name in original.namelist()}
        parts = {name: part.replace(b"<v></v>", b"<v/>") for name, part in parts.items()}
        assert any(old in part for part in parts.values())
        for name, part in parts.items():
            copy.writestr(name, part.replace(old, new))
    return stream.getvalue()


def test_a_table_away_from_the_corner(read):
    rows = [["A title"], [], *([None, *row] for row in ROWS), [], [None, 7, None]]
    table = read(xlsx(data=rows))
    assert (table.x.tolist(), table.places.tolist()) == ([1.234, 3, 5], [4, 5, 6])
    assert list(table.left_out) == [(8, "with no value in y")]
    assert read(xlsx(data=[[None, *row] for row in ROWS[1:]])).y.tolist() == [2, 4.5, 6]


def test_numbers_stored_as_text(read):
    table = read(xlsx(data=[*ROWS, [" 7,5 ", "<3"], ["8,5", "9"]]))
    assert table.x.tolist() == [1.234, 3, 5, 8.5]


def test_several_sheets(read, refusal):
    assert read(xlsx(notes=[["Simulated"]], data=ROWS)).source.endswith("sheet data")
    data = xlsx(first=ROWS, second=ROWS[:3])
    assert "--sheet from 1 first, 2 second" in refusal(data)
    assert [len(read(data, sheet=sheet)) for sheet in (1, "Second")] == [3, 2]


@pytest.mark.parametrize("cell", [datetime.date(2020, 1, 2), datetime.time(1, 2), True, "#REF!"])
def test_what_is_no_number(refusal, cell):
    assert "row 5, column y" in refusal(xlsx(data=[*ROWS, [7, cell]]))


def test_formulas(read, refusal):
    data = xlsx(data=[["x", "y", "yerr"], *([*row, "=A2/10"] for row in ROWS[1:])])
    assert "row 2, column yerr holds a formula with no saved value" in refusal(data)
    assert "no saved value" in refusal(edited(data, b"<v/>", b"<v>0</v>"))
    assert read(edited(data, b"<v/>", b"<v>0.5</v>")).yerr.tolist() == [0.5] * 3
    assert len(read(data, yerr="none")) == 3


def test_the_placeholder_of_a_formula_that_was_never_calculated(read, refusal):
    data = edited(xlsx(data=[*ROWS, [7, "=A2*3"]]), b"<v/>", b"<v>0</v>")
    assert "row 5, column y holds a formula with no saved value" in refusal(data)
    assert read(edited(data, b'fullCalcOnLoad="1"', b"")).y[-1] == 0
    data = edited(xlsx(data=[*ROWS, [7, "=1"], [8, "=2"]]), b"1</f><v/>", b"1</f><v>1</v>")
    with pytest.warns(FitWarning, match="column y has 0 for a formula in row 6"):
        read(edited(data, b"<v/>", b"<v>0</v>"))


def test_a_wrong_recorded_size(read):
    assert len(read(edited(xlsx(data=ROWS), b'ref="A1:B4"', b'ref="A1:B2"'))) == 3


def test_damage_and_limits(refusal, monkeypatch):
    data = xlsx(data=ROWS)
    assert "cannot be read" in refusal(data[:-100])
    assert "cannot be read" in refusal(edited(data, b"</sheetData>", b""))
    assert "no rows" in refusal(xlsx(data=[]))
    monkeypatch.setattr(workbook, "MAX_CELLS", 5)
    assert "limit of 5 cells" in refusal(data)


@pytest.mark.parametrize("notes", [[["made in", 2024]] * 5, [["a", "b"]] * 5, [[1, 2]]])
def test_a_sheet_of_notes_is_no_rival_to_the_table(read, refusal, notes):
    assert read(xlsx(notes=notes, data=ROWS)).y.tolist() == [2, 4.5, 6]
    assert "holds no table of numbers" in refusal(xlsx(notes=notes, more=notes))


@pytest.mark.parametrize("number", [0, 3])
def test_sheets_are_counted_from_one(refusal, number):
    assert "does not name one of its tables: 1 a, 2 b" in refusal(
        xlsx(a=ROWS, b=ROWS), sheet=number
    )


def test_formatting_far_beyond_the_data_costs_no_cells_and_wide_data_is_kept(read, monkeypatch):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append([row[0], *[None] * 298, row[1]])
        book.active.cell(book.active.max_row, 5000).number_format = "0.0"
    book.save(stream := io.BytesIO())
    monkeypatch.setattr(workbook, "MAX_CELLS", 4 * 300)
    table = read(stream.getvalue())
    assert (table.x.tolist(), table.y.tolist()) == ([1.234, 3, 5], [2, 4.5, 6])


def test_a_percentage_above_the_table_says_nothing_of_its_column(read):
    book = openpyxl.Workbook()
    for row in [["complete to", 0.9], [], *([*row, "a"] for row in ROWS)]:
        book.active.append(row)
    book.active["B1"].number_format = "0%"
    book.save(stream := io.BytesIO())
    assert read(stream.getvalue(), x="x", y="y").units == {}
