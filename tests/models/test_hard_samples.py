"""Samples on which a search fails, or a standard error means nothing."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.intervals.regions import end_of

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


def line_sample(seed, n=30, slope=1.0, scatter=0.4, xerr=0.1, yerr=0.2):
    random = np.random.default_rng(seed)
    true = random.normal(size=n)
    x, y = random.normal(true, xerr), random.normal(slope * true, math.hypot(scatter, yerr))
    return {"x": x, "y": y, "xerr": xerr, "yerr": yerr}


@pytest.mark.parametrize(("fails_from", "end"), [(2.9, 2.5), (2.0, math.inf)])
def test_a_search_that_fails_is_no_end_of_an_interval(fails_from, end):
    def excess(value):
        return value - 2.5 if value < fails_from else math.nan

    assert end_of(excess, 0.0, 1.0, 100.0) == pytest.approx(end)


@pytest.mark.release
def test_a_deep_cut_that_allows_any_slope_gives_no_ends():
    """Far above a cut, y falls off exponentially whatever the slope is. The searches fail there."""
    data = line_sample(0, n=300, slope=0.5)
    is_kept = data["y"] > 1
    x, y = data.pop("x")[is_kept], data.pop("y")[is_kept]
    fit = bces.fit(x, y, **data, model="mle", kept_above=1)
    assert fit["y|x"].interval() == (-math.inf, math.inf)
    assert "deep-cut" in fit.flags


def test_the_band_of_a_varying_scatter_does_not_follow_the_pivot():
    data = line_sample(1, n=60)
    near, far = (
        bces.fit(**data, model="mle", varying_scatter=True, pivot=pivot)["y|x"] for pivot in (0, 20)
    )
    places = [-2, 0, 2]
    assert_allclose(
        far.band(places, kind="prediction"), near.band(places, kind="prediction"), rtol=1e-5
    )


def test_the_band_of_a_small_varying_scatter_stays_near_the_rows():
    data = line_sample(32, scatter=0.1, xerr=0.2)
    line = bces.fit(**data, model="mle", varying_scatter=True)["y|x"]
    assert line.scatter_slope_err > 5
    low, high = line.band([-1.5, 0, 1.5], kind="prediction")
    assert (high - low > 2 * 1.96 * 0.1).all()
    assert (high - low < 5 * np.ptp(line.residuals)).all()


def test_scatter_that_crowds_onto_one_end_is_named_as_the_cause():
    data = line_sample(58, scatter=0.1, xerr=0.2)
    with pytest.raises(bces.DataError, match="rows at one end; fit without varying_scatter"):
        bces.fit(**data, model="mle", varying_scatter=True)
    assert bces.fit(**data, model="mle")["y|x"].exists


def test_a_varying_scatter_is_never_less_likely_than_a_constant_one():
    """The one maximum that the climbs reach here has no scatter, and is the less likely."""
    data = line_sample(137, scatter=0.1, xerr=0.2)
    assert bces.fit(**data, model="mle")["y|x"].scatter > 0.05
    with pytest.raises(bces.DataError, match="fit without varying_scatter"):
        bces.fit(**data, model="mle", varying_scatter=True)


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_a_weight_that_leaves_one_row_is_named_as_the_cause(model):
    with pytest.raises(bces.DataError, match="so uneven that the 30 rows count as 1;"):
        bces.fit(**line_sample(0), model=model, weights=np.r_[1e8, np.ones(29)])


@pytest.mark.parametrize("fixed", [{"slope": 2}, {"through": (10, 21)}])
def test_rows_exactly_on_the_fixed_line_pass_its_test(fixed):
    x = np.arange(6.0)
    assert bces.fit(x, 1 + 2 * x, model="mle", **fixed).fixed_test == (0, 1, 1)


@pytest.mark.parametrize(("xerr", "flagged"), [(2.5, True), (0.7, False)])
def test_errors_that_hide_the_spread_of_x_are_flagged_by_every_door(xerr, flagged):
    data = line_sample(3, n=200, xerr=xerr)
    x, y = data.pop("x"), data.pop("y")
    fits = [
        bces.fit(x, y, **data),
        bces.fit(x, y, **data, weights=np.resize([1, 1.1], 200)),
        bces.fit_plane(x[:, np.newaxis], y, **data),
    ]
    assert ["nearly-singular" in fit["y|x"].flags for fit in fits] == [flagged] * 3
    assert ("nearly-singular" in bces.fit_many([x, x], y, **data).flags) == flagged
    if flagged:
        share = f"the errors are {xerr**2 / x.var():.0%} of the variance of x"
        assert share in " ".join(fits[0].warnings)
        assert "interval of the mle slope" in fits[0].advice
        assert "nearly-singular" not in bces.fit(x, y, **data, slope=1).flags


@pytest.mark.parametrize("options", [{}, {"weights": np.resize([1, 2], 30)}])
def test_the_quick_answer_of_a_simulation_is_that_of_the_interval(options):
    fit = bces.fit(**line_sample(2), model="mle", **options)
    solution = fit._solution
    for index, line in enumerate(fit.values()):
        for end in line.interval():
            for share in (0.5, 0.99, 1.01):
                slope = line.slope + share * (end - line.slope)
                arguments = solution.problem, solution.estimate, index, slope, 0.95
                assert solution.model.profile_holds(*arguments) == (share < 1)
