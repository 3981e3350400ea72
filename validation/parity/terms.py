"""Simulated cases for the options of a fit, alone and in pairs, and for very uneven errors."""

from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from bces.models import PLANE_MODELS, get_model

from ..oracles.quantities import Floats
from .cases import Case, bootstrap_plan, jackknife_plan
from .relations import Question, check_relations
from .tally import Tally

# Each term, with its name in `Model.takes`.
_TERMS = {
    "limits": "limits",
    "outliers": "outliers",
    "cuts": "cuts",
    "varying scatter": "varying_scatter",
    "weights": "weights",
    "slope": "fixed values",
    "through": "fixed values",
}
_REFUSED = ({"cuts", "varying scatter"}, {"slope", "through"})
_MODELS = ("mle", "bces", "bes", "ols", "york", "wbe")
# The Fortran takes up to half a second for a likelihood with terms, so it refits little.
_LIKELIHOOD_RESAMPLES, _RESAMPLES = 2, 10
_UNEVEN_ROWS, UNEVEN_RESAMPLES = 20, 50


class Design(NamedTuple):
    model: str
    shape: str
    terms: tuple[str, ...]

    @property
    def name(self) -> str:
        plain = self.model if self.shape == "line" else f"{self.model} plane"
        return "+".join([plain, *self.terms])


def designs() -> list[Design]:
    """The plain mle plane, and each term and pair of terms that a model takes."""
    found = [Design("mle", "plane", ())]
    for model in _MODELS:
        for shape in ("line", "plane") if model in PLANE_MODELS else ("line",):
            terms = [term for term, name in _TERMS.items() if name in get_model(model).takes]
            if shape == "plane" and "through" in terms:
                terms.remove("through")
            for chosen in (*combinations(terms, 1), *combinations(terms, 2)):
                if set(chosen) not in _REFUSED:
                    found.append(Design(model, shape, chosen))
    return found


def check_terms(seed: int, index: int, tally: Tally) -> None:
    """Case `index`. The cases take the designs in turn."""
    every = designs()
    design, rng = every[index % len(every)], np.random.default_rng([seed, index, 1])
    question = simulated(design, rng)
    case = _case(f"case {index} with terms", question, f"--seed {seed} --only terms --case {index}")
    stream = "legacy" if rng.random() < 0.5 else "default"
    resamples = _LIKELIHOOD_RESAMPLES if design.model == "mle" else _RESAMPLES
    bootstrap = bootstrap_plan(case.n, resamples, int(rng.integers(1, 2**31)), stream)
    jackknife = jackknife_plan(case)
    if design.model == "mle":
        jackknife = jackknife.only(rng.integers(case.n, size=1))
    check_relations(case, question, [bootstrap, jackknife], tally)


def check_uneven(seed: int, index: int, tally: Tally) -> None:
    """Errors in proportion to log-normal values, which give the likelihood rival maxima."""
    rng = np.random.default_rng([seed, index, 2])
    first, second = rng.standard_normal((2, _UNEVEN_ROWS))
    values = np.exp(1.5 * np.c_[first, 0.7 * first + 0.7 * second])
    errors = values * rng.uniform(0.05, 0.5, values.shape)
    cov = errors[:, np.newaxis] ** 2 * np.eye(2)
    question = Question("mle, uneven errors", "line", values, cov, {"model": "mle"})
    case = _case(f"uneven case {index}", question, f"--seed {seed} --only uneven --case {index}")
    plan = bootstrap_plan(case.n, UNEVEN_RESAMPLES, int(rng.integers(1, 2**31)), "default")
    check_relations(case, question, [plan], tally)


def _case(name: str, question: Question, options: str) -> Case:
    """Its data are the line of the first predictor."""
    errors = np.sqrt(question.cov.diagonal(axis1=1, axis2=2))
    x, y, cov = question.values[:, 0], question.values[:, -1], question.cov[:, 0, -1]
    return Case(name, np.array([x, errors[:, 0], y, errors[:, -1], cov]), options)


def simulated(design: Design, rng: Generator) -> Question:
    """A sample that has what its terms are for, with uneven and correlated errors."""
    terms, kept = design.terms, int(rng.integers(25, 40))
    n = 4 * kept  # the population, of which the sample takes the first that pass any cuts
    p = 1 if design.shape == "line" else int(rng.choice([2, 2, 2, 3]))
    true = rng.normal(size=(n, p)) + 0.3 * rng.gamma(2, size=(n, 1)) + rng.normal(0, 3, p)
    slopes, intercept = rng.choice([-1, 1], p) * rng.uniform(0.5, 2, p), rng.normal(0, 3)
    scatter = np.full(n, rng.uniform(0.2, 0.8))
    if "varying scatter" in terms:
        scatter *= np.exp(rng.uniform(-0.5, 0.5) * (true[:, 0] - true[:, 0].mean()))
    y = intercept + true @ slopes + scatter * rng.standard_t(8, n)
    if "outliers" in terms:
        y[::12] += rng.choice([-1, 1], y[::12].size) * rng.uniform(2, 4, y[::12].size) * y.std()

    factors = np.eye(p + 1) + np.tril(rng.uniform(-0.5, 0.5, (n, p + 1, p + 1)), -1)
    factors *= rng.uniform(0.05, 0.3, (n, p + 1, 1))
    values = np.c_[true, y] + (factors @ rng.normal(size=(n, p + 1, 1)))[:, :, 0]
    cov = factors @ factors.transpose(0, 2, 1)

    cuts = _cuts(values[:, -1], rng) if "cuts" in terms else {}
    low, high = cuts.get("kept_above", -np.inf), cuts.get("kept_below", np.inf)
    rows = np.flatnonzero((low < values[:, -1]) & (values[:, -1] < high))[:kept]
    values, cov = values[rows], cov[rows]

    options: dict[str, Any] = {"model": design.model}
    options |= {name: cut[rows] for name, cut in cuts.items()}
    if "limits" in terms:
        limited = values[:, -1].clip(*np.quantile(values[:, -1], [0.15, 0.95]))
        options |= {"uplims": limited > values[:, -1], "lolims": limited < values[:, -1]}
        values[:, -1] = limited
    if "weights" in terms:
        options["weights"] = rng.lognormal(2, 0.5, len(rows))
    if "outliers" in terms:
        options["outliers"] = True
    if "varying scatter" in terms:
        options["varying_scatter"] = True
    if "slope" in terms and design.shape == "line":
        options["slope"] = slopes[0] * rng.normal(1, 0.05)
    elif "slope" in terms:
        fixed = rng.permutation(p)[: rng.integers(1, p + 1)]
        options["slopes"] = [slopes[j] if j in fixed else None for j in range(p)]
    if "through" in terms:
        x = rng.normal(true.mean(), 2)
        options["through"] = (x, intercept + slopes[0] * x + rng.normal(0, 0.1))
    return Question(design.name, design.shape, values, cov, options)


def _cuts(y: Floats, rng: Generator) -> dict[str, Any]:
    """Below, above or both. Each takes about a fifth of the rows, and may differ among them."""
    low, high = np.quantile(y, [0.2, 0.8])
    shifts = rng.choice([0, 0.3]) * y.std() * rng.uniform(-1, 1, y.size)
    cuts = {"kept_above": low + shifts, "kept_below": high + shifts}
    cuts.pop(rng.choice(["kept_above", "kept_below", "neither"]), None)
    return cuts
