"""`bces.compare`: do two independent samples follow one line?"""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .exceptions import DataError, FitWarning, warn
from .intervals.bootstrap import crossing_p_value, spread
from .intervals.quantiles import even_quantiles, p_value
from .results import Fit, Line
from .results.advice import advise
from .sample import Axis
from .sample.pivots import centre_on_pivot, far_pivot_notes
from .storage import stored
from .vocabulary import line_index

_QUANTILES = 10_000


@stored
class Difference(NamedTuple):
    """The first sample less the second.

    Attributes
    ----------
    slope, zero_point : float
        The differences in slope, and in y at the pivot.
    slope_err, zero_point_err : float
        Their standard errors.
    slope_p, zero_point_p : float
        The two-sided p-values for no difference.

    Examples
    --------
    >>> import bces
    >>> x = [1, 2, 3, 4, 5, 6]
    >>> a = bces.fit(x, [2.1, 3.9, 6.2, 7.8, 10.1, 11.9]).jackknife()
    >>> b = bces.fit(x, [3.0, 6.1, 8.8, 12.2, 15.1, 17.9]).jackknife()
    >>> bces.compare(a, b)["y|x"].slope_p < 0.001
    True
    """

    slope: float
    slope_err: float
    slope_p: float
    zero_point: float
    zero_point_err: float
    zero_point_p: float


class _Measured(NamedTuple):
    """One sample's value. If it has `replicates`, its error is their spread."""

    value: float
    error: float
    dof: int | None
    replicates: np.ndarray | None = None

    def likely_values(self) -> np.ndarray:
        if self.replicates is None:
            return self.value + self.error * even_quantiles(_QUANTILES, self.dof)
        return self.replicates[~np.isnan(self.replicates)]


@stored
@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Mapping[str, Difference]):
    """A mapping of each line's name to its `Difference`.

    Attributes
    ----------
    fits, names : tuple
        The two samples.
    pivot : float
        Where the zero points are taken, in the units that x came in.

    Examples
    --------
    >>> import bces
    >>> x = [1, 2, 3, 4, 5, 6]
    >>> a = bces.fit(x, [2.1, 3.9, 6.2, 7.8, 10.1, 11.9]).jackknife()
    >>> b = bces.fit(x, [3.0, 6.1, 8.8, 12.2, 15.1, 17.9]).jackknife()
    >>> bces.compare(a, b).pivot
    3.5
    """

    fits: tuple[Fit, Fit]
    names: tuple[str, str]
    pivot: float

    def __getitem__(self, name: str) -> Difference:
        lines = tuple(self)
        name = lines[line_index(name, lines)]
        a, b = (fit[name] for fit in self.fits)
        slopes = _difference(_slope(a), _slope(b))
        return Difference(*slopes, *_difference(*self._zero_points(name)))

    def __iter__(self) -> Iterator[str]:
        return (name for name in self.fits[0] if name in self.fits[1])

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _zero_points(self, name: str) -> list[_Measured]:
        return [_zero_point(fit, name, self.pivot) for fit in self.fits]

    def zero_points(self, name: str) -> list[tuple[float, float]]:
        """Each sample's y at the pivot, in the fitted space.

        Parameters
        ----------
        name : str
            The line.

        Returns
        -------
        list of (value, error)

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> comparison = bces.compare(fit, fit, pivot=-22)
        >>> comparison.zero_points("y|x")[0]
        (3.665, 0.035)
        """
        return [(height.value, height.error) for height in self._zero_points(name)]

    @property
    def resamplings(self) -> tuple[str, ...]:
        """Those of "jackknife", "bootstrap" and "posterior" that both fits have had."""
        first, second = self.fits
        return tuple(method for method in first.resamplings if method in second.resamplings)

    def with_errors(self, method: str) -> "Comparison":
        """This comparison with another kind of error that both fits have.

        Parameters
        ----------
        method : {"analytic", "bootstrap", "jackknife", "posterior"}
            A resampling must have been made already.

        Returns
        -------
        Comparison

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> comparison = bces.compare(fit, fit, pivot=-22)
        >>> comparison.with_errors("analytic")["y|x"].slope_err
        0.021
        """
        first, second = (fit.with_errors(method) for fit in self.fits)
        return Comparison((first, second), self.names, self.pivot)

    def to_dict(self) -> dict[str, Any]:
        """The comparison as `bces compare --format json` prints it.

        Returns
        -------
        dict
            `pivot`; `samples`, with a fit for each name; and `differences`, with the `first`,
            `second`, `errors`, `flags` and `lines` of each pair.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> comparison = bces.compare(fit, fit, pivot=-22)
        >>> comparison.to_dict()["pivot"]
        -22.0
        """
        from .reports.records import comparisons_record

        return comparisons_record([self], advice=advise(self.fits))

    def report(self, format: str = "table") -> str:
        """The comparison as text.

        Parameters
        ----------
        format : {"table", "json", "csv", "latex", "html"}

        Returns
        -------
        str

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> comparison = bces.compare(fit, fit, pivot=-22)
        >>> comparison.report("csv").startswith("first,second,line")
        True
        """
        from .reports import report_comparisons

        return report_comparisons([self], format, advice=advise(self.fits))

    def __repr__(self) -> str:
        return self.report()

    def _repr_html_(self) -> str:
        return self.report("html")


def compare(
    fit_a: Fit, fit_b: Fit, *, pivot: Any = None, names: tuple[str, str] = ("a", "b")
) -> Comparison:
    """The differences in slope and in zero point between fits to two independent samples.

    Parameters
    ----------
    fit_a, fit_b : Fit
        Each brings its own kind of error. For a posterior or an unstable bootstrap, that is the
        spread of the draws or replicates, and the p-values are counted from them. Two fixed values
        have no p-value.
    pivot : float, "mean" or "median", optional
        Where the zero points are taken, in the units that x came in. By default the pivot that both
        fits have, or else the mean of both samples' x in the fitted space.
    names : tuple of str
        For the reports.

    Returns
    -------
    Comparison

    Examples
    --------
    >>> import bces
    >>> x = [1, 2, 3, 4, 5, 6]
    >>> a = bces.fit(x, [2.1, 3.9, 6.2, 7.8, 10.1, 11.9]).jackknife()
    >>> b = bces.fit(x, [3.0, 6.1, 8.8, 12.2, 15.1, 17.9]).jackknife()
    >>> bces.compare(a, b)["y|x"].slope
    -1.0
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
    """The one given, or else the one that the fits share, or else the mean of all their x."""
    axis, shared = fits[0].sample.x_axis._replace(pivot=None), {fit.pivot for fit in fits}
    if pivot is None and len(shared) == 1 and fits[0].pivot is not None:
        return fits[0].pivot
    pooled = np.concatenate([fit.sample.x + fit.sample.x_axis.offset for fit in fits])
    axis = centre_on_pivot(pooled, axis, "mean" if pivot is None else pivot)
    for note in far_pivot_notes(pooled, axis):
        warnings.warn(note, FitWarning, stacklevel=3)
    assert axis.pivot is not None
    return axis.pivot


def _uses_percentiles(line: Line) -> bool:
    return line.method == "posterior" or "unstable-bootstrap" in line.flags


def _slope(line: Line) -> _Measured:
    if _uses_percentiles(line) and line.replicates:
        return _Measured(line.slope, line.slope_spread, None, line.replicates.slope)
    return _Measured(line.slope, line.slope_err, line.dof)


def _zero_point(fit: Fit, name: str, pivot: float) -> _Measured:
    line, x = fit[name], float(fit.sample.x_axis.to_fitted(np.array(pivot)))
    if (point := fit.options.through) is not None and point[0] == x and line.exists:
        return _Measured(point[1], 0.0, None)  # exactly, or rounding would be given a p-value
    value, error = map(float, line.height(x))
    if _uses_percentiles(line) and line.replicates:
        heights = line.replicates.intercept + line.replicates.slope * x
        return _Measured(value, spread(heights), None, heights)
    return _Measured(value, error, line.dof)


def _difference(first: _Measured, second: _Measured) -> tuple[float, float, float]:
    value, error = first.value - second.value, math.hypot(first.error, second.error)
    if not error > 0:
        return value, error, math.nan
    if first.replicates is not None or second.replicates is not None:
        return value, error, crossing_p_value(first.likely_values(), second.likely_values())
    # Welch's degrees of freedom, where either error goes with Student's t.
    inverse_dof = sum((side.error / error) ** 4 / side.dof for side in (first, second) if side.dof)
    return value, error, p_value(value / error, 1 / inverse_dof if inverse_dof else None)
