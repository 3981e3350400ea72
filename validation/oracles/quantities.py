"""What is compared. Each implementation gives (quantities, samples, lines) arrays."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

MODELS = ("bces", "ols", "wls")
# Those that search for an optimum. "mle+limits" is mle, with some y made into limits.
SEARCHING_MODELS = ("york", "wbe", "mle", "mle+limits")
FORMULAS = ("paper", "legacy")

_ALL_LINES = ("y|x", "x|y", "bisector", "orthogonal", "rma", "mean")
LINES = {"bces": _ALL_LINES[:4], "ols": _ALL_LINES, "wls": _ALL_LINES[:1]}
LINES |= {
    "bes": _ALL_LINES[:4],
    "york": _ALL_LINES[:1],
    "wbe": _ALL_LINES[:1],
    "mle": _ALL_LINES[:4],
}
IFAB_LINES = ("bisector", "orthogonal")

# The names are those of the attributes of `bces.Line`.
ESTIMATES = ("slope", "intercept", "scatter_variance")
ERRORS = ("slope_err", "intercept_err", "covariance")
OF_A_FIT = (*ESTIMATES, *ERRORS, "scatter", "slope_err_ifab_exact", "slope_err_ifab_bound")
OF_A_SUMMARY = (*ERRORS, "scatter_err")


def where_the_line_exists(values: Floats) -> Floats:
    """Blank every quantity where the first, the slope, is NaN."""
    return np.where(np.isnan(values[0]), np.nan, values)


def scatter(variance: Floats) -> Floats:
    return np.sqrt(np.maximum(variance, 0))
