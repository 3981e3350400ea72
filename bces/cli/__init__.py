"""The `bces` command. Results go to standard output; a mistake is one line and exit status 2."""

import io
import sys
from collections.abc import Sequence

from ..exceptions import DataError, MissingExtraError
from ..kernels.runtime.allowance import plain_while_small
from ..output import abandon
from .console import tell, warnings_held_back
from .options import build_parser
from .validate import validate

_ENDING_WITH_ADVICE = ("table", "html")
_FOR_FILES = ("csv", "html")  # in UTF-8, whatever the console's encoding


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(arguments)
    except (DataError, MissingExtraError) as mistake:
        return _fail(str(mistake))
    except MemoryError:
        return _fail("there is not enough memory for this many rows or resamples")
    except KeyboardInterrupt:
        return 130


def _run(arguments: Sequence[str] | None) -> int:
    options = build_parser().parse_args(arguments)
    if options.command == "validate":
        return validate(options)
    from . import commands  # after parsing, so that --help loads neither numpy nor numba

    with warnings_held_back(), plain_while_small():
        report, advice = getattr(commands, options.command)(options)
    if options.format in _FOR_FILES and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    status = _write(report)
    if advice and status == 0 and options.format not in _ENDING_WITH_ADVICE:
        tell("next step", advice)
    return status


def _write(report: str) -> int:
    try:
        print(report, flush=True)
    except OSError as error:
        abandon(sys.stdout)
        if isinstance(error, BrokenPipeError):
            return 141
        return _fail(f"cannot write the results: {error.strerror}")
    return 0


def _fail(message: str) -> int:
    tell("error", message)
    return 2
