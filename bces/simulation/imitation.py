"""Populations like a fit's own sample, about its y|x line."""

import math
from collections.abc import Callable

import numpy as np

from ..exceptions import DataError
from ..models import get_model
from ..models.problem import Options
from ..results import Fit
from ..sample import Sample
from ..sample.marks import LOWER, UPPER
from .designs import TrueRows, measure


class Imitation:
    """Rows are drawn whole, with their errors. Their x are first pulled toward the mean, so that
    the true x have the variance that remains once the errors' share is taken out."""

    def __init__(self, fit: Fit) -> None:
        line, sample = fit["y|x"], fit.sample
        if not line.exists:
            raise DataError("the sample cannot be imitated: it has no y|x line")
        # What a model ignores is part of its line and its scatter, and must not be added again.
        x, xerr, _, yerr, cov = get_model(fit.model).seen(sample.data)
        mean = np.average(x, weights=sample.weights)
        variance = np.average((x - mean) ** 2, weights=sample.weights)
        true_variance = float(variance - np.average(xerr**2, weights=sample.weights))
        if true_variance <= 0:
            raise DataError("the sample cannot be imitated: the errors in x exceed its spread")
        self.name = f"an imitation of {sample.origin.source if sample.origin else 'the sample'}"
        self.slope, self.intercept = line.slope, line._bands.central_intercept
        self.scatter = line.scatter
        self.sizes, self.x_spread = (x.size,), math.sqrt(true_variance)
        self.has_x_errors = bool(xerr.any())
        true_x = mean + (x - mean) * (self.x_spread / math.sqrt(variance))
        self._rows = TrueRows(true_x, xerr, yerr, np.clip(cov, -xerr * yerr, xerr * yerr))

    def draw(self, random: np.random.Generator, shape: tuple[int, int]) -> TrueRows:
        drawn = random.integers(self.sizes[0], size=shape)
        return TrueRows(*(column[drawn] for column in self._rows))


class ImitationWithTerms(Imitation):
    """Of a fit with limits, cuts, weights, outliers, a varying scatter or a fixed value.

    A drawn row brings its weight, its cuts and the depth at which it would be a limit. With its
    probability of being an outlier, it is taken just as it was observed.
    """

    def __init__(self, fit: Fit) -> None:
        super().__init__(fit)
        self.model, self.terms = fit.model, terms_of(fit)
        self.options: Options = fit.options._replace(clip=math.inf)
        self._sample, self._outlier_probability = fit.sample, fit.outlier_probability
        self._scatter_at: Callable[[np.ndarray], np.ndarray] = fit["y|x"]._bands.scatter_at
        if not get_model(fit.model).has_scatter:
            self.scatter, self._scatter_at = 0.0, np.zeros_like
        if (limits := fit.sample.limits) is not None:  # one given no error may now be detected
            yerr = self._rows.yerr
            yerr = np.where((limits != 0) & (yerr == 0), np.median(yerr[limits == 0]), yerr)
            self._rows = self._rows._replace(yerr=yerr)
        if fit.sample.cuts is not None:  # the x that were kept are not those of the population
            maximum = fit._solution.maximum
            assert maximum is not None
            self._x_mean = maximum.origin.item(0) + maximum.root.item() * maximum.regression.item(0)
            self.x_spread = math.sqrt(maximum.variance_along(np.array([1.0, 0.0]))[0])

    def samples(self, random: np.random.Generator, shape: tuple[int, int]) -> list[Sample]:
        """`shape` is (samples, rows)."""
        given, drawn = self._sample, random.integers(self.sizes[0], size=shape)
        rows = TrueRows(*(column[drawn] for column in self._rows))
        if given.cuts is None:
            data = np.array(measure(self, rows, self._scatter_at(rows.x), random))
        else:
            data = self._within_cuts(rows, given.cuts[:, drawn], random)
        limits = np.zeros(shape, np.int8)
        if given.limits is not None:
            y = data[2]
            for side in (UPPER, LOWER):
                depths = side * _depths(side * given.y, given.limits == side, drawn, random)
                is_limit = (limits == 0) & (side * y > side * depths)
                y[is_limit], limits[is_limit] = depths[is_limit], side
        if self._outlier_probability is not None:
            is_outlier = random.random(shape) < self._outlier_probability[drawn]
            data[:, is_outlier] = given.columns[:, drawn[is_outlier]]
            if given.limits is not None:
                limits[is_outlier] = given.limits[drawn[is_outlier]]
        return [
            Sample._of_line(data[:, trial].copy())._replace(
                limits=limits[trial] if limits[trial].any() else None,
                weights=None if given.weights is None else given.weights[drawn[trial]],
                cuts=None if given.cuts is None else given.cuts[:, drawn[trial]],
            )
            for trial in range(len(drawn))
        ]

    def _within_cuts(
        self, rows: TrueRows, cuts: np.ndarray, random: np.random.Generator
    ) -> np.ndarray:
        """From the fitted normal population. However deep the cut, no row is drawn in vain: y is
        drawn again between its cuts, and x follows by its regression on y."""
        from scipy.stats import truncnorm

        rows = rows._replace(x=random.normal(self._x_mean, self.x_spread, rows.x.shape))
        x, xerr, y, yerr, cov = measure(self, rows, self.scatter, random)
        y_mean = self.intercept + self.slope * self._x_mean
        y_spread = np.sqrt((self.slope * self.x_spread) ** 2 + self.scatter**2 + yerr**2)
        deviates = truncnorm.ppf(random.random(y.shape), *(cuts - y_mean) / y_spread)
        kept = np.clip(y_mean + y_spread * deviates, *cuts)
        x += (kept - y) * (self.slope * self.x_spread**2 + cov) / y_spread**2
        return np.array([x, xerr, kept, yerr, cov])


def imitate(fit: Fit) -> Imitation:
    return ImitationWithTerms(fit) if terms_of(fit) else Imitation(fit)


def terms_of(fit: Fit) -> list[str]:
    """Those that it has, by their names in `Model.takes`."""
    sample, options = fit.sample, fit.options
    has = {
        "limits": sample.limits is not None,
        "weights": sample.weights is not None,
        "cuts": sample.cuts is not None,
        "outliers": options.outliers,
        "varying_scatter": options.scatter_pivot is not None,
        "fixed values": options.n_fixed > 0,
    }
    return [term for term, is_there in has.items() if is_there]


def _depths(
    y: np.ndarray, is_limit: np.ndarray, drawn: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """For each drawn row, the y above which it would be a lower limit; inf if there is none.

    A limit shows its own. Another row shows only that its own is above its y, so one is drawn from
    that part of the Kaplan–Meier distribution of the limits: the conditional bootstrap.
    """
    levels, counts = np.unique(y[is_limit], return_counts=True)
    at_risk = counts + y.size - np.searchsorted(np.sort(y), levels, side="right")
    beyond = np.cumprod(np.append(1, 1 - counts / at_risk))  # the share above each level
    shares = beyond[np.searchsorted(levels, y)][drawn] * (1 - random.random(drawn.shape))
    imputed = np.append(levels, np.inf)[np.searchsorted(-beyond[1:], -shares, side="right")]
    return np.where(is_limit[drawn], y[drawn], imputed)
