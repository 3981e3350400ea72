"""The lines of a text file, sorted into rows, comments and those that hold nothing.

A list of a million strings would take as long to make as the numbers take to read, so lines are
kept as positions in the text.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....exceptions import DataError
from ..cells import COMMENT_SIGN

Positions = NDArray[np.intp]

MAX_LINES = 20_000_000
MAX_LINE_LENGTH = 2**20
_MOST_COMMENTS = 5000
_MOST_LINES_IN_A_CELL = 20
_DEEPEST_INDENT = 30
_ROWS_AT_ONCE = 4000

_COMMENT = re.compile(rf"\s*(?:{COMMENT_SIGN}#*|(?:%+|!+|//)(?!\S)|;+(?= ?[A-Za-z][^;]*$))")
_RULE_OR_NOTHING = re.compile(r'```.*|[,;|"\s]*|(?=.*(?:---|[|=+:_─]))[-,;|"=+:_─\s]*')
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t]) *"[^",;\t](?:[^"]|"")*+$')
# Wider than _OPEN_QUOTE, as it only warns and joins no rows.
_UNFINISHED_CELL = re.compile(r'[\s,;|]"[^"]*$')
_CLOSING_QUOTE = re.compile(r'(?:[^"]|"")*+(?<![,;\t])"(?:[,;\t]|$)')
_IS_ALPHANUMERIC = np.array([bytes([code]).isalnum() for code in range(256)])
_IS_OPENER = np.array([chr(code) in '+-."|' for code in range(256)])


@dataclass(frozen=True)
class Stretches(Sequence[str]):
    """Stretches of a text, each as one line."""

    text: str
    starts: Positions
    stops: Positions

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, index: Any) -> Any:
        starts, stops = self.starts[index], self.stops[index]
        if np.ndim(starts):
            return Stretches(self.text, starts, stops)
        return self.text[starts:stops].replace("\n", " ")

    def __iter__(self) -> Iterator[str]:
        firsts = range(0, len(self), _ROWS_AT_ONCE)
        return chain.from_iterable(self[i : i + _ROWS_AT_ONCE]._as_list() for i in firsts)

    def _as_list(self) -> list[str]:
        lines = self.text[self.starts[0] : self.stops[-1]].split("\n", len(self))
        if len(lines) == len(self):
            return lines
        bounds = zip(self.starts.tolist(), self.stops.tolist(), strict=True)
        return [self.text[start:stop].replace("\n", " ") for start, stop in bounds]


@dataclass
class Lines:
    rows: Stretches
    places: Positions
    comments: dict[int, str]  # by line number, with blanks in place of the mark


def sort_lines(text: str, source: str) -> Lines:
    scanned = zip(*_scan(text, source), strict=True)
    stops, is_row, is_doubtful, has_open_quote = map(np.concatenate, scanned)
    lines = Stretches(text, np.append(0, stops[:-1] + 1), stops)
    comments: dict[int, str] = {}
    doubtful = np.flatnonzero(is_doubtful)
    for index, line in zip(doubtful.tolist(), lines[doubtful], strict=True):
        mark = _COMMENT.match(line)
        is_row[index] = not (mark or _RULE_OR_NOTHING.fullmatch(line))
        if mark and len(comments) < _MOST_COMMENTS:
            comments[index + 1] = " " * mark.end() + line[mark.end() :]
    _join_quoted_line_ends(lines, is_row, np.flatnonzero(has_open_quote))
    return Lines(lines[is_row], np.flatnonzero(is_row) + 1, comments)


def check_line_count(count: int, source: str) -> None:
    if count > MAX_LINES:
        raise DataError(f"{source} has more than the limit of {MAX_LINES:,} lines")


def looks_cut_short(text: str) -> bool:
    """Whether it stops, with no line end, within quotes or in a number shorter than those above."""
    lines = text[-20_000:].split("\n")[-12:]
    if lines[-1].count('"') % 2 and _UNFINISHED_CELL.search(lines[-1]):
        return True
    endings = [re.search(r"\d(\.\d*(?:[eE][-+]?\d*)?)?$", line[-40:]) for line in lines]
    if len(lines) < 6 or not all(endings[1:]):
        return False
    *above, last = (len(ending[1] or "") for ending in endings[1:] if ending)
    return len(set(above)) == 1 and last < above[0]


def _scan(text: str, source: str) -> Iterator[tuple[np.ndarray, ...]]:
    """For each line: where it stops, and whether it holds anything, needs a closer look, and has
    an odd number of quotes. A block at a time, which keeps the work in the processor's cache."""
    offset = count = 0
    while offset <= len(text):
        block = text[offset : offset + MAX_LINE_LENGTH + 1]
        if len(block) <= MAX_LINE_LENGTH:
            block += "\n"
        # One byte for each character, so that a position is the same in both.
        codes = np.frombuffer(block.encode("ascii", "replace"), np.uint8)
        stops = np.flatnonzero(codes == ord("\n"))
        if not stops.size:
            raise DataError(f"{source} has a line longer than the limit of 1 MiB")
        count += len(stops)
        check_line_count(count - 1, source)
        starts = np.append(0, stops[:-1] + 1)
        has_open_quote = np.zeros(len(stops), bool)
        if '"' in block:
            quotes_so_far = np.searchsorted(np.flatnonzero(codes == ord('"')), stops)
            has_open_quote = np.diff(quotes_so_far, prepend=0) % 2 == 1
        is_filled = stops > starts
        is_doubtful = is_filled & ~_begin_like_rows(codes, starts)
        yield offset + stops, is_filled, is_doubtful, has_open_quote
        offset += int(stops[-1]) + 1


def _begin_like_rows(codes: NDArray[np.uint8], starts: Positions) -> NDArray[np.bool_]:
    """Which lines need no closer look, since they begin as 1, -1, M31 or "M31" do."""
    starts = starts.copy()
    first = codes.take(starts, mode="clip")
    for _ in range(_DEEPEST_INDENT):
        indented = first == ord(" ")
        if not indented.any():
            break
        starts += indented
        first = codes.take(starts, mode="clip")
    second = codes.take(starts + 1, mode="clip")
    return _IS_ALPHANUMERIC[first] | (_IS_OPENER[first] & _IS_ALPHANUMERIC[second])


def _join_quoted_line_ends(lines: Stretches, is_row: NDArray[np.bool_], odd: Positions) -> None:
    """A quoted cell may run over several lines. A stray quote must not swallow rows."""
    for first in odd.tolist():
        last = first
        while is_row[first] and lines[first].count('"') % 2 and _OPEN_QUOTE.search(lines[first]):
            following = range(last + 1, min(first + _MOST_LINES_IN_A_CELL, len(lines)))
            closing = next((index for index in following if '"' in lines[index]), None)
            if closing is None or not _CLOSING_QUOTE.match(lines[closing]):
                break
            lines.stops[first] = lines.stops[closing]
            is_row[last + 1 : closing + 1] = False
            last = closing
