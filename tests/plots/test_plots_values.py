"""What the artists of a figure hold, against values worked out by hand."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.collections import LineCollection, PolyCollection, QuadMesh
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


@pytest.fixture(scope="module", params=["", "xy"])
def drawn(request, draw):
    """Both panels of a jackknifed fit, with its sample and line in the fitted space."""
    plt.switch_backend("agg")
    log, sample = request.param, draw(n=15)
    fit = bces.fit(**sample, log=log or None, pivot=5).jackknife()
    figure = fit.plot(lines="y|x", level=0.8).figure
    fitted = by_hand.logged(sample, log)
    yield *figure.axes, fitted, by_hand.jackknife(fitted), np.log10 if log else np.asarray
    plt.close(figure)


def error_marks(ax):
    marks = (each for each in ax.collections if isinstance(each, LineCollection))
    return [segment for each in marks for segment in each.get_segments()]


def band_outline(ax):
    (band,) = (each for each in ax.collections if isinstance(each, PolyCollection))
    return band.get_paths()[0].vertices.T


def curves(ax):
    return [each.get_data() for each in ax.lines if len(each.get_xdata()) > 50]


def assert_outlines(offsets, half_width):
    assert_allclose(np.abs(offsets), half_width)
    assert offsets.min() < 0 < offsets.max()


def test_the_line_its_scatter_and_its_band(drawn):
    ax, _, _, line, to_fitted = drawn
    offsets = [to_fitted(y) - by_hand.height(line, to_fitted(x))[0] for x, y in curves(ax)]
    offsets.sort(key=np.mean)
    assert_allclose(np.transpose(offsets) - [-line.scatter, 0, line.scatter], 0, atol=1e-10)
    x, y = to_fitted(band_outline(ax))
    middle, error = by_hand.height(line, x)
    assert_outlines(y - middle, by_hand.critical_value(0.8, 13) * error)


def test_each_row_has_its_one_sigma_ellipse_within_the_limits(drawn):
    ax, _, sample, _, to_fitted = drawn
    for row, outline in enumerate(error_marks(ax)):
        x, y, xerr, yerr, cov = (sample[name][row] for name in ("x", "y", "xerr", "yerr", "cov"))
        offsets = (to_fitted(outline) - [x, y]).T
        matrix = [[xerr**2, cov], [cov, yerr**2]]
        assert_allclose((offsets * np.linalg.solve(matrix, offsets)).sum(axis=0), 1)
        assert_allclose(np.ptp(offsets, axis=1), [2 * xerr, 2 * yerr], rtol=0.01)
        assert ax.viewLim.contains(*outline.min(axis=0))
        assert ax.viewLim.contains(*outline.max(axis=0))
    assert row == 14


def test_the_residuals_their_bars_and_their_band(drawn):
    _, ax, sample, line, to_fitted = drawn
    residuals = sample["y"] - line.intercept - line.slope * sample["x"]
    x, y = next(each.get_data() for each in ax.lines if len(each.get_xdata()) == 15)
    assert_allclose([to_fitted(x), y], [sample["x"], residuals])

    # The error of y − slope·x, from each row's covariance matrix.
    matrices = [[sample["xerr"] ** 2, sample["cov"]], [sample["cov"], sample["yerr"] ** 2]]
    errors = np.sqrt(np.einsum("i,ijk,j", [-line.slope, 1], matrices, [-line.slope, 1]))
    bars = np.array([bar for bar in error_marks(ax) if np.ptp(bar[:, 1]) > 0])
    assert_allclose(bars[:, :, 0].T, [x, x])
    assert_allclose(bars[:, :, 1].T, [residuals - errors, residuals + errors])

    x, y = band_outline(ax)
    assert_outlines(y, by_hand.critical_value(0.8, 13) * by_hand.height(line, to_fitted(x))[1])
    heights = sorted(np.mean(y) for _, y in curves(ax))
    assert_allclose(heights, [-line.scatter, line.scatter])


@pytest.mark.parametrize(
    ("n", "points", "marks"),
    [(1500, 1500, True), (1501, 1501, False), (15_000, 15_000, False), (15_001, 0, False)],
)
def test_many_rows_lose_their_errors_and_then_become_a_density(draw, n, points, marks):
    ax = bces.fit(**draw(n=n)).plot(Figure().subplots())
    assert sum(len(each.get_xdata()) for each in ax.lines if each.get_marker() == "o") == points
    assert bool(error_marks(ax)) == marks
    meshes = [each for each in ax.collections if isinstance(each, QuadMesh)]
    assert sum(mesh.get_array().sum() for mesh in meshes) == n - points


def test_clipped_rows_are_marked_where_they_lie():
    x = np.ma.masked_equal(np.arange(20.0), 2)
    y = 2 * x + np.where(x == 9, 1.0, 0.05 * np.cos(3 * x))
    ax = bces.fit(x, y, yerr=0.1, model="wbe", clip=4, pivot=5).plot(Figure().subplots())
    (marked,) = (each for each in ax.lines if "clipped" in each.get_label())
    assert_allclose(marked.get_xydata(), [[9, 19]])
