"""`bces.simulate`: how each line behaves over many simulated samples."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..arguments import confidence_level, whole_number
from ..exceptions import DataError
from ..kernels import ols_lines
from ..models import PAPER_MODELS, TABLE_1, get_model
from ..models.base import Model
from ..models.problem import Options
from ..resampling import settle_seed
from ..resampling.parallel import run_in_chunks
from ..results import Fit
from ..sample import LEAST_ROWS
from ..sample.checks import check_scales
from ..storage import stored
from ..vocabulary import FORMULAS, LINE_ALIASES, check_choice, listed
from .designs import PAPER_DESIGNS, Design, Population, observe
from .imitation import ImitationWithTerms, imitate
from .trials import Study

MOST_TRIALS = 10_000_000
MOST_ROWS = 10_000_000
_ROWS_PER_CHUNK = 1 << 16


@stored
class Outcome(NamedTuple):
    """One line's slope over the trials of one sample size, in which the line existed.

    Examples
    --------
    >>> import bces
    >>> study = bces.simulate("tolman", n=100, trials=200, seed=1)
    >>> study.outcome().true_slope
    4.0
    """

    n: int
    model: str
    line: str
    true_slope: float  # this line's own, from the population's moments
    mean_slope: float
    median_slope: float
    bias: float
    variance: float  # over the trials
    formula_variance: float  # the mean of the squared standard errors
    coverage: float  # the share of intervals that hold the true slope
    n_missing: int  # trials in which the line did not exist


@stored
@dataclass(frozen=True, repr=False)
class Simulation:
    """What `bces.simulate` gives. Iterating gives each `Outcome`.

    Attributes
    ----------
    outcomes : tuple of Outcome
        One for each sample size, model and line.
    design, trials, seed, level, formulas, errors
        What was studied.

    Examples
    --------
    >>> import bces
    >>> study = bces.simulate("tolman", n=100, trials=200, seed=1)
    >>> [outcome.line for outcome in study if outcome.model == "wls"]
    ['y|x']
    """

    design: str
    trials: int
    seed: int
    level: float
    formulas: str
    outcomes: tuple[Outcome, ...]
    errors: str = "analytic"  # or "jackknife": the kind whose size and coverage were studied

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self.outcomes)

    def outcome(self, line: str = "y|x", n: int | None = None, model: str | None = None) -> Outcome:
        """One line's outcome.

        Parameters
        ----------
        line : str
        n : int, optional
            By default the first sample size.
        model : str, optional
            By default the first model.

        Returns
        -------
        Outcome

        Examples
        --------
        >>> import bces
        >>> study = bces.simulate("tolman", n=100, trials=200, seed=1)
        >>> study.outcome("y|x", model="wls").coverage > 0.9
        True
        """
        for found in self.outcomes:
            named = found.line == LINE_ALIASES.get(line, line)
            if named and n in (None, found.n) and model in (None, found.model):
                return found
        raise KeyError(f"no outcome for line {line!r}, n {n} and model {model}")

    def to_dict(self) -> dict[str, Any]:
        """The simulation as `bces simulate --format json` prints it.

        Returns
        -------
        dict

        Examples
        --------
        >>> import bces
        >>> study = bces.simulate("tolman", n=100, trials=200, seed=1)
        >>> study.to_dict()["trials"]
        200
        """
        from ..reports.records import simulation_record

        return simulation_record(self)

    def report(self, format: str = "table") -> str:
        """The simulation as text.

        Parameters
        ----------
        format : {"table", "json", "csv", "latex", "html"}

        Returns
        -------
        str

        Examples
        --------
        >>> import bces
        >>> study = bces.simulate("tolman", n=100, trials=200, seed=1)
        >>> study.report().splitlines()[0]
        'Simulation of tolman'
        """
        from ..reports import report_simulation

        return report_simulation(self, format)

    def __repr__(self) -> str:
        return self.report()

    def _repr_html_(self) -> str:
        return self.report("html")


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
    study = Study(options, confidence_level("level", level), jackknife, _true_slopes(population))

    outcomes = []
    for size in sizes:
        results = _run_trials(population, models, study, size, trials, seed, workers, progress)
        outcomes += [
            _outcome(size, fitted.name, name, study.true_slopes[line], *result[:, :, line])
            for fitted, result in zip(models, results, strict=True)
            for line, name in enumerate(study.lines(fitted))
        ]
    errors = "jackknife" if jackknife else "analytic"
    return Simulation(population.name, trials, seed, level, formulas, tuple(outcomes), errors)


def _population(design: str | Design | Fit) -> Population:
    if isinstance(design, Fit):
        return imitate(design)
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
    """For each model, the (3, trials, lines) values that `Study.judge` gives."""
    results = [np.empty((3, trials, len(study.lines(model)))) for model in models]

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
    run_in_chunks(lambda: work, trials, chunk, label=f"n = {n}", workers=workers, progress=progress)
    return results


def _outcome(
    n: int,
    model: str,
    line: str,
    truth: float,
    slopes: np.ndarray,
    errors: np.ndarray,
    held: np.ndarray,
) -> Outcome:
    exists = ~np.isnan(slopes)
    slopes, errors, n_missing = slopes[exists], errors[exists], int(np.count_nonzero(~exists))
    if slopes.size < 2:
        slopes = errors = np.full(2, math.nan)
    mean = float(slopes.mean())
    return Outcome(
        n=n,
        model=model,
        line=line,
        true_slope=truth,
        mean_slope=mean,
        median_slope=float(np.median(slopes)),
        bias=mean - truth,
        variance=float(slopes.var(ddof=1)),
        formula_variance=float(np.mean(errors**2)),
        coverage=math.nan if math.isnan(mean - truth) else float(held[exists].mean()),
        n_missing=n_missing,
    )
