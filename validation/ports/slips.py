"""BCES as a port would write it, with the slips that ports make, and the search for those.

A port's failure is explained by the slips with which this code gets the port's numbers.
"""

from collections.abc import Collection, Sequence
from itertools import combinations

import numpy as np

from ..oracles.quantities import Floats

# The original's faults, each with its number in docs/migrating.md.
ORIGINAL = {
    "first influence": (1, "the influence on the y|x slope (eq. 11) leaves out the covariance"),
    "second influence": (
        2,
        "the influence on the x|y slope (eq. 24) leaves out the covariance, and divides by the "
        "raw covariance",
    ),
    "raw root": (3, "the orthogonal slope takes its sign from the raw covariance"),
    "signed root": (4, "eq. 28 has the orthogonal slope where its absolute value belongs"),
    "no check": (7, "a line is given though the errors exceed the spread, so that it cannot exist"),
}
OTHERS = {
    "no covariance": "the covariance of the errors is dropped from the slopes (eqs. 9 and 23)",
    "squared covariance": "the covariance is squared, as in copies of BESS from before April 1998",
    "negated covariance": "the covariance of the errors has the wrong sign (eqs. 9 and 23)",
    "correlation": "the covariance of the errors is read as a correlation coefficient",
    "no x errors": "the errors of x are dropped (eq. 9)",
    "no y errors": "the errors of y are dropped (eq. 23)",
    "unsquared errors": "the errors are taken for variances, and are not squared (eqs. 9 and 23)",
    "moments": "the moments of x and y (eqs. 9 and 23) are divided by n − 1, where n belongs",
    "mean errors": "the means of the errors (eqs. 9 and 23) are divided by n − 1, where n belongs",
    "variances": "the variances (eqs. 13, 14 and 30) are divided by n − 1, where n belongs",
    "variances twice": "the variances (eqs. 13, 14 and 30) are divided by n − 1 a second time",
    "covariance": "the slope's covariance with the intercept (eq. 31) is divided by n − 1, where "
    "n belongs",
    "covariance twice": "that covariance (eq. 31) is divided by n − 1 a second time",
    "no mean": "the influence on the intercept (eq. 12) leaves out the mean of x",
    "swapped": "the slope and the intercept are in each other's places",
    "no root": "variances are given in place of standard errors",
}

# Numbers that agree this well are the same formula, in single precision or printed short.
ROUGHLY = 2e-5


def bces_with(data: Floats, slips: Collection[str]) -> Floats:
    """The (5, 4) slopes, intercepts, their errors and covariances of (5, n) data."""
    x, y, n = data[0], data[2], data.shape[1]
    v11, v22, v12 = _error_terms(data, slips)

    def divisor(slip: str) -> int:
        return n - 1 if slip in slips else n

    dx, dy = x - x.mean(), y - y.mean()
    xx, yy, xy = np.array([dx @ dx, dy @ dy, dx @ dy]) / divisor("moments")
    sxx, syy, sxy = [xx, yy, xy] - np.sum([v11, v22, v12], axis=1) / divisor("mean errors")
    b1 = sxy / sxx if sxx > 0 or "no check" in slips else np.nan
    b2 = syy / sxy if syy > 0 or "no check" in slips else np.nan
    h1, h2, root = np.hypot(1, b1), np.hypot(1, b2), np.hypot(2, b2 - 1 / b1)
    b3 = (b1 * b2 - 1 + h1 * h2) / (b1 + b2)
    b4 = (b2 - 1 / b1 + np.sign(xy if "raw root" in slips else sxy) * root) / 2
    slopes = np.array([b1, b2, b3, b4])

    first = dx * (dy - b1 * dx) + b1 * v11
    xi1 = (first if "first influence" in slips else first - v12) / sxx
    second = dy * (dy - b2 * dx) - v22
    xi2 = second / xy if "second influence" in slips else (second + b2 * v12) / sxy
    xi3 = b3 * (h2**2 * xi1 + h1**2 * xi2) / ((b1 + b2) * h1 * h2)
    # ξ4 needs the sign that chose the root, which is that of β4.
    xi4 = (b4 if "signed root" in slips else abs(b4)) * (xi1 / b1**2 + xi2) / root
    xi = np.array([xi1, xi2, xi3, xi4])
    zeta = dy - np.outer(slopes, dx) - (0 if "no mean" in slips else x.mean() * xi)

    xi, zeta = (each - each.mean(axis=1, keepdims=True) for each in (xi, zeta))
    variances = np.sum([xi**2, zeta**2], axis=2) / divisor("variances") / divisor("variances twice")
    covariance = (xi * zeta).sum(axis=1) / divisor("covariance") / divisor("covariance twice")
    errors = variances if "no root" in slips else np.sqrt(variances)
    table = np.array([slopes, y.mean() - slopes * x.mean(), *errors, covariance])
    return table[[1, 0, 3, 2, 4]] if "swapped" in slips else table


def _error_terms(data: Floats, slips: Collection[str]) -> tuple[Floats, Floats, Floats]:
    _, xerr, _, yerr, cov = data
    power = 1 if "unsquared errors" in slips else 2
    v11 = 0 * xerr if "no x errors" in slips else xerr**power
    v22 = 0 * yerr if "no y errors" in slips else yerr**power
    misread = {
        "no covariance": 0 * cov,
        "squared covariance": cov**2,
        "negated covariance": -cov,
        "correlation": cov * xerr * yerr,
    }
    return v11, v22, next((misread[slip] for slip in misread if slip in slips), cov)


def unexplained(
    inputs: Sequence[Floats], found: Floats, given: np.ndarray, slips: Collection[str]
) -> np.ndarray:
    """Which of the `given` (cases, 5, 4) values are not roughly what these slips lead to."""
    with np.errstate(all="ignore"):
        expected = np.array([bces_with(data, slips) for data in inputs])
        sizes = abs(expected)
        # A value that happens to be near 0 is measured by its error.
        sizes[:, :2] += sizes[:, 2:4]
        sizes[:, 4] += sizes[:, 2] * sizes[:, 3]
        agree = abs(found - expected) <= ROUGHLY * sizes
    return given & ~agree & ~(np.isnan(found) & np.isnan(expected))


def best_explanation(
    inputs: Sequence[Floats], found: Floats, given: np.ndarray, start: Collection[str]
) -> frozenset[str]:
    """From `start`, add or remove the slips that explain the most, while any explains more.

    Two are changed at once where one alone does not help, as one slip can hide another.
    """

    def badness(slips: frozenset[str]) -> tuple[int, int]:
        return int(unexplained(inputs, found, given, slips).sum()), len(slips ^ frozenset(start))

    names, best = [*ORIGINAL, *OTHERS], frozenset(start)
    while True:
        better = min((best ^ {name} for name in names), key=badness)
        if badness(better) >= badness(best) and badness(best)[0] > 0:
            pairs = (best ^ {one, other} for one, other in combinations(names, 2))
            better = min(pairs, key=badness)
        if badness(better) >= badness(best):
            return best
        best = better
