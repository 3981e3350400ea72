"""The correlation of the true values."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bces


def by_hand(x, y, xerr, yerr, cov):
    (xx, xy), (_, yy) = np.cov(x, y, bias=True)
    return (xy - cov.mean()) / np.sqrt((xx - np.mean(xerr**2)) * (yy - np.mean(yerr**2)))


@pytest.mark.parametrize("model", ["bces", "ols", "mle", "wls"])
def test_with_no_errors_it_is_pearsons(model):
    random = np.random.default_rng(1)
    x = random.normal(size=3000)
    y = random.normal(-0.5 * x)
    found, pearson = bces.fit(x, y, model=model).correlation(), stats.pearsonr(x, y)
    assert_allclose(found.value, pearson.statistic)
    assert_allclose([found.low, found.high], pearson.confidence_interval(), atol=0.003)
    assert pickle.loads(pickle.dumps(found)) == found


def test_the_errors_are_taken_out_and_each_kind_of_error_is_its_own(draw):
    data = draw(slope=0.2)
    fit = bces.fit(**data)
    assert_allclose(fit.correlation().value, by_hand(**data))
    left_out = [by_hand(**{k: np.delete(v, row) for k, v in data.items()}) for row in range(40)]
    diluted = np.corrcoef(data["x"], data["y"])[0, 1]
    # Fisher's z over its error is the correlation over its own error, times this.
    factor = np.arctanh(diluted) / diluted * (1 - diluted**2)
    ratio = by_hand(**data) / np.sqrt(39 * np.var(left_out)) * factor
    assert_allclose(stats.t.isf(fit.jackknife().correlation().p / 2, 38), ratio, rtol=0.02)
    found = [each.correlation().low for each in (fit, fit.jackknife(), fit.bootstrap(seed=1))]
    assert len(set(found)) == 3
    assert np.ptp(found) < 0.1


@pytest.mark.filterwarnings("ignore:the quoted errors exceed:bces.FitWarning")
@pytest.mark.parametrize(("model", "floor"), [("bces", -99), ("mle", -99), ("mle", -0.4)])
@pytest.mark.parametrize("scatter", [0.1, 0.7])
def test_intervals_hold(model, floor, scatter):
    random, held = np.random.default_rng(1), []
    for _ in range(100):
        x = random.normal(size=80)
        y = random.normal(x, np.hypot(scatter, 0.3))
        limits = {"uplims": y < floor} if model == "mle" else {}
        x, y = random.normal(x, 0.3), np.maximum(y, floor)
        found = bces.fit(x, y, xerr=0.3, yerr=0.3, model=model, **limits).correlation()
        held.append(found.low <= 1 / np.hypot(1, scatter) <= found.high)
    assert np.mean(held) >= 0.9


def test_what_has_none_is_refused(draw):
    for options, cause in (
        ({"model": "york"}, "to lie on the line"),
        ({"model": "mle", "slope": 1}, "without slope or through"),
        ({"model": "mle", "varying_scatter": True}, "without varying_scatter"),
        ({"model": "mle", "outliers": True}, "jackknife does not keep"),
    ):
        with pytest.raises(bces.DataError, match=cause):
            bces.fit(**draw(), **options).jackknife().correlation()
