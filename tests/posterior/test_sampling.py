"""How a run behaves: its seed, its threads, its verdict and its refusals."""

import pickle
import threading
import tracemalloc

import numpy as np
import pytest

from bces import DataError
from bces.posterior import chains, sample_posterior, sampling
from bces.posterior.frame import make_frame


def censored(data, count):
    """Makes upper limits of the `count` lowest y."""
    cut = np.sort(data[2])[count - 1]
    limits = -(data[2] <= cut).astype(np.int8)
    data[2] = np.maximum(data[2], cut)
    return data, limits


@pytest.mark.parametrize(
    ("n", "xerr", "yerr", "scatter", "corr", "limits"),
    [
        (100, 0.3, 0.1, 0.5, 0, 79),
        (40, 0.1, 0, 0.5, 0, 35),
        (50, 0.2, 0.3, 0.001, 0, 0),
        (30, 1e-9, 1e-9, 1e-9, 0, 0),
        (50, 1, 0.3, 0.3, 0, 0),
        (5, 0.2, 0.2, 0.5, 0, 0),
        (12, 1, 0.5, 0.5, 0, 0),
        (30, 0.3, 0.3, 0, 1, 0),
        (30, 0.3, 0.3, 0.2, -1, 10),
    ],
)
def test_a_default_run_converges_on_hard_samples(simulate, n, xerr, yerr, scatter, corr, limits):
    data = simulate(n, xerr, yerr, scatter, corr)
    posterior = sample_posterior(*(censored(data, limits) if limits else (data, None)), seed=1)
    assert posterior.converged
    assert posterior.effective_draws > 2500
    low, high = np.percentile(posterior.draws["slope"], [0.1, 99.9])
    assert low < 1 < high


def test_the_draws_depend_on_the_seed_alone(simulate, monkeypatch):
    data = simulate(20, 0.2, 0.2, 0.5)
    first = sample_posterior(data, None, 2000, seed=5, workers=1)
    monkeypatch.setattr(chains, "_WORK_OF_A_CHUNK", 3000)
    again = sample_posterior(data, None, 2000, seed=5, workers=3)
    other = sample_posterior(data, None, 2000, seed=6)
    np.testing.assert_equal(again.by_chain, first.by_chain)
    assert np.unique([first.draws["slope"], other.draws["slope"]]).size == 4000


def test_a_fresh_seed_is_recorded(simulate):
    data = simulate(10, 0.2, 0.2, 0.5)
    first = sample_posterior(data, None, 100)
    np.testing.assert_equal(sample_posterior(data, None, 100, seed=first.seed).draws, first.draws)


@pytest.mark.parametrize("work_of_a_chunk", [1, 100, 10**6])
def test_thinning_keeps_every_nth_sweep(simulate, monkeypatch, work_of_a_chunk):
    monkeypatch.setattr(chains, "_WORK_OF_A_CHUNK", work_of_a_chunk)
    frame = make_frame(simulate(10, 0.2, 0.2, 0.5), None)
    whole, thinned = (chains.Chain(frame, 2, seed=1, number=0) for _ in range(2))
    whole.advance(13, is_warming_up=True)
    expected = frame.quantities(whole.advance(70))["slope"][6::7]
    draws = chains.run_chains(
        [thinned], ["slope"], warm_up=13, kept=10, thinning=7, workers=1, progress=False
    )
    np.testing.assert_equal(draws["slope"], [expected])


def test_it_gives_as_many_draws_as_asked_and_pickles(simulate):
    posterior = sample_posterior(simulate(10, 0.2, 0.2, 0.5), None, 2001, seed=1, gaussians=1)
    copy = pickle.loads(pickle.dumps(posterior))
    assert {name: values.shape for name, values in copy.draws.items()} == dict.fromkeys(
        ["slope", "intercept", "scatter", "correlation"], (2001,)
    )
    np.testing.assert_equal(copy.by_chain, posterior.by_chain)
    np.testing.assert_equal(copy[1:], posterior[1:])


def test_slow_chains_are_thinned_and_stuck_ones_are_reported(simulate, monkeypatch):
    data = simulate(10, 0.2, 0.2, 0.5)
    monkeypatch.setattr(chains, "_moves_for", lambda *_: np.array([0, 1, 2], np.int32))
    monkeypatch.setattr(sampling, "_EFFECTIVE_SHARE_WANTED", 0.7)
    slow = sample_posterior(data, None, 2000, seed=1)
    assert slow.converged
    assert slow.thinning > 1
    assert slow.effective_draws >= 1400

    monkeypatch.setattr(chains, "_moves_for", lambda *_: np.array([0, 2], np.int32))  # no TILT
    stuck = sample_posterior(data, None, 500, seed=1)
    assert not stuck.converged
    assert stuck.r_hat > 2
    assert stuck.thinning == 64


def test_too_few_draws_have_not_converged(simulate):
    assert not sample_posterior(simulate(10, 0.2, 0.2, 0.5), None, 100, seed=1).converged


def test_memory_is_not_that_of_rows_times_draws(simulate):
    data = simulate(1000, 0.2, 0.2, 0.5)
    sample_posterior(data[:, :10], None, 100, seed=1)  # loads what it needs
    tracemalloc.start()
    sample_posterior(data, None, 400, seed=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1000 * 400 * 8 / 4


def test_the_bar_and_ctrl_c(simulate, monkeypatch, capsys):
    data = simulate(50, 0.2, 0.2, 0.5)
    sample_posterior(data, None, 100, seed=1, progress=True)
    assert "posterior" in capsys.readouterr().err

    advance, sweeps_made = chains.Chain.advance, []

    def interrupted(self, sweeps, is_warming_up=False):
        sweeps_made.append(sweeps)
        if threading.current_thread() is threading.main_thread():
            raise KeyboardInterrupt
        return advance(self, sweeps, is_warming_up)

    monkeypatch.setattr(chains.Chain, "advance", interrupted)
    with pytest.raises(KeyboardInterrupt):
        sample_posterior(data, None, 1_000_000, seed=1, workers=2)
    assert sum(sweeps_made) < 100_000
    assert "bces" not in [thread.name for thread in threading.enumerate()]


@pytest.mark.parametrize(
    ("n", "options", "message"),
    [
        (4, {}, "at least 5 detections, and has 4"),
        (9, {"draws": 99}, "draws must be at least 100"),
        (9, {"draws": 10**9}, "draws is limited to 4,000,000"),
        (9, {"gaussians": 0}, "gaussians must be at least 1"),
        (9, {"gaussians": 11}, "gaussians is limited to 10"),
        (9, {"seed": "a"}, "seed must be an integer"),
        (9, {"workers": 0}, "workers must be at least 1"),
        (10_000, {"draws": 10**6}, "sweeps is limited to 20,000,000,000"),
    ],
)
def test_refusals(simulate, n, options, message):
    with pytest.raises(DataError, match=message):
        sample_posterior(simulate(n, 0.2, 0.2, 0.5), None, **options)


def test_samples_with_no_proper_posterior_are_refused(simulate):
    with pytest.raises(DataError, match="at least 5 detections, and has 4"):
        sample_posterior(*censored(simulate(20, 0.2, 0.2, 0.5), 16))
    for row, message in [(0, "more than one x"), (2, "the same y and no error")]:
        data = simulate(10, 0.2, 0, 0.5)
        data[row] = 1
        with pytest.raises(DataError, match=message):
            sample_posterior(data, None)
