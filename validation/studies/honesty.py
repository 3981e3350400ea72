"""`python -m validation.studies.honesty [SAMPLES]`: the coverage of mle's 95% intervals."""

import sys
import warnings

import numpy as np

import bces

from .real_designs import FAULTS, SCATTERS, Design

PARAMETERS = ("slope", "intercept", "scatter")


def outcomes(design: Design, n: int, samples: int, seed: int = 1) -> tuple[np.ndarray, np.ndarray]:
    """Whether each sample is flagged, and whether each of its three intervals misses."""
    random, flagged, missed = np.random.default_rng([seed, n]), [], []
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        for _ in range(samples):
            line = bces.fit(**design.draw(random, n), model="mle")["y|x"]
            intervals = zip(map(line.interval, PARAMETERS), design[1:], strict=True)
            missed.append([not low <= truth <= high for (low, high), truth in intervals])
            flagged.append(bool(line.flags))
    return np.array(flagged), np.array(missed)


def main(samples: int) -> None:
    print("| design | n | flagged | holds slope | zero point | scatter | ", end="")
    print("misses slope in silence | zero point | scatter |\n" + "|---" * 9 + "|")
    for name, design in (SCATTERS | FAULTS).items():
        for n in (30, 100, 1000):
            count = samples // 4 if "limits" in name and n == 1000 else samples  # those are slow
            flagged, missed = outcomes(design, n, count)
            silent = missed & ~flagged[:, np.newaxis]
            shares = [flagged.mean(), *1 - missed.mean(axis=0), *silent.mean(axis=0)]
            print(f"| {name} | {n:,} |", *(f"{share:.1%} |" for share in shares), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
