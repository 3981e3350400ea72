"""Which Fortran routines fit and resample each model of a line."""

from collections.abc import Callable
from typing import Any, NamedTuple

import _bces_fortran as fortran
import numpy as np
from numpy.typing import ArrayLike

from ..arguments import positive_number
from ..exceptions import DataError
from .arguments import GIVEN, OMITTED, Floats, Plan, columns, every_row
from .likelihood import fit_likelihood, resample_likelihood
from .results import LikelihoodLines, Lines, Replicates, YorkLine
from .terms import OF_LIKELIHOOD, Terms, checked_terms, options_given

_SIX = ("y|x", "x|y", "bisector", "orthogonal", "rma", "mean")  # in the Fortran's order


class Problem(NamedTuple):
    """The checked arguments of a fit."""

    model: "_Model"
    columns: list[Floats]
    legacy: bool
    clip: float  # 0 for none
    terms: Terms

    @property
    def n(self) -> int:
        return len(self.terms.z)

    def fit(self) -> Any:
        return self.model.fit(self)

    def resample(self, plan: Plan) -> Replicates:
        return self.model.resample(self, plan)


class _Model(NamedTuple):
    lines: tuple[str, ...]
    takes: tuple[str, ...]  # its errors and options
    fit: Callable[[Problem], Any]
    resample: Callable[[Problem, Plan], Replicates]


def _fit_moments(p: Problem) -> Lines:
    a, b, avar, bvar, *others = fortran.bcfit(p.legacy, len(p.model.lines), *p.columns)
    return Lines(b, a, bvar, avar, *others)


def _resample_moments(p: Problem, plan: Plan) -> Replicates:
    settings = p.legacy, len(p.model.lines)
    return _follow_plan(plan, fortran.bcboot, fortran.bcjack, settings, p.columns)


def _fit_moments_with_terms(p: Problem) -> Lines:
    found = fortran.plfitx(*p.terms.of_moments, every_row(p.n))
    (b, a), covariance, evar = (array[..., : len(p.model.lines)] for array in found)
    (bvar, abcov), (_, avar) = covariance
    return Lines(b, a, bvar, avar, abcov, evar, *np.full((2, len(b)), np.nan))


def _resample_moments_with_terms(p: Problem, plan: Plan) -> Replicates:
    (b, a), (bvar, avar), evar = fortran.plrepx(*plan, *p.terms.of_moments)
    return _replicates(np.array([b, a, evar, bvar, avar])[:, : len(p.model.lines)])


def _fit_wls(p: Problem) -> Lines:
    x, _, y, yerr, _ = p.columns
    a, b, avar, bvar, abcov, evar = fortran.wlfit(p.legacy, x, y, yerr)
    return Lines(*np.array([b, a, bvar, avar, abcov, evar, bvar, bvar])[:, np.newaxis])


def _resample_wls(p: Problem, plan: Plan) -> Replicates:
    x, _, y, yerr, _ = p.columns
    return _follow_plan(plan, fortran.wlboot, fortran.wljack, (p.legacy,), [x, y, yerr])


def _follow_plan(
    plan: Plan, bootstrap: Callable, jackknife: Callable, settings: tuple, data: list[Floats]
) -> Replicates:
    """For the models that have a routine for each resampling."""
    if plan.how == OMITTED:
        return _replicates(jackknife(*settings, plan.rows, *data))
    are_given = plan.how == GIVEN
    table = bootstrap(*settings, plan.replicates, are_given, plan.rows, plan.seed, *data)
    return _replicates(table)


def _replicates(table: Floats) -> Replicates:
    """`table` has the shape (quantities, lines, replicates)."""
    return Replicates(*table[:5].transpose(0, 2, 1))


def _fit_york(p: Problem) -> YorkLine:
    m, rows, results = fortran.ykfitx(
        p.clip, *p.columns, p.terms.hold, p.terms.value, every_row(p.n)
    )
    b, a, chi2, bvar, avar, abcov = results[:, np.newaxis]
    clipped = np.setdiff1d(every_row(p.n), rows[:m]) - 1
    return YorkLine(b, a, bvar, avar, abcov, float(chi2[0]), clipped)


def _resample_york(p: Problem, plan: Plan) -> Replicates:
    table = fortran.ykrepx(*plan, p.clip, *p.columns, p.terms.hold, p.terms.value)
    # χ² gives way to the intrinsic variance, which is 0; but a missing line keeps its NaN.
    table[2] *= 0
    return _replicates(table)


def _fit_likelihood(p: Problem) -> LikelihoodLines:
    found = fit_likelihood(p.terms, [0, 1, 2, 3])._asdict()
    for prefix in ("", "information_"):
        matrices = found[f"{prefix}covariance"]
        found[f"{prefix}slope_variance"] = matrices[:, 0, 0]
        found[f"{prefix}intercept_variance"] = matrices[:, 1, 1]
        found[f"{prefix}covariance"] = matrices[:, 0, 1]
    found["slope"] = found.pop("slopes")[:, 0]
    return LikelihoodLines(**found)


def _resample_likelihood(p: Problem, plan: Plan) -> Replicates:
    (b, a), (bvar, avar), evar, attributes = resample_likelihood(p.terms, plan)
    return Replicates(b.T, a.T, evar.T, bvar.T, avar.T, **attributes)


_ERRORS = ("xerr", "yerr", "cov")
_FIXED = ("slope", "through")
_OF_MOMENTS = ("weights", *_FIXED)
_MODELS = {
    "bces": _Model(_SIX[:4], (*_ERRORS, *_OF_MOMENTS), _fit_moments, _resample_moments),
    "bes": _Model(_SIX[:4], (*_ERRORS[:2], *_OF_MOMENTS), _fit_moments, _resample_moments),
    "ols": _Model(_SIX, _OF_MOMENTS, _fit_moments, _resample_moments),
    "wls": _Model(_SIX[:1], ("yerr",), _fit_wls, _resample_wls),
    "wbe": _Model(_SIX[:1], (*_ERRORS[:2], "clip", *_FIXED), _fit_york, _resample_york),
    "york": _Model(_SIX[:1], (*_ERRORS, "clip", *_FIXED), _fit_york, _resample_york),
    "mle": _Model(
        _SIX[:4], (*_ERRORS, *_FIXED, *OF_LIKELIHOOD), _fit_likelihood, _resample_likelihood
    ),
}
LINES = {name: model.lines for name, model in _MODELS.items()}


def problem(
    x: ArrayLike, y: ArrayLike, errors: tuple, name: str, formulas: str, options: dict[str, Any]
) -> Problem:
    """`errors` are xerr, yerr and cov; `options` are the other keywords of `fit`."""
    if formulas not in ("paper", "legacy"):
        raise DataError(f"formulas must be 'paper' or 'legacy', not {formulas!r}")
    if name not in _MODELS:
        raise DataError(f"model must be one of {', '.join(_MODELS)}, not {name!r}")
    model = _MODELS[name]
    given = options_given(name, model.takes, options)
    if given and model.fit is _fit_moments:
        if formulas == "legacy":
            raise DataError(f"{next(iter(given))} does not apply to the legacy formulas")
        model = model._replace(fit=_fit_moments_with_terms, resample=_resample_moments_with_terms)
    xerr, yerr, cov = (e if k in model.takes else 0.0 for k, e in zip(_ERRORS, errors, strict=True))
    data = columns(x=x, xerr=xerr, y=y, yerr=yerr, cov=cov)
    clip = positive_number("clip", given["clip"]) if "clip" in given else 0.0
    return Problem(model, data, formulas == "legacy", clip, _terms(data, given))


def _terms(data: list[Floats], options: dict[str, Any]) -> Terms:
    x, xerr, y, yerr, cov = data
    v = np.array([[xerr**2, cov], [cov, yerr**2]]).T
    return checked_terms(np.column_stack([x, y]), v, options)
