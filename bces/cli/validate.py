"""`bces validate`: its options, and the way to the parity suite, which does the work."""

import argparse
import importlib
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

from ..exceptions import DataError, warn
from ..models import DEFAULT_MODEL, MODELS
from ..vocabulary import LIMITS_REMEDY, listed
from .console import warnings_held_back
from .option_groups import (
    add_clip,
    add_command,
    add_errors,
    add_fixed_values,
    add_line_columns,
    add_line_fitting,
    add_model,
    add_reading,
    add_terms,
    number,
)
from .terms import TERM_OPTIONS, as_typed, check_posterior

SUMMARY = "check this installation, a fit of your own, or your own port of BCES"
PARTS = ("lines", "searches", "planes", "terms", "uneven", "posterior")
_SUITE = "bces._validation"
# The option that chooses each job, and the others that the job takes, beside those of a fit.
_JOBS: dict[str | None, tuple[str, ...]] = {
    "against": ("seed", "cases"),
    "results": ("verbose", "format"),
    "export": ("seed", "formulas"),
    "function": ("seed", "formulas", "verbose", "format"),
    "file": ("seed", "verbose", "format"),
    "data": ("seed", "verbose", "format", "only"),
}
_OF_THE_SUITE = ("seed", "cases", "case", "only", "verbose", "format")
# These change no number that is checked. They let a command of `bces fit` be repeated as it stands.
_UNUSED = (
    *("level", "lines", "predict", "draws", "residuals", "workers"),
    *("plot", "xlabel", "ylabel", "math_labels", "legend", "invert"),
)
_NOT_ONE_VALUE: dict[str, dict[str, Any]] = {
    "predict": {"nargs": "+"},
    "math_labels": {"action": "store_true", "default": None},
}
_NOT_FOR_PORTS = ("model", "clip", "bootstrap", "jackknife", "stream", "posterior", *TERM_OPTIONS)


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
        help="check the fit that 'bces fit' makes of this table with the same options",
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
    fitting = add_model(parser, [*MODELS, "all"], None, all_means="each of them")
    add_line_fitting(fitting, "the x of the intercept")
    add_clip(fitting)
    add_fixed_values(add_terms(parser))
    add_errors(parser, with_level=False).add_argument(
        "--posterior", type=number, metavar="N", help="mle: check N draws, or 40,000 if N is fewer"
    )
    for name in _UNUSED:
        values = _NOT_ONE_VALUE.get(name, {})
        parser.add_argument(as_typed(name), **values, help=argparse.SUPPRESS)


def check_choices(options: argparse.Namespace) -> None:
    """Refuse an option that the job asked for would ignore."""
    parser = argparse.ArgumentParser()
    add_options(parser)
    defaults = vars(parser.parse_args([]))
    given = [name for name, default in defaults.items() if getattr(options, name) != default]
    job = next((name for name in _JOBS if name in given), None)
    takes = {job, *_JOBS.get(job, _OF_THE_SUITE)}
    has_file = "file" in given or "data" in given
    of_a_fit = defaults.keys() - {*_JOBS, *_OF_THE_SUITE}
    if has_file and job in ("export", "function", "file", "data"):
        takes |= {"file" if "file" in given else "data", *of_a_fit}
    if job in ("export", "function"):
        takes -= set(_NOT_FOR_PORTS)
    if refused := [name for name in given if name not in takes]:
        cause = "applies only to a FILE" if job is None else f"does not go with {_as_typed(job)}"
        raise DataError(f"{_as_typed(refused[0])} {cause}")
    if options.against is not None and options.cases == 0:
        raise DataError("--against needs at least one case")


def fits_of(file: str, options: argparse.Namespace) -> list[Any]:
    """What `bces fit` makes of the file before any resampling, each with its group."""
    from .fits import line_fits
    from .steps import check_options, given

    unused = given(options, _UNUSED)
    model = options.model or (("all",) if options.data else (DEFAULT_MODEL,))
    options = argparse.Namespace(**vars(options) | dict.fromkeys(unused) | {"model": model})
    check_options(options, [file])
    check_posterior(options, model)
    options.bootstrap, options.jackknife, options.posterior = None, False, None
    with warnings_held_back():
        if unused:
            warn(f"only the fit is checked, without {listed(map(as_typed, unused))}")
        each = line_fits(file, options, all_models=tuple(MODELS))
        for _, fit in each:
            for note in fit.sample.notes:
                if not note.endswith(LIMITS_REMEDY):  # which model to use is not in question
                    warn(note)
    return each


def _as_typed(name: str) -> str:
    return "FILE" if name == "file" else as_typed(name)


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
