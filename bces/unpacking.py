"""Named tuples that have gained fields since 1.1, and yet unpack as they did then."""

from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


def unpacks_as_released(cls: Class) -> Class:
    """Its items are the attributes that `_released_fields` names.

    Any other field is reached by its name alone, as in `os.stat_result`. `_replace` and pickles
    keep them all.
    """
    every_field = cls._fields  # type: ignore[attr-defined]

    def items(self: Any) -> tuple[Any, ...]:
        return tuple(getattr(self, name) for name in self._released_fields)

    def arguments(self: Any) -> dict[str, Any]:
        return {name: getattr(self, name) for name in every_field}

    members = {
        "_fields": property(lambda self: self._released_fields),
        "__len__": lambda self: len(self._released_fields),
        "__iter__": lambda self: iter(items(self)),
        "__getitem__": lambda self, index: items(self)[index],
        "_arguments": arguments,
        "_replace": lambda self, **changes: type(self)(**arguments(self) | changes),
    }
    for name, member in members.items():
        setattr(cls, name, member)
    return cls
