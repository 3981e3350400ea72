"""From the arguments of `bces.fit_plane` to a PlaneSample."""

from collections.abc import Container, Sequence
from typing import Any

import numpy as np

from ..exceptions import DataError, RowError, refuse_first
from ..kernels.screening import COVARIANCE_SLACK
from ..vocabulary import check_choice, listed
from . import checks, error_matrices
from .arrays import Plain, covariance_unit, in_unit, plain
from .axis import Axis
from .gathering import averaging_notes, check_sides, gather_values, put_column
from .log_units import error_unit_for
from .logs import repeated_log_notes, take_log
from .making import name_of, rows_as_given, usable_rows
from .pivots import centre_on_pivot, far_pivot_notes
from .predictors import logged_columns, roles_of, split_errors, split_pivots, split_predictors
from .records import PlaneSample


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
    axes: Sequence[Axis] | None = None,
    in_dex: Container[str] = (),
) -> PlaneSample:
    """As `make_sample`. The roles of the columns are x1, x2, ... and y."""
    check_choice("nan_policy", nan_policy, ("raise", "omit"))
    if cov is not None and not (xerr is yerr is corr is None):
        raise DataError("cov holds the errors too: give it alone, or give xerr, yerr and corr")
    if corr is not None and xerr is None:
        raise DataError("corr needs the errors that it correlates: give xerr and yerr")
    response = gather_values("y", y)
    n = response.values.size
    columns = [*split_predictors("X", X, n), (name_of(y, "y"), response)]
    k, roles = len(columns), roles_of(len(columns) - 1)
    axes = axes or [Axis(name or r, c.unit) for r, (name, c) in zip(roles, columns, strict=True)]
    names = [axis.name for axis in axes]
    axes = [a._replace(log=on) for a, on in zip(axes, logged_columns(log, names), strict=True)]
    given_errors = [
        *split_errors(xerr, names[:-1], n),
        None if yerr is None else plain("yerr", yerr),
    ]

    both, masked = np.zeros((2, k, n)), np.zeros(n, bool)
    sides: dict[str, np.ndarray] = {}
    units, dex = [], []
    for j, (role, (_, column), error) in enumerate(zip(roles, columns, given_errors, strict=True)):
        if column.values.shape != (n,):
            raise DataError(f"{names[j]} has shape {column.values.shape}, and y has {n} rows")
        put_column(role, column, column.unit, both[0, j], masked)
        unit, is_dex = error_unit_for(column.unit, error, axes[j].log)
        pair = None if error is None else put_column(f"{role}err", error, unit, both[1, j], masked)
        sides |= {} if pair is None else {role: pair}
        units.append(unit)
        dex.append(is_dex or role in in_dex)
    check_sides(sides, masked)
    argument = "corr" if cov is None else "cov"
    matrices = _gather_matrices(argument, corr if cov is None else cov, units, masked)

    unusable = masked | (nan_policy == "omit") & np.isnan(matrices).any(axis=(0, 1))
    rows = usable_rows(both.reshape(2 * k, n), unusable, nan_policy, k + 1)
    if rows is not None:
        both, sides = both[..., rows], {role: pair[:, rows] for role, pair in sides.items()}
        matrices = matrices if matrices.shape[2] == 1 else matrices[..., rows]
    (values, errors), lopsided = both, np.zeros(both.shape[2], bool)
    with rows_as_given(rows):
        for role, column, error in zip(roles, values, errors, strict=True):
            checks.check_finite(role, column)
            checks.check_finite(f"{role}err", error)
            checks.check_error(f"{role}err", error)
        correlations = matrices[error_matrices.pairs(k)]
        if not cov is corr is None:
            correlations = _checked_correlations(argument, matrices, errors, names)
        for j, (role, place) in enumerate(
            zip(roles, [*split_pivots(pivot, names[:-1]), None], strict=True)
        ):
            if axes[j].log:
                lopsided |= take_log(role, values[j], errors[j], sides.get(role), dex[j])[1]
            axes[j] = centre_on_pivot(values[j], axes[j], place)
        checks.check_column_scales(roles, values, errors)

    later, earlier = error_matrices.pairs(k)
    data = np.vstack([values, correlations * errors[later] * errors[earlier]])
    notes = averaging_notes(sides)
    for role, column, axis in zip(roles, values, axes, strict=True):
        notes += repeated_log_notes(role, axis) + far_pivot_notes(column, axis)
    too_large = tuple(np.flatnonzero(lopsided).tolist())
    return PlaneSample(data, tuple(axes[:-1]), axes[-1], n, rows, notes, None, too_large)


def _gather_matrices(argument: str, given: Any, units: list[Any], masked: np.ndarray) -> np.ndarray:
    """As (k, k, n), or (k, k, 1) if every row has the same. It marks the rows that are `masked`."""
    k, n = len(units), masked.size
    whole = plain(argument, np.eye(k) if given is None else given)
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
