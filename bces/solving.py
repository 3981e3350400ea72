"""The one path from a sample and the user's options to a solution and its warnings."""

import operator
import warnings
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .arguments import finite_number, positive_number
from .exceptions import DataError, FitWarning, RowError
from .models import get_model, models_that_take
from .models.base import Model
from .models.problem import PLAIN, Options, Problem
from .models.trust.diagnosis import diagnose
from .models.trust.term_flags import term_flags
from .results.solution import Solution
from .sample import Sample, make_sample
from .vocabulary import FORMULAS, check_choice, listed

if TYPE_CHECKING:
    from .tables import Table

# Each argument that only some models take, with what it is in `Model.takes`.
OPTIONS = {
    "uplims": "limits",
    "lolims": "limits",
    "weights": "weights",
    "kept_above": "cuts",
    "kept_below": "cuts",
    "clip": "clip",
    "outliers": "outliers",
    "varying_scatter": "varying_scatter",
    "slope": "fixed values",
    "slopes": "fixed values",
    "through": "fixed values",
}
_MARKS = ("uplims", "lolims", "weights", "kept_above", "kept_below")


class Request(NamedTuple):
    """The options of a fit, as the user gave them."""

    model: str
    formulas: str = "paper"
    clip: Any = None
    outliers: Any = False
    varying_scatter: Any = False
    slopes: Any = None  # for a line, one number
    through: Any = None


_DEFAULTS = Request("")[1:]


def check_taken(model: Model, shape: str, argument: str) -> None:
    """Refuse an option by name, and say which models can take it."""
    option = OPTIONS[argument]
    if option in model.takes:
        return
    able = models_that_take(option, shape)
    if option == "limits":
        raise DataError(f"the {model.name} model cannot use limits: fit them with the {able} model")
    raise DataError(f"{argument} applies to the {able} model alone, not to {model.name}")


def given_marks(model: str, shape: str, *marks: Any) -> dict[str, Any]:
    """Those of `_MARKS` that are given, by name, if the model can take them."""
    given = {}
    for argument, mark in zip(_MARKS, marks, strict=True):
        if mark is not None:
            check_taken(get_model(model, shape), shape, argument)
            given[argument] = mark
    return given


def solve(sample: Sample, request: Request) -> tuple[Solution, tuple[str, ...]]:
    """The warnings have not been issued."""
    model = get_model(request.model, sample.shape)
    problem = checked_problem(sample, model, _options(sample, model, request))
    estimate, flags = model.judge(problem)
    if sample.weights is not None or sample.cuts is not None or problem.options.outliers:
        flags += term_flags(problem, estimate)
    solution = Solution.of(model, problem, estimate, flags)
    notes = sample.notes + model.notes(sample)
    if flags or estimate.findings or sample.lopsided or sample.shape == "plane":
        notes += diagnose(model, problem, estimate, flags)
        notes += tuple(map(solution.warning_of, solution.sample_flags("analytic")))
    return solution, notes


def checked_problem(sample: Sample, model: Model, options: Options) -> Problem:
    """The sample as the model sees it. Raises if the model cannot take it."""
    problem = model.problem(sample, options)
    try:
        model.check(problem)
    except RowError as fault:
        raise RowError(fault.argument, sample.given_row(fault.row), fault.cause) from None
    return problem


def _options(sample: Sample, model: Model, request: Request) -> Options:
    if all(map(operator.is_, request[1:], _DEFAULTS)):
        return PLAIN
    shape, found = sample.shape, {}
    legacy = check_choice("formulas", request.formulas, FORMULAS) == "legacy"
    readers: dict[str, tuple[str, Any, Callable[[Any], Any]]] = {
        "clip": ("clip", request.clip, lambda clip: positive_number("clip", clip)),
        "outliers": ("outliers", _switch("outliers", request.outliers), bool),
        "scatter_pivot": (
            "varying_scatter",
            _switch("varying_scatter", request.varying_scatter),
            lambda _: _scatter_pivot(sample),
        ),
        "slopes": (
            "slope" if shape == "line" else "slopes",
            request.slopes,
            lambda given: _slopes(sample, given),
        ),
        "through": ("through", request.through, lambda point: _point(sample, point)),
    }
    for field, (argument, given, read) in readers.items():
        if given is not None:
            check_taken(model, shape, argument)
            found[field] = read(given)
    options = Options(legacy, **found)
    if options.slopes and options.through:
        raise DataError("slope and through together leave nothing to fit: give one of them")
    if legacy and (options.n_fixed or sample.weights is not None):
        raise DataError(
            "the legacy formulas take no weights or fixed values: use those of the paper"
        )
    return options


def _switch(argument: str, given: Any) -> bool | None:
    """True, or None if it is off."""
    if given is not None and not isinstance(given, bool | np.bool_):
        raise DataError(f"{argument} must be True or False, not {type(given).__name__}")
    return True if given else None


def _scatter_pivot(sample: Sample) -> float:
    """The first predictor's pivot, which is 0 in the fitted space, or else its mean."""
    if sample.x_axis.pivot is not None:
        return 0.0
    return float(np.average(sample.x, weights=sample.weights))


def _slopes(sample: Sample, given: Any) -> tuple[float | None, ...] | None:
    names = sample.names[:-1]
    if sample.shape == "line":
        return (finite_number("slope", given),)
    if isinstance(given, dict):
        if strays := [name for name in given if name not in names]:
            raise DataError(f"slopes names {strays[0]!r}, but the predictors are {listed(names)}")
        given = [given.get(name) for name in names]
    if isinstance(given, str) or not np.iterable(given) or len(given := list(given)) != len(names):
        raise DataError(f"slopes needs a number or None for each of {listed(names)}")
    slopes = tuple(None if slope is None else finite_number("a slope", slope) for slope in given)
    return slopes if any(slope is not None for slope in slopes) else None


def _point(sample: Sample, point: Any) -> tuple[float, float]:
    """In the fitted space."""
    if isinstance(point, str) or not np.iterable(point) or len(point := list(point)) != 2:
        raise DataError("through must be one point, (x, y)")
    x, y = (
        finite_number("through", axis.to_fitted(axis.given_values("through", value)).tolist())
        for axis, value in zip((sample.x_axis, sample.y_axis), point, strict=True)
    )
    return x, y


def solve_table(
    table: "Table",
    request: Request,
    log: Any,
    pivot: Any,
    error_level: float | None,
    marks: dict[str, Any],
) -> tuple[Solution, tuple[str, ...]]:
    """As `solve`. The `marks` that are None are taken from the table."""
    from .sample.planes import make_plane_sample
    from .sample.predictors import logged_columns, roles_of
    from .tables.to_sample import (
        axis_of,
        errors_of,
        faults_in,
        has_dex_errors,
        origin_of,
        with_correlation,
    )

    shape = "line" if table.x.ndim == 1 else "plane"
    if get_model(request.model, shape).takes_limits:
        table = table.with_limits()
    if error_level is not None and shape == "line":
        table = with_correlation(table)
    given = [
        getattr(table, name, None) if marks.get(name) is None else marks[name] for name in _MARKS
    ]
    marks = given_marks(request.model, shape, *given)
    roles = ["x", "y"] if shape == "line" else roles_of(table.x.shape[1])
    axes = [axis_of(table, role) for role in roles]
    make: Callable[..., Sample]
    if shape == "line":
        make, cov, logged = make_sample, table.cov, log or ""
    else:
        log = logged_columns(log, [axis.name for axis in axes])
        make, cov = make_plane_sample, None
        logged = [role for role, is_logged in zip(roles, log, strict=True) if is_logged]
    xerr, yerr = errors_of(table, error_level)
    with faults_in(table, len(roles) + 1, error_level):
        in_dex = [role for role in roles if has_dex_errors(table, role, logged)]
        sample = make(
            table.x,
            table.y,
            xerr,
            yerr,
            cov,
            table.corr,
            log,
            pivot,
            axes=axes,
            in_dex=in_dex,
            **marks,
        )
        notes = table.warnings + table.limit_advice + sample.notes
        return solve(sample._replace(notes=notes, origin=origin_of(table, error_level)), request)


def issue_warnings(notes: Sequence[str]) -> None:
    """They point at the caller of the public function which calls this."""
    for note in notes:
        warnings.warn(note, FitWarning, stacklevel=3)
