"""The arguments of `bces.fit_plane` that have a part for each predictor, taken apart."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..exceptions import DataError
from ..vocabulary import LOGS, MOST_PREDICTORS, listed
from .arrays import Plain, plain
from .axis import Axis
from .making import name_of


def _named_columns(given: Any) -> dict[Any, Any] | None:
    """Those of a mapping, a DataFrame, an astropy Table or a structured array."""
    if isinstance(given, Mapping):
        return dict(given)
    names = getattr(getattr(given, "dtype", None), "names", None)
    if names is None and hasattr(given, "columns"):
        names = list(given.columns)
    if names is not None and len(set(names)) < len(names):
        raise DataError(f"two columns have one name, among {listed(map(str, names))}")
    return None if names is None else {name: given[name] for name in names}


def _column_of(whole: Plain, j: int) -> Plain:
    return Plain(
        whole.values[..., j], None if whole.mask is None else whole.mask[..., j], whole.unit
    )


def split_predictors(argument: str, given: Any, n: int | None) -> list[tuple[str | None, Plain]]:
    """Each column of X, with its name if it has one. `n` is the length of y."""
    if given is None:
        raise DataError(f"{argument} is needed, and is None")
    columns = _named_columns(given)
    if columns is not None:
        named = [(name if isinstance(name, str) else None, c) for name, c in columns.items()]
    elif (
        isinstance(given, list | tuple) and all(map(_is_labelled_column, given)) and len(given) != n
    ):
        named = [(name_of(column, "") or None, column) for column in given]
    else:
        whole = plain(argument, given)
        if whole.values.ndim == 1:
            return [(name_of(given, "") or None, whole)]
        _check_orientation(argument, whole.values.shape, n)
        named = [(None, _column_of(whole, j)) for j in range(whole.values.shape[1])]
    if not 1 <= len(named) <= MOST_PREDICTORS:
        raise DataError(
            f"a plane takes 1 to {MOST_PREDICTORS} predictors, and {argument} has {len(named):,}"
        )
    return [(name, plain(argument, column)) for name, column in named]


def _is_labelled_column(item: Any) -> bool:
    """A Quantity, Series or Column, which a list holds because each has a unit or a name."""
    return np.ndim(item) == 1 and any(hasattr(item, sign) for sign in ("unit", "units", "name"))


def _check_orientation(argument: str, shape: tuple[int, ...], n: int | None) -> None:
    if len(shape) != 2:
        raise DataError(f"{argument} must have shape (rows, predictors), not {shape}")
    if n is not None and shape[0] != n:
        if shape[1] == n:
            raise DataError(
                f"{argument} is the wrong way round: it has shape {shape}, and needs a row for "
                f"each of the {n} values of y; give its transpose, or use numpy.column_stack"
            )
        raise DataError(f"{argument} has {shape[0]} rows, and y has {n}: they must be equal")


def split_errors(given: Any, names: Sequence[str], n: int) -> list[Plain | None]:
    """The errors of each predictor: one number, one for each row, or (2, n)."""
    p, columns = len(names), _named_columns(given)
    if columns is not None and set(columns) <= set(names):
        parts = [columns.get(name) for name in names]
    elif columns is not None and len(columns) == p and not set(columns) & set(names):
        parts = list(columns.values())
    elif columns is not None:
        raise DataError(f"xerr must have a column for each of {listed(names)}, in order or by name")
    elif given is None or (isinstance(given, list | tuple) and len(given) == p):
        parts = [None] * p if given is None else list(given)
    else:
        whole = plain("xerr", given)
        shape = whole.values.shape
        if shape == () or (p == 1 and shape in ((n,), (2, n))):
            return [whole] * p
        if shape not in ((p,), (n, p), (2, n, p)):
            if shape == (p, n):
                _check_orientation("xerr", shape, n)
            raise DataError(
                f"xerr has shape {shape}: it must be one number, one for each of the {p} "
                f"predictors, {(n, p)} as X is, or {(2, n, p)} for lower and upper errors"
            )
        return [_column_of(whole, j) for j in range(p)]
    return [None if part is None else plain("xerr", part) for part in parts]


def logged_columns(log: Any, names: Sequence[str]) -> list[bool]:
    """Whether the log is taken of each of the predictors and y, which have these names."""
    p = len(names) - 1
    if log is None or (isinstance(log, str) and log in LOGS and (log not in names[:p] or p == 1)):
        return ["x" in (log or "")] * p + ["y" in (log or "")]
    items = [log] if isinstance(log, str) or not np.iterable(log) else list(log)
    if items and all(isinstance(item, bool | np.bool_) for item in items):
        if len(items) in (p, p + 1):
            return [*map(bool, items), False][: p + 1]
    else:
        known = {role: j for j, role in enumerate(roles_of(p))}
        known |= {name: j for j, name in enumerate(names)}
        if all(isinstance(item, str) and item in known for item in items):
            return [j in map(known.get, items) for j in range(p + 1)]
    raise DataError(
        f"log must be x, y, xy, some of the columns {listed(names)}, or True or False for each "
        f"of them, not {log!r}"
    )


def split_pivots(pivot: Any, names: Sequence[str]) -> list[Any]:
    """One for each predictor: None, a number, "mean" or "median"."""
    if isinstance(pivot, Mapping):
        if strays := [name for name in pivot if name not in names]:
            raise DataError(f"pivot names {strays[0]!r}, but the predictors are {listed(names)}")
        return [pivot.get(name) for name in names]
    if isinstance(pivot, str) or not np.iterable(pivot):
        return [pivot] * len(names)
    if len(pivots := list(pivot)) != len(names):
        raise DataError(f"pivot needs one value, or one for each of {listed(names)}")
    return pivots


def roles_of(p: int) -> list[str]:
    return [*(f"x{j}" for j in range(1, p + 1)), "y"]


def values_for(argument: str, given: Any, axes: Sequence[Axis]) -> np.ndarray:
    """A user's places on a plane, in the predictors' units, with a last axis of their number."""
    names, columns = [axis.name for axis in axes], _named_columns(given)
    if columns is not None and set(names) <= set(columns):
        parts = [columns[name] for name in names]
    elif columns is not None:
        if shared := set(names) & set(columns):
            raise DataError(f"{argument} has {listed(shared)}, but not all of {listed(names)}")
        parts = list(columns.values())
    elif isinstance(given, list | tuple) and _are_columns(given, len(names)):
        parts = list(given)
    else:
        whole = plain(argument, given)
        if len(names) == 1 and whole.values.ndim < 2:
            parts = [whole]
        else:
            count = whole.values.shape[-1] if whole.values.ndim else 1
            parts = [_column_of(whole, j) for j in range(count)] if count == len(names) else []
    if len(parts) != len(names):
        raise DataError(f"{argument} needs a value or a column for each of {listed(names)}")
    found = [axis.given_values(argument, part) for axis, part in zip(axes, parts, strict=True)]
    try:
        return np.stack(np.broadcast_arrays(*found), axis=-1)
    except ValueError:
        raise DataError(f"the columns of {argument} differ in length") from None


def _are_columns(items: Sequence[Any], p: int) -> bool:
    """Whether a list has a value of each predictor, or columns that cannot be a list of rows."""
    if len(items) != p:
        return False
    arrays = [item for item in items if np.ndim(item) > 0]
    if not arrays:
        return p > 1
    kinds = {(np.shape(item), str(getattr(item, "unit", ""))) for item in items}
    could_be_rows = len(kinds) == 1 and np.shape(items[0]) == (p,)
    return all(map(_is_labelled_column, arrays)) and not could_be_rows
