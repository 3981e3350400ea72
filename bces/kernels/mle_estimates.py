"""The four lines of a maximum of the likelihood, and their errors by the delta method."""

import math

import numpy as np

from . import layout
from .cholesky import invert
from .layout import Columns
from .mle_climb import HOLD_VARIANCE, Surface, evaluate, factorise_free
from .mle_frame import Frame
from .mle_surface import COVARIANCE, FACTOR, PARAMETERS, VARIANCE, Point
from .moments.central import ROUNDING, Moments, moments
from .moments.lines import Slopes, gradient_of, slopes_of
from .runtime.compiler import jit
from .weighted.wls import store_weighted_line

Gradient = tuple[float, float, float, float, float]  # by the parameters of a Point
# The likelihood fit's estimates may have two rows more than the others'. DETAILS is no quantity of
# each line: it has Σxx, Σyy, BCES's y|x slope, and the error of its difference from this one.
SCATTER_ERR, DETAILS, FULL_QUANTITIES = range(layout.QUANTITIES, layout.QUANTITIES + 3)


@jit
def _least_variance(errors: np.ndarray) -> float:
    least = math.inf
    for i in range(errors.size):
        least = errors[i] if errors[i] < least else least
    return least * least


@jit
def slopes_at(frame: Frame, point: Point) -> Slopes:
    slope = frame.slope + frame.y_unit / frame.x_unit * (point.shear + point.rise / point.run)
    xx = (frame.x_unit * point.run) ** 2
    yy = slope * (slope * xx) + frame.y_unit**2 * point.variance
    slopes = slopes_of(Moments(0.0, 0.0, 0.0, 0.0, 0.0, xx, slope * xx, yy, 0.0, 0.0, 0.0), False)
    if math.isnan(slopes[layout.X_ON_Y]):
        return slopes
    if point.variance == 0:
        return slope, slope, slope, slope, slope, slope
    return slope, slopes[1], slopes[2], slopes[3], slopes[4], slopes[5]


@jit
def store_lines(
    columns: Columns, least_v11: float, frame: Frame, point: Point, out: np.ndarray
) -> int:
    """Fill in the slope, intercept and scatter of each line that exists; give the findings."""
    if point.run**2 <= ROUNDING * least_v11:
        return layout.ERRORS_EXCEED_X_SPREAD
    slopes, findings = slopes_at(frame, point), 0
    spread, variance = frame.x_unit * point.run, frame.y_unit**2 * point.variance
    yy, yerr = (slopes[0] * spread) ** 2 + variance, columns[layout.YERR]
    if yy <= ROUNDING * yerr[0] ** 2 and yy <= ROUNDING * _least_variance(yerr):
        flat = moments(columns).yy <= 0
        findings = layout.NO_SPREAD_IN_Y if flat else layout.ERRORS_EXCEED_Y_SPREAD
    elif math.isnan(slopes[layout.X_ON_Y]):
        findings = layout.NO_COVARIANCE
    for line in range(1 if findings else out.shape[1]):
        slope = 0.0 if findings else slopes[line]
        x_shift = frame.x_unit * point.mean_x
        y_shift = frame.y_unit * point.mean_y + (frame.slope - slope) * x_shift
        out[layout.SLOPE, line] = slope
        out[layout.INTERCEPT, line] = (frame.y0 - slope * frame.x0) + y_shift
        out[layout.CENTRE, line] = frame.x0 + x_shift
        out[layout.SCATTER_VARIANCE, line] = variance + ((slope - slopes[0]) * spread) ** 2
    return findings


@jit
def find_covariance(surface: Surface, point: Point, work: np.ndarray) -> bool:
    """Fill in COVARIANCE, the inverse of the observed information, if there is one."""
    evaluate(surface, point, work)
    if not factorise_free(work, HOLD_VARIANCE if point.variance == 0 else 0, 0.0):
        return False
    invert(work[FACTOR], work[COVARIANCE])
    if point.variance == 0:
        work[COVARIANCE, VARIANCE, VARIANCE] = 0.0
    return True


@jit
def covariance_of(first: Gradient, second: Gradient, covariance: np.ndarray) -> float:
    total = 0.0
    for j in range(PARAMETERS):
        for k in range(PARAMETERS):
            total += first[j] * covariance[j, k] * second[k]
    return total


@jit
def slope_gradient(frame: Frame, point: Point, slopes: Slopes, line: int) -> Gradient:
    """In units of y_unit/x_unit. The x|y slope is β + σ²/(βτ)."""
    run, by_first, by_ratio = point.run, 1.0, 0.0
    ratio = point.variance / (run * run)
    if line != layout.Y_ON_X:
        first, second = gradient_of(slopes, line, False)
        slope = slopes[layout.Y_ON_X] * (frame.x_unit / frame.y_unit)
        by_first, by_ratio = first + second * (1 - ratio / slope / slope), second / slope
    by_run = -(by_first * point.rise / run + 2 * by_ratio * ratio) / run
    return 0.0, 0.0, by_run, by_first / run, by_ratio / (run * run)


@jit
def scatter_gradient(point: Point, tilt: float, of_slope: Gradient) -> Gradient:
    """Of σ² + τ·tilt², the variance about a line that is steeper than y|x by `tilt`."""
    run, lever = point.run, 2 * tilt * point.run**2
    by_run = 2 * tilt * (tilt * run + point.rise) + lever * of_slope[2]
    return 0.0, 0.0, by_run, lever * (of_slope[3] - 1 / run), 1 + lever * of_slope[4]


@jit
def store_errors(frame: Frame, point: Point, covariance: np.ndarray, out: np.ndarray) -> None:
    """Add the errors to the lines that `store_lines` has filled in."""
    slopes, unit, run = slopes_at(frame, point), frame.y_unit / frame.x_unit, point.run
    for line in range(out.shape[1]):
        slope, intercept, centre = (
            out[layout.SLOPE, line],
            out[layout.INTERCEPT, line],
            out[layout.CENTRE, line],
        )
        if math.isnan(slope):
            continue
        tilt = (slope - out[layout.SLOPE, layout.Y_ON_X]) / unit
        own = slope_gradient(frame, point, slopes, line)
        height = -tilt - point.rise / run, 1.0, 0.0, 0.0, 0.0
        store_weighted_line(
            out[:, line : line + 1],
            slope,
            intercept,
            centre,
            unit * (unit * covariance_of(own, own, covariance)),
            frame.y_unit**2 * covariance_of(height, height, covariance),
            unit * frame.y_unit * covariance_of(own, height, covariance),
        )
        if out.shape[0] > SCATTER_ERR and point.variance > 0:
            scatter = scatter_gradient(point, tilt, own)
            variance = covariance_of(scatter, scatter, covariance) / (
                point.variance + (tilt * run) ** 2
            )
            out[SCATTER_ERR, line] = frame.y_unit * math.sqrt(variance) / 2


@jit
def store_no_errors(out: np.ndarray) -> None:
    """For rows that lie exactly on their line."""
    for line in range(out.shape[1]):
        slope, intercept = out[layout.SLOPE, line], out[layout.INTERCEPT, line]
        if not math.isnan(slope):
            centre = out[layout.CENTRE, line]
            store_weighted_line(out[:, line : line + 1], slope, intercept, centre, 0.0, 0.0, 0.0)
