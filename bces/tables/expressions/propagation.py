"""How errors and limits go through an expression."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ..formats.cells import LOWER, UPPER
from ..formats.grid import Column
from ..table import Floats
from .evaluation import Input, Step, Values, evaluate

UNCLEAR = UPPER | LOWER

Derivatives = Mapping[Column, Values]
Errors = Mapping[Column, Floats]  # (n,), or (2, n) for lower and upper
Correlations = Mapping[tuple[Column, Column], Values]  # of the errors; each pair is there once

# How far beyond a limit the expression is tried: in units of the column's size, and for a column
# that stays above 0, as the share of an upper limit that is left.
_DISTANCES = np.concatenate([np.geomspace(1e-4, 0.05, 6), np.geomspace(0.1, 1e4, 24)])
_SHARES = np.concatenate([[0.9999, 0.99], np.linspace(0.95, 0.05, 19), np.geomspace(0.02, 1e-9, 9)])
_ROUNDING = 1e-12


def errors_of(derivatives: Derivatives, errors: Errors, correlations: Correlations) -> Floats:
    """To first order. Where the value falls as a column rises, that column's sides change over."""
    sides = (0, 1) if any(errors[column].ndim == 2 for column in derivatives) else (0,)
    sizes = []
    for side in sides:
        shifts = {
            c: _shift(slope, _on_side(errors[c], slope, side)) for c, slope in derivatives.items()
        }
        variance = _product_of(shifts, shifts, correlations)
        if correlations:  # which may cancel, or contradict each other
            is_possible = variance >= -_ROUNDING * _product_of(shifts, shifts, {})
            variance = np.where(is_possible, np.maximum(variance, 0), np.nan)
        sizes.append(np.sqrt(variance))
    return np.array(sizes) if len(sizes) == 2 else sizes[0]


def covariance_of(
    first: Derivatives, second: Derivatives, errors: Errors, correlations: Correlations
) -> Values:
    """Of the errors of two expressions. An uneven error counts as the mean of its sides."""
    shifts = [
        {column: _shift(slope, mean_size(errors[column])) for column, slope in derivatives.items()}
        for derivatives in (first, second)
    ]
    return _product_of(shifts[0], shifts[1], correlations)


def mean_size(errors: Floats) -> Floats:
    return errors.mean(axis=0) if errors.ndim == 2 else errors


def _on_side(errors: Floats, slope: Values, side: int) -> Floats:
    return errors if errors.ndim == 1 else np.where(slope < 0, errors[1 - side], errors[side])


def _shift(slope: Values, error: Floats) -> Floats:
    """An exact value moves nothing, even where the slope is infinite."""
    with np.errstate(all="ignore"):
        shift = slope * error
    shift[error == 0] = 0.0
    return shift


def _product_of(first: Errors, second: Errors, correlations: Correlations) -> Values:
    with np.errstate(all="ignore"):
        total = sum(first[column] * second[column] for column in first if column in second)
        for (a, b), correlation in correlations.items():
            crossed = first.get(a, 0) * second.get(b, 0) + first.get(b, 0) * second.get(a, 0)
            total = total + correlation * crossed
    return total


def sides_of(
    step: Step, inputs: Mapping[Input, Floats], column: Column, side: int, is_positive: bool
) -> NDArray[np.int8]:
    """What a limit in one column makes of each row: UPPER, LOWER, UNCLEAR, or 0 for no limit.

    The slope at the limit does not settle that, as (F - 1)**2 shows for F < 3. So the expression is
    followed over the values that the limit allows, and must move one way only.
    """
    limit = inputs[column]
    if is_positive and side == UPPER:
        path = (limit * share for share in _SHARES)
    else:
        size = np.where(limit == 0, 1.0, np.abs(limit)) * (-1 if side == UPPER else 1)
        path = (limit + size * distance for distance in _DISTANCES)
    sides = np.zeros(len(limit), np.int8)
    last = evaluate(step, inputs).values
    with np.errstate(all="ignore"):
        for values in path:
            here = evaluate(step, {**inputs, column: values}).values
            margin = _ROUNDING * np.abs(last)
            sides[here < last - margin] |= UPPER
            sides[here > last + margin] |= LOWER
            last = np.where(np.isfinite(here), here, last)
    return sides
