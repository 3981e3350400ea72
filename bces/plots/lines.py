"""One fit on one panel: its rows, lines, band and scatter, or its residuals."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..reports.protocols import FitLike, LineLike
from ..reports.relations import quoted, relation
from ..sample import Axis
from ..vocabulary import LINES
from .drawing import Rows, draw_band, draw_rows, draw_scatter, label_once, take_in
from .labels import legend_entry
from .style import Look, look, setting

FIT_MARK = "bces-fit"  # on an artist of each fit that an Axes holds


class Drawn(NamedTuple):
    """A fit, and how it is to look."""

    fit: FitLike
    lines: Sequence[LineLike]  # the first has the band, the scatter and the residuals
    label: str = ""
    own: Look | None = None  # among other fits; alone, its rows are grey and each line has a colour
    brief: bool = False  # whether the legend gives just the slope

    def look_of(self, line: LineLike) -> Look:
        usual = look(LINES.index(line.name) if len(self.lines) > 1 else 0)
        if self.own is None:
            return usual
        return self.own._replace(dashes=usual.dashes) if len(self.lines) > 1 else self.own


def rows_of(fit: FitLike) -> Rows:
    sample = fit.sample
    return Rows(sample.data, sample.x_axis, sample.y_axis, sample.error_sides, sample.limits)


def draw_sample(ax: Any, fit: FitLike, rows: Rows, own: Look | None) -> None:
    """A fit's rows or its residuals, with those that it clipped crossed out."""
    draw_rows(ax, rows, *((own.colour, own.marker) if own and own.marker else ()))
    mark_clipped(ax, fit, rows)


def mark_clipped(ax: Any, fit: Any, rows: Rows) -> None:
    if fit.chi2 is not None and fit.clipped:
        given = fit.sample.rows
        dropped = np.array(fit.clipped) if given is None else np.searchsorted(given, fit.clipped)
        x, _, y, _, _ = rows.data[:, dropped]
        x, y, size = (
            rows.x_axis.from_fitted(x),
            rows.y_axis.from_fitted(y),
            setting("lines.markersize"),
        )
        ax.plot(
            x, y, "x", c=look(1).colour, ms=1.2 * size, label=label_once(ax, "clipped"), zorder=5
        )


def draw_lines(ax: Any, drawn: Drawn, level: float, band_label: str | None, marker: bool) -> None:
    """With `marker`, the legend shows that of the fit's rows on each of its lines."""
    fit, rows = drawn.fit, rows_of(drawn.fit)
    grid, up = rows.grid(), rows.extent()[1]
    margin = 100 * np.ptp(up)
    x = rows.x_axis.from_fitted(grid)

    def shown(heights: np.ndarray) -> np.ndarray:
        """Finite, though a line be steep or a band unbounded."""
        heights = np.clip(heights, up[0] - margin, up[1] + margin)
        return rows.y_axis.from_fitted(np.clip(heights, -150, 150) if rows.y_axis.log else heights)

    for line in drawn.lines:
        colour, dashes, shape = drawn.look_of(line)
        style = {"c": colour, "ls": dashes, "marker": shape if marker else "", "markevery": []}
        size = 0.7 * setting("lines.markersize")
        label = _line_entry(drawn, line)
        ax.plot(x, shown(line.height(grid)[0]), label=label, ms=size, zorder=4, **style)
    _draw_doubt(ax, drawn, level, grid, fit.sample.x_axis, shown, band_label)


def _line_entry(drawn: Drawn, line: LineLike) -> str:
    named = len(drawn.lines) > 1 or not drawn.brief
    name = ", ".join(filter(None, (drawn.label, line.name * named)))
    if drawn.brief:
        return legend_entry(f"{name}: slope", (quoted(line)[0],))
    return legend_entry(f"{name}:", relation(drawn.fit, line, named=False))


def draw_residuals(ax: Any, drawn: Drawn, level: float) -> None:
    fit, line, rows = drawn.fit, drawn.lines[0], rows_of(drawn.fit)
    x, _, y, _, cov = rows.data
    x_sides, y_sides = rows.errors()
    # An error towards greater x lowers the residual from a rising line.
    x_sides = x_sides[::-1] if line.slope > 0 else x_sides
    variances = y_sides**2 - 2 * line.slope * cov + (line.slope * x_sides) ** 2
    sides, none = np.sqrt(np.maximum(variances, 0)), np.zeros_like(x)
    data = np.array([x, none, y - line.height(x)[0], sides.mean(axis=0), none])
    residuals = Rows(data, rows.x_axis, Axis("residual"), np.array([0 * sides, sides]), rows.limits)
    take_in(ax, residuals, "y")
    draw_sample(ax, fit, residuals, drawn.own)

    grid, reach = rows.grid(), 100 * np.ptp(ax.get_ylim())
    middle = line.height(grid)[0]
    ax.axhline(0, c=drawn.look_of(line).colour, lw=0.7 * setting("lines.linewidth"), zorder=4)
    if not drawn.brief:
        _draw_doubt(
            ax, drawn, level, grid, rows.x_axis, lambda h: np.clip(h - middle, -reach, reach), None
        )


def _draw_doubt(
    ax: Any,
    drawn: Drawn,
    level: float,
    grid: np.ndarray,
    x_axis: Axis,
    shown: Callable[[np.ndarray], np.ndarray],
    label: str | None,
) -> None:
    """The band and the scatter. `shown` maps heights in the fitted space to the panel's own."""
    line, x = drawn.lines[0], x_axis.from_fitted(grid)
    colour, middle = drawn.look_of(line).colour, line.height(grid)[0]
    low, high = line.fitted_band(grid, level)
    draw_band(ax, x, shown(low), shown(high), colour, label)
    if line.scatter > 0 and not drawn.brief:
        draw_scatter(ax, x, shown(middle - line.scatter), shown(middle + line.scatter), colour)
