"""The rows in the standard units that the chains work in, and the way back from those units."""

from typing import NamedTuple

import numpy as np

from ..exceptions import DataError
from ..kernels.posterior import layout

LEAST_DETECTIONS = 5
# An error of this many spreads says nothing already, and products of its square stay in range.
_LARGEST_ERROR = 1e40


class Frame(NamedTuple):
    rows: np.ndarray  # as `layout` has them, with the detections first
    x_centre: float
    x_unit: float
    y_centre: float
    y_unit: float

    def quantities(self, states: np.ndarray) -> dict[str, np.ndarray]:
        """Every parameter of some states, and what follows from them, in the units of the data."""
        line, prior = states[:, layout.LINE], states[:, layout.PRIOR]
        gaussians = states[:, layout.FIRST_GAUSSIAN :]
        shares, means = gaussians[..., layout.SHARE], gaussians[..., layout.MEAN]
        variances = gaussians[..., layout.VARIANCE]
        x_mean = np.einsum("ij,ij->i", shares, means)
        x_spread = np.sqrt(
            np.einsum("ij,ij->i", shares, variances + (means - x_mean[:, None]) ** 2)
        )
        explained = line[:, layout.SLOPE] * x_spread
        variance = line[:, layout.INTRINSIC_VARIANCE]
        slope = line[:, layout.SLOPE] * (self.y_unit / self.x_unit)
        height = self.y_centre + self.y_unit * line[:, layout.INTERCEPT]
        return {
            "slope": slope,
            "intercept": height - slope * self.x_centre,
            "scatter": self.y_unit * np.sqrt(variance),
            "correlation": explained / np.sqrt(explained**2 + variance),
            "intrinsic_variance": self.y_unit**2 * variance,
            "x_mean": self.x_centre + self.x_unit * x_mean,
            "x_spread": self.x_unit * x_spread,
            "shares": shares,
            "means": self.x_centre + self.x_unit * means,
            "variances": self.x_unit**2 * variances,
            "mean_of_means": self.x_centre + self.x_unit * prior[:, layout.MEAN_OF_MEANS],
            "variance_of_means": self.x_unit**2 * prior[:, layout.VARIANCE_OF_MEANS],
            "scale": self.x_unit**2 * prior[:, layout.SCALE],
        }


def make_frame(data: np.ndarray, limits: np.ndarray | None) -> Frame:
    """From the checked `data` and `limits` of a Sample. Refuses those with no proper posterior."""
    x, xerr, y, yerr, cov = data
    sides = np.zeros(x.size) if limits is None else limits
    detected = sides == 0
    _check_detections(x[detected], y[detected], yerr[detected])
    # Medians, so that a wild value with a huge error does not cost the other rows their digits.
    x_centre, y_centre = float(np.median(x)), float(np.median(y[detected]))
    x_unit = _typical_size(x - x_centre)
    y_unit = _typical_size(y[detected] - y_centre) or _typical_size(yerr[detected])

    has_both = (xerr > 0) & (yerr > 0)
    correlation = np.zeros(x.size)
    # Rounding in a table can leave it past ±1.
    correlation[has_both] = np.clip(cov[has_both] / xerr[has_both] / yerr[has_both], -1, 1)
    yerr = np.minimum(yerr / y_unit, _LARGEST_ERROR)
    columns = {
        layout.X: (x - x_centre) / x_unit,
        layout.XERR: np.minimum(xerr / x_unit, _LARGEST_ERROR),
        layout.Y: (y - y_centre) / y_unit,
        layout.SHARED: correlation * yerr,
        layout.OWN: (1 - correlation**2) * yerr**2,
        layout.SIDE: sides,
    }
    rows = np.column_stack([columns[place] for place in sorted(columns)])
    return Frame(rows[np.argsort(~detected, kind="stable")], x_centre, x_unit, y_centre, y_unit)


def _check_detections(x: np.ndarray, y: np.ndarray, yerr: np.ndarray) -> None:
    if x.size < LEAST_DETECTIONS:
        raise DataError(
            f"a posterior needs at least {LEAST_DETECTIONS} detections, and has {x.size}: "
            "with fewer, the flat prior leaves the scatter unbounded"
        )
    if np.ptp(x) == 0:
        raise DataError("a posterior needs detections at more than one x, and all have the same")
    if np.ptp(y) == 0 and not yerr.any():
        raise DataError("every detection has the same y and no error in it: there is no posterior")


def _typical_size(values: np.ndarray) -> float:
    """The median size of those that are not 0, or 0 if there are none."""
    sizes = np.abs(values[values != 0])
    return float(np.median(sizes)) if sizes.size else 0.0
