"""A plane, seen edge-on, and its residuals against each predictor."""

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ..reports.relations import axis_name
from ..reports.selection import Shown
from ..reports.terms import likely_outliers
from ..reports.tex import with_text
from ..sample import Axis
from ..sample.error_matrices import weights_for
from .arrangement import Drawn, fits_in, with_rows
from .bands import draw_scatter, draw_zero, scatter_along
from .entries import plane_entry, plane_formula
from .labels import label_axis
from .marks import draw_sample
from .panels import invert_axes, panels_for_planes, take_in
from .rows import Rows
from .style import can_set_mathematics, matplotlib

# The formula that each Axes was given, which a second plane in it would make false.
_FORMULAS: WeakKeyDictionary[Any, str] = WeakKeyDictionary()


def fill_with_planes(figure: Any, fits: list[Drawn], shown: Shown, invert: str | None) -> Any:
    samples = with_rows(fits)
    sample = samples[0].fit.sample
    labels = shown.x_labels(len(sample.x_axes))
    ax, panels = panels_for_planes(figure, len(labels))
    draw_edge_on(ax, fits, shown, invert)
    panels[0].yaxis.set_inverted(ax.yaxis_inverted())
    for predictor, (panel, axis) in enumerate(zip(panels, sample.x_axes, strict=True)):
        for drawn in samples:
            _draw_residuals(panel, drawn, predictor)
        label_axis(panel.xaxis, labels[predictor] or axis_name(axis))
        if not axis.log:
            panel.xaxis.set_major_locator(matplotlib("ticker").MaxNLocator(3))
        if panel.get_subplotspec().is_first_col():
            panel.set_ylabel("residual\n[dex]" if sample.y_axis.log else "residual")
    if any(_has_scatter(drawn) and _scatter_varies(drawn) for drawn in samples):
        draw_scatter(ax, [], [], [], fits[0].look_of(fits[0].lines[0]).colour)  # for the legend
    return ax


def draw_edge_on(ax: Any, fits: list[Drawn], shown: Shown, invert: str | None) -> None:
    """The rows of each sample lie about the diagonal, by the first plane of its own fit."""
    _label_edge_on(ax, with_rows(fits), shown)
    invert_axes(ax, invert)
    for drawn in with_rows(fits):
        rows = _edge_on(drawn)
        take_in(ax, rows)
        draw_sample(ax, drawn, rows)
    for drawn in fits:
        for plane in drawn.lines:
            style = {"label": plane_entry(drawn, plane, shown), **drawn.style_of(plane)}
            if drawn.has_rows and plane is drawn.lines[0]:
                _draw_diagonal(ax, drawn, style)
            else:  # it is not edge-on, and is only named
                ax.plot([], [], **style | {"ls": "", "marker": ""})


def _label_edge_on(ax: Any, samples: list[Drawn], shown: Shown) -> None:
    """x is given by the plane's formula, as long as the panel holds one plane."""
    formula = plane_formula(samples[0], shown)
    name = shown.ylabel or axis_name(samples[0].fit.sample.y_axis)
    if shown.ylabel or not ax.get_ylabel():
        label_axis(ax.yaxis, name)
    is_the_users = ax.get_xlabel() and ax.get_xlabel() != _FORMULAS.get(ax)
    if is_the_users and not shown.ylabel:
        return
    if len(samples) + fits_in(ax) == 1:
        ax.set_xlabel(formula, parse_math=can_set_mathematics())
        _FORMULAS[ax] = ax.get_xlabel()
    else:
        label_axis(ax.xaxis, with_text(name, " on the plane"))


def _draw_diagonal(ax: Any, drawn: Drawn, style: dict[str, Any]) -> None:
    plane = drawn.lines[0]
    y_axis = drawn.fit.sample.y_axis
    grid = _edge_on(drawn).grid()
    x = y_axis.from_fitted(grid)
    ax.plot(x, x, **style)
    if _has_scatter(drawn) and not _scatter_varies(drawn):
        low, high = (y_axis.from_fitted(grid + side * plane.scatter) for side in (-1, 1))
        draw_scatter(ax, x, low, high, style["c"])


def _draw_residuals(ax: Any, drawn: Drawn, predictor: int) -> None:
    on_the_plane, y = _on_the_plane(drawn)
    x_axis = drawn.fit.sample.x_axes[predictor]
    x = np.eye(y.size)[predictor]
    rows = _projected(drawn, x, y - on_the_plane, x_axis, Axis("residual"))
    _, xerr, _, _, cov = rows.data
    xerr[:] = cov[:] = 0  # as under a line, the bars show the errors of the residuals alone
    take_in(ax, rows)
    draw_sample(ax, drawn, rows)
    plane = drawn.lines[0]
    grid = rows.grid()
    colour = drawn.look_of(plane).colour
    draw_zero(ax, drawn)
    if not _has_scatter(drawn):
        return
    if not _scatter_varies(drawn):
        draw_scatter(ax, ax.get_xlim(), [-plane.scatter] * 2, [plane.scatter] * 2, colour)
    elif predictor == 0:
        scatter = scatter_along(plane, x_axis, grid)
        draw_scatter(ax, x_axis.from_fitted(grid), -scatter, scatter, colour)


def _has_scatter(drawn: Drawn) -> bool:
    return drawn.lines[0].scatter > 0 and not drawn.is_one_of_many


def _scatter_varies(drawn: Drawn) -> bool:
    """If so it varies along the first predictor, and is a curve in no other panel."""
    plane: Any = drawn.lines[0]
    return plane.scatter_slope != 0


def _edge_on(drawn: Drawn) -> Rows:
    sample = drawn.fit.sample
    rows = _projected(drawn, *_on_the_plane(drawn), sample.y_axis, sample.y_axis)
    return rows._replace(cuts=sample.cuts)


def _on_the_plane(drawn: Drawn) -> tuple[np.ndarray, np.ndarray]:
    """The factors of (predictors, y, 1) that give y on the plane, and those that give y itself."""
    plane: Any = drawn.lines[0]
    return np.r_[plane.slopes, 0, plane.intercept], np.r_[np.zeros_like(plane.slopes), 1, 0]


def _projected(
    drawn: Drawn, across: np.ndarray, up: np.ndarray, x_axis: Axis, y_axis: Axis
) -> Rows:
    """Two combinations of the predictors, y and 1, with the errors that they then have."""
    sample = drawn.fit.sample

    def values(combination: np.ndarray) -> np.ndarray:
        return combination[:-1] @ sample.values + combination[-1]

    def covariance(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return weights_for(first[:-1], second[:-1]) @ sample.errors

    xerr, yerr = (np.sqrt(covariance(each, each).clip(0)) for each in (across, up))
    data = np.array([values(across), xerr, values(up), yerr, covariance(across, up)])
    outliers = likely_outliers(drawn.fit)
    return Rows(
        data, x_axis, y_axis, limits=sample.limits, weights=sample.weights, outliers=outliers
    )
