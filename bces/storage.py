"""How results are pickled: with a format number, and with arrays that any NumPy can open.

A pickle names `restore` and the object's class, so a class that moves needs a line in moved.py. A
new field needs a default. Any other change to a state, or to the layout of its arrays, needs a new
FORMAT and a migration from each earlier one.
"""

import dataclasses
from typing import Any, TypeVar

import numpy as np

from .exceptions import DataError
from .moved import from_format_2, moved_name

FORMAT = 3
_ARRAY = "numpy.ndarray"

Class = TypeVar("Class", bound=type)


def stored(cls: Class) -> Class:
    """Pickle a class as the arguments that make it: its fields, or what `_arguments` gives."""
    cls.__reduce__ = _reduce  # type: ignore[method-assign, assignment]
    return cls


def _reduce(self: Any) -> tuple[Any, ...]:
    if hasattr(self, "_arguments"):
        arguments = self._arguments()
    elif isinstance(self, tuple):
        arguments = self._asdict()  # type: ignore[attr-defined]
    else:
        arguments = {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}
    return restore, (type(self), FORMAT, _packed(arguments))


def restore(cls: type, format: int, arguments: dict[str, Any]) -> Any:
    if format > FORMAT:
        raise DataError(f"this {cls.__name__} was stored in format {format}: it needs a newer bces")
    unpacked = _unpacked(arguments)
    if format == 2 and (migration := from_format_2(cls)):
        return migration(**unpacked)
    return cls(**unpacked)


def _packed(value: Any) -> Any:
    """NumPy's own pickles name private modules, which differ between its versions."""
    if type(value) is np.ndarray:
        content = value.ravel().tolist() if value.dtype.hasobject else value.tobytes()
        return {_ARRAY: (value.dtype.str, value.shape, content)}
    if isinstance(value, np.generic):
        return value.item()
    if type(value) is dict:
        return {key: _packed(item) for key, item in value.items()}
    return type(value)(map(_packed, value)) if type(value) in (tuple, list) else value


def _unpacked(value: Any) -> Any:
    if type(value) is not dict:
        return type(value)(map(_unpacked, value)) if type(value) in (tuple, list) else value
    if type(value.get(_ARRAY)) is not tuple:
        return {key: _unpacked(item) for key, item in value.items()}
    dtype, shape, content = value[_ARRAY]
    flat = np.frombuffer(content, dtype) if isinstance(content, bytes) else content
    return np.array(flat, dtype).reshape(shape)


def __getattr__(name: str) -> Any:
    return moved_name(__name__, name)
