"""Where the reader warns of columns and cells, refuses them or says nothing: each edge."""

import numpy as np
import pytest

import bces
from bces.tables import units

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

X, Y = [1.5, 2.5, 3.5, 4.5], [2.5, 3.5, 5.5, 6.5]


def table(header, *more, x=X, y=Y, mark=","):
    columns = [[c] * len(x) if np.isscalar(c) else c for c in (x, y, *more)]
    rows = (mark.join(map(str, row)) for row in zip(*columns, strict=True))
    return "\n".join([header.replace(",", mark), *rows, ""]).lstrip()


def assert_warns(found, warning):
    assert [warning in each for each in found.warnings] == [True] * bool(warning), found.warnings


@pytest.mark.parametrize(
    ("cell", "number"),
    [("1,5", 1.5), ("1.5D1", 15), ("1.5±0.1", None), ("1.5*", None), ("a", None)],
)
def test_the_end_of_a_range_is_one_plain_number(read, refusal, cell, number):
    text = table("x,y,z", [1.2, 1.3, 1.6, 16])
    if number is None:
        assert f"in 'z>{cell}', at " in refusal(text, where=f"z>{cell}")
    else:
        assert len(read(text, where=f"z>{cell}")) == sum(z > number for z in (1.2, 1.3, 1.6, 16))


def test_a_range_leaves_out_limits_and_gaps_by_their_own_reasons(read):
    found = read(table("x,y,z", ["<1", "", "-9", 5]), where="z>0", missing=-9)
    reasons = ["with a limit in z", "with no value in z", "marked as missing in z"]
    assert list(found.left_out) == list(enumerate(reasons, 2))


@pytest.mark.parametrize(
    ("cells", "expected", "warning"),
    [
        (["1,5", "2,25", "1.234,5", "7"], [1.5, 2.25, 1234.5, 7], ""),
        (["1,234.5", "2,000", "3.5", "7"], [1234.5, 2000, 3.5, 7], ""),
        (["1,234", "2,000", "3", "7"], [1.234, 2, 3, 7], "read as decimal commas"),
        (["1,234,000", "2,000", "3", "7"], [1234000, 2000, 3, 7], ""),
        (["850", "1.200", "12.000", "7"], [850, 1.2, 12, 7], "read as decimal points"),
        (["85", "1.200", "12.000", "7"], [85, 1.2, 12, 7], ""),
        (["850", "1.20", "12.000", "7"], [850, 1.2, 12, 7], ""),
        (
            ["1*", "2 (a)", "3*", "7"],
            [1, 2, 3, 7],
            "line 2, column y: the marks *, (a) on 3 values",
        ),
        (["5±2e-1"] * 4, [5] * 4, "line 2, column y: '5±2e-1' was read with the exponent on the"),
        (["2±2e-1", *["5±2e-1"] * 3], [2, 5, 5, 5], ""),
        (["5e0±0.2e-1"] * 4, [5] * 4, ""),
    ],
)
def test_cells_between_semicolons(read, cells, expected, warning):
    found = read(table("x,y", x=[1, 2, 3, 4], y=cells, mark=";"))
    assert found.y.tolist() == expected
    assert_warns(found, warning)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (
            ["1,5", "2,5", "3,5", "7.5"],
            "line 5, column y: '7.5' is not a number in a column with decimal commas",
        ),
        (
            ["1,5", "2,5", "3.5", "7.5"],
            "line 2, column y: '1,5' is not a number in a column with decimal points",
        ),
        (["1", "2", "3", "1x10^999"], "line 5, column y: '1x10^999' is too large a number"),
        (["1", "-inf", "3", "4"], "line 3, column y: the value is infinite"),
        (["1", "2±0.9e-1", "3", "4"], "line 3, column y: '2±0.9e-1' can be read in two ways"),
    ],
)
def test_cells_that_are_refused(refusal, cells, message):
    assert message in refusal(table("x,y", x=[1, 2, 3, 4], y=cells, mark=";"))


@pytest.mark.parametrize(
    ("errors", "marker"),
    [
        ([0.1] * 7 + [99], "99 in 1 row"),
        ([9.9] * 7 + [99], ""),
        ([9.8] * 6 + [99] * 2, "99 in 2 rows"),
        ([99] * 8, ""),
        ([*np.linspace(0.5, 1, 12), 102, 102], "102 in 2 rows"),
        ([*np.linspace(0.5, 1, 12), 101, 101], ""),
        ([*np.linspace(40, 60, 12), 99], "99 in 1 row"),
        ([*np.linspace(59, 60, 12), 80, 99], ""),
    ],
)
def test_markers_among_errors(read, errors, marker):
    x = np.linspace(1, 2, len(errors))
    assert_warns(read(table("x,y,yerr", errors, x=x, y=x)), marker)


@pytest.mark.parametrize(("least", "marker"), [(0, "-9.99 in 1 row"), (-1, "")])
def test_a_usual_marker_stands_out_by_its_sign_alone(read, least, marker):
    y = [least, *np.linspace(500, 900, 19), -9.99]
    assert_warns(read(table("x,y", x=range(21), y=y)), marker)


@pytest.mark.parametrize(
    ("header", "factor", "unit", "warning"),
    [
        ("f (Jy),e_f (mJy)", 1e-3, "Jy", ""),
        ("f (Jy),e_f (1 sigma)", 1, "Jy", ""),
        ("f (Jy),e_f (Jy; 90%)", 1, "Jy", "for half-widths, give --error-level"),
        ("f (Jy),e_f (Jy; 68%)", 1, "Jy", ""),
        ("f (Jy),e_f (90%)", 1, "Jy", "in Jy: they were taken to be the same; for half-widths"),
        ("f (Jy),e_f (dex)", 1, "dex", ""),
        ("f (Jy),e_f (mmag)", 4e-4, "dex", ""),
        (
            "f,e_f (dex)",
            1,
            "dex",
            "has no unit: they were taken to be the same, except under --log",
        ),
        ("f,e_f (mJy)", 1, None, "f has no unit: they were taken to be the same"),
        ("logf,e_logf (dex)", 1, None, ""),
        ("f (log Jy),e_f (dex)", 1, "log Jy", ""),
        ("f (mag/arcsec2),e_f (mmag)", 1e-3, "mag/arcsec2", ""),
        ("Vmag,e_Vmag (mmag)", 1e-3, None, ""),
        ("f (observed),e_f (mJy)", 1, "observed", "in observed: they were taken to be the same"),
        ("f (Jy),e_f (stat)", 1, "Jy", "in Jy: they were taken to be the same"),
    ],
)
def test_the_unit_of_an_error(read, header, factor, unit, warning):
    found = read(table(f"x,{header}", 0.25))
    assert (found.yerr[0], found.units.get("yerr")) == (pytest.approx(0.25 * factor), unit)
    assert_warns(found, warning)


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("x,logf,e_logf (%),z", "is in %, which cannot be converted to the unit of logf: convert"),
        ("x,V (mag),e_V (%),z", "which cannot be converted to the unit of V (mag) (mag): convert"),
        ("x,f (Jy),e_f (km),z", "is in km, which cannot be converted"),
        ("x,f (Jy),f_err_lo (dex),f_err_hi (Jy)", "only one of the errors of f (Jy) is in dex"),
    ],
)
def test_a_unit_of_an_error_that_does_not_suit(refusal, header, message):
    assert message in refusal(table(header, 0.25, 0.5), x=1, y=2)


@pytest.mark.parametrize(
    ("unit", "target", "ratio"),
    [
        *(
            (f"{p}m", "m", 10.0**k)
            for p, k in zip("numckMG", (-9, -6, -3, -2, 3, 6, 9), strict=True)
        ),
        *(("uas", "mas", 1e-3), ("arcmin", "arcsec", 60), ("deg", "arcmin", 60)),
        *(
            ("rad", "deg", 180 / np.pi),
            ("Angstrom", "nm", 0.1),
            ("days", "h", 24),
            ("h", "min", 60),
        ),
        *(("min", "s", 60), ("10^3 km/s", "m s-1", 1e6), ("1e-2Jy", "mJy", 10)),
        *(("km/s", "km/h", None), ("km", "Jy", None), ("km2", "m2", None)),
    ],
)
def test_conversions_that_need_no_astropy(unit, target, ratio):
    assert units.simple_ratio(unit, target) == (ratio and pytest.approx(ratio))


@pytest.mark.parametrize(
    ("name", "unit"),
    [("v(km/s)", "km/s"), ("v [own]", "own"), ("v(own)", ""), ("log(m)", ""), ("log (m)", "m"),
     ("log (own)", ""), ("[Fe/H]", "")],
)  # fmt: skip
def test_what_in_brackets_is_a_unit(name, unit):
    assert units.split_unit(name)[1] == unit


def test_a_covariance_in_other_units_is_refused_only_if_its_words_differ(read, refusal):
    header = "x (kpc),y (Jy),xerr,yerr,cov "
    assert read(table(header + "(Jy kpc)", 0.5, 0.5, 0.1)).cov[0] == 0.1
    assert read(table("x,y (Jy),xerr,yerr,cov (s)", 0.5, 0.5, 0.1)).cov[0] == 0.1
    assert "cannot be converted to kpc times Jy" in refusal(table(header + "(s)", 0.5, 0.5, 0.1))


@pytest.mark.parametrize(
    ("header", "errors", "warning"),
    [
        ("a,b,err,k", {}, "the errors in err were not used: give --xerr and --yerr a column"),
        ("a,b,err", {"yerr": "err"}, ""),
        ("a,y,sigma", {"yerr": "sigma"}, ""),
        ("m,b,sigma", {}, ""),
        ("a,b,yerr,k", {"yerr": "yerr"}, ""),
        ("a,b,e_k,k", {}, ""),
        ("a,b,e_b,rho", {"yerr": "e_b"}, ""),
        ("a,b,e_b,e_a,rho", {"xerr": "e_a", "yerr": "e_b"}, "rho was not used; if it belongs to a"),
        ("a,b,e_b,e_a,cov", {"xerr": "e_a", "yerr": "e_b", "cov": "cov"}, ""),
        ("a,b,e_b,e_a,cov,corr", {"xerr": "e_a", "yerr": "e_b", "cov": "cov"}, ""),
        ("a,b,cov,k,e_k", {}, "cov was not used"),
        ("x,y,cov,k,e_k", {"cov": "cov"}, ""),
        ("a,b,b_hi,b_lo", {}, "b_hi, b_lo were not used: give --yerr b_lo,b_hi or"),
        ("a,b,b_rms", {}, "b_rms was not used: give --yerr b_rms or --yerr none"),
    ],
)
def test_the_errors_of_columns_that_are_given(read, header, errors, warning):
    found = read(table(header, *[0.1] * (header.count(",") - 1)), x=1, y=2)
    assert {role: name for role, name in found.columns.items() if role not in "xy"} == errors
    assert_warns(found, warning)


@pytest.mark.parametrize(
    ("header", "options", "message"),
    [
        ("x,y,x", {}, "several columns are named x: give --x a number"),
        ("x,y,cov,covxy", {}, "several columns could be the covariance"),
        ("x,y,a,b", {"cov": "a", "corr": "b"}, "covariances or one of correlations, not both"),
        ("x,y,yerr_lo", {}, "the errors of y are not clear from yerr_lo: give --yerr yerr_lo or"),
        ("x,y,yerr", {"bounds": True}, "--bounds needs --xerr or --yerr as LOW,HIGH"),
        ("x,y,yerr,corr", {}, "no errors were found for x: give --xerr a column, or --corr none"),
        ("x,y,a,b", {"yerr": "a,b", "bounds": True}, "line 2, column y: the value is not between"),
        ("x,y", {"skip": -1}, "--skip takes a number of lines"),
        ("x,y", {"decimal": ";"}, "the decimal mark is"),
        ("x,y", {"x": 3}, "has no column '3': they are 1 to 2"),
        ("x,y", {"x": 0}, "has no column '0': they are 1 to 2"),
    ],
)
def test_choices_that_are_not_clear(refusal, header, options, message):
    assert message in refusal(table(header, *[0.1] * (header.count(",") - 1)), **options)


def test_an_interval_may_end_at_its_value(read):
    found = read(table("x,y,a,b", Y, [2.5, 4, 6, 7]), yerr="a,b", bounds=True)
    assert found.yerr.tolist() == [[0] * 4, [0, 0.5, 0.5, 0.5]]
    assert_warns(read(table("x,y,a,b", 0, 9), yerr="a,b"), "")


def test_a_flag_of_x_leaves_its_rows_out_with_or_without_the_limits_of_y(read):
    found = read(table("x,y,l_x,l_y", ["", "<", "", ""], ["", "", ">", ""]))
    assert found.x.tolist() == [1.5, 4.5]
    whole = found.with_limits()
    assert (whole.x.tolist(), whole.lolims.tolist(), whole.uplims) == (
        [1.5, 3.5, 4.5],
        [0, 1, 0],
        None,
    )
    assert list(whole.left_out) == [(3, "with a limit in x")]
    assert len(whole.limit_advice) == len(found.limit_advice) - 1 == 1


@pytest.mark.parametrize("cell", ["", "<1", "-9"])
def test_a_limit_needs_the_error_of_its_x_but_not_its_own(read, cell):
    y, errors = ["<3", *Y[1:]], [cell, 0.1, 0.1, 0.1]
    assert read(table("x,y,yerr", errors, y=y), missing=-9).with_limits().yerr[0] == 0
    assert read(table("x,y,xerr", errors, y=y), missing=-9).with_limits().places[0] == 3


def test_errors_in_the_cells_of_x_are_needed_for_a_limit_too(read):
    found = read(table("x,y", x=["1", "2±0.1", "3±0.1", "4±0.1"], y=["<3", "<3", "5±1", "6"]))
    assert list(found.with_limits().left_out) == [
        (2, "with no error in x"),
        (5, "with no error in y"),
    ]


@pytest.mark.parametrize(("header", "way"), [("x,y,flag", "flag=="), ("", "3==")])
def test_a_flag_of_no_column_says_how_to_leave_its_rows_out(read, header, way):
    found = read(table(header, ["<", "=", "=", "="]), x=1, y=2)
    assert_warns(found, f"taken for measurements; to leave them out, give --where {way};")


def test_a_group_has_only_its_own_limits(read):
    found = read(table("x,y,g", [*"aabb"], y=["<3", *Y[1:]]), by="g")
    groups, wholes = found.groups(), found.with_limits().groups()
    assert [len(group.limit_advice) for group in groups.values()] == [1, 0]
    assert [(group.n_read, len(group.left_out)) for group in groups.values()] == [(1, 0), (2, 0)]
    assert (wholes["a"].uplims.tolist(), wholes["b"].uplims) == ([True, False], None)
    with pytest.raises(bces.DataError, match="has no groups"):
        read(table("x,y")).groups()


def test_where_a_value_stands(read):
    found = read(table(""))
    assert found.locate("y", 1) == "the open file, line 2, column 2"
    assert found.locate("cov", 0) == "the open file, line 1"
