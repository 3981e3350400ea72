"""From the arguments of a fit to a Sample."""

from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..exceptions import DataError, RowError
from ..kernels.screening import screen
from ..vocabulary import LOGS, check_choice
from . import checks
from .arrays import plain
from .axis import Axis
from .error_matrices import covariance_pairs
from .gathering import Gathered, gather_line
from .logs import repeated_log_notes, take_log
from .marks import GivenMarks, settle_marks
from .pivots import centre_on_pivot, far_pivot_notes
from .records import Sample

LEAST_ROWS = 3
NAN_POLICIES = ("raise", "omit")


def make_sample(
    x: Any,
    y: Any,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    corr: Any = None,
    log: str | None = None,
    pivot: Any = None,
    nan_policy: str = "raise",
    *,
    axes: Sequence[Axis] | None = None,
    in_dex: Container[str] = (),
    **marks: Any,
) -> Sample:
    """Check the arguments of `bces.fit`, and copy them. The `marks` are those of `GivenMarks`.

    A table gives the names and units of its `axes`, and the roles whose errors it holds `in_dex`.
    """
    has_options = corr is not None or log is not None or pivot is not None or marks or axes
    if not has_options and nan_policy == "raise":
        columns = _copy_if_simple(x, xerr, y, yerr, cov)
        if columns is not None and screen(columns):
            return Sample._of_line(columns)

    check_choice("nan_policy", nan_policy, NAN_POLICIES)
    log = "" if log is None else check_choice("log", log, LOGS)
    gathered = gather_line(x, y, xerr, yerr, cov, corr, log, GivenMarks(**marks))
    axes = axes or [Axis(name_of(c, role), plain(role, c).unit) for role, c in (("x", x), ("y", y))]
    axes = [axis._replace(log=role in log) for role, axis in zip("xy", axes, strict=True)]
    rows, gathered = keep_usable_rows(gathered, nan_policy)
    with rows_as_given(rows):
        if corr is not None:
            _covariance_from_correlation(gathered.columns)
        if not screen(gathered.columns):
            checks.check_values(gathered.columns)
        return to_fitted_space(gathered, rows, axes, [pivot], in_dex, "line")


def to_fitted_space(
    gathered: Gathered,
    rows: np.ndarray | None,
    axes: Sequence[Axis],
    pivots: Sequence[Any],
    in_dex: Container[str],
    shape: str,
) -> Sample:
    """Take the logs and the pivots of columns whose values have been checked."""
    columns, roles, k = gathered.columns, gathered.roles, len(axes)
    values, errors = columns[: 2 * k : 2], columns[1 : 2 * k : 2]
    marks = settle_marks(gathered.marks, values[-1], axes[-1].log)
    lopsided = _take_logs(gathered, axes, in_dex)
    x_axes = tuple(map(centre_on_pivot, values, axes, pivots))
    if k > 2 or not screen(columns):
        checks.check_column_scales(roles, values, errors)
    notes = gathered.notes
    for role, axis in zip(roles, axes, strict=True):
        notes += repeated_log_notes(role, axis)
    for column, axis in zip(values, x_axes, strict=False):
        notes += far_pivot_notes(column, axis)
    sides = [
        gathered.uneven.get(role, (error, error)) for role, error in zip(roles, errors, strict=True)
    ]
    return Sample(
        columns,
        x_axes,
        axes[-1],
        gathered.masked.size,
        rows,
        notes,
        lopsided=lopsided,
        error_sides=np.array(sides) if gathered.uneven else None,
        shape=shape,
        **marks._asdict(),
    )


@contextmanager
def rows_as_given(rows: np.ndarray | None) -> Iterator[None]:
    """Let a RowError count the rows that were left out, too."""
    try:
        yield
    except RowError as fault:
        row = fault.row if rows is None else int(rows[fault.row])
        raise RowError(fault.argument, row, fault.cause) from None


def keep_usable_rows(gathered: Gathered, nan_policy: str) -> tuple[np.ndarray | None, Gathered]:
    """The rows to fit, or None for all of them; and what was gathered of those."""
    unusable, least = gathered.masked, len(gathered.roles) + 1
    if nan_policy == "omit":
        unusable = unusable | np.isnan(gathered.columns).any(axis=0)
        if gathered.marks.weights is not None:
            unusable |= np.isnan(gathered.marks.weights)
    rows = np.flatnonzero(~unusable) if unusable.any() else None
    if (count := unusable.size if rows is None else rows.size) < least:
        left = "" if rows is None else f" left of {unusable.size}"
        raise DataError(f"a fit needs at least {least} rows, and has {count}{left}")
    return rows, gathered if rows is None else gathered.of_rows(rows)


def _copy_if_simple(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> np.ndarray | None:
    """The (5, n) data if every column is a plain array of one length, a float error or absent."""
    if type(x) is not np.ndarray or type(y) is not np.ndarray or x.ndim != 1 or x.size < LEAST_ROWS:
        return None
    data = np.empty((5, x.size))
    for k, column in enumerate((x, xerr, y, yerr, cov)):
        if type(column) is np.ndarray and column.shape == x.shape and column.dtype.kind in "fiu":
            data[k] = column
        elif column is None or type(column) is float:
            data[k] = column or 0.0
        else:
            return None
    return data


def name_of(given: Any, default: str) -> str:
    name = getattr(given, "name", None)
    return name if isinstance(name, str) and name else default


def _covariance_from_correlation(data: np.ndarray) -> None:
    _, xerr, _, yerr, corr = data
    checks.check_correlation("corr", corr)
    with np.errstate(all="ignore"):
        corr *= xerr * yerr


def _take_logs(gathered: Gathered, axes: Sequence[Axis], in_dex: Container[str]) -> tuple[int, ...]:
    """In place. Gives the rows whose errors are too large for it."""
    if not any(axis.log for axis in axes):
        return ()
    columns, k = gathered.columns, len(axes)
    lopsided = np.zeros(columns.shape[1], bool)
    for j, role in enumerate(gathered.roles):
        if not axes[j].log:
            continue
        is_dex, uneven = role in in_dex or role in gathered.in_dex, gathered.uneven.get(role)
        factor, too_large = take_log(role, columns[2 * j], columns[2 * j + 1], uneven, is_dex)
        lopsided |= too_large
        for covariances, pair in zip(columns[2 * k :], covariance_pairs(k), strict=True):
            if j in pair:
                with np.errstate(all="ignore"):
                    covariances *= factor
    return tuple(np.flatnonzero(lopsided).tolist())
