"""`python -m validation.benchmarks.posterior`: CPU time for 1,000 effective draws of the slope."""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from bces.posterior import sample_posterior
from bces.posterior.diagnostics import diagnose
from bces.sample import make_sample

from .timing import Ratio

RECORDED = Path(__file__).parents[1] / "recorded" / "linmix"
# linmix's seconds, from another run on a machine of the same kind (AMD Zen 3).
_QUOTED_SECONDS = {"plain_K2": 0.86, "xycov_K2": 3.2, "limits_K2": 6.7}
_SEEDS = range(9)

# Run by the other interpreter. It is not silent, since a silent linmix can overrun `maxiter`.
_LINMIX_RUN = """
import sys, time
import numpy as np
import linmix
columns = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1).T
lm = linmix.LinMix(*columns, K=2, parallelize=False)
start = time.process_time()
lm.run_mcmc(miniter=10000, maxiter=10000)
np.savez(sys.argv[2], seconds=time.process_time() - start, slopes=lm.chain["beta"].reshape(4, -1))
"""


def our_seconds(table: Path) -> float:
    """The median of several default runs on one thread, with their warm-up and diagnostics."""
    x, y, xerr, yerr, cov, delta = np.loadtxt(table, delimiter=",", skiprows=1).T
    sample = make_sample(x, y, xerr, yerr, cov, uplims=delta == 0)
    sample_posterior(sample.data, sample.limits, 100)  # loads the kernel
    seconds = []
    for seed in _SEEDS:
        start = time.process_time()
        posterior = sample_posterior(sample.data, sample.limits, seed=seed, workers=1)
        spent = time.process_time() - start
        seconds.append(1000 * spent / posterior.diagnostics["slope"].bulk_size)
    return statistics.median(seconds)


def linmix_seconds(table: Path, python: str) -> float:
    """linmix is charged only for the half of its sweeps that it keeps."""
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "result.npz"
        command = [python, "-c", _LINMIX_RUN, str(table), str(result)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        with np.load(result) as run:
            return 1000 * float(run["seconds"]) / 2 / diagnose(run["slopes"]).bulk_size


def against_linmix() -> Ratio:
    """The geometric mean over the recorded samples."""
    ours = [our_seconds(RECORDED / name / "input.csv") for name in _QUOTED_SECONDS]
    return Ratio(
        "posterior, 1,000 effective draws",
        statistics.geometric_mean(ours),
        "linmix, from another run",
        statistics.geometric_mean(_QUOTED_SECONDS.values()),
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m validation.benchmarks.posterior", description=__doc__
    )
    parser.add_argument("--linmix-python", help="an interpreter that has linmix, to time it now")
    python = parser.parse_args().linmix_python
    source = "this run" if python else "another run"
    print(f"| sample | ours | linmix, from {source} | ratio |\n|---|---|---|---|")
    ratios = []
    for name, quoted in _QUOTED_SECONDS.items():
        table = RECORDED / name / "input.csv"
        ours, theirs = our_seconds(table), linmix_seconds(table, python) if python else quoted
        ratios.append(theirs / ours)
        print(f"| `{name}` | {ours:.2g} s | {theirs:.2g} s | {ratios[-1]:.0f} |", flush=True)
    print(f"| geometric mean | | | {statistics.geometric_mean(ratios):.0f} |")


if __name__ == "__main__":
    main()
