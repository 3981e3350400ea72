"""Which of the lines above the data names the columns, and which gives their units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..names import role_named, telling_names
from ..units import is_unit, tidy_unit
from .cells import Kind, kind_of

_CONNECTIVES = {
    *("the", "of", "from", "for", "and", "with", "are", "is"),
    *("vs", "vs.", "versus", "against"),
}
_PROSE = re.compile(
    r"(?i)(?<![\w/-])(?:by|this|these|et al|my|our|data|dataset|sample|table|file|catalog|catalogue"
    r"|relation|results|measurements|simulated|generated|created|written|exported|example|test"
    r"|diagram|galaxies|clusters|stars|quasars|sources|objects|points|survey)"
    r"(?![\w/-])|\w: |https?:| = |[a-z]{5}[.!]$"
)
HEADS_NAMES = re.compile(r"(?i)name|id|object|source|target|galaxy|star|cluster")
_COLUMN_NUMBER = re.compile(r"[(\[]\d+[)\]]")


@dataclass(frozen=True)
class Heading:
    """A line above the data, as cells."""

    place: int
    cells: list[str]
    commented: bool = False
    is_remark: bool = False  # it may say something of the columns, but is no header
    index: int | None = None  # among the rows, if it is one: LaTeX rows can share a line

    def is_below(self, other: "Heading") -> bool:
        if self.index is None or other.index is None:
            return self.place > other.place
        return self.index > other.index

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def is_telling(self) -> bool:
        """Whether it has names, such as x or e_V, that a title or a remark would not."""
        telling = telling_names(self.filled)
        is_phrase = _CONNECTIVES.intersection(self.cells)
        return telling >= 2 and 2 * telling >= len(self.filled) and not is_phrase

    @cached_property
    def roles(self) -> tuple[str, ...]:
        """The roles that it mentions, in order: a sentence may list the columns too."""
        words = re.findall(r"\w+", " ".join(self.cells))[:100]
        return tuple(dict.fromkeys(filter(None, map(role_named, words))))

    @cached_property
    def is_prose(self) -> bool:
        text = " ".join(self.filled)
        has_words = _PROSE.search(text) or _CONNECTIVES.intersection(text.lower().split())
        return bool(has_words) and not self.is_telling

    @cached_property
    def is_units(self) -> bool:
        cells = [cell for cell in self.cells if kind_of(cell) is not Kind.NOTHING]
        units = sum(is_unit(cell) or cell[0] + cell[-1] in ("()", "[]") for cell in cells)
        return 2 * units > len(cells) or not cells

    @cached_property
    def is_numbering(self) -> bool:
        return all(_COLUMN_NUMBER.fullmatch(cell) for cell in self.filled)


def choose_header(headings: Sequence[Heading], numeric: Sequence[bool]) -> Heading | None:
    """The likeliest of the lines that have a cell for each column."""

    def merit(heading: Heading) -> tuple[int, ...]:
        """Each item counts only where all those before it tie."""
        named = [cell for cell, is_number in zip(heading.cells, numeric, strict=True) if is_number]
        return (
            sum(kind_of(name) is Kind.WORD for name in named) >= len(named) - 1,
            heading.is_telling,
            not heading.is_units,
            not heading.commented,
            len(set(named) - {""}),
            not heading.is_prose,
            heading.place,
            heading.index or 0,
        )

    fitting = [h for h in headings if len(h.cells) == len(numeric) and not h.is_numbering]
    fitting = [heading for heading in fitting if not heading.is_remark]
    # A title that a spreadsheet has padded with empty cells names nothing.
    return max((h for h in fitting if len(h.filled) >= 2), key=merit, default=None)


def units_below(header: Heading, headings: Sequence[Heading]) -> list[str]:
    below = [h for h in headings if h.is_below(header) and len(h.cells) == len(header.cells)]
    below = [heading for heading in below if not heading.is_remark]
    for heading in below[:2]:
        if not heading.is_numbering and (heading.is_units or any(map(is_unit, heading.cells))):
            return [tidy_unit(cell) for cell in heading.cells]
    return [""] * len(header.cells)


def with_units_joined(cells: Sequence[str]) -> list[str]:
    """['v', '(km', '/', 's)', 'log', 'M'] gives ['v (km / s)', 'log M']."""
    joined: list[str] = []
    for cell in cells:
        unclosed = joined and sum(map(joined[-1].count, "([")) > sum(map(joined[-1].count, ")]"))
        is_bracket = joined and cell.startswith(("(", "[")) and joined[-1][-1:] not in ")]"
        if unclosed or is_bracket or joined[-1:] in (["log"], ["log10"]):
            joined[-1] += " " + cell
        else:
            joined.append(cell)
    return joined
