import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bces


@pytest.mark.parametrize("log", [None, "xy"])
def test_differences_are_those_of_fits_about_the_common_pivot(draw, log):
    first, second = draw(1), draw(2, n=25, slope=1.7)
    comparison = bces.compare(bces.fit(**first, log=log, pivot=2), bces.fit(**second, log=log))
    pooled = np.concatenate([first["x"], second["x"]])
    assert comparison.pivot == pytest.approx(stats.gmean(pooled) if log else pooled.mean())
    for name, got in comparison.items():
        a, b = (bces.fit(**data, log=log, pivot=comparison.pivot)[name] for data in (first, second))
        expected = []
        for what in ("slope", "intercept"):
            value = getattr(a, what) - getattr(b, what)
            error = np.hypot(getattr(a, f"{what}_err"), getattr(b, f"{what}_err"))
            expected += [value, error, 2 * stats.norm.sf(abs(value) / error)]
        assert_allclose(got, expected, rtol=1e-9)


def test_jackknife_errors_give_welchs_test(draw):
    a, b = (bces.fit(**draw(seed, n=n)).jackknife() for seed, n in ((1, 10), (2, 16)))
    welch = stats.ttest_ind_from_stats(
        *(a["yx"].slope, a["yx"].slope_err * 9**0.5, 9),
        *(b["yx"].slope, b["yx"].slope_err * 15**0.5, 15),
        equal_var=False,
    )
    assert bces.compare(a, b)["yx"].slope_p == pytest.approx(welch.pvalue)


def test_different_models_compare_their_shared_lines(draw):
    comparison = bces.compare(bces.fit(**draw(1)), bces.fit(**draw(2), model="wbe"), pivot=5)
    assert (list(comparison), len(comparison), comparison.pivot) == (["y|x"], 1, 5)
    assert comparison.to_dict()["differences"][0]["lines"]["y|x"]["slope"] == comparison["yx"].slope


def test_fits_in_different_spaces_are_refused(draw):
    x, y, *_ = draw().values()
    for other, message in (
        (bces.fit(x, y, log="x"), "same logs"),
        (bces.fit(x * u.m, y), "'km' in one fit and in 'm'"),
        (bces.fit(x, y)["yx"], "results of bces.fit"),
    ):
        with pytest.raises(bces.DataError, match=message):
            bces.compare(bces.fit(x * u.km, y), other)
