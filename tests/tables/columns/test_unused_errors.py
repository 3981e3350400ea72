"""Errors never go unused in silence; the ends of intervals; errors in dex."""

import shlex

import pytest

from bces import FitWarning


def with_columns(*names, value="T"):
    cells = "".join(f",0.{k}" for k in range(1, len(names) + 1))
    return f"x,{','.join([value, *names])}\n1,5{cells}\n2,6{cells}\n"


@pytest.mark.parametrize(
    "name", ["SE_T", "se(T)", "seT", "T.se", "T SEM", "T std err", "err[T]", "Error of T", "T ±"]
)
def test_less_usual_names(read, name):
    assert read(with_columns(name)).yerr.tolist() == [0.1, 0.1]


@pytest.mark.parametrize(
    "names", ["T+ T-", "+T -T", "T_plus T_minus", "T_sig_hi T_sig_lo", "T_ep T_em", "dT+ dT-"]
)
def test_less_usual_pairs(read, names):
    assert read(with_columns(*names.split())).yerr[:, 0].tolist() == [0.2, 0.1]


def test_a_usual_name_goes_first(read):
    assert read(with_columns("T+", "T-", "e_T"), y="T").yerr.tolist() == [0.3, 0.3]


@pytest.mark.parametrize("name", ["T_q84", "uT", "Tmax", "T+", "var(T)", "T_ivar", "width of T"])
def test_a_column_that_holds_the_name(read, name):
    with pytest.warns(FitWarning) as caught:
        read(with_columns(name), x="x", y="T")
    assert [str(each.message).split(": ")[-1] for each in caught] == [
        f"give --yerr {shlex.quote(name)} or --yerr none"
    ]
    assert read(with_columns(name), x="x", y="T", yerr="none").warnings == ()


@pytest.mark.parametrize("names", ["Teff", "flux", "logT", "T-K", "T2", "T_dust e_T_dust"])
def test_other_quantities_get_no_warning(read, names):
    assert read(with_columns(*names.split()), x="x", y="T").warnings == ()


def test_errors_in_the_cells_are_enough(read):
    assert read("x,T,T_max\n1,5±1,9\n2,6±1,9\n", x="x", y="T").warnings == ()


def test_bounds(read, refusal):
    text = "x,e_x,E_x,y (km),lo (m),hi (m)\n1,0.1,0.2,-1,-1500,1000\n2,0.1,0.2,<3,,\n"
    whole = read(text, x="x", y="y", yerr="lo,hi", bounds=True).with_limits()
    assert (whole.xerr[:, 0].tolist(), whole.yerr.tolist()) == ([0.1, 0.2], [[0.5, 0], [2, 0]])
    assert "line 2, column y (km): the value is not between hi" in refusal(
        text, x="x", y="y", yerr="hi,lo", bounds=True
    )
    assert "give --bounds" in refusal(text + "3,0.1,0.2,5,4000,6000\n", y="y", yerr="lo,hi")
    assert "--bounds needs" in refusal("x,y\n1,2\n", bounds=True)


@pytest.mark.parametrize(("unit", "dex"), [("dex", 0.1), ("mag", 0.04), ("mmag", 4e-5)])
def test_errors_of_the_logarithm(read, unit, dex):
    table = read(with_columns(f"e_F ({unit})", value="F (Jy)"))
    assert (table.yerr[0], table.units) == (pytest.approx(dex), {"y": "Jy", "yerr": "dex"})


def test_a_remark_in_a_unit(read, refusal):
    with pytest.warns(FitWarning, match="--error-level"):
        assert read(with_columns('"e_T (keV, 90%)"', value="T (keV)")).yerr[0] == 0.1
    with pytest.warns(FitWarning, match="taken to be the same"):
        read(with_columns('"e_T (keV, x1000)"', value="T (keV)"))
