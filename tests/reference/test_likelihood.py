"""The Fortran's likelihood fit against its definition, written out plainly in mpmath and SciPy."""

import _bces_fortran
import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, special

from bces import reference
from tests.reference.likelihood_by_hand import shape_of_true_x


def log_likelihood(x, y, xerr, yerr, cov, uplims, lolims, precise=False):
    """As a function of μx, μy, τ, β and σ²."""
    side = 1 * uplims - lolims
    shape = shape_of_true_x(x, xerr**2, np.ones(len(x))) if side.any() else [(1, 0, 1)]
    exp, log, cdf, pi = np.exp, np.log, special.ndtr, np.pi
    if precise:
        exp, log, cdf = map(np.vectorize, (mpmath.exp, mpmath.log, mpmath.ncdf))

    def normal(deviation, variance):
        return exp(-(deviation**2) / variance / 2) / (variance * 2 * pi) ** 0.5

    def function(mx, my, tau, beta, s2):
        total = 0
        for share, c, d in shape:
            c11, c12 = xerr**2 + d * tau, cov + beta * d * tau
            dx = x - mx - c * tau**0.5
            dy = y - my - beta * c * tau**0.5 - dx * c12 / c11
            w = yerr**2 + beta**2 * d * tau + s2 - c12**2 / c11
            given_x = np.where(side, cdf(side * dy / w**0.5), normal(dy, w))
            total = total + share * normal(dx, c11) * given_x
        return log(total).sum()

    return function


def lines_of(mx, my, tau, beta, s2):
    """The four slopes, intercepts and intrinsic variances."""
    second = beta + s2 / (beta * tau)
    d = second - 1 / beta
    bisector = mpmath.tan((mpmath.atan(beta) + mpmath.atan(second)) / 2)
    b = np.array([beta, second, bisector, (d + mpmath.sign(beta) * mpmath.sqrt(4 + d**2)) / 2])
    return np.array([b, my - b * mx, s2 + tau * (b - beta) ** 2])


def simulated(seed, n, scatter, limits=False, errors=0.3):
    rng = np.random.default_rng(seed)
    xerr, yerr = errors * rng.lognormal(0, 0.8, (2, n))
    corr, (first, second, third) = rng.uniform(-0.8, 0.8, n), rng.normal(size=(3, n))
    x = rng.gamma(2, 0.7, n)
    y = 1 - 1.5 * x + scatter * third + yerr * (corr * first + np.sqrt(1 - corr**2) * second)
    low, high = np.quantile(y, [0.25, 0.85]) if limits else (-np.inf, np.inf)
    columns = {"x": x + xerr * first, "y": y.clip(low, high), "xerr": xerr, "yerr": yerr}
    return columns | {"cov": corr * xerr * yerr, "uplims": y < low, "lolims": y > high}


def search(data, start):
    """A general optimiser's maximum, and its parameters."""
    function = log_likelihood(**data)

    def natural(p):
        return p[0], p[1], p[2] ** 2, p[3], p[4] ** 2

    with np.errstate(all="ignore"):
        found = optimize.minimize(lambda p: -function(*natural(p)), start)
    return -found.fun, natural(found.x)


@pytest.mark.parametrize(
    ("seed", "scatter", "limits", "on_the_edge"),
    [(0, 0.8, False, False), (1, 0, False, True), (2, 0.8, True, False), (1, 0, True, True)],
)
def test_lines_and_errors_against_newtons_method_in_mpmath(seed, scatter, limits, on_the_edge):
    data = simulated(seed, 12, scatter, limits)
    found = reference.fit(**data, model="mle")
    assert (found.scatter_variance[0] == 0) == on_the_edge
    start = search(data, [1, -1, 1, -1.5, 0.5])[1]
    with mpmath.workdps(45):
        function, h = log_likelihood(**data, precise=True), mpmath.mpf("1e-14")
        p = np.array([mpmath.mpf(value) for value in start])
        p[4] *= not on_the_edge
        steps = h * np.eye(5)[: 4 if on_the_edge else 5]

        def gradient(f, p):
            return np.array([(f(*(p + step)) - f(*(p - step))) / (2 * h) for step in steps])

        for _ in range(3):
            g = gradient(function, p)
            information = [(g - gradient(function, p + step)) / h for step in steps]
            covariance = np.linalg.inv(np.array(information, float))
            p[: len(steps)] += covariance @ g
        lines, by = lines_of(*p).astype(float), gradient(lines_of, p).astype(float)
        assert_allclose(found.log_likelihood, float(function(*p)), 1e-12)

    def carried(first, second):
        return np.einsum("ik,ij,jk->k", by[:, first], covariance, by[:, second])

    assert_allclose([found.slope, found.intercept, found.scatter_variance], lines, 1e-11, 1e-30)
    errors = [
        found.information_slope_variance,
        found.information_intercept_variance,
        found.information_covariance,
    ]
    assert_allclose(errors, [carried(0, 0), carried(1, 1), carried(0, 1)], 1e-10)
    scatter_err = np.nan if on_the_edge else np.sqrt(carried(2, 2) / lines[2]) / 2
    assert_allclose(found.information_scatter_err, scatter_err, 1e-10)


@pytest.mark.parametrize("limits", [False, True])
def test_no_start_of_a_general_optimiser_does_better(limits):
    second_maxima = 0
    for seed in range(8):
        data = simulated(seed, 8, 0.5, limits, errors=0.7)
        starts = [[1, -1, 1, slope, scatter] for slope in (-2, 2) for scatter in (0, 1)]
        maxima = [search(data, start)[0] for start in starts]
        assert reference.fit(**data, model="mle").log_likelihood >= np.nanmax(maxima) - 1e-9
        second_maxima += np.nanmax(maxima) - np.nanmin(maxima) > 0.01
    assert second_maxima


@pytest.mark.parametrize("errors", [{}, {"xerr": 0.2, "yerr": 0.3, "cov": -0.03}])
def test_with_equal_errors_the_lines_are_those_of_bces(errors, draw):
    data = draw() | {"xerr": 0, "yerr": 0, "cov": 0} | errors
    found, moments = reference.fit(**data, model="mle"), reference.fit(**data)
    assert_allclose([found.slope, found.intercept], [moments.slope, moments.intercept], 1e-12)


@pytest.mark.parametrize("errors", [2.5, 1, 0.3, 0.03])
def test_limits_far_into_either_tail(errors):
    data = simulated(5, 150, 0.5, limits=True) | {"yerr": np.full(150, errors), "cov": 0}
    data["y"][data["uplims"].argmax()] -= 4 * max(errors, 0.5)
    found, (best, p) = reference.fit(**data, model="mle"), search(data, [1, -1, 1, -1.5, 0.5])
    assert_allclose([found.log_likelihood, found.slope[0]], [best, p[3]], 1e-5)
    assert abs(found.log_likelihood - best) < 1e-8


def test_the_black_holes(real):
    file = real / "forms" / "fits_bh_compilation.fits"
    table = pytest.importorskip("astropy.table").Table.read(file)
    x, xerr, y, yerr = columns = np.array([table[k] for k in ("SIG", "DSIG", "MBH", "DMBH")], float)
    usable = (columns != -1234).all(axis=0)
    detected = usable & (np.array(table["UPPERLIMIT"]) == 0)
    for rows, expected in [(detected, [4.718, 0.492]), (usable, [4.161, 0.496])]:
        found = reference.fit(x[rows], y[rows], xerr=xerr[rows], yerr=yerr[rows], model="mle")
        assert_allclose([found.slope[0], found.scatter_variance[0] ** 0.5], expected, atol=5e-4)


X, NOISE = np.array([0.0, 1, 2, 3]), np.array([1.0, -1, -1, 1])


@pytest.mark.parametrize(
    ("arguments", "slopes"),
    [
        ({"y": 2 * X}, [2] * 4),
        ({"y": NOISE, "xerr": 0.1, "yerr": 0.1}, [0, np.nan, np.nan, np.nan]),
        ({"y": 0 * X, "xerr": 0.1, "yerr": 0.1}, [0, np.nan, np.nan, np.nan]),
        ({"y": X + NOISE, "xerr": 9, "yerr": 9}, [np.nan] * 4),
        ({"y": 2 * X, "yerr": [0, 1, 1, 1]}, [np.nan] * 4),
        ({"y": X + NOISE, "yerr": 1, "uplims": NOISE > 0}, [np.nan] * 4),
    ],
    ids=["exact", "no covariance", "constant y", "no spread", "a pole alone", "two detections"],
)
def test_special_cases(arguments, slopes):
    assert_allclose(reference.fit(X, **arguments, model="mle").slope, slopes, 1e-14, 1e-14)


def test_a_replicate_is_the_fit_of_its_rows():
    data, rows = simulated(0, 12, 0.5, limits=True), np.r_[0:10, 3, 3]
    replicate = reference.bootstrap(**data, model="mle", rows=[rows])
    fit = reference.fit(**{name: column[rows] for name, column in data.items()}, model="mle")
    for name, values in replicate._asdict().items():
        assert_array_equal(values[0], getattr(fit, name))


@pytest.mark.parametrize("limits", [False, True])
def test_mlfit_and_mlreps_give_the_same_lines_and_widened_errors(limits):
    data = simulated(0, 15, 0.8, limits)
    fit = reference.fit(**data, model="mle")
    assert (fit.slope_variance > fit.information_slope_variance).any()
    expected = [*fit[:2], fit.scatter_variance, *fit[2:5], fit.scatter_err]
    columns = [data[name] for name in ("x", "xerr", "y", "yerr", "cov")]
    arguments, rows = (*columns, 1 * data["uplims"] - data["lolims"]), np.arange(1, 16)
    results, log_likelihood = _bces_fortran.mlfit(*arguments, rows)
    assert_allclose(results, expected, 1e-12)
    assert_allclose(log_likelihood, fit.log_likelihood, 1e-14)
    assert_array_equal(_bces_fortran.mlreps(2, 1, rows, 0, *arguments)[..., 0], results)
