"""The documents for comparisons and simulations."""

from collections.abc import Sequence

from .document import Cell, Document, Grid, Measured, Number
from .fits import fitted_terms, model_facts, pivot_text, small_sample_advice, source_facts
from .protocols import ComparisonLike, SimulationLike
from .records import compared_fits


def _samples(comparisons: Sequence[ComparisonLike]) -> Grid:
    rows: dict[tuple[str, str], list[Cell]] = {}
    for name in comparisons[0]:
        for pair in comparisons:
            for label, fit, zero in zip(pair.names, pair.fits, pair.zero_points(name), strict=True):
                line = fit[name]
                rows[name, label] = [
                    name,
                    label,
                    f"{fit.n:,}",
                    line.method,
                    Measured(line.slope, line.slope_err),
                    Measured(*zero),
                    Measured(line.scatter, line.scatter_err),
                ]
    header = ["line", "sample", "rows", "errors", "slope", "zero point", "scatter"]
    return Grid(header, list(rows.values()))


def _differences(comparisons: Sequence[ComparisonLike]) -> Grid:
    rows: list[list[Cell]] = [
        [
            name,
            " - ".join(pair.names),
            Measured(pair[name].slope, pair[name].slope_err),
            Number(pair[name].slope_p, 2),
            Measured(pair[name].zero_point, pair[name].zero_point_err),
            Number(pair[name].zero_point_p, 2),
        ]
        for name in comparisons[0]
        for pair in comparisons
    ]
    return Grid(["line", "difference", "in slope", "p", "in zero point", "p"], rows)


def _shared_then_own(facts: dict[str, list[str]]) -> list[str]:
    first, *others = facts.values()
    shared = [fact for fact in first if all(fact in other for other in others)]
    return shared + [
        f"{name}: {fact.strip()}"
        for name, own in facts.items()
        for fact in own
        if fact not in shared
    ]


def comparisons_document(comparisons: Sequence[ComparisonLike]) -> Document:
    named = compared_fits(comparisons)
    fits = list(named.values())
    x, y = fitted_terms(fits[0], pivot_text(comparisons[0].pivot, fits))
    facts = _shared_then_own(
        {name: source_facts(fit) + model_facts([fit]) for name, fit in named.items()}
    )
    several = "; they are not corrected for the number of pairs" if len(comparisons) > 1 else ""
    return Document(
        title=f"Comparison of {', '.join(list(named)[:-1])} and {list(named)[-1]}",
        facts=[*facts, f"Line: {y} = zero point + slope·{x}"],
        grids=[_samples(comparisons), _differences(comparisons)],
        relations=[],
        notes=[
            f"The p-values are two-sided, for no difference between independent samples{several}.",
            *small_sample_advice(fits),
        ],
        warnings=[f"{name}: {note}" for name, fit in named.items() for note in fit.warnings],
    )


def simulation_document(simulation: SimulationLike) -> Document:
    rows: list[list[Cell]] = [
        [
            f"{outcome.n:,}",
            outcome.model.upper(),
            outcome.line,
            Number(outcome.true_slope, 4),
            Number(outcome.mean_slope, 4),
            Number(outcome.median_slope, 4),
            Number(outcome.bias, 2),
            Number(outcome.variance),
            Number(outcome.formula_variance),
            Number(100 * outcome.coverage),
            f"{outcome.n_missing:,}",
        ]
        for outcome in simulation
    ]
    header = ["rows", "model", "line", "true slope", "mean", "median", "bias", "variance"]
    return Document(
        title=f"Simulation of {simulation.design}",
        facts=[
            f"{simulation.trials:,} trials at each size, seed {simulation.seed}, "
            f"{simulation.formulas} formulas"
        ],
        grids=[Grid([*header, "formula", "cover %", "no line"], rows)],
        relations=[],
        notes=[
            "Each line has its own true slope. The variance is that of its slope over the trials, "
            f"and formula is the mean {simulation.errors} variance.",
            f"Cover is how often the {simulation.errors} {100 * simulation.level:g}% interval "
            "holds the true slope. Trials with no line are left out.",
        ],
        warnings=[],
    )
