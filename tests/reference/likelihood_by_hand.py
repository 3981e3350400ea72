"""The likelihood with every term, and its errors, written out plainly from docs/likelihood.md.

Every function takes complex parameters, so that first derivatives are exact by a complex step.
"""

import numpy as np
from scipy import linalg, optimize, special

TERMS = ("limits", "outliers", "cuts", "varying", "weights", "fixed", "through")


def simulated(seed, n, p, terms, errors=0.15):
    """The arguments of `Likelihood`: skewed x, and uneven, correlated errors."""
    rng = np.random.default_rng(seed)
    size, slopes = 4 * n, np.linspace(1.5, -1, p)
    x = rng.gamma(2, 0.7, (size, p)) @ (np.eye(p) + np.triu(np.full((p, p), 0.2), 1))
    scatter = 0.5 * np.exp(-0.3 * x[:, 0] * ("varying" in terms))
    y = 1 + x @ slopes + scatter * rng.normal(size=size)
    if "outliers" in terms:
        y[::7] += rng.normal(0, 5, len(y[::7]))
    factors = rng.normal(size=(size, p + 1, p + 3)) / np.sqrt(p + 3)
    factors *= errors * rng.lognormal(0, 0.5, (size, p + 1, 1))
    z = np.column_stack([x, y]) + np.einsum("ijk,ik->ij", factors, rng.normal(size=(size, p + 3)))
    low = np.quantile(z[:, -1], 0.2) + rng.normal(0, 0.2, size)
    high = np.where(rng.random(size) < 0.5, np.quantile(z[:, -1], 0.95), np.inf)
    kept = np.arange(n)
    options = {"outliers": "outliers" in terms, "varying_scatter": "varying" in terms}
    if "cuts" in terms:
        kept = np.flatnonzero((low < z[:, -1]) & (z[:, -1] < high))[:n]
        options |= {"kept_above": low[kept], "kept_below": high[kept]}
    y = z[kept, -1]
    if "limits" in terms:
        bottom, top = np.quantile(y, [0.2, 0.9])
        options |= {"uplims": y < bottom, "lolims": y > top}
        y = y.clip(bottom, top)
    if "varying" in terms:
        options["x0"] = 1.0
    if "weights" in terms:
        options["weights"] = 7 * rng.lognormal(0, 0.5, n)
    if "fixed" in terms:
        options["slopes"] = [1.4] + [None] * (p - 1)
    if "through" in terms:
        options["through"] = (-0.5, 0.3)
    return {"X": z[kept, :-1], "y": y, "cov": (factors @ factors.swapaxes(1, 2))[kept]} | options


def shape_of_true_x(x, v, w):
    """The (share, mean, variance) of each of two Gaussians."""
    weights = w / (np.exp(np.log(v[v > 0]).mean()) + v)
    mean = np.average(x, weights=weights)
    variance = np.average((x - mean) ** 2, weights=weights)
    share, t = np.full((2, 1), 0.5), np.full((2, 1), variance / 2)
    m = mean + np.sqrt(t) * [[-1], [1]]
    for _ in range(20):
        r = share * np.exp(-((x - m) ** 2) / (t + v) / 2) / np.sqrt(t + v)
        r *= w / r.sum(axis=0)
        b, spread = m + (x - m) * t / (t + v), t * v / (t + v)
        count = 1 + r.sum(axis=1, keepdims=True)
        share, m = count / (w.sum() + 2), (mean + (r * b).sum(axis=1, keepdims=True)) / count
        squares = (r * ((b - m) ** 2 + spread)).sum(axis=1, keepdims=True)
        t = (variance + (mean - m) ** 2 + squares) / count
        mean = (share * m).sum()
        variance = (share * (t + (m - mean) ** 2)).sum()
    return np.hstack([share, (m - mean) / np.sqrt(variance), t / variance])


def derivatives(function, point):
    """With the parameters along the last axis."""
    return np.array([function(point + h) for h in 1e-30j * np.eye(len(point))]).T.imag / 1e-30


def normal_between(low, high, mean, variance):
    side = np.where(np.isinf(high) | (low + np.minimum(high, 1e9) > 2 * np.real(mean)), -1, 1)
    ends = (side * (np.clip(end, -1e3, 1e3) - mean) / np.sqrt(variance) for end in (high, low))
    return side * np.subtract(*map(special.ndtr, ends))


class Likelihood:
    """Its parameters: μ, the Cholesky factor of T, the free coefficients, σ, γ and logit f."""

    def __init__(self, X, y, cov, outliers, varying_scatter, x0=0.0, through=None, **options):
        self.x, self.y, self.v, (self.n, self.p) = X, y, cov, X.shape
        self.outliers, self.varying, self.x0, self.through = outliers, varying_scatter, x0, through
        w = options.get("weights", np.ones(self.n))
        self.w = w * w.sum() / (w**2).sum()
        self.cut = "kept_above" in options
        self.low = options.get("kept_above", np.full(self.n, -np.inf))
        self.high = options.get("kept_below", np.full(self.n, np.inf))
        upper, lower = (options.get(name, np.zeros(self.n, bool)) for name in ("uplims", "lolims"))
        self.limit = upper | lower
        self.left = np.where(lower, y, self.low), np.where(upper, y, self.high)
        self.slopes = np.array(options.get("slopes", [None] * self.p), float)
        self.free = np.isnan(self.slopes)
        self.q = self.free.sum() + (through is None)
        self.shape = [(1, 0, 1)]
        if self.p == 1 and self.limit.any() and not self.cut:
            self.shape = shape_of_true_x(X[:, 0], cov[:, 0, 0], self.w)

    def start(self, slopes, intercept, scatter, gamma=0.0, odds=-2.0):
        root = np.linalg.cholesky(np.atleast_2d(np.cov(self.x.T)))[np.tril_indices(self.p)]
        free = np.r_[np.asarray(slopes)[self.free], intercept][: self.q]
        terms = np.array([gamma, odds])[[self.varying, self.outliers]]
        return np.r_[self.x.mean(axis=0), root, free, scatter, terms]

    def unpack(self, point):
        """μ, T, b, α, σ, γ and f."""
        p = self.p
        mu, lower, free, rest = np.split(point, np.cumsum([p, p * (p + 1) // 2, self.q]))
        root, b = np.zeros((p, p), point.dtype), self.slopes.astype(point.dtype)
        root[np.tril_indices(p)], b[self.free] = lower, free[: self.free.sum()]
        alpha = self.through[1] - b[0] * self.through[0] if self.through else free[-1]
        gamma = rest[1] if self.varying else 0
        f = 1 / (1 + np.exp(-rest[-1])) if self.outliers else 0
        return mu, root @ root.T, b, alpha, rest[0], gamma, f

    def given_x(self, point, c=0, d=1):
        """Each row's density of x, its x̂, and the mean and the variance of its y."""
        mu, T, b, alpha, sigma, gamma, _ = self.unpack(point)
        mu, T = mu + c * np.sqrt(T[0, 0]), d * T
        A, C = T + self.v[:, :-1, :-1], T @ b + self.v[:, -1, :-1]
        inverse = np.linalg.inv(A)
        u = np.einsum("ijk,ik->ij", inverse, self.x - mu)
        guess = mu + u @ T
        density = np.exp(-((self.x - mu) * u).sum(1) / 2) / np.sqrt(np.linalg.det(2 * np.pi * A))
        W = b @ T @ b + sigma**2 * np.exp(2 * gamma * (guess[:, 0] - self.x0)) + self.v[:, -1, -1]
        W = W - np.einsum("ij,ijk,ik->i", C, inverse, C)
        return density, guess, alpha + b @ mu + (C * u).sum(1), W

    def rows(self, point):
        """Each row's weighted log likelihood, and its probability of being an outlier."""
        mu, T, b, alpha, sigma, _, f = self.unpack(point)
        y, centre = self.y, np.median(self.y)
        spread = np.median(abs(y - centre)) / special.ndtri(0.75)
        width = np.sqrt(4 * spread**2 + self.v[:, -1, -1])

        def cauchy_between(low, high):
            return (np.arctan((high - centre) / width) - np.arctan((low - centre) / width)) / np.pi

        B = width / np.pi / (width**2 + (y - centre) ** 2)
        B = np.where(self.limit, cauchy_between(*self.left), B)
        sound = odd = 0
        for share, c, d in self.shape:
            density, _, m, W = self.given_x(point, c, d)
            G = np.exp(-((y - m) ** 2) / W / 2) / np.sqrt(2 * np.pi * W)
            if self.limit.any():
                G = np.where(self.limit, normal_between(*self.left, m, W), G)
            sound, odd = sound + share * density * (1 - f) * G, odd + share * density * f * B
        chance = 1
        if self.cut:
            W0 = b @ T @ b + sigma**2 + self.v[:, -1, -1]
            chance = (1 - f) * normal_between(self.low, self.high, alpha + b @ mu, W0)
            chance = chance + f * cauchy_between(self.low, self.high)
        return self.w * np.log((sound + odd) / chance), odd / (sound + odd)

    def __call__(self, point):
        _, T, *_, f = self.unpack(point)
        total = self.rows(point)[0].sum()
        if self.outliers:
            total += 0.1 * np.log(f) + 4 * np.log(1 - f)
        if self.cut:
            spreads = np.atleast_2d(np.cov(self.x.T, aweights=self.w, bias=True))
            total -= 1e-8 * (np.diag(T) / np.diag(spreads)).sum()
        return total

    def search(self, start):
        """Where a general optimiser ends."""
        with np.errstate(all="ignore"):
            return optimize.minimize(lambda point: -self(point), start).x

    def polish(self, point):
        """The maximum by Newton's method, and the inverse of the information there."""
        for _ in range(2):
            steps = 2e-6 * np.eye(len(point))
            bends = [derivatives(self, point - h) - derivatives(self, point + h) for h in steps]
            inverse = np.linalg.inv(np.array(bends) / 4e-6)
            point = point + inverse @ derivatives(self, point)
            point = point + inverse @ derivatives(self, point)
        return point, inverse

    def sandwich(self, point, inverse):
        _, guess, _, W = self.given_x(point)
        omega = self.w * ~self.limit * (1 - self.rows(point)[1]) / W
        z = np.column_stack([np.ones(self.n), guess[:, self.free]])
        if self.through:
            z = guess - self.through[0]
        h = omega * np.einsum("ij,jk,ik->i", z, np.linalg.inv(z.T * omega @ z), z)
        moves = derivatives(lambda at: self.rows(at)[0], point) @ inverse
        moves /= 1 - np.minimum(h, 0.9)[:, None]
        count = self.w[~self.limit].sum() ** 2 / (self.w[~self.limit] ** 2).sum()
        return (count - self.q) / count * moves.T @ moves

    def relation(self, point, name):
        """Its slopes, its intercept and its scatter."""
        mu, T, b, alpha, sigma, *_ = self.unpack(point)
        slopes = b
        if name == "x|y":
            slopes = b + sigma**2 / (T @ b)
        elif name == "bisector":
            slopes = np.tan((np.arctan(b) + np.arctan(b + sigma**2 / (T @ b))) / 2)
        elif name == "orthogonal":
            for _ in range(200):  # to the least eigenvalue of Σ, and its eigenvector
                least = sigma**2 / (1 + b @ slopes)
                slopes = np.linalg.solve(T - least * np.eye(self.p), T @ b)
        gap = slopes - b
        return np.r_[slopes, alpha - gap @ mu, np.sqrt(sigma**2 + gap @ T @ gap)]

    def widened(self, information, sandwich):
        """From the two covariance matrices of a relation's slopes and intercept."""
        free = np.flatnonzero(self.free)
        if self.through:
            return information * max(1, sandwich[0, 0] / information[0, 0])
        to_waist = np.eye(self.p + 1)[[*free, self.p]]
        to_waist[-1, free] = -np.linalg.solve(
            information[np.ix_(free, free)], information[free, -1]
        )
        narrow, wide = (to_waist @ matrix @ to_waist.T for matrix in (information, sandwich))
        root = np.linalg.cholesky(narrow)
        values, vectors = linalg.eigh(wide - narrow, narrow)
        directions = root @ root.T @ vectors
        excess = directions * np.maximum(values, 0) @ directions.T
        wanted = np.maximum(np.diag(wide - narrow), 0)
        factors = np.r_[np.sqrt(wanted / np.maximum(np.diag(excess), 1e-300))[:-1], 1]
        back = np.linalg.pinv(to_waist)
        return back @ (narrow + excess * np.outer(factors, factors)) @ back.T
