"""What each row of the kernels' arrays holds, and the findings that they return."""

import numpy as np

# The data: a (5, n) array, or a tuple of its five rows.
X, XERR, Y, YERR, COV = range(5)
Columns = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]

# Estimates: a (QUANTITIES, lines) array. The height is the line's value at x = CENTRE. Bands
# are built from its error, because the intercept's loses their digits when x is far from 0.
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

# The lines, in the order of the columns of the estimates.
Y_ON_X, X_ON_Y, BISECTOR, ORTHOGONAL, RMA, MEAN = range(6)

# Replicates: a (3, lines, count) array of SLOPE, INTERCEPT and this.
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
WEAK_CORRELATION = 1 << 20
DOMINANT_X = 1 << 21
DOMINANT_Y = 1 << 22
SKEWED_X = 1 << 23
UNEVEN_ERRORS = 1 << 24
POOR_CHI2 = 1 << 25
ERRORS_FOLLOW_VALUES = 1 << 26
