"""The rule for which way a call goes: as plain Python, or compiled.

numba takes a second to start, and several to compile. A command therefore gets an allowance of loop
steps. Each call runs as plain Python while that lasts; one that would overrun it is undone, and run
compiled. Steps are counted, not timed, so the same command always goes the same way.

A kernel may also have a Deferral, which serves any program for as long as the cache lacks it.
"""

import atexit
import gc
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import NamedTuple

# About half of what numba takes to start from its cache.
_STEPS_OF_A_COMMAND = 100_000


class Overrun(Exception):
    pass


@dataclass
class Allowance:
    steps: int


class Deferral(NamedTuple):
    """How much of a kernel's work is done as plain Python before it is first compiled."""

    calls: int
    steps: int  # of all those calls together


# Other threads, and programs that use the library, have none.
current: ContextVar[Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def holding(allowance: Allowance | None) -> Iterator[None]:
    token = current.set(allowance)
    try:
        yield
    finally:
        current.reset(token)


def plain_while_small() -> AbstractContextManager[None]:
    """For the whole of a command."""
    if "numba" in sys.modules:
        return holding(None)
    # Python's last searches for garbage, as it exits, would add 7% to a small command's time.
    atexit.register(gc.freeze)
    return holding(Allowance(_STEPS_OF_A_COMMAND))


def without_allowance() -> AbstractContextManager[None]:
    """For work that is known to be long, and for plain Python that has to go on to the end."""
    return holding(None)


def for_work_of(steps: int) -> AbstractContextManager[None]:
    """Spend nothing on work that is sure to overrun, so that later small calls stay plain."""
    allowance = current.get()
    return holding(allowance if allowance is not None and steps <= allowance.steps else None)


def counted_range(*bounds: int) -> range:
    """`range`, paid for in advance."""
    steps, allowance = range(*bounds), current.get()
    if allowance is not None:
        if len(steps) > allowance.steps:
            raise Overrun
        allowance.steps -= len(steps)
    return steps
