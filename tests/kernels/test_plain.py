"""Kernels as plain Python: their arithmetic, when they run so, and their parity."""

import contextlib
import math
import os
import runpy
import subprocess
import sys
from typing import NamedTuple

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces.kernels.runtime import allowance
from bces.kernels.runtime.compiler import Kernel, OutVector, jit
from bces.kernels.runtime.plain import run_plainly
from bces.resampling import parallel

_NOTHING = 0.0


@jit
def _mean(total, count):
    return total / count


def edges(zero: float, none: int, out: OutVector) -> int:
    out[0], out[1], out[2] = 1 / zero, _mean(-1, none), _NOTHING / float(none)
    out[3], out[4], out[5] = math.sqrt(zero - 1), math.log(zero), math.log(zero - 1)
    out[6], out[7], out[8] = math.exp(1000 + zero), (1e200 + zero) ** 2, (zero - 8) ** 0.5
    out[9], out[10], out[11] = 1 / math.sqrt(zero), math.acos(2 + zero), math.lgamma(zero)
    out[12] = np.uint64(none - 1) * np.uint64(3) + np.uint64(10)
    return (none + 2**62) * 4 + 5


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("plain", [True, False])
def test_the_arithmetic_is_ieee_and_integers_wrap(plain):
    out, inf, nan = np.empty(13), math.inf, math.nan
    kernel = Kernel(edges)
    result = run_plainly(kernel, 0.0, 0, out) if plain else kernel(0.0, 0, out)
    assert_array_equal(out, [inf, -inf, nan, nan, -inf, nan, inf, inf, nan, inf, nan, inf, 7])
    assert (type(result), result) == (int, 5)


@jit
def _share(part, whole=0):
    return part / whole


def written_numbers(none: int, out: OutVector) -> int:
    """No argument takes part in these, so only the numbers in the source decide the arithmetic."""
    total, count, big, below = 0.0, 0, 2**62, -8.0
    for i in range(none):
        total, count = total + out[i], count + 1
    out[0], out[1], out[2], out[3] = total / count, 1 / count, below**0.5, _share(-1)
    out[4], out[5], out[6] = 10**-3, 1 / 0, np.float32(1) * 0.1
    out[7] = np.uint32(2**31) * 4
    return big * 4 + 5


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("plain", [True, False])
def test_so_it_is_for_numbers_that_are_written_in_the_source(plain):
    out, inf, nan = np.empty(8), math.inf, math.nan
    kernel = Kernel(written_numbers)
    assert (run_plainly(kernel, 0, out) if plain else kernel(0, out)) == 5
    assert_array_equal(out[:6], [nan, inf, nan, -inf, 0.001, inf])
    if not (plain and np.__version__.startswith("1.")):
        assert_array_equal(out[6:], [0.1, 2**33])


class Weights(NamedTuple):
    values: np.ndarray
    total: float


class Rows(NamedTuple):
    x: np.ndarray
    weights: Weights


@jit
def _weighted_mean(rows):
    total = 0.0
    for i in range(rows.x.size):
        total += rows.x[i] * rows.weights.values[i]
    return Rows(rows.x, Weights(rows.weights.values, total / rows.weights.total))


def nested(x: OutVector, weights: OutVector, total: float) -> float:
    return _weighted_mean(Rows(x, Weights(weights, total))).weights.total


@pytest.mark.parametrize(("total", "mean"), [(4.0, 3.5), (0.0, math.inf)])
def test_helpers_pass_nested_named_tuples(total, mean):
    x, weights, kernel = np.array([2.0, 4.0]), np.array([1.0, 3.0]), Kernel(nested)
    assert run_plainly(kernel, x, weights, total) == kernel(x, weights, total) == mean
    from_python = _weighted_mean(Rows(x, Weights(weights, total)))
    assert (type(from_python.weights.total), from_python.weights.total) == (float, mean)
    assert from_python.x is x


def test_a_helper_that_python_calls_never_overruns(command):
    ones = np.ones(command.steps + 1)
    assert _weighted_mean(Rows(ones, Weights(ones, 1.0))).weights.total == ones.size


def test_a_helper_may_be_made_by_a_function():
    def dividing_by(divisor):
        @jit
        def divide(value):
            # The last line of this body holds no code.
            return (
                value,
                value / divisor,
            )

        return divide

    assert [dividing_by(4)(2), dividing_by(0)(2)] == [(2, 0.5), (2, math.inf)]


def test_what_runs_is_what_was_imported_and_a_fault_names_its_line(tmp_path):
    module = tmp_path / "helpers.py"
    module.write_text(f"from {jit.__module__} import jit\n@jit\ndef second(x):\n    return x[1]\n")
    second = runpy.run_path(str(module))["second"]
    module.write_text(module.read_text().replace("x[1]", "x[-1]"))
    assert second((5, 6, 7)) == 6
    with pytest.raises(IndexError) as fault:
        second(())
    assert (fault.traceback[-1].path, fault.traceback[-1].lineno + 1) == (module, 4)


def count_up(rounds: int, out: OutVector) -> None:
    for _ in range(rounds):
        for i in range(out.size):
            out[i] += 1


@pytest.fixture
def command(monkeypatch):
    """As in a new process."""
    with contextlib.ExitStack() as stack:
        with monkeypatch.context() as patch:
            patch.delitem(sys.modules, "numba", raising=False)
            stack.enter_context(allowance.plain_while_small())
        yield allowance.current.get()


def test_a_call_that_overruns_is_undone_and_compiled(command):
    kernel, out, steps = Kernel(count_up), np.zeros(100), command.steps
    kernel(3, out)
    assert steps - command.steps == 3 + 3 * 100
    assert not hasattr(kernel.compiled, "signatures")
    kernel(5000, out)
    assert hasattr(kernel.compiled, "signatures")
    assert_array_equal(out, 5003)


def test_work_that_threads_may_share_has_no_allowance(command):
    seen = []

    def work(start, stop):
        seen.append(allowance.current.get())

    for total in (1, 2):
        parallel.run_in_chunks(lambda: work, total, 1, label="", workers=1)
    assert seen == [command, None, None]


def test_a_small_bootstrap_has_the_same_replicates_either_way(root, draw, tmp_path):
    script = """
import sys, numpy, bces
from bces.kernels.runtime.allowance import plain_while_small
with plain_while_small():
    fit = bces.fit(**numpy.load(sys.argv[1]))
    print(*fit.bootstrap(40, seed=1)["orthogonal"].replicates.slope)
assert "numba" not in sys.modules
"""
    np.savez(tmp_path / "data.npz", **draw(n=21))
    plain = subprocess.check_output([sys.executable, "-c", script, tmp_path / "data.npz"], cwd=root)
    compiled = bces.fit(**draw(n=21)).bootstrap(40, seed=1)["orthogonal"].replicates.slope
    assert_allclose(np.array(plain.split(), float), compiled, rtol=1e-13)


def without_jit(root, *arguments):
    command = [sys.executable, "-W", "error::RuntimeWarning", *arguments]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, cwd=root, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr


def test_part_of_the_parity_suite(root):
    script = """
from validation.parity.cases import DEFAULT_SEED, awkward_cases, random_case
from validation.parity.lines import check_case
from validation.parity.tally import Tally
tally = Tally()
for case in [*list(awkward_cases())[::7], *(random_case(DEFAULT_SEED, k) for k in range(9))]:
    check_case(case, tally)
assert not tally.misses, tally.misses[:5]
"""
    without_jit(root, "-c", script)


@pytest.mark.release
def test_more_of_the_parity_suite_and_the_recorded_reports(root):
    without_jit(root, "-m", "validation", "--cases", "150")
    reports = ["tests/legacy/test_recorded.py", "-k", "recorded_run and python"]
    without_jit(root, "-m", "pytest", *reports)
