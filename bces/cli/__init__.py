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

_FORMATS_ENDING_WITH_ADVICE = ("table", "html")
_FORMATS_IN_UTF_8 = ("csv", "html")  # they go to files, so the console's encoding does not count
# A shell's exit status for a signal is 128 and its number.
_INTERRUPTED = 130
_BROKEN_PIPE = 141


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
        return _INTERRUPTED


def _run(arguments: Sequence[str] | None) -> int:
    options = build_parser().parse_args(arguments)
    if options.command == "validate":
        return validate(options)
    from . import commands  # after parsing, so that --help loads neither numpy nor numba

    with warnings_held_back(), plain_while_small():
        report, advice = getattr(commands, options.command)(options)
    if options.format in _FORMATS_IN_UTF_8 and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    status = _write(report)
    if advice and status == 0 and options.format not in _FORMATS_ENDING_WITH_ADVICE:
        tell("next step", advice)
    return status


def _write(report: str) -> int:
    try:
        print(report, flush=True)
    except OSError as error:
        abandon(sys.stdout)
        if isinstance(error, BrokenPipeError):
            return _BROKEN_PIPE
        return _fail(f"cannot write the results: {error.strerror}")
    return 0


def _fail(message: str) -> int:
    tell("error", message)
    return 2
