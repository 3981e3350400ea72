"""Hold numba, the Fortran and the oracle to each other on one case."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

import bces

from ..oracles.lines import Oracle
from ..oracles.quantities import ESTIMATES, FORMULAS, LINES, MODELS, OF_A_FIT, OF_A_SUMMARY, Floats
from .cases import Case, Plan, bootstrap_plan, jackknife_plan
from .conditioning import Samples, slack_of, slack_of_summary
from .implementations import Exact, Fortran, Numba, reference
from .tally import TOLERANCE, Subject, Tally, excess

STRICT_CEILING = 1e-9
_MOST_WLS_JACKKNIFE_ROWS = 10_000  # it is O(n²) in numba too


class _Resamples:
    """A plan's resamples, with what every model and formula set needs of them."""

    def __init__(self, case: Case, plan: Plan) -> None:
        self.plan = plan
        self.samples = Samples(case.data[:, plan.rows])
        # An oracle takes over a kilobyte a row, so only those of the small strict cases are kept.
        keep = lru_cache(maxsize=None if case.strict else 0)
        self.oracle = keep(lambda index: Oracle(case.data[:, plan.rows[index]]))
        stream = f" ({plan.stream} stream)" if plan.method == "bootstrap" else ""
        self.labels = np.array([f" {number}{stream}" for number in plan.numbers])


def check_case(
    case: Case,
    tally: Tally,
    models: Sequence[str] = MODELS,
    formula_sets: Sequence[str] = FORMULAS,
    fit: "bces.Fit | None" = None,
) -> None:
    """Compare each model's fit, a bootstrap and the jackknife. A given `fit` stands for numba's."""
    with np.errstate(all="ignore"):  # lines that do not exist are NaN, and are compared as such
        oracle, sample = Oracle(case.data), Samples(case.data[:, np.newaxis])
        plans = [bootstrap_plan(case.n, case.n_resamples, case.seed, s) for s in case.streams]
        resamplings = [_Resamples(case, plan) for plan in [*plans, jackknife_plan(case)]]
        for model, formulas in product(models, formula_sets):
            trial = _Trial(case, model, formulas, oracle, sample, tally)
            if fit is not None:
                trial.numba.result = fit
            trial.check_fit()
            for resamples in resamplings:
                if trial.can_run(resamples.plan):
                    trial.check_resampling(resamples)


class _Trial:
    """One model and formula set on one case."""

    def __init__(
        self, case: Case, model: str, formulas: str, oracle: Oracle, sample: Samples, tally: Tally
    ) -> None:
        self.case, self.model, self.formulas, self.tally = case, model, formulas, tally
        self.numba = Numba(case.data, model, formulas)
        self.fortran = Fortran(case.data, model, formulas)
        self.oracle = Exact(case.data, model, formulas, oracle)
        self.ceiling = STRICT_CEILING if case.strict else None
        self.exact = self.oracle.fit()
        self.slack = self._slack(self.exact, sample)

    def _slack(self, values: Floats, samples: Samples) -> Floats:
        return slack_of(values, samples, self.model, self.formulas == "legacy")

    def _subject(self, method: str, quantities: tuple[str, ...]) -> Subject:
        return Subject(self.model, method, self.formulas, quantities, LINES[self.model])

    def check_fit(self) -> None:
        values = {"numba": self.numba.fit()}
        if reference is not None:
            values["Fortran"] = self.fortran.fit()
        values["oracle"] = self.exact
        subject = self._subject("fit", OF_A_FIT)
        self.tally.compare(self.case, subject, values, self.slack, ceiling=self.ceiling)

    def can_run(self, plan: Plan) -> bool:
        slow = (self.model, plan.method) == ("wls", "jackknife")
        too_slow = slow and self.case.n > _MOST_WLS_JACKKNIFE_ROWS
        return self.numba.result is not None and not too_slow

    def check_resampling(self, resamples: _Resamples) -> None:
        plan = resamples.plan
        replicates, summaries = {}, {}
        replicates["numba"], summaries["numba"] = self.numba.resample(plan)
        if reference is not None:
            replicates["Fortran"], summaries["Fortran"] = self.fortran.resample(plan)
        guide = list(replicates)[-1]  # whose values give the slack
        slack = self._slack(replicates[guide], resamples.samples)

        judged = self._for_the_oracle(replicates, slack)
        subject = self._subject(f"{plan.method} replicate", ESTIMATES)
        for chosen in (judged, ~judged):
            if not chosen.any():
                continue
            values = {name: found[:, chosen] for name, found in replicates.items()}
            if chosen is judged:
                oracles = map(resamples.oracle, np.flatnonzero(chosen))
                values["oracle"], oracle_summary = self.oracle.resample(plan, oracles)
                if judged.all():
                    summaries["oracle"] = oracle_summary
            labels = resamples.labels[chosen].tolist()
            self.tally.compare(self.case, subject, values, slack[:, chosen], labels, self.ceiling)

        if plan.whole:
            of_summary = slack_of_summary(
                summaries[guide], replicates[guide], slack, self.exact, self.slack, plan.method
            )
            self._check_summary(plan, summaries, of_summary)

    def _for_the_oracle(self, replicates: dict[str, Floats], slack: Floats) -> np.ndarray:
        """In a strict case every replicate. Else the worst of any that differ by over 1e-10, or
        without the Fortran the first."""
        judged = np.full(slack.shape[1], self.case.strict)
        if "Fortran" not in replicates:
            judged[0] = True
            return judged
        numba, fortran = replicates["numba"], replicates["Fortran"]
        disputed = excess(numba, fortran, TOLERANCE * abs(fortran)) > 1
        if disputed.any():
            shares = excess(numba, fortran, np.fmax(TOLERANCE * abs(fortran), slack))
            judged[np.where(disputed, shares, -1).max(axis=(0, 2)).argmax()] = True
        return judged

    def _check_summary(self, plan: Plan, summaries: dict[str, Floats], slack: Floats) -> None:
        if plan.method == "jackknife":
            # This scatter_err is also that of the plain fit. It exists only for σ² > 0, which
            # rounding decides when σ² is within its slack of 0.
            analytic = {name: summary[3:] for name, summary in summaries.items()}
            analytic["numba"] = self.numba.fit(("scatter_err",))
            undecided = abs(self.exact[2]) <= self.slack[2]
            for values in (*summaries.values(), analytic["numba"]):
                values[-1][undecided] = np.nan
            subject = self._subject("fit", ("scatter_err",))
            self.tally.compare(self.case, subject, analytic, slack[3:], ceiling=self.ceiling)
        self.tally.compare(self.case, self._subject(plan.method, OF_A_SUMMARY), summaries, slack)
