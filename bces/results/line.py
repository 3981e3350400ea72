"""One fitted line: its numbers, intervals, predictions and bands."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError
from ..sample import Axis
from ..storage import stored
from ..vocabulary import PARAMETERS, check_choice
from .ellipse import Ellipse
from .relation import Relation, as_given
from .trend import ScatterTrend, scatter_trend


@stored
class Replicates(NamedTuple):
    """One value for each resample, or each row left out; NaN where the line did not exist.

    Attributes
    ----------
    slope, intercept, scatter : numpy.ndarray
    scatter_variance : numpy.ndarray
        The intrinsic variance, which is not raised to 0.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
    >>> fit.bootstrap(500, seed=1)["y|x"].replicates.slope.shape
    (500,)
    """

    slope: np.ndarray
    intercept: np.ndarray
    scatter: np.ndarray
    scatter_variance: np.ndarray


@stored
class Line(Relation):
    """y = intercept + slope·x, in the fitted space: after any logarithm, and about any pivot.

    Its errors are analytic, or those of the bootstrap, jackknife or posterior that its Fit came
    from. A line that does not exist has NaN for every number.

    Attributes
    ----------
    slope, slope_err, intercept, intercept_err, covariance : float
        The estimates, their standard errors, and the covariance of the two.
    scatter, scatter_err : float
        The intrinsic standard deviation along y, and its standard error.
    flags : tuple of str
        The reasons not to trust this line's errors.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
    >>> line = fit["y|x"]
    >>> line.slope, line.slope_err
    (-0.106, 0.015)
    """

    __slots__ = ()

    @property
    def slope(self) -> float:
        """dy/dx, for the x|y line too."""
        return self._estimate.slope.item(self._index)

    @property
    def slope_err(self) -> float:
        return self._errors.slope_err.item(self._index)

    @property
    def covariance(self) -> float:
        """Of the slope and the intercept."""
        return self._errors.covariance_matrix(self._index).item(0, 1)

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
        return (
            self.slope_err_ifab_bound
            if self._solution.options.legacy
            else self.slope_err_ifab_exact
        )

    @property
    def replicates(self) -> Replicates | None:
        """After a bootstrap or a jackknife, or a posterior's draws; else None."""
        if self._resampling is None:
            return None
        slope, intercept, variance = self._resampling.replicates[:, self._index]
        return Replicates(slope, intercept, np.sqrt(np.maximum(variance, 0)), variance)

    @property
    def slope_spread(self) -> float:
        """Half the central 68% of a bootstrap's or a posterior's slopes; else NaN."""
        return self._spread(0)

    reach = Relation.critical_value  # its name in version 1.0

    def interval(
        self, parameter: str = "slope", level: float = 0.95, method: str | None = None
    ) -> tuple[float, float]:
        """A confidence interval. docs/methods.md says how each kind is made.

        Parameters
        ----------
        parameter : {"slope", "intercept", "scatter", "scatter_slope"}
        level : float
            The confidence, between 0 and 1.
        method : {"bca", "percentile"}, optional
            After a bootstrap. By default, `interval_method`.

        Returns
        -------
        low, high : float
            (-inf, inf) where the data allow a vertical line.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].interval("slope")
        (-0.135, -0.077)
        >>> low, high = fit.jackknife()["y|x"].interval("scatter", level=0.68)
        """
        if parameter == "scatter_slope":
            return self._scatter_slope_interval(level)
        check_choice("parameter", parameter, PARAMETERS)
        return self._interval(PARAMETERS.index(parameter), level, method)

    def height(self, x: Any) -> tuple[Any, Any]:
        """The line's value and its standard error, in the fitted space.

        Parameters
        ----------
        x : float or numpy.ndarray
            After any logarithm, and less any pivot.

        Returns
        -------
        value, error : float or numpy.ndarray

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].height(-22.0)
        (3.665, 0.035)
        """
        return self._bands.height(self._places(x))

    def predict(self, x: Any) -> Any:
        """y on the line.

        Parameters
        ----------
        x : array_like
            In the units that the data came in, or a Quantity.

        Returns
        -------
        float, numpy.ndarray or Quantity
            In the units that y came in.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].predict(-22)
        3.665
        """
        sample = self._solution.sample
        return as_given(self.height(_as_fitted("x", x, sample.x_axis))[0], sample.y_axis, like=x)

    def band(self, x: Any, level: float = 0.95, kind: str = "confidence") -> tuple[Any, Any]:
        """An interval for y at each x.

        Parameters
        ----------
        x : array_like
            In the units that the data came in, or a Quantity.
        level : float
            The confidence, between 0 and 1.
        kind : {"confidence", "prediction"}
            A confidence band holds the true line, point by point. A prediction band holds the true
            y of a new object with this true x. Such objects scatter about y|x, so its band is the
            narrowest; that of another line widens as the two part. The new object is no outlier,
            and has passed no cut.

        Returns
        -------
        low, high : float, numpy.ndarray or Quantity
            In the units that y came in.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].band(-22, kind="prediction")
        (3.31, 4.02)
        """
        sample = self._solution.sample
        low, high = self.fitted_band(_as_fitted("x", x, sample.x_axis), level, kind)
        return as_given(low, sample.y_axis, like=x), as_given(high, sample.y_axis, like=x)

    def invert(self, y: Any, yerr: Any = 0, level: float = 0.95) -> tuple[Any, tuple[Any, Any]]:
        """The x at which the line reaches y, as a calibration or a distance needs.

        Parameters
        ----------
        y : array_like
            A new object's measured y, in the units that the data came in, or a Quantity.
        yerr : array_like
            Its standard error.
        level : float
            The confidence, between 0 and 1.

        Returns
        -------
        x : float, numpy.ndarray or Quantity
        (low, high) : tuple
            The interval for the object's true x, from yerr, the intrinsic scatter and the line's
            own errors. It is unbounded if the slope could be 0.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> x, (low, high) = fit["y|x"].invert(3.665, yerr=0.05)
        >>> x, low < x < high
        (-22.0, True)
        """
        level, sample = confidence_level("level", level), self._solution.sample
        fitted, errors = sample.y_axis.fitted_measurement("y", y, yerr)
        found = self._bands.inverse(fitted, errors, level)
        x, low, high = (as_given(values, sample.x_axis, like=y) for values in found)
        return x, (low, high)

    def ellipse(self, level: float = 0.95) -> Ellipse:
        """The joint confidence region of the slope and the intercept.

        Parameters
        ----------
        level : float
            The confidence, between 0 and 1.

        Returns
        -------
        Ellipse

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].ellipse().contains(slope=-0.12, intercept=1.0)
        True
        """
        if self._solution.options.n_fixed:
            raise DataError("with slope or through only one number is fitted: use its interval")
        bands = self._bands
        radius = bands.joint_radius(confidence_level("level", level))
        centre, waist = (self.slope, bands.central_intercept), bands.waist.item()
        return Ellipse(level, centre, radius, self.slope_err, waist, bands.waist_err)

    def scatter_trend(self) -> ScatterTrend:
        """Whether the intrinsic variance changes along x.

        At a given x, y scatters about y|x, so every line of a fit gives the same answer. It is
        about the free line, and is refused with limits, cuts or outliers.

        Returns
        -------
        ScatterTrend
            `slope`, which is dσ²/dx in the fitted space, its jackknife `slope_err`, and `p`.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].scatter_trend().p > 0.05
        True
        """
        return scatter_trend(self._solution.free) if self.exists else ScatterTrend(*[math.nan] * 3)

    def _places(self, x: Any) -> np.ndarray:
        return np.asarray(x, np.float64)[..., np.newaxis]


def _as_fitted(argument: str, given: Any, axis: Axis) -> np.ndarray:
    return axis.to_fitted(axis.given_values(argument, given))
