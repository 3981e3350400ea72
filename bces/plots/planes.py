"""A plane, seen edge-on, and its residuals against each predictor."""

from typing import Any

import numpy as np

from ..reports.relations import axis_name, error_name, quoted
from ..reports.selection import Shown
from ..reports.tex import with_text
from ..reports.text import cell_text
from ..sample import Axis
from ..sample.error_matrices import weights_for
from .drawing import Rows, draw_scatter, invert_axes, lay_out, take_in, tidy_log_ticks
from .labels import label_axis, legend_above, legend_entry
from .lines import FIT_MARK, Drawn, draw_sample
from .style import matplotlib, setting

_RESIDUAL_HEIGHT = 0.33  # of a row of panels, as a share of the figure's width


def _projected(drawn: Drawn, across: np.ndarray, up: np.ndarray, axes: tuple[Axis, Axis]) -> Rows:
    """Two combinations of the columns and a constant, with the errors that they then have."""
    sample = drawn.fit.sample
    x, y = (v[:-2] @ sample.predictors + v[-2] * sample.y + v[-1] for v in (across, up))
    xx, yy, xy = (
        weights_for(a[:-1], b[:-1]) @ sample.errors
        for a, b in ((across, across), (up, up), (across, up))
    )
    return Rows(np.array([x, np.sqrt(xx.clip(0)), y, np.sqrt(yy.clip(0)), xy]), *axes)


def _on_the_plane(drawn: Drawn) -> tuple[np.ndarray, np.ndarray]:
    """The combinations that give y on the plane, and y itself."""
    plane: Any = drawn.lines[0]
    return np.r_[plane.slopes, 0, plane.intercept], np.r_[0 * plane.slopes, 1, 0]


def _entry(drawn: Drawn, plane: Any) -> str:
    *slopes, _ = (cell_text(each).replace("-", "−") for each in quoted(plane))
    model = drawn.fit.model.upper()
    about = ", ".join(
        filter(None, (drawn.label, f"{model} " * (model not in drawn.label) + plane.name))
    )
    pairs = (", ".join(slopes[j : j + 2]) for j in range(0, len(slopes), 2))
    lines = f"{about}, {error_name(plane)}:", *f"slopes {',|'.join(pairs)}".split("|")
    return "\n".join(map(legend_entry, lines))


def draw_edge_on(
    ax: Any, fits: list[Drawn], samples: list[Drawn], shown: Shown, invert: Any
) -> None:
    """The rows of each sample lie about the diagonal, by the first plane of its own fit."""
    invert_axes(ax, invert)
    y_axis = fits[0].fit.sample.y_axis
    grids = {}
    for drawn in samples:
        rows = _projected(drawn, *_on_the_plane(drawn), (y_axis, y_axis))
        take_in(ax, rows)
        draw_sample(ax, drawn.fit, rows, drawn.own)
        grids[id(drawn.fit)] = rows.grid()
    for drawn in fits:
        grid, first = grids.get(id(drawn.fit), np.empty(0)), drawn.lines[0]
        colour, dashes, _ = drawn.look_of(first)
        x = y_axis.from_fitted(grid)
        style = {"c": colour, "ls": dashes if grid.size else "", "marker": "", "zorder": 4}
        ax.plot(x, x, label=_entry(drawn, first), gid=FIT_MARK, **style)
        for plane in drawn.lines[1:]:
            ax.plot([], [], ls="", marker="", label=_entry(drawn, plane))
        if first.scatter > 0 and grid.size and not drawn.brief:
            low, high = (y_axis.from_fitted(grid + side * first.scatter) for side in (-1, 1))
            draw_scatter(ax, x, low, high, colour)
    name = shown.ylabel or axis_name(y_axis)
    if shown.ylabel or not ax.get_ylabel():
        label_axis(ax.yaxis, name)
    if shown.ylabel or not ax.get_xlabel():
        label_axis(ax.xaxis, with_text(name, " on the plane"))


def fill_with_planes(
    figure: Any, fits: list[Drawn], samples: list[Drawn], shown: Shown, invert: Any
) -> Any:
    sample = samples[0].fit.sample
    p = len(sample.x_axes)
    columns = min(p, 2 if p == 4 else 3)
    rows, room = -(-p // columns), _RESIDUAL_HEIGHT * figure.get_figwidth()
    figure.set_figheight(0.8 * figure.get_figheight() + rows * room)
    heights = [figure.get_figheight() - rows * room, *[0.72 * room] * rows]
    grid = figure.add_gridspec(1 + rows, columns, height_ratios=heights)
    ax = figure.add_subplot(grid[0, :])
    panels: list[Any] = []
    for j in range(p):
        panel = figure.add_subplot(
            grid[1 + j // columns, j % columns], sharey=(panels or [None])[0]
        )
        panel.tick_params("y", labelleft=j % columns == 0)
        panels.append(panel)
    lay_out(figure)
    draw_edge_on(ax, fits, samples, shown, invert)
    for j, (panel, label) in enumerate(zip(panels, shown.x_labels(p), strict=True)):
        for drawn in samples:
            _draw_residuals(panel, drawn, j)
        label_axis(panel.xaxis, label or axis_name(sample.x_axes[j]))
        if not sample.x_axes[j].log:
            panel.xaxis.set_major_locator(matplotlib("ticker").MaxNLocator(3))
        if j % columns == 0:
            panel.set_ylabel("residual" + "\n[dex]" * sample.y_axis.log)
    invert_axes(panels[0], "y" * bool(ax.yaxis_inverted()))
    for axis in (ax.xaxis, ax.yaxis, *(panel.xaxis for panel in panels)):
        tidy_log_ticks(axis)
    legend_above(ax)
    return ax


def _draw_residuals(ax: Any, drawn: Drawn, predictor: int) -> None:
    on_the_plane, y = _on_the_plane(drawn)
    axes = drawn.fit.sample.x_axes[predictor], Axis("residual")
    rows = _projected(drawn, np.eye(y.size)[predictor], y - on_the_plane, axes)
    rows.data[[1, 4]] = 0  # as under a line, the bars show the errors of the residuals alone
    take_in(ax, rows)
    draw_sample(ax, drawn.fit, rows, drawn.own)
    plane = drawn.lines[0]
    colour = drawn.look_of(plane).colour
    ax.axhline(0, c=colour, lw=0.7 * setting("lines.linewidth"), zorder=4)
    if plane.scatter > 0 and not drawn.brief:
        draw_scatter(ax, ax.get_xlim(), [-plane.scatter] * 2, [plane.scatter] * 2, colour)
