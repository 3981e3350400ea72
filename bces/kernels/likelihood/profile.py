"""The likelihood away from its maximum, for the intervals. Python calls it through `variants`."""

from ..lanes import copy
from ..runtime.compiler import Matrix, OutCube, OutMatrix, OutVector, Vector
from .chart import find_tangents, to_point
from .fit import place_rows
from .maximum.search import Hold, search
from .relations import find_relation, store_relation
from .sums import evaluate
from .surface import open_space


def highest(
    data: Matrix,
    k: int,
    options: Vector,
    rows: OutMatrix,
    lanes: OutCube,
    vectors: OutMatrix,
    matrices: OutCube,
    starts: int,
    slot: int,
    value: float,
    guess: OutVector,
) -> float:
    """The greatest log L in the frame, with a parameter held. The rows must not lie on a plane."""
    surface, work = open_space(data, k, options, rows, lanes, vectors, matrices)
    place_rows(surface)
    return search(surface, work, starts, Hold(slot, value), guess).value


def probe(
    data: Matrix,
    k: int,
    options: Vector,
    rows: OutMatrix,
    lanes: OutCube,
    vectors: OutMatrix,
    matrices: OutCube,
    regression: Vector,
    relation: int,
    tangents: OutMatrix,
    gradient: OutMatrix,
    estimates: OutVector,
) -> float:
    """log L at a regression, once `highest` has placed the rows.

    It leaves the derivatives in the climber, and gives a relation's estimates and their gradient.
    """
    surface, work = open_space(data, k, options, rows, lanes, vectors, matrices)
    copy(work.regression, regression, regression.size)
    tilt = surface.scratch[0, 0]
    find_relation(surface, work.regression, relation, tilt, gradient)
    store_relation(surface, work.regression, tilt, False, estimates)
    to_point(surface, work.regression, work.climber.point)
    find_tangents(surface, work.climber.point, tangents)
    return evaluate(surface, work.climber.point, work.climber.derivatives)
