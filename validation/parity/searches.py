"""Hold numba and the Fortran to each other on the models that search for an optimum.

The two search by different algorithms. Each stops within a tiny share of a standard error of the
optimum, so that share of the error is the slack of a value that is small beside it.
"""

from typing import Any

import numpy as np

from ..oracles.quantities import ERRORS, ESTIMATES, LINES, SEARCHING_MODELS, Floats
from ..oracles.york import york
from .cases import Case, bootstrap_plan, jackknife_plan
from .conditioning import rounding
from .implementations import Fortran, Numba, reference
from .tally import Subject, Tally

TOLERANCE = 1e-8
SHARE = 1e-9  # of a standard error
_CLIP = 4.0
# The Fortran refits each replicate from many starts.
_MOST_ROWS, _MOST_ROWS_TO_RESAMPLE, _MOST_REFITS, _RESAMPLES = 3000, 300, 12, 4
_OF_A_FIT = (*ESTIMATES, *ERRORS)


def check_searches(case: Case, tally: Tally, with_likelihood: bool = True) -> None:
    names = [name for name in SEARCHING_MODELS if with_likelihood or "mle" not in name]
    if case.n <= _MOST_ROWS:
        with np.errstate(all="ignore"):
            for name in names:
                check_search(case, name, *_with_options(case, name), tally)


def _with_options(case: Case, name: str) -> tuple[Floats, dict[str, Any]]:
    if name == "wbe" and case.seed % 2 == 0:
        return case.data, {"clip": _CLIP}
    if name != "mle+limits":
        return case.data, {}
    data, (low, high) = case.data.copy(), np.quantile(case.data[2], [0.2, 0.9])
    # The search does not converge for a limit that lies over 1e4 spreads away in x, and says so.
    near = abs(data[0] - np.median(data[0])) < 1e4 * np.subtract(*np.quantile(data[0], [0.8, 0.2]))
    data[2, near] = data[2, near].clip(low, high)
    return data, {"uplims": data[2] > case.data[2], "lolims": data[2] < case.data[2]}


def check_search(
    case: Case, name: str, data: Floats, options: dict[str, Any], tally: Tally
) -> None:
    model = name.partition("+")[0]
    numba = Numba(data, model, "paper", **options)
    fortran = Fortran(data, model, "paper", **options)
    has_oracle = model != "mle" and (case.strict or case.n <= _MOST_REFITS)
    if reference is None and not has_oracle:
        return

    def compare(method: str, quantities: tuple[str, ...], values: Any, *rest: Any) -> None:
        subject = Subject(name, method, "paper", quantities, LINES[model], TOLERANCE)
        tally.compare(case, subject, values, *rest)

    values = {"numba": numba.fit(_OF_A_FIT)}
    if reference is not None:
        values["Fortran"] = fortran.fit()[: len(_OF_A_FIT)]
    if has_oracle:
        values["oracle"] = _exact_line(data, model, options.get("clip"))
    guide = values["oracle" if reference is None else "Fortran"]
    compare("fit", _OF_A_FIT, values, _slack(guide, guide, data))
    if reference is None or numba.result is None or case.n > _MOST_ROWS_TO_RESAMPLE:
        return
    own = "scatter_err" if model == "mle" else "chi2"
    ours = numba.fit((own,)) if model == "mle" else numba.result.chi2
    pair = {"numba": ours, "Fortran": getattr(fortran.result, own)}
    compare("fit", (own,), {side: np.reshape(v, (1, 1, -1)) for side, v in pair.items()})

    plans = [bootstrap_plan(case.n, _RESAMPLES, case.seed, stream) for stream in case.streams]
    for plan in (*plans, jackknife_plan(case, _MOST_REFITS)):
        (ours, our_errors), (theirs, their_errors) = numba.resample(plan), fortran.resample(plan)
        labels = [f" {number}" for number in plan.numbers]
        slacks = _slack(theirs, values["Fortran"], data)
        pair = {"numba": ours, "Fortran": theirs}
        compare(f"{plan.method} replicate", ESTIMATES, pair, slacks, labels)
        if plan.whole:
            pair = {"numba": our_errors[:3], "Fortran": their_errors[:3]}
            compare(plan.method, ERRORS, pair, _slack_of_errors(their_errors, theirs, slacks))


def _exact_line(data: Floats, model: str, clip: float | None) -> Floats:
    if model == "wbe":
        data = data.copy()
        data[4] = 0  # it ignores the covariance
    line = york(data, clip)
    if line:
        line["scatter_variance"] = 0.0
    return np.array([[[line.get(name, np.nan)]] for name in _OF_A_FIT])


def _slack(values: Floats, fit: Floats, data: Floats) -> Floats:
    """Of the ESTIMATES, and of the ERRORS too if `values` has them."""
    x, xerr, y, yerr, _ = data
    slope, slope_err, intercept_err = values[0], np.nan_to_num(fit[3]), np.nan_to_num(fit[4])
    u = rounding(x.size)
    of_slope = SHARE * slope_err + u * (abs(slope) + y.std() / x.std())
    of_residual = u * (abs(y).max() + abs(slope) * abs(x).max())
    of_intercept = SHARE * intercept_err + abs(x.mean()) * of_slope + of_residual
    errors = np.median(yerr) ** 2 + (slope * np.median(xerr)) ** 2
    of_variance = SHARE * errors + 2 * of_residual * np.sqrt(values[2]) + of_residual**2
    estimates = [of_slope, of_intercept, of_variance]
    if len(values) == len(estimates):
        return np.array(estimates)
    return np.array([*estimates, 0 * slope, 0 * slope, SHARE * slope_err * intercept_err])


def _slack_of_errors(errors: Floats, replicates: Floats, slacks: Floats) -> Floats:
    sizes = np.fmax(slacks[:2], TOLERANCE * abs(replicates[:2]))
    of_slope, of_intercept = np.sqrt(np.nansum(sizes**2, axis=1, keepdims=True))
    covariance = errors[0] * of_intercept + errors[1] * of_slope + of_slope * of_intercept
    return np.array([of_slope, of_intercept, covariance])
