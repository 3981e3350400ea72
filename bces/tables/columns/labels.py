"""Cells as labels: which of them a user's value means, and which say yes or no."""

import unicodedata
from collections.abc import Iterable, Sequence

from ..formats.grid import Column, Grid
from ..messages import listing, quoted
from ..names import loose_key
from .numbers import number_in

YES = frozenset({"1", "true", "t", "yes", "y"})
NO = frozenset({"0", "false", "f", "no", "n"})

_TRUTHS = {"true": "1", "false": "0"}


def labels_of(grid: Grid, column: Column) -> list[str]:
    return [unicodedata.normalize("NFC", label).strip("\x00 \t") for label in grid.labels(column)]


def as_texts(values: object) -> list[str]:
    """One value or several, as text."""
    several = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    return [unicodedata.normalize("NFC", str(value)).strip() for value in several]


def as_mark(label: str) -> str:
    """One spelling for 1 and 1.0, and one for 'Upper limit' and 'upper_limit'."""
    number = number_in(label)
    if number is not None:
        return f"{number:g}"
    mark = label.lower()
    return mark.replace(" ", "").replace("_", "").replace("-", "") if mark[:1].isalpha() else mark


def labels_meant(distinct: Sequence[str], value: str) -> list[str]:
    """Letter case counts only where it tells labels apart. True and false are 1 and 0."""
    if found := [label for label in distinct if _same_value(label, value)]:
        return found
    return [label for label in distinct if _loosely(label) == _loosely(value)]


def condition_labels(condition: str) -> tuple[str, str]:
    """The labels of the rows that meet it, and of those that do not."""
    text = " ".join(condition.split())
    negated = f"not {text}" if text.isidentifier() else f"not ({text})"
    return text, negated


def no_row_has(grid: Grid, column: Column, value: str, distinct: Sequence[str]) -> str:
    return (
        f"{grid.source}: no row has {quoted(value)} in {column.mention}, "
        f"which holds {listing(distinct, 12)}"
    )


def warn_of_near_twins(grid: Grid, column: Column, labels: list[str], used: set[str]) -> None:
    spellings: dict[str, list[str]] = {}
    for label in labels:
        spellings.setdefault(loose_key(label).rstrip("."), []).append(label)
    for twins in spellings.values():
        if len(twins) > 1 and used.intersection(twins):
            grid.warnings.append(
                f"{grid.source}: {column.mention} has both {quoted(twins[0])} and "
                f"{quoted(twins[1])}, which count as different values"
            )
            return


def _loosely(label: str) -> str:
    return _TRUTHS.get(label.casefold(), label.casefold())


def _same_value(label: str, value: str) -> bool:
    # Long identifiers are told apart only as integers.
    if label == value or (label.isdecimal() and value.isdecimal()):
        return label.lstrip("0") == value.lstrip("0")
    number = number_in(value)
    return number is not None and number == number_in(label)
