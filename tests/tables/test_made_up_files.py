"""The made-up files in files/: one for each way in which people really keep a table."""

from pathlib import Path

import numpy as np
import pytest

from bces import DataError, FitWarning, read_table

FILES = Path(__file__).parent / "files"
X, Y = [1, 2, 3, 4, 5], [2.1, 4.4, 5.6, 8.5, 9.7]
ERRORS = {"xerr": [0.1, 0.12, 0.1, 0.15, 0.1], "yerr": [0.2, 0.25, 0.2, 0.3, 0.2]}
UNEVEN = {"xerr": [[0.1, 0.2, 0.3, 0.4, 0.5], [0.2, 0.3, 0.4, 0.5, 0.6]]}
SIX = {"x": [1, 2, 4, 5, 7, 8]}
ENDS = {"xerr": [[5, 7, 10, 10, 12], [6, 8, 11, 12, 15]]}


def assert_holds(table, expected):
    for role, values in expected.items():
        np.testing.assert_allclose(getattr(table, role), values, rtol=1e-14)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("declared_null.mrt", "", SIX),
        ("masked_unsigned.fits", "", SIX),
        ("blank_integer.vot", "", SIX | {"y": [7, 8, 12, 13, 17, 19]}),
        ("se_prefix.csv", "x=T y=D", ERRORS),
        ("se_prefix.csv", "", ERRORS),
        ("plus_minus_names.csv", "x=T y=L", UNEVEN),
        ("min_max_names.csv", "x=T y=L xerr=T_min,T_max yerr=none", UNEVEN),
        ("err_s_name.csv", "x=Rb y=Sr", ERRORS),
        ("dex_errors.csv", "", {"xerr": [0.3] * 12, "yerr": [0.1] * 12}),
        ("ascii_null.fits", "x=x y=y", {"y": [7.17, 8.36, 9.91, 12.2, 13.4, 15.9, 17.1, 19.3]}),
        ("two_tables.tsv", "x=B y=R", {"y": [10.1, 11.4, 11.8, 13.2], "yerr": [0.1] * 4}),
        ("two_tables.tsv", "x=JD y=angle", {"y": [33, 34]}),
        ("two_tables.tsv", "sheet=2", {"y": [33, 34]}),
        ("two_tables.tsv", "sheet=cat/b", {"y": [33, 34]}),
        ("preamble.csv", "x=a y=b", ERRORS | {"y": Y, "places": [4, 5, 6, 7, 8]}),
        ("preamble.csv", "skip=2", ERRORS | {"y": Y, "places": [4, 5, 6, 7, 8]}),
        ("unit_remark.fits", "x=T y=L xerr=T_min,T_max", {"xerr": [[0.1] * 5, [0.2] * 5]}),
        ("col_lines_no_hash.txt", "x=speed y=mass", {"x": X[:4], "y": Y[:4]}),
        ("bounds.csv", "x=v y=m xerr=v_lo,v_hi yerr=m_lo,m_hi bounds=1", ENDS),
        ("bounds.csv", "bounds=1", ENDS),
        ("no_final_newline.csv", "x=x y=y", {"y": Y}),
    ],
)
def test_files_that_need_no_warning(name, options, expected):
    table = read_table(FILES / name, **dict(pair.split("=") for pair in options.split()))
    assert_holds(table, expected)


@pytest.mark.parametrize(
    ("name", "options", "warning", "expected"),
    [
        ("min_max_names.csv", "x=T y=L yerr=none", "give --xerr T_min,T_max or", {"y": Y}),
        ("preamble.csv", "", "table 1 was passed over", ERRORS | {"y": Y}),
        ("short_tab_rows.tsv", "x=x y=y", "line 3: too few cells", {"y": Y, "yerr": [0.2] * 5}),
        ("marked_cells.tsv", "", r"marks \*, \(6?\) on 2", {"x": X, "y": Y, "xerr": [0.1] * 5}),
        ("bounds.csv", "x=v y=m xerr=v_lo,v_hi yerr=none", "bracket v .* give --bounds", {}),
    ],
)
def test_files_that_get_a_warning(name, options, warning, expected):
    with pytest.warns(FitWarning, match=warning):
        table = read_table(FILES / name, **dict(pair.split("=") for pair in options.split()))
    assert_holds(table, expected)


def test_a_correlation_without_both_errors():
    with pytest.raises(DataError, match="no errors were found for y, and sigm_y was not used"):
        read_table(FILES / "corr_message.csv", x="x", y="y")
