"""Simulated samples that break the assumptions of a plain fit, each with its true line."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

Arguments = dict[str, Any]  # of bces.fit


class Design(NamedTuple):
    draw: Callable[[Generator, int], Arguments]
    slope: float = 1.0
    intercept: float = 1.0
    scatter: float = 0.4  # its root mean square


def _observed(
    random: Generator, x: Any, y: Any, size: float = 0.15, quoted: float = 1
) -> Arguments:
    xerr, yerr = size * random.uniform(0.5, 1.5, (2, x.size))
    measured = {"x": random.normal(x, xerr), "y": random.normal(y, yerr)}
    return measured | {"xerr": quoted * xerr, "yerr": quoted * yerr}


def _scattered(noise: Callable[..., Any], random: Generator, n: int, **errors: float) -> Arguments:
    x = random.normal(size=n)
    return _observed(random, x, 1 + x + noise(random, x), **errors)


def _normal(random: Generator, x: Any) -> Any:
    return 0.4 * random.normal(size=x.size)


def _heavy(random: Generator, x: Any) -> Any:
    return 0.4 * random.standard_t(5, x.size) / (5 / 3) ** 0.5


def _skewed(random: Generator, x: Any) -> Any:
    return 0.4 * (random.gamma(4, size=x.size) - 4) / 2


def _fanning(rate: float, random: Generator, x: Any) -> Any:
    return _normal(random, x) * np.exp(-rate * x - rate**2)


def _errors_a_share_of_y(random: Generator, n: int) -> Arguments:
    x = random.uniform(-1, 1, n)
    y = (10 + x + 0.5 * random.normal(size=n)) * (1 + 0.2 * random.normal(size=n))
    return {"x": x, "y": y, "yerr": 0.2 * np.abs(y)}


def _faint_rows_are_poor(random: Generator, n: int) -> Arguments:
    x = random.normal(size=n)
    y = 1 + x + 0.3 * random.normal(size=n)
    yerr = 0.2 * np.exp(-0.9 * (y - 1))
    return {"x": random.normal(x, 0.1), "y": random.normal(y, yerr), "xerr": 0.1, "yerr": yerr}


def _half_are_limits(random: Generator, n: int) -> Arguments:
    sample = _scattered(partial(_fanning, 0.35), random, n)
    return sample | {"y": np.maximum(sample["y"], 1), "uplims": sample["y"] < 1}


def _limits_in_flux(limit_err: float, random: Generator, n: int) -> Arguments:
    log_x = 0.4 * random.normal(size=n)
    flux = random.normal(10 ** random.normal(1 + log_x, 0.25), 2.5)
    x, is_limit = 10**log_x * random.normal(1, 0.05, n), flux < 7.5
    errors = {"xerr": 0.05 * x, "yerr": np.where(is_limit, limit_err, 2.5)}
    return {"x": x, "y": np.maximum(flux, 7.5), "uplims": is_limit, "log": "xy"} | errors


def _poor_rows_are_worse(random: Generator, n: int) -> Arguments:
    x, is_poor = random.normal(size=n), random.random(n) < 0.1
    measured = {"x": random.normal(x, np.where(is_poor, 1.8, 0.1)), "y": random.normal(1 + x, 0.32)}
    return measured | {"xerr": np.where(is_poor, 0.6, 0.1), "yerr": 0.1}


def _five_wrong_x(random: Generator, n: int) -> Arguments:
    sample = _scattered(_normal, random, n)
    sample["x"][:5] += 5 * random.choice([-1, 1], 5)
    return sample


def _one_far_row(random: Generator, n: int) -> Arguments:
    x = np.append(random.normal(size=n - 1), 8)
    return _observed(random, x, 1 + x + _normal(random, x))


def _contaminated(random: Generator, x: Any) -> Any:
    return _normal(random, x) * np.where(random.random(x.size) < 0.1, 5, 1)


SCATTERS = {
    "normal": Design(partial(_scattered, _normal)),
    "t₅": Design(partial(_scattered, _heavy)),
    "skewed": Design(partial(_scattered, _skewed)),
    "varying": Design(partial(_scattered, partial(_fanning, 0.5))),
}
FAULTS = {
    "errors a share of y": Design(_errors_a_share_of_y, intercept=10, scatter=0.5),
    "faint rows are poor": Design(_faint_rows_are_poor, scatter=0.3),
    "a tenth scatter fivefold": Design(partial(_scattered, _contaminated), scatter=0.4 * 3.4**0.5),
    "limits, varying scatter": Design(_half_are_limits),
    "limits in flux": Design(partial(_limits_in_flux, 2.5), scatter=0.25),
    "limits in flux, no yerr": Design(partial(_limits_in_flux, 0.0), scatter=0.25),
    "poor rows are worse": Design(_poor_rows_are_worse, scatter=(0.32**2 - 0.1**2) ** 0.5),
    "errors quoted twofold": Design(partial(_scattered, _normal, quoted=2)),
    "errors quoted threefold": Design(partial(_scattered, _normal, quoted=3)),
    "one far row": Design(_one_far_row),
    "five wrong x": Design(_five_wrong_x),
}


def with_outliers(kind: str, x_error: float, random: Generator, n: int) -> Arguments:
    """The line is 1 + 1.5x with a scatter of 0.25, and true x has a spread of 1."""
    x = random.gamma(2, size=n) / 2**0.5
    y, tenth = random.normal(1 + 1.5 * x, 0.25), n // 10
    if kind == "y off":
        y[:tenth] += random.normal(0, 3, tenth)
    elif kind == "y too high":
        y[:tenth] += random.uniform(2, 5, tenth)
    elif kind == "unrelated":
        y[: n // 4] = random.normal(3, 2, n // 4)
    elif kind == "far clump":
        x[:tenth], y[:tenth] = random.normal([[6], [3]], 0.2, (2, tenth))
    xerr, yerr = np.exp(random.normal(size=(2, n)) / 2) * [[x_error], [0.15]]
    return {"x": random.normal(x, xerr), "y": random.normal(y, yerr), "xerr": xerr, "yerr": yerr}


OUTLIER_KINDS = ("none", "y off", "y too high", "unrelated", "far clump")
POPULATIONS: dict[str, Callable[[Generator, int], Any]] = {  # each with a spread of about 1
    "normal": lambda random, n: random.normal(size=n),
    "Schechter": lambda random, n: np.log(random.gamma(1.4, size=n)),
    "gamma": lambda random, n: random.gamma(2, size=n) / 2**0.5,
}


def with_cut(
    population: str, is_flux_limit: bool, x_error: float, random: Generator, n: int
) -> Arguments:
    """The line is 1 + 1.5x with a scatter of 0.3, and six objects in ten are lost."""
    x = POPULATIONS[population](random, 10 * n + 2000)
    y = random.normal(1 + 1.5 * x, np.hypot(0.3, 0.1))
    distance_term = random.normal(0, 0.7, x.size) if is_flux_limit else np.zeros(x.size)
    cuts = distance_term + np.quantile(y - distance_term, 0.6)
    kept = np.flatnonzero(y > cuts)[:n]
    measured = {"x": random.normal(x[kept], x_error), "y": y[kept], "kept_above": cuts[kept]}
    return measured | {"xerr": x_error, "yerr": 0.1}
