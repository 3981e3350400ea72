import io
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces.kernels.moments.work_space import MOST_ROWS_TO_GATHER
from bces.resampling import bootstrap_rows, parallel

every_model = pytest.mark.parametrize("model", ["bces", "bes", "ols", "wls", "wbe"])


def assert_replicates_are_refits(fit, data, resamples, **options):
    refits = [bces.fit(**{k: v[rows] for k, v in data.items()}, **options) for rows in resamples]
    for name, line in fit.items():
        for quantity in ("slope", "intercept", "scatter"):
            expected = [getattr(refit[name], quantity) for refit in refits]
            assert_allclose(getattr(line.replicates, quantity), expected, rtol=1e-9)


def left_out(n):
    return [np.delete(np.arange(n), row) for row in range(n)]


@every_model
@pytest.mark.parametrize("stream", ["default", "legacy"])
def test_bootstrap_replicates_are_fits_to_the_rows_drawn(draw, model, stream):
    data = draw(n=41, model=model)
    fit = bces.fit(**data, model=model).bootstrap(30, seed=5, stream=stream)
    rows = bootstrap_rows(41, 30, seed=5, stream=stream)
    assert_replicates_are_refits(fit, data, rows, model=model)


@pytest.mark.parametrize("n", [40, 42, 43, MOST_ROWS_TO_GATHER, MOST_ROWS_TO_GATHER + 1])
def test_that_holds_whether_rows_are_gathered_or_counted(draw, n):
    data = draw(n=n)
    fit = bces.fit(**data).bootstrap(5, seed=5)
    assert_replicates_are_refits(fit, data, bootstrap_rows(n, 5, seed=5))


@pytest.mark.parametrize("model", ["bces", "ols", "wls"])
@pytest.mark.parametrize("far", [("x",), ("y",), ("x", "y"), ("yerr",)])
@pytest.mark.filterwarnings("ignore::bces.FitWarning")
def test_a_far_row_does_not_spoil_the_replicates_without_it(draw, model, far):
    data = draw(model=model)
    for name in far:
        data[name][7] = 1e7
    fit, rest = bces.fit(**data, model=model), {k: np.delete(v, 7) for k, v in data.items()}
    for name, line in bces.fit(**rest, model=model).items():
        got = [values[7] for values in fit.jackknife()[name].replicates[:3]]
        assert_allclose(got, [line.slope, line.intercept, line.scatter], rtol=1e-11)
    rows = bootstrap_rows(40, 20, seed=1)
    slopes = fit.bootstrap(20, seed=1)["y|x"].replicates.slope
    without = [j for j in range(20) if 7 not in rows[j]]
    refits = [bces.fit(**{k: v[rows[j]] for k, v in data.items()}, model=model) for j in without]
    assert without
    assert_allclose(slopes[without], [refit["y|x"].slope for refit in refits], rtol=1e-11)


@every_model
def test_the_jackknife_is_n_refits_and_its_errors_follow_from_them(draw, model):
    data = draw(model=model)
    plain = bces.fit(**data, model=model)
    fit = plain.jackknife()
    assert_replicates_are_refits(fit, data, left_out(40), model=model)
    for name, line in fit.items():
        slope, intercept, _, variance = line.replicates
        expected = 39 * np.cov(slope, intercept, bias=True)
        assert_allclose([line.slope_err**2, line.covariance], expected[0])
        assert_allclose(line.intercept_err**2, expected[1, 1])
        assert line.slope == plain[name].slope
        if model != "wbe":
            assert_allclose(
                plain[name].scatter_err, np.sqrt(39 * variance.var()) / 2 / line.scatter
            )


def test_bootstrap_errors_are_the_spread_of_the_replicates(draw):
    for line in bces.fit(**draw()).bootstrap(500, seed=1).values():
        slope, intercept, scatter, _ = line.replicates
        expected = np.cov([slope, intercept, scatter])
        got = line.slope_err, line.intercept_err, line.scatter_err
        assert_allclose(got, np.sqrt(np.diag(expected)))
        assert_allclose(line.covariance, expected[0, 1])


def test_replicates_without_a_line_are_counted_and_reported():
    fit = bces.fit([1, 2, 4], [1, 3, 4])
    flat = np.ptp(bootstrap_rows(3, 900, seed=2), axis=1) == 0
    with pytest.warns(bces.FitWarning, match=rf"900 bootstrap.*y\|x in {flat.sum()}"):
        boot = fit.bootstrap(900, seed=2)
    line = boot["y|x"]
    assert_array_equal(np.isnan(line.replicates.slope), flat)
    assert line.n_missing == boot.to_dict()["lines"]["y|x"]["bootstrap"]["n_missing"] == flat.sum()
    assert line.slope_err == pytest.approx(np.nanstd(line.replicates.slope, ddof=1))


def test_a_line_that_does_not_exist_gains_no_error_from_a_bootstrap(draw):
    data = draw()
    with pytest.warns(bces.FitWarning):
        boot = bces.fit(**data | {"xerr": 1.02 * data["x"].std()}).bootstrap(200, seed=1)
    assert np.isfinite(boot["y|x"].replicates.slope).any()
    assert np.isnan([boot["y|x"].slope_err, *boot["y|x"].interval()]).all()


def test_a_drawn_seed_is_recorded(draw):
    fit = bces.fit(**draw())
    first = fit.bootstrap(100)
    assert first == fit.bootstrap(100, seed=first.seed)
    assert first != fit.bootstrap(100)
    assert fit.bootstrap(1e2, seed=np.random.default_rng(1)).n_resamples == 100


@pytest.mark.parametrize("model", ["bces", "wls"])
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_one_seed_gives_the_same_replicates_however_it_is_run(draw, model):
    fit = bces.fit(**draw(n=301, model=model), model=model)

    def slopes(workers):
        return fit.bootstrap(5000, seed=3, workers=workers)["y|x"].replicates.slope

    expected = slopes(1)
    with ThreadPoolExecutor(4) as pool:
        for got in [slopes(2), slopes(7), *pool.map(slopes, [None, 1, 2, 7])]:
            assert_array_equal(got, expected)
    assert_array_equal(fit.bootstrap(9, seed=3)["y|x"].replicates.slope, expected[:9])

    child = multiprocessing.get_context("fork").Process(
        target=lambda: os._exit(int(not np.array_equal(slopes(3), expected)))
    )
    child.start()
    child.join(120)
    assert child.exitcode == 0


@pytest.fixture
def _heeding_ctrl_c():
    """A shell's background job starts with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("_heeding_ctrl_c")
def test_ctrl_c_stops_every_thread():
    done = []

    def work(start, stop):
        done.append(start)
        if start >= 50 and threading.current_thread() is threading.main_thread():
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        parallel.run_in_chunks(lambda: work, 10**8, 1, label="", workers=3)
    assert len(done) < 10**8
    assert not [thread for thread in threading.enumerate() if thread.name == "bces"]


def test_a_failure_in_any_thread_reaches_the_caller():
    def make_worker():
        if threading.current_thread().name == "bces":
            raise MemoryError
        return lambda start, stop: None

    with pytest.raises(MemoryError):
        parallel.run_in_chunks(make_worker, 10, 1, label="", workers=2)


@pytest.mark.parametrize(
    ("terminal", "long", "progress", "shown"),
    [
        (True, True, None, True),
        (True, False, None, False),
        (False, True, None, False),
        (True, True, False, False),
        (False, False, True, True),
    ],
)
def test_progress_shows_for_long_work_on_a_terminal(
    draw, monkeypatch, terminal, long, progress, shown
):
    fit = bces.fit(**draw())
    fit.bootstrap(10)
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr(parallel, "_QUIET_SECONDS", 0 if long else 1e9)
    fit.bootstrap(100, progress=progress)
    assert ("bootstrap" in screen.getvalue()) == shown


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n_resamples": 1}, "at least 2"),
        ({"n_resamples": 2.5}, "whole number"),
        ({"n_resamples": 10**12}, "limited to 10,000,000"),
        ({"seed": 1.5}, "seed must be"),
        ({"stream": "ran3"}, "stream must be"),
        ({"workers": 0}, "workers must be"),
        ({"workers": 0, "stream": "legacy"}, "workers must be"),
    ],
)
def test_bad_options_are_refused(draw, options, message):
    with pytest.raises(bces.DataError, match=message):
        bces.fit(**draw()).bootstrap(**options)


def test_the_quadratic_jackknife_is_refused_past_its_limit_and_nothing_else_needs_it(draw):
    fit = bces.fit(**draw(n=200_001, model="wls"), model="wls")
    with pytest.raises(bces.DataError, match="limited to 200,000 rows"):
        fit.jackknife()
    assert fit["y|x"].scatter_err == pytest.approx(0.8 / np.sqrt(2 * 200_001), rel=0.1)
    assert fit.bootstrap(20, seed=1)["y|x"].interval_method == "percentile"
