"""What each row of the kernels' arrays holds, and the findings that they return.

A sample has k columns: p predictors, and then y. The functions here give the rows for any k, and
the constants are their values for a line, whose tuned loops use them.
"""

import numpy as np

from .runtime.compiler import jit_inline

# The data: each column's values and errors, and then the covariances of every two columns' errors.
X, XERR, Y, YERR, COV = range(5)
Columns = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]


@jit_inline
def value_row(column: int) -> int:
    return 2 * column


@jit_inline
def error_row(column: int) -> int:
    return 2 * column + 1


@jit_inline
def covariance_row(k: int, i: int, j: int) -> int:
    """Of two different columns of the data, or of two different coefficients of an estimate."""
    return 2 * k + max(i, j) * (max(i, j) - 1) // 2 + min(i, j)


@jit_inline
def column_count(k: int) -> int:
    return 2 * k + k * (k - 1) // 2


# Estimates have a column for each relation. The k coefficients are the slopes and the intercept.
# After them come their errors and covariances, the centre, the error of the height there, and its
# covariance with each slope. Bands are built from those, since the intercept's error loses their
# digits when x is far from 0. The second formulas and χ² are those of a line, or NaN.
QUANTITIES = 12
(
    SLOPE,
    INTERCEPT,
    SLOPE_ERR,
    INTERCEPT_ERR,
    COVARIANCE,
    CENTRE,
    HEIGHT_ERR,
    HEIGHT_COVARIANCE,
    SCATTER_VARIANCE,
    IFAB_EXACT,
    IFAB_BOUND,
    CHI_SQUARED,
) = range(QUANTITIES)
PUBLIC_QUANTITIES = 5


@jit_inline
def centre_row(k: int) -> int:
    return column_count(k)


@jit_inline
def height_err_row(k: int) -> int:
    return centre_row(k) + k - 1


@jit_inline
def scatter_variance_row(k: int) -> int:
    return height_err_row(k) + k


# The relations, in the order of the columns of the estimates. A plane has the first and the fourth.
Y_ON_X, X_ON_Y, BISECTOR, ORTHOGONAL, RMA, MEAN = range(6)

# Replicates are a (k + 1, relations, count) array of the coefficients and the intrinsic variance.
REPLICATE_VARIANCE = 2

# Findings: what a fit found in the data.
NO_SPREAD_IN_X = 1
NO_SPREAD_IN_Y = 2
ERRORS_EXCEED_X_SPREAD = 4
ERRORS_EXCEED_Y_SPREAD = 8
NO_COVARIANCE = 16
ERRORS_EXCEED_SCATTER = 32
ROW_WITHOUT_VARIANCE = 64
NO_MINIMUM = 128
TOO_FEW_AFTER_CLIPPING = 256
WEIGHTS_CANCEL = 512
SUSPECT_INPUT = 1024
NO_MAXIMUM = 1 << 14
NOT_CONVERGED = 1 << 15
TOO_FEW_DETECTIONS = 1 << 16
RIVAL_MAXIMUM = 1 << 17  # no fault: the replicates must look for it too

# Flags: the findings that put an error bar in doubt. docs/trust.md has their thresholds.
NOISY_X = 1 << 19
WEAK_CORRELATION = 1 << 20
DOMINANT_X = 1 << 21
DOMINANT_Y = 1 << 22
SKEWED_X = 1 << 23
UNEVEN_ERRORS = 1 << 24
POOR_CHI2 = 1 << 25
MODELS_DISAGREE = 1 << 26
OUTLIERS = 1 << 27
VARYING_SCATTER = 1 << 28
ERRORS_OVERSTATED = 1 << 29
ERRORS_FOLLOW_RESIDUALS = 1 << 30
