"""`--residuals FILE` and `--draws FILE`, and the checks of every file that a command writes."""

import os
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..exceptions import DataError
from ..output import is_same_file, write_whole

if TYPE_CHECKING:
    from ..reports.selection import Labelled

_OUTPUTS = ("plot", "residuals", "draws")


def check_outputs(options: Namespace, tables: Sequence[str]) -> None:
    taken: dict[str, str] = {}
    for option in _OUTPUTS:
        if (name := getattr(options, option, None)) is None:
            continue
        if name in ("", "-") or os.path.isdir(name):
            raise DataError(f"--{option} takes the name of a file, not {name!r}")
        if not os.path.isdir(Path(name).parent):
            raise DataError(f"--{option} {name}: there is no folder {Path(name).parent}")
        if any(is_same_file(name, table) for table in tables):
            raise DataError(f"--{option} {name} would overwrite the table")
        if (other := taken.setdefault(os.path.realpath(name), option)) != option:
            raise DataError(f"--{other} and --{option} name the same file, {name}")
    if getattr(options, "draws", None) is not None and options.posterior is None:
        raise DataError("--draws writes the draws of a posterior: give --posterior N too")


def write_tables(options: Namespace, each: Sequence["Labelled"]) -> None:
    """As CSV in UTF-8, each whole or not at all."""
    from ..reports.row_tables import report_draws, report_residuals

    texts = {}
    if options.residuals is not None:
        texts[options.residuals] = report_residuals(each, options.lines)
    if getattr(options, "draws", None) is not None:
        texts[options.draws] = report_draws(each)
    for name, text in texts.items():
        write_whole(name, f"{text}\n".encode(errors="backslashreplace"))
