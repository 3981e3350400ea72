"""Packages from PyPI, timed as black boxes in an environment of their own."""

import json
import subprocess
import venv
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import bces

from ..studies.likelihood_designs import UNEVEN
from . import jobs
from .timing import Ratio, best_seconds, simulated_plane

_PACKAGES = ("bces==2.0", "hyperfit==0.1.7", "ltsfit==6.1.0")
_SAMPLES, _ROWS, _PLANE_ROWS = 40, 50, 8803


def _theirs(python: str | None, scratch: Path, script: str, *arguments: Path) -> dict[str, Any]:
    if python is None:
        python = str(scratch / "pypi" / "bin" / "python")
        if not Path(python).exists():
            venv.create(scratch / "pypi", with_pip=True)
            subprocess.run([python, "-m", "pip", "install", "--quiet", *_PACKAGES], check=True)
    command = [python, "-I", str(Path(__file__).with_name(script)), *map(str, arguments)]
    run = subprocess.run(command, check=True, capture_output=True, text=True)
    return json.loads(run.stdout.splitlines()[-1])


def ratios(scratch: Path, python: str | None) -> Iterator[Ratio]:
    theirs = _theirs(python, scratch, "pypi_side.py")
    for n in (1000, 50):
        work, ours = f"bootstrap, {n:,} × 10,000, all cores", best_seconds(jobs.bootstrap(n))
        yield Ratio(work, ours, "PyPI `bcesp`", theirs[f"bcesp {n}"])
    yield Ratio("`fit`, 100 rows", best_seconds(jobs.fit(100)), "PyPI `bces`", theirs["bces 100"])
    ours = best_seconds(jobs.fit_many(10_000, 50))
    yield Ratio("`fit_many`, 10,000 sets of 50", ours, "a loop over PyPI `bces`", theirs["loop"])


def peers(scratch: Path, python: str | None) -> Iterator[Ratio]:
    """The likelihood fit beside hyperfit and ltsfit, on simulated samples with uneven errors."""
    random, file = np.random.default_rng(1), scratch / "samples.npz"
    timed, samples = UNEVEN.draw(random, 100), [UNEVEN.draw(random, _ROWS) for _ in range(_SAMPLES)]
    values, cov = simulated_plane(_PLANE_ROWS)
    np.savez(file, timed=timed, samples=samples, values=values, cov=cov)
    theirs = _theirs(python, scratch, "peers_side.py", file)

    def slope(data: np.ndarray, model: str = "mle") -> float:
        return bces.fit(data[0], data[2], xerr=data[1], yerr=data[3], model=model)["y|x"].slope

    def error(slopes: list[float]) -> float:
        return float(np.sqrt(np.mean((np.array(slopes) - UNEVEN.slope) ** 2)))

    for peer in ("hyperfit", "ltsfit"):
        ours = best_seconds(lambda: slope(timed))
        yield Ratio("`mle` fit, 100 rows, uneven errors", ours, peer, theirs[f"{peer} seconds"])
    ours = best_seconds(jobs.plane(_PLANE_ROWS, "mle"))
    yield Ratio(f"`mle` plane, {_PLANE_ROWS:,} rows", ours, "hyperfit", theirs["plane seconds"])
    theirs["`bces`"] = [slope(data, "bces") for data in samples]
    work, ours = (
        f"RMS error of {_SAMPLES} `mle` slopes, {_ROWS} rows",
        error([*map(slope, samples)]),
    )
    for peer in ("`bces`", "hyperfit", "ltsfit"):
        yield Ratio(work, ours, peer, error(theirs[peer]), "")
