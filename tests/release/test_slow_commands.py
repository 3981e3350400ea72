"""Each way of installing, in a clean environment outside the checkout, and the long checks."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

pytestmark = pytest.mark.release
NO_COMPILERS = {"FC": "absent", "CC": "absent"}


def run(*command, **options):
    return subprocess.run([*map(str, command)], capture_output=True, text=True, **options)


def succeed(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture
def clone(root, tmp_path):
    succeed("git", "clone", root, tmp_path / "clone")
    return tmp_path / "clone"


def test_the_readme_installs_and_fits(clone):
    command = re.search(r"^\$ (.*pip install.*)$", (clone / "README.md").read_text(), re.MULTILINE)
    assert "orthogonal" in succeed("bash", "-c", command[1], cwd=clone)


@pytest.mark.parametrize("form", ["wheel", "sdist", "git"])
@pytest.mark.parametrize(("compilers", "extras"), [(True, "[all]"), (False, "")])
def test_an_install_does_its_job(clone, tmp_path, form, compilers, extras):
    environment = os.environ if compilers else os.environ | NO_COMPILERS
    source = f"git+file://localhost{clone}"
    if form != "git":
        succeed(sys.executable, "-m", "build", f"--{form}", cwd=clone, env=environment)
        source = next((clone / "dist").iterdir()).as_uri()
    succeed(sys.executable, "-m", "venv", tmp_path / "env")
    commands = tmp_path / "env" / "bin"
    succeed(commands / "pip", "install", f"bces-regress{extras} @ {source}", env=environment)
    table = shutil.copy(clone / "examples" / "colour_magnitude.dat", tmp_path)
    shutil.rmtree(clone)

    printed = succeed(commands / "bces", "fit", table, "--bootstrap", 1000, "--format", "json")
    line = json.loads(printed)["lines"]["y|x"]
    assert abs(line["slope"] + 0.12) < 3 * line["bootstrap"]["slope_err"]
    succeed(commands / "bces_regress", table, tmp_path / "report.txt", 100, 1)

    plot = run(commands / "bces", "fit", table, "--plot", tmp_path / "fit.png")
    assert (plot.returncode == 0) if extras else ("pip install matplotlib" in plot.stderr)
    reference = run(commands / "python", "-c", "import bces.reference", cwd=tmp_path)
    assert (reference.returncode == 0) if compilers else ("gfortran" in reference.stderr)


def test_the_benchmarks_run(root):
    printed = succeed(sys.executable, "-m", "validation.benchmarks", cwd=root)
    assert "PyPI bcesp" in printed
    assert printed.count("× faster") >= 9


def test_the_mutation_check_runs(root):
    printed = succeed(
        sys.executable, "-m", "validation.mutation", "--file", "solution.py", cwd=root
    )
    assert "numba: 1 of 1 caught" in printed
