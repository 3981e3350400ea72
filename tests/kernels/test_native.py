"""Compiling: beside a user's own code, by hand, and with a numba that lacks what we tune with."""

import gc
import importlib
import pkgutil
import subprocess
import sys
from types import ModuleType

import numba
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from bces import kernels
from bces.kernels.moments.work_space import MOST_ROWS_TO_GATHER, empty_offsets
from bces.kernels.resampling import lowering
from bces.kernels.resampling.gather import ROW_BYTES, sum_and_draw
from bces.kernels.runtime import native
from bces.kernels.runtime.compiler import Kernel, Matrix, OutVector, Rows, Word, accumulate
from bces.resampling import bootstrap_rows
from bces.resampling.streams import DefaultStream

# The fit asks for its kernel while the user's compilation, which needs one too, holds numba's lock.
_TWO_THREADS = """
import threading, time
import numpy
from bces.kernels import bces_lines
import bces, numba, numba.extending

v, fit, results = numpy.random.default_rng(1).normal(size=20), bces.fit, {}
fitting = threading.Thread(target=lambda: results.update(ours=fit(v, v**3)["y|x"].slope))

def pause(): pass

@numba.extending.overload(pause)
def start_the_fit():
    if fitting.ident is None:
        fitting.start()
        time.sleep(0.3)
    return lambda: None

@numba.njit
def theirs(x, y, zeros):
    pause()
    return lines(x, zeros, y, zeros, zeros)[0, 0]

lines = numba.njit(bces_lines)
slope = theirs(v, v**3, 0 * v)
fitting.join()
numpy.testing.assert_allclose([slope, results["ours"]], numpy.polyfit(v, v**3, 1)[0])
"""


def test_a_first_fit_while_a_users_code_compiles_in_another_thread(root):
    subprocess.run([sys.executable, "-c", _TWO_THREADS], cwd=root, check=True, timeout=300)


def first_resample(table: Matrix, key: Word, offsets: Rows, out: OutVector) -> None:
    sum_and_draw(table, offsets[1], key, offsets[0])
    sums = sum_and_draw(table, offsets[0], key, offsets[1])
    for k in range(out.size):
        out[k] = accumulate(out[k], sums[k])


def check_first_resample(kernel, n):
    table, offsets, out = np.random.default_rng(n).random((n, 8)), empty_offsets(n), np.zeros(8)
    kernel(table, DefaultStream(n).key, offsets, out)
    (rows,) = bootstrap_rows(n, 1, seed=n)
    assert_array_equal(offsets[0, :n], rows * ROW_BYTES)
    assert_allclose(out, table[rows].sum(axis=0), rtol=1e-13)
    assert not offsets[2].any()


def test_the_loop_written_by_hand_draws_the_streams_rows_and_sums_them():
    kernel = Kernel(first_resample)
    for n in [*range(1, 70), 1000, MOST_ROWS_TO_GATHER - 1, MOST_ROWS_TO_GATHER]:
        check_first_resample(kernel, n)
    assert kernel.compiled.targetoptions["_nrt"] is False  # so it is not the fallback


def test_a_numba_without_our_private_parts_gives_ordinary_code(monkeypatch, tmp_path):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(lowering, "cgutils", None)
    monkeypatch.setattr(native, "fallen_back", {})
    first, second = Kernel(first_resample), Kernel(first_resample)
    with pytest.warns(RuntimeWarning, match="five times as long.*first_resample") as told:
        check_first_resample(first, 37), check_first_resample(second, 37)
    assert len(told) == 1
    assert list(native.fallen_back) == [first, second]
    assert "_nrt" not in first.compiled.targetoptions


def test_no_kernel_of_the_package_has_fallen_back():
    for module in pkgutil.walk_packages(kernels.__path__, "bces.kernels."):
        importlib.import_module(module.name)
    # This finds those that stand in a table of variants too.
    ours = [k for k in gc.get_objects() if type(k) is Kernel and k.name.startswith("bces.")]
    assert kernels.resampling.streams.draw_default in ours
    for kernel in ours:
        kernel.compile()
    assert {k.name: native.fallen_back[k] for k in ours if k in native.fallen_back} == {}


def test_the_runtime_imports_no_other_kernels(root):
    script = """
import sys
from bces.kernels.runtime import compiler, lowering, native, pipeline
print(*{name.split(".")[2] for name in sys.modules if name.startswith("bces.kernels.")})
"""
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root).split() == [b"runtime"]


def test_a_first_compile_is_announced_in_a_notebook_and_not_in_a_log(monkeypatch, capsys, tmp_path):
    def told(cache):
        monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / cache))
        native._announce.cache_clear()
        Kernel(nothing)(0)
        return capsys.readouterr().err.count("compiling")

    def nothing(count: int) -> None:
        pass

    monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
    assert told("first") == 0
    monkeypatch.setitem(sys.modules, "ipykernel", ModuleType("ipykernel"))
    assert [told("first"), told("second")] == [0, 1]


@pytest.mark.release
def test_that_code_passes_the_parity_suite(root, tmp_path, monkeypatch):
    script = """
import sys
sys.modules["bces.kernels.runtime.pipeline"] = None
from validation.parity.command import main
sys.exit(main(["--cases", "100"]))
"""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    subprocess.run([sys.executable, "-c", script], cwd=root, check=True)
