"""Simulated samples on which a fit misleads: each raises its flag, and sound ones raise none."""

import pickle
import warnings

import numpy as np
import pytest
from scipy import stats

import bces
import bces.bces as BCES
from bces.vocabulary import FLAG_MEANINGS

rng = np.random.default_rng
FOUR = "y|x, x|y, bisector, orthogonal"


def fitted(*arguments, **options):
    """The fit and the warnings that it issued."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = bces.fit(*arguments, **options)
    assert [str(warning.message) for warning in caught] == list(fit.warnings)
    assert all(warning.filename == __file__ for warning in caught)
    return fit, " ".join(fit.warnings)


def sound(n, seed=0):
    random = rng(seed)
    x = stats.norm.ppf((np.arange(n) + 0.5) / n)
    return x, 1.5 * x + 0.4 * random.normal(size=n)


def far_row():
    random = rng(1)
    x = np.r_[random.normal(size=59), 100]
    return x, x + random.normal(size=60)


def poor_row():
    random = rng(4)
    x, errors = random.uniform(0, 10, 60), np.r_[5, [0.05] * 59]
    return x, x + 0.5 * random.normal(size=60) + errors * random.normal(size=60), errors


def wild_sample():
    random = rng(2)
    x = random.normal(size=20)
    return x, 0.8 * x + 0.6 * random.normal(size=20)


@pytest.mark.parametrize(
    ("n", "analytic", "jackknife"), [(9, 1, 1), (10, 1, 0), (49, 1, 0), (50, 0, 0)]
)
def test_few_rows_goes_with_the_kind_of_error_and_gives_no_warning(n, analytic, jackknife):
    fit, said = fitted(*sound(n), xerr=0.05, yerr=0.1)
    assert (fit.flags, said) == (("few-rows",) * analytic, "")
    assert fit.bootstrap(500, seed=1).flags == fit.flags
    assert fit.jackknife().flags == ("few-rows",) * jackknife
    assert fit.jackknife().with_errors("analytic").flags == fit.flags


@pytest.mark.parametrize("model", ["bces", "bes", "ols"])
def test_a_far_row_is_named(model):
    x, y = far_row()
    fit, said = fitted(x, y, xerr=0.05, yerr=0.3, model=model)
    share = (x[-1] - x.mean()) ** 2 / (60 * x.var())
    assert fit.flags == fit["y|x"].flags == tuple(fit.to_dict()["flags"]) == ("dominant-row",)
    assert f"row 59 (counted from 0) alone holds {share:.0%} of the variance of x" in said
    assert FOUR in said
    assert "jackknife" in said


def test_rows_are_named_as_the_user_counts_them(tmp_path):
    x, y = far_row()
    masked = np.ma.array(np.r_[0, 0, x], mask=np.arange(62) < 2)
    assert "row 61 (counted" in fitted(masked, np.r_[0, 0, y])[1]
    np.savetxt(tmp_path / "far.txt", np.c_[np.r_[np.nan, x], np.r_[0, y]], header="x y")
    assert "line 62 alone" in bces.fit_table(bces.read_table(tmp_path / "far.txt")).warnings[0]


def test_a_row_that_is_far_in_y_alone_is_an_outlier_but_does_not_dominate_y_on_x():
    x, y = sound(200)
    y[100] += 25
    fit, said = fitted(x, y)
    assert (fit["y|x"].flags, fit["x|y"].flags) == (("outliers",), ("dominant-row", "outliers"))
    assert "row 100 " in said
    assert "variance of y" in said


@pytest.mark.parametrize(("n", "limit"), [(10, 0.678), (20, 0.478), (200, 0.25)])
@pytest.mark.parametrize("factor", [0.98, 1.02])
def test_a_row_dominates_from_the_stated_share(n, limit, factor):
    rest, share = sound(n - 1)[0], limit * factor
    # The far row's deviation is (n − 1)/n of its distance from the others' mean.
    far = np.sqrt(share * (rest @ rest) / ((n - 1) / n * ((n - 1) / n - share)))
    x = np.r_[rest, far]
    assert ("dominant-row" in bces.fit(x, 2 * x).flags) == (factor > 1)


def test_pure_noise_flags_every_line_but_y_on_x():
    fit, said = fitted(*rng(0).normal(size=(2, 100)), xerr=0.1, yerr=0.1)
    assert fit.flags == fit["bisector"].flags == ("weak-correlation",)
    assert fit["y|x"].flags == ()
    assert "(touches x|y, bisector, orthogonal)" in said
    assert (fit["bisector"].slope, fit["bisector"].slope_err) == pytest.approx(
        (0.999, 0.010), abs=1e-3
    )


@pytest.mark.parametrize(("n", "limit"), [(48, 3), (52, 5)])
@pytest.mark.parametrize("factor", [0.98, 1.02])
def test_a_correlation_is_weak_up_to_the_stated_significance(n, limit, factor):
    x, noise = np.tile([-1.0, 1], n // 2), np.repeat([-1.0, 1], n // 2)
    y = limit * factor / np.sqrt(n - 2) * x + noise
    regression = stats.linregress(x, y)
    assert regression.slope / regression.stderr == pytest.approx(limit * factor)
    assert ("weak-correlation" in bces.fit(x, y).flags) == (factor < 1)


def test_a_correlation_that_the_errors_make_is_weak():
    true_x, true_y, shared = rng(3).normal(size=(3, 300))
    x, y = true_x + shared, true_y + shared
    assert bces.fit(x, y, xerr=1, yerr=1, corr=1).flags == ("weak-correlation",)
    assert bces.fit(x, y).flags == ()


@pytest.mark.parametrize(("shape", "flags"), [(1.0, ("skewed-x",)), (2.0, ())])
def test_a_long_tail_is_flagged(shape, flags):
    x = stats.gamma.ppf((np.arange(2000) + 0.5) / 2000, shape)  # of skewness 2/√shape
    fit = bces.fit(-x, x + rng(1).normal(size=2000))
    assert (fit.flags, fit["x|y"].flags, fit["y|x"].flags) == (flags, flags, ())


@pytest.mark.parametrize("model", ["wls", "bces"])
def test_one_poor_row_is_named_and_the_errors_are_not_called_overstated(model):
    x, y, errors = poor_row()
    fit, said = fitted(x, y, yerr=errors, model=model)
    assert fit.flags == ("uneven-errors",)
    assert "in row 0 (counted" in said
    assert "mle" in said
    assert "overstated" not in said
    low, high = fit["y|x"].interval("scatter")
    assert low < 0.5 < high


def test_many_poor_rows_are_listed_from_the_worst():
    x, y = sound(100)
    errors = np.r_[[0.1] * 92, np.arange(3.0, 11)]
    assert "rows 99, 98, 97, 96, 95 and 3 more" in fitted(x, y, yerr=errors)[1]


def test_uneven_errors_that_the_scatter_dwarfs_are_not_flagged():
    x, y = sound(100)
    assert bces.fit(x, y, yerr=np.geomspace(1e-6, 0.2, 100)).flags == ()


@pytest.mark.parametrize("scale", [1e-60, 1e60])
def test_flags_do_not_depend_on_units_or_offsets(scale):
    x, y, errors = poor_row()
    assert bces.fit((x + 1e7) / scale, y * scale, yerr=errors * scale).flags == ("uneven-errors",)
    x, y = far_row()
    assert bces.fit(x * scale, (y + 1e7) / scale).flags == ("dominant-row",)


@pytest.mark.parametrize("model", ["york", "wbe"])
@pytest.mark.parametrize(("p", "flags"), [(0.008, ("poor-chi2",)), (0.012, ())])
def test_a_poor_chi_squared_is_flagged(model, p, flags):
    x, y = sound(60)
    unit = bces.fit(x, y, yerr=1, model=model).chi2
    assert bces.fit(x, y, yerr=np.sqrt(unit / stats.chi2.isf(p, 58)), model=model).flags == flags


@pytest.mark.filterwarnings("ignore:.*lack a line")
@pytest.mark.parametrize("seed", [1, 5, 6])
def test_a_wild_bootstrap_is_flagged_and_its_spread_does_not_follow_the_seed(seed):
    fit = bces.fit(*wild_sample(), xerr=0.1, yerr=0.1)
    with pytest.warns(bces.FitWarning, match=r"unstable-bootstrap \(touches x\|y.*slope_spread"):
        boot = fit.bootstrap(seed=seed)
    line = boot["x|y"]
    assert "unstable-bootstrap" in boot.flags
    assert "unstable-bootstrap" not in boot["y|x"].flags + boot.jackknife().flags
    assert line.slope_err > 4
    assert line.slope_spread == pytest.approx(0.42, abs=0.015)
    low, high = np.nanpercentile(line.replicates.intercept, [15.8655, 84.1345])
    assert line.intercept_spread == pytest.approx((high - low) / 2, rel=1e-4)
    assert np.isnan(fit["x|y"].slope_spread)


def test_flags_survive_a_pickle():
    fit = bces.fit(*far_row()).bootstrap(500, seed=1)
    twin = pickle.loads(pickle.dumps(fit))
    assert (twin.flags, twin.warnings) == (fit.flags, fit.warnings)
    assert set(fit.flags) <= set(FLAG_MEANINGS)


@pytest.mark.parametrize("model", ["bces", "wls", "york"])
def test_many_fits_have_the_flags_of_each(model):
    x, y, yerr = np.transpose(
        [(*sound(60), np.full(60, 0.35)), (*far_row(), np.full(60, 0.3)), poor_row()], (1, 0, 2)
    )
    with pytest.warns(bces.FitWarning, match="some of the 3 data sets are flagged"):
        fits = bces.fit_many(x, y, yerr=yerr, model=model)
    for k in range(3):
        raised = tuple(name for name, sets in fits.flags.items() if sets[k])
        assert raised == bces.fit(x[k], y[k], yerr=yerr[k], model=model).flags


def test_the_pypi_interface_warns():
    x, y = far_row()
    with pytest.warns(bces.FitWarning, match="dominant-row.*row 59"):
        BCES.bces(x, 0.05, y, 0.3, 0)
    x, y = wild_sample()
    np.random.seed(1)  # noqa: NPY002
    with pytest.warns(bces.FitWarning) as caught:
        BCES.bcesboot(x, 0.1, y, 0.1, 0)
    assert any("unstable-bootstrap (touches x|y" in str(warning.message) for warning in caught)


def test_a_far_rows_share_is_taken_about_the_mean():
    x, y = far_row()
    share = (x[-1] - x.mean()) ** 2 / (60 * x.var())
    assert f"row 59 (counted from 0) alone holds {share:.0%}" in fitted(x - 1000, y)[1]


@pytest.mark.parametrize(("ratio", "rows"), [(9.9, "in row 0 ("), (10.1, "in rows 0, 1 (")])
def test_a_poor_row_has_ten_times_the_median_variance_about_the_line(ratio, rows):
    x, y = sound(100)
    xerr, yerr = np.zeros(100), np.r_[9, 0, [0.1] * 98]
    xerr[1] = 0.1 * np.sqrt(ratio) / bces.fit(x, y)["y|x"].slope
    assert rows in fitted(x, y, xerr=xerr, yerr=yerr)[1]


def test_without_a_y_on_x_line_poor_rows_are_judged_about_least_squares():
    x, y = sound(100)
    x, y = 3 * x + 9, 30 * y - 9
    across = 31 * np.polyfit(x, y, 1)[0]
    xerr, yerr = np.r_[31, [0] * 99], np.r_[0, 0.7 * across, [0.1] * 98]
    said = fitted(x, y, xerr=xerr, yerr=yerr)[1]
    assert "y|x, bisector, orthogonal do not exist and are NaN" in said
    assert "in rows 0, 1 (" in said


@pytest.mark.parametrize(
    ("formulas", "yerr", "flags", "outcome"),
    [
        ("paper", 0.4, (), ", so the intrinsic scatter is consistent with 0"),
        ("paper", 0.6, ("errors-overstated",), " (χ² is 0.37 of its degrees of freedom), so the"),
        ("legacy", 0.6, ("errors-overstated",), ", so the legacy formulas put"),
    ],
)
def test_overstated_errors_say_what_follows(formulas, yerr, flags, outcome):
    x, y = sound(60)
    residuals = y - np.polyval(np.polyfit(x, y, 1), x)
    assert round(residuals @ residuals / 58 / 0.6**2, 2) == 0.37
    fit, said = fitted(x, y, yerr=yerr, model="wls", formulas=formulas)
    assert fit.flags == flags
    assert f"exceed the scatter about the line{outcome}" in said


@pytest.mark.parametrize("formulas", ["paper", "legacy"])
def test_many_fits_say_when_the_legacy_formulas_give_false_lines(formulas):
    x, y = sound(60)
    with pytest.warns(bces.FitWarning) as caught:
        bces.fit_many([x, x / 9], y, xerr=0.2, formulas=formulas)
    said = " ".join(str(warning.message) for warning in caught)
    assert ("1 of 2 data sets the legacy formulas give numbers" in said) == (formulas == "legacy")
