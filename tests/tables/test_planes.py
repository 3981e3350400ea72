"""`read_plane`."""

import io
import pickle

import numpy as np
import pytest

from bces import DataError, FitWarning
from bces.tables import read_plane

TEXT = """\
g,a (km),e_a (m),b,u,v,c,e_c,r
p,1,100,5,0.1,0.3,2,0.3,0.5
q,2,200,4,0.2,0.4,3,0.4,0.6
p,3,300,,0.2,0.4,4,0.5,0.7
p,4,400,2,0.3,0.5,5,0.6,0.8
p,5,400,<2,0.3,0.5,5,0.6,0.8
"""


def plane(text=TEXT, **options):
    return read_plane(io.StringIO(text), **{"x": ["a", "b"], "y": "c"} | options)


def test_errors_are_found_and_converted_as_for_a_line():
    table = pickle.loads(pickle.dumps(plane()))
    assert (table.x.tolist(), table.y.tolist()) == ([[1, 5], [2, 4], [4, 2]], [2, 3, 5])
    np.testing.assert_allclose(table.xerr, [[0.1, 0], [0.2, 0], [0.4, 0]])
    assert (table.yerr.tolist(), table.corr) == ([0.3, 0.4, 0.6], None)
    assert table.units == {"x1": "km", "x1err": "km"}
    assert list(table.left_out) == [(4, "with no value in b"), (6, "with a limit in b")]
    assert table.locate("x2", 2) == "the open file, line 5, column b"


def test_given_errors():
    with pytest.warns(FitWarning, match="b: the lower and upper errors were averaged"):
        np.testing.assert_allclose(plane(xerr=["none", "u,v"]).xerr[0], [0, 0.2])
    assert plane(xerr="none").xerr is None


@pytest.mark.parametrize("pair", ["a,c=r", "c, a = 9", "e_a,7=r"])
def test_correlations_and_groups(pair):
    group = plane(xerr=[None, "u"], corr=[pair, "b,a=-0.25"], by="g").groups()["p"]
    assert group.x.tolist() == [[1, 5], [4, 2]]
    assert group.corr[1].tolist() == [[1, -0.25, 0.8], [-0.25, 1, 0], [0.8, 0, 1]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"x": []}, "1 to 10 predictors"),
        ({"x": ["a"] * 11}, "1 to 10 predictors"),
        ({"x": ["a", "c"]}, "given twice"),
        ({"xerr": ["u"]}, "one --xerr for each --x"),
        ({"corr": "r"}, "A,B=COLUMN"),
        ({"corr": "a,a=r"}, "A,B=COLUMN"),
        ({"corr": "a,v=r"}, "column v, which is not fitted"),
        ({"corr": "a,c=1.5"}, "between -1 and 1"),
        ({"corr": ["a,c=r", "c,a=0"]}, "given twice"),
        ({"corr": "b,c=0.5"}, "b has a correlation, but no errors"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(DataError, match=message):
        plane(**options)


def test_one_predictor_and_no_header():
    table = plane("1 2 3\n4 5 6\n", x=3, y=1)
    assert (table.x.tolist(), table.xerr, table.yerr) == ([[3], [6]], None, None)


def test_the_real_planes(real):
    path = real / "forms" / "commented_header_corr_mass_spin.txt"
    with pytest.warns(FitWarning, match="corMJ was not used"):
        read_plane(path, x=["logM", "logj"], y="B/T")
    table = read_plane(path, x=["logM", "logj"], y="B/T", corr="logM,logj=corMJ")
    found = np.column_stack([table.x, table.y, table.xerr, table.yerr, table.corr[:, 0, 1]])
    np.testing.assert_array_equal(found, np.loadtxt(path))

    path = real / "forms" / "plane_6dfgs.txt"
    table = read_plane(path, x=["logIe_J", "logsigma"], y="logRe_J", corr="logIe_J,logRe_J=-0.95")
    found = np.column_stack([table.x, table.y, table.xerr, table.yerr])
    np.testing.assert_array_equal(found, np.loadtxt(path)[:, :6])
    assert (table.corr[:, 2, 0] == -0.95).all()


@pytest.mark.parametrize("given", ["1", "-1"])
def test_a_correlation_of_one_is_a_number_and_no_column(given):
    assert plane(corr=f"a,c={given}").corr[..., 0, 2].ravel().tolist()[0] == float(given)


@pytest.mark.parametrize("limited", ["a", "b", "c"])
def test_a_flag_leaves_out_the_limits_of_any_column_of_a_plane(limited):
    text = f"a,b,c,l_{limited}\n1,5,2,\n2,4,3,<\n4,2,5,\n5,3,7,\n"
    table = plane(text)
    assert table.y.tolist() == [2, 5, 7]
    assert list(table.left_out) == [(3, f"with a limit in {limited}")]
