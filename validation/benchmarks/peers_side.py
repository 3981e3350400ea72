"""Runs hyperfit and ltsfit as black boxes, by the interpreter of their own environment."""

import contextlib
import io
import json
import sys
import timeit
from functools import partial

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
    given = np.load(sys.argv[1])
    found: dict[str, object] = {}
    with contextlib.redirect_stdout(io.StringIO()):
        for name, fit in (("hyperfit", _hyperfit_line), ("ltsfit", _ltsfit_line)):
            found[name] = [fit(data) for data in given["samples"]]
            times = timeit.repeat(partial(fit, given["timed"]), number=1, repeat=3)
            found[f"{name} seconds"] = min(times)
        plane = partial(_hyperfit, given["values"].T.copy(), given["cov"].T.copy())
        found["plane seconds"] = min(timeit.repeat(plane, number=1, repeat=3))
    print(json.dumps(found))


if __name__ == "__main__":
    main()
