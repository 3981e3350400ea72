"""Populations to draw simulated samples from, and how their rows are measured."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from ..arguments import finite_number
from ..exceptions import DataError
from ..storage import stored

Range = tuple[float, float]


class TrueRows(NamedTuple):
    """True x, and the errors with which each row will be measured."""

    x: np.ndarray
    xerr: np.ndarray
    yerr: np.ndarray
    cov: np.ndarray


class Population(Protocol):
    """True y = intercept + slope·x, plus normal scatter."""

    @property
    def name(self) -> str: ...
    @property
    def slope(self) -> float: ...
    @property
    def intercept(self) -> float: ...
    @property
    def scatter(self) -> float: ...
    @property
    def sizes(self) -> tuple[int, ...]: ...
    @property
    def x_spread(self) -> float: ...
    @property
    def has_x_errors(self) -> bool: ...
    def draw(self, random: np.random.Generator, shape: tuple[int, int]) -> TrueRows: ...


@stored
@dataclass(frozen=True, kw_only=True)
class Design:
    """A population whose true x and error variances are uniform in ranges.

    Parameters
    ----------
    slope, intercept, scatter : float
        True y is intercept + slope·x, plus normal scatter.
    x_range : (low, high)
        Of true x.
    x_variance, y_variance, covariance : float or (low, high)
        Of each row's errors.
    together : bool
        One draw places a row in all three error ranges, so that large variances go with large
        covariances.
    sizes : tuple of int
        The sample sizes that `bces.simulate` uses by default.
    name : str
        For the reports.

    Examples
    --------
    >>> import bces
    >>> design = bces.Design(slope=2, scatter=0.3, x_range=(0, 1), x_variance=(0.001, 0.01))
    >>> bces.simulate(design, n=200, seed=1).outcome().median_slope
    2.0
    """

    slope: float
    x_range: Range
    intercept: float = 0.0
    scatter: float = 0.0
    x_variance: Range | float = 0.0
    y_variance: Range | float = 0.0
    covariance: Range | float = 0.0
    together: bool = False
    sizes: tuple[int, ...] = (50, 150, 500)
    name: str = "the given design"

    def __post_init__(self) -> None:
        finite_number("slope", self.slope)
        finite_number("intercept", self.intercept)
        if finite_number("scatter", self.scatter) < 0:
            raise DataError(f"scatter cannot be negative ({self.scatter:g})")
        if self.x_spread == 0:
            raise DataError("x_range must have two different ends")
        v11, v22, v12 = self._error_ranges()
        if min(v11 + v22) < 0:
            raise DataError("a variance cannot be negative")
        # Valid matrices form a convex set, so the corners decide.
        corners = (
            zip(v11, v22, v12, strict=True)
            if self.together
            else [(min(v11), min(v22), max(map(abs, v12)))]
        )
        if any(abs(c) > math.sqrt(a) * math.sqrt(b) * (1 + 1e-12) for a, b, c in corners):
            raise DataError("the ranges allow a covariance larger in size than xerr·yerr")

    def _error_ranges(self) -> list[Range]:
        names = ("x_variance", "y_variance", "covariance")
        return [_range(name, getattr(self, name)) for name in names]

    @property
    def x_spread(self) -> float:
        low, high = _range("x_range", self.x_range)
        return abs(high - low) / math.sqrt(12)

    @property
    def has_x_errors(self) -> bool:
        return any(self._error_ranges()[0])

    def draw(self, random: np.random.Generator, shape: tuple[int, int]) -> TrueRows:
        shared = random.random(shape)
        v11, v22, v12 = (
            start + (end - start) * (shared if self.together else random.random(shape))
            for start, end in self._error_ranges()
        )
        x = random.uniform(min(self.x_range), max(self.x_range), shape)
        return TrueRows(x, np.sqrt(v11), np.sqrt(v22), v12)


def _range(name: str, given: Range | float) -> Range:
    ends = np.ravel(given).tolist()
    if len(ends) not in (1, 2):
        raise DataError(f"{name} must be one number or (low, high), not {given!r}")
    return finite_number(name, ends[0]), finite_number(name, ends[-1])


def observe(
    population: Population, random: np.random.Generator, shape: tuple[int, int]
) -> list[np.ndarray]:
    """Simulated x, xerr, y, yerr and cov, each of `shape`: (samples, rows)."""
    return measure(population, population.draw(random, shape), population.scatter, random)


def measure(
    population: Population, rows: TrueRows, scatter: float | np.ndarray, random: np.random.Generator
) -> list[np.ndarray]:
    """As `observe`, for these rows, and with this scatter about the population's line."""
    (x, xerr, yerr, cov), shape = rows, rows.x.shape
    first, second = random.standard_normal((2, *shape))
    # The error in y is a part that follows the error in x, and a free part that joins the scatter.
    following = np.divide(cov, xerr, out=np.zeros(shape), where=xerr > 0)
    free = np.sqrt(np.maximum(yerr**2 - following**2, 0) + scatter**2)
    y = population.intercept + population.slope * x + following * first + free * second
    return [x + xerr * first, xerr, y, yerr, cov]


# Section 4 of the paper gives these ranges, and leaves the distributions open.
PAPER_DESIGNS = {
    design.name: design
    for design in (
        Design(
            name="colour-luminosity-1",
            slope=0.07,
            intercept=2.5,
            scatter=0.55,
            x_range=(-28, -18),
            x_variance=(0.18, 0.45),
            y_variance=(0.18, 0.45),
            covariance=0.15,
        ),
        Design(
            name="colour-luminosity-2",
            slope=0.12,
            intercept=2.5,
            scatter=0.55,
            x_range=(-28, -18),
            x_variance=(0.03, 0.3),
            y_variance=(0.06, 0.6),
            covariance=(0.03, 0.3),
            together=True,
        ),
        Design(
            name="tolman",
            slope=4,
            intercept=16,
            scatter=0.3,
            x_range=(0, 0.4),
            y_variance=(0.03, 0.3),
            sizes=(50, 150, 500, 900),
        ),
    )
}
