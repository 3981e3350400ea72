"""Every numba setting of the package, and the array types that kernels are compiled for."""

import contextlib
import inspect
import pickle
import sys
import zlib
from collections.abc import Callable
from functools import cache, cached_property
from operator import attrgetter
from pathlib import Path
from typing import Annotated, Any, TypeVar

import numba
import numpy as np
from numba import types
from numba.core import event
from numba.extending import lower_builtin, type_callable

Function = TypeVar("Function", bound=Callable[..., Any])

# A kernel's annotations are its one signature. Writable arrays pass for read-only ones.
Vector = Annotated[np.ndarray, types.Array(types.float64, 1, "C", readonly=True)]
Matrix = Annotated[np.ndarray, types.Array(types.float64, 2, "C", readonly=True)]
Cube = Annotated[np.ndarray, types.Array(types.float64, 3, "C", readonly=True)]
OutVector = Annotated[np.ndarray, types.float64[::1]]
OutMatrix = Annotated[np.ndarray, types.float64[:, ::1]]
OutCube = Annotated[np.ndarray, types.float64[:, :, ::1]]
Integers = Annotated[np.ndarray, types.int32[::1]]
Rows = Annotated[np.ndarray, types.uint32[:, ::1]]
Word = Annotated[np.uint64, types.uint64]
_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}

_SETTINGS = {
    "nogil": True,
    "error_model": "numpy",
    # Fused multiply-add only. Sums opt in to reordering through `accumulate`, and nothing
    # assumes away NaN or infinity.
    "fastmath": {"contract"},
    # The caller owns all work space, so threads never contend for an array's reference count.
    "_nrt": False,
    "no_cfunc_wrapper": True,
}


def jit(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return numba.njit(no_cpython_wrapper=True, **_SETTINGS)(function)


def jit_unfused(function: Function) -> Function:
    """As `jit`, with every operation rounded on its own."""
    return numba.njit(no_cpython_wrapper=True, **{**_SETTINGS, "fastmath": False})(function)


def accumulate(total: float, term: float) -> float:
    """Add a term to a sum whose order is free, which lets the loop use vector instructions."""
    return total + term


@type_callable(accumulate)
def _type_accumulate(context: Any) -> Any:
    return lambda total, term: types.float64


@lower_builtin(accumulate, types.float64, types.float64)
def _lower_accumulate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    ask_for_wide_vectors(builder)
    return builder.fadd(*arguments, flags=("reassoc", "contract"))


def use_wide_vectors() -> None:
    """Let the calling function's loops use the widest vectors, as `accumulate` does."""


@type_callable(use_wide_vectors)
def _type_use_wide_vectors(context: Any) -> Any:
    return lambda: types.none


@lower_builtin(use_wide_vectors)
def _lower_use_wide_vectors(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    ask_for_wide_vectors(builder)
    return context.get_dummy_value()


def ask_for_wide_vectors(builder: Any) -> None:
    # LLVM stops at 256 bits on Intel processors unless asked; llvmlite's own `add` refuses the key.
    set.add(builder.function.attributes, '"prefer-vector-width"="512"')


class Kernel:
    """A function that Python calls: compiled on first use, for one signature, and cached."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.__doc__ = function.__doc__
        # numba notices a change only in a function's own file, not in the files of its helpers.
        function.__qualname__ += f"_{_source_digest():08x}"

    # A method would cost a third as much again as a whole fit of 1,000 rows.
    __call__: Any = property(attrgetter("compiled"))

    @property
    def _numba_type_(self) -> Any:
        """What lets compiled code call this too."""
        return numba.typeof(self.compiled)

    @cached_property
    def compiled(self) -> Callable[..., Any]:
        signature = tuple(
            _SCALARS.get(parameter.annotation) or parameter.annotation.__metadata__[0]
            for parameter in inspect.signature(self.function).parameters.values()
        )
        with event.install_listener("numba:compile", _CompileNotice()):
            # A cache that cannot be placed, written or read must not stop the fit.
            with contextlib.suppress(RuntimeError, OSError, EOFError, pickle.UnpicklingError):
                return numba.njit([signature], cache=True, **_SETTINGS)(self.function)
            return numba.njit([signature], **_SETTINGS)(self.function)


@cache
def _source_digest() -> int:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return zlib.crc32(b"".join(path.read_bytes() for path in sources))


class _CompileNotice(event.Listener):
    shown = False

    def on_start(self, _: event.Event) -> None:
        if not _CompileNotice.shown and sys.stderr is not None and sys.stderr.isatty():
            _CompileNotice.shown = True
            print("bces: compiling for this machine, on first use only", file=sys.stderr)

    def on_end(self, _: event.Event) -> None:
        pass
