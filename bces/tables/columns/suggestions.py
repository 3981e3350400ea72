"""How a message names columns and rows in an option, so that it can be pasted into a shell."""

import math
import re
from collections.abc import Sequence

from ..formats.grid import Column, Grid
from ..messages import one_line, option
from .lookup import is_none, matching_columns
from .numbers import number_in

_LONGEST_NAME = 60
_PLAIN_WORD = re.compile(r"(?!(?:and|or|not|in)$)[^\W\d]\w*")


def spec_of(grid: Grid, column: Column) -> str:
    """Its name, or its number where the name would not find it."""
    name = column.name
    is_plain = name == column.title and len(name) <= _LONGEST_NAME and set(name).isdisjoint(",=`")
    is_found = is_plain and not is_none(name) and matching_columns(grid, name) == [column]
    return name if is_found else str(column.index + 1)


def in_expression(grid: Grid, column: Column) -> str:
    spec = spec_of(grid, column)
    return spec if _PLAIN_WORD.fullmatch(spec) else f"`{spec}`"


def label_condition(
    grid: Grid, column: Column, chosen: Sequence[str], distinct: Sequence[str]
) -> str:
    """The condition that a column has one of the `chosen` among its `distinct` labels."""
    others = [label for label in distinct if label not in chosen]
    is_negated = 0 < len(others) < len(chosen)
    listed = others if is_negated else chosen
    # Labels are compared as text unless all are numbers: as a number, a blank would lose its row.
    if not (column.numeric and all(map(_is_plain_number, distinct))):
        listed = [f"'{label}'" if '"' in label else f'"{label}"' for label in listed]
    name = in_expression(grid, column)
    if len(listed) == 1:
        return f"{name} {'!=' if is_negated else '=='} {listed[0]}"
    return f"{name} {'not in' if is_negated else 'in'} ({', '.join(listed)})"


def keeping(grid: Grid, column: Column, chosen: Sequence[str], distinct: Sequence[str]) -> str:
    """The --where that keeps the rows with these labels."""
    if len(chosen) == 1 and chosen[0] == one_line(chosen[0]):
        return option("--where", f"{spec_of(grid, column)}={chosen[0]}")
    return option("--where", label_condition(grid, column, chosen, distinct))


def _is_plain_number(label: str) -> bool:
    number = number_in(label)
    return bool(re.fullmatch(r"-?[0-9.]+", label)) and number is not None and math.isfinite(number)
