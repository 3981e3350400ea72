"""Whole commands, from a new process, and the reading of long files."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import bces

from .timing import Ratio, in_turn, medians_in_turn, simulated, slow_seconds

_ONE_CACHED_FUNCTION = """
import numba, numpy
@numba.njit(cache=True)
def total(values):
    return values.sum()
total(numpy.ones(3))
"""
_SAMPLE = """
import bces, numpy
x, xerr, y, yerr, cov = numpy.loadtxt({table!r}, unpack=True)
sample = dict(x=x, y=y, xerr=xerr, yerr=yerr, cov=cov)
"""
_FIRST_PROGRAMS = {
    "an `mle` fit and its interval": 'bces.fit(**sample, model="mle")["y|x"].interval("slope")',
    "two `mle` fits": 'bces.fit(**sample, model="mle"), bces.fit(**sample, model="mle")',
    "a BCES fit and its bootstrap": "bces.fit(**sample).bootstrap(10_000, seed=1)",
}
_USERS_KERNEL = """
import numba
from bces.kernels import mle_lines
numba.njit(lambda *columns: mle_lines(*columns))(*map(numpy.array, (x, xerr, y, yerr, cov)))
"""


def _python(scratch: Path, *arguments: str | Path, first: bool = False) -> None:
    cache = tempfile.mkdtemp(dir=scratch) if first else str(scratch / "cache")
    # An install has its byte code.
    installed = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(scratch / "byte_code")}
    environment = os.environ | installed | {"NUMBA_CACHE_DIR": cache}
    subprocess.run([sys.executable, *arguments], env=environment, check=True, capture_output=True)


def _fit_command(scratch: Path) -> partial[None]:
    table = scratch / "small.dat"
    np.savetxt(table, np.transpose(simulated(200)))
    return partial(_python, scratch, "-m", "bces", "fit", table)


def small_command(scratch: Path, first: bool = False) -> Ratio:
    work = "`bces fit`, 200 rows, the first time" if first else "`bces fit`, 200 rows"
    numpy = partial(_python, scratch, "-c", "import numpy")
    return in_turn(work, partial(_fit_command(scratch), first=first), "`import numpy`", numpy)


def start_up(scratch: Path) -> Iterator[Ratio]:
    yield small_command(scratch, first=True)

    script = scratch / "one_cached_function.py"
    script.write_text(_ONE_CACHED_FUNCTION)
    bootstrap = partial(_fit_command(scratch), "--bootstrap", "10000")
    least = partial(_python, scratch, script)
    warm, cached = medians_in_turn(bootstrap, least)
    first, compiled = (slow_seconds(partial(job, first=True)) for job in (bootstrap, least))
    work = "`bces fit --bootstrap 10000`, 200 rows, the first time"
    yield Ratio(work, first, "compiling one numba function", compiled)
    yield Ratio("the same, later", warm, "loading one numba function", cached)


def first_waits(scratch: Path) -> Iterator[Ratio]:
    """Programs in Python, on 100 rows."""
    table, script = scratch / "hundred.dat", scratch / "one_cached_function.py"
    np.savetxt(table, np.transpose(simulated(100)))
    script.write_text(_ONE_CACHED_FUNCTION)
    opening = _SAMPLE.format(table=str(table))

    def against_one_function(work: str, program: str, first: bool) -> Ratio:
        ours = slow_seconds(partial(_python, scratch, "-c", opening + program, first=first))
        least = slow_seconds(partial(_python, scratch, script, first=True))
        return Ratio(work, ours, "compiling one numba function", least)

    for work, program in _FIRST_PROGRAMS.items():
        yield against_one_function(f"{work}, the first time", program, first=True)
    yield against_one_function("`mle_lines` under `@njit`, our cache warm", _USERS_KERNEL, False)


def reading(scratch: Path) -> Iterator[Ratio]:
    rows = np.transpose(simulated(1_000_000))
    for name, delimiter in (("blanks", " "), ("commas", ",")):
        path = scratch / f"{name}.txt"
        header = delimiter.join(["x", "xerr", "y", "yerr", "cov"])
        np.savetxt(path, rows, "%.6f", delimiter, header=header, comments="")
        loadtxt = partial(np.loadtxt, path, delimiter=delimiter.strip() or None, skiprows=1)
        ours, theirs = medians_in_turn(partial(bces.read_table, path), loadtxt)
        yield Ratio(f"`read_table`, 1,000,000 rows, {name}", ours, "`numpy.loadtxt`", theirs)
