"""The cache of machine code mends itself, whatever has become of its files."""

import os
import shutil
import subprocess
import sys

import numba
import numpy as np
import pytest

import bces
from bces.kernels.runtime import cache_folder, compiler
from bces.kernels.runtime.allowance import Deferral
from bces.kernels.runtime.compiler import Kernel, OutVector, Vector


def first_of(values: Vector) -> float:
    return values[0]


@pytest.fixture
def compiles(tmp_path, monkeypatch):
    """Runs a kernel as a new process would, and says whether it had to be compiled."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))

    def compiles():
        kernel = Kernel(first_of)
        assert kernel(np.array([3.5])) == 3.5
        return not kernel.compiled.stats.cache_hits

    return compiles


def running_total(values: Vector, out: OutVector) -> None:
    for i in range(values.size):
        out[0] += values[i]


def test_a_deferred_kernel_is_compiled_once_its_calls_or_its_steps_are_spent(tmp_path, monkeypatch):
    def ways(cache, *sizes):
        monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / cache))
        kernel, found = Kernel(running_total, deferral=Deferral(calls=2, steps=10)), []
        for size in sizes:
            kernel(np.ones(size), out := np.zeros(1))
            assert out[0] == size
            found.append("compiled" if numba.extending.is_jitted(kernel.compiled) else "plain")
        return found

    assert ways("calls", 3, 3, 3) == ["plain", "plain", "compiled"]
    assert ways("calls", 3) == ["compiled"]  # since the cache now has it
    assert ways("steps", 7, 7) == ["plain", "compiled"]


_FIRST_FIT = """
import bces
line = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"), model="mle")["y|x"]
print(line.slope, line.slope_err, *line.interval("slope"))
"""


def test_a_first_likelihood_fit_compiles_nothing_and_gives_the_same_numbers(root, tmp_path):
    variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", _FIRST_FIT], cwd=root, env=variables)
    assert not list(tmp_path.rglob("*.nbc"))
    line = bces.fit_table(bces.read_table(root / "examples/colour_magnitude.dat"), model="mle")[
        "y|x"
    ]
    expected = [line.slope, line.slope_err, *line.interval("slope")]
    assert list(map(float, printed.split())) == pytest.approx(expected, rel=1e-10)


def flipped(content, position):
    return content[:position] + bytes([content[position] ^ 4]) + content[position + 1 :]


DAMAGE = {
    "empty": lambda content: b"",
    "cut": lambda content: content[: len(content) // 2],
    "last byte lost": lambda content: content[:-1],
    "zeros": lambda content: bytes(len(content)),
    "early bit": lambda content: flipped(content, 2),
    "middle bit": lambda content: flipped(content, len(content) // 3),
}


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [*DAMAGE, "removed"])
def test_a_damaged_file_is_rebuilt_once(compiles, tmp_path, suffix, damage):
    assert compiles()
    (path,) = tmp_path.rglob(f"*.{suffix}")
    if damage == "removed":
        path.unlink()
    else:
        path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert [compiles(), compiles()] == [True, False]


def test_a_file_that_cannot_be_replaced_does_not_stop_the_kernel(compiles, tmp_path):
    compiles()
    (path,) = tmp_path.rglob("*.nbc")
    path.unlink()
    path.mkdir()
    assert compiles()


# Each run is a fork of a process that has loaded numba, which takes longer than the run.
_RUNS = """
import itertools, multiprocessing, os, shutil, signal
import numba, numpy
from bces.kernels.runtime.compiler import Kernel, Vector

numba.njit(lambda: 0)()

def run(must_be_cached=False, fatal_write=None):
    writes, replace = itertools.count(), os.replace
    def dying(draft, target):
        if next(writes) == fatal_write:
            os.truncate(draft, 100)
            signal.raise_signal(signal.SIGKILL)
        replace(draft, target)
    os.replace = dying
    assert first_of(numpy.array([3.5])) == 3.5
    assert first_of.compiled.stats.cache_hits or not must_be_cached

@Kernel
def first_of(values: Vector) -> float:
    return values[0]

def statuses(count=1, **options):
    fork = multiprocessing.get_context("fork")
    processes = [fork.Process(target=run, kwargs=options) for _ in range(count)]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    return {process.exitcode for process in processes}

def later_runs_are_right():
    assert statuses() == statuses(must_be_cached=True) == {0}
    shutil.rmtree(os.environ["NUMBA_CACHE_DIR"])

assert statuses(8) == {0}
later_runs_are_right()
for write in range(4):  # the index and the data, and then the seal of each
    assert statuses(fatal_write=write) == {-signal.SIGKILL}
    later_runs_are_right()
"""


def test_eight_processes_at_once_and_one_killed_while_it_writes(root, tmp_path):
    (tmp_path / "runs.py").write_text(_RUNS)
    variables = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": str(root)}
    subprocess.run([sys.executable, tmp_path / "runs.py"], env=os.environ | variables, check=True)


_SLOPE = """
import numpy, bces
x = numpy.arange(5.0)
print(bces.kernels.wls_line(x, 2 * x, 1 + x)[0, 0])
"""


def test_an_edit_to_a_helper_in_a_subfolder_renews_the_cache(root, tmp_path):
    shutil.copytree(root / "bces", tmp_path / "bces", ignore=shutil.ignore_patterns("__pycache__"))

    def slope():
        command = [sys.executable, "-c", _SLOPE]
        variables = {"NUMBA_CACHE_DIR": "", "XDG_CACHE_HOME": str(tmp_path / "cache")}
        return float(subprocess.check_output(command, cwd=tmp_path, env=os.environ | variables))

    assert slope() == pytest.approx(2)
    helper = tmp_path / "bces/kernels/weighted/wls.py"
    helper.write_text(helper.read_text().replace("slope = (sw * xy", "slope = 3 * (sw * xy"))
    assert slope() == pytest.approx(6)
    # An uninstall would leave these behind, and `import bces` would find their folder.
    assert not list((tmp_path / "bces").rglob("*.nb?"))
    assert len(list((tmp_path / "cache").rglob("*.nbi"))) == 2


def test_numbas_setting_is_followed_and_left_as_it_was(compiles, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "users"))
    assert compiles()
    assert [path.name for path in tmp_path.iterdir()] == ["bces-regress"]
    assert str(tmp_path) == numba.config.CACHE_DIR

    monkeypatch.setattr(numba.config, "CACHE_DIR", os.devnull)
    assert [compiles(), compiles()] == [True, False]
    assert len(list((tmp_path / "users").rglob("*.nbi"))) == 1


def test_old_versions_of_an_install_are_removed_and_no_others(compiles, tmp_path, monkeypatch):
    def compiles_as(install, version):
        monkeypatch.setattr(cache_folder, "_INSTALL", f"install_{install}")
        monkeypatch.setattr(compiler, "_SOURCE_DIGEST", version)
        return compiles()

    monkeypatch.setattr(cache_folder, "_MOST_OF_AN_INSTALL", 2)
    monkeypatch.setattr(cache_folder, "_MOST_OF_ALL_INSTALLS", 3)
    users_own = tmp_path / "bces-regress" / "notes"
    users_own.mkdir(parents=True)
    assert all([compiles_as("a", 1), compiles_as("b", 1), compiles_as("b", 2)])
    assert not compiles_as("b", 1)
    assert compiles_as("b", 3)  # version 2 goes, as the one used longest ago
    assert not any([compiles_as("a", 1), compiles_as("b", 1)])
    assert all([compiles_as("b", 2), compiles_as("c", 1), compiles_as("d", 1)])
    assert len(list(tmp_path.rglob("*.nbi"))) == 3
    assert users_own.exists()
