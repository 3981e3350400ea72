"""The options that only some models take: which of a run's models gets which."""

import dataclasses
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..exceptions import DataError, warn
from ..models import get_model, models_that_take
from ..vocabulary import listed

if TYPE_CHECKING:
    from ..tables import Table

# Each of them, with what it is in `Model.takes`.
_TERMS = {
    "outliers": "outliers",
    "varying_scatter": "varying_scatter",
    "slope": "fixed values",
    "through": "fixed values",
    "weights": "weights",
    "kept_above": "cuts",
    "kept_below": "cuts",
}
TERM_OPTIONS = tuple(_TERMS)
MARK_OPTIONS = ("weights", "kept_above", "kept_below")  # those that the reader takes


def as_typed(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def asked_terms(options: Namespace) -> list[str]:
    return [name for name in _TERMS if getattr(options, name, None) is not None]


def takes(model: str, name: str) -> bool:
    return _TERMS[name] in get_model(model).takes


def check_terms(options: Namespace, models: Sequence[str], shape: str = "line") -> None:
    """An option is for those of the models that can take it. One of them must."""
    unused: dict[str, list[str]] = {}
    for name in asked_terms(options):
        unable = [model for model in models if not takes(model, name)]
        if len(unable) == len(models):
            raise DataError(
                f"{as_typed(name)} is not for {listed(models)}: give --model "
                f"{models_that_take(_TERMS[name], shape)}"
            )
        if unable:
            unused.setdefault(listed(unable), []).append(as_typed(name))
    for where, names in unused.items():
        verb = "is" if len(names) == 1 else "are"
        warn(f"{listed(names)} {verb} not for {where}, and {verb} not used there")
    check_posterior(options, models)


def check_posterior(options: Namespace, models: Sequence[str]) -> None:
    if getattr(options, "posterior", None) is None:
        return
    if list(models) != ["mle"]:
        raise DataError("--posterior is for the mle model alone: give --model mle")
    if asked := asked_terms(options):
        raise DataError(f"--posterior cannot be drawn with {as_typed(asked[0])}: give one of them")


def terms_for(table: "Table", options: Namespace, model: str) -> tuple["Table", dict[str, Any]]:
    """The table without the marks that the model cannot take, and the arguments that it can."""
    unused_marks: dict[str, Any] = {}
    arguments = {}
    for name in asked_terms(options):
        if name in MARK_OPTIONS and not takes(model, name):
            unused_marks[name] = None
        elif name not in MARK_OPTIONS and takes(model, name):
            arguments[name] = getattr(options, name)
    return dataclasses.replace(table, **unused_marks), arguments


def fixed_slopes(
    given: Sequence[tuple[str, float]], typed: Sequence[str], names: Sequence[str]
) -> list[float | None]:
    """A plane's, in order. A predictor is named as it was typed, or as the file has it."""
    slopes: list[float | None] = [None] * len(names)
    for name, slope in given:
        known = list(typed if name in typed else names)
        if name not in known:
            raise DataError(f"--slope names {name!r}, but the predictors are {listed(typed)}")
        if slopes[known.index(name)] is not None:
            raise DataError(f"--slope is given twice for {name}")
        slopes[known.index(name)] = slope
    return slopes
