"""Pieces of the readers' one-line messages."""

import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..exceptions import DataError, MissingExtraError
from ..output import printable
from ..vocabulary import plural


def one_line(text: object, longest: int = 60) -> str:
    """A file's text made fit for a message: short, and free of control characters."""
    start = str(text)[: 10 * longest]
    shown = " ".join(printable(start).split())
    return shown if len(shown) <= longest else shown[: longest - 3] + "..."


def quoted(text: object) -> str:
    return f"'{one_line(text)}'"


def listing(items: Sequence[object], most: int = 30) -> str:
    shown = ", ".join(one_line(item) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"


def option(name: str, value: str) -> str:
    """As it is typed into a shell. Without the =, a leading - could begin another option."""
    joint = "=" if value.startswith("-") else " "
    return f"{name}{joint}{shlex.quote(value)}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{plural(number)}"


@contextmanager
def reading_as(kind: str, source: str) -> Iterator[None]:
    """Turn whatever a library raises on a damaged file into a DataError."""
    try:
        yield
    except (DataError, MissingExtraError):
        raise
    except Exception as error:
        cause = one_line(error, 160) or type(error).__name__
        raise DataError(f"{source} cannot be read as {kind}: {cause}") from error
