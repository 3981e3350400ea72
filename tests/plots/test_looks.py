"""How rows, lines and fits are told apart, in colour and in grey."""

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.collections import LineCollection, PolyCollection, QuadMesh
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from tests.plots.artists import entries, filled, labelled, of_kind, points

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

BLUE, VERMILION, GREEN, PURPLE, GREY = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#404040"
RANDOM = np.random.default_rng(2)
X, Z = RANDOM.uniform(1, 9, (2, 60))
Y = 2 * X + RANDOM.normal(0, 0.5, 60)


def looks(lines):
    return [(to_hex(line.get_color()), line.get_marker()) for line in lines]


def dashes(lines):
    return [line.get_linestyle() for line in lines]


def test_alone_the_rows_are_grey_and_each_line_has_its_colour_and_dashes():
    fit = bces.fit(X, Y)
    ax, below = filled((None, fit))
    lines = labelled(ax, "$y =")
    assert looks(points(ax)) == looks(points(below)) == [(GREY, "o")]
    assert looks(lines) == [(BLUE, ""), (VERMILION, ""), (GREEN, ""), (PURPLE, "")]
    assert dashes(lines) == ["-", "--", "--", "--"]
    assert [entry.partition(":")[0] for entry in entries(ax)] == [
        *fit,
        "60 objects",
        "95% confidence, BCES y|x",
        "± intrinsic scatter",
    ]
    assert below.get_ylabel() == "residual"
    assert looks(labelled(fit.plot(lines="bisector"), "$y =")) == [(BLUE, "")]


def test_lines_lie_over_the_band_and_the_band_over_the_errors():
    for ax in bces.fit(X, Y, yerr=0.1).plot(lines="yx").figure.axes:
        (bars,), (band,) = of_kind(ax, LineCollection), of_kind(ax, PolyCollection)
        rows, main, *scatter = ax.lines
        assert bars.zorder < rows.zorder < band.zorder < min(s.zorder for s in (main, *scatter))
        assert to_hex(band.get_facecolor()[0]) == to_hex(main.get_color()) == BLUE
        assert bars.get_linewidth()[0] < max(s.get_linewidth() for s in scatter) < main.get_lw()
        assert band.get_facecolor()[0, 3] == pytest.approx(0.22)
        assert looks(scatter) == [(BLUE, "")] * 2
    assert_allclose(main.get_ydata(), 0)


def test_a_fit_with_a_colour_of_its_own_tells_its_lines_apart_by_dashes():
    ax = bces.fit(X, Y).plot(Figure().subplots(), lines=["yx", "xy"], color="red")
    lines = labelled(ax, "$y =")
    assert looks([*points(ax), *lines]) == [("#ff0000", "o")] * 3
    assert dashes(lines) == ["-", "--"]
    assert [line.get_markevery() for line in lines] == [[], []]


def test_each_further_fit_takes_the_next_look():
    ax = bces.fit(X, Y).plot(Figure().subplots(), lines="yx")
    bces.fit(X, Y + 9).plot(ax, lines="yx")
    both = bces.compare(bces.fit(X, -Y), bces.fit(X, -Y - 9))
    bces.plots.plot_comparison(both, ax, level=0.5, xlabel="u", ylabel="v", invert="x")
    assert looks(points(ax)) == [(GREY, "o"), (VERMILION, "s"), (GREEN, "^"), (PURPLE, "D")]
    assert entries(ax).count("± intrinsic scatter") == 1
    assert entries(ax)[-1] == "50% confidence, BCES y|x"
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.xaxis_inverted()) == ("u", "v", True)


def test_groups_have_their_own_rows_and_the_legend_gives_their_lines():
    fits = {"E": bces.fit(X[:30], Y[:30]), "S": bces.fit(X[30:], -Y[30:]).jackknife()}
    ax, below = filled(*fits.items())
    expected = [(BLUE, "o"), (VERMILION, "s")]
    assert looks(points(ax)) == looks(points(below)) == looks(labelled(ax, "$y =")) == expected
    for entry, (name, fit) in zip(entries(ax), fits.items(), strict=False):
        line = fit["yx"]
        zero_point = rf"({line.intercept:.2f} \pm {line.intercept_err:.2f})"
        slope = rf"({abs(line.slope):.3f} \pm {line.slope_err:.3f})"
        assert entry == rf"{name}: $y = {zero_point} {'+' if name == 'E' else '-'} {slope}\,x$"
    assert entries(ax)[2:] == ["95% confidence, BCES y|x"]
    for marked in (points(ax), ax.get_legend().legend_handles[:2]):  # solid and hollow, for grey
        assert [to_hex(each.get_markerfacecolor()) for each in marked] == [BLUE, "#ffffff"]
    assert [len(of_kind(panel, PolyCollection)) for panel in (ax, below)] == [2, 0]
    assert (len(ax.lines), below.get_ylabel()) == (4, "residual")
    named = [
        entry.partition(":")[0] for entry in entries(filled(*fits.items(), lines=["xy", "yx"])[0])
    ]
    assert named[:4] == ["E, x|y", "E, y|x", "S, x|y", "S, y|x"]


def test_models_share_the_rows_of_the_one_that_fitted_most():
    low, y = Y < 4, np.where(X.max() == X, 40, Y)
    clipping = bces.fit(X[~low], y[~low], yerr=0.5, model="york", clip=5)
    with_limits = bces.fit(X, y.clip(4), yerr=0.5, uplims=low, model="mle")
    ax, below = filled((None, clipping), (None, with_limits))
    rows, arrows, crosses = points(ax)
    assert_allclose(rows.get_xdata(), X[~low])
    assert_allclose(arrows.get_xydata(), np.c_[X[low], np.full(low.sum(), 4)])
    assert_allclose(crosses.get_xydata(), [[X.max(), 40]])
    assert looks([rows, crosses]) == [(GREY, "o"), (VERMILION, "x")]
    assert looks(labelled(ax, "$y =")) == [(BLUE, ""), (VERMILION, "")]
    assert "95% confidence, YORK and MLE y|x" in entries(ax)
    assert below.get_ylabel() == "residual\nMLE"
    assert len(labelled(ax, "clipped")) == 1
    assert len(points(filled((None, clipping))[0])) == 2


def test_a_group_without_the_line_is_left_out():
    ax, _ = filled(("level", bces.fit(X, 0 * X)), ("S", bces.fit(X, Y)), lines="xy")
    assert [entry.partition(":")[0] for entry in entries(ax)][:-1] == ["S"]


@pytest.mark.parametrize(
    ("n", "size", "alpha"), [(50, 3.6, 1), (1000, 1.8043, 0.5012), (6000, 1.5, 0.45)]
)
def test_points_shrink_and_fade_as_they_crowd(draw, n, size, alpha):
    (rows,) = points(bces.fit(**draw(n=n)).plot(Figure().subplots()))
    assert_allclose([rows.get_markersize(), rows.get_alpha()], [size, alpha], rtol=1e-4)
    assert (rows.get_rasterized(), rows.get_markeredgewidth()) == (n > 5000, 0)


def test_grey_lies_between_the_paper_and_the_text():
    with mpl.rc_context({"axes.facecolor": "#000080", "text.color": "#c8c8c8"}):
        assert looks(points(bces.fit(X, Y).plot())) == [("#9696b6", "o")]
    with mpl.rc_context({"axes.facecolor": "none"}):
        assert looks(points(bces.fit(X, Y).plot())) == [(GREY, "o")]


def test_crowded_arrows_shrink_and_lie_beneath_the_detections(draw):
    rows = draw(n=400)
    ax = bces.fit(**rows, uplims=np.arange(400) % 4 == 0, model="mle").plot()
    (arrows,), (dots,) = labelled(ax, "upper limit"), labelled(ax, "300 detections")
    assert arrows.get_markersize() / dots.get_markersize() == pytest.approx(3.3, abs=0.01)
    assert arrows.get_zorder() < dots.get_zorder()


def test_residuals_have_three_labels_and_ticks_point_inwards_unless_styled():
    y = Y + 450 * (np.arange(60) == 9) - 270 * (np.arange(60) == 20)
    ax, below = bces.fit(X, y).plot().figure.axes
    ax.figure.draw_without_rendering()  # outside the settings that it was made with
    low, high = below.get_ylim()
    assert [tick for tick in below.get_yticks() if low < tick < high] == [-200, 0, 200, 400]
    assert {tick.get_tickdir() for tick in ax.xaxis.get_major_ticks()} == {"in"}
    with mpl.rc_context({"xtick.direction": "inout"}):
        assert bces.fit(X, Y).plot().xaxis.get_major_ticks()[0].get_tickdir() == "inout"


def test_an_arrow_starts_at_its_point_and_is_even():
    (arrows,) = labelled(bces.fit(X, Y, lolims=Y > 15, model="mle").plot(), "lower limit")
    strokes = [*arrows.get_marker().to_polygons(closed_only=False)]
    bar, shaft, head = (stroke.tolist() for stroke in strokes)
    assert bar == [[-0.2, 0], [0.2, 0]]
    assert shaft == [[0, 0], [0, 0.55]]
    assert head == [[-0.23, 0.55], [0, 1], [0.23, 0.55], [-0.23, 0.55]]
    # Hollow and coloured, as no point or error bar is.
    assert to_hex(arrows.get_markerfacecolor()) == "#ffffff"
    assert to_hex(arrows.get_markeredgecolor()) == VERMILION
    assert arrows.get_markersize() == 5 * points(arrows.axes)[0].get_markersize()


def test_a_density_has_even_cells_across_the_limits(draw):
    sample = draw(n=16_000)
    ax = Figure().add_axes((0.1, 0.1, 0.8, 0.5))
    bces.fit(sample["x"], sample["y"], log="x").plot(ax, color="red", invert="y")
    (mesh,) = of_kind(ax, QuadMesh)
    corners = mesh.get_coordinates()
    x_edges, y_edges = np.geomspace(*ax.get_xlim(), 130), np.linspace(*ax.get_ylim()[::-1], 65)
    assert_allclose(corners[0, :, 0], x_edges)
    assert_allclose(corners[:, 0, 1], y_edges)
    counts = np.histogram2d(sample["y"], sample["x"], (y_edges, x_edges))[0]
    assert_allclose(mesh.get_array().filled(-1), np.where(counts, counts, -1))
    assert_allclose(mesh.cmap([0.0, 1.0]), [[1, 0, 0, 0.12], [1, 0, 0, 0.65]])
    assert mesh.get_rasterized()


@pytest.mark.parametrize("slope", [3, -3])
def test_an_uneven_error_in_x_turns_with_the_slope_in_the_residuals(slope):
    fit = bces.fit(X, slope * X + (Y - 2 * X), xerr=np.outer([0.01, 0.05], np.ones(60)))
    ax, below = fit.plot(lines="yx").figure.axes
    across = of_kind(ax, LineCollection)[0].get_segments()[0]
    assert_allclose(across[:, 0] - X[0], [-0.01, 0.05])
    bar, line = of_kind(below, LineCollection)[0].get_segments()[60], fit["yx"]
    moved = sorted(-line.slope * np.array([-0.01, 0.05]))
    assert_allclose(bar[:, 1] - points(below)[0].get_ydata()[0], moved)


@pytest.mark.parametrize("log", [None, "y"])
def test_an_unbounded_band_fills_the_panels_and_stays_finite(log):
    fit = bces.fit(Z[:12], Y[:12], log=log).jackknife()
    assert fit["xy"].interval() == (-np.inf, np.inf)
    for ax in fit.plot(lines="xy").figure.axes:
        heights = of_kind(ax, PolyCollection)[0].get_paths()[0].vertices[:, 1]
        assert np.isfinite(heights).all()
        assert heights.min() < min(ax.get_ylim()) < max(ax.get_ylim()) < heights.max()


def test_the_legend_of_a_plane_gives_the_slopes_of_each():
    fit = bces.fit_plane(np.c_[X, Z, Z**2 / 9], Y - Z)
    ax = fit.plot(lines=["yx", "orthogonal"], label="near", color="red")
    for entry, (name, plane) in zip(entries(ax), fit.items(), strict=False):
        a, b, c = (
            f"{slope:.{digits}f} ± {error:.{digits}f}".replace("-", "−")
            for slope, error in zip(plane.slopes, plane.slope_errs, strict=True)
            for digits in [3 if error < 0.0995 else 2]
        )
        zero_point = f"{plane.intercept:.2f} ± {plane.intercept_err:.2f}".replace("-", "−")
        assert entry.replace("\n", " ") == (
            f"near, BCES {name} slopes: x1: {a}, x2: {b}, x3: {c}, zero point: {zero_point}"
        )
    assert entries(ax)[2:] == ["± intrinsic scatter"]
    scatter = fit["yx"].scatter
    for panel in ax.figure.axes[1:]:
        heights = [line.get_ydata() for line in panel.lines[1:]]
        assert_allclose(heights, [[0, 0], [scatter] * 2, [-scatter] * 2])
        assert {colour for colour, _ in looks(panel.lines)} == {"#ff0000"}
        assert not any(np.ptp(bar[:, 0]) for bar in panel.collections[0].get_segments())
    assert_allclose(ax.lines[-1].get_ydata(), ax.lines[-1].get_xdata() - scatter)


def test_of_several_models_one_plane_is_edge_on_and_the_others_are_only_named():
    fits = [bces.fit_plane(np.c_[X, Z], Y, yerr=0.1, model=model) for model in ("bces", "ols")]
    ax, *panels = filled(*((None, fit) for fit in fits))
    first, second = labelled(ax, "slopes")
    assert [entry.partition(",")[0] for entry in entries(ax)] == ["BCES", "OLS", "60 objects"]
    assert (first.get_linestyle(), second.get_linestyle()) == ("-", "None")
    assert [len(panel.lines) for panel in (ax, *panels)] == [3, 2, 2]
