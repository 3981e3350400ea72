"""A plane's resampling as users get it. Its arrays keep the layout that 1.1 released."""

from typing import Any

import numpy as np

from ..storage import stored
from .solution import Resampling


@stored
class PlaneSummary:
    """The means and covariances of replicates. The last axis of each array is the plane."""

    def __init__(self, values: np.ndarray) -> None:
        k = values.shape[1]
        self.values = values
        self.covariance = values[:k]  # of the slopes and the intercept
        self.centred_covariance = values[k : 2 * k]  # of the slopes and the height
        self.mean = values[-2]
        self.count, self.scatter_err = values[-1, :2]

    def means(self, plane: int) -> list[float]:
        return self.mean[:, plane].tolist()

    def standard_errors(self, plane: int) -> list[float]:
        return np.sqrt(self.covariance[..., plane].diagonal()).tolist()

    def _arguments(self) -> dict[str, Any]:
        return {"values": self.values}


class PlaneResampling(Resampling):
    @property
    def summary(self) -> PlaneSummary:  # type: ignore[override]
        return PlaneSummary(self.statistics)


def as_released(done: Resampling) -> PlaneResampling:
    """The same object each time, as resamplings are equal only to themselves."""
    if "_as_released" not in vars(done):
        found = done.summary
        k, planes = found.mean.shape
        summary = PlaneSummary(np.full((2 * k + 2, k, planes), np.nan))
        summary.mean[:], summary.count[:] = found.mean, found.count
        summary.scatter_err[:] = found.scatter_err
        for plane in range(planes):
            summary.covariance[..., plane] = found.covariance_matrix(plane)
            summary.centred_covariance[..., plane] = found.centred_matrix(plane)
        vars(done)["_as_released"] = PlaneResampling(
            done.method, done.replicates, summary.values, done.seed, done.stream
        )
    return vars(done)["_as_released"]
