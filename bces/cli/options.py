"""The command line's options."""

import argparse
import re
from typing import Any, NoReturn

from ..exceptions import DataError
from ..models import DEFAULT_MODEL, MODELS
from ..vocabulary import DESIGN_NAMES, FORMATS, FORMULAS, LOGS, STREAMS, VERSION

_COLUMNS_HELP = """\
COL is a name, or a number counted from 1. LOW,HIGH names two error columns, and 'none' leaves
one out. With no header, 5 columns are x xerr y yerr cov, 4 are x xerr y yerr, 3 are x y yerr, and
2 are x y. Under a header, errors are found by their usual names."""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # A shortened option could come to mean another in a later release.
        super().__init__(allow_abbrev=False, **settings)
        # Before Python 3.14, argparse takes -1e3 for an option.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        raise DataError(f"{message} (see '{self.prog} --help')")


def number(text: str) -> float:
    return float(text)


def _pivot(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _add_reading(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the table", _COLUMNS_HELP)
    group.add_argument("--x", metavar="COL")
    group.add_argument("--y", metavar="COL")
    group.add_argument("--xerr", metavar="COL")
    group.add_argument("--yerr", metavar="COL")
    either = group.add_mutually_exclusive_group()
    either.add_argument("--cov", metavar="COL", help="the covariance of each row's two errors")
    either.add_argument("--corr", metavar="COL", help="or their correlation coefficient")
    group.add_argument(
        "--error-level",
        type=number,
        metavar="P",
        help="the errors are half-widths at this confidence, such as 0.9, not standard deviations",
    )
    group.add_argument(
        "--missing", action="append", metavar="VALUE", help="leave out rows with this value"
    )
    group.add_argument(
        "--where", action="append", metavar="COL=VALUE", help="use only the rows that match"
    )
    group.add_argument("--sheet", help="a sheet or table in the file, by name or number")
    group.add_argument("--delimiter", help="what separates the columns, if that is not clear")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="'.' or ','")
    group.add_argument("--encoding", help="the text's encoding, if that is not clear")


def _add_fitting(
    parser: argparse.ArgumentParser, models: list[str], default: str | None, pivot_help: str
) -> Any:
    group = parser.add_argument_group("fitting")
    summaries = "; ".join(f"{name}: {entry.summary}" for name, entry in MODELS.items())
    group.add_argument("--model", choices=models, default=default, help=summaries)
    group.add_argument(
        "--formulas",
        choices=FORMULAS,
        default="paper",
        help="legacy: those of the original programs, with their faults",
    )
    group.add_argument("--log", choices=LOGS, help="fit log10 of these columns")
    group.add_argument("--pivot", type=_pivot, metavar="P", help=f"mean, median or {pivot_help}")
    return group


def _add_errors(parser: argparse.ArgumentParser, fitting: Any) -> Any:
    fitting.add_argument(
        "--clip", type=number, metavar="K", help="wbe: drop rows over K errors from the line"
    )
    group = parser.add_argument_group("errors")
    group.add_argument("--bootstrap", type=number, metavar="N", help="draw N resamples")
    group.add_argument("--seed", type=int, metavar="S", help="by default, drawn and reported")
    group.add_argument(
        "--stream", choices=STREAMS, default="default", help="legacy: the old programs' rows"
    )
    group.add_argument("--jackknife", action="store_true", help="leave out each row in turn")
    return group


def _add_output(parser: argparse.ArgumentParser) -> Any:
    parser.add_argument("--workers", type=int, metavar="N", help="threads; by default one a core")
    group = parser.add_argument_group("output")
    group.add_argument("--format", choices=FORMATS, default="table")
    return group


def _add_fit(commands: Any) -> None:
    summary = "fit straight lines to a table"
    parser = commands.add_parser("fit", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("file", metavar="FILE", help="the table, or - for standard input")
    _add_reading(parser)
    fitting = _add_fitting(parser, [*MODELS, "all"], DEFAULT_MODEL, "the x of the intercept")
    errors = _add_errors(parser, fitting)
    errors.add_argument("--level", type=number, metavar="P", help="give intervals, such as 0.95")
    _add_output(parser).add_argument("--plot", metavar="FILE", help="a .png, .pdf or .svg figure")


def _add_compare(commands: Any) -> None:
    summary = "compare the lines of two files, or of the groups in one"
    parser = commands.add_parser("compare", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--by", metavar="COL", help="the column that names each row's group")
    _add_reading(parser)
    fitting = _add_fitting(parser, [*MODELS], DEFAULT_MODEL, "the x of the zero points")
    _add_errors(parser, fitting)
    _add_output(parser)


def _add_simulate(commands: Any) -> None:
    summary = "measure each line's bias, variance and coverage on simulated samples"
    parser = commands.add_parser("simulate", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("design", nargs="?", choices=DESIGN_NAMES, help="one of the paper's")
    parser.add_argument("--like", metavar="FILE", help="or imitate this table")
    parser.add_argument("--n", type=number, nargs="+", help="the sample sizes")
    parser.add_argument("--trials", type=number, default=1000, metavar="N", help="by default 1000")
    parser.add_argument("--seed", type=int, metavar="S", help="by default, drawn and reported")
    parser.add_argument("--level", type=number, default=0.95, metavar="P", help="of the intervals")
    parser.add_argument(
        "--jackknife", action="store_true", help="study the jackknife's errors and intervals"
    )
    own = parser.add_argument_group(
        "a design of your own, or changes to one of the paper's",
        "A range is LOW HIGH, drawn from uniformly, or one number.",
    )
    for name in ("--slope", "--intercept", "--scatter"):
        own.add_argument(name, type=number, metavar="VALUE")
    own.add_argument("--x-range", type=number, nargs=2, metavar=("LOW", "HIGH"), help="of true x")
    for name in ("--x-variance", "--y-variance", "--covariance"):
        own.add_argument(name, type=number, nargs="+", metavar="RANGE", help="of the errors")
    own.add_argument(
        "--together", action="store_true", default=None, help="one draw for all three error ranges"
    )
    _add_fitting(parser, [*MODELS, "all"], None, "a number")
    _add_reading(parser)
    _add_output(parser)


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="bces",
        description="Straight-line fits with measurement errors and intrinsic scatter "
        "(Akritas & Bershady 1996).",
    )
    parser.add_argument("--version", action="version", version=f"bces {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_fit(commands)
    _add_compare(commands)
    _add_simulate(commands)
    return parser
