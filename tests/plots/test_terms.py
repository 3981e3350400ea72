"""What a figure shows of outliers, cuts, varying scatter, weights, fixed values and posteriors."""

import numpy as np
import pytest
from matplotlib.collections import PathCollection, PolyCollection, QuadMesh
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from tests.plots.artists import entries, filled, labelled, of_kind, points

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

RANDOM = np.random.default_rng(7)
X, Z = RANDOM.uniform(1, 9, (2, 80))
NOISE = RANDOM.normal(0, 0.3, 80)
Y = 20 + 2 * X + NOISE
both_shapes = pytest.mark.parametrize("is_plane", [False, True])


def fitted(is_plane, y=Y, model="mle", **options):
    if is_plane:
        return bces.fit_plane(np.c_[X, Z], y, yerr=0.1, model=model, **options)
    return bces.fit(X, y, yerr=0.1, model=model, **options)


def drawn(fit, **options):
    return fit.plot(Figure().subplots(), lines="yx", **options)


@both_shapes
def test_outliers_are_framed_in_every_panel(is_plane):
    y = Y.copy()
    y[[3, 40]] += [15, -12]
    panels = filled((None, fitted(is_plane, y, outliers=True)))
    for panel in panels:
        (frames,) = labelled(panel, "outlier")
        assert_allclose(frames.get_xydata(), points(panel)[0].get_xydata()[[3, 40]])
    assert_allclose(labelled(panels[0], "outlier")[0].get_ydata(), y[[3, 40]])
    assert "outlier" in entries(panels[0])
    assert "outlier" not in entries(drawn(fitted(is_plane, outliers=True)))


@both_shapes
@pytest.mark.parametrize("log", [None, "y"])
def test_a_cut_for_all_is_a_line_within_the_limits(is_plane, log):
    ax = drawn(fitted(is_plane, kept_above=19, kept_below=42, log=log))
    cuts = [line for line in ax.lines if len(line.get_xdata()) == 2]
    assert_allclose([cut.get_ydata() for cut in cuts], [[19, 19], [42, 42]])
    assert_allclose(cuts[0].get_xdata(), ax.get_xlim())
    assert ax.get_ylim()[0] < 19 < 42 < ax.get_ylim()[1]
    assert entries(ax).count("cut") == 1


@both_shapes
def test_a_cut_for_each_is_a_dash_at_each_row_that_has_one(is_plane):
    cuts = np.where(X < 5, 18 + 2 * X, -np.inf)
    ax = drawn(fitted(is_plane, kept_above=cuts))
    (dashes,) = labelled(ax, "cut")
    assert_allclose(dashes.get_data(), [points(ax)[0].get_xdata()[X < 5], cuts[X < 5]])
    red, green, blue = to_rgb(dashes.get_color())
    assert not red == green == blue  # in the rows' grey, it would pass for an error bar


def test_a_far_cut_does_not_flatten_the_figure():
    ax = drawn(fitted(False, kept_above=-500))
    assert ax.get_ylim() == drawn(fitted(False)).get_ylim()
    assert "cut" not in entries(ax)


@both_shapes
def test_a_varying_scatter_widens_along_the_first_predictor(is_plane):
    pivot = (3, None) if is_plane else 3
    fit = fitted(is_plane, 2 * X + NOISE * np.exp(0.3 * X), varying_scatter=True, pivot=pivot)
    (ax, below, *others), relation = filled((None, fit)), fit["yx"]
    x, above = labelled(below, "intrinsic scatter")[0].get_data()
    expected = relation.scatter * np.exp(relation.scatter_slope * (x - 3))
    assert_allclose([above, -below.lines[-1].get_ydata()], [expected, expected])
    assert above[-1] > 5 * above[0]
    assert "± intrinsic scatter" in entries(ax)
    on_top = labelled(ax, "intrinsic scatter")[0].get_ydata()
    if is_plane:  # it is no curve against anything else
        assert (len(on_top), labelled(others[0], "scatter")) == (0, [])
    else:
        assert_allclose(on_top - relation.predict(x), expected)


def test_a_plane_shows_its_limits_in_every_panel():
    low = Y < 25
    fit = fitted(True, Y.clip(25), uplims=low)
    heights = fit["yx"].intercept + np.c_[X, Z] @ fit["yx"].slopes
    places = [(heights, np.full(80, 25)), (X, 25 - heights), (Z, 25 - heights)]
    for panel, place in zip(filled((None, fit)), places, strict=True):
        assert_allclose(labelled(panel, "upper limit")[0].get_data(), np.array(place)[:, low])
        assert len(labelled(panel, f"{(~low).sum()} detections")[0].get_xdata()) == (~low).sum()


@both_shapes
def test_a_points_area_follows_its_weight_within_bounds(is_plane):
    weights = np.r_[0.01, 5, 20, 900, np.full(76, 10)]
    ax = drawn(fitted(is_plane, weights=weights))
    (rows,) = of_kind(ax, PathCollection)
    assert_allclose(rows.get_offsets()[:, 1], Y)
    assert_allclose(rows.get_sizes()[:5] / 3.6**2, [0.25, 0.5, 2, 4, 1])
    assert "80 objects, sized by weight" in entries(ax)


def test_a_density_adds_up_the_weights_and_has_one_scale(draw):
    sample = draw(n=16_000)
    weights = np.where(sample["x"] > np.median(sample["x"]), 30.0, 10.0)
    fit = bces.fit(sample["x"], sample["y"], yerr=0.1, model="mle", weights=weights)
    ax, below = filled((None, fit), lines="yx")
    meshes = [of_kind(panel, QuadMesh)[0] for panel in (ax, below)]
    assert_allclose([meshes[0].get_array().sum(), meshes[0].get_array().min()], [16_000, 0.5])
    (scale,) = ax.child_axes
    fullest = max(mesh.get_array().max() for mesh in meshes)
    ends = [scale.get_ylim(), *((mesh.norm.vmin, mesh.norm.vmax) for mesh in meshes)]
    assert_allclose(ends, [[1, fullest]] * 3)
    assert scale.get_ylabel() == "weighted objects per cell"


def test_the_legend_says_what_is_fixed():
    def entry(fit):
        return entries(drawn(fit))[0].replace("\n", " ")

    assert entry(fitted(False, slope=2)).endswith(r" + 2\,x$ (slope fixed)")
    assert entry(fitted(False, slope=0.25, log="xy")).endswith("x^{0.25}$ (slope fixed)")
    through = fitted(False, through=(5, 30), log="xy", pivot=5)
    assert entry(through).startswith(r"MLE y|x: $y = 30\,(x/5)^")
    assert entry(through).endswith("(fixed at x = 5, y = 30)")
    assert entry(fitted(True, slopes=(None, -0.5))).endswith("x2: −0.5 (fixed)")
    assert "fixed" not in entry(bces.fit([1, 2, 3, 4], [2, 4, 6, 8]))  # whose errors are 0 too


def test_a_posterior_has_its_median_line_and_the_percentiles_of_its_draws():
    fit = fitted(False).posterior(1000, seed=1)
    ax, slopes, intercepts = drawn(fit, level=0.9), fit.draws["slope"], fit.draws["intercept"]
    x, y = labelled(ax, "$y =")[0].get_data()
    assert_allclose(y, np.median(intercepts) + np.median(slopes) * x)
    x, y = of_kind(ax, PolyCollection)[0].get_paths()[0].vertices.T
    ends = np.quantile(intercepts + np.outer(x, slopes), [0.05, 0.95], axis=1)
    assert np.isclose(y, ends).any(axis=0).all()
    assert "90% credible" in entries(ax)
