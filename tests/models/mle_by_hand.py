"""The likelihood of docs/likelihood.md in plain NumPy, for a general optimiser to climb."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_ndtr

ONE_GAUSSIAN = np.ones((1, 1)), np.zeros((1, 1)), np.ones((1, 1))


def shape_of(x, xerr):
    v = xerr**2
    weights = 1 / (v + (np.exp(np.log(v[v > 0]).mean()) if v.any() else 1))
    mean = np.average(x, weights=weights)
    total = np.average((x - mean) ** 2, weights=weights)
    share, t = np.full((2, 1), 0.5), np.full((2, 1), total / 2)
    m = mean + np.sqrt(t) * [[-1], [1]]
    for _ in range(20):
        r = share * np.exp(-((x - m) ** 2) / (t + v) / 2) / np.sqrt(t + v)
        r /= r.sum(axis=0)
        b, count = m + (x - m) * t / (t + v), 1 + r.sum(axis=1, keepdims=True)
        m = (mean + (r * b).sum(axis=1, keepdims=True)) / count
        squares = (r * ((b - m) ** 2 + t * v / (t + v))).sum(axis=1, keepdims=True)
        share, t = count / (x.size + 2), (total + (mean - m) ** 2 + squares) / count
        mean = (share * m).sum()
        total = (share * (t + (m - mean) ** 2)).sum()
    return share, (m - mean) / np.sqrt(total), t / total


class Likelihood:
    """Of the mean of x, that of y, the spread of true x, the slope and the scatter."""

    def __init__(self, data, limits=None):
        self.data, self.limits = data, limits
        self.shape = ONE_GAUSSIAN if limits is None else shape_of(*data[:2])

    def __call__(self, parameters):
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
        return np.logaddexp.reduce(terms).sum()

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


def parameters_of(estimate, likelihood):
    """The five parameters behind an estimate, which does not show the spread of true x."""
    slope, mean_x = estimate.slope[0], estimate.centre[0]
    scatter = np.sqrt(estimate.scatter_variance[0])
    known = np.array([mean_x, estimate.intercept[0] + slope * mean_x, 0, slope, scatter])
    if scatter > 0:
        return known + np.eye(5)[2] * scatter / np.sqrt(slope * (estimate.slope[1] - slope))
    trials = (
        known + np.eye(5)[2] * s for s in likelihood.data[0].std() * np.geomspace(1e-3, 9, 40)
    )
    best = max(trials, key=likelihood)
    found = minimize(lambda s: -likelihood(known + np.eye(5)[2] * s), best[2], method="Powell")
    return known + np.eye(5)[2] * found.x
