"""A fit's rows, with what it knows of them: which are outliers or clipped, and their cuts."""

from typing import Any

import numpy as np

from .arrangement import Drawn
from .legend import key
from .rows import Rows, draw_rows
from .style import ink, limit_colour, look, setting


def draw_sample(ax: Any, drawn: Drawn, rows: Rows) -> None:
    """`rows` are those of the fit, or their residuals."""
    if drawn.row_look is None:
        count = np.count_nonzero(rows.measured())
        name = f"{count:,} objects" if count == rows.n else f"{count:,} detections"
        draw_rows(ax, rows, name=name)
        _draw_cuts(ax, rows, limit_colour())
    else:  # its marker is on its line in the legend
        draw_rows(ax, rows, drawn.row_look.colour, drawn.row_look.marker)
        _draw_cuts(ax, rows, drawn.row_look.colour)
    mark_rejected(ax, drawn, rows)


def mark_rejected(ax: Any, drawn: Drawn, rows: Rows) -> None:
    """Cross out the rows that were clipped, and frame the outliers."""
    fit: Any = drawn.fit
    x, y = rows.places()
    size = setting("lines.markersize")
    style = {"ls": "", "c": look(1).colour, "zorder": 5}
    if fit.chi2 is not None and fit.clipped:
        given = fit.sample.rows
        dropped = np.array(fit.clipped) if given is None else np.searchsorted(given, fit.clipped)
        ax.plot(x[dropped], y[dropped], marker="x", ms=1.2 * size, **key(ax, "clipped"), **style)
    if rows.outliers is not None and rows.outliers.any():
        # In grey, a ring would pass for an error ellipse.
        frame = {"marker": "D", "ms": 2.0 * rows.marker_size(), "mfc": "none", "mew": 0.8}
        if drawn.row_look is not None:  # the usual colour is that of another sample
            style["c"] = ink(1)
        ax.plot(x[rows.outliers], y[rows.outliers], **key(ax, "outlier"), **frame, **style)


def _draw_cuts(ax: Any, rows: Rows, colour: Any) -> None:
    """A line for a cut that all the rows share, and else a dash at each row's own."""
    for cuts in rows.near_cuts():
        has_cut = ~np.isnan(cuts)
        heights = rows.y_axis.from_fitted(cuts)
        if has_cut.all() and np.ptp(cuts) == 0:
            ends = rows.x_axis.from_fitted(rows.extent()[0])
            style = {"c": colour, "ls": (0, (1, 1.5)), "lw": 0.8 * setting("lines.linewidth")}
            ax.plot(ends, heights[:2], marker="", zorder=4, **key(ax, "cut"), **style)
        elif has_cut.any():
            x, _ = rows.places()
            dash = {"ls": "", "marker": "_", "ms": 1.5 * rows.marker_size(), "mew": 0.7}
            entry = key(ax, "each object's cut")
            ax.plot(x[has_cut], heights[has_cut], **entry, **dash, **rows.marker_style(colour))
