"""`bces.fit` and `bces.fit_plane`, on arrays or on tables: four doors to `solving.solve`."""

from typing import TYPE_CHECKING, Any

from .exceptions import DataError
from .results import Fit, PlaneFit
from .sample import Axis, make_sample
from .solving import Request, given_marks, issue_warnings, solve, solve_table

if TYPE_CHECKING:
    from .tables import PlaneTable, Table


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
    weights: Any = None,
    kept_above: Any = None,
    kept_below: Any = None,
    outliers: bool = False,
    varying_scatter: bool = False,
    slope: float | None = None,
    through: Any = None,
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
    weights : array_like, optional
        How many objects each row stands for, such as 1/Vmax. Their scale does not matter.
    kept_above, kept_below : array_like, optional
        For "mle": a row is in the sample only because its measured y passed this cut. One number,
        or one for each row, in the units of y and not as a logarithm.
    outliers : bool
        For "mle": some rows do not belong. The fit gives each row's `outlier_probability`.
    varying_scatter : bool
        For "mle": ln σ changes linearly with x, by the line's `scatter_slope`.
    slope : float, optional
        Hold the slope at this value, in the fitted space.
    through : (x, y), optional
        The line passes through this point, in the units of the data and not as logarithms.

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
    marks = given_marks(model, "line", uplims, lolims, weights, kept_above, kept_below)
    sample = make_sample(x, y, xerr, yerr, cov, corr, log, pivot, nan_policy, **marks)
    result = Fit(
        *solve(sample, Request(model, formulas, clip, outliers, varying_scatter, slope, through))
    )
    issue_warnings(result.warnings)
    return result


def fit_plane(
    X: Any,
    y: Any,
    *,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    corr: Any = None,
    model: str = "bces",
    log: Any = None,
    pivot: Any = None,
    nan_policy: str = "raise",
    uplims: Any = None,
    lolims: Any = None,
    weights: Any = None,
    kept_above: Any = None,
    kept_below: Any = None,
    outliers: bool = False,
    varying_scatter: bool = False,
    slopes: Any = None,
) -> PlaneFit:
    """Fit planes to 1 to 10 predictors and y, with measurement errors and intrinsic scatter.

    Parameters
    ----------
    X : array_like or table
        (n, p), with a column for each predictor. A DataFrame, an astropy Table or a dict gives
        each its name and unit; else they are x1, x2 and so on. A masked row is left out.
    y : array_like
        Of length n, which is at least p + 2.
    xerr : array_like or table, optional
        Standard deviations: one number, one for each predictor, (n, p) as X is, or (2, n, p)
        lower and upper errors, which are averaged.
    yerr : array_like, optional
        As for `bces.fit`.
    corr : array_like, optional
        The correlation matrix of a row's errors, with y last: (p + 1, p + 1), or one for each row.
    cov : array_like, optional
        Their covariance matrix, of those shapes. It stands for xerr and yerr as well.
    model : {"bces", "mle", "ols"}
        As for `bces.fit`.
    log : str or list, optional
        Fit the base-10 logarithm of "x" (every predictor), "y" or "xy"; or of the columns that are
        named in a list; or of those that are True in a list of p + 1.
    pivot : float, "mean", "median", list or dict, optional
        Where the intercept is taken, in the predictors' units: one for all, or one for each.
    nan_policy : {"raise", "omit"}
        "omit" leaves out the rows that hold a NaN.
    uplims, lolims, weights, kept_above, kept_below, outliers, varying_scatter
        As for `bces.fit`. The scatter varies along the first predictor.
    slopes : sequence, optional
        For each predictor, the value at which to hold its slope, or None to fit it.

    Returns
    -------
    PlaneFit
        A mapping of "y|x" and "orthogonal" to their `Plane`.

    Raises
    ------
    DataError
        For input that cannot be fitted, such as collinear predictors.

    Warns
    -----
    FitWarning
        As `bces.fit` does.

    Examples
    --------
    >>> import numpy as np
    >>> import bces
    >>> random = np.random.default_rng(1)
    >>> true = random.normal(size=(500, 2))
    >>> X = random.normal(true, 0.3)
    >>> y = random.normal(1 + true @ [2, -1], 0.2)
    >>> plane = bces.fit_plane(X, y, xerr=0.3, yerr=0.1)["y|x"]
    >>> bool(np.all(abs(plane.slopes - [2, -1]) < 3 * plane.slope_errs))
    True
    """
    from .sample.planes import make_plane_sample

    marks = given_marks(model, "plane", uplims, lolims, weights, kept_above, kept_below)
    sample = make_plane_sample(X, y, xerr, yerr, cov, corr, log, pivot, nan_policy, **marks)
    request = Request(model, outliers=outliers, varying_scatter=varying_scatter, slopes=slopes)
    result = PlaneFit(*solve(sample, request))
    issue_warnings(result.warnings)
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
    weights: Any = None,
    kept_above: Any = None,
    kept_below: Any = None,
    outliers: bool = False,
    varying_scatter: bool = False,
    slope: float | None = None,
    through: Any = None,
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
    weights, kept_above, kept_below, outliers, varying_scatter, slope, through
        As for `bces.fit`. The first three are by default those that the table was read with.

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
    _check_table(table, "fit_table")
    if hasattr(pivot, "unit"):
        pivot = Axis("x", table.units.get("x")).given_values("pivot", pivot)
    request = Request(model, formulas, clip, outliers, varying_scatter, slope, through)
    marks = {"weights": weights, "kept_above": kept_above, "kept_below": kept_below}
    result = Fit(*solve_table(table, request, log, pivot, error_level, marks))
    issue_warnings(result.warnings[len(table.warnings) :])  # the reader has issued the table's own
    return result


def fit_plane_table(
    table: "PlaneTable",
    *,
    model: str = "bces",
    log: Any = None,
    pivot: Any = None,
    error_level: float | None = None,
    weights: Any = None,
    kept_above: Any = None,
    kept_below: Any = None,
    outliers: bool = False,
    varying_scatter: bool = False,
    slopes: Any = None,
) -> PlaneFit:
    """`bces.fit_plane` on a table. Reports and plots then name its columns, and errors its lines.

    Parameters
    ----------
    table : PlaneTable
        From `bces.tables.read_plane`.
    model, log, pivot
        As for `bces.fit_plane`.
    error_level : float, optional
        The errors are half-widths at this confidence, such as 0.9.
    weights, kept_above, kept_below, outliers, varying_scatter, slopes
        As for `bces.fit_plane`. The first three are by default those that the table was read with.

    Returns
    -------
    PlaneFit

    Examples
    --------
    >>> import bces
    >>> file = "examples/fundamental_plane.csv"
    >>> table = bces.read_plane(file, x=["sigma", "I"], y="Re", corr="I,Re=-0.9")
    >>> bces.fit_plane_table(table, log="xy")["y|x"].slopes.tolist()
    [1.25, -0.78]
    """
    _check_table(table, "fit_plane_table")
    request = Request(model, outliers=outliers, varying_scatter=varying_scatter, slopes=slopes)
    marks = {"weights": weights, "kept_above": kept_above, "kept_below": kept_below}
    result = PlaneFit(*solve_table(table, request, log, pivot, error_level, marks))
    issue_warnings(result.warnings[len(table.warnings) :])
    return result


def _check_table(table: Any, function: str) -> None:
    from .tables import Table

    reader = "read_table" if function == "fit_table" else "read_plane"
    if not isinstance(table, Table):
        raise DataError(
            f"{function} takes what {reader} gives, not a {type(table).__name__}: "
            f"pass it through bces.{reader} first"
        )
    if function == "fit_table" and table.x.ndim != 1:
        raise DataError("fit_table takes what read_table gives; for a plane, use fit_plane_table")
    if function == "fit_plane_table" and table.x.ndim != 2:
        raise DataError("fit_plane_table takes what read_plane gives; for a line, use fit_table")
