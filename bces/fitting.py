"""`bces.fit` on arrays, and `bces.fit_table` on what `bces.read_table` gives."""

import math
from typing import TYPE_CHECKING, Any

from .arguments import positive_number
from .exceptions import DataError, RowError, warn
from .models import get_model, models_that
from .models.base import Model, Problem
from .models.diagnosis import diagnose
from .results import Fit
from .results.solution import Solution
from .sample import LEAST_ROWS, Axis, Sample, make_sample, name_rows
from .vocabulary import FORMULAS, check_choice

if TYPE_CHECKING:
    from .tables import Table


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
    uplims: Any = None,
    lolims: Any = None,
) -> Fit:
    """Fit straight lines to data with measurement errors and intrinsic scatter.

    Parameters
    ----------
    x, y : array_like
        One-dimensional, of one length. A row masked in any column is left out.
    xerr, yerr : array_like, optional
        Standard deviations: one number, one for each row, or (2, n) lower and upper errors,
        which are averaged. They are converted to the unit of their values.
    cov, corr : array_like, optional
        The covariance of each row's two errors, or their correlation coefficient.
    model : str
        - "bces": every row has the same weight. It assumes the least.
        - "mle": weighs the rows, and so is more precise where errors are uneven. It can use limits.
        - "wls": weighted, with errors in y alone.
        - "york": weighted by both errors, with no intrinsic scatter. "wbe" also ignores cov.
        - "bes": BCES with cov ignored. "ols": errors ignored.
    formulas : {"paper", "legacy"}
        "legacy" gives those of the original programs, with their faults.
    log : {"x", "y", "xy"}, optional
        Fit the base-10 logarithm of these, with the errors carried through. Errors in dex are taken
        as they are.
    pivot : float, "mean" or "median", optional
        The x at which the intercept is taken, in the units of x and not as a logarithm.
    clip : float, optional
        For "york" and "wbe": drop the worst row, and refit, while it is this many errors away.
    nan_policy : {"raise", "omit"}
        "omit" leaves out the rows that hold a NaN.
    uplims, lolims : array_like of bool, optional
        For "mle": the rows whose y is an upper or a lower limit. Their yerr may be 0 or NaN.

    Returns
    -------
    Fit
        A mapping of each line's name to its `Line`. Use "y|x" to predict y from x, "x|y" for the
        reverse, and "bisector" or "orthogonal" to treat both alike.

    Raises
    ------
    DataError
        For input that cannot be fitted.

    Warns
    -----
    FitWarning
        For each of the fit's `flags` but "few-rows", with what to do about it; and for a line
        that does not exist, and is NaN, beside others that do.

    References
    ----------
    Akritas & Bershady 1996, ApJ 470, 706.

    Examples
    --------
    >>> import numpy as np
    >>> import bces
    >>> x, xerr, y, yerr, cov = np.loadtxt("examples/colour_magnitude.dat", unpack=True)
    >>> fit = bces.fit(x, y, xerr=xerr, yerr=yerr, cov=cov)
    >>> fit.flags
    ()
    >>> line = fit["y|x"]
    >>> line.slope, line.slope_err, line.scatter
    (-0.106, 0.015, 0.133)

    Below 50 rows, use the jackknife's errors:

    >>> fit.jackknife()["y|x"].interval("slope", level=0.95)
    (-0.14, -0.07)
    """
    if not (uplims is lolims is None or get_model(model).takes_limits):
        raise _refusal_of_limits(model)
    sample = make_sample(x, y, xerr, yerr, cov, corr, log, pivot, nan_policy, uplims, lolims)
    result = fit_sample(sample, model, formulas, clip)
    for note in result.warnings:
        warn(note)
    return result


def fit_table(
    table: "Table",
    *,
    model: str = "bces",
    formulas: str = "paper",
    log: str | None = None,
    pivot: Any = None,
    clip: float | None = None,
    error_level: float | None = None,
) -> Fit:
    """`bces.fit` on a table. Reports and plots then name its columns, and errors its lines.

    Parameters
    ----------
    table : Table
        From `bces.read_table`.
    model : str
        As for `bces.fit`. One that can use limits takes in those of the table.
    formulas : {"paper", "legacy"}
        "legacy" gives those of the original programs, with their faults.
    log : {"x", "y", "xy"}, optional
        Fit the base-10 logarithm of these, with the errors carried through. Errors in dex are taken
        as they are.
    pivot : float, "mean" or "median", optional
        The x at which the intercept is taken, in the units of x and not as a logarithm.
    clip : float, optional
        For "york" and "wbe": drop the worst row, and refit, while it is this many errors away.
    error_level : float, optional
        The errors are half-widths at this confidence, such as 0.9. A covariance is taken as it is.

    Returns
    -------
    Fit

    Examples
    --------
    >>> import bces
    >>> table = bces.read_table("examples/colour_magnitude.dat", x="magnitude", y="colour")
    >>> bces.fit_table(table, pivot=-22)["y|x"].intercept
    3.665
    """
    from .tables.to_sample import axis_of, errors_of, faults_in, has_dex_errors, origin_of

    if getattr(getattr(table, "x", None), "ndim", 0) != 1:
        raise DataError("fit_table takes what read_table gives; for a plane, use fit_plane_table")
    if get_model(model).takes_limits:
        table = table.with_limits()
    elif not table.uplims is table.lolims is None:
        raise _refusal_of_limits(model)
    xerr, yerr = errors_of(table, error_level)
    if hasattr(pivot, "unit"):
        pivot = Axis("x", table.units.get("x")).given_values("pivot", pivot)
    with faults_in(table, LEAST_ROWS, error_level):
        sample = make_sample(
            *(table.x, table.y, xerr, yerr, table.cov, table.corr, log, pivot),
            uplims=table.uplims,
            lolims=table.lolims,
            axes=(axis_of(table, "x"), axis_of(table, "y")),
            in_dex="".join(role for role in "xy" if has_dex_errors(table, role, log or "")),
        )
        sample = sample._replace(
            notes=table.warnings + table.limit_advice + sample.notes,
            origin=origin_of(table, error_level),
        )
        result = fit_sample(sample, model, formulas, clip)
    # The reader has issued the table's own.
    for note in result.warnings[len(table.warnings) :]:
        warn(note)
    return result


def fit_sample(sample: Sample, name: str, formulas: str, clip: float | None) -> Fit:
    """Fit a checked sample. The warnings are in the result, and have not been issued."""
    model = get_model(name)
    legacy = check_choice("formulas", formulas, FORMULAS) == "legacy"
    problem = problem_of(sample, model, legacy, math.inf if clip is None else _clip(clip, model))
    estimate = model.estimate(problem)
    solution = Solution(sample, name, legacy, problem.clip, estimate)
    flags, notes = solution.find_flags(problem), sample.notes + model.notes(sample.data)
    if flags or estimate.findings:
        notes += diagnose(model, estimate, legacy, flags)
        notes += tuple(flag.warning(name_rows(sample, flag.rows)) for flag in flags)
    return Fit(solution, notes)


def problem_of(sample: Sample, model: Model, legacy: bool, clip: float = math.inf) -> Problem:
    """The sample as the model sees it. Raises if the model cannot take it."""
    problem = model.problem(sample.data, legacy, clip, sample.limits)
    try:
        model.check(problem)
    except RowError as fault:
        raise RowError(fault.argument, sample.given_row(fault.row), fault.cause) from None
    return problem


def _refusal_of_limits(model: str) -> DataError:
    able = models_that("takes_limits")
    return DataError(f"the {model} model cannot use limits: fit them with the {able} model")


def _clip(clip: Any, model: Model) -> float:
    if not model.takes_clip:
        able = models_that("takes_clip")
        raise DataError(f"clip applies to the {able} model alone, not to {model.name}")
    return positive_number("clip", clip)
