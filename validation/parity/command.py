"""`bces validate` and `python -m validation`.

The exit status is 0 if all agree, 1 on a miss, and 2 if the check could not be made.
"""

import argparse
import math
import shlex
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from functools import partial

from tqdm import tqdm

import bces
from bces.cli.validate import PARTS, add_options, check_choices, fits_of
from bces.output import abandon, printable

from ..ports import command as ports
from . import against
from .cases import DEFAULT_CASES, DEFAULT_SEED, Case, awkward_cases, random_case
from .implementations import reference
from .lines import check_case
from .own_fit import check_own_fit, describe
from .planes import check_planes
from .posterior import check_posterior
from .recorded_runs import check_recorded_runs, check_stream
from .report import as_json, as_table
from .searches import check_searches
from .tally import Tally
from .terms import check_terms, check_uneven, designs

Check = Callable[[Tally], None]

_DEFAULT_CASES_AGAINST = 100
_ON_THE_RANDOM_CASES: dict[str, Callable[[Case, Tally], None]] = {
    "lines": check_case,
    "searches": check_searches,
    "planes": check_planes,
}
_ONE_IN = 4  # of the random cases, goes to the searches and the planes too
_ONE_IN_FOR_LIKELIHOOD = 24  # whose Fortran takes half a second for a case
# The parts that draw cases of their own, with how many of those the default run has.
_ON_THEIR_OWN_CASES = {
    "terms": (check_terms, len(designs())),
    "uneven": (check_uneven, 20),
    "posterior": (check_posterior, 3),
}
_TO_BUILD = "install gfortran, then 'pip install . -Csetup-args=-Dreference=enabled' in a clone"
_NO_FORTRAN = """\
This installation has no Fortran reference, so only the oracle and the recorded
runs were used. mle, weights, fixed values and the posterior were not checked."""


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    parser = argparse.ArgumentParser(
        prog="python -m validation",
        description="Hold the numba kernels, the Fortran reference, a high-precision oracle and "
        "the recorded runs of the original programs to each other.",
        allow_abbrev=False,
    )
    add_options(parser)
    try:
        return run(parser.parse_args(arguments), parser.prog, arguments)
    except (bces.DataError, ImportError) as error:
        print(f"validation: error: {printable(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def run(options: Namespace, command: str, arguments: Sequence[str]) -> int:
    """Print the report. The `command` and its `arguments` are for reproducing a miss."""
    check_choices(options)
    if options.seed is None:
        options.seed = DEFAULT_SEED
    if options.against is not None:
        return against.main(options.against, options.seed, options.cases or _DEFAULT_CASES_AGAINST)
    if (options.export, options.results, options.function) != (None, None, None):
        passed, report = ports.run(options)
        _write(report)
        return 0 if passed else 1

    tally, file = Tally(command), options.file or options.data
    if file is None:
        count, notes = _check_simulated(options, tally)
    else:
        count, notes = _check_file(file, options, shlex.join(arguments), tally)
    if not any(tally.rows()):
        lack = f" without the Fortran reference: {_TO_BUILD}" if reference is None else ""
        raise bces.DataError(f"there is nothing here to compare{lack}")
    if reference is None:
        notes.append(_NO_FORTRAN)
    if options.format == "json":
        settings = {"seed": options.seed, "cases": count, "data": file}
        _write(as_json(tally, settings | {"fortran": reference is not None, "notes": notes}))
    else:
        _write(as_table(tally, notes, options.verbose))
    return 1 if tally.misses else 0


def _check_simulated(options: Namespace, tally: Tally) -> tuple[int, list[str]]:
    """How many cases there were, and what to say of them."""
    seed, parts = options.seed, options.only or PARTS
    if options.case is not None:
        for part in options.only or _ON_THE_RANDOM_CASES:
            if part in _ON_THE_RANDOM_CASES:
                _ON_THE_RANDOM_CASES[part](random_case(seed, options.case), tally)
            elif reference is not None:
                _ON_THEIR_OWN_CASES[part][0](seed, options.case, tally)
        return 1, [f"Simulated case {options.case} of seed {seed}"]

    count = DEFAULT_CASES if options.cases is None else options.cases
    chosen = [part for part in parts if part in _ON_THE_RANDOM_CASES]
    checks: list[Check] = []
    if chosen:
        checks += [partial(_check_awkward_case, case, chosen) for case in awkward_cases()]
        checks += [partial(_check_random_case, seed, index, chosen) for index in range(count)]
    for part, (check, by_default) in _ON_THEIR_OWN_CASES.items():
        if part in parts and reference is not None:
            share = math.ceil(by_default * count / DEFAULT_CASES)
            checks += [partial(check, seed, index) for index in range(share)]
    for each in tqdm(checks, unit="case", disable=None, leave=False, delay=1):
        each(tally)
    if chosen:
        check_recorded_runs(tally)
        check_stream(tally)
    return len(checks), [f"{len(checks):,} simulated cases of seed {seed}"]


def _check_awkward_case(case: Case, parts: list[str], tally: Tally) -> None:
    for part in parts:
        _ON_THE_RANDOM_CASES[part](case, tally)


def _check_random_case(seed: int, index: int, parts: list[str], tally: Tally) -> None:
    case = random_case(seed, index)
    for part in parts:
        if part == "searches" and index % _ONE_IN == 0:
            check_searches(case, tally, with_likelihood=index % _ONE_IN_FOR_LIKELIHOOD == 0)
        elif part == "lines" or index % _ONE_IN == 0:
            _ON_THE_RANDOM_CASES[part](case, tally)


def _check_file(
    file: str, options: Namespace, as_typed: str, tally: Tally
) -> tuple[int, list[str]]:
    fits, notes = fits_of(file, options), [file]
    for each in fits:
        group, fit = each.group, each.fit
        name = file if group is None else f"{file}, group {group}"
        note = describe(fit) if group is None else f"{group}: {describe(fit)}"
        if not check_own_fit(fit, name, options, as_typed, tally):
            note += " (not checked)"
        notes.append(f"  {note}")
    return len(fits), [printable(note) for note in notes]


def _write(report: str) -> None:
    try:
        print(report, flush=True)
    except BrokenPipeError:  # as under `head`; Python would complain again at exit
        abandon(sys.stdout)
