"""What a new process loads, compiles and prints."""

import importlib
import os
import pty
import re
import shutil
import subprocess
import sys
import tomllib

import pytest

import bces


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, **{"capture_output": True, "text": True} | options)


@pytest.mark.parametrize(
    "arguments", [("-c", "import bces"), ("-m", "bces", "--help"), ("-m", "bces", "fit", "absent")]
)
def test_numba_is_not_imported_before_it_is_needed(root, arguments):
    imported = python("-X", "importtime", *arguments, cwd=root).stderr
    assert "bces.exceptions" in imported
    assert "numba" not in imported


def heavy_imports(done):
    assert done.returncode == 0, done.stderr
    return set(re.findall(r"\| +(numba|llvmlite|scipy|astropy|matplotlib)$", done.stderr, re.M))


def test_no_model_loads_numba_by_being_imported(root):
    script = "from bces.models import MODELS, get_model; list(map(get_model, MODELS))"
    assert heavy_imports(python("-X", "importtime", "-c", script, cwd=root)) == set()


@pytest.mark.parametrize("options", [(), ("--model", "all"), ("--bootstrap", 100, "--seed", 1)])
def test_a_small_fit_needs_no_compiler_and_prints_the_same(root, example, run, options):
    done = python("-X", "importtime", "-m", "bces", "fit", example, *options, cwd=root)
    assert heavy_imports(done) == set()
    importlib.import_module("numba")  # once it is loaded, commands run compiled
    assert done.stdout == run("fit", example, *options).out


@pytest.mark.parametrize(
    "name",
    ["bces_regress-list-directed-input", "bces_regress-one-resample", "slopes-field-overflow"],
)
def test_a_small_run_of_an_old_program_needs_no_compiler(root, tmp_path, name):
    recorded = root / "validation" / "recorded" / name
    shutil.copy(recorded / "input.dat", tmp_path)
    script = f"import bces.legacy as programs; exit(programs.{name.partition('-')[0]}())"
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(root)}}
    answers = (recorded / "answers.txt").read_text()
    done = python("-X", "importtime", "-c", script, input=answers, **options)
    assert heavy_imports(done) == set()
    assert (tmp_path / "report.txt").read_bytes() == (recorded / "report.txt").read_bytes()


def test_a_long_job_compiles_only_its_long_part(root, example):
    environment = os.environ | {"NUMBA_DEBUG_CACHE": "1"}
    done = python("-m", "bces", "fit", example, "--bootstrap", 5000, cwd=root, env=environment)
    kernels = set(re.findall(r"\[cache\] data .*\.(\w+)_[0-9a-f]{12}-", done.stdout))
    assert kernels == {"draw_and_bootstrap_lines", "summarise_replicates"}


def test_the_version_is_the_same_everywhere(root):
    version = tomllib.loads((root / "pyproject.toml").read_text())["project"]["version"]
    assert python("-m", "bces", "--version", cwd=root).stdout == f"bces {version}\n"
    assert f"version: {version}\n" in (root / "CITATION.cff").read_text()


def test_every_public_name_can_be_imported():
    assert all(getattr(bces, name) is not None for name in bces.__all__)


def test_standard_input_and_a_closed_pipe(root, example):
    piped = python("-m", "bces", "fit", "-", input=example.read_text(), cwd=root)
    assert "60 rows" in piped.stdout
    reader, writer = os.pipe()
    os.close(reader)
    streams = {"capture_output": False, "stdout": writer, "stderr": subprocess.PIPE}
    assert python("-m", "bces", "fit", example, cwd=root, **streams).stderr == ""
    os.close(writer)


def test_compiling_is_announced_once_and_needs_no_cache(root, tmp_path):
    package = shutil.copytree(root / "bces", tmp_path / "bces", ignore=lambda *_: ["__pycache__"])
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment["XDG_CACHE_HOME"] = str(tmp_path / "cache")
    script = "import bces.resampling as r; r.bootstrap_rows(3, 1, seed=1)"

    def on_a_terminal(**variables):
        screen, terminal = pty.openpty()
        streams = {"capture_output": False, "stderr": terminal, "check": True}
        python("-Bc", script, cwd=tmp_path, env=environment | variables, **streams)
        os.write(terminal, b"end")
        shown = b""
        while not shown.endswith(b"end"):
            shown += os.read(screen, 4096)
        os.close(screen), os.close(terminal)
        return shown.count(b"compiling")

    assert [on_a_terminal(), on_a_terminal()] == [1, 0]
    assert len(list(tmp_path.glob("cache/**/*.nbi"))) == 1

    # A change to any kernel's file must not leave stale code in the cache.
    with (package / "kernels" / "layout.py").open("a") as source:
        source.write("# changed\n")
    assert on_a_terminal() == 1

    # A file where the cache's folder would go keeps even root from writing one.
    assert on_a_terminal(HOME=os.devnull, XDG_CACHE_HOME=os.devnull) == 1
    assert not list(package.rglob("*.nbi"))
