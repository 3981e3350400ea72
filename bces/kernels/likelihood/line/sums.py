"""The plain log likelihood of a line, and its derivatives, in one loop over the rows.

They are summed for the mean and for the three elements of the covariance, in which they are simple,
and then carried to the five parameters of a Point.
"""

import math

import numpy as np

from ...flags import residuals as table
from ...runtime.compiler import accumulate, jit, jit_inline
from ..logarithms import sum_of_logs
from ..settings import POLE
from ..shape import WHOLE, Gaussian
from ..surface import Derivatives, Surface, Work
from .chart import PARAMETERS, RISE, RUN, Point, add_bend, moves_straight, named
from .frame import FOLLOWING, FREE_VARIANCE, LIMIT, SPARE, XERR, X, Y


@jit_inline
def seen_from(
    rows: np.ndarray, i: int, point: Point, part: Gaussian
) -> tuple[float, float, float, float, float, float]:
    """A row's dx and dy from the mean, its C11, C12 and C22, and their determinant."""
    run, rise, xerr = point.run, point.rise, rows[XERR, i]
    dx = rows[X, i] - point.mean_x
    dy = (rows[Y, i] - point.mean_y) - point.shear * dx
    following = rows[FOLLOWING, i] - point.shear * xerr
    free = point.variance + rows[FREE_VARIANCE, i]
    c11 = part.variance * run * run + xerr * xerr
    c12 = part.variance * run * rise + xerr * following
    c22 = part.variance * rise * rise + following * following + free
    across = run * following - rise * xerr
    determinant = c11 * free + part.variance * across * across
    return dx - part.centre * run, dy - part.centre * rise, c11, c12, c22, determinant


@jit
def carry(vector: np.ndarray, point: Point, part: Gaussian) -> None:
    """Turn derivatives by the mean, C11, C12 and C22 into derivatives by the parameters."""
    run, rise = part.variance * point.run, part.variance * point.rise
    by_run = part.centre * vector[0] + 2 * run * vector[2] + rise * vector[3]
    by_rise = part.centre * vector[1] + run * vector[3] + 2 * rise * vector[4]
    vector[RUN], vector[RISE] = by_run, by_rise


@jit
def carry_all(
    gradient: np.ndarray,
    observed: np.ndarray,
    expected: np.ndarray,
    point: Point,
    part: Gaussian,
    is_straight: bool,
) -> None:
    """As `carry`, for the gradient and for the upper triangles of the two informations."""
    for matrix in (observed, expected):
        for i in range(PARAMETERS):
            for j in range(i):
                matrix[i, j] = matrix[j, i]
        for i in range(PARAMETERS):
            carry(matrix[i], point, part)
        for i in range(PARAMETERS):
            carry(matrix[:, i], point, part)
    # Σ is quadratic in the run and the rise. The expected information takes only what keeps it
    # positive definite, which it needs where the run can be 0.
    runs, both, rises = (
        2 * part.variance * gradient[2],
        part.variance * gradient[3],
        2 * part.variance * gradient[4],
    )
    observed[RUN, RUN] -= runs
    observed[RUN, RISE] -= both
    observed[RISE, RUN] -= both
    observed[RISE, RISE] -= rises
    if not is_straight:
        expected[RUN, RUN] += abs(runs) + abs(both)
        expected[RISE, RISE] += abs(rises) + abs(both)
    carry(gradient, point, part)


@jit
def _sum_rows(rows: np.ndarray, point: Point, is_straight: bool, derivatives: Derivatives) -> float:
    """P is the inverse of a row's covariance, and (u, v) = P·(dx, dy).

    Slots 2, 3 and 4 are C11, C12 and C22. The sum `e23` is for the expected information between
    slots 2 and 3, and `o23` is what the observed information adds, and so on.
    """
    chi_squared = su = sv = uu = uv = vv = s11 = s12 = s22 = 0.0
    p11_u = p11_v = p12_u = p12_v = p22_u = p22_v = 0.0
    o22 = o23 = o24 = o33 = o34 = o44 = e22 = e23 = e24 = e33 = e34 = e44 = 0.0
    for i in range(rows.shape[1]):
        dx, dy, c11, c12, c22, determinant = seen_from(rows, i, point, WHOLE)
        rows[SPARE, i], both = determinant, 1 / (c11 * determinant)
        inverse, x_precision = both * c11, both * determinant
        p11, p12, p22 = c22 * inverse, -c12 * inverse, c11 * inverse
        u, v = p11 * dx + p12 * dy, p12 * dx + p22 * dy
        chi_squared = accumulate(chi_squared, (dx * dx + v * v * determinant) * x_precision)
        su, sv = accumulate(su, u), accumulate(sv, v)
        uu, uv, vv = accumulate(uu, u * u), accumulate(uv, u * v), accumulate(vv, v * v)
        s11, s12, s22 = accumulate(s11, p11), accumulate(s12, p12), accumulate(s22, p22)
        p11_u, p11_v = accumulate(p11_u, p11 * u), accumulate(p11_v, p11 * v)
        p12_u, p12_v = accumulate(p12_u, p12 * u), accumulate(p12_v, p12 * v)
        p22_u, p22_v = accumulate(p22_u, p22 * u), accumulate(p22_v, p22 * v)
        first, second = p11 * v + p12 * u, p12 * v + p22 * u
        o22, o23 = accumulate(o22, p11 * (u * u)), accumulate(o23, u * first)
        o24, o33 = accumulate(o24, p12 * (u * v)), accumulate(o33, v * first + u * second)
        o34, o44 = accumulate(o34, v * second), accumulate(o44, p22 * (v * v))
        e22, e23 = accumulate(e22, p11 * p11), accumulate(e23, p11 * p12)
        e24, e33 = accumulate(e24, p12 * p12), accumulate(e33, p11 * p22)
        e34, e44 = accumulate(e34, p12 * p22), accumulate(e44, p22 * p22)
    if not chi_squared < math.inf:
        return -math.inf

    g, o, e = derivatives
    g[0], g[1], g[2], g[3], g[4] = su, sv, (uu - s11) / 2, uv - s12, (vv - s22) / 2
    e[0, 0], e[0, 1], e[1, 1] = o[0, 0], o[0, 1], o[1, 1] = s11, s12, s22
    e[0, 2] = e[0, 3] = e[0, 4] = e[1, 2] = e[1, 3] = e[1, 4] = 0.0
    e[2, 2], e[2, 3], e[2, 4] = e22 / 2, e23, e24 / 2
    e[3, 3], e[3, 4], e[4, 4] = e33 + e24, e34, e44 / 2
    o[0, 2], o[0, 3], o[0, 4] = p11_u, p11_v + p12_u, p12_v
    o[1, 2], o[1, 3], o[1, 4] = p12_u, p12_v + p22_u, p22_v
    o[2, 2], o[2, 3], o[2, 4] = o22 - e[2, 2], o23 - e[2, 3], o24 - e[2, 4]
    o[3, 3], o[3, 4], o[4, 4] = o33 - e[3, 3], o34 - e[3, 4], o44 - e[4, 4]
    carry_all(g, o, e, point, WHOLE, is_straight)
    return -(chi_squared + sum_of_logs(rows[SPARE])) / 2


@jit_inline
def evaluate(surface: Surface, point: np.ndarray, derivatives: Derivatives) -> float:
    at = named(point)
    value = _sum_rows(surface.rows, at, moves_straight(surface, at), derivatives)
    add_bend(surface, at, derivatives)
    return value


@jit
def find_scores(
    surface: Surface, point: np.ndarray, derivatives: Derivatives, scores: np.ndarray
) -> None:
    at = named(point)
    for i in range(surface.rows.shape[1]):
        dx, dy, c11, c12, c22, determinant = seen_from(surface.rows, i, at, WHOLE)
        p11, p12, p22 = c22 / determinant, -c12 / determinant, c11 / determinant
        u, v = p11 * dx + p12 * dy, p12 * dx + p22 * dy
        by_c11, by_c12, by_c22 = (u * u - p11) / 2, u * v - p12, (v * v - p22) / 2
        scores[0, i], scores[1, i], scores[4, i] = u, v, by_c22
        scores[RUN, i] = 2 * at.run * by_c11 + at.rise * by_c12
        scores[RISE, i] = at.run * by_c12 + 2 * at.rise * by_c22


@jit
def describe_rows(surface: Surface, regression: np.ndarray) -> None:
    mean_x, spread, slope, variance = regression[0], regression[2], regression[3], regression[4]
    at = Point(mean_x, regression[1] + slope * mean_x, math.sqrt(spread), 0.0, variance, slope)
    out = surface.residuals
    for i in range(surface.rows.shape[1]):
        dx, dy, c11, c12, _, determinant = seen_from(surface.rows, i, at, WHOLE)
        out[table.DEVIATION, i] = dy - c12 / c11 * dx
        out[table.VARIANCE, i] = determinant / c11
        out[table.ERROR_PART, i] = max(determinant / c11 - variance, 0.0)
        out[table.WEIGHT, i], out[table.BEST_X, i] = 1.0, mean_x + spread / c11 * dx


@jit
def support(surface: Surface, work: Work) -> tuple[float, float]:
    rows, point = surface.rows, named(work.climber.point)
    detections = y_precisions = x_squares = x_fourths = y_squares = y_fourths = 0.0
    for i in range(rows.shape[1]):
        _, _, c11, _, _, determinant = seen_from(rows, i, point, WHOLE)
        detected, inverse = 1.0 if rows[LIMIT, i] == 0 else 0.0, 1 / (c11 * determinant)
        x_precision, y_precision = determinant * inverse, detected * c11 * c11 * inverse
        detections = accumulate(detections, detected)
        y_precisions = accumulate(y_precisions, y_precision)
        x_squares = accumulate(x_squares, x_precision**2)
        x_fourths = accumulate(x_fourths, x_precision**4)
        y_squares = accumulate(y_squares, y_precision**2)
        y_fourths = accumulate(y_fourths, y_precision**4)
    in_effect = min(x_squares**2 / x_fourths, y_squares**2 / y_fourths)
    return in_effect, detections / y_precisions


@jit
def is_at_pole(surface: Surface, work: Work) -> bool:
    """Whether the covariance of some row with a singular error matrix is all but singular too."""
    rows, point = surface.rows, named(work.climber.point)
    for i in range(rows.shape[1]):
        if rows[XERR, i] == 0 or rows[FREE_VARIANCE, i] == 0:
            _, _, c11, _, _, determinant = seen_from(rows, i, point, WHOLE)
            if c11 < POLE or determinant < POLE * c11:
                return True
    return False
