"""Sizes, colours and dashes. Whatever the user's matplotlib style sets comes first."""

from contextlib import AbstractContextManager
from typing import Any, NamedTuple

from ..exceptions import import_extra

_CM = 1 / 2.54
_ONE_COLUMN = {
    "figure.figsize": [8.5 * _CM, 8 * _CM],  # a legend above the panels adds its own height
    "figure.dpi": 200,
    "savefig.dpi": 300,
    "font.size": 8,
    "legend.fontsize": 7,
    "lines.linewidth": 1.2,
    "lines.markersize": 5,
    "axes.linewidth": 0.6,
    "xtick.direction": "in",
    "ytick.direction": "in",
    "xtick.top": True,
    "ytick.right": True,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
}
# Okabe and Ito's colours, which the colour-blind can tell apart. Dashes and markers serve in grey.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_DASHES = (
    "-",
    (0, (4, 1.5)),
    (0, (6, 1.5, 1, 1.5)),
    (0, (1, 1)),
    (0, (5, 1, 1, 1, 1, 1)),
    (0, (9, 2)),
)
_MARKERS = "os^DP*X"
_HOLLOW_MARKERS = "sD*"  # every other one: at this size, shape alone does not show in grey
OWN_PANEL = "bces-panel"  # the gid of the main panel, in a figure that we have laid out


class Look(NamedTuple):
    colour: Any
    dashes: Any
    marker: str  # of its rows


def matplotlib(module: str = "") -> Any:
    return import_extra(f"matplotlib.{module}".rstrip("."), "plotting")


def setting(name: str) -> Any:
    return matplotlib().rcParams[name]


def is_default(name: str) -> bool:
    return bool(setting(name) == matplotlib().rcParamsDefault[name])


def can_set_mathematics() -> bool:
    return bool(setting("text.usetex") or setting("text.parse_math"))


def column_style() -> AbstractContextManager[None]:
    """The settings for a figure one journal column wide, where the user has made none."""
    ours = {name: value for name, value in _ONE_COLUMN.items() if is_default(name)}
    if "font.size" not in ours:
        ours.pop("legend.fontsize", None)
    if "figure.dpi" not in ours:
        ours.pop("savefig.dpi", None)
    return matplotlib().rc_context(ours)


def look(index: int) -> Look:
    """That of the first, second, ... line or sample."""
    colours = _COLOURS
    if not is_default("axes.prop_cycle"):
        colours = setting("axes.prop_cycle").by_key().get("color", _COLOURS)
    colour = colours[index % len(colours)]
    dashes = _DASHES[index % len(_DASHES)]
    return Look(colour, dashes, _MARKERS[index % len(_MARKERS)])


def marker_fill(marker: str, colour: Any) -> tuple[Any, float]:
    """The colour of a marker's face, and the width of its edge."""
    return (ink(0), 0.7) if marker and marker in _HOLLOW_MARKERS else (colour, 0)


def limit_colour() -> Any:
    """Among grey rows. It is not that of the first line, which has the band."""
    return look(1).colour


def ink(strength: float = 0.75) -> tuple[float, ...]:
    """A grey between the colours of the paper and of the text."""
    to_rgb = matplotlib("colors").to_rgb
    paper = "white" if setting("axes.facecolor") == "none" else setting("axes.facecolor")
    pairs = zip(to_rgb(paper), to_rgb(setting("text.color")), strict=True)
    return tuple(back + strength * (front - back) for back, front in pairs)
