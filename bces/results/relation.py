"""A fitted relation, for any number of predictors. `Line` and `Plane` are views of it."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError
from ..intervals.bootstrap import spread
from ..intervals.quantiles import critical_value
from ..models.estimates import Estimate, StandardErrors
from ..sample import Axis
from ..storage import stored
from ..vocabulary import check_choice
from .bands import Bands, bands_for
from .inference import Analytic, estimate_in_use, inference_for
from .solution import Resampling, Solution


@stored
class InformationErrors(NamedTuple):
    """The errors of a likelihood fit if its scatter is normal and as the model has it.

    Attributes
    ----------
    slope : float, or for a plane numpy.ndarray
    intercept, scatter : float

    Examples
    --------
    >>> import bces
    >>> line = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"), model="mle")["y|x"]
    >>> line.information_errors.slope <= line.slope_err
    True
    """

    slope: Any
    intercept: float
    scatter: float


class Relation:
    __slots__ = ("_index", "_resampling", "_solution")

    def __init__(self, solution: Solution, resampling: Resampling | None, index: int) -> None:
        self._solution, self._resampling, self._index = solution, resampling, index

    @property
    def _estimate(self) -> Estimate:
        return estimate_in_use(self._solution, self._resampling)

    @property
    def _errors(self) -> StandardErrors:
        return self._estimate if self._resampling is None else self._resampling.summary

    @property
    def _inference(self) -> Analytic:
        return inference_for(self._solution, self._resampling, self._index)

    @property
    def _bands(self) -> Bands:
        return bands_for(self._inference)

    @property
    def name(self) -> str:
        return self._solution.relations[self._index]

    @property
    def method(self) -> str:
        """Where the errors come from: "analytic", "bootstrap", "jackknife" or "posterior"."""
        return "analytic" if self._resampling is None else self._resampling.method

    @property
    def exists(self) -> bool:
        return self._estimate.exists[self._index]

    @property
    def intercept(self) -> float:
        return self._estimate.values.item(self._estimate.k - 1, self._index)

    @property
    def intercept_err(self) -> float:
        return self._errors.standard_errors(self._index)[-1]

    @property
    def scatter_variance(self) -> float:
        """The intrinsic variance as estimated, which may be negative."""
        return self._estimate.scatter_variance.item(self._index)

    @property
    def scatter(self) -> float:
        """The intrinsic standard deviation about it, along y.

        Where it is 0, quote `interval("scatter")`. That weighs the rows by their errors, and can
        exclude 0 if a few rows with large errors have driven an unweighted estimate there.
        """
        return 0.0 if self.scatter_variance < 0 else math.sqrt(self.scatter_variance)

    @property
    def scatter_err(self) -> float:
        """The spread of a bootstrap's or a posterior's scatters, or the error of σ² over 2σ.

        Only mle has a formula for that. The analytic errors of the others take the jackknife's.
        """
        return self._solution.scatter_err(self._resampling, self._index)

    @property
    def information_errors(self) -> InformationErrors | None:
        """For mle, the errors from the information alone, before any widening; else None."""
        if (maximum := self._solution.maximum) is None:
            return None
        narrow = maximum.by_information
        *slopes, intercept = narrow.standard_errors(self._index)
        slope = slopes[0] if self._solution.sample.shape == "line" else np.array(slopes)
        scatter_errs = self._solution.model.scatter_errs(self._solution.problem, narrow)
        return InformationErrors(slope, intercept, scatter_errs[self._index])

    @property
    def scatter_perpendicular(self) -> float:
        """The intrinsic scatter at right angles to it. It needs every column in one unit."""
        return self.scatter / math.hypot(1, *self._estimate.coefficients(self._index)[:-1])

    @property
    def residuals(self) -> np.ndarray:
        """y less the relation, for each row, in the fitted space. A limit's is itself a limit."""
        sample, bands = self._solution.sample, self._bands
        return (sample.y - bands.central_intercept) - bands.slopes @ sample.predictors

    @property
    def residual_sigmas(self) -> np.ndarray:
        """The spread that each row's errors and the intrinsic scatter should give its residual."""
        bands, problem = self._bands, self._solution.problem
        scatters = bands.scatter_at(problem.sample.x)
        return np.sqrt(problem.error_variances(bands.slopes) + np.square(scatters))

    @property
    def scatter_slope(self) -> float:
        """d ln σ/dx along the first predictor, in the fitted space; 0 unless the scatter varies."""
        if not self._has_varying_scatter:
            return 0.0
        return self._estimate.maximum.scatter_slope if self.exists else math.nan

    @property
    def scatter_slope_err(self) -> float:
        """Its analytic error. It is NaN if there is no scatter to vary, and under a bootstrap or
        a jackknife, whose replicates do not hold it: use `with_errors("analytic")`."""
        if not self._has_varying_scatter:
            return 0.0
        if self._resampling is not None or not self.exists:
            return math.nan
        return self._estimate.maximum.scatter_slope_errs[0]

    @property
    def _has_varying_scatter(self) -> bool:
        return self._solution.options.scatter_pivot is not None

    def scatter_at(self, x: Any) -> Any:
        """The intrinsic scatter at some x, in the fitted space of y.

        Parameters
        ----------
        x : array_like
            Of the first predictor, in the units that it came in, or a Quantity.

        Returns
        -------
        float or numpy.ndarray
            The same everywhere, unless the fit has `varying_scatter`.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].scatter_at(-22)
        0.133
        """
        axis = self._solution.sample.x_axis
        return self._bands.scatter_at(axis.to_fitted(axis.given_values("x", x)))

    def _scatter_slope_interval(self, level: float) -> tuple[float, float]:
        if not self._has_varying_scatter:
            raise DataError("scatter_slope has an interval only in a fit with varying_scatter")
        solution, level = self._solution, confidence_level("level", level)
        if self._resampling is not None or not self.exists:  # as for `scatter_slope_err`
            return math.nan, math.nan
        return solution.model.scatter_slope_interval(solution.problem, solution.estimate, level)  # type: ignore[attr-defined]

    @property
    def n_missing(self) -> int:
        """In how many replicates it does not exist."""
        return 0 if self._resampling is None else self._resampling.missing(self._index)

    @property
    def intercept_spread(self) -> float:
        """Half the central 68% of a bootstrap's or a posterior's intercepts; else NaN."""
        return self._spread(-2)

    def _spread(self, which: int) -> float:
        if self._resampling is None or self.method == "jackknife" or not self.exists:
            return math.nan
        return spread(self._resampling.replicates[which, self._index])

    @property
    def flags(self) -> tuple[str, ...]:
        """Those of the fit's flags that touch it."""
        flags = self._solution.flags(self._resampling)
        return tuple(flag.name for flag in flags if self.name in flag.lines)

    @property
    def dof(self) -> int | None:
        """The degrees of freedom of Student's t, or None for the normal distribution."""
        return self._inference.dof

    @property
    def interval_method(self) -> str:
        """What `interval` uses by default: "normal", "t", "profile", "bca" or "percentile"."""
        return self._inference.methods[0]

    def critical_value(self, level: float = 0.95) -> float:
        """The half-width of an even interval, in standard errors.

        Parameters
        ----------
        level : float
            The confidence, between 0 and 1.

        Returns
        -------
        float
            From Student's t if there is a `dof`, and else from the normal distribution.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].critical_value(0.95)
        1.960
        """
        return critical_value(confidence_level("level", level), self.dof)

    def _interval(self, which: int, level: float, method: str | None) -> tuple[float, float]:
        level, methods = confidence_level("level", level), self._inference.methods
        if method is not None and method not in methods:
            if self.method == "bootstrap":
                check_choice("method", method, methods)
            raise DataError(f"method {method!r} is not for {self.method} errors: leave it out")
        return self._bands.interval(which, level, method) if self.exists else (math.nan, math.nan)

    def fitted_band(self, x: Any, level: float = 0.95, kind: str = "confidence") -> tuple[Any, Any]:
        """As `band`, with x and y in the fitted space.

        Parameters
        ----------
        x : array_like
            After any logarithm, and less any pivot.
        level : float
            The confidence, between 0 and 1.
        kind : {"confidence", "prediction"}

        Returns
        -------
        low, high : float or numpy.ndarray

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].fitted_band(-22.0)
        (3.60, 3.73)
        """
        check_choice("kind", kind, ("confidence", "prediction"))
        level, x = confidence_level("level", level), self._places(x)
        if not self.exists:
            return self._bands.height(x)
        return getattr(self._bands, f"{kind}_band")(x, level)

    def _places(self, x: Any) -> np.ndarray:
        """With a last axis that has a value of each predictor."""
        return np.asarray(x, np.float64)

    def _numbers(self) -> list[float]:
        errors = self._errors.covariance_matrix(self._index).ravel()
        return [*self._estimate.coefficients(self._index), *errors, self.scatter, self.scatter_err]

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        is_same = np.array_equal(self._numbers(), other._numbers(), equal_nan=True)
        return self.name == other.name and is_same

    def __hash__(self) -> int:
        return hash((self.name, self.intercept if self.exists else None))

    def __repr__(self) -> str:
        values = self._estimate.coefficients(self._index)
        errors = self._errors.standard_errors(self._index)
        *slopes, intercept = (
            f"{value:.6g} (fixed)" if self._inference.is_fixed(j) else f"{value:.6g} ± {error:.3g}"
            for j, (value, error) in enumerate(zip(values, errors, strict=True))
        )
        word = "slope" if self._solution.sample.shape == "line" else "slopes"
        return (
            f"<{type(self).__name__} {self.name}: {word} {', '.join(slopes)}, "
            f"intercept {intercept} ({self.method})>"
        )

    def _arguments(self) -> dict[str, Any]:
        return {name[1:]: getattr(self, name) for name in Relation.__slots__}


def as_given(fitted: Any, axis: Axis, like: Any) -> Any:
    """With the axis's unit, if what it is `like` is a Quantity."""
    with np.errstate(over="ignore"):
        values = axis.from_fitted(np.asarray(fitted))
    if hasattr(like, "to_value") and hasattr(axis.unit, "to_string"):
        return values * axis.unit
    return values if np.ndim(values) else float(values)
