"""Text for matplotlib. Users' text stays text, whether matplotlib or LaTeX sets it."""

import re
import textwrap
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..exceptions import DataError
from ..output import printable
from ..reports.document import Markup, Sentence
from ..reports.tex import UNKNOWN, escaped, formula
from ..reports.text import sentence_text
from .style import can_set_mathematics, matplotlib, setting

_MOST_LETTERS = 54  # in a line of a legend
_LETTER_WIDTH = 0.57  # as a share of the font's size
_LEAST_LETTERS = 20  # in a line of an axis's label, however small its panel


class Phrase(NamedTuple):
    """What is never broken across lines."""

    source: str  # as matplotlib is to be given it
    letters: float  # about how wide it is


def literal(text: str) -> str:
    """What to give matplotlib, in its present settings, for it to show this text."""
    if setting("text.usetex"):
        return escaped(text)
    text = printable(text)
    return text.replace("$", r"\$") if setting("text.parse_math") else text


def phrase(*parts: str) -> Phrase:
    """Text and Markup, side by side. Text that ends in a backslash must not come before Markup."""
    source, letters = "", 0
    for part in parts:
        if isinstance(part, Markup):
            source += part
            letters += len(re.sub(r"[${}^_]", "", re.sub(r"\\[a-zA-Z]+", "x", part)))
        else:
            source += literal(part)
            letters += len(part)
    return Phrase(source, letters)


def words(text: str, ending: str = "") -> list[Phrase]:
    """Text that may be broken between its words; or Markup, which may not."""
    if isinstance(text, Markup):
        return [phrase(text, ending)]
    unbroken = printable(text + ending).split()
    return [phrase(part) for word in unbroken for part in textwrap.wrap(word, _MOST_LETTERS)]


def mathematics(sentence: Sentence) -> Phrase:
    """A formula that holds none of the user's text."""
    plain = sentence_text(sentence)
    if not can_set_mathematics():
        return phrase(plain)
    return Phrase(formula(sentence), 0.8 * len(plain))  # it is set more tightly than text


def wrapped(phrases: Iterable[Phrase], most_letters: int = _MOST_LETTERS) -> str:
    lines: list[Phrase] = []
    for source, letters in phrases:
        if lines and lines[-1].letters + 1 + letters <= most_letters:
            lines[-1] = Phrase(f"{lines[-1].source} {source}", lines[-1].letters + 1 + letters)
        else:
            lines.append(Phrase(source, letters))
    text = "\n".join(line.source for line in lines)
    return f" {text}" if text.startswith("_") else text  # a legend would hide it


def check_markup(label: str | None) -> None:
    """Refuse mathematics that cannot be set, before any of a figure is drawn."""
    if not isinstance(label, Markup) or setting("text.usetex"):
        return
    try:
        for line in label.splitlines():
            if matplotlib("cbook").is_math_text(line):
                matplotlib("mathtext").MathTextParser("path").parse(line)
    except ValueError as fault:
        cause = str(fault).strip().splitlines()[-1]
        raise DataError(f"the label {label} cannot be set as mathematics: {cause}") from None


def label_axis(axis: Any, text: str) -> None:
    """Markup is left to be parsed. Text that LaTeX cannot spell is set without it."""
    if isinstance(text, Markup):
        axis.set_label_text(str(text), parse_math=True)
        return
    lines = _lines_along(axis, printable(text))
    if setting("text.usetex") and UNKNOWN not in escaped(text):
        axis.set_label_text("\n".join(map(escaped, lines)))
    else:
        parse = setting("text.parse_math") and "$" not in text
        axis.set_label_text("\n".join(lines), parse_math=parse, usetex=False)


def _lines_along(axis: Any, text: str) -> list[str]:
    """A label that is longer than its axis, as an expression can be, would run off the figure."""
    box = axis.axes.bbox
    points = (box.width if axis.axis_name == "x" else box.height) * 72 / axis.figure.dpi
    letters = max(int(points / (_LETTER_WIDTH * axis.label.get_fontsize())), _LEAST_LETTERS)
    return textwrap.wrap(text, letters, break_on_hyphens=False) if len(text) > letters else [text]
