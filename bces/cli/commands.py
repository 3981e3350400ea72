"""What each command does. Each imports numba only once it has a table."""

import dataclasses
import itertools
from argparse import Namespace
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..exceptions import DataError, warn
from ..models import DEFAULT_MODEL, PLANE_MODELS, TABLE_1, get_model
from .figure_file import write_figure
from .files import write_tables
from .steps import (
    READING_OPTIONS,
    check_dex_errors,
    check_limits_are_used,
    check_options,
    fit_each,
    given,
    grouping_name,
    groups_of,
    limit_options,
    quietly,
    resampled,
    rows_for,
    verdict,
)
from .terms import (
    MARK_OPTIONS,
    TERM_OPTIONS,
    as_typed,
    asked_terms,
    check_terms,
    fixed_slopes,
    takes,
    terms_for,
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


class Outcome(NamedTuple):
    report: str
    advice: str | None = None


def fit(options: Namespace) -> Outcome:
    check_options(options, [options.file])
    check_limits_are_used(options, TABLE_1 if options.model == ("all",) else options.model)
    table = _read(options.file, options, options.by)
    models = _table_1(table) if options.model == ("all",) else options.model
    check_terms(options, models)
    sizes = {len(rows): rows for rows in (rows_for(table, model) for model in models)}
    pivot = options.pivot
    if options.by or len(sizes) > 1:
        pivot = _shared_pivot(sizes[max(sizes)].x, "x" in (options.log or ""), pivot)
    return _report(table, options, models, lambda rows, model: _fit(rows, options, model, pivot))


def plane(options: Namespace) -> Outcome:
    check_options(options, [options.file])
    models = PLANE_MODELS if options.model == ("all",) else options.model
    check_limits_are_used(options, models)
    check_terms(options, models, "plane")
    from ..fitting import fit_plane_table
    from ..sample.predictors import logged_columns, roles_of, split_pivots
    from ..tables import read_plane
    from ..tables.to_sample import axis_of

    chosen = given(options, ("xerr", "yerr", "corr", "by", *READING_OPTIONS, *MARK_OPTIONS))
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
    sizes = {len(rows): rows for rows in (rows_for(table, model) for model in models)}
    if options.by or len(sizes) > 1:
        pivots = list(map(_shared_pivot, sizes[max(sizes)].x.T, logs, pivots))
    slopes = fixed_slopes(options.slope or (), options.x, names[:-1])

    def fit_one(rows: Any, model: str) -> Any:
        rows, terms = terms_for(rows, options, model)
        if terms.pop("slope", None):
            terms["slopes"] = slopes
        level = options.error_level
        return fit_plane_table(
            rows, model=model, log=logs, pivot=pivots, error_level=level, **terms
        )

    return _report(table, options, models, fit_one)


def _report(
    table: "Table",
    options: Namespace,
    models: Sequence[str],
    fit_one: Callable[["Table", str], Any],
) -> Outcome:
    from ..reports import report_fits

    each = fit_each(table, options, models, fit_one)
    shown = _shown(options, each)
    several = options.by is not None or len(models) > 1
    report = report_fits(each if several else each[0].fit, options.format, **shown)
    _plot(options, each, shown)
    write_tables(options, each)
    return Outcome(report, shown["advice"])


def _shown(options: Namespace, each: Sequence["Labelled"]) -> dict[str, Any]:
    """The fields of `Shown`, for the reports and the figure. It issues the run's warnings."""
    from ..reports.selection import Shown

    shown = Shown(**given(options, ("level", "lines", "predict", "xlabel", "ylabel")))
    if options.math_labels:
        shown = shown.with_math_labels()
    return shown._replace(by=grouping_name(options), advice=verdict(each, options.lines))._asdict()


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
            fits[name] = resampled(_fit(table, options, model, None), options, index)
        except DataError as fault:
            raise DataError(f"{name}: {fault}" if options.by else str(fault)) from None
    for note in check_comparable(list(fits.values())):
        warn(note)
    pivot = common_pivot(list(fits.values()), options.pivot)
    pairs = [
        Comparison((fits[a], fits[b]), (a, b), pivot) for a, b in itertools.combinations(fits, 2)
    ]
    each = [Labelled(name, fit) for name, fit in fits.items()]
    shown = _shown(options, each) | {"by": None}
    report = report_comparisons(pairs, options.format, **shown)
    _plot(options, samples_in_print(pairs), shown)
    write_tables(options, each)
    return Outcome(report, shown["advice"])


def simulate(options: Namespace) -> Outcome:
    check_options(options)
    design = _design(options)
    from ..reports.selection import Shown
    from ..simulation import simulate

    names = ("n", "trials", "formulas", "level", "jackknife", "seed", "workers")
    model = "all" if options.model == ("all",) else options.model
    study = simulate(design, model=model, **given(options, names))
    lines = Shown(lines=options.lines).checked([[each.line for each in study]]).lines or ()
    outcomes = tuple(each for each in study if each.line in lines)
    return Outcome(dataclasses.replace(study, outcomes=outcomes).report(options.format))


def _read(file: str, options: Namespace, by: str | None = None) -> "Table":
    from ..tables import read_table
    from ..tables.to_sample import with_correlation

    chosen = given(options, (*_COLUMN_OPTIONS, *READING_OPTIONS, *MARK_OPTIONS))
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
    table, terms = terms_for(table, options, model)
    with quietly():
        settings = given(options, ("formulas", "log", "error_level"))
        return fit_table(table, model=model, pivot=pivot, clip=clip, **settings, **terms)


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

        legend = None if options.legend == "none" else options.legend
        write_figure(
            options.plot,
            lambda figure: fill_figure(figure, each, Shown(**shown), options.invert, legend=legend),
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


def _imitated(options: Namespace) -> "Fit":
    """The fit of `--like`: by BCES, or by the likelihood if the options call for it."""
    from ..reports.selection import Labelled

    is_enough = all(takes(DEFAULT_MODEL, name) for name in asked_terms(options))
    model = DEFAULT_MODEL if is_enough and not limit_options(options) else "mle"
    rows = rows_for(_read(options.like, options), model)
    imitated = _fit(rows, options, model, options.pivot)
    verdict([Labelled(None, imitated)], None)
    return imitated


def _design(options: Namespace) -> Any:
    changes = given(options, _DESIGN_OPTIONS)
    if options.like is not None:
        if options.design or changes.keys() - {"slope"}:
            raise DataError("--like takes its whole design from the table: give no other")
        return _imitated(options)
    of_tables = (*_COLUMN_OPTIONS, *READING_OPTIONS, *TERM_OPTIONS, "error_level", "log", "pivot")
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
