"""Lets `python -m validation.coverage`, as the manual has it, run a module of a subfolder."""

from importlib.abc import InspectLoader
from importlib.machinery import ModuleSpec
from typing import Any

MODULES = {
    "validation.coverage": "validation.studies.coverage",
    "validation.departures": "validation.studies.departures",
    "validation.likelihood_study": "validation.studies.likelihood_study",
    "validation.plane_coverage": "validation.studies.plane_coverage",
    "validation.suite_mutation": "validation.mutation.suite_mutation",
}

_SCRIPT = """
import runpy
if __name__ != "__main__":
    raise ImportError(__name__ + " is only a command: import {module}")
runpy.run_module("{module}", run_name="__main__", alter_sys=True)
"""


class ShortCommands(InspectLoader):
    """The finder and loader, for `sys.meta_path`, of the short names."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MODULES else None

    def get_source(self, name: str) -> str:
        return _SCRIPT.format(module=MODULES[name])
