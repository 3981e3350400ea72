"""The table of estimators. Each is the `MODEL` of the file here that has its name.

The table loads neither NumPy nor numba, so that `bces --help` is quick.
"""

import importlib
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ..vocabulary import check_choice

if TYPE_CHECKING:
    from .base import Model


class Entry(NamedTuple):
    summary: str
    in_table_1: bool = False  # of the paper: what "all" stands for
    has_planes: bool = False


MODELS = {
    "bces": Entry("correlated errors in x and y, and intrinsic scatter", True, True),
    "mle": Entry("maximum likelihood, with each row weighted by its errors", False, True),
    "bes": Entry("uncorrelated errors in x and y, and intrinsic scatter", True),
    "ols": Entry("measurement errors ignored", True, True),
    "york": Entry("weighted by correlated errors in x and y, no intrinsic scatter"),
    "wbe": Entry("weighted by uncorrelated errors in x and y, no intrinsic scatter", True),
    "wls": Entry("weighted by the errors in y and the intrinsic scatter", True),
}
DEFAULT_MODEL = "bces"
TABLE_1 = tuple(name for name, entry in MODELS.items() if entry.in_table_1)
PLANE_MODELS = tuple(name for name, entry in MODELS.items() if entry.has_planes)
# The two that the paper introduces, and that its simulations set side by side.
PAPER_MODELS = ("bces", "wls")


def get_model(name: Any, shape: str = "line") -> "Model":
    return _load(check_choice("model", name, MODELS if shape == "line" else PLANE_MODELS))


def models_that_take(option: str, shape: str = "line") -> str:
    """Their names, for a message."""
    names = MODELS if shape == "line" else PLANE_MODELS
    return " or ".join(name for name in names if option in _load(name).takes)


@cache
def _load(name: str) -> Any:
    return importlib.import_module(f".{name}", __name__).MODEL
