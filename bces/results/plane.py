"""One fitted plane: its numbers, intervals and predictions."""

from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError
from ..sample.predictors import values_for
from ..storage import stored
from ..vocabulary import listed
from .relation import Relation, as_given


@stored
class PlaneReplicates(NamedTuple):
    """One value for each resample, or each row left out; NaN where the plane did not exist.

    Attributes
    ----------
    slopes : numpy.ndarray
        With a column for each predictor.
    intercept, scatter : numpy.ndarray
    scatter_variance : numpy.ndarray
        The intrinsic variance, which is not raised to 0.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1], [2, 3]], [1, 3, 4, 6, 14.5])
    >>> fit.jackknife()["y|x"].replicates.slopes.shape
    (5, 2)
    """

    slopes: np.ndarray
    intercept: np.ndarray
    scatter: np.ndarray
    scatter_variance: np.ndarray


@stored
class Plane(Relation):
    """y = intercept + slopes·x, in the fitted space: after any logarithms, and about any pivots.

    Its errors are analytic, or those of the bootstrap or jackknife that its fit came from. A plane
    that does not exist has NaN for every number.

    Attributes
    ----------
    slopes, slope_errs : numpy.ndarray
        For each predictor, the estimate and its standard error.
    intercept, intercept_err : float
    covariance : numpy.ndarray
        The matrix for the slopes and, last, the intercept.
    scatter, scatter_err : float
        The intrinsic standard deviation along y, and its standard error.
    flags : tuple of str
        The reasons not to trust this plane's errors.

    Examples
    --------
    >>> import bces
    >>> plane = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])["y|x"]
    >>> plane.slopes, plane.intercept, plane.scatter
    (array([3., 4.]), 0.5, 1.0)
    """

    __slots__ = ()

    @property
    def slopes(self) -> np.ndarray:
        return np.array(self._estimate.coefficients(self._index)[:-1])

    @property
    def slope_errs(self) -> np.ndarray:
        return np.array(self._errors.standard_errors(self._index)[:-1])

    @property
    def covariance(self) -> np.ndarray:
        return self._errors.covariance_matrix(self._index)

    @property
    def slope_spreads(self) -> np.ndarray:
        """Half the central 68% of each of a bootstrap's slopes; NaN without a bootstrap."""
        return np.array([self._spread(j) for j in range(self._solution.predictors)])

    @property
    def replicates(self) -> PlaneReplicates | None:
        """After a bootstrap or a jackknife; else None."""
        if self._resampling is None:
            return None
        found = self._resampling.replicates[:, self._index]
        return PlaneReplicates(found[:-2].T, found[-2], np.sqrt(found[-1].clip(0)), found[-1])

    def interval(
        self, parameter: str | int = "slopes", level: float = 0.95, method: str | None = None
    ) -> tuple[Any, Any]:
        """A confidence interval. Those of several slopes hold one by one, not jointly.

        Parameters
        ----------
        parameter : str or int
            "slopes", "intercept" or "scatter"; or for one slope, its predictor's name, or its
            number counted from 0.
        level : float
            The confidence, between 0 and 1.
        method : {"bca", "percentile"}, optional
            After a bootstrap. By default, `interval_method`.

        Returns
        -------
        low, high : float, or for "slopes" numpy.ndarray
            (-inf, inf) where the data allow a vertical plane.

        Examples
        --------
        >>> import bces
        >>> plane = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])["y|x"]
        >>> plane.interval("x2")
        (3.02, 4.98)
        """
        names = self._solution.sample.names[:-1]
        if isinstance(parameter, str) and parameter in ("slopes", "slope"):
            low, high = np.transpose([self._interval(j, level, method) for j in range(len(names))])
            return low, high
        if isinstance(parameter, str) and parameter == "scatter_slope":
            return self._scatter_slope_interval(level)
        places: dict[Any, int] = {key: j for j, name in enumerate(names) for key in (j, name)}
        places |= {"intercept": len(names), "scatter": len(names) + 1}
        if not (isinstance(parameter, str | int | np.integer) and parameter in places):
            raise DataError(
                f"parameter must be slopes, intercept, scatter, or one of {listed(names)} by name "
                f"or number, not {parameter!r}"
            )
        return self._interval(places[parameter], level, method)

    def height(self, X: Any) -> tuple[Any, Any]:
        """The plane's value and its standard error, in the fitted space.

        Parameters
        ----------
        X : array_like
            (p,) or (places, p): after any logarithms, and less any pivots.

        Returns
        -------
        value, error : float or numpy.ndarray

        Examples
        --------
        >>> import bces
        >>> plane = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])["y|x"]
        >>> plane.height([0.5, 0.5])
        (4.0, 0.25)
        """
        bare = [axis._replace(unit=None, log=False) for axis in self._solution.sample.x_axes]
        return self._bands.height(values_for("X", X, bare))

    def predict(self, X: Any) -> Any:
        """y on the plane.

        Parameters
        ----------
        X : array_like or table
            (p,) or (places, p), in the units that the data came in. A table's columns are matched
            by name, if it has those of the fit.

        Returns
        -------
        float, numpy.ndarray or Quantity
            In the units that y came in.

        Examples
        --------
        >>> import bces
        >>> plane = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])["y|x"]
        >>> plane.predict([[1, 1], [2, 0]])
        array([7.5, 6.5])
        """
        return self._as_given(self._bands.height(self._as_fitted(X))[0], X)

    def band(self, X: Any, level: float = 0.95, kind: str = "confidence") -> tuple[Any, Any]:
        """An interval for y at each place.

        Parameters
        ----------
        X : array_like or table
            As for `predict`.
        level : float
            The confidence, between 0 and 1.
        kind : {"confidence", "prediction"}
            A confidence band holds the true plane, place by place. A prediction band holds the true
            y of a new object with these true predictors.

        Returns
        -------
        low, high : float, numpy.ndarray or Quantity
            In the units that y came in.

        Examples
        --------
        >>> import bces
        >>> plane = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])["y|x"]
        >>> plane.band([0.5, 0.5])
        (3.51, 4.49)
        """
        low, high = self.fitted_band(self._as_fitted(X), level, kind)
        return self._as_given(low, X), self._as_given(high, X)

    def _as_fitted(self, X: Any) -> np.ndarray:
        axes = self._solution.sample.x_axes
        columns = np.moveaxis(values_for("X", X, axes), -1, 0)
        return np.stack([axis.to_fitted(x) for axis, x in zip(axes, columns, strict=True)], axis=-1)

    def _as_given(self, fitted: Any, X: Any) -> Any:
        parts = X.values() if isinstance(X, dict) else X if isinstance(X, list | tuple) else ()
        parts = X.itercols() if hasattr(X, "itercols") else parts
        like = next((part for part in parts if hasattr(part, "to_value")), X)
        return as_given(fitted, self._solution.sample.y_axis, like)
