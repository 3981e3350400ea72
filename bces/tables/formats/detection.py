"""Which reader a file needs, judged by its content and never by its name."""

import io
import re
import zipfile

from ...exceptions import DataError
from ..messages import reading_as
from .grid import Grid, Options
from .pages import Page
from .source import Content, check_size
from .text.decoding import decode
from .text.latex import is_latex, read_latex
from .text.lines import looks_cut_short
from .text.plain import read_plain
from .typed import astronomy
from .typed.arrays import read_numpy
from .typed.fits import read_fits
from .typed.votable import read_votable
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


def open_content(content: Content, options: Options) -> Grid | Page:
    data, source = content.data, content.name
    found: Grid | Page
    if data.startswith(b"SIMPLE  ="):
        found = read_fits(data, source, options)
    elif data.startswith(b"\x93NUMPY"):
        found = read_numpy(data, source, options)
    elif data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        found = _read_archive(data, source, options)
    else:
        return _read_text(content, options)
    if options.skip and isinstance(found, Grid):
        raise DataError(f"{source} has no lines to pass over: leave out --skip")
    return found


def _read_archive(data: bytes, source: str, options: Options) -> Grid | Page:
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


def _read_text(content: Content, options: Options) -> Grid | Page:
    source = content.name
    for signature, what in _NOT_READ.items():
        if re.match(signature, content.data[:1024]):
            raise DataError(f"{source} is {what}, which is not read: save the table as CSV")
    text, guessed = decode(content.data, source, content.encoding or options.encoding)
    text = _only_lines(text, options.skip, None)

    def checked(grid: Grid, text: str) -> Grid:
        grid.guessed_encoding = guessed
        if looks_cut_short(text):
            grid.doubts[len(grid.columns) - 1] = "may be cut short: its last line is not complete"
        return grid

    def read(start: int, stop: int | None) -> Grid:
        part = _only_lines(text, start, stop)
        return checked(read_plain(part, source, options), part)

    if _VOTABLE.match(text[:20_000]):
        return checked(read_votable(text, source, options), "")
    if is_latex(text):
        return checked(read_latex(text, source, options), "")
    kind = astronomy.text_format(text)
    if not kind and content.path and (head := astronomy.description_in_readme(content.path)):
        kind, text = astronomy.text_format(head), head + text
    if kind and options.sheet is not None:
        raise DataError(f"{source} is a text file with one table: leave out --sheet")
    if kind:
        return checked(astronomy.read_text(text, kind, source), text)
    return Page(source, lambda: text.split("\n"), read)


def _only_lines(text: str, start: int, stop: int | None) -> str:
    """The lines above `start` are left blank, so that the others keep their numbers."""
    if stop is not None:
        text = "\n".join(text.split("\n", stop)[:stop]) + "\n"
    lines = text.split("\n", start)
    return "\n" * (len(lines) - 1) + "".join(lines[start:]) if start else text
