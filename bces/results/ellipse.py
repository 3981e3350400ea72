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
    """`slope` and `intercept` trace its outline, and it unpacks as those two arrays.

    It is held as two independent errors: the slope's, and that of the line's height at the waist,
    the x where the line is best known. That stays exact however thin the ellipse is.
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
        """Whether these values, numbers or arrays, lie within the region."""
        tilt = np.asarray(slope, float) - self.centre[0]
        lift = np.asarray(intercept, float) - self.centre[1] + tilt * self.waist
        with np.errstate(divide="ignore", invalid="ignore"):
            along = np.where(tilt == 0, 0, tilt / self.slope_err)
            across = np.where(lift == 0, 0, lift / self.waist_err)
        inside = np.hypot(along, across) <= self.radius
        return inside if inside.ndim else bool(inside)
