"""The likelihood away from its maximum, for the intervals. All is in the units of the frame."""

from .mle_climb import evaluate
from .mle_estimates import scatter_gradient, slope_gradient, slopes_at
from .mle_search import search, surface_of
from .mle_surface import GRADIENT, PARAMETERS, VECTORS, Point
from .moments.central import columns_of
from .runtime.compiler import Kernel, Matrix, OutCube, OutMatrix, OutVector, Vector

# The rows of what `probe_line` fills. Each has a gradient, and then the value.
LOG_LIKELIHOOD, TILT, SCATTER_VARIANCE = range(3)


@Kernel
def highest_point(
    data: Matrix,
    sides: Vector,
    starts: int,
    held: int,
    held_value: float,
    rows: OutMatrix,
    work: OutCube,
    frame_out: OutVector,
    point_out: OutVector,
) -> float:
    """The greatest log likelihood with a parameter held. The rows must not lie on a line."""
    surface, frame, _ = surface_of(columns_of(data), sides, rows)
    peak = search(surface, starts, held, held_value, work)
    for k in range(len(frame)):
        frame_out[k] = frame[k]
    for k in range(len(peak.point)):
        point_out[k] = peak.point[k]
    return peak.value


@Kernel
def probe_line(
    data: Matrix,
    sides: Vector,
    at: Vector,
    line: int,
    rows: OutMatrix,
    work: OutCube,
    out: OutMatrix,
) -> None:
    """At a Point: the log likelihood, a line's slope less the frame's, and its scatter's square."""
    surface, frame, _ = surface_of(columns_of(data), sides, rows)
    point = Point(at[0], at[1], at[2], at[3], at[4], at[5])
    slopes = slopes_at(frame, point)
    tilt = (slopes[line] - slopes[0]) * (frame.x_unit / frame.y_unit)
    out[LOG_LIKELIHOOD, PARAMETERS] = evaluate(surface, point, work)
    out[TILT, PARAMETERS] = point.shear + point.rise / point.run + tilt
    out[SCATTER_VARIANCE, PARAMETERS] = point.variance + (tilt * point.run) ** 2
    of_slope = slope_gradient(frame, point, slopes, line)
    of_scatter = scatter_gradient(point, tilt, of_slope)
    for k in range(PARAMETERS):
        out[LOG_LIKELIHOOD, k] = work[VECTORS, GRADIENT, k]
        out[TILT, k], out[SCATTER_VARIANCE, k] = of_slope[k], of_scatter[k]
