"""From a file and a command's options to its fits. Numba is imported only once there is a table."""

import itertools
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..exceptions import warn
from ..models import PLANE_MODELS, TABLE_1, get_model
from .steps import (
    READING_OPTIONS,
    asks_all_models,
    check_dex_errors,
    check_limits_are_used,
    fit_each,
    given,
    quietly,
    rows_for,
)
from .terms import MARK_OPTIONS, check_terms, fixed_slopes, terms_for

if TYPE_CHECKING:
    from ..reports.selection import Labelled
    from ..results import Fit
    from ..tables import Table

COLUMN_OPTIONS = ("x", "y", "xerr", "yerr", "cov", "corr")


def line_fits(
    file: str, options: Namespace, all_models: Sequence[str] = TABLE_1
) -> list["Labelled"]:
    """Those of `bces fit`, for each group and model. `--model all` stands for `all_models`."""
    is_all = asks_all_models(options)
    models = all_models if is_all else options.model
    check_limits_are_used(options, models)
    table = read_for_lines(file, options, options.by)
    if is_all and table.xerr is not None and table.xerr.any():
        models = [name for name in models if get_model(name).takes_x_errors]
    check_terms(options, models)
    pivot = options.pivot
    if (x := _x_of_all_fits(table, options, models)) is not None:
        pivot = _shared_pivot(x, "x" in (options.log or ""), pivot)
    return fit_each(table, options, models, lambda rows, name: fit_line(rows, options, name, pivot))


def read_for_lines(file: str, options: Namespace, by: str | None = None) -> "Table":
    from ..tables import read_table
    from ..tables.to_sample import with_correlation

    chosen = given(options, (*COLUMN_OPTIONS, *READING_OPTIONS, *MARK_OPTIONS))
    if options.x:
        chosen["x"] = options.x[-1]
        if len(set(options.x)) > 1:
            warn(
                f"--x is given {len(options.x)} times, and only the last, {options.x[-1]}, is "
                "fitted: for several predictors at once, use 'bces plane'"
            )
    with quietly():
        table = read_table(file, by=by, **chosen)
    check_dex_errors(options, table, options.log or "")
    return table if options.error_level is None else with_correlation(table)


def fit_line(table: "Table", options: Namespace, model: str, pivot: Any) -> "Fit":
    from ..fitting import fit_table

    clip = getattr(options, "clip", None)
    # Among several models, it is for those that can clip. If none can, the fit says so.
    models = TABLE_1 if asks_all_models(options) else (options.model or ())
    if not get_model(model).takes_clip and any(get_model(name).takes_clip for name in models):
        clip = None
    table, terms = terms_for(table, options, model)
    with quietly():
        settings = given(options, ("formulas", "log", "error_level"))
        return fit_table(table, model=model, pivot=pivot, clip=clip, **settings, **terms)


def plane_fits(file: str, options: Namespace) -> list["Labelled"]:
    """Those of `bces plane`, for each group and model."""
    models = PLANE_MODELS if asks_all_models(options) else options.model
    check_limits_are_used(options, models)
    check_terms(options, models, "plane")
    from ..fitting import fit_plane_table
    from ..sample.predictors import logged_columns, roles_of, split_pivots
    from ..tables import read_plane
    from ..tables.to_sample import axis_of

    chosen = given(options, ("xerr", "yerr", "corr", "by", *READING_OPTIONS, *MARK_OPTIONS))
    with quietly():
        table = read_plane(file, x=options.x, y=options.y, **chosen)
    roles = roles_of(table.x.shape[1])
    names = [axis_of(table, role).name for role in roles]
    # A column may be named as it was typed, or as the file has it.
    typed = dict(zip([*options.x, options.y], names, strict=True))
    log = [typed.get(name, name) for name in options.log or ()]
    logs = logged_columns(_alone_if_one(log), names)
    check_dex_errors(options, table, list(itertools.compress(roles, logs)))
    pivots = split_pivots(_alone_if_one(options.pivot), names[:-1])
    if (x := _x_of_all_fits(table, options, models)) is not None:
        pivots = list(map(_shared_pivot, x.T, logs, pivots))
    slopes = fixed_slopes(options.slope or (), options.x, names[:-1])

    def fit_one(rows: Any, model: str) -> Any:
        rows, terms = terms_for(rows, options, model)
        if terms.pop("slope", None):
            terms["slopes"] = slopes
        level = options.error_level
        return fit_plane_table(
            rows, model=model, log=logs, pivot=pivots, error_level=level, **terms
        )

    return fit_each(table, options, models, fit_one)


def _alone_if_one(values: list[Any] | None) -> Any:
    """One value, such as the pivot "mean", may stand for all the predictors."""
    return values[0] if values and len(values) == 1 else values


def _x_of_all_fits(table: "Table", options: Namespace, models: Sequence[str]) -> Any:
    """None if the fits have the same rows. They differ by group, and if only some take limits."""
    tables = [rows_for(table, model) for model in models]
    if options.by or len(set(map(len, tables))) > 1:
        return max(tables, key=len).x
    return None


def _shared_pivot(x: Any, log: bool, pivot: Any) -> Any:
    """The mean or median of all the rows, so that intercepts in one table can be compared."""
    from ..sample import Axis

    if log:
        x = x[x > 0]  # the fit names any other row
    if not isinstance(pivot, str) or x.size == 0:
        return pivot
    axis = Axis("x", log=log)
    return axis.middle(axis.to_fitted(x), pivot)
