"""The public door: `bces.fit`."""

import math
from typing import Any

from .arguments import positive_number
from .diagnosis import diagnose
from .exceptions import DataError, RowError, refuse_first, warn
from .kernels import layout
from .models import MODELS, Model
from .results import Fit
from .sample import Sample, make_sample
from .solution import Solution
from .vocabulary import FORMULAS, check_choice


def fit(
    x: Any,
    y: Any,
    *,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    corr: Any = None,
    model: str = "bces",
    formulas: str = "paper",
    log: str | None = None,
    pivot: Any = None,
    clip: float | None = None,
    nan_policy: str = "raise",
) -> Fit:
    """Fit straight lines to data with measurement errors and intrinsic scatter.

    Parameters
    ----------
    x, y
        One-dimensional array-likes of one length. A row masked in any column is left out.
    xerr, yerr
        Standard deviations: one number, one for each row, or (2, n) lower and upper errors,
        which are averaged.
    cov, corr
        The covariance of each row's two errors, or their correlation coefficient.
    model
        "bces", "bes" (cov ignored), "ols" (errors ignored), "wls" (weighted, with errors in y
        alone) or "wbe" (weighted by both errors, with no intrinsic scatter).
    formulas
        "paper", or "legacy" for those of the original programs, with their faults.
    log
        "x", "y" or "xy": fit the base-10 logarithm of these, with the errors carried through.
    pivot
        "mean", "median" or a number in the units of x: the x at which the intercept is taken.
    clip
        For "wbe": drop rows more than this many errors from the line, and refit until none is.
    nan_policy
        "raise", or "omit" to leave out the rows that hold a NaN.

    Returns
    -------
    Fit
        A mapping of each line's name to its `Line`.

    Raises
    ------
    DataError
        For input that cannot be fitted. A line that does not exist beside others that do is
        NaN, with a `FitWarning`.
    """
    sample = make_sample(x, y, xerr, yerr, cov, corr, log, pivot, nan_policy)
    result = fit_sample(sample, model, formulas, clip)
    for note in result.warnings:
        warn(note)
    return result


def fit_sample(sample: Sample, name: str, formulas: str, clip: float | None) -> Fit:
    """Fit a checked sample. The warnings are in the result, and have not been issued."""
    model = MODELS[check_choice("model", name, MODELS)]
    legacy = check_choice("formulas", formulas, FORMULAS) == "legacy"
    limit = math.inf if clip is None else _clip_limit(clip, model)
    check_suits_model(sample, model)
    estimate = model.estimate(sample.data, legacy, limit)
    notes = sample.notes + (diagnose(model, estimate, legacy) if estimate.flags else ())
    return Fit(Solution(sample, model, legacy, limit, estimate), notes)


def _clip_limit(clip: Any, model: Model) -> float:
    if model.family != layout.WBE:
        raise DataError(f"clip applies to the wbe model alone, not to {model.name}")
    return positive_number("clip", clip)


def check_suits_model(sample: Sample, model: Model) -> None:
    if model.family == layout.MOMENTS:
        return
    xerr, yerr = sample.data[layout.XERR], sample.data[layout.YERR]
    try:
        if model.family == layout.WLS:
            cause = "wls needs x without errors: use the bces model, or leave xerr out"
            refuse_first(xerr != 0, "xerr", xerr, cause)
        else:
            cause = "wbe weighs each row by its errors, and both xerr and yerr are 0"
            refuse_first((xerr == 0) & (yerr == 0), "yerr", yerr, cause)
    except RowError as fault:
        raise RowError(fault.argument, sample.given_row(fault.row), fault.cause) from None
