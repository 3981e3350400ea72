"""Results as plain dictionaries at full precision: what JSON and CSV are made from."""

from collections.abc import Sequence
from typing import Any

from ..vocabulary import FLAG_MEANINGS, IFAB_LINES, PARAMETERS, PLANE_QUANTITIES, QUANTITIES
from .formats.writers import Record, strict
from .protocols import ComparisonLike, FitLike, RelationLike, SimulationLike
from .relations import axes_by_role, has_zero_scatter
from .selection import (
    CENTRAL,
    DEFAULT_LEVEL,
    Labelled,
    Shown,
    coefficients,
    extrapolation_notes,
    intervals,
    kinds_of_error,
    predictions,
    with_advice,
)
from .terms import has_varying_scatter, places_of, priors, terms_record

_QUANTITIES = {"line": QUANTITIES, "plane": PLANE_QUANTITIES}
_OF_VARYING_SCATTER = ("scatter_slope", "scatter_slope_err")
_ABOUT_THE_FIT = ("n", "n_left_out", "formulas", "log", "pivot", "chi2", "n_resamples", "seed")
_OF_EACH_RESAMPLING = ("slope_err", "slope_p", "zero_point_err", "zero_point_p")


def _of_slopes(fit: FitLike, key: str, values: Sequence[Any]) -> Record:
    """A plane has a list, under the plural of a line's key."""
    return {_slope_key(fit, key): list(values) if fit.shape == "plane" else values[0]}


def _slope_key(fit: FitLike, key: str) -> str:
    return f"{key}s" if fit.shape == "plane" else key


def _spreads(fit: FitLike) -> tuple[str, str]:
    return _slope_key(fit, "slope_spread"), "intercept_spread"


def _inferences(fit: FitLike, line: RelationLike, shown: Shown) -> Record:
    """What goes with each kind of error."""
    record: Record = {}
    if shown.level is not None:
        *slopes, intercept, scatter = intervals(line, shown.level)
        record = _of_slopes(fit, "slope_interval", slopes)
        record |= {"intercept_interval": intercept, "scatter_interval": scatter}
        record["interval_method"] = line.interval_method
    if shown.predict is not None:
        record["predictions"] = [each._asdict() for each in predictions(fit, line, shown)]
    is_zero = has_zero_scatter(fit, line)
    record["zero_scatter_interval"] = line.interval("scatter", DEFAULT_LEVEL) if is_zero else None
    return record | {"flags": line.flags}


def _posterior_record(line: RelationLike) -> Record:
    """The medians, half of the central 68% as each `_err`, and its two sides apart."""
    record = {quantity: getattr(line, quantity) for quantity in QUANTITIES}
    for name in PARAMETERS:
        low, high = line.interval(name, CENTRAL)
        record |= {f"{name}_err_low": record[name] - low, f"{name}_err_high": high - record[name]}
    return record


def _line_record(fit: FitLike, name: str, shown: Shown) -> Record:
    line: Any
    line, *resampled = kinds_of_error(fit, name)
    index = list(fit).index(name)
    record = {quantity: getattr(line, quantity) for quantity in _QUANTITIES[fit.shape]}
    if name in IFAB_LINES and fit.shape == "line":
        record["slope_err_ifab"] = line.slope_err_ifab
    if has_varying_scatter(fit):
        record |= {key: getattr(line, key) for key in _OF_VARYING_SCATTER}
    if (narrow := line.information_errors) is not None:
        record["information_errors"] = {
            _slope_key(fit, "slope"): narrow.slope,
            "intercept": narrow.intercept,
            "scatter": narrow.scatter,
        }
    record |= _inferences(fit, line, shown)
    for line in resampled:
        if line.method == "posterior":
            record["posterior"] = _posterior_record(line) | _inferences(fit, line, shown)
            continue
        *slopes, intercept = fit.resamplings[line.method].summary.means(index)
        spreads = _spreads(fit) if line.method == "bootstrap" else ()
        record[line.method] = {
            **_of_slopes(fit, "slope_mean", slopes),
            **_of_slopes(fit, "slope_err", coefficients(line, "_err")[:-1]),
            "intercept_mean": intercept,
            "intercept_err": line.intercept_err,
            **{key: getattr(line, key) for key in spreads},
            "covariance": line.covariance,
            "scatter_err": line.scatter_err,
            "n_missing": line.n_missing,
            **_inferences(fit, line, shown),
        }
    return record


def rows_left_out(fit: FitLike) -> int:
    """By the reader, masks, `nan_policy` or clipping."""
    origin = fit.sample.origin
    return fit.sample.n_given - fit.n + (0 if origin is None else origin.n_left_out)


def fit_record(fit: FitLike, level: float | None = None, **options: Any) -> Record:
    options = with_advice(options, [fit])
    return labelled_record(Labelled(None, fit), Shown(level, **options).checked([fit]))


def labelled_record(labelled: Labelled, shown: Shown) -> Record:
    group, fit = labelled
    names = {"predictors": fit.predictors} if fit.shape == "plane" else {}
    record: Record = {} if group is None else {"by": shown.by, "group": group}
    record |= {
        "model": fit.model,
        "formulas": fit.formulas,
        **names,
        "n": fit.n,
        "n_limits": fit.n_limits,
        "n_left_out": rows_left_out(fit),
        "log": fit.log,
        "pivot": fit.pivot,
    }
    if origin := fit.sample.origin:
        record |= {"source": origin.source, "columns": origin.columns, "left_out": origin.left_out}
        record["error_level"] = origin.error_level
        if origin.expressions:
            record["expressions"] = origin.expressions
    if fit.chi2 is not None:
        record |= {"chi2": fit.chi2, "dof": fit.dof, "clip": fit.clip}
        record["clipped"] = places_of(fit, fit.clipped)
    record |= terms_record(fit)
    if done := fit.resamplings.get("bootstrap"):
        record |= {"n_resamples": done.count, "seed": done.seed, "stream": done.stream}
    if done := fit.resamplings.get("posterior"):
        found = done.posterior
        record["posterior"] = {
            "draws": found.size,
            "seed": found.seed,
            "gaussians": found.gaussians,
            "effective_draws": found.effective_draws,
            "r_hat": found.r_hat,
            "priors": priors(fit),
        }
    if shown.level is not None:
        record["level"] = shown.level
    record["flags"] = fit.flags
    record["warnings"] = [*fit.warnings, *extrapolation_notes(fit, shown)]
    record["advice"] = shown.advice
    record[f"{fit.shape}s"] = {name: _line_record(fit, name, shown) for name in shown.lines_of(fit)}
    return strict(record)


def _ends(name: str, interval: list[Any]) -> Record:
    """Of one interval, or of a list of them."""
    ends = zip(*interval, strict=True) if isinstance(interval[0], list) else interval
    return dict(zip((f"{name}_low", f"{name}_high"), ends, strict=True))


def _prediction_columns(found: Record) -> Record:
    ends = _ends("confidence", found["confidence"]) | _ends("prediction", found["prediction"])
    return {key: found[key] for key in ("x", "y", "level", "extrapolated")} | ends


def _term_columns(fit: FitLike, record: Record, line: Record) -> Record:
    """Those that only some fits have, with the kind of error that `fit` uses.

    They come last, so that the others keep their places.
    """
    keys = ("log_likelihood", "outlier_fraction", "scatter_pivot", "effective_rows")
    columns = {key: record[key] for key in keys if key in record}
    if has_varying_scatter(fit):
        columns |= strict({key: getattr(fit["y|x"], key) for key in _OF_VARYING_SCATTER})
    parts = {key: record.get(key) for key in ("kept_above", "kept_below", "fixed")}
    if (test := fit.fixed_test) is not None:
        parts["fixed_test"] = strict(test._asdict())
    if fit.method == "analytic":
        parts["information_err"] = line.get("information_errors")
    if fit.method == "posterior":
        parts["posterior"] = record["posterior"]
        columns |= {key: line[key] for key in line if key.endswith(("_err_low", "_err_high"))}
    for name, part in parts.items():
        columns |= {f"{name}_{key}": value for key, value in (part or {}).items()}
    if interval := line["zero_scatter_interval"]:
        columns |= _ends("zero_scatter", interval)
    return columns


def fit_rows(labelled: Labelled, shown: Shown) -> list[Record]:
    """One flat row for each line, kind of error and prediction. Columns keep their places."""
    record = labelled_record(labelled, shown)
    fit = labelled.fit
    columns = record.get("columns") or {role: axis.name for role, axis in axes_by_role(fit).items()}
    quantities = (*_QUANTITIES[fit.shape], _slope_key(fit, "slope_mean"), "intercept_mean")
    about = {key: record.get(key) for key in _ABOUT_THE_FIT}
    about |= {f"{role}_column": column for role, column in columns.items()}
    about["n_limits"] = fit.n_limits
    rows = []
    for name, line in record[f"{fit.shape}s"].items():
        for method in ("analytic", *fit.resamplings):
            values = line | line.get(method, {})
            row: Record = {key: record[key] for key in ("group", "model") if key in record}
            row |= {fit.shape: name, "errors": method}
            row |= {key: values.get(key) for key in quantities}
            last = {key: values.get(key) for key in (*_spreads(fit), "flags")}
            if shown.level is not None:
                row["level"] = shown.level
                row |= _ends("slope", values[_slope_key(fit, "slope_interval")])
                row |= _ends("intercept", values["intercept_interval"])
                last |= _ends("scatter", values["scatter_interval"])
            predicted = [_prediction_columns(each) for each in values.get("predictions", ())]
            terms = _term_columns(fit.with_errors(method), record, values)
            rows += [row | about | last | prediction | terms for prediction in predicted or [{}]]
    return rows


def compared_fits(comparisons: Sequence[ComparisonLike]) -> dict[str, FitLike]:
    return {
        name: fit for pair in comparisons for name, fit in zip(pair.names, pair.fits, strict=True)
    }


def errors_of(pair: ComparisonLike) -> str:
    return " and ".join(dict.fromkeys(fit.method for fit in pair.fits))


def each_resampling(pair: ComparisonLike) -> dict[str, ComparisonLike]:
    """The comparison with each kind of resampled error, if it has had more than one."""
    methods = pair.resamplings if len(pair.resamplings) > 1 else ()
    return {method: pair.with_errors(method) for method in methods}


def difference_flags(pair: ComparisonLike, name: str) -> tuple[str, ...]:
    raised = {flag for fit in pair.fits for flag in fit[name].flags}
    return tuple(flag for flag in FLAG_MEANINGS if flag in raised)


def comparisons_record(
    comparisons: Sequence[ComparisonLike], lines: Any = None, **options: Any
) -> Record:
    advice = with_advice(options, compared_fits(comparisons).values())["advice"]
    shown = Shown(lines=lines).checked(comparisons)
    differences = [
        {
            "first": pair.names[0],
            "second": pair.names[1],
            "errors": errors_of(pair),
            "flags": {name: difference_flags(pair, name) for name in shown.lines_of(pair)},
            "lines": {
                name: pair[name]._asdict()
                | {method: kind[name]._asdict() for method, kind in each_resampling(pair).items()}
                for name in shown.lines_of(pair)
            },
        }
        for pair in comparisons
    ]
    samples = {
        name: fit_record(fit, lines=lines, advice=advice)
        for name, fit in compared_fits(comparisons).items()
    }
    record = {"pivot": comparisons[0].pivot, "samples": samples, "differences": differences}
    return strict(record | {"advice": advice})


def comparison_rows(comparisons: Sequence[ComparisonLike], shown: Shown) -> list[Record]:
    rows = []
    for pair in comparisons:
        first, second = pair.names
        for name in shown.lines_of(pair):
            row = {"first": first, "second": second, "line": name, "pivot": pair.pivot}
            row |= pair[name]._asdict()
            row |= {"errors": errors_of(pair), "flags": difference_flags(pair, name)}
            for method, kind in each_resampling(pair).items():
                row |= {f"{method}_{key}": getattr(kind[name], key) for key in _OF_EACH_RESAMPLING}
            rows.append(strict(row))
    return rows


def simulation_record(simulation: SimulationLike) -> Record:
    outcomes = [outcome._asdict() for outcome in simulation]
    return strict({**vars(simulation), "outcomes": outcomes})
