"""The kernels of `planes` for one predictor, with all its lines in place of the orthogonal plane.

They serve weights and fixed values, which the tuned loops of a line do not take.
"""

import math

import numpy as np

from .. import layout
from ..lanes import add_multiple, dot, fill
from ..runtime.compiler import Kernel, jit, jit_inline
from ..runtime.source import Variant
from . import plane_errors, plane_replicates, planes
from .central import Moments, debiased
from .lines import findings, gradient_of, slopes_of
from .plane_errors import Fitted, find_influences, find_y_on_x_gain, take_relation
from .planes import MEANS, RAW, RESULTS, Form

_QUANTITIES = 3  # of a line, in RESULTS
_XX, _XR, _RR = range(3)  # the rows of RAW
_V11, _V12, _V22 = range(5, 8)  # the rows of MEANS
_BASE_SLOPE = 2  # in the basis


@jit_inline
def _moments_at(block: np.ndarray, lane: int, base_slope: float) -> Moments:
    """The second moments alone, which is all that the slopes need."""
    xx, xr = block[RAW, _XX, lane], block[RAW, _XR, lane]
    xy = base_slope * xx + xr
    yy = base_slope * (xy + xr) + block[RAW, _RR, lane]
    v11, v22, v12 = block[MEANS, _V11, lane], block[MEANS, _V22, lane], block[MEANS, _V12, lane]
    return Moments(math.nan, 0.0, 0.0, 0.0, 0.0, xx, xy, yy, v11, v22, v12)


@jit
def _solve_others(block: np.ndarray, form: Form, basis: np.ndarray) -> None:
    for lane in range(block.shape[2]):
        slopes = slopes_of(_moments_at(block, lane, basis[_BASE_SLOPE]), False)
        for line in range(1, form.relations):
            block[RESULTS, _QUANTITIES * line, lane] = slopes[line]


@jit
def _find_slope_influences(fit: Fitted, line: int, out: np.ndarray) -> None:
    """Every line's are a weighted sum of those of y|x and x|y."""
    m, n = _moments_at(fit.single, 0, fit.basis[_BASE_SLOPE]), fit.shares.size
    weights = gradient_of(slopes_of(m, False), line, False)
    whole, part, bound = fit.influences[0], fit.influences[1], 0.0
    fill(whole, 0.0, n)
    for source in (layout.Y_ON_X, layout.X_ON_Y):
        if weights[source] == 0:  # one of the two may exist without the other
            continue
        take_relation(fit, source)
        if source == layout.Y_ON_X:
            find_y_on_x_gain(fit, 0)
        else:
            fit.gain[0], fit.gain[1] = 0.0, 1 / debiased(m)[1]  # eq. 24
        find_influences(fit, part)
        add_multiple(whole, weights[source], part, n)
        bound += weights[source] * math.sqrt(dot(part, part, n))
    if line in (layout.BISECTOR, layout.ORTHOGONAL):  # as in `influence.fit_lines`
        out[layout.IFAB_EXACT] = math.sqrt(dot(whole, whole, n))
        out[layout.IFAB_BOUND] = abs(bound)
    take_relation(fit, line)


@jit
def _findings_of(single: np.ndarray, form: Form, basis: np.ndarray) -> int:
    # An infinite residual leaves it to the general test to say if the errors exceed the scatter.
    causes = findings(_moments_at(single, 0, basis[_BASE_SLOPE]), math.inf)
    if form.relations == 1:  # only its x can keep y|x from existing
        of_x = causes & (layout.NO_SPREAD_IN_X | layout.ERRORS_EXCEED_X_SPREAD)
        causes = of_x if math.isnan(single[RESULTS, 0, 0]) else 0
    return causes | plane_errors.findings_of(single, form, basis)


_OF_LINES = Variant(
    "lines",
    {
        planes.solve_others: _solve_others,
        plane_errors.find_slope_influences: _find_slope_influences,
        plane_errors.findings_of: _findings_of,
    },
)
estimate_planes = Kernel(plane_errors.estimate_planes.function, _OF_LINES)
bootstrap_planes = Kernel(plane_replicates.bootstrap_planes.function, _OF_LINES)
jackknife_planes = Kernel(plane_replicates.jackknife_planes.function, _OF_LINES)
