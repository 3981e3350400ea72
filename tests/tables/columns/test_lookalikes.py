"""Tables in which something is not what it first looks like."""

import io

import astropy.units as u
import numpy as np
import openpyxl
import pytest

import bces
from bces import FitWarning

ROWS = "a,11,2.1\nb,12,3.9\nc,13,6.2\nd,14,7.8\n"


def headed(header, *rows):
    width = header.count(",") + 1
    rows = rows or [
        ",".join(str(k + step) for k in range(1, width + 1)) for step in (0.1, 0.2, 0.4)
    ]
    return "\n".join([header, *rows]) + "\n"


@pytest.mark.parametrize(
    "labels", [["Mean", "SD"], ["Mean", "Min", "Max", "N"], ["Weighted mean", "Std. deviation"]]
)
def test_rows_of_statistics_below_the_data_are_passed_over(read, labels):
    with pytest.warns(FitWarning, match="line 6.*not taken for data"):
        table = read("name,x,y\n" + ROWS + "".join(f"{label},1.5,2.5\n" for label in labels))
    assert len(table) == 4


def test_such_a_label_alone_may_be_a_name(read):
    assert len(read("element,x,y\n" + ROWS + "N,15,9.9\n")) == 5


def test_a_mean_among_the_rows_gets_a_warning(read):
    with pytest.warns(FitWarning, match="line 6 is labelled 'Mean'"):
        read("name,x,y\n" + ROWS + "Mean,12.5,5\n" + ROWS)


@pytest.mark.parametrize("line_end", ["\n", " "])
def test_latex_rows_may_share_a_line(read, line_end):
    rows = [r"x & y & yerr \\", r"(d) & (mag) & (mmag) \\ \hline", r"1 & --2.1 & 100 \\"]
    rows += [r"2 & 3.9 & 200 \\", r"3 & \textless 5 & 100 \\"]
    table = read(line_end.join([r"\begin{tabular}{ccc}", *rows, r"\end{tabular}"]))
    assert (table.y.tolist(), table.yerr.tolist(), table.n_read) == ([-2.1, 3.9], [0.1, 0.2], 3)


@pytest.mark.parametrize(
    ("unit", "factor", "warning"),
    [
        ("dex", 1, "L has no unit"),
        ("mag", 1, "L has no unit"),
        ("90%", 1, "--error-level"),
        ("relative", 20, "a fraction of L"),
        ("per cent", 0.2, "a percentage of L"),
    ],
)
def test_a_unit_on_the_error_alone_is_never_passed_over(read, unit, factor, warning):
    with pytest.warns(FitWarning, match=warning):
        table = read(headed(f"M,L,e_L ({unit})", "1,20,0.5", "2,30,0.5"))
    assert table.yerr[0] == pytest.approx(0.5 * factor)


@pytest.mark.parametrize(
    ("names", "factor"),
    [("Vmag,e_Vmag (mmag)", 1e-3), ("logL,e_logL (dex)", 1), ("L,e_L (1 sigma)", 1)],
)
def test_unless_the_names_settle_it(read, names, factor):
    assert read(headed(f"M,{names}")).yerr[0] == pytest.approx(3.1 * factor)


@pytest.mark.parametrize("header", ["yerr", "yerr (%)"])
def test_a_spreadsheets_per_cent_cells_are_relative_errors(read, header):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["x", "y", header], [1, 200, 0.05], [2, 400, 0.05], [3, 500, 0.05]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 3).number_format = "0%"
    book.save(file)
    with pytest.warns(FitWarning, match="a fraction of y"):
        assert read(file.getvalue()).yerr.tolist() == [10, 20, 25]


def test_an_exponent_after_the_error_is_not_guessed_at(read, refusal):
    assert "two ways" in refusal(headed("x,y", "1,2.1±0.1e-13", "2,3.9±0.2e-13"))
    with pytest.warns(FitWarning, match="on the error alone"):
        read(headed("x,y", "1,2.1±1.1e-13", "2,3.9±1.2e-13"))
    assert read(headed("x,y", "1,0.0021±1.5e-4", "2,0.0039±2e-4")).yerr.tolist() == [1.5e-4, 2e-4]


@pytest.mark.parametrize("names", ["B-V,E(B-V)", "R,R_e", "SFR,Sigma_SFR"])
def test_some_quantities_only_look_like_errors(read, names):
    assert read(headed(f"{names},V"), x=1, y=3).xerr is None


@pytest.mark.parametrize(
    ("header", "unused"),
    [("M,L,delta_M", "delta_M"), ("M,L,L_rms", "L_rms"), ("M,L,e_M,e_L,rho_xy", "rho_xy")],
)
def test_a_column_that_may_be_meant_for_the_fit_is_named(read, header, unused):
    with pytest.warns(FitWarning, match=f"{unused} (was|were) not used"):
        read(headed(header), x=1, y=2)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("JD,mag,err", "x=JD y=mag yerr=err"),
        ("x,y,sigma", "x=x y=y yerr=sigma"),
        ("t,V,\\sigma_V", "x=t y=V yerr=\\sigma_V"),
        (",M,L,e_L", "x=M y=L yerr=e_L"),
        ("a,a_error,b,b_error,a_b_corr", "x=a xerr=a_error y=b yerr=b_error corr=a_b_corr"),
    ],
)
def test_ordinary_headers_need_no_options(read, header, expected):
    assert read(headed(header)).columns == dict(pair.split("=") for pair in expected.split())


def test_numbers_that_cannot_be_read_are_named_as_the_cause(refusal):
    assert "'2.1(3)' in column L" in refusal(headed("M,L", "1,2.1(3)", "2,3.9(2)"))


def test_limits_may_have_several_codes_or_spellings(read):
    assert len(read(headed("x,y,y_lim", "1,2.1,0", "2,3.9,0", "3,9,1", "4,3,2"))) == 2
    with pytest.warns(FitWarning, match="marks 1 row as limits"):
        read(headed("x,y,flag", "1,2.1,det", "2,3.9,UL"))


def test_a_marker_shows_among_equal_errors(read):
    with pytest.warns(FitWarning, match="99.99 in 1 row"):
        read(headed("x,y,yerr", "1,2.1,0.05", "2,3.9,99.99", "3,6.2,0.05"))


def test_a_files_units_hold_for_quantities_passed_later(read):
    table = read(headed("d (Mpc),v (km/s)", "1,70", "2,140", "3,210"))
    fit = bces.fit_table(table, pivot=2000 * u.kpc)
    assert (fit.pivot, fit["yx"].predict(3000 * u.kpc)) == pytest.approx((2, 210))
    assert str(fit).count("Mpc") == 1
    with pytest.raises(bces.DataError, match="cannot be converted"):
        fit["yx"].predict(np.ones(2) * u.s)


def test_files_with_their_axes_swapped_are_not_compared(read):
    rows = "1,2.1", "2,3.9", "3,6.2"
    fits = [bces.fit_table(read(headed(header, *rows))) for header in ("M,L", "L,M")]
    with pytest.raises(bces.DataError, match="the reverse"):
        bces.compare(*fits)


FOUR_COLUMNS = "120 8.2 9 0.2\n250 9.5 14 0.1\n80 7.4 11 0.1\n"
NUMBERED_ROWS = "1 120 8.2\n2 250 9.5\n3 80 7.4\n"


@pytest.mark.parametrize(
    "content",
    [
        "# Vmax Mag Vmax error Mag error\n" + FOUR_COLUMNS,
        "# col1: mass\n# col2: lum\n# col3-4: errors\n" + FOUR_COLUMNS,
        "#  Vmax  logL\n" + NUMBERED_ROWS,
        "# sample Vmax logL\n" + NUMBERED_ROWS,
    ],
)
def test_a_comment_that_may_tell_of_another_order_gets_a_warning(read, content):
    with pytest.warns(FitWarning, match="not taken for a header, and the columns were read as x"):
        read(content)


def test_more_ways_to_name_columns_in_comments(read):
    listed = "".join(f"# Column {k}: {name}\n" for k, name in enumerate(["x", "y", "xerr", "yerr"]))
    assert read(listed + FOUR_COLUMNS).y[0] == 8.2
    between = "# Coma sample\n# id Vmax logL\n# from a survey\n"
    assert read(between + NUMBERED_ROWS, x="Vmax", y="logL").y[0] == 8.2


def test_names_with_blanks_shift_the_column_numbers_with_a_warning(read):
    with pytest.warns(FitWarning, match="3 names for rows of 4 cells"):
        read("# name logM logL\nNGC 253 10.1 8.2\nNGC 4486 11.3 9.5\nIC 10 9.2 7.4\n", x=2, y=3)


def test_points_that_may_mark_thousands_get_a_warning(read):
    content = "x;y\n850;12\n1.200;17\n12.000;150\n"
    with pytest.warns(FitWarning, match="if they mark thousands"):
        read(content)
    assert read(content, decimal=",").x.tolist() == [850, 1200, 12000]


def test_errors_under_unusual_names_are_not_dropped_in_silence(read, refusal):
    assert "whose errors are in xe, ye" in refusal(headed("x,y,xe,ye"))
    assert "none were given" in str(bces.fit_table(read(headed("x,y,other"))))


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize(
    "content", ["Table 2\n1 2\n2 3\n3 5\n", "x,y\n1,2 # bad, redo\n2,3\n3,5\n"]
)
def test_titles_and_remarks_are_passed_over(read, content):
    assert read(content).y.tolist() == [2, 3, 5]
