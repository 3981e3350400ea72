"""Hold numba, the Fortran and the oracle to the recorded runs of the original programs."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np

from bces.legacy.list_directed import read_rows
from bces.resampling import bootstrap_rows
from bces.resampling.streams import LegacyStream

from ..oracles.lines import Oracle
from ..oracles.quantities import LINES, OF_A_FIT, Floats, scatter
from .cases import Case, Plan, bootstrap_plan, jackknife_plan
from .implementations import Fortran, Numba, reference
from .tally import Subject, Tally

FOLDER = Path(__file__).parents[1] / "recorded"
_COLUMNS = ("x", "xerr", "y", "yerr", "cov")
_PROGRAMS = {
    "bces_regress": ("bces", _COLUMNS),
    "slopes": ("ols", ("x", "y")),
    "wls_regress": ("wls", ("x", "y", "yerr")),
}
# A quantity's key in values.json, where a is the intercept and b the slope.
_SUMMARY_KEYS = {
    "slope_mean": "b_mean",
    "slope_err": "b_sd",
    "intercept_mean": "a_mean",
    "intercept_err": "a_sd",
}

Values = dict[str, Any]  # for each quantity, a number or one for each line


def check_recorded_runs(tally: Tally) -> None:
    with np.errstate(invalid="ignore"):
        for folder in sorted(FOLDER.glob("*-*")):
            if folder.is_dir():
                _check_run(folder, tally)


def _check_run(folder: Path, tally: Tally) -> None:
    model, columns = _PROGRAMS[folder.name.partition("-")[0]]
    rows = np.reshape(read_rows(str(folder / "input.dat"), columns).values, (-1, len(columns)))
    data = np.zeros((len(_COLUMNS), len(rows)))
    data[[_COLUMNS.index(name) for name in columns]] = rows.T
    case = Case(f"recorded run {folder.name}", data, "--cases 0", most_refits=len(rows))
    run = json.loads((folder / "values.json").read_text())
    numba, fortran = Numba(data, model, "legacy"), Fortran(data, model, "legacy")

    def compare(method: str, recorded: Values, implementations: dict[str, Values]) -> None:
        subject = Subject(model, method, "legacy", tuple(recorded), LINES[model])
        for name, values in implementations.items():
            pair = {name: _array(values, subject), "recorded": _array(recorded, subject)}
            tally.compare(case, subject, pair)

    fits = {
        "numba": dict(zip(OF_A_FIT, numba.fit(), strict=True)),
        "oracle": dict(zip(OF_A_FIT, Oracle(data).fit(model, legacy=True), strict=True)),
    }
    if reference is not None:
        fits["Fortran"] = _fit_values(_call_legacy_routine(data, model))
    compare("fit", _fit_values(run["fit"]), fits)

    for method in ("bootstrap", "jackknife"):
        if method not in run:
            continue
        recorded = {name: run[method][key] for name, key in _SUMMARY_KEYS.items()}
        if model == "wls":
            recorded |= {"scatter_mean": run[method]["s_mean"], "scatter_sd": run[method]["s_sd"]}
        if method == "bootstrap":
            plan = bootstrap_plan(case.n, run["nsim"], run["seed"], "legacy")
        else:
            plan = jackknife_plan(case)
        summaries = {"numba": _of_numba(numba, plan)}
        if reference is not None:
            summaries["Fortran"] = _of_fortran(fortran, plan)
        compare(method, recorded, summaries)


def _array(values: Values, subject: Subject) -> Floats:
    table = [np.reshape(values[name], (1, len(subject.lines))) for name in subject.quantities]
    return np.array(table, float)


def _call_legacy_routine(data: Floats, model: str) -> Values:
    """What BESS, SIXLIN or WLSS gives, under the keys of values.json."""
    x, _, y, yerr, _ = data
    if model == "ols":
        return dict(zip(("a", "siga", "b", "sigb"), reference.sixlin(x, y), strict=True))
    if model == "wls":
        results = reference.wlss(x, y, yerr)[:5]
        return dict(zip(("a", "avar", "b", "bvar", "evar"), results, strict=True))
    a, b, avar, bvar, bifab, _, _ = reference.bess(*data)
    return {"a": a, "b": b, "avar": avar, "bvar": bvar, "bvar_ifab_3_4": bifab[2:]}


def _fit_values(fit: Values) -> Values:
    values = {"slope": fit["b"], "intercept": fit["a"]}
    for name, letter in (("slope_err", "b"), ("intercept_err", "a")):
        values[name] = fit[f"sig{letter}"] if "sigb" in fit else np.sqrt(fit[f"{letter}var"])
    if "bvar_ifab_3_4" in fit:
        values["slope_err_ifab_bound"] = np.sqrt([np.nan, np.nan, *fit["bvar_ifab_3_4"]])
    if "evar" in fit:
        values["scatter_variance"] = fit["evar"]
    return values


def _of_numba(numba: Numba, plan: Plan) -> Values:
    done = numba.resampled(plan)
    lines = [line[plan.method] for line in done.to_dict()["lines"].values()]
    values = {name: [line[name] for line in lines] for name in _SUMMARY_KEYS}
    return values | _old_scatter_summary(numba.resample(plan)[0][2])


def _of_fortran(fortran: Fortran, plan: Plan) -> Values:
    (slopes, intercepts, variances), summary = fortran.resample(plan)
    values: Values = {"slope_err": summary[0], "intercept_err": summary[1]}
    for name, lines in (("slope_mean", slopes.T), ("intercept_mean", intercepts.T)):
        values[name] = [reference.summarise(line, line, jackknife=False)[0] for line in lines]
    return values | _old_scatter_summary(variances)


def _old_scatter_summary(variances: Floats) -> Values:
    """As wls_regress prints it: negative variances count as 0 in the mean, but not in the error."""
    count, mean = len(variances), scatter(variances).mean(axis=0)
    square = (variances.sum(axis=0) - count * mean**2) / (count - 1)
    return {"scatter_mean": mean, "scatter_sd": scatter(square)}


def check_stream(tally: Tally) -> None:
    """The legacy random stream, which must match stream.json exactly."""
    known = json.loads((FOLDER / "stream.json").read_text())
    for seed, integers in known["first_integers"].items():
        _check_draws(tally, int(seed), 1, last=len(integers), integers=integers)
    for seed, integer in known["integer_100000"].items():
        _check_draws(tally, int(seed), 1, last=100_000, integers=[integer])
    for entry in known["first_resample"]:
        _check_draws(tally, entry["seed"], entry["n"], last=len(entry["rows"]), rows=entry["rows"])
    for entry in [*known["single_precision_matters"], known["past_the_end"]]:
        expected = {"integers": [entry["integer"]], "rows": [entry.get("our_row") or entry["row"]]}
        _check_draws(tally, entry["seed"], entry["n"], last=entry["draw"], **expected)


def _check_draws(tally: Tally, seed: int, n: int, last: int, **expected: list[int]) -> None:
    """Compare the draws that end with number `last`. Draws and rows are counted from 1."""
    numba_rows = bootstrap_rows(n, math.ceil(last / n), seed=seed, stream="legacy").ravel()
    drawn = {
        "numba": {"integers": LegacyStream(seed).integers(last), "rows": numba_rows[:last] + 1},
    }
    if reference is not None:
        integers, rows = reference.legacy_stream(seed, last, n)
        drawn["Fortran"] = {"integers": integers, "rows": rows + 1}
    case = Case(f"stream of seed {seed} to draw {last}", np.empty((5, n)), "--cases 0")
    for quantity, values in expected.items():
        subject = Subject("any", "random stream", "legacy", (quantity,), ("-",), tolerance=0.0)
        recorded = np.reshape(values, (1, -1, 1)).astype(float)
        labels = [f", draw {number + 1}" for number in range(last - len(values), last)]
        for name, found in drawn.items():
            ours = found[quantity][-len(values) :].reshape(recorded.shape).astype(float)
            tally.compare(case, subject, {name: ours, "recorded": recorded}, labels=labels)
