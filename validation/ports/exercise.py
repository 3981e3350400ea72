"""The inputs that a port is given, with the oracle's values and their tolerances."""

from typing import NamedTuple

import numpy as np

from ..oracles.lines import Oracle
from ..oracles.quantities import LINES as LINES_OF
from ..oracles.quantities import OF_A_FIT, Floats
from ..parity.conditioning import Samples, slack_of
from ..parity.tally import TOLERANCE

LINES = LINES_OF["bces"]
QUANTITIES = ("slope", "intercept", "slope_err", "intercept_err", "covariance")
# From the simplest, so that the first kind to fail points at the cause.
_KINDS = (
    "no-errors",
    "uncorrelated-errors",
    "constant-covariance",
    "varying-covariance",
    "reversing-covariance",
    "errors-exceed-spread",
)
_ROWS = (10, 60)


class Exercise(NamedTuple):
    formulas: str
    inputs: dict[str, Floats]  # each case's (5, n) x, xerr, y, yerr and cov, by its name
    expected: Floats  # (cases, quantities, lines); NaN for a line that does not exist
    tolerance: Floats  # the absolute difference that is allowed


def exercise_for(inputs: dict[str, Floats], formulas: str) -> Exercise:
    legacy, places = formulas == "legacy", [OF_A_FIT.index(name) for name in QUANTITIES]
    expected, tolerance = [], []
    for data in inputs.values():
        exact = Oracle(data).fit("bces", legacy)
        with np.errstate(all="ignore"):
            slack = slack_of(exact, Samples(data[:, np.newaxis]), "bces", legacy)
        expected.append(exact[places, 0])
        tolerance.append(np.fmax(TOLERANCE * abs(exact), slack)[places, 0])
    return Exercise(formulas, inputs, np.array(expected), np.array(tolerance))


def simulated_inputs(seed: int) -> dict[str, Floats]:
    """They test the formulas, and not a port's care with rounding: none is awkward."""
    rng = np.random.default_rng([seed, 4])
    return {
        f"{kind}-{direction}-{n}": _simulated(rng, kind, sign, n)
        for kind in _KINDS
        for direction, sign in (("rising", 1), ("falling", -1))
        for n in _ROWS
    }


def _simulated(rng: np.random.Generator, kind: str, sign: int, n: int) -> Floats:
    x = 2 + rng.gamma(3, size=n)
    y = 5 + sign * rng.uniform(0.5, 2) * (x + 0.5 * x.std() * rng.normal(size=n))
    xerr, yerr = rng.uniform(0.1, 0.4, (2, n)) * [[x.std()], [y.std()]]
    correlation = rng.choice([-1, 1]) * rng.uniform(0.5, 0.9, n)
    if kind == "no-errors":
        xerr, yerr = np.zeros((2, n))
    if kind == "errors-exceed-spread":
        xerr *= 1.3 * x.std() / xerr.mean()
    cov = correlation * xerr * yerr
    if kind in ("no-errors", "uncorrelated-errors", "errors-exceed-spread"):
        cov = np.zeros(n)
    if kind == "constant-covariance":
        cov[:] = cov[abs(cov).argmin()]
    if kind == "reversing-covariance":
        # Tilt y until its raw covariance with x is under half of what the errors account for.
        y -= (np.cov(x, y, bias=True)[0, 1] - 0.4 * cov.mean()) / x.var() * x
    return np.array([x, xerr, y, yerr, cov])
