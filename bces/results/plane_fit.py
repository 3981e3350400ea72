"""A PlaneFit: the planes of one model on one sample."""

from typing import Any

from ..sample import PlaneSample
from ..storage import stored
from .base_fit import BaseFit
from .plane import Plane


@stored
class PlaneFit(BaseFit[Plane, PlaneSample]):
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
    _Fitted = Plane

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
            Those of `bces.plots.plot_plane`, such as `lines`, `color` and `label`.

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
