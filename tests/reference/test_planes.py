"""The Fortran's planes against their oracle, the check values of two real planes, and lines."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces import reference
from validation.oracles.planes import planes


def simulated(p, n=30):
    rng = np.random.default_rng(p)
    X = 3 + rng.gamma(2, size=(n, p)) @ (np.eye(p) + rng.uniform(-0.3, 0.3, (p, p)))
    factors = 0.04 * rng.normal(size=(n, p + 1, p + 1))
    y = X @ rng.uniform(-2, 2, p) + rng.gamma(2, 0.3, n)
    return X, y, factors @ factors.transpose(0, 2, 1)


@pytest.mark.parametrize("p", [1, 2, 3, 4, 5, 10])
def test_against_the_oracle(p):
    X, y, cov = simulated(p)
    fit = reference.fit_plane(X, y, cov=cov)
    found = [fit.slopes.T, fit.intercept, fit.scatter_variance, fit.covariance.reshape(2, -1).T]
    assert_allclose(np.vstack(found), planes(np.vstack([X.T, y]), cov.T), 1e-10, equal_nan=False)


def test_the_oracle_against_derivatives_taken_row_by_row():
    X, y, cov = simulated(2, n=12)
    z = np.column_stack([X, y])

    def coefficients(weights):
        mean = np.average(z, 0, weights)
        s = np.cov(z.T, aweights=weights, bias=True) - np.average(cov, 0, weights)
        normal = np.linalg.eigh(s)[1][:, 0]
        slopes = np.array([np.linalg.solve(s[:2, :2], s[:2, 2]), -normal[:2] / normal[2]]).T
        return np.vstack([slopes, mean[2] - mean[:2] @ slopes])

    g = np.array([coefficients(1 + h) - coefficients(1 - h) for h in 1e-5 * np.eye(12)]) / 2e-5
    found = planes(z.T, cov.T)
    assert_allclose(found[:3], coefficients(np.ones(12)), 1e-11)
    assert_allclose(found[4:], np.einsum("ijp,ikp->jkp", g, g).reshape(9, 2), 1e-7)


def test_with_one_predictor_they_are_the_lines():
    X, y, cov = simulated(1)
    errors = {"xerr": cov[:, 0, 0] ** 0.5, "yerr": cov[:, 1, 1] ** 0.5, "cov": cov[:, 0, 1]}
    fit = reference.fit_plane(X, y, cov=cov)
    found = [fit.slopes[:, 0], fit.intercept, *fit.covariance[:, [0, 1, 0], [0, 1, 1]].T]
    lines = np.array(reference.fit(X[:, 0], y, **errors))[:6, [0, 3]]
    assert_allclose([*found, fit.scatter_variance], lines, 1e-12)


def test_the_fundamental_plane(real):
    table = np.genfromtxt(real / "forms" / "plane_6dfgs.txt", names=True)
    names = ["logIe_J", "logsigma", "logRe_J"]
    z, errors = (np.transpose([table[name + end] for name in names]) for end in ("", "_err"))
    corr = np.array([[1, 0, -0.95], [0, 1, 0], [-0.95, 0, 1]])
    fit = reference.fit_plane(z[:, :2], z[:, 2], cov=corr * errors[:, None] * errors[..., None])
    expected = [[-0.77865, 1.29930, -0.16309], [-0.82602, 1.62928, -0.75583]]
    assert_allclose(np.column_stack([fit.slopes, fit.intercept]), expected, atol=5e-6)


def test_a_replicate_is_the_fit_of_its_rows():
    X, y, cov = simulated(3)
    drawn = reference.legacy_stream(4, 30, 30)[1]
    for replicates, rows in [
        (reference.bootstrap_plane(X, y, cov=cov, n_resamples=1, seed=4), drawn),
        (reference.bootstrap_plane(X, y, cov=cov, rows=[drawn[::-1]]), drawn[::-1]),
        (reference.jackknife_plane(X, y, cov=cov), np.arange(1, 30)),
    ]:
        fit = reference.fit_plane(X[rows], y[rows], cov=cov[rows])
        for name, values in replicates._asdict().items():
            assert_array_equal(values[0], getattr(fit, name))


def test_planes_that_do_not_exist_are_nan():
    X, y, _ = simulated(2)

    def exist(X, cov=None):
        return np.isfinite(reference.fit_plane(X, y, cov=cov).intercept).tolist()

    assert exist(X[:, [0, 0]] * [1, 0.1]) == [False, False]
    assert exist(X, np.diag([0, 2 * X[:, 1].var(), 0])) == [False, False]
    assert exist(X, np.diag([0, 0, 2 * y.var()])) == [True, False]


@pytest.mark.parametrize(
    ("shape", "cov", "cause"),
    [
        ((30,), None, "X has shape"),
        ((30, 11), None, "1 to 10 predictors"),
        ((3, 2), None, "X has 3 rows, not 4"),
        ((29, 2), None, "y has 30 rows, not 29"),
        ((30, 2), np.eye(2), "cov has shape"),
    ],
)
def test_bad_arguments_are_refused(shape, cov, cause):
    with pytest.raises(bces.DataError, match=cause):
        reference.fit_plane(np.ones(shape), np.ones(30), cov=cov)
