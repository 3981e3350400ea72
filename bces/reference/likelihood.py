"""The likelihood fit, which is one routine for lines and planes."""

from typing import Any

import _bces_fortran as fortran

from ..exceptions import DataError
from .arguments import Floats, Plan, every_row
from .results import LikelihoodPlanes
from .terms import Terms

# Beyond this the length of the work space is no Fortran INTEGER.
_MOST_ROWS = 25_000_000


def fit_likelihood(terms: Terms, places: list[int]) -> LikelihoodPlanes:
    """`places` picks from y|x, x|y, the bisector and the orthogonal line or plane."""
    found = fortran.mlfitx(*terms, every_row(len(terms.z)), _work_space(terms))
    *of_each_relation, of_the_fit, probabilities = found
    coefficients, covariances, scatters = (array.T[places] for array in of_each_relation)
    log_likelihood, fraction, scatter_slope, slope_err, information_slope_err = of_the_fit.tolist()
    return LikelihoodPlanes(
        slopes=coefficients[:, :-1],
        intercept=coefficients[:, -1],
        scatter_variance=scatters[:, 0],
        covariance=covariances[:, 0],
        scatter_err=scatters[:, 1],
        log_likelihood=log_likelihood,
        information_covariance=covariances[:, 1],
        information_scatter_err=scatters[:, 2],
        outlier_fraction=fraction if terms.outliers else None,
        outlier_probability=probabilities if terms.outliers else None,
        scatter_slope=scatter_slope if terms.varying_scatter else None,
        scatter_slope_err=slope_err if terms.varying_scatter else None,
        information_scatter_slope_err=information_slope_err if terms.varying_scatter else None,
    )


def resample_likelihood(terms: Terms, plan: Plan) -> tuple[Floats, Floats, Floats, dict[str, Any]]:
    """The coefficients, their variances and the intrinsic variances, as from the routine MLREPX.

    Last come the attributes that the replicates of this fit alone have.
    """
    coefficients, variances, scatters, whole = fortran.mlrepx(*plan, *terms, _work_space(terms))
    attributes = {
        "log_likelihood": whole[0],
        "outlier_fraction": whole[1] if terms.outliers else None,
        "scatter_slope": whole[2] if terms.varying_scatter else None,
    }
    return coefficients, variances, scatters[0], attributes


def _work_space(terms: Terms) -> int:
    n, k = terms.z.shape
    if n > _MOST_ROWS:
        raise DataError(f"the likelihood fit takes at most {_MOST_ROWS:,} rows, not {n:,}")
    return n + fortran.mlwork(k, n)
