"""Each way of installing, in a clean environment outside the checkout, and the long checks."""

import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tomllib

import numpy as np
import pytest

import bces
from tests.released.survey import leaves

pytestmark = pytest.mark.release
NO_COMPILERS = {"FC": "absent", "CC": "absent"}


def run(*command, **options):
    return subprocess.run([*map(str, command)], capture_output=True, text=True, **options)


def succeed(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def new_environment(folder):
    """Its folder of commands."""
    succeed(sys.executable, "-m", "venv", folder)
    return folder / "bin"


def lowest(requirements):
    return [requirement.split(",")[0].replace(">=", "==") for requirement in requirements]


@pytest.fixture(autouse=True)
def _without_the_checkout_on_the_path(monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)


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
    commands = new_environment(tmp_path / "env")
    succeed(commands / "pip", "install", f"bces-regress{extras} @ {source}", env=environment)
    table = shutil.copy(clone / "examples" / "colour_magnitude.dat", tmp_path)
    galaxies = shutil.copy(clone / "examples" / "fundamental_plane.csv", tmp_path)
    shutil.rmtree(clone)

    printed = succeed(commands / "bces", "fit", table, "--bootstrap", 1000, "--format", "json")
    line = json.loads(printed)["lines"]["y|x"]
    assert abs(line["slope"] + 0.12) < 3 * line["bootstrap"]["slope_err"]
    printed = succeed(commands / "bces", "fit", table, "--model", "mle", "--format", "json")
    line = json.loads(printed)["lines"]["y|x"]
    assert abs(line["slope"] + 0.12) < 3 * line["slope_err"]
    options = "--x sigma --x I --y Re --corr I,Re=-0.9 --log xy --format json"
    printed = succeed(commands / "bces", "plane", galaxies, *options.split())
    plane = json.loads(printed)["planes"]["y|x"]
    assert (
        abs(np.subtract(plane["slopes"], [1.2, -0.8])) < np.multiply(3, plane["slope_errs"])
    ).all()
    succeed(commands / "bces_regress", table, tmp_path / "report.txt", 100, 1)

    plot = run(commands / "bces", "fit", table, "--plot", tmp_path / "fit.png")
    assert (plot.returncode == 0) if extras else ("pip install matplotlib" in plot.stderr)
    reference = run(commands / "python", "-c", "import bces.reference", cwd=tmp_path)
    assert (reference.returncode == 0) if compilers else ("gfortran" in reference.stderr)

    parts = "--only=lines", "--only=planes"
    printed = succeed(commands / "bces", "validate", "--cases", 20, *parts, cwd=tmp_path)
    assert printed.startswith("PASSED")
    assert ("no Fortran reference" in printed) == (not compilers)
    assert run(commands / "python", "-c", "import validation", cwd=tmp_path).returncode == 1


def test_an_editable_install_follows_edits(clone, tmp_path):
    commands = new_environment(tmp_path / "env")
    succeed(commands / "pip", "install", "-e", ".", cwd=clone)
    with (clone / "bces" / "vocabulary.py").open("a") as source:
        source.write("VERSION = 'edited'\n")
    (clone / "bces" / "added.py").touch()
    assert succeed(commands / "bces", "--version", cwd=tmp_path) == "bces edited\n"
    succeed(commands / "python", "-c", "import bces.added, bces.reference", cwd=tmp_path)


@pytest.mark.parametrize("failing", ["*bcfit.f*", "*-shared*"], ids=["compiling", "linking"])
def test_a_compiler_that_half_works_costs_only_the_reference(clone, tmp_path, failing):
    compiler = tmp_path / "gfortran"
    compiler.write_text(f'#!/bin/sh\ncase "$*" in {failing}) exit 1;; esac\nexec gfortran "$@"\n')
    compiler.chmod(0o755)
    commands = new_environment(tmp_path / "env")
    install = commands / "pip", "install", "--no-deps", clone
    options = {"cwd": tmp_path, "env": os.environ | {"FC": str(compiler)}}
    assert run(*install, "-Csetup-args=-Dreference=enabled", **options).returncode == 1
    succeed(*install, **options)
    assert succeed(commands / "bces", "--version", cwd=tmp_path).startswith("bces ")
    assert not list((tmp_path / "env").rglob("_bces_fortran*"))


@pytest.fixture(scope="module")
def oldest(root, tmp_path_factory):
    """The commands of an environment built and filled with the lowest versions that are allowed."""
    folder = tmp_path_factory.mktemp("oldest")
    settings = tomllib.loads((root / "pyproject.toml").read_text())
    builder = new_environment(folder / "builder")
    succeed(builder / "pip", "install", "ninja", *lowest(settings["build-system"]["requires"]))
    succeed(
        *(builder / "pip", "wheel", "--no-build-isolation", "--no-deps", "-w", folder, root),
        "-Csetup-args=-Dreference=enabled",
        env=os.environ | {"PATH": f"{builder}{os.pathsep}{os.environ['PATH']}"},
    )
    extras = settings["project"]["optional-dependencies"]
    needed = [*settings["project"]["dependencies"], *extras["plot"], *extras["tables"]]
    commands = new_environment(folder / "env")
    succeed(commands / "pip", "install", f"{next(folder.glob('*.whl'))}[test]", *lowest(needed))
    return commands


def test_the_suite_passes_with_the_lowest_versions(root, oldest):
    # That fit's arrays were pickled by NumPy 2 itself, and need NumPy 1.26.1.
    succeed(
        oldest / "pytest",
        "-k",
        "not stored_in_format_1",
        "--quiet",
        "-p",
        "no:cacheprovider",
        cwd=root,
    )


_PRINT_A_PICKLED_FIT = """
import pickle, sys, numpy
print(numpy.__version__)
print(pickle.loads(open(sys.argv[1], "rb").read()).report("json", 0.9))
"""


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize("protocol", [4, 5])
def test_a_fit_pickled_under_numpy_2_opens_under_numpy_1(root, oldest, tmp_path, protocol):
    table = bces.read_table(root / "examples" / "colour_magnitude.dat")
    fit = bces.fit_table(table, pivot="mean").jackknife().bootstrap(200, seed=1)
    (tmp_path / "fit").write_bytes(pickle.dumps(fit, protocol))
    printed = succeed(oldest / "python", "-c", _PRINT_A_PICKLED_FIT, "fit", cwd=tmp_path)
    version, _, report = printed.partition("\n")
    assert version < "2" < np.__version__
    found, expected = (
        {path: v for path, v in leaves(json.loads(text), "") if isinstance(v, float)}
        for text in (report, fit.report("json", 0.9))
    )
    assert found == pytest.approx(expected, rel=1e-9)


def test_the_benchmarks_run(root):
    printed = succeed(sys.executable, "-m", "validation.benchmarks", cwd=root)
    assert "PyPI `bcesp`" in printed
    assert printed.count("× faster") >= 9


@pytest.mark.parametrize(
    ("part", "cases"), [("terms", 3600), ("uneven", 24_000), ("posterior", 4800)]
)
def test_more_of_the_parity_suite(root, part, cases):
    succeed(sys.executable, "-m", "validation", "--only", part, "--cases", cases, cwd=root)


def test_the_mutation_check_runs(root):
    printed = succeed(
        sys.executable, "-m", "validation.mutation", "--file", "models/base.py", cwd=root
    )
    assert "numba: 1 of 1 caught" in printed


def test_each_known_slip_fails_a_test(root):
    command = "-m", "validation.suite_mutation", "--slips", "--count", 2
    assert "slips: 15 of 15 caught" in succeed(sys.executable, *command, cwd=root)
