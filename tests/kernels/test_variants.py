"""One kernel, with stand-ins for its helpers."""

import os
import subprocess
import sys

import numba
import pytest

from bces.kernels.runtime.compiler import Kernel, jit
from bces.kernels.runtime.plain import run_plainly
from bces.kernels.runtime.source import AS_WRITTEN, Variant


@jit
def term(x):
    return x


@jit
def square(x):
    return x * x


@jit
def one_more(x):
    return term(x) + 1


@jit
def _total(n):
    total = 0
    for i in range(n):
        total += term(i)
    return total


def series(n: int) -> int:
    return _total(n) + 100 * term(2)


SQUARES = Variant("squares", {term: square})


@pytest.fixture(autouse=True)
def _empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))


@pytest.mark.parametrize(
    ("variant", "expected"),
    [(AS_WRITTEN, 206), (SQUARES, 414), (Variant("wrapped", {term: one_more}), 310)],
)
def test_a_stand_in_serves_at_every_depth_either_way(variant, expected, monkeypatch):
    assert Kernel(series, variant)(4) == expected
    assert run_plainly(Kernel(series), 4, variant=variant) == expected
    monkeypatch.setattr(numba.config, "DISABLE_JIT", True)
    assert Kernel(series, variant)(4) == expected
    assert _total(4) == 6


def test_variants_of_one_name_do_not_share_a_cache():
    variants = [SQUARES, Variant("squares", {term: one_more})]
    kernels = [Kernel(series, variant) for variant in variants * 2]
    assert [kernel(4) for kernel in kernels] == [414, 310, 414, 310]
    assert [bool(k.compiled.stats.cache_hits) for k in kernels] == [False, False, True, True]


def test_a_users_compiled_code_gets_the_variant():
    plain, squares = Kernel(series), Kernel(series, SQUARES)
    assert numba.njit(lambda n: (plain(n), squares(n)))(4) == (206, 414)


# `chain` is too long for LLVM to inline, so its name stays in the machine code.
_PROCESS = """
import math, sys
from bces.kernels.runtime.compiler import Kernel, jit
from bces.kernels.runtime.source import Variant

@jit
def term(): return 0.0
@jit
def one(): return 1.0
@jit
def two(): return 2.0

@jit
def chain(x):
    LINKS
    return x + term()

def twice(x: float) -> float:
    return chain(x) + chain(2 * x)

for name in sys.argv[1:]:
    print(Kernel(twice, Variant(name, {term: globals()[name]}))(0.0))
""".replace("LINKS", "x = math.sin(x); " * 300)


def test_variants_that_two_processes_cached_stay_apart_in_a_third(root, tmp_path):
    def run(*names):
        variables = {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": str(root)}
        command = [sys.executable, tmp_path / "process.py", *names]
        return list(
            map(float, subprocess.check_output(command, env=os.environ | variables).split())
        )

    (tmp_path / "process.py").write_text(_PROCESS)
    assert [run("one"), run("two"), run("one", "two")] == [[2], [4], [2, 4]]
