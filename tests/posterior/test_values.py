"""The posterior against closed forms, quadrature and linmix's recorded runs."""

import numpy as np
import pytest
from scipy import special, stats

from bces.posterior import chains, sample_posterior
from bces.sample import make_sample

POINTS = [0.16, 0.5, 0.84]


def draws_of(data, limits=None, draws=40_000):
    posterior = sample_posterior(data, limits, draws, seed=1, workers=1)
    assert posterior.converged
    return posterior.draws


@pytest.mark.parametrize("error_share", [0, 1], ids=["every move", "few moves"])
@pytest.mark.parametrize("name", ["plain_K2", "xycov_K2", "limits_K2"])
def test_the_recorded_runs_of_linmix(linmix_run, assert_points, monkeypatch, name, error_share):
    monkeypatch.setattr(chains, "_LARGE_ERROR_SHARE", error_share)
    (x, y, xerr, yerr, cov, delta), expected = linmix_run(name)
    sample = make_sample(x, y, xerr, yerr, cov, uplims=delta == 0)
    draws = draws_of(sample.data, sample.limits, 20_000)
    assert_points(draws["slope"], expected["beta"])
    assert_points(draws["intercept"], expected["alpha"])
    assert_points(draws["scatter"] ** 2, expected["sigsqr"])
    assert_points(draws["correlation"], expected["corr"])


@pytest.mark.parametrize("n", [5, 8, 40])
def test_the_closed_form_for_rows_with_no_errors(simulate, assert_points, n):
    x, _, y, _, _ = data = simulate(n, 0, 0, 0.5)
    (slope, intercept), unscaled = np.polyfit(x, y, 1, cov="unscaled")
    squares, degrees = np.sum((y - intercept - slope * x) ** 2), n - 4
    slope_scale, intercept_scale = np.sqrt(np.diag(unscaled) * squares / degrees)
    draws = draws_of(data, draws=100_000 if n == 5 else 40_000)  # for the long tails
    assert_points(draws["slope"], stats.t(degrees, slope, slope_scale).ppf(POINTS))
    assert_points(draws["intercept"], stats.t(degrees, intercept, intercept_scale).ppf(POINTS))
    assert_points(draws["scatter"], np.sqrt(squares / stats.chi2(degrees).isf(POINTS)))


@pytest.mark.parametrize("yerr", [0, 0.3])
@pytest.mark.parametrize("x_repeats", [False, True])
def test_limits_of_both_kinds_against_quadrature(simulate, assert_points, yerr, x_repeats):
    """With exact x, the line's posterior owes nothing to the Gaussians."""
    x, _, y, errors, _ = data = simulate(24, 0, yerr, 0.5)
    if x_repeats:
        x[:] = np.round(x)
    limits = ((y > 0.9).astype(int) - (y < -0.6)).astype(np.int8)
    assert {-1, 1} < set(limits)
    y[:] = np.clip(y, -0.6, 0.9)

    axes = np.linspace(-1.5, 1.5, 70), np.linspace(-0.5, 3.5, 70), np.linspace(0.01, 2.5, 70)
    intercept, slope, scatter = np.meshgrid(*axes, indexing="ij", sparse=True)
    log_density = np.log(scatter)  # flat in σ²
    for i, side in enumerate(limits):
        deviation = np.hypot(scatter, errors[i])
        z = (y[i] - intercept - slope * x[i]) / deviation
        term = special.log_ndtr(-side * z) if side else -z * z / 2 - np.log(deviation)
        log_density = log_density + term
    density = np.exp(log_density - log_density.max())

    draws = draws_of(data, limits, 20_000)
    for k, name in enumerate(["intercept", "slope", "scatter"]):
        mass = np.moveaxis(density, k, 0).sum(axis=(1, 2)) / density.sum()
        assert_points(draws[name], np.interp(POINTS, mass.cumsum() - mass / 2, axes[k]))


def marginal_log_density(theta, data, limits):
    """Of two Gaussians, with nothing latent. Variances enter as logs, and the share as a logit."""
    x, xerr, y, yerr, cov = data
    alpha, beta, intrinsic, logit, centre, of_means, scale = theta[:7, :, None]
    means, log_variances = theta[7:9, :, None], theta[9:, :, None]
    variances, log_shares = np.exp(log_variances), special.log_expit([logit, -logit])
    xx, xy = variances + xerr**2, beta * variances + cov
    yy = beta**2 * variances + np.exp(intrinsic) + yerr**2 - xy**2 / xx
    z = (y - alpha - beta * means - (x - means) * xy / xx) / np.sqrt(yy)
    terms = -(z**2 + np.log(yy)) / 2
    terms[..., limits != 0] = special.log_ndtr((-limits * z)[..., limits != 0])
    terms += log_shares - ((x - means) ** 2 / xx + np.log(xx)) / 2

    def inverse_chi_square(log_variance):
        return (scale - log_variance - np.exp(scale - log_variance)) / 2

    of_each = inverse_chi_square(log_variances) + log_shares
    of_each -= ((means - centre) ** 2 / np.exp(of_means) + of_means) / 2
    prior = intrinsic + scale + inverse_chi_square(of_means) + of_each.sum(axis=0)
    prior[np.exp(of_means) > 1.5 * x.var(ddof=1)] = -np.inf
    return np.logaddexp(*terms).sum(axis=1) + prior[:, 0]


@pytest.mark.release
@pytest.mark.parametrize(("xerr", "corr"), [(0.8, 0.7), (0.4, -1.0)])
def test_correlated_errors_and_limits_against_metropolis(simulate, assert_points, xerr, corr):
    data = simulate(14, xerr, 0.4, 0.5, corr)
    low, high = np.sort(data[2])[[2, -3]]
    limits = ((data[2] > high).astype(int) - (data[2] < low)).astype(np.int8)
    data[2] = np.clip(data[2], low, high)

    random, walkers = np.random.default_rng(1), 400
    theta = random.normal(0, 0.2, (11, walkers))
    theta[5] -= 2
    density, kept = marginal_log_density(theta, data, limits), []
    for step in range(40_000):
        sizes = np.exp(random.uniform(-2.5, 0.7, walkers)) * (random.random(theta.shape) < 0.3)
        trial = theta + sizes * random.normal(size=theta.shape)
        trial_density = marginal_log_density(trial, data, limits)
        accepted = trial_density - density > -random.exponential(size=walkers)
        theta, density = (
            np.where(accepted, trial, theta),
            np.where(accepted, trial_density, density),
        )
        if step > 10_000 and step % 50 == 0:
            kept.append(theta)
    alpha, beta, intrinsic, logit, _, _, _, first, second, *log_variances = np.hstack(kept)
    shares = special.expit([logit, -logit])
    x_variance = (shares * np.exp(log_variances)).sum(0) + shares.prod(0) * (first - second) ** 2
    correlation = beta / np.sqrt(beta**2 + np.exp(intrinsic) / x_variance)

    draws = draws_of(data, limits, 100_000)
    assert_points(draws["slope"], np.quantile(beta, POINTS))
    assert_points(draws["intercept"], np.quantile(alpha, POINTS))
    assert_points(draws["scatter"] ** 2, np.quantile(np.exp(intrinsic), POINTS))
    assert_points(draws["correlation"], np.quantile(correlation, POINTS))


@pytest.mark.parametrize(
    ("x_unit", "y_unit", "offset"),
    [(1e30, 1e30, 0), (1e-30, 1e-30, 0), (1e-30, 1e30, 0), (1e30, -1, 0), (1, 1, 1e9)],
)
def test_units_and_offsets_change_nothing(linmix_run, assert_points, x_unit, y_unit, offset):
    (x, y, xerr, yerr, cov, _), expected = linmix_run("xycov_K2")
    errors = xerr * x_unit, yerr * abs(y_unit), cov * x_unit * y_unit
    sample = make_sample(x * x_unit + offset, y * y_unit - offset, *errors)
    draws = draws_of(sample.data, draws=20_000)
    height = draws["intercept"] + draws["slope"] * offset + offset
    assert_points(draws["slope"] * x_unit / y_unit, expected["beta"])
    assert_points(height / y_unit, expected["alpha"])
    assert_points((draws["scatter"] / y_unit) ** 2, expected["sigsqr"])
    assert_points(draws["correlation"] * np.sign(y_unit), expected["corr"])


def test_a_wild_y_with_an_error_to_match_changes_nothing(linmix_run, assert_points):
    (x, y, xerr, yerr, cov, _), expected = linmix_run("plain_K2")
    data = np.column_stack([[x, xerr, y, yerr, cov], [x.mean(), 0.2, 1e25, 1e25, 0]])
    draws = draws_of(data, draws=20_000)
    assert_points(draws["slope"], expected["beta"])
    assert_points(draws["scatter"] ** 2, expected["sigsqr"])


def test_rows_exactly_on_a_line_give_that_line():
    x = np.arange(10.0)
    draws = draws_of(make_sample(x, 3 - 2 * x).data, draws=2000)
    assert draws["slope"] == pytest.approx(-2, abs=1e-11)
    assert draws["intercept"] == pytest.approx(3, abs=1e-10)
    assert draws["scatter"] == pytest.approx(0, abs=1e-10)


def test_exact_x_that_repeats_keeps_its_correlation(simulate):
    x, _, y, _, _ = data = simulate(150, 0, 0, 0.7)
    x[:] = np.round(x)
    correlation = draws_of(data, draws=4000)["correlation"]
    assert np.median(correlation) == pytest.approx(np.corrcoef(x, y)[0, 1], abs=0.015)
