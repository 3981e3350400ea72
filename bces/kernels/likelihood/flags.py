"""The tests of a likelihood fit that `fit_likelihood` has just made, and left in its work space."""

import math

import numpy as np

from .. import layout
from ..flags import residuals as table
from ..flags.disagreement import fit_moments, judge_difference, subtract_slope_influences
from ..flags.spread import is_skewed, least_significance, most_share
from ..lanes import add_multiple, add_product, fill, total
from ..layout import XERR, YERR, X, Y
from ..runtime.compiler import Matrix, OutCube, OutMatrix, OutVector, Vector, jit
from .fit import lies_on_plane
from .frame import is_fixed
from .relations import find_relation
from .surface import (
    CUTS,
    LIMITS,
    OUTLIERS,
    SCATTER_AXIS,
    THROUGH_X,
    Surface,
    Work,
    open_space,
    size_of,
    variance_slot,
    width_of,
)

_GRADIENT, _SMALL, _COMBINATION = range(4, 7)  # scratch matrices, after those of `relations`


@jit
def _line_spread_flags(surface: Surface, regression: np.ndarray, out: np.ndarray) -> int:
    """As `flags.spread`, with each row counted by how much of its deviation is real."""
    data, rows, centre, slope = surface.data, surface.residuals, out[layout.CENTRE, 0], out[0, 0]
    xx = surface.frame[0, 0] ** 2 * regression[2]
    yy = slope * (slope * xx) + out[layout.SCATTER_VARIANCE, 0]
    n, height = rows.shape[1], out[layout.INTERCEPT, 0] + slope * centre
    x_scale, y_scale = 1 / math.sqrt(xx), 1 / math.sqrt(yy)
    uu = ww = cubes = cubed_shares = most_uu = most_ww = 0.0
    for i in range(n):
        x_share, y_share = xx / (xx + data[XERR, i] ** 2), yy / (yy + data[YERR, i] ** 2)
        u = (data[X, i] - centre) * x_scale * x_share
        w = 1.0 if rows[table.LIMIT, i] else (data[Y, i] - height) * y_scale * y_share
        uu, ww, most_uu, most_ww = uu + u * u, ww + w * w, max(most_uu, u * u), max(most_ww, w * w)
        cubes, cubed_shares = cubes + u**3, cubed_shares + x_share**3

    most = most_share(float(n), 1)
    flags = layout.DOMINANT_X if most_uu > most * uu else 0
    if out.shape[1] == 1 or math.isnan(out[0, 1]):
        return flags
    if not flags and is_skewed(cubes / cubed_shares, cubes / n / (uu / n) ** 1.5, float(n)):
        flags |= layout.SKEWED_X
    flags |= layout.DOMINANT_Y if most_ww > most * ww else 0
    detections = n - surface.facts[LIMITS]
    significance = abs(slope) / out[layout.SLOPE_ERR, 0] * math.sqrt(1 - 2 / detections)
    return flags | (layout.WEAK_CORRELATION if significance < least_significance(detections) else 0)


@jit
def _disagreement_flags(
    surface: Surface, work: Work, scores: np.ndarray, out: np.ndarray, evidence: np.ndarray
) -> int:
    """Each slope is tested, and then the height at the centre."""
    k, p, size = width_of(surface), width_of(surface) - 1, size_of(surface)
    weights, basis = surface.residuals[table.WEIGHT], table.basis_of(surface.residuals, k)
    n, by_rows, scratch = weights.size, basis[k + 1], surface.scratch
    gradient, small, combination = scratch[_GRADIENT], scratch[_SMALL], scratch[_COMBINATION, 0]
    if not fit_moments(surface.data, k, weights, basis, small):
        return 0
    find_relation(surface, work.regression, layout.Y_ON_X, scratch[0, 0], gradient)
    for which in range(k):
        fill(by_rows, 0.0, n)
        for a in range(size):
            lever = 0.0
            for b in range(size):
                lever += work.climber.factor[a, b] * gradient[b, which]
            add_multiple(by_rows, lever, scores[a], n)
        ours, theirs, error = out[which, 0], small[p, which], out[k + which, 0]
        for j in range(p):
            combination[j] = 1.0 if j == which else 0.0
        if which == p:
            theirs, error = small[k, p], out[layout.height_err_row(k), 0]
            for j in range(p):
                combination[j] = out[layout.centre_row(k) + j, 0] - small[k, j]
                ours += out[j, 0] * out[layout.centre_row(k) + j, 0]
                theirs += small[p, j] * combination[j]
            add_product(by_rows, -1 / total(weights, n), weights, basis[p], n)
        subtract_slope_influences(surface.data, k, weights, basis, small, combination, by_rows)
        findings = judge_difference(k, which, ours, error, theirs, by_rows, evidence)
        if findings:
            return findings
    return 0


@jit
def flag_likelihood(
    surface: Surface, work: Work, scores: np.ndarray, out: np.ndarray, evidence: np.ndarray
) -> int:
    """The findings that put the estimates `out` in doubt, but for outliers and a plane's shape."""
    fill(evidence, math.nan, evidence.size)
    if math.isnan(out[0, 0]) or lies_on_plane(surface):
        return 0
    k, options, rows = width_of(surface), surface.options, surface.residuals
    free = k if math.isnan(options[THROUGH_X]) else k - 1
    for j in range(k - 1):
        free -= 1 if is_fixed(surface, j) else 0
    is_selected = surface.facts[LIMITS] > 0 or options[CUTS] > 0
    findings = (
        _line_spread_flags(surface, work.regression, out) if k == 2 and not options[CUTS] else 0
    )
    if work.regression[variance_slot(k)] == 0:
        findings |= 0 if is_selected else table.deficit_flags(rows, free, evidence)
    elif options[SCATTER_AXIS] < 0 and not options[CUTS]:  # a cut itself narrows the scatter
        findings |= table.scatter_flags(rows, k, is_selected, evidence)
    findings |= table.error_trend_flags(rows, k, is_selected, surface.scratch[0], evidence)
    # BCES is a fair witness only where it fits the same model to the same rows.
    if not (is_selected or options[OUTLIERS]) and free == k:
        findings |= _disagreement_flags(surface, work, scores, out, evidence)
    return table.explained(findings)


def flag(
    data: Matrix,
    k: int,
    options: Vector,
    rows: OutMatrix,
    lanes: OutCube,
    vectors: OutMatrix,
    matrices: OutCube,
    scores: Matrix,
    out: Matrix,
    evidence: OutVector,
) -> int:
    surface, work = open_space(data, k, options, rows, lanes, vectors, matrices)
    return flag_likelihood(surface, work, scores, out, evidence)
