"""`bces.simulate`: how each line behaves over many simulated samples."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arguments import confidence_level, whole_number
from ..exceptions import DataError
from ..kernels import ols_lines
from ..models import PAPER_MODELS, TABLE_1, get_model
from ..models.base import Model
from ..models.problem import Options
from ..resampling import settle_seed
from ..resampling.parallel import run_in_chunks
from ..results import Fit, PlaneFit
from ..sample import LEAST_ROWS
from ..sample.checks import check_scales
from ..vocabulary import FORMULAS, check_choice, listed
from .designs import PAPER_DESIGNS, Design, Population, observe
from .imitation import ImitationWithTerms, imitate
from .outcomes import Outcome as Outcome  # pickles of 1.1 look for it here
from .outcomes import Simulation, outcome_of
from .trials import Study

MOST_TRIALS = 10_000_000
MOST_ROWS = 10_000_000
_ROWS_PER_CHUNK = 1 << 16
# With terms, a trial takes milliseconds. Short chunks let the threads share them, and the bar move.
_TRIALS_PER_CHUNK_WITH_TERMS = 20


def simulate(
    design: str | Design | Fit,
    *,
    n: int | Sequence[int] | None = None,
    trials: int = 1000,
    model: str | Sequence[str] | None = None,
    formulas: str = "paper",
    level: float = 0.95,
    jackknife: bool = False,
    seed: Any = None,
    workers: int | None = None,
    progress: bool | None = None,
) -> Simulation:
    """Fit many simulated samples, and set each line's estimates beside its true slope.

    Parameters
    ----------
    design : str, Design or Fit
        "colour-luminosity-1", "colour-luminosity-2" or "tolman" from the paper; a `Design`; or a
        `Fit`, whose sample is then imitated as its model sees it. Its limits, cuts, outliers,
        varying scatter, weights and fixed values are imitated too, and fitted in every trial.
        With a fixed slope, the intercept and the scatter are judged in its place.
    n : int or sequence of int, optional
        The sample sizes. By default the design's own.
    trials : int
        At each size.
    model : str or sequence of str, optional
        One model, several, or "all". By default "bces", and "wls" too where x has no errors;
        but a fit with any of those terms has its own model.
    formulas : {"paper", "legacy"}
        "legacy" gives those of the original programs, with their faults.
    level : float
        Of the intervals whose coverage is counted.
    jackknife : bool
        Study the jackknife's errors and intervals, in place of the analytic ones.
    seed : int or numpy.random.Generator, optional
        By default one is drawn, and kept in the result's `seed`.
    workers : int, optional
        Threads; by default one for each core. The results do not depend on it.
    progress : bool, optional
        Forces a bar on or off. By default there is one on a terminal, for long runs.

    Returns
    -------
    Simulation

    Examples
    --------
    >>> import bces
    >>> study = bces.simulate("tolman", n=10, trials=400, jackknife=True, seed=1)
    >>> study.outcome("y|x").coverage > 0.92
    True
    """
    population = _population(design)
    models = _models(model, population)
    legacy = check_choice("formulas", formulas, FORMULAS) == "legacy"
    given_sizes = population.sizes if n is None else np.ravel(n).tolist()
    sizes = [whole_number("n", size, LEAST_ROWS, MOST_ROWS) for size in given_sizes]
    trials = whole_number("trials", trials, 2, MOST_TRIALS)
    seed = settle_seed(seed)
    options = Options(legacy)
    if isinstance(population, ImitationWithTerms):
        if legacy:
            raise DataError(f"the legacy formulas take no {listed(population.terms)}")
        options = population.options
    truths = _true_slopes(population), population.intercept, population.scatter
    study = Study(options, confidence_level("level", level), jackknife, *truths)

    outcomes = []
    for size in sizes:
        results = _run_trials(population, models, study, size, trials, seed, workers, progress)
        outcomes += [
            outcome_of(size, fitted.name, target, *result[:, :, place])
            for fitted, result in zip(models, results, strict=True)
            for place, target in enumerate(study.targets(fitted))
        ]
    errors = "jackknife" if jackknife else "analytic"
    return Simulation(population.name, trials, seed, level, formulas, tuple(outcomes), errors)


def _population(design: str | Design | Fit) -> Population:
    if isinstance(design, Fit):
        return imitate(design)
    if isinstance(design, PlaneFit):
        raise DataError("simulate imitates the fit of a line, not of a plane")
    if isinstance(design, Design):
        return design
    return PAPER_DESIGNS[check_choice("design", design, PAPER_DESIGNS)]


def _models(model: str | Sequence[str] | None, population: Population) -> list[Model]:
    if model is None and isinstance(population, ImitationWithTerms):
        return [get_model(population.model)]
    if model is None or model == "all":
        usual = map(get_model, PAPER_MODELS if model is None else TABLE_1)
        if suited := [chosen for chosen in usual if not _objection(chosen, population)]:
            return suited
        return _models(None, population)
    models = [get_model(name) for name in ([model] if isinstance(model, str) else model)]
    for chosen in models:
        if objection := _objection(chosen, population):
            raise DataError(objection)
    return models


def _objection(model: Model, population: Population) -> str | None:
    """Why the model cannot fit its samples, if it cannot."""
    if population.has_x_errors and not model.takes_x_errors:
        return f"{model.name} needs x without errors, and {population.name} has them"
    terms = population.terms if isinstance(population, ImitationWithTerms) else []
    if refused := [term for term in terms if term not in model.takes]:
        return f"{model.name} cannot fit the {listed(refused)} of {population.name}"
    return None


def _true_slopes(population: Population) -> list[float]:
    """Each line's slope in the population, from four points that have its second moments."""
    x = population.x_spread * np.array([-1.0, -1, 1, 1])
    y = population.slope * x + population.scatter * np.array([-1, 1, -1, 1])
    zeros = np.zeros(4)
    check_scales(np.array([x, zeros, y, zeros, zeros]))
    slopes, *_ = ols_lines(x, y)
    return [float(population.slope), *slopes[1:].tolist()]


def _run_trials(
    population: Population,
    models: list[Model],
    study: Study,
    n: int,
    trials: int,
    seed: int,
    workers: int | None,
    progress: bool | None,
) -> list[np.ndarray]:
    """For each model, the (3, trials, targets) values that `Study.judge` gives."""
    results = [np.empty((3, trials, len(study.targets(model)))) for model in models]

    def work(start: int, stop: int) -> None:
        random = np.random.default_rng([n, start, seed < 0, abs(seed)])
        shape = stop - start, n
        if isinstance(population, ImitationWithTerms):
            samples = population.samples(random, shape)
            judged = [study.judge_samples(model, samples) for model in models]
        else:
            stacks = observe(population, random, shape)
            judged = [study.judge(model, stacks) for model in models]
        for result, values in zip(results, judged, strict=True):
            result[:, start:stop] = values

    chunk = max(1, _ROWS_PER_CHUNK // n)
    if isinstance(population, ImitationWithTerms):
        chunk = min(chunk, _TRIALS_PER_CHUNK_WITH_TERMS)
    run_in_chunks(lambda: work, trials, chunk, label=f"n = {n}", workers=workers, progress=progress)
    return results
