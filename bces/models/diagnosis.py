"""The kernels' findings, in words."""

import math
from collections.abc import Sequence

from ..exceptions import DataError
from ..kernels import layout
from ..sample import Flag
from .base import Model
from .estimates import Estimate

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
    model: Model, estimate: Estimate, legacy: bool, flags: Sequence[Flag] = ()
) -> tuple[str, ...]:
    """The warnings that a fit deserves beside its flags. Raises if it has no line at all."""
    findings, notes = estimate.findings, []
    slopes = estimate.slope.tolist()
    missing = [name for name, slope in zip(model.lines, slopes, strict=True) if math.isnan(slope)]
    if len(missing) == len(model.lines):
        raise DataError(f"no line exists: {causes(findings)}")
    if missing:
        verb = "does not exist and is" if len(missing) == 1 else "do not exist and are"
        notes.append(f"{', '.join(missing)} {verb} NaN: {causes(findings)}")
    if legacy and findings & ERRORS_EXCEED_SPREAD:
        notes.append(
            f"{causes(findings & ERRORS_EXCEED_SPREAD)}: the legacy formulas give numbers for "
            "lines that do not exist"
        )
    # Where poor rows rule the mean error, that says nothing of the scatter.
    if findings & layout.ERRORS_EXCEED_SCATTER and all(f.name != "uneven-errors" for f in flags):
        notes.append(overstated_errors(model.shape, model.legacy_excess if legacy else None))
    return tuple(notes)


def overstated_errors(shape: str, outcome: str | None = None) -> str:
    return (
        f"the quoted errors exceed the scatter about the {shape}, so "
        f"{outcome or 'the intrinsic scatter is consistent with 0'}; the errors may be overstated"
    )
