"""Lines and planes with measurement errors and intrinsic scatter (Akritas & Bershady 1996).

Start with `bces.fit` or `bces.fit_plane`. Each name is imported on first use, to keep this quick.
"""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from .exceptions import DataError, FitWarning
from .moved import MovedModules as _MovedModules
from .vocabulary import VERSION as _VERSION

if TYPE_CHECKING:
    from . import bces, errors, kernels
    from . import plots as plots
    from . import reference as reference
    from . import tables as tables
    from .batch import Fits, fit_many
    from .bces import bcesboot, bcesp, bootstrap, wls, wlsboot, wlsp
    from .comparison import Comparison, compare
    from .fitting import fit, fit_plane, fit_plane_table, fit_table
    from .results import Fit, Line, Plane, PlaneFit
    from .simulation import Design, Simulation, simulate
    from .tables import Table, read_plane, read_table

__version__ = _VERSION

sys.meta_path.append(_MovedModules())

_SUBMODULES = ("bces", "errors", "kernels", "plots", "reference", "tables")
_NAMES_BY_MODULE = {
    "batch": ("Fits", "fit_many"),
    "bces": ("bcesboot", "bcesp", "bootstrap", "wls", "wlsboot", "wlsp"),
    "comparison": ("Comparison", "compare"),
    "fitting": ("fit", "fit_plane", "fit_plane_table", "fit_table"),
    "results": ("Fit", "Line", "Plane", "PlaneFit"),
    "simulation": ("Design", "Simulation", "simulate"),
    "tables": ("Table", "read_plane", "read_table"),
}
__all__ = [
    "Comparison",
    "DataError",
    "Design",
    "Fit",
    "FitWarning",
    "Fits",
    "Line",
    "Plane",
    "PlaneFit",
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
    "fit_plane",
    "fit_plane_table",
    "fit_table",
    "kernels",
    "read_plane",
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
