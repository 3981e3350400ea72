"""The likelihood fit and its replicates: docs/likelihood.md defines them.

`sides` marks the limits, as in `mle_frame`, and is empty if there are none. `rows` is a
(ROW_FIELDS, n) array of work space, and `work` one of WORK_SHAPE.
"""

import math

import numpy as np

from . import layout
from .batch import data_set, keep_estimates
from .layout import Columns
from .mle_climb import Surface
from .mle_estimates import DETAILS, find_covariance, store_errors, store_lines, store_no_errors
from .mle_flags import bces_difference, disagreement_flags, spread_flags
from .mle_frame import Frame
from .mle_search import Peak, search, surface_of
from .mle_starts import ALL_STARTS, MOST_ROWS_FOR_ALL_STARTS, USUAL_STARTS
from .mle_surface import COVARIANCE, Point
from .moments.central import columns_of
from .moments.influence import clear
from .moments.resamples import copy_rows, copy_without_row, store_estimates
from .runtime.compiler import Integers, Kernel, Matrix, OutCube, OutMatrix, Rows, Vector, jit

SIDES = 5  # the row of the replicates' data that marks the limits, if there are any
_ON_THE_FRAME = Point(0.0, 0.0, 1.0, 0.0, 0.0, 0.0)


@jit
def _find_lines(
    columns: Columns,
    sides: np.ndarray,
    starts: int,
    rows: np.ndarray,
    work: np.ndarray,
    out: np.ndarray,
) -> tuple[Surface, Frame, Point, int]:
    clear(out)
    surface, frame, findings = surface_of(columns, sides, rows)
    peak = Peak(_ON_THE_FRAME, 0.0, findings, False)
    if frame.y_unit != 0:
        peak = search(surface, starts, 0, 0.0, work)
    findings = peak.findings or store_lines(columns, surface.least_v11, frame, peak.point, out)
    return surface, frame, peak.point, findings | (layout.RIVAL_MAXIMUM if peak.has_rival else 0)


@jit
def _flags(
    columns: Columns,
    surface: Surface,
    frame: Frame,
    point: Point,
    work: np.ndarray,
    out: np.ndarray,
) -> int:
    xx, slope = (frame.x_unit * point.run) ** 2, out[layout.SLOPE, layout.Y_ON_X]
    yy = slope * (slope * xx) + out[layout.SCATTER_VARIANCE, layout.Y_ON_X]
    bces_slope = difference_err = math.nan  # BCES cannot take limits, and is biased without them
    if not surface.has_limits:
        bces_slope, difference_err = bces_difference(columns, surface.rows, frame, point, work)
    if out.shape[0] > DETAILS:
        for k, detail in enumerate((xx, yy, bces_slope, difference_err)):
            out[DETAILS, k] = detail
    return spread_flags(columns, surface, xx, yy, out) | disagreement_flags(
        bces_slope, difference_err, out
    )


@jit
def fit_mle(
    columns: Columns, sides: np.ndarray, rows: np.ndarray, work: np.ndarray, out: np.ndarray
) -> int:
    """Fill the estimates of the four lines, and return the findings."""
    starts = ALL_STARTS if rows.shape[1] <= MOST_ROWS_FOR_ALL_STARTS else USUAL_STARTS
    surface, frame, point, findings = _find_lines(columns, sides, starts, rows, work, out)
    if math.isnan(out[layout.SLOPE, layout.Y_ON_X]):
        return findings
    if frame.y_unit == 0:
        store_no_errors(out)
    elif find_covariance(surface, point, work):
        store_errors(frame, point, work[COVARIANCE], out)
        findings |= _flags(columns, surface, frame, point, work, out)
    else:
        clear(out)
        return layout.NOT_CONVERGED
    return findings


@Kernel
def estimate_mle(
    data: Matrix, sides: Vector, rows: OutMatrix, work: OutCube, out: OutMatrix
) -> int:
    return fit_mle(columns_of(data), sides, rows, work, out)


@Kernel
def estimate_many_mle(
    x: Matrix,
    xerr: Matrix,
    y: Matrix,
    yerr: Matrix,
    cov: Matrix,
    legacy: bool,
    start: int,
    stop: int,
    estimates: OutMatrix,
    findings: Integers,
    out: OutCube,
    rows: OutMatrix,
    work: OutCube,
) -> None:
    for k in range(start, stop):
        columns = data_set((x, xerr, y, yerr, cov), k)
        findings[k] = fit_mle(columns, x[0, :0], rows, work, estimates)
        keep_estimates(estimates, k, out)


@jit
def _replicate(
    drawn: np.ndarray,
    starts: int,
    rows: np.ndarray,
    work: np.ndarray,
    estimates: np.ndarray,
    out: np.ndarray,
    replicate: int,
) -> None:
    sides = drawn[SIDES] if drawn.shape[0] > SIDES else drawn[0, :0]
    _find_lines(columns_of(drawn), sides, starts, rows, work, estimates)
    store_estimates(estimates, out, replicate)


@Kernel
def bootstrap_mle(
    data: Matrix,
    starts: int,
    resamples: Rows,
    first: int,
    drawn: OutMatrix,
    rows: OutMatrix,
    work: OutCube,
    estimates: OutMatrix,
    out: OutCube,
) -> None:
    for j in range(resamples.shape[0]):
        copy_rows(data, resamples[j], drawn)
        _replicate(drawn, starts, rows, work, estimates, out, first + j)


@Kernel
def jackknife_mle(
    data: Matrix,
    starts: int,
    start: int,
    stop: int,
    drawn: OutMatrix,
    rows: OutMatrix,
    work: OutCube,
    estimates: OutMatrix,
    out: OutCube,
) -> None:
    for row in range(start, stop):
        copy_without_row(data, row, drawn)
        _replicate(drawn, starts, rows, work, estimates, out, row)
