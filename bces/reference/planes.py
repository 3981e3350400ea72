"""Planes, and their replicates."""

from collections.abc import Sequence
from typing import Any

import _bces_fortran as fortran
import numpy as np
from numpy.typing import ArrayLike

from ..exceptions import DataError
from ..vocabulary import MOST_PREDICTORS
from .arguments import Plan, bootstrap_plan, columns, every_row, floats, jackknife_plan
from .likelihood import fit_likelihood, resample_likelihood
from .results import PlaneReplicates, Planes
from .terms import OF_LIKELIHOOD, Terms, checked_terms, options_given

# Where y|x and the orthogonal plane lie among the Fortran's results.
_PLACES = [0, 3]
_OPTIONS = {
    "bces": ("slopes", "weights"),
    "ols": ("slopes", "weights"),
    "mle": ("slopes", *OF_LIKELIHOOD),
}


def fit_plane(
    X: ArrayLike,
    y: ArrayLike,
    *,
    cov: ArrayLike | None = None,
    model: str = "bces",
    uplims: ArrayLike | None = None,
    lolims: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    kept_above: ArrayLike | None = None,
    kept_below: ArrayLike | None = None,
    outliers: bool = False,
    varying_scatter: bool = False,
    x0: float | None = None,
    slopes: Sequence[float | None] | None = None,
) -> Any:
    """Fit a model's two planes.

    Parameters
    ----------
    X : array_like
        Of shape (n, p), for 1 to 10 predictors.
    y : array_like
        Of length n, which is at least p + 2.
    cov : array_like, optional
        The covariance matrix of a row's errors, y being last: (p + 1, p + 1), or one for each
        row. Without it the BCES planes are those of OLS.
    model : str
        "bces", "ols" or "mle".
    uplims, lolims, weights, kept_above, kept_below, outliers, varying_scatter, x0
        As in `fit`. The scatter varies along the first predictor.
    slopes : sequence, optional
        For each predictor, its fixed slope or None.

    Returns
    -------
    Planes or LikelihoodPlanes
        The second for "mle". With `outliers`, `varying_scatter` or a fixed slope, the orthogonal
        plane is NaN.

    Examples
    --------
    >>> import numpy as np
    >>> from bces import reference
    >>> X = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> reference.fit_plane(X, [1, 3, 4, 8], cov=np.diag([0.05, 0, 0.1])).slopes[0]
    array([3.75, 4.  ])
    """
    options = {
        "uplims": uplims,
        "lolims": lolims,
        "weights": weights,
        "kept_above": kept_above,
        "kept_below": kept_below,
        "outliers": outliers,
        "varying_scatter": varying_scatter,
        "x0": x0,
        "slopes": slopes,
    }
    terms = _table(X, y, cov, model, options)
    if model == "mle":
        return fit_likelihood(terms, _PLACES)
    found = fortran.plfitx(*terms.of_moments, every_row(len(terms.z)))
    coefficients, covariance, variance = (array.T[_PLACES] for array in found)
    return Planes(coefficients[:, :-1], coefficients[:, -1], variance, covariance)


def bootstrap_plane(
    X: ArrayLike,
    y: ArrayLike,
    *,
    cov: ArrayLike | None = None,
    n_resamples: int = 10_000,
    seed: int = 1,
    rows: ArrayLike | None = None,
    model: str = "bces",
    **terms: Any,
) -> PlaneReplicates:
    """Fit the planes of each resample of the rows afresh.

    Parameters
    ----------
    X, y, cov, model, **terms
        As in `fit_plane`; `terms` are its other options, such as `weights`.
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
    checked = _table(X, y, cov, model, terms)
    return _replicates(bootstrap_plan(len(checked.z), n_resamples, seed, rows), model, checked)


def jackknife_plane(
    X: ArrayLike,
    y: ArrayLike,
    *,
    cov: ArrayLike | None = None,
    omit: ArrayLike | None = None,
    model: str = "bces",
    **terms: Any,
) -> PlaneReplicates:
    """Refit the planes without each row in turn. All n refits take O(n²) time.

    Parameters
    ----------
    X, y, cov, model, **terms
        As in `fit_plane`; `terms` are its other options, such as `weights`.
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
    checked = _table(X, y, cov, model, terms)
    return _replicates(jackknife_plan(len(checked.z), omit), model, checked)


def _table(
    X: ArrayLike, y: ArrayLike, cov: ArrayLike | None, model: str, options: dict[str, Any]
) -> Terms:
    if model not in _OPTIONS:
        raise DataError(f"model must be one of {', '.join(_OPTIONS)}, not {model!r}")
    given = options_given(model, _OPTIONS[model], options)
    predictors = floats("X", X)
    if predictors.ndim != 2 or not 1 <= predictors.shape[1] <= MOST_PREDICTORS:
        raise DataError(
            f"X has shape {predictors.shape}; it must be (rows, 1 to {MOST_PREDICTORS} predictors)"
        )
    n, k = len(predictors), predictors.shape[1] + 1
    _, y = columns(min_rows=k + 1, X=predictors[:, 0], y=y)
    z = np.column_stack([predictors, y])
    v = np.zeros((k, k)) if cov is None or model == "ols" else floats("cov", cov)
    if v.shape not in ((k, k), (n, k, k)):
        raise DataError(f"cov has shape {v.shape}; it must be {(k, k)} or {(n, k, k)}")
    return checked_terms(z, np.broadcast_to(v, (n, k, k)), given)


def _replicates(plan: Plan, model: str, terms: Terms) -> PlaneReplicates:
    if model == "mle":
        coefficients, _, variance, attributes = resample_likelihood(terms, plan)
    else:
        coefficients, _, variance = fortran.plrepx(*plan, *terms.of_moments)
        attributes = {}
    planes = coefficients[:, _PLACES]
    return PlaneReplicates(planes[:-1].T, planes[-1].T, variance[_PLACES].T, **attributes)
