"""The steps that the commands share: checking, reading, grouping, fitting and resampling."""

import dataclasses
import warnings
from argparse import Namespace
from collections.abc import Callable, Container, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arguments import MOST_RESAMPLES, confidence_level, positive_number, whole_number
from ..exceptions import DataError, FitWarning, warn
from ..models import get_model, models_that_take
from ..vocabulary import LIMITS_BIAS
from .figure_file import check_figure_path
from .files import check_outputs
from .terms import as_typed

if TYPE_CHECKING:
    from ..reports.selection import Labelled
    from ..tables import Table

# Those of `option_groups.add_reading` that the reader takes.
READING_OPTIONS = (
    *("uplims", "lolims", "bounds", "missing", "where", "let", "error", "dex_errors"),
    *("skip", "sheet", "delimiter", "decimal", "encoding"),
)
MOST_GROUPS = 30
_LEAST_ROWS = 3


def given(options: Namespace, names: Sequence[str]) -> dict[str, Any]:
    """Those of these options that the command has, and the user gave."""
    return {name: vars(options)[name] for name in names if vars(options).get(name) is not None}


def asks_all_models(options: Namespace) -> bool:
    return options.model == ("all",)


def check_options(options: Namespace, files: Sequence[str] = ()) -> None:
    """Refuse a bad option before any long work, and by the name that it was typed with."""
    if getattr(options, "bootstrap", None) is not None:
        whole_number("--bootstrap", options.bootstrap, 2, MOST_RESAMPLES)
    if getattr(options, "clip", None) is not None:
        positive_number("--clip", options.clip)
    for name, level in given(options, ("level", "error_level")).items():
        confidence_level(as_typed(name), level)
    if getattr(options, "plot", None) is not None:
        check_figure_path(options.plot)
    if getattr(options, "posterior", None) is not None:
        from ..posterior.sampling import LEAST_DRAWS, MOST_DRAWS

        whole_number("--posterior", options.posterior, LEAST_DRAWS, MOST_DRAWS)
    check_outputs(options, files)


def limit_options(options: Namespace) -> list[str]:
    """Those of --uplims and --lolims that name a column."""
    columns = given(options, ("uplims", "lolims"))
    return [name for name, column in columns.items() if column.lower() != "none"]


def check_limits_are_used(options: Namespace, models: Sequence[str]) -> None:
    for name in limit_options(options):
        if not any(get_model(model).takes_limits for model in models):
            raise DataError(
                f"--{name} marks limits, which {', '.join(models)} cannot use: "
                f"give --model {models_that_take('limits')}"
            )


def check_dex_errors(options: Namespace, table: "Table", logged: Container[str]) -> None:
    """Without a log, errors in dex suit only values that are logarithms already."""
    for role, name in table.columns.items():
        is_told = role[0] in (options.dex_errors or "")
        if is_told and table.units.get(role + "err") == "dex" and role not in logged:
            warn(
                f"the errors of {name} are in dex, so it was taken to be a logarithm; if it is "
                f"none, give --log {options.dex_errors}"
            )


def grouping_name(options: Namespace, each: Sequence["Labelled"]) -> str | None:
    """What the reports call the groups: not a column's number, nor a condition that names them."""
    from ..tables.columns.labels import condition_labels

    if options.by is None or options.by.isdecimal():
        return None
    are_named = all(group in condition_labels(options.by) for group, _ in each)
    return None if are_named else options.by


def quietly() -> warnings.catch_warnings:
    """Each fit holds its own warnings and its table's, and `verdict` issues them for the run."""
    return warnings.catch_warnings(action="ignore", category=FitWarning)


def resampled(fit: Any, options: Namespace, seed_offset: int = 0) -> Any:
    from ..resampling import settle_seed

    def seed() -> int:
        options.seed = settle_seed(options.seed)  # drawn once, for all the fits of the run
        return options.seed + seed_offset

    with quietly():
        if options.jackknife:
            fit = fit.jackknife(workers=options.workers)
        if options.bootstrap is not None:
            fit = fit.bootstrap(
                options.bootstrap, seed=seed(), stream=options.stream, workers=options.workers
            )
        if getattr(options, "posterior", None) is not None:
            fit = fit.posterior(options.posterior, seed=seed(), workers=options.workers)
    return fit


def rows_for(table: "Table", model: str) -> "Table":
    with quietly():
        return table.with_limits() if get_model(model).takes_limits else table


def groups_of(whole: "Table", by: str, least: int = 1) -> dict[str, "Table"]:
    """The groups that are large enough to fit. Each tells what the whole file left out."""
    groups = whole.groups()
    small = {name: group for name, group in groups.items() if len(group) < _LEAST_ROWS}
    reasons = dict(whole.left_out.by_reason)
    if small:
        places = np.concatenate([group.places for group in small.values()])
        reasons[f"in a group of under {_LEAST_ROWS} usable rows"] = np.sort(places)
    left_out = dataclasses.replace(whole.left_out, by_reason=reasons)
    large = {}
    for name, group in groups.items():
        # A group knows whether it has lost limits in y. The rest is said of the whole file.
        advice = tuple(
            note
            for note in whole.limit_advice
            if note in group.limit_advice or LIMITS_BIAS not in note
        )
        if name not in small:
            large[name] = dataclasses.replace(
                group, n_read=whole.n_read, left_out=left_out, limit_advice=advice
            )
    if not least <= len(large) <= MOST_GROUPS:
        raise DataError(
            f"--by {by} must give {least} to {MOST_GROUPS} groups of at least {_LEAST_ROWS} "
            f"usable rows, and gives {len(large):,}"
        )
    if small:
        warn(f"groups of under {_LEAST_ROWS} usable rows are left out: {', '.join(small)}")
    return large


def fit_each(
    table: "Table",
    options: Namespace,
    models: Sequence[str],
    fit_one: Callable[["Table", str], Any],
) -> list["Labelled"]:
    """Fit and resample each group of `--by` with each model.

    A group that cannot be fitted is left out with a warning, as is a model under `--model all`.
    """
    from ..reports.selection import Labelled

    done: list[Labelled] = []
    faults: list[DataError] = []
    for model in models:
        whole = rows_for(table, model)
        done_before = len(done)
        groups: dict[Any, Table] = groups_of(whole, options.by) if options.by else {None: whole}
        for group, rows in groups.items():
            parts = (group, model if len(models) > 1 else None)
            name = ", ".join(part for part in parts if part is not None)
            try:
                with quietly():
                    fit = resampled(fit_one(rows, model), options)
            except DataError as fault:
                faults.append(fault)
                warn(f"{name} is left out: {fault}")
                continue
            done.append(Labelled(group, fit))
        if len(done) == done_before and not asks_all_models(options):
            raise faults[-1]
    if not done:
        raise faults[0]
    order = list(dict.fromkeys(each.group for each in done))
    return sorted(done, key=lambda each: order.index(each.group))


def verdict(each: Sequence["Labelled"], lines: Sequence[str] | None) -> str | None:
    """Issue the warnings about what is shown, and give the one next step for the whole run."""
    from ..reports.doubts import shown_warnings
    from ..reports.selection import Shown
    from ..results.advice import advise

    fits = [fit for _, fit in each]
    advice = advise(fits, lines)
    for note in shown_warnings(each, Shown(lines=lines).checked(fits).lines, advice):
        warn(note)
    return advice
