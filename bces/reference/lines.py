"""Lines, and their replicates."""

from typing import Any

import _bces_fortran as fortran
from numpy.typing import ArrayLike

from .arguments import bootstrap_plan, columns, jackknife_plan
from .models import problem
from .results import Replicates


def fit(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    model: str = "bces",
    formulas: str = "paper",
    clip: float | None = None,
    uplims: ArrayLike | None = None,
    lolims: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    kept_above: ArrayLike | None = None,
    kept_below: ArrayLike | None = None,
    outliers: bool = False,
    varying_scatter: bool = False,
    x0: float | None = None,
    slope: float | None = None,
    through: tuple[float, float] | None = None,
) -> Any:
    """Fit a model's lines.

    Parameters
    ----------
    x, y : array_like
        One-dimensional, of one length, and at least 3 rows.
    xerr, yerr, cov : array_like
        The errors' standard deviations and their covariance: a number, or one for each row.
        Those that the model has no place for are ignored.
    model : str
        "bces", "bes", "ols", "wls", "wbe", "york" or "mle".
    formulas : str
        "paper", or "legacy" for those of the original programs, which had the first four models.
    clip : float, optional
        For "wbe" and "york": while a row is more than this many errors from the line, drop the
        worst and refit.
    uplims, lolims : array_like of bool, optional
        For "mle": the rows whose y is an upper or a lower limit.
    weights : array_like, optional
        For "bces", "bes", "ols" and "mle": how many objects each row stands for, on any scale.
    kept_above, kept_below : array_like, optional
        For "mle": the cuts that each measured y passed; a number, or one for each row.
    outliers, varying_scatter : bool
        For "mle": whether some rows do not belong, and whether the scatter varies with x.
    x0 : float, optional
        The x at which a varying scatter is given; by default the weighted mean of all the rows.
    slope, through : optional
        For every model but "wls": a fixed slope, or a point (x, y) that the line passes through.

    Returns
    -------
    Lines, YorkLine or LikelihoodLines
        The second for "wbe" and "york", and the third for "mle". With `outliers`,
        `varying_scatter` or a fixed value, every line but y|x is NaN.

    Examples
    --------
    >>> from bces import reference
    >>> lines = reference.fit([0, 1, 2, 3], [0, 2, 1, 3], xerr=0.5)
    >>> reference.LINES["bces"][0], lines.slope[0]
    ('y|x', 1.000000)
    """
    options = {
        "clip": clip,
        "uplims": uplims,
        "lolims": lolims,
        "weights": weights,
        "kept_above": kept_above,
        "kept_below": kept_below,
        "outliers": outliers,
        "varying_scatter": varying_scatter,
        "x0": x0,
        "slope": slope,
        "through": through,
    }
    return problem(x, y, (xerr, yerr, cov), model, formulas, options).fit()


def bootstrap(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    model: str = "bces",
    formulas: str = "paper",
    clip: float | None = None,
    uplims: ArrayLike | None = None,
    lolims: ArrayLike | None = None,
    n_resamples: int = 10_000,
    seed: int = 1,
    rows: ArrayLike | None = None,
    **terms: Any,
) -> Replicates:
    """Fit each resample of the rows afresh.

    Parameters
    ----------
    x, y, xerr, yerr, cov, model, formulas, clip, uplims, lolims, **terms
        As in `fit`; `terms` are its other options, such as `weights`.
    n_resamples, seed : int
        How many resamples to draw from the legacy stream, and its seed.
    rows : array_like of int, optional
        The (resamples, n) rows to take instead.

    Returns
    -------
    Replicates

    Examples
    --------
    >>> from bces import reference
    >>> reference.bootstrap([0, 1, 2, 3], [0, 2, 1, 3], rows=[[0, 0, 1, 1]]).slope[0, 0]
    2.000000
    """
    options = {"clip": clip, "uplims": uplims, "lolims": lolims} | terms
    checked = problem(x, y, (xerr, yerr, cov), model, formulas, options)
    return checked.resample(bootstrap_plan(checked.n, n_resamples, seed, rows))


def jackknife(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    model: str = "bces",
    formulas: str = "paper",
    clip: float | None = None,
    uplims: ArrayLike | None = None,
    lolims: ArrayLike | None = None,
    omit: ArrayLike | None = None,
    **terms: Any,
) -> Replicates:
    """Refit without each row in turn. All n refits take O(n²) time.

    Parameters
    ----------
    x, y, xerr, yerr, cov, model, formulas, clip, uplims, lolims, **terms
        As in `fit`; `terms` are its other options, such as `weights`.
    omit : array_like of int, optional
        The rows to leave out, one at a time; by default all.

    Returns
    -------
    Replicates

    Examples
    --------
    >>> from bces import reference
    >>> reference.jackknife([0, 1, 2, 3], [0, 2, 1, 3], omit=[3]).slope[0, 0]
    0.500000
    """
    options = {"clip": clip, "uplims": uplims, "lolims": lolims} | terms
    checked = problem(x, y, (xerr, yerr, cov), model, formulas, options)
    return checked.resample(jackknife_plan(checked.n, omit))


def summarise(first: ArrayLike, second: ArrayLike, *, jackknife: bool) -> tuple[float, float]:
    """Turn replicates into a mean and a covariance, leaving out those that are NaN.

    Parameters
    ----------
    first, second : array_like
        The replicates of two estimates, or twice those of one for its variance.
    jackknife : bool
        Whether they are a jackknife's, and not a bootstrap's.

    Returns
    -------
    mean, covariance : float
        The mean of `first`, and the covariance of the two estimates.

    Examples
    --------
    >>> from bces import reference
    >>> reference.summarise([1, 2, 3], [1, 2, 3], jackknife=False)
    (2.0, 1.0)
    """
    return fortran.bcsumm(jackknife, *columns(min_rows=1, first=first, second=second))
