"""The options that several commands share. Nothing here loads NumPy."""

import argparse
from collections.abc import Callable, Collection
from typing import Any

from ..models import MODELS
from ..vocabulary import FORMATS, FORMULAS, LEGENDS, LOGS, STREAMS

_COLUMNS_HELP = """\
COL is a name, or a number counted from 1. LOW,HIGH names two error columns, and 'none' leaves
one out."""
_LINE_COLUMNS_HELP = f"""\
{_COLUMNS_HELP} With no header, 5 columns are x xerr y yerr cov, 4 are x xerr y yerr, 3 are
x y yerr, and 2 are x y. Under a header, errors are found by their usual names."""
_EXPRESSIONS_HELP = """\
Wherever a column or a condition is taken, so is an expression, such as 'B - R', 'log10(L/D**2)'
or 'z < 0.3 and type in (E, S0)'. Errors and limits go through it."""


def number(text: str) -> float:
    """argparse refuses a value by the name of its type, and "number" is plainer than "float"."""
    return float(text)


def pivot(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def numbers(text: str) -> list[float]:
    return [float(part) for part in text.split(",")]


def pivots(text: str) -> list[float | str | None]:
    return [None if part.strip() == "none" else pivot(part.strip()) for part in text.split(",")]


def named_number(text: str) -> tuple[str, float]:
    name, _, value = text.rpartition("=")
    if not name.strip():
        raise argparse.ArgumentTypeError(f"name the predictor, as in NAME=1, not {text!r}")
    return name.strip(), float(value)


def names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name.strip() for name in text.split(",")))


def _models(choices: Collection[str], several: bool) -> Callable[[str], tuple[str, ...]]:
    def models(text: str) -> tuple[str, ...]:
        chosen = names(text)
        for name in chosen:
            if name not in choices:
                known = ", ".join(choices)
                raise argparse.ArgumentTypeError(f"invalid choice: {name!r} (choose from {known})")
        if len(chosen) > 1 and ("all" in chosen or not several):
            cause = "'all' stands alone" if several else "this command takes one model"
            raise argparse.ArgumentTypeError(cause)
        return chosen

    return models


def add_command(commands: Any, name: str, summary: str) -> argparse.ArgumentParser:
    return commands.add_parser(name, help=summary, description=summary.capitalize() + ".")


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the table, or - for standard input")
    parser.add_argument(
        "--by",
        metavar="COL",
        help="fit each of up to 30 groups, about one pivot; one that fails gets a warning",
    )


def add_line_columns(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("choosing the columns", _LINE_COLUMNS_HELP)
    group.add_argument("--x", action="append", metavar="COL", help="the predictor")
    group.add_argument("--y", metavar="COL", help="what it predicts")
    group.add_argument("--xerr", metavar="COL", help="the standard deviation of each x")
    group.add_argument("--yerr", metavar="COL", help="the standard deviation of each y")
    either = group.add_mutually_exclusive_group()
    either.add_argument("--cov", metavar="COL", help="the covariance of each row's two errors")
    either.add_argument("--corr", metavar="COL", help="or their correlation coefficient")


def add_plane_columns(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("choosing the columns", _COLUMNS_HELP)
    group.add_argument("--x", action="append", metavar="COL", help="once for each predictor")
    group.add_argument("--y", metavar="COL", help="what they predict")
    group.add_argument(
        "--xerr", action="append", metavar="COL", help="once for each --x; by default found by name"
    )
    group.add_argument("--yerr", metavar="COL", help="the standard deviation of each y")
    group.add_argument(
        "--corr",
        action="append",
        metavar="A,B=COL|NUMBER",
        help="the correlation coefficient of the errors of two columns",
    )


def add_reading(parser: argparse.ArgumentParser) -> None:
    """All but the columns of x, y and their errors."""
    group = parser.add_argument_group("reading the table", _EXPRESSIONS_HELP)
    group.add_argument(
        "--let", action="append", metavar="NAME=EXPR", help="name an expression for the others"
    )
    group.add_argument(
        "--error", action="append", metavar="COL=EXPR", help="the error of a column in x or y"
    )
    group.add_argument("--dex-errors", choices=LOGS, help="the errors of these are in dex")
    group.add_argument(
        "--uplims", metavar="COL", help="marks the y that are upper limits, such as 'Det == 0'"
    )
    group.add_argument("--lolims", metavar="COL", help="marks the y that are lower limits")
    group.add_argument(
        "--bounds",
        action="store_true",
        default=None,
        help="LOW,HIGH are the ends of an interval, not its distances from the value",
    )
    group.add_argument(
        "--error-level",
        type=number,
        metavar="P",
        help="the errors are half-widths at this confidence, such as 0.9, not standard deviations; "
        "a covariance is taken as it is",
    )
    group.add_argument(
        "--missing", action="append", metavar="VALUE", help="leave out rows with this value"
    )
    group.add_argument(
        "--where",
        action="append",
        metavar="CONDITION",
        help="use only the rows that meet it, such as type=E or '0.1 < z < 0.3'",
    )
    group.add_argument("--skip", type=int, metavar="N", help="pass over the first N lines")
    group.add_argument("--sheet", help="a sheet or table in the file, by name or number from 1")
    group.add_argument("--delimiter", help="what separates the columns, if that is not clear")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="'.' or ','")
    group.add_argument("--encoding", help="the text's encoding, if that is not clear")


def add_model(
    parser: argparse.ArgumentParser,
    choices: Collection[str],
    default: str | None,
    several: bool = True,
    all_means: str = "the paper's Table 1",
) -> Any:
    """Open the group "fitting" with --model, whose value is a tuple of names."""
    group = parser.add_argument_group("fitting")
    summaries = {name: entry.summary for name, entry in MODELS.items()}
    summaries["all"] = all_means
    group.add_argument(
        "--model",
        type=_models(choices, several),
        default=default,
        metavar="NAME,..." if several else "NAME",
        help="; ".join(f"{name}: {summaries[name]}" for name in choices),
    )
    return group


def add_line_fitting(group: Any, pivot_help: str) -> None:
    group.add_argument(
        "--formulas",
        choices=FORMULAS,
        default="paper",
        help="legacy: those of the original programs, with their faults",
    )
    group.add_argument("--log", choices=LOGS, help="fit log10 of these columns")
    group.add_argument("--pivot", type=pivot, metavar="P", help=f"mean, median or {pivot_help}")


def add_clip(fitting: Any) -> None:
    fitting.add_argument(
        "--clip", type=number, metavar="K", help="york, wbe: drop rows over K errors from the line"
    )


def add_terms(parser: argparse.ArgumentParser) -> Any:
    """Open the group of the options that only some models take."""
    group = parser.add_argument_group(
        "real samples",
        "Values are in the units of the table, before any log. Among several models, an option is "
        "for those that can take it.",
    )
    switch: dict[str, Any] = {"action": "store_true", "default": None}
    group.add_argument("--outliers", **switch, help="mle: allow for rows that do not belong")
    group.add_argument("--varying-scatter", **switch, help="mle: let the scatter change along x")
    for side in ("above", "below"):
        group.add_argument(
            f"--kept-{side}",
            metavar="Y|COL",
            help=f"mle: a row is in the sample only because its y is {side} this",
        )
    group.add_argument(
        "--weights", metavar="COL", help="how many objects each row stands for, such as '1/Vmax'"
    )
    return group


def add_fixed_values(terms: Any) -> None:
    either = terms.add_mutually_exclusive_group()
    either.add_argument("--slope", type=number, metavar="B", help="fix the slope, after any log")
    add_through(either)


def add_through(terms: Any) -> None:
    terms.add_argument(
        "--through", type=number, nargs=2, metavar=("X", "Y"), help="hold the line to this point"
    )


def add_posterior(errors: Any) -> None:
    errors.add_argument(
        "--posterior", type=number, metavar="N", help="mle: take N draws from the posterior"
    )
    errors.add_argument("--draws", metavar="FILE", help="write those draws as CSV")


def add_errors(parser: argparse.ArgumentParser, with_level: bool = True) -> Any:
    group = parser.add_argument_group("errors")
    group.add_argument("--bootstrap", type=number, metavar="N", help="draw N resamples")
    group.add_argument("--seed", type=int, metavar="S", help="by default, drawn and reported")
    group.add_argument(
        "--stream", choices=STREAMS, default="default", help="legacy: the old programs' rows"
    )
    group.add_argument("--jackknife", action="store_true", help="leave out each row in turn")
    if with_level:
        group.add_argument(
            "--level",
            type=number,
            metavar="P",
            help="give intervals at this level, such as 0.95; also that of predictions and bands",
        )
    return group


def add_output(parser: argparse.ArgumentParser) -> Any:
    parser.add_argument("--workers", type=int, metavar="N", help="threads; by default one a core")
    group = parser.add_argument_group("output")
    group.add_argument("--format", choices=FORMATS, default="table", help="of the report")
    group.add_argument(
        "--lines", type=names, metavar="NAME,...", help="show only these, such as yx,orthogonal"
    )
    return group


def add_predict(output: Any, kind: Callable[[str], Any], metavar: str) -> None:
    output.add_argument(
        "--predict",
        type=kind,
        nargs="+",
        action="extend",
        metavar=metavar,
        help="give y at each place, with its confidence and prediction intervals; a place outside "
        "the data gets a warning",
    )


def add_figure(output: Any, each_x: bool = False) -> None:
    output.add_argument("--residuals", metavar="FILE", help="write a row of CSV for each object")
    output.add_argument("--plot", metavar="FILE", help="a .png, .pdf or .svg figure")
    names_x, names_y = (f"names {axis} in the figure and in LaTeX" for axis in "xy")
    if each_x:
        output.add_argument(
            "--xlabel", action="append", metavar="TEXT", help=f"{names_x}; once for each --x"
        )
    else:
        output.add_argument("--xlabel", metavar="TEXT", help=names_x)
    output.add_argument("--ylabel", metavar="TEXT", help=names_y)
    output.add_argument(
        "--math-labels",
        action="store_true",
        help="set $...$ in those two as mathematics, not as text",
    )
    output.add_argument("--legend", choices=LEGENDS, default="above", help="where the legend goes")
    output.add_argument("--invert", choices=LOGS, help="reverse these axes, as for magnitudes")
