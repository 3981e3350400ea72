"""What each command does. Each returns its report, and imports numba only once it has a table."""

import dataclasses
import itertools
import warnings
from argparse import Namespace
from typing import TYPE_CHECKING, Any

from ..arguments import MOST_RESAMPLES, confidence_level, positive_number, whole_number
from ..exceptions import DataError, FitWarning, warn
from ..models import DEFAULT_MODEL, TABLE_1, get_model
from .figure_file import check_figure_path, write_figure

if TYPE_CHECKING:
    from ..results import Fit
    from ..tables import Table

_READING_OPTIONS = (
    *("x", "y", "xerr", "yerr", "cov", "corr"),
    *("missing", "where", "sheet", "delimiter", "decimal", "encoding"),
)
_DESIGN_OPTIONS = (
    *("slope", "intercept", "scatter", "x_range"),
    *("x_variance", "y_variance", "covariance", "together"),
)
_MOST_GROUPS = 30


def fit(options: Namespace) -> str:
    _check_numbers(options)
    if options.plot is not None:
        check_figure_path(options.plot, options.file)
    table = _read(options.file, options)
    from ..reports import report_fits

    fits = _fit_every_model(table, options) if options.model == "all" else None
    first = fits[0] if fits else _resampled(_fit(table, options, options.model), options)
    for each in fits or [first]:
        for note in each.warnings:
            warn(f"{each.model}: {note}" if fits and note not in first.sample.notes else note)
    report = report_fits(fits or first, options.format, options.level)
    if options.plot is not None:
        write_figure(options.plot, first, options.level or 0.95)
    return report


def compare(options: Namespace) -> str:
    _check_numbers(options)
    tables = _tables_to_compare(options)
    from ..comparison import Comparison, check_comparable, common_pivot
    from ..reports import report_comparisons

    fits = {}
    for index, (name, table) in enumerate(tables.items()):
        try:
            # Each sample has its own seed, so that their bootstraps are independent.
            fits[name] = _resampled(_fit(table, options, options.model), options, index)
        except DataError as fault:
            raise DataError(f"{name}: {fault}" if options.by else str(fault)) from None
        for note in fits[name].warnings:
            warn(note if note in table.warnings else f"{name}: {note}")
    for note in check_comparable(list(fits.values())):
        warn(note)
    pivot = common_pivot(list(fits.values()), options.pivot)
    pairs = [
        Comparison((fits[a], fits[b]), (a, b), pivot) for a, b in itertools.combinations(fits, 2)
    ]
    return report_comparisons(pairs, options.format)


def simulate(options: Namespace) -> str:
    _check_numbers(options)
    design = _design(options)
    from ..simulation import simulate

    names = ("n", "trials", "model", "formulas", "level", "jackknife", "seed", "workers")
    return simulate(design, **_given(options, names)).report(options.format)


def _given(options: Namespace, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(options, name) for name in names if getattr(options, name) is not None}


def _check_numbers(options: Namespace) -> None:
    """Refuse a bad option before any long work, and by the name that it was typed with."""
    if getattr(options, "bootstrap", None) is not None:
        whole_number("--bootstrap", options.bootstrap, 2, MOST_RESAMPLES)
    if getattr(options, "clip", None) is not None:
        positive_number("--clip", options.clip)
    for name in ("level", "error_level"):
        if getattr(options, name, None) is not None:
            confidence_level(f"--{name.replace('_', '-')}", getattr(options, name))


def _read(file: str, options: Namespace, by: str | None = None) -> "Table":
    from ..tables import read_table

    return read_table(file, by=by, **_given(options, _READING_OPTIONS))


def _quietly() -> warnings.catch_warnings:
    """The commands issue `fit.warnings` themselves, under the name of the model or the sample."""
    return warnings.catch_warnings(action="ignore", category=FitWarning)


def _fit(table: "Table", options: Namespace, model: str) -> "Fit":
    from ..fitting import fit_table

    clip = getattr(options, "clip", None)
    with _quietly():
        return fit_table(
            table,
            model=model,
            formulas=options.formulas,
            log=options.log,
            pivot=None if options.command == "compare" else options.pivot,
            clip=None if options.model == "all" and not get_model(model).takes_clip else clip,
            error_level=options.error_level,
        )


def _resampled(fit: "Fit", options: Namespace, seed_offset: int = 0) -> "Fit":
    from ..resampling import settle_seed

    with _quietly():
        if options.jackknife:
            fit = fit.jackknife(workers=options.workers)
        if options.bootstrap is not None:
            options.seed = settle_seed(options.seed)
            seed = options.seed + seed_offset
            fit = fit.bootstrap(
                options.bootstrap, seed=seed, stream=options.stream, workers=options.workers
            )
    return fit


def _fit_every_model(table: "Table", options: Namespace) -> list["Fit"]:
    """The paper's Table 1. A model that these data do not allow is left out, with a warning."""
    has_x_errors = table.xerr is not None and table.xerr.any()
    fits, faults = [], {}
    for model in TABLE_1:
        if get_model(model).takes_x_errors or not has_x_errors:
            try:
                fits.append(_resampled(_fit(table, options, model), options))
            except DataError as fault:
                faults[model] = fault
    if not fits:
        raise faults[DEFAULT_MODEL]
    for model, reason in faults.items():
        warn(f"{model} is left out: {reason}")
    return fits


def _tables_to_compare(options: Namespace) -> dict[str, "Table"]:
    if len(options.files) != (2 if options.by is None else 1):
        raise DataError("compare takes two files, or one file and --by COL")
    if options.by is None:
        first, second = options.files
        names = first, second if second != first else f"{second} (again)"
        return {name: _read(file, options) for name, file in zip(names, options.files, strict=True)}
    whole = _read(options.files[0], options, options.by)
    groups = whole.groups()
    large = {
        name: dataclasses.replace(group, n_read=whole.n_read, left_out=whole.left_out)
        for name, group in groups.items()
        if len(group) >= 3
    }
    if not 2 <= len(large) <= _MOST_GROUPS:
        raise DataError(
            f"--by {options.by} must give 2 to {_MOST_GROUPS} groups of at least 3 usable rows, "
            f"and gives {len(large):,}"
        )
    if small := [name for name in groups if name not in large]:
        warn(f"groups of under 3 usable rows are left out: {', '.join(small)}")
    return large


def _design(options: Namespace) -> Any:
    changes = _given(options, _DESIGN_OPTIONS)
    if options.like is not None:
        if options.design or changes:
            raise DataError("--like takes its whole design from the table: give no other")
        imitated = _fit(_read(options.like, options), options, DEFAULT_MODEL)
        for note in imitated.warnings:
            warn(note)
        return imitated
    if stray := _given(options, (*_READING_OPTIONS, "error_level", "log", "pivot")):
        raise DataError(f"--{next(iter(stray)).replace('_', '-')} applies only with --like FILE")
    if options.design is None and not {"slope", "x_range"} <= changes.keys():
        raise DataError("name a design, or give --like FILE, or give --slope and --x-range")
    from ..simulation.designs import PAPER_DESIGNS, Design

    if options.design is None:
        return Design(**changes)
    name = f"{options.design}, changed" if changes else options.design
    return dataclasses.replace(PAPER_DESIGNS[options.design], name=name, **changes)
