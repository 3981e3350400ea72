"""One column of a sample: its name and unit, and its way to and from the fitted space."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError
from ..storage import stored
from .arrays import errors_in_unit, in_unit, plain
from .log_units import error_unit_for


@stored
class Axis(NamedTuple):
    """How one column is named, and how it maps to the fitted space."""

    name: str
    unit: Any = None  # an astropy unit, or a file's text
    log: bool = False
    pivot: float | None = None  # in the units that the data came in

    def to_fitted(self, values: np.ndarray) -> np.ndarray:
        return (np.log10(values) if self.log else values) - self.offset

    def from_fitted(self, values: np.ndarray) -> np.ndarray:
        return 10 ** (values + self.offset) if self.log else values + self.offset

    @property
    def offset(self) -> float:
        """The pivot in the fitted space."""
        if self.pivot is None:
            return 0.0
        # NumPy's logarithm, as in `to_fitted`, so that the pivot itself maps to exactly 0.
        return float(np.log10(self.pivot)) if self.log else self.pivot

    def middle(self, fitted: np.ndarray, kind: str) -> float:
        """The "mean" or "median" of values in the fitted space, in the units that they came in."""
        if kind not in ("mean", "median"):
            raise DataError(f"pivot must be 'mean', 'median' or a number, not {kind!r}")
        return float(self.from_fitted(np.mean(fitted) if kind == "mean" else np.median(fitted)))

    def given_values(self, argument: str, given: Any) -> np.ndarray:
        """A user's values for this axis, in its unit. Masked ones are NaN."""
        column = plain(argument, given)
        values = np.asarray(in_unit(argument, column, self.unit), np.float64)
        if column.mask is not None:
            values = np.where(column.mask, np.nan, values)
        if self.log and (values <= 0).any():
            raise DataError(f"{argument} must be above 0, as the fit is to log {self.name}")
        return values

    def fitted_measurement(
        self, argument: str, given: Any, error: Any
    ) -> tuple[np.ndarray, np.ndarray]:
        """A user's values and their standard errors, in the fitted space and of one shape."""
        values, errors = self.given_values(argument, given), plain(f"{argument}err", error)
        unit, in_dex = error_unit_for(self.unit, errors, self.log)
        sizes = np.asarray(errors_in_unit(f"{argument}err", errors, unit), np.float64)
        if errors.mask is not None:
            sizes = np.where(errors.mask, np.nan, sizes)
        if (sizes < 0).any():
            raise DataError(f"{argument}err cannot be negative")
        if sizes.ndim and values.ndim and sizes.shape != values.shape:
            raise DataError(
                f"{argument}err has shape {sizes.shape}, and {argument} has {values.shape}"
            )
        if self.log and not in_dex:
            sizes = sizes / (values * math.log(10))
        values, sizes = np.broadcast_arrays(self.to_fitted(values), sizes)
        return values, sizes
