"""The parts of a sweep, each against its definition."""

import numpy as np
import pytest
from scipy import special, stats

from bces.kernels.normal import normal_cdf_parts
from bces.kernels.posterior import layout, likelihood, moves, variates
from bces.kernels.posterior.sweeps import run_sweeps
from bces.kernels.runtime.plain import run_plainly
from bces.posterior.chains import Chain
from bces.posterior.frame import make_frame

LIMITS = np.array([0, 0, 0, 0, 0, 0, -1, 1], np.int8)


@pytest.fixture
def chain(simulate):
    """A warm one, whose rows have large and correlated errors, and limits of both kinds."""
    chain = Chain(make_frame(simulate(8, 0.8, 0.5, 0.5, corr=0.6), LIMITS), 3, seed=1, number=0)
    chain.advance(100, is_warming_up=True)
    return chain


@pytest.mark.parametrize("z", [6, 0, -3, -19.9, -20.1, -50, -1e4, -1e100])
def test_the_normal_cdf(z):
    factor, exponent = normal_cdf_parts(float(z))
    assert np.log(factor) + exponent == pytest.approx(special.log_ndtr(z), rel=1e-13, abs=1e-15)


@pytest.mark.parametrize(
    ("variate", "arguments", "law"),
    [
        (variates.normal, (), stats.norm),
        (variates.chi_square, (1.0,), stats.chi2(1)),
        (variates.chi_square, (2.0,), stats.chi2(2)),
        (variates.chi_square, (41.0,), stats.chi2(41)),
        (variates.normal_above, (-0.5,), stats.truncnorm(-0.5, np.inf)),
        (variates.normal_above, (0.1,), stats.truncnorm(0.1, np.inf)),
        (variates.normal_above, (30.0,), stats.truncnorm(30, np.inf)),
    ],
)
def test_variates_follow_their_laws(variate, arguments, law):
    random = np.ones(1, np.uint64)
    draws = [variate(random, *arguments) for _ in range(4000)]
    assert stats.kstest(draws, law.cdf).pvalue > 0.001


def test_the_likelihood_is_that_of_kelly(chain):
    rows, state, labels = chain.arrays.rows, chain.arrays.state, chain.arrays.labels
    x, xerr, y, shared, own, side = rows.T
    alpha, beta, intrinsic = state[0]
    _, mean, variance = state[2 + labels].T
    xx, xy = variance + xerr**2, beta * variance + xerr * shared
    yy = beta**2 * variance + intrinsic + own + shared**2
    y_given_x = stats.norm(alpha + beta * mean + (x - mean) * xy / xx, np.sqrt(yy - xy**2 / xx))
    constant = np.log(2 * np.pi) / 2
    of_y = np.select(
        [side < 0, side > 0],
        [y_given_x.logcdf(y), y_given_x.logsf(y)],
        y_given_x.logpdf(y) + constant,
    )
    of_x = stats.norm(mean, np.sqrt(xx)).logpdf(x) + constant

    given_x = chain.arrays.given_x
    assert likelihood.condition_on_x(rows, state, labels, given_x) == pytest.approx(of_x.sum())
    assert likelihood.log_likelihood_of_y(rows, state, given_x) == pytest.approx(of_y.sum())


def log_prior(state):
    centre, variance_of_means, scale = state[1]
    _, means, variances = state[2:].T
    of_variances = stats.invgamma(0.5, scale=scale / 2).logpdf([*variances, variance_of_means])
    return stats.norm(centre, np.sqrt(variance_of_means)).logpdf(means).sum() + of_variances.sum()


@pytest.mark.parametrize("move", range(layout.MOVES))
def test_each_move_is_a_group_and_knows_its_prior_and_jacobian(chain, move):
    arrays = chain.arrays._replace(most_variance_of_means=np.inf)
    balance = moves.Balance(0.3, 1.1, 0.4, -0.2, 0.3)
    start = arrays.state.copy()
    start[layout.LINE, layout.INTRINSIC_VARIANCE] += 1  # well clear of its bound

    def moved(state, step):
        log_factor = moves.displace(arrays._replace(state=state), move, 1, balance, step)
        return arrays.trial.copy(), log_factor

    end, log_factor = moved(start, 0.2)
    assert np.abs(end - start).max() > 0.01
    assert moved(moved(start, 0.3)[0], -0.1)[0] == pytest.approx(end)

    nudges = 1e-6 * np.eye(start.size).reshape(-1, *start.shape)
    jacobian = [
        (moved(start + h, 0.2)[0] - moved(start - h, 0.2)[0]).ravel() / 2e-6 for h in nudges
    ]
    expected = log_prior(end) - log_prior(start) + np.linalg.slogdet(jacobian)[1]
    assert log_factor == pytest.approx(expected, abs=1e-6)

    if move < layout.SHIFT:  # its width must be the same from either end
        units = [moves.unit_of(move, state, balance, 3.0) for state in (start, end)]
        assert units[0] == pytest.approx(units[1])


def test_sweeps_run_as_plain_python_too(chain):
    copies = [np.copy(each) if isinstance(each, np.ndarray) else each for each in chain.arrays]
    plain = np.empty((3, *chain.arrays.state.shape))
    run_plainly(run_sweeps, *copies, chain.moves, True, plain)
    assert plain == pytest.approx(chain.advance(3, is_warming_up=True), rel=1e-9)
