"""Simulated planes, and their fits in plain NumPy and SciPy."""

import numpy as np
from scipy.optimize import minimize


def simulated(p, n=30, seed=0, scatter=0.3, errors=0.04):
    """X, y and cov: skewed, with errors that are uneven and all correlated."""
    rng = np.random.default_rng([p, seed])
    true = 3 + rng.gamma(2, size=(n, p)) @ (np.eye(p) + rng.uniform(-0.3, 0.3, (p, p)))
    z = np.c_[true, true @ rng.uniform(0.5, 2, p) * (-1) ** seed + rng.normal(0, scatter, n)]
    factors = errors * rng.lognormal(0, 0.5, (n, 1, 1)) * rng.normal(size=(n, p + 1, p + 1))
    z += (factors @ rng.normal(size=(n, p + 1, 1)))[..., 0]
    return z[:, :p], z[:, p], factors @ factors.transpose(0, 2, 1)


def coefficients(mean, moments):
    """(2, k): the slopes and the intercept of y|x, and of the orthogonal plane."""
    normal = np.linalg.eigh(moments)[1][:, 0]
    slopes = np.linalg.solve(moments[:-1, :-1], moments[:-1, -1]), -normal[:-1] / normal[-1]
    return np.array([[*b, mean[-1] - b @ mean[:-1]] for b in slopes])


def by_moments(X, y, cov):
    z = np.c_[X, y]
    return coefficients(z.mean(axis=0), np.cov(z.T, bias=True) - cov.mean(axis=0))


def of_fit(fit):
    return np.array([[*plane.slopes, plane.intercept] for plane in fit.values()])


class Likelihood:
    """Its parameters are the mean, and the lower triangle of a factor of Σ."""

    def __init__(self, X, y, cov):
        self.z, self.cov, self.k = np.c_[X, y], cov, X.shape[1] + 1
        self.lower = np.tril_indices(self.k)

    def factor(self, parameters):
        factor = np.zeros((self.k, self.k))
        factor[self.lower] = parameters[self.k :]
        return factor

    def moments(self, parameters):
        return parameters[: self.k], self.factor(parameters) @ self.factor(parameters).T

    def cost(self, parameters):
        """−log L, and its gradient."""
        mean, sigma = self.moments(parameters)
        precisions, deviations = np.linalg.inv(sigma + self.cov), self.z - mean
        pulls = np.einsum("nij,nj->ni", precisions, deviations)
        by_factor = (pulls.T @ pulls - precisions.sum(axis=0)) @ self.factor(parameters)
        value = np.sum(pulls * deviations) - np.linalg.slogdet(precisions)[1].sum()
        return value / 2, -np.r_[pulls.sum(axis=0), by_factor[self.lower]]

    def sandwich(self, parameters, inverse):
        """Over as many of the parameters as `inverse`, that of the information, has."""
        mean, sigma = self.moments(parameters)
        totals, n = sigma + self.cov, len(self.z)
        pulls = np.linalg.solve(totals[:, :-1, :-1], (self.z - mean)[:, :-1, None])[..., 0]
        design = np.c_[np.ones(n), pulls @ sigma[:-1, :-1]]
        weighted = design * np.sqrt(np.linalg.inv(totals)[:, -1:, -1])
        leverages = np.minimum(np.diag(weighted @ np.linalg.pinv(weighted)), 0.9)
        rows = [Likelihood(self.z[[i], :-1], self.z[[i], -1], self.cov[[i]]) for i in range(n)]
        scores = np.transpose([row.cost(parameters)[1][: len(inverse)] for row in rows])
        influences = inverse @ scores / (1 - leverages)
        return influences @ influences.T * (1 - self.k / n)

    def best(self, starts, rng):
        def start():
            factor = np.diag(rng.lognormal(-0.5, 1, self.k)) + rng.normal(0, 0.7, (self.k, self.k))
            return np.r_[rng.choice(self.z), factor[self.lower]]

        options = {"jac": True, "options": {"gtol": 1e-8}}
        return min(
            (minimize(self.cost, start(), **options) for _ in range(starts)), key=lambda r: r.fun
        ).x
