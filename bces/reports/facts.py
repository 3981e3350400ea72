"""What a report says around its numbers: facts and advice on screen, and footnotes in print."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ..models import MODELS, get_model
from ..models.problem import detections_in_effect
from ..sample.marks import LOWER, UPPER
from ..vocabulary import listed, plural
from .protocols import FitLike, RelationLike
from .relations import axes_by_role, has_zero_scatter
from .selection import DEFAULT_LEVEL, Shown
from .terms import is_plain, places_of, priors

_MOST_PLACES = 10


def shared_then_own(facts: Mapping[str, list[str]]) -> list[str]:
    """What holds for all the fits, and then each one's own facts under its name."""
    first, *others = facts.values()
    shared = [fact for fact in first if all(fact in other for other in others)]
    return shared + [
        f"{name}: {fact.strip()}"
        for name, own in facts.items()
        for fact in own
        if fact not in shared
    ]


def limits_used(fit: FitLike) -> str:
    """Such as "69 upper limits", or nothing."""
    kinds = {"upper": UPPER, "lower": LOWER}
    counts = {word: int(np.sum(fit.sample.limits == kind)) for word, kind in kinds.items()}
    return " and ".join(f"{n:,} {word} limit{plural(n)}" for word, n in counts.items() if n)


def source_facts(fit: FitLike) -> list[str]:
    """Which columns were used, and which rows were not."""
    sample = fit.sample
    if sample.origin is None:
        missing = sample.n_given - sample.y.size
        causes = "masked or NaN" if sample.weights is None else "masked, NaN or of weight 0"
        fact = f"Left out: {missing:,} of {sample.n_given:,} rows, {causes}"
        return [fact] if missing else []
    origin = sample.origin
    units = {role: str(axis.unit or "") for role, axis in axes_by_role(fit).items()}
    columns = ", ".join(
        f"{role} = {name}" if units.get(role, "") in name else f"{role} = {name} [{units[role]}]"
        for role, name in origin.columns.items()
    )
    facts = [f"Columns: {columns}", *_expression_facts(origin.expressions or {})]
    if origin.error_level:
        facts.append(f"Errors: half-widths at {100 * origin.error_level:g}% confidence")
    facts.append(f"Left out: {origin.n_left_out:,} of {origin.n_read:,} rows")
    return facts + [f"  {cause}" for cause in origin.left_out]


def _expression_facts(expressions: Mapping[str, Mapping[str, Any]]) -> list[str]:
    """What went into each quantity that was worked out."""
    lets = {name: text for record in expressions.values() for name, text in record["let"].items()}
    facts = [f"  {name} = {text}" for name, text in lets.items()]
    for role, record in expressions.items():
        parts = [f"{name} with errors from {errors}" for name, errors in record["errors"].items()]
        if record["exact"]:
            parts.append(f"{listed(record['exact'])} taken as exact")
        if not parts and record["columns"]:
            parts.append(listed(record["columns"]))
        if parts:
            facts.append(f"  {role} uses {'; '.join([*parts, *record['notes']])}")
    return facts


def _least_squares(fits: Sequence[FitLike]) -> str:
    """What a fit with no errors comes to, if it has nothing else."""
    return ", so this is ordinary least squares" if all(map(is_plain, fits)) else ""


def _excludes_its_zero_scatter(fit: FitLike, line: RelationLike) -> bool:
    return has_zero_scatter(fit, line) and line.interval("scatter", DEFAULT_LEVEL)[0] > 0


def scatter_notes(fits: Sequence[FitLike], shown: Shown, has_analytic: bool = True) -> list[str]:
    """What the column of scatters holds, where that is not as for the other columns."""
    if has_analytic:  # a posterior has estimates of its own
        fits = [fit.with_errors("analytic") for fit in fits]
    lines = [(fit, fit[name]) for fit in fits for name in shown.lines_of(fit)]
    notes = []
    if any(has_zero_scatter(fit, line) for fit, line in lines):
        notes.append(
            "A scatter that is estimated as 0 is given by its 95% interval, or by the upper end "
            "of that if it starts at 0."
        )
    if any(_excludes_its_zero_scatter(fit, line) for fit, line in lines):
        notes.append(
            "Where that interval excludes 0, the scatter is not 0: points with large errors "
            "have driven the estimate there. The interval weighs the points by their errors."
        )
    # Only the likelihood has a formula for the scatter's error.
    models = dict.fromkeys(
        fit.model.upper() for fit, line in lines if line.scatter > 0 and fit.log_likelihood is None
    )
    if models and has_analytic:
        whose = f" of {listed(models)}" if len({fit.model for fit in fits}) > 1 else ""
        notes.append(f"Among the analytic errors{whose}, the scatter's is from the jackknife.")
    return notes


def posterior_notes(fit: FitLike) -> list[str]:
    if "posterior" not in fit.resamplings:
        return []
    found = fit.resamplings["posterior"].posterior
    return [
        "The posterior's values are medians, and its errors span the central 68%. The priors are "
        f"{priors(fit)}.",
        f"Of {found.size:,} draws (seed {found.seed}), {found.effective_draws:,.0f} are "
        f"effective, and R-hat is {found.r_hat:.3f}.",
    ]


def _model_summaries(fits: Sequence[FitLike]) -> list[str]:
    models = dict.fromkeys(fit.model for fit in fits)
    return [f"{name.upper()}: {MODELS[name].summary}" for name in models]


def _lacks_errors(fit: FitLike) -> bool:
    return get_model(fit.model).uses_errors and not fit.sample.has_errors


def model_facts(fits: Sequence[FitLike]) -> list[str]:
    facts = _model_summaries(fits)
    if _lacks_errors(fits[0]):
        facts.append(f"Errors: none were given{_least_squares(fits)}")
    if fits[0].formulas == "legacy":
        facts.append("Formulas: legacy, with the faults of the original programs")
    if done := fits[0].resamplings.get("bootstrap"):
        stream = ", legacy stream" if done.stream == "legacy" else ""
        facts.append(f"Bootstrap: {done.count:,} resamples, seed {done.seed}{stream}")
    return facts


def small_sample_notes(fits: Sequence[FitLike]) -> list[str]:
    few = [fit for fit in fits if "few-rows" in fit.with_errors("analytic").flags]
    if not few or "jackknife" in fits[0].resamplings:
        return []
    least = min(few, key=_rows_that_count)
    rows = "rows" if least.sample.weights is None else "effective rows"
    return [f"With only {_rows_that_count(least):.0f} {rows}, analytic intervals are too narrow."]


def _rows_that_count(fit: FitLike) -> float:
    return fit.n - fit.n_limits if fit.sample.weights is None else detections_in_effect(fit.sample)


def chi_squared_note(fit: Any, name: str, for_print: bool) -> str:
    symbol = "χ²" if for_print else "chi²"
    note = f"{name}: {symbol} = {fit.chi2:.5g} for {fit.dof:,} degrees of freedom"
    if fit.clip is not None:
        note += f"; {'points' if for_print else 'rows'} clipped beyond {fit.clip:g} errors: "
        note += f"{len(fit.clipped):,}"
    places = places_of(fit, fit.clipped)
    if places and not for_print:
        origin = fit.sample.origin
        shown = ", ".join(map(str, places[:_MOST_PLACES]))
        if len(places) > _MOST_PLACES:
            shown += ", ..."
        note += f" ({origin.place_word} {shown})" if origin else f" ({shown}, counted from 0)"
    return note + "."


def method_footnotes(fits: Sequence[FitLike], methods: Iterable[str]) -> list[str]:
    """The models and the kinds of error, in words fit for print."""
    notes = [f"{summary}." for summary in _model_summaries(fits)]
    if _lacks_errors(fits[0]):
        notes.append(f"The data have no measurement errors{_least_squares(fits)}.")
    if fits[0].formulas == "legacy":
        notes.append("The formulas are those of the original programs.")
    sources = {
        "analytic": "the analytic formulas",
        "jackknife": "the jackknife",
        "posterior": "the posterior",
    }
    drawn = [fit.resamplings["bootstrap"] for fit in fits if "bootstrap" in fit.resamplings]
    if drawn:
        counts = listed(dict.fromkeys(f"{done.count:,}" for done in drawn))
        seeds = listed(dict.fromkeys(str(done.seed) for done in drawn))
        sources["bootstrap"] = f"{counts} bootstrap resamples (seed {seeds})"
    kinds = listed(sources[method] for method in dict.fromkeys(methods))
    return [*notes, f"Errors are one standard deviation, from {kinds}. Scatter is intrinsic, in y."]
