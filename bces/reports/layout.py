"""Fitting grids to a width, and giving their rows the letters of their flags."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from string import ascii_lowercase

from ..vocabulary import FLAG_MEANINGS
from .document import Cell, Grid

HasRoom = Callable[[Grid], bool]


def flag_letters(grids: Sequence[Grid]) -> dict[str, str]:
    """A letter for each flag that touches some row."""
    raised = {name for grid in grids for names in grid.flags for name in names}
    in_order = [name for name in FLAG_MEANINGS if name in raised]
    return dict(zip(in_order, ascii_lowercase, strict=False))


def with_flag_column(grid: Grid, letters: dict[str, str], title: str) -> Grid:
    """With a column of its rows' letters, if they have any, before the minor columns."""
    if not any(grid.flags):
        return grid
    k = len(grid.header) - grid.minor
    rows = [
        [*row[:k], ",".join(letter for name, letter in letters.items() if name in names), *row[k:]]
        for row, names in zip(grid.rows, grid.flags, strict=True)
    ]
    return grid._replace(header=[*grid.header[:k], title, *grid.header[k:]], rows=rows, flags=())


def _part(grid: Grid, start: int, stop: int) -> Grid:
    """The labels, and these columns."""
    header = grid.header[: grid.labels] + grid.header[start:stop]
    rows = [row[: grid.labels] + row[start:stop] for row in grid.rows]
    return Grid(header, rows, grid.labels, grid.headings)


def _split(grid: Grid, start: int, end: int, has_room: HasRoom) -> Iterator[Grid]:
    """These columns, in parts that each take as many as there is room for."""
    while start < end:
        stop = end
        while stop > start + 1 and not has_room(_part(grid, start, stop)):
            stop -= 1
        leaves_only_text = stop == end - 1 and all(isinstance(row[stop], str) for row in grid.rows)
        if leaves_only_text and stop - start > 1:
            stop -= 1  # the flags' letters mean little with no numbers beside them
        part = _part(grid, start, stop)
        flat = part._replace(headings=0)
        yield flat if has_room(flat) else part
        start = stop


def arranged(grid: Grid, has_room: HasRoom) -> tuple[list[Grid], list[Grid]]:
    """The grid in parts that each fit, and apart from them any minor columns that found no room.

    In the parts, `headings` counts the labels that are to be set above their rows.
    """
    flat = grid._replace(headings=0)
    if has_room(flat):
        return [flat], []
    end = len(grid.header)
    major = end - grid.minor
    return [*_split(grid, grid.labels, major, has_room)], [*_split(grid, major, end, has_room)]


def sections(grid: Grid) -> Iterator[tuple[str, list[list[Cell]]]]:
    """Each heading, and its rows without the labels that it holds or that repeat."""
    k = grid.headings
    for labels, rows in groupby(grid.rows, lambda row: row[:k]):
        heading = ", ".join(map("{}: {}".format, grid.header, labels))
        yield heading, _without_repeats([row[k:] for row in rows], grid.labels - k - 1)


def _without_repeats(rows: list[list[Cell]], most: int) -> list[list[Cell]]:
    shown = rows[:1]
    for above, row in pairwise(rows):
        same = next((k for k in range(most) if row[k] != above[k]), most)
        shown.append([*[""] * same, *row[same:]])
    return shown
