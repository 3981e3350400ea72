"""Why a relation does not exist, and the other warnings that are not flags."""

from collections.abc import Sequence

import numpy as np

from ...exceptions import DataError
from ...kernels import layout
from ...sample import Flag, error_matrices
from ...sample.planes import named_parts
from ...vocabulary import listed
from ..base import Model
from ..estimates import Estimate
from ..problem import Problem

_COLLINEAR = 1e-12  # an eigenvalue of the predictors' correlation matrix
_OF_A_SEARCH = layout.NO_MAXIMUM | layout.NOT_CONVERGED | layout.TOO_FEW_DETECTIONS
_CAUSES = {
    layout.NO_SPREAD_IN_X: "every x is the same",
    layout.ERRORS_EXCEED_X_SPREAD: "the errors in x exceed the spread of x",
    layout.NO_SPREAD_IN_Y: "every y is the same",
    layout.ERRORS_EXCEED_Y_SPREAD: "the errors in y exceed the spread of y",
    layout.NO_COVARIANCE: "x and y have no covariance",
    layout.ROW_WITHOUT_VARIANCE: (
        "a row's error and the intrinsic scatter add up to 0, so its weight is infinite"
    ),
    layout.WEIGHTS_CANCEL: "the weights, some of which are negative, cancel",
    layout.NO_MINIMUM: "χ² is least for a vertical line",
    layout.TOO_FEW_AFTER_CLIPPING: "clipping leaves fewer than 3 rows",
    layout.NO_MAXIMUM: (
        "the likelihood has no maximum, since a line with no scatter can pass through rows that "
        "have no error across it; give those rows errors"
    ),
    layout.NOT_CONVERGED: "the search for the maximum of the likelihood did not converge",
    layout.TOO_FEW_DETECTIONS: "there are too few detections at different x",
}
ERRORS_EXCEED_SPREAD = layout.ERRORS_EXCEED_X_SPREAD | layout.ERRORS_EXCEED_Y_SPREAD


def causes(findings: int) -> str:
    """Why some line does not exist."""
    return ", and ".join(cause for bit, cause in _CAUSES.items() if findings & bit)


def diagnose(
    model: Model, problem: Problem, estimate: Estimate, flags: Sequence[Flag] = ()
) -> tuple[str, ...]:
    """The warnings that a fit deserves beside its flags. Raises if it has no relation at all."""
    findings, shape, legacy = estimate.findings, problem.sample.shape, problem.options.legacy
    missing = [
        name for name, exists in zip(problem.relations, estimate.exists, strict=True) if not exists
    ]
    if len(missing) == len(problem.relations):
        if problem.weights is not None and (count := problem.rows_in_effect) < problem.k:
            raise DataError(
                f"no {shape} exists: the weights are so uneven that the {problem.n:,} rows count "
                f"as {count:.3g}; check the largest"
            )
        if _scatter_runs_off(model, problem):
            raise DataError(
                f"no {shape} with varying scatter exists: the likelihood keeps rising as all the "
                "scatter crowds onto the rows at one end; fit without varying_scatter"
            )
        if shape == "plane" and not findings & _OF_A_SEARCH:
            raise DataError(f"no plane exists: {_why_no_plane(model, problem)}")
        raise DataError(f"no {shape} exists: {causes(findings).replace('a line', f'a {shape}')}")
    notes = []
    if missing:
        verb = "does not exist and is" if len(missing) == 1 else "do not exist and are"
        cause = causes(findings) if shape == "line" else _why_no_orthogonal_plane(problem)
        notes.append(f"{', '.join(missing)} {verb} NaN: {cause}")
    if legacy and findings & ERRORS_EXCEED_SPREAD:
        notes.append(
            f"{causes(findings & ERRORS_EXCEED_SPREAD)}: the legacy formulas give numbers for "
            "lines that do not exist"
        )
    # Where poor rows rule the mean error, that says nothing of the scatter.
    outcome = model.legacy_excess if legacy else None
    said = {"uneven-errors"} if outcome else {"uneven-errors", "errors-overstated"}
    if findings & layout.ERRORS_EXCEED_SCATTER and not any(flag.name in said for flag in flags):
        notes.append(
            f"the quoted errors exceed the scatter about the {shape}, so "
            f"{outcome or 'the intrinsic scatter is consistent with 0'}; the errors may be "
            "overstated"
        )
    return tuple(notes)


def _scatter_runs_off(model: Model, problem: Problem) -> bool:
    """Whether a search failed only because the scatter may vary."""
    if problem.options.scatter_pivot is None:
        return False
    constant = model.problem(problem.sample, problem.options._replace(scatter_pivot=None))
    return model.estimate(constant).exists[0]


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


def _why_no_plane(model: Model, problem: Problem) -> str:
    free = [*range(problem.k - 1)] if model.models_every_predictor else problem.free_predictors
    shares = problem.shares
    names, deviations = [problem.sample.names[j] for j in free], problem.deviations()[free]
    spreads = np.sqrt(deviations**2 @ shares)
    if constant := [name for name, spread in zip(names, spreads, strict=True) if spread == 0]:
        return f"every value of {listed(constant)} is the same"
    scaled = deviations / spreads[:, np.newaxis]
    correlations = shares * scaled @ scaled.T
    least, direction = weakest_direction(correlations, np.eye(len(names)))
    if least < _COLLINEAR:
        parts = named_parts(direction, names, least=1e-4)
        return f"the predictors {parts} are collinear: leave one of them out"
    errors = error_matrices.unpacked(problem.errors @ shares, problem.k - 1)[np.ix_(free, free)]
    errors = errors / spreads / spreads[:, np.newaxis]
    if swamped := [
        name for name, share in zip(names, errors.diagonal(), strict=True) if share >= 1
    ]:
        return f"the errors in {listed(swamped)} exceed the spread of the values"
    _, direction = weakest_direction(-errors, correlations)
    parts = named_parts(direction, names)
    return f"the errors exceed the spread of the data in some direction, along {parts}"


def _why_no_orthogonal_plane(problem: Problem) -> str:
    name, spread = problem.sample.names[-1], problem.deviations()[-1].var()
    if spread == 0:
        return f"every value of {name} is the same"
    if problem.errors[-1].mean() >= spread:
        return f"the errors in {name} exceed its spread"
    return f"{name} has no covariance with the predictors, or with their narrowest direction"
