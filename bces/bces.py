"""The interface of the PyPI package `bces` 2.0, for scripts written against it.

Every fit returns slope, intercept, slope error, intercept error and their covariance. The BCES
calls give arrays of four (y|x, x|y, bisector, orthogonal) by the legacy formulas, which
docs/migrating.md measures against the corrected ones of `bces.fit`.
"""

import warnings
from typing import Any

import numpy as np

from .arguments import MOST_RESAMPLES, whole_number
from .exceptions import DataError, FitWarning
from .kernels.screening import screen
from .models import get_model
from .models.base import Model
from .models.estimates import summarise
from .models.problem import LEGACY, PLAIN, Problem
from .models.trust.diagnosis import diagnose
from .models.trust.flags import unstable_bootstrap
from .sample import Sample, checks, name_rows
from .sample.gathering import gather_line
from .vocabulary import LINES

__all__ = [
    "ab",
    "allEqual",
    "bces",
    "bcesboot",
    "bcesp",
    "bootstrap",
    "checkNan",
    "wls",
    "wlsboot",
    "wlsp",
]

_BCES, _WLS = get_model("bces"), get_model("wls")
_LEAST_ROWS = 2
_ADVICE = "with bces.fit, "


def bces(y1: Any, y1err: Any, y2: Any, y2err: Any, cerr: Any) -> tuple[np.ndarray, ...]:
    """The four BCES lines of y2 on y1.

    Parameters
    ----------
    y1, y1err, y2, y2err : array_like
        x, y and their standard deviations.
    cerr : array_like
        The covariance of each row's two errors.

    Returns
    -------
    slope, intercept, slope_err, intercept_err, covariance : numpy.ndarray
        Each for y|x, x|y, the bisector and the orthogonal line.

    Examples
    --------
    >>> import numpy as np
    >>> import bces.bces as BCES
    >>> x, xerr, y, yerr, cov = np.loadtxt("examples/colour_magnitude.dat", unpack=True)
    >>> BCES.bces(x, xerr, y, yerr, cov)[0][0]
    -0.106
    """
    _, results = _fit(_BCES, y1, y1err, y2, y2err, cerr)
    return tuple(results)


def bcesboot(
    y1: Any, y1err: Any, y2: Any, y2err: Any, cerr: Any, nsim: float = 10000
) -> tuple[np.ndarray, ...]:
    """As `bces`, from resamples: their means, standard deviations and covariance.

    Parameters
    ----------
    y1, y1err, y2, y2err : array_like
        x, y and their standard deviations.
    cerr : array_like
        The covariance of each row's two errors.
    nsim : int
        The resamples, which NumPy's global generator draws.

    Returns
    -------
    slope, intercept, slope_err, intercept_err, covariance : numpy.ndarray
        Each for y|x, x|y, the bisector and the orthogonal line.

    Examples
    --------
    >>> import numpy as np
    >>> import bces.bces as BCES
    >>> x, xerr, y, yerr, cov = np.loadtxt("examples/colour_magnitude.dat", unpack=True)
    >>> BCES.bcesboot(x, xerr, y, yerr, cov)[0][0]
    -0.1
    """
    problem, _ = _fit(_BCES, y1, y1err, y2, y2err, cerr, resampling=True)
    return tuple(_bootstrap(_BCES, problem, nsim))


def wls(x: Any, y: Any, yerr: Any) -> tuple[float, ...]:
    """The weighted least-squares line, with intrinsic scatter and errors in y alone.

    Parameters
    ----------
    x, y, yerr : array_like
        yerr holds standard deviations.

    Returns
    -------
    slope, intercept, slope_err, intercept_err, covariance : float

    Examples
    --------
    >>> import numpy as np
    >>> import bces.bces as BCES
    >>> x, xerr, y, yerr, cov = np.loadtxt("examples/colour_magnitude.dat", unpack=True)
    >>> BCES.wls(x, y, yerr)[0]
    -0.1
    """
    _, results = _fit(_WLS, x, None, y, yerr, None)
    return tuple(results[:, 0])


def wlsboot(x: Any, y: Any, yerr: Any, nsim: float = 10000) -> tuple[float, ...]:
    """As `wls`, from resamples: their means, standard deviations and covariance.

    Parameters
    ----------
    x, y, yerr : array_like
        yerr holds standard deviations.
    nsim : int
        The resamples, which NumPy's global generator draws.

    Returns
    -------
    slope, intercept, slope_err, intercept_err, covariance : float

    Examples
    --------
    >>> import numpy as np
    >>> import bces.bces as BCES
    >>> x, xerr, y, yerr, cov = np.loadtxt("examples/colour_magnitude.dat", unpack=True)
    >>> BCES.wlsboot(x, y, yerr)[0]
    -0.1
    """
    problem, _ = _fit(_WLS, x, None, y, yerr, None, resampling=True)
    return tuple(_bootstrap(_WLS, problem, nsim)[:, 0])


# Drawing the rows from numpy's one global generator is most of the work, and cannot be shared out.
bcesp, wlsp = bcesboot, wlsboot


def ab(x: Any) -> tuple[np.ndarray, np.ndarray]:
    """The replicates of a BCES bootstrap.

    Parameters
    ----------
    x : sequence
        y1, y1err, y2, y2err, cerr and nsim, as for `bcesboot`.

    Returns
    -------
    slopes, intercepts : numpy.ndarray
        (nsim, 4).

    Examples
    --------
    >>> import numpy as np
    >>> import bces.bces as BCES
    >>> x, xerr, y, yerr, cov = np.loadtxt("examples/colour_magnitude.dat", unpack=True)
    >>> BCES.ab([x, xerr, y, yerr, cov, 100])[0].shape
    (100, 4)
    """
    *columns, nsim = x
    problem, _ = _fit(_BCES, *columns, resampling=True)
    slopes, intercepts, _ = _replicates(_BCES, problem, nsim)
    return slopes.T, intercepts.T


def bootstrap(v: Any) -> Any:
    """One resample, drawn by NumPy's global generator.

    Parameters
    ----------
    v : array_like, or a list of them
        The same rows are drawn from each array of a list.

    Returns
    -------
    numpy.ndarray, or a list of them

    Examples
    --------
    >>> import bces.bces as BCES
    >>> x, y = BCES.bootstrap([[1, 2, 3], [10, 20, 30]])
    >>> (y == 10 * x).all()
    True
    """
    several = isinstance(v, list | tuple) and len(v) > 0 and np.ndim(v[0]) > 0
    arrays = v if several else [v]
    n = len(arrays[0])
    if any(len(array) != n for array in arrays):
        raise DataError("the arrays to resample together must have one length")
    rows = np.random.randint(n, size=n)  # noqa: NPY002
    drawn = [a.iloc[rows] if hasattr(a, "iloc") else np.asanyarray(a)[rows] for a in arrays]
    return drawn if several else drawn[0]


def allEqual(x: Any) -> bool:
    """Whether every element is the same.

    Parameters
    ----------
    x : array_like

    Returns
    -------
    bool

    Examples
    --------
    >>> import bces.bces as BCES
    >>> BCES.allEqual([2, 2, 2])
    True
    """
    values = np.asanyarray(x)
    return bool(np.all(values == values[:1]))


def checkNan(am: Any, bm: Any) -> tuple[np.ndarray, np.ndarray]:
    """Leave out the replicates in which the bisector's slope is NaN.

    Parameters
    ----------
    am, bm : array_like
        (nsim, 4) slopes and intercepts.

    Returns
    -------
    slopes, intercepts : numpy.ndarray

    Examples
    --------
    >>> import bces.bces as BCES
    >>> slopes = [[1, 1, 1, 1], [1, 1, float("nan"), 1]]
    >>> BCES.checkNan(slopes, slopes)[0].shape
    (1, 4)
    """
    slopes, intercepts = np.asarray(am), np.asarray(bm)
    kept = ~np.isnan(slopes[:, LINES.index("bisector")])
    return slopes[kept], intercepts[kept]


class _GlobalStream:
    """The rows that 2.0 draws, so that a script with `numpy.random.seed` keeps its numbers.

    Like 2.0, it draws again in place of a resample whose x are all the same.
    """

    in_order = True

    def __init__(self, x: np.ndarray) -> None:
        self.x = x

    def draw(self, first: int, rows: np.ndarray) -> None:
        while len(rows):
            drawn = np.random.randint(self.x.size, size=rows.shape, dtype=np.uint32)  # noqa: NPY002
            # The first two rows settle it for nearly every resample.
            usable = self.x[drawn[:, 0]] != self.x[drawn[:, 1]]
            usable[~usable] = np.ptp(self.x[drawn[~usable]], axis=1) > 0
            count = np.count_nonzero(usable)
            rows[:count] = drawn if count == len(rows) else drawn[usable]
            rows = rows[count:]


def _fit(model: Model, *columns: Any, resampling: bool = False) -> tuple[Problem, np.ndarray]:
    """What was fitted, and the (5, lines) results. Where 2.0 gave numbers, this only warns."""
    sample = _usable_rows(*columns)
    problem = model.problem(sample, LEGACY if model is _BCES else PLAIN)
    notes = list(sample.notes)
    if problem.n > _LEAST_ROWS:
        estimate, flags = model.judge(problem)
    else:  # a line through two rows leaves nothing to judge it by
        estimate, flags = model.estimate(problem), []
    if flags or estimate.findings:
        try:
            notes += diagnose(model, problem, estimate, flags)
            notes += [flag.warning(name_rows(sample, flag.rows), _ADVICE) for flag in flags]
        except DataError as no_line:
            if resampling:
                raise
            notes.append(str(no_line))
    if model is _BCES and _takes_wrong_root(problem, estimate.slope):
        notes.append("the orthogonal line is at right angles to the true one, which bces.fit gives")
    for note in notes:
        warnings.warn(note, FitWarning, stacklevel=3)
    return problem, estimate.public


def _takes_wrong_root(problem: Problem, slopes: np.ndarray) -> bool:
    y_on_x, _, _, orthogonal = slopes
    if not orthogonal * y_on_x < 0:
        return False
    *_, right = _BCES.estimate(problem._replace(options=PLAIN)).slope
    return orthogonal * right < 0


def _usable_rows(x: Any, xerr: Any, y: Any, yerr: Any, cov: Any) -> Sample:
    columns = gather_line(*map(_without_spare_axes, (x, y, xerr, yerr, cov)))
    data, notes = columns.columns, list(columns.notes)
    if data.shape[1] > _LEAST_ROWS and not columns.masked.any() and screen(data):
        return Sample._of_line(data)._replace(notes=columns.notes)

    with_nan = np.isnan(data).any(axis=0) & ~columns.masked
    if with_nan.any():
        notes.append(f"rows with a NaN are left out: {with_nan.sum()} of {with_nan.size}")
    unusable = with_nan | columns.masked
    data[:, unusable] = 0  # so that the checks name rows as the caller counts them
    for name, values in zip(checks.COLUMN_NAMES, data, strict=True):
        checks.check_finite(name, values)
    try:
        checks.check_values(data)
    except DataError as doubt:
        notes.append(f"{doubt}; it is used as given")
    data = np.ascontiguousarray(data[:, ~unusable])
    if data.shape[1] < _LEAST_ROWS:
        raise DataError(f"a fit needs at least {_LEAST_ROWS} rows, and has {data.shape[1]}")
    checks.check_scales(data)
    rows = np.flatnonzero(~unusable)
    return Sample._of_line(data)._replace(n_given=unusable.size, rows=rows, notes=tuple(notes))


def _without_spare_axes(column: Any) -> Any:
    """2.0 takes (n, 1) columns, and broadcasts an error or covariance of one element."""
    if isinstance(column, list | tuple) and len(column) == 1:
        column = column[0]
    return column.squeeze() if 1 in getattr(column, "shape", ()) else column


def _replicates(model: Model, problem: Problem, nsim: float) -> np.ndarray:
    count = whole_number("nsim", nsim, 1, MOST_RESAMPLES)
    x, *_ = problem.data
    return model.bootstrap(problem, count, _GlobalStream(x))


def _bootstrap(model: Model, problem: Problem, nsim: float) -> np.ndarray:
    replicates = _replicates(model, problem, nsim)
    slopes, _, _ = replicates
    failed = np.isnan(slopes).any(axis=0)
    if failed.all():
        raise DataError("the lines do not exist in any resample")
    if failed.any():
        replicates[:, :, failed] = np.nan  # as in 2.0, all four lines rest on the same resamples
        message = f"{failed.sum()} of {failed.size} resamples are left out: a line is missing"
        warnings.warn(message, FitWarning, stacklevel=3)
    summary = summarise(replicates, jackknife=False)
    for flag in unstable_bootstrap(model.lines, slopes[np.newaxis], summary):
        warnings.warn(flag.warning("", _ADVICE), FitWarning, stacklevel=3)
    return summary.public
