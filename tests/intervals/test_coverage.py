"""Seeded simulations: intervals hold the truth as often as they claim."""

import numpy as np
import pytest
from scipy import stats

import bces

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
SLOPE, INTERCEPT, SCATTER = 1.5, 2.0, 0.7


def simulated_fit(random, n, error_share=0.2, skewed=False):
    """True x has variance 1, and its errors make up `error_share` of the observed variance."""
    x = random.gamma(4, 0.5, n) if skewed else random.normal(2, 1, n)
    xerr = np.sqrt(error_share / (1 - error_share) * random.uniform(0.5, 1.5, n))
    yerr = random.uniform(0.2, 0.6, n)
    first, second, third = random.standard_normal((3, n))
    y = INTERCEPT + SLOPE * x + SCATTER * third + yerr * (0.3 * first + np.sqrt(0.91) * second)
    return bces.fit(x + xerr * first, y, xerr=xerr, yerr=yerr, cov=0.3 * xerr * yerr)


def holds(interval, truth):
    return interval[0] <= truth <= interval[1]


@pytest.mark.parametrize("n", [10, 20, 50, 200])
@pytest.mark.parametrize("error_share", [0.05, 0.2])
@pytest.mark.parametrize("skewed", [False, True])
def test_jackknife_intervals_cover_from_ten_rows_up(n, error_share, skewed):
    random = np.random.default_rng([n, skewed])
    fits = [simulated_fit(random, n, error_share, skewed) for _ in range(4000)]
    held = [
        [holds(each["yx"].interval(), SLOPE) for each in (fit, fit.jackknife())]
        for fit in fits
        if fit["yx"].exists
    ]
    analytic, jackknife = np.mean(held, axis=0)
    print(f"n = {n}: eq. 15 {analytic:.4f}, jackknife {jackknife:.4f}")
    assert 0.935 <= jackknife <= 0.98
    assert analytic < 0.9 or n > 10


def test_intervals_bands_and_the_ellipse_cover_at_200_rows():
    random, held = np.random.default_rng(1), []
    for trial in range(4000):
        fit = simulated_fit(random, 200)
        line, x = fit["yx"], random.normal(2, 1.5)
        height = INTERCEPT + SLOPE * x
        held.append(
            {
                "eq. 15": holds(line.interval(), SLOPE),
                "bca": holds(fit.bootstrap(1000, seed=trial)["yx"].interval(), SLOPE),
                "confidence": holds(line.band(x), height),
                "prediction": holds(
                    line.band(x, kind="prediction"), random.normal(height, SCATTER)
                ),
                "ellipse": line.ellipse().contains(SLOPE, INTERCEPT),
            }
        )
    shares = {name: np.mean([trial[name] for trial in held]) for name in held[0]}
    print(shares)
    assert all(0.93 <= share <= 0.97 for share in shares.values()), shares


def test_compare_rejects_a_true_null_at_its_stated_rate():
    random = np.random.default_rng(2)
    differences = [
        bces.compare(simulated_fit(random, 200), simulated_fit(random, 200, skewed=True))["yx"]
        for _ in range(4000)
    ]
    rates = np.mean([(d.slope_p < 0.05, d.zero_point_p < 0.05) for d in differences], axis=0)
    print(rates)
    assert all(0.035 <= rate <= 0.065 for rate in rates)


def test_bca_agrees_with_scipy(draw):
    data = draw(n=25, slope=0.6)

    def x_on_y_slope(x, y, yerr, cov, axis):
        dx, dy = x - x.mean(axis, keepdims=True), y - y.mean(axis, keepdims=True)
        return (dy**2 - yerr**2).mean(axis) / (dx * dy - cov).mean(axis)

    columns = [data[name] for name in ("x", "y", "yerr", "cov")]
    theirs = stats.bootstrap(
        columns,
        x_on_y_slope,
        paired=True,
        n_resamples=200_000,
        random_state=np.random.default_rng(1),
    )
    ours = bces.fit(**data).bootstrap(200_000, seed=1)["x|y"]
    width = np.ptp(theirs.confidence_interval)
    # The Monte Carlo error of an end is about 0.3% of the width.
    assert ours.interval() == pytest.approx(theirs.confidence_interval, abs=0.012 * width)
    assert ours.interval(method="percentile") != pytest.approx(ours.interval(), abs=0.03 * width)
