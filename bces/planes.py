"""`bces.fit_plane` on arrays, and on what `bces.tables.read_plane` gives."""

from typing import TYPE_CHECKING, Any

from .exceptions import DataError, warn
from .models import get_plane_model
from .results.plane_fit import PlaneFit
from .results.solution import PlaneSolution
from .sample import PlaneSample, name_rows
from .sample.planes import make_plane_sample
from .sample.predictors import logged_columns, roles_of

if TYPE_CHECKING:
    from .tables import PlaneTable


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
    result = _fit(make_plane_sample(X, y, xerr, yerr, cov, corr, log, pivot, nan_policy), model)
    for note in result.warnings:
        warn(note)
    return result


def fit_plane_table(
    table: "PlaneTable",
    *,
    model: str = "bces",
    log: Any = None,
    pivot: Any = None,
    error_level: float | None = None,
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
    from .tables.to_sample import axis_of, errors_of, faults_in, has_dex_errors, origin_of

    if getattr(getattr(table, "x", None), "ndim", 0) != 2:
        raise DataError("fit_plane_table takes what read_plane gives; for a line, use fit_table")
    if not table.uplims is table.lolims is None:
        raise DataError("a plane cannot use limits: only a line can, with the mle model")
    roles = roles_of(table.x.shape[1])
    axes = [axis_of(table, role) for role in roles]
    logs = logged_columns(log, [axis.name for axis in axes])
    logged = [role for role, is_logged in zip(roles, logs, strict=True) if is_logged]
    xerr, yerr = errors_of(table, error_level)
    with faults_in(table, len(roles) + 1, error_level):
        sample = make_plane_sample(
            *(table.x, table.y, xerr, yerr, None, table.corr, logs, pivot),
            axes=axes,
            in_dex=[role for role in roles if has_dex_errors(table, role, logged)],
        )
        notes, origin = table.warnings + sample.notes, origin_of(table, error_level)
        result = _fit(sample._replace(notes=notes + table.limit_advice, origin=origin), model)
    # The reader has issued the table's own.
    for note in result.warnings[len(table.warnings) :]:
        warn(note)
    return result


def _fit(sample: PlaneSample, name: str) -> PlaneFit:
    model = get_plane_model(name)
    problem = model.problem(sample.data, sample.names)
    solution = PlaneSolution(sample, name, model.estimate(problem))
    flagged = (flag.warning(name_rows(sample, flag.rows)) for flag in solution.find_flags(problem))
    return PlaneFit(solution, (*sample.notes, *solution.estimate.notes, *flagged))
