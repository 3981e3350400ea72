"""The documents for comparisons and simulations."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from ..vocabulary import listed
from .document import Cell, Document, Grid, Measured, Number
from .doubts import shown_warnings
from .facts import (
    limits_used,
    method_footnotes,
    model_facts,
    posterior_notes,
    scatter_notes,
    shared_then_own,
    small_sample_notes,
    source_facts,
)
from .protocols import ComparisonLike, FitLike, SimulationLike
from .records import compared_fits, difference_flags, each_resampling, errors_of
from .relations import (
    coefficient_cells,
    equation,
    equation_in_print,
    fixed_cell,
    pivot_texts,
    quoted,
    scatter_cell,
    with_fixed,
)
from .selection import Labelled, Shown, is_unstable
from .terms import term_notes


def _names_in_print(named: dict[str, FitLike]) -> dict[str, str]:
    """A sample that is named by its file's path goes by the file's bare name, or by its number."""

    def bare(name: str, fit: FitLike) -> str:
        origin = fit.sample.origin
        return PurePath(origin.source).stem if origin and name.startswith(origin.source) else name

    names = {name: bare(name, fit) for name, fit in named.items()}
    if len(set(names.values())) == len(names):
        return names
    return {name: f"sample {k}" for k, name in enumerate(named, 1)}


def samples_in_print(comparisons: Sequence[ComparisonLike]) -> list[Labelled]:
    named = compared_fits(comparisons)
    return [Labelled(label, named[name]) for name, label in _names_in_print(named).items()]


def _kinds(pair: ComparisonLike) -> list[ComparisonLike]:
    """The comparison with each kind of error that is shown."""
    return list((each_resampling(pair) | {errors_of(pair): pair}).values())


def _methods(comparisons: Sequence[ComparisonLike]) -> list[str]:
    fits = (fit for pair in comparisons for kind in _kinds(pair) for fit in kind.fits)
    return list(dict.fromkeys(fit.method for fit in fits))


def _only_if(is_shown: bool, label: str) -> list[str]:
    return [label] if is_shown else []


def _unless_fixed(value: float, error: float, fits: Sequence[FitLike]) -> Cell:
    is_fixed = error == 0 and all(fit.options.n_fixed for fit in fits)
    return fixed_cell(value) if is_fixed else Measured(value, error)


def _samples(comparisons: Sequence[ComparisonLike], shown: Shown, names: dict[str, str]) -> Grid:
    rows: dict[tuple[str, ...], list[Cell]] = {}
    flags = {}
    with_errors = len(_methods(comparisons)) > 1
    places = {name: (pair, k) for pair in comparisons for k, name in enumerate(pair.names)}
    for label, (pair, k) in places.items():
        for name in shown.lines_of(pair):
            for kind in _kinds(pair):
                fit, line = kind.fits[k], kind.fits[k][name]
                labels = (names[label], f"{fit.n:,}", name, *_only_if(with_errors, line.method))
                cells = coefficient_cells(line) if line.method == "posterior" else quoted(line)
                slope, _ = with_fixed(fit, cells)
                zero_point = _unless_fixed(*kind.zero_points(name)[k], [fit])
                rows[labels] = [*labels, slope, zero_point, scatter_cell(fit, line)]
                flags[labels] = line.flags
    naming = ["sample", "rows", "line", *_only_if(with_errors, "errors")]
    header = [*naming, "slope", "zero point", "scatter"]
    return Grid(header, list(rows.values()), len(naming), 2, flags=list(flags.values()))


def _differences(
    comparisons: Sequence[ComparisonLike], shown: Shown, names: dict[str, str]
) -> Grid:
    each = [(kind, name) for p in comparisons for name in shown.lines_of(p) for kind in _kinds(p)]
    with_errors = len(_kinds(comparisons[0])) > 1
    rows: list[list[Cell]] = []
    for pair, name in each:
        found = pair[name]
        samples = " - ".join(names[label] for label in pair.names)
        row: list[Cell] = [samples, name, *_only_if(with_errors, errors_of(pair))]
        row += [_unless_fixed(found.slope, found.slope_err, pair.fits), Number(found.slope_p, 2)]
        row.append(_unless_fixed(found.zero_point, found.zero_point_err, pair.fits))
        rows.append([*row, Number(found.zero_point_p, 2)])
    labels = ["difference", "line", *_only_if(with_errors, "errors")]
    flags = [difference_flags(pair, name) for pair, name in each]
    return Grid([*labels, "in slope", "p", "in zero point", "p"], rows, len(labels), 1, flags=flags)


def comparisons_document(
    comparisons: Sequence[ComparisonLike], shown: Shown, for_print: bool
) -> Document:
    named = compared_fits(comparisons)
    names = _names_in_print(named) if for_print else {name: name for name in named}
    fits = list(named.values())
    methods = _methods(comparisons)
    pivots = pivot_texts(fits, [comparisons[0].pivot])
    line = equation(fits[0], pivots, "zero point", "slope")
    several = "; they are not corrected for the number of pairs" if len(comparisons) > 1 else ""
    notes = [f"The p-values are two-sided, for no difference between independent samples{several}."]
    kinds = [fit for pair in comparisons for kind in _kinds(pair) for fit in kind.fits]
    if any(is_unstable(fit[name]) for fit in kinds for name in shown.lines_of(fit)):
        notes.append("An unstable bootstrap's errors are half the central 68% of its resamples.")
    notes += [
        f"{names[k]}: includes {limits_used(fit)}." for k, fit in named.items() if fit.n_limits
    ]
    notes += shared_then_own({names[k]: term_notes(fit, for_print) for k, fit in named.items()})
    notes += shared_then_own({names[k]: posterior_notes(fit) for k, fit in named.items()})
    notes += scatter_notes(fits, shown, "analytic" in methods)
    title = f"Comparison of {listed(names.values())}"
    return Document(
        title=title,
        equation=f"Line: {line}, with {listed(methods)} errors",
        caption=(f"{title}, by fits of ", *equation_in_print(fits[0], pivots, shown, "zero point")),
        grids=[_samples(comparisons, shown, names), _differences(comparisons, shown, names)],
        notes=notes + small_sample_notes(fits),
        facts=shared_then_own(
            {name: source_facts(fit) + model_facts([fit]) for name, fit in named.items()}
        ),
        footnotes=method_footnotes(fits, methods) + notes,
        warnings=shown_warnings(
            [Labelled(*each) for each in named.items()], shown.lines, shown.advice
        ),
        advice=shown.advice,
    )


def _outcome_cells(outcome: Any) -> list[Cell]:
    *_, truth, mean, median, bias, variance, formula_variance, coverage, n_missing = outcome
    return [
        f"{outcome.n:,}",
        outcome.model.upper(),
        outcome.line if outcome.parameter == "slope" else outcome.parameter,
        *(Number(value, 4) for value in (truth, mean, median)),
        Number(bias, 2),
        *map(Number, (variance, formula_variance, 100 * coverage)),
        f"{n_missing:,}",
    ]


def simulation_document(simulation: SimulationLike) -> Document:
    if all(outcome.parameter == "slope" for outcome in simulation):
        label, judged, subject = "line", "slope", "The slope of each line"
        opening = "Each line has its own true slope. The variance is that of its slope"
    else:
        label, judged, subject = "parameter", "value", "A line of fixed slope"
        opening = "The slope is fixed at its true value. The variance is that of each estimate"
    header = ["rows", "model", label, f"true {judged}", "mean", "median", "bias", "variance"]
    header += ["formula", "cover %", "no line"]
    trials = (
        f"{simulation.trials:,} trials at each size, seed {simulation.seed}, "
        f"{simulation.formulas} formulas"
    )
    notes = [
        f"{opening} over the trials, and formula is the mean {simulation.errors} variance.",
        f"Cover is how often the {simulation.errors} {100 * simulation.level:g}% interval "
        f"holds the true {judged}. Trials with no line are left out.",
    ]
    return Document(
        title=f"Simulation of {simulation.design}",
        equation=trials,
        caption=(f"{subject} in simulated samples: {trials}.",),
        grids=[Grid(header, list(map(_outcome_cells, simulation)), labels=3, headings=2)],
        notes=notes,
        footnotes=notes,
    )
