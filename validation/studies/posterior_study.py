"""`python -m validation.studies.posterior_study`: the table in docs/posterior.md."""

import argparse
import contextlib
import warnings

import numpy as np

import bces
from bces.posterior import sample_posterior

from .likelihood_designs import DESIGNS

# The design, the rows, and whether the low y are limits.
CELLS = [
    ("uneven", 12, False),
    ("uneven", 50, False),
    ("kelly-1", 12, False),
    ("kelly-0.5", 25, True),
]
_DRAWS = 2000
_QUANTITIES = ("slope", "scatter")


def _by_posterior(data: np.ndarray, limits: np.ndarray, seed: int) -> tuple[np.ndarray, bool]:
    """The estimate and the 95% interval of each quantity, and whether the run converged."""
    posterior = sample_posterior(data, limits, _DRAWS, seed=seed, workers=1, progress=False)
    points = [np.percentile(posterior.draws[name], [50, 2.5, 97.5]) for name in _QUANTITIES]
    return np.array(points), posterior.converged


def _by_likelihood(data: np.ndarray, limits: np.ndarray) -> np.ndarray:
    x, xerr, y, yerr, _ = data
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        line = bces.fit(x, y, xerr=xerr, yerr=yerr, model="mle", uplims=limits != 0)["y|x"]
        return np.array([[getattr(line, name), *line.interval(name)] for name in _QUANTITIES])


def study(name: str, n: int, with_limits: bool, trials: int) -> list[list[str]]:
    """The cells of a row for each method. Only samples that both methods can fit are counted."""
    design, random = DESIGNS[name], np.random.default_rng([1, n])
    found, unconverged = [], 0
    for trial in range(trials):
        data = design.draw(random, n)
        limits = design.censor(data) if with_limits else np.zeros(n, np.int8)
        with contextlib.suppress(bces.DataError, KeyError):
            by_likelihood = _by_likelihood(data, limits)
            by_posterior, converged = _by_posterior(data, limits, trial)
            found.append([by_posterior, by_likelihood])
            unconverged += not converged
    # Each is (quantity, method, trial).
    estimate, low, high = np.transpose(found)
    truth = np.reshape([design.slope, design.scatter], (-1, 1, 1))
    errors = np.median(np.abs(estimate - truth), axis=-1)
    coverages = np.mean((low <= truth) & (truth <= high), axis=-1)
    label, rows = f"{name}, with limits" if with_limits else name, []
    for m, (method, failures) in enumerate((("posterior", unconverged), ("`mle`", 0))):
        cells = [label, str(n), method]
        for error, coverage in zip(errors[:, m], coverages[:, m], strict=True):
            cells += [f"{error:.2f}", f"{coverage:.0%}"]
        rows.append([*cells, f"{np.mean(estimate[1, m] == 0):.0%}", str(len(found)), str(failures)])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m validation.studies.posterior_study")
    parser.add_argument("--trials", type=int, default=300, help="for each row")
    trials = parser.parse_args().trials
    print("An error is the median distance from the truth.\n")
    header = "slope's error | coverage | scatter's error | coverage | scatter is 0"
    print(f"| design | n | method | {header} | samples | not converged |\n" + "|---" * 10 + "|")
    for cell in CELLS:
        for row in study(*cell, trials):
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
