"""The likelihood of docs/likelihood.md in plain NumPy, for a general optimiser to climb; and
what else the tests of that fit share."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_ndtr

import bces
from bces.models import get_model
from bces.sample import Sample
from validation.studies.likelihood_designs import UNEVEN

MLE = get_model("mle")
ONE_GAUSSIAN = np.ones((1, 1)), np.zeros((1, 1)), np.ones((1, 1))


def problem_of(data, limits=None):
    return MLE.problem(Sample._of_line(np.ascontiguousarray(data, float))._replace(limits=limits))


def estimate(data, limits=None):
    return MLE.estimate(problem_of(data, limits))


def fit(data, limits=None):
    x, xerr, y, yerr, cov = data
    marks = {} if limits is None else {"uplims": limits < 0, "lolims": limits > 0}
    return bces.fit(x, y, xerr=xerr, yerr=yerr, cov=cov, model="mle", **marks)


def simulated(seed, n=30, scatter=0.6, with_limits=False):
    """With correlated errors; limits on both sides, some of them with no error in y."""
    random = np.random.default_rng(seed)
    data = UNEVEN._replace(scatter=scatter).draw(random, n)
    data[4] = random.uniform(-0.6, 0.6, n) * data[1] * data[3]
    if not with_limits:
        return data, None
    low, high = np.quantile(data[2], [0.25, 0.9])
    limits = (data[2] > high).astype(np.int8) - (data[2] < low)
    data[2] = data[2].clip(low, high)
    data[3:, np.flatnonzero(limits)[::2]] = 0
    return data, limits


def shape_of(x, xerr, counts=None):
    v = xerr**2
    counts = np.ones(x.size) if counts is None else counts * counts.sum() / (counts @ counts)
    weights = counts / (v + (np.exp(np.log(v[v > 0]).mean()) if v.any() else 1))
    mean = np.average(x, weights=weights)
    total = np.average((x - mean) ** 2, weights=weights)
    share, t = np.full((2, 1), 0.5), np.full((2, 1), total / 2)
    m = mean + np.sqrt(t) * [[-1], [1]]
    for _ in range(20):
        r = share * np.exp(-((x - m) ** 2) / (t + v) / 2) / np.sqrt(t + v)
        r *= counts / r.sum(axis=0)
        b, count = m + (x - m) * t / (t + v), 1 + r.sum(axis=1, keepdims=True)
        m = (mean + (r * b).sum(axis=1, keepdims=True)) / count
        squares = (r * ((b - m) ** 2 + t * v / (t + v))).sum(axis=1, keepdims=True)
        share, t = count / (counts.sum() + 2), (total + (mean - m) ** 2 + squares) / count
        mean = (share * m).sum()
        total = (share * (t + (m - mean) ** 2)).sum()
    return share, (m - mean) / np.sqrt(total), t / total


class Likelihood:
    """Of the mean of x, that of y, the spread of true x, the slope and the scatter."""

    def __init__(self, data, limits=None):
        self.data, self.limits = data, limits
        self.shape = ONE_GAUSSIAN if limits is None else shape_of(*data[:2])

    def __call__(self, parameters):
        return self.of_rows(parameters).sum()

    def of_rows(self, parameters):
        mean_x, mean_y, spread, slope, scatter = parameters
        x, xerr, y, yerr, cov = self.data
        share, centre, width = self.shape
        shift, tau = centre * abs(spread), width * spread**2
        c11, c12 = tau + xerr**2, slope * tau + cov
        w = slope**2 * tau + scatter**2 + yerr**2 - c12**2 / c11
        dx = x - mean_x - shift
        z = (y - mean_y - slope * shift - c12 / c11 * dx) / np.sqrt(w)
        given_x = -(z * z + np.log(w)) / 2
        if self.limits is not None:
            given_x = np.where(self.limits, log_ndtr(-self.limits * z), given_x)
        terms = np.log(share) - (dx * dx / c11 + np.log(c11)) / 2 + given_x
        return np.logaddexp.reduce(terms)

    def starts(self, count, random):
        x, _, y, _, _ = self.data
        for row in random.integers(x.size, size=count):
            sizes = random.lognormal(-0.5, 1, 3) * [x.std(), y.std() / x.std(), y.std() / 3]
            yield np.array([x[row], y[row], *sizes * [1, random.choice([-1, 1]), 1]])

    def climb(self, start, held=None, value=None):
        """The parameters reached, and their log likelihood."""

        def whole(free):
            return free if held is None else np.insert(free, held, value)

        free = start if held is None else np.delete(start, held)
        with np.errstate(all="ignore"):
            found = minimize(lambda free: -self(whole(free)), free, method="BFGS")
        return whole(found.x), -found.fun

    def hessian(self, parameters, step=2e-4):
        steps = step * np.eye(5)
        return np.array(
            [
                [
                    sum(i * j * self(parameters + i * a + j * b) for i in (1, -1) for j in (1, -1))
                    for a in steps
                ]
                for b in steps
            ]
        ) / (4 * step**2)

    def sandwich(self, parameters, inverse):
        """Over as many of the parameters as `inverse`, that of the information, has."""
        mean_x, _, spread, slope, scatter = parameters
        x, xerr, _, yerr, cov = self.data
        is_detection = np.ones(x.size, bool) if self.limits is None else self.limits == 0
        c11, c12 = spread**2 + xerr**2, slope * spread**2 + cov
        w = (slope * spread) ** 2 + scatter**2 + yerr**2 - c12**2 / c11
        design = np.c_[np.ones(x.size), (x - mean_x) * spread**2 / c11]
        weighted = design * np.sqrt(is_detection / w)[:, None]
        leverages = np.minimum(np.diag(weighted @ np.linalg.pinv(weighted)), 0.9)
        steps = 1e-6 * np.eye(5)[: len(inverse)]
        changes = [self.of_rows(parameters + a) - self.of_rows(parameters - a) for a in steps]
        influences = inverse @ changes / 2e-6 / (1 - leverages)
        return influences @ influences.T * (1 - 2 / is_detection.sum())


def parameters_of(found):
    slope, mean_x = found.slope[0], found.centres[0, 0]
    spread, scatter = np.sqrt(
        [found.maximum.variance_along(np.array([1.0, 0]))[0], found.scatter_variance[0]]
    )
    return np.array([mean_x, found.intercept[0] + slope * mean_x, spread, slope, scatter])
