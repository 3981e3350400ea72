"""Which decimal mark a table shows that it has."""

from collections.abc import Iterable

from .cells import decimal_marks, dissect
from .grid import Grid, Options


def may_have_decimal_commas(grid: Grid, options: Options) -> bool:
    if options.decimal:
        return options.decimal == ","
    return marks_shown_by_table(grid) == {","}


def marks_shown_by_table(grid: Grid) -> set[str]:
    texts = [c for column in grid.columns if column.numeric for c in column.sample]
    if not any(isinstance(text, str) and "," in text for text in texts):
        return {"."} if any("." in str(text) for text in texts) else set()
    return marks_shown(n for text in texts if isinstance(text, str) for n in dissect(text).numbers)


def marks_shown(numbers: Iterable[str]) -> set[str]:
    """The decimal marks of those numbers that can be read in one way only."""
    return {marks.pop() for marks in map(decimal_marks, numbers) if len(marks) == 1}
