"""Which fits and rows a figure holds, and how each is told from the others."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..exceptions import DataError
from ..reports.fits import fit_names
from ..reports.protocols import FitLike, RelationLike
from ..reports.selection import Labelled, Shown
from ..vocabulary import LINES
from .style import Look, look, marker_fill, matplotlib, setting

FIT_MARK = "bces-fit"  # on one line of each fit that an Axes holds


class Drawn(NamedTuple):
    """A fit, and how it is to look."""

    fit: FitLike
    lines: Sequence[RelationLike]  # the first has the band, the scatter and the residuals
    label: str = ""
    own: Look | None = None  # among other fits; alone, each line has a colour
    row_look: Look | None = None  # rows that are alone, or that several models share, are grey
    has_rows: bool = True  # of the fits of one sample, one draws the rows
    is_one_of_many: bool = False  # if so, its scatter is left out

    def look_of(self, line: RelationLike) -> Look:
        if len(self.lines) == 1:
            return self.own or look(0)
        usual = look(LINES.index(line.name))
        return usual if self.own is None else self.own._replace(dashes=usual.dashes)

    def style_of(self, line: RelationLike) -> dict[str, Any]:
        """The marker of the fit's rows is shown in the legend, and not along the line."""
        colour, dashes, _ = self.look_of(line)
        marker = "" if self.row_look is None else self.row_look.marker
        face, edge = marker_fill(marker, colour)
        return {
            "c": colour,
            "ls": dashes,
            "marker": marker,
            "mfc": face,
            "mew": edge,
            "markevery": [],
            "ms": 0.8 * setting("lines.markersize"),
            "zorder": 4,
            "gid": FIT_MARK if line is self.lines[0] else None,
        }


def fits_in(ax: Any) -> int:
    return 0 if ax is None else sum(line.get_gid() == FIT_MARK for line in ax.lines)


def arrange_one(fit: FitLike, shown: Shown, before: int, colour: Any, label: str) -> list[Drawn]:
    """A fit in an Axes that holds `before` others."""
    shown = shown.checked([fit])
    lines = _existing_lines(fit, shown)
    if not lines:
        raise _nothing_to_plot(shown)
    own = look(before) if before or label else None
    if colour is not None:
        own = look(before)._replace(colour=matplotlib("colors").to_rgba(colour))
    return [Drawn(fit, lines, label, own, row_look=own)]


def arrange(each: Sequence[Labelled], shown: Shown, before: int) -> list[Drawn]:
    """The fits of several groups or models. A group's rows are those of its largest fit."""
    is_alone = len(each) == 1 and each[0].group is None
    has_room_for_all = is_alone and each[0].fit.shape == "line"
    if not (shown.lines or has_room_for_all):
        shown = shown._replace(lines="y|x")
    if is_alone:
        return arrange_one(each[0].fit, shown, before, None, "")
    shown = shown.checked(fit for _, fit in each)
    groups: dict[str | None, list[Drawn]] = {}
    for index, (name, (group, fit)) in enumerate(zip(fit_names(each), each, strict=True)):
        if lines := _existing_lines(fit, shown):
            drawn = Drawn(
                fit, lines, name, look(before + index), has_rows=False, is_one_of_many=True
            )
            groups.setdefault(group, []).append(drawn)
    if not groups:
        raise _nothing_to_plot(shown)
    for group, fits in groups.items():
        sizes = [(drawn.fit.sample.y.size, drawn.fit.n_limits) for drawn in fits]
        largest = sizes.index(max(sizes))
        row_look = None if group is None else fits[largest].own
        fits[largest] = fits[largest]._replace(has_rows=True, row_look=row_look)
    return [drawn for fits in groups.values() for drawn in fits]


def with_rows(fits: Sequence[Drawn]) -> list[Drawn]:
    return [drawn for drawn in fits if drawn.has_rows]


def _existing_lines(fit: FitLike, shown: Shown) -> list[RelationLike]:
    return [fit[name] for name in shown.lines_of(fit) if fit[name].exists]


def _nothing_to_plot(shown: Shown) -> DataError:
    return DataError(f"there is nothing to plot: {', '.join(shown.lines or ())} does not exist")
