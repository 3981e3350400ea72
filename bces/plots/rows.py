"""The rows of a sample as points in one panel, with their errors."""

from typing import Any, NamedTuple

import numpy as np

from ..sample import Axis
from ..sample.marks import LOWER, UPPER
from .density import draw_density
from .legend import key
from .style import ink, limit_colour, marker_fill, matplotlib, setting

_MOST_ROWS_WITH_ERRORS = 1_500
_MOST_ROWS_AS_VECTORS = 5_000
_MOST_ROWS_AS_POINTS = 15_000
_AREAS = (0.25, 4.0)  # the least and the greatest of a weighted point, beside the median's


class Rows(NamedTuple):
    """Points in the fitted space. The axes map them to the units in which they are drawn."""

    data: np.ndarray  # (5, n): x, xerr, y, yerr and cov
    x_axis: Axis
    y_axis: Axis
    error_sides: np.ndarray | None = None  # (2, 2, n): lower and upper, of x and y, if they differ
    limits: np.ndarray | None = None  # UPPER, LOWER or 0 for each y
    weights: np.ndarray | None = None
    cuts: np.ndarray | None = None  # (2, n): the least and the greatest y that would be kept
    outliers: np.ndarray | None = None  # whether each is marked as an outlier

    @property
    def n(self) -> int:
        return self.data.shape[1]

    def places(self) -> tuple[np.ndarray, np.ndarray]:
        """x and y as they are drawn."""
        x, _, y, _, _ = self.data
        return self.x_axis.from_fitted(x), self.y_axis.from_fitted(y)

    def errors(self) -> np.ndarray:
        """As `error_sides`. A limit has an arrow in place of its error in y."""
        _, xerr, _, yerr, _ = self.data
        even = [[xerr, xerr], [yerr, yerr]]
        errors = np.array(even if self.error_sides is None else self.error_sides)
        errors[1, :, ~self.measured()] = 0
        return errors

    def measured(self) -> np.ndarray:
        return np.full(self.n, True) if self.limits is None else self.limits == 0

    def near_cuts(self) -> np.ndarray:
        """The cuts, with NaN for those so far from the rows that they would flatten the figure."""
        if self.cuts is None:
            return np.empty((0, self.n))
        _, _, y, _, _ = self.data
        is_near = (self.cuts >= y.min() - np.ptp(y)) & (self.cuts <= y.max() + np.ptp(y))
        return np.where(is_near, self.cuts, np.nan)

    def extent(self, arrow_share: float = 0.05) -> tuple[np.ndarray, np.ndarray]:
        """The ends of x and of y. An arrow takes this share of the range of y."""
        x, _, y, _, _ = self.data
        x_errors, y_errors = self.errors()
        arrows = np.where(self.measured(), 0, arrow_share)
        if self.outliers is not None:  # a frame takes less room than an arrow
            arrows = np.maximum(arrows, np.where(self.outliers, arrow_share / 2, 0))
        cuts = self.near_cuts()
        return _ends(x, x_errors), _ends(y, y_errors, arrows, cuts[~np.isnan(cuts)])

    def grid(self) -> np.ndarray:
        """The x at which to draw a curve across these rows."""
        low, high = self.extent()[0]
        return np.linspace(low, high, 200)

    def fading(self) -> float:
        """1 for a hundred rows or fewer, and less as they crowd."""
        return min(1.0, (100 / self.n) ** 0.3)

    def marker_size(self) -> float:
        return setting("lines.markersize") * max(0.25, 0.6 * self.fading())

    def marker_style(self, colour: Any) -> dict[str, Any]:
        is_crowded = self.n > _MOST_ROWS_AS_VECTORS
        return {"color": colour, "alpha": max(self.fading(), 0.45), "rasterized": is_crowded}


def _ends(values: np.ndarray, errors: np.ndarray, arrows: Any = 0, cuts: Any = ()) -> np.ndarray:
    """With room for each error bar, unless that dwarfs the data."""
    span = np.ptp(values) or errors.max() or abs(values[0]) or 1.0
    below, above = np.minimum(errors, span / 4) + span * arrows
    reached = np.concatenate([values - below, values + above, cuts])
    return np.array([reached.min() - span / 30, reached.max() + span / 30])


def drawable(axis: Axis, values: np.ndarray) -> np.ndarray:
    """In the data's units, where a value of hundreds of dex would overflow."""
    return axis.from_fitted(np.clip(values, -150, 150) if axis.log else values)


def draw_rows(
    ax: Any, rows: Rows, colour: Any = None, marker: str = "o", name: str | None = None
) -> None:
    """Points with their errors, points alone, or their density, as their number allows."""
    measured = rows.measured()
    x, y = rows.places()
    shade = ink() if colour is None else colour
    if rows.n > _MOST_ROWS_AS_POINTS:
        weights = None if rows.weights is None else rows.weights[measured]
        draw_density(ax, x[measured], y[measured], weights, colour)
    else:
        _draw_points(ax, rows, shade, marker, name)
    _draw_limits(ax, rows, limit_colour() if colour is None else colour)
    if rows.n <= _MOST_ROWS_WITH_ERRORS:
        _draw_errors(ax, rows, shade)


def _draw_points(ax: Any, rows: Rows, colour: Any, marker: str, name: str | None) -> None:
    measured = rows.measured()
    x, y = (values[measured] for values in rows.places())
    size = rows.marker_size()
    style = {"marker": marker, **rows.marker_style(colour)}
    face, edge = marker_fill(marker, colour)
    if rows.weights is None or np.ptp(rows.weights) == 0:
        ax.plot(x, y, ls="", ms=size - edge, mfc=face, mew=edge, **key(ax, name), **style)
        return
    typical = np.median(rows.weights[rows.weights > 0])
    areas = (size - edge) ** 2 * np.clip(rows.weights[measured] / typical, *_AREAS)
    entry = key(ax, f"{name}, sized by weight" if name else "sized by weight")
    ax.scatter(x, y, areas, facecolors=[face], lw=edge, zorder=2, **entry, **style)


def _draw_limits(ax: Any, rows: Rows, colour: Any) -> None:
    """Beneath the measurements, which say more. Each hollow head hides the shafts behind it."""
    if rows.limits is None:
        return
    x, y = rows.places()
    style = rows.marker_style(colour)
    style.update(ls="", mfc=ink(0), mew=0.5, alpha=None, zorder=1.5)
    size = max(5 * rows.marker_size() * rows.fading(), setting("lines.markersize"))
    for side, direction, name in ((UPPER, -1, "upper limit"), (LOWER, 1, "lower limit")):
        chosen = rows.limits == side
        if chosen.any():
            arrow = _arrow(-direction if ax.yaxis_inverted() else direction)
            ax.plot(x[chosen], y[chosen], marker=arrow, ms=size, **key(ax, name), **style)


def _arrow(direction: int) -> Any:
    """A marker that starts at its point, under a short bar, and points up (1) or down (-1).

    Its head is hollow, so that in grey it is neither a point nor the end of an error bar.
    """
    path = matplotlib("path").Path
    bar, shaft = [(-0.2, 0), (0.2, 0)], [(0, 0), (0, 0.55)]
    head = [(-0.23, 0.55), (0, 1), (0.23, 0.55), (-0.23, 0.55)]
    stroke = [path.MOVETO, path.LINETO]
    codes = [*stroke, *stroke, *stroke, path.LINETO, path.CLOSEPOLY]
    return path(np.array([*bar, *shaft, *head]) * [1, direction], codes)


def _draw_errors(ax: Any, rows: Rows, colour: Any) -> None:
    paths = [
        path
        for across, up in _error_marks(rows)
        for path in np.stack([drawable(rows.x_axis, across), drawable(rows.y_axis, up)], -1)
    ]
    style = {"colors": [colour], "linewidths": 0.5, "alpha": 0.45 * rows.fading(), "zorder": 1}
    ax.add_collection(matplotlib("collections").LineCollection(paths, **style), autolim=False)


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
