"""Hold numba's sampler to the Fortran's plain Gibbs steps, within their Monte Carlo error.

Each side's draws are cut into 20 stretches. The spread of a percentile among them gives its
Monte Carlo error, however the draws correlate. By chance, a difference of 5 such errors comes
less than once in 10,000 values.
"""

import numpy as np

from bces.posterior import sample_posterior
from bces.sample.marks import LOWER, UPPER

from ..oracles.quantities import Floats
from .cases import Case
from .implementations import reference
from .tally import Subject, Tally

TOLERANCE = 5.0  # Monte Carlo errors
DRAWS = 40_000
_STRETCHES = 20
_PERCENTILES = (16, 50, 84)
_QUANTITIES = ("slope", "intercept", "scatter", "correlation")
_DESIGNS = ("no limits", "upper limits", "upper and lower limits")


def check_posterior(seed: int, index: int, tally: Tally) -> None:
    rng, design = np.random.default_rng([seed, index, 3]), _DESIGNS[index % len(_DESIGNS)]
    n, correlation = int(rng.integers(15, 35)), rng.uniform(-0.8, 0.8)
    true, (first, second, third) = rng.gamma(3, 0.6, n), rng.normal(size=(3, n))
    xerr, yerr = rng.uniform(0.1, 0.4, (2, n))
    y = rng.normal(0, 3) + rng.choice([-1, 1]) * rng.uniform(0.5, 1.5) * true + 0.6 * third
    y += yerr * (correlation * first + np.sqrt(1 - correlation**2) * second)
    shares = [0.25 if "upper" in design else 0, 0.9 if "lower" in design else 1]
    limited = y.clip(*np.quantile(y, shares))
    data = np.array([true + xerr * first, xerr, limited, yerr, correlation * xerr * yerr])
    options = f"--seed {seed} --only posterior --case {index}"
    case = Case(f"posterior case {index}", data, options, (design,), int(rng.integers(1, 2**31)))
    limits = np.select([limited > y, limited < y], [UPPER, LOWER]).astype(np.int8)
    compare_posteriors(case, limits, tally)


def compare_posteriors(case: Case, limits: np.ndarray, tally: Tally, draws: int = DRAWS) -> None:
    """`limits` holds UPPER, LOWER or 0 for each row."""
    x, xerr, y, yerr, cov = case.data
    draws = max(draws - draws % _STRETCHES, DRAWS)
    marks = {"uplims": limits == UPPER, "lolims": limits == LOWER}
    ours = sample_posterior(case.data, limits, draws, seed=case.seed, progress=False).draws
    theirs = reference.posterior(
        x, y, xerr=xerr, yerr=yerr, cov=cov, **marks, draws=draws, seed=case.seed
    )
    (numba, numba_error), (fortran, fortran_error) = map(_percentiles, (ours, theirs._asdict()))
    tally.compare(
        case,
        Subject("mle", "posterior", "paper", _QUANTITIES, ("y|x",), TOLERANCE),
        {"numba": numba, "Fortran": fortran},
        labels=[f", percentile {percentile}" for percentile in _PERCENTILES],
        scale=np.hypot(numba_error, fortran_error),
    )


def _percentiles(draws: dict[str, Floats]) -> tuple[Floats, Floats]:
    """Those of each quantity and their errors, as (quantities, percentiles, 1) arrays."""
    table = np.array([draws[name] for name in _QUANTITIES])
    whole = np.percentile(table, _PERCENTILES, axis=1)
    each = np.percentile(table.reshape(len(table), _STRETCHES, -1), _PERCENTILES, axis=2)
    errors = each.std(axis=2, ddof=1) / np.sqrt(_STRETCHES)
    return whole.T[..., np.newaxis], errors.T[..., np.newaxis]
