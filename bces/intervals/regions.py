"""Searches along the edge of a likelihood region."""

import math
from collections.abc import Callable

import numpy as np

_MOST_HALVINGS = 100
_MOST_RETREATS = 4  # from values at which a search fails; each such search is slow
_PRECISION = 1e-9  # of an end, as a share of its bracket
_SLACK = 1e-6  # in log L: how far outside the region a point may lie
_FAR_OUTSIDE = 1e6  # in log L: it stands for an impossible point, and keeps the search finite


def crossing(excess: Callable[[float], float], inside: float, outside: float) -> float:
    """Where the region ends between two values. `excess` is positive outside it."""
    from scipy.optimize import brentq

    if excess(inside) >= 0:  # at a level so low that rounding fills the region
        return inside
    return float(brentq(excess, inside, outside, xtol=_PRECISION * abs(outside - inside)))


def end_of(excess: Callable[[float], float], inside: float, step: float, furthest: float) -> float:
    """Where the region ends, going outward in ever longer steps; infinite beyond `furthest`.

    `excess` is NaN where it cannot be found. Such a value is not ruled out, so the end is infinite
    too, unless shorter steps find it.
    """
    retreats = 0
    while abs(step) < furthest and retreats <= _MOST_RETREATS:
        beyond = excess(inside + step)
        if beyond > 0:
            return crossing(lambda value: _inside_if_unknown(excess(value)), inside, inside + step)
        if beyond <= 0:
            inside += step
        if retreats or math.isnan(beyond):  # bisect what is left before the failure
            step, retreats = step / 2, retreats + 1
        else:
            step *= 2
    return math.copysign(math.inf, step)


def _inside_if_unknown(excess: float) -> float:
    return -1.0 if math.isnan(excess) else excess


def least_in_region(
    probe: Callable[[np.ndarray], np.ndarray],
    walls: np.ndarray,
    information: np.ndarray,
    radius: float,
) -> float:
    """The least value of a quantity, where log L is within radius²/2 of its maximum.

    `probe` takes a step from the maximum, and gives a row for the quantity and one for what log L
    has to spare. A row is a gradient and then a value. Each row of `walls` is a linear function,
    in that form at the maximum, which must not turn negative.
    """
    from scipy.optimize import minimize

    steps = np.linalg.inv(np.linalg.cholesky(information)).T  # of one standard error each
    seen: dict[bytes, tuple[np.ndarray, np.ndarray]] = {}

    def at(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        if z.tobytes() not in seen:
            rows = probe(steps @ z)
            if not np.isfinite(rows).all():
                rows = np.zeros_like(rows)
                rows[1] = -_FAR_OUTSIDE
            seen[z.tobytes()] = rows[:, -1], rows[:, :-1] @ steps
        return seen[z.tobytes()]

    (centre, _), (gradient, _) = at(np.zeros(len(steps)))
    margin = radius * np.linalg.norm(gradient)  # if all were linear and normal
    sizes = np.linalg.norm(walls[:, :-1] @ steps, axis=1)
    clearances, normals = walls[:, -1] / sizes, walls[:, :-1] @ steps / sizes[:, np.newaxis]

    def objective(z: np.ndarray) -> tuple[float, np.ndarray]:
        """It levels off, so that a step far outside the region never looks worth the penalty."""
        values, gradients = at(z)
        change = (values[0] - centre) / margin
        return radius * math.asinh(change), radius * gradients[0] / margin / math.hypot(1, change)

    start = -(radius**2) / 2 * gradient / margin
    for _ in range(_MOST_HALVINGS):
        if at(start)[0][1] >= 0 and (normals @ start + clearances).min() > -_SLACK:
            break
        start /= 2
    found = minimize(
        objective,
        start,
        jac=True,
        method="SLSQP",
        constraints=[
            {"type": "ineq", "fun": lambda z: at(z)[0][1], "jac": lambda z: at(z)[1][1]},
            {"type": "ineq", "fun": lambda z: normals @ z + clearances, "jac": lambda _: normals},
        ],
        options={"ftol": 1e-9, "maxiter": 200},
    )
    least = min(value for (value, spare), _ in seen.values() if spare > -_SLACK)
    return float(least if found.success else min(least, centre - margin))
