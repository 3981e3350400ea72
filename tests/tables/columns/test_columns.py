"""Choosing columns and rows."""

import dataclasses
import pickle

import pytest

from bces import DataError, FitWarning


def under(header):
    """A CSV table in which column k holds k, k + 0.25 and k + 0.5."""
    names = header.split(";")
    rows = [",".join(str(k + step) for k in range(1, len(names) + 1)) for step in (0, 0.25, 0.5)]
    return "\n".join([",".join(f'"{name}"' for name in names), *rows]) + "\n"


def bare(width):
    return under(";" * (width - 1)).partition("\n")[2]


def chosen(table):
    """role -> the number of the column whose values it has."""
    arrays = {role: getattr(table, role) for role in ("x", "xerr", "y", "yerr", "cov", "corr")}
    return {role: array[..., 0].tolist() for role, array in arrays.items() if array is not None}


FOUR = {"x": 1, "xerr": 2, "y": 3, "yerr": 4}


@pytest.mark.parametrize(
    ("width", "options", "expected"),
    [
        (2, {}, {"x": 1, "y": 2}),
        (3, {}, {"x": 1, "y": 2, "yerr": 3}),
        (4, {}, FOUR),
        (5, {}, FOUR | {"cov": 5}),
        (5, {"corr": 5}, FOUR | {"corr": 5}),
        (5, {"cov": "none"}, FOUR),
        (5, {"xerr": "none"}, {"x": 1, "y": 3, "yerr": 4}),
        (5, {"x": "3", "y": 1}, {"x": 3, "y": 1}),
        (6, {"x": 1, "y": 4, "yerr": "5,6"}, {"x": 1, "y": 4, "yerr": [5, 6]}),
    ],
)
def test_without_a_header(read, width, options, expected):
    assert chosen(read(bare(width), **options)) == expected


@pytest.mark.parametrize(
    ("text", "options"), [(bare(6), {}), (bare(4), {"y": 2}), ("a 1 2\nb 3 4\n", {})]
)
def test_unclear_without_a_header(refusal, text, options):
    assert "choose with --x and --y" in refusal(text, **options)


@pytest.mark.parametrize(
    "header",
    [
        *("x;xerr;y;yerr", "X;ErrX;Y;ErrY", "x;dx;y;dy", "x;sx;y;sy", "x;sigx;y;sigy"),
        *("x;x.err;y;y-err", "x;sigma;y;sigma", "x;delta_x;y;delta_y"),
        *("M;e_M;L;e_L", "M;M_err;L;L_error", "M;sigma_M;L;sig_L", "M;err(M);L;σ(L)"),
        *("M;M unc;L;L_sd", "M;err;L;err", "M;xerr;L;yerr", "SIG;DSIG;MBH;DMBH", "b;e_b;B;e_B"),
        *("MAG_A;MAGERR_A;MAG_B;MAGERR_B", "sigma;e_sigma;M;e_M", "v;e_v;sigma_v;e_sigma_v"),
        *("[Fe/H];e_[Fe/H];log(M);log(M) err", "M (kg);M err;logL;Err logL (dex)"),
        "F (blue);F err (blue);F (red);F err (red)",
    ],
)
def test_usual_names_of_errors(read, header):
    assert chosen(read(under(header))) == FOUR


@pytest.mark.parametrize(
    ("header", "options", "expected"),
    [
        ("yerr;y;z;x", {}, {"x": 4, "y": 2, "yerr": 1}),
        ("x;xerr;y;yerr;weight", {}, FOUR),
        ("x;xerr;y;yerr;cov_xy", {}, FOUR | {"cov": 5}),
        ("a;e_a;b;e_b;Covariance", {}, FOUR | {"cov": 5}),
        ("a;e_a;b;e_b;a_b_corr", {"x": 1, "y": 3}, FOUR | {"corr": 5}),
        ("a;e_a;b;e_b;c;e_c;cov(a,c);cov(a,b)", {"x": "a", "y": "b"}, FOUR | {"cov": 8}),
        ("x;xerr;y;yerr", {"x": "y", "y": "x"}, {"x": 3, "xerr": 4, "y": 1, "yerr": 2}),
        ("a;e_a;b;e_b", {"y": "A"}, {"x": 3, "xerr": 4, "y": 1, "yerr": 2}),
        ("x;y;E_y;e_y", {}, {"x": 1, "y": 2, "yerr": [4, 3]}),
        ("x;y;y_err_hi;y_err_lo", {}, {"x": 1, "y": 2, "yerr": [4, 3]}),
        ("x;y;a, b;c", {"yerr": "a, b"}, {"x": 1, "y": 2, "yerr": 3}),
        ("x;y;a, b;c", {"yerr": "a, b,c"}, {"x": 1, "y": 2, "yerr": [3, 4]}),
        ("M;DM;z", {"x": "z", "y": "M"}, {"x": 3, "y": 1}),
        ("Log Mass (Msun);z;r", {"x": "log_mass", "y": "R"}, {"x": 1, "y": 3}),
        ("a;a;b", {"x": 2, "y": "b"}, {"x": 2, "y": 3}),
    ],
)
def test_under_a_header(read, header, options, expected):
    assert chosen(read(under(header), **options)) == expected


@pytest.mark.parametrize(
    ("header", "options", "message"),
    [
        ("a;b;c", {}, "its columns are a, b, c"),
        ("x;err;y", {}, "whose errors are in err"),
        ("x;sigma;y", {}, "whose errors are in sigma"),
        ("x;y;y_err;sigma_y", {}, "not clear from y_err, sigma_y"),
        ("x;y;y_err_lo", {}, "not clear"),
        ("x;y;y", {}, "several columns are named y"),
        ("a;a;b", {"x": "a", "y": "b"}, "could be columns 1, 2"),
        ("Vmag;Bmag;z", {"x": "Vmg", "y": "z"}, "did you mean Vmag"),
        ("x;y", {"x": 0}, "they are 1 to 2"),
        ("x;y", {"yerr": 3}, "they are 1 to 2"),
        ("x;y;a;b", {"cov": "a", "corr": "b"}, "not both"),
    ],
)
def test_unclear_under_a_header(refusal, header, options, message):
    assert message in refusal(under(header), **options)


@pytest.mark.parametrize(
    ("header", "warning"),
    [
        ("a;b;c;err", "errors in err were not used"),
        ("a;b;errB2", "errB2 were not used"),
        ("a;e_a;b;e_b;c;e_c;cov", "cov was not used"),
    ],
)
def test_errors_that_were_not_used(read, header, warning):
    with pytest.warns(FitWarning, match=warning):
        read(under(header), x="a", y="b")


@pytest.mark.parametrize("yerr", [None, "y_err2,y_err1", "y_err1,y_err2"])
def test_negative_lower_errors(read, yerr):
    table = read("x y y_err1 y_err2\n1 5 0.3 -0.1\n2 6 0.4 0\n", yerr=yerr)
    assert table.yerr.tolist() == [[0.1, 0], [0.3, 0.4]]


def test_other_negative_errors(refusal):
    text = "x y lo hi\n1 5 0.1 0.3\n2 6 -99 0.4\n"
    for yerr in ("lo", "lo,hi"):
        assert "line 3, column lo: the error -99 is negative" in refusal(text, yerr=yerr)


def test_ends_of_an_interval_given_as_errors(read):
    with pytest.warns(FitWarning, match="lo and hi bracket y .* give --bounds"):
        read("x y lo hi\n1 5 4 6\n2 6 5.5 7\n", yerr="lo,hi")


@pytest.mark.parametrize(
    ("unit", "error_unit", "factor"),
    [
        ("mag", "mmag", 1e-3),
        ("km/s", "m/s", 1e-3),
        ("deg", "arcsec", 1 / 3600),
        ("km/s", "km s-1", 1),
        ("Jy", "µJy", 1e-6),
        ("nm", "Å", 0.1),
        ("Angstrom", "nm", 10),
        ("keV", "eV, 1 sigma", 1e-3),
        ("km/s, heliocentric", "m/s", 1e-3),
        ("mag/arcsec2", "mmag", 1e-3),
        ("10^44 erg/s", "10^42 erg/s", 0.01),
        ("log Msun", "dex", 1),
    ],
)
def test_errors_are_converted_to_the_unit_of_their_value(read, unit, error_unit, factor):
    table = read(under(f"x;y ({unit});yerr ({error_unit})"))
    assert table.yerr[0] == pytest.approx(3 * factor, rel=1e-14)
    assert table.units == {"y": unit, "yerr": unit}


def test_units_at_the_end_of_names(read):
    with pytest.warns(FitWarning, match="taken to be in the same unit"):
        read(under("x;flux_Jy;err_mJy"), x=1, y=2, yerr=3)


def test_errors_in_per_cent(read):
    with pytest.warns(FitWarning, match="percentage"):
        assert read("x,y,yerr (%)\n1,-50,10\n2,20,5\n").yerr.tolist() == [5, 1]


@pytest.mark.parametrize(
    "header",
    [
        "x;y (Jy);yerr (K)",
        "x;log y (Msun);log y err (mag)",
        "x;y (mag);yerr (%)",
        "x (mag);xerr;y (mag);yerr;cov (mmag2)",
    ],
)
def test_units_that_cannot_be_converted(refusal, header):
    assert "cannot be converted" in refusal(under(header))


@pytest.mark.parametrize(
    ("flag", "marks"),
    [("l_y", ["", "<", ">"]), ("ylim", [0, 1, -1]), ("y_ul", ["False", "True", "T"])],
)
def test_limit_flags(read, flag, marks):
    table = read(f"x,{flag},y\n" + "".join(f"{i},{mark},5\n" for i, mark in enumerate(marks)))
    assert table.left_out.summary() == ["2 rows with a limit in y (lines 3, 4)"]


def test_limit_signs_in_a_column_between_blanks(read):
    rows = "1 = 2\n2.5 < 3\n3 = 4\n"
    assert list(read("x l_y y\n" + rows).left_out) == [(3, "with a limit in y")]
    with pytest.warns(FitWarning, match="column sign marks 1 row"):
        read("x sign y\n" + rows)
    assert read("x sign y\n" + rows, where="sign==").x.tolist() == [1, 3]


def test_a_column_of_limiting_values_is_no_flag(read):
    assert len(read("x,y,y_lim\n1,2,1\n2,3,24.5\n")) == 2


def test_a_flag_that_names_no_column(read):
    text = "x,y,upper_limit\n1,2,0\n2,3,1\n3,4,0\n"
    with pytest.warns(FitWarning, match="--where upper_limit=0"):
        assert len(read(text)) == 3
    assert read(text, where="upper_limit=0").x.tolist() == [1, 3]


GROUPS = "type,n,a,b\nE,1,1,2\nS,1.0,2,3\nE,2,3,4\nIrr,3,bad,5\n,1,5,6\n"


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ({"type": "E"}, [1, 3]),
        ("type=e", [1, 3]),
        ({"n": 1}, [1, 2, 5]),
        (["type=E", "n=2"], [3]),
        (["type=E", "type=S"], [1, 2, 3]),
        ({1: ["S", ""]}, [2, 5]),
    ],
)
def test_where(read, where, expected):
    table = read(GROUPS, x="a", y="b", where=where)
    assert (table.x.tolist(), len(table.left_out)) == (expected, 5 - len(expected))


def test_where_that_finds_nothing(refusal):
    assert "which holds E, S, Irr" in refusal(GROUPS, x="a", y="b", where="type=S0")
    assert "needs a sign, such as ==" in refusal(GROUPS, x="a", y="b", where="type")


def test_where_tells_long_identifiers_apart(read):
    text = "id,x,y\n4295806720000000001,1,2\n4295806720000000002,3,4\n"
    assert read(text, where={"id": 4295806720000000002}).x.tolist() == [3]


def test_groups(read):
    table = read(GROUPS, x="a", y="b", yerr="n,a", by="type", missing="bad")
    groups = table.groups()
    assert {label: group.x.tolist() for label, group in groups.items()} == {"E": [1, 3], "S": [2]}
    assert groups["E"].yerr.tolist() == [[1, 2], [1, 3]]
    assert groups["E"].locate("y", 1) == "the open file, line 4, column b"
    assert list(table.left_out) == [(5, "marked as missing in a"), (6, "with no value in type")]
    with pytest.raises(DataError, match="no groups"):
        read(bare(2)).groups()


def test_labels_that_differ_only_in_spelling(read):
    with pytest.warns(FitWarning, match="both 'ETG' and 'etg'"):
        read("t,a,b\nETG,1,2\netg,2,3\n", by="t")


def test_no_usable_rows(refusal):
    assert "2 rows with a limit in y" in refusal("x y\n1 <2\n2 <3\n")


def test_a_table_is_frozen_and_can_be_pickled(read):
    table = pickle.loads(pickle.dumps(read("\n" + bare(3))))
    assert table.locate("yerr", 2) == "the open file, line 4, column 3"
    with pytest.raises(dataclasses.FrozenInstanceError):
        table.x = None
