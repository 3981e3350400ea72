"""`bces.fit_many`: one model on many data sets of one size."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .exceptions import DataError, warn
from .models import get_model
from .models.base import Model
from .models.many import diagnose_many, doubtful_sets, estimate_many, flags_of_many
from .models.problem import Options
from .models.trust.flags import BITS
from .sample import LEAST_ROWS, make_sample
from .sample.arrays import covariance_unit, errors_in_unit, in_unit, plain
from .solving import checked_problem
from .storage import stored
from .vocabulary import FORMULAS, check_choice


@stored
@dataclass(frozen=True, eq=False)
class Fits:
    """The lines of many data sets.

    Attributes
    ----------
    lines : tuple of str
    slope, intercept, slope_err, intercept_err, covariance : numpy.ndarray
        With a row for each data set, and a column for each of `lines`.

    Examples
    --------
    >>> import bces
    >>> fits = bces.fit_many([0, 1, 2, 3], [[1, 3, 5, 7], [0, 3, 6, 9]])
    >>> fits.slope[:, fits.lines.index("y|x")]
    array([2., 3.])
    """

    model: str
    lines: tuple[str, ...]
    slope: np.ndarray
    intercept: np.ndarray
    slope_err: np.ndarray
    intercept_err: np.ndarray
    covariance: np.ndarray
    _flags: dict[str, np.ndarray] | None = None

    @property
    def flags(self) -> dict[str, np.ndarray]:
        """For each flag that some data set has, a boolean array of which sets have it."""
        return self._flags or {}


def fit_many(
    x: Any,
    y: Any,
    *,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    model: str = "bces",
    formulas: str = "paper",
    workers: int | None = None,
    progress: bool | None = None,
) -> Fits:
    """Fit many data sets of one size, with the checks and the numbers of `bces.fit`.

    Parameters
    ----------
    x, y, xerr, yerr, cov : array_like
        (k, n), for k sets of n rows. Any may be smaller and is then broadcast, so that all sets can
        share x or their errors.
    model, formulas : str
        As for `bces.fit`.
    workers : int, optional
        Threads; by default one for each core. The results do not depend on it.
    progress : bool, optional
        Forces a bar on or off. By default there is one on a terminal, for long runs.

    Returns
    -------
    Fits
        Lines that do not exist are NaN. One `FitWarning` counts those, and the flagged sets.

    Examples
    --------
    >>> import bces
    >>> fits = bces.fit_many([0, 1, 2, 3], [[1, 3, 5, 7], [0, 3, 6, 9]])
    >>> fits.slope[:, fits.lines.index("y|x")]
    array([2., 3.])
    """
    chosen = get_model(model)
    legacy = check_choice("formulas", formulas, FORMULAS) == "legacy"
    stacks, masks, k = _stacks(x, xerr, y, yerr, cov)
    out, findings = estimate_many(chosen, stacks, k, legacy, workers, progress)

    # The few sets that the kernel's screen doubts go through the checks of a single fit.
    doubtful = doubtful_sets(chosen, stacks, findings)
    for mask in masks:
        if mask is not None:
            doubtful |= mask.any(axis=1)
    for index in np.flatnonzero(doubtful).tolist():
        out[:, index], findings[index] = _refit(chosen, stacks, masks, index, legacy)

    slope, intercept, slope_err, intercept_err, covariance = out
    flags = flags_of_many(chosen, findings, stacks[0].shape[1])
    fits = Fits(
        chosen.name, chosen.lines, slope, intercept, slope_err, intercept_err, covariance, flags
    )
    if notes := diagnose_many(findings, slope, flags, legacy):
        warn("; and ".join(notes))
    return fits


def _stacks(
    x: Any, xerr: Any, y: Any, yerr: Any, cov: Any
) -> tuple[list[np.ndarray], list[np.ndarray | None], int]:
    """The five arguments and their masks as (k or 1, n) arrays, and k."""
    x, y = plain("x", x), plain("y", y)
    shapes: list[tuple[int, ...]] = [x.values.shape, y.values.shape]
    smaller, larger = sorted(shapes, key=lambda shape: (len(shape), shape))
    if len(larger) != 2 or smaller not in (larger, (larger[1],), (1, larger[1])):
        raise DataError(
            f"x and y must be (k, n) arrays, or one of them (n,); their shapes are "
            f"{x.values.shape} and {y.values.shape}"
        )
    k, n = larger
    if n < LEAST_ROWS:
        raise DataError(f"a fit needs at least {LEAST_ROWS} rows, and each set has {n}")

    stacks, masks = [], []
    for name, column, unit in (
        ("x", x, x.unit),
        ("xerr", plain("xerr", 0.0 if xerr is None else xerr), x.unit),
        ("y", y, y.unit),
        ("yerr", plain("yerr", 0.0 if yerr is None else yerr), y.unit),
        ("cov", plain("cov", 0.0 if cov is None else cov), covariance_unit(x.unit, y.unit)),
    ):
        shape: tuple[int, ...] = column.values.shape
        if shape not in ((), (n,), (1, n), (k, 1), (k, n)):
            raise DataError(f"{name} has shape {shape}, which does not fit {k} sets of {n} rows")
        full = (shape[0] if len(shape) == 2 else 1, n)
        convert = errors_in_unit if name.endswith("err") else in_unit
        values = np.broadcast_to(convert(name, column, unit), full)
        stacks.append(np.require(values, np.float64, ["C", "A"]))
        masks.append(None if column.mask is None else np.broadcast_to(column.mask, full))
    return stacks, masks, k


def _refit(
    model: Model, stacks: list[np.ndarray], masks: list[Any], index: int, legacy: bool
) -> tuple[np.ndarray, int]:
    def of_this_set(stack: np.ndarray, mask: np.ndarray | None) -> np.ndarray:
        row = index if len(stack) > 1 else 0  # all the sets may share one
        return stack[row] if mask is None else np.ma.array(stack[row], mask=mask[row])

    x, xerr, y, yerr, cov = map(of_this_set, stacks, masks)
    try:
        problem = checked_problem(make_sample(x, y, xerr, yerr, cov), model, Options(legacy))
    except DataError as fault:
        cause = str(fault).replace("; nan_policy='omit' leaves", "; a masked array leaves")
        raise DataError(f"data set {index}: {cause}") from None
    estimate, flags = model.judge(problem)
    return estimate.public, estimate.findings | sum(BITS[flag.name] for flag in flags)
