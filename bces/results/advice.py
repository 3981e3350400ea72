"""One next step for a whole run, from the flags of all its fits.

The rules are tried in order, the gravest first. A step adds an option or ends the matter, and the
one step back, from mle to BCES, is given only where BCES would not send the user on again.
"""

import dataclasses
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..kernels.flags import about
from ..models import get_model
from ..models.problem import PLAIN, Options
from ..models.trust.judging import residual_flags
from ..sample import Flag
from ..vocabulary import LIMITS_BIAS, LINE_ALIASES, UNKNOWN_SIDE, UNUSED_LIMITS
from .solution import Solution

_MEDIAN_SQUARE = 0.4549  # of a standard normal variable
_LEAST_VARIANCE = 1e-6  # of the residuals' own, so that no row's weight is infinite
_BISECTIONS = 12
_LEAST_ROWS_TO_TEST = 8
_FOLLOW = "the errors follow the values, which biases every fit that weighs rows by them"
# The flags of which the likelihood is the remedy, with what it does about each.
_REMEDIES = {
    "outliers": "allows for the outliers",
    "varying-scatter": "lets the scatter vary",
    "uneven-errors": "weighs the rows by their errors",
    "poor-chi2": "allows for intrinsic scatter",
}


def advise(fits: Sequence[Any], lines: str | Iterable[str] | None = None) -> str | None:
    """The one thing to do next about these fits, or about those of their `lines`; None if nothing.

    The fits are those of one run: of several models, of several samples, or both.
    """
    run = _Run(fits, lines)
    rules = (
        _convergence,
        _unsettled_limits,
        _quoted_errors,
        _weighing,
        _terms,
        _likelihood,
        _geometry,
        _errors,
    )
    return next(filter(None, (rule(run) for rule in rules)), None)


class _Run:
    def __init__(self, fits: Sequence[Any], lines: str | Iterable[str] | None) -> None:
        asked = [lines] if isinstance(lines, str) else lines or ()
        self.lines = {LINE_ALIASES.get(name, name) for name in asked}
        self.fits = [fit for fit in fits if self._shows(fit)]
        self.flags: list[tuple[Any, Flag]] = [
            (fit, flag)
            for fit in self.fits
            for flag in fit._solution.flags(fit._current)
            if self._shows(name for name in flag.lines if fit[name].exists)
        ]
        self.likelihoods = [fit for fit in self.fits if fit.model == "mle"]
        notes = (note for fit in self.fits for note in fit.sample.notes)
        self.has_lost_limits = any(LIMITS_BIAS in note for note in notes)

    def _shows(self, lines: Iterable[str]) -> bool:
        return any(not self.lines or name in self.lines for name in lines)

    def flagged(self, *names: str) -> list[Any]:
        return [fit for fit, flag in self.flags if flag.name in names]

    @property
    def noisy_x(self) -> list[Any]:
        """The fits of one predictor whose errors hide its true spread."""
        return [fit for fit in self.flagged("nearly-singular") if fit._solution.predictors == 1]

    @cached_property
    def errors_follow_values(self) -> bool:
        """The likelihood has tested this itself. Other fits are tested if they would lead to it."""
        if any(flag.is_tested for _, flag in self.flags):
            return True
        if self.likelihoods:
            return False
        doubted = self.fits if self.has_lost_limits else self.flagged(*_REMEDIES) + self.noisy_x
        return any(_errors_follow_residuals(fit._solution) for fit in doubted)


def _errors_follow_residuals(solution: Solution) -> bool:
    """Whether weighing this fit's rows would bias it, at about the scatter that mle would find."""
    estimate = solution.estimate
    if not (solution.sample.has_errors and estimate.exists[0]) or solution.n < _LEAST_ROWS_TO_TEST:
        return False
    problem = solution.problem._replace(data=solution.sample.columns)  # with any errors it ignored
    *slopes, intercept = estimate.coefficients(0)
    residuals = problem.values[-1] - intercept - slopes @ problem.values[:-1]
    variance = _typical_variance(residuals - np.median(residuals), problem.error_variances(slopes))
    trial = dataclasses.replace(estimate, values=estimate.values.copy())
    # A line that poor rows have tilted overstates the scatter, and so hides the bias.
    for share in (1, 0.25):
        trial.scatter_variance[0] = share * variance
        if variance > 0 and residual_flags(problem, trial, about.ERROR_TREND):
            return True
    return False


def _typical_variance(residuals: np.ndarray, error_variances: np.ndarray) -> float:
    """The intrinsic variance that suits the median row, whatever the poorest and farthest do."""
    squares = residuals**2
    high = float(np.median(squares)) / _MEDIAN_SQUARE
    low = _LEAST_VARIANCE * high
    for _ in range(_BISECTIONS if high > 0 else 0):
        middle = low * (high / low) ** 0.5
        if np.median(squares / (error_variances + middle)) > _MEDIAN_SQUARE:
            low = middle
        else:
            high = middle
    return high


def _convergence(run: _Run) -> str | None:
    if not run.flagged("not-converged"):
        return None
    return "do not quote this posterior: ask for more draws, or quote the mle fit's intervals"


def _unsettled_limits(run: _Run) -> str | None:
    """Rows that the table marks, and that no model could take as limits without being told how."""
    for fit in run.likelihoods or run.fits:
        for note in fit.sample.notes:
            if UNUSED_LIMITS in note:
                options = note.rpartition(", give ")[2]
                return f"if the marked rows are limits, fit them as such: {options}"
            if UNKNOWN_SIDE in note:
                options = note.partition(f"{UNKNOWN_SIDE}: give ")[2]
                return f"say which side the limits are on: give {options}"
    return None


def _quoted_errors(run: _Run) -> str | None:
    if not (fits := run.flagged("errors-overstated")):
        return None
    step = "check that the errors are standard deviations, with no scatter added to them"
    origin = fits[0].sample.origin
    if origin is None or origin.error_level:
        return step
    return f"{step}; if they are half-widths at 90% confidence, say so with --error-level 0.9"


def _weighing(run: _Run) -> str | None:
    """Where the errors follow the values, only an unweighted fit is unbiased."""
    if not run.errors_follow_values:
        return None
    if run.has_lost_limits or any(map(_needs_likelihood, run.likelihoods)):
        return (
            f"treat the result as rough: {_FOLLOW}, and no other fit takes limits, cuts or outliers"
        )
    if not any(fit.model == "bces" for fit in run.fits):
        if any(_bces_leads_back(fit._solution) for fit in run.fits):
            return f"compare it with BCES, with --model bces,{run.fits[0].model}: {_FOLLOW}"
        return f'use BCES, with --model bces{_dropping(run)} (in Python, model="bces"): {_FOLLOW}'
    if run.noisy_x:
        return f"treat every result as rough: {_FOLLOW}, and x is too noisy for BCES"
    step = f"quote the BCES fit: {_FOLLOW}"
    if run.flagged("outliers"):
        step += "; check the far rows against their source, and keep those that are sound"
    return step


def _needs_likelihood(fit: Any) -> bool:
    return fit.n_limits > 0 or fit.sample.cuts is not None or fit.options.outliers


def _bces_leads_back(solution: Solution) -> bool:
    """Whether BCES, by itself, would find no line or would advise weighing the rows."""
    model = get_model("bces", solution.sample.shape)
    held = Options(slopes=solution.options.slopes, through=solution.options.through)
    problem = model.problem(solution.sample, held)
    estimate, flags = model.judge(problem)
    leading = {*_REMEDIES, "nearly-singular"} if problem.k == 2 else {*_REMEDIES}
    if not any(flag.name in leading for flag in flags):
        return not estimate.exists[0]
    return not _errors_follow_residuals(Solution.of(model, problem, estimate, flags))


def _dropping(run: _Run, varying_scatter: bool = True) -> str:
    """The options of this run that the next would refuse."""
    options = [fit.options for fit in run.fits]
    refused = {
        "--clip": any(each.clip != PLAIN.clip for each in options),
        "--posterior": any(fit.method == "posterior" for fit in run.fits),
        "--varying-scatter": varying_scatter
        and any(each.scatter_pivot is not None for each in options),
    }
    names = [name for name, is_given in refused.items() if is_given]
    return f" and without {' or '.join(names)}" if names else ""


def _terms(run: _Run) -> str | None:
    if run.flagged("many-outliers"):
        return "look at the figure (--plot) for two populations, and fit each by itself"
    if run.flagged("deep-cut"):
        return "quote the slope's interval and not its error, or fix the slope at a known value"
    if run.flagged("uneven-weights"):
        return "check the largest weights, and see whether the result holds without weights"
    if run.flagged("large-log-errors") and not run.flagged(*_REMEDIES) and not run.has_lost_limits:
        return (
            "keep every row, and give errors that were worked out in dex: those that are a large "
            "share of their values do not go through a logarithm"
        )
    return None


def _likelihood(run: _Run) -> str | None:
    """What the likelihood mends. Once it has been run, only its own flags call for more."""
    judged = run.likelihoods or run.fits
    raised = [flag for fit, flag in run.flags if any(fit is each for each in judged)]
    names = {flag.name for flag in raised}
    if "varying-scatter" in names and (step := _scatter_that_cannot_vary(judged, raised)):
        return step
    terms = [name for name in ("outliers", "varying-scatter") if name in names]
    remedies = [text for name, text in _REMEDIES.items() if name in names]
    if run.has_lost_limits and not run.likelihoods:
        remedies.insert(0, "uses the limits")
    if remedies:
        return f"use the fit that {' and '.join(remedies)}: {_likelihood_options(run, terms)}"
    if "errors-follow-values" in names:
        return (
            "look in the residuals for curvature, or for rows with wrong errors; until the cause "
            "is found, count the gap between mle and BCES as part of the error"
        )
    others = [_REMEDIES[flag.name] for _, flag in run.flags if flag.name in _REMEDIES]
    if run.has_lost_limits:
        return "quote the mle fit, which uses the limits"
    if run.flagged("outliers") and not run.likelihoods[0].options.outliers:
        return f"use the fit that allows for the outliers: {_likelihood_options(run, ['outliers'])}"
    return f"quote the mle fit, which {others[0]}" if others else None


def _scatter_that_cannot_vary(fits: Sequence[Any], raised: Sequence[Flag]) -> str | None:
    axis = max(flag.axis for flag in raised)
    if any(fit.sample.cuts is not None for fit in fits):
        return "treat the result as rough: the scatter varies, which a fit with a cut cannot follow"
    if any(fit.options.scatter_pivot is not None for fit in fits):
        return "treat the scatter and the prediction bands as rough: it varies in more than one way"
    if axis > 0:
        return (
            f"make {fits[0].sample.names[axis]} the first predictor, and let the scatter vary "
            'along it: --model mle --varying-scatter (in Python, model="mle", varying_scatter=True)'
        )
    return None


def _likelihood_options(run: _Run, terms: Sequence[str]) -> str:
    shell = [f"--{term}" for term in terms]
    python = [f"{term.replace('-', '_')}=True" for term in terms]
    if not run.likelihoods:
        shell.insert(0, "--model mle")
        python.insert(0, 'model="mle"')
    lines = ("y|x",) if terms else get_model("mle").lines
    if not run.lines <= set(lines):
        shell.append("--lines yx")
    dropped = _dropping(run, varying_scatter=False)
    return f"{' '.join(shell)}{dropped} (in Python, {', '.join(python)})"


def _geometry(run: _Run) -> str | None:
    if run.noisy_x:
        step = "quote the interval of the mle slope, as the errors in x hide its true spread"
        return step if run.likelihoods else f"{step}: {_likelihood_options(run, [])}"
    if run.flagged("nearly-singular"):
        return "leave out one of the predictors that the warning names, or fix its slope"
    # An error that is too small matters more than a line that the user may never quote.
    if _errors(run) and not (run.lines and "y|x" not in run.lines):
        return None
    if not (fits := run.flagged("weak-correlation", "skewed-x")):
        return None
    step = f"quote the y|x {fits[0].shape} alone"
    # The rows in a long tail have such leverage that the analytic errors of y|x are too small too.
    if any(fit.model != "mle" and fit.method == "analytic" for fit in run.flagged("skewed-x")):
        return f"{step}, with the jackknife's errors (--lines yx --jackknife)"
    return f"{step} (--lines yx)"


def _errors(run: _Run) -> str | None:
    """Which kind of error to quote."""
    for fit in run.flagged("few-rows", "dominant-row"):
        if fit.method == "posterior":
            continue
        if not {"few-rows", "dominant-row"} & set(fit.with_errors("analytic").flags):
            return "quote the analytic errors of mle, which hold here better than resampled ones"
        if "jackknife" not in fit.resamplings:
            return (
                "use the jackknife's errors, as the others are too small here: --jackknife "
                "(in Python, fit.jackknife())"
            )
        if "few-rows" in fit.with_errors("jackknife").flags:
            return "quote the jackknife's errors as rough: with so few rows, no error is sure"
        if "dominant-row" in fit.flags:
            return "check the row that sets the slope, and quote the jackknife's errors"
        return "quote the jackknife's errors"
    if run.flagged("unstable-bootstrap"):
        return "quote the bootstrap's spread or an interval, and not its standard deviation"
    return None
