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


MODELS = {
    "bces": Entry("correlated errors in x and y, and intrinsic scatter", True),
    "mle": Entry("as bces, with each row weighted by its errors; takes limits in y"),
    "bes": Entry("uncorrelated errors in x and y, and intrinsic scatter", True),
    "ols": Entry("measurement errors ignored", True),
    "york": Entry("weighted by correlated errors in x and y, no intrinsic scatter"),
    "wbe": Entry("weighted by uncorrelated errors in x and y, no intrinsic scatter", True),
    "wls": Entry("weighted by the errors in y and the intrinsic scatter", True),
}
DEFAULT_MODEL = "bces"
TABLE_1 = tuple(name for name, entry in MODELS.items() if entry.in_table_1)
# The two that the paper introduces, and that its simulations set side by side.
PAPER_MODELS = ("bces", "wls")


def get_model(name: Any) -> "Model":
    return _load(check_choice("model", name, MODELS))


def models_that(ability: str) -> str:
    """The names, for a message, of the models with an ability such as "takes_clip"."""
    return " or ".join(name for name in MODELS if getattr(_load(name), ability))


@cache
def _load(name: str) -> "Model":
    return importlib.import_module(f".{name}", __name__).MODEL
