"""A report is written whole or not at all, and never over the input."""

import os
import resource
import signal
import stat
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest


@pytest.mark.parametrize("program", ["bces_regress", "wls_regress"])
def test_existing_report_is_refused(run, program, table_for):
    Path("report.txt").write_text("earlier")
    result = run(program, table_for(program))
    assert (result.status, result.report) == (2, "earlier")
    assert "report.txt exists" in result.stderr


def test_slopes_replaces_a_report_and_keeps_its_link_and_mode(run, table_for):
    expected = run("slopes", table_for("slopes"), report="kept.txt").report
    Path("kept.txt").write_text("earlier\n" * 5000)
    Path("kept.txt").chmod(0o640)
    Path("report.txt").symlink_to("kept.txt")
    assert run("slopes").report == expected
    assert Path("report.txt").is_symlink()
    assert stat.S_IMODE(Path("kept.txt").stat().st_mode) == 0o640


@pytest.mark.parametrize("spelling", ["input.dat", "folder/../input.dat", "symbolic", "hard"])
def test_input_is_never_overwritten(run, program, table_for, spelling):
    np.savetxt("input.dat", table_for(program))
    before = Path("input.dat").read_text()
    os.mkdir("folder")
    os.symlink("input.dat", "symbolic")
    os.link("input.dat", "hard")
    result = run(program, report=spelling)
    assert (result.status, Path("input.dat").read_text()) == (2, before)
    assert "is the input file" in result.stderr


def test_input_named_like_a_draft_is_left_alone(run, table_for):
    np.savetxt("report.txt.part", table_for("slopes"))
    assert run("slopes", answers="report.txt.part\nreport.txt\n5\n1\n").status == 0
    assert (np.loadtxt("report.txt.part") == table_for("slopes")).all()


def test_failed_slopes_run_leaves_the_earlier_report(run):
    Path("report.txt").write_text("earlier")
    result = run("slopes", "1 2\n2 3\n3 oops\n")
    assert (result.status, result.report) == (2, "earlier")


@pytest.mark.parametrize("report", ["missing/report.txt", "folder", "missing/"])
def test_unwritable_report_is_one_line(run, table_for, report):
    os.mkdir("folder")
    run("slopes", table_for("slopes"), report=report).assert_refused(f"cannot write {report}")
    assert sorted(os.listdir()) == ["folder", "input.dat"]


def test_a_pipe_is_written_to_and_not_replaced(run, table_for):
    expected = run("slopes", table_for("slopes")).report
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        assert run("slopes", report="pipe").status == 0
        assert reader.read() == expected


def _limit_file_size():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)  # so that writes fail as on a full disk
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))


@pytest.mark.parametrize("build", ["python", "fortran"])
@pytest.mark.parametrize(("rows", "earlier"), [(40, None), (499, "earlier")])
def test_full_disk(build, checked_executables, root, tmp_path, table_for, rows, earlier):
    np.savetxt(tmp_path / "input.dat", table_for("slopes", rows))
    if earlier:
        (tmp_path / "report.txt").write_text(earlier)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    script = "import sys, bces.legacy; sys.exit(bces.legacy.slopes())"
    done = subprocess.run(
        [sys.executable, "-B", "-c", script]
        if build == "python"
        else checked_executables / "slopes",
        input=f"'{tmp_path}/input.dat'\n'{tmp_path}/report.txt'\n5\n1\n",
        cwd=root,
        preexec_fn=_limit_file_size,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "cannot write" in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
