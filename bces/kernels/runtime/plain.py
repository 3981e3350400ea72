"""Kernels as plain Python, with the arithmetic of compiled code.

Every number is made a NumPy scalar. A division by zero, an overflow and the root or logarithm of a
negative then give infinity or NaN, and integers wrap, where Python's own would raise.
"""

import builtins
import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from .allowance import counted_range
from .source import AS_WRITTEN, Source, Variant, rebound

_NUMPY_NAMES = {"pow": "power"} | {
    name: f"arc{name[1:]}" for name in ("acos", "acosh", "asin", "atanh")
}
_BUILTINS = vars(builtins) | {
    "range": counted_range,
    "float": np.float64,
    "int": lambda value: np.asarray(value).astype(np.int64)[()],
}


def _scalars(value: Any) -> Any:
    if type(value) is float:
        return np.float64(value)
    if type(value) is int:
        return np.int64(value) if value < 2**63 else np.uint64(value)
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_scalars, value))
    return value


def _builtin(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_builtin, value))
    return value.item() if isinstance(value, np.generic) else value


def _never_raising(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function of `math`. Those that NumPy lacks fail only at a pole, or by overflow."""
    name = function.__name__
    at_the_edge = getattr(np, _NUMPY_NAMES.get(name, name), lambda *_: np.float64(math.inf))

    def lenient(*arguments: Any) -> Any:
        try:
            return _scalars(function(*arguments))
        except (ValueError, OverflowError):
            return at_the_edge(*arguments)

    return function if name.startswith("is") else lenient


def _translate(variant: Variant, value: Any) -> Any:
    if isinstance(value, Source):
        return _plain_function(variant.helper_for(value), variant)
    if getattr(value, "__module__", None) == "math":
        return _never_raising(value)
    return _scalars(value)


@cache
def _plain_function(source: Source, variant: Variant) -> Callable[..., Any]:
    function = rebound(source.function, partial(_translate, variant), _BUILTINS)
    code = function.__code__
    function.__code__ = code.replace(co_consts=_scalars(code.co_consts))
    return function


def run_plainly(source: Source, *arguments: Any, variant: Variant = AS_WRITTEN) -> Any:
    with np.errstate(all="ignore"):
        return _builtin(_plain_function(source, variant)(*_scalars(arguments)))
