"""What is climbed, the parameters that it is climbed in, and the work space.

There are k columns: p predictors, and then y. The parameters of a *regression* are the mean μ of
the true predictors, the height at the frame's origin, and then a lower triangle as in `lanes`: the
covariance T of the true predictors, the slopes, and σ². With terms, two more follow. A *point*
has the same slots, in whatever coordinates its `chart` climbs in.
"""

import math
from typing import NamedTuple

import numpy as np

from .. import layout
from ..flags.residuals import residual_rows
from ..lanes import pair
from ..runtime.compiler import jit, jit_inline, jit_view
from .settings import ALL_STARTS

# The rows that may follow the columns of the data. A fit with limits alone has only the first.
MARKS = 4
LIMIT, WEIGHT, LOW_CUT, HIGH_CUT = range(MARKS)

# The options. SCATTER_AXIS is the predictor along which the scatter varies, or -1. The point that
# the line passes through, and the slope of each predictor from FIXED_SLOPES on, may be NaN.
OUTLIERS, CUTS, SCATTER_AXIS, SCATTER_PIVOT, THROUGH_X, THROUGH_Y, FIXED_SLOPES = range(7)

# The facts that the frame finds. LOG_SCALE turns the frame's log L into that of the data. From
# SHAPE on are the share, the centre and the variance of each Gaussian of x.
LIMITS, LOG_SCALE, LEAST_V11, GAUSSIANS, SHAPE = range(5)
FACTS = SHAPE + 6

SCRATCH_MATRICES = 10
_VECTORS, _MATRICES = 11, 6
# Where the work space has what a fit keeps: two of the vectors, and three of the matrices.
REGRESSION, ORIGIN = 8, 10
COVARIANCE, SANDWICH, FRAME = 3, 4, 5


class Surface(NamedTuple):
    """The likelihood of one sample."""

    data: np.ndarray
    k: int
    options: np.ndarray
    origin: np.ndarray  # x = origin + root·X, and y = origin + slopes·(x − origin) + unit·Y
    frame: np.ndarray  # that lower triangular root; and as its last row, those slopes and that unit
    facts: np.ndarray
    rows: np.ndarray  # X and Y, and then whatever else the variant keeps of each row
    residuals: np.ndarray  # as in flags.residuals
    lanes: np.ndarray  # work space for a block of rows
    scratch: np.ndarray  # square matrices, which no helper expects to keep


class Derivatives(NamedTuple):
    gradient: np.ndarray
    observed: np.ndarray  # the information: the negative Hessian of log L
    expected: np.ndarray  # a positive definite stand-in for it


class Climber(NamedTuple):
    """The work space of a climb, which goes from `trial` to `point`."""

    trial: np.ndarray
    point: np.ndarray
    held: np.ndarray  # 1 for each parameter that stays as it is
    pinned: np.ndarray  # the step of each parameter that is not free in this step, or else NaN
    step: np.ndarray
    derivatives: Derivatives
    factor: np.ndarray  # Cholesky's, of the information on the free parameters


class Work(NamedTuple):
    climber: Climber
    first: np.ndarray  # the point at which the first climb ended
    best: np.ndarray  # the highest point so far
    regression: np.ndarray  # of a start, and in the end of the best point
    ranks: np.ndarray
    peaks: np.ndarray  # for each start, the regression that it reached, and last its log L
    covariance: np.ndarray  # of the regression, from the information
    sandwich: np.ndarray  # the same, from the rows' scores


@jit_inline
def width_of(surface: Surface) -> int:
    """k. It is a helper so that, for a line, a constant can stand in and loops be unrolled."""
    return surface.k


@jit_inline
def size_of(surface: Surface) -> int:
    """The number of parameters."""
    return plain_size(width_of(surface))


@jit_inline
def plain_size(k: int) -> int:
    return k + pair(k, 0)


@jit_inline
def slope_slot(k: int, predictor: int) -> int:
    return k + pair(k - 1, predictor)


@jit_inline
def variance_slot(k: int) -> int:
    return plain_size(k) - 1


@jit_inline
def scatter_slope_slot(k: int) -> int:
    return plain_size(k)


@jit_inline
def fraction_slot(k: int) -> int:
    """The log of the odds that a row is an outlier."""
    return plain_size(k) + 1


@jit_view
def marks_of(surface: Surface, mark: int) -> np.ndarray:
    """Empty if the data have no such row."""
    row = layout.column_count(width_of(surface)) + mark
    return surface.data[row] if row < surface.data.shape[0] else surface.data[0, :0]


@jit_inline
def is_detection(surface: Surface, i: int) -> bool:
    limits = marks_of(surface, LIMIT)
    return limits.size == 0 or limits[i] == 0


@jit_inline
def centre_of(surface: Surface, regression: np.ndarray, j: int) -> float:
    """Where a relation turns, and its height is taken: at μ, unless a cut can have moved that
    far away, or the line is to pass through the origin."""
    is_at_origin = surface.options[CUTS] or not math.isnan(surface.options[THROUGH_X])
    return 0.0 if is_at_origin else regression[j]


def name_parts(
    data: np.ndarray,
    k: int,
    options: np.ndarray,
    rows: np.ndarray,
    lanes: np.ndarray,
    vectors: np.ndarray,
    matrices: np.ndarray,
    own_rows: int,
) -> tuple[Surface, Work]:
    """Name the parts of the arrays whose shapes `space_shapes` gives.

    Python calls this as it stands, to read the results. The residuals have `own_rows` rows.
    """
    size = matrices.shape[1]
    derivatives = Derivatives(vectors[0, :size], matrices[0], matrices[1])
    climber = Climber(
        trial=vectors[1],
        point=vectors[2],
        held=vectors[3],
        pinned=vectors[4],
        step=vectors[5, :size],
        derivatives=derivatives,
        factor=matrices[2],
    )
    work = Work(
        climber=climber,
        first=vectors[6],
        best=vectors[7],
        regression=vectors[REGRESSION],
        ranks=vectors[9],
        peaks=vectors[_VECTORS + 1 :],
        covariance=matrices[COVARIANCE],
        sandwich=matrices[SANDWICH],
    )
    surface = Surface(
        data=data,
        k=k,
        options=options,
        origin=vectors[ORIGIN],
        frame=matrices[FRAME],
        facts=vectors[_VECTORS],
        rows=rows[own_rows:],
        residuals=rows[:own_rows],
        lanes=lanes,
        scratch=matrices[_MATRICES:],
    )
    return surface, work


_name_parts = jit(name_parts)


@jit_inline
def open_space(
    data: np.ndarray,
    k: int,
    options: np.ndarray,
    rows: np.ndarray,
    lanes: np.ndarray,
    vectors: np.ndarray,
    matrices: np.ndarray,
) -> tuple[Surface, Work]:
    return _name_parts(data, k, options, rows, lanes, vectors, matrices, residual_rows(k))


def space_shapes(k: int, size: int, n: int, fields: int, lanes: tuple[int, int]) -> tuple:
    """Of the rows, lanes, vectors and matrices. A point has room for p values beyond its slots.

    `fields` is how many numbers the variant keeps of a row, and `lanes` how many tables it needs
    for a block, and how many rows are in a block.
    """
    tables, block = lanes
    return (
        (residual_rows(k) + fields, n),
        (tables, max(size + k, k * k, 16), min(block, n)),
        (_VECTORS + 1 + ALL_STARTS, max(size + k, FACTS)),
        (_MATRICES + SCRATCH_MATRICES, size, size),
    )


def plain_options(k: int) -> np.ndarray:
    options = np.full(FIXED_SLOPES + k - 1, np.nan)
    options[[OUTLIERS, CUTS, SCATTER_AXIS]] = 0, 0, -1
    return options
