"""What surrounds the data: limits, panels, ticks, labels and the legend's place."""

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from bces.plots.labels import label_axis, mathematics, words, wrapped
from bces.reports.document import Markup

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

X = np.linspace(0, 30, 31)
Y = 2 * X + np.resize([0, 1, -1], 31)
RANDOM = np.random.default_rng(4)
PREDICTORS = RANDOM.uniform(1, 9, (60, 5))
NOISE = RANDOM.normal(0, 0.3, 60)


def plane(p, **options):
    return bces.fit_plane(PREDICTORS[:, :p], PREDICTORS[:, :p].sum(axis=1) + 5 + NOISE, **options)


@pytest.mark.parametrize(("yerr", "room"), [(None, 2), (3.0, 5), (500.0, 17)])
def test_the_limits_leave_a_thirtieth_and_room_for_bars_up_to_a_quarter(yerr, room):
    ax = bces.fit(X, Y, yerr=yerr, model="ols").plot(Figure().subplots())
    assert_allclose([ax.get_xlim(), ax.get_ylim()], [[-1, 31], [-room, 60 + room]])


@pytest.mark.parametrize(("yerr", "half"), [(None, 6 / 30), (3.0, 3 / 4 + 3 / 30)])
def test_a_level_sample_has_limits_by_its_errors_or_its_size(yerr, half):
    ax = bces.fit(X, np.full(31, -6.0), yerr=yerr).plot(Figure().subplots())
    assert_allclose(ax.get_ylim(), [-6 - half, -6 + half])


def test_an_arrow_has_room_and_no_error_bar():
    ax = Figure().add_axes((0.1, 0.1, 0.8, 0.5))
    bces.fit(X, Y, yerr=1.0, uplims=X == 0, model="mle").plot(ax)
    # The arrow takes 4% of the figure's height.
    assert_allclose([ax.get_xlim(), ax.get_ylim()], [[-1, 31], [-2 - 60 * 0.04 / 0.5, 63]])
    bars = ax.collections[0].get_segments()[31:]
    assert_allclose([np.ptp(bar[:, 1]) for bar in bars], [0] + [2] * 30)


def test_a_log_axis_takes_in_what_it_can_of_the_users_limits():
    ax = Figure().subplots()
    ax.plot([-5, 5000], [1, 2])
    bces.fit(10 ** (X / 30), Y, log="x").plot(ax)
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "linear")
    assert 0 < ax.get_xlim()[0] < 1
    assert ax.get_xlim()[1] > 5000


@pytest.mark.parametrize("invert", [None, "x", "y", "xy"])
@pytest.mark.parametrize("is_plane", [False, True])
def test_the_residuals_turn_over_with_y(invert, is_plane):
    upper, *lower = (plane(2) if is_plane else bces.fit(X, Y)).plot(invert=invert).figure.axes
    assert upper.xaxis_inverted() == ("x" in (invert or ""))
    assert {bool(ax.yaxis_inverted()) for ax in (upper, *lower)} == {"y" in (invert or "")}


@pytest.mark.parametrize(
    ("sign", "invert", "left"),
    [(1, None, True), (-1, None, False), (1, "y", False), (-1, "x", True), (1, "xy", True)],
)
def test_the_legend_takes_the_upper_corner_that_the_line_leaves_free(sign, invert, left):
    ax = Figure((10, 6)).subplots()
    bces.fit(X, sign * Y / 10).plot(ax, lines="yx", invert=invert)
    ax.figure.draw_without_rendering()
    box = ax.get_legend().get_window_extent().transformed(ax.transAxes.inverted())
    assert (box.x1 < 0.5, box.x0 > 0.5, box.y0 > 0.5) == (left, not left, True)


def test_the_users_own_place_for_a_legend_is_kept():
    with mpl.rc_context({"legend.loc": "lower right", "legend.fontsize": 13}):
        ax = plane(2).plot(Figure((10, 6)).subplots())
    ax.figure.draw_without_rendering()
    assert ax.get_legend().get_window_extent().y1 < ax.bbox.y0 + ax.bbox.height / 2
    assert ax.get_legend().get_texts()[0].get_fontsize() == 13


def test_a_legend_stands_above_a_new_figure_which_grows_by_its_height():
    ax = bces.fit(X, Y).plot(lines="yx")
    for more in (None, "second", "third"):
        if more:
            bces.fit(X, -Y).plot(ax, lines="yx", label=more)
        figure = ax.figure
        figure.draw_without_rendering()
        box = ax.get_legend().get_window_extent()
        assert figure.get_figheight() - box.height / figure.dpi == pytest.approx(8 / 2.54, 1e-3)
        assert ax.bbox.y1 < box.y0 < ax.bbox.y1 + 0.03 * ax.bbox.height
        assert min(abs(box.x0 - ax.bbox.x0), abs(box.x1 - ax.bbox.x1)) < 1
        assert not ax.get_legend().get_frame_on()
        assert ax.get_legend().get_texts()[0].get_fontsize() == 7
    assert [each.get_xlabel() for each in figure.axes] == ["", "x"]


def test_a_wide_legend_shrinks_to_the_column():
    ax = bces.fit(X, Y).plot(lines="yx", label="W" * 47)
    ax.figure.draw_without_rendering()
    box = ax.get_legend().get_window_extent()
    assert box.x1 == pytest.approx(ax.bbox.x1, abs=1)
    assert 0.85 < box.width / ax.figure.bbox.width < 1


def test_the_residuals_are_a_low_panel_under_the_same_x():
    upper, lower = bces.fit(X + 1, Y + 5, log="y").plot().figure.axes
    upper.figure.draw_without_rendering()
    assert upper.bbox.height / lower.bbox.height == pytest.approx(3.2, 0.01)
    assert 0 < upper.bbox.y0 - lower.bbox.y1 < lower.bbox.height / 3
    assert upper.get_xlim() == lower.get_xlim()
    assert (upper.get_ylabel(), lower.get_ylabel()) == ("y", "residual\n[dex]")
    assert lower.get_xticklabels()[0].get_fontsize() == 8


@pytest.mark.parametrize(("p", "rows"), [(1, [1]), (3, [3]), (4, [2, 2]), (5, [3, 2])])
def test_a_plane_has_rows_of_up_to_three_panels(p, rows):
    ax, *panels = plane(p, log="y").plot().figure.axes
    places = [(row + 1, column) for row, count in enumerate(rows) for column in range(count)]
    specs = [panel.get_subplotspec() for panel in panels]
    assert [(spec.rowspan.start, spec.colspan.start) for spec in specs] == places
    assert ax.get_subplotspec().get_geometry() == (1 + len(rows), rows[0], 0, rows[0] - 1)
    assert [panel.get_xlabel() for panel in panels] == [f"x{j + 1}" for j in range(p)]
    assert len({panel.get_ylim() for panel in panels}) == 1
    for panel, (_, column) in zip(panels, places, strict=True):
        assert panel.get_ylabel() == "residual\n[dex]" * (column == 0)
        assert bool(panel.get_yticklabels()) == (column == 0)
    ax.figure.draw_without_rendering()
    legend = ax.get_legend().get_window_extent().height / ax.figure.dpi
    centimetres = 2.54 * (ax.figure.get_figheight() - legend)
    assert centimetres == pytest.approx(0.8 * 8 + len(rows) * 0.33 * 8.5, 1e-3)
    assert 2.5 < ax.bbox.height / panels[0].bbox.height < 3.5


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        (11, 29, ["15", "20", "25"]),
        (70, 400, ["70", "100", "200", "400"]),
        (1001, 1004, ["1001", "1002", "1003", "1004"]),
        (0.9, 9, ["1", "2", "4", "7"]),
        (0.9, 40, ["1", "3", "10", "30"]),
        (0.9, 400, ["10^{0}", "10^{1}", "10^{2}"]),
        (9e4, 9e5, ["10^{5}", r"2\times10^{5}", r"4\times10^{5}", r"7\times10^{5}"]),
        (9e-5, 9e-4, ["10^{-4}", r"2\times10^{-4}", r"4\times10^{-4}", r"7\times10^{-4}"]),
    ],
)
def test_the_labels_of_a_log_axis_go_by_its_length(low, high, labels):
    ax = bces.fit(X, np.geomspace(low, high, 31), log="y").plot()
    ax.figure.draw_without_rendering()
    bottom, top = ax.get_ylim()
    ticks = (t for t in ax.get_yticklabels(which="both") if bottom <= t.get_position()[1] <= top)
    texts = [t.get_text().removeprefix(r"$\mathdefault{").removesuffix("}$") for t in ticks]
    assert [*filter(None, texts)] == labels


@pytest.mark.parametrize("is_plane", [False, True])
def test_an_axes_keeps_its_labels_unless_others_are_given(is_plane):
    y = pd.Series(PREDICTORS[:, 0] + NOISE, name="mass")
    fit = bces.fit_plane(PREDICTORS[:, :2], y) if is_plane else bces.fit(PREDICTORS[:, 0], y)
    ax = fit.plot(Figure().subplots())
    a, b, c = np.linalg.lstsq(np.c_[np.ones(60), PREDICTORS[:, :2]], y, rcond=None)[0]
    formula = f"{a:.2f} + {b:.3f} x1 − {-c:.3f} x2"
    assert (ax.get_xlabel(), ax.get_ylabel()) == (formula if is_plane else "x", "mass")
    fit.plot(ax)  # one formula would not hold for two planes
    assert ax.get_xlabel() == ("mass on the plane" if is_plane else "x")
    ax.set(xlabel="mine", ylabel="too")
    fit.plot(ax)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("mine", "too")
    fit.plot(ax, ylabel="v", xlabel=None if is_plane else "u")
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("v on the plane" if is_plane else "u", "v")


@pytest.mark.parametrize(
    ("text", "style", "expected"),
    [
        ("$a$", {}, ("$a$", False, False)),
        ("a_b", {}, ("a_b", True, False)),
        ("a_b", {"text.parse_math": False}, ("a_b", False, False)),
        (Markup("$a$"), {"text.parse_math": False}, ("$a$", True, False)),
        ("a_b", {"text.usetex": True}, (r"a\_b", True, True)),
        ("масса_1", {"text.usetex": True}, ("масса_1", True, False)),
    ],
)
def test_only_markup_is_ever_parsed(text, style, expected):
    with mpl.rc_context(style):
        axis = Figure().subplots().xaxis
        label_axis(axis, text)
    assert (axis.label.get_text(), axis.label.get_parse_math(), axis.label.get_usetex()) == expected


@pytest.mark.parametrize(
    ("text", "formula", "entry"),
    [
        ("_hidden", (), " _hidden"),
        ("a" * 52 + " b c", (), "a" * 52 + " b\nc"),
        ("a" * 49, ("y=2x",), "a" * 49 + " $y=2x$"),
        ("a" * 50, ("y=2x",), "a" * 50 + "\n$y=2x$"),
        ("", ("y=2x",), "$y=2x$"),
    ],
)
def test_an_entry_is_wrapped_at_54_letters_and_never_hidden(text, formula, entry):
    phrases = [*words(text), mathematics(formula)] if formula else words(text)
    assert wrapped(phrases) == entry


@pytest.mark.parametrize(
    ("style", "sizes"),
    [({}, (200, 7)), ({"figure.dpi": 72}, (72, 7)), ({"font.size": 5}, (200, 5))],
)
def test_a_setting_of_the_users_carries_those_that_follow_from_it(style, sizes):
    with mpl.rc_context(style):
        ax = bces.fit(X, Y).plot(lines="yx")
    assert (ax.figure.dpi, ax.get_legend().get_texts()[0].get_fontsize()) == sizes


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(bces.DataError, match="invert must be"):
        bces.fit(X, Y).plot(invert="z")
    level = bces.fit(X, 0 * X)
    with pytest.raises(bces.DataError, match=r"nothing to plot: x\|y does not exist"):
        level.plot(lines="xy")
    with pytest.raises(bces.DataError, match=r"nothing to plot: x\|y does not exist"):
        bces.plots.plot_comparison(bces.compare(level, level), lines="xy")
