"""Opens what was pickled in format 2, when lines and planes each had classes of their own.

`storage.restore` calls these with the fields that were stored, the innermost object first.
"""

from typing import Any, NamedTuple

import numpy as np

from ..models.estimates import Estimate, empty_summary, estimate_shape
from ..models.problem import Options
from ..sample import Axis, Flag, Sample, error_matrices
from .fit import PlaneFit
from .plane import Plane
from .plane_resampling import PlaneResampling
from .plane_resampling import PlaneSummary as PlaneSummary  # old pickles look for it here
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


def restore_plane_fit(
    solution: Solution,
    notes: tuple[str, ...],
    resamplings: tuple[PlaneResampling, ...],
    current: PlaneResampling | None,
) -> PlaneFit:
    opened = tuple(_in_todays_layout(done, solution) for done in resamplings)
    method = "analytic" if current is None else current.method
    return PlaneFit(solution, notes, opened).with_errors(method)


def restore_plane(solution: Solution, resampling: PlaneResampling | None, index: int) -> Plane:
    return Plane(solution, resampling and _in_todays_layout(resampling, solution), index)


def _in_todays_layout(done: PlaneResampling, solution: Solution) -> Resampling:
    was = done.summary
    k, planes = was.mean.shape
    summary = empty_summary(k, planes)
    summary.mean[:], summary.count[:], summary.scatter_err[:] = was.mean, was.count, was.scatter_err
    for plane, centre in enumerate(solution.estimate.centres.T):
        plain, centred = was.covariance[..., plane], was.centred_covariance[..., plane]
        summary.put_errors(plane, centre, plain, centred)
    return Resampling(done.method, done.replicates, summary.values, done.seed, done.stream)
