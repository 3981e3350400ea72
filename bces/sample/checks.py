"""The slow, exact examination of data that the quick screen did not clear."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import combinations

import numpy as np

from ..exceptions import DataError, RowError, refuse_first
from ..kernels.screening import (
    COVARIANCE_SLACK,
    LARGEST_SPREAD_RATIO,
    LARGEST_VALUE,
    SMALLEST_SPREAD,
)

COLUMN_NAMES = ("x", "xerr", "y", "yerr", "cov")
# Single precision, or a quotient, can leave a perfect correlation just above 1.
CORRELATION_SLACK = 1e-6
# A value is taken to be rounded no more coarsely than this share of its column's largest.
_COARSEST_ROUNDING = 0.025


def check_finite(argument: str, values: np.ndarray) -> None:
    bad = ~np.isfinite(values)
    if bad.any() and np.isnan(values[np.argmax(bad)]):
        refuse_first(bad, argument, values, "NaN; nan_policy='omit' leaves such rows out")
    refuse_first(bad, argument, values, "the value is infinite ({})")


def check_error(argument: str, values: np.ndarray) -> None:
    refuse_first(values < 0, argument, values, "an error cannot be negative ({})")


def check_correlation(argument: str, values: np.ndarray) -> None:
    check_finite(argument, values)
    too_large = np.abs(values) > 1 + CORRELATION_SLACK
    refuse_first(too_large, argument, values, "{} is not between -1 and 1")


def check_values(data: np.ndarray) -> None:
    """Raise for the first value in the (5, n) data that no measurement could have."""
    for name, values in zip(COLUMN_NAMES, data, strict=True):
        check_finite(name, values)
    _, xerr, _, yerr, cov = data
    check_error("xerr", xerr)
    check_error("yerr", yerr)
    with np.errstate(over="ignore"):
        _check_covariance(xerr, yerr, cov)


def _check_covariance(xerr: np.ndarray, yerr: np.ndarray, cov: np.ndarray) -> None:
    doubtful = np.flatnonzero(np.abs(cov) > COVARIANCE_SLACK * xerr * yerr)
    if not doubtful.size:
        return
    x_most, y_most, cov_most = (_COARSEST_ROUNDING * np.abs(v).max() for v in (xerr, yerr, cov))
    for row in doubtful:
        sx, sy, sxy = float(xerr[row]), float(yerr[row]), abs(float(cov[row]))
        largest = (sx + _rounding(sx, x_most)) * (sy + _rounding(sy, y_most))
        if sxy - _rounding(sxy, cov_most) > largest:
            cause = (
                f"the covariance {cov[row]:.6g} is larger in size than xerr·yerr = {sx * sy:.6g}"
                "; a correlation coefficient goes in corr"
            )
            raise RowError("cov", int(row), cause)


def _rounding(value: float, most: float) -> float:
    """Half a unit in the last decimal that the value shows."""
    return min(0.5 * 10.0 ** int(Decimal(repr(value)).as_tuple().exponent), most)


def check_scales(data: np.ndarray) -> None:
    x, xerr, y, yerr, _ = data
    check_column_scales(("x", "y"), (x, y), (xerr, yerr))


def check_column_scales(
    roles: Sequence[str], columns: Iterable[np.ndarray], errors: Iterable[np.ndarray]
) -> None:
    """Raise if the squares and ratios of the data would leave the range of a double."""
    too_large = f"{{}} is beyond {LARGEST_VALUE:g}: rescale the column, or fit its logarithm"
    spreads = {}
    for role, column, error in zip(roles, columns, errors, strict=True):
        for name, values in ((role, column), (f"{role}err", error)):
            refuse_first(np.abs(values) > LARGEST_VALUE, name, values, too_large)
        if spread := float(np.abs(column - column[0]).mean()):
            spreads[role] = spread
    for role, spread in spreads.items():
        if spread < SMALLEST_SPREAD:
            raise DataError(f"the spread of {role} is below {SMALLEST_SPREAD:g}: rescale it")
    for (first, one), (second, other) in combinations(spreads.items(), 2):
        if max(one, other) > LARGEST_SPREAD_RATIO * min(one, other):
            raise DataError(
                f"the spreads of {first} and {second} differ by more than a factor of "
                f"{LARGEST_SPREAD_RATIO:g}: rescale one of them"
            )
