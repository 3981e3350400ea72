"""Run a kernel over a long range in short chunks, on threads that last for one call.

No thread outlives the call, so a fork is safe; the calling thread takes chunks too, so it sees
Ctrl-C between any two; and no result depends on which thread made it.
"""

import contextlib
import os
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

from ..arguments import whole_number
from ..kernels.runtime.allowance import without_allowance

# Does the items from start to stop. Each thread makes its own, with its own work space.
Worker = Callable[[int, int], None]

MOST_WORKERS = 1024
_MOST_DEFAULT_WORKERS = 16
_CHUNKS_WORTH_A_THREAD = 4
_QUIET_SECONDS = 1.0


def worker_count(workers: int | None) -> int:
    """The number of threads: by default, and for -1, the cores that this process may use."""
    if workers is not None and workers != -1:
        return whole_number("workers", workers, 1, MOST_WORKERS)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_DEFAULT_WORKERS)


class _Progress:
    """A bar on standard error: always, never, or (None) on a terminal once the work is long."""

    def __init__(self, label: str, total: int, wanted: bool | None) -> None:
        self.label, self.total = label, total
        self.bar: Any = None
        self.from_time = float("inf")
        if wanted:
            self.from_time = 0.0
        elif wanted is None and sys.stderr is not None and sys.stderr.isatty():
            self.from_time = time.monotonic() + _QUIET_SECONDS

    def show(self, done: int) -> None:
        if self.bar is not None:
            self.bar.update(done - self.bar.n)
        elif time.monotonic() >= self.from_time:
            from tqdm import tqdm

            self.bar = tqdm(desc=self.label, total=self.total, initial=done, leave=False, unit="")

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()


def run_in_chunks(
    make_worker: Callable[[], Worker],
    total: int,
    chunk: int,
    *,
    label: str,
    workers: int | None = None,
    progress: bool | None = None,
) -> None:
    starts = range(0, total, chunk)
    # Plain Python rounds in its own way, and no result may depend on which thread made it.
    way = without_allowance() if len(starts) > 1 else contextlib.nullcontext()
    useful = len(starts) // _CHUNKS_WORTH_A_THREAD if workers is None else len(starts)
    thread_count = min(worker_count(workers), useful)
    waiting = iter(starts)
    lock, stopped = threading.Lock(), threading.Event()
    failures: list[BaseException] = []

    def take_chunks(report: Callable[[int], None]) -> None:
        work = make_worker()
        while not stopped.is_set():
            with lock:
                start = next(waiting, None)
            if start is None:
                return
            stop = min(start + chunk, total)
            work(start, stop)
            report(stop)

    def help_out() -> None:
        try:
            take_chunks(lambda _: None)
        except BaseException as failure:
            failures.append(failure)
            stopped.set()

    bar = _Progress(label, total, progress)
    threads = []
    try:
        for _ in range(thread_count - 1):
            thread = threading.Thread(target=help_out, name="bces")
            thread.start()
            threads.append(thread)
        with way:
            take_chunks(bar.show)
    finally:
        stopped.set()
        for thread in threads:
            thread.join()
        bar.close()
    if failures:
        raise failures[0]
