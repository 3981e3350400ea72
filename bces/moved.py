"""Released modules and names that now live elsewhere. Old scripts and pickles still find them."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MODULES = {
    "bces.arrays": "bces.sample.arrays",
    "bces.checks": "bces.sample.checks",
    "bces.console": "bces.output",
    "bces.designs": "bces.simulation.designs",
    "bces.diagnosis": "bces.models.diagnosis",
    "bces.ellipse": "bces.results.ellipse",
    "bces.files": "bces.output",
    "bces.line": "bces.results.line",
    "bces.parallel": "bces.resampling.parallel",
    "bces.solution": "bces.results.solution",
    "bces.streams": "bces.resampling.streams",
    "bces.table_fitting": "bces.fitting",
}
NAMES = {
    "bces.storage.restore_fit": "bces.results.format_1",
    "bces.storage.restore_line": "bces.results.format_1",
}


def moved_name(module: str, name: str) -> Any:
    """What the `__getattr__` of a module gives for a name that has left it."""
    if f"{module}.{name}" not in NAMES:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return getattr(importlib.import_module(NAMES[f"{module}.{name}"]), name)


class MovedModules:
    """The finder and loader, for `sys.meta_path`, of the old paths."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MODULES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(MODULES[module.__name__])
