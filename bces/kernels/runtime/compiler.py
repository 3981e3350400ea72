"""What kernels are written with. Nothing here loads numba until a kernel has to be compiled."""

import os
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import Annotated, Any, TypeVar, cast

import numpy as np

from . import allowance
from .plain import run_plainly
from .source import AS_WRITTEN, ArrayKind, Source, Variant

Function = TypeVar("Function", bound=Callable[..., Any])

# A kernel's annotations are its one signature. Writable arrays pass for read-only ones.
Vector = Annotated[np.ndarray, ArrayKind("float64", 1)]
Matrix = Annotated[np.ndarray, ArrayKind("float64", 2)]
Cube = Annotated[np.ndarray, ArrayKind("float64", 3)]
Signs = Annotated[np.ndarray, ArrayKind("int8", 1)]
OutVector = Annotated[np.ndarray, ArrayKind("float64", 1, writable=True)]
OutMatrix = Annotated[np.ndarray, ArrayKind("float64", 2, writable=True)]
OutCube = Annotated[np.ndarray, ArrayKind("float64", 3, writable=True)]
Integers = Annotated[np.ndarray, ArrayKind("int32", 1, writable=True)]
Draws = Annotated[np.ndarray, ArrayKind("uint32", 1, writable=True)]
Rows = Annotated[np.ndarray, ArrayKind("uint32", 2, writable=True)]
Word = Annotated[np.uint64, ArrayKind("uint64")]


def source_digest(folder: Path) -> int:
    """Of every module in a folder or below it. numba itself notices only a kernel's own file."""
    digest = 0
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(set(folders) - {"__pycache__"})
        for name in sorted(names):
            if name.endswith(".py"):
                with open(os.path.join(parent, name), "rb", buffering=0) as module:
                    digest = zlib.crc32(module.read(), digest)
    return digest


_SOURCE_DIGEST = source_digest(Path(__file__).parents[1])


class _Helper(Source):
    def __call__(self, *arguments: Any) -> Any:
        # A helper has no machine code of its own to turn to if the allowance runs out.
        with allowance.without_allowance():
            return run_plainly(self, *arguments)


def jit(function: Function) -> Function:
    """Mark a helper of kernels. Called from Python, it runs as plain Python."""
    return cast(Function, _Helper(function))


def jit_inline(function: Function) -> Function:
    """As `jit`, for a function that a loop of vector instructions calls."""
    return cast(Function, _Helper(function, forceinline=True))


def jit_view(function: Function) -> Function:
    """As `jit`, for a short function that gives a view of an array.

    numba lets no kernel that counts no references return one, so it is written into its callers.
    """
    return cast(Function, _Helper(function, inline="always"))


def jit_unfused(function: Function) -> Function:
    """As `jit`, with every operation rounded on its own."""
    return cast(Function, _Helper(function, fastmath=False))


def jit_over_lanes(as_numpy: Callable[..., Any]) -> Callable[[Function], Function]:
    """As `jit`, for one loop whose last argument is its length. Plain Python calls `as_numpy`
    instead, with the other arguments, and each array cut to that length."""

    def mark(function: Function) -> Function:
        helper = _Helper(function)
        helper.as_numpy = as_numpy
        return cast(Function, helper)

    return mark


def lowered_by_hand(function: Function) -> Function:
    """As `jit`, for a function that its folder's lowering.py also writes in LLVM's own terms."""
    return cast(Function, _Helper(function, by_hand=True))


@lowered_by_hand
def accumulate(total: float, term: float) -> float:
    """Add a term to a sum whose order is free, which lets the loop use vector instructions."""
    return total + term


_AT_ONCE = allowance.Deferral(calls=0, steps=0)


class Kernel(Source):
    """A function that Python calls: compiled on first need, for one signature, and cached."""

    def __init__(
        self,
        function: Callable[..., Any],
        variant: Variant = AS_WRITTEN,
        deferral: allowance.Deferral = _AT_ONCE,
    ) -> None:
        super().__init__(function)
        self.variant = variant
        self._plain_calls, self._own_allowance = deferral.calls, allowance.Allowance(deferral.steps)
        # What a call runs. Machine code takes the place of this once there is any.
        self.compiled: Any = self._before_compiling

    # A method would cost a third as much again as a whole fit of 1,000 rows.
    __call__: Any = property(attrgetter("compiled"))

    @property
    def _numba_type_(self) -> Any:
        """What lets a user's compiled code call this too."""
        return self.compile()._numba_type_

    def compile(self) -> Any:
        """Gives the machine code, from the cache if that has it."""
        from .native import compile_kernel

        self.compiled = compile_kernel(self, self.variant, _SOURCE_DIGEST) or self._never_compiled
        return self.compiled

    def _never_compiled(self, *arguments: Any) -> Any:
        with allowance.without_allowance():
            return run_plainly(self, *arguments, variant=self.variant)

    def _before_compiling(self, *arguments: Any) -> Any:
        if self.compiled != self._before_compiling:  # the caller has held on to this method
            return self.compiled(*arguments)
        for left in self._allowances():
            if max(map(np.size, arguments)) > left.steps:
                continue
            kinds = zip(arguments, self.signature, strict=True)
            saved = [(array, array.copy()) for array, kind in kinds if kind.writable]
            try:
                with allowance.holding(left):
                    return run_plainly(self, *arguments, variant=self.variant)
            except Exception:  # an Overrun, or something that only numba can do
                for array, before in saved:
                    array[...] = before
        return self.compile()(*arguments)

    def _allowances(self) -> Iterator[allowance.Allowance]:
        if (of_command := allowance.current.get()) is not None:
            yield of_command
        if self._plain_calls > 0 and self._needs_compiling:
            self._plain_calls -= 1
            yield self._own_allowance

    @cached_property
    def _needs_compiling(self) -> bool:
        from .native import needs_compiling

        return needs_compiling(self, self.variant, _SOURCE_DIGEST)


def checking_kernel(function: Callable[..., Any], variant: Variant = AS_WRITTEN) -> Kernel:
    """A Kernel that only tests a sample. A program's first fit need not wait for it to compile."""
    return Kernel(function, variant, allowance.Deferral(calls=2, steps=50_000))
