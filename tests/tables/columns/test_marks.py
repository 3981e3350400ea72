"""No limit is fitted as a detection in silence, however its column is named."""

import re
import shlex

import pytest

from bces import FitWarning

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

LIMITS = [False, True, False, True, False, True, False]


def table(name, no, yes, y="flux", error=0.1):
    rows = [
        f"{k}.5,{k}.25,{error if is_limit else 0.1},{yes if is_limit else no}\n"
        for k, is_limit in enumerate(LIMITS)
    ]
    return f"x,{y},e_{y},{name}\n" + "".join(rows)


def advised(warnings, flag):
    (found,) = [m[1] for w in warnings if (m := re.search(rf"{flag} ('[^']*'|[^\s;]+)", w))]
    return shlex.split(found)[0]


@pytest.mark.parametrize(
    ("name", "no", "yes", "y"),
    [
        ("flux_upper_limit_flag", 0, 1, "flux"),
        ("fluxIsUpperLimit", False, True, "flux"),
        ("flux_nondet", 0, 1, "flux"),
        ("flux_detected", 1, 0, "flux"),
        ("det_flux", "Y", "N", "flux"),
        ("flux_ul", 0, 1, "log10(flux)"),
        ("F_ul", 0, 1, "logF"),
        ("Upper limit?", "no", "yes", "flux"),
        ("non-detection", 0, 1, "flux"),
        ("uplim", "None", "flux", "flux"),
        ("note", "detection", "Upper limit", "flux"),
        ("status", "", "non-detection", "flux"),
        ("q", "det", "ND", "flux"),
    ],
)
def test_plain_marks_are_used(read, name, no, yes, y):
    assert read(table(name, no, yes, y), x="x", y=2).with_limits().uplims.tolist() == LIMITS


@pytest.mark.parametrize(
    ("name", "no", "yes", "error"),
    [
        ("Det", 1, 0, 0.1),
        ("delta", 1, 0, 0.1),
        ("is detected?", True, False, 0.1),
        ("detection", "yes", "", 0.1),
        ("censored", 0, 1, 0.1),
        ("cens", "F", "T", 0.1),
        ("flux_censored", 0, 1, 0.1),
        ("radio_ul", "", 1, 0.1),
        ("kind", "detection", "limit", 0.1),
        ("good", 1, 0, 0),
        ("flux_flag", 0, 1, 0.1),
        ("yuplim", 0, 1, 0.1),
        ("HIdet", 1, -1, 0.1),
        ("measured", "Y", "N", 0.1),
    ],
)
def test_other_marks_get_an_option_that_works(read, name, no, yes, error):
    text = table(name, no, yes, error=error)
    warnings = read(text, x="x", y="flux").with_limits().warnings
    assert f"column {name} " in "".join(warnings)
    told = read(text, x="x", y="flux", uplims=advised(warnings, "--uplims")).with_limits()
    assert (told.uplims.tolist(), told.warnings) == (LIMITS, ())
    if "--where" in "".join(warnings):
        rest = read(text, x="x", y="flux", where=advised(warnings, "--where"))
        assert (rest.x.tolist(), rest.warnings) == ([0.5, 2.5, 4.5, 6.5], ())


@pytest.mark.parametrize(
    ("name", "no", "yes"),
    [
        ("detector", 0, 1),
        ("det", 1, 4),
        ("n_det", 3, 0),
        ("limb", 0, 1),
        ("flag", 0, 1),
        ("mag_limit", 24.5, 25),
        ("delta", -12.5, 30.1),
        ("limiting factor", "sky", "read"),
        ("detected", 1, 1),
    ],
)
def test_other_columns_get_no_warning(read, name, no, yes):
    found = read(table(name, no, yes), x="x", y="flux").with_limits()
    assert (len(found), found.uplims, found.warnings) == (7, None, ())


def test_the_marks_of_a_column_that_is_not_fitted_are_passed_over(read):
    text = "x,y,gas,gas_detected,uplim\n1,2,3,1,None\n2,3,4,0,gas\n"
    found = read(text, x="x", y="y").with_limits()
    assert (len(found), found.uplims, found.warnings) == (2, None, ())


def test_a_column_that_names_the_limit_of_each_row(read):
    text = "Lx,Lr,uplim\n1,2,None\n2,3,Lr\n3,4,Lx\n"
    for uplims in (None, "uplim", "uplim == Lr"):
        found = read(text, x="Lx", y="Lr", uplims=uplims).with_limits()
        assert found.uplims.tolist() == [False, True]
        assert list(found.left_out) == [(4, "with a limit in Lx")]


@pytest.mark.parametrize("uplims", ["detected", "detected == 1"])
def test_limits_from_a_column_of_detections_are_questioned(read, uplims):
    text = table("detected", 1, 0)
    with pytest.warns(FitWarning, match="seems to mark detections"):
        warnings = read(text, x="x", y="flux", uplims=uplims).warnings
    told = read(text, x="x", y="flux", uplims=advised(warnings, "--uplims"))
    assert told.with_limits().uplims.tolist() == LIMITS


def test_none_declines_a_doubtful_mark(read):
    assert read(table("Det", 1, 0), x="x", y="flux", uplims="none").warnings == ()
