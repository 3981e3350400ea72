"""A Fit: the lines of one model on one sample."""

import math
from typing import Any

import numpy as np

from ..sample import Sample
from ..storage import stored
from .base_fit import BaseFit
from .line import Line
from .solution import Solution


@stored
class Fit(BaseFit[Line, Sample]):
    """An immutable mapping of each line's name to its `Line`.

    `bootstrap` and `jackknife` give a new Fit with the same estimates and their own errors. It
    remembers the other kinds of error made so far, for `with_errors`, `to_dict` and its table.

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
    _solution: Solution
    _Fitted = Line

    @property
    def formulas(self) -> str:
        return "legacy" if self._solution.legacy else "paper"

    @property
    def log(self) -> str | None:
        return "x" * self.sample.x_axis.log + "y" * self.sample.y_axis.log or None

    @property
    def pivot(self) -> float | None:
        """The x, in the units that it came in, at which the intercepts are taken."""
        return self.sample.x_axis.pivot

    @property
    def chi2(self) -> float | None:
        value = self._solution.estimate.chi_squared.item(0)
        return None if math.isnan(value) else value

    @property
    def clip(self) -> float | None:
        return None if math.isinf(self._solution.clip) else self._solution.clip

    @property
    def clipped(self) -> tuple[int, ...]:
        """The rows that `clip` dropped, counted from 0 in the input."""
        kept = self._solution.estimate.kept
        if kept is None:
            return ()
        dropped = np.setdiff1d(np.arange(self.sample.data.shape[1]), kept, assume_unique=True)
        return tuple(self.sample.given_row(row) for row in dropped.tolist())

    def plot(self, ax: Any = None, **options: Any) -> Any:
        """Draw the data and the lines.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default a new figure is made, with a panel of residuals.
        **options
            Those of `bces.plots.plot_fit`, such as `lines`, `level`, `color` and `label`.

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
