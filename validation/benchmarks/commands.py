"""Whole commands, from a new process, and the reading of long files."""

import os
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import bces

from .timing import Ratio, best_in_turn, simulated

_ONE_CACHED_FUNCTION = """
import numba, numpy
@numba.njit(cache=True)
def total(values):
    return values.sum()
total(numpy.ones(3))
"""


def start_up(scratch: Path) -> Iterator[Ratio]:
    table, script = scratch / "small.dat", scratch / "one_cached_function.py"
    np.savetxt(table, np.transpose(simulated(200)))
    script.write_text(_ONE_CACHED_FUNCTION)
    # An install has its byte code.
    installed = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(scratch / "byte_code")}

    def python(*arguments: str | Path, first: bool = False) -> None:
        cache = tempfile.mkdtemp(dir=scratch) if first else str(scratch / "cache")
        environment = os.environ | installed | {"NUMBA_CACHE_DIR": cache}
        subprocess.run(
            [sys.executable, *arguments], env=environment, check=True, capture_output=True
        )

    fit = partial(python, "-m", "bces", "fit", table)
    first, warm, numpy = best_in_turn(
        partial(fit, first=True), fit, partial(python, "-c", "import numpy")
    )
    yield Ratio("`bces fit`, 200 rows, the first time", first, "`import numpy`", numpy)
    yield Ratio("the same, later", warm, "`import numpy`", numpy)

    bootstrap, least = partial(fit, "--bootstrap", "10000"), partial(python, script)
    warm, cached = best_in_turn(bootstrap, least)
    first, compiled = (
        timeit.timeit(partial(job, first=True), number=1) for job in (bootstrap, least)
    )
    work = "`bces fit --bootstrap 10000`, 200 rows, the first time"
    yield Ratio(work, first, "compiling one numba function", compiled)
    yield Ratio("the same, later", warm, "loading one numba function", cached)


def reading(scratch: Path) -> Iterator[Ratio]:
    rows = np.transpose(simulated(1_000_000))
    for name, delimiter in (("blanks", " "), ("commas", ",")):
        path = scratch / f"{name}.txt"
        header = delimiter.join(["x", "xerr", "y", "yerr", "cov"])
        np.savetxt(path, rows, "%.6f", delimiter, header=header, comments="")
        loadtxt = partial(np.loadtxt, path, delimiter=delimiter.strip() or None, skiprows=1)
        ours, theirs = best_in_turn(partial(bces.read_table, path), loadtxt)
        yield Ratio(f"`read_table`, 1,000,000 rows, {name}", ours, "`numpy.loadtxt`", theirs)
