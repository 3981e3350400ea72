"""The likelihood fit's profile intervals, against profiles made by a general optimiser."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.optimize import minimize

import bces
from tests.models.mle_by_hand import Likelihood, estimate, fit, parameters_of, simulated

SLOPE, SCATTER = 3, 4


def bound(detections, level):
    t = stats.t.ppf((1 + level) / 2, detections - 2)
    return detections * math.log(1 + t * t / (detections - 2))


def widening(line, quantity):
    """What the bound is multiplied by. test_mle.py checks both errors."""
    wide, narrow = getattr(line, f"{quantity}_err"), getattr(line.information_errors, quantity)
    return 1 if math.isnan(narrow) else (wide / narrow) ** 2


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize(("seed", "scatter", "level"), [(0, 0.6, 0.95), (5, 0.0, 0.6827)])
def test_the_y_on_x_intervals_end_where_the_profile_falls_to_the_bound(
    seed, scatter, level, with_limits
):
    data, limits = simulated(seed, scatter=scatter, with_limits=with_limits)
    line, likelihood = fit(data, limits)["y|x"], Likelihood(data, limits)
    best = parameters_of(estimate(data, limits))
    slopes, scatters = line.interval("slope", level), line.interval("scatter", level)
    assert slopes[0] < line.slope < slopes[1]
    assert scatters[0] <= line.scatter < scatters[1]
    assert (scatters[0] == 0) == (scatter == 0)
    ends = [(SLOPE, end) for end in slopes] + [(SCATTER, end) for end in scatters if end]
    drops = [likelihood(best) - likelihood.climb(best + 0.01, *end)[1] for end in ends]
    detections = np.sum(limits == 0) if with_limits else 30
    factors = np.array(
        [widening(line, "slope" if held == SLOPE else "scatter") for held, _ in ends]
    )
    assert_allclose(drops, factors * bound(detections, level) / 2, rtol=1e-6)


def test_with_no_errors_and_no_widening_the_slopes_interval_is_that_of_students_t():
    x = np.arange(12.0)
    y = x + np.sin(2 * x) * x * (11 - x) / 10  # it scatters least at the ends
    line, classical = bces.fit(x, y, model="mle")["y|x"], stats.linregress(x, y)
    assert widening(line, "slope") == pytest.approx(1, rel=1e-12)
    expected = stats.t.interval(0.9, 10, classical.slope, classical.stderr)
    assert_allclose(line.interval("slope", 0.9), expected, rtol=1e-9)


def test_with_no_errors_the_slopes_interval_is_widened_by_the_sandwich_of_least_squares(draw):
    x, y = draw(n=12)["x"], draw(n=12)["y"]
    classical, dx = stats.linregress(x, y), x - x.mean()
    residuals, leverages = y - classical.intercept - classical.slope * x, 1 / 12 + dx**2 / (dx @ dx)
    narrow = residuals.var() / (dx @ dx)
    wide = 10 / 12 * np.sum((dx * residuals / (1 - leverages)) ** 2) / (dx @ dx) ** 2
    assert wide > narrow
    # At t classical errors from the best slope, 2·Δ(log L) = n·ln(1 + t²/(n − 2)).
    t = math.sqrt(10 * math.expm1(bound(12, 0.9) * wide / narrow / 12))
    expected = classical.slope + np.array([-t, t]) * classical.stderr
    assert_allclose(bces.fit(x, y, model="mle")["y|x"].interval("slope", 0.9), expected, rtol=1e-9)


def test_the_x_on_y_interval_is_that_of_y_on_x_with_the_axes_swapped():
    """At the same bound: the leverages are those of x, so a swap changes the widening."""
    data, _ = simulated(1)
    line, swapped = fit(data)["x|y"], fit(data[[2, 3, 0, 1, 4]])["y|x"]
    same_bound = bound(30, 0.95) * widening(line, "slope") / widening(swapped, "slope")
    level = 2 * stats.t.cdf(math.sqrt(28 * math.expm1(same_bound / 30)), 28) - 1
    low, high = swapped.interval("slope", level)
    assert_allclose(line.interval("slope"), [1 / high, 1 / low], rtol=1e-5)


# The x|y slope, from a line's own slope and that of y|x.
X_ON_Y = {
    "x|y": lambda own, first: own,
    "bisector": lambda own, first: np.tan(2 * np.arctan(own) - np.arctan(first)),
    "orthogonal": lambda own, first: first + (own - first) * (first + 1 / own) / first,
}


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize("name", X_ON_Y)
def test_the_other_slopes_intervals_end_at_the_bound(name, with_limits):
    data, limits = simulated(0, with_limits=with_limits)
    likelihood = Likelihood(data, limits)
    best = parameters_of(estimate(data, limits))

    def drop(free, own):
        first = own / (1 + free[3] ** 2)  # y|x is the shallowest line
        variance = free[2] ** 2 * first * (X_ON_Y[name](own, first) - first)
        return likelihood(best) - likelihood([*free[:3], first, np.sqrt(abs(variance))])

    line, detections = fit(data, limits)[name], np.sum(limits == 0) if with_limits else 30
    drops = [minimize(drop, [*best[:3], 0.3], (end,)).fun for end in line.interval("slope")]
    assert_allclose(drops, widening(line, "slope") * bound(detections, 0.95) / 2, rtol=1e-4)


def test_with_no_errors_the_scatter_about_x_on_y_has_its_interval_at_the_bound(draw):
    x, y = draw(n=20)["x"], draw(n=20)["y"]
    likelihood = Likelihood(np.array([x, 0 * x, y, 0 * x, 0 * x]))
    best = parameters_of(estimate(likelihood.data))

    def drop(free, scatter):
        """Its square is σ²(1 + σ²/Σyy′), where Σyy′ is the part of Σyy that x explains."""
        explained = (free[2] * free[3]) ** 2
        variance = (np.sqrt(explained**2 + 4 * explained * scatter**2) - explained) / 2
        return likelihood(best) - likelihood([*free, np.sqrt(variance)])

    line = bces.fit(x, y, model="mle")["x|y"]
    drops = [minimize(drop, best[:4], (end,)).fun for end in line.interval("scatter")]
    assert_allclose(drops, widening(line, "scatter") * bound(20, 0.95) / 2, rtol=1e-4)


def test_slopes_are_unbounded_if_x_may_have_no_spread():
    x = np.array([-1.6, -1.1, -0.4, 0.1, 0.3, 0.9, 1.2, 1.7])
    found = bces.fit(x, [0, 2, 1, 3, 0, 2, 1, 3], xerr=1, yerr=0.2, model="mle")
    assert {line.interval("slope") for line in found.values()} == {(-math.inf, math.inf)}
    assert found["x|y"].interval("scatter")[1] == math.inf
    assert 0 < found["y|x"].interval("scatter")[1] < 3


@pytest.mark.parametrize(("side", "sign"), [("uplims", 1), ("lolims", -1)])
def test_the_slope_is_unbounded_with_limits_too_if_x_may_have_no_spread(side, sign):
    x, y = np.random.default_rng(0).normal(size=(2, 60))
    x *= 1.05 / x.std()  # errors of 1 explain this spread to within half a standard error
    limits = {side: y < 0.3}
    found = bces.fit(x, sign * np.maximum(y, 0.3), xerr=1, yerr=0.2, model="mle", **limits)
    assert found["y|x"].interval("slope") == (-math.inf, math.inf)


@pytest.mark.parametrize(("height", "lies_low"), [(0.1, True), (10, False)])
def test_where_x_and_y_may_not_correlate_only_a_low_orthogonal_line_is_bounded(height, lies_low):
    x, y = np.random.default_rng(0).normal(size=(2, 40))
    found = bces.fit(x, height * y, xerr=0.1, yerr=0.1 * height, model="mle")
    bounded = [math.isfinite(line.interval("slope")[1]) for line in found.values()]
    assert bounded == [True, False, False, lies_low]
    if lies_low:
        expected = found["y|x"].interval("slope")
        assert_allclose(found["orthogonal"].interval("slope"), expected, rtol=0.03)


def test_rows_exactly_on_a_line_leave_no_room():
    line = bces.fit([0, 1, 2, 3], [1, 3, 5, 7], model="mle")["bisector"]
    assert (line.interval("slope"), line.interval("scatter")) == ((2, 2), (0, 0))


@pytest.mark.parametrize(("x_unit", "y_unit"), [(1, 1), (40, 40), (1e-3, 1e-3), (-7, 7)])
def test_a_level_orthogonal_line_is_bounded_until_the_scatter_may_match_the_spread(x_unit, y_unit):
    x, noise = np.tile([-1.0, 1], 20), np.repeat([-1.0, 1], 20)
    # With no errors, holding the two variances equal costs 2·Δ(log L) = 2n·ln(cosh(ln ratio)).
    ratio = math.exp(-math.acosh(math.exp(bound(40, 0.95) / 80)))
    for factor in (0.99, 1.01):
        found = bces.fit(x_unit * x, y_unit * (factor * ratio * noise + 1e-3 * x), model="mle")
        assert math.isfinite(found["orthogonal"].interval("slope")[1]) == (factor < 1)


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize(("x_unit", "y_unit"), [(1e3, 1e3), (1e-3, -1e-3)])
def test_intervals_follow_the_units_of_the_axes(with_limits, x_unit, y_unit):
    data, limits = simulated(0, with_limits=with_limits)
    units = np.array([x_unit, x_unit, y_unit, abs(y_unit), x_unit * y_unit])[:, None]
    turned = limits if limits is None or y_unit > 0 else -limits
    for before, after in zip(
        fit(data, limits).values(), fit(data * units, turned).values(), strict=True
    ):
        slopes = np.sort(np.multiply(before.interval("slope"), y_unit / x_unit))
        assert_allclose(after.interval("slope"), slopes, rtol=1e-4)
        scatters = np.multiply(before.interval("scatter"), abs(y_unit))
        assert_allclose(after.interval("scatter"), scatters, rtol=1e-4)


@pytest.mark.parametrize("p", [1, 2])
@pytest.mark.parametrize("slope", [0, 2])
def test_rows_that_lie_on_the_relation_have_the_intervals_that_their_errors_give(p, slope):
    X = np.transpose([np.arange(16.0), np.tile([1.0, -1, -1, 1], 4)][:p])
    with pytest.warns(bces.FitWarning):
        plane = bces.fit_plane(X, 1 + slope * X[:, 0], yerr=0.3, model="mle")["y|x"]
    t = stats.t.ppf(0.975, 15 - p)
    most = 16 * math.log1p(t * t / (15 - p))  # of 2·Δ(log L)
    margin = 0.3 * math.sqrt(most / np.sum((X[:, 0] - 7.5) ** 2))
    assert_allclose(np.transpose(plane.interval("slope"))[0], [slope - margin, slope + margin])
    assert_allclose(plane.interval("scatter"), [0, 0.3 * math.sqrt(math.expm1(most / 16))])
