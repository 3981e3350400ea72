"""Hold numba, the Fortran and the oracle to each other on planes.

A case of a line gains up to four more predictors, with errors that correlate with all the others.
"""

import warnings
from typing import Any

import numpy as np

import bces
from bces.vocabulary import PLANES

from ..oracles.planes import planes
from ..oracles.quantities import Floats
from .cases import Case, Plan, bootstrap_plan, jackknife_plan
from .conditioning import rounding
from .implementations import reference
from .tally import Subject, Tally

_MOST_ROWS, _MOST_ROWS_FOR_THE_ORACLE, _MOST_PREDICTORS = 30_000, 100, 5
_ESTIMATES = ("slopes", "intercept", "scatter_variance")


def widened(case: Case) -> tuple[Floats, Floats]:
    """The (n, k) values and their (n, k, k) error matrices."""
    x, xerr, y, yerr, cov = case.data
    rng = np.random.default_rng([abs(case.seed), case.n, len(case.name)])
    more = max(0, min(int(rng.integers(_MOST_PREDICTORS)), case.n - 3))
    k, spreads = more + 2, [np.subtract(*np.quantile(v, [0.8, 0.2])) or 1.0 for v in (x, y)]
    others = rng.gamma(2, size=(case.n, more)) + 0.3 * rng.normal(size=(case.n, 1))
    units = spreads[0] * 10 ** rng.uniform(-2, 2, more)
    values = np.c_[x, units * (others + rng.normal(0, 20, more)), y]
    values[:, -1] += others @ rng.normal(0, spreads[1], more)
    # A factor of each matrix, whose first and last rows are those of the line's.
    factors = np.zeros((case.n, k, k))
    following = np.divide(cov, xerr, out=np.zeros(case.n), where=xerr > 0)
    factors[:, 0, 0], factors[:, -1, 0] = xerr, following
    factors[:, -1, -1] = np.sqrt(np.maximum(yerr**2 - following**2, 0))
    factors[:, 1:-1] = 0.1 * units[:, np.newaxis] * rng.normal(size=(case.n, more, k))
    return values, factors @ factors.transpose(0, 2, 1)


def check_planes(case: Case, tally: Tally) -> None:
    if case.n > (_MOST_ROWS_FOR_THE_ORACLE if reference is None else _MOST_ROWS):
        return
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        trial = _Trial(case, tally)
        trial.check_fit()
        if trial.fit is not None and reference is not None:
            for stream in case.streams:
                trial.check_resampling(bootstrap_plan(case.n, case.n_resamples, case.seed, stream))
            trial.check_resampling(jackknife_plan(case))


class _Trial:
    """Its arrays are (numbers, samples, planes), with the numbers of a replicate first."""

    def __init__(self, case: Case, tally: Tally) -> None:
        self.case, self.tally, (self.z, self.cov) = case, tally, widened(case)
        self.k, self.arguments = self.z.shape[1], (self.z[:, :-1], self.z[:, -1])
        try:
            self.fit: Any = bces.fit_plane(*self.arguments, cov=self.cov)
        except bces.DataError:
            self.fit = None

    def _compare(self, method: str, values: dict[str, Floats], slack: Floats, labels: Any) -> None:
        """The numbers of one kind go into one row of the report."""
        p, places = self.k - 1, range(len(slack))
        kinds = [places[:p], places[p : p + 1], places[p + 1 : p + 2], places[p + 2 :]]
        for quantity, rows in zip((*_ESTIMATES, "covariance"), kinds, strict=True):
            if rows:
                self.tally.compare(
                    self.case,
                    Subject("plane", method, "paper", (quantity,), PLANES),
                    {side: found[rows].reshape(1, -1, 2) for side, found in values.items()},
                    slack[rows].reshape(1, -1, 2),
                    [f"{label}, number {row}" for row in rows for label in labels],
                )

    def check_fit(self) -> None:
        k = self.k
        ours = np.full((k + 1 + k * k, 2), np.nan)
        for column, plane in enumerate((self.fit or {}).values()):
            numbers = [getattr(plane, q) for q in _ESTIMATES]
            ours[:, column] = np.hstack([*numbers, plane.covariance.ravel()])
        values = {"numba": ours[:, np.newaxis]}
        if reference is not None:
            found = reference.fit_plane(*self.arguments, cov=self.cov)
            estimates = [getattr(found, q).T for q in _ESTIMATES]
            theirs = np.vstack([*estimates, found.covariance.reshape(2, -1).T])
            values["Fortran"] = theirs[:, np.newaxis]
        if self.case.n <= _MOST_ROWS_FOR_THE_ORACLE:
            values["oracle"] = planes(self.z.T, self.cov.T)[:, np.newaxis]
        guide = values["oracle" if reference is None else "Fortran"]
        slack, relative = self._slack(guide, np.arange(self.case.n)[np.newaxis])
        errors = np.sqrt(guide[k + 1 :: k + 1])  # from the diagonal of the covariance matrix
        # A change in the slopes is a change in every residual.
        moved = np.sqrt(self.case.n) * (slack[: self.k] + relative * errors)
        of_covariance = moved * (errors + moved)[:, np.newaxis] + errors * moved[:, np.newaxis]
        self._compare("fit", values, np.vstack([slack, of_covariance.reshape(-1, 1, 2)]), [""])

    def check_resampling(self, plan: Plan) -> None:
        if plan.method == "jackknife":
            done = self.fit.jackknife(progress=False)
            found = reference.jackknife_plane(*self.arguments, cov=self.cov, omit=plan.numbers)
        else:
            done = self.fit.bootstrap(len(plan.rows), seed=plan.seed, stream=plan.stream)
            found = reference.bootstrap_plane(*self.arguments, cov=self.cov, rows=plan.rows)
        each = [np.vstack([getattr(p.replicates, q).T for q in _ESTIMATES]) for p in done.values()]
        ours = np.stack(each, axis=-1)[:, plan.numbers]
        theirs = np.vstack(
            [found.slopes.transpose(2, 0, 1), [found.intercept, found.scatter_variance]]
        )
        slack, _ = self._slack(theirs, plan.rows)
        labels = [f" {number}" for number in plan.numbers]
        self._compare(f"{plan.method} replicate", {"numba": ours, "Fortran": theirs}, slack, labels)

    def _slack(self, values: Floats, rows: np.ndarray) -> tuple[Floats, Floats]:
        """As in `conditioning`: each moment is uncertain by its rounding, and the slopes solve
        (Sxx − λ)·b = Sxy. Also gives the relative slack of that matrix's inverse."""
        p, z, errors = self.k - 1, self.z[rows], self.cov[rows].mean(axis=1)
        mean, u = z.mean(axis=1), rounding(rows.shape[1])
        dz = z - mean[:, np.newaxis]
        raw = dz.transpose(0, 2, 1) @ dz / rows.shape[1]
        sizes = np.sqrt((raw + errors).diagonal(axis1=1, axis2=2))
        slack, relative = np.full((2, p + 2, len(rows), 2), np.nan)
        for sample, plane in zip(*np.nonzero(np.isfinite(values[0])), strict=True):
            normal, size = np.append(-values[:p, sample, plane], 1), sizes[sample]
            moments, scale = raw[sample] - errors[sample], np.outer(size, size)[:p, :p]
            unit = normal / np.hypot.reduce(normal)
            least, lever = plane * (unit @ moments @ unit), abs(normal) @ size
            inverse = abs(np.linalg.pinv((moments[:p, :p] - least * np.eye(p)) / scale) / scale)
            of_least = plane * u * (abs(unit) @ size) ** 2
            of_slopes = inverse @ (u * size[:p] * lever + of_least * abs(normal[:p]))
            of_residual = of_slopes @ size[:p]
            by_slopes = 2 * (abs(raw[sample] @ normal) + abs(errors[sample] @ normal))[:p]
            slack[:, sample, plane] = [
                *of_slopes,
                of_slopes @ abs(mean[sample, :p]) + u * (lever + abs(normal) @ abs(mean[sample])),
                self.k * (by_slopes @ of_slopes + of_residual**2 + u * lever**2),
            ]
            relative[:, sample, plane] = u * (inverse * scale).sum() + of_least * inverse.trace()
        return slack, relative[0]
