"""What each command does. Each returns its report, and imports numba only once it has a table."""

import dataclasses
import itertools
from argparse import Namespace
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from ..exceptions import DataError, warn
from ..models import DEFAULT_MODEL, PLANE_MODELS, TABLE_1, get_model
from .figure_file import write_figure
from .steps import (
    READING_OPTIONS,
    check_dex_errors,
    check_limits_are_used,
    check_options,
    fit_each,
    given,
    grouping_name,
    groups_of,
    issue_warnings,
    labels,
    limit_options,
    quietly,
    resampled,
    rows_for,
)

if TYPE_CHECKING:
    from ..reports.selection import Labelled
    from ..results import Fit
    from ..tables import Table

_COLUMN_OPTIONS = ("x", "y", "xerr", "yerr", "cov", "corr")
_DESIGN_OPTIONS = (
    *("slope", "intercept", "scatter", "x_range"),
    *("x_variance", "y_variance", "covariance", "together"),
)


def fit(options: Namespace) -> str:
    check_options(options, [options.file])
    check_limits_are_used(options, TABLE_1 if options.model == ("all",) else options.model)
    table = _read(options.file, options, options.by)
    models = _table_1(table) if options.model == ("all",) else options.model
    sizes = {len(rows): rows for rows in (rows_for(table, model) for model in models)}
    pivot = options.pivot
    if options.by or len(sizes) > 1:
        pivot = _shared_pivot(sizes[max(sizes)].x, "x" in (options.log or ""), pivot)
    return _report(table, options, models, lambda rows, model: _fit(rows, options, model, pivot))


def plane(options: Namespace) -> str:
    check_options(options, [options.file])
    for name in limit_options(options):
        raise DataError(f"--{name} marks limits, which a plane cannot use: only a line can")
    from ..fitting import fit_plane_table
    from ..sample.predictors import logged_columns, roles_of, split_pivots
    from ..tables import read_plane
    from ..tables.to_sample import axis_of

    chosen = given(options, ("xerr", "yerr", "corr", "by", *READING_OPTIONS))
    table = read_plane(options.file, x=options.x, y=options.y, **chosen)
    roles = roles_of(table.x.shape[1])
    names = [axis_of(table, role).name for role in roles]
    # A column may be named as it was typed, or as the file has it.
    typed = dict(zip([*options.x, options.y], names, strict=True))
    log = [typed.get(name, name) for name in options.log or ()]
    logs = logged_columns(log[0] if len(log) == 1 else log, names)
    check_dex_errors(options, table, list(itertools.compress(roles, logs)))
    pivots = split_pivots(
        options.pivot[0] if len(options.pivot or ()) == 1 else options.pivot, names[:-1]
    )
    if options.by:
        pivots = list(map(_shared_pivot, table.x.T, logs, pivots))

    def fit_one(rows: Any, model: str) -> Any:
        level = options.error_level
        return fit_plane_table(rows, model=model, log=logs, pivot=pivots, error_level=level)

    return _report(
        table, options, PLANE_MODELS if options.model == ("all",) else options.model, fit_one
    )


def _report(
    table: "Table",
    options: Namespace,
    models: Sequence[str],
    fit_one: Callable[["Table", str], Any],
) -> str:
    from ..reports import report_fits

    each = fit_each(table, options, models, fit_one)
    shown = given(options, ("level", "lines", "predict")) | labels(options)
    several = options.by is not None or len(models) > 1
    by = grouping_name(options)
    report = report_fits(each if several else each[0].fit, options.format, by=by, **shown)
    _plot(options, each, shown)
    return report


def compare(options: Namespace) -> str:
    check_options(options, options.files)
    check_limits_are_used(options, options.model)
    (model,) = options.model
    tables = _tables_to_compare(options, model)
    from ..comparison import Comparison, check_comparable, common_pivot
    from ..reports import report_comparisons
    from ..reports.studies import samples_in_print

    fits = {}
    for index, (name, table) in enumerate(tables.items()):
        try:
            # Each sample has its own seed, so that their bootstraps are independent.
            fits[name] = resampled(_fit(table, options, model, None), options, index)
        except DataError as fault:
            raise DataError(f"{name}: {fault}" if options.by else str(fault)) from None
        issue_warnings(fits[name], table, name)
    for note in check_comparable(list(fits.values())):
        warn(note)
    pivot = common_pivot(list(fits.values()), options.pivot)
    pairs = [
        Comparison((fits[a], fits[b]), (a, b), pivot) for a, b in itertools.combinations(fits, 2)
    ]
    shown = given(options, ("lines",)) | labels(options)
    report = report_comparisons(pairs, options.format, **shown)
    _plot(options, samples_in_print(pairs), shown)
    return report


def simulate(options: Namespace) -> str:
    check_options(options)
    design = _design(options)
    from ..reports.selection import Shown
    from ..simulation import simulate

    names = ("n", "trials", "formulas", "level", "jackknife", "seed", "workers")
    model = "all" if options.model == ("all",) else options.model
    study = simulate(design, model=model, **given(options, names))
    lines = Shown(lines=options.lines).checked([[each.line for each in study]]).lines or ()
    outcomes = tuple(each for each in study if each.line in lines)
    return dataclasses.replace(study, outcomes=outcomes).report(options.format)


def _read(file: str, options: Namespace, by: str | None = None) -> "Table":
    from ..tables import read_table
    from ..tables.to_sample import with_correlation

    chosen = given(options, (*_COLUMN_OPTIONS, *READING_OPTIONS))
    if options.x:
        chosen["x"] = options.x[-1]
        if len(set(options.x)) > 1:
            warn(
                f"--x is given {len(options.x)} times, and only the last, {options.x[-1]}, is "
                "fitted: for several predictors at once, use 'bces plane'"
            )
    table = read_table(file, by=by, **chosen)
    check_dex_errors(options, table, options.log or "")
    return table if options.error_level is None else with_correlation(table)


def _fit(table: "Table", options: Namespace, model: str, pivot: Any) -> "Fit":
    from ..fitting import fit_table

    clip = getattr(options, "clip", None)
    # Among several models, it is for those that can clip. If none can, the fit says so.
    models = TABLE_1 if options.model == ("all",) else options.model or ()
    if not get_model(model).takes_clip and any(get_model(name).takes_clip for name in models):
        clip = None
    with quietly():
        settings = given(options, ("formulas", "log", "error_level"))
        return fit_table(table, model=model, pivot=pivot, clip=clip, **settings)


def _table_1(table: "Table") -> list[str]:
    has_x_errors = table.xerr is not None and table.xerr.any()
    return [name for name in TABLE_1 if get_model(name).takes_x_errors or not has_x_errors]


def _shared_pivot(x: Any, log: bool, pivot: Any) -> Any:
    """The mean or median of all the rows, so that intercepts in one table can be compared."""
    from ..sample import Axis

    axis, x = Axis("x", log=log), x[x > 0] if log else x  # the fit names any other row
    return axis.middle(axis.to_fitted(x), pivot) if isinstance(pivot, str) and x.size else pivot


def _plot(options: Namespace, each: Sequence["Labelled"], shown: dict[str, Any]) -> None:
    if options.plot is not None:
        from ..plots.figures import fill_figure
        from ..reports.selection import Shown

        write_figure(
            options.plot, lambda figure: fill_figure(figure, each, Shown(**shown), options.invert)
        )


def _tables_to_compare(options: Namespace, model: str) -> dict[str, "Table"]:
    if len(options.files) != (2 if options.by is None else 1):
        raise DataError("compare takes two files, or one file and --by COL")
    tables = [rows_for(_read(file, options, options.by), model) for file in options.files]
    if options.by is not None:
        return groups_of(tables[0], options.by, least=2)
    first, second = options.files
    return dict(
        zip((first, second if second != first else f"{second} (again)"), tables, strict=True)
    )


def _design(options: Namespace) -> Any:
    changes = given(options, _DESIGN_OPTIONS)
    if options.like is not None:
        if options.design or changes:
            raise DataError("--like takes its whole design from the table: give no other")
        check_limits_are_used(options, [DEFAULT_MODEL])
        imitated = _fit(_read(options.like, options), options, DEFAULT_MODEL, options.pivot)
        for note in imitated.warnings:
            warn(note)
        return imitated
    if stray := given(options, (*_COLUMN_OPTIONS, *READING_OPTIONS, "error_level", "log", "pivot")):
        raise DataError(f"--{next(iter(stray)).replace('_', '-')} applies only with --like FILE")
    if options.design is None and not {"slope", "x_range"} <= changes.keys():
        raise DataError("name a design, or give --like FILE, or give --slope and --x-range")
    from ..simulation.designs import PAPER_DESIGNS, Design

    if options.design is None:
        return Design(**changes)
    name = f"{options.design}, changed" if changes else options.design
    return dataclasses.replace(PAPER_DESIGNS[options.design], name=name, **changes)
