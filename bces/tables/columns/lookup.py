"""From a name or number that the user gave to the column that it means."""

import difflib
from collections.abc import Callable

from ...exceptions import DataError
from ..formats.grid import Column, Grid
from ..messages import listing, quoted
from ..names import key, loose_key, stem, without_brackets

ColumnSpec = str | int

# From the strictest to the most forgiving: the first that finds anything decides.
_LIKENESSES: tuple[Callable[[str, str], bool], ...] = (
    lambda name, given: name == given,
    lambda name, given: stem(name) == given,
    lambda name, given: name.casefold() == given.casefold(),
    lambda name, given: key(name) == key(given),
    lambda name, given: loose_key(name) == loose_key(given),
    lambda name, given: loose_key(stem(name)) == loose_key(given),
    lambda name, given: loose_key(without_brackets(name)) == loose_key(given),
)


def is_none(spec: object) -> bool:
    """Whether the user has declined a column, with the word "none"."""
    return isinstance(spec, str) and spec.lower() == "none"


def find_column(grid: Grid, spec: ColumnSpec) -> Column:
    found = matching_columns(grid, spec)
    if len(found) == 1:
        return found[0]
    if found:
        numbers = listing([column.index + 1 for column in found])
        raise DataError(f"{grid.source}: {quoted(spec)} could be columns {numbers}: give a number")
    if str(spec).strip().lstrip("-").isdecimal():
        raise DataError(
            f"{grid.source} has no column {quoted(spec)}: they are 1 to {len(grid.columns)}"
        )
    advice = grid.header_doubt or _near_matches(grid, str(spec)) + grid.describe_columns()
    raise DataError(f"{grid.source} has no column {quoted(spec)}: {advice}")


def find_error_columns(grid: Grid, spec: ColumnSpec) -> tuple[Column, ...]:
    """One column, or two from 'LOW,HIGH'. A name may itself hold a comma."""
    if isinstance(spec, tuple | list) and len(spec) == 2:
        return tuple(find_column(grid, side) for side in spec)
    if isinstance(spec, str) and "," in spec and not matching_columns(grid, spec):
        return tuple(find_column(grid, side) for side in _split_pair(grid, spec))
    return (find_column(grid, spec),)


def matching_columns(grid: Grid, spec: ColumnSpec) -> list[Column]:
    given = str(spec).strip()
    if given.isdecimal() and len(given) < 10 and 1 <= int(given) <= len(grid.columns):
        return [grid.columns[int(given) - 1]]
    for alike in _LIKENESSES:
        if found := [c for c in grid.columns if c.name and alike(c.name, given)]:
            return found
    return []


def _split_pair(grid: Grid, spec: str) -> tuple[str, str]:
    splits = [(spec[:i], spec[i + 1 :]) for i, character in enumerate(spec) if character == ","]
    return max(splits, key=lambda sides: sum(bool(matching_columns(grid, s)) for s in sides))


def _near_matches(grid: Grid, given: str) -> str:
    titles = {column.name.casefold(): column.title for column in grid.columns if column.name}
    near = difflib.get_close_matches(given.casefold(), titles, n=4)
    return f"did you mean {' or '.join(titles[name] for name in near)}? Else " if near else ""
