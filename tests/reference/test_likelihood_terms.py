"""The Fortran's likelihood fit with its terms, against the same written plainly in NumPy."""

import itertools
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces import reference
from tests.reference.likelihood_by_hand import TERMS, Likelihood, derivatives, simulated


def as_line(X, y, cov, slopes=(None,), **options):
    """The arguments of `reference.fit`, from those of `reference.fit_plane`."""
    errors = {"xerr": cov[:, 0, 0] ** 0.5, "yerr": cov[:, 1, 1] ** 0.5, "cov": cov[:, 0, 1]}
    return {"x": X[:, 0], "y": y, "slope": slopes[0], "model": "mle"} | errors | options


def fitted(data):
    """The fit, the names of its relations, their coefficients, and those's two covariances."""
    if data["X"].shape[1] > 1:
        fit = reference.fit_plane(**data, model="mle")
        coefficients = np.column_stack([fit.slopes, fit.intercept])
        return fit, reference.PLANES, coefficients, fit.covariance, fit.information_covariance
    fit = reference.fit(**as_line(**data))
    matrices = []
    for prefix in ("", "information_"):
        names = ("slope_variance", "covariance", "covariance", "intercept_variance")
        matrices.append(np.transpose([getattr(fit, prefix + k) for k in names]).reshape(4, 2, 2))
    return fit, reference.LINES["mle"], np.column_stack([fit.slope, fit.intercept]), *matrices


def can_combine(terms):
    return not ({"cuts", "varying"} <= set(terms) or {"fixed", "through"} <= set(terms))


def check_against_numpy(data):
    fit, names, coefficients, widened, information = fitted(data)
    by_hand = Likelihood(**data)
    start = by_hand.start(coefficients[0, :-1], coefficients[0, -1], fit.scatter_variance[0] ** 0.5)
    point, inverse = by_hand.polish(by_hand.search(start))
    sandwich = by_hand.sandwich(point, inverse)
    assert_allclose(fit.log_likelihood, by_hand(point), 1e-12)

    alone = by_hand.outliers or by_hand.varying or by_hand.q <= by_hand.p
    assert np.isfinite(fit.intercept).sum() == (1 if alone else len(names))
    for k, name in enumerate(names[:1] if alone else names):
        values = by_hand.relation(point, name)
        assert_allclose([*coefficients[k], fit.scatter_variance[k] ** 0.5], values, 1e-10)
        by = derivatives(lambda at, name=name: by_hand.relation(at, name), point)
        narrow, wide = by @ inverse @ by.T, by @ sandwich @ by.T
        close = {"rtol": 1e-7, "atol": 1e-8 * narrow.max()}
        assert_allclose(information[k], narrow[:-1, :-1], **close)
        assert_allclose(widened[k], by_hand.widened(narrow[:-1, :-1], wide[:-1, :-1]), **close)
        errors = [fit.information_scatter_err[k], fit.scatter_err[k]]
        assert_allclose(np.square(errors), np.maximum(narrow[-1, -1], [0, wide[-1, -1]]), 1e-7)
    if by_hand.outliers:
        assert_allclose(fit.outlier_fraction, by_hand.unpack(point)[-1], 1e-9)
        assert_allclose(fit.outlier_probability, by_hand.rows(point)[1], 1e-9)
    if by_hand.varying:
        k = -1 - by_hand.outliers
        assert_allclose(fit.scatter_slope, point[k], 1e-9)
        errors = [fit.information_scatter_slope_err, fit.scatter_slope_err]
        assert_allclose(np.square(errors), np.maximum(inverse[k, k], [0, sandwich[k, k]]), 1e-7)


MOST = [
    ("limits", "outliers", "cuts", "weights", "fixed"),
    ("limits", "outliers", "varying", "weights", "fixed"),
    ("limits", "outliers", "varying", "weights"),
]


@pytest.mark.parametrize(
    ("p", "terms"),
    [
        *((1, terms) for terms in [(), *zip(TERMS), *MOST, ("limits", "varying", "through")]),
        *((2, terms) for terms in [("limits",), MOST[0], MOST[1]]),
        (3, ("weights",)),
    ],
    ids=str,
)
def test_estimates_and_errors(p, terms):
    check_against_numpy(simulated(1, 60, p, terms))


@pytest.mark.release
@pytest.mark.parametrize("p", [1, 2])
def test_estimates_and_errors_of_every_pair_of_terms(p):
    for terms in filter(can_combine, itertools.combinations(TERMS if p == 1 else TERMS[:-1], 2)):
        check_against_numpy(simulated(1, 80, p, terms))


@pytest.mark.parametrize("p", [5, pytest.param(10, marks=pytest.mark.release)])
def test_with_equal_errors_the_planes_are_those_of_bces(p):
    data = simulated(0, 25, p, ())
    X, y, cov = data["X"], data["y"], 0.1 * data["cov"][0]
    fit, moments = (reference.fit_plane(X, y, cov=cov, model=model) for model in ("mle", "bces"))
    assert_allclose(fit.slopes, moments.slopes, 1e-10)
    assert_allclose(fit.intercept, moments.intercept, 1e-10)


@pytest.mark.parametrize("kind", ["second line", "far clump"])
def test_outliers_that_agree_with_each_other_do_not_fool_it(kind):
    data = simulated(3, 40, 1, ()) | {"outliers": True}
    x, y, rng = data["X"][:, 0], data["y"], np.random.default_rng(0)
    y[:] = rng.normal(1 + 1.5 * x, 0.2)
    if kind == "second line":
        y[:13] = rng.normal(9 - 3 * x[:13], 0.2)
    else:
        x[:8], y[:8] = rng.normal([[12], [2]], 0.1, (2, 8))
    fit, by_hand = reference.fit(**as_line(**data)), Likelihood(**data)
    starts = [([1.5], 1, 0.2), ([-3], 9, 0.2), ([0], 3, 1)]
    maxima = [by_hand(by_hand.search(by_hand.start(*start))) for start in starts]
    assert max(maxima) - min(maxima) > 1
    assert_allclose(fit.log_likelihood, max(maxima), 1e-9)
    assert abs(fit.slope[0] - 1.5) < 0.2


def steep_population(seed, n=100):
    """Cut in y, with counts that rise ever more steeply below the cut."""
    rng = np.random.default_rng(seed)
    x = rng.pareto(8, 20 * n) * 5 - 1
    y = rng.normal(1.5 * x, 0.3)
    kept = np.flatnonzero(y > 0)[:n]
    return {"x": rng.normal(x[kept], 0.05), "y": y[kept], "xerr": 0.05, "yerr": 0.05}


def test_a_population_that_runs_far_off_still_gives_every_digit():
    data = steep_population(1)
    first = reference.fit(**data, kept_above=0, model="mle")
    moved = data | {"x": 3 * data["x"][::-1], "xerr": 0.15, "y": data["y"][::-1] + 7}
    second = reference.fit(**moved, kept_above=7, model="mle")
    assert abs(first.slope[0] - 1.5) < 2 * first.slope_variance[0] ** 0.5
    assert_allclose(
        [3 * second.slope[0], 9 * second.slope_variance[0], second.scatter_err[0]],
        [first.slope[0], first.slope_variance[0], first.scatter_err[0]],
        1e-9,
    )


def test_with_no_scatter_its_slope_is_zero_and_has_no_error():
    x = np.arange(12.0)
    data = {"x": x, "y": 2 * x + 0.1 * np.cos(3 * x), "xerr": 0.1, "yerr": 0.3, "model": "mle"}
    fit, plain = reference.fit(**data, varying_scatter=True), reference.fit(**data)
    assert (fit.scatter_variance[0], fit.scatter_slope) == (0, 0)
    assert np.isnan([fit.scatter_slope_err, fit.scatter_err[0]]).all()
    assert_allclose(np.array(fit[:5])[:, 0], np.array(plain[:5])[:, 0], 1e-10)


@pytest.mark.parametrize("terms", MOST, ids=str)
@pytest.mark.parametrize("p", [1, 2])
def test_a_replicate_is_the_fit_of_its_rows(p, terms):
    data, rows = simulated(0, 24, p, terms), np.r_[0:20, 3, 3, 5, 9]
    chosen = {k: v[rows] if isinstance(v, np.ndarray) else v for k, v in data.items()}
    if p == 1:
        replicates = reference.bootstrap(**as_line(**data), rows=[rows])
    else:
        replicates = reference.bootstrap_plane(**data, model="mle", rows=[rows])
    fit = fitted(chosen)[0]
    assert np.isfinite(fit.intercept[0])
    for name in (*replicates._fields, "log_likelihood", "outlier_fraction"):
        assert_array_equal(getattr(replicates, name)[0], getattr(fit, name))
    if "varying" in terms:
        assert replicates.scatter_slope[0] == fit.scatter_slope


def test_rows_of_weight_zero_are_left_out():
    data = as_line(**simulated(0, 20, 1, ("outliers", "weights")))
    data["weights"][:4] = 0
    rest = {k: v[4:] if isinstance(v, np.ndarray) else v for k, v in data.items()}
    assert_array_equal(*(reference.fit(**d).outlier_probability for d in (data, rest)))
    assert len(reference.jackknife(**data | {"outliers": False}).slope) == 16


def test_results_unpack_as_before_and_keep_their_new_attributes():
    fit = reference.fit(**as_line(**simulated(0, 20, 1, ("outliers",))))
    assert len(fit) == 8
    for copy in (pickle.loads(pickle.dumps(fit)), fit._replace(log_likelihood=0.0)):
        assert_array_equal(copy.outlier_probability, fit.outlier_probability)
        assert_array_equal(copy.information_covariance, fit.information_covariance)
    assert reference.LikelihoodLines(*fit).outlier_fraction is None


def test_hoggs_outliers(real):
    table = np.loadtxt(real / "forms" / "outliers_hogg2010.dat", delimiter="&")
    _, x, y, yerr, xerr, corr = table.T
    errors = {"xerr": xerr, "yerr": yerr, "cov": corr * xerr * yerr}
    fit = reference.fit(x, y, **errors, model="mle", outliers=True)
    cov = np.array([[xerr**2, errors["cov"]], [errors["cov"], yerr**2]]).T
    by_hand = Likelihood(x[:, None], y, cov, outliers=True, varying_scatter=False)
    point, _ = by_hand.polish(by_hand.search(by_hand.start([2.2], 33, 0)))
    assert_allclose(fit.outlier_fraction, by_hand.unpack(point)[-1], 1e-9)
    assert_allclose(fit.slope[0], 2.218, atol=5e-4)
    assert (round(fit.intercept[0], 1), fit.scatter_variance[0]) == (33.4, 0)
    assert fit.outlier_probability[1:4].min() > 0.99
    assert np.delete(fit.outlier_probability, [1, 2, 3]).max() < 0.1


def test_the_clusters_with_a_fixed_slope(real):
    file = real / "forms" / "clusters_lovisari2020.csv"
    z, *columns = np.loadtxt(file, delimiter=",", skiprows=1, usecols=(1, 2, 3, 4, 14, 15, 16)).T
    (mass, *mass_errors), (light, *light_errors) = columns[:3], columns[3:]
    data = {
        "x": np.log10(mass / 6),
        "y": np.log10(light / (0.3 * (1 + z) ** 3 + 0.7)),
        "xerr": np.log10((mass + mass_errors[0]) / (mass - mass_errors[1])) / 2,
        "yerr": np.log10((light + light_errors[0]) / (light - light_errors[1])) / 2,
    }
    free, fixed = (reference.fit(**data, model="mle", slope=slope) for slope in (None, 1))
    found = [fixed.intercept[0], fixed.scatter_variance[0] ** 0.5, free.slope[0]]
    assert_allclose(found, [0.6931, 0.1469, 1.4261], atol=5e-5)
    assert_allclose(free.log_likelihood - fixed.log_likelihood, 14.375, atol=5e-4)
    assert_allclose(reference.fit(**data, slope=1).intercept[0], 0.68814, atol=5e-6)


X = np.arange(6.0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weights": [1, 1, -1, 1, 1, 1]}, "row 2 has a negative or non-finite weight"),
        ({"weights": [1, np.inf, 1, 1, 1, 1]}, "row 1 has a negative or non-finite weight"),
        ({"weights": [1, 1, 0, 0, 0, 0]}, "2 rows have a weight above 0"),
        ({"weights": [1, 1, 1]}, "weights has 3 rows"),
        ({"kept_below": 4.5}, "row 5 is on the wrong side of its own cut"),
        ({"kept_above": np.nan}, "row 0 has a cut that is NaN"),
        ({"kept_above": 0, "uplims": X < 1}, "row 0 has no room"),
        ({"kept_above": -1, "varying_scatter": True}, "varying_scatter cannot be combined"),
        ({"x0": 0}, "x0 needs varying_scatter"),
        ({"slope": 1, "through": (0, 0)}, "slope cannot be combined with through"),
        ({"slope": np.nan}, "slope must be a finite number"),
        ({"through": 0}, "through must be 2 finite numbers"),
        ({"model": "bces", "outliers": True}, "outliers does not apply to the bces model"),
        ({"model": "york", "weights": 1}, "weights does not apply to the york model"),
        ({"model": "ols", "slope": 0, "formulas": "legacy"}, "slope does not apply to the legacy"),
    ],
)
def test_bad_terms_are_refused(options, cause):
    with pytest.raises(bces.DataError, match=cause):
        reference.fit(X, X, **{"model": "mle"} | options)
