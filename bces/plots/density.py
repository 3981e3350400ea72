"""Rows that are too many to be points, as shaded cells with a scale."""

from typing import Any

import numpy as np

from .style import ink, matplotlib, setting

_CELLS, _WEIGHTED_CELLS, _SCALE = "bces-density", "bces-weighted-density", "bces-density-scale"
_CELLS_ACROSS = 130
# Light enough for the lines to stand out, and dark enough for a lone row to show.
_OPACITIES = (0.12, 0.65)


def draw_density(
    ax: Any, x: np.ndarray, y: np.ndarray, weights: np.ndarray | None, colour: Any
) -> None:
    """Weights are scaled to a mean of 1, so that the cells still add up to the rows."""
    cells_up = max(30, round(_CELLS_ACROSS * ax.get_position().height))
    edges = _edges(ax.xaxis, _CELLS_ACROSS), _edges(ax.yaxis, cells_up)
    shares = None if weights is None else weights / weights.mean()
    counts = np.ma.masked_equal(np.histogram2d(x, y, edges, weights=shares)[0].T, 0)
    colours = matplotlib("colors")
    ends = [colours.to_rgba(ink(1) if colour is None else colour, alpha) for alpha in _OPACITIES]
    shades = colours.LinearSegmentedColormap.from_list("rows", ends)
    kind = _CELLS if weights is None else _WEIGHTED_CELLS
    ax.pcolormesh(*edges, counts, cmap=shades, norm="log", rasterized=True, zorder=1, gid=kind)


def _edges(axis: Any, count: int) -> np.ndarray:
    spaced = np.geomspace if axis.get_scale() == "log" else np.linspace
    low, high = sorted(axis.get_view_interval())
    return spaced(low, high, count)


def add_density_scale(ax: Any, panels: list[Any]) -> None:
    """Put any densities in these panels on one scale, and show it beside `ax`."""
    kinds = (_CELLS, _WEIGHTED_CELLS)
    meshes = [each for panel in panels for each in panel.collections if each.get_gid() in kinds]
    if not meshes:
        return
    fullest = max(mesh.get_array().filled(0).max() for mesh in meshes)
    shared = matplotlib("colors").LogNorm(1, max(fullest, 10))
    for mesh in meshes:
        mesh.set_norm(shared)
    if any(child.get_gid() == _SCALE for child in ax.child_axes):
        return  # it follows its mesh
    from .ticks import label_log_axis

    beside = ax.inset_axes((1.02, 0, 0.03, 1), gid=_SCALE)
    is_weighted = meshes[0].get_gid() == _WEIGHTED_CELLS
    name = "weighted objects per cell" if is_weighted else "objects per cell"
    scale = ax.figure.colorbar(meshes[0], cax=beside, label=name)
    scale.outline.set_linewidth(setting("axes.linewidth"))
    label_log_axis(beside.yaxis)
