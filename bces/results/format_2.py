"""Opens what was pickled in format 2, when lines and planes each had classes of their own.

`storage.restore` calls these with the fields that were stored, the innermost object first.
"""

from typing import Any, NamedTuple

import numpy as np

from ..models.estimates import Estimate, empty_summary, estimate_shape
from ..models.problem import Options
from ..sample import Axis, Flag, Sample, error_matrices
from .solution import Resampling, Solution


def restore_sample(data: np.ndarray, x_axis: Axis, **others: Any) -> Sample:
    return Sample(data, (x_axis,), **others)


def restore_estimate(values: np.ndarray, findings: int, kept: np.ndarray | None) -> Estimate:
    """That of a likelihood had the scatters' errors in one more row."""
    rows, _ = estimate_shape(2, 1)
    scatter_err = values[rows] if len(values) > rows else None
    return Estimate(values[:rows], 2, findings, kept, scatter_err)


def restore_solution(
    sample: Sample, model_name: str, legacy: bool, clip: float, estimate: Estimate
) -> Solution:
    return Solution(sample, model_name, Options(legacy, clip), estimate)


def PlaneSample(data: np.ndarray, x_axes: tuple[Axis, ...], **others: Any) -> Sample:
    k = len(x_axes) + 1
    return Sample(error_matrices.columns_of(data[:k], data[k:]), x_axes, shape="plane", **others)


class _Judged(NamedTuple):
    estimate: Estimate
    flags: tuple[Flag, ...]


def PlaneEstimate(
    values: np.ndarray,
    centre: np.ndarray,
    covariance: np.ndarray,
    centred_covariance: np.ndarray,
    flags: tuple[Flag, ...],
    notes: tuple[str, ...],  # the fit has these too
    findings: int,
    scatter_err: np.ndarray | None,
) -> _Judged:
    k, planes = len(values) - 1, values.shape[1]
    found = Estimate(np.full(estimate_shape(k, planes), np.nan), k, findings, None, scatter_err)
    found.values[:k], found.scatter_variance[:] = values[:k], values[k]
    for plane in np.flatnonzero(found.exists).tolist():
        found.put_errors(plane, centre, covariance[..., plane], centred_covariance[..., plane])
    return _Judged(found, flags)


def PlaneSolution(sample: Sample, model_name: str, estimate: _Judged) -> Solution:
    return Solution(sample, model_name, Options(), estimate.estimate, list(estimate.flags))


def PlaneResampling(
    method: str, replicates: np.ndarray, statistics: np.ndarray, **draws: Any
) -> Resampling:
    """It held two covariance matrices, the means, the count and the scatter's error."""
    k, planes = statistics.shape[1:]
    summary = empty_summary(k, planes)
    summary.mean[:], (summary.count[:], summary.scatter_err[:]) = statistics[-2], statistics[-1, :2]
    for plane in range(planes):
        plain, centred = statistics[:k, :, plane], statistics[k : 2 * k, :, plane]
        summary.put_errors(plane, np.full(k - 1, np.nan), plain, centred)
    return Resampling(method, replicates, summary.values, **draws)
