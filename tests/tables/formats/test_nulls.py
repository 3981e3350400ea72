"""A value that its format declares missing is never fitted."""

import base64
import io
import struct
import warnings

import astropy.units as u
import numpy as np
import pytest
from astropy.io import fits
from astropy.table import MaskedColumn, Table

from bces import FitWarning


def machine_readable(note, *cells, units="mag mag"):
    rule, (unit, error_unit) = "-" * 80, units.split()
    head = f"Byte-by-byte Description of file: t.dat\n{rule}\n"
    head += f" Bytes Format Units Label Notes\n{rule}\n"
    head += (
        f" 1- 2 I2 --- x x\n 4- 9 F6.2 {unit} y {note}\n 11-13 F3.1 {error_unit} e_y e\n{rule}\n"
    )
    return head + "".join(f"{i:2} {cell:>6} 0.1\n" for i, cell in enumerate(cells))


def votable(field, data, version="1.2"):
    if isinstance(data, list):
        rows = "".join(f"<TR><TD>{i}</TD><TD>{cell}</TD></TR>" for i, cell in enumerate(data))
        data = f"<TABLEDATA>{rows}</TABLEDATA>"
    fields = f'<FIELD name="x" datatype="double"/><FIELD name="y" {field}</FIELD>'
    table = f"<RESOURCE><TABLE>{fields}<DATA>{data}</DATA></TABLE></RESOURCE>"
    return f'<VOTABLE version="{version}">{table}</VOTABLE>'


def written(hdu):
    file = io.BytesIO()
    hdu.writeto(file)
    return file.getvalue()


def ascii_fits(form, *cells, **keywords):
    columns = [fits.Column(name, "I1", array=range(len(cells))) for name in "xz"]
    columns.append(fits.Column("y", "A8", array=[cell.rjust(8) for cell in cells]))
    hdu = fits.TableHDU.from_columns(columns)
    cards = "".join(str(fits.Card(*item)) for item in keywords.items()).encode()
    data = written(hdu).replace(b"'A8      '", f"'{form:8}'".encode())
    end = data.rindex(b"END" + b" " * 77)
    return data[:end] + cards + data[end : end + 80] + data[end + 80 + len(cards) :]


@pytest.mark.parametrize(
    ("note", "cell"),
    [
        *(("?=0 y", "0.00"), ("?=-1", "-1.00"), ("*?=0.00 y", "0.0"), ("?=- y", "---")),
        *(("]0,20[?=99.9 y", "99.90"), ("?=-9.9+ y", "-9.90"), ("[0/9]+?=1e3", "1000.")),
        *(("*?=- y", "-"), ("*?=*** y", "***"), ("? y", "")),
    ],
)
def test_machine_readable_tables(read, note, cell):
    assert read(machine_readable(note, "1.50", cell, "3.50")).y.tolist() == [1.5, 3.5]


@pytest.mark.parametrize(
    ("units", "unit"), [("[solMass] [-]", "dex(solMass)"), ("solMass [-]", "dex")]
)
def test_the_logarithms_of_the_cds(read, units, unit):
    table = read(machine_readable("y", "1.5", "2.5", units=units))
    assert (table.yerr.tolist(), u.Unit(table.units["yerr"])) == ([0.1, 0.1], u.Unit(unit))


@pytest.mark.parametrize(("null", "cell"), [("-99", "-99.0"), ("-99.00", "-99"), ("-99", "null")])
def test_ipac(read, null, cell):
    head = f"|     x|     y|\n|double|double|\n|      |      |\n|  null|{null:>6}|\n"
    assert read(f"{head}      1      1\n      2 {cell:>6}\n      3      3\n").y.tolist() == [1, 3]


@pytest.mark.parametrize("kind", ["u1", "i2", "u2", "u4", "u8", "f4"])
def test_masked_columns_in_fits(read, kind):
    table = Table({"x": [1.0, 2, 3], "y": MaskedColumn([1, 2, 3], mask=[0, 1, 0], dtype=kind)})
    assert read(written(fits.table_to_hdu(table))).y.tolist() == [1, 3]


def test_the_null_of_an_unsigned_column_is_first_the_stored_number(read):
    y = fits.Column("y", "I", null=5, bzero=32768, array=np.uint16([1, 32773, 5]))
    hdu = fits.BinTableHDU.from_columns([fits.Column("x", "E", array=[1, 2, 3]), y])
    with pytest.warns(FitWarning, match="give --missing=5"):
        assert read(written(hdu)).y.tolist() == [1, 5]


@pytest.mark.parametrize(
    ("form", "cells", "keywords", "expected"),
    [
        ("F8.2", ["1.5", "*", "-9.9", ""], {"TNULL3": "*"}, [1.5, -9.9]),
        ("F8.2", ["1.5", "-9.90", "3.5"], {"TNULL3": "-9.9"}, [1.5, 3.5]),
        ("I8", ["1", "-99", "3"], {"TNULL3": "-99"}, [1, 3]),
        ("I8", ["1", "-99", "3"], {"TNULL3": "-99", "TSCAL3": 0.5, "TZERO3": 1}, [1.5, 2.5]),
        ("F8.2", ["150", "2.5", "-5"], {}, [1.5, 2.5, -0.05]),
        ("D8.2", ["1.5D1", "35E1"], {}, [15, 3.5]),
    ],
)
def test_ascii_fits(read, form, cells, keywords, expected):
    assert read(ascii_fits(form, *cells, **keywords)).y.tolist() == expected


@pytest.mark.parametrize("version", ["1.0", "1.1", "1.4"])
@pytest.mark.parametrize(
    ("field", "cell"),
    [
        *(('datatype="short">', ""), ('datatype="long">', " ")),
        ('datatype="int"><VALUES null="-9"/>', "-9"),
        ('datatype="char" arraysize="*"><VALUES null="-9"/>', "-9"),
    ],
)
def test_votables(read, version, field, cell):
    assert read(votable(field, [1, cell, 3], version)).y.tolist() == [1, 3]


def test_an_integer_beyond_its_type(read):
    with pytest.warns(FitWarning, match="not integers of their column's type"):
        assert read(votable('datatype="short">', [1, 70000, ""])).y.tolist() == [1, 70000]


@pytest.mark.parametrize(("tag", "flags"), [("BINARY", b""), ("BINARY2", b"\0")])
def test_a_stream_that_is_cut(read, tag, flags):
    rows = b"".join(flags + struct.pack(">di", i, i) for i in range(4))

    def document(data):
        stream = f'<STREAM encoding="base64">{base64.b64encode(data).decode()}</STREAM>'
        return votable('datatype="int">', f"<{tag}>{stream}</{tag}>", "1.3")

    assert len(read(document(rows))) == 4
    announced = document(rows).replace("<TABLE>", '<TABLE nrows="5">')
    for cut in (document(rows[:-1]), document(rows[:-11]), announced):
        with pytest.warns(FitWarning, match="cut short"):
            read(cut)


def test_a_fault_matters_only_in_a_column_that_is_used(read, refusal):
    file = io.StringIO()
    Table({"x": [0, 1], "y": [1.5, 7.5], "z": [2, 3]}).write(file, format="ascii.ecsv")
    ecsv = file.getvalue().replace("7.5", "bad")
    for content in (ecsv, machine_readable("y", "1.5", "bad"), ascii_fits("F8.2", "1.5", "bad")):
        assert read(content, x="x", y="x").x.tolist() == [0, 1]
        assert "row 2, column y: 'bad' is not a number" in refusal(content, x="x", y="y")


@pytest.mark.parametrize(
    ("form", "keywords", "expected"),
    [
        ("I8", {"TZERO3": 10}, [11, 12, 13]),
        ("I8", {"TSCAL3": 2}, [2, 4, 6]),
        ("F8.1", {"TUNIT3": "km"}, [0.1, 0.2, 0.3]),
    ],
)
def test_the_scale_zero_and_unit_of_an_ascii_fits_column(read, form, keywords, expected):
    table = read(ascii_fits(form, "1", "2", "3", **keywords))
    assert (table.y.tolist(), table.units.get("y")) == (expected, keywords.get("TUNIT3"))


@pytest.mark.parametrize("form", ["A8", "I8"])
def test_names_and_long_numbers_in_ascii_fits_label_groups_as_written(read, form):
    data = ascii_fits(form, "007", "12345678", "007")
    assert read(data, x="x", y="z", by="y").labels.tolist() == ["007", "12345678", "007"]


def test_a_fits_file_is_cut_short_if_its_last_table_is(read, refusal):
    tables = [fits.table_to_hdu(Table({"x": np.arange(n), "y": np.arange(n)})) for n in (3, 500)]
    data = written(fits.HDUList([fits.PrimaryHDU(), *tables]))
    assert len(read(data, sheet=2)) == 500
    assert "is cut short" in refusal(data[:-2880], sheet=1)


def test_the_null_of_a_single_precision_column_in_a_fits_table(read):
    y = fits.Column("y", "E", array=[1, -99.9, 3])
    hdu = fits.BinTableHDU.from_columns([fits.Column("x", "E", array=[1, 2, 3]), y])
    hdu.header["TNULL2"] = -99.9
    data = io.BytesIO()
    with warnings.catch_warnings(action="ignore"):
        fits.HDUList([fits.PrimaryHDU(), hdu]).writeto(data, output_verify="ignore")
    assert read(data.getvalue()).y.tolist() == [1, 3]


def test_ipac_with_units_and_no_line_of_nulls(read):
    head = "|     x|     y|\n|double|double|\n|      |    km|\n"
    table = read(f"{head}      1      1\n      2      5\n      3      3\n")
    assert (table.y.tolist(), table.units) == ([1, 5, 3], {"y": "km"})


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize(("end", "is_cut"), [("0.1", False), ("0.", True), ("0.\n", False)])
def test_a_machine_readable_table_that_stops_within_its_last_line(read, end, is_cut):
    text = machine_readable("y", "1.5", "2.5", "3.5").removesuffix("0.1\n") + end
    assert any("may be cut short" in note for note in read(text).warnings) == is_cut


def test_the_null_of_a_votables_text_column(read):
    field = 'datatype="char" arraysize="*"><VALUES null="-9"/>'
    assert read(votable(field, ["1", "-9", "3"])).y.tolist() == [1, 3]


@pytest.mark.parametrize("attribute", ["name", "ID"])
def test_a_votable_is_chosen_by_its_name_or_its_id(read, attribute):
    first, second = (votable('datatype="int">', cells) for cells in ([1, 2, 3], [4, 5, 6]))
    second = second.partition("<RESOURCE>")[2].replace("<TABLE>", f'<TABLE {attribute}="b">')
    text = first.partition("</RESOURCE>")[0] + second
    assert read(text, sheet="b").y.tolist() == [4, 5, 6]
