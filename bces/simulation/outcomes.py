"""What `bces.simulate` gives."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..storage import stored
from ..vocabulary import LINE_ALIASES, listed
from .trials import Target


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

    @property
    def parameter(self) -> str:
        return "slope"


@stored
class FixedSlopeOutcome(NamedTuple):
    """As `Outcome`, for the intercept or the scatter of a line whose slope is fixed.

    Examples
    --------
    >>> import bces
    >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"), slope=-0.1)
    >>> study = bces.simulate(fit, trials=20, seed=1)
    >>> study.outcome(parameter="scatter").truth == fit["y|x"].scatter
    True
    """

    n: int
    model: str
    line: str
    parameter: str  # "intercept" or "scatter"
    truth: float
    mean: float
    median: float
    bias: float
    variance: float
    formula_variance: float  # a scatter of 0 has no error, and is left out of this alone
    coverage: float
    n_missing: int


@stored
@dataclass(frozen=True, repr=False)
class Simulation:
    """What `bces.simulate` gives. Iterating gives each `Outcome`.

    Attributes
    ----------
    outcomes : tuple of Outcome
        One for each sample size, model and line. If the slope is fixed, there is instead a
        `FixedSlopeOutcome` for the intercept and one for the scatter.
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
    outcomes: tuple[Outcome | FixedSlopeOutcome, ...]
    errors: str = "analytic"  # or "jackknife": the kind whose size and coverage were studied

    def __iter__(self) -> Iterator[Any]:
        return iter(self.outcomes)

    def outcome(
        self,
        line: str = "y|x",
        n: int | None = None,
        model: str | None = None,
        parameter: str | None = None,
    ) -> Any:
        """One line's outcome.

        Parameters
        ----------
        line : str
        n : int, optional
            By default the first sample size.
        model : str, optional
            By default the first model.
        parameter : {"slope", "intercept", "scatter"}, optional
            By default the slope, or the intercept if the slope is fixed.

        Returns
        -------
        Outcome or FixedSlopeOutcome

        Examples
        --------
        >>> import bces
        >>> study = bces.simulate("tolman", n=100, trials=200, seed=1)
        >>> study.outcome("y|x", model="wls").coverage > 0.9
        True
        """
        line = LINE_ALIASES.get(line, line)
        asked = {"line": line, "n": n, "model": model, "parameter": parameter}
        given = {key: value for key, value in asked.items() if value is not None}
        for found in self.outcomes:
            if all(getattr(found, key) == value for key, value in given.items()):
                return found
        wanted = listed(f"{key} {value!r}" for key, value in given.items())
        raise KeyError(f"no outcome for {wanted}")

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


def outcome_of(
    n: int, model: str, target: Target, values: np.ndarray, errors: np.ndarray, held: np.ndarray
) -> Outcome | FixedSlopeOutcome:
    """From each trial's estimate, its error, and whether its interval held the truth."""
    exists = ~np.isnan(values)
    values, errors, n_missing = values[exists], errors[exists], int(np.count_nonzero(~exists))
    if target.parameter == "scatter":  # one of 0 has no error
        errors = errors[values > 0]
    if values.size < 2:
        values, errors = np.full(2, math.nan), np.empty(0)
    mean, variance = float(values.mean()), float(values.var(ddof=1))
    bias, median = mean - target.truth, float(np.median(values))
    formula_variance = float(np.mean(errors**2)) if errors.size else math.nan
    coverage = math.nan if math.isnan(bias) else float(held[exists].mean())
    numbers = target.truth, mean, median, bias, variance, formula_variance, coverage, n_missing
    if target.parameter == "slope":
        return Outcome(n, model, target.line, *numbers)
    return FixedSlopeOutcome(n, model, target.line, target.parameter, *numbers)
