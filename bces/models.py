"""The five models: which kernel fits each, to which columns, giving which lines."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .kernels import layout
from .kernels.influence import estimate_lines
from .kernels.wbe import estimate_wbe
from .kernels.wls import estimate_wls
from .vocabulary import LINE_USES


class Estimate(NamedTuple):
    values: np.ndarray  # (quantities, lines), laid out as in kernels.layout
    flags: int
    kept: np.ndarray | None = None  # the rows that clipping left


@dataclass(frozen=True)
class Model:
    name: str
    family: int
    lines: tuple[str, ...]
    ignored: tuple[int, ...] = ()

    def seen(self, data: np.ndarray) -> np.ndarray:
        """The (5, n) data with zeros in the columns that this model ignores."""
        if not self.ignored:
            return data
        data = data.copy()
        for column in self.ignored:
            data[column] = 0
        return data

    def estimate(self, data: np.ndarray, legacy: bool, clip: float = math.inf) -> Estimate:
        """Fit a C-ordered (5, n) float64 array of x, xerr, y, yerr and cov, unchecked."""
        if data.shape[0] != 5 or data.shape[1] < 1:
            raise ValueError(f"the data must have shape (5, n), not {data.shape}")
        values = np.empty((layout.QUANTITIES, len(self.lines)))
        if self.family == layout.MOMENTS:
            return Estimate(values, estimate_lines(self.seen(data), legacy, values))
        if self.family == layout.WLS:
            return Estimate(values, estimate_wls(data, legacy, values))
        kept = np.empty(data.shape[1], np.int32)
        flags = estimate_wbe(data.copy(), clip, kept, values)
        return Estimate(values, flags, kept[kept >= 0])


_SIX = tuple(LINE_USES)
MODELS = {
    model.name: model
    for model in (
        Model("bces", layout.MOMENTS, _SIX[:4]),
        Model("bes", layout.MOMENTS, _SIX[:4], ignored=(layout.COV,)),
        Model("ols", layout.MOMENTS, _SIX, ignored=(layout.XERR, layout.YERR, layout.COV)),
        Model("wbe", layout.WBE, _SIX[:1]),
        Model("wls", layout.WLS, _SIX[:1]),
    )
}
