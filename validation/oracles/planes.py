"""The oracle for planes: a covariance is Σg·gᵀ, g being the derivative by a row's weight.

As for lines, the weights act through sums, and the arithmetic has 90 digits. No eigenvector is
taken: the slopes solve (Sxx − λ)·b = Sxy, λ being 0 for y|x, and for the orthogonal plane the
least root of det(S − λ).
"""

from decimal import Decimal, localcontext

import numpy as np

from .lines import CONTEXT, NOISE, STEP, Decimals, decimals, derivatives
from .quantities import Floats


def planes(z: Floats, cov: Floats) -> Floats:
    """For (k, n) values and (k, k, n) errors: the (k + 1 + k², 2) numbers of the two planes.

    They are the slopes, the intercept, the intrinsic variance and the covariance matrix.
    """
    k = len(z)
    table = np.full((k + 1 + k * k, 2), np.nan)
    with localcontext(CONTEXT):
        sample = _Sample(z, cov)
        for column, least in enumerate(sample.roots()):
            table[:, column] = sample.plane(least)
    return table


class _Sample:
    def __init__(self, z: Floats, cov: Floats) -> None:
        self.k, self.n = z.shape
        self.origin = decimals(np.median(z, axis=1))
        self.z, self.errors = decimals(z) - self.origin[:, np.newaxis], decimals(cov)
        self.pairs = np.triu_indices(self.k)
        products = (self.z[:, np.newaxis] * self.z - self.errors)[self.pairs]
        self.terms = np.vstack([decimals(np.ones(self.n)), self.z, products])
        self.sums = self.terms.sum(axis=1)
        self.mean, self.moments = self._moments(self.sums)
        self.raw = ((self.z - self.mean[:, np.newaxis]) ** 2).mean(axis=1)

    def _moments(self, sums: Decimals) -> tuple[Decimals, Decimals]:
        mean, second = sums[1 : self.k + 1] / sums[0], np.empty((self.k, self.k), object)
        second[self.pairs] = second.T[self.pairs] = sums[self.k + 1 :] / sums[0]
        return mean, second - np.outer(mean, mean)

    def roots(self) -> list[Decimal | None]:
        """λ for each plane that exists; None stands for a 0 that no weight moves."""
        s, floor = self.moments, NOISE * self.raw
        if not (
            floor[:-1].all() and _is_definite(s[:-1, :-1] - (self.k - 1) * np.diag(floor[:-1]))
        ):
            return []
        if s[-1, -1] <= floor[-1] or (s[:-1, -1] ** 2 <= floor[:-1] * floor[-1]).all():
            return [None]
        return [None, _least_root(s)]

    def plane(self, root: Decimal | None) -> Floats:
        normal = np.append(-_slopes(self.moments, root or Decimal(0)), 1)

        def coefficients(sums: Decimals) -> Decimals:
            mean, s = self._moments(sums)
            # Rayleigh's quotient follows the root to first order, which is all that is needed.
            slopes = _slopes(s, 0 if root is None else normal @ s @ normal / (normal @ normal))
            centre = self.origin + mean
            return np.append(slopes, centre[-1] - slopes @ centre[:-1])

        steps = STEP * np.array([size or 1 for size in abs(self.terms).sum(axis=1)])
        g = derivatives(coefficients, self.sums, steps) @ self.terms
        residuals = normal @ (self.z - self.mean[:, np.newaxis])
        explained = normal @ self.errors.mean(axis=2) @ normal
        variance = residuals @ residuals / (self.n - self.k) - explained
        variance = variance if self.n > self.k else np.nan
        return np.hstack([coefficients(self.sums), variance, (g @ g.T).ravel()]).astype(float)


def _eliminated(matrix: Decimals) -> Decimals:
    """The upper triangle that Gaussian elimination leaves."""
    rows = matrix.copy()
    for j in range(len(rows) - 1):
        rows[j + 1 :, j:] -= np.outer(rows[j + 1 :, j] / rows[j, j], rows[j, j:])
    return rows


def _is_definite(matrix: Decimals) -> bool:
    return all(pivot > 0 for pivot in _eliminated(matrix).diagonal())


def _shifted(matrix: Decimals, root: Decimal | int) -> Decimals:
    return matrix - root * np.eye(len(matrix), dtype=object)


def _slopes(moments: Decimals, root: Decimal | int) -> Decimals:
    rows, slopes = _eliminated(_shifted(moments, root)[:-1]), np.zeros(len(moments) - 1, object)
    for j in reversed(range(len(rows))):
        slopes[j] = (rows[j, -1] - rows[j, :-1] @ slopes) / rows[j, j]
    return slopes


def _least_root(moments: Decimals) -> Decimal:
    """By Newton's method, which from below every root rises to the least."""

    def determinant(root: Decimal) -> Decimal:
        return _eliminated(_shifted(moments, root)).diagonal().prod()

    size = moments.diagonal().min()
    while not _is_definite(_shifted(moments, -size)):
        size *= 2
    root, step, rise = -size, STEP * size, size
    while rise > STEP * step:
        value = determinant(root)
        rise = step * value / (determinant(root - step) - value)
        root += rise
    return root
