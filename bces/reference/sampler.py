"""The posterior of a line, by plain Gibbs steps."""

import _bces_fortran as fortran
import numpy as np
from numpy.typing import ArrayLike

from .arguments import columns, count, restart
from .results import Posterior
from .terms import limit_codes


def posterior(
    x: ArrayLike,
    y: ArrayLike,
    *,
    xerr: ArrayLike = 0.0,
    yerr: ArrayLike = 0.0,
    cov: ArrayLike = 0.0,
    uplims: ArrayLike | None = None,
    lolims: ArrayLike | None = None,
    draws: int = 10_000,
    seed: int = 1,
    gaussians: int = 2,
    burn_in: int = 1_000,
    thin: int = 1,
) -> Posterior:
    """Draw from the posterior of Kelly's (2007) model, in one chain that does not judge itself.

    Successive draws are correlated, and strongly so where the scatter is small beside the errors
    or most rows are limits. With under 5 detections the posterior is improper, and they are NaN.

    Parameters
    ----------
    x, y, xerr, yerr, cov, uplims, lolims
        As in `fit`. A limit bounds the measured y, and its errors may be 0.
    draws, seed : int
        How many draws to keep, and the seed of their random numbers.
    gaussians : int
        How many Gaussians make up the distribution of true x.
    burn_in, thin : int
        How many sweeps to drop at first, and how many to take for each draw.

    Returns
    -------
    Posterior

    Examples
    --------
    >>> import numpy as np
    >>> from bces import reference
    >>> y = [0.1, 1.9, 4.2, 5.8, 8.1, 9.9, 12.0, 14.1]
    >>> np.median(reference.posterior(range(8), y, yerr=0.1).slope)
    2.00
    """
    data = columns(x=x, xerr=xerr, y=y, yerr=yerr, cov=cov)
    slope, intercept, variance, *others = fortran.gbpost(
        *data,
        limit_codes(uplims, lolims, len(data[0])),
        count("gaussians", gaussians),
        count("burn_in", burn_in, least=0),
        count("draws", draws),
        count("thin", thin),
        restart(seed),
    )
    return Posterior(slope, intercept, np.sqrt(variance), *others)
