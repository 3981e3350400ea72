"""Record what the PyPI package `bces` 2.0 returns on simulated inputs, for test_pypi_interface.py.

Run it from outside the checkout, with the Python of an environment that holds that package and
not this one: `python record_pypi.py`. It rewrites pypi_recorded.json beside itself.
"""

import json
from importlib.metadata import version
from pathlib import Path

import numpy as np

import bces.bces as pypi

NSIM = 200
# name: rows, slope, size of the x errors, of the y errors, and their correlation
DESIGNS = {
    "uncorrelated": (25, 2.0, 0.2, 0.3, 0.0),
    "correlated": (25, 0.4, 0.3, 0.3, 0.8),
    "negative slope": (25, -1.5, 0.2, 0.3, -0.5),
    "no errors": (12, 0.8, 0.0, 0.0, 0.0),
    "wrong root": (25, -0.05, 0.6, 0.6, 0.95),
    "x errors exceed the spread": (15, 1.0, 0.1, 0.2, 0.0),
    "y errors exceed the scatter": (15, 1.0, 0.1, 0.2, 0.0),
    "three rows": (3, 1.0, 0.05, 0.05, 0.0),
}


def simulate(seed, name):
    n, slope, x_size, y_size, correlation = DESIGNS[name]
    rng = np.random.default_rng(seed)
    true_x, (first, second, third) = rng.gamma(2.0, size=n), rng.normal(size=(3, n))
    xerr, yerr = rng.uniform(0.8, 1.2, (2, n)) * [[x_size], [y_size]]
    x = true_x + xerr * first
    y = 1 + slope * true_x + 0.3 * third
    y += yerr * (correlation * first + np.sqrt(1 - correlation**2) * second)
    xerr *= 40 if name.startswith("x errors") else 1
    yerr *= 3 if name.startswith("y errors") else 1
    return np.round([x, xerr, y, yerr, correlation * xerr * yerr], 4)


def record(seed, name):
    x, xerr, y, yerr, cov = data = simulate(seed, name)
    results = {"data": data, "bces": pypi.bces(*data), "wls": pypi.wls(x, y, yerr)}
    np.random.seed(seed)  # noqa: NPY002
    results["bcesboot"] = pypi.bcesboot(x, xerr, y, yerr, cov, nsim=NSIM)
    results["wlsboot"] = pypi.wlsboot(x, y, yerr, nsim=NSIM)
    results["bootstrap"] = pypi.bootstrap(x)
    return {"seed": seed, "nsim": NSIM} | {k: np.array(v).tolist() for k, v in results.items()}


if __name__ == "__main__":
    assert version("bces") == "2.0"
    cases = [f'"{name}": {json.dumps(record(seed, name))}' for seed, name in enumerate(DESIGNS)]
    Path(__file__).with_name("pypi_recorded.json").write_text("{\n" + ",\n".join(cases) + "\n}\n")
