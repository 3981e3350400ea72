"""Expected values, worked out from the paper and the textbooks with nothing from the package.

A sample is a dict of the five columns x, xerr, y, yerr and cov.
"""

from types import SimpleNamespace

import numpy as np
from scipy import stats


def line(x, y, xerr=0.0, yerr=0.0, cov=0.0, pivot=0.0):
    """The y|x line of Akritas & Bershady (1996), section 2.1, with Fuller's (1987) scatter."""
    x = x - pivot
    dx, dy = x - x.mean(), y - y.mean()
    spread = np.mean(dx**2 - xerr**2)
    slope = np.mean(dx * dy - cov) / spread
    residuals = dy - slope * dx
    xi = (dx * residuals + slope * xerr**2 - cov) / spread
    zeta = residuals - x.mean() * xi
    matrix = np.cov(xi, zeta, ddof=0) / x.size
    measured = np.mean(yerr**2 - 2 * slope * cov + (slope * xerr) ** 2)
    excess = residuals.var(ddof=2) - measured
    return _with_errors(matrix, slope, y.mean() - slope * x.mean(), np.sqrt(max(excess, 0)))


def _with_errors(matrix, slope, intercept, scatter):
    return SimpleNamespace(
        slope=slope,
        intercept=intercept,
        scatter=scatter,
        slope_err=np.sqrt(matrix[0, 0]),
        intercept_err=np.sqrt(matrix[1, 1]),
        covariance=matrix[0, 1],
        matrix=matrix,
    )


def rows_of(sample, rows):
    return {name: column[rows] for name, column in sample.items()}


def refits(sample, all_rows, pivot=0.0):
    """The (2, count) slopes and intercepts of each set of rows."""
    lines = [line(**rows_of(sample, rows), pivot=pivot) for rows in all_rows]
    return np.array([(each.slope, each.intercept) for each in lines]).T


def left_out(sample, pivot=0.0):
    return refits(sample, ~np.eye(sample["x"].size, dtype=bool), pivot)


def jackknife(sample, pivot=0.0):
    whole, n = line(**sample, pivot=pivot), sample["x"].size
    matrix = (n - 1) * np.cov(left_out(sample, pivot), ddof=0)
    return _with_errors(matrix, whole.slope, whole.intercept, whole.scatter)


def critical_value(level, dof=None):
    return (stats.norm if dof is None else stats.t(dof)).ppf((1 + level) / 2)


def interval(value, error, level, dof=None):
    return value + np.multiply.outer([-1, 1], critical_value(level, dof) * error)


def height(fitted, x):
    """The line's value at x, and its error."""
    variance = fitted.intercept_err**2 + 2 * x * fitted.covariance + (x * fitted.slope_err) ** 2
    return fitted.intercept + fitted.slope * x, np.sqrt(variance)


def bca(estimate, replicates, jackknifed, level):
    """Efron & Tibshirani (1993), eqs. 14.10, 14.14 and 14.15."""
    bias = stats.norm.ppf(np.mean(replicates < estimate))
    pulls = jackknifed.mean() - jackknifed
    acceleration = np.sum(pulls**3) / (6 * np.sum(pulls**2) ** 1.5)
    z = bias + interval(0, 1, level)
    return np.quantile(replicates, stats.norm.cdf(bias + z / (1 - acceleration * z)))


def difference(first, second, dofs=None):
    """Of two (value, error): the difference, its error and its p-value, by Welch given `dofs`."""
    value, error = first[0] - second[0], np.hypot(first[1], second[1])
    law = stats.norm
    if dofs is not None:
        law = stats.t(error**4 / (first[1] ** 4 / dofs[0] + second[1] ** 4 / dofs[1]))
    return value, error, 2 * law.sf(abs(value) / error)


def differences(first, second, pivot, dofs=None):
    """Of two lines: in slope, and then in zero point."""
    slopes = [(each.slope, each.slope_err) for each in (first, second)]
    heights = [height(each, pivot) for each in (first, second)]
    return *difference(*slopes, dofs), *difference(*heights, dofs)


def logged(sample, axes):
    """log10 of these axes, with the errors carried through to first order."""
    sample = dict(sample)
    for axis in axes:
        rate = np.log10(np.e) / sample[axis]
        sample[f"{axis}err"], sample["cov"] = sample[f"{axis}err"] * rate, sample["cov"] * rate
        sample[axis] = np.log10(sample[axis])
    return sample


def write_table(path, sample):
    np.savetxt(path, np.column_stack([*sample.values()]), header=" ".join(sample))
    return path
