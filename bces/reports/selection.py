"""What the user asks to see of the results: which lines, intervals and predictions."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError
from ..vocabulary import LINE_ALIASES
from .protocols import FitLike, LineLike

DEFAULT_LEVEL = 0.95


class Shown(NamedTuple):
    level: float | None = None
    lines: str | Sequence[str] | None = None
    predict: Any = None  # values of x, in the units that it came in
    by: str | None = None  # the column that names the groups
    xlabel: str | None = None
    ylabel: str | None = None

    @property
    def band_level(self) -> float:
        return DEFAULT_LEVEL if self.level is None else self.level

    def checked(self, results: Iterable[Iterable[str]]) -> "Shown":
        """With `lines` spelled out. Each must be a line of one of the results at least."""
        level = None if self.level is None else confidence_level("level", self.level)
        known = tuple(dict.fromkeys(name for result in results for name in result))
        asked = [self.lines] if isinstance(self.lines, str) else self.lines or known
        lines = tuple(dict.fromkeys(LINE_ALIASES.get(name, name) for name in asked))
        for name in lines:
            if name not in known:
                raise UnknownLineError(f"no line {name!r}: the lines are {', '.join(known)}")
        return self._replace(level=level, lines=lines)

    def lines_of(self, result: Iterable[str]) -> list[str]:
        """Of a selection that has been checked."""
        return [name for name in self.lines or () if name in tuple(result)]


class UnknownLineError(DataError, KeyError):
    """Bad input to the command, and in Python what `fit[name]` raises."""

    __str__ = DataError.__str__


class Labelled(NamedTuple):
    """A result, with the group that it was fitted to."""

    group: str | None
    fit: Any


class Prediction(NamedTuple):
    x: float
    y: float
    confidence: tuple[float, float]
    prediction: tuple[float, float]
    level: float
    extrapolated: bool


def kinds_of_error(fit: FitLike, name: str) -> list[LineLike]:
    return [fit.with_errors(method)[name] for method in ("analytic", *fit.resamplings)]


def is_unstable(line: LineLike) -> bool:
    return "unstable-bootstrap" in line.flags


def _places(fit: FitLike, shown: Shown) -> tuple[list[float], list[bool]]:
    """The x to predict at, and whether each lies outside the data."""
    if shown.predict is None:
        return [], []
    axis, x = fit.sample.x_axis, fit.sample.x
    places = np.ravel(axis.given_values("predict", shown.predict))
    if not np.isfinite(places).all():
        raise DataError("predict takes finite values of x")
    fitted, slack = axis.to_fitted(places), 1e-12 * np.ptp(x)
    return places.tolist(), ((fitted < x.min() - slack) | (fitted > x.max() + slack)).tolist()


def predictions(fit: FitLike, line: LineLike, shown: Shown) -> list[Prediction]:
    def band(x: float, kind: str) -> tuple[float, float]:
        return line.band(x, shown.band_level, kind) if line.exists else (math.nan, math.nan)

    return [
        Prediction(
            x, line.predict(x), band(x, "confidence"), band(x, "prediction"), shown.band_level, far
        )
        for x, far in zip(*_places(fit, shown), strict=True)
    ]


def extrapolation_notes(fit: FitLike, shown: Shown) -> list[str]:
    outside = [f"{x:.10g}" for x, far in zip(*_places(fit, shown), strict=True) if far]
    if not outside:
        return []
    axis, x = fit.sample.x_axis, fit.sample.x
    low, high = axis.from_fitted(np.array([x.min(), x.max()]))
    return [
        f"{axis.name} = {', '.join(outside)} is outside the range of the data, {low:.10g} to "
        f"{high:.10g}: the prediction is an extrapolation, and holds only if the line goes on"
    ]
