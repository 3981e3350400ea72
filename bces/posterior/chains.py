"""Markov chains: where each starts, and how several are run on threads."""

import threading
from collections.abc import Iterator, Sequence

import numpy as np

from ..exceptions import DataError
from ..kernels.posterior import layout
from ..kernels.posterior.sweeps import run_sweeps
from ..kernels.posterior.variates import normal, uniform
from ..kernels.resampling.generators import GOLDEN
from ..kernels.runtime.allowance import without_allowance
from ..resampling.parallel import run_in_chunks, worker_count
from ..resampling.streams import DefaultStream
from .frame import Frame

WARM_UP = 400  # sweeps, in which a chain finds the posterior and tunes its moves
MOST_GAUSSIANS = 10
MOST_DRAWS = 4_000_000
MOST_WORK = 20_000_000_000  # rows × Gaussians × sweeps: of the order of an hour on one core

_WORK_OF_A_CHUNK = 200_000  # a few hundredths of a second
_WORDS_OF_A_CHAIN = 2**48  # each has its own stretch of the seed's stream
_CACHE_LINE_WORDS = 16  # so that no two threads' counters share one
_PRIOR_CUT = 1.5  # u² is at most this times the variance of the measured x
# Errors of x are large if xerr²/(xerr² + the variance of x) exceeds this on average.
_LARGE_ERROR_SHARE = 0.1
_LINE_MOVES = (layout.LIFT, layout.TILT, layout.SCATTER, layout.LIFT, layout.TILT, layout.SWELL)
_LEAST_WIDTH_IN_GAPS = 0.1  # of a Gaussian, where exact values of x repeat


class Chain:
    """One chain. Its draws depend on the seed and its number, however its sweeps are divided."""

    def __init__(self, frame: Frame, gaussians: int, seed: int, number: int) -> None:
        rows, n = frame.rows, len(frame.rows)
        random = np.zeros(_CACHE_LINE_WORDS, np.uint64)
        random[0] = (int(DefaultStream(seed).key) + number * _WORDS_OF_A_CHAIN * GOLDEN) % 2**64
        most_variance_of_means = _PRIOR_CUT * float(rows[:, layout.X].var(ddof=1))
        weights = _first_weights(rows)
        least_variance = _least_variance(rows)
        with without_allowance():
            anchor, state = _start(rows, weights, gaussians, random)
        prior, variances = state[layout.PRIOR], state[layout.FIRST_GAUSSIAN :, layout.VARIANCE]
        prior[layout.VARIANCE_OF_MEANS] = min(
            prior[layout.VARIANCE_OF_MEANS], most_variance_of_means
        )
        variances += least_variance
        self.frame = frame
        self.moves = _moves_for(rows, least_variance)
        self.work_of_a_sweep = n * gaussians
        self.arrays = layout.Chain(
            rows,
            most_variance_of_means,
            least_variance,
            anchor,
            random,
            state,
            labels=np.zeros(n, np.int32),
            widths=np.full(layout.MOVES, 10 / np.sqrt(n)),
            weights=weights,
            trial=np.empty_like(state),
            given_x=np.empty((n, layout.GIVEN_X_COLUMNS)),
            groups=np.empty((gaussians, layout.GROUP_COLUMNS)),
        )

    def advance(self, sweeps: int, is_warming_up: bool = False) -> np.ndarray:
        """The state after each of so many more sweeps."""
        states = np.empty((sweeps, *self.arrays.state.shape))
        with without_allowance():
            run_sweeps(*self.arrays, self.moves, is_warming_up, states)
        return states


def _least_variance(rows: np.ndarray) -> float:
    """Where an exact x repeats, a Gaussian would otherwise shrink on to it without end."""
    exact = rows[rows[:, layout.XERR] == 0, layout.X]
    if np.unique(exact).size == exact.size:
        return 0.0
    gap = np.median(np.diff(np.unique(rows[:, layout.X])))
    return float(_LEAST_WIDTH_IN_GAPS * gap) ** 2


def _moves_for(rows: np.ndarray, least_variance: float) -> np.ndarray:
    """Any choice gives the same posterior. This one is for speed."""
    error_variances = rows[:, layout.XERR] ** 2
    error_share = np.mean(error_variances / (error_variances + _spread_of_x(rows) ** 2))
    if error_share > _LARGE_ERROR_SHARE:
        return np.arange(layout.MOVES, dtype=np.int32)
    if least_variance > 0:  # the Gibbs step for τ² can stick at the cut
        return np.array([*_LINE_MOVES, layout.STRETCH_ONE], np.int32)
    return np.array(_LINE_MOVES, np.int32)


def _spread_of_x(rows: np.ndarray) -> float:
    """Its standard deviation, or less if a few far values make up most of that."""
    return min(float(rows[:, layout.X].std()), 2.0)


def _first_weights(rows: np.ndarray) -> np.ndarray:
    variances = 1 + rows[:, layout.XERR] ** 2 + rows[:, layout.SHARED] ** 2 + rows[:, layout.OWN]
    weights = np.where(rows[:, layout.SIDE] == 0, 1 / variances, 0)
    return weights / weights.sum()


def _start(
    rows: np.ndarray, weights: np.ndarray, gaussians: int, random: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The least-squares line, and a first state.

    That is thrown off by about three errors, so that R-hat can tell whether the chains forget it.
    """
    x, y = rows[:, layout.X], rows[:, layout.Y]
    x_mean, y_mean = np.sum(weights * x), np.sum(weights * y)
    x_variance = np.sum(weights * (x - x_mean) ** 2)
    slope = np.sum(weights * (x - x_mean) * (y - y_mean)) / x_variance
    variance = np.sum(weights * (y - y_mean - slope * (x - x_mean)) ** 2)
    variance += 100 * layout.LEAST_INTRINSIC_VARIANCE
    anchor = np.array([y_mean - slope * x_mean, slope])
    throw = 3 * np.sqrt(variance * np.sum(weights**2))
    slope += normal(random) * throw / np.sqrt(x_variance)
    intercept = y_mean + normal(random) * throw - slope * x_mean

    state = np.empty((layout.FIRST_GAUSSIAN + gaussians, layout.STATE_COLUMNS))
    state[layout.LINE] = intercept, slope, variance * (0.5 + 2 * uniform(random))
    state[layout.PRIOR] = x_mean, x_variance, x_variance
    for row in range(layout.FIRST_GAUSSIAN, len(state)):
        state[row] = 1 / gaussians, x_mean + normal(random) * np.sqrt(x_variance) / 2, x_variance
    return anchor, state


def check_work(rows: int, gaussians: int, sweeps: int) -> None:
    if rows * gaussians * sweeps > MOST_WORK:
        raise DataError(
            f"rows × Gaussians × sweeps is limited to {MOST_WORK:,}, and {rows:,} × {gaussians} × "
            f"{sweeps:,} was asked for: ask for fewer draws, or use the errors of an mle fit"
        )


def run_chains(
    chains: Sequence[Chain],
    names: Sequence[str],
    *,
    warm_up: int,
    kept: int,
    thinning: int = 1,
    workers: int | None,
    progress: bool | None,
) -> dict[str, np.ndarray]:
    """Warm each chain up, and keep every `thinning`th state after that until it has `kept`.

    Gives the named quantities of `Frame.quantities`, with a row for each chain.
    """
    first = chains[0]
    examples = first.frame.quantities(first.arrays.state[None])
    draws = {name: np.empty((len(chains), kept, *examples[name].shape[1:])) for name in names}
    sweeps = warm_up + kept * thinning
    chunk_count = -(-sweeps // max(_WORK_OF_A_CHUNK // first.work_of_a_sweep, 1))
    chunk = -(-sweeps // chunk_count)

    def chunks_of(number: int) -> Iterator[None]:
        chain, stored = chains[number], 0
        for start in range(0, sweeps, chunk):
            stop = min(start + chunk, sweeps)
            end_of_warm_up = min(max(warm_up, start), stop)
            chain.advance(end_of_warm_up - start, is_warming_up=True)
            next_kept = warm_up + (stored + 1) * thinning - 1
            states = chain.advance(stop - end_of_warm_up)[next_kept - end_of_warm_up :: thinning]
            quantities = chain.frame.quantities(states)
            for name in names:
                draws[name][number, stored : stored + len(states)] = quantities[name]
            stored += len(states)
            yield

    runs = [(threading.Lock(), chunks_of(number)) for number in range(len(chains))]

    def take_turn(start: int, stop: int) -> None:
        lock, run = runs[start // chunk % len(runs)]
        with lock:
            next(run, None)

    run_in_chunks(
        lambda: take_turn,
        chunk * chunk_count * len(chains),
        chunk,
        label="posterior",
        workers=min(worker_count(workers), len(chains)),
        progress=progress,
    )
    return draws
