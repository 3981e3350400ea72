"""The arguments of `bces.fit_plane`, whose errors come as matrices, on their way to a Sample."""

from collections.abc import Container, Sequence
from typing import Any

import numpy as np

from ..exceptions import DataError, RowError, refuse_first
from ..kernels.screening import COVARIANCE_SLACK
from ..vocabulary import check_choice, listed
from . import checks, error_matrices
from .arrays import Plain, covariance_unit, in_unit, plain
from .axis import Axis
from .gathering import Gathered, gather_columns, gather_values
from .making import NAN_POLICIES, keep_usable_rows, name_of, rows_as_given, to_fitted_space
from .marks import GivenMarks
from .predictors import logged_columns, roles_of, split_errors, split_pivots, split_predictors
from .records import Sample


def make_plane_sample(
    X: Any,
    y: Any,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    corr: Any = None,
    log: Any = None,
    pivot: Any = None,
    nan_policy: str = "raise",
    *,
    axes: Sequence[Axis] | None = None,
    in_dex: Container[str] = (),
    **marks: Any,
) -> Sample:
    """As `make_sample`. The roles of the columns are x1, x2, ... and y."""
    check_choice("nan_policy", nan_policy, NAN_POLICIES)
    if cov is not None and any(other is not None for other in (xerr, yerr, corr)):
        raise DataError("cov holds the errors too: give it alone, or give xerr, yerr and corr")
    if corr is not None and xerr is None:
        raise DataError("corr needs the errors that it correlates: give xerr and yerr")
    response = gather_values("y", y)
    n = response.values.size
    named = [*split_predictors("X", X, n), (name_of(y, "y"), response)]
    k, roles = len(named), roles_of(len(named) - 1)
    axes = axes or [Axis(name or r, c.unit) for r, (name, c) in zip(roles, named, strict=True)]
    names = [axis.name for axis in axes]
    logs = logged_columns(log, names)
    axes = [axis._replace(log=is_logged) for axis, is_logged in zip(axes, logs, strict=True)]
    values = {role: column for role, (_, column) in zip(roles, named, strict=True)}
    for name, column in zip(names, values.values(), strict=True):
        if column.values.shape != (n,):
            raise DataError(f"{name} has shape {column.values.shape}, and y has {n} rows")
    errors = [*split_errors(xerr, names[:-1], n), yerr]
    gathered = gather_columns(values, errors, logs, GivenMarks(**marks))

    argument, given = ("corr", corr) if cov is None else ("cov", cov)
    matrices = None if given is None else _gather_matrices(argument, given, gathered, nan_policy)
    rows, gathered = keep_usable_rows(gathered, nan_policy)
    columns = gathered.columns
    with rows_as_given(rows):
        for j, role in enumerate(roles):
            checks.check_finite(role, columns[2 * j])
            checks.check_finite(f"{role}err", columns[2 * j + 1])
            checks.check_error(f"{role}err", columns[2 * j + 1])
        if matrices is not None:
            matrices = matrices if rows is None or matrices.shape[2] == 1 else matrices[..., rows]
            sizes, (later, earlier) = columns[1 : 2 * k : 2], error_matrices.pairs(k)
            correlations = _checked_correlations(argument, matrices, sizes, names)
            with np.errstate(over="ignore", invalid="ignore"):  # the scales are checked next
                triangles = correlations * (sizes[later] * sizes[earlier])
            columns[2 * k :] = triangles[later != earlier]
        pivots = split_pivots(pivot, names[:-1])
        return to_fitted_space(gathered, rows, axes, pivots, in_dex, "plane")


def _gather_matrices(argument: str, given: Any, gathered: Gathered, nan_policy: str) -> np.ndarray:
    """As (k, k, n), or (k, k, 1) if every row has the same. It marks the rows that are masked."""
    units, masked, whole = gathered.error_units, gathered.masked, plain(argument, given)
    k, n = len(units), masked.size
    if whole.values.shape not in ((k, k), (n, k, k)):
        raise DataError(
            f"{argument} has shape {whole.values.shape}: it must be {(k, k)}, or {(n, k, k)} for "
            "a matrix in each row, with y last"
        )
    if whole.mask is not None:
        masked |= whole.mask.any(axis=(-2, -1))
    matrices = np.array(np.moveaxis(whole.values.reshape(-1, k, k), 0, -1), np.float64, order="C")
    if whole.unit is not None:
        for i, j in np.ndindex(k, k):
            unit = covariance_unit(units[i], units[j]) if argument == "cov" else None
            matrices[i, j] = in_unit(argument, Plain(matrices[i, j], unit=whole.unit), unit)
    if gathered.is_limit is not None and matrices.shape[2] == n:  # a limit needs no error in y
        for with_y in (matrices[-1], matrices[:, -1]):
            with_y[np.isnan(with_y) & gathered.is_limit] = 0
    if nan_policy == "omit":
        masked |= np.isnan(matrices).any(axis=(0, 1))
    return matrices


def _checked_correlations(
    argument: str, matrices: np.ndarray, errors: np.ndarray, names: list[str]
) -> np.ndarray:
    """The lower triangles. Covariance matrices give the `errors` too."""
    k = len(names)
    later, earlier = error_matrices.pairs(k)
    lower, upper = matrices[later, earlier], matrices[earlier, later]
    try:
        for element in (*lower, *upper):
            checks.check_finite(argument, element)
        if argument == "cov":
            for j, variance in enumerate(error_matrices.variances(lower, k)):
                refuse_first(variance < 0, "cov", variance, "a variance cannot be negative ({})")
                errors[j] = np.sqrt(variance)
            lower, upper = (error_matrices.correlations(half, k) for half in (lower, upper))
        _check_matrices(argument, lower, upper, names)
    except RowError as fault:
        if matrices.shape[2] == 1:
            raise DataError(f"{argument}: {fault.cause}") from None
        raise
    return lower


def _check_matrices(argument: str, lower: np.ndarray, upper: np.ndarray, names: list[str]) -> None:
    """A table's rounding may leave a covariance a little past its bound, as for a line."""
    k = len(names)
    slack = COVARIANCE_SLACK - 1 if argument == "cov" else checks.CORRELATION_SLACK
    for i, j, below, above in zip(*error_matrices.pairs(k), lower, upper, strict=True):
        pair = f"{names[j]} and {names[i]}".replace("{", "{{").replace("}", "}}")
        if i == j:
            wrong = np.abs(below - 1) > slack
            refuse_first(wrong, argument, below, "its diagonal must be 1, not {}; is it a cov?")
        cause = f"the errors of {pair} correlate by {{}}, which is not between -1 and 1"
        for side in (below, above):
            cause_and_kind = f"{cause}, so the matrix is not positive semi-definite"
            refuse_first(np.abs(side) > 1 + slack, argument, side, cause_and_kind)
        uneven = np.abs(below - above) > checks.CORRELATION_SLACK
        refuse_first(uneven, argument, below, f"the matrix is not symmetric, for {pair}")
    if (wrong := error_matrices.shortfalls(lower, k) > slack).any():
        row = int(wrong.argmax())
        _, directions = np.linalg.eigh(error_matrices.unpacked(lower[:, row], k))
        parts = named_parts(directions[:, 0], names, 0.01)
        cause = (
            f"no errors can correlate as those of {parts} are said to: the matrix is not positive "
            "semi-definite"
        )
        raise RowError(argument, row, cause)


def named_parts(direction: np.ndarray, names: Sequence[str], least: float = 0.2) -> str:
    """The columns that have a part in a direction, in units of their spreads."""
    parts = np.abs(direction) / np.abs(direction).max()
    return listed(name for name, part in zip(names, parts, strict=True) if part > least)
