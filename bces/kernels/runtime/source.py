"""A kernel's source, which is translated for numba or for plain Python only when it is to run."""

import inspect
from collections.abc import Callable
from types import CellType, FunctionType, ModuleType
from typing import Any, NamedTuple


class ArrayKind(NamedTuple):
    """The type of a kernel's argument: a C-ordered array, or with no dimensions a number."""

    dtype: str
    ndim: int = 0
    writable: bool = False


_NUMBERS = {int: ArrayKind("int64"), float: ArrayKind("float64"), bool: ArrayKind("bool")}


class Source:
    """A function that kernels may call."""

    def __init__(
        self, function: Callable[..., Any], *, by_hand: bool = False, **settings: Any
    ) -> None:
        self.function = function
        self.by_hand = by_hand  # whether `lowering` has a quicker form of it, under the same name
        self.settings = settings  # of numba, where they are not the usual ones
        self.__doc__ = function.__doc__

    @property
    def signature(self) -> list[ArrayKind]:
        return [
            _NUMBERS.get(parameter.annotation) or parameter.annotation.__metadata__[0]
            for parameter in inspect.signature(self.function).parameters.values()
        ]


class Variant:
    """A named choice of helpers, each of which stands in for another wherever that is called.

    So one search serves several likelihoods, and each is compiled with only the code it needs.
    """

    def __init__(self, name: str, stand_ins: dict[Any, Any]) -> None:
        self.name, self._stand_ins = name, stand_ins

    def helper_for(self, source: Source) -> Source:
        return self._stand_ins.get(source, source)


AS_WRITTEN = Variant("", {})


def rebound(
    function: Callable[..., Any], translate: Callable[[Any], Any], builtins: Any = None
) -> FunctionType:
    """A copy of the function, in which each outside value that it names is translated."""
    names = function.__code__.co_names

    def view(value: Any) -> Any:
        if not isinstance(value, ModuleType) or value.__name__.startswith("numpy"):
            return translate(value)
        module = ModuleType(value.__name__)
        vars(module).update(used(vars(value)))
        return module

    def used(namespace: dict[str, Any]) -> dict[str, Any]:
        return {name: view(namespace[name]) for name in names if name in namespace}

    namespace = function.__globals__ | used(function.__globals__)
    return FunctionType(
        function.__code__,
        namespace | {"__builtins__": builtins} if builtins else namespace,
        function.__name__,
        function.__defaults__,
        tuple(CellType(view(cell.cell_contents)) for cell in function.__closure__ or ()),
    )
