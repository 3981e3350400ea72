"""The routines are plain Fortran 77, free of warnings, and stay inside their arrays."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from validation.mutation.extension import compile_wrapper, link_extension, routines


@pytest.fixture
def fortran_ref(root):
    return root / "fortran_ref"


def test_no_warnings(fortran_ref, tmp_path):
    # As one file, so that each call is checked against the routine's own arguments.
    (tmp_path / "routines.f").write_text(routines(fortran_ref))
    command = ["gfortran", "-Wall", "-Wextra", "-O1", "-c", "routines.f"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_fixed_form_and_one_routine_a_file(fortran_ref):
    paths = sorted(fortran_ref.glob("*.f"))
    assert paths
    for path in paths:
        text = path.read_text()
        assert max(map(len, text.splitlines())) <= 72, path.name
        names = re.findall(r"^ {6}[A-Z0-9* ]*(?:SUBROUTINE|FUNCTION) (\w+)", text, re.MULTILINE)
        assert names == [path.stem.upper()]
        assert "\n      IMPLICIT NONE\n" in text, path.name


def test_the_readme_and_meson_list_every_routine(fortran_ref):
    routines = sorted(path.stem for path in fortran_ref.glob("*.f"))
    indexed = re.findall(r"`([A-Z0-9]+)`", (fortran_ref / "README.md").read_text())
    assert sorted(map(str.lower, indexed)) == routines
    built = "".join(path.read_text() for path in fortran_ref.rglob("meson.build"))
    assert sorted(re.findall(r"(\w+)\.f'", built)) == routines


@pytest.mark.skipif(not shutil.which("ftnchek"), reason="ftnchek is not installed")
def test_ftnchek_finds_only_what_the_old_interface_forces(fortran_ref):
    names = sorted(path.name for path in fortran_ref.glob("*.f"))
    # The standard lets an array's element stand for the column that it begins.
    allowed = ["-f77=no-implicit-none", "-array=no-dimensions"]
    # It also lets two columns of one work space be two arguments, which ftnchek cannot tell apart.
    allowed.append("-usage=no-arg-array-alias")
    command = ["ftnchek", "-library", "-quiet", "-wrap=0", "-f77", *allowed, *names]
    report = subprocess.run(command, cwd=fortran_ref, capture_output=True, text=True).stdout
    findings = re.findall(r"^(?:Warning|Error|Nonstandard|Nonportable).*", report, re.MULTILINE)
    expected = r"Names longer than 6 chars|module RAN3 .* may modify argument ISEED"
    assert [finding for finding in findings if not re.search(expected, finding)] == []
    assert set(re.findall(r"(\w+) (?:declared|defined) at", report)) == {"BOOTSPBEC", "BOOTSPE"}


_PARITY_ON_A_FEW_CASES = """
import sys, _bces_fortran
from bces import reference
from tests.reference.likelihood_by_hand import simulated
from validation.parity.cases import random_case
from validation.parity.lines import check_case
from validation.parity.planes import check_planes
from validation.parity.searches import check_searches
from validation.parity.recorded_runs import check_stream
from validation.parity.tally import Tally

tally = Tally()
check_stream(tally)
for index in range(20):
    check_case(random_case(0, index), tally)
for index in range(4):
    check_searches(random_case(0, index), tally)
    check_planes(random_case(0, index), tally)
for p, terms in [
    (1, ("limits", "outliers", "varying", "weights")),
    (2, ("limits", "cuts", "outliers", "fixed")),
]:
    assert reference.fit_plane(**simulated(0, 12, p, terms), model="mle").log_likelihood < 0
x, y = range(7), [0, 2, 1, 3, 5, 4, 6]
for model in ("bces", "york", "mle"):
    for fixed in ({"slope": 1}, {"through": (0, 0)}):
        assert reference.jackknife(x, y, yerr=1, model=model, omit=[0], **fixed).slope[0, 0] > 0
assert reference.posterior(x, y, xerr=1, uplims=[True] + [False] * 6, draws=9).scatter.min() > 0
print(_bces_fortran.__file__)
sys.exit(tally.misses or 0)
"""


def test_parity_holds_with_every_run_time_check(root, fortran_ref, tmp_path):
    compile_wrapper(fortran_ref, tmp_path)
    link_extension(routines(fortran_ref), tmp_path, ["-O1", "-fcheck=all", "-finit-real=nan"])
    done = subprocess.run(
        [sys.executable, "-c", _PARITY_ON_A_FEW_CASES],
        cwd=root,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(str(tmp_path))
