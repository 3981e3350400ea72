"""Fortran's list-directed input, one READ a row, with the checks that the original lacked."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ..exceptions import DataError

_MANTISSA = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_NUMBER = re.compile(rf"({_MANTISSA})(?:[EeDdQq]([+-]?[0-9]+)|([+-][0-9]+))?")
_REPEAT = re.compile(r"0*([1-9][0-9]{0,8})\*(.*)")
_TOKEN = re.compile(r"[,;/]|[^ \t,;/]+")
_COMMAS = (",", ";")  # gfortran 12 takes either
_BYTE_ORDER_MARK = "\xef\xbb\xbf"


@dataclass
class Rows:
    """The numbers of a file, row after row, and the lines that left an error empty."""

    values: list[float] = field(default_factory=list)
    lines_with_gaps: list[int] = field(default_factory=list)


class _LineError(Exception):
    """Its arguments are the line's number and the cause."""


def read_rows(path: str, columns: Sequence[str]) -> Rows:
    """Read every row. An empty error or covariance is 0; an empty x or y is a DataError."""
    try:
        with open(path, encoding="latin-1") as file:
            return _parse(_data_lines(file), columns)
    except OSError as error:
        raise DataError(f"cannot read {path}: {error.strerror}") from None
    except _LineError as error:
        number, cause = error.args
        raise DataError(f"{path}, line {number}: {cause}") from None


def _data_lines(file: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(file, start=1):
        text = line.removeprefix(_BYTE_ORDER_MARK).strip(" \t\n")
        if text and not text.startswith("#"):
            yield number, text


def _parse(lines: Iterator[tuple[int, str]], columns: Sequence[str]) -> Rows:
    rows = Rows()
    # Nearly every line begins with a whole row that `float` can read. This is five times faster.
    plain = rf"({_MANTISSA}(?:[Ee][+-]?[0-9]{{1,2}})?)"
    plain_row = re.compile(
        r"(?:[ \t]+|[ \t]*,[ \t]*)".join([plain] * len(columns)) + r"(?![^ \t,])"
    )
    for number, text in lines:
        if len(text) < 200 and (match := plain_row.match(text)):  # too short to overflow
            rows.values.extend(map(float, match.groups()))
            continue
        row = _read_row(number, text, lines, len(columns))
        for name, value in zip(columns, row, strict=True):
            if value is None and name in ("x", "y"):
                raise _LineError(number, f"{name} is empty")
        if None in row:
            rows.lines_with_gaps.append(number)
        rows.values.extend(0.0 if value is None else value for value in row)
    return rows


def _read_row(
    first: int, text: str, later_lines: Iterator[tuple[int, str]], width: int
) -> list[float | None]:
    """One READ: it takes further lines until the row is full. None is Fortran's null value."""
    row: list[float | None] = []
    number, after_comma = first, True
    while True:
        tokens = iter(_TOKEN.findall(text))
        for token in tokens:
            if token == "/":
                return row + [None] * (width - len(row))
            if token not in _COMMAS:
                repeats, value = _read_item(token, number)
                row += [value] * min(repeats, width + 1)
            elif after_comma:
                row.append(None)
            after_comma = token in _COMMAS
            if len(row) >= width:
                break
        if len(row) >= width:
            if number != first and (len(row) > width or _number_follows(tokens)):
                raise _LineError(
                    first,
                    f"the row has fewer than {width} numbers, and line {number} has more than it "
                    "lacks: is a column missing?",
                )
            return row[:width]
        number, text = next(later_lines, (0, ""))
        if not text:
            raise _LineError(first, f"the last row has only {len(row)} of its {width} numbers")


def _number_follows(tokens: Iterator[str]) -> bool:
    token = next((token for token in tokens if token not in _COMMAS), "")
    return _NUMBER.fullmatch(_split_repeat(token)[1]) is not None


def _split_repeat(token: str) -> tuple[int, str]:
    match = _REPEAT.fullmatch(token)
    return (int(match[1]), match[2]) if match else (1, token)


def _read_item(token: str, line: int) -> tuple[int, float | None]:
    """The repeat count and the value of `c`, `r*c` or `r*`."""
    repeats, constant = _split_repeat(token)
    if not constant:
        return repeats, None
    if match := _NUMBER.fullmatch(constant):
        value = float(f"{match[1]}e{match[2] or match[3] or 0}")
        if math.isfinite(value):
            return repeats, value
    raise _LineError(line, f"'{excerpt(token)}' is not a finite number")


def excerpt(text: str) -> str:
    """The start of a piece of input, made safe to quote in a message of one line."""
    return re.sub(r"[^ -~]", "?", text[:30])
