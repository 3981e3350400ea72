"""Which reader a file needs, judged by its content and never by its name."""

import io
import re
import zipfile

from ...exceptions import DataError
from ..messages import reading_as
from . import astronomy
from .arrays import read_numpy
from .decoding import decode
from .grid import Grid, Options
from .latex import is_latex, read_latex
from .lines import looks_cut_short
from .plain import read_plain
from .source import Content, check_size
from .workbook import MAX_WORKBOOK_BYTES, read_workbook

_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an xls workbook, or one with a password",
    rb"\x89HDF": "an HDF5 file",
    rb"PAR1\x15": "a Parquet file",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"\x80[\x02-\x05]": "a Python pickle",
    rb"(?s).{257}ustar[\x00 ]": "a tar archive",
    rb"(?i)\s*<(?:!doctype html|html)": "a web page",
    rb'\s*(?:\[\s*)?\{\s*"|\s*\[\s*\[\s*[-\d"]': "JSON",
}
_VOTABLE = re.compile(r"\s*<(?:.*?<)?(?:\w+:)?VOTABLE\b", re.S)


def read_grid(content: Content, options: Options) -> Grid:
    data, source = content.data, content.name
    if data.startswith(b"SIMPLE  ="):
        return astronomy.read_fits(data, source, options)
    if data.startswith(b"\x93NUMPY"):
        return read_numpy(data, source, options)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_archive(data, source, options)
    for signature, kind in _NOT_READ.items():
        if re.match(signature, data[:1024]):
            raise DataError(f"{source} is {kind}, which is not read: save the table as CSV")
    text, guessed = decode(data, source, content.encoding or options.encoding)
    grid = _read_text(content, text, options)
    grid.guessed_encoding = guessed
    return grid


def _read_archive(data: bytes, source: str, options: Options) -> Grid:
    with reading_as("a zip archive, such as xlsx or npz", source):
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    # zipfile never unpacks more of a member than the size that is declared for it.
    size = sum(member.file_size for member in members)
    if any(member.filename.startswith("xl/") for member in members):
        check_size(size, f"{source}, once unpacked,", MAX_WORKBOOK_BYTES)
        return read_workbook(data, source, options)
    if members and all(member.filename.endswith(".npy") for member in members):
        check_size(size, f"{source}, once unpacked,")
        return read_numpy(data, source, options)
    raise DataError(f"{source} is a zip archive, but not xlsx or npz: unpack it, or save it as CSV")


def _read_text(content: Content, text: str, options: Options) -> Grid:
    source = content.name
    if _VOTABLE.match(text[:20_000]):
        return astronomy.read_votable(text, source, options)
    if is_latex(text):
        return read_latex(text, source, options)
    if options.sheet is not None:
        raise DataError(f"{source} is a text file with one table: leave out --sheet")
    kind = astronomy.text_format(text)
    if not kind and content.path and (head := astronomy.description_in_readme(content.path)):
        kind, text = astronomy.text_format(head), head + text
    grid = astronomy.read_text(text, kind, source) if kind else read_plain(text, source, options)
    if looks_cut_short(text):
        grid.warnings.append(f"{source} may be cut short: its last line is not complete")
    return grid
