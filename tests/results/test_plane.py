"""A Plane's intervals and predictions, and its pickles."""

import pickle

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bces
from tests.models.planes_by_hand import by_moments, simulated
from validation.studies.plane_coverage import PlaneDesign

X, Y, COV = simulated(2, 40)
PLACES = np.array([[4.0, 5.0], [6.0, 3.0], [5.0, 5.5]])


@pytest.fixture(scope="module")
def fit():
    return (
        bces.fit_plane({"a": X[:, 0], "b": X[:, 1]}, Y, cov=COV).bootstrap(999, seed=1).jackknife()
    )


@pytest.mark.parametrize(
    ("errors", "law"), [("analytic", stats.norm()), ("jackknife", stats.t(37))]
)
def test_even_intervals_and_bands(fit, errors, law):
    plane, critical = fit.with_errors(errors)["y|x"], law.ppf(0.95)
    values, margins = (
        np.r_[plane.slopes, plane.intercept],
        critical * plane.covariance.diagonal() ** 0.5,
    )
    ends = np.c_[values - margins, values + margins]
    assert_allclose(plane.interval("slopes", 0.9), ends[:2].T)
    assert_allclose([plane.interval(name, 0.9) for name in ("a", 1, "intercept")], ends)
    design = np.c_[PLACES, np.ones(3)]
    middle, error = design @ values, np.diag(design @ plane.covariance @ design.T) ** 0.5
    assert_allclose(plane.height(PLACES), [middle, error])
    _, scatter = plane.interval("scatter", 0.68)
    for kind, size in [("confidence", error), ("prediction", np.hypot(error, scatter))]:
        expected = middle - critical * size, middle + critical * size
        assert_allclose(plane.band(PLACES, 0.9, kind), expected)


def test_bca_agrees_with_scipy(fit):
    plane = fit.with_errors("bootstrap")["orthogonal"]
    drawn = np.c_[plane.replicates.slopes, plane.replicates.intercept].T
    before = type("Result", (), {"bootstrap_distribution": drawn})
    expected = stats.bootstrap(
        (np.arange(40),),
        lambda rows: by_moments(X[rows], Y[rows], COV[rows])[1],
        n_resamples=0,
        bootstrap_result=before,
        vectorized=False,
    ).confidence_interval
    assert_allclose(np.c_[plane.interval("slopes"), plane.interval("intercept")], expected)


def test_the_scatters_interval_near_0_has_the_planes_degrees_of_freedom():
    with pytest.warns(bces.FitWarning, match="errors exceed the scatter"):
        plane = bces.fit_plane(X, Y, yerr=0.37)["y|x"]
    squares = np.sum((Y - plane.predict(X)) ** 2)
    assert_allclose(
        plane.interval("scatter"), [0, (squares / stats.chi2.ppf(0.025, 37) - 0.37**2) ** 0.5]
    )


def test_places_in_any_form_and_unit():
    plane = bces.fit_plane({"a": X[:, 0] * u.km, "b": X[:, 1] * u.s}, Y * u.kg)["y|x"]
    expected, (a, b) = plane.intercept + PLACES @ plane.slopes, PLACES.T
    for places in (PLACES.tolist(), pd.DataFrame({"b": b, "c": b, "a": a}), {"p": a, "q": b}):
        assert_allclose(plane.predict(places), expected)
    for places in ([a * 1000 * u.m, b * u.s], {"b": b * u.s, "a": a * 1000 * u.m}):
        assert_allclose(plane.predict(places).to_value(u.kg), expected)
    assert plane.predict([4000 * u.m, 5 * u.s]).to_value(u.kg) == pytest.approx(expected[0])
    assert_allclose(plane.predict(PLACES[:2].tolist()), expected[:2])
    for places in ([1, 2, 3], PLACES.T, 1.0, {"b": b, "q": a}):
        with pytest.raises(bces.DataError, match="of a and b"):
            plane.predict(places)


def test_unknown_names_are_refused(fit):
    with pytest.raises(KeyError, match=r"no plane 'x\|y': the planes are"):
        fit["x|y"]
    with pytest.raises(bces.DataError, match="one of a and b"):
        fit["y|x"].interval(2)


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_everything_can_be_pickled_with_a_format_number(model):
    fit = bces.fit_plane(X, Y + 30 * (np.arange(40) == 3), cov=COV, model=model, pivot="mean")
    fit = fit.jackknife().bootstrap(50, seed=1)
    stored = pickle.dumps(fit)
    assert b"numpy._core" not in stored
    assert pickle.loads(stored).to_dict(0.9) == fit.to_dict(0.9)
    assert pickle.loads(pickle.dumps(fit["y|x"])) == fit["y|x"] != fit["orthogonal"]
    for thing in (fit, fit["y|x"], fit["y|x"].replicates, fit.sample, fit.resamplings["jackknife"]):
        assert thing.__reduce__()[1][:2] == (type(thing), 3)


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize("predictors", [2, 3])
def test_jackknife_intervals_cover_from_20_rows(predictors):
    design, random = PlaneDesign(predictors, "gamma(2)", 0.9, 0.05), np.random.default_rng(1)
    truths, held = design.truths(20), []
    for _ in range(1000):
        planes = design.draw(random, 20).jackknife(workers=1)
        ends = [(*planes[name].interval(), slopes) for name, (slopes, _) in truths.items()]
        held.append([(low <= true) & (true <= high) for low, high, true in ends])
    assert_allclose(np.mean(held, axis=(0, 2)), 0.955, atol=0.025)


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
@pytest.mark.parametrize("predictors", [1, 2])
def test_a_summary_has_a_covariance_matrix_for_each_plane(predictors):
    random = np.random.default_rng(1)
    X = random.normal(size=(30, predictors))
    fit = bces.fit_plane(X, random.normal(X.sum(axis=1))).bootstrap(50, seed=1).jackknife()
    done = fit.resamplings["bootstrap"]
    assert done is fit.resamplings["bootstrap"]
    for summary in (done.summary, pickle.loads(pickle.dumps(done.summary))):
        assert summary.values.shape == (2 * predictors + 4, predictors + 1, 2)
        assert_allclose(summary.covariance[..., 1], np.cov(done.replicates[:-1, 1]))
        assert_allclose(summary.mean, done.replicates[:-1].mean(axis=2))
