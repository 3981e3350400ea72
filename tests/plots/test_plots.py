import io

import astropy.units as u
import matplotlib as mpl
import numpy as np
import pytest
from astropy.table import Column
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces


def drawn(fit, **options):
    return fit.plot(Figure().subplots(), **options)


@pytest.mark.parametrize(
    "options", [{}, {"log": "xy", "pivot": 5}, {"log": "y"}, {"pivot": "mean"}]
)
def test_the_points_lines_and_band_are_in_the_datas_units(draw, options):
    data = draw()
    fit = bces.fit(**data, **options)
    ax = drawn(fit, lines=["bisector", "yx"], level=0.9)
    assert_allclose(ax.lines[0].get_data(), [data["x"], data["y"]])
    curve = next(line for line in ax.lines if line.get_label().startswith("bisector"))
    x, y = curve.get_data()
    assert_allclose(y, fit["bisector"].predict(x))
    band = next(each for each in ax.collections if "90% confidence" in each.get_label())
    x, y = band.get_paths()[0].vertices.T
    assert np.isclose(y, fit["bisector"].band(x, 0.9)).any(axis=0).all()


def test_correlated_errors_are_ellipses_and_others_are_bars():
    fit = bces.fit([1, 5, 9], [1, 9, 8], xerr=0.3, yerr=0.5, cov=[0, 0, -0.1])
    marks = next(each for each in drawn(fit).collections if isinstance(each, LineCollection))
    *bars, ellipse = marks.get_segments()
    assert_allclose(bars[0], [[0.7, 1], [1.3, 1]])
    assert len(bars) == 4
    offsets = (ellipse - [9, 8]).T
    assert_allclose((offsets * np.linalg.solve([[0.09, -0.1], [-0.1, 0.25]], offsets)).sum(0), 1)


def test_a_new_figure_has_residuals_and_labels_that_stay_text(draw):
    mpl.use("Agg")
    x, y, *_ = draw().values()
    fit = bces.fit(Column(x, name="$\\nonsense$", unit=u.km), Column(y, name="a_b$%"))
    ax = fit.plot()
    below = ax.figure.axes[1]
    assert_allclose(below.lines[0].get_ydata(), y - fit["yx"].predict(x), atol=1e-12)
    picture = io.StringIO()
    with mpl.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(picture, format="svg")
    mpl.pyplot.close(ax.figure)
    assert ">$\\nonsense$ [km]<" in picture.getvalue()
    assert ">a_b$%<" in picture.getvalue()


def test_many_rows_are_drawn_as_their_density(draw):
    ax = drawn(bces.fit(**draw(n=100_000)))
    assert ax.collections[0].get_array().sum() == 100_000
    assert max(len(line.get_xdata()) for line in ax.lines) < 1000


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize(
    "arguments",
    [
        {"y": [2, 2, 2, 2]},
        {"y": [2, 4, 6, 8]},
        {"y": [2e40, 4e41, 6e43, 1e44], "log": "xy", "pivot": 2e14},
        {"y": [2, 4, 7, 8], "xerr": 3},
        {"y": [2, 4, 7, 8], "yerr": [1, 1, 1, 1e5], "log": "y"},
        {"y": [2, 4, 6, 8.1, 30], "x": [1, 2, 3, 4, 2.5], "yerr": 2, "model": "wbe", "clip": 5},
    ],
)
def test_odd_fits_can_be_drawn(arguments):
    ax = drawn(bces.fit(**{"x": [1, 2, 3, 4]} | arguments))
    ax.figure.savefig(io.BytesIO(), format="png", dpi=30)
    low, high = ax.get_ylim()
    assert low < min(arguments["y"]) <= max(arguments["y"]) < high
