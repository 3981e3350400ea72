"""Paths, streams, compression, encodings, size limits and files of other kinds."""

import bz2
import gzip
import io
import lzma
import os
import pickle
import subprocess
import sys
import zipfile

import pytest

from bces import DataError, FitWarning
from bces.exceptions import MissingExtraError
from bces.tables import read_table
from bces.tables.formats import source
from bces.tables.formats.text import lines

TEXT = "name,x,y\nCafé,1,2\nM31,3,4\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(read, encoding, line_end):
    table = read(TEXT.replace("\n", line_end).encode(encoding), where="name=Café")
    assert (table.x.tolist(), list(table.left_out)) == ([1], [(3, "where name is not Café")])


def test_a_code_page_matters_only_for_what_is_shown(read, refusal):
    data = "масса,y\n1,2\n3,4\n".encode("cp1251")
    with pytest.warns(FitWarning, match="give --encoding"):
        assert read(data).x.tolist() == [1, 3]
    assert read(data, encoding="cp1251").columns["x"] == "масса"
    assert "not utf-8 text" in refusal(data, encoding="utf-8")
    assert "not a known text encoding" in refusal(data, encoding="gzip")


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression(read, refusal, module):
    packed = module.compress(TEXT.encode())
    assert read(packed).y.tolist() == [2, 4]
    assert "cannot be read as" in refusal(packed[:-6])


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "a table.fits"
    path.write_text(TEXT, "utf-8")
    with path.open(encoding="utf-8") as text, path.open("rb") as binary:
        for given in (path, str(path), text, binary):
            table = read_table(given)
            assert (table.y.tolist(), table.source) == ([2, 4], str(path))
    assert read_table(io.StringIO(TEXT), encoding="utf-16").y.tolist() == [2, 4]


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs /dev/fd")
def test_process_substitution():
    reader, writer = os.pipe()
    os.write(writer, TEXT.encode())
    os.close(writer)
    assert read_table(f"/dev/fd/{reader}").y.tolist() == [2, 4]
    os.close(reader)


def test_standard_input_needs_no_heavy_import(root):
    program = (
        "import sys; from bces.tables import read_table; print(read_table('-').y, "
        "{'numba', 'astropy', 'openpyxl', 'scipy'} & set(sys.modules))"
    )
    packed = gzip.compress(TEXT.encode())
    done = subprocess.run(
        [sys.executable, "-c", program], input=packed, capture_output=True, cwd=root
    )
    assert done.stdout.decode().strip() == "[2. 4.] set()"


def test_what_is_not_a_file(tmp_path):
    (tmp_path / "real.csv").write_text(TEXT, "utf-8")
    for given, message in [
        (tmp_path / "absent.csv", "no such file"),
        (tmp_path, "is a directory"),
        ((tmp_path / "real.csv").as_uri(), "only local files"),
        ("a\0b", "null"),
        (3, "a path or an open file"),
    ]:
        with pytest.raises(DataError, match=message):
            read_table(given)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b" \n\n", "is empty"),
        (gzip.compress(b""), "is empty"),
        (bytes(range(256)) * 8, "binary file"),
        (bytes(1000), "binary file"),
        (b"\x89PNG\r\n\x1a\n", "a picture"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "xls workbook"),
        (pickle.dumps([1, 2]), "pickle"),
        (b'[{"x": 1, "y": 2}]', "JSON"),
        (b"<!DOCTYPE html><html>", "web page"),
        (b"PK\x05\x06" + bytes(18), "not xlsx or npz"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_other_kinds_of_file(refusal, content, message):
    assert message in refusal(content)


def test_the_size_limit(refusal, monkeypatch, tmp_path):
    monkeypatch.setattr(source, "MAX_BYTES", 2**20)
    large = b"1 2\n" * 2**19
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as npz:
        npz.writestr("x.npy", large)
    for content in (large, gzip.compress(large), archive.getvalue()):
        assert "limit of 1 MiB" in refusal(content)
    (tmp_path / "large").write_bytes(large)
    with pytest.raises(DataError, match="limit of 1 MiB"):
        read_table(tmp_path / "large")


def test_the_limits_on_lines_and_columns(refusal, monkeypatch):
    assert "line longer than" in refusal("1" * (2**20 + 1))
    assert "10,000 columns" in refusal("1 " * 10_001)
    monkeypatch.setattr(lines, "MAX_LINES", 10)
    assert "10 lines" in refusal("1 2\n" * 11)


def test_a_missing_extra(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "astropy.io.fits", None)
    with pytest.raises(MissingExtraError, match="pip install astropy"):
        read(b"SIMPLE  =")
