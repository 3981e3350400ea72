"""The likelihood fit and its replicates. Python calls them through `variants`.

Each takes the data, followed by any marks; k; the options; and the work space of `open_space`.
"""

import math

import numpy as np

from .. import layout
from ..lanes import copy, fill
from ..resampling.rows import clear, copy_rows, store_replicate
from ..runtime.compiler import Matrix, OutCube, OutMatrix, OutVector, Rows, Vector, jit, jit_inline
from . import settings
from .chart import is_vertical
from .errors import find_covariances, store_errors
from .frame import standardise, weights_of
from .maximum.search import NOTHING, Hold, Peak, search
from .maximum.starts import level_start
from .relations import store_relations
from .surface import (
    LIMIT,
    LIMITS,
    LOG_SCALE,
    Surface,
    Work,
    marks_of,
    open_space,
    size_of,
    width_of,
)

_LOG_TWO_PI = math.log(2 * math.pi)


@jit
def place_rows(surface: Surface) -> int:
    """Put the rows in their frame, and give the findings."""
    fill(surface.facts, 0.0, surface.facts.size)
    for limit in marks_of(surface, LIMIT):
        surface.facts[LIMITS] += 1 if limit else 0
    if surface.rows.shape[1] - surface.facts[LIMITS] <= width_of(surface):
        return layout.TOO_FEW_DETECTIONS
    findings = standardise(surface)
    return layout.TOO_FEW_DETECTIONS if findings and surface.facts[LIMITS] else findings


@jit_inline
def lies_on_plane(surface: Surface) -> bool:
    return surface.frame[width_of(surface) - 1, width_of(surface) - 1] == 0


@jit
def _find_relations(surface: Surface, work: Work, starts: int, out: np.ndarray) -> Peak:
    clear(out)
    findings = place_rows(surface)
    if findings:
        return Peak(math.nan, findings)
    if lies_on_plane(surface):
        level_start(width_of(surface), 1.0, 0.0, work.regression)
        return Peak(math.inf, store_relations(surface, work.regression, out))
    value, findings = search(surface, work, starts, Hold(NOTHING, 0.0), work.regression[:0])
    if findings & ~layout.RIVAL_MAXIMUM:
        return Peak(value, findings)
    if is_vertical(surface, work.best):
        return Peak(value, findings | layout.ERRORS_EXCEED_X_SPREAD)
    return Peak(value, findings | store_relations(surface, work.regression, out))


@jit_inline
def _log_likelihood(surface: Surface, in_frame: float) -> float:
    """That of the data, with every constant."""
    k, (rows, detections) = width_of(surface), weights_of(surface)
    value = in_frame + surface.facts[LOG_SCALE]
    for j in range(k):
        count = detections if j == k - 1 else rows
        value -= count * (math.log(surface.frame[j, j]) + _LOG_TWO_PI / 2)
    return value


@jit
def fit_likelihood(surface: Surface, work: Work, scores: np.ndarray, out: np.ndarray) -> Peak:
    """Gives log L and the findings, and fills in `out`, which is (3, quantities, relations).

    It gets the estimates, the same with the information's errors, and the scatters' two errors.
    """
    k, n = width_of(surface), surface.rows.shape[1]
    starts = settings.USUAL_STARTS if n <= settings.LARGE_SAMPLE * k else settings.NEAR_STARTS
    starts = settings.ALL_STARTS if n <= settings.SMALL_SAMPLE * k else starts
    value, findings = _find_relations(surface, work, starts, out[0])
    clear(out[2])
    for quantity in range(out.shape[1]):
        copy(out[1, quantity], out[0, quantity], out.shape[2])
    if math.isnan(out[0, 0, layout.Y_ON_X]):
        return Peak(math.nan, findings)
    if lies_on_plane(surface):
        for i in range(size_of(surface)):
            fill(work.covariance[i], 0.0, size_of(surface))
            fill(work.sandwich[i], 0.0, size_of(surface))
    elif find_covariances(surface, work, scores):
        value = _log_likelihood(surface, value)
    else:
        clear(out[0])
        return Peak(math.nan, layout.NOT_CONVERGED)
    store_errors(surface, work, out[0], out[1], out[2])
    return Peak(value, findings)


def estimate(
    data: Matrix,
    k: int,
    options: Vector,
    rows: OutMatrix,
    lanes: OutCube,
    vectors: OutMatrix,
    matrices: OutCube,
    scores: OutMatrix,
    out: OutCube,
    log_likelihood: OutVector,
) -> int:
    surface, work = open_space(data, k, options, rows, lanes, vectors, matrices)
    log_likelihood[0], findings = fit_likelihood(surface, work, scores, out)
    return findings


def refit(
    data: Matrix,
    k: int,
    options: Vector,
    starts: int,
    resamples: Rows,
    first: int,
    drawn: OutMatrix,
    rows: OutMatrix,
    lanes: OutCube,
    vectors: OutMatrix,
    matrices: OutCube,
    estimates: OutMatrix,
    out: OutCube,
) -> None:
    """Replicates `first` and on, one for each row of `resamples`."""
    surface, work = open_space(drawn, k, options, rows, lanes, vectors, matrices)
    for j in range(resamples.shape[0]):
        copy_rows(data, resamples[j], drawn)
        _find_relations(surface, work, starts, estimates)
        store_replicate(estimates, out, first + j)
