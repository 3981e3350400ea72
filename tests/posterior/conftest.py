import json

import numpy as np
import pytest


@pytest.fixture(scope="session")
def simulate():
    """Makes (5, n) data about the line y = x, where true x is a standard normal."""

    def data(n, xerr, yerr, scatter, corr=0.0, seed=0):
        random = np.random.default_rng([seed, n])
        true_x, first, second, third = random.normal(size=(4, n))
        xerr, yerr = np.array([[xerr], [yerr]]) * random.uniform(0.5, 1.5, (2, n))
        y = true_x + scatter * third + yerr * (corr * first + np.sqrt(1 - corr**2) * second)
        return np.array([true_x + xerr * first, xerr, y, yerr, corr * xerr * yerr])

    return data


@pytest.fixture(scope="session")
def linmix_run(root):
    """Gives a recorded run's columns, in the order of linmix's arguments, and its quantiles."""

    def read(name):
        folder = root / "validation" / "recorded" / "linmix" / name
        summary = json.loads((folder / "summary.json").read_text())["parameters"]
        points = {
            field: [each["quantiles"][point] for point in ("16", "50", "84")]
            for field, each in summary.items()
        }
        return np.loadtxt(folder / "input.csv", delimiter=",", skiprows=1).T, points

    return read


@pytest.fixture(scope="session")
def assert_points():
    """The 16, 50 and 84% points of the draws are within 3% of a width of those expected."""

    def check(draws, expected):
        width = expected[2] - expected[0]
        assert np.percentile(draws, [16, 50, 84]) == pytest.approx(
            expected, rel=0, abs=0.03 * width
        )

    return check
