"""What a fit has beside its relations: its likelihood, outliers, cuts, weights and fixed values."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..models.problem import detections_in_effect
from ..sample import name_rows
from ..vocabulary import listed, plural
from .document import Measured, Number
from .formats.writers import Record
from .protocols import FitLike
from .relations import fixed_values
from .text import cell_text

_LIKELY = 0.5  # the probability above which a row is called an outlier


def likely_outliers(fit: FitLike) -> np.ndarray | None:
    """Whether each row is one. None if the fit does not allow for outliers."""
    return None if fit.outlier_probability is None else fit.outlier_probability > _LIKELY


def places_of(fit: FitLike, given_rows: Iterable[int]) -> list[int]:
    """Rows of the input: by their place in the file if there is one, else counted from 0."""
    given = list(given_rows)
    origin = fit.sample.origin
    return given if origin is None else origin.places[given].tolist()


def has_varying_scatter(fit: FitLike) -> bool:
    return fit.options.scatter_pivot is not None


def is_plain(fit: FitLike) -> bool:
    """Whether it has no limits, and none of the terms."""
    marks = fit.sample.limits, fit.sample.weights, fit.sample.cuts
    return all(mark is None for mark in marks) and not fit.options.has_y_on_x_alone


def priors(fit: FitLike) -> str:
    gaussians = fit.resamplings["posterior"].posterior.gaussians
    return (
        "flat in the intercept and the slope of y|x and in its intrinsic variance, with "
        f"{gaussians} Gaussian{plural(gaussians)} for the true x"
    )


def terms_record(fit: FitLike) -> Record:
    """Only the keys that apply. Places and cuts are in the units that the data came in."""
    record: Record = {}
    if fit.log_likelihood is not None:
        record["log_likelihood"] = fit.log_likelihood
    if fit.outlier_probability is not None:
        record["outlier_fraction"] = fit.outlier_fraction
        record["likely_outliers"] = places_of(fit, map(fit.sample.given_row, _outlier_rows(fit)))
        record["outlier_probability"] = fit.outlier_probability
    if has_varying_scatter(fit):
        record["scatter_pivot"] = _given(fit.sample.x_axis, fit.options.scatter_pivot)
    record |= _cuts(fit)
    if fit.sample.weights is not None:
        record["effective_rows"] = detections_in_effect(fit.sample._replace(limits=None))
    if fixed := _fixed(fit):
        record["fixed"] = fixed
        record["fixed_test"] = fit.fixed_test._asdict()
    return record


def _given(axis: Any, fitted: Any) -> Any:
    return axis.from_fitted(np.asarray(fitted)).tolist()


def _outlier_rows(fit: FitLike) -> list[int]:
    is_outlier = likely_outliers(fit)
    return [] if is_outlier is None else np.flatnonzero(is_outlier).tolist()


def _cuts(fit: FitLike) -> Record:
    """On each side that has any: how many rows have a cut, and the least and the greatest."""
    record: Record = {}
    if fit.sample.cuts is None:
        return record
    for name, of_every_row in zip(("kept_above", "kept_below"), fit.sample.cuts, strict=True):
        cuts = of_every_row[np.isfinite(of_every_row)]
        if cuts.size:
            least, greatest = _given(fit.sample.y_axis, [cuts.min(), cuts.max()])
            record[name] = {"rows": cuts.size, "least": least, "greatest": greatest}
    return record


def _fixed(fit: FitLike) -> Record:
    options, sample = fit.options, fit.sample
    if options.through is not None:
        return {"through": list(map(_given, (sample.x_axis, sample.y_axis), options.through))}
    if options.slopes is None:
        return {}
    return {"slope": options.slopes[0]} if fit.shape == "line" else {"slopes": options.slopes}


def term_notes(fit: FitLike, for_print: bool) -> list[str]:
    """What a reader must know to make sense of the fit. Print names no rows of a file."""
    record = terms_record(fit)
    notes = []
    rows = "points" if for_print else "rows"
    if "fixed" in record:
        notes.append(_fixed_note(fit, record["fixed"]))
    if "outlier_fraction" in record:
        likely = _outlier_rows(fit)
        named = f" ({name_rows(fit.sample, likely)})" if likely and not for_print else ""
        notes.append(
            f"The outlier fraction is {record['outlier_fraction']:.3g}, with {len(likely):,} of "
            f"the {fit.n:,} {rows} likely to be outliers{named}."
        )
    if "scatter_pivot" in record:
        line = fit.with_errors("analytic")["y|x"]
        axis = fit.sample.x_axis
        slope = cell_text(Measured(line.scatter_slope, line.scatter_slope_err))
        along = f"log10({axis.name})" if axis.log else axis.name
        note = f"The scatter is that at {axis.name} = {record['scatter_pivot']:.6g}"
        if line.scatter > 0:
            note += f", and the slope of ln(scatter) against {along} is {slope}"
            if fit.resamplings:  # their replicates do not hold it
                note += ", with its analytic error"
        notes.append(f"{note}.")
    for name, side in (("kept_above", "above"), ("kept_below", "below")):
        if cut := record.get(name):
            ends = " to ".join(dict.fromkeys(f"{cut[end]:.6g}" for end in ("least", "greatest")))
            notes.append(
                f"The fit allows for a cut: {cut['rows']:,} {rows} were kept only because "
                f"{fit.sample.y_axis.name} is {side} {ends}."
            )
    if "effective_rows" in record:
        notes.append(f"With their weights, the {rows} count as {record['effective_rows']:,.1f}.")
    return notes


def _fixed_note(fit: FitLike, fixed: Record) -> str:
    if "through" in fixed:
        note = "The line is held through ({:.10g}, {:.10g})".format(*fixed["through"])
    elif "slope" in fixed:
        note = f"The slope is fixed at {fixed['slope']:.10g}"
    else:
        pairs = zip(fit.sample.names, fixed["slopes"], strict=False)
        held = listed(f"{slope:.10g} along {name}" for name, slope in pairs if slope is not None)
        note = f"The slope is fixed at {held}"
    test = fit.fixed_test
    if math.isnan(test.statistic):
        return f"{note}. There is no free fit with errors to test that against."
    is_resampled = fit.method != "analytic" and fit.log_likelihood is None
    free = f"the free fit with its {fit.method} errors" if is_resampled else "the free fit"
    return (
        f"{note}. Against {free}, the test statistic is {test.statistic:.4g} for {test.dof} "
        f"degree{plural(test.dof)} of freedom, and p = {cell_text(Number(test.p, 2))}."
    )


def likelihood_facts(fit: FitLike, name: str) -> list[str]:
    """The maximum, and the narrower errors of one line that assume the model to be right."""
    if fit.log_likelihood is None:
        return []
    facts = [f"Maximum of the likelihood: log L = {fit.log_likelihood:.3f}"]
    if fit[name].exists:
        narrow = fit[name].information_errors
        sizes = np.append(narrow.slope, narrow.intercept)
        *slopes, intercept = (
            cell_text(Number(error, 2)) if value is None else "fixed"
            for error, value in zip(sizes, fixed_values(fit), strict=True)
        )
        errors = f"slope {' and '.join(slopes)}, intercept {intercept}"
        if fit[name].scatter > 0:
            errors += f", scatter {cell_text(Number(narrow.scatter, 2))}"
        facts.append(f"Errors of {name} by the information alone: {errors}")
    return facts
