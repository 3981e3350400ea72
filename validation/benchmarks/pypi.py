"""Packages from PyPI, timed as black boxes in an environment of their own."""

import json
import subprocess
import venv
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import bces

from ..studies.likelihood_designs import UNEVEN
from . import jobs
from .timing import Ratio, median_seconds, simulated_plane

_PACKAGES = ("bces==2.0", "hyperfit==0.1.7", "ltsfit==6.1.0")
_SAMPLES, _ROWS, _PLANE_ROWS = 40, 50, 8803


def _theirs(
    python: str | None, scratch: Path, script: str, *arguments: Path | str
) -> dict[str, Any]:
    if python is None:
        python = str(scratch / "pypi" / "bin" / "python")
        if not Path(python).exists():
            venv.create(scratch / "pypi", with_pip=True)
            subprocess.run([python, "-m", "pip", "install", "--quiet", *_PACKAGES], check=True)
    command = [python, "-I", str(Path(__file__).with_name(script)), *map(str, arguments)]
    run = subprocess.run(command, check=True, capture_output=True, text=True)
    return json.loads(run.stdout.splitlines()[-1])


def _against_bcesp(n: int, theirs: dict[str, Any]) -> Ratio:
    work, ours = f"bootstrap, {n:,} × 10,000, all cores", median_seconds(jobs.bootstrap(n))
    return Ratio(work, ours, "PyPI `bcesp`", theirs[f"bcesp {n}"])


def against_bces(scratch: Path, python: str | None) -> Iterator[Ratio]:
    theirs = _theirs(python, scratch, "pypi_side.py", "bcesp 1000")
    yield _against_bcesp(1000, theirs)
    yield Ratio("`fit`, 100 rows", median_seconds(jobs.fit(100)), "PyPI `bces`", theirs["bces 100"])


def ratios(scratch: Path, python: str | None) -> Iterator[Ratio]:
    theirs = _theirs(python, scratch, "pypi_side.py", "bcesp 50", "loop")
    yield _against_bcesp(50, theirs)
    ours = median_seconds(jobs.fit_many(10_000, 50))
    yield Ratio("`fit_many`, 10,000 sets of 50", ours, "a loop over PyPI `bces`", theirs["loop"])


def _uneven_samples() -> tuple[np.ndarray, list[np.ndarray]]:
    """Simulated: the one that is timed, and those on which the slopes are compared."""
    random = np.random.default_rng(1)
    return UNEVEN.draw(random, 100), [UNEVEN.draw(random, _ROWS) for _ in range(_SAMPLES)]


def _from_peers(python: str | None, scratch: Path, *figures: str) -> dict[str, Any]:
    (timed, samples), (values, cov) = _uneven_samples(), simulated_plane(_PLANE_ROWS)
    np.savez(scratch / "samples.npz", timed=timed, samples=samples, values=values, cov=cov)
    return _theirs(python, scratch, "peers_side.py", scratch / "samples.npz", *figures)


def _slope(data: np.ndarray, model: str = "mle", outliers: bool = False) -> float:
    x, xerr, y, yerr, _ = data
    return bces.fit(x, y, xerr=xerr, yerr=yerr, model=model, outliers=outliers)["y|x"].slope


def against_peers(scratch: Path, python: str | None) -> Iterator[Ratio]:
    """ltsfit allows for outliers, so the fit beside it does too."""
    timed, _ = _uneven_samples()
    theirs = _from_peers(python, scratch, "hyperfit seconds", "ltsfit seconds")
    for work, peer, outliers in (
        ("`mle` fit, 100 uneven rows", "hyperfit", False),
        ("`mle` fit with outliers, 100 uneven rows", "ltsfit", True),
    ):
        ours = median_seconds(partial(_slope, timed, outliers=outliers))
        yield Ratio(work, ours, peer, theirs[f"{peer} seconds"])


def _rms_error(slopes: list[float]) -> float:
    return float(np.sqrt(np.mean((np.array(slopes) - UNEVEN.slope) ** 2)))


def peers(scratch: Path, python: str | None) -> Iterator[Ratio]:
    """A large plane, and how precise the slopes are."""
    _, samples = _uneven_samples()
    theirs = _from_peers(python, scratch, "plane seconds", "hyperfit", "ltsfit")
    ours = median_seconds(jobs.plane(_PLANE_ROWS, "mle"))
    yield Ratio(f"`mle` plane, {_PLANE_ROWS:,} rows", ours, "hyperfit", theirs["plane seconds"])

    theirs["`bces`"] = [_slope(data, "bces") for data in samples]
    work = f"RMS error of {_SAMPLES} `mle` slopes, {_ROWS} rows"
    ours = _rms_error([_slope(data) for data in samples])
    for peer in ("`bces`", "hyperfit", "ltsfit"):
        yield Ratio(work, ours, peer, _rms_error(theirs[peer]), "")
    ours = _rms_error([_slope(data, outliers=True) for data in samples])
    yield Ratio("the same, allowing for outliers", ours, "ltsfit", _rms_error(theirs["ltsfit"]), "")
