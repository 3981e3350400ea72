"""Why a plane does not exist, with the names of the columns at fault."""

import numpy as np

from ...exceptions import DataError
from ...sample import error_matrices
from ...sample.planes import named_parts
from ...vocabulary import listed
from .base import PlaneProblem, Solved

_COLLINEAR = 1e-12  # an eigenvalue of the predictors' correlation matrix


def weakest_direction(moments: np.ndarray, beside: np.ndarray) -> tuple[float, np.ndarray]:
    """The least v·moments·v where v·beside·v is 1, and that v. `beside` is positive definite."""
    whitening = np.linalg.inv(np.linalg.cholesky(beside))
    values, vectors = np.linalg.eigh(whitening @ moments @ whitening.T)
    return float(values[0]), vectors[:, 0] @ whitening


def least_reliable(moments: np.ndarray, errors: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
    """The least share of the predictors' variance that is real, its direction, and their spreads.

    The direction is in units of those spreads, and the whole variance along it is 1.
    """
    spreads = np.sqrt(moments.diagonal())
    real, errors = (matrix / spreads / spreads[:, np.newaxis] for matrix in (moments, errors))
    return *weakest_direction(real, real + errors), spreads


def no_plane(problem: PlaneProblem) -> DataError:
    return DataError(f"no plane exists: {_cause(problem)}")


def _cause(problem: PlaneProblem) -> str:
    names, deviations = problem.names[:-1], problem.deviations()[:-1]
    spreads = np.sqrt(np.mean(deviations**2, axis=1))
    if constant := [name for name, spread in zip(names, spreads, strict=True) if spread == 0]:
        return f"every value of {listed(constant)} is the same"
    scaled = deviations / spreads[:, np.newaxis]
    correlations = scaled @ scaled.T / problem.n
    least, direction = weakest_direction(correlations, np.eye(len(names)))
    if least < _COLLINEAR:
        parts = named_parts(direction, names, least=1e-4)
        return f"the predictors {parts} are collinear: leave one of them out"
    errors = error_matrices.unpacked(problem.errors.mean(axis=1), len(names))
    errors = errors / spreads / spreads[:, np.newaxis]
    if swamped := [
        name for name, share in zip(names, errors.diagonal(), strict=True) if share >= 1
    ]:
        return f"the errors in {listed(swamped)} exceed the spread of the values"
    _, direction = weakest_direction(-errors, correlations)
    parts = named_parts(direction, names)
    return f"the errors exceed the spread of the data in some direction, along {parts}"


def missing_plane_notes(problem: PlaneProblem, solved: Solved) -> tuple[str, ...]:
    if solved.exists.all():
        return ()
    name, spread = problem.names[-1], problem.deviations()[-1].var()
    if spread == 0:
        cause = f"every value of {name} is the same"
    elif problem.errors[-1].mean() >= spread:
        cause = f"the errors in {name} exceed its spread"
    else:
        cause = f"{name} has no covariance with the predictors, or with their narrowest direction"
    return (f"orthogonal does not exist and is NaN: {cause}",)
