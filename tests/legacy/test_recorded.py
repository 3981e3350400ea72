"""Byte for byte against the original, and one build against the other."""

import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest

from validation.parity import against

RECORDED = Path(against.__file__).parents[1] / "recorded"
PROMPT_LINES = {"bces_regress": 5 + 3, "wls_regress": 3 + 3, "slopes": 1 + 3}


@pytest.mark.parametrize("folder", sorted(RECORDED.glob("*-*")), ids=lambda folder: folder.name)
def test_recorded_run_is_reproduced(run, folder):
    program = folder.name.partition("-")[0]
    shutil.copy(folder / "input.dat", ".")
    result = run(program, answers=(folder / "answers.txt").read_text())
    tail = "" if program == "slopes" else (folder / "stdout-tail.txt").read_text()
    assert result.status == 0
    assert result.report.encode() == (folder / "report.txt").read_bytes()
    assert result.stdout.split("\n", PROMPT_LINES[program])[-1] == tail
    assert sorted(path.name for path in Path().iterdir()) == ["input.dat", "report.txt"]


def test_report_archived_with_a_paper_is_reproduced(run, real):
    shutil.copy(real / "fits" / "cavagnolo2010.dat", "input.dat")
    result = run("bces_regress", count=10000, seed=3)
    assert result.report.encode() == (real / "fits" / "cavagnolo2010-report.txt").read_bytes()


def test_builds_agree_on_random_inputs(program, executables):
    verdicts = Counter()
    for index in range(200):
        case = against.simulate_case(program, 1, index)
        fortran, python = (
            against.run_executable(executables / program, case),
            against.run_ours(case),
        )
        verdict = against.verdict(fortran.report, python.report)
        assert verdict in (against.SAME, against.LAST_DIGIT), f"case {index}"
        shared = [line for line in python.stderr.splitlines(True) if "(touches " not in line]
        assert fortran.stderr == "".join(shared), f"case {index}"
        verdicts[verdict] += 1
    assert verdicts[against.LAST_DIGIT] <= 2


def test_documented_build_command(root, tmp_path):
    command = f"gfortran -O2 -o '{tmp_path}/slopes' fortran_ref/programs/slopes.f fortran_ref/*.f"
    subprocess.run(command, shell=True, cwd=root, check=True)
    case = against.simulate_case("slopes", 1, 0)
    assert against.run_executable(tmp_path / "slopes", case) == against.run_ours(case)
