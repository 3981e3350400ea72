"""Hold numba to the Fortran on one fit with any options, be it of a line or of a plane.

Values are kept by name, each as a (numbers, samples, relations) array: a line has one slope, and a
plane several. The tolerance and the slack are those of `searches`.
"""

import warnings
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

import bces
from bces.vocabulary import PLANES

from ..oracles.quantities import Floats
from .cases import Case, Plan
from .conditioning import rounding
from .implementations import reference
from .searches import SHARE, TOLERANCE
from .tally import Subject, Tally

Values = dict[str, Floats]

_FOR_EACH_ROW = ("uplims", "lolims", "weights", "kept_above", "kept_below")


class Question(NamedTuple):
    """A fit, in the fitted space. Its model is the first word of its name."""

    name: str  # such as "mle plane+cuts+weights"
    shape: str  # "line" or "plane"
    values: Floats  # (n, k): the predictors, and last y
    cov: Floats  # (n, k, k)
    options: dict[str, Any]  # keywords of both `bces.fit` and `reference.fit`, the model among them
    x0: float | None = None  # where a varying scatter is given, if not at the mean

    def arguments(self) -> dict[str, Any]:
        if self.shape == "plane":
            columns = {"X": self.values[:, :-1], "cov": self.cov}
        else:
            xerr, yerr = np.sqrt(self.cov.diagonal(axis1=1, axis2=2)).T
            columns = {"x": self.values[:, 0], "xerr": xerr, "yerr": yerr, "cov": self.cov[:, 0, 1]}
        return columns | {"y": self.values[:, -1]} | self.options

    def numba(self) -> Any:
        """None if the data are refused, which is right only if they have no relation."""
        fit: Any = bces.fit if self.shape == "line" else bces.fit_plane
        try:
            return fit(**self.arguments())
        except bces.DataError:
            return None

    def fortran(self, job: str, **plan: Any) -> Any:
        """`job` is "fit", "bootstrap" or "jackknife"."""
        function = getattr(reference, job if self.shape == "line" else f"{job}_plane")
        return function(**self.arguments(), x0=self.x0, **plan)

    def of_rows(self, rows: np.ndarray) -> "Question":
        options = {
            name: value[rows] if name in _FOR_EACH_ROW and np.ndim(value) else value
            for name, value in self.options.items()
        }
        return self._replace(values=self.values[rows], cov=self.cov[rows], options=options)


def check_relations(
    case: Case, question: Question, plans: Iterable[Plan], tally: Tally, fit: Any = None
) -> None:
    """Compare the fit and the replicates of each plan. A given `fit` stands for numba's."""
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        trial = _Trial(case, question, question.numba() if fit is None else fit, tally)
        trial.check_fit()
        if trial.fit is not None:
            for plan in plans:
                trial.check_resampling(plan)


class _Trial:
    def __init__(self, case: Case, question: Question, fit: Any, tally: Tally) -> None:
        self.case, self.question, self.fit, self.tally = case, question, fit, tally
        names = PLANES if question.shape == "plane" else reference.LINES[question.options["model"]]
        self.relations = names if fit is None else tuple(fit)
        self.places = [names.index(name) for name in self.relations]
        self.result = question.fortran("fit")
        self.theirs = self._picked(_of_fortran(self.result, question.shape))

    def _picked(self, values: Values) -> Values:
        """Of the Fortran's relations, those that the fit has. What the whole fit has, y|x has."""
        picked = {}
        for name, found in values.items():
            picked[name] = found if found.shape[2] == 1 else found[:, :, self.places]
        return picked

    def _compare(
        self,
        method: str,
        ours: Values,
        theirs: Values,
        slacks: Values,
        labels: list[str],
        explain: Callable[[int], str],
    ) -> None:
        explain = cache(explain)
        for quantity, expected in theirs.items():
            numbers, samples, relations = expected.shape
            shape = (1, numbers * samples, relations)
            found = ours.get(quantity, np.full_like(expected, np.nan))
            slack = np.broadcast_to(slacks.get(quantity, 0.0), expected.shape)
            suffixes = [f", number {j}" for j in range(numbers)] if numbers > 1 else [""]
            lines = self.relations[:relations]
            self.tally.compare(
                self.case,
                Subject(self.question.name, method, "paper", (quantity,), lines, TOLERANCE),
                {"numba": found.reshape(shape), "Fortran": expected.reshape(shape)},
                slack.reshape(shape),
                [label + suffix for suffix in suffixes for label in labels],
                explain=lambda place: explain(place % len(labels)),
            )

    def check_fit(self) -> None:
        def explain(_: int) -> str:
            if self.fit is None or self.fit.log_likelihood is None:
                return ""
            return _higher_maximum(self.fit.log_likelihood, self.result.log_likelihood)

        ours = {} if self.fit is None else _of_numba(self.fit)
        slacks = self._slack_of_estimates(self.theirs)
        slacks |= _slack_of_the_rest(self.theirs, self._slack_of_information())
        self._compare("fit", ours, self.theirs, slacks, [""], explain)

    def check_resampling(self, plan: Plan) -> None:
        if plan.method == "jackknife":
            done = self.fit.jackknife(progress=False)
            found = self.question.fortran("jackknife", omit=plan.numbers)
        else:
            done = self.fit.bootstrap(
                len(plan.rows), seed=plan.seed, stream=plan.stream, progress=False
            )
            found = self.question.fortran("bootstrap", rows=plan.rows)
        ours = {name: each[:, plan.numbers] for name, each in _replicates_of_numba(done).items()}
        theirs = self._picked(_replicates_of_fortran(found, self.question.shape))

        def explain(index: int) -> str:
            if getattr(found, "log_likelihood", None) is None:
                return ""
            slopes = ours["slopes"][:, index, 0]
            return self._refitted(plan.rows[index], slopes, found.log_likelihood[index])

        slacks = self._slack_of_estimates(theirs)
        labels = [f" {number}" for number in plan.numbers]
        self._compare(f"{plan.method} replicate", ours, theirs, slacks, labels, explain)
        if plan.whole:
            self._check_errors(plan.method, _of_numba(done), theirs, slacks)

    def _check_errors(self, method: str, ours: Values, replicates: Values, slacks: Values) -> None:
        theirs, of_errors = {}, {}
        for error, estimate in (("slope_errs", "slopes"), ("intercept_err", "intercept")):
            each = replicates[estimate]
            variances = np.apply_along_axis(_variance, 1, each, method)
            theirs[error] = np.sqrt(variances)[:, np.newaxis]
            theirs[error][np.isnan(self.theirs[estimate])] = np.nan
            sizes = np.fmax(slacks[estimate], TOLERANCE * abs(each))
            of_errors[error] = np.sqrt(np.nansum(sizes**2, axis=1, keepdims=True))
        self._compare(method, ours, theirs, of_errors, [""], lambda _: "")

    def _refitted(self, rows: np.ndarray, slopes: Floats, theirs: float) -> str:
        """numba keeps no log L for a replicate, so its rows are fitted again."""
        again = self.question.of_rows(rows).numba()
        if again is None:
            return f"numba finds no maximum; the Fortran's log L is {theirs:.6f}"
        verdict = _higher_maximum(again.log_likelihood, theirs)
        if np.allclose(_of_numba(again)["slopes"][:, 0, 0], slopes, rtol=1e-6, atol=0):
            return verdict
        return f"numba's replicate missed the maximum that its full fit finds; with that, {verdict}"

    def _slack_of_information(self) -> float:
        """The relative slack of its inverse: the rounding of a mean, times its condition number.

        That is large only where a cut lets the population run far off, with μ and T in step.
        """
        if self.fit is None or self.fit.sample.cuts is None:
            return 0.0
        maximum = self.fit._solution.estimate.maximum
        if maximum is None:
            return 0.0
        errors = np.sqrt(maximum.covariance.diagonal())
        free = np.ix_(errors > 0, errors > 0)
        correlations = (maximum.covariance / np.outer(errors, errors))[free]
        return rounding(self.case.n) * np.linalg.cond(correlations) if correlations.size else 0.0

    def _slack_of_estimates(self, values: Values) -> Values:
        """That of `searches`, for any number of predictors."""
        columns, slopes = self.question.values.T, abs(values["slopes"])
        x, y = columns[:-1, :, np.newaxis], columns[-1]
        errors = np.median(self.question.cov.diagonal(axis1=1, axis2=2), axis=0)
        u = rounding(y.size)
        of_slopes = SHARE * np.nan_to_num(self.theirs["slope_errs"])
        of_slopes = of_slopes + u * (slopes + y.std() / x.std(axis=1, keepdims=True))
        of_residual = u * (abs(y).max() + _total(slopes * abs(x).max(axis=1, keepdims=True)))
        of_intercept = SHARE * np.nan_to_num(self.theirs["intercept_err"]) + of_residual
        of_intercept += _total(abs(x.mean(axis=1, keepdims=True)) * of_slopes)
        typical = errors[-1] + _total(slopes**2 * errors[:-1, np.newaxis, np.newaxis])
        scatter = np.sqrt(abs(values["scatter_variance"]))
        of_variance = SHARE * typical + 2 * of_residual * scatter + of_residual**2
        return {"slopes": of_slopes, "intercept": of_intercept, "scatter_variance": of_variance}


def _slack_of_the_rest(fit: Values, of_information: float) -> Values:
    """A value that may be near 0 gets a search's share of its standard error, or of its range."""
    errors = np.vstack([fit["slope_errs"], fit["intercept_err"]])
    first, second = np.triu_indices(len(errors), 1)
    of_errors = {name: of_information * values for name, values in fit.items() if "_err" in name}
    return of_errors | {
        "covariance": (SHARE + of_information) * errors[first] * errors[second],
        "scatter_slope": SHARE * fit.get("scatter_slope_err", np.zeros(1)),
        "outlier_probability": np.array(SHARE),
        "log_likelihood": np.array(SHARE),
    }


def _total(terms: Floats) -> Floats:
    return terms.sum(axis=0, keepdims=True)


def _variance(replicates: Floats, method: str) -> float:
    return reference.summarise(replicates, replicates, jackknife=method == "jackknife")[1]


def _higher_maximum(ours: float, theirs: float) -> str:
    if np.isnan([ours, theirs]).any():
        return f"one side finds no maximum: log L is {ours:.6f} for numba, {theirs:.6f} for Fortran"
    if abs(ours - theirs) <= TOLERANCE * max(abs(theirs), 1):
        return f"both reach a log L of {theirs:.6f}"
    higher = "numba's" if ours > theirs else "the Fortran's"
    return f"{higher} maximum is the higher, by {abs(ours - theirs):.3g} in log L"


def _by_relation(values: Any) -> Floats:
    """From a number, or a row of numbers, for each relation."""
    return np.reshape(values, (len(values), -1)).T[:, np.newaxis].astype(float)


def _matrices(lines: Any, prefix: str) -> Floats:
    """The covariance matrix of each of the Fortran's lines."""
    slope, intercept, shared = (
        getattr(lines, prefix + name)
        for name in ("slope_variance", "intercept_variance", "covariance")
    )
    return np.array([[slope, shared], [shared, intercept]]).T


def _of_fortran(result: Any, shape: str) -> Values:
    def matrices(prefix: str) -> Floats:
        is_line = shape == "line"
        return _matrices(result, prefix) if is_line else getattr(result, f"{prefix}covariance")

    def errors(prefix: str) -> dict[str, Floats]:
        each = np.sqrt(matrices(prefix).diagonal(axis1=1, axis2=2))
        return {f"{prefix}slope_errs": each[:, :-1], f"{prefix}intercept_err": each[:, -1]}

    found = {
        "slopes": result.slope if shape == "line" else result.slopes,
        "intercept": result.intercept,
        "scatter_variance": getattr(result, "scatter_variance", 0 * result.intercept),  # York's
        **errors(""),
        "covariance": [_above_diagonal(matrix) for matrix in matrices("")],
    }
    if hasattr(result, "log_likelihood"):
        found |= errors("information_")
        found["scatter_err"] = result.scatter_err
        found["information_scatter_err"] = result.information_scatter_err
    whole = ("chi2", "log_likelihood", "outlier_fraction", "outlier_probability")
    for name in (*whole, "scatter_slope", "scatter_slope_err"):
        if getattr(result, name, None) is not None:
            found[name] = [getattr(result, name)]
    return {name: _by_relation(values) for name, values in found.items()}


def _of_numba(fit: Any) -> Values:
    relations, is_line = list(fit.values()), fit.shape == "line"

    def each(name: str) -> list[Any]:
        return [getattr(relation, name) for relation in relations]

    found = {name: each(name) for name in ("intercept", "intercept_err", "scatter_variance")}
    found["slopes"] = each("slope" if is_line else "slopes")
    found["slope_errs"] = each("slope_err" if is_line else "slope_errs")
    found["covariance"] = each("covariance")
    if not is_line:
        found["covariance"] = [_above_diagonal(matrix) for matrix in found["covariance"]]
    if fit.model == "mle" and relations[0].exists:
        names = ("information_slope_errs", "information_intercept_err", "information_scatter_err")
        found |= zip(names, map(list, zip(*each("information_errors"), strict=True)), strict=True)
        found["scatter_err"] = each("scatter_err")
        for name in ("scatter_slope", "scatter_slope_err"):
            found[name] = each(name)[:1]
        for name in ("log_likelihood", "outlier_fraction", "outlier_probability"):
            found[name] = [getattr(fit, name)]
    found["chi2"] = [fit.chi2]
    return {name: _by_relation(values) for name, values in found.items()}


def _above_diagonal(matrix: Floats) -> Floats:
    return matrix[np.triu_indices(len(matrix), 1)]


def _replicates_of_fortran(found: Any, shape: str) -> Values:
    slopes = found.slope[np.newaxis] if shape == "line" else found.slopes.transpose(2, 0, 1)
    return {
        "slopes": slopes,
        "intercept": found.intercept[np.newaxis],
        "scatter_variance": found.scatter_variance[np.newaxis],
    }


def _replicates_of_numba(fit: Any) -> Values:
    def stacked(name: str) -> Floats:
        each = [getattr(relation.replicates, name) for relation in fit.values()]
        return np.reshape(each, (len(each), len(each[0]), -1)).T

    return {
        "slopes": stacked("slope" if fit.shape == "line" else "slopes"),
        "intercept": stacked("intercept"),
        "scatter_variance": stacked("scatter_variance"),
    }
