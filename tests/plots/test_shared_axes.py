"""Figures for a paper: several fits on one Axes, marks, sizes and the user's style."""

import io
import shutil
from itertools import pairwise

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from tests.plots.artists import entries

X = np.linspace(1, 5, 60)
Y = 2 * X + np.random.default_rng(1).normal(0, 0.5, 60)


def test_a_second_fit_widens_the_limits_and_leaves_an_axis_inverted():
    ax = Figure().subplots()
    bces.fit(X, Y).plot(ax, lines="yx", label="near", color="red", invert="y", xlabel="mine")
    bces.fit(X + 10, Y - 30).jackknife().plot(ax, lines="yx", label="far")
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    assert 0 < left < 1
    assert 15 < right < 16
    assert top < Y.min() - 30 < Y.max() < bottom
    near, far = (line for line in ax.lines if "y|x:" in line.get_label())
    assert near.get_label().startswith("near, BCES y|x:")
    assert mpl.colors.same_color(near.get_color(), "red")
    assert near.get_linestyle() != far.get_linestyle()
    assert near.get_marker() != far.get_marker()
    assert entries(ax)[2:] == ["95% confidence", "± intrinsic scatter"]
    assert ax.get_xlabel() == "mine"


def test_uneven_errors_are_drawn_uneven():
    with pytest.warns(bces.FitWarning, match="averaged"):
        fit = bces.fit(X, Y, yerr=np.outer([0.1, 0.3], np.ones(60)))
    ax = fit.plot()
    for panel, middle in zip(ax.figure.axes, [Y, Y - fit["yx"].predict(X)], strict=True):
        bars = next(c for c in panel.collections if isinstance(c, LineCollection)).get_segments()
        assert_allclose(bars[-1][:, 1], middle[-1] + np.array([-0.1, 0.3]))


@pytest.mark.parametrize("invert", [None, "y"])
def test_limits_are_arrows_that_point_to_the_values_allowed(invert):
    upper, lower = Y < 3, Y > 9
    ax = bces.fit(X, Y.clip(3, 9), uplims=upper, lolims=lower, model="mle").plot(invert=invert)
    assert_allclose(ax.lines[0].get_xdata(), X[~upper & ~lower])
    for name, rows, way in [("upper limit", upper, -1), ("lower limit", lower, 1)]:
        (marks,) = (line for line in ax.lines if line.get_label() == name)
        assert_allclose(marks.get_xdata(), X[rows])
        assert np.sign(marks.get_marker().vertices[:, 1].sum()) == (-way if invert else way)


def test_clipped_rows_are_crossed_out():
    y = np.ma.array(Y + 20 * (np.arange(60) == 9), mask=np.arange(60) < 2)
    ax = bces.fit(X, y, yerr=0.5, model="york", clip=5).plot()
    (marks,) = (line for line in ax.lines if line.get_label() == "clipped")
    assert_allclose(marks.get_xydata(), [[X[9], y[9]]])


@pytest.mark.parametrize("plane", [False, True])
def test_a_new_figure_is_one_column_wide_and_holds_all_its_words(plane):
    fit = bces.fit_plane(np.c_[X, X**2, np.sin(3 * X)], Y) if plane else bces.fit(X, Y, pivot=3)
    figure = fit.plot().figure
    assert figure.get_figwidth() * 2.54 == pytest.approx(8.5)
    figure.draw_without_rendering()
    drawn, page = figure.get_tightbbox(), figure.bbox_inches.padded(0.01)
    assert page.contains(*drawn.min)
    assert page.contains(*drawn.max)
    assert min(text.get_fontsize() for text in figure.axes[0].get_legend().get_texts()) >= 6


def test_the_users_style_comes_first():
    style = {"figure.figsize": (7, 5), "font.size": 14, "axes.prop_cycle": mpl.cycler(color="gm")}
    with mpl.rc_context(style):
        ax = bces.fit(X, Y).plot(lines="yx")
    assert (ax.figure.get_figwidth(), ax.yaxis.label.get_fontsize()) == (7, 14)
    assert mpl.colors.same_color(ax.lines[1].get_color(), "g")


def test_without_mathematics_no_escape_shows():
    picture = io.StringIO()
    with mpl.rc_context({"text.parse_math": False, "svg.fonttype": "none"}):
        bces.fit(X, Y).plot(label="$5", xlabel="$a$").figure.savefig(picture, format="svg")
    assert ">$a$<" in picture.getvalue()
    assert ">$5, y|x: y = (" in picture.getvalue()
    assert "\\" not in picture.getvalue()


def test_under_usetex_labels_are_escaped():
    with mpl.rc_context({"text.usetex": True}):
        ax = bces.fit(X, Y).plot(Figure().subplots(), lines="yx", label="a_b", xlabel="5% #1")
        if shutil.which("latex") and shutil.which("dvipng"):
            ax.figure.savefig(io.BytesIO())
    assert ax.get_xlabel() == r"5\% \#1"
    assert entries(ax)[0].startswith(r"a\_b, BCES y\textbar{}x:")
    assert r"95\% confidence" in entries(ax)


def test_a_comparison_draws_each_sample_with_its_line():
    fits = bces.fit(X, Y), bces.fit(X, 3 - Y)
    ax = bces.plots.plot_comparison(bces.compare(*fits, names=("up", "down")))
    for name, y in [("up", Y), ("down", 3 - Y)]:
        (line,) = (line for line in ax.lines if line.get_label().startswith(f"{name}: $y ="))
        assert_allclose(line.get_ydata(), np.polyval(np.polyfit(X, y, 1), line.get_xdata()))


@pytest.mark.parametrize(
    ("unit", "labels"), [(70, [70, 100, 200, 400, 700]), (7e43, [1e44, 2e44, 5e44])]
)
def test_the_labels_of_a_short_log_axis_do_not_collide(unit, labels):
    figure = bces.fit(unit * np.geomspace(1, 11, 60), Y, log="x").plot().figure
    figure.draw_without_rendering()
    low, high = figure.axes[1].get_xlim()
    shown = [t for t in figure.axes[1].get_xticklabels(which="both") if t.get_text()]
    shown = [t for t in shown if low <= t.get_position()[0] <= high]
    assert_allclose([t.get_position()[0] for t in shown], labels)
    assert all(a.get_window_extent().x1 < b.get_window_extent().x0 for a, b in pairwise(shown))
