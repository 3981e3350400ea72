"""What the reference gives back. What does not exist is NaN."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..storage import stored
from .arguments import Floats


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
        The slopes' variances by the two forms of eq. 32.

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


@stored
class LikelihoodLines(NamedTuple):
    """A likelihood fit, with one value for each of its four lines.

    Attributes
    ----------
    slope, intercept, slope_variance, intercept_variance, covariance, scatter_variance : ndarray
        As in `Lines`. The errors come from the observed information.
    scatter_err : ndarray
        The standard error of the scatter; NaN where there is no scatter.
    log_likelihood : float
        At the maximum, constants included; NaN if there is none.

    Examples
    --------
    >>> from bces import reference
    >>> reference.fit([0, 1, 2, 3], [0, 2, 1, 3], yerr=0.5, model="mle").scatter_variance[0]
    0.200000
    """

    slope: Floats
    intercept: Floats
    slope_variance: Floats
    intercept_variance: Floats
    covariance: Floats
    scatter_variance: Floats
    scatter_err: Floats
    log_likelihood: float


@stored
class Replicates(NamedTuple):
    """The lines of every resample.

    Attributes
    ----------
    slope, intercept, scatter_variance, slope_variance, intercept_variance : ndarray
        As in `Lines`, with the shape (resamples, lines).

    Examples
    --------
    >>> from bces import reference
    >>> reference.jackknife([0, 1, 2, 3], [0, 2, 1, 3]).slope[:, 0]
    array([0.5       , 0.92857143, 0.92857143, 0.5       ])
    """

    slope: Floats
    intercept: Floats
    scatter_variance: Floats
    slope_variance: Floats
    intercept_variance: Floats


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


@stored
class PlaneReplicates(NamedTuple):
    """The planes of every resample.

    Attributes
    ----------
    slopes, intercept, scatter_variance : ndarray
        As in `Planes`, with a first axis for the resamples.

    Examples
    --------
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1], [2, 3]]
    >>> reference.bootstrap_plane(X, [1, 3, 4, 8, 14], n_resamples=100).slopes.shape
    (100, 2, 2)
    """

    slopes: Floats
    intercept: Floats
    scatter_variance: Floats
