"""The pivot: the x at which an intercept is taken."""

from typing import Any

import numpy as np

from ..arguments import finite_number
from .axis import Axis


def _pivot_value(values: np.ndarray, axis: Axis, pivot: Any) -> float:
    """In the units that the data came in, for `values` in the fitted space of `axis`."""
    if isinstance(pivot, str):
        return axis.middle(values, pivot)
    return finite_number("pivot", axis.given_values("pivot", pivot).tolist())


def centre_on_pivot(values: np.ndarray, axis: Axis, pivot: Any) -> Axis:
    """Shift the values in place, and give the axis with its pivot."""
    if pivot is None:
        return axis
    axis = axis._replace(pivot=_pivot_value(values, axis, pivot))
    values -= axis.offset
    return axis


def far_pivot_notes(values: np.ndarray, axis: Axis) -> tuple[str, ...]:
    """A warning if the pivot is further from the values, centred on it, than they are wide."""
    if axis.offset == 0:  # the same as no pivot
        return ()
    ends = np.array([values.min(), values.max()])
    if max(ends[0], -ends[1]) <= ends[1] - ends[0]:
        return ()
    low, high = axis.from_fitted(ends)
    units = "in its own units, not as a logarithm" if axis.log else "in its own units"
    return (
        f"the pivot {axis.pivot:.6g} lies far outside {axis.name}, which runs from {low:.6g} to "
        f"{high:.6g}, so the intercepts are extrapolated; give a pivot {units}, or 'mean'",
    )
