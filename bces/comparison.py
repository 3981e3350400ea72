"""`bces.compare`: do two independent samples follow one line?"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .arguments import finite_number
from .exceptions import DataError, warn
from .intervals.quantiles import p_value
from .results import Fit, Line
from .sample import Axis
from .storage import stored
from .vocabulary import line_index


@stored
class Difference(NamedTuple):
    """The first sample less the second, with two-sided p-values for no difference."""

    slope: float
    slope_err: float
    slope_p: float
    zero_point: float
    zero_point_err: float
    zero_point_p: float


@stored
@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Mapping[str, Difference]):
    """A mapping of each line's name to its `Difference`."""

    fits: tuple[Fit, Fit]
    names: tuple[str, str]
    pivot: float  # where the zero points are taken, in the units that x came in

    def __getitem__(self, name: str) -> Difference:
        lines = tuple(self)
        name = lines[line_index(name, lines)]
        a, b = (fit[name] for fit in self.fits)
        first, second = self.zero_points(name)
        slopes = _difference((a.slope, a.slope_err), (b.slope, b.slope_err), a, b)
        return Difference(*slopes, *_difference(first, second, a, b))

    def __iter__(self) -> Iterator[str]:
        return (name for name in self.fits[0] if name in self.fits[1])

    def __len__(self) -> int:
        return min(map(len, self.fits))

    def zero_points(self, name: str) -> list[tuple[float, float]]:
        """Each sample's fitted y at the pivot, with its error."""
        heights = [
            fit[name].height(fit.sample.x_axis.to_fitted(np.array(self.pivot))) for fit in self.fits
        ]
        return [(float(height), float(error)) for height, error in heights]

    def to_dict(self) -> dict[str, Any]:
        """The comparison as `bces compare --format json` prints it."""
        from .reports.records import comparisons_record

        return comparisons_record([self])

    def report(self, format: str = "table") -> str:
        """The comparison as "table", "json", "csv", "latex" or "html"."""
        from .reports import report_comparisons

        return report_comparisons([self], format)

    def __repr__(self) -> str:
        return self.report()

    def _repr_html_(self) -> str:
        return self.report("html")


def compare(
    fit_a: Fit, fit_b: Fit, *, pivot: Any = None, names: tuple[str, str] = ("a", "b")
) -> Comparison:
    """The differences in slope and in zero point between fits to two independent samples.

    Zero points are taken at `pivot`, in the units that x came in; by default at the mean of both
    samples' x in the fitted space. Each fit brings its own kind of error.
    """
    fits = fit_a, fit_b
    for note in check_comparable(fits):
        warn(note)
    return Comparison(fits, names, common_pivot(fits, pivot))


def check_comparable(fits: Sequence[Fit]) -> list[str]:
    """Raise if the fits are not in one space, and return warnings where that is in doubt."""
    for fit in fits:
        if not isinstance(fit, Fit):
            raise DataError(f"compare takes the results of bces.fit, not {type(fit).__name__}")
    first, notes = fits[0], []
    for other in fits[1:]:
        if first.log != other.log:
            raise DataError(f"the fits must take the same logs, not {first.log} and {other.log}")
        x_name, y_name = first.sample.x_axis.name, first.sample.y_axis.name
        if x_name != y_name == other.sample.x_axis.name and x_name == other.sample.y_axis.name:
            raise DataError(
                f"one fit has {x_name} as x and {y_name} as y, and the other the reverse"
            )
        notes += _unit_notes("x", first.sample.x_axis, other.sample.x_axis)
        notes += _unit_notes("y", first.sample.y_axis, other.sample.y_axis)
    return notes


def _unit_notes(name: str, first: Axis, second: Axis) -> list[str]:
    if first.unit is None or second.unit is None or first.unit == second.unit:
        return []
    units = f"{name} is in '{first.unit}' in one fit and in '{second.unit}' in the other"
    if isinstance(first.unit, str) or isinstance(second.unit, str):
        # A file's text may spell one unit in two ways.
        return [f"{units}: the comparison holds only if these are the same unit"]
    raise DataError(f"{units}: convert it before fitting")


def common_pivot(fits: Sequence[Fit], pivot: Any) -> float:
    axis = fits[0].sample.x_axis._replace(pivot=None)
    if pivot is not None and not isinstance(pivot, str):
        return finite_number("pivot", axis.given_values("pivot", pivot).tolist())
    pooled = np.concatenate([fit.sample.x + fit.sample.x_axis.offset for fit in fits])
    return axis.middle(pooled, pivot or "mean")


def _difference(
    first: tuple[float, float], second: tuple[float, float], a: Line, b: Line
) -> tuple[float, float, float]:
    value, error = first[0] - second[0], math.hypot(first[1], second[1])
    if not error > 0:
        return value, error, math.nan
    # Welch's degrees of freedom, where either error is a jackknife's.
    inverse_dof = sum(
        (own / error) ** 4 / line.dof for own, line in ((first[1], a), (second[1], b)) if line.dof
    )
    return value, error, p_value(value / error, 1 / inverse_dof if inverse_dof else None)
