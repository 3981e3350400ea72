"""The words in a figure. Users' text stays text, whether matplotlib or LaTeX sets it."""

import textwrap
from typing import Any

from ..output import printable
from ..reports.document import Markup, Sentence
from ..reports.tex import UNKNOWN, escaped, formula
from ..reports.text import sentence_text
from .style import is_default, setting

_ABOVE = "bces-legend-above"
_MOST_LETTERS = 48


def literal(text: str) -> str:
    """What to give matplotlib, in its present settings, for it to show this text."""
    if setting("text.usetex"):
        return escaped(text)
    text = printable(text)
    return text.replace("$", r"\$") if setting("text.parse_math") else text


def legend_entry(text: str, mathematics: Sentence = ()) -> str:
    """Text, wrapped to a column, and then a formula that holds none of the user's text."""
    lines = [literal(line) for line in textwrap.wrap(printable(text), _MOST_LETTERS)]
    if mathematics:
        plain = sentence_text(mathematics)
        shown = (
            formula(mathematics) if setting("text.usetex") or setting("text.parse_math") else plain
        )
        # A formula is set more tightly than its plain text.
        if lines and len(text) + 0.75 * len(plain) <= _MOST_LETTERS:
            lines[-1] += f" {shown}"
        else:
            lines.append(shown)
    entry = "\n".join(lines)
    return f" {entry}" if entry.startswith("_") else entry  # matplotlib would hide it


def label_axis(axis: Any, text: str) -> None:
    """Markup is left to be parsed. Text that LaTeX cannot spell is set without it."""
    if isinstance(text, Markup):
        axis.set_label_text(str(text), parse_math=True)
    elif setting("text.usetex") and UNKNOWN not in escaped(text):
        axis.set_label_text(escaped(text))
    else:
        parse = setting("text.parse_math") and "$" not in text
        axis.set_label_text(printable(text), parse_math=parse, usetex=False)


def legend_above(ax: Any) -> None:
    """Set the legend over the Axes, no wider than the figure, which grows to hold it."""
    figure, old = ax.figure, ax.get_legend()
    size = setting("legend.fontsize") if old is None else old.get_texts()[0].get_fontsize()
    before = 0 if old is None else old.get_window_extent().height

    def place(side: str, size: Any) -> Any:
        anchor = (0, 1) if side == "left" else (1, 1)
        spacing = {"handlelength": 2.6, "labelspacing": 0.3, "borderpad": 0, "borderaxespad": 0}
        legend = ax.legend(
            loc=f"lower {side}", bbox_to_anchor=anchor, frameon=False, fontsize=size, **spacing
        )
        legend.set_bbox_to_anchor((anchor[0], 1.02))
        return legend

    legend = place("left", size)
    share = legend.get_window_extent().width / figure.bbox.width
    margin = max(
        each.bbox.x0 - box.x0 for each in figure.axes if (box := each.yaxis.get_tightbbox())
    )
    if share > 0.96 - margin / figure.bbox.width:  # it needs the margin of the y axis too
        legend = place("right", legend.get_texts()[0].get_fontsize() * min(1, 0.94 / share))
    legend.set_gid(_ABOVE)
    growth = (legend.get_window_extent().height - before) / figure.dpi
    figure.set_figheight(figure.get_figheight() + growth)


def legend_within(ax: Any, rising: bool) -> None:
    """In the user's own Axes; one that came from a whole figure of ours keeps it above."""
    if ax.get_legend() is not None and ax.get_legend().get_gid() == _ABOVE:
        legend_above(ax)
        return
    rising ^= bool(ax.xaxis_inverted()) ^ bool(ax.yaxis_inverted())
    ours = {"loc": "upper left" if rising else "upper right", "fontsize": "x-small"}
    ax.legend(**{name: value for name, value in ours.items() if is_default(f"legend.{name}")})
