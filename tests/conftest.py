from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from bces.cli import main

ROOT = Path(__file__).resolve().parent.parent


def pytest_configure(config):
    """Any other FitWarning is an error. Flags are up on many small samples, and have own tests."""
    for message in (
        r"[a-z0-9-]+ \(touches ",
        r"some of the [0-9,]+ data sets are flagged",
        "wbe ignores the correlation",
    ):
        config.addinivalue_line("filterwarnings", f"ignore:{message}:bces.FitWarning")


def pytest_make_parametrize_id(val, argname):
    """Packed bytes hold a time stamp, and every worker must give a test the same name."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def real():
    """Other people's data, which is read in place and is no part of the project."""
    folder = ROOT.parent / "shared" / "real"
    if not folder.is_dir():
        pytest.skip("the third-party data in ../shared/real is not here")
    return folder


@pytest.fixture(scope="session")
def draw():
    """Makes the arguments of a fit: simulated, skewed, with unequal and correlated errors."""

    def columns(seed=0, n=40, slope=1.5, model="bces"):
        random = np.random.default_rng(seed)
        x = 3 + random.gamma(3, 1, n)
        xerr, yerr = random.uniform(0.05, 0.3, (2, n))
        y = 2 + slope * x + random.normal(0, 0.8, n)
        if model == "wls":
            return {"x": x, "y": y, "yerr": yerr}
        cov = random.uniform(-0.2, 0.8, n) * xerr * yerr
        return {"x": x, "y": y, "xerr": xerr, "yerr": yerr, "cov": cov}

    return columns


@pytest.fixture(scope="session")
def numbers():
    """A fit's (5, lines) slopes, intercepts, their errors and covariances."""
    names = ("slope", "intercept", "slope_err", "intercept_err", "covariance")
    return lambda fit: np.array([[getattr(line, name) for line in fit.values()] for name in names])


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return command


@pytest.fixture(scope="session")
def example(root):
    return root / "examples" / "colour_magnitude.dat"
