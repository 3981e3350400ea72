"""Columns that are lined up under a header, where a cell may be blank or hold blanks: NGC 253."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..splitting import BLANKS, Splitter, count_numbers


@dataclass(frozen=True)
class AlignedSplitter(Splitter):
    starts: tuple[int, ...] = ()

    def __call__(self, line: str) -> list[str]:
        """A line that ends early has fewer cells: it may have lost any one of its values."""
        if any(line[start - 1 : start].strip() for start in self.starts[1:]):
            return [line.strip()]
        bounds = pairwise((*self.starts, len(line)))
        return [line[start:stop].strip() for start, stop in bounds if start < len(line)]


def aligned_splitter(header: str, rows: Sequence[str]) -> AlignedSplitter | None:
    """None where splitting at blanks serves, or where the columns are not lined up."""
    lines = [header, *rows]
    if any(mark in line for line in lines for mark in '\t"#'):
        return None
    width = max(map(len, lines))
    upright = zip(*(line.ljust(width) for line in lines), strict=True)
    inked = "".join(" " if set(letters) == {" "} else "x" for letters in upright)
    starts: list[int] = []
    for run in re.finditer("x+", inked):
        if header[run.start() : run.end()].strip():
            starts.append(run.start() if starts else 0)
        elif not starts or count_numbers([row[starts[-1] : run.start()] for row in rows]):
            return None  # only a name, such as NGC 253, may extend beyond its heading
    splitter = AlignedSplitter(BLANKS, starts=tuple(starts))
    table = [splitter(line) for line in lines]
    if len(starts) < 2 or any("  " in cell for row in table for cell in row):
        return None
    at_blanks = [Splitter(BLANKS)(line) for line in lines]
    is_even = all(len(row) == len(at_blanks[0]) for row in at_blanks)
    # Rows of even width may still be shifted, by a name of two words and a blank cell.
    if table == at_blanks or (is_even and table[0] != at_blanks[0]):
        return None
    # A number with more after it shows two columns run together; but 47 Tuc may lead a row.
    mixed = [cell.split() for row in table[1:] for cell in row if not count_numbers([cell])]
    later = [cell.split()[:1] for row in table[1:] for cell in row[1:] if not count_numbers([cell])]
    if any(count_numbers(words) > 1 for words in mixed) or any(map(count_numbers, later)):
        return None
    return splitter
