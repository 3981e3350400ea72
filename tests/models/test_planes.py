"""BCES and OLS planes: their numbers, their replicates, and when they do not exist."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces.resampling import bootstrap_rows
from tests.models.planes_by_hand import by_moments, of_fit, simulated
from validation.oracles.planes import planes


def numbers_of(fit):
    return np.transpose(
        [[*p.slopes, p.intercept, p.scatter_variance, *p.covariance.ravel()] for p in fit.values()]
    )


@pytest.mark.parametrize("p", [1, 2, 3, 4, 5, 10])
@pytest.mark.parametrize("awkward", ["as it is", "offset", "scaled"])
def test_against_the_oracle(p, awkward):
    X, y, cov = simulated(p, seed=p)
    units = np.logspace(-30, 30, p + 1)[::-1] if awkward == "scaled" else np.ones(p + 1)
    z, cov = (np.c_[X, y] + 2.46e6 * (awkward == "offset")) * units, cov * np.outer(units, units)
    fit = bces.fit_plane(z[:, :p], z[:, p], cov=cov)
    assert_allclose(numbers_of(fit), planes(z.T, cov.T), rtol=1e-9, equal_nan=False)
    assert_allclose(fit["y|x"].slope_errs ** 2, fit["y|x"].covariance.diagonal()[:p], rtol=1e-14)


@pytest.mark.parametrize("model", ["bces", "ols", "mle"])
@pytest.mark.parametrize("errors", ["analytic", "bootstrap", "jackknife"])
def test_with_one_predictor_they_are_the_lines(draw, model, errors):
    data = draw()
    cov = np.array([[data["xerr"] ** 2, data["cov"]], [data["cov"], data["yerr"] ** 2]]).T
    fits = bces.fit(**data, model=model), bces.fit_plane(data["x"], data["y"], cov=cov, model=model)
    lines, found = (fit.jackknife().bootstrap(200, seed=4).with_errors(errors) for fit in fits)
    for name, plane in found.items():
        line = lines[name]
        ours = [*plane.slopes, *plane.slope_errs, plane.covariance[0, 1], *plane.height([7.0])]
        theirs = [line.slope, line.slope_err, line.covariance, *line.height(np.array([7.0]))]
        assert_allclose(np.hstack(ours), np.hstack(theirs), rtol=1e-9)
        for quantity in (
            "intercept",
            "intercept_err",
            "scatter",
            "scatter_err",
            "intercept_spread",
        ):
            assert_allclose(getattr(plane, quantity), getattr(line, quantity), rtol=1e-9)
        if model != "mle":
            for parameter in ("slope", "scatter"):
                ends = np.ravel(plane.interval(parameter, 0.9))
                assert_allclose(ends, line.interval(parameter, 0.9), rtol=1e-9)


def test_ols_ignores_the_errors():
    X, y, cov = simulated(3)
    plane = bces.fit_plane(X, y, cov=cov, model="ols")["y|x"]
    best, (squares,), _, _ = np.linalg.lstsq(np.c_[X, np.ones(30)], y, rcond=None)
    assert_allclose([*plane.slopes, plane.intercept, plane.scatter**2], [*best, squares / 26])


@pytest.mark.parametrize(("p", "n", "far"), [(2, 25, 0), (4, 25, 0), (2, 25, 1e5), (2, 9000, 0)])
def test_replicates_are_refits(p, n, far):
    X, y, cov = simulated(p, n, scatter=0.6)
    X[0, 0], y = X[0, 0] + far, y + 10  # an intercept near 0 has no ten digits
    fit = bces.fit_plane(X, y, cov=cov)
    left_out = [np.delete(np.arange(n), row) for row in range(25)]
    drawn = bootstrap_rows(n, 70, seed=2)
    for done, rows in [(fit.jackknife(), left_out), (fit.bootstrap(70, seed=2), drawn)]:
        expected = np.array([by_moments(X[each], y[each], cov[each]) for each in rows])
        for k, plane in enumerate(done.values()):
            found = np.c_[plane.replicates.slopes, plane.replicates.intercept]
            assert_allclose(found[: len(rows)], expected[:, k], rtol=1e-6 if far else 1e-9)
            factor = (n - 1) ** 2 / n if done.method == "jackknife" else 1
            assert_allclose(plane.covariance, factor * np.cov(found.T), rtol=1e-9)


def test_replicates_depend_on_the_seed_alone():
    X, y, cov = simulated(2, 500)
    fit = bces.fit_plane(X, y, cov=cov)
    one, many = (fit.bootstrap(count, seed=1, workers=k) for count, k in [(1000, 1), (3000, 5)])
    assert_array_equal(
        one["orthogonal"].replicates.slopes, many["orthogonal"].replicates.slopes[:1000]
    )


def test_resamples_of_too_few_distinct_rows_have_no_plane():
    X, y, _ = simulated(2, 5)
    with pytest.warns(bces.FitWarning, match="some lack a plane"):
        plane = bces.fit_plane(X, y).bootstrap(300, seed=1)["y|x"]
    too_few = [len(set(rows)) < 3 for rows in bootstrap_rows(5, 300, seed=1)]
    assert_array_equal(np.isnan(plane.replicates.intercept), too_few)
    assert plane.n_missing == sum(too_few) > 0
    assert_allclose(plane.slope_errs, np.nanstd(plane.replicates.slopes, axis=0, ddof=1))


A, B, NOISE = np.random.default_rng(1).normal(size=(3, 60))


@pytest.mark.parametrize("model", ["bces", "mle"])
@pytest.mark.parametrize(
    ("X", "xerr", "message"),
    [
        ({"a": A, "n": NOISE, "b": B, "c": A - 2 * B}, 0.1, "predictors a, b and c are collinear"),
        ({"a": A, "c": 1e30 * A}, 0, "predictors a and c are collinear"),
        ({"a": A, "c": 0 * A + 0.1}, 0.1, "every value of c is the same"),
        ({"a": A, "b": B}, [0.1, 2], "the errors in b exceed the spread"),
        ({"a": 50 * A, "b": 9 + B / 50}, [5, 0.04], "the errors in b exceed the spread"),
        ({"a": A, "n": NOISE, "c": A + 0.1 * B}, 0.3, "in some direction, along a and c$"),
    ],
)
def test_no_plane_is_an_error_that_names_the_columns(model, X, xerr, message):
    with pytest.raises(bces.DataError, match=message):
        bces.fit_plane(X, A + NOISE**2, xerr=xerr, yerr=0.1, model=model)


@pytest.mark.parametrize("model", ["bces", "mle"])
@pytest.mark.parametrize(
    ("y", "yerr", "cause"),
    [(0 * A + 3, 0.1, "every value of y is the same"), (0 * A + 3, 0, "same")],
)
def test_a_level_plane_stands_alone(model, y, yerr, cause):
    with pytest.warns(bces.FitWarning, match=f"orthogonal does not exist.*{cause}"):
        fit = bces.fit_plane(np.c_[A, B], y, yerr=yerr, model=model)
    assert_allclose(of_fit(fit), [[0, 0, 3], [np.nan] * 3], atol=1e-12)
    assert np.isnan(
        [fit["orthogonal"].interval("slopes"), fit["orthogonal"].band([[0, 0]] * 2)]
    ).all()


def test_errors_beyond_the_spread_of_y_or_the_scatter_are_told():
    with pytest.warns(bces.FitWarning, match="the errors in y exceed its spread"):
        assert not bces.fit_plane(np.c_[A, B], A + B, yerr=5)["orthogonal"].exists
    with pytest.warns(bces.FitWarning, match="errors exceed the scatter about the plane"):
        assert bces.fit_plane(np.c_[A, B], A + B + 0.1 * NOISE, yerr=0.3)["y|x"].scatter == 0


@pytest.mark.parametrize("model", ["ols", "mle"])
def test_rows_exactly_on_a_plane_give_that_plane(model):
    fit = bces.fit_plane(np.c_[A, B], 1 + 2 * A - 3 * B, model=model)
    assert_allclose(of_fit(fit), [[2, -3, 1]] * 2, rtol=1e-14)
    assert max(fit["orthogonal"].slope_errs) < 1e-14 > fit["y|x"].scatter
