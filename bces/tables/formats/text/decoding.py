"""Bytes to text with Unix line ends."""

import codecs
import re

from ....exceptions import DataError
from ...messages import quoted
from .lines import check_line_count

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029")
_INVISIBLE = ("\ufeff", "\u200b", "\u200e", "\u200f", "\x1a")


def decode(data: bytes, source: str, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its code page had to be guessed."""
    encoding = encoding or _marked_encoding(data)
    guessed = False
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise DataError(f"{quoted(encoding)} is not a known text encoding") from None
    except UnicodeError as error:
        if encoding:
            raise DataError(f"{source} is not {encoding} text, or is cut short: {error}") from None
        _refuse_binary(data[:4096].decode("latin-1"), source)
        check_line_count(data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n"), source)
        text = "".join(map(_decode_line, data.splitlines(keepends=True)))
        guessed = True
    _refuse_binary(text[:4096], source)
    if "\r" in text or not text.isascii():
        for line_end in _LINE_ENDS:
            text = text.replace(line_end, "\n")
    for character in _INVISIBLE:
        if character in text:
            text = text.replace(character, "")
    return text, guessed


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16 without a mark, every other byte of ASCII text is zero.
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.8 * len(high) and 0 not in low:
            return encoding
    return None


def _decode_line(line: bytes) -> str:
    """Line by line, since files that were edited on two systems mix encodings."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace")


def _refuse_binary(start: str, source: str) -> None:
    if len(_CONTROL_CHARACTER.findall(start)) > 2 + len(start) // 20:
        raise DataError(f"{source} is a binary file of a kind that is not read: save it as CSV")
