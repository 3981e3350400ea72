"""Which Fortran routines fit and resample each model of a line."""

from collections.abc import Callable
from typing import Any, NamedTuple

import _bces_fortran as fortran
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..arguments import positive_number
from ..exceptions import DataError
from .arguments import GIVEN, OMITTED, Floats, Plan, columns, every_row
from .results import LikelihoodLines, Lines, Replicates, YorkLine

_SIX = ("y|x", "x|y", "bisector", "orthogonal", "rma", "mean")


class Problem(NamedTuple):
    """The checked arguments of a fit."""

    model: "_Model"
    columns: list[Floats]
    legacy: bool
    clip: float  # 0 for none
    limits: NDArray[np.int32]  # 1 for an upper limit, −1 for a lower one

    @property
    def n(self) -> int:
        return len(self.columns[0])

    def fit(self) -> Any:
        return self.model.fit(self)

    def resample(self, plan: Plan) -> Replicates:
        return Replicates(*self.model.resample(self, plan)[:5].transpose(0, 2, 1))


class _Model(NamedTuple):
    lines: tuple[str, ...]
    takes: tuple[str, ...]  # its errors and options
    fit: Callable[[Problem], Any]
    resample: Callable[[Problem, Plan], Floats]  # (quantities, lines, replicates)


def _fit_moments(p: Problem) -> Lines:
    a, b, avar, bvar, *others = fortran.bcfit(p.legacy, len(p.model.lines), *p.columns)
    return Lines(b, a, bvar, avar, *others)


def _resample_moments(p: Problem, plan: Plan) -> Floats:
    return _either(fortran.bcboot, fortran.bcjack, (p.legacy, len(p.model.lines)), plan, p.columns)


def _fit_wls(p: Problem) -> Lines:
    x, _, y, yerr, _ = p.columns
    a, b, avar, bvar, abcov, evar = fortran.wlfit(p.legacy, x, y, yerr)
    return Lines(*np.array([b, a, bvar, avar, abcov, evar, bvar, bvar])[:, np.newaxis])


def _resample_wls(p: Problem, plan: Plan) -> Floats:
    x, _, y, yerr, _ = p.columns
    return _either(fortran.wlboot, fortran.wljack, (p.legacy,), plan, [x, y, yerr])


def _either(boot: Callable, jack: Callable, first: tuple, plan: Plan, data: list[Floats]) -> Floats:
    if plan.how == OMITTED:
        return jack(*first, plan.rows, *data)
    return boot(*first, plan.replicates, plan.how == GIVEN, plan.rows, plan.seed, *data)


def _fit_york(p: Problem) -> YorkLine:
    m, rows, results = fortran.ykfit(p.clip, *p.columns, every_row(p.n))
    b, a, chi2, bvar, avar, abcov = results[:, np.newaxis]
    clipped = np.setdiff1d(every_row(p.n), rows[:m]) - 1
    return YorkLine(b, a, bvar, avar, abcov, float(chi2[0]), clipped)


def _resample_york(p: Problem, plan: Plan) -> Floats:
    table = fortran.ykreps(*plan, p.clip, *p.columns)
    table[2] *= 0  # in place of χ², the intrinsic variance that the model assumes
    return table


def _fit_likelihood(p: Problem) -> LikelihoodLines:
    results, log_likelihood = fortran.mlfit(*p.columns, p.limits, every_row(p.n))
    b, a, evar, bvar, avar, abcov, scatter_err = results
    return LikelihoodLines(b, a, bvar, avar, abcov, evar, scatter_err, log_likelihood)


def _resample_likelihood(p: Problem, plan: Plan) -> Floats:
    return fortran.mlreps(*plan, *p.columns, p.limits)


_ERRORS = ("xerr", "yerr", "cov")
_MODELS = {
    "bces": _Model(_SIX[:4], _ERRORS, _fit_moments, _resample_moments),
    "bes": _Model(_SIX[:4], _ERRORS[:2], _fit_moments, _resample_moments),
    "ols": _Model(_SIX, (), _fit_moments, _resample_moments),
    "wls": _Model(_SIX[:1], ("yerr",), _fit_wls, _resample_wls),
    "wbe": _Model(_SIX[:1], (*_ERRORS[:2], "clip"), _fit_york, _resample_york),
    "york": _Model(_SIX[:1], (*_ERRORS, "clip"), _fit_york, _resample_york),
    "mle": _Model(_SIX[:4], (*_ERRORS, "uplims", "lolims"), _fit_likelihood, _resample_likelihood),
}
LINES = {name: model.lines for name, model in _MODELS.items()}


def problem(
    x: ArrayLike, y: ArrayLike, errors: tuple, name: str, formulas: str, **options: Any
) -> Problem:
    """`errors` are xerr, yerr and cov; `options` are clip, uplims and lolims."""
    if formulas not in ("paper", "legacy"):
        raise DataError(f"formulas must be 'paper' or 'legacy', not {formulas!r}")
    if name not in _MODELS:
        raise DataError(f"model must be one of {', '.join(_MODELS)}, not {name!r}")
    model = _MODELS[name]
    for option, value in options.items():
        if value is not None and option not in model.takes:
            raise DataError(f"{option} does not apply to the {name} model")
    xerr, yerr, cov = (e if k in model.takes else 0.0 for k, e in zip(_ERRORS, errors, strict=True))
    data = columns(x=x, xerr=xerr, y=y, yerr=yerr, cov=cov)
    upper, lower = (_marks(key, options[key], len(data[0])) for key in ("uplims", "lolims"))
    if (both := upper & lower).any():
        raise DataError(f"row {both.argmax()} is in both uplims and lolims")
    clip = 0.0 if options["clip"] is None else positive_number("clip", options["clip"])
    return Problem(model, data, formulas == "legacy", clip, upper.astype(np.int32) - lower)


def _marks(name: str, marks: ArrayLike | None, n: int) -> NDArray[np.bool_]:
    array = np.zeros(n, bool) if marks is None else np.asarray(marks)
    if array.shape != (n,) or array.dtype != bool:
        raise DataError(f"{name} must be an array of {n} booleans")
    return array
