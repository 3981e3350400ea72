"""Released modules, names and tuples that have changed. Old scripts and pickles still find them."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)

_FORMAT_2 = "bces.results.format_2"

MODULES = {
    "bces.arrays": "bces.sample.arrays",
    "bces.checks": "bces.sample.checks",
    "bces.console": "bces.output",
    "bces.designs": "bces.simulation.designs",
    "bces.diagnosis": "bces.models.trust.diagnosis",
    "bces.ellipse": "bces.results.ellipse",
    "bces.files": "bces.output",
    "bces.line": "bces.results.line",
    "bces.parallel": "bces.resampling.parallel",
    "bces.models.planes.estimates": _FORMAT_2,
    "bces.planes": "bces.fitting",
    "bces.results.plane_fit": "bces.results.fit",
    "bces.solution": "bces.results.solution",
    "bces.streams": "bces.resampling.streams",
    "bces.table_fitting": "bces.fitting",
}
_GONE_PACKAGE = "bces.models.planes"  # it is imported on the way to its modules
NAMES = {
    "bces.storage.restore_fit": "bces.results.format_1",
    "bces.storage.restore_line": "bces.results.format_1",
    "bces.results.solution.PlaneResampling": "bces.results.plane_resampling",
    "bces.results.solution.PlaneSolution": _FORMAT_2,
    "bces.sample.records.PlaneSample": _FORMAT_2,
}
# The classes whose fields have changed since format 2, and the function there that opens each.
_CHANGED_SINCE_FORMAT_2 = {
    "bces.models.estimates.Estimate": "restore_estimate",
    "bces.results.fit.PlaneFit": "restore_plane_fit",
    "bces.results.plane.Plane": "restore_plane",
    "bces.results.solution.Solution": "restore_solution",
    "bces.sample.records.Sample": "restore_sample",
}


def from_format_2(cls: Any) -> Any:
    """What makes an object of today from a class's fields in format 2, or None if it can itself."""
    name = _CHANGED_SINCE_FORMAT_2.get(f"{cls.__module__}.{cls.__name__}")
    return name and getattr(importlib.import_module(_FORMAT_2), name)


def moved_name(module: str, name: str) -> Any:
    """What the `__getattr__` of a module gives for a name that has left it."""
    if f"{module}.{name}" not in NAMES:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return getattr(importlib.import_module(NAMES[f"{module}.{name}"]), name)


class MovedModules:
    """The finder and loader, for `sys.meta_path`, of the old paths."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in MODULES and name != _GONE_PACKAGE:
            return None
        return ModuleSpec(name, self, is_package=name == _GONE_PACKAGE)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in MODULES:
            sys.modules[module.__name__] = importlib.import_module(MODULES[module.__name__])


def unpacks_as_released(cls: Class) -> Class:
    """Let a named tuple that has gained fields unpack as it did: as its `_released_fields`.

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
