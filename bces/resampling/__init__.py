"""The bootstrap and the jackknife, their random streams and their threads. It knows no model."""

from .replicates import LINES_COST, Recipe, bootstrap_replicates, jackknife_replicates
from .streams import Stream, bootstrap_rows, open_stream, settle_seed

__all__ = [
    "LINES_COST",
    "Recipe",
    "Stream",
    "bootstrap_replicates",
    "bootstrap_rows",
    "jackknife_replicates",
    "open_stream",
    "settle_seed",
]
