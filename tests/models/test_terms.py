"""The terms of the likelihood, against the plain NumPy function and a general optimiser."""

import itertools
import math
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize

import bces
from bces.kernels.likelihood import plain, variants
from bces.models import likelihood
from bces.sample.error_matrices import unpacked
from tests.models.mle_by_hand import shape_of
from validation.studies.real_designs import with_cut, with_outliers

TERMS = ("limits", "weights", "cuts", "outliers", "varying", "fixed")
REFUSED = {"cuts", "varying"}
COMBINATIONS = [
    terms
    for count in (0, 1, 2)
    for terms in itertools.combinations(TERMS, count)
    if set(terms) != REFUSED
]


def simulated(seed, terms, p=1, n=60):
    """The arguments of `fit_plane`, for a sample that needs each of the terms."""
    random = np.random.default_rng([seed, p])
    true = random.gamma(4, 0.5, (4 * n, p)) + random.normal(0, 0.3, (4 * n, 1))
    scatter = 0.5 * np.exp(-0.3 * (true[:, 0] - 2) * ("varying" in terms))
    roots = random.normal(0, 0.1, (4 * n, p + 1, p + 1))
    noise = (roots @ random.normal(size=(4 * n, p + 1, 1)))[..., 0]
    X, y = true + noise[:, :p], random.normal(1 + true.sum(axis=1), scatter) + noise[:, p]
    if "outliers" in terms:
        y[::10] += random.normal(0, 5, y[::10].size)
    cuts = np.quantile(y, 0.3) + random.normal(0, 0.5, y.size)
    kept = np.flatnonzero((y > cuts) | ("cuts" not in terms))[:n]
    given = {"X": X[kept], "y": y[kept], "cov": (roots @ roots.transpose(0, 2, 1))[kept]}
    if "limits" in terms:
        low, high = np.quantile(given["y"], [0.2, 0.93])
        given |= {"uplims": given["y"] < low, "lolims": (given["y"] > high) & (cuts[kept] < high)}
        given["y"] = np.where(given["uplims"], low, np.where(given["lolims"], high, given["y"]))
    options = {
        "weights": {"weights": random.uniform(0.3, 2, n)},
        "cuts": {"kept_above": cuts[kept]},
        "outliers": {"outliers": True},
        "varying": {"varying_scatter": True},
        "fixed": {"slopes": [1.1] + [None] * (p - 1)},
    }
    for term in set(terms) - {"limits"}:
        given |= options[term]
    return given


class ByHand:
    """The plain likelihood of a fit's sample, in free parameters that have no bounds."""

    def __init__(self, fit):
        sample, self.options, self.p = fit.sample, fit._solution.options, len(fit.sample.x_axes)
        marks = {"limits": sample.limits, "weights": sample.weights}
        marks |= {} if sample.cuts is None else dict(zip(("low", "high"), sample.cuts, strict=True))
        marks = {name: values for name, values in marks.items() if values is not None}
        errors = unpacked(sample.errors, self.p + 1).T
        self.rows, self.shape = (
            plain.Rows(sample.predictors.T, sample.y, errors, **marks),
            plain.ONE_GAUSSIAN,
        )
        if self.p == 1 and sample.limits is not None and sample.cuts is None:
            found = shape_of(sample.x, np.sqrt(errors[:, 0, 0]), sample.weights)
            self.shape = tuple(np.hstack(found))
        maximum, relation = fit._solution.maximum, fit["y|x"]
        root = maximum.root @ np.linalg.cholesky(maximum.spread)
        fraction = fit.outlier_fraction or 0.1
        self.best = np.r_[
            maximum.origin[:-1] + maximum.root @ maximum.regression[: self.p],
            root[np.tril_indices(self.p)],
            getattr(relation, "slopes", None) if fit.shape == "plane" else relation.slope,
            [relation.intercept, relation.scatter, relation.scatter_slope],
            math.log(fraction / (1 - fraction)),
        ]

    def parameters(self, free):
        p, options, root = self.p, self.options, np.zeros((self.p, self.p))
        root[np.tril_indices(p)] = free[p : -4 - p]
        slopes, (intercept, scatter, rate, log_odds) = free[-4 - p : -4].copy(), free[-4:]
        for j, fixed in enumerate(options.slopes or ()):
            slopes[j] = slopes[j] if fixed is None else fixed
        if options.through:
            intercept = options.through[1] - slopes[0] * options.through[0]
        varying = (0, 0) if options.scatter_pivot is None else (rate, options.scatter_pivot)
        fraction = 1 / (1 + np.exp(-log_odds)) if options.outliers else 0
        return plain.Parameters(
            free[:p], root @ root.T, slopes, intercept, scatter, *varying, fraction
        )

    def __call__(self, free):
        with np.errstate(all="ignore"):
            try:
                value = plain.log_likelihood(self.rows, self.parameters(free), self.shape)
            except np.linalg.LinAlgError:
                return -1e10
        return value if np.isfinite(value) else -1e10

    def highest(self, starts, random):
        x = self.rows.x
        naive = np.r_[x.mean(axis=0), np.diag(x.std(axis=0))[np.tril_indices(self.p)]]
        naive = np.r_[naive, np.ones(self.p), 1, 0.5, 0, -2]
        begins = [naive + random.normal(0, 0.3, naive.size) for _ in range(starts)]
        return max(-minimize(lambda free: -self(free), begin).fun for begin in begins)


def fitted(seed, terms, p):
    return bces.fit_plane(**simulated(seed, terms, p), model="mle")


@pytest.mark.parametrize("p", [1, 2])
@pytest.mark.parametrize("terms", COMBINATIONS, ids="+".join)
def test_the_fit_is_a_maximum_of_the_plain_likelihood(terms, p):
    fit = fitted(0, terms, p)
    by_hand = ByHand(fit)
    assert_allclose(fit.log_likelihood, by_hand(by_hand.best), rtol=1e-10)
    for step in 1e-4 * np.eye(by_hand.best.size):
        up, down = by_hand(by_hand.best + step), by_hand(by_hand.best - step)
        assert abs(up - down) < 2e-8
        assert max(up, down) < fit.log_likelihood + 1e-10


@pytest.mark.parametrize("terms", [(term,) for term in TERMS], ids="+".join)
def test_an_optimiser_finds_nothing_higher(terms):
    fit = fitted(1, terms, 1)
    assert ByHand(fit).highest(1, np.random.default_rng(1)) < fit.log_likelihood + 1e-6


@pytest.mark.release
@pytest.mark.parametrize("seed", range(300))
def test_nor_does_it_from_many_starts_on_many_samples(seed):
    fit = fitted(seed, COMBINATIONS[1 + seed % (len(COMBINATIONS) - 1)], 1 + seed // 20 % 2)
    assert ByHand(fit).highest(4, np.random.default_rng(seed)) < fit.log_likelihood + 1e-6


@pytest.mark.parametrize(
    ("terms", "p"),
    [
        ((), 1),
        ((), 2),
        (("limits", "varying"), 1),
        (("cuts", "outliers"), 1),
        (("weights", "limits"), 2),
    ],
    ids=str,
)
def test_the_errors_are_the_larger_of_the_informations_and_the_sandwichs(terms, p):
    fit = fitted(2, terms, p)
    by_hand, plane = ByHand(fit), fit["y|x"]
    rows, best = by_hand.rows, by_hand.best
    is_free = [True] * (best.size - 2) + ["varying" in terms, "outliers" in terms]
    steps = 3e-4 * np.eye(best.size)[is_free]
    signs = list(itertools.product((1, -1), repeat=2))
    hessian = [
        [sum(i * j * by_hand(best + i * a + j * b) for i, j in signs) for a in steps] for b in steps
    ]
    inverse = np.linalg.inv(-np.array(hessian) / (4 * 3e-4**2))
    slots = slice(best.size - 4 - p, best.size - 2)
    narrow = plane.information_errors
    expected = np.sqrt(inverse.diagonal()[slots])
    assert_allclose([*narrow.slope, narrow.intercept, narrow.scatter], expected, rtol=1e-4)

    def of_rows(free):
        return plain.log_likelihoods(rows, by_hand.parameters(free), by_hand.shape)

    weights = np.broadcast_to(rows.weights, rows.y.shape)
    weights = weights * weights.sum() / (weights @ weights)
    scores = np.array([weights * (of_rows(best + a) - of_rows(best - a)) / 6e-4 for a in steps])
    at, is_detection = (
        by_hand.parameters(best),
        np.broadcast_to(np.equal(rows.limits, 0), weights.shape),
    )
    spread, across = (
        at.spread + rows.errors[:, :p, :p],
        at.spread @ at.slopes + rows.errors[:, :p, p],
    )
    best_x = at.mean + np.linalg.solve(spread, (rows.x - at.mean)[..., None])[..., 0] @ at.spread
    scatters = at.scatter * np.exp(at.scatter_slope * (best_x[:, 0] - at.scatter_pivot))
    variances = at.slopes @ at.spread @ at.slopes + scatters**2 + rows.errors[:, p, p]
    variances -= np.sum(across * np.linalg.solve(spread, across[..., None])[..., 0], axis=1)
    belonging = 1 - fit.outlier_probability if "outliers" in terms else 1
    roots = np.sqrt(weights * belonging * is_detection / variances)[:, None]
    leverages = np.sum(np.linalg.qr(roots * np.c_[np.ones(fit.n), best_x])[0] ** 2, axis=1)
    count = weights[is_detection].sum() ** 2 / np.sum(weights[is_detection] ** 2)
    wide = np.sqrt(
        np.sum((inverse @ scores / (1 - leverages)) ** 2, axis=1) * (1 - (p + 1) / count)
    )
    larger = np.maximum(expected, wide[slots])
    assert_allclose([*plane.slope_errs, plane.scatter_err], np.delete(larger, p), rtol=1e-4)
    assert narrow.intercept <= plane.intercept_err == pytest.approx(larger[p], rel=0.15)


@pytest.mark.parametrize(
    ("terms", "p", "slot"),
    [((), 2, -6), (("outliers",), 1, -5), (("cuts",), 1, -5), (("varying",), 1, -2)],
    ids=str,
)
def test_an_interval_ends_where_the_profile_has_fallen_far_enough(terms, p, slot):
    from scipy.stats import t

    fit = fitted(3, terms, p)
    by_hand, plane, dof = ByHand(fit), fit["y|x"], fit.n - p - 1
    if slot == -2:
        ends, (wide, narrow) = (
            plane.interval("scatter_slope"),
            fit._solution.maximum.scatter_slope_errs,
        )
    else:
        ends, wide, narrow = (
            plane.interval(0),
            plane.slope_errs[0],
            plane.information_errors.slope[0],
        )
    bound = fit.n * math.log1p(t.ppf(0.975, dof) ** 2 / dof) * (wide / narrow) ** 2
    place = by_hand.best.size + slot
    for end in ends:
        free = np.delete(by_hand.best, place)
        found = minimize(lambda free, end=end: -by_hand(np.insert(free, place, end)), free)
        assert 2 * (fit.log_likelihood + found.fun) == pytest.approx(bound, abs=1e-4)


def every_number(fit):
    numbers = [fit.log_likelihood]
    for plane in fit.values():
        numbers += [*plane.slopes, plane.intercept, plane.scatter, plane.scatter_err]
        numbers += [*plane.covariance.ravel(), *plane.interval(0), *plane.interval("scatter")]
    return numbers


@pytest.mark.parametrize(
    ("terms", "p", "general"),
    [
        ((), 1, "PLANE"),
        ((), 1, "WITH_TERMS"),
        (("limits",), 1, "WITH_TERMS"),
        ((), 3, "WITH_TERMS"),
    ],
    ids=str,
)
def test_each_tuned_path_gives_what_the_general_one_does(monkeypatch, terms, p, general):
    expected = fitted(4, terms, p)
    numbers, replicates = every_number(expected), expected.bootstrap(20, seed=1)["y|x"].replicates

    def posed_generally(problem, last=None):
        posed, order = pose(problem, last), list(range(p))
        if general == "WITH_TERMS":
            data = np.vstack([posed.data[: len(problem.data)], likelihood._marks(problem)])
            posed = posed._replace(data=data, options=likelihood._options(problem, order))
        return posed._replace(kernels=getattr(variants, general))

    pose = likelihood.pose
    for module in (bces.models.mle, bces.models.profile):
        monkeypatch.setattr(module, "pose", posed_generally)
    found = fitted(4, terms, p)
    assert_allclose(every_number(found), numbers, rtol=1e-6)
    assert_allclose(
        found.bootstrap(20, seed=1)["y|x"].replicates.slopes, replicates.slopes, rtol=1e-9
    )
    assert found.flags == expected.flags


@pytest.mark.parametrize("terms", [(), ("limits",), ("outliers", "weights")], ids=str)
@pytest.mark.parametrize("n", [25, 60])
def test_a_plane_with_one_predictor_is_the_line(terms, n):
    given = simulated(5, terms, n=n)
    plane_fit, cov = bces.fit_plane(**given, model="mle"), given.pop("cov")
    errors = {"xerr": cov[:, 0, 0] ** 0.5, "yerr": cov[:, 1, 1] ** 0.5, "cov": cov[:, 0, 1]}
    line_fit = bces.fit(given.pop("X")[:, 0], **given, **errors, model="mle")
    for planes, lines in ((plane_fit, line_fit), (plane_fit.jackknife(), line_fit.jackknife())):
        for name, plane in planes.items():
            line = lines[name]
            assert (plane.flags, plane.interval_method) == (line.flags, line.interval_method)
            ours = *plane.slopes, *plane.slope_errs, plane.intercept_err, plane.scatter_err
            theirs = line.slope, line.slope_err, line.intercept_err, line.scatter_err
            assert_allclose(ours, theirs, rtol=1e-9)
            for of_plane, of_line in ((0, "slope"), ("intercept",) * 2, ("scatter",) * 2):
                assert_allclose(plane.interval(of_plane), line.interval(of_line), rtol=1e-6)


@pytest.mark.parametrize("point", [(0.0, 1.0), (2.0, 2.5), (-1e4, -1e4)])
def test_a_line_through_a_point(point):
    sample = with_outliers("none", 0.15, np.random.default_rng(1), 50)
    fit = bces.fit(**sample, model="mle", through=point)
    line, by_hand = fit["y|x"], ByHand(fit)
    assert list(fit) == ["y|x"]
    assert_allclose(line.height(point[0]), (point[1], 0), atol=1e-9)
    assert_allclose(by_hand(by_hand.best), fit.log_likelihood, rtol=1e-9)
    assert -minimize(lambda free: -by_hand(free), by_hand.best).fun < fit.log_likelihood + 1e-7
    low, high = line.interval("slope")
    assert (high - low) / 2 == pytest.approx(2.03 * line.slope_err, rel=0.05)


def test_options_are_in_the_units_that_the_data_came_in():
    sample = with_cut("normal", True, 0.1, np.random.default_rng(1), 100)
    expected = bces.fit(**sample, model="mle", through=(1, 2.5))["y|x"]
    x, y, cuts = (10 ** sample[name] for name in ("x", "y", "kept_above"))
    errors = {"xerr": 0.1 * x * math.log(10), "yerr": 0.1 * y * math.log(10)}
    options = {"kept_above": cuts, "through": (10, 10**2.5), "log": "xy", "pivot": 100}
    line = bces.fit(x, y, **errors, **options, model="mle")["y|x"]
    assert_allclose([line.slope, line.slope_err], [expected.slope, expected.slope_err], rtol=1e-7)


def test_a_cut_from_above_mirrors_one_from_below():
    sample = with_cut("gamma", False, 0.1, np.random.default_rng(2), 200)
    expected = bces.fit(**sample, model="mle")["y|x"]
    mirrored = sample | {"y": -sample["y"], "kept_above": None, "kept_below": -sample["kept_above"]}
    line = bces.fit(**mirrored, model="mle")["y|x"]
    assert_allclose([-line.slope, line.slope_err], [expected.slope, expected.slope_err], rtol=1e-5)
    assert abs(expected.slope - 1.5) < 3 * expected.slope_err


def test_the_scale_of_weights_does_not_matter_and_a_weight_of_0_is_no_row():
    given = simulated(6, ("weights",))
    expected, weights = bces.fit_plane(**given, model="mle"), given.pop("weights")
    padded = {name: np.concatenate([values, 3 * values[:2]]) for name, values in given.items()}
    fit = bces.fit_plane(**padded, weights=np.r_[1e200 * weights, 0, 0], model="mle")
    assert fit.n == expected.n
    assert_allclose(every_number(fit), every_number(expected), rtol=1e-6)


def test_hoggs_outliers(real):
    path = real / "forms/outliers_hogg2010.dat"
    _, x, y, yerr, xerr, corr = np.loadtxt(path, delimiter="&", unpack=True)
    sample = {"x": x, "y": y, "xerr": xerr, "yerr": yerr, "corr": corr, "model": "mle"}
    assert bces.fit(**sample)["y|x"].slope == pytest.approx(0.636, abs=5e-4)
    fit = pickle.loads(pickle.dumps(bces.fit(**sample, outliers=True)))
    line, chances = fit["y|x"], fit.outlier_probability
    assert (round(line.slope, 3), round(line.intercept, 1), line.scatter) == (2.218, 33.4, 0)
    assert fit.outlier_fraction == pytest.approx(0.149, abs=1e-3)
    assert chances[1:4].min() > 0.99
    assert np.delete(chances, [1, 2, 3]).max() < 0.1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kept_above": [0, 0, 9, 0, 0]}, "kept_above, row 2 .*below its own cut of 9"),
        ({"kept_below": 4.5}, "kept_below, row 4 .*above its own cut of 4.5"),
        ({"kept_above": 1, "uplims": [1, 0, 0, 0, 0]}, "row 0 .*at its own cut"),
        ({"weights": [1, -1, 1, 1, 1]}, r"weights, row 1 .*not negative \(-1\)"),
        ({"weights": [1, 1, 1, np.inf, 1]}, "weights, row 3 .*finite"),
        ({"weights": [1, 1, 1, 1, np.nan]}, "weights, row 4 .*finite"),
        ({"weights": [1, 2]}, "weights has shape"),
        ({"kept_above": 0, "varying_scatter": True}, "varying_scatter cannot be fitted together"),
        ({"slope": 1, "through": (0, 0)}, "nothing to fit"),
        ({"slope": np.nan}, "slope must be a finite number"),
        ({"through": 3}, "through must be one point"),
        ({"outliers": [1, 0, 0, 0, 0]}, "outliers must be True or False"),
        (
            {"outliers": True, "model": "bces"},
            "outliers applies to the mle model alone, not to bces",
        ),
        ({"kept_above": 0, "model": "york"}, "kept_above applies to the mle model"),
    ],
)
def test_bad_options_are_refused_by_name(options, message):
    with pytest.raises(bces.DataError, match=message):
        bces.fit([1, 2, 3, 4, 5], [1, 3, 2, 4, 5], yerr=0.3, **{"model": "mle"} | options)


def flags_of(seed, change, n=100, **options):
    random = np.random.default_rng(seed)
    sample = with_outliers("none", 0.15, random, n)
    return bces.fit(**sample | change(sample, random), model="mle", **options).flags


@pytest.mark.parametrize("seed", range(3))
def test_the_flags_of_the_terms(seed):
    def second_line(sample, random):
        return {"y": sample["y"] + 4 * (np.arange(100) < 25)}

    def half_unrelated(sample, random):
        return {"y": np.where(np.arange(100) < 52, random.normal(3, 4, 100), sample["y"])}

    def some_off(sample, random):
        return {"y": sample["y"] + (np.arange(100) < 15) * random.normal(0, 4, 100)}

    assert "many-outliers" in flags_of(seed, second_line, outliers=True)
    assert "many-outliers" in flags_of(seed, half_unrelated, outliers=True)
    assert flags_of(seed, some_off, outliers=True) == ()
    assert "uneven-weights" in flags_of(seed, lambda *_: {"weights": np.r_[[300] * 3, [1] * 97]})
    assert flags_of(seed, lambda _, random: {"weights": random.uniform(1, 5, 100)}) == ()


def cut_fit(seed, cut):
    random = np.random.default_rng(seed)
    x = random.normal(size=200_000)
    y = random.normal(0.3 * x, 1)
    kept = np.flatnonzero(y > cut)[:40]
    return bces.fit(x[kept], y[kept], xerr=0.05, yerr=0.05, kept_above=cut, model="mle")


def test_a_deep_cut_is_flagged_and_a_shallow_one_is_not():
    assert any("deep-cut" in cut_fit(seed, 3).flags for seed in range(6))
    assert "deep-cut" not in cut_fit(0, -1.5).flags


@pytest.mark.release
def test_a_cut_that_leaves_the_slope_unbounded_is_flagged():
    found = []
    for seed in range(12):
        fit = cut_fit(seed, 3)
        line = fit["y|x"]
        found.append(
            np.isinf(line.interval("slope")).any()
            or np.ptp(line.interval("slope")) > 16 * line.slope_err
        )
        assert "deep-cut" in fit.flags or not found[-1]
    assert any(found)


def test_a_plane_whose_fixed_predictors_are_all_error_is_refused_by_name():
    random = np.random.default_rng(1)
    X = random.normal(size=(16, 2))
    with pytest.raises(bces.DataError, match="the errors in x1 and x2 exceed the spread"):
        bces.fit_plane(X, random.normal(X.sum(1)), xerr=3.0, yerr=0.1, model="mle", slopes=(1, 1))


@pytest.mark.parametrize(("argument", "far"), [("kept_above", 1e38), ("kept_below", 1e50)])
def test_a_cut_in_the_wrong_units_is_questioned(argument, far):
    random = np.random.default_rng(1)
    x = random.lognormal(size=40)
    sample = {"x": x, "y": 1e44 * random.lognormal(np.log(x), 0.3), "log": "xy", "model": "mle"}
    with pytest.warns(bces.FitWarning, match=f"{argument} is so far from every row"):
        slope = bces.fit(**sample, **{argument: far})["y|x"].slope
    assert slope == pytest.approx(bces.fit(**sample)["y|x"].slope, rel=1e-6)
    near = sample["y"].min() / 2 if argument == "kept_above" else 2 * sample["y"].max()
    assert not bces.fit(**sample, **{argument: near}).warnings
