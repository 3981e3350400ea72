"""The figure of a fit: its data, lines, band, scatter and residuals."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..exceptions import DataError, import_extra
from ..output import printable
from ..reports.document import Power, Sentence
from ..reports.fits import relation
from ..reports.latex import mathematics
from ..reports.protocols import FitLike, LineLike
from ..sample import Axis

FIGURE_SIZE = (6.4, 6.8)
# Okabe and Ito's colours, which the colour-blind can tell apart; each has its own dashes too.
_STYLES = {
    "y|x": ("#0072B2", "-"),
    "x|y": ("#D55E00", "--"),
    "bisector": ("#009E73", "-."),
    "orthogonal": ("#CC79A7", (0, (1, 1))),
    "rma": ("#E69F00", (0, (6, 1, 1, 1, 1, 1))),
    "mean": ("#56B4E9", (0, (8, 3))),
}
_INK = "0.25"
_MOST_ROWS_WITH_ERRORS = 1_500
_MOST_ROWS_AS_POINTS = 15_000


def plot_fit(
    fit: FitLike, ax: Any = None, *, lines: str | Sequence[str] | None = None, level: float = 0.95
) -> Any:
    """Draw a fit and return the Axes: on `ax`, or in a new figure with a residual panel.

    `lines` names the lines to draw; by default all. The first has the confidence band at `level`,
    the intrinsic scatter and the residuals.
    """
    chosen = _chosen_lines(fit, lines)
    if ax is None:
        figure = import_extra("matplotlib.pyplot", "plotting").figure(figsize=FIGURE_SIZE)
        return fill_figure(figure, fit, [line.name for line in chosen], level)
    _draw_main(ax, fit, chosen, level)
    _label(ax.xaxis, fit.sample.x_axis)
    ax.legend(loc="upper left" if chosen[0].slope > 0 else "upper right", fontsize="x-small")
    return ax


def fill_figure(figure: Any, fit: FitLike, lines: Sequence[str] | None, level: float) -> Any:
    """Draw both panels in an empty figure, and return the upper one."""
    chosen = _chosen_lines(fit, lines)
    figure.set_layout_engine("constrained")
    ax, below = figure.subplots(2, sharex=True, height_ratios=(3.2, 1))
    _draw_main(ax, fit, chosen, level)
    _draw_residuals(below, fit, chosen[0], level)
    _label(below.xaxis, fit.sample.x_axis)
    ax.legend(
        loc="lower left", bbox_to_anchor=(0, 1), frameon=False, fontsize="small", handlelength=3
    )
    figure.align_ylabels()
    return ax


def _chosen_lines(fit: FitLike, names: str | Sequence[str] | None) -> list[LineLike]:
    names = [names] if isinstance(names, str) else names or list(fit)
    chosen = [fit[name] for name in names if fit[name].exists]
    if not chosen:
        raise DataError(f"there is nothing to plot: {', '.join(names)} does not exist")
    return chosen


def _draw_main(ax: Any, fit: FitLike, lines: list[LineLike], level: float) -> None:
    data, x_axis, y_axis = fit.sample.data, fit.sample.x_axis, fit.sample.y_axis
    x, xerr, y, yerr, _ = data
    x_limits, y_limits = _limits(x, xerr), _limits(y, yerr)
    # The limits come first: a steep line must not stretch them.
    ax.set(xscale="log" if x_axis.log else "linear", yscale="log" if y_axis.log else "linear")
    ax.set(xlim=x_axis.from_fitted(x_limits), ylim=y_axis.from_fitted(y_limits))
    _draw_rows(ax, data, x_axis, y_axis)

    grid = _grid(x_limits)
    margin = np.ptp(y_limits)

    def shown(heights: np.ndarray) -> np.ndarray:
        return y_axis.from_fitted(np.clip(heights, y_limits[0] - margin, y_limits[1] + margin))

    for line in lines:
        colour, dashes = _STYLES[line.name]
        label = f"{line.name}:  {_equation(relation(fit, line, named=False))}"
        heights = shown(line.height(grid)[0])
        ax.plot(
            x_axis.from_fitted(grid), heights, c=colour, ls=dashes, lw=1.7, label=label, zorder=4
        )
    _draw_band(ax, lines[0], level, grid, x_axis, shown)
    _label(ax.yaxis, y_axis)
    if fit.clipped:
        dropped = _clipped(fit)
        x, y = x_axis.from_fitted(x[dropped]), y_axis.from_fitted(y[dropped])
        ax.plot(x, y, "x", c=_STYLES["x|y"][0], ms=8, label="clipped", zorder=5)


def _clipped(fit: FitLike) -> np.ndarray:
    rows = fit.sample.rows
    return np.array(fit.clipped) if rows is None else np.searchsorted(rows, fit.clipped)


def _draw_residuals(ax: Any, fit: FitLike, line: LineLike, level: float) -> None:
    x, xerr, y, yerr, cov = fit.sample.data
    residuals = y - line.height(x)[0]
    variance = yerr**2 - 2 * line.slope * cov + (line.slope * xerr) ** 2
    errors, none = np.sqrt(np.maximum(variance, 0)), np.zeros_like(x)
    x_axis = fit.sample.x_axis
    ax.set_ylim(_limits(residuals, errors))
    _draw_rows(ax, np.array([x, none, residuals, errors, none]), x_axis, Axis("residual"))

    grid = _grid(_limits(x, xerr))
    ax.axhline(0, c=_STYLES[line.name][0], lw=1.2, zorder=4)
    _draw_band(ax, line, level, grid, x_axis, lambda heights: heights - line.height(grid)[0])
    ax.set_ylabel(f"residual, {line.name}" + (" (dex)" if fit.sample.y_axis.log else ""))


def _draw_band(
    ax: Any, line: LineLike, level: float, grid: np.ndarray, x_axis: Axis, shown: Any
) -> None:
    """`shown` maps heights in the fitted space to the panel's own."""
    colour, x = _STYLES[line.name][0], x_axis.from_fitted(grid)
    middle, error = line.height(grid)
    margin = line.critical_value(level) * error
    label = f"{100 * level:g}% confidence band of {line.name} ({line.method} errors)"
    low, high = shown(middle - margin), shown(middle + margin)
    ax.fill_between(x, low, high, color=colour, alpha=0.22, lw=0, label=label, zorder=3)
    if line.scatter > 0:
        style = {"c": colour, "lw": 0.9, "ls": (0, (4, 3)), "zorder": 4}
        ax.plot(x, shown(middle + line.scatter), label="± intrinsic scatter", **style)
        ax.plot(x, shown(middle - line.scatter), **style)


def _draw_rows(ax: Any, data: np.ndarray, x_axis: Axis, y_axis: Axis) -> None:
    """Points with their errors, points alone, or their density, as their number allows."""
    n = data.shape[1]
    x, _, y, _, _ = data
    x, y = x_axis.from_fitted(x), y_axis.from_fitted(y)
    if n > _MOST_ROWS_AS_POINTS:
        _draw_density(ax, x, y)
        return
    fading = min(1.0, (100 / n) ** 0.3)
    size = max(1.5, 3.5 * fading)
    ax.plot(x, y, "o", ms=size, mew=0, c=_INK, alpha=max(fading, 0.45), rasterized=n > 5000)
    if n <= _MOST_ROWS_WITH_ERRORS:
        collections = import_extra("matplotlib.collections", "plotting")
        marks = [
            np.stack([_drawable(x_axis, across), _drawable(y_axis, up)], axis=-1)
            for across, up in _error_marks(data)
        ]
        paths = [path for kind in marks for path in kind]
        style = {"colors": _INK, "linewidths": 0.6, "alpha": 0.5 * fading, "zorder": 1}
        ax.add_collection(collections.LineCollection(paths, **style), autolim=False)


def _drawable(axis: Axis, values: np.ndarray) -> np.ndarray:
    """In the data's units, where an error of hundreds of dex would overflow."""
    return axis.from_fitted(np.clip(values, -150, 150) if axis.log else values)


def _error_marks(data: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """The x and y of one-sigma bars, and of ellipses for the rows whose errors are correlated."""
    _, xerr, _, _, cov = data
    correlated = (cov != 0) & (xerr > 0)
    x, xerr, y, yerr, _ = data[:, ~correlated, None]
    ends, still = np.array([-1.0, 1.0]), np.zeros(2)
    bars = [(x + xerr * ends, y + still), (x + still, y + yerr * ends)]
    x, xerr, y, yerr, cov = data[:, correlated, None]
    angles = np.linspace(0, 2 * np.pi, 41)
    following = cov / xerr
    free = np.sqrt(np.maximum(yerr**2 - following**2, 0))
    return [
        *bars,
        (x + xerr * np.cos(angles), y + following * np.cos(angles) + free * np.sin(angles)),
    ]


def _draw_density(ax: Any, x: np.ndarray, y: np.ndarray) -> None:
    colours = import_extra("matplotlib.colors", "plotting")

    def edges(limits: tuple[float, float], scale: str, count: int) -> np.ndarray:
        return np.geomspace(*limits, count) if scale == "log" else np.linspace(*limits, count)

    rows = max(30, round(130 * ax.get_position().height))
    bins = edges(ax.get_xlim(), ax.get_xscale(), 130), edges(ax.get_ylim(), ax.get_yscale(), rows)
    counts = np.ma.masked_equal(np.histogram2d(x, y, bins)[0].T, 0)
    # Light enough for the lines to stand out, and dark enough for a lone row to show.
    greys = colours.LinearSegmentedColormap.from_list("rows", ["0.85", "0.5"])
    ax.pcolormesh(*bins, counts, cmap=greys, norm="log", rasterized=True, zorder=1)


def _limits(values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """Room for every point, and for its error bar unless that dwarfs the data."""
    span = np.ptp(values) or errors.max() or abs(values[0]) or 1.0
    margin = np.minimum(errors, span / 4) + span / 30
    return np.array([(values - margin).min(), (values + margin).max()])


def _grid(limits: np.ndarray) -> np.ndarray:
    return np.linspace(limits[0], limits[1], 200)


def _label(axis: Any, column: Axis) -> None:
    unit = "" if column.unit is None else str(column.unit)
    text = printable(f"{column.name} [{unit}]" if unit else column.name)
    axis.set_label_text(text, parse_math=False, usetex=False)


def _equation(sentence: Sentence) -> str:
    """A relation in x and y as matplotlib's mathematics. It holds none of the user's text."""

    def symbols(text: str) -> str:
        text = re.sub(r"/([\d.]+e[+-]\d+)", r"/(\1)", text)
        text = re.sub(r"e([+-]\d+)", lambda power: rf"\times 10^{{{int(power[1])}}}", text)
        return text.replace("·", r"\,").replace("log10", r"\log_{10}")

    def part(piece: Any) -> str:
        if isinstance(piece, Power):
            return f"^{{{mathematics(piece.exponent, bool(piece.factor))}{symbols(piece.factor)}}}"
        return symbols(piece) if isinstance(piece, str) else mathematics(piece, bracketed=True)

    return f"${''.join(map(part, sentence))}$"
