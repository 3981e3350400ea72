"""The lines of a text file, sorted into rows, comments and those that hold nothing."""

import re
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from ..exceptions import DataError

MAX_LINE_LENGTH = 2**20
_MOST_COMMENTS = 5000
_MOST_LINES_IN_A_CELL = 20

# A spreadsheet's #N/A or #DIV/0! is a cell, not a comment.
_COMMENT_MARK = r"#(?!N/A|[A-Z/0]+[!?])|(?:%+|!+|//)(?!\S)"
_NOT_A_ROW = re.compile(
    rf'\n(?:[ \t]*+(?P<comment>{_COMMENT_MARK})|```|(?:[-,;|"=+:_─]|[^\S\n])*+(?![^\n]))'
)
_BEFORE_COMMENT = re.compile(r"^\s*(?:#+|%+|!+|//)")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t]) *"[^",;\t](?:[^"]|"")*+$')
_CLOSING_QUOTE = re.compile(r'(?:[^"]|"")*+(?<![,;\t])"(?:[,;\t]|$)')


@dataclass
class Lines:
    rows: list[str]
    places: NDArray[np.intp]
    comments: dict[int, str]  # by line number, with blanks in place of the mark


def sort_lines(text: str, source: str) -> Lines:
    # With a line end in front, each line begins with one and its index is its line number.
    text = "\n" + text
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_LINE_LENGTH:
        raise DataError(f"{source} has a line longer than the limit of {MAX_LINE_LENGTH:,} letters")
    is_row = np.ones(len(lines), bool)
    is_row[0] = False
    comments: dict[int, str] = {}
    number = position = 0
    for match in _NOT_A_ROW.finditer(text):
        number += text.count("\n", position, match.start() + 1)
        position = match.start() + 1
        is_row[number] = False
        if match["comment"] and len(comments) < _MOST_COMMENTS:
            comments[number] = _BEFORE_COMMENT.sub(lambda mark: " " * len(mark[0]), lines[number])
    if '"' in text:
        _join_quoted_line_ends(lines, is_row)
    return Lines(list(compress(lines, is_row.tolist())), np.flatnonzero(is_row), comments)


def looks_cut_short(text: str) -> bool:
    """Whether the text stops, with no line end, in a number shorter than all those above it."""
    lines = text[-20_000:].split("\n")[-12:]
    endings = [re.search(r"\d(\.\d*(?:[eE][-+]?\d*)?)?$", line[-40:]) for line in lines]
    if len(lines) < 6 or not all(endings[1:]):
        return False
    *above, last = (len(ending[1] or "") for ending in endings[1:] if ending)
    return len(set(above)) == 1 and last < above[0]


def _join_quoted_line_ends(lines: list[str], is_row: NDArray[np.bool_]) -> None:
    """A quoted cell may run over several lines. A stray quote must not swallow rows."""
    for first in [number for number, line in enumerate(lines) if line.count('"') % 2]:
        last = first
        while is_row[first] and lines[first].count('"') % 2 and _OPEN_QUOTE.search(lines[first]):
            following = range(last + 1, min(last + _MOST_LINES_IN_A_CELL, len(lines)))
            closing = next((number for number in following if '"' in lines[number]), None)
            if closing is None or not _CLOSING_QUOTE.match(lines[closing]):
                break
            lines[first] = " ".join([lines[first], *lines[last + 1 : closing + 1]])
            is_row[last + 1 : closing + 1] = False
            last = closing
