"""Which of the lines above the data names the columns, and which gives their units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .cells import Kind, kind_of
from .names import telling_names
from .units import is_unit, tidy_unit

_PROSE = re.compile(
    r"(?i)(?<![\w/-])(?:the|of|from|for|and|with|by|are|is|this|these|vs\.?|versus|against|et al\.?"
    r"|my|our|data|dataset|sample|table|file|catalog|catalogue|relation|results|measurements"
    r"|simulated|generated|created|written|exported|example|test)(?![\w/-])"
    r"|\w: |https?:| = |[a-z]{3}[.!]$"
)
_COLUMN_NUMBER = re.compile(r"[(\[]\d+[)\]]")


@dataclass(frozen=True)
class Heading:
    """A line above the data, as cells."""

    place: int
    cells: list[str]
    commented: bool = False

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def is_telling(self) -> bool:
        """Whether it has names, such as x or e_V, that a title or a remark would not."""
        telling = telling_names(self.filled)
        return telling >= 2 and 2 * telling >= len(self.filled)

    @property
    def is_prose(self) -> bool:
        return bool(_PROSE.search(" ".join(self.filled))) and not self.is_telling

    @property
    def is_units(self) -> bool:
        cells = [cell for cell in self.cells if kind_of(cell) is not Kind.NOTHING]
        units = sum(is_unit(cell) or cell[0] + cell[-1] in ("()", "[]") for cell in cells)
        return 2 * units > len(cells) or not cells

    @property
    def is_numbering(self) -> bool:
        return all(_COLUMN_NUMBER.fullmatch(cell) for cell in self.filled)


def choose_header(headings: Sequence[Heading], numeric: Sequence[bool]) -> Heading | None:
    """The likeliest of the lines that have a cell for each column."""

    def merit(heading: Heading) -> tuple[int, ...]:
        named = [cell for cell, is_number in zip(heading.cells, numeric, strict=True) if is_number]
        return (
            sum(kind_of(name) is Kind.WORD for name in named) >= len(named) - 1,
            heading.is_telling,
            not heading.is_units,
            not heading.is_prose,
            not heading.commented,
            len(set(named) - {""}),
            heading.place,
        )

    fitting = [h for h in headings if len(h.cells) == len(numeric) and not h.is_numbering]
    # A title that a spreadsheet has padded with empty cells names nothing.
    return max((h for h in fitting if len(h.filled) >= 2), key=merit, default=None)


def units_below(header: Heading, headings: Sequence[Heading]) -> list[str]:
    below = [h for h in headings if h.place > header.place and len(h.cells) == len(header.cells)]
    for heading in below[:2]:
        if not heading.is_numbering and (heading.is_units or any(map(is_unit, heading.cells))):
            return [tidy_unit(cell) for cell in heading.cells]
    return [""] * len(header.cells)


def with_units_joined(cells: Sequence[str]) -> list[str]:
    """['v', '(km', '/', 's)', 'M'] gives ['v (km / s)', 'M']."""
    joined: list[str] = []
    for cell in cells:
        unclosed = joined and sum(map(joined[-1].count, "([")) > sum(map(joined[-1].count, ")]"))
        if unclosed or (joined and cell.startswith(("(", "[")) and joined[-1][-1:] not in ")]"):
            joined[-1] += " " + cell
        else:
            joined.append(cell)
    return joined
