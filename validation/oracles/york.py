"""York's line in 90-digit arithmetic, from χ² alone, with no formula for its derivative.

A grid of directions brackets each minimum, and finer grids close in on it. Newton's method, by
finite differences, gives the lowest its digits. The errors are those of York et al. (2004).
"""

from decimal import Decimal, localcontext
from typing import Any

import numpy as np

from .lines import CONTEXT, STEP, Decimals, decimals
from .quantities import Floats

_DIRECTIONS = 720
_ZOOMS, _POINTS_IN_A_ZOOM = 5, 41
_NEWTON_STEPS = 4


def york(data: Floats, clip: float | None = None) -> dict[str, float]:
    """The line of (5, n) data, under the names of `bces.Line`; empty if there is none."""
    while np.ptp(data[0]) > 0 and (data[1] + data[3]).all():
        with localcontext(CONTEXT):
            line, distances = _line(data)
        if clip is None or not distances.max() > clip:
            return {name: float(value) for name, value in line.items()}
        if data.shape[1] <= 3:
            break
        data = np.delete(data, distances.argmax(), axis=1)
    return {}


def _weights_and_residuals(data: Any, slope: Any) -> tuple[Any, Any]:
    """For floats or decimals, and one slope or a column of them."""
    x, xerr, y, yerr, cov = data
    w, heights = 1 / (yerr**2 - 2 * slope * cov + slope**2 * xerr**2), y - slope * x
    return w, heights - (w * heights).sum(axis=-1, keepdims=True) / w.sum(axis=-1, keepdims=True)


def _chi2(data: Any, slope: Any) -> Any:
    w, residuals = _weights_and_residuals(data, slope)
    return (w * residuals**2).sum(axis=-1)


def _rough_slope(data: Floats, unit: float) -> float:
    centred = data.copy()
    centred[[0, 2]] -= np.median(data[[0, 2]], axis=1, keepdims=True)

    def chi2(angles: Floats) -> Floats:
        return _chi2(centred, unit * np.tan(angles)[..., np.newaxis])

    step = np.pi / _DIRECTIONS
    angles = (np.arange(_DIRECTIONS) + 0.37) * step  # neither axis is on the grid
    values = chi2(angles)
    minima = angles[(values <= np.roll(values, 1)) & (values <= np.roll(values, -1))]
    for _ in range(_ZOOMS):
        finer = minima[:, np.newaxis] + step * np.linspace(-1, 1, _POINTS_IN_A_ZOOM)
        minima = finer[np.arange(len(finer)), chi2(finer).argmin(axis=1)]
        step *= 2 / (_POINTS_IN_A_ZOOM - 1)
    return unit * np.tan(minima[chi2(minima).argmin()])


def _line(rows: Floats) -> tuple[dict[str, Decimal], Decimals]:
    """The line, and how many errors each row lies from it."""
    unit = (rows[2].std() or rows[3].max()) / rows[0].std()
    x, xerr, y, _, cov = data = decimals(rows)
    slope, step = Decimal(_rough_slope(rows, unit)), STEP * Decimal(unit)
    for _ in range(_NEWTON_STEPS):
        below, at, above = (_chi2(data, slope + k * step) for k in (-1, 0, 1))
        slope -= step * (above - below) / (2 * (above - 2 * at + below))

    w, residuals = _weights_and_residuals(data, slope)
    adjusted = x + w * residuals * (slope * xerr**2 - cov)
    centre = w @ adjusted / w.sum()
    variance = 1 / (w @ (adjusted - centre) ** 2)
    line = {
        "slope": slope,
        "intercept": w @ (y - slope * x) / w.sum(),
        "slope_err": variance.sqrt(),
        "intercept_err": (1 / w.sum() + centre**2 * variance).sqrt(),
        "covariance": -centre * variance,
        "chi2": w @ residuals**2,
        "n": Decimal(len(x)),
    }
    return line, np.sqrt((w * residuals**2).astype(float))
