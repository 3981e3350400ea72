"""Kernels as machine code: every numba setting of the package."""

import contextlib
import gc
import importlib
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numba
import numpy as np

from .cache import SealedFiles, cache_name
from .cache_folder import enable_cache
from .source import ArrayKind, Source, Variant, rebound

try:
    from numba.core.compiler_lock import global_compiler_lock as _numbas_lock
except ImportError:
    _numbas_lock = contextlib.nullcontext()

# Fused multiply-add only. Sums opt in to reordering through `accumulate`, and nothing assumes away
# NaN or infinity.
_SETTINGS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
# The caller owns all work space, so threads never contend for an array's reference count.
# No kernel has an array expression, which is what the rewrites are for.
_TUNING = {"_nrt": False, "no_cfunc_wrapper": True, "no_rewrites": True}

_kernels: dict[Source, Any] = {}
_helpers: dict[tuple[Source, str], Any] = {}
# Why the tuned compilation failed, for each kernel that runs ordinary code instead.
fallen_back: dict[Source, str] = {}


def compile_kernel(kernel: Source, variant: Variant, source_digest: int) -> Any:
    """The kernel's dispatcher, or None if numba is told not to compile."""
    if numba.config.DISABLE_JIT:
        return None
    # Any lock of our own could deadlock: a user's code asks for kernels while it holds this one.
    with _numbas_lock, _without_collecting_garbage():
        if kernel not in _kernels:
            try:
                _kernels[kernel] = _dispatcher(kernel, variant, source_digest, tuned=True)
            except Exception as error:  # the tuning leans on parts of numba that may change
                _kernels[kernel] = _dispatcher(kernel, variant, source_digest, tuned=False)
                _note_fallback(kernel, error)
        return _kernels[kernel]


def needs_compiling(kernel: Source, variant: Variant, source_digest: int) -> bool:
    """Whether `compile_kernel` would have to do more than load it from the cache."""
    if numba.config.DISABLE_JIT:
        return False
    try:
        with _numbas_lock:
            dispatcher = numba.njit(_translated(kernel, variant, tuned=True))
            return not _cache_files(dispatcher, source_digest).keep_if_sound()
    except Exception:  # there is nowhere for a cache, or the tuning fails
        return True


@contextlib.contextmanager
def _without_collecting_garbage() -> Iterator[None]:
    """numba makes millions of objects that last, and searching them takes a tenth of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _cache_files(dispatcher: Any, source_digest: int) -> SealedFiles:
    enable_cache(dispatcher, source_digest)
    return SealedFiles(dispatcher.stats.cache_path, dispatcher.py_func.__qualname__)


def _note_fallback(kernel: Source, error: Exception) -> None:
    fallen_back[kernel] = f"{type(error).__name__}: {error}"
    if len(fallen_back) == 1:
        cause = fallen_back[kernel].splitlines()[0]
        warnings.warn(
            f"bces cannot tune its kernels under numba {numba.__version__}. The results are as "
            "good, but a bootstrap may take five times as long, and compiling takes longer too. "
            f"Another version of numba may help ({kernel.name}: {cause})",
            RuntimeWarning,
            stacklevel=1,
        )


def _dispatcher(kernel: Source, variant: Variant, source_digest: int, tuned: bool) -> Any:
    function = _translated(kernel, variant, tuned)
    signature = tuple(map(_numba_type, kernel.signature))
    settings = _settings(tuned, is_helper=False)
    # A cache that cannot be placed, written or read must not stop the fit.
    with contextlib.suppress(RuntimeError, OSError):
        dispatcher = numba.njit(**settings)(function)
        files = _cache_files(dispatcher, source_digest)
        if not files.keep_if_sound():
            _announce()
        dispatcher.compile(signature)
        dispatcher.disable_compile()
        if dispatcher.stats.cache_misses:
            files.seal()
        return dispatcher
    _announce()
    return numba.njit([signature], **settings)(function)


def _settings(tuned: bool, is_helper: bool) -> dict[str, Any]:
    if not tuned:
        return _SETTINGS
    from .pipeline import HelperPipeline, KernelPipeline

    pipeline = HelperPipeline if is_helper else KernelPipeline
    return _SETTINGS | _TUNING | {"no_cpython_wrapper": is_helper, "pipeline_class": pipeline}


def _translated(source: Source, variant: Variant, tuned: bool) -> Callable[..., Any]:
    callees = []

    def translate(value: Any) -> Any:
        if not isinstance(value, Source) or value is source:  # an attribute may share its name
            return value
        helper = _helper(variant.helper_for(value, source), variant, tuned)
        callees.append(helper.__name__)
        return helper

    function = rebound(source.function, translate)
    # The name goes into the machine code, and says which helpers are called, at any depth. If two
    # variants shared one, kernels cached by different processes could call each other's.
    name = cache_name(function.__name__, source.name, callees, tuned)
    function.__name__ = function.__qualname__ = name
    return function


@cache
def _helper(source: Source, variant: Variant, tuned: bool) -> Callable[..., Any]:
    """Variants share each helper that their stand-ins do not reach."""
    if tuned and source.by_hand:
        lowering = importlib.import_module("..lowering", source.function.__module__)
        return getattr(lowering, source.function.__name__)
    function = _translated(source, variant, tuned)
    if (source, function.__name__) not in _helpers:
        settings = _settings(tuned, is_helper=True) | source.settings
        if tuned and "range" in source.function.__code__.co_names and not source.settings:
            from .pipeline import LoopPipeline

            # Unless it is told not to, numba forces a helper inline if its first caller is.
            settings |= {"pipeline_class": LoopPipeline, "forceinline": False}
        _helpers[source, function.__name__] = numba.njit(**settings)(function)
    return _helpers[source, function.__name__]


def _numba_type(kind: ArrayKind) -> Any:
    number = numba.from_dtype(np.dtype(kind.dtype))
    if kind.ndim == 0:
        return number
    return numba.types.Array(number, kind.ndim, "C", readonly=not kind.writable)


@cache
def _announce() -> None:
    """To someone who is waiting at a terminal or a notebook; a log or a pipe is left clean."""
    in_notebook = "ipykernel" in sys.modules
    if sys.stderr is not None and (in_notebook or sys.stderr.isatty()):
        print("bces: compiling for this machine, on first use only", file=sys.stderr, flush=True)
