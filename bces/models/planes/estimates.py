"""The numbers of fitted planes and of their replicates. The last axis of each is the plane."""

from dataclasses import dataclass

import numpy as np

from ...sample import Flag
from ...storage import stored


class PlaneErrors:
    """What a PlaneEstimate and a PlaneSummary share. A height is a plane's value at the centre."""

    covariance: np.ndarray  # (k, k, planes): of the slopes and the intercept
    centred_covariance: np.ndarray  # the same, of the slopes and the height

    def standard_errors(self, plane: int) -> list[float]:
        return np.sqrt(self.covariance[..., plane].diagonal()).tolist()


@stored
@dataclass(eq=False)
class PlaneEstimate(PlaneErrors):
    values: np.ndarray  # as a replicate: the slopes, the intercept and the intrinsic variance
    centre: np.ndarray  # of the predictors
    covariance: np.ndarray
    centred_covariance: np.ndarray
    flags: tuple[Flag, ...] = ()
    notes: tuple[str, ...] = ()
    findings: int = 0
    scatter_err: np.ndarray | None = None  # if the model has a formula for it

    @property
    def exists(self) -> list[bool]:
        return (~np.isnan(self.values[0])).tolist()

    @property
    def scatter_variance(self) -> np.ndarray:
        return self.values[-1]

    def coefficients(self, plane: int) -> list[float]:
        return self.values[:-1, plane].tolist()


class PlaneSummary(PlaneErrors):
    """The means and covariances of replicates, over those in which each plane exists."""

    def __init__(self, values: np.ndarray) -> None:
        k = values.shape[1]
        self.values, self.covariance, self.centred_covariance = (
            values,
            values[:k],
            values[k : 2 * k],
        )
        self.mean, (self.count, self.scatter_err) = values[-2], values[-1, :2]

    def means(self, plane: int) -> list[float]:
        return self.mean[:, plane].tolist()


def summarise(replicates: np.ndarray, jackknife: bool, estimate: PlaneEstimate) -> PlaneSummary:
    k, planes = len(replicates) - 1, replicates.shape[1]
    summary = PlaneSummary(np.full((2 * k + 2, k, planes), np.nan))
    for plane in range(planes):
        found = replicates[:, plane]
        missing = np.isnan(found[0])
        found = found[:, ~missing] if missing.any() else found
        summary.count[plane] = count = found.shape[1]
        # A plane that does not exist has no error, though some resamples may have that plane.
        if count < 2 or not estimate.exists[plane]:
            continue
        # Sums about a replicate keep the digits of a spread that is small beside the values.
        changes = found[:k] - found[:k, :1]
        mean = changes.mean(axis=1)
        changes -= mean[:, np.newaxis]
        summary.mean[:, plane] = found[:k, 0] + mean
        factor = (count - 1) / count if jackknife else 1 / (count - 1)
        summary.covariance[..., plane] = factor * (changes @ changes.T)
        changes[-1] += estimate.centre @ changes[:-1]
        summary.centred_covariance[..., plane] = factor * (changes @ changes.T)
        summary.scatter_err[plane] = np.sqrt(factor * count) * np.sqrt(found[k].clip(0)).std()
    return summary
