"""`bces plane`: its options, reports and figure."""

import csv
import io
import json

import numpy as np
import pytest
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy import stats

import bces
from tests.models.planes_by_hand import by_moments, simulated
from tests.printed import FORMATS, assert_shows, cell, unwrapped

X, Y, _ = simulated(2, 80, scatter=0.6)
ERRORS = np.random.default_rng(1).uniform(0.05, 0.15, (80, 3))
RHO = np.linspace(-0.5, 0.5, 80)
CORR = np.array([[[1, rho, 0], [rho, 1, -0.6], [0, -0.6, 1]] for rho in RHO])
COV = CORR * ERRORS[:, None] * ERRORS[..., None]
GROUPS = np.array(["E", "S"] * 40)


@pytest.fixture
def plane(run, tmp_path):
    rows = [
        ",".join(map(str, [*row, g]))
        for row, g in zip(np.c_[X, Y, ERRORS, RHO], GROUPS, strict=True)
    ]
    (tmp_path / "t.csv").write_text("\n".join(["a,b,c,e_a,e_b,e_c,r,kind", *rows]))
    columns = ["--x", "a", "--x", "b", "--y", "c", "--corr", "a,b=r", "--corr", "c,b=-0.6"]
    return lambda *options: run("plane", tmp_path / "t.csv", *columns, *options)


def coefficients(record):
    return [[*plane["slopes"], plane["intercept"]] for plane in record["planes"].values()]


def test_json_has_the_planes_and_each_kind_of_error(plane):
    options = "--bootstrap 200 --seed 3 --jackknife --level 0.9 --predict 4,5 --format json"
    record = json.loads(plane(*options.split()).out)
    assert_allclose(coefficients(record), by_moments(X, Y, COV), rtol=1e-11)
    assert (record["predictors"], record["n"], record["seed"]) == (["a", "b"], 80, 3)
    fit = bces.fit_plane(X, Y, cov=COV).jackknife().bootstrap(200, seed=3)
    for errors in ("analytic", "jackknife", "bootstrap"):
        found, expected = record["planes"]["orthogonal"], fit.with_errors(errors)["orthogonal"]
        found = found.get(errors, found)
        assert_allclose(found["slope_errs"], expected.slope_errs)
        assert_allclose(found["covariance"], expected.covariance)
        assert_allclose(found["slope_intervals"], np.transpose(expected.interval("slopes", 0.9)))
        assert_allclose(found["predictions"][0]["confidence"], expected.band([4, 5], 0.9))
        assert found["predictions"][0]["x"] == [4, 5]
    assert_allclose(found["slope_means"], expected.replicates.slopes.mean(axis=0))
    assert_allclose(found["slope_spreads"], expected.slope_spreads)


def test_csv_has_a_column_for_each_number(plane):
    rows = csv.DictReader(io.StringIO(plane("--jackknife", "--level", 0.9, "--format", "csv").out))
    row = next(row for row in rows if (row["plane"], row["errors"]) == ("y|x", "jackknife"))
    expected = bces.fit_plane(X, Y, cov=COV).jackknife()["y|x"]
    names = "slopes_2", "slope_errs_1", "covariance_1_3", "slope_low_2", "slope_means_1"
    values = expected.slopes[1], expected.slope_errs[0], expected.covariance[0, 2]
    values += expected.interval(1, 0.9)[0], expected.replicates.slopes[:, 0].mean()
    assert_allclose([float(row[name]) for name in names], values)


@pytest.mark.parametrize("format", FORMATS)
def test_the_tables_show_each_slope(plane, format):
    text, expected = plane("--level", 0.9, "--format", format).out, bces.fit_plane(X, Y, cov=COV)
    header = "$b_{2}$" if format == "latex" else "b2 (b)"
    for name, found in expected.items():
        assert_shows(cell(text, header, plane=name), found.slopes[1], found.slope_errs[1])
        assert_shows(cell(text, f"{header}, 90%", plane=name), *found.interval(1, 0.9))
        assert_shows(cell(text, "intercept", plane=name), found.intercept, found.intercept_err)
    assert format != "table" or max(map(len, text.splitlines())) <= 80


def test_logs_and_pivots_of_each_column(plane):
    options = "--log", "b,c", "--pivot", "-1,4", "--lines", "yx"
    expected = bces.fit_plane(X, Y, cov=COV, log=[False, True, True], pivot=[-1, 4])["y|x"]
    assert_allclose(
        coefficients(json.loads(plane(*options, "--format", "json").out)),
        [[*expected.slopes, expected.intercept]],
    )
    text = unwrapped(plane(*options).out)
    assert "log10(c) = intercept + b1·(a + 1) + b2·log10(b/4)" in text
    first, second = map("{:.4f}".format, expected.slopes)
    assert f"·10^(({first} ± " in text
    assert f"·(a + 1))·(b/4)^({second[:-1]}" in text


def test_groups_share_their_pivots_and_errors_can_be_half_widths(plane):
    options = "--by kind --pivot mean --error-level 0.9 --model bces,ols --format json"
    records = json.loads(plane(*options.split()).out)
    assert [(r["group"], r["model"]) for r in records] == [
        (g, m) for g in "ES" for m in ("bces", "ols")
    ]
    for record in records:
        rows, scale = (
            record["group"] == GROUPS,
            (record["model"] == "bces") / stats.norm.ppf(0.95) ** 2,
        )
        expected = by_moments(X[rows] - X.mean(axis=0), Y[rows], scale * COV[rows])
        assert_allclose(coefficients(record), expected, rtol=1e-10)


def test_a_place_within_each_range_can_still_be_an_extrapolation():
    along = np.c_[X[:, 0], X[:, 0] + 0.3 * X[:, 1]]
    fit, places = (
        bces.fit_plane(along, Y),
        [along.mean(axis=0), [along[:, 0].min(), along[:, 1].max()]],
    )
    with pytest.warns(bces.FitWarning, match="outside the range of the data"):
        record = json.loads(bces.reports.report_fits(fit, "json", predict=places))
    assert [each["extrapolated"] for each in record["planes"]["y|x"]["predictions"]] == [
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--corr a,c=0.99", "t.csv, line 4: no errors can correlate as those of a, b and c"),
        ("--uplims r", "give --model mle"),
        ("--predict 1", "predict needs a value or a column for each of a and b"),
        ("--pivot 1,2,3", "one for each of a and b"),
        ("--log r", "log must be"),
        ("--lines bisector", "no plane 'bisector'"),
        ("--xlabel one --format latex", "one xlabel for each of the 2 predictors"),
        ("--model york", "choose from bces, mle, ols, all"),
        ("--where a<0", "no usable rows"),
    ],
)
def test_a_mistake_is_one_line(plane, options, message):
    done = plane(*options.split())
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


@pytest.mark.parametrize(
    ("file", "options", "expected"),
    [
        (
            "commented_header_corr_mass_spin.txt",
            "--x logM --x logj --y B/T --corr logM,logj=corMJ",
            [[[0.32702, -0.33216, -0.03550], [0.32842, -0.33392, -0.03610]]] * 2,
        ),
        (
            "plane_6dfgs.txt",
            "--x logIe_J --x logsigma --y logRe_J --corr logIe_J,logRe_J=-0.95",
            [
                [[-0.77865, 1.29930, -0.16309], [-0.82602, 1.62928, -0.75583]],
                [[-0.75808, 1.07950, 0.25663], [-0.81944, 1.46382, -0.41787]],
            ],
        ),
    ],
)
def test_two_real_planes(run, real, file, options, expected):
    done = run(
        "plane", real / "forms" / file, *options.split(), "--model", "bces,mle", "--format", "json"
    )
    records = json.loads(done.out)
    assert_allclose([*map(coefficients, records)], expected, atol=6e-6)
    assert ("errors-follow-values" in records[1]["flags"]) == ("6dfgs" in file)


def test_the_figure_is_edge_on_with_residuals_against_each_predictor():
    fit = bces.fit_plane(X, Y, cov=COV)
    ax, plane = fit.plot(lines="orthogonal", xlabel=["first", "second"]), fit["orthogonal"]
    heights, normal = plane.intercept + X @ plane.slopes, np.r_[-plane.slopes, 1]
    points, diagonal, above, _ = ax.lines
    assert_allclose(points.get_data(), [heights, Y])
    assert_allclose(diagonal.get_ydata(), diagonal.get_xdata())
    assert_allclose(above.get_ydata(), above.get_xdata() + plane.scatter)
    assert f"{plane.slopes[1]:.3f} ± {plane.slope_errs[1]:.3f}" in diagonal.get_label()

    def marks(panel):
        return next(c for c in panel.collections if isinstance(c, LineCollection)).get_segments()

    projection, offsets = (
        np.array([[*plane.slopes, 0], [0, 0, 1]]),
        marks(ax)[0] - [heights[0], Y[0]],
    )
    pulls = np.linalg.solve(projection @ COV[0] @ projection.T, offsets.T)
    assert_allclose((offsets.T * pulls).sum(axis=0), 1)
    for panel, x, name in zip(ax.figure.axes[1:], X.T, ["first", "second"], strict=True):
        assert_allclose(panel.lines[0].get_data(), [x, Y - heights])
        assert_allclose(np.ptp(marks(panel)[-1][:, 1]) / 2, (normal @ COV[-1] @ normal) ** 0.5)
        assert panel.get_xlabel() == name


def test_two_planes_share_an_axes_and_labels_stay_text(plane, tmp_path):
    ax = Figure().subplots()
    for shift in (0, 50):
        bces.fit_plane(X, Y + shift).plot(ax, label=f"${shift}$")
    assert ax.get_ylim()[0] < Y.min() < Y.max() + 50 < ax.get_ylim()[1]
    assert len({line.get_color() for line in ax.lines if line.get_label().startswith(r"\$")}) == 2
    assert (
        plane("--plot", tmp_path / "p.svg", "--by", "kind", "--ylabel", r"$\nonsense$").status == 0
    )
    assert r"<!-- $\nonsense$ on the plane -->" in (tmp_path / "p.svg").read_text()
