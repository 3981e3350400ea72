"""The hardest cells of the table in docs/trust.md. The release checks run all of it."""

import subprocess
import sys

import numpy as np
import pytest

from validation.studies import coverage
from validation.studies.coverage import Design


@pytest.mark.parametrize(
    ("design", "n"),
    [
        (Design("normal", 0.3, 0.5), 200),
        (Design("gamma(2)", 0.8, 0.05), 20),
        (Design("far row", 0.8, 0.05), 50),
        (Design("log-normal", 0.8, 0.05), 200),
        (Design("normal", 0.8, 0.05, poor="y"), 200),
        (Design("normal", 0.8, 0.0, poor="y", model="wls"), 50),
        (Design("normal", 0.0, 0.05), 20),
    ],
    ids=str,
)
def test_few_intervals_miss_in_silence(design, n):
    cell = coverage.study(design, n, 1000, seed=1)
    assert max(*cell.slope.values(), cell.scatter) <= 0.09


@pytest.mark.parametrize(("error_share", "n"), [(0.05, 50), (0.3, 200)])
def test_few_sound_samples_are_flagged(error_share, n):
    random, design = np.random.default_rng(1), Design("normal", 0.8, error_share)
    assert sum(bool(design.draw(random, n).flags) for _ in range(2000)) <= 100


@pytest.mark.release
@pytest.mark.parametrize("module", ["coverage", "plane_coverage"])
def test_the_whole_table(root, module):
    assert subprocess.run([sys.executable, "-m", f"validation.{module}"], cwd=root).returncode == 0
