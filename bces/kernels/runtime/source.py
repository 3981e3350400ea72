"""A kernel's source, which is translated for numba or for plain Python only when it is to run."""

import inspect
import linecache
from collections.abc import Callable
from types import CellType, FunctionType, ModuleType
from typing import Any, NamedTuple


class ArrayKind(NamedTuple):
    """The type of a kernel's argument: a C-ordered array, or with no dimensions a number."""

    dtype: str
    ndim: int = 0
    writable: bool = False


_NUMBERS = {int: ArrayKind("int64"), float: ArrayKind("float64"), bool: ArrayKind("bool")}


def _lines_of_file(function: Callable[..., Any]) -> list[str]:
    path = function.__code__.co_filename
    linecache.checkcache(path)  # a module may be reloaded
    return linecache.getlines(path, function.__globals__)


class Source:
    """A function that kernels may call."""

    def __init__(
        self, function: Callable[..., Any], *, by_hand: bool = False, **settings: Any
    ) -> None:
        self.function = function
        self.by_hand = by_hand  # whether its folder's lowering.py has a quicker form of it
        self.as_numpy: Callable[..., Any] | None = None  # a quicker form, for plain Python
        self.settings = settings  # of numba, where they are not the usual ones
        self.__doc__ = function.__doc__
        # Read now: by the time that they are needed, an upgrade may have changed the file.
        self.file_lines = _lines_of_file(function)

    @property
    def name(self) -> str:
        return f"{self.function.__module__}.{self.function.__qualname__}"

    @property
    def signature(self) -> list[ArrayKind]:
        return [
            _NUMBERS.get(parameter.annotation) or parameter.annotation.__metadata__[0]
            for parameter in inspect.signature(self.function).parameters.values()
        ]


class Variant:
    """A named choice of helpers, each of which stands in for another wherever that is called.

    So one search serves several likelihoods, and each is compiled with only the code it needs.
    A stand-in may itself call the helper that it replaces, and there gets the original.
    """

    def __init__(self, name: str, stand_ins: dict[Any, Any]) -> None:
        self.name, self._stand_ins = name, stand_ins

    def helper_for(self, source: Source, caller: Source) -> Source:
        chosen = self._stand_ins.get(source, source)
        return source if chosen is caller else chosen


AS_WRITTEN = Variant("", {})


def outside_values(function: Callable[..., Any], translate: Callable[[Any], Any]) -> dict[str, Any]:
    """Each global or enclosed value that the function names, translated."""
    names = function.__code__.co_names

    def view(value: Any) -> Any:
        if not isinstance(value, ModuleType) or value.__name__.startswith("numpy"):
            return translate(value)
        module = ModuleType(value.__name__)
        vars(module).update(used(vars(value)))
        return module

    def used(namespace: dict[str, Any]) -> dict[str, Any]:
        return {name: view(namespace[name]) for name in names if name in namespace}

    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    return used(function.__globals__) | {name: view(cell.cell_contents) for name, cell in cells}


def rebound(function: Callable[..., Any], translate: Callable[[Any], Any]) -> FunctionType:
    """A copy of the function, in which each outside value that it names is translated."""
    values = outside_values(function, translate)
    return FunctionType(
        function.__code__,
        function.__globals__ | values,
        function.__name__,
        function.__defaults__,
        tuple(CellType(values[name]) for name in function.__code__.co_freevars),
    )
