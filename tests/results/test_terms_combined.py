"""Several terms at once, on their way through logs, pivots, pickles and resamplings."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.resampling import bootstrap_rows

N, LN10 = 40, np.log(10)
CASES = [
    ("bces", 1, "weights through"),
    ("bces", 2, "weights slopes"),
    ("mle", 1, "limits weights cut through"),
    ("mle", 2, "limits weights varying slopes"),
    pytest.param("mle", 1, "limits weights varying outliers", marks=pytest.mark.release),
    pytest.param("mle", 2, "limits cut outliers slopes", marks=pytest.mark.release),
]


def fitted(model, p, terms, rows=slice(None), logs=False):
    """One simulated sample, given as logarithms about the pivot, or else with `logs` as values."""
    random = np.random.default_rng(1)
    X = random.normal(0, 0.4, (N, p))
    y = 1.8 + X @ [1.3, -0.6][:p] + random.normal(0, 0.2, N)
    floor, weights = np.quantile(y, 0.2) if "limits" in terms else 0, random.lognormal(0, 0.5, N)
    X, y, uplims = X[rows], np.maximum(y, floor)[rows], (y < floor)[rows]
    xerr, yerr, cut, point, options = 0.04, 0.06, 1.1, (-0.8, 0.8), {}
    if logs:
        X, y, cut, point = 5 * 10**X, 10**y, 10**cut, (5 * 10 ** point[0], 10 ** point[1])
        xerr, yerr, options = xerr * LN10 * X, yerr * LN10 * y, {"log": "xy"}
    each = {
        "limits": {"uplims": uplims},
        "weights": {"weights": weights[rows]},
        "cut": {"kept_above": cut},
        "varying": {"varying_scatter": True},
        "outliers": {"outliers": True},
        "through": {"through": point},
        "slopes": {"slopes": (None, -0.5)},
    }
    options |= {"model": model, "yerr": yerr, "pivot": 5 if logs else 0}
    for term in terms.split():
        options |= each[term]
    if p == 1:
        return bces.fit(X[:, 0], y, xerr=np.squeeze(xerr), corr=0.3, **options)
    return bces.fit_plane(X, y, xerr=xerr, **options)


@pytest.mark.parametrize(("model", "p", "terms"), CASES)
def test_logs_and_a_pickle_change_nothing(model, p, terms):
    by_hand = fitted(model, p, terms)["y|x"]
    found = pickle.loads(pickle.dumps(fitted(model, p, terms, logs=True)))["y|x"]
    x = np.full(p, 0.5)
    assert_allclose(found.residuals, by_hand.residuals, atol=1e-6)
    assert_allclose(found.interval("scatter"), by_hand.interval("scatter"), rtol=1e-5)
    band = found.band(5 * 10**x, kind="prediction")
    assert_allclose(np.log10(band), by_hand.band(x, kind="prediction"), rtol=1e-5)


@pytest.mark.parametrize(("model", "p", "terms"), CASES)
def test_a_replicate_is_the_fit_of_its_rows_with_every_term(model, p, terms):
    replicates = fitted(model, p, terms).bootstrap(3, seed=4)["y|x"].replicates
    for k, rows in enumerate(bootstrap_rows(N, 3, seed=4, stream="default")):
        line = fitted(model, p, terms, rows)["y|x"]
        found = replicates.intercept[k], replicates.scatter[k]
        assert_allclose(found, [line.intercept, line.scatter], rtol=1e-5)
