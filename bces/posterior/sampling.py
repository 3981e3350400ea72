"""Run chains until their draws can be trusted, or until it is clear that they cannot."""

from typing import Any, NamedTuple

import numpy as np

from ..arguments import whole_number
from ..resampling.streams import settle_seed
from ..storage import stored
from .chains import MOST_DRAWS, MOST_GAUSSIANS, WARM_UP, Chain, check_work, run_chains
from .diagnostics import LEAST_EFFECTIVE_DRAWS, Diagnostics, diagnose, worst_of
from .frame import make_frame

QUANTITIES = ("slope", "intercept", "scatter", "correlation")
_POPULATION = ("x_mean", "x_spread")
CHAINS = 4
LEAST_DRAWS = 100

# A run whose draws are worth less than this share of their number is made again, twice as long.
_EFFECTIVE_SHARE_WANTED = 0.25
_MOST_THINNING = 64
_MOST_WORK_OF_A_REPEAT = 100_000_000  # rows × Gaussians × sweeps: 10 to 30 s on one core


@stored
class Posterior(NamedTuple):
    """Draws of the slope, the intercept, the scatter σ and the correlation of the true values."""

    by_chain: dict[str, np.ndarray]  # each (chains, size/chains), rounded up
    diagnostics: dict[str, Diagnostics]
    size: int  # how many draws were asked for
    seed: int
    gaussians: int
    thinning: int  # sweeps from one draw to the next
    population: dict[str, np.ndarray]  # `size` draws of the mean and the spread of true x

    @property
    def draws(self) -> dict[str, np.ndarray]:
        """`size` of each, one chain after another."""
        return {name: values.ravel()[: self.size] for name, values in self.by_chain.items()}

    @property
    def worst(self) -> Diagnostics:
        return worst_of(self.diagnostics.values())

    @property
    def r_hat(self) -> float:
        """The greatest of the four."""
        return self.worst.r_hat

    @property
    def effective_draws(self) -> float:
        """The least of the four's bulk and tail sizes."""
        return self.worst.effective_draws

    @property
    def converged(self) -> bool:
        return self.worst.converged


def sample_posterior(
    data: np.ndarray,
    limits: np.ndarray | None,
    draws: int = 10_000,
    *,
    seed: Any = None,
    gaussians: int = 2,
    workers: int | None = None,
    progress: bool | None = None,
) -> Posterior:
    """Draw from the posterior of the line through a Sample's `data` and `limits`.

    It does not warn: the caller must look at `converged`.
    """
    draws = whole_number("draws", draws, LEAST_DRAWS, MOST_DRAWS)
    gaussians = whole_number("gaussians", gaussians, 1, MOST_GAUSSIANS)
    seed = settle_seed(seed)
    kept, n = -(-draws // CHAINS), data.shape[1]
    sweeps = CHAINS * (WARM_UP + kept)
    check_work(n, gaussians, sweeps)
    frame = make_frame(data, limits)
    chains = [Chain(frame, gaussians, seed, number) for number in range(CHAINS)]

    thinning = 1
    while True:
        by_chain = run_chains(
            chains,
            QUANTITIES + _POPULATION,
            warm_up=WARM_UP * thinning,
            kept=kept,
            thinning=thinning,
            workers=workers,
            progress=progress,
        )
        population = {name: by_chain.pop(name).ravel()[:draws] for name in _POPULATION}
        diagnostics = {name: diagnose(values) for name, values in by_chain.items()}
        posterior = Posterior(by_chain, diagnostics, draws, seed, gaussians, thinning, population)
        thinning *= 2
        is_good = posterior.converged or draws <= LEAST_EFFECTIVE_DRAWS
        if is_good and posterior.effective_draws >= _EFFECTIVE_SHARE_WANTED * draws:
            return posterior
        if thinning > _MOST_THINNING or n * gaussians * sweeps * thinning > _MOST_WORK_OF_A_REPEAT:
            return posterior
