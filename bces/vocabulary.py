"""The names of the lines and options. Importing them costs nothing."""

from collections.abc import Collection, Iterable
from typing import Any

from .exceptions import DataError

VERSION = "1.2.0"

# Each line, in the order of the kernels' columns, with when to use it.
LINE_USES = {
    "y|x": "to predict y from x",
    "x|y": "to predict x from y",
    "bisector": "x and y on an equal footing",
    "orthogonal": "x and y in the same units",
    "rma": "symmetric, whatever the units",
    "mean": "the mean of y|x and x|y",
}
LINES = tuple(LINE_USES)
# Those with a second formula for the slope's error (eq. 32).
IFAB_LINES = ("bisector", "orthogonal")
PLANES = ("y|x", "orthogonal")
MOST_PREDICTORS = 10
LINE_ALIASES = {"yx": "y|x", "xy": "x|y"}

# What a line has an interval for.
PARAMETERS = ("slope", "intercept", "scatter")
# What every report gives of a line.
QUANTITIES = (
    "slope",
    "slope_err",
    "intercept",
    "intercept_err",
    "covariance",
    "scatter",
    "scatter_err",
)
PLANE_QUANTITIES = ("slopes", "slope_errs", *QUANTITIES[2:])
# Each flag, with what it means in a few words.
FLAG_MEANINGS = {
    "few-rows": "too few rows for this kind of error",
    "weak-correlation": "the correlation is too weak for any fit but y|x",
    "dominant-row": "one row all but sets the slope",
    "skewed-x": "x has a long tail, which only y|x is safe from",
    "uneven-errors": "poor rows spoil an unweighted estimate",
    "unstable-bootstrap": "a few wild replicates set the standard deviation",
    "nearly-singular": "the true predictors barely vary in some direction",
    "large-log-errors": "some errors are too large for a logarithm",
    "poor-chi2": "the errors do not explain the scatter",
    "errors-follow-values": "the errors follow the values, or mle and BCES disagree",
    "outliers": "some rows lie far from the relation of the others",
    "varying-scatter": "the scatter changes along x",
    "errors-overstated": "the rows scatter less than their errors say",
    "uneven-weights": "a few rows carry nearly all the weight",
    "many-outliers": "the outliers may be a second population",
    "deep-cut": "the cut leaves the slope all but unbounded",
    "not-converged": "the posterior's chains have not converged",
}
# The parts of the reader's warning of limits that were left out, by which the advice knows it.
LIMITS_BIAS = "were left out: that can bias the"
LIMITS_REMEDY = ", and --model mle fits them"
# And those of its warnings of limits that no model has used, each of which ends with its options.
UNUSED_LIMITS = "to fit them as limits in"
UNKNOWN_SIDE = "whether it is upper or lower"
FORMULAS = ("paper", "legacy")
STREAMS = ("default", "legacy")
LOGS = ("x", "y", "xy")
LEGENDS = ("above", "inside", "none")
FORMATS = ("table", "json", "csv", "latex", "html")
DESIGN_NAMES = ("colour-luminosity-1", "colour-luminosity-2", "tolman")


def check_choice(argument: str, value: Any, choices: Collection[str]) -> str:
    if not (isinstance(value, str) and value in choices):
        raise DataError(f"{argument} must be one of {', '.join(choices)}, not {value!r}")
    return value


def listed(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def plural(count: int) -> str:
    """The ending of a noun that is counted."""
    return "" if count == 1 else "s"


def line_index(name: Any, lines: tuple[str, ...], shape: str = "line") -> int:
    try:
        return lines.index(LINE_ALIASES.get(name, name))
    except ValueError:
        raise KeyError(f"no {shape} {name!r}: the {shape}s are {', '.join(lines)}") from None
