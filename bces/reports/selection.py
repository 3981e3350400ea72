"""What the user asks to see of the results: which lines, intervals and predictions."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError
from ..sample.predictors import values_for
from ..vocabulary import LINE_ALIASES
from .document import Markup
from .protocols import FitLike, RelationLike

DEFAULT_LEVEL = 0.95
CENTRAL = 0.68  # the share of a posterior between the ends of its uneven errors
_SLACK = 1e-12  # of the range of the data


class Shown(NamedTuple):
    level: float | None = None
    lines: str | Sequence[str] | None = None
    predict: Any = None  # values of x, in the units that it came in
    by: str | None = None  # the column that names the groups
    xlabel: Any = None  # for a plane, a list with that of each predictor
    ylabel: str | None = None
    advice: str | None = None  # the one next step, for all that is shown

    @property
    def band_level(self) -> float:
        return DEFAULT_LEVEL if self.level is None else self.level

    def x_labels(self, count: int) -> list[str | None]:
        labels = [self.xlabel] if isinstance(self.xlabel, str) else (self.xlabel or [None] * count)
        if len(labels) != count:
            raise DataError(f"give one xlabel for each of the {count} predictors")
        return list(labels)

    def with_math_labels(self) -> "Shown":
        """With $...$ in its labels set as mathematics, and not as text."""

        def marked(label: Any) -> Any:
            if label is None:
                return None
            return Markup(label) if isinstance(label, str) else list(map(marked, label))

        return self._replace(xlabel=marked(self.xlabel), ylabel=marked(self.ylabel))

    def checked(self, results: Iterable[Iterable[str]]) -> "Shown":
        """With `lines` spelled out. Each must be a line of one of the results at least."""
        level = None if self.level is None else confidence_level("level", self.level)
        results = list(results)
        shape = getattr(results[0], "shape", "line")
        known = tuple(dict.fromkeys(name for result in results for name in result))
        asked = [self.lines] if isinstance(self.lines, str) else (self.lines or known)
        lines = tuple(dict.fromkeys(LINE_ALIASES.get(name, name) for name in asked))
        for name in lines:
            if name not in known:
                raise UnknownLineError(f"no {shape} {name!r}: the {shape}s are {', '.join(known)}")
        return self._replace(level=level, lines=lines)

    def lines_of(self, result: Iterable[str]) -> list[str]:
        """Of a selection that has been checked."""
        return [name for name in self.lines or () if name in tuple(result)]


def with_advice(options: dict[str, Any], fits: Iterable[FitLike]) -> dict[str, Any]:
    """A caller that has not weighed the fits together gets the advice of the first that has any."""
    if "advice" in options:
        return options
    return options | {"advice": next(filter(None, (fit.advice for fit in fits)), None)}


class UnknownLineError(DataError, KeyError):
    """Bad input to the command, and in Python what `fit[name]` raises."""

    __str__ = DataError.__str__


class Labelled(NamedTuple):
    """A result, with the group that it was fitted to."""

    group: str | None
    fit: Any


class Prediction(NamedTuple):
    x: Any  # for a plane, a list
    y: float
    confidence: tuple[float, ...]
    prediction: tuple[float, ...]
    level: float
    extrapolated: bool


def kinds_of_error(fit: FitLike, name: str) -> list[RelationLike]:
    return [fit.with_errors(method)[name] for method in ("analytic", *fit.resamplings)]


def is_unstable(line: RelationLike) -> bool:
    return "unstable-bootstrap" in line.flags


def is_plane(line: RelationLike) -> bool:
    return hasattr(line, "slopes")


def coefficients(line: RelationLike, kind: str = "") -> list[float]:
    """The slope, or a plane's slopes, and then the intercept; or their "_err" or "_spread"."""
    slopes = getattr(line, f"slope{kind}s" if is_plane(line) else f"slope{kind}")
    return [*np.ravel(slopes).tolist(), getattr(line, f"intercept{kind}")]


def intervals(line: RelationLike, level: float) -> list[tuple[float, float]]:
    """Of the coefficients, and then of the scatter."""
    low, high = (np.ravel(end).tolist() for end in line.interval("slope", level))
    others = (line.interval(name, level) for name in ("intercept", "scatter"))
    return [*zip(low, high, strict=True), *others]


def _places(fit: FitLike, shown: Shown) -> list[tuple[list[float], bool]]:
    """The values of the predictors to predict at, and whether they lie outside the data."""
    if shown.predict is None:
        return []
    axes = fit.sample.x_axes
    places = values_for("predict", shown.predict, axes).reshape(-1, len(axes))
    if not np.isfinite(places).all():
        raise DataError("predict takes finite values of x")
    fitted = [axis.to_fitted(column) for axis, column in zip(axes, places.T, strict=True)]
    outside = _is_outside(np.transpose(fitted), fit.sample.predictors.T)
    return list(zip(places.tolist(), outside.tolist(), strict=True))


def _is_outside(places: np.ndarray, x: np.ndarray) -> np.ndarray:
    """Whether each place is beyond the rows of x. Both have a column for each predictor."""
    with np.errstate(divide="ignore", invalid="ignore"):
        x, places = (np.nan_to_num((rows - x[0]) / np.ptp(x, axis=0)) for rows in (x, places))
    outside = ((places < x.min(axis=0) - _SLACK) | (places > x.max(axis=0) + _SLACK)).any(axis=1)
    if x.shape[1] == 1:
        return outside

    # A place can be within the range of each predictor, and yet far from any row.
    def squared_distances(rows: np.ndarray) -> np.ndarray:
        deviations = rows - x.mean(axis=0)
        return (deviations @ np.linalg.pinv(np.cov(x.T)) * deviations).sum(axis=1)

    return outside | (squared_distances(places) > squared_distances(x).max() * (1 + _SLACK**0.5))


def place_text(place: Any) -> str:
    text = ", ".join(f"{x:.10g}" for x in np.ravel(place))
    return f"({text})" if np.size(place) > 1 else text


def predictions(fit: FitLike, line: RelationLike, shown: Shown) -> list[Prediction]:
    def at(x: Any, is_outside: bool) -> Prediction:
        level = shown.band_level
        kinds = ("confidence", "prediction")
        inner, outer = (tuple(np.ravel(line.band(x, level, kind)).tolist()) for kind in kinds)
        return Prediction(x, np.asarray(line.predict(x)).item(), inner, outer, level, is_outside)

    return [at(place if is_plane(line) else place[0], far) for place, far in _places(fit, shown)]


def extrapolation_notes(fit: FitLike, shown: Shown) -> list[str]:
    outside = [place_text(place) for place, far in _places(fit, shown) if far]
    if not outside:
        return []
    axes = fit.sample.x_axes
    if len(axes) > 1:
        name = f"({', '.join(axis.name for axis in axes)})"
        extent = ""
    else:
        x = fit.sample.predictors[0]
        name = axes[0].name
        extent = ", {:.10g} to {:.10g}".format(*axes[0].from_fitted(np.array([x.min(), x.max()])))
    return [
        f"{name} = {', '.join(outside)} is outside the range of the data{extent}: the prediction "
        f"is an extrapolation, and holds only if the {fit.shape} goes on"
    ]
