"""`python -m validation --against DIR`, with our Fortran build standing in for an old one."""

import pytest

from validation.parity import against


@pytest.fixture
def old_slopes(executables, tmp_path):
    """A folder whose `slopes` runs ours, and then a shell command that spoils the report."""

    def old_slopes(command):
        script = tmp_path / "slopes"
        script.write_text(f"#!/bin/sh\n'{executables}/slopes'\n{command}\n")
        script.chmod(0o755)
        return tmp_path

    return old_slopes


def table_row(text, program):
    return next(line for line in reversed(text.splitlines()) if line.startswith(program)).split()[
        1:
    ]


def test_equal_reports(executables, capsys):
    assert against.main(executables, 3, 4) == 0
    out = capsys.readouterr().out
    assert all(table_row(out, name) == ["4", "0", "0", "0"] for name in against.PROGRAMS)


def test_unset_file_name_is_no_difference(old_slopes, capsys):
    folder = old_slopes(r"sed 's/input.dat/@#$%^*()!/' report.txt > new; mv new report.txt")
    assert against.main(folder, 3, 2) == 0
    assert table_row(capsys.readouterr().out, "wls_regress") == ["not", "found"]


def test_difference_is_shown(old_slopes, capsys):
    folder = old_slopes("sed 's/Seed:    1/Seed:    2/' report.txt > new; mv new report.txt")
    assert against.main(folder, 3, 2) == 1
    out = capsys.readouterr().out
    assert table_row(out, "slopes") == ["0", "0", "2", "0"]
    assert out.count("Seed:    2") == out.count("Seed:    1") == 2


def test_executable_that_aborts(old_slopes, capsys):
    assert against.main(old_slopes("rm report.txt; echo End of file >&2; exit 2"), 3, 1) == 1
    out = capsys.readouterr().out
    assert table_row(out, "slopes") == ["0", "0", "0", "1"]
    assert "yours said:" in out


def test_folder_without_executables(tmp_path, capsys):
    assert against.main(tmp_path, 3, 1) == 2
    assert "holds no executable" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("theirs", "ours", "expected"),
    [
        ("fit   0.128E+00", "fit   0.129E+00", against.LAST_DIGIT),
        ("fit   0.128E+00", "fit   0.130E+00", against.DIFFERENT),
        ("fit   0.128E+00", "fit   0.128E+01", against.DIFFERENT),
        ("Sxx =  41.24278  ", "Sxx =  41.24279  ", against.LAST_DIGIT),
        ("Sxx =  41.24278  ", "Sxx =  41.24298  ", against.DIFFERENT),
        (" 359675.609611251.792", " 359675.609611251.793", against.LAST_DIGIT),
        ("fit   0.128E+00", "fit         NaN", against.DIFFERENT),
        ("fit\n  \n", "fit\n\n", against.DIFFERENT),
    ],
)
def test_verdict(theirs, ours, expected):
    assert against.verdict(theirs, ours) == expected
