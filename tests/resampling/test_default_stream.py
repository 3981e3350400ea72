import hashlib

import numpy as np
import pytest
from scipy import stats

import bces
from bces.resampling import bootstrap_rows


def assert_uniform(cells, count):
    p = stats.chisquare(np.bincount(cells.ravel(), minlength=count)).pvalue
    assert 1e-4 < p < 1 - 1e-4


@pytest.mark.parametrize("n", [3, 50, 1001, 65_536, 65_537, 300_000])
def test_every_row_is_as_likely_as_any_other(n):
    rows = bootstrap_rows(n, 3_000_000 // n, seed=n)
    assert rows.max() < n
    assert_uniform(rows, n)


def test_that_holds_at_each_position_of_a_resample():
    rows = bootstrap_rows(31, 50_000, seed=1)
    for position in (0, 1, 29, 30):
        assert_uniform(rows[:, position], 31)


@pytest.mark.parametrize("n", [40, 41, 70_000])
def test_draws_are_independent_within_and_between_replicates_and_seeds(n):
    first, second = (bootstrap_rows(n, 2_000_000 // n // 2 * 2, seed=seed) for seed in (7, 8))
    for a, b in (
        (first[:, 0:-1:2], first[:, 1::2]),
        (first[:, 1:-1:2], first[:, 2::2]),
        (first[0::2], first[1::2]),
        (first, second),
        (first[1:], second[:-1]),
        (first[:-1], second[1:]),
    ):
        bins = min(n, 100)
        assert_uniform(a % bins * bins + b % bins, bins**2)


def test_neighbouring_seeds_share_no_resample():
    rows = np.concatenate([bootstrap_rows(30, 200, seed=seed) for seed in range(-50, 50)])
    assert len(np.unique(rows, axis=0)) == len(rows)


def splitmix(state):
    """SplitMix64's output for a state, in plain integers."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        state = (state ^ state >> shift) * factor % 2**64
    return state ^ state >> 31


@pytest.mark.parametrize("n", [7, 70_000])
def test_a_seed_keeps_its_rows_from_release_to_release(n):
    key = int.from_bytes(hashlib.blake2b(b"2a", digest_size=8).digest(), "little")
    words = [splitmix((key + (n + i) * 0x9E3779B97F4A7C15) % 2**64) for i in range(7)]
    halves = [half << 32 for word in words for half in (word % 2**32, word >> 32)]
    expected = [draw * n >> 64 for draw in (halves if n == 7 else words)[:7]]
    assert bootstrap_rows(n, 2, seed=42)[1, :7].tolist() == expected


def test_its_errors_agree_with_a_numpy_bootstrap(draw):
    data, count = draw(n=80), 40_000
    rows = np.random.default_rng(1).integers(80, size=(count, 80))
    x, y, xerr, _, cov = (column[rows] for column in data.values())
    dx = x - x.mean(1, keepdims=True)
    slopes = (dx * y - cov).mean(1) / (dx**2 - xerr**2).mean(1)
    line = bces.fit(**data).bootstrap(count, seed=1)["yx"]
    # Two standard deviations of this many values differ by about 1/√count.
    assert line.slope_err == pytest.approx(slopes.std(ddof=1), rel=4 / np.sqrt(count))
    assert stats.ks_2samp(line.replicates.slope, slopes).pvalue > 1e-3
