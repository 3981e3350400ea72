"""Standard output stays as the original's; all that is new goes to standard error."""

import sys
from collections.abc import Iterable
from typing import NamedTuple, TextIO

from ..exceptions import DataError
from ..output import abandon


class Terminal(NamedTuple):
    program: str

    def show(self, lines: Iterable[str]) -> None:
        _write(sys.stdout, "".join(f"{line}\n" for line in lines))

    def notice(self, text: str) -> None:
        _write(sys.stderr, f"{self.program}: notice: {text}\n")

    def error(self, text: str) -> None:
        _write(sys.stderr, f"{self.program}: error: {text}\n")


def _write(stream: TextIO, text: str) -> None:
    try:
        print(text, end="", file=stream, flush=True)
    except OSError as error:
        abandon(stream)
        # After a broken pipe, `| head` has seen enough, but the report is still wanted.
        if stream is sys.stdout and not isinstance(error, BrokenPipeError):
            raise DataError(f"cannot write to standard output: {error.strerror}") from None
