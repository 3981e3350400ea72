"""The bootstrap against the Fortran programs that users run, less their start-up."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numba
import numpy as np
from llvmlite.binding import get_host_cpu_features

from bces import reference

from . import jobs
from .timing import Ratio, medians_in_turn, simulated

_SOURCES = Path(__file__).resolve().parents[2] / "fortran_ref"
_RESAMPLES = 10_000


def _program(name: str, columns: tuple[np.ndarray, ...], scratch: Path) -> list[jobs.Job]:
    """A run with all the resamples, and a run with none."""
    executable, table, report = scratch / name, f"{name}-{columns[0].size}.dat", "report.txt"
    if not executable.exists():
        sources = [_SOURCES / "programs" / f"{name}.f", *_SOURCES.glob("*.f")]
        subprocess.run(["gfortran", "-O2", "-o", executable, *sources], check=True)
    np.savetxt(scratch / table, np.transpose(columns))

    def run(count: int) -> None:
        answers = f"{table}\n{report}\n{count}\n1\n".encode()
        subprocess.run(executable, input=answers, cwd=scratch, check=True, capture_output=True)
        (scratch / report).unlink()

    return [partial(run, _RESAMPLES), partial(run, 0)]


def _instructions() -> str:
    """The vector instructions that kernels are compiled for."""
    if numba.config.CPU_NAME:
        return "AVX2" if numba.config.CPU_NAME == "haswell" else numba.config.CPU_NAME
    features = get_host_cpu_features()
    return "AVX-512" if features.get("avx512f") else "AVX2" if features.get("avx2") else "native"


def against_bces_regress(scratch: Path, n: int = 1000, stream: str = "default") -> Ratio:
    job = jobs.bootstrap(n, _RESAMPLES, workers=1, stream=stream)
    ours, whole, start_up = medians_in_turn(job, *_program("bces_regress", simulated(n), scratch))
    work = f"bootstrap, {n:,} × {_RESAMPLES:,}"
    if stream == "legacy":
        work += ", legacy stream"
    return Ratio(f"{work}, {_instructions()}", ours, "Fortran `bces_regress`", whole - start_up)


def _with_wild_replicates(scratch: Path) -> Ratio:
    """Large errors in x raise `unstable-bootstrap`, whose test needs quantiles."""
    x, xerr, y, yerr, cov = simulated(50)
    columns = x, 4 * xerr, y, yerr, cov
    job = jobs.bootstrap_of(columns, _RESAMPLES, workers=1)
    ours, whole, start_up = medians_in_turn(job, *_program("bces_regress", columns, scratch))
    work = f"bootstrap, 50 × {_RESAMPLES:,}, a few of them wild, {_instructions()}"
    return Ratio(work, ours, "Fortran `bces_regress`", whole - start_up)


def _each_against_bces_regress(scratch: Path) -> Iterator[Ratio]:
    for n, stream in ((1000, "default"), (50, "default"), (1000, "legacy")):
        yield against_bces_regress(scratch, n, stream)
    yield _with_wild_replicates(scratch)


def _with_avx2(scratch: Path) -> list[Ratio]:
    """numba settles on a processor when it starts, so this takes another process."""
    narrower = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": ""}
    environment = os.environ | narrower | {"NUMBA_CACHE_DIR": str(scratch / "avx2")}
    printed = subprocess.check_output([sys.executable, "-m", __name__, scratch], env=environment)
    return [Ratio(*row) for row in json.loads(printed)]


def _wls(scratch: Path) -> Ratio:
    x, _, y, yerr, _ = simulated(1000)
    ours, routine, whole, start_up = medians_in_turn(
        jobs.bootstrap(1000, _RESAMPLES, "wls", workers=1),
        partial(reference.bootstrap, x, y, yerr=yerr, model="wls", n_resamples=_RESAMPLES),
        *_program("wls_regress", (x, y, yerr), scratch),
    )
    theirs, baseline = min((routine, "Fortran `WLBOOT`"), (whole - start_up, "`wls_regress`"))
    return Ratio(f"WLS bootstrap, 1,000 × {_RESAMPLES:,}", ours, baseline, theirs)


def ratios(scratch: Path) -> Iterator[Ratio]:
    yield from _each_against_bces_regress(scratch)
    if _instructions() == "AVX-512":
        yield from _with_avx2(scratch)
    two, one = medians_in_turn(*(jobs.bootstrap(1000, _RESAMPLES, workers=k) for k in (2, 1)))
    yield Ratio(f"bootstrap, 1,000 × {_RESAMPLES:,}, two threads", two, "one thread", one)
    yield _wls(scratch)


if __name__ == "__main__":
    print(json.dumps(list(_each_against_bces_regress(Path(sys.argv[1])))))
