"""The arrays of a plane's roles, in the shapes that `fit_plane` takes."""

import itertools
from typing import Any

import numpy as np

from ...exceptions import DataError
from ..formats.grid import Grid
from ..table import Floats, correlation_of
from .roles.record import Roles


def stacked(grid: Grid, roles: Roles, arrays: dict[str, Any], notes: list[str]) -> dict[str, Any]:
    predictors = roles.axes[:-1]
    count = len(arrays["y"])
    errors = {axis: arrays[axis + "err"] for axis in roles.axes if axis + "err" in arrays}
    for axis in [axis for axis in errors if errors[axis].ndim == 2]:
        errors[axis] = errors[axis].mean(axis=0)
        notes.append(f"{roles.columns[axis][0].title}: the lower and upper errors were averaged")
    fields = {
        "x": np.column_stack([arrays[axis] for axis in predictors]),
        "yerr": errors.get("y"),
        "corr": _correlation_matrices(grid, roles, arrays | roles.constants, errors),
    }
    if errors.keys() - {"y"}:
        fields["xerr"] = np.column_stack([errors.get(axis, np.zeros(count)) for axis in predictors])
    return fields


def _correlation_matrices(
    grid: Grid, roles: Roles, arrays: dict[str, Any], errors: dict[str, Floats]
) -> Floats | None:
    matrices = None
    for (i, first), (j, second) in itertools.combinations(enumerate(roles.axes), 2):
        if (correlation := arrays.get(f"corr {first},{second}")) is not None:
            if bare := [axis for axis in (first, second) if axis not in errors]:
                title = roles.columns[bare[0]][0].title
                raise DataError(f"{grid.source}: {title} has a correlation, but no errors")
        elif (covariance := arrays.get(f"cov {first},{second}")) is not None:
            correlation = correlation_of(covariance, errors[first], errors[second])
        else:
            continue
        if matrices is None:
            matrices = np.tile(np.eye(len(roles.axes)), (len(arrays["y"]), 1, 1))
        matrices[:, i, j] = matrices[:, j, i] = correlation
    return matrices
