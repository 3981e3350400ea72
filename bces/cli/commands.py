"""What each command does. Each imports numba only once it has a table."""

import dataclasses
import itertools
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..exceptions import DataError, warn
from ..models import DEFAULT_MODEL
from .figure_file import write_figure
from .files import write_tables
from .fits import COLUMN_OPTIONS, fit_line, line_fits, plane_fits, read_for_lines
from .steps import (
    READING_OPTIONS,
    asks_all_models,
    check_limits_are_used,
    check_options,
    given,
    grouping_name,
    groups_of,
    limit_options,
    resampled,
    rows_for,
    verdict,
)
from .terms import TERM_OPTIONS, as_typed, asked_terms, check_terms, takes

if TYPE_CHECKING:
    from ..reports.selection import Labelled, Shown
    from ..results import Fit
    from ..tables import Table

_DESIGN_OPTIONS = (
    *("slope", "intercept", "scatter", "x_range"),
    *("x_variance", "y_variance", "covariance", "together"),
)


class Outcome(NamedTuple):
    report: str
    advice: str | None = None


def fit(options: Namespace) -> Outcome:
    check_options(options, [options.file])
    return _report(line_fits(options.file, options), options)


def plane(options: Namespace) -> Outcome:
    check_options(options, [options.file])
    return _report(plane_fits(options.file, options), options)


def _report(each: Sequence["Labelled"], options: Namespace) -> Outcome:
    from ..reports import report_fits

    shown = _shown(options, each)
    several = options.by is not None or len(options.model) > 1 or asks_all_models(options)
    report = report_fits(each if several else each[0].fit, options.format, **shown._asdict())
    _plot(options, each, shown)
    write_tables(options, each)
    return Outcome(report, shown.advice)


def _shown(options: Namespace, each: Sequence["Labelled"]) -> "Shown":
    """What the reports and the figure are to show. It issues the run's warnings."""
    from ..reports.selection import Shown

    shown = Shown(**given(options, ("level", "lines", "predict", "xlabel", "ylabel")))
    if options.math_labels:
        shown = shown.with_math_labels()
    advice = verdict(each, options.lines)
    return shown._replace(by=grouping_name(options, each), advice=advice)


def compare(options: Namespace) -> Outcome:
    check_options(options, options.files)
    check_limits_are_used(options, options.model)
    check_terms(options, options.model)
    (model,) = options.model
    tables = _tables_to_compare(options, model)
    from ..comparison import Comparison, check_comparable, common_pivot
    from ..reports import report_comparisons
    from ..reports.selection import Labelled
    from ..reports.studies import samples_in_print

    fits = {}
    for index, (name, table) in enumerate(tables.items()):
        try:
            # Each sample has its own seed, so that their bootstraps are independent.
            fits[name] = resampled(fit_line(table, options, model, None), options, index)
        except DataError as fault:
            raise DataError(f"{name}: {fault}" if options.by else str(fault)) from None
    for note in check_comparable(list(fits.values())):
        warn(note)
    pivot = common_pivot(list(fits.values()), options.pivot)
    pairs = [
        Comparison((fits[a], fits[b]), (a, b), pivot) for a, b in itertools.combinations(fits, 2)
    ]
    each = [Labelled(name, fit) for name, fit in fits.items()]
    shown = _shown(options, each)._replace(by=None)
    report = report_comparisons(pairs, options.format, **shown._asdict())
    _plot(options, samples_in_print(pairs), shown)
    write_tables(options, each)
    return Outcome(report, shown.advice)


def simulate(options: Namespace) -> Outcome:
    check_options(options)
    design = _design(options)
    from ..reports.selection import Shown
    from ..simulation import simulate

    names = ("n", "trials", "formulas", "level", "jackknife", "seed", "workers")
    model = "all" if asks_all_models(options) else options.model
    study = simulate(design, model=model, **given(options, names))
    lines = Shown(lines=options.lines).checked([[each.line for each in study]]).lines or ()
    outcomes = tuple(each for each in study if each.line in lines)
    return Outcome(dataclasses.replace(study, outcomes=outcomes).report(options.format))


def _plot(options: Namespace, each: Sequence["Labelled"], shown: "Shown") -> None:
    if options.plot is None:
        return
    from ..plots.figures import fill_figure

    legend = None if options.legend == "none" else options.legend
    write_figure(
        options.plot, lambda figure: fill_figure(figure, each, shown, options.invert, legend)
    )


def _tables_to_compare(options: Namespace, model: str) -> dict[str, "Table"]:
    if len(options.files) != (2 if options.by is None else 1):
        raise DataError("compare takes two files, or one file and --by COL")
    tables = [rows_for(read_for_lines(file, options, options.by), model) for file in options.files]
    if options.by is not None:
        return groups_of(tables[0], options.by, least=2)
    first, second = options.files
    if second == first:
        second += " (again)"
    return {first: tables[0], second: tables[1]}


def _imitated(options: Namespace) -> "Fit":
    """The fit of `--like`: by BCES, or by the likelihood if the options call for it."""
    from ..reports.selection import Labelled

    takes_terms = all(takes(DEFAULT_MODEL, name) for name in asked_terms(options))
    model = DEFAULT_MODEL if takes_terms and not limit_options(options) else "mle"
    rows = rows_for(read_for_lines(options.like, options), model)
    imitated = fit_line(rows, options, model, options.pivot)
    verdict([Labelled(None, imitated)], lines=None)  # for its warnings
    return imitated


def _design(options: Namespace) -> Any:
    changes = given(options, _DESIGN_OPTIONS)
    if options.like is not None:
        if options.design or changes.keys() - {"slope"}:
            raise DataError("--like takes its whole design from the table: give no other")
        return _imitated(options)
    of_tables = (*COLUMN_OPTIONS, *READING_OPTIONS, *TERM_OPTIONS, "error_level", "log", "pivot")
    for name in given(options, of_tables):
        if name not in changes:
            raise DataError(f"{as_typed(name)} applies only with --like FILE")
    if options.design is None and not {"slope", "x_range"} <= changes.keys():
        raise DataError("name a design, or give --like FILE, or give --slope and --x-range")
    from ..simulation.designs import PAPER_DESIGNS, Design

    if options.design is None:
        return Design(**changes)
    name = f"{options.design}, changed" if changes else options.design
    return dataclasses.replace(PAPER_DESIGNS[options.design], name=name, **changes)
