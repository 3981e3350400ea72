"""The formats that astropy writes, LaTeX, and numpy's files."""

import gzip
import io

import numpy as np
import pytest
from astropy import units as u
from astropy.io import fits, votable
from astropy.table import MaskedColumn, Table

from bces import FitWarning
from bces.tables import read_table


@pytest.fixture
def stars():
    return Table(
        {
            "name": ["a", "b c", "a", "d"],
            "r": [1.5, 2.5, 3.5, 4.5] * u.kpc,
            "e_r": [100.0, 200.0, 300.0, 400.0] * u.pc,
            "v": MaskedColumn([10, 20, 30, 40], mask=[0, 1, 0, 0], unit="km/s"),
        }
    )


def written(table, form):
    stream = io.StringIO() if form.startswith("ascii") else io.BytesIO()
    table.write(stream, format=form)
    return stream.getvalue()


def saved(save, *arrays, **named):
    stream = io.BytesIO()
    save(stream, *arrays, **named)
    return stream.getvalue()


def fits_file(*units):
    return saved(fits.HDUList([fits.PrimaryHDU(), *units]).writeto)


@pytest.mark.parametrize("form", ["fits", "votable", "ascii.ecsv", "ascii.ipac", "ascii.mrt"])
def test_names_units_and_masks(read, stars, form):
    table = read(written(stars, form))
    assert (table.x.tolist(), table.y.tolist()) == ([1.5, 3.5, 4.5], [10, 30, 40])
    assert table.xerr == pytest.approx([0.1, 0.3, 0.4], rel=1e-14)
    assert (table.units["x"], list(table.left_out)) == ("kpc", [(2, "with no value in v")])
    assert read(written(stars, form), where="name=a").x.tolist() == [1.5, 3.5]


@pytest.mark.parametrize(
    "form", ["latex", "aastex", "rst", "fixed_width", "fixed_width_two_line", "tab", "csv", "basic"]
)
def test_other_text_that_astropy_writes(read, stars, form):
    table = read(written(stars, "ascii." + form))
    assert (table.x.tolist(), table.y.tolist()) == ([1.5, 3.5, 4.5], [10, 30, 40])


def test_declared_units_that_cannot_be_converted(refusal, stars):
    stars["e_r"].unit = "Jy"
    assert "cannot be converted" in refusal(written(stars, "fits"))


def test_a_covariance_is_converted(read, stars):
    stars["cov"] = np.ones(4) * u.pc * u.km / u.s
    assert read(written(stars, "ascii.ecsv")).cov == pytest.approx([1e-3] * 3, rel=1e-14)


def test_a_logarithmic_unit(read):
    logs = Table({"x": [1, 2], "y": [9, 10] * u.dex(u.solMass), "e_y": [0.1, 0.2] * u.dex})
    assert read(written(logs, "ascii.ecsv")).yerr.tolist() == [0.1, 0.2]


@pytest.mark.parametrize("form", ["fits", "votable"])
def test_truncated_files(refusal, stars, form):
    data = written(stars, form)
    end = len(data.rstrip(b"\0"))
    for length in (end - 20, end // 2, 400):
        assert refusal(data[:length])


def test_a_fixed_width_table_cut_short(read, stars):
    with pytest.warns(FitWarning, match="cut short"):
        read(written(stars, "ascii.mrt").rstrip()[:-1])


def test_several_fits_tables(read, refusal, stars):
    data = fits_file(fits.BinTableHDU(stars[:1], name="ONE"), fits.BinTableHDU(stars, name="ALL"))
    assert "--sheet from 1 ONE, 2 ALL" in refusal(data)
    assert [read(data, sheet=sheet).n_read for sheet in ("one", 2, "2")] == [1, 4, 4]
    assert "does not name one" in refusal(data, sheet=3)
    assert "holds no table" in refusal(fits_file(fits.ImageHDU(np.ones((3, 3)))))
    assert read(gzip.compress(data), sheet=1).x.tolist() == [1.5]


def test_nulls_in_fits(read):
    x = fits.Column("x", "E", array=[1, 2, -99.9])
    binary = fits_file(
        fits.BinTableHDU.from_columns([x, fits.Column("y", "I", null=-1, array=[4, -1, 6])])
    )
    scaled = binary.replace(b"END" + b" " * 157, b"TSCAL2  = 0.5".ljust(80) + b"END".ljust(80))
    assert read(binary, missing=-99.9).y.tolist() == [4]
    assert read(scaled, missing=-99.9).y.tolist() == [2]
    columns = [fits.Column("x", "F5.1", array=[1, 2, 3]), fits.Column("y", "I3", array=[4, 777, 6])]
    text = fits_file(fits.TableHDU.from_columns(columns))
    assert read(text.replace(b"777", b"   ")).y.tolist() == [4, 6]


def test_columns_that_are_not_one_number_a_row(read, refusal, stars):
    stars["spectrum"], stars["good"] = np.ones((4, 3)), True
    data = written(stars, "fits")
    assert len(read(data)) == 3
    assert "shape (4, 3)" in refusal(data, x="r", y="spectrum")
    assert "not real numbers" in refusal(data, x="r", y="good")
    assert "row 1, column name: 'a' is not a number" in refusal(data, x="r", y="name")


def test_several_votable_tables(read, refusal, stars):
    document = votable.from_table(stars)
    document.resources[0].tables.append(votable.from_table(stars[:1]).get_first_table())
    data = saved(document.to_xml)
    assert "several tables" in refusal(data)
    assert read(data, sheet=2).n_read == 1


def test_a_votable_that_links_to_its_rows(refusal, stars, tmp_path):
    (tmp_path / "rows.fits").write_bytes(written(stars, "fits"))
    head, _, rest = written(stars, "votable").decode().partition("<TABLEDATA>")
    link = f'<FITS><STREAM href="{(tmp_path / "rows.fits").as_uri()}"/></FITS>'
    assert "only links" in refusal(head + link + rest.partition("</TABLEDATA>")[2])


def test_text_in_a_votable_number_column_is_no_value(read, stars):
    table = read(written(stars, "votable").replace(b">1.5<", b">1.5x<"))
    assert (1, "with no value in r") in table.left_out


def test_a_cds_table_beside_its_readme(tmp_path):
    rule = "-" * 80
    (tmp_path / "ReadMe").write_text(
        f"J/X/1  Simulated stars\n{'=' * 80}\n\nByte-by-byte Description of file: table?.dat\n"
        f"{rule}\n   Bytes Format Units   Label     Explanations\n{rule}\n"
        "   1-  4  F4.1  mag     B         Blue\n   5-  8  F4.1  mag     V         ?=99.9 Visual\n"
        f"{rule}\nNote (1): none.\n{rule}\n"
    )
    (tmp_path / "table1.dat.gz").write_bytes(gzip.compress(b"10.111.2\n12.399.9\n13.414.5\n"))
    table = read_table(tmp_path / "table1.dat.gz")
    assert (table.x.tolist(), table.y.tolist()) == ([10.1, 13.4], [11.2, 14.5])


TABULAR = r"""\begin{table}\caption{Simulated}
\begin{tabular}{@{}l*{2}{c}@{}}
\toprule
 & \multicolumn{2}{c}{Measured} \\ \cmidrule(lr){2-3}
Name & $M_{\rm BH}$ & $\sigma$ \\
 & (kg) & (km s$^{-1}$) \\ \midrule
A \& B & $1.5\pm0.1$ & 10 \\[2pt] % 5\% & more
% C & 9 & 9 \\
\multicolumn{3}{c}{Second sample} \\
D & $2.5 \pm 0.2$
  & 20$^{a}$ \\
E & \multicolumn{2}{c}{\nodata} \\
F & $3.5\pm0.3$ & $-30$
\end{tabular}\end{table}
"""


def test_latex(read):
    table = read(TABULAR)
    assert (table.x.tolist(), table.xerr.tolist()) == ([1.5, 2.5, 3.5], [0.1, 0.2, 0.3])
    assert (table.y.tolist(), table.places.tolist()) == ([10, 20, -30], [7, 10, 13])
    assert list(table.left_out) == [(12, "with no value in M_BH")]
    assert read(TABULAR, x="sigma", y="M_BH").units["x"] == "km s^-1"


def test_latex_rows_alone(read):
    assert read("1 & 2 \\\\\n3 & 4 \\\\\n").y.tolist() == [2, 4]


def test_faults_in_latex(read, refusal):
    assert "cut short" in refusal(TABULAR[:-30])
    assert "line 13 has 2 cells" in refusal(TABULAR.replace("& $-30$", ""))
    assert "several tables" in refusal(TABULAR * 2)
    assert read(TABULAR * 2, sheet=2).places[0] == 21


def test_numpy_files(read):
    x, y = np.array([1, 2, 3]), np.array([4, 5, 6], ">f4")
    for data in (
        saved(np.savez, y=y, x=x, seed=1, bins=np.arange(7)),
        saved(np.savez_compressed, x, y),
        saved(np.savez, data=np.c_[x, y]),
        saved(np.save, np.c_[x, y]),
        saved(np.save, np.rec.fromarrays([y, x], names="y,x")),
    ):
        table = read(data)
        assert (table.x.tolist(), table.y.tolist()) == ([1, 2, 3], [4, 5, 6])


def test_an_array_with_one_vector_beside_it_is_the_table(read):
    data = saved(np.savez, table=np.arange(8.0).reshape(4, 2), note=np.ones(3))
    assert read(data).y.tolist() == [1, 3, 5, 7]


def test_a_long_array_is_not_too_wide(read):
    assert len(read(saved(np.savez, np.ones((20_000, 2))))) == 20_000


def test_faults_in_numpy_files(refusal):
    assert "shape (2,)" in refusal(saved(np.savez, x=np.ones(3), y=np.ones(2)))
    assert "one row for each object" in refusal(saved(np.save, np.ones((2, 50))))
    assert "cannot be read" in refusal(saved(np.savez, x=np.ones(3), y=np.ones(3))[:-30])


class MakesAFolder:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return self.path.mkdir, ()


def test_nothing_is_unpickled(refusal, tmp_path):
    objects = np.array([MakesAFolder(tmp_path / "ran")] * 3)
    assert "pickle" in refusal(saved(np.savez, x=np.ones(3), y=objects))
    assert "pickle" in refusal(saved(np.save, objects))
    assert not (tmp_path / "ran").exists()
