"""The legend's place and size, a plane's formula, and users' text in both."""

import io
import re
from html import unescape

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from tests.plots.artists import entries, filled, of_kind, points

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

RANDOM = np.random.default_rng(5)
X, Z = RANDOM.uniform(1, 9, (2, 60))
Y = 10 + 2 * X - Z / 2 + RANDOM.normal(0, 0.5, 60)
LINE, PLANE = bces.fit(X, Y), bces.fit_plane(np.c_[X, Z], Y)
DRAWINGS = {
    "line": LINE.plot,
    "plane": PLANE.plot,
    "comparison": lambda *ax, **options: bces.plots.plot_comparison(
        bces.compare(LINE, bces.fit(X, Y + 3)), *ax, **options
    ),
}


def legend_box(ax):
    ax.figure.draw_without_rendering()
    return ax.get_legend().get_window_extent()


@pytest.mark.parametrize("plot", DRAWINGS.values(), ids=DRAWINGS)
def test_a_legend_goes_inside_and_hides_no_row_or_is_left_out(plot):
    ax, bare = plot(legend="inside", invert="y"), plot(legend=None)
    box = legend_box(ax)
    assert ax.bbox.contains(*box.min)
    assert ax.bbox.contains(*box.max)
    assert all(box.count_contains(ax.transData.transform(p.get_xydata())) == 0 for p in points(ax))
    assert bare.get_legend() is None
    assert bare.figure.get_figheight() == ax.figure.get_figheight()
    with pytest.raises(bces.DataError, match="legend must be one of above, inside"):
        plot(legend="below")


def test_a_legend_above_the_users_axes_leaves_the_figure_its_size():
    ax = LINE.plot(Figure((5, 4)).subplots(), lines="yx", legend="above")
    assert legend_box(ax).y0 > ax.bbox.y1
    assert ax.figure.get_figheight() == 4


def test_a_legend_that_is_taken_away_gives_back_its_height():
    ax = LINE.plot(LINE.plot(), legend=None)
    assert ax.get_legend() is None
    assert ax.figure.get_figheight() == pytest.approx(8 / 2.54)


@pytest.mark.parametrize(("lines", "share"), [("yx", 0.1), (None, 0.23)])
def test_the_legend_is_small_as_its_keys_share_rows(lines, share):
    ax = bces.fit(X, Y, log="xy", pivot=4).jackknife().plot(lines=lines)
    assert legend_box(ax).height < share * ax.figure.bbox.height
    *relations, rows, band, _ = (text.get_window_extent() for text in ax.get_legend().get_texts())
    assert rows.x1 < band.x0
    assert band.y0 < rows.y1 <= relations[-1].y0
    assert not any("jackknife" in entry for entry in entries(ax))


def test_the_bands_of_groups_are_outlined_and_together_no_darker_than_one():
    ax, _ = filled(*((name, bces.fit(X[j::4], Y[j::4])) for j, name in enumerate("abcd")))
    bands = of_kind(ax, PolyCollection)
    assert_allclose([band.get_facecolor()[0, 3] for band in bands], [0.22 / 4] * 4)
    for band in bands:
        assert_allclose(band.get_edgecolor()[0], [*band.get_facecolor()[0, :3], 0.7])
        assert band.get_linewidth()[0] > 0


@pytest.mark.parametrize(
    ("log", "y", "formula"),
    [
        (None, 3 + 2 * (X - 4) - Z / 2, "3 + 2 (a − 4) − 0.5 (B - R)"),
        ("x", 3 + 2 * np.log10(X / 4) - np.log10(Z) / 2, "3 + 2 log (a/4) − 0.5 log (B - R)"),
        ("xy", 1000 * (X / 4) ** 2 / Z**0.5, "10$^{3}$ × (a/4)$^{2}$ × (B - R)$^{-0.5}$"),
        ("y", 10 ** (3 + 2 * (X - 4) - Z / 2), "10$^{3}$ × 10^(2 (a − 4)) × 10^(−0.5 (B - R))"),
    ],
)
def test_a_planes_axis_gives_its_formula(log, y, formula):
    fit = bces.fit_plane({"a": X, "B - R": Z}, y, log=log, pivot=(4, None))
    label = fit.plot(Figure().subplots()).get_xlabel()
    # The rows lie exactly on the plane, so the errors allow many zeros.
    assert re.sub(r"\.?0{6,}\d*", "", label).replace("\n", " ") == formula


@pytest.mark.parametrize("name", [r"$\nonsense$", "a$b\\", "LX / E**2", "_x<&>"])
def test_a_name_stays_text_in_a_planes_formula_and_legend(name):
    ax = bces.fit_plane({name: X, "z": Z}, Y, log="xy").plot(label=name)
    picture = io.StringIO()
    with mpl.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(picture, format="svg")
    shown = re.sub(r"<!--.*?-->|<[^>]*>|\s", "", picture.getvalue())
    shown, name = unescape(shown), name.replace(" ", "")
    assert f"{name},BCESy|xslopes:{name}:" in shown
    assert f"({name})" in shown


def test_math_labels_are_set_as_mathematics():
    ax = LINE.plot(lines="yx", xlabel=r"$\sigma$", ylabel="$M_*$", label="$z<1$", math_labels=True)
    labels = ax.figure.axes[1].xaxis.label, ax.yaxis.label
    assert [(each.get_text(), each.get_parse_math()) for each in labels] == [
        (r"$\sigma$", True),
        ("$M_*$", True),
    ]
    assert entries(ax)[0].startswith("$z<1$, BCES y|x: $y =")
    ax = PLANE.plot(Figure().subplots(), xlabel=[r"$\sigma$", "$I$"], math_labels=True)
    assert entries(ax)[0].startswith(r"BCES y|x slopes: $\sigma$: ")
    assert ax.get_xlabel().endswith(" $I$")


def test_bad_mathematics_is_refused_before_anything_is_drawn():
    ax = Figure().subplots()
    with pytest.raises(bces.DataError, match=r"\$\\nonsense\$ cannot be set as mathematics"):
        LINE.plot(ax, ylabel=r"$\nonsense$", math_labels=True)
    assert not ax.has_data()
