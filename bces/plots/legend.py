"""The legend: a row for each relation, and under them the keys to the marks, side by side."""

from typing import Any

from .labels import words, wrapped
from .style import OWN_PANEL, is_default, matplotlib, setting

PLACES = ("above", "inside", "auto")
KEY = "bces-key"  # begins the gid of an artist whose entry explains a mark
_ABOVE, _INSIDE = "bces-legend-above", "bces-legend-inside"
_TIGHT = {"handlelength": 2.0, "handletextpad": 0.5, "labelspacing": 0.25}
_BETWEEN_KEYS = 1.0  # in units of the font's size


def key(ax: Any, name: str | None) -> dict[str, str]:
    """The arguments that put an artist in the legend, unless one of that name is there."""
    label = wrapped(words(name or ""))
    if not label or label in ax.get_legend_handles_labels()[1]:
        return {}
    return {"label": label, "gid": KEY}


def place_legend(ax: Any, place: str | None, rising: bool) -> None:
    """A figure of our own makes room for its legend. The user's keeps its size."""
    old = ax.get_legend()
    is_ours = ax.get_gid() == OWN_PANEL
    old_place = None if old is None else old.get_gid()
    if place == "auto":
        stays_above = old_place == _ABOVE or (is_ours and old_place != _INSIDE)
        place = "above" if stays_above else "inside"
    size = setting("legend.fontsize")
    height_before = _height_above(ax)
    if old_place in (_ABOVE, _INSIDE):
        if is_ours:  # the settings that the figure was made with no longer hold
            size = old.get_texts()[0].get_fontsize()
        old.remove()
    if place == "above":
        _place_above(ax, size, is_ours)
    elif place == "inside":
        _place_inside(ax, size, rising, is_ours)
        if is_ours and old_place != _INSIDE:
            _make_headroom(ax)
    if is_ours:
        ax.figure.set_figheight(ax.figure.get_figheight() + _height_above(ax) - height_before)


def _height_above(ax: Any) -> float:
    """In inches."""
    legend = ax.get_legend()
    if legend is None or legend.get_gid() != _ABOVE:
        return 0.0
    return legend.get_window_extent().height / ax.figure.dpi


def _place_above(ax: Any, size: Any, is_ours: bool) -> None:
    width = most_width = ax.bbox.width
    if is_ours:
        panel = _laid_out(ax)
        width, most_width = panel.width, 0.98 * panel.x1
    style = {"loc": "lower left", "frameon": False, "borderpad": 0, "borderaxespad": 0}
    legend = _fitted(ax, size, most_width, style)
    legend.set_gid(_ABOVE)
    if legend.get_window_extent().width <= width:
        legend.set_bbox_to_anchor((0, 1.02))
    else:  # it needs the margin of the y axis too
        legend.set_loc("lower right")
        legend.set_bbox_to_anchor((1, 1.02))


def _place_inside(ax: Any, size: Any, rising: bool, is_ours: bool) -> None:
    """In the upper corner that the relation leaves free."""
    is_mirrored = bool(ax.xaxis_inverted()) != bool(ax.yaxis_inverted())
    rises_on_the_page = rising != is_mirrored
    style: dict[str, Any] = {}
    if is_default("legend.loc"):
        style["loc"] = "upper left" if rises_on_the_page else "upper right"
    if is_ours:
        legend = _fitted(ax, size, 0.95 * _laid_out(ax).width, style)
        legend.get_frame().set_linewidth(0)
    else:
        size = "x-small" if is_default("legend.fontsize") else size
        legend = _legend(ax, fontsize=size, **style)
    legend.set_gid(_INSIDE)


def _laid_out(ax: Any) -> Any:
    """The box of a panel, in pixels, once its figure has made room for the labels."""
    ax.figure.get_layout_engine().execute(ax.figure)
    return ax.bbox.frozen()


def _make_headroom(ax: Any) -> None:
    """Move the top of y until the legend, which is as wide as the panel, hides no row."""
    share = min(0.5, ax.get_legend().get_window_extent().height / ax.bbox.height + 0.02)
    to_data = ax.transAxes + ax.transData.inverted()
    _, top = to_data.transform((0, 1 / (1 - share)))
    ax.set_ylim(ax.get_ylim()[0], top)


def _is_key(handle: Any) -> bool:
    gid = handle.get_gid() if hasattr(handle, "get_gid") else None  # a container has none
    return (gid or "").startswith(KEY)


def _legend(ax: Any, **style: Any) -> Any:
    handles = sorted(ax.get_legend_handles_labels()[0], key=_is_key)
    legend = ax.legend(handles, [handle.get_label() for handle in handles], **style)
    path = matplotlib("path").Path
    for handle, shown in zip(handles, legend.legend_handles, strict=False):
        if _is_key(handle) and handle in ax.lines and isinstance(handle.get_marker(), path):
            # An arrow starts at its point, and would hang into the next row.
            arrow = handle.get_marker()
            middle = arrow.get_extents().get_points().mean(axis=0)
            shown.set_marker(path(arrow.vertices - middle, arrow.codes))
            shown.set_markersize(legend.get_texts()[0].get_fontsize())
    return legend


def _fitted(ax: Any, size: Any, most_width: float, style: dict[str, Any]) -> Any:
    """A legend whose letters are made smaller, if it would be wider than so many pixels."""
    legend = _legend(ax, fontsize=size, **_TIGHT, **style)
    excess = legend.get_window_extent().width / most_width
    if excess > 1:
        size = 0.98 * legend.get_texts()[0].get_fontsize() / excess
        legend = _legend(ax, fontsize=size, **_TIGHT, **style)
    _run_keys_together(legend, sum(map(_is_key, ax.get_legend_handles_labels()[0])), most_width)
    return legend


def _run_keys_together(legend: Any, count: int, most_width: float) -> None:
    """matplotlib's columns are as wide as their widest entry, so the rows are packed here."""
    boxes = matplotlib("offsetbox")
    whole = legend.get_children()[0]
    (column,) = (box for box in whole.findobj(boxes.VPacker) if box is not whole)
    entries = column.get_children()
    size = legend.get_texts()[0].get_fontsize()
    gap = _BETWEEN_KEYS * size * legend.figure.dpi / 72
    most_width -= 2 * legend.borderpad * size * legend.figure.dpi / 72
    first = len(entries) - count
    rows: list[list[Any]] = []
    room = 0.0
    for entry in entries[first:]:
        width = entry.get_window_extent().width
        if width > room:
            rows.append([])
            room = most_width
        rows[-1].append(entry)
        room -= width + gap
    entries[first:] = [
        boxes.HPacker(pad=0, sep=_BETWEEN_KEYS * size, align="baseline", children=row)
        for row in rows
    ]
    column.set_figure(legend.figure)
