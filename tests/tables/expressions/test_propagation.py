"""Errors, covariances, units and limits, through expressions."""

import pickle
import random

import numpy as np
import pandas as pd
import pytest

import bces
from bces import DataError, FitWarning

NUMPY = {
    name: getattr(np, name)
    for name in ["log10", "exp", "sqrt", "sin", "cos", "tan", "radians", "where"]
}
NUMPY |= {"ln": np.log, "abs": lambda z: np.where(np.real(z) < 0, -z, z)}
NUMPY["radians"] = lambda z: z * np.pi / 180
FORMS = [
    *("({} + {})", "({} - 2*{})", "({} * {})", "({} / (2 + sin({})))", "(1 + {}**2)**cos({})"),
    *("log10(1 + abs({}))", "ln(2 + cos({}))", "exp(sin({}))", "sqrt(1 + {}**2)", "(-{})"),
    *("tan(radians(40*sin({})))", "where(k > 0, {}, {})"),
]


def expression(draw, depth):
    if not depth:
        return draw.choice("abc")
    return draw.choice(FORMS).format(*(expression(draw, depth - 1) for _ in range(2)))


def numerical_slopes(text, columns):
    """By a complex step, which has no error of cancellation."""
    return np.array(
        [np.imag(eval(text, NUMPY, columns | {c: columns[c] + 1e-30j})) / 1e-30 for c in "abc"]
    )


@pytest.fixture(scope="module")
def measured():
    generator = np.random.default_rng(1)
    columns = dict(zip("abck", generator.uniform(-2, 2, (4, 12)), strict=True))
    return columns, generator.uniform(0.01, 0.2, (2, 3, 12))


def test_a_line_matches_numerical_derivatives(measured):
    (columns, (errors, _)), draw = measured, random.Random(1)
    frame = pd.DataFrame(columns | {f"e_{c}": e for c, e in zip("abc", errors, strict=True)})
    for _ in range(60):
        x, y = expression(draw, 3), expression(draw, 3)
        table = bces.read_table(frame, x=x, y=y)
        dx, dy = (numerical_slopes(text, columns) * errors for text in (x, y))
        cov = np.zeros(12) if table.cov is None else table.cov
        found = [table.x, table.xerr**2, table.yerr**2, cov]
        expected = [
            eval(x, NUMPY, columns),
            *((dx * dx).sum(0), (dy * dy).sum(0), (dx * dy).sum(0)),
        ]
        np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-15)


def test_each_side_of_an_error_goes_its_own_way(measured):
    (columns, (low, high)), draw = measured, random.Random(2)
    sides = {f"{c}{s}": e[k] for k, c in enumerate("abc") for s, e in (("-", low), ("+", high))}
    for _ in range(20):
        y = expression(draw, 3)
        slopes = numerical_slopes(y, columns)
        expected = [
            np.linalg.norm(slopes * np.where(slopes > 0, same, other), axis=0)
            for same, other in ((low, high), (high, low))
        ]
        table = bces.read_table(pd.DataFrame(columns | sides), x="k", y=y)
        np.testing.assert_allclose(np.broadcast_to(table.yerr, (2, 12)), expected, 1e-7, 1e-15)


def test_a_plane_with_correlated_columns_matches_numerical_derivatives(measured):
    (columns, (errors, _)), draw = measured, random.Random(3)
    frame = pd.DataFrame(columns | {f"e_{c}": e for c, e in zip("abc", errors, strict=True)})
    correlations = np.array([[1, -0.6, 0], [-0.6, 1, 0], [0, 0, 1]])
    for _ in range(20):
        texts = ["a", f"b + {expression(draw, 2)}", f"c * {expression(draw, 3)}"]
        table = bces.read_plane(frame, x=texts[:2], y=texts[2], corr="a,b=-0.6")
        shifts = np.array([numerical_slopes(text, columns) * errors for text in texts])
        expected = np.einsum("ian,ab,jbn->nij", shifts, correlations, shifts)
        sizes = np.column_stack([table.xerr, table.yerr])
        found = table.corr * sizes[:, :, None] * sizes[:, None, :]
        np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-15)


def assert_equal_columns(table, expected):
    for role, values in expected.items():
        np.testing.assert_allclose(getattr(table, role), values, rtol=1e-12, err_msg=role)


def test_a_colour_is_the_packages_own(measured):
    columns, ((e_blue, e_red, _), _) = measured
    blue, red = columns["a"], columns["b"]
    frame = pd.DataFrame({"B": blue, "e_B": e_blue, "R": red, "e_R": e_red})
    table = pickle.loads(pickle.dumps(bces.read_table(frame, x="R", y="B - R")))
    assert_equal_columns(table, bces.errors.colour_magnitude(blue, e_blue, red, e_red))
    assert table.expressions["y"]["errors"] == {"B": "e_B", "R": "e_R"}


@pytest.mark.parametrize(
    ("unit", "angle"), [("", "radians(i)"), (" (deg)", "radians(i)"), (" (deg)", "i")]
)
def test_the_tully_fisher_corrections_are_the_packages_own(read, unit, angle):
    text = f"W,e_W,m,e_m,i{unit},e_i\n200,10,-20,0.1,40,3\n300,12,-22,0.2,75,2\n"
    x, y = f"log10(W / sin({angle}))", f"m - 1.3*log10(1/cos({angle}))"
    columns = [200, 300], [10, 12], [-20, -22], [0.1, 0.2], [40, 75], [3, 2]
    assert_equal_columns(read(text, x=x, y=y), bces.errors.tully_fisher(*columns, gamma=1.3))


@pytest.mark.parametrize(("name", "cell"), [("cov", -0.01), ("corr_x_y", -0.5)])
def test_the_files_own_covariance_goes_through(read, name, cell):
    table = read(f"x,xerr,y,yerr,{name}\n1,0.1,2,0.2,{cell}\n", x="x", y="x - 3*y")
    assert_equal_columns(table, {"yerr": [np.sqrt(0.01 + 0.36 + 0.06)], "cov": [0.01 + 0.03]})


COLOURS = "B,R,e_R,rms\n3±0.4,2,0.3,0.5\n"


@pytest.mark.parametrize(
    ("options", "xerr", "yerr", "cov"),
    [
        ({}, 0.3, 0.5, -0.09),
        ({"error": "R=rms"}, 0.5, np.hypot(0.4, 0.5), -0.25),
        ({"xerr": "0.1*R"}, 0.2, np.hypot(0.4, 0.2), -0.04),
        ({"error": {"B": "none"}}, 0.3, 0.3, -0.09),
        ({"error": "B = 0.4, 2*0.2"}, 0.3, 0.5, -0.09),
        ({"xerr": "none"}, None, 0.5, None),
        ({"cov": "none"}, 0.3, 0.5, None),
        ({"yerr": "rms", "cov": "-e_R**2"}, 0.3, 0.5, -0.09),
    ],
)
def test_errors_that_the_user_gives(read, options, xerr, yerr, cov):
    table = read(COLOURS, x="R", y="B - R", **options)
    found = [None if array is None else array[0] for array in (table.xerr, table.yerr, table.cov)]
    assert found == pytest.approx([xerr, yerr, cov])


@pytest.mark.parametrize("header", ["t,m,err", "x,y,sigma", "t,m,yerr"])
def test_an_expression_of_one_column_finds_that_columns_errors(read, header):
    assert read(f"{header}\n1,2,0.1\n", x=1, y="2*`2`").yerr.tolist() == [0.2]


def test_a_covariance_is_not_dropped_in_silence(read):
    with pytest.warns(FitWarning, match="no covariance was worked out"):
        assert read(COLOURS, x="R", y="B - R", yerr="rms").cov is None


def test_a_missing_error_costs_only_the_rows_that_need_it(read):
    text = "x,d,F,e_F,rms\n1,1,5,0.5,1\n2,0,,,2\n3,1,6,,1\n4,1,-99,1,1\n"
    table = read(text, x="x", y="where(d == 1, F, 3*rms)", missing=-99)
    assert (table.y.tolist(), table.yerr.tolist()) == ([5, 6], [0.5, 0])
    assert list(table.left_out) == [(4, "with no value in e_F"), (5, "marked as missing in F")]
    assert table.expressions["y"]["exact"] == ["d", "rms"]


def test_a_marker_is_seen_in_the_column_that_holds_it(read):
    text = "x,F\n" + "".join(f"{k},{value}\n" for k, value in enumerate([1, 2, 3, 4, 5, -99]))
    with pytest.warns(FitWarning, match="column F has -99 in 1 row"):
        read(text, x="x", y="F**2")


def test_errors_in_dex(read):
    text = "x,M (Msun),e_M (dex),L,e_L\n1,100,0.3,10,0.4\n"
    assert read(text, x="x", y="log10(M)").yerr == pytest.approx([0.3])
    table = read(text, x="M", y="L/M", dex_errors="y")
    assert (table.units["xerr"], table.units["yerr"]) == ("dex", "dex")
    assert_equal_columns(table, {"xerr": [0.3], "yerr": [0.5], "cov": [-0.09]})
    halved = read(text, x="x", y="M", yerr="e_M/2")
    assert (halved.yerr.tolist(), halved.units["yerr"]) == ([0.15], "dex")


UNITS = (
    "x,a (km),b (m),e_b (cm),t (s),v (km/s),V (mag),c (mmag),logM (Msun),i (deg),p (%)\n"
    "1,2,500,300,4,3,10,200,9,30,5\n"
)


@pytest.mark.parametrize(
    ("y", "value", "unit"),
    [
        ("a + b", 2.5, "km"),
        ("b - a", -1500, "m"),
        ("v + b/t", 3.125, "km/s"),
        ("sqrt(a**2 + 15*b**2 - 1.5**2)", np.sqrt(5.5), "km"),
        ("b/a", 0.25, None),
        ("1 + b/a", 1.25, None),
        ("log10(a/b)", np.log10(4), None),
        ("where(a > b, b, a)", 500, "m"),
        ("V - c + 0.1*V**2", 19.8, "mag"),
        ("logM - log10(a)", 9 - np.log10(2), None),
        ("v*sin(i)", 1.5, "km/s"),
        ("a*t", 8, "km s"),
    ],
)
def test_units(read, y, value, unit):
    table = read(UNITS, x="x", y=y)
    assert (table.y[0], table.units.get("y")) == (pytest.approx(value), unit)


def test_what_becomes_of_a_unit_is_told(read, refusal):
    table = read(UNITS, x="x", y="ln(a + b)")
    assert table.yerr == pytest.approx([0.003 / 2.5])
    notes = ["converted m to km", "ln was taken of the value in km"]
    assert table.expressions["y"]["notes"] == notes
    assert "the units km and s cannot be converted" in refusal(UNITS, x="x", y="a + t")
    assert "sin takes an angle, not km" in refusal(UNITS, x="x", y="sin(a)")


@pytest.mark.parametrize(
    ("y", "value"), [("a + b/1000", 2.5), ("sin(i*pi/180)", 0.5), ("a*(1 + p/100)", 2.1)]
)
def test_a_conversion_by_hand_is_not_made_twice(read, y, value):
    with pytest.warns(FitWarning, match="a factor was taken to convert"):
        assert read(UNITS, x="x", y=y).y[0] == pytest.approx(value)


def test_declared_units_are_converted_by_astropy():
    from astropy.table import Table

    columns = {"x": [1.0], "a": [1.0], "b": [1e-7]}
    table = bces.read_table(Table(columns, units={"a": "erg/s", "b": "W"}), x="x", y="a + b")
    assert table.y == pytest.approx([2])


LIMITS = "x,F,G,G_ul\n1,2,1,0\n2,<3,1,0\n3,>4,1,0\n4,5,2,1\n"


def sides(table):
    up, low = (np.zeros(len(table), bool) if f is None else f for f in (table.uplims, table.lolims))
    return "".join(np.where(up, "<", np.where(low, ">", "=")))


@pytest.mark.parametrize(
    ("y", "expected"),
    [
        ("log10(F)", "=<>="),
        ("-2.5*log10(F)", "=><="),
        ("F/G", "=<>>"),
        ("F/(F + G)", "=<>>"),
        ("F*(x - 2.5)", "=>>="),
        ("where(x < 3, F, 7)", "=<=="),
    ],
)
def test_a_limit_follows_the_expression(read, y, expected):
    table = read(LIMITS, x="x", y=y)
    assert sides(table.with_limits()) == expected
    assert len(table) <= expected.count("=")


@pytest.mark.parametrize("y", ["(F - 1)**2", "abs(F - 2)", "sin(F)"])
def test_a_limit_that_goes_both_ways_is_refused(read, y):
    table = read(LIMITS, x="x", y=y)
    assert len(table) == 2
    with pytest.raises(DataError, match=r"line 3, .* both rises and falls"):
        table.with_limits()


def test_the_ratio_of_two_upper_limits_is_none(read):
    with pytest.raises(DataError, match=r"line 3, .* both rises and falls"):
        read("x,F,G\n1,2,3\n2,<3,<4\n", x="x", y="F/G").with_limits()


def test_a_limit_in_x_is_left_out(read):
    assert read(LIMITS, x="F/G", y="x").with_limits().y.tolist() == [1]


def test_a_named_flag_speaks_of_y_and_is_questioned_if_y_falls(read):
    with pytest.warns(FitWarning, match="give instead --lolims G_ul"):
        assert sides(read(LIMITS, x="x", y="1/G", uplims="G_ul").with_limits()) == "===<"
    assert sides(read(LIMITS, x="x", y="1/G", lolims="G_ul").with_limits()) == "===>"
