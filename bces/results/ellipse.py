"""The joint confidence region of a line's slope and intercept."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..storage import stored

_OUTLINE_POINTS = 201


@stored
@dataclass(frozen=True)
class Ellipse:
    """A joint confidence region. It unpacks as the two arrays of its outline.

    It is held as two independent errors: the slope's, and that of the line's height at the waist,
    the x where the line is best known. That stays exact however thin the ellipse is.

    Attributes
    ----------
    slope, intercept : numpy.ndarray
        Its outline.
    level : float
        Its confidence.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
    >>> slopes, intercepts = fit["y|x"].ellipse(0.68)
    >>> slopes.min() < fit["y|x"].slope < slopes.max()
    True
    """

    level: float
    centre: tuple[float, float]  # the fitted slope and intercept
    radius: float  # in errors
    slope_err: float
    waist: float
    waist_err: float

    def __iter__(self) -> Iterator[np.ndarray]:
        angles = np.linspace(0, 2 * np.pi, _OUTLINE_POINTS)
        tilt = self.radius * self.slope_err * np.cos(angles)
        lift = self.radius * self.waist_err * np.sin(angles)
        return iter((self.centre[0] + tilt, self.centre[1] + lift - tilt * self.waist))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return np.array(list(self), dtype)

    @property
    def slope(self) -> np.ndarray:
        return np.asarray(self)[0]

    @property
    def intercept(self) -> np.ndarray:
        return np.asarray(self)[1]

    def contains(self, slope: Any, intercept: Any) -> Any:
        """Whether lines lie within the region.

        Parameters
        ----------
        slope, intercept : array_like

        Returns
        -------
        bool or numpy.ndarray

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit["y|x"].ellipse().contains(slope=0, intercept=3.7)
        False
        """
        tilt = np.asarray(slope, float) - self.centre[0]
        lift = np.asarray(intercept, float) - self.centre[1] + tilt * self.waist
        with np.errstate(divide="ignore", invalid="ignore"):
            along = np.where(tilt == 0, 0, tilt / self.slope_err)
            across = np.where(lift == 0, 0, lift / self.waist_err)
        inside = np.hypot(along, across) <= self.radius
        return inside if inside.ndim else bool(inside)
