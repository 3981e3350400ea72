"""What the reference gives back. What does not exist is NaN."""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..storage import stored
from .arguments import Floats


class _WithAttributes:
    """Gives a named tuple attributes that are not among its items, so that it unpacks as ever.

    A subclass declares each one with a default of None.
    """

    def __new__(cls, *items: Any, **named: Any) -> Self:
        attributes = {name: named.pop(name) for name in cls.__annotations__ if name in named}
        made = super().__new__(cls, *items, **named)
        vars(made).update(attributes)
        return made

    def _arguments(self) -> dict[str, Any]:
        return self._asdict() | vars(self)  # type: ignore[attr-defined]

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._arguments() | changes)


@stored
class Lines(NamedTuple):
    """A fit by BCES, BES, OLS or WLS, with one value for each line.

    Attributes
    ----------
    slope, intercept, slope_variance, intercept_variance, covariance : ndarray
        The lines, and the covariance matrix of each.
    scatter_variance : ndarray
        The intrinsic variance, which may be negative. That of WLS (eq. 16) needs only the OLS
        line, and exists whenever that does.
    ifab_variance_exact, ifab_variance_bound : ndarray
        The slopes' variances by the two forms of eq. 32; NaN with weights or a fixed value.

    Examples
    --------
    >>> from bces import reference
    >>> reference.fit([0, 1, 2, 3], [0, 2, 1, 3]).slope[:2]
    array([0.8 , 1.25])
    """

    slope: Floats
    intercept: Floats
    slope_variance: Floats
    intercept_variance: Floats
    covariance: Floats
    scatter_variance: Floats
    ifab_variance_exact: Floats
    ifab_variance_bound: Floats


@stored
class YorkLine(NamedTuple):
    """A fit by WBE or York's method.

    Attributes
    ----------
    slope, intercept, slope_variance, intercept_variance, covariance : ndarray
        As in `Lines`, for the one line.
    chi2 : float
        The least χ² of the rows kept.
    clipped : ndarray
        The rows that `clip` dropped, in rising order.

    Examples
    --------
    >>> from bces import reference
    >>> line = reference.fit(range(6), [0, 1, 9, 3, 4, 5], yerr=0.5, model="wbe", clip=5)
    >>> line.clipped.tolist(), line.slope
    ([2], array([1.]))
    """

    slope: Floats
    intercept: Floats
    slope_variance: Floats
    intercept_variance: Floats
    covariance: Floats
    chi2: float
    clipped: NDArray[np.int32]


class _LikelihoodLinesItems(NamedTuple):
    slope: Floats
    intercept: Floats
    slope_variance: Floats
    intercept_variance: Floats
    covariance: Floats
    scatter_variance: Floats
    scatter_err: Floats
    log_likelihood: float


@stored
class LikelihoodLines(_WithAttributes, _LikelihoodLinesItems):
    """A likelihood fit, with one value for each of its four lines.

    Attributes
    ----------
    slope, intercept, slope_variance, intercept_variance, covariance, scatter_variance : ndarray
        As in `Lines`. The errors are those of the information, widened by the sandwich.
    scatter_err : ndarray
        The standard error of the scatter; NaN where there is no scatter.
    log_likelihood : float
        At the maximum, constants included; NaN if there is none.
    information_slope_variance, information_intercept_variance : ndarray
    information_covariance, information_scatter_err : ndarray
        The errors from the observed information alone. These and the rest are no items of the
        tuple.
    outlier_fraction, outlier_probability : float, ndarray
        With `outliers`, their share, and the probability that each row is one; else None.
    scatter_slope, scatter_slope_err, information_scatter_slope_err : float
        With `varying_scatter`, d ln σ/dx and its two errors; else None. Where there is no
        scatter it is 0, and its errors are NaN.

    Examples
    --------
    >>> from bces import reference
    >>> reference.fit([0, 1, 2, 3], [0, 2, 1, 3], yerr=0.5, model="mle").scatter_variance[0]
    0.200000
    """

    information_slope_variance: Floats | None = None
    information_intercept_variance: Floats | None = None
    information_covariance: Floats | None = None
    information_scatter_err: Floats | None = None
    outlier_fraction: float | None = None
    outlier_probability: Floats | None = None
    scatter_slope: float | None = None
    scatter_slope_err: float | None = None
    information_scatter_slope_err: float | None = None


class _ReplicatesItems(NamedTuple):
    slope: Floats
    intercept: Floats
    scatter_variance: Floats
    slope_variance: Floats
    intercept_variance: Floats


@stored
class Replicates(_WithAttributes, _ReplicatesItems):
    """The lines of every resample.

    Attributes
    ----------
    slope, intercept, scatter_variance, slope_variance, intercept_variance : ndarray
        As in `Lines`, with the shape (resamples, lines).
    log_likelihood, outlier_fraction, scatter_slope : ndarray
        One for each resample, where the fit has them; else None. They are no items of the tuple.

    Examples
    --------
    >>> from bces import reference
    >>> reference.jackknife([0, 1, 2, 3], [0, 2, 1, 3]).slope[:, 0]
    array([0.5       , 0.92857143, 0.92857143, 0.5       ])
    """

    log_likelihood: Floats | None = None
    outlier_fraction: Floats | None = None
    scatter_slope: Floats | None = None


@stored
class Planes(NamedTuple):
    """The two planes of p predictors.

    Attributes
    ----------
    slopes : ndarray
        Of shape (2, p).
    intercept, scatter_variance : ndarray
        One for each plane. The intrinsic variance may be negative.
    covariance : ndarray
        Of shape (2, p + 1, p + 1): that of the slopes and, last, the intercept.

    Examples
    --------
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> reference.fit_plane(X, [1, 3, 4, 8]).scatter_variance[0]
    1.000000
    """

    slopes: Floats
    intercept: Floats
    scatter_variance: Floats
    covariance: Floats


class _PlaneReplicatesItems(NamedTuple):
    slopes: Floats
    intercept: Floats
    scatter_variance: Floats


@stored
class PlaneReplicates(_WithAttributes, _PlaneReplicatesItems):
    """The planes of every resample.

    Attributes
    ----------
    slopes, intercept, scatter_variance : ndarray
        As in `Planes`, with a first axis for the resamples.
    log_likelihood, outlier_fraction, scatter_slope : ndarray
        One for each resample, where the fit has them; else None. They are no items of the tuple.

    Examples
    --------
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1], [2, 3]]
    >>> reference.bootstrap_plane(X, [1, 3, 4, 8, 14], n_resamples=100).slopes.shape
    (100, 2, 2)
    """

    log_likelihood: Floats | None = None
    outlier_fraction: Floats | None = None
    scatter_slope: Floats | None = None


@stored
class LikelihoodPlanes(NamedTuple):
    """A likelihood fit, with one value for each of its two planes.

    Attributes
    ----------
    slopes, intercept, scatter_variance, covariance : ndarray
        As in `Planes`. The errors are those of the information, widened by the sandwich.
    information_covariance : ndarray
        The covariance matrices from the observed information alone.
    scatter_err, log_likelihood, information_scatter_err, outlier_fraction, outlier_probability
    scatter_slope, scatter_slope_err, information_scatter_slope_err
        As in `LikelihoodLines`.

    Examples
    --------
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> reference.fit_plane(X, [1, 3, 4, 8], model="mle").scatter_variance[0]
    0.250000
    """

    slopes: Floats
    intercept: Floats
    scatter_variance: Floats
    covariance: Floats
    scatter_err: Floats
    log_likelihood: float
    information_covariance: Floats
    information_scatter_err: Floats
    outlier_fraction: float | None
    outlier_probability: Floats | None
    scatter_slope: float | None
    scatter_slope_err: float | None
    information_scatter_slope_err: float | None


@stored
class Posterior(NamedTuple):
    """Draws from the posterior of a line, in the order of the chain.

    Attributes
    ----------
    slope, intercept, scatter : ndarray
        The line, and the standard deviation of the intrinsic scatter about it.
    correlation : ndarray
        That of the true x and y.
    x_mean, x_spread : ndarray
        The mean and the standard deviation of true x.

    Examples
    --------
    >>> from bces import reference
    >>> reference.posterior(range(6), [0, 2, 1, 3, 5, 4], draws=100).scatter.shape
    (100,)
    """

    slope: Floats
    intercept: Floats
    scatter: Floats
    correlation: Floats
    x_mean: Floats
    x_spread: Floats
