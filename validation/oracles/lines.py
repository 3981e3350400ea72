"""An oracle that shares no variance formula with the kernels or the Fortran.

A slope or an intercept is written as a function of row weights w, by the paper's formulas as
printed. With g the derivative by each row's weight at w = 1, its variance is Σg². The weights act
only through nine weighted sums, so g = (derivatives by the sums)·(that row's terms), and the
derivatives are finite differences in 90-digit decimal arithmetic. WLS is eqs. 16-21 as printed.
"""

from collections.abc import Callable
from decimal import Context, Decimal, localcontext
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .quantities import ESTIMATES, IFAB_LINES, LINES, OF_A_FIT, Floats, where_the_line_exists

Decimals = NDArray[np.object_]

CONTEXT = Context(prec=90, traps=[])  # with no traps, what does not exist becomes NaN
STEP = Decimal("1e-30")
NOISE = Decimal("1e-14")  # a debiased moment this small beside the raw one counts as zero
_NAN, _ZERO = Decimal("NaN"), Decimal(0)


def decimals(values: Floats) -> Decimals:
    exact = map(CONTEXT.create_decimal_from_float, values.ravel().tolist())
    return np.array([*exact], object).reshape(values.shape)


class _Moments(NamedTuple):
    """Weighted means, raw second moments, and the mean variances of the errors."""

    x: Decimal
    y: Decimal
    xx: Decimal
    yy: Decimal
    xy: Decimal
    v11: Decimal
    v22: Decimal
    v12: Decimal

    @classmethod
    def of(cls, sums: Decimals, model: str) -> "_Moments":
        x, y, xx, yy, xy, *errors = sums[1:] / sums[0]
        errors = [_ZERO] * 3 if model == "ols" else errors
        return cls(x, y, xx - x * x, yy - y * y, xy - x * y, *errors)


class Oracle:
    """The exact results for one (5, n) sample."""

    def __init__(self, data: Floats) -> None:
        self._n = data.shape[1]
        self._flat_x, self._flat_y = np.ptp(data[0]) == 0, np.ptp(data[2]) == 0
        with localcontext(CONTEXT):
            x, xerr, y, yerr, cov = decimals(data)
            self._x, self._y, self._v22 = x, y, yerr * yerr
            # An origin among the data keeps the finite differences small beside the spread.
            middle = np.argsort(data[[0, 2]])[:, self._n // 2]
            self._x0, self._y0 = x[middle[0]], y[middle[1]]
            u, v, one = x - self._x0, y - self._y0, np.full(self._n, Decimal(1))
            self._terms = np.array([one, u, v, u * u, v * v, u * v, xerr * xerr, self._v22, cov])
            self._sums = self._terms.sum(axis=1)

    def fit(self, model: str, legacy: bool) -> Floats:
        """The quantities OF_A_FIT, for each line."""
        with localcontext(CONTEXT):
            if model == "wls":
                return where_the_line_exists(_table([self._wls(legacy)], OF_A_FIT))
            lines = self._lines(model, legacy)
            self._add_errors(lines, model, legacy)
            return _table(lines[: len(LINES[model])], OF_A_FIT)

    def replicate(self, model: str, legacy: bool) -> Floats:
        """The ESTIMATES for each line, this sample being a resample.

        Eq. 16 needs no weights, so it is given even where the WLS line is not.
        """
        with localcontext(CONTEXT):
            lines = [self._wls(legacy)] if model == "wls" else self._lines(model, legacy)
            values = _table(lines[: len(LINES[model])], ESTIMATES)
        if legacy and self._flat_y:
            values[: 2 if model == "wls" else None] = np.nan
        return values

    def _lines(self, model: str, legacy: bool) -> list[dict[str, Decimal]]:
        m, n = _Moments.of(self._sums, model), self._n
        lines = []
        for slope in _six_slopes(*self._first_slopes(m, legacy), _sign(m, legacy)):
            squares = n * (m.yy - 2 * slope * m.xy + slope**2 * m.xx)
            explained = m.v22 - 2 * slope * m.v12 + slope**2 * m.v11
            lines.append(
                {
                    "slope": slope,
                    "intercept": self._y0 + m.y - slope * (self._x0 + m.x),
                    "scatter_variance": squares / (n - 2) - explained if n > 2 else _NAN,
                }
            )
        return lines

    def _first_slopes(self, m: _Moments, legacy: bool) -> tuple[Decimal, Decimal]:
        """Eqs. 9 and 23, or NaN for a line that does not exist."""
        sxx = _debiased(m.xx, m.v11, m.xx)
        syy = _debiased(m.yy, m.v22, m.yy)
        sxy = _debiased(m.xy, m.v12, (m.xx * m.yy).sqrt())
        has_first = not self._flat_x and (sxx != 0 if legacy else sxx > 0)
        has_second = not self._flat_x and sxy != 0 and (legacy or syy > 0)
        return sxy / sxx if has_first else _NAN, syy / sxy if has_second else _NAN

    @cached_property
    def _products(self) -> Decimals:
        """The sums over rows of the products of every two terms."""
        products = np.empty((9, 9), object)
        for j, k in combinations_with_replacement(range(9), 2):
            products[j, k] = products[k, j] = self._terms[j] @ self._terms[k]
        return products

    @cached_property
    def _steps(self) -> Decimals:
        return np.array([STEP * (square.sqrt() or 1) for square in self._products.diagonal()])

    def _basic_covariances(self, model: str, legacy: bool) -> Decimals:
        """Σ g·g for every two of: the mean of x, the mean of y, and the first two slopes."""
        fixed = _Moments.of(self._sums, model)

        def basics(sums: Decimals) -> Decimals:
            m = _Moments.of(sums, model)
            # The legacy formulas treat the mean of V12 as a constant ...
            sxy = m.xy - (fixed.v12 if legacy else m.v12)
            return np.array([m.x, m.y, sxy / (m.xx - m.v11), (m.yy - m.v22) / sxy])

        by_sums = derivatives(basics, self._sums, self._steps)
        if legacy:
            # ... and divide the second slope's influence by the raw covariance.
            by_sums[3] *= (fixed.xy - fixed.v12) / fixed.xy
        return by_sums @ self._products @ by_sums.T

    def _add_errors(self, lines: list[dict[str, Decimal]], model: str, legacy: bool) -> None:
        m, basic = _Moments.of(self._sums, model), self._basic_covariances(model, legacy)
        first_two, sign = np.array([line["slope"] for line in lines[:2]]), _sign(m, legacy)
        steps = np.array([STEP * abs(slope or first_two[0]) for slope in first_two])
        by_slopes = derivatives(lambda b: _six_slopes(b[0], b[1], sign), first_two, steps)
        if legacy:
            by_slopes[3] *= sign  # eq. 28 as printed has β4 for |β4|

        for k, (name, line) in enumerate(zip(LINES[model], lines, strict=False)):
            if line["slope"].is_nan():
                continue
            # Each of the first two lines may exist without the other.
            used = [0, 1, 2 + k] if k < 2 else [0, 1, 2, 3]
            slope = np.array([0, 0, 1] if k < 2 else [0, 0, *by_slopes[k]], object)
            intercept = -(self._x0 + m.x) * slope  # α = ȳ − βx̄
            intercept[:2] = -line["slope"], 1
            covariances = basic[np.ix_(used, used)]
            line["slope_err"] = _root(slope @ covariances @ slope)
            line["intercept_err"] = _root(intercept @ covariances @ intercept)
            line["covariance"] = slope @ covariances @ intercept
            if name in IFAB_LINES:
                line["slope_err_ifab_exact"] = line["slope_err"]
                errors = np.array([_root(basic[2, 2]), _root(basic[3, 3])])
                line["slope_err_ifab_bound"] = abs(by_slopes[k] @ errors)

    def _wls(self, legacy: bool) -> dict[str, Decimal]:
        if self._flat_x:
            return {}
        x, y, m = self._x, self._y - self._y0, _Moments.of(self._sums, "wls")
        residuals = y - m.xy / m.xx * x
        intrinsic = ((residuals - residuals.mean()) ** 2).mean() - m.v22  # eq. 16
        variances = self._v22 + (intrinsic if legacy else max(intrinsic, _ZERO))  # eq. 17
        unit = Decimal(1)
        if m.v22 == 0:  # equal weights, even for a perfect line
            unit, variances = intrinsic, self._terms[0]
        if (abs(variances) <= NOISE * self._v22).any():
            return {"scatter_variance": intrinsic}
        w = 1 / variances
        wx = w * x
        sw, swx, swy, swxx, swxy = w.sum(), wx.sum(), w @ y, wx @ x, wx @ y
        divisor = sw * swxx - swx**2
        if (w < 0).any() and abs(divisor) <= NOISE * _divisor(abs(w), x):
            return {"scatter_variance": intrinsic}
        return {
            "slope": (sw * swxy - swx * swy) / divisor,
            "intercept": self._y0 + (swxx * swy - swx * swxy) / divisor,
            "scatter_variance": intrinsic,
            "slope_err": (unit * sw / divisor).sqrt(),
            "intercept_err": (unit * swxx / divisor).sqrt(),
            "covariance": -unit * swx / divisor,
        }


def _divisor(w: Decimals, x: Decimals) -> Decimal:
    """That of eqs. 18-21."""
    return w.sum() * (w * x @ x) - (w @ x) ** 2


def _debiased(raw: Decimal, bias: Decimal, size: Decimal) -> Decimal:
    return raw - bias if abs(raw - bias) > NOISE * size else _ZERO


def _sign(m: _Moments, legacy: bool) -> int:
    return -1 if (m.xy if legacy else m.xy - m.v12) < 0 else 1


def _root(square: Decimal) -> Decimal:
    """A sum of squares that is exactly zero may come out just below it."""
    return abs(square).sqrt()


def _six_slopes(b1: Decimal, b2: Decimal, sign: int) -> Decimals:
    """Table 1 of Isobe et al. 1990, with more digits where its formulas cancel."""
    with localcontext() as context:
        context.prec += 2 * max(abs(b1.adjusted()), abs(b2.adjusted()))
        d = b2 - 1 / b1
        bisector = (b1 * b2 - 1 + ((1 + b1**2) * (1 + b2**2)).sqrt()) / (b1 + b2)
        orthogonal = (d + sign * (4 + d**2).sqrt()) / 2
        return np.array([b1, b2, bisector, orthogonal, sign * (b1 * b2).sqrt(), (b1 + b2) / 2])


def derivatives(
    function: Callable[[Decimals], Decimals], point: Decimals, steps: Decimals
) -> Decimals:
    """The (results, arguments) finite differences of `function` at `point`."""
    centre, columns = function(point), []
    for k, step in enumerate(steps):
        moved = point.copy()
        moved[k] += step
        columns.append((function(moved) - centre) / step)
    return np.array(columns).T


def _table(lines: list[dict[str, Decimal]], quantities: tuple[str, ...]) -> Floats:
    for line in lines:
        variance = line.get("scatter_variance", _NAN)
        if "scatter" in quantities and not variance.is_nan():
            line["scatter"] = max(variance, _ZERO).sqrt()
    return np.array([[[float(line.get(name, _NAN)) for line in lines]] for name in quantities])
