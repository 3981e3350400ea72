"""The data on which all are compared: random and awkward cases, and their resamples."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from bces.resampling import bootstrap_rows

from ..oracles.quantities import Floats

DEFAULT_SEED = 1996
DEFAULT_CASES = 1200
MOST_ROWS = 100_000
JULIAN_DATE = 2_460_000.0


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    data: Floats  # (5, n): x, xerr, y, yerr, cov
    options: str  # the options of the command that run this case again
    traits: tuple[str, ...] = ()
    seed: int = 1  # of the bootstrap
    streams: tuple[str, ...] = ("default",)
    n_resamples: int = 12
    most_refits: int = 100  # with more rows than this, the Fortran jackknife takes a selection
    strict: bool = False  # the oracle sees every replicate, and the tolerance has a ceiling

    @property
    def n(self) -> int:
        return self.data.shape[1]


@dataclass(frozen=True, eq=False)
class Plan:
    """Which rows each replicate of a bootstrap or a jackknife holds."""

    method: str  # "bootstrap" or "jackknife"
    rows: NDArray[np.integer]  # (replicates, rows in each)
    numbers: NDArray[np.integer]  # each replicate's place in the whole resampling
    whole: bool = True  # whether these are all the replicates, so that errors follow from them
    seed: int = 1
    stream: str = "default"

    def only(self, chosen: NDArray[np.integer]) -> "Plan":
        return replace(self, rows=self.rows[chosen], numbers=self.numbers[chosen], whole=False)


def bootstrap_plan(n: int, n_resamples: int, seed: int, stream: str) -> Plan:
    """On the legacy stream the Fortran is not given these rows: it draws its own."""
    rows = bootstrap_rows(n, n_resamples, seed=seed, stream=stream)
    return Plan("bootstrap", rows, np.arange(n_resamples), seed=seed, stream=stream)


def jackknife_plan(case: Case, most_refits: int | None = None) -> Plan:
    """Every row in turn; in a large sample, the first, the last and the extremes of x and y."""
    x, y, omitted = case.data[0], case.data[2], np.arange(case.n)
    if case.n > (most_refits or case.most_refits):
        omitted = np.unique([0, case.n - 1, x.argmin(), x.argmax(), y.argmin(), y.argmax()])
    places = np.arange(case.n - 1)
    rows = places + (places >= omitted[:, np.newaxis])
    return Plan("jackknife", rows, omitted, whole=omitted.size == case.n)


def random_case(seed: int, index: int) -> Case:
    """Case `index` of the run with this seed. It does not depend on the cases before it."""
    rng = np.random.default_rng([seed, index])
    n = _row_count(rng, index)
    shape = _pick(rng, {"normal": 3, "uniform": 1, "skewed": 3, "heavy-tailed": 1})
    x_errors, y_errors = (
        _pick(rng, {"zero": 3, "equal": 4, "unequal": 10, "partly zero": 2, "too large": 1})
        for _ in range(2)
    )
    covariance = _pick(rng, {"no": 3, "positive": 2, "negative": 2, "mixed": 2, "reversing": 1})
    if "zero" in (x_errors, y_errors):
        covariance = "no"
    placing = _pick(rng, {"plain": 5, "offset": 3, "far offset": 1, "scaled": 1, "rounded": 1})

    slope = rng.choice([-1, 1]) * _log_uniform(rng, 0.05, 20)
    x = _standard(rng, shape, n)
    y = slope * (x + _log_uniform(rng, 0.03, 2) * _standard(rng, shape, n))
    xerr, yerr = _errors(rng, x_errors, x), _errors(rng, y_errors, y)
    correlation = _correlation(rng, covariance, n)
    first, second = rng.standard_normal((2, n))
    x += xerr * first
    y += yerr * (correlation * first + np.sqrt(1 - correlation**2) * second)
    if x_errors == "too large":
        xerr *= 1.2 * x.std() / xerr.mean()
    if y_errors == "too large":
        yerr *= 1.2 * y.std() / yerr.mean()
    cov = correlation * xerr * yerr
    if covariance == "reversing":
        # Tilt y until its raw covariance with x is under half of what the errors account for.
        y -= (np.cov(x, y, bias=True)[0, 1] - 0.4 * cov.mean()) / x.var() * x

    return Case(
        name=f"random case {index}",
        data=_placed(rng, placing, np.array([x, xerr, y, yerr, cov])),
        options=f"--seed {seed} --case {index}",
        traits=(
            shape,
            "rising" if slope > 0 else "falling",
            f"{x_errors} xerr",
            f"{y_errors} yerr",
            f"{covariance} cov",
            placing,
        ),
        seed=int(rng.integers(-(2**31) + 1, 2**31)),
        streams=(_pick(rng, {"default": 1, "legacy": 1}),),
        n_resamples=12 if n <= 3000 else 3,
    )


def _row_count(rng: Generator, index: int) -> int:
    """Nine cases in ten have at most 100 rows, so that the Fortran can do every refit."""
    if index == 199:
        return MOST_ROWS
    if index % 200 == 199:
        return round(_log_uniform(rng, 3000, 30_000))
    if index % 10 == 9:
        return round(_log_uniform(rng, 101, 3000))
    return round(_log_uniform(rng, 3, 100))


def _pick(rng: Generator, weights: dict[str, int]) -> str:
    tickets = [name for name, weight in weights.items() for _ in range(weight)]
    return tickets[rng.integers(len(tickets))]


def _log_uniform(rng: Generator, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def _standard(rng: Generator, shape: str, n: int) -> Floats:
    """Draws of about unit spread."""
    if shape == "uniform":
        return rng.uniform(-1.7, 1.7, n)
    if shape == "skewed":
        return rng.gamma(1.0, size=n)
    if shape == "heavy-tailed":
        return rng.standard_t(3, n) / 1.7
    return rng.standard_normal(n)


def _errors(rng: Generator, kind: str, values: Floats) -> Floats:
    if kind == "zero":
        return np.zeros_like(values)
    errors = np.full_like(values, _log_uniform(rng, 0.02, 0.5) * values.std())
    if kind != "equal":
        errors *= rng.lognormal(-0.2, 0.5, values.size)
    if kind == "partly zero":
        errors[::3] = 0
    return errors


def _correlation(rng: Generator, kind: str, n: int) -> Floats:
    if kind == "reversing":
        return rng.choice([-1, 1]) * rng.uniform(0.6, 0.95, n)
    low, high = {"no": (0, 0), "positive": (0, 1), "negative": (-1, 0), "mixed": (-1, 1)}[kind]
    return rng.uniform(low, high, n)


def _placed(rng: Generator, placing: str, data: Floats) -> Floats:
    if placing == "scaled":
        return rescaled(data, *10 ** rng.uniform(-30, 30, 2))
    for column in (data[0], data[2]):
        if placing == "rounded":  # as in a printed table, with ties
            column[:] = column.round(1 - math.floor(math.log10(column.std())))
        elif placing != "plain":
            spreads = _log_uniform(rng, 1, 100 if placing == "offset" else 1e7)
            column += rng.choice([-1, 1]) * spreads * column.std()
    return data


def rescaled(data: Floats, x_unit: float, y_unit: float) -> Floats:
    return data * np.array([x_unit, x_unit, y_unit, y_unit, x_unit * y_unit])[:, np.newaxis]


def awkward_cases() -> Iterator[Case]:
    """Skewed samples of each sign of slope and of covariance, as they are and made awkward."""
    for index, (slope, correlation) in enumerate([(2, 0.6), (2, -0.6), (-2, 0.6), (-2, -0.6)]):
        rng = np.random.default_rng(index)
        x = rng.gamma(1.0, size=20)
        # With a far row, ȳ and βx̄ are doubles near 1e6, 2e-10 apart: their difference can be
        # right to 1e-9 only if it is well above 1.
        y = 10 + slope * x + rng.gamma(2.0, 0.6, x.size)
        xerr, yerr = rng.uniform(0.05, 0.2, (2, x.size))
        data = np.array([x, xerr, y, yerr, correlation * xerr * yerr])
        for awkwardness, changed in _made_awkward(data, slope).items():
            yield Case(
                name=f"{awkwardness} (slope {slope:+}, error correlation {correlation:+})",
                data=changed,
                options="--cases 0",
                traits=(awkwardness,),
                n_resamples=8,
                strict=True,
            )


def _made_awkward(data: Floats, slope: float) -> dict[str, Floats]:
    def moved(rows: slice, dx: float, dy: float) -> Floats:
        copy = data.copy()
        copy[0, rows] += dx
        copy[2, rows] += dy
        return copy

    far, first, last = 1e7 * data[0].std(), slice(0, 1), slice(-1, None)
    return {
        "skewed": data,
        "Julian dates": moved(slice(None), JULIAN_DATE, 0),
        "both by 1e-60": rescaled(data, 1e-60, 1e-60),
        "both by 1e60": rescaled(data, 1e60, 1e60),
        "slope of 1e120": rescaled(data, 1e-60, 1e60),
        "slope of 1e-120": rescaled(data, 1e60, 1e-60),
        "slope of 1e-12": rescaled(data, 1, 1e-12),
        "first row far off the line": moved(first, far, -0.7 * slope * far),
        "last row far along the line": moved(last, far, slope * far),
    }
