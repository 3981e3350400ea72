"""What surrounds a relation: its confidence band, and its intrinsic scatter."""

from typing import Any

import numpy as np

from ..sample import Axis
from .arrangement import Drawn
from .legend import KEY, key
from .style import ink, matplotlib, setting

_BAND = f"{KEY}-band"
_OPACITY = 0.22


def draw_band(ax: Any, x: Any, low: Any, high: Any, colour: Any, name: str | None) -> None:
    """Several bands share the ink of one, and are outlined, so that each shows where they cross."""
    label = key(ax, name).get("label")
    ax.fill_between(x, low, high, facecolor=colour, lw=0, label=label, gid=_BAND, zorder=3)
    bands = [each for each in ax.collections if each.get_gid() == _BAND]
    to_rgba = matplotlib("colors").to_rgba
    for band in bands:
        own = band.get_facecolor()[0]
        band.set_facecolor(to_rgba(own, _OPACITY / len(bands)))
        if len(bands) > 1:
            band.set(edgecolor=to_rgba(own, 0.7), linewidth=0.3 * setting("lines.linewidth"))


def scatter_along(relation: Any, x_axis: Axis, grid: np.ndarray) -> np.ndarray:
    """At these values of the first predictor, in the fitted space."""
    return relation.scatter_at(x_axis.from_fitted(grid))


def draw_scatter(ax: Any, x: Any, low: Any, high: Any, colour: Any) -> None:
    """Thin lines, one intrinsic standard deviation to each side."""
    style = {"c": colour, "lw": 0.5 * setting("lines.linewidth"), "ls": (0, (3, 3)), "zorder": 4}
    ax.plot(x, high, marker="", **key(ax, "± intrinsic scatter"), **style)
    ax.plot(x, low, marker="", **style)


def draw_zero(ax: Any, drawn: Drawn) -> None:
    """The relation itself, among its residuals. It is grey where several share it."""
    colour = ink() if drawn.is_one_of_many else drawn.look_of(drawn.lines[0]).colour
    ax.axhline(0, c=colour, lw=0.7 * setting("lines.linewidth"), zorder=4)
