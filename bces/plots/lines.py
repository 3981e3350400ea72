"""Lines through their rows, and the residuals beneath them."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..reports.protocols import FitLike, RelationLike
from ..reports.relations import axis_name
from ..reports.selection import Shown
from ..reports.terms import likely_outliers
from ..sample import Axis
from .arrangement import Drawn, with_rows
from .bands import draw_band, draw_scatter, draw_zero, scatter_along
from .entries import band_name, line_entry
from .labels import label_axis
from .marks import draw_sample, mark_rejected
from .panels import invert_axes, panels_for_lines, take_in
from .rows import Rows, drawable

_MOST_PANELS_AWAY = 100  # how far a steep line or an unbounded band is followed


def fill_with_lines(figure: Any, fits: list[Drawn], shown: Shown, invert: str | None) -> Any:
    ax, below = panels_for_lines(figure)
    samples = with_rows(fits)
    sample = samples[0].fit.sample
    label_axis(below.xaxis, shown.xlabel or axis_name(sample.x_axis))
    invert_axes(ax, invert)
    _draw_fits(ax, fits, shown)
    below.yaxis.set_inverted(ax.yaxis_inverted())
    for drawn in samples:
        _draw_residuals(below, drawn, shown.band_level)
    about = [samples[0].fit.model.upper()] if len(fits) > len(samples) else []
    if sample.y_axis.log:
        about.append("[dex]")
    below.set_ylabel(f"residual\n{' '.join(about)}".strip())
    return ax


def draw_lines(ax: Any, fits: list[Drawn], shown: Shown, invert: str | None) -> None:
    """In an Axes that may hold other fits, and keeps the labels that it has."""
    invert_axes(ax, invert)
    _draw_fits(ax, fits, shown)
    # The upper panel of one of our own figures leaves x to the lower.
    is_labelled = any(each.get_xlabel() for each in ax.get_shared_x_axes().get_siblings(ax))
    if shown.xlabel or not is_labelled:
        label_axis(ax.xaxis, shown.xlabel or axis_name(fits[0].fit.sample.x_axis))


def _rows_of(fit: FitLike) -> Rows:
    sample = fit.sample
    marks = sample.error_sides, sample.limits, sample.weights, sample.cuts
    return Rows(sample.data, sample.x_axis, sample.y_axis, *marks, likely_outliers(fit))


def _heights(line: RelationLike, x: np.ndarray) -> np.ndarray:
    """Of the line in the legend. A posterior's `height`, a median at each x, is not straight."""
    return line.intercept + line.slope * x


def _draw_fits(ax: Any, fits: list[Drawn], shown: Shown) -> None:
    # The limits come first: a steep line must not stretch them.
    for drawn in with_rows(fits):
        rows = _rows_of(drawn.fit)
        take_in(ax, rows)
        draw_sample(ax, drawn, rows)
    for drawn in fits:
        band = band_name(fits, shown.band_level) if drawn is fits[0] else None
        _draw_relations(ax, drawn, shown.band_level, band)
        if not drawn.has_rows:
            mark_rejected(ax, drawn, _rows_of(drawn.fit))
    if shown.ylabel or not ax.get_ylabel():
        label_axis(ax.yaxis, shown.ylabel or axis_name(fits[0].fit.sample.y_axis))


def _draw_relations(ax: Any, drawn: Drawn, level: float, band: str | None) -> None:
    rows = _rows_of(drawn.fit)
    grid = rows.grid()
    bottom, top = rows.extent()[1]
    margin = _MOST_PANELS_AWAY * (top - bottom)

    def to_panel(heights: np.ndarray) -> np.ndarray:
        return drawable(rows.y_axis, np.clip(heights, bottom - margin, top + margin))

    for line in drawn.lines:
        x, y = rows.x_axis.from_fitted(grid), to_panel(_heights(line, grid))
        ax.plot(x, y, label=line_entry(drawn, line), **drawn.style_of(line))
    _draw_band_and_scatter(ax, drawn, level, grid, to_panel, band)


def _residuals_of(drawn: Drawn) -> Rows:
    line = drawn.lines[0]
    rows = _rows_of(drawn.fit)
    x, _, y, _, cov = rows.data
    x_errors, y_errors = rows.errors()  # each has a lower and an upper side
    if line.slope > 0:  # an error towards greater x lowers the residual
        x_errors = x_errors[::-1]
    variances = y_errors**2 - 2 * line.slope * cov + (line.slope * x_errors) ** 2
    errors = np.sqrt(np.maximum(variances, 0))
    zeros = np.zeros_like(x)
    return rows._replace(
        data=np.array([x, zeros, y - _heights(line, x), errors.mean(axis=0), zeros]),
        y_axis=Axis("residual"),
        error_sides=np.array([np.zeros_like(errors), errors]),
        cuts=None,
    )


def _draw_residuals(ax: Any, drawn: Drawn, level: float) -> None:
    line = drawn.lines[0]
    residuals = _residuals_of(drawn)
    take_in(ax, residuals, "y")
    draw_sample(ax, drawn, residuals)
    draw_zero(ax, drawn)
    if drawn.is_one_of_many:
        return
    grid = _rows_of(drawn.fit).grid()
    reach = _MOST_PANELS_AWAY * np.ptp(ax.get_ylim())

    def to_panel(heights: np.ndarray) -> np.ndarray:
        return np.clip(heights - _heights(line, grid), -reach, reach)

    _draw_band_and_scatter(ax, drawn, level, grid, to_panel, None)


def _draw_band_and_scatter(
    ax: Any,
    drawn: Drawn,
    level: float,
    grid: np.ndarray,
    to_panel: Callable[[np.ndarray], np.ndarray],
    band: str | None,
) -> None:
    """`to_panel` maps heights in the fitted space to the panel's own."""
    line, x_axis = drawn.lines[0], drawn.fit.sample.x_axis
    x = x_axis.from_fitted(grid)
    colour = drawn.look_of(line).colour
    low, high = line.fitted_band(grid, level)
    draw_band(ax, x, to_panel(low), to_panel(high), colour, band)
    if line.scatter > 0 and not drawn.is_one_of_many:
        middle, scatter = _heights(line, grid), scatter_along(line, x_axis, grid)
        draw_scatter(ax, x, to_panel(middle - scatter), to_panel(middle + scatter), colour)
