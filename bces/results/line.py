"""One fitted line: its numbers, intervals, predictions and bands."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError, warn
from ..intervals.bootstrap import bca_interval, percentile_interval
from ..intervals.quantiles import critical_value, joint_radius
from ..models.estimates import Estimate, StandardErrors
from ..storage import stored
from ..vocabulary import QUANTITIES, check_choice
from .ellipse import Ellipse
from .solution import Resampling, Solution

PARAMETERS = ("slope", "intercept", "scatter")


@stored
class Replicates(NamedTuple):
    """One value for each resample, or each row left out; NaN where the line did not exist."""

    slope: np.ndarray
    intercept: np.ndarray
    scatter: np.ndarray
    scatter_variance: np.ndarray  # not raised to 0


@stored
class Line:
    """y = intercept + slope·x, in the fitted space: after any logarithm, and about any pivot.

    Its errors are analytic, or those of the bootstrap or jackknife that its Fit came from.
    """

    __slots__ = ("_index", "_resampling", "_solution")

    def __init__(self, solution: Solution, resampling: Resampling | None, index: int) -> None:
        self._solution, self._resampling, self._index = solution, resampling, index

    @property
    def _estimate(self) -> Estimate:
        return self._solution.estimate

    @property
    def _errors(self) -> StandardErrors:
        return self._estimate if self._resampling is None else self._resampling.summary

    @property
    def name(self) -> str:
        return self._solution.model.lines[self._index]

    @property
    def method(self) -> str:
        """Where the errors come from: "analytic", "bootstrap" or "jackknife"."""
        return "analytic" if self._resampling is None else self._resampling.method

    @property
    def exists(self) -> bool:
        return not math.isnan(self.slope)

    @property
    def slope(self) -> float:
        """dy/dx, for the x|y line too."""
        return self._estimate.slope.item(self._index)

    @property
    def intercept(self) -> float:
        return self._estimate.intercept.item(self._index)

    @property
    def slope_err(self) -> float:
        return self._errors.slope_err.item(self._index)

    @property
    def intercept_err(self) -> float:
        return self._errors.intercept_err.item(self._index)

    @property
    def covariance(self) -> float:
        """Of the slope and the intercept."""
        return self._errors.covariance.item(self._index)

    @property
    def scatter_variance(self) -> float:
        """The intrinsic variance as estimated, which may be negative."""
        return self._estimate.scatter_variance.item(self._index)

    @property
    def scatter(self) -> float:
        """The intrinsic standard deviation about this line, along y."""
        return 0.0 if self.scatter_variance < 0 else math.sqrt(self.scatter_variance)

    @property
    def scatter_err(self) -> float:
        """The spread of the bootstrap's scatters, or else the jackknife error of σ² over 2σ."""
        if self._resampling and self.method == "bootstrap" and self._solution.model.has_scatter:
            return self._resampling.summary.scatter_err.item(self._index)
        return self._solution.scatter_errs[self._index]

    @property
    def slope_err_ifab_exact(self) -> float:
        """Eq. 32 and its twin, for the bisector and the orthogonal line; NaN for the others."""
        return self._estimate.ifab_exact.item(self._index)

    @property
    def slope_err_ifab_bound(self) -> float:
        """The same with the covariance of the y|x and x|y slopes at its upper bound."""
        return self._estimate.ifab_bound.item(self._index)

    @property
    def slope_err_ifab(self) -> float:
        """The bound under the legacy formulas, and else the exact form."""
        return self.slope_err_ifab_bound if self._solution.legacy else self.slope_err_ifab_exact

    @property
    def replicates(self) -> Replicates | None:
        """After a bootstrap or a jackknife; else None."""
        if self._resampling is None:
            return None
        slope, intercept, variance = self._resampling.replicates[:, self._index]
        return Replicates(slope, intercept, np.sqrt(np.maximum(variance, 0)), variance)

    @property
    def n_missing(self) -> int:
        """In how many replicates this line does not exist."""
        return 0 if self._resampling is None else self._resampling.missing(self._index)

    @property
    def dof(self) -> int | None:
        """The degrees of freedom of Student's t for jackknife errors; else None."""
        return self._solution.n - 2 if self.method == "jackknife" else None

    @property
    def interval_method(self) -> str:
        """What `interval` uses by default: "normal", "t", "bca" or "percentile"."""
        if self.method == "bootstrap":
            return "bca" if self._solution.allows_bca else "percentile"
        return "normal" if self.dof is None else "t"

    def critical_value(self, level: float = 0.95) -> float:
        """The half-width of a symmetric interval at this level, in standard errors."""
        return critical_value(confidence_level("level", level), self.dof)

    reach = critical_value  # its name in version 1.0

    def interval(
        self, parameter: str = "slope", level: float = 0.95, method: str | None = None
    ) -> tuple[float, float]:
        """A confidence interval, (low, high), for "slope", "intercept" or "scatter".

        Analytic errors use the normal distribution (eq. 15), and jackknife errors Student's t.
        After a bootstrap, `method` is "bca" or "percentile".
        """
        which = PARAMETERS.index(check_choice("parameter", parameter, PARAMETERS))
        level = confidence_level("level", level)
        method = self.interval_method if method is None else method
        estimate, replicates = getattr(self, parameter), self.replicates
        if replicates is None or self.method == "jackknife":
            if method != self.interval_method:
                raise DataError(f"method {method!r} is not for {self.method} errors: leave it out")
            margin = self.critical_value(level) * getattr(self, f"{parameter}_err")
            low = estimate - margin
            return 0.0 if parameter == "scatter" and low < 0 else low, estimate + margin

        check_choice("method", method, ("bca", "percentile"))
        values = replicates[which][~np.isnan(replicates[which])]
        if not self.exists or values.size < 2:
            return math.nan, math.nan
        if method == "percentile":
            return percentile_interval(values, level)
        skew = float(self._solution.accelerations[which, self._index])
        low, high = bca_interval(values, estimate, skew, level)
        if math.isnan(low):
            warn(
                f"{self.name}: these replicates have no BCa interval for the {parameter}; "
                "use more resamples, or percentiles"
            )
        return low, high

    def height(self, x: Any) -> tuple[Any, Any]:
        """The line's value and its error at x, all in the fitted space."""
        waist, waist_err = self._waist()
        return self.intercept + self.slope * x, np.hypot(waist_err, (x - waist) * self.slope_err)

    def _waist(self) -> tuple[float, float]:
        """The x at which the line is best known, and its error there."""
        centre, height_err = (
            self._estimate.centre.item(self._index),
            self._errors.height_err.item(self._index),
        )
        if self.slope_err == 0:
            return centre, height_err
        shared = self._errors.height_covariance.item(self._index) / self.slope_err
        variance = (height_err - shared) * (height_err + shared)
        return centre - shared / self.slope_err, 0.0 if variance < 0 else math.sqrt(variance)

    def predict(self, x: Any) -> Any:
        """y on the line at x, both in the units that the data came in."""
        return self._as_given(self.height(self._as_fitted(x))[0], like=x)

    def band(self, x: Any, level: float = 0.95, kind: str = "confidence") -> tuple[Any, Any]:
        """(low, high) at each x, in the units that the data came in.

        A "confidence" band holds the true line, point by point. A "prediction" band adds the
        intrinsic scatter, and holds the true y of a new object with this true x.
        """
        check_choice("kind", kind, ("confidence", "prediction"))
        middle, error = self.height(self._as_fitted(x))
        if kind == "prediction":
            error = np.hypot(error, self.scatter)
        margin = self.critical_value(level) * error
        return self._as_given(middle - margin, like=x), self._as_given(middle + margin, like=x)

    def ellipse(self, level: float = 0.95) -> Ellipse:
        """The joint confidence region of the slope and the intercept."""
        radius = joint_radius(confidence_level("level", level), self.dof)
        return Ellipse(level, (self.slope, self.intercept), radius, self.slope_err, *self._waist())

    def _as_fitted(self, x: Any) -> np.ndarray:
        axis = self._solution.sample.x_axis
        return axis.to_fitted(axis.given_values("x", x))

    def _as_given(self, y: Any, like: Any) -> Any:
        axis = self._solution.sample.y_axis
        y = axis.from_fitted(y)
        if hasattr(like, "to_value") and hasattr(axis.unit, "to_string"):
            return y * axis.unit
        return y if np.ndim(y) else float(y)

    def _arguments(self) -> dict[str, Any]:
        return {name[1:]: getattr(self, name) for name in Line.__slots__}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Line):
            return NotImplemented
        mine, theirs = ([getattr(line, name) for name in QUANTITIES] for line in (self, other))
        return self.name == other.name and np.array_equal(mine, theirs, equal_nan=True)

    def __hash__(self) -> int:
        return hash((self.name, self.slope if self.exists else None))

    def __repr__(self) -> str:
        return (
            f"<Line {self.name}: slope {self.slope:.6g} ± {self.slope_err:.3g}, "
            f"intercept {self.intercept:.6g} ± {self.intercept_err:.3g} ({self.method})>"
        )
