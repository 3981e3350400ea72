"""The likelihood fit: its maximum, its errors and its edge cases."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.kernels import layout
from bces.models import get_model
from tests.models.mle_by_hand import (
    MLE,
    Likelihood,
    estimate,
    fit,
    parameters_of,
    problem_of,
    simulated,
)
from validation.parity.cases import awkward_cases, rescaled
from validation.studies.likelihood_designs import DESIGNS


@pytest.mark.parametrize("seed", range(20))
def test_equal_errors_give_the_lines_of_bces(draw, numbers, seed):
    data = draw(seed, slope=(-1) ** seed * 1.5) | {"xerr": 0.3, "yerr": 0.2, "cov": 0.02}
    expected = numbers(bces.fit(**data))[:2]
    assert_allclose(numbers(bces.fit(**data, model="mle"))[:2], expected, rtol=1e-10)


@pytest.mark.parametrize("case", list(awkward_cases()), ids=lambda case: case.name)
def test_equal_errors_give_bces_on_awkward_offsets_and_scales(case):
    data = case.data.copy()
    data[[1, 3, 4]] = data[[1, 3, 4], :1]
    expected = get_model("bces").estimate(problem_of(data))
    assert_allclose(estimate(data).public[:2], expected.public[:2], rtol=1e-9)


def test_no_errors_give_least_squares_with_its_classical_errors(draw):
    x, y = draw()["x"], draw()["y"]
    line = bces.fit(x, y, model="mle")["y|x"]
    best, covariance = np.polyfit(x, y, 1, cov="unscaled")
    variance = np.var(y - np.polyval(best, x))
    assert_allclose([line.slope, line.intercept, line.scatter**2], [*best, variance], rtol=1e-11)
    narrow = estimate(np.array([x, 0 * x, y, 0 * x, 0 * x])).maximum.by_information
    found = [narrow.slope_err[0] ** 2, narrow.public[4, 0]]
    assert_allclose(found, variance * covariance[0], rtol=1e-10)
    assert_allclose(narrow.scatter_err[0], line.scatter / np.sqrt(2 * x.size), rtol=1e-10)
    assert line.slope_err >= narrow.slope_err[0]


def shortfall(data, limits, starts, random):
    """How much higher a general optimiser gets."""
    found, likelihood = estimate(data, limits), Likelihood(data, limits)
    if found.findings & layout.ERRORS_EXCEED_X_SPREAD:
        ours = likelihood.climb(next(likelihood.starts(1, random)), held=2, value=0)[1]
    else:
        ours = likelihood(parameters_of(found))
    return np.nanmax([likelihood.climb(s)[1] for s in likelihood.starts(starts, random)]) - ours


@pytest.mark.parametrize(
    ("samples", "starts"), [(32, 3), pytest.param(1000, 10, marks=pytest.mark.release)]
)
def test_a_general_optimiser_finds_nothing_higher(samples, starts):
    random, gaps = np.random.default_rng(12), []
    for k in range(samples):
        design = DESIGNS["kelly-1" if k % 4 == 3 else "uneven"]
        design = design._replace(scatter=design.scatter * (k // 4 % 2))
        gaps.append(shortfall(design.draw(random, random.integers(8, 80)), None, starts, random))
    assert max(gaps) < 1e-6, f"sample {np.argmax(gaps)}"
    assert np.median(gaps) > -1e-6  # so the optimiser is a real rival


@pytest.mark.parametrize("seed", range(6))
def test_with_limits_a_general_optimiser_finds_the_same(seed):
    data, limits = simulated(seed, scatter=0.6 * (seed % 2), with_limits=True)
    assert abs(shortfall(data, limits, 3, np.random.default_rng(seed))) < 1e-6


def two_populations():
    """Precise rows on a line with no scatter, among poor rows that call for much."""
    random = np.random.default_rng(3)
    x = random.normal(size=400)
    precise = np.arange(400) < 200
    yerr = np.where(precise, 0.001, 1.0)
    y = x + random.normal(0, np.where(precise, 0.001, 3.0))
    return np.array([x, 0 * x, y, yerr, 0 * x])


def test_the_higher_of_two_maxima_is_found_by_the_fit_and_its_replicates():
    data = two_populations()
    likelihood = Likelihood(data)
    broad, narrow = (likelihood.climb(np.array([0, 0, 1, 1, s])) for s in (2.0, 1e-4))
    assert abs(broad[0][4]) > 1
    assert narrow[1] > broad[1] + 100
    found = fit(data)
    assert_allclose(found["y|x"].slope, narrow[0][3], rtol=1e-6)
    assert found.bootstrap(30, seed=1)["y|x"].slope_err < 2e-4


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize(("seed", "scatter"), [(0, 0.6), (1, 0.6), (5, 0.0)])
def test_errors_come_from_the_observed_information_and_the_sandwich(seed, scatter, with_limits):
    data, limits = simulated(seed, scatter=scatter, with_limits=with_limits)
    wide, likelihood = estimate(data, limits), Likelihood(data, limits)
    found, best = wide.maximum.by_information, parameters_of(wide)
    assert (best[4] == 0) == (scatter == 0)
    free = 5 if scatter else 4
    covariance = np.linalg.inv(-likelihood.hessian(best)[:free, :free])

    def lines(parameters):
        mean_x, mean_y, spread, first, sigma = parameters
        second = first + sigma**2 / (first * spread**2)
        bisector = np.tan((np.arctan(first) + np.arctan(second)) / 2)
        orthogonal = np.tan(np.arctan2(2 * first, 1 - first * second) / 2)
        slopes = np.array([first, second, bisector, orthogonal])
        heights = mean_y + slopes * (best[0] - mean_x)
        scatters = np.hypot(sigma, (slopes - first) * spread)
        return np.array([slopes, mean_y - slopes * mean_x, heights, scatters])

    steps = 1e-6 * np.eye(5)[:free]
    jacobian = np.array([lines(best + step) - lines(best - step) for step in steps]) / 2e-6
    expected = np.einsum("jal,jk,kbl->abl", jacobian, covariance, jacobian)
    assert_allclose([found.slope, found.intercept], lines(best)[:2], rtol=1e-10)
    assert_allclose(found.scatter_variance, lines(best)[3] ** 2, rtol=1e-10, atol=1e-28)
    errors = [found.slope_err, found.intercept_err, found.height_err]
    assert_allclose(np.square(errors), expected[range(3), range(3)], rtol=2e-4)
    assert_allclose([found.public[4], found.height_covariance], expected[0, 1:3], rtol=2e-3)
    scatter_errs = np.sqrt(expected[3, 3]) if scatter else np.nan
    assert_allclose(MLE.scatter_errs(None, found), scatter_errs, rtol=2e-4)

    sandwich = np.einsum(
        "jal,jk,kal->al", jacobian, likelihood.sandwich(best, covariance), jacobian
    )
    larger = np.sqrt(np.maximum(sandwich, expected[range(4), range(4)]))
    assert_allclose(wide.slope_err, larger[0], rtol=2e-4)
    assert_allclose(MLE.scatter_errs(None, wide), larger[3] if scatter else np.nan, rtol=2e-4)


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize("units", [(1e-60, 1e60), (1e95, 1e95), (1e-95, 1e-95), (-1, 1), (1, -1)])
def test_the_fit_follows_the_units_and_directions_of_the_axes(units, with_limits):
    data, limits = simulated(2, with_limits=with_limits)
    (sx, sy), expected = units, estimate(data, limits).public[:, :2]
    data = rescaled(data, sx, sy)
    data[[1, 3]] = abs(data[[1, 3]])
    found = estimate(data, -limits if with_limits and sy < 0 else limits).public[:, :2]
    factors = np.c_[[sy / sx, sy, abs(sy / sx), abs(sy), sy / sx * sy]]
    assert_allclose(found, expected * factors, rtol=1e-9)


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize("error", [1e9, 1e30, 1e99])
def test_a_wild_row_with_errors_to_match_changes_next_to_nothing(error, with_limits):
    data, limits = simulated(4, n=200, with_limits=with_limits)
    wild = np.c_[[error, error, -error, error, 0], data]
    found = estimate(wild, np.insert(limits, 0, 0) if with_limits else None)
    expected = estimate(data, limits)
    narrow = expected.maximum.by_information
    rtol = 2e-3 if with_limits else 1e-9  # with limits it is one more row in the steps of EM
    assert_allclose(found.public[:2], expected.public[:2], rtol=rtol)
    assert_allclose(found.maximum.by_information.public, narrow.public, rtol=rtol)

    growth = (199 / 201) / (198 / 200)  # of the sandwich, by its factor (n − 2)/n
    is_widened = expected.slope_err > narrow.slope_err * (1 + 1e-12)
    assert_allclose(
        found.slope_err, expected.slope_err * np.where(is_widened, growth**0.5, 1), rtol
    )
    assert_allclose(found.public, expected.public, rtol=rtol if with_limits else growth - 1)


def test_a_covariance_just_past_its_bound_is_cut_to_it():
    data, _ = simulated(5)
    data[4] = data[1] * data[3]
    expected = estimate(data).public
    data[4] *= 1.04
    assert np.isfinite(expected).all()
    assert_allclose(estimate(data).public, expected, rtol=1e-10)


def test_rows_exactly_on_a_line_give_that_line(numbers):
    x = np.arange(7) / 10
    found = bces.fit(x, 3 - 0.7 * x, model="mle")
    assert_allclose(numbers(found), np.tile(np.c_[[-0.7, 3, 0, 0, 0]], 4), rtol=1e-14)
    assert found["y|x"].scatter == 0


def test_a_row_with_no_errors_does_not_draw_the_fit_to_its_pole():
    data, _ = simulated(6)
    data[[1, 3, 4], 0] = 0
    likelihood = Likelihood(data)
    expected, _ = likelihood.climb(np.array([1.4, 3, 1, 1.5, 0.6]))
    line = fit(data)["y|x"]
    assert_allclose([line.slope, line.scatter], abs(expected[3:]), rtol=1e-5)


X = np.arange(6.0)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"x": 0 * X, "y": X, "xerr": 0.1, "yerr": 0.1}, "every x is the same"),
        ({"x": X, "y": X % 2, "xerr": 9, "yerr": 9}, "errors in x exceed the spread"),
        ({"x": X, "y": [0, 5, 9, 9, 5, 0], "xerr": 9, "yerr": 1}, "errors in x exceed the spread"),
        ({"x": X, "y": X + X % 2 / 9, "yerr": [0, 1, 1, 1, 1, 1]}, "has no maximum"),
    ],
)
def test_no_line_is_an_error_that_names_its_cause(data, message):
    with pytest.raises(bces.DataError, match=message):
        bces.fit(**data, model="mle")


@pytest.mark.parametrize(
    ("y", "yerr", "cause"),
    [
        (0 * X + 2, 0, "every y is the same"),
        (0 * X + 2, 0.5, "every y is the same"),
        ([1, 2, 3, 3, 2, 1], 0.1, "no covariance"),
        ([1, 2, 3, 3, 2, 1], 5, "errors in y exceed the spread"),
    ],
)
def test_a_level_line_stands_alone(y, yerr, cause):
    with pytest.warns(bces.FitWarning, match=cause):
        found = bces.fit(X, y, xerr=0.1, yerr=yerr, model="mle")
    assert_allclose([found["y|x"].slope, found["y|x"].intercept], [0, 2], rtol=1e-12)
    assert [line.exists for line in found.values()] == [True, False, False, False]


def test_a_climb_that_does_not_converge_is_no_result():
    """Only data that the input checks refuse are known to stop it."""
    data, _ = simulated(7)
    data[2, 3] = np.nan
    found = estimate(data)
    assert found.findings & layout.NOT_CONVERGED
    assert np.isnan(found.values).all()


def refits(data, limits, selections):
    found = [
        estimate(data[:, rows], None if limits is None else limits[rows]) for rows in selections
    ]
    return np.transpose([[e.slope, e.intercept, e.scatter_variance] for e in found], (1, 2, 0))


@pytest.mark.parametrize("with_limits", [False, True])
@pytest.mark.parametrize(("n", "scatter"), [(9, 0.2), (40, 0.0), (120, 0.6)])
def test_replicates_are_refits(n, scatter, with_limits):
    data, limits = simulated(n, n, scatter, with_limits)
    problem = problem_of(data, limits)
    expected = refits(data, limits, ~np.eye(n, dtype=bool)[:20])
    assert_allclose(MLE.jackknife(problem)[..., :20], expected, rtol=1e-9, atol=1e-11)

    drawn = np.random.default_rng(n).integers(n, size=(60, n)).astype(np.uint32)
    recipe, out = MLE.bootstrap_recipe(problem), np.empty((3, 4, 60))
    recipe.kernel(*recipe.inputs, drawn, 0, *recipe.make_work_space(), out)
    assert_allclose(out, refits(data, limits, drawn), rtol=1e-9, atol=1e-11)


def test_too_long_a_jackknife_is_refused():
    data, _ = simulated(0, n=20_001)
    with pytest.raises(bces.DataError, match="use the bootstrap"):
        fit(data).jackknife()


def test_fit_many_gives_the_fit_of_each_set_and_nan_for_one_with_no_line(numbers):
    sets = np.array([simulated(seed)[0] for seed in range(5)])
    sets[3, 0] = 1
    x, xerr, y, yerr, cov = sets.transpose(1, 0, 2)
    with pytest.warns(bces.FitWarning, match="in 1 of 5 data sets a line does not exist"):
        many = bces.fit_many(x, y, xerr=xerr, yerr=yerr, cov=cov, model="mle")
    assert np.isnan(many.slope[3]).all()
    for k in (0, 1, 2, 4):
        assert_allclose(
            [many.slope[k], many.slope_err[k]], numbers(fit(sets[k]))[[0, 2]], rtol=1e-12
        )
