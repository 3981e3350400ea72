"""The panels of a figure: their places, limits and scales."""

import math
from typing import Any

from .rows import Rows
from .style import OWN_PANEL, matplotlib, setting

_RESIDUAL_HEIGHT = 0.33  # of a row of panels under a plane, as a share of the figure's width
_ARROW_HEIGHT = 0.04  # as a share of the figure's
_RESIDUAL_TICKS = {"nbins": 4, "steps": [1, 2, 5, 10], "min_n_ticks": 3}


def panels_for_lines(figure: Any) -> tuple[Any, Any]:
    """A main panel, and one for residuals beneath it."""
    ax, below = figure.subplots(2, sharex=True, height_ratios=(3.2, 1))
    _lay_out(figure)
    return ax, below


def panels_for_planes(figure: Any, predictors: int) -> tuple[Any, list[Any]]:
    """A main panel, and beneath it one for the residuals against each predictor."""
    columns = 2 if predictors == 4 else min(predictors, 3)
    rows = math.ceil(predictors / columns)
    main_height = 0.8 * figure.get_figheight()
    room = _RESIDUAL_HEIGHT * figure.get_figwidth()
    figure.set_figheight(main_height + rows * room)
    heights = [main_height] + [0.72 * room] * rows
    grid = figure.add_gridspec(1 + rows, columns, height_ratios=heights)
    ax = figure.add_subplot(grid[0, :])
    panels: list[Any] = []
    for predictor in range(predictors):
        row, column = divmod(predictor, columns)
        panel = figure.add_subplot(grid[1 + row, column], sharey=panels[0] if panels else None)
        panel.tick_params("y", labelleft=column == 0)
        panels.append(panel)
    _lay_out(figure)
    return ax, panels


def _lay_out(figure: Any) -> None:
    figure.set_layout_engine("constrained", h_pad=0.02, w_pad=0.03, hspace=0)
    figure.axes[0].set_gid(OWN_PANEL)
    for ax in figure.axes:
        # Ticks are made as the figure is shown, when other settings may hold.
        for name in "xy":
            font = matplotlib("font_manager").FontProperties(size=setting(f"{name}tick.labelsize"))
            size = font.get_size_in_points()
            direction = setting(f"{name}tick.direction")
            ax.tick_params(name, which="both", labelsize=size, direction=direction)
            ax.tick_params(name, width=setting(f"{name}tick.major.width"))
    for below in figure.axes[1:]:  # a low panel would get two labels, and so no sense of scale
        below.yaxis.set_major_locator(matplotlib("ticker").MaxNLocator(**_RESIDUAL_TICKS))
    figure.align_ylabels()


def take_in(ax: Any, rows: Rows, names: str = "xy") -> None:
    """Widen the limits to these rows, before they are drawn. An inverted axis stays so."""
    from .ticks import label_log_axis

    extents = rows.extent(_ARROW_HEIGHT / ax.get_position().height)
    for name, column, extent in zip("xy", (rows.x_axis, rows.y_axis), extents, strict=True):
        if name not in names:
            continue
        axis = getattr(ax, f"{name}axis")
        is_inverted = bool(axis.get_inverted())
        if column.log and axis.get_scale() != "log":
            ax.set(**{f"{name}scale": "log"})
            label_log_axis(axis)
        ends = list(column.from_fitted(extent))
        if ax.has_data():
            ends.extend(getattr(ax, f"get_{name}lim")())
        if axis.get_scale() == "log":
            ends = [end for end in ends if end > 0] or [1, 10]
        ax.set(**{f"{name}lim": sorted([min(ends), max(ends)], reverse=is_inverted)})


def invert_axes(ax: Any, names: str | None) -> None:
    for name in names or "":
        getattr(ax, f"{name}axis").set_inverted(True)
