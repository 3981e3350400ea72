"""Runs hyperfit and ltsfit as black boxes, by the interpreter of their own environment.

The arguments are a file of samples, and then the names of the figures that are wanted.
"""

import contextlib
import importlib
import io
import json
import sys
from functools import partial
from pathlib import Path

import numpy as np
from hyperfit.linfit import LinFit
from ltsfit.ltsfit import ltsfit


def _hyperfit(values: np.ndarray, cov: np.ndarray) -> float:
    bounds = [(-10.0, 10.0)] * len(values) + [(1e-5, 10.0)]
    return float(LinFit(values, cov).optimize(bounds)[0][0])


def _hyperfit_line(data: np.ndarray) -> float:
    x, xerr, y, yerr, cov = data
    return _hyperfit(np.array([x, y]), np.array([[xerr**2, cov], [cov, yerr**2]]))


def _ltsfit_line(data: np.ndarray) -> float:
    x, xerr, y, yerr, _ = data
    return float(ltsfit(x, y, xerr, yerr, corr=False, plot=False, text=False).coef[1])


def main() -> None:
    sys.path.insert(0, str(Path(__file__).parent))
    seconds, given = importlib.import_module("timing").slow_seconds, np.load(sys.argv[1])
    plane = partial(_hyperfit, given["values"].T.copy(), given["cov"].T.copy())
    figures = {
        "hyperfit": lambda: [_hyperfit_line(data) for data in given["samples"]],
        "ltsfit": lambda: [_ltsfit_line(data) for data in given["samples"]],
        "hyperfit seconds": lambda: seconds(partial(_hyperfit_line, given["timed"])),
        "ltsfit seconds": lambda: seconds(partial(_ltsfit_line, given["timed"])),
        "plane seconds": lambda: seconds(plane),
    }
    with contextlib.redirect_stdout(io.StringIO()):
        found = {name: figures[name]() for name in sys.argv[2:]}
    print(json.dumps(found))


if __name__ == "__main__":
    main()
