"""Documents as plain text, 80 columns wide."""

import re
import textwrap
from collections.abc import Iterable

from ..output import printable
from ..vocabulary import FLAG_MEANINGS
from .document import Below, Between, Cell, Document, Grid, Power, Sentence, Uneven
from .layout import arranged, flag_letters, sections, with_flag_column
from .rounding import is_unbounded, reaches, rounded

MISSING = "--"
WIDTH = 80
_GAP = "  "
_TIE = "\0"  # stands for a blank at which no line may break


def cell_text(cell: Cell, bracketed: bool = False) -> str:
    if isinstance(cell, str):
        return printable(cell)
    if is_unbounded(cell):
        return "unbounded"
    if isinstance(cell, Uneven) and (about := reaches(cell)):
        joined = "{} +{} -{}".format(*about.digits)
        joined = f"({joined})" if bracketed or about.exponent else joined
        return f"{joined}e{about.exponent}" if about.exponent else joined
    number = rounded(cell)
    if number is None:
        return MISSING
    joined = (" to " if isinstance(cell, Between) else " ± ").join(number.digits)
    if isinstance(cell, Below):
        joined = f"< {joined}"
    if len(number.digits) > 1 and (bracketed or number.exponent):
        joined = f"({joined})"
    return f"{joined}e{number.exponent}" if number.exponent else joined


def sentence_text(sentence: Sentence) -> str:
    def part(piece: Cell | Power) -> str:
        if isinstance(piece, Power):
            return f"^({cell_text(piece.exponent, bool(piece.factor))}{printable(piece.factor)})"
        return cell_text(piece, bracketed=True)

    return "".join(map(part, sentence))


def flag_lines(letters: dict[str, str]) -> list[str]:
    return [f"Flag {letter}, {name}: {FLAG_MEANINGS[name]}." for name, letter in letters.items()]


def next_step(document: Document) -> list[str]:
    return [f"Next step: {document.advice}."] if document.advice else []


def _wrapped(lines: Iterable[str]) -> str:
    """A value stays on one line with its error, a name with what it equals, and an option with
    the word after it."""
    wrapper = textwrap.TextWrapper(WIDTH, subsequent_indent="    ", break_on_hyphens=False)
    tied = (re.sub(" ([±=<]) ", rf"{_TIE}\1{_TIE}", printable(line)) for line in lines if line)
    tied = (re.sub(r"(--[a-z-]+) ", rf"\1{_TIE}", line) for line in tied)
    return "\n".join(map(wrapper.fill, tied)).replace(_TIE, " ")


def _aligned(cells: list[Cell]) -> list[str]:
    """One column, with its ± signs beneath each other."""
    texts = [cell_text(cell) for cell in cells]
    leads = [
        len(text.partition(" ± ")[0]) if not isinstance(cell, str | Between | Below) else None
        for cell, text in zip(cells, texts, strict=True)
    ]
    widest = max((lead for lead in leads if lead is not None), default=0)
    return [
        text if lead is None else " " * (widest - lead) + text
        for text, lead in zip(texts, leads, strict=True)
    ]


def _grid_lines(grid: Grid) -> list[str]:
    parts = list(sections(grid))
    columns = [
        [printable(name), *_aligned([row[k] for _, rows in parts for row in rows])]
        for k, name in enumerate(grid.header[grid.headings :])
    ]
    widths = [max(map(len, column)) for column in columns]
    body = (_GAP.join(map(str.ljust, row, widths)).rstrip() for row in zip(*columns, strict=True))
    lines = [next(body), _GAP.join("-" * width for width in widths)]
    for heading, rows in parts:
        lines += [*_wrapped([heading]).splitlines(), *(next(body) for _ in rows)]
    return lines


def _has_room(grid: Grid) -> bool:
    return max(map(len, _grid_lines(grid))) <= WIDTH


def as_text(document: Document) -> str:
    """Without the warnings, which reach a terminal by standard error."""
    letters = flag_letters(document.grids)
    grids = [
        arranged(with_flag_column(grid, letters, "flags"), _has_room) for grid in document.grids
    ]
    # The flags are explained under the last grid that has any.
    flagged = 1 + max((k for k, grid in enumerate(document.grids) if any(grid.flags)), default=0)
    blocks = [
        _wrapped([document.title, document.equation]),
        *("\n".join(_grid_lines(part)) for parts, _ in grids[:flagged] for part in parts),
        _wrapped(flag_lines(letters)),
        *("\n".join(_grid_lines(part)) for parts, _ in grids[flagged:] for part in parts),
        _wrapped(document.notes),
        _wrapped(map(sentence_text, document.relations)),
        *("\n".join(_grid_lines(part)) for _, minor in grids for part in minor),
        _wrapped(document.facts),
        _wrapped(next_step(document)),
    ]
    return "\n\n".join(block for block in blocks if block)
