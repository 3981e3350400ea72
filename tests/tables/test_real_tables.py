"""Other people's tables, against columns that are cut out here by other means."""

import csv
import re
import xml.etree.ElementTree as ElementTree
from itertools import pairwise

import numpy as np
import pytest
from astropy.io import fits

import bces


def by_name(rows, names):
    header, *data = rows
    return [[row[header.index(name)] for name in names] for row in data]


def vizier(path, names):
    lines = [line for line in path.read_text().splitlines() if line and line[0] != "#"]
    return by_name([line.split("\t") for line in lines], names)[1:]


def machine_readable(path, names):
    lines = path.read_text().rsplit("-" * 80 + "\n", 1)[1].splitlines()
    measured = [line for line in lines if line[40] == line[53] == " "]
    return [[line[41:47], line[48:52], line[54:60], line[61:65]] for line in measured]


def ipac(path, names):
    lines = [line for line in path.read_text().splitlines() if line[0] != "\\"]
    bars = [match.start() for match in re.finditer(r"\|", lines[0])]
    rows = [[line[a + 1 : b].strip() for a, b in pairwise(bars)] for line in lines]
    return by_name(rows, names)[3:]


def ecsv(path, names):
    lines = [line for line in path.read_text().splitlines() if line[0] != "#"]
    return np.array(by_name(csv.reader(lines, delimiter=" "), names), np.float32)


def binary_table(path, names):
    rows = np.column_stack([fits.getdata(path)[name] for name in names])
    return rows[(rows != -1234).all(axis=1)]


def votable(path, names):
    tree = ElementTree.parse(path)
    header = [field.get("name") for field in tree.iterfind(".//{*}FIELD")]
    rows = [[cell.text for cell in row] for row in tree.iterfind(".//{*}TR")]
    return np.array(by_name([header, *rows], names), np.float32)


def sextractor(path, names):
    numbers = {name: int(n) - 1 for n, name in re.findall(r"# +(\d+) (\w+)", path.read_text())}
    return np.loadtxt(path, usecols=[numbers[name] for name in names])


def commented(path, names):
    return by_name([line.lstrip("#").split() for line in path.read_text().splitlines()], names)


def spreadsheet(path, names):
    return by_name(csv.reader(path.read_text("utf-8-sig").splitlines()), names)


# file -> (extractor, x xerr y yerr, rows, usable rows)
FORMS = {
    # Its line of dashes is commented out, so a reader that counts on one loses the first row.
    "vizier_tab_reid2014.tsv": (vizier, "pmX,e_pmX,pmY,e_pmY", 103, 103),
    "mrt_spitzer_taurus.txt": (machine_readable, "3.6mag,e_3.6mag,4.5mag,e_4.5mag", 215, 187),
    "ipac_kepler_koi.tbl": (ipac, "koi_ror,koi_ror_err1,koi_prad,koi_prad_err1", 24, 18),
    "ecsv_gammacat.ecsv": (
        ecsv,
        "spec_flux_1TeV,spec_flux_1TeV_err,spec_eflux_1TeV_10TeV,spec_eflux_1TeV_10TeV_err",
        166,
        103,
    ),
    "fits_bh_compilation.fits": (binary_table, "SIG,DSIG,MBH,DMBH", 294, 277),
    "votable_vizier_apass9.vot": (votable, "Vmag,e_Vmag,Bmag,e_Bmag", 11, 11),
    "sextractor_first200.cat": (sextractor, "MAG_ISO,MAGERR_ISO,MAG_AUTO,MAGERR_AUTO", 200, 200),
    "commented_header_tully_fisher.txt": (commented, "logv,logv_err,M_K,M_K_err", 55, 55),
    "commented_header_corr_mass_spin.txt": (commented, "logM,logM_err,logj,logj_err", 16, 16),
    "spreadsheet_bom_sahu2019.csv": (
        spreadsheet,
        "Log_Mass_bulge,Err_Log_Mass_bulge (dex),Log_Mass_BH,Err_Log_Mass_BH (dex)",
        123,
        123,
    ),
}
ROLES = ("x", "xerr", "y", "yerr")


def assert_same_columns_and_fit(table, columns):
    for role, column in zip(ROLES, columns, strict=True):
        np.testing.assert_array_equal(getattr(table, role), column)
    x, xerr, y, yerr = columns
    ours = bces.fit(table.x, table.y, xerr=table.xerr, yerr=table.yerr, cov=table.cov)
    theirs = bces.fit(x, y, xerr=xerr, yerr=yerr)
    assert np.isfinite([line.slope for line in ours.values()]).any()
    assert ours.to_dict()["lines"] == theirs.to_dict()["lines"]


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize("file", FORMS)
def test_forms(real, file):
    extract, names, n_read, n_usable = FORMS[file]
    path, names = real / "forms" / file, names.split(",")
    cells = [[str(c).strip() if isinstance(c, str) else c for c in r] for r in extract(path, names)]
    rows = np.array([row for row in cells if "" not in row and "null" not in row], float)
    columns = rows[~np.isnan(rows).any(axis=1)].T

    table = bces.read_table(path, **dict(zip(ROLES, names, strict=True)), missing=-1234)
    assert (table.n_read, len(table), len(table.left_out)) == (n_read, n_usable, n_read - n_usable)
    assert_same_columns_and_fit(table, columns)
    unused = "UPPERLIMIT" if file.endswith(".fits") else "corMJ" if "_corr_" in file else ""
    assert [unused in text for text in table.warnings] == [True] * bool(unused)

    found = bces.read_table(path, x=names[0], y=names[2], missing=-1234)
    assert found.columns["yerr"].endswith(names[3])
    assert found.cov is None


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
def test_deluxetable(real):
    path = real / "forms" / "deluxetable_cavagnolo2010.tex"
    rows = [
        line.split("&") for line in path.read_text().splitlines() if line.startswith(r"\dataset")
    ]
    numbers = [re.findall(r"[\d.]+", row[4] + row[6]) for row in rows if "<" not in row[4]]
    x, xerr, y, high, low = np.array(numbers, float).T
    table = bces.read_table(path, x=5, y=7)
    assert_same_columns_and_fit(table, (x, xerr, y, np.array([low, high])))
    assert (table.n_read, table.warnings) == (21, ())
    assert list(table.left_out) == [(17, r"with a limit in \phigh")]
    assert len(bces.read_table(path, x=6, y=7)) == 17


def test_what_else_the_forms_hold(real):
    forms = real / "forms"
    spin = bces.read_table(
        forms / "commented_header_corr_mass_spin.txt", x="logM", y="logj", corr="corMJ"
    )
    assert spin.corr.tolist() == np.loadtxt(spin.source)[:, 6].tolist()

    path = forms / "spreadsheet_bom_sahu2019.csv"
    types = [row[0] for row in spreadsheet(path, ["Gal_type"])]
    groups = bces.read_table(path, x="Log_Mass_bulge", y="Log_Mass_BH", by="Gal_type").groups()
    assert {name: len(group) for name, group in groups.items()} == {
        t: types.count(t) for t in types
    }

    with pytest.warns(bces.FitWarning, match="SIG has -1234 in"):
        bces.read_table(
            forms / "fits_bh_compilation.fits", x="SIG", y="MBH", xerr="none", where="UPPERLIMIT=0"
        )


def test_the_five_column_files(real):
    paths = sorted((real / "fits").glob("*.dat"))
    assert paths
    for path in paths:
        table = bces.read_table(path)
        columns = [table.x, table.xerr, table.y, table.yerr, table.cov]
        np.testing.assert_array_equal(columns, np.loadtxt(path).T)
