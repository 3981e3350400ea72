"""linmix's one class, on this package's sampler. docs/from-linmix.md says where the two differ."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..arguments import whole_number
from ..exceptions import warn
from ..posterior.chains import (
    MOST_DRAWS,
    MOST_GAUSSIANS,
    MOST_WORK,
    WARM_UP,
    Chain,
    check_work,
    run_chains,
)
from ..posterior.diagnostics import Diagnostics, diagnose, worst_of
from ..posterior.frame import Frame, make_frame
from ..resampling.streams import settle_seed
from ..sample import Sample
from ..storage import stored
from .arguments import linmix_sample

# The fields of `chain`, in order, and the sampler's name for each.
_FIELDS = {
    "alpha": "intercept",
    "beta": "slope",
    "sigsqr": "intrinsic_variance",
    "pi": "shares",
    "mu": "means",
    "tausqr": "variances",
    "mu0": "mean_of_means",
    "usqr": "variance_of_means",
    "wsqr": "scale",
    "ximean": "x_mean",
    "xisig": "x_spread",
    "corr": "correlation",
}
_JUDGED_FIELDS = ("alpha", "beta", "sigsqr", "ximean", "xisig", "corr")
_BLOCK = 100  # linmix counts its sweeps in blocks of this many
_MOST_CHAINS = 1024
_SEEDS = 2**31


class _SeededChain:
    """A member of `_chains`. Scripts set its `rng` and call `initial_guess` to make runs repeat."""

    def __init__(self, frame: Frame, gaussians: int, seed: int, number: int) -> None:
        self._frame, self._gaussians, self._number = frame, gaussians, number
        self.rng = np.random.RandomState((seed + number) % 2**32)
        self.sampler = Chain(frame, gaussians, seed, number)

    def initial_guess(self) -> None:
        seed = int.from_bytes(self.rng.bytes(8), "little")
        self.sampler = Chain(self._frame, self._gaussians, seed, self._number)


@stored
class _Stored(NamedTuple):
    """What is pickled of a LinMix. Its chains start afresh if it is run again."""

    sample: Sample
    gaussians: int
    nchains: int
    parallelize: bool
    seed: int
    fields: dict[str, np.ndarray] | None
    judged: list[Diagnostics]


class LinMix:
    """The posterior of a line under the model of Kelly (2007), with linmix's interface.

    Parameters
    ----------
    x, y : array_like
        The measured values.
    xsig, ysig : array_like, optional
        Their standard deviations. None makes an axis exact, and then `xycov` is not used.
    xycov : array_like, optional
        The covariance of each row's two errors.
    delta : array_like, optional
        1 where y is a detection, and 0 where it is an upper limit.
    K : int
        The number of Gaussians in the distribution of true x.
    nchains : int
        The number of chains.
    parallelize : bool
        Whether the chains run on threads. The draws are the same either way.
    seed : int, optional
        By default it is drawn from NumPy's global generator.

    Attributes
    ----------
    chain : numpy.ndarray
        Set by `run_mcmc`: a structured array with the second half of each chain in turn. Its fields
        are alpha, beta, sigsqr, pi, mu, tausqr, mu0, usqr, wsqr, ximean, xisig and corr.
    converged : bool
        Whether the last run's draws can be trusted.

    Examples
    --------
    >>> import numpy as np
    >>> from bces import linmix
    >>> x = np.arange(20.0)
    >>> lm = linmix.LinMix(x, 1 + 2 * x + np.sin(x), xsig=0.1, ysig=0.1, K=2, seed=1)
    >>> lm.run_mcmc(silent=True)
    >>> len(lm.chain), np.median(lm.chain["beta"])
    (10000, 2.0)
    """

    def __init__(
        self,
        x: Any,
        y: Any,
        xsig: Any = None,
        ysig: Any = None,
        xycov: Any = None,
        delta: Any = None,
        K: int = 3,
        nchains: int = 4,
        parallelize: bool = True,
        seed: Any = None,
    ) -> None:
        sample = linmix_sample(x, y, xsig, ysig, xycov, delta)
        gaussians = whole_number("K", K, 1, MOST_GAUSSIANS)
        nchains = whole_number("nchains", nchains, 1, _MOST_CHAINS)
        if seed is None:  # scripts count on np.random.seed to make a run repeat
            seed = np.random.randint(_SEEDS, dtype=np.int64)  # noqa: NPY002
        self.__setstate__(
            _Stored(sample, gaussians, nchains, bool(parallelize), settle_seed(seed), None, [])
        )
        for note in sample.notes:
            warn(note)

    def __getstate__(self) -> _Stored:
        fields = {name: self.chain[name] for name in _FIELDS} if hasattr(self, "chain") else None
        return _Stored(
            self._sample,
            self._gaussians,
            self.nchains,
            self.parallelize,
            self._seed,
            fields,
            self._judged,
        )

    def __setstate__(self, state: _Stored) -> None:
        self._sample, self._gaussians, self._seed = state.sample, state.gaussians, state.seed
        self.nchains, self.parallelize = state.nchains, state.parallelize
        self._judged = state.judged
        frame = make_frame(state.sample.data, state.sample.limits)
        self._chains = [
            _SeededChain(frame, state.gaussians, state.seed, number)
            for number in range(state.nchains)
        ]
        if state.fields is not None:
            self.chain = _as_records(state.fields)

    def run_mcmc(self, miniter: int = 5000, maxiter: int = 100000, silent: bool = False) -> None:
        """Run each chain for `miniter` sweeps, and set `chain` to their second halves.

        The run is doubled until it converges or reaches `maxiter`, and then it warns if it has not.
        Both counts are rounded up to a multiple of 100.
        """
        n = self._sample.x.size
        most_sweeps = 2 * MOST_DRAWS // self.nchains // _BLOCK * _BLOCK
        sweeps = _in_whole_blocks(whole_number("miniter", miniter, 0, most_sweeps))
        limit = min(most_sweeps, MOST_WORK // (n * self._gaussians * self.nchains))
        if maxiter != np.inf:
            limit = min(whole_number("maxiter", maxiter, 0), limit)
        limit = _in_whole_blocks(limit)
        check_work(n, self._gaussians, self.nchains * sweeps)

        draws = self._advance(warm_up=max(sweeps // 2, WARM_UP), kept=sweeps // 2, silent=silent)
        while True:
            judged = [diagnose(draws[field]) for field in _JUDGED_FIELDS]
            if not silent:
                _print_check(sweeps, judged)
            worst = worst_of(judged)
            if worst.converged or sweeps >= limit:
                break
            more = min(sweeps, limit - sweeps)
            sweeps += more
            later = self._advance(warm_up=0, kept=more, silent=silent)
            draws = {
                field: np.concatenate([draws[field], later[field]], axis=1)[:, -(sweeps // 2) :]
                for field in _FIELDS
            }

        self.chain = _as_records({field: np.concatenate(draws[field]) for field in _FIELDS})
        self._judged = judged
        if not worst.converged:
            warn(
                f"the chains have not converged after {sweeps:,} sweeps: {worst.verdict()}. "
                "Do not trust these draws; raise maxiter"
            )

    @property
    def converged(self) -> bool:
        return bool(self._judged) and worst_of(self._judged).converged

    def _get_Rhat(self) -> np.ndarray:
        """Of alpha, beta, sigsqr, ximean, xisig and corr. Some scripts call this."""
        return np.array([diagnostics.r_hat for diagnostics in self._judged])

    def _advance(self, warm_up: int, kept: int, silent: bool) -> dict[str, np.ndarray]:
        draws = run_chains(
            [chain.sampler for chain in self._chains],
            list(_FIELDS.values()),
            warm_up=warm_up,
            kept=kept,
            workers=None if self.parallelize else 1,
            progress=False if silent else None,
        )
        return {field: draws[name] for field, name in _FIELDS.items()}


def _in_whole_blocks(sweeps: int) -> int:
    return max(math.ceil(sweeps / _BLOCK), 1) * _BLOCK


def _as_records(fields: dict[str, np.ndarray]) -> np.ndarray:
    kinds = [(name, np.float64, values.shape[1:]) for name, values in fields.items()]
    records = np.empty(len(fields["alpha"]), kinds)
    for name, values in fields.items():
        records[name] = values
    return records


def _print_check(sweeps: int, judged: list[Diagnostics]) -> None:
    print(f"\nSweeps: {sweeps}\nR-hat of {', '.join(_JUDGED_FIELDS)}:")
    print(" ".join(f"{diagnostics.r_hat:.4f}" for diagnostics in judged))
