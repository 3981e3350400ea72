"""Bootstrap and jackknife replicates of a model on a (5, n) array. Nothing here checks the data.

Replicates are a (3, lines, count) array of slopes, intercepts and intrinsic variances.
"""

import math
from collections.abc import Callable

import numpy as np

from .exceptions import DataError
from .kernels import gather, layout, replicates, resamples, wbe
from .kernels.summary import STATISTICS, summarise_replicates
from .models import Model
from .parallel import Worker, run_in_chunks, worker_count
from .streams import Stream, open_stream

# These jackknives refit, or reweigh, every row n times.
MOST_JACKKNIFE_ROWS = {"wls": 200_000, "wbe": 20_000}

# A chunk's drawn rows fit a core's cache, and its time is far above a Python call's.
_DRAWS_PER_CHUNK = 1 << 17
_DRAWS_PER_REPLICATE = 40  # what making a replicate's lines costs, counted in draws
_VECTOR_ROWS = 32  # with terms padded to a multiple of this, no loop has a scalar tail
_MOST_ROWS_TO_GATHER = 8192
_CACHE_LINE = 64


def _aligned_zeros(shape: tuple[int, ...], dtype: type) -> np.ndarray:
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -memory.__array_interface__["data"][0] % _CACHE_LINE
    return memory[start : start + size].view(dtype).reshape(shape)


def _counts(n: int) -> np.ndarray:
    return _aligned_zeros((-(-n // _VECTOR_ROWS) * _VECTOR_ROWS,), np.int32)


def _terms_and_basis(data: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    ones = _counts(data.shape[1])
    ones[: data.shape[1]] = 1
    terms, basis = _aligned_zeros((5, ones.size), np.float64), np.empty(resamples.BASIS_SIZE)
    resamples.prepare_terms(data, ones, terms, basis)
    return terms, basis


def _table_of_rows(terms: np.ndarray, n: int) -> np.ndarray:
    """Empty for so many rows that counting the draws is quicker than gathering them."""
    table = _aligned_zeros((n if n <= _MOST_ROWS_TO_GATHER else 0, gather.WIDTH), np.float64)
    resamples.tabulate_rows(terms, table)
    return table


def _leading_arguments(model: Model, data: np.ndarray, legacy: bool, clip: float) -> tuple:
    """The arguments that open the model's bootstrap and jackknife kernels."""
    if model.family == layout.WBE:
        return data, clip
    data = model.seen(data)
    return data, *_terms_and_basis(data), legacy


def _one_line() -> np.ndarray:
    return np.empty((layout.QUANTITIES, 1))


def bootstrap_rows(n: int, n_resamples: int, *, seed: int, stream: str = "default") -> np.ndarray:
    """The rows, counted from 0, that a bootstrap with this seed draws: one resample a row."""
    rows = np.empty((n_resamples, n), np.uint32)
    open_stream(stream, seed).draw(0, rows)
    return rows.astype(np.intp)


def bootstrap_replicates(
    model: Model,
    data: np.ndarray,
    legacy: bool,
    n_resamples: int,
    *,
    seed: int,
    stream: str | Stream = "default",
    clip: float = math.inf,
    workers: int | None = None,
    progress: bool | None = None,
) -> np.ndarray:
    n = data.shape[1]
    source = open_stream(stream, seed) if isinstance(stream, str) else stream
    leading = _leading_arguments(model, data, legacy, clip)
    out = np.empty((3, len(model.lines), n_resamples))
    chunk = max(1, _DRAWS_PER_CHUNK // (n + _DRAWS_PER_REPLICATE))
    kernel: Callable[..., None]
    if model.family == layout.MOMENTS:
        kernel = replicates.bootstrap_lines.compiled
        leading += (_table_of_rows(leading[1], n),)
    elif model.family == layout.WLS:
        kernel = replicates.bootstrap_wls.compiled
    else:
        kernel, chunk = wbe.bootstrap_wbe.compiled, max(1, chunk // 16)

    def make_worker() -> Worker:
        rows = np.empty((min(chunk, n_resamples), n), np.uint32)
        space = [_counts(n), np.empty_like(data)]
        if model.family != layout.MOMENTS:
            space.append(_one_line())

        def work(start: int, stop: int) -> None:
            drawn = rows[: stop - start]
            source.draw(start, drawn)
            kernel(*leading, drawn, start, *space, out)

        return work

    if source.in_order:
        workers = min(worker_count(workers), 1)
    run_in_chunks(
        make_worker, n_resamples, chunk, label="bootstrap", workers=workers, progress=progress
    )
    return out


def can_jackknife(model: Model, n: int) -> bool:
    return n <= MOST_JACKKNIFE_ROWS.get(model.name, n)


def jackknife_replicates(
    model: Model,
    data: np.ndarray,
    legacy: bool,
    *,
    clip: float = math.inf,
    workers: int | None = None,
    progress: bool | None = None,
) -> np.ndarray:
    n = data.shape[1]
    if not can_jackknife(model, n):
        raise DataError(
            f"the {model.name} jackknife takes time as n² and is limited to "
            f"{MOST_JACKKNIFE_ROWS[model.name]:,} rows; there are {n:,}: use the bootstrap"
        )
    if n < 2:
        return np.full((3, len(model.lines), n), np.nan)
    leading = _leading_arguments(model, data, legacy, clip)
    out = np.empty((3, len(model.lines), n))
    kernel: Callable[..., None]
    if model.family == layout.MOMENTS:
        kernel, chunk = replicates.jackknife_lines.compiled, 1 << 15
    elif model.family == layout.WLS:
        kernel, chunk = replicates.jackknife_wls.compiled, max(1, 16 * _DRAWS_PER_CHUNK // n)
    else:
        kernel, chunk = wbe.jackknife_wbe.compiled, max(1, _DRAWS_PER_CHUNK // (16 * n))

    def make_worker() -> Worker:
        space = [np.empty((5, n - 1))]
        if model.family != layout.MOMENTS:
            space = [_counts(n), *space, _one_line()]
        return lambda start, stop: kernel(*leading, start, stop, *space, out)

    run_in_chunks(make_worker, n, chunk, label="jackknife", workers=workers, progress=progress)
    return out


def jackknife_variances(model: Model, data: np.ndarray, legacy: bool) -> np.ndarray:
    """The (lines, n) intrinsic variances with each row left out, in O(n) for WLS too."""
    if model.family == layout.MOMENTS:
        return jackknife_replicates(model, data, legacy)[layout.REPLICATE_VARIANCE]
    n = data.shape[1]
    out = np.zeros((1, n))
    if model.family == layout.WLS:
        work = np.empty((5, n - 1))
        replicates.jackknife_wls_variance(data, *_terms_and_basis(data), work, out[0])
    return out


def summarise(values: np.ndarray, centres: np.ndarray, *, jackknife: bool) -> np.ndarray:
    """The statistics of replicates, laid out as in kernels.summary.

    `centres` holds, for each line, the x at which to take the error of its height.
    """
    out = np.empty((STATISTICS, values.shape[1]))
    summarise_replicates(values, centres, jackknife, out)
    return out
