"""What a row may have beside its values and errors: a mark as a limit, a weight, and cuts."""

from typing import Any, NamedTuple

import numpy as np

from ..exceptions import DataError, refuse_first
from .arrays import Plain, in_unit, plain

UPPER, LOWER = -1, 1


class GivenMarks(NamedTuple):
    """The arguments of a fit, as the user gave them."""

    uplims: Any = None
    lolims: Any = None
    weights: Any = None
    kept_above: Any = None
    kept_below: Any = None


NO_MARKS = GivenMarks()


class Marks(NamedTuple):
    """The fields of a Sample that have these names. The last axis of each is the row."""

    limits: np.ndarray | None
    weights: np.ndarray | None
    cuts: np.ndarray | None

    def of_rows(self, rows: np.ndarray) -> "Marks":
        return Marks(*(None if marks is None else marks[..., rows] for marks in self))


def gather_marks(given: GivenMarks, y_unit: Any, masked: np.ndarray) -> Marks:
    """A row whose weight is masked, or 0, stands for nothing, and is marked as `masked`."""
    n, weights, cuts = masked.size, None, None
    if given.weights is not None:
        weights, is_absent = _one_for_each_row("weights", plain("weights", given.weights), n)
        masked |= is_absent | (weights == 0)
    if given.kept_above is not None or given.kept_below is not None:
        low = _gather_cut("kept_above", given.kept_above, y_unit, n, -np.inf)
        cuts = np.array([low, _gather_cut("kept_below", given.kept_below, y_unit, n, np.inf)])
    return Marks(gather_limits(given.uplims, given.lolims, n), weights, cuts)


def _one_for_each_row(argument: str, column: Plain, n: int) -> tuple[np.ndarray, np.ndarray]:
    """The values, and which are masked."""
    values = column.values
    if values.shape not in ((), (n,)):
        raise DataError(
            f"{argument} has shape {values.shape}: it must be one number or {n} of them"
        )
    mask = False if column.mask is None else column.mask
    return np.array(np.broadcast_to(values, n), np.float64), np.broadcast_to(mask, n)


def _gather_cut(argument: str, given: Any, y_unit: Any, n: int, no_cut: float) -> np.ndarray:
    """A row whose cut is blank had none."""
    if given is None:
        return np.full(n, no_cut)
    column = plain(argument, given)
    column = column._replace(values=in_unit(argument, column, y_unit))
    cuts, is_absent = _one_for_each_row(argument, column, n)
    return np.where(is_absent | np.isnan(cuts), no_cut, cuts)


def settle_marks(marks: Marks, y: np.ndarray, logs_y: bool) -> Marks:
    """Check them against y as it came in, and put them in the fitted space. None means none."""
    limits, weights, cuts = marks
    if limits is not None and not limits.any():
        limits = None
    if weights is not None:
        is_sound = np.isfinite(weights) & (weights > 0)
        refuse_first(~is_sound, "weights", weights, "a weight must be finite and not negative ({})")
        weights = weights / weights.max()  # their scale does not matter, and squares stay in range
    if cuts is not None:
        _check_cuts(cuts, y, np.zeros(y.size) if limits is None else limits)
        if logs_y:
            with np.errstate(divide="ignore"):
                cuts = np.log10(np.maximum(cuts, 0))
        cuts = cuts if np.isfinite(cuts).any() else None
    return Marks(limits, weights, cuts)


def _check_cuts(cuts: np.ndarray, y: np.ndarray, limits: np.ndarray) -> None:
    low, high = cuts
    cause = "y is {} its own cut of {{}}, so this row cannot have been kept"
    refuse_first(y < low, "kept_above", low, cause.format("below"))
    refuse_first(y > high, "kept_below", high, cause.format("above"))
    refuse_first(low == high, "kept_below", high, "both cuts are {}, which leaves y no room")
    cause = "the limit is at its own cut of {}, which leaves y no room"
    refuse_first((limits == UPPER) & (y == low), "kept_above", low, cause)
    refuse_first((limits == LOWER) & (y == high), "kept_below", high, cause)


def gather_limits(uplims: Any, lolims: Any, n: int) -> np.ndarray | None:
    """UPPER, LOWER or 0 for each row; None if neither argument is given."""
    if uplims is None and lolims is None:
        return None
    upper, lower = _true_or_false("uplims", uplims, n), _true_or_false("lolims", lolims, n)
    refuse_first(upper & lower, "lolims", lower, "y cannot be both an upper and a lower limit")
    return (UPPER * upper + LOWER * lower).astype(np.int8)


def _true_or_false(argument: str, given: Any, n: int) -> np.ndarray:
    column = plain(argument, False if given is None else given)
    if column.values.shape not in ((), (n,)):
        raise DataError(
            f"{argument} has shape {column.values.shape}: it must be True or False for each of "
            f"the {n} rows"
        )
    # A catalogue leaves the flag of a detection blank.
    values = np.broadcast_to(
        np.where(False if column.mask is None else column.mask, 0, column.values), n
    )
    refuse_first((values != 0) & (values != 1), argument, values, "{} is neither True nor False")
    return values == 1
