"""Bootstrap and jackknife replicates, by a model's recipe. Nothing here checks the data."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..kernels.runtime.allowance import for_work_of
from .parallel import Worker, run_in_chunks, worker_count
from .streams import DefaultStream, LeavingOut, Stream

# A chunk's drawn rows fit a core's cache, and its time is far above a Python call's.
_DRAWS_PER_CHUNK = 1 << 17
LINES_COST = 40  # of making a replicate's lines from its sums, counted in draws


class Recipe(NamedTuple):
    """How a model makes the replicates of one sample.

    A bootstrap calls `kernel(*inputs, rows, first, *work_space, out)`, with a row of `rows` for
    each resample from number `first` on. A jackknife calls `kernel(*inputs, start, stop,
    *work_space, out)`. Replicate j goes to `out[..., j]`.

    A jackknife that `refits` is called as a bootstrap is, with n − 1 rows in each resample.

    A bootstrap may have a quicker recipe, `self_drawing`, whose kernel draws the default stream's
    rows itself: `kernel(*inputs, key, start, stop, *work_space, out)`.
    """

    kernel: Callable[..., Any]
    inputs: tuple[Any, ...]
    make_work_space: Callable[[], Sequence[np.ndarray]]  # called once by each thread
    n: int  # the sample's rows
    shape: tuple[int, ...]  # of one replicate
    cost: int  # of one replicate, counted in draws
    self_drawing: "Recipe | None" = None
    batch: int = 1  # how many replicates the kernel makes as quickly as one
    refits: bool = False

    @property
    def chunk(self) -> int:
        count = max(1, _DRAWS_PER_CHUNK // self.cost)
        return count if count < self.batch else round(count / self.batch) * self.batch


def bootstrap_replicates(
    recipe: Recipe,
    n_resamples: int,
    stream: Stream,
    workers: int | None = None,
    progress: bool | None = None,
) -> np.ndarray:
    # A row is drawn in one step, and used in another.
    with for_work_of(2 * recipe.n * n_resamples):
        if recipe.self_drawing is None or not isinstance(stream, DefaultStream):
            return _by_drawn_rows(
                recipe, n_resamples, recipe.n, stream, "bootstrap", workers, progress
            )
        keyed = recipe.self_drawing._replace(inputs=(*recipe.self_drawing.inputs, stream.key))
        return _by_ranges(keyed, n_resamples, "bootstrap", workers, progress)


def _by_drawn_rows(
    recipe: Recipe,
    n_resamples: int,
    size: int,
    stream: Stream,
    label: str,
    workers: int | None,
    progress: bool | None,
) -> np.ndarray:
    """Each resample has `size` rows."""
    kernel, inputs, chunk = recipe.kernel, recipe.inputs, recipe.chunk
    out = np.empty((*recipe.shape, n_resamples))

    def make_worker() -> Worker:
        rows = np.empty((min(chunk, n_resamples), size), np.uint32)
        space = recipe.make_work_space()

        def work(start: int, stop: int) -> None:
            drawn = rows[: stop - start]
            stream.draw(start, drawn)
            kernel(*inputs, drawn, start, *space, out)

        return work

    if stream.in_order:
        workers = min(worker_count(workers), 1)
    run_in_chunks(make_worker, n_resamples, chunk, label=label, workers=workers, progress=progress)
    return out


def jackknife_replicates(
    recipe: Recipe, workers: int | None = None, progress: bool | None = None
) -> np.ndarray:
    if recipe.refits:
        return _by_drawn_rows(
            recipe, recipe.n, recipe.n - 1, LeavingOut(), "jackknife", workers, progress
        )
    return _by_ranges(recipe, recipe.n, "jackknife", workers, progress)


def _by_ranges(
    recipe: Recipe, count: int, label: str, workers: int | None, progress: bool | None
) -> np.ndarray:
    out = np.empty((*recipe.shape, count))

    def make_worker() -> Worker:
        space = recipe.make_work_space()
        return lambda start, stop: recipe.kernel(*recipe.inputs, start, stop, *space, out)

    run_in_chunks(make_worker, count, recipe.chunk, label=label, workers=workers, progress=progress)
    return out
