"""The BCES planes, and their replicates."""

import _bces_fortran as fortran
import numpy as np
from numpy.typing import ArrayLike

from ..exceptions import DataError
from ..vocabulary import MOST_PREDICTORS
from .arguments import Floats, Plan, bootstrap_plan, columns, every_row, floats, jackknife_plan
from .results import PlaneReplicates, Planes


def fit_plane(X: ArrayLike, y: ArrayLike, *, cov: ArrayLike | None = None) -> Planes:
    """Fit the two BCES planes.

    Parameters
    ----------
    X : array_like
        Of shape (n, p), for 1 to 10 predictors.
    y : array_like
        Of length n, which is at least p + 2.
    cov : array_like, optional
        The covariance matrix of a row's errors, y being last: (p + 1, p + 1), or one for each
        row. Without it these are the OLS planes.

    Returns
    -------
    Planes

    Examples
    --------
    >>> import numpy as np
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> reference.fit_plane(X, [1, 3, 4, 8], cov=np.diag([0.05, 0, 0.1])).slopes[0]
    array([3.75, 4.  ])
    """
    z, v = _table(X, y, cov)
    coefficients, covariance, variance = fortran.plfit(z, v, every_row(len(z)))
    return Planes(coefficients[:-1].T, coefficients[-1], variance, covariance.T)


def bootstrap_plane(
    X: ArrayLike,
    y: ArrayLike,
    *,
    cov: ArrayLike | None = None,
    n_resamples: int = 10_000,
    seed: int = 1,
    rows: ArrayLike | None = None,
) -> PlaneReplicates:
    """Fit the planes of each resample of the rows afresh.

    Parameters
    ----------
    X, y, cov
        As in `fit_plane`.
    n_resamples, seed, rows
        As in `bootstrap`.

    Returns
    -------
    PlaneReplicates

    Examples
    --------
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> reference.bootstrap_plane(X, [1, 3, 4, 8], rows=[[0, 0, 1, 2]]).slopes[0, 0]
    array([2., 3.])
    """
    z, v = _table(X, y, cov)
    return _replicates(bootstrap_plan(len(z), n_resamples, seed, rows), z, v)


def jackknife_plane(
    X: ArrayLike, y: ArrayLike, *, cov: ArrayLike | None = None, omit: ArrayLike | None = None
) -> PlaneReplicates:
    """Refit the planes without each row in turn. All n refits take O(n²) time.

    Parameters
    ----------
    X, y, cov
        As in `fit_plane`.
    omit
        As in `jackknife`.

    Returns
    -------
    PlaneReplicates

    Examples
    --------
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> reference.jackknife_plane(X, [1, 3, 4, 8], omit=[0]).slopes[0, 0]
    array([4., 5.])
    """
    z, v = _table(X, y, cov)
    return _replicates(jackknife_plan(len(z), omit), z, v)


def _table(X: ArrayLike, y: ArrayLike, cov: ArrayLike | None) -> tuple[Floats, Floats]:
    """The arguments Z and V of the routine PLFIT."""
    predictors = floats("X", X)
    if predictors.ndim != 2 or not 1 <= predictors.shape[1] <= MOST_PREDICTORS:
        raise DataError(
            f"X has shape {predictors.shape}; it must be (rows, 1 to {MOST_PREDICTORS} predictors)"
        )
    n, k = len(predictors), predictors.shape[1] + 1
    z = np.column_stack([predictors, columns(k + 1, X=predictors[:, 0], y=y)[1]])
    v = np.zeros((k, k)) if cov is None else floats("cov", cov)
    if v.shape not in ((k, k), (n, k, k)):
        raise DataError(f"cov has shape {v.shape}; it must be {(k, k)} or {(n, k, k)}")
    return z, np.broadcast_to(v, (n, k, k)).T


def _replicates(plan: Plan, z: Floats, v: Floats) -> PlaneReplicates:
    coefficients, variance = fortran.plreps(*plan, z, v)
    return PlaneReplicates(coefficients[:-1].T, coefficients[-1].T, variance.T)
