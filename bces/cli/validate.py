"""`bces validate`: its options, and the way to the parity suite, which does the work."""

import argparse
import importlib
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

from ..models import MODELS
from .option_groups import (
    add_command,
    add_errors,
    add_line_columns,
    add_line_fitting,
    add_model,
    add_reading,
    number,
)

SUMMARY = "check this installation, a fit of your own, or your own port of BCES"
PARTS = ("lines", "searches", "planes", "terms", "uneven", "posterior")
_SUITE = "bces._validation"


def add_validate(commands: Any) -> None:
    add_options(add_command(commands, "validate", SUMMARY))


def validate(options: argparse.Namespace) -> int:
    """Print the report. The result is the exit status: 0 if all agree, and 1 on a miss."""
    return _suite().run(options, "bces validate", sys.argv[2:])


def natural(text: str) -> int:
    if int(text) < 0:
        raise ValueError(text)
    return int(text)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="check the fit of this table, as 'bces fit' makes it",
    )
    parser.add_argument("--data", metavar="FILE", help="as FILE, but by default with every model")
    parser.add_argument("--verbose", action="store_true", help="show each quantity of each line")
    parser.add_argument("--format", choices=("table", "json"), default="table")
    parser.add_argument(
        "--json", dest="format", action="store_const", const="json", help="as --format json"
    )

    suite = parser.add_argument_group("the simulated cases, which --seed draws")
    suite.add_argument(
        "--cases", type=natural, metavar="N", help="by default 1200, or 100 with --against"
    )
    suite.add_argument("--case", type=natural, metavar="K", help="run only this one")
    suite.add_argument("--only", choices=PARTS, action="append", help="a part; may be repeated")

    ports = parser.add_argument_group("checking other code")
    ports.add_argument("--export", metavar="DIR", help="write inputs and expected values as CSV")
    ports.add_argument("--results", metavar="DIR", help="judge DIR/results.csv, made from those")
    ports.add_argument(
        "--function", metavar="MODULE:NAME", help="judge a function that is called as bces.bces is"
    )
    ports.add_argument(
        "--against", metavar="DIR", help="compare the reports of your old executables with ours"
    )

    parser.add_argument("--by", metavar="COL", help="fit each group that this column names")
    add_line_columns(parser)
    add_reading(parser)
    fitting = add_model(parser, [*MODELS, "all"], None)
    add_line_fitting(fitting, "the x of the intercept")
    fitting.add_argument(
        "--clip", type=number, metavar="K", help="york, wbe: drop rows over K errors from the line"
    )
    add_errors(parser, with_level=False)
    parser.add_argument("--workers", type=int, metavar="N", help="threads; by default one a core")


def _suite() -> ModuleType:
    """It is installed inside this package, and in a clone it stands beside it."""
    if _SUITE not in sys.modules:
        package = Path(__file__).resolve().parents[1]
        installed = package / "_validation"
        folder = installed if installed.is_dir() else package.parent / "validation"
        spec = ModuleSpec(_SUITE, None, is_package=True)
        spec.submodule_search_locations = [str(folder)]
        sys.modules[_SUITE] = importlib.util.module_from_spec(spec)
    return importlib.import_module(f"{_SUITE}.parity.command")
