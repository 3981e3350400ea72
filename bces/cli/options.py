"""The command line's options."""

import argparse
import re
from typing import Any, NoReturn

from ..exceptions import DataError
from ..models import DEFAULT_MODEL, MODELS, PLANE_MODELS
from ..vocabulary import DESIGN_NAMES, VERSION
from .option_groups import (
    add_clip,
    add_command,
    add_errors,
    add_figure,
    add_file,
    add_fixed_values,
    add_line_columns,
    add_line_fitting,
    add_model,
    add_output,
    add_plane_columns,
    add_posterior,
    add_predict,
    add_reading,
    add_terms,
    add_through,
    named_number,
    names,
    number,
    numbers,
    pivots,
)
from .validate import add_validate


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # A shortened option could come to mean another in a later release.
        super().__init__(allow_abbrev=False, **settings)
        # argparse would take -1e3 and -log10(F) for options, which here begin with -- or are -h.
        self._negative_number_matcher = re.compile(r"-(?!-|h$)")

    def error(self, message: str) -> NoReturn:
        raise DataError(f"{message} (see '{self.prog} --help')")


def _add_fit(commands: Any) -> None:
    parser = add_command(commands, "fit", "fit straight lines to a table")
    add_file(parser)
    add_line_columns(parser)
    add_reading(parser)
    fitting = add_model(parser, [*MODELS, "all"], DEFAULT_MODEL)
    add_line_fitting(fitting, "the x of the intercept")
    add_clip(fitting)
    add_fixed_values(add_terms(parser))
    add_posterior(add_errors(parser))
    output = add_output(parser)
    add_predict(output, number, "X")
    add_figure(output)


def _add_plane(commands: Any) -> None:
    parser = add_command(commands, "plane", "fit planes to several predictors in a table")
    add_file(parser)
    add_plane_columns(parser)
    add_reading(parser)
    fitting = add_model(parser, [*PLANE_MODELS, "all"], DEFAULT_MODEL, all_means="each of them")
    fitting.add_argument(
        "--log",
        type=names,
        action="extend",
        metavar="COL,...",
        help="fit log10 of these columns; or x for every predictor, y, or xy",
    )
    fitting.add_argument(
        "--pivot",
        type=pivots,
        action="extend",
        metavar="P,...",
        help="mean or median; or for each predictor one of those, a number or none",
    )
    add_terms(parser).add_argument(
        "--slope",
        type=named_number,
        action="append",
        metavar="NAME=B",
        help="fix the slope along a predictor, after any log",
    )
    add_errors(parser)
    output = add_output(parser)
    add_predict(output, numbers, "X1,X2,...")
    add_figure(output, each_x=True)


def _add_compare(commands: Any) -> None:
    summary = "compare the lines of two files, or of the groups in one"
    parser = add_command(commands, "compare", summary)
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument(
        "--by", metavar="COL", help="compare every pair of up to 30 groups, of 3 rows or more"
    )
    add_line_columns(parser)
    add_reading(parser)
    fitting = add_model(parser, MODELS, DEFAULT_MODEL, several=False)
    add_line_fitting(fitting, "the x of the zero points")
    add_clip(fitting)
    add_fixed_values(add_terms(parser))
    add_posterior(add_errors(parser, with_level=False))
    add_figure(add_output(parser))


def _add_simulate(commands: Any) -> None:
    summary = "measure each line's bias, variance and coverage on simulated samples"
    parser = add_command(commands, "simulate", summary)
    parser.add_argument("design", nargs="?", choices=DESIGN_NAMES, help="one of the paper's")
    parser.add_argument("--like", metavar="FILE", help="or imitate this table")
    parser.add_argument("--n", type=number, nargs="+", help="the sample sizes, up to 10,000,000")
    parser.add_argument(
        "--trials",
        type=number,
        default=1000,
        metavar="N",
        help="by default 1000, and up to 10,000,000",
    )
    parser.add_argument("--seed", type=int, metavar="S", help="by default, drawn and reported")
    parser.add_argument("--level", type=number, default=0.95, metavar="P", help="of the intervals")
    parser.add_argument(
        "--jackknife", action="store_true", help="study the jackknife's errors and intervals"
    )
    own = parser.add_argument_group(
        "a design of your own, or changes to one of the paper's",
        "A range is LOW HIGH, drawn from uniformly, or one number. With --like, --slope fixes the "
        "slope of the fit that is imitated.",
    )
    for name in ("--slope", "--intercept", "--scatter"):
        own.add_argument(name, type=number, metavar="VALUE", help="of the true line")
    own.add_argument("--x-range", type=number, nargs=2, metavar=("LOW", "HIGH"), help="of true x")
    for name in ("--x-variance", "--y-variance", "--covariance"):
        own.add_argument(name, type=number, nargs="+", metavar="RANGE", help="of the errors")
    own.add_argument(
        "--together", action="store_true", default=None, help="one draw for all three error ranges"
    )
    add_line_fitting(add_model(parser, [*MODELS, "all"], None), "a number")
    add_line_columns(parser)
    add_reading(parser)
    add_through(add_terms(parser))
    add_output(parser)


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="bces",
        description="Fits of lines and planes with measurement errors and intrinsic scatter "
        "(Akritas & Bershady 1996).",
    )
    parser.add_argument("--version", action="version", version=f"bces {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_fit(commands)
    _add_plane(commands)
    _add_compare(commands)
    _add_simulate(commands)
    add_validate(commands)
    return parser
