"""A Fit and a PlaneFit: the lines, or the planes, of one model on one sample."""

import math
from typing import Any

import numpy as np

from ..arguments import confidence_level
from ..storage import stored
from .base_fit import BaseFit
from .line import Line
from .plane import Plane
from .plane_resampling import as_released
from .significance.correlation import Correlation, correlation
from .solution import Resampling


@stored
class Fit(BaseFit[Line]):
    """An immutable mapping of each line's name to its `Line`.

    `bootstrap` and `jackknife` give a new Fit with the same estimates and their own errors. It
    remembers the other kinds of error made so far, for `with_errors`, `to_dict` and its table.
    `posterior` does so too, and has the medians of its draws for estimates.

    Attributes
    ----------
    flags : tuple of str
        The reasons not to trust the errors in use. docs/trust.md lists them.
    warnings : tuple of str
        Every `FitWarning` that the fit gave, with what to do.
    n, model, formulas, log, pivot
        What was fitted.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
    >>> list(fit)
    ['y|x', 'x|y', 'bisector', 'orthogonal']
    >>> fit.n, fit.flags
    (60, ())
    """

    __slots__ = ()
    _View = Line

    @property
    def log(self) -> str | None:
        axes = {"x": self.sample.x_axis, "y": self.sample.y_axis}
        return "".join(role for role, axis in axes.items() if axis.log) or None

    @property
    def pivot(self) -> float | None:
        """The x, in the units that it came in, at which the intercepts are taken."""
        return self.sample.x_axis.pivot

    @property
    def clip(self) -> float | None:
        return None if math.isinf(self.options.clip) else self.options.clip

    @property
    def clipped(self) -> tuple[int, ...]:
        """The rows that `clip` dropped, counted from 0 in the input."""
        kept = self._solution.estimate.kept
        if kept is None:
            return ()
        dropped = np.setdiff1d(np.arange(self.sample.y.size), kept, assume_unique=True)
        return tuple(self.sample.given_row(row) for row in dropped.tolist())

    def correlation(self, level: float = 0.95) -> Correlation:
        """The correlation of the true values, with the kind of error in use.

        It is refused for a model with no scatter, a fixed slope or point, and a varying scatter.

        Parameters
        ----------
        level : float
            The confidence, between 0 and 1.

        Returns
        -------
        Correlation
            `value`, the `low` and `high` ends of its interval, and `p` for no correlation.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit.correlation().p < 0.001
        True
        """
        return correlation(self._solution, self._current, confidence_level("level", level))

    def plot(self, ax: Any = None, **options: Any) -> Any:
        """Draw the data and the lines.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default a new figure is made, with a panel of residuals.
        **options
            Those of `bces.plots.plot_fit`, such as `lines`, `level`, `legend`, `xlabel`, `ylabel`
            and `math_labels`.

        Returns
        -------
        matplotlib.axes.Axes

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit.plot(lines="y|x").figure.savefig("fit.pdf")
        """
        from ..plots import plot_fit

        return plot_fit(self, ax, **options)


@stored
class PlaneFit(BaseFit[Plane]):
    """An immutable mapping of "y|x" and "orthogonal" to their `Plane`. It is used as a `Fit` is.

    Attributes
    ----------
    flags : tuple of str
        The reasons not to trust the errors in use. docs/trust.md lists them.
    warnings : tuple of str
        Every `FitWarning` that the fit gave, with what to do.
    n, model, predictors, log, pivot
        What was fitted.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8])
    >>> list(fit), fit.predictors
    (['y|x', 'orthogonal'], ('x1', 'x2'))
    """

    __slots__ = ()
    _View = Plane

    @property
    def resamplings(self) -> dict[str, Resampling]:
        return {done.method: as_released(done) for done in self._resamplings}

    @property
    def predictors(self) -> tuple[str, ...]:
        """Their names, in the order of the slopes."""
        return self.sample.names[:-1]

    @property
    def log(self) -> tuple[bool, ...] | None:
        """Whether the logarithm was taken of each predictor and of y; None if of none."""
        logs = tuple(axis.log for axis in (*self.sample.x_axes, self.sample.y_axis))
        return logs if any(logs) else None

    @property
    def pivot(self) -> tuple[float | None, ...] | None:
        """That of each predictor, in the units that it came in; None if none has one."""
        pivots = tuple(axis.pivot for axis in self.sample.x_axes)
        return pivots if any(pivot is not None for pivot in pivots) else None

    def plot(self, ax: Any = None, **options: Any) -> Any:
        """Draw the data and a plane, edge-on.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default a new figure is made, with the residuals against each predictor.
        **options
            Those of `bces.plots.plot_plane`, such as `lines`, `legend` and `math_labels`.

        Returns
        -------
        matplotlib.axes.Axes

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_plane([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8], yerr=0.3)
        >>> len(fit.plot().figure.axes)
        3
        """
        from ..plots import plot_plane

        return plot_plane(self, ax, **options)
