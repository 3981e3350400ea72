"""What a fitted line and a fitted plane have in common."""

import math
from typing import Any, ClassVar

import numpy as np

from ..arguments import confidence_level
from ..exceptions import DataError
from ..intervals.bootstrap import spread
from ..intervals.quantiles import critical_value
from ..sample import Axis
from ..vocabulary import check_choice
from .bands import Bands
from .inference import Analytic, inference_for
from .solution import BaseSolution, Resampling


class Fitted:
    __slots__ = ("_index", "_resampling", "_solution")
    _Bands: ClassVar[type[Bands]]

    def __init__(self, solution: BaseSolution, resampling: Resampling | None, index: int) -> None:
        self._solution, self._resampling, self._index = solution, resampling, index

    @property
    def _estimate(self) -> Any:
        return self._solution.estimate

    @property
    def _errors(self) -> Any:
        return self._estimate if self._resampling is None else self._resampling.summary

    @property
    def _inference(self) -> Analytic:
        return inference_for(self._solution, self._resampling, self._index)

    @property
    def _bands(self) -> Any:
        return self._Bands(self._inference)

    @property
    def name(self) -> str:
        return self._solution.model.lines[self._index]

    @property
    def method(self) -> str:
        """Where the errors come from: "analytic", "bootstrap" or "jackknife"."""
        return "analytic" if self._resampling is None else self._resampling.method

    @property
    def exists(self) -> bool:
        return self._estimate.exists[self._index]

    @property
    def scatter_variance(self) -> float:
        """The intrinsic variance as estimated, which may be negative."""
        return self._estimate.scatter_variance.item(self._index)

    @property
    def scatter(self) -> float:
        """The intrinsic standard deviation about it, along y."""
        return 0.0 if self.scatter_variance < 0 else math.sqrt(self.scatter_variance)

    @property
    def scatter_err(self) -> float:
        """The spread of the bootstrap's scatters, or else the jackknife error of σ² over 2σ."""
        if self._resampling and self.method == "bootstrap" and self._solution.model.has_scatter:
            return self._resampling.summary.scatter_err.item(self._index)
        return self._solution.scatter_errs[self._index]

    @property
    def n_missing(self) -> int:
        """In how many replicates it does not exist."""
        return 0 if self._resampling is None else self._resampling.missing(self._index)

    @property
    def intercept_spread(self) -> float:
        """Half the central 68% of a bootstrap's intercepts; NaN without a bootstrap."""
        return self._spread(-2)

    def _spread(self, which: int) -> float:
        if self._resampling is None or self.method != "bootstrap" or not self.exists:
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
        level, x = confidence_level("level", level), np.asarray(x, np.float64)
        if not self.exists:
            return self._bands.height(x)
        return getattr(self._bands, f"{kind}_band")(x, level)

    def _arguments(self) -> dict[str, Any]:
        return {name[1:]: getattr(self, name) for name in Fitted.__slots__}


def as_given(fitted: Any, axis: Axis, like: Any) -> Any:
    """With the axis's unit, if what it is `like` is a Quantity."""
    with np.errstate(over="ignore"):
        values = axis.from_fitted(np.asarray(fitted))
    if hasattr(like, "to_value") and hasattr(axis.unit, "to_string"):
        return values * axis.unit
    return values if np.ndim(values) else float(values)
