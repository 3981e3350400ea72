"""Check the fit of a user's table, as `bces fit` makes it with the same options.

The other implementations get the rows in the fitted space, after any logarithm and pivot.
"""

import dataclasses
from argparse import Namespace
from typing import Any

import numpy as np

import bces
from bces.models import get_model
from bces.sample.marks import LOWER, UPPER

from .cases import Case, bootstrap_plan, jackknife_plan
from .implementations import reference
from .lines import check_case
from .posterior import compare_posteriors
from .relations import Question, check_relations
from .searches import check_search
from .tally import Tally

# The most rows in a table, and in the resamples of it that are held in memory at once.
_MOST_ROWS = 1_000_000
_MOST_REFITS = 1000
_OF_MOMENTS, _OF_YORK = ("bces", "bes", "ols", "wls"), ("york", "wbe")
# The Fortran searches from many starts, so it is given few replicates unless more are asked for.
_RESAMPLES, _RESAMPLES_OF_A_SEARCH, _MOST_ROWS_TO_RESAMPLE = 1000, 20, 1000


def check_own_fit(fit: Any, name: str, options: Namespace, as_typed: str, tally: Tally) -> bool:
    """Whether this installation has anything to hold the fit to."""
    if fit.n > _MOST_ROWS:
        raise bces.DataError(f"{name} has {fit.n:,} rows; the limit is {_MOST_ROWS:,}")
    keywords = _keywords(fit)
    terms = _terms(keywords)
    is_plain_moments = fit.model in _OF_MOMENTS and not terms
    data = get_model(fit.model).seen(fit.sample.columns).copy()
    wanted = options.bootstrap or (_RESAMPLES if is_plain_moments else _RESAMPLES_OF_A_SEARCH)
    case = Case(
        name,
        data,
        as_typed,
        seed=options.seed,
        streams=(options.stream,) if options.bootstrap else ("default", "legacy"),
        n_resamples=max(2, min(int(wanted), _MOST_ROWS // fit.n)),
        most_refits=_MOST_REFITS,
    )
    if is_plain_moments:
        check_case(case, tally, [fit.model], [fit.formulas], fit)
    elif reference is not None:
        _against_the_fortran(case, fit, keywords, options, tally)
    elif fit.model in _OF_YORK and set(terms) <= {"clip"}:
        check_search(dataclasses.replace(case, strict=True), fit.model, data, keywords, tally)
    else:
        return False
    return True


def describe(fit: Any) -> str:
    """Such as "mle+weights, log flux on size, 80 rows: the y|x slope is 1.5"."""
    model = "+".join([fit.model, *_terms(_keywords(fit))])
    axes = fit.sample.y_axis, fit.sample.x_axis
    y, x = (f"log {axis.name}" if axis.log else axis.name for axis in axes)
    limits = f", of which {fit.n_limits:,} are limits" if fit.n_limits else ""
    left_out = fit.sample.origin.n_left_out
    rows = f"{fit.n:,} rows ({left_out:,} left out)" if left_out else f"{fit.n:,} rows"
    slope = next(iter(fit.values())).slope
    return f"{model}, {y} on {x}, {rows}{limits}: the y|x slope is {slope:.6g}"


def _against_the_fortran(
    case: Case, fit: Any, keywords: dict[str, Any], options: Namespace, tally: Tally
) -> None:
    x, xerr, y, yerr, cov = case.data
    question = Question(
        "+".join([fit.model, *_terms(keywords)]),
        "line",
        np.column_stack([x, y]),
        np.array([[xerr**2, cov], [cov, yerr**2]]).T,
        keywords | {"model": fit.model},
        fit.options.scatter_pivot,
    )
    plans, is_small = [], case.n <= _MOST_ROWS_TO_RESAMPLE
    if options.bootstrap or is_small:
        plans = [bootstrap_plan(case.n, case.n_resamples, case.seed, s) for s in case.streams]
    if options.jackknife or is_small:
        plans.append(jackknife_plan(case, None if options.jackknife else _RESAMPLES_OF_A_SEARCH))
    check_relations(case, question, plans, tally, fit)
    if options.posterior is not None:
        limits = np.zeros(case.n, np.int8) if fit.sample.limits is None else fit.sample.limits
        compare_posteriors(case, limits, tally, int(options.posterior))


def _keywords(fit: Any) -> dict[str, Any]:
    """Those of `bces.fit` that the fit was made with, in the fitted space."""
    sample, options = fit.sample, fit.options
    found = {"weights": sample.weights, "through": options.through}
    if sample.limits is not None:
        found |= {"uplims": sample.limits == UPPER, "lolims": sample.limits == LOWER}
    if sample.cuts is not None:
        found["kept_above"], found["kept_below"] = sample.cuts
    if options.outliers:
        found["outliers"] = True
    if options.scatter_pivot is not None:
        found["varying_scatter"] = True
    if options.slopes is not None:
        found["slope"] = options.slopes[0]
    if np.isfinite(options.clip):
        found["clip"] = options.clip
    return {name: value for name, value in found.items() if value is not None}


def _terms(keywords: dict[str, Any]) -> list[str]:
    names = {"uplims": "limits", "lolims": "limits", "kept_above": "cuts", "kept_below": "cuts"}
    return list(dict.fromkeys(names.get(name, name.replace("_", " ")) for name in keywords))
