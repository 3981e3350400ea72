"""`python -m validation`. Exit status: 0 if all agree, 1 on a miss, 2 if it could not run."""

import argparse
import shlex
import sys
import warnings
from collections.abc import Iterable, Sequence
from itertools import chain

from tqdm import tqdm

import bces
from bces.output import abandon

from .cases import DEFAULT_CASES, DEFAULT_SEED, Case, awkward_cases, random_case
from .report import as_json, as_table
from .tally import Tally

_DEFAULT_CASES_AGAINST = 100
PARTS = ("lines", "searches", "planes")
_ONE_IN = 4  # of the random cases, goes to the slower checks too
_COLUMN_OPTIONS = ("x", "y", "xerr", "yerr", "cov", "corr")
_FILE_OPTIONS = ("sheet", "delimiter", "decimal", "encoding")
_REPEATED_OPTIONS = ("missing", "where")
# The most rows in a user's table, and in the resamples of it that are held in memory at once.
_MOST_ROWS = 1_000_000


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    options = _parse(arguments)
    try:
        if options.against is not None:
            from . import against

            return against.main(options.against, options.seed, options.cases)
        return _check_parity(options, shlex.join(arguments))
    except (bces.DataError, ImportError) as error:
        print(f"validation: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _check_parity(options: argparse.Namespace, as_typed: str) -> int:
    # Imported here so that a missing Fortran reference is one line, and --against needs none.
    from .lines import check_case
    from .planes import check_planes
    from .recorded_runs import check_recorded_runs, check_stream
    from .searches import check_searches

    checks = dict(zip(PARTS, (check_case, check_searches, check_planes), strict=True))
    tally = Tally()
    cases: Iterable[Case]
    if options.data is not None:
        case = _case_from_table(options, as_typed)
        cases, count, heading = [case], 1, f"{options.data}, {case.n:,} rows ({case.traits[0]})"
    elif options.case is not None:
        case = random_case(options.seed, options.case)
        cases, count, heading = [case], 1, f"Random case {options.case} of seed {options.seed}"
    else:
        awkward = list(awkward_cases())
        cases = chain(awkward, (random_case(options.seed, k) for k in range(options.cases)))
        count = len(awkward) + options.cases
        heading = f"{options.cases:,} random cases of seed {options.seed}, {len(awkward)} awkward"
        check_recorded_runs(tally)
        check_stream(tally)
    progress = tqdm(cases, total=count, unit="case", disable=None, leave=False, delay=1)
    for index, case in enumerate(progress):
        for part in options.only or PARTS:
            if part == "lines" or case.strict or index % _ONE_IN == 0:
                checks[part](case, tally)

    settings = {"seed": options.seed, "cases": count, "data": options.data}
    _write(as_json(tally, settings) if options.format == "json" else as_table(tally, heading))
    return 1 if tally.misses else 0


def _write(report: str) -> None:
    try:
        print(report, flush=True)
    except BrokenPipeError:  # as under `head`; Python would complain again at exit
        abandon(sys.stdout)


def _case_from_table(options: argparse.Namespace, as_typed: str) -> Case:
    names = (*_COLUMN_OPTIONS, *_FILE_OPTIONS, *_REPEATED_OPTIONS)
    reading = {name: value for name in names if (value := getattr(options, name)) is not None}
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        table = bces.read_table(options.data, **reading)
        # This checks the numbers, and turns every form of error into the five columns.
        fit = bces.fit(**{name: getattr(table, name) for name in _COLUMN_OPTIONS}, model="ols")
    if fit.n > _MOST_ROWS:
        raise bces.DataError(f"{options.data} has {fit.n:,} rows; the limit is {_MOST_ROWS:,}")
    return Case(
        name=options.data,
        data=fit.sample.data.copy(),
        options=as_typed,
        traits=(", ".join(f"{role}: {name}" for role, name in table.columns.items()),),
        seed=options.seed,
        streams=("default", "legacy"),
        n_resamples=max(2, min(1000, _MOST_ROWS // fit.n)),
        most_refits=round(_MOST_ROWS**0.5),
    )


def natural(text: str) -> int:
    if int(text) < 0:
        raise ValueError(text)
    return int(text)


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m validation",
        description="Hold the numba kernels, the Fortran reference, a high-precision oracle and "
        "the recorded runs of the original programs to each other.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--seed", type=natural, default=DEFAULT_SEED, help=f"by default {DEFAULT_SEED}"
    )
    parser.add_argument(
        "--cases",
        type=natural,
        metavar="N",
        help=f"by default {DEFAULT_CASES}, or {_DEFAULT_CASES_AGAINST} with --against",
    )
    parser.add_argument("--only", choices=PARTS, action="append", help="a part; may be repeated")
    parser.add_argument("--format", choices=("table", "json"), default="table")
    parser.add_argument(
        "--json", dest="format", action="store_const", const="json", help="as --format json"
    )
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--case", type=natural, metavar="K", help="run only this random case")
    instead.add_argument("--data", metavar="FILE", help="run only on your own table")
    instead.add_argument(
        "--against", metavar="DIR", help="compare the reports of your old executables with ours"
    )
    reading = parser.add_argument_group("reading --data, as in 'bces fit'")
    for name in _COLUMN_OPTIONS:
        reading.add_argument(f"--{name}", metavar="COL")
    for name in _FILE_OPTIONS:
        reading.add_argument(f"--{name}")
    for name in _REPEATED_OPTIONS:
        reading.add_argument(f"--{name}", action="append")

    options = parser.parse_args(arguments)
    if options.against is not None and options.format == "json":
        parser.error("--against has no JSON output")
    if options.against is not None and options.cases == 0:
        parser.error("--against needs at least one case")
    if options.cases is None:
        options.cases = DEFAULT_CASES if options.against is None else _DEFAULT_CASES_AGAINST
    return options
