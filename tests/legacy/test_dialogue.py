"""The four answers, and input that has no line in it."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from bces.legacy.programs import PROGRAMS


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ("", "no answer for the input file"),
        ("input.dat\nreport.txt\n10\n", "no answer for the seed"),
        ("absent.dat\nreport.txt\n10\n1\n", "cannot read absent.dat"),
        (".\nreport.txt\n10\n1\n", "cannot read ."),
        ("input.dat\n'report.txt\n10\n1\n", "the output file has no name"),
        ("input.dat\nreport.txt\n1e4\n1\n", "resamples must be a whole number"),
        ("input.dat\nreport.txt\n-5\n1\n", "the number of resamples is negative"),
        ("input.dat\nreport.txt\n10\n2147483648\n", "up to 2147483647, not '2147483648'"),
        ("input.dat\nreport.txt\n10\n-\n", "the seed must be a whole number"),
    ],
)
def test_bad_answer(run, table_for, answers, cause):
    run("wls_regress", table_for("wls_regress"), answers=answers).assert_refused(cause)


@pytest.mark.parametrize("build", ["python"])
def test_too_many_resamples(run, table_for):
    run("wls_regress", table_for("wls_regress"), 10**9).assert_refused("limited to 10,000,000")


def test_missing_input_beside_an_earlier_report(run):
    Path("report.txt").write_text("earlier")
    result = run("slopes")
    assert (result.status, result.report) == (2, "earlier")
    assert "cannot read input.dat" in result.stderr


def test_answers_are_list_directed(run, table_for):
    expected = run("wls_regress", table_for("wls_regress"), 30, 7).report
    answers = "\ninput.dat\r\n\t'it''s'\n\n +30, resamples\n7 / seed"
    assert run("wls_regress", answers=answers, report="it's").report == expected


def test_slopes_reads_six_characters_of_count_and_seed(run, table_for):
    expected = run("slopes", table_for("slopes"), 12, 123456).report
    result = run("slopes", count="    1299", seed=123456789)
    assert result.report == expected
    assert "the number of resamples is taken as 12:" in result.stderr
    assert "the seed is taken as 123456:" in result.stderr


def test_slopes_shows_the_seed_until_a_resample_is_drawn(run, table_for):
    assert (
        "    0 Simulations With  Seed:  -42\n" in run("slopes", table_for("slopes"), 0, -42).report
    )


@pytest.mark.parametrize(("name", "shown"), [("a.dat", "a.dat    "), ("galaxies.dat", "galaxies.")])
def test_slopes_shows_nine_characters_of_the_name(run, table_for, name, shown):
    np.savetxt(name, table_for("slopes"))
    report = run("slopes", answers=f"{name}\nreport.txt\n5\n1\n").report
    assert f"File:  {shown}  # Points:    40\n" in report


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", "a fit needs 3 rows, and the file has 0"),
        ("1 2\n2 3\n", "a fit needs 3 rows, and the file has 2"),
        (".1 2\n.1 3\n.1 5\n", "x is the same in every row"),
        ("1 2\n,3\n3 5\n", "line 2: x is empty"),
        ("1 2\n2 /\n3 5\n", "line 2: y is empty"),
        ("\x7fELF\x02\x00 1\n", "line 1: '?ELF??' is not a finite number"),
    ],
)
def test_unusable_table(run, table, cause):
    run("slopes", table).assert_refused(cause)


def test_empty_error_is_zero_with_a_notice(run):
    expected = run("bces_regress", "1 .1 2 .2 0\n2 0 3 .1 0\n3 .1 7 0 0\n", 0, report="full").report
    result = run("bces_regress", "1 .1 2 .2 0\n2,,3,.1,0\n3 .1 7 /\n", 0)
    assert result.report == expected
    assert "taken as 0 in 2 of the rows, first on line 2" in result.stderr


@pytest.mark.parametrize("build", ["python"])
def test_answers_as_arguments(run, program, table_for, capsys):
    piped = run(program, table_for(program), 30, -7)
    assert PROGRAMS[program].main(["input.dat", "my report", "30", "-7"]) == 0
    assert Path("my report").read_text() == piped.report
    assert capsys.readouterr().out == piped.stdout.partition("The seed?\n")[2]
    assert PROGRAMS[program].main(["input.dat", "other"]) == 2
    assert "give no arguments, or four" in capsys.readouterr().err


def test_help_and_mistakes_do_not_wait_for_numba(root):
    script = """
import sys, bces.legacy
sys.argv[1:] = ["--help"]
assert bces.legacy.bces_regress() == 0
sys.argv[1:] = ["absent.dat", "absent.txt", "1", "1"]
assert bces.legacy.wls_regress() == 2
assert not {"numba", "numpy"} & set(sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("usage: bces_regress [INPUT OUTPUT RESAMPLES SEED]")


def test_report_is_written_though_standard_output_is_closed(root, tmp_path, table_for):
    np.savetxt(tmp_path / "input.dat", table_for("bces_regress"))
    reader, writer = os.pipe()
    os.close(reader)
    script = "import sys, bces.legacy; sys.exit(bces.legacy.bces_regress())"
    command = [sys.executable, "-c", script, tmp_path / "input.dat", tmp_path / "report", "5", "1"]
    done = subprocess.run(command, cwd=root, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / "report").read_text().count("\n") == 19


@pytest.mark.parametrize("remark", ["   see notes.txt", " the report.", " (out.txt)", ", report"])
def test_a_remark_is_no_part_of_a_file_name(run, table_for, remark):
    answers = f"input.dat\nout{remark}\n10\n1\n"
    assert run("slopes", table_for("slopes"), answers=answers, report="out").report
