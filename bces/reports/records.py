"""Results as plain dictionaries at full precision: what JSON and CSV are made from."""

import math
from collections.abc import Sequence
from typing import Any

from ..vocabulary import IFAB_LINES, QUANTITIES
from .protocols import ComparisonLike, FitLike, LineLike, SimulationLike

Record = dict[str, Any]
INTERVAL_PARAMETERS = ("slope", "intercept")


def _strict(value: Any) -> Any:
    """The same, with None for each number that JSON does not have."""
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _intervals(line: LineLike, level: float | None) -> Record:
    if level is None:
        return {}
    ends = {f"{name}_interval": line.interval(name, level) for name in INTERVAL_PARAMETERS}
    return {**ends, "interval_method": line.interval_method}


def _line_record(fit: FitLike, index: int, name: str, level: float | None) -> Record:
    line = fit.with_errors("analytic")[name]
    record = {quantity: getattr(line, quantity) for quantity in QUANTITIES}
    if name in IFAB_LINES:
        record["slope_err_ifab"] = line.slope_err_ifab
    record |= _intervals(line, level)
    for method, done in fit.resamplings.items():
        line = fit.with_errors(method)[name]
        record[method] = {
            "slope_mean": done.summary.slope_mean.item(index),
            "slope_err": line.slope_err,
            "intercept_mean": done.summary.intercept_mean.item(index),
            "intercept_err": line.intercept_err,
            "covariance": line.covariance,
            "scatter_err": line.scatter_err,
            "n_missing": line.n_missing,
            **_intervals(line, level),
        }
    return record


def rows_left_out(fit: FitLike) -> int:
    """By the reader, masks, `nan_policy` or clipping."""
    origin = fit.sample.origin
    return fit.sample.n_given - fit.n + (0 if origin is None else origin.n_left_out)


def clipped_places(fit: FitLike) -> list[int]:
    """The clipped rows: by their place in the file if there is one, else counted from 0."""
    origin = fit.sample.origin
    return list(fit.clipped) if origin is None else origin.places[list(fit.clipped)].tolist()


def fit_record(fit: FitLike, level: float | None = None) -> Record:
    record: Record = {
        "model": fit.model,
        "formulas": fit.formulas,
        "n": fit.n,
        "n_left_out": rows_left_out(fit),
        "log": fit.log,
        "pivot": fit.pivot,
    }
    if origin := fit.sample.origin:
        record |= {"source": origin.source, "columns": origin.columns, "left_out": origin.left_out}
        record["error_level"] = origin.error_level
    if fit.chi2 is not None:
        record |= {"chi2": fit.chi2, "dof": fit.dof, "clip": fit.clip}
        record["clipped"] = clipped_places(fit)
    if done := fit.resamplings.get("bootstrap"):
        record |= {"n_resamples": done.count, "seed": done.seed, "stream": done.stream}
    if level is not None:
        record["level"] = level
    record["flags"] = fit.flags
    record["warnings"] = fit.warnings
    record["lines"] = {name: _line_record(fit, k, name, level) for k, name in enumerate(fit)}
    return _strict(record)


def fit_rows(fit: FitLike, level: float | None) -> list[Record]:
    """One flat row for each line and each kind of error."""
    record = fit_record(fit, level)
    axes = fit.sample.x_axis.name, fit.sample.y_axis.name
    columns = record.get("columns") or dict(zip("xy", axes, strict=True))
    about = {key: record.get(key) for key in ("n", "n_left_out", "formulas", "log", "pivot")}
    about |= {key: record.get(key) for key in ("chi2", "n_resamples", "seed")}
    about |= {f"{role}_column": column for role, column in columns.items()}
    rows = []
    for name, line in record["lines"].items():
        for method in ("analytic", *fit.resamplings):
            values = line | line.get(method, {})
            row = {"model": fit.model, "line": name, "errors": method}
            row |= {key: values.get(key) for key in (*QUANTITIES, "slope_mean", "intercept_mean")}
            for parameter in INTERVAL_PARAMETERS if level is not None else ():
                low, high = values[f"{parameter}_interval"]
                row |= {"level": level, f"{parameter}_low": low, f"{parameter}_high": high}
            rows.append(row | about)
    return rows


def compared_fits(comparisons: Sequence[ComparisonLike]) -> dict[str, FitLike]:
    return {
        name: fit for pair in comparisons for name, fit in zip(pair.names, pair.fits, strict=True)
    }


def comparisons_record(comparisons: Sequence[ComparisonLike]) -> Record:
    differences = [
        {
            "first": pair.names[0],
            "second": pair.names[1],
            "lines": {name: difference._asdict() for name, difference in pair.items()},
        }
        for pair in comparisons
    ]
    samples = {name: fit_record(fit) for name, fit in compared_fits(comparisons).items()}
    return _strict({"pivot": comparisons[0].pivot, "samples": samples, "differences": differences})


def comparison_rows(comparisons: Sequence[ComparisonLike]) -> list[Record]:
    return [
        _strict(
            {"first": pair.names[0], "second": pair.names[1], "line": name, "pivot": pair.pivot}
            | difference._asdict()
        )
        for pair in comparisons
        for name, difference in pair.items()
    ]


def simulation_record(simulation: SimulationLike) -> Record:
    outcomes = [outcome._asdict() for outcome in simulation]
    return _strict({**vars(simulation), "outcomes": outcomes})
