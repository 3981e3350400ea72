"""Straight-line fits with measurement errors and intrinsic scatter (Akritas & Bershady 1996).

Start with `bces.fit`. Each name is imported when it is first used, so that `import bces` is quick.
"""

import importlib
from typing import TYPE_CHECKING, Any

from .exceptions import DataError, FitWarning

if TYPE_CHECKING:
    from . import bces, errors, kernels
    from .batch import Fits, fit_many
    from .bces import bcesboot, bcesp, bootstrap, wls, wlsboot, wlsp
    from .comparison import Comparison, compare
    from .fitting import fit
    from .line import Line
    from .results import Fit
    from .simulation import Design, Simulation, simulate
    from .table_fitting import fit_table
    from .tables import Table, read_table

__version__ = "1.0.0"

_SUBMODULES = ("bces", "errors", "kernels")
_NAMES_BY_MODULE = {
    "batch": ("Fits", "fit_many"),
    "bces": ("bcesboot", "bcesp", "bootstrap", "wls", "wlsboot", "wlsp"),
    "comparison": ("Comparison", "compare"),
    "fitting": ("fit",),
    "line": ("Line",),
    "results": ("Fit",),
    "simulation": ("Design", "Simulation", "simulate"),
    "table_fitting": ("fit_table",),
    "tables": ("Table", "read_table"),
}
__all__ = [
    "Comparison",
    "DataError",
    "Design",
    "Fit",
    "FitWarning",
    "Fits",
    "Line",
    "Simulation",
    "Table",
    "bces",
    "bcesboot",
    "bcesp",
    "bootstrap",
    "compare",
    "errors",
    "fit",
    "fit_many",
    "fit_table",
    "kernels",
    "read_table",
    "simulate",
    "wls",
    "wlsboot",
    "wlsp",
]


def __getattr__(name: str) -> Any:
    if name in _SUBMODULES:
        return importlib.import_module(f".{name}", __name__)
    for module, names in _NAMES_BY_MODULE.items():
        if name in names:
            globals()[name] = getattr(importlib.import_module(f".{module}", __name__), name)
            return globals()[name]
    raise AttributeError(f"module 'bces' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
