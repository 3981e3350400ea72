"""The PyPI package `bces` 2.0 owns our import name, so it is timed in an environment of its own."""

import json
import subprocess
import venv
from collections.abc import Iterator
from pathlib import Path

from . import jobs
from .timing import Ratio, best_seconds


def _their_seconds(python: str | None, scratch: Path) -> dict[str, float]:
    if python is None:
        venv.create(scratch / "pypi", with_pip=True)
        python = str(scratch / "pypi" / "bin" / "python")
        subprocess.run([python, "-m", "pip", "install", "--quiet", "bces==2.0"], check=True)
    script = Path(__file__).with_name("pypi_side.py")
    run = subprocess.run([python, "-I", script], check=True, capture_output=True, text=True)
    return json.loads(run.stdout.splitlines()[-1])


def ratios(scratch: Path, python: str | None) -> Iterator[Ratio]:
    theirs = _their_seconds(python, scratch)
    for n in (1000, 50):
        work, ours = f"bootstrap, {n:,} × 10,000, all cores", best_seconds(jobs.bootstrap(n))
        yield Ratio(work, ours, "PyPI `bcesp`", theirs[f"bcesp {n}"])
    yield Ratio("`fit`, 100 rows", best_seconds(jobs.fit(100)), "PyPI `bces`", theirs["bces 100"])
    ours = best_seconds(jobs.fit_many(10_000, 50))
    yield Ratio("`fit_many`, 10,000 sets of 50", ours, "a loop over PyPI `bces`", theirs["loop"])
