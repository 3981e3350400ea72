"""Labels for a log axis of any length. Importing this module imports matplotlib."""

import math
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.font_manager import FontProperties

from .style import can_set_mathematics, setting

# The round numbers of a decade, from the fewest to the most.
_LADDERS = (
    (1, 3),
    (1, 2, 5),
    (1, 2, 4),
    (1, 2, 4, 7),
    (1, 1.5, 2, 3, 5, 7),
    (1, 1.5, 2, 3, 4, 5, 6, 8),
)
_ENOUGH_POWERS, _ENOUGH_LABELS = 3, 4
_LETTER_WIDTH, _LINE_HEIGHT = 0.62, 1.5  # in units of the font's size


def label_log_axis(axis: Any) -> None:
    """Over a decade or so, matplotlib's own labels are too few, or run into each other."""
    if axis.get_scale() == "log":
        size = FontProperties(size=setting(f"{axis.axis_name}tick.labelsize")).get_size_in_points()
        axis.set_major_locator(RoundNumbers(size))
        axis.set_major_formatter(PlainOrPowers(can_set_mathematics()))
        axis.set_minor_formatter(ticker.NullFormatter())


def _within(ticks: Any, low: float, high: float) -> np.ndarray:
    return ticks[(ticks >= low) & (ticks <= high)]


def _rungs(ladder: tuple[float, ...], low: float, high: float) -> np.ndarray:
    powers = np.arange(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    return _within(np.outer(10.0**powers, ladder).ravel(), low, high)


def _spans_decades(low: float, high: float) -> bool:
    return len(_rungs((1,), low, high)) >= _ENOUGH_POWERS


def _is_plain(low: float, high: float) -> bool:
    """Whether an axis is labelled as 200, and not as 2×10²."""
    return low > 1e-3 and high < 1e5 and not _spans_decades(low, high)


def _in_powers(value: float) -> tuple[str, int]:
    mantissa, _, exponent = f"{value:.11e}".partition("e")
    return mantissa.rstrip("0").rstrip("."), int(exponent)


class RoundNumbers(ticker.LogLocator):
    """The roundest numbers that give enough labels; or else as many as there is room for."""

    def __init__(self, font_size: float) -> None:
        super().__init__()
        self.font_size = font_size

    def tick_values(self, vmin: float, vmax: float) -> Any:
        low, high = sorted((vmin, vmax))
        if low <= 0 or _spans_decades(low, high):
            return super().tick_values(vmin, vmax)
        choices = [_rungs(ladder, low, high) for ladder in _LADDERS]
        for count in range(2, 9):  # a very short axis is all but linear
            even = ticker.MaxNLocator(count, steps=[1, 2, 5, 10]).tick_values(low, high)
            choices.append(_within(even, low, high))
        roomy = [ticks for ticks in choices if self._has_room(ticks, low, high)]
        # Of those that tie, max takes the first, which is the roundest.
        return max(roomy, key=lambda ticks: min(len(ticks), _ENOUGH_LABELS), default=choices[0])

    def _has_room(self, ticks: np.ndarray, low: float, high: float) -> bool:
        axis: Any = self.axis
        if axis.axis_name == "y":
            pixels = axis.axes.bbox.height
            needed = np.full(len(ticks), _LINE_HEIGHT)
        else:
            letters = [_letters(tick, _is_plain(low, high)) + 1 for tick in ticks]
            pixels = axis.axes.bbox.width
            needed = _LETTER_WIDTH * np.array(letters)
        length = pixels * 72 / axis.axes.figure.dpi / self.font_size
        gaps = length * np.diff(np.log(ticks)) / math.log(high / low)
        return bool((gaps >= (needed[:-1] + needed[1:]) / 2).all())


def _letters(value: float, is_plain: bool) -> int:
    """How wide a label is."""
    if is_plain:
        return len(f"{value:.12g}")
    mantissa, exponent = _in_powers(value)
    return len(f"10{exponent}" if mantissa == "1" else f"{mantissa} ×10{exponent}")


class PlainOrPowers(ticker.Formatter):
    def __init__(self, as_mathematics: bool) -> None:
        self.as_mathematics = as_mathematics

    def __call__(self, x: float, pos: int | None = None) -> str:
        axis: Any = self.axis
        if x <= 0 or not self.as_mathematics or _is_plain(*sorted(axis.get_view_interval())):
            return f"{x:.12g}"
        mantissa, exponent = _in_powers(x)
        factor = "" if mantissa == "1" else rf"{mantissa}\times"
        return rf"$\mathdefault{{{factor}10^{{{exponent}}}}}$"
