"""An expression that is longer than its axis is folded, and stays text."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import bces

EXPRESSION = "where(`=F_1 <&> $a_b$ %` > 0, log10(4*pi*D**2*F), log10(3*rms)) - 0.4*A_V"
X, Z, NOISE = np.random.default_rng(5).normal(size=(3, 60))
Y = X + Z + 0.3 * NOISE


@pytest.mark.parametrize("is_plane", [False, True])
def test_a_long_label_stays_whole_and_within_the_figure(is_plane):
    if is_plane:
        ax = bces.fit_plane(np.c_[X, Z], Y).plot(ylabel=EXPRESSION)
    else:
        ax = bces.fit(X, Y).plot(xlabel=EXPRESSION, ylabel=EXPRESSION, lines="yx")
    figure, below = ax.figure, ax.figure.axes[1]
    figure.draw_without_rendering()
    for label in [ax.yaxis.label] if is_plane else [ax.yaxis.label, below.xaxis.label]:
        assert label.get_text().split() == EXPRESSION.split()
        assert not label.get_parse_math()
        box = label.get_window_extent()
        assert all(figure.bbox.contains(*corner) for corner in box.corners())
        assert not box.overlaps(below.yaxis.label.get_window_extent())


def test_a_label_that_fits_its_axis_is_not_folded():
    ax = bces.fit(X, Y).plot(Figure(figsize=(12, 4)).subplots(), xlabel=EXPRESSION)
    assert ax.get_xlabel() == EXPRESSION
