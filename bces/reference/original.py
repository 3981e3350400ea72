"""The routines of the original package, with its formulas. A is an intercept, and B a slope."""

import _bces_fortran as fortran
from numpy.typing import ArrayLike, NDArray

from .arguments import Floats, columns, count, restart


def legacy_stream(seed: int, n_draws: int, n: int = 1) -> tuple[NDArray, NDArray]:
    """List the start of the original programs' random stream.

    Parameters
    ----------
    seed : int
        Its size counts, modulo 10⁹.
    n_draws : int
        How many draws to list.
    n : int
        The number of rows to pick from.

    Returns
    -------
    integers, rows : ndarray
        The draws, from 0 to 10⁹ − 1, and the row that each picks.

    Examples
    --------
    >>> from bces import reference
    >>> integers, rows = reference.legacy_stream(1, 3, n=10)
    >>> rows.tolist() == (integers // 10**8).tolist()
    True
    """
    draws, rows = fortran.bcstrm(restart(seed), count("n", n), count("n_draws", n_draws))
    return draws, rows - 1


def bess(
    x: ArrayLike, xerr: ArrayLike, y: ArrayLike, yerr: ArrayLike, cov: ArrayLike
) -> tuple[Floats, ...]:
    """Call BESS, which fits the four BCES lines.

    Parameters
    ----------
    x, xerr, y, yerr, cov : array_like
        As in `fit`.

    Returns
    -------
    A, B, AVAR, BVAR, BIFAB : ndarray
        The lines, their variances, and the slopes' variances by eq. 32.
    XI, ZETA : ndarray
        Of shape (n, 4): each row's influence on the slopes and on the intercepts.

    Examples
    --------
    >>> from bces import reference
    >>> reference.bess([0, 1, 2, 3], 0, [0, 2, 1, 3], 0, 0)[1]
    array([0.8 , 1.25, 1.  , 1.  ])
    """
    return fortran.bess(*columns(x=x, xerr=xerr, y=y, yerr=yerr, cov=cov))


def wlss(x: ArrayLike, y: ArrayLike, yerr: ArrayLike) -> tuple:
    """Call WLSS, which fits the weighted least-squares line.

    Parameters
    ----------
    x, y, yerr : array_like
        As in `fit`.

    Returns
    -------
    A, AVAR, B, BVAR, EVAR : float
        The line, its variances, and the intrinsic variance.
    RES : ndarray
        The residuals about the OLS line.

    Examples
    --------
    >>> from bces import reference
    >>> reference.wlss([0, 1, 2, 3], [0, 2, 1, 3], 0.5)[2]
    0.800000
    """
    return fortran.wlss(*columns(x=x, y=y, yerr=yerr))


def sixlin(x: ArrayLike, y: ArrayLike) -> tuple[Floats, ...]:
    """Call SIXLIN, which fits the six OLS lines.

    Parameters
    ----------
    x, y : array_like
        As in `fit`.

    Returns
    -------
    A, SIGA, B, SIGB : ndarray
        The lines and their standard errors.

    Examples
    --------
    >>> from bces import reference
    >>> reference.sixlin([0, 1, 2, 3], [0, 2, 1, 3])[2]
    array([0.8  , 1.25 , 1.   , 1.   , 1.   , 1.025])
    """
    return fortran.sixlin(*columns(x=x, y=y))
