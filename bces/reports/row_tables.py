"""CSV with a row for each object of each fit, or for each draw of each posterior."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..sample import Axis
from ..sample.marks import LOWER, UPPER
from ..vocabulary import LINE_ALIASES
from .formats.writers import Record, as_csv, strict
from .relations import axes_by_role
from .selection import Labelled, Shown
from .terms import places_of

_PLAIN_NAMES = {name: alias for alias, name in LINE_ALIASES.items()}
_LIMITS = {0: "", UPPER: "upper", LOWER: "lower"}
_DIGITS_THROUGH_A_LOG = 12  # even for a value near 1e100
_DIGITS_THROUGH_A_PIVOT = 15  # of the pivot or the value, whichever is the larger


def report_residuals(each: Sequence[Labelled], lines: Any = None) -> str:
    """x and y are in the units that they came in; residuals and sigmas in the fitted space."""
    shown = Shown(lines=lines).checked(fit for _, fit in each)
    return as_csv([row for group, fit in each for row in _rows(group, fit, shown)])


def report_draws(each: Sequence[Labelled]) -> str:
    """Those of y|x, in the fitted space, one chain after another."""
    rows: list[Record] = []
    for group, fit in each:
        rows += _transposed({} if group is None else {"group": group}, fit.draws)
    return as_csv(rows)


def _rows(group: str | None, fit: Any, shown: Shown) -> Iterator[Record]:
    sample = fit.sample
    given_rows = [sample.given_row(row) for row in range(sample.y.size)]
    columns: Record = {"place": places_of(fit, given_rows)}
    for (role, axis), values in zip(axes_by_role(fit).items(), sample.values, strict=True):
        columns[role] = _as_given(axis, values)
    if sample.limits is not None:
        columns["limit"] = [_LIMITS[side] for side in sample.limits.tolist()]
    for name in shown.lines_of(fit):
        line = fit[name]
        suffix = _PLAIN_NAMES.get(name, name)
        columns[f"residual_{suffix}"] = line.residuals
        columns[f"sigma_{suffix}"] = line.residual_sigmas
    if fit.outlier_probability is not None:
        columns["outlier_probability"] = fit.outlier_probability
    if getattr(fit, "clip", None) is not None:
        clipped = set(fit.clipped)
        columns["clipped"] = [row in clipped for row in given_rows]
    labels = {"model": fit.model} if group is None else {"group": group, "model": fit.model}
    return _transposed(labels, columns)


def _as_given(axis: Axis, values: np.ndarray) -> list[float]:
    """Undoing a log or a pivot leaves rounding in the last digits, which are dropped."""
    given = axis.from_fitted(values).tolist()
    if axis.log:
        return [float(f"{value:.{_DIGITS_THROUGH_A_LOG}g}") for value in given]
    if not axis.pivot:
        return given
    whole_digits = np.floor(np.log10(np.maximum(np.abs(given), abs(axis.pivot)))) + 1
    decimals = (_DIGITS_THROUGH_A_PIVOT - whole_digits).astype(int).tolist()
    return list(map(round, given, decimals))


def _transposed(labels: Record, columns: Record) -> Iterator[Record]:
    for values in zip(*map(strict, columns.values()), strict=True):
        yield labels | dict(zip(columns, values, strict=True))
