"""What any figure of a fit is made of: panels, their limits, and rows with their errors."""

from typing import Any, NamedTuple

import numpy as np

from ..sample import Axis
from ..sample.limits import LOWER, UPPER
from .style import ink, matplotlib, setting

_MOST_ROWS_WITH_ERRORS = 1_500
_MOST_ROWS_AS_POINTS = 15_000


class Rows(NamedTuple):
    """Points in the fitted space. The axes map them to the units in which they are drawn."""

    data: np.ndarray  # (5, n): x, xerr, y, yerr and cov
    x_axis: Axis
    y_axis: Axis
    sides: np.ndarray | None = None  # (2, 2, n): lower and upper errors of x and y, if they differ
    limits: np.ndarray | None = None  # UPPER, LOWER or 0 for each y

    def errors(self) -> np.ndarray:
        """As `sides`. A limit has an arrow in place of its error in y."""
        _, xerr, _, yerr, _ = self.data
        errors = np.array([[xerr, xerr], [yerr, yerr]] if self.sides is None else self.sides)
        errors[1] *= self.measured()
        return errors

    def measured(self) -> np.ndarray:
        return np.full(self.data.shape[1], True) if self.limits is None else self.limits == 0

    def extent(self, arrow_share: float = 0.05) -> list[np.ndarray]:
        """The ends of x and of y, with room for each error bar unless that dwarfs the data."""
        x, _, y, _, _ = self.data
        ends = []
        arrows = np.outer([0, 1], ~self.measured())
        for values, errors, arrow in zip((x, y), self.errors(), arrows, strict=True):
            span = np.ptp(values) or errors.max() or abs(values[0]) or 1.0
            below, above = np.minimum(errors, span / 4) + span / 30 + arrow * span * arrow_share
            ends.append(np.array([(values - below).min(), (values + above).max()]))
        return ends

    def grid(self) -> np.ndarray:
        """The x at which to draw a curve across these rows."""
        low, high = self.extent()[0]
        return np.linspace(low, high, 200)


def two_panels(figure: Any) -> tuple[Any, Any]:
    """A main panel, and one for residuals beneath it."""
    panels = figure.subplots(2, sharex=True, height_ratios=(3.2, 1))
    lay_out(figure)
    return panels[0], panels[1]


def lay_out(figure: Any) -> None:
    figure.set_layout_engine("constrained", h_pad=0.02, w_pad=0.03, hspace=0)
    for ax in figure.axes:
        # Ticks are made as the figure is shown, when other settings may hold.
        for name in "xy":
            font = matplotlib("font_manager").FontProperties(size=setting(f"{name}tick.labelsize"))
            ax.tick_params(name, which="both", labelsize=font.get_size_in_points())
    figure.align_ylabels()


def tidy_log_ticks(axis: Any) -> None:
    """Over a decade or so, matplotlib's own labels run into each other at this size."""
    low, high = sorted(axis.get_view_interval())
    if axis.get_scale() != "log" or high / low >= 100:
        return
    ticker, steps = matplotlib("ticker"), (1, 3) if high / low > 15 else (1, 2, 5)
    axis.set_major_locator(
        ticker.MaxNLocator(3) if high / low < 5 else ticker.LogLocator(subs=steps)
    )
    in_powers = ticker.LogFormatterSciNotation(minor_thresholds=(np.inf, np.inf))
    axis.set_major_formatter("{x:g}" if low > 1e-3 and high < 1e5 else in_powers)
    axis.set_minor_formatter(ticker.NullFormatter())


def take_in(ax: Any, rows: Rows, axes: str = "xy") -> None:
    """Widen the limits to these rows, before they are drawn. An inverted axis stays so."""
    extents = rows.extent(0.04 / ax.get_position().height)
    for name, column, extent in zip("xy", (rows.x_axis, rows.y_axis), extents, strict=True):
        if name not in axes:
            continue
        axis = getattr(ax, f"{name}axis")
        inverted = axis.get_inverted()
        if column.log and axis.get_scale() != "log":
            ax.set(**{f"{name}scale": "log"})
        ends = [*column.from_fitted(extent), *(getattr(ax, f"get_{name}lim")() * ax.has_data())]
        ends = [end for end in ends if end > 0 or axis.get_scale() != "log"] or [1, 10]
        ax.set(**{f"{name}lim": sorted([min(ends), max(ends)], reverse=bool(inverted))})


def invert_axes(ax: Any, names: str | None) -> None:
    for name in names or "":
        getattr(ax, f"{name}axis").set_inverted(True)


def label_once(ax: Any, label: str) -> str | None:
    """For a legend entry that several samples share."""
    return None if label in ax.get_legend_handles_labels()[1] else label


def draw_rows(ax: Any, rows: Rows, colour: Any = None, marker: str = "o") -> None:
    """Points with their errors, points alone, or their density, as their number allows."""
    n, measured = rows.data.shape[1], rows.measured()
    x, _, y, _, _ = rows.data
    x, y = rows.x_axis.from_fitted(x), rows.y_axis.from_fitted(y)
    fading = min(1.0, (100 / n) ** 0.3)
    size = setting("lines.markersize") * max(0.25, 0.6 * fading)
    shade = ink() if colour is None else colour
    style = {"ls": "", "c": shade, "alpha": max(fading, 0.45), "rasterized": n > 5000}
    if n > _MOST_ROWS_AS_POINTS:
        _draw_density(ax, x[measured], y[measured], colour)
    else:
        ax.plot(x[measured], y[measured], marker=marker, ms=size, mew=0, **style)
    for kind, name in ((UPPER, "upper limit"), (LOWER, "lower limit")):
        if rows.limits is not None and (chosen := rows.limits == kind).any():
            arrow = _arrow(-kind if ax.yaxis_inverted() else kind)
            sizes = {"ms": 5 * size, "mew": 0.5, "mfc": "none", "mec": shade}
            ax.plot(
                x[chosen], y[chosen], marker=arrow, label=label_once(ax, name), **sizes, **style
            )
    if n <= _MOST_ROWS_WITH_ERRORS:
        paths = [
            path
            for across, up in _error_marks(rows)
            for path in np.stack([_drawable(rows.x_axis, across), _drawable(rows.y_axis, up)], -1)
        ]
        style = {"colors": [shade], "linewidths": 0.5, "alpha": 0.45 * fading, "zorder": 1}
        ax.add_collection(matplotlib("collections").LineCollection(paths, **style), autolim=False)


def _arrow(direction: int) -> Any:
    """A marker that starts at its point, under a short bar, and points up (1) or down (-1)."""
    path = matplotlib("path").Path
    strokes = [(-0.2, 0), (0.2, 0), (0, 0), (0, 1), (-0.22, 0.62), (0, 1), (0.22, 0.62)]
    codes = [path.MOVETO, path.LINETO] * 3 + [path.LINETO]
    return path(np.array(strokes) * [1, direction], codes)


def _drawable(axis: Axis, values: np.ndarray) -> np.ndarray:
    """In the data's units, where an error of hundreds of dex would overflow."""
    return axis.from_fitted(np.clip(values, -150, 150) if axis.log else values)


def _error_marks(rows: Rows) -> list[tuple[np.ndarray, np.ndarray]]:
    """The x and y of one-sigma bars, and of ellipses for the rows whose errors are correlated."""
    x, xerr, y, yerr, cov = rows.data
    correlated = (cov != 0) & (xerr * yerr > 0) & rows.measured()
    errors = rows.errors()

    def reaching(chosen: np.ndarray, across: np.ndarray, up: np.ndarray) -> Any:
        """From steps in units of each row's error on that side."""
        return tuple(
            centre[chosen, None] + steps * np.where(steps < 0, *sides[:, chosen, None])
            for centre, steps, sides in zip((x, y), (across, up), errors, strict=True)
        )

    ends, still = np.array([-1.0, 1.0]), np.zeros(2)
    angles = np.linspace(0, 2 * np.pi, 41)
    rho = np.clip(cov[correlated] / xerr[correlated] / yerr[correlated], -1, 1)[:, None]
    up = rho * np.cos(angles) + np.sqrt(1 - rho**2) * np.sin(angles)
    return [
        reaching(~correlated, ends, still),
        reaching(~correlated, still, ends),
        reaching(correlated, np.cos(angles), up),
    ]


def _draw_density(ax: Any, x: np.ndarray, y: np.ndarray, colour: Any) -> None:
    colours = matplotlib("colors")

    def edges(limits: tuple[float, float], scale: str, count: int) -> np.ndarray:
        return (np.geomspace if scale == "log" else np.linspace)(min(limits), max(limits), count)

    rows = max(30, round(130 * ax.get_position().height))
    bins = edges(ax.get_xlim(), ax.get_xscale(), 130), edges(ax.get_ylim(), ax.get_yscale(), rows)
    counts = np.ma.masked_equal(np.histogram2d(x, y, bins)[0].T, 0)
    # Light enough for the lines to stand out, and dark enough for a lone row to show.
    ends = [colours.to_rgba(ink(1) if colour is None else colour, alpha) for alpha in (0.15, 0.5)]
    shades = colours.LinearSegmentedColormap.from_list("rows", ends)
    ax.pcolormesh(*bins, counts, cmap=shades, norm="log", rasterized=True, zorder=1)


def draw_band(ax: Any, x: Any, low: Any, high: Any, colour: Any, label: str | None = None) -> None:
    ax.fill_between(x, low, high, color=colour, alpha=0.22, lw=0, label=label, zorder=3)


def draw_scatter(ax: Any, x: Any, low: Any, high: Any, colour: Any) -> None:
    """Thin lines, one intrinsic standard deviation to each side."""
    style = {"c": colour, "lw": 0.5 * setting("lines.linewidth"), "ls": (0, (3, 3)), "zorder": 4}
    label = "$\\pm$ intrinsic scatter" if setting("text.usetex") else "± intrinsic scatter"
    ax.plot(x, high, label=label_once(ax, label), marker="", **style)
    ax.plot(x, low, marker="", **style)
