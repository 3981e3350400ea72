"""A text file or a sheet, which may hold several tables, or a block above the header."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from ...exceptions import DataError
from ..messages import listing
from ..names import loose_key, stem
from .cells import Kind, kind_of
from .grid import Grid, Options
from .headers import Heading
from .splitting import choose_splitter

_NUMBER = r"(?<![^\s,;|&\"<>$(])[-+−]?\.?\d[\d.]*+(?:[eEdD][-+]?\d++)?(?!\w)"
_ROW_OF_DATA = re.compile(rf"(?!\s*(?:[#%!]|//))(?>.*?{_NUMBER})(?>.*?{_NUMBER})")
_MOST_TABLES = 200
_NEAREST_LINES = 8


class Page(NamedTuple):
    source: str
    lines: Callable[[], list[str]]
    read: Callable[[int, int | None], Grid]  # the table in a slice of the lines
    is_sheet: bool = False

    def tables(self, options: Options) -> list[tuple[str, Grid]]:
        """Each with its name. There are none unless there are several."""
        lines = self.lines()
        starts = dict(islice(_starts(lines, options), _MOST_TABLES))
        found: list[tuple[str, Grid]] = []
        for start, stop in pairwise([options.skip, *starts, None] if starts else []):
            with suppress(DataError):
                grid = self.read(start or 0, stop)
                word = grid.place_word
                above = found[-1][1] if found else None
                grid.source += f", table {len(found) + 1}"
                if above and len(above.columns) == len(grid.columns) and not starts[start or 0]:
                    above.warnings.append(
                        f"{above.source} was taken to end at {word} {above.places[-1]}, and the "
                        "words below it for the header of another table"
                    )
                title = re.search(r"(?m)^#Name:\s*(\S+)", "\n".join(lines[start:stop]))  # VizieR's
                names = listing([column.title for column in grid.columns], 3)
                name = title[1] if title else f"({word} {grid.places[0]}: {names})"
                found.append((name, grid))
        return found


def _starts(lines: Sequence[str], options: Options) -> Iterator[tuple[int, bool]]:
    """Where a table follows the rows of another, and whether its header is surely one."""
    rows = [i for i in range(options.skip, len(lines)) if _ROW_OF_DATA.match(lines[i])]
    wanted = set(map(loose_key, options.axes))
    for last, first in pairwise(rows):
        between = [line for line in lines[last + 1 : first] if line.strip(" \t,;")]
        has_gap = len(between) < first - last - 1
        for line in between[-_NEAREST_LINES:]:
            split = choose_splitter([line.lstrip("#%! "), lines[first]], None)
            heading = Heading(0, split(line.lstrip("#%! ")))
            width = len(split(lines[first]))
            names = {loose_key(stem(c)) for c in heading.filled if kind_of(c) is Kind.WORD}
            if len(heading.cells) != width or len(names) < max(2, len(heading.filled) - 1):
                continue
            is_set_off = line[0] not in "#%!" and (has_gap or between[0][0] == "#")
            is_other = bool(wanted and wanted <= names) or len(split(lines[last])) != width
            if heading.is_telling or is_other or is_set_off:
                yield last + 1, heading.is_telling or (is_set_off and len(between) > 1)
                break
